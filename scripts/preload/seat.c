// SPDX-License-Identifier: GPL-2.0-only
/*
 * on-panel preloads this into cage and labwc, to give them the input devices of the panel's seat.
 *
 * wlroots takes the devices of the seat that libseat names. Outside a login session that is always
 * seat0, the desktop's, and neither library has a setting for it.
 */
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

struct libinput;

int libinput_udev_assign_seat(struct libinput *input, const char *seat)
{
	int (*assign)(struct libinput *input, const char *seat);
	int (*has_event)(struct libinput *input);
	int ret;

	assign = dlsym(RTLD_NEXT, __func__);
	has_event = dlsym(RTLD_NEXT, "libinput_next_event_type");
	ret = assign(input, "seat-monolcd");

	/*
	 * Each device has queued an event, so no event means no device. wlroots then starts only
	 * with this variable. But with it, wlroots 0.15 finds a keyboard late and loses its first
	 * key, so set it only when it is needed.
	 */
	if (!ret && !has_event(input))
		setenv("WLR_LIBINPUT_NO_DEVICES", "1", 1);
	return ret;
}

/*
 * Input is switched on here and not by on-panel, so that a compositor which fails to load this
 * library takes no keyboard, rather than the desktop's.
 */
static void __attribute__((constructor)) enable_input(void)
{
	const char *others = strchr(getenv("LD_PRELOAD") ?: "", ':');

	/* Without libinput, this process is a wrapper script. Wait for the compositor itself. */
	if (!dlsym(RTLD_DEFAULT, "libinput_next_event_type"))
		return;
	setenv("WLR_BACKENDS", "drm,libinput", 1);

	/* The compositor's own children get the user's list, which follows our entry. */
	if (others)
		setenv("LD_PRELOAD", others + 1, 1);
	else
		unsetenv("LD_PRELOAD");
}
