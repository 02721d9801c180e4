// SPDX-License-Identifier: GPL-2.0-only
/* An X window, paced by the Present extension as toolkits are. */
#include <sched.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <xcb/present.h>

#include "window.h"

#define DEPTH	24

static xcb_connection_t *server;
static xcb_window_t window;
static xcb_pixmap_t pixmap;
static xcb_gcontext_t context;
static struct canvas canvas;
static u64 next_frame;

/*
 * X draws in the buffer on show. If the driver read that half-way, it would send a torn picture
 * at full price. So X keeps the guest's one CPU until it has drawn, however long the host takes.
 */
static void never_preempt_the_server(void)
{
	struct ucred peer;
	socklen_t size = sizeof(peer);

	require(!getsockopt(xcb_get_file_descriptor(server), SOL_SOCKET, SO_PEERCRED, &peer, &size),
		"cannot find the X server's process: %m");
	require(!sched_setscheduler(peer.pid, SCHED_FIFO, &(struct sched_param){ 1 }),
		"cannot give the X server a real-time priority: %m");
}

struct canvas window_open(int width, int height)
{
	xcb_screen_t *screen;

	server = xcb_connect(NULL, NULL);
	require(!xcb_connection_has_error(server), "cannot connect to the X server");
	never_preempt_the_server();
	screen = xcb_setup_roots_iterator(xcb_get_setup(server)).data;
	require(screen->width_in_pixels == width && screen->height_in_pixels == height,
		"the X screen is %ux%u", screen->width_in_pixels, screen->height_in_pixels);

	window = xcb_generate_id(server);
	pixmap = xcb_generate_id(server);
	context = xcb_generate_id(server);
	xcb_create_window(server, DEPTH, window, screen->root, 0, 0, width, height, 0,
			  XCB_WINDOW_CLASS_INPUT_OUTPUT, screen->root_visual, 0, NULL);
	xcb_create_pixmap(server, DEPTH, pixmap, window, width, height);
	xcb_create_gc(server, context, pixmap, 0, NULL);
	xcb_present_select_input(server, xcb_generate_id(server), window,
				 XCB_PRESENT_EVENT_MASK_COMPLETE_NOTIFY);
	xcb_map_window(server, window);

	canvas = canvas_alloc(width, height);
	return canvas;
}

u32 window_present(void)
{
	xcb_present_complete_notify_event_t *event;
	u32 time;

	xcb_put_image(server, XCB_IMAGE_FORMAT_Z_PIXMAP, pixmap, context, canvas.width,
		      canvas.height, 0, 0, 0, DEPTH, canvas.height * canvas.pitch, canvas.data);
	xcb_present_pixmap(server, window, pixmap, 0, XCB_NONE, XCB_NONE, 0, 0, XCB_NONE,
			   XCB_NONE, XCB_NONE, XCB_PRESENT_OPTION_NONE, next_frame, 0, 0, 0, NULL);
	xcb_flush(server);

	event = (void *)xcb_wait_for_event(server);
	require(event && event->response_type == XCB_GE_GENERIC, "the X server takes no frame");
	next_frame = event->msc + 1;
	time = event->ust / 1000;
	free(event);
	return time;
}
