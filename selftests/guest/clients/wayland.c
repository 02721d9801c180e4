// SPDX-License-Identifier: GPL-2.0-only
/* A Wayland window in shared memory, paced by frame callbacks. */
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "window.h"
#include "xdg-shell.h"

static struct wl_display *server;
static struct wl_compositor *compositor;
static struct wl_shm *shm;
static struct xdg_wm_base *shell_base;
static struct wl_surface *surface;
static struct canvas canvas;
static bool configured;
static u32 frame_time;

static void on_global(void *data, struct wl_registry *registry, u32 name, const char *interface,
		      u32 version)
{
	if (!strcmp(interface, wl_compositor_interface.name))
		compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 1);
	else if (!strcmp(interface, wl_shm_interface.name))
		shm = wl_registry_bind(registry, name, &wl_shm_interface, 1);
	else if (!strcmp(interface, xdg_wm_base_interface.name))
		shell_base = wl_registry_bind(registry, name, &xdg_wm_base_interface, 1);
}

static void on_configure(void *data, struct xdg_surface *window, u32 serial)
{
	xdg_surface_ack_configure(window, serial);
	configured = true;
}

static void on_frame(void *done, struct wl_callback *callback, u32 time)
{
	wl_callback_destroy(callback);
	frame_time = time;
	*(bool *)done = true;
}

static const struct wl_registry_listener registry_listener = { .global = on_global };
static const struct xdg_surface_listener window_listener = { .configure = on_configure };
static const struct wl_callback_listener frame_listener = { .done = on_frame };

static void dispatch_until(const bool *done)
{
	while (!*done)
		require(wl_display_dispatch(server) >= 0, "the compositor has gone: %m");
}

struct canvas window_open(int width, int height)
{
	struct xdg_surface *window;

	server = wl_display_connect(NULL);
	require(server, "cannot connect to the compositor: %m");
	wl_registry_add_listener(wl_display_get_registry(server), &registry_listener, NULL);
	wl_display_roundtrip(server);
	require(compositor && shm && shell_base, "the compositor lacks a basic interface");

	surface = wl_compositor_create_surface(compositor);
	window = xdg_wm_base_get_xdg_surface(shell_base, surface);
	xdg_surface_add_listener(window, &window_listener, NULL);
	xdg_surface_get_toplevel(window);
	wl_surface_commit(surface);
	dispatch_until(&configured);

	canvas = canvas_alloc(width, height);
	return canvas;
}

/* A new buffer for each frame, so that none is written while the compositor reads it. */
static struct wl_buffer *copy_canvas(void)
{
	int size = canvas.height * canvas.pitch, fd = memfd_create("frame", 0);
	struct wl_shm_pool *pool;
	struct wl_buffer *buffer;

	require(write(fd, canvas.data, size) == size, "cannot fill a buffer: %m");
	pool = wl_shm_create_pool(shm, fd, size);
	buffer = wl_shm_pool_create_buffer(pool, 0, canvas.width, canvas.height, canvas.pitch,
					   WL_SHM_FORMAT_XRGB8888);
	wl_shm_pool_destroy(pool);
	close(fd);
	return buffer;
}

u32 window_present(void)
{
	static struct wl_buffer *shown;
	struct wl_buffer *buffer = copy_canvas();
	bool done = false;

	wl_surface_attach(surface, buffer, 0, 0);
	wl_surface_damage(surface, 0, 0, canvas.width, canvas.height);
	wl_callback_add_listener(wl_surface_frame(surface), &frame_listener, &done);
	wl_surface_commit(surface);
	dispatch_until(&done);

	if (shown)
		wl_buffer_destroy(shown);
	shown = buffer;
	return frame_time;
}
