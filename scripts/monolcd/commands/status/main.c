// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd status: the loop that updates the screen each second, and wakes for keys and for devices
 * that come or go.
 */
#include <signal.h>
#include <sys/inotify.h>
#include <sys/param.h>
#include <sys/signalfd.h>
#include <time.h>
#include <unistd.h>

#include "command.h"
#include "display.h"
#include "draw.h"
#include "fields.h"
#include "keys.h"
#include "shell.h"
#include "util.h"
#include "wander.h"

#define PAGE_MS		4000
/* A page that was chosen by a key stays this long, or for --delay if that is longer. */
#define CHOSEN_PAGE_MS	15000

/* A framebuffer's node appears before its files in sysfs, so look for a new panel this often. */
#define SEARCHES	3

/* The entries of the array for poll(). */
enum { SIGNALS, DEVICES, KEYS, SOURCES = KEYS + MAX_KEYS };

struct loop {
	struct pollfd sources[SOURCES];
	struct display *displays;
	const void *mark;	/* of the memory before the displays were opened */
	int searches;		/* how many more updates look for a new panel */
};

static const struct reading *read_all(void)
{
	struct reading *notice;

	if (!options[OPT_NOTICE])
		return fields_read();
	notice = allocate(sizeof(*notice));
	*notice = (struct reading){ .kind = HEADLINE, .text = options[OPT_NOTICE] };
	return notice;
}

static void preview(void)
{
	struct canvas *screen = canvas_open();
	struct surface surface = wander_surface(screen);
	struct arrangement arrangement = arrange(&surface, read_all());

	for (int page = 0; page < arrangement.pages; page++) {
		draw_page(&arrangement, page);
		for (int step = 0; step < wander_steps(screen, &surface); step++) {
			wander_place(screen, &surface, step);
			canvas_show(screen);
		}
	}
}

static void show_once(void)
{
	struct display *display = displays_open();
	const struct reading *readings = read_all();
	const char *hidden = NULL;

	for (; display; display = display->next)
		hidden = display_show(display, readings) ?: hidden;
	if (hidden)
		fail("%s", hidden);
}

static void update(struct loop *loop, int turns, bool key)
{
	const void *mark = memory_mark();
	const struct reading *readings = fields_read();

	for (struct display *display = loop->displays; display; display = display->next) {
		const char *hidden;

		display->page += turns;
		hidden = display_show(display, readings);
		if (hidden && !display->warned)
			warnx("%s", hidden);
		display->warned = hidden;
		if (!display_is_taken(display))
			light_update(&display->light, key);
	}
	memory_release(mark);
}

/* A node is created, and a moment later udev sets its group. Only then can we open it. */
static void watch_devices(int fd)
{
	inotify_add_watch(fd, "/dev", IN_CREATE | IN_ATTRIB | IN_DELETE);
	inotify_add_watch(fd, "/dev/input", IN_CREATE | IN_ATTRIB);
}

static void reopen_displays(struct loop *loop)
{
	displays_close(loop->displays);
	memory_release(loop->mark);
	loop->displays = displays_open();
}

static void follow_devices(struct loop *loop)
{
	char events[4096] __attribute__((aligned(__alignof__(struct inotify_event))));
	ssize_t size = read(loop->sources[DEVICES].fd, events, sizeof(events));
	const struct inotify_event *event;
	bool removed = false, keys = false;

	for (char *at = events; at < events + size; at += sizeof(*event) + event->len) {
		event = (const struct inotify_event *)at;
		if (!event->len)
			continue;
		if (skip_prefix(event->name, "fb")) {
			loop->searches = SEARCHES;
			removed |= event->mask & IN_DELETE &&
				   displays_include(loop->displays, event->name);
		}
		keys |= streq(event->name, "input") || skip_prefix(event->name, "event");
	}

	if (removed)
		reopen_displays(loop);
	if (keys) {
		watch_devices(loop->sources[DEVICES].fd);
		keys_close(loop->sources + KEYS);
		keys_open(loop->sources + KEYS);
	}
}

static void open_sources(struct pollfd *sources)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	sources[SIGNALS] = (struct pollfd){ signalfd(-1, &signals, SFD_CLOEXEC), POLLIN };
	sources[DEVICES] = (struct pollfd){ inotify_init1(IN_CLOEXEC), POLLIN };
	if (sources[SIGNALS].fd < 0 || sources[DEVICES].fd < 0)
		fail_errno("cannot watch for signals and devices");
	watch_devices(sources[DEVICES].fd);
	keys_open(sources + KEYS);
}

static int ms_to_next_second(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return 1000 - now.tv_nsec / 1000000;
}

static void run(int page_ms)
{
	struct loop loop = { .mark = memory_mark() };
	int64_t next_turn = now_ms() + page_ms;

	open_sources(loop.sources);
	loop.displays = displays_open();
	update(&loop, 0, false);

	while (poll(loop.sources, SOURCES, ms_to_next_second()) >= 0 &&
	       !loop.sources[SIGNALS].revents) {
		int turns = 0;
		bool key = keys_read(loop.sources + KEYS, &turns);

		if (loop.sources[DEVICES].revents)
			follow_devices(&loop);
		if (loop.searches && loop.searches-- && displays_lack_a_panel(loop.displays))
			reopen_displays(&loop);

		/* A page turns with the update that is nearest to its time. */
		if (key) {
			next_turn = now_ms() + MAX(page_ms, CHOSEN_PAGE_MS);
		} else if (now_ms() + 500 >= next_turn) {
			next_turn = now_ms() + page_ms;
			turns++;
		}
		update(&loop, turns, key);
	}

	/* Figures that no longer change would mislead. */
	for (struct display *display = loop.displays; display; display = display->next)
		display_show(display, NULL);
	displays_close(loop.displays);
}

void status_command(char **operands)
{
	int page_ms = option_delay(PAGE_MS);

	/* The unit passes its instance's name, which is empty in the unit for all panels. */
	if (options[OPT_PANEL] && !*options[OPT_PANEL])
		options[OPT_PANEL] = NULL;
	light_parse_hours();
	wander_check_option();
	if (!options[OPT_NOTICE])
		fields_open();

	if (options[OPT_PREVIEW])
		preview();
	else if (options[OPT_ONCE] || options[OPT_NOTICE])
		show_once();
	else
		run(page_ms);
	shell_stop();
}
