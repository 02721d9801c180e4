// SPDX-License-Identifier: GPL-2.0-only
/* Usage: keyboard NAME. Creates a uinput keyboard, and presses each key code on standard input. */
#include <fcntl.h>
#include <linux/uinput.h>
#include <stdio.h>
#include <unistd.h>

#include "lib/util.h"

int main(int argc, char **argv)
{
	struct uinput_setup setup = { .id.bustype = BUS_VIRTUAL };
	int device = open("/dev/uinput", O_WRONLY), code;

	require(argc == 2, "usage: keyboard NAME");
	require(device >= 0, "cannot open /dev/uinput: %m");
	snprintf(setup.name, sizeof(setup.name), "%s", argv[1]);
	must(control(device, UI_SET_EVBIT, (void *)EV_KEY));
	for (long key = KEY_ESC; key <= KEY_VOLUMEUP; key++)
		must(control(device, UI_SET_KEYBIT, (void *)key));
	must(control(device, UI_DEV_SETUP, &setup));
	must(control(device, UI_DEV_CREATE, NULL));

	while (scanf("%d", &code) == 1) {
		struct input_event events[] = {
			{ .type = EV_KEY, .code = code, .value = 1 }, { .type = EV_SYN },
			{ .type = EV_KEY, .code = code, .value = 0 }, { .type = EV_SYN },
		};

		require(write(device, events, sizeof(events)) > 0, "cannot press a key: %m");
	}
	return 0;
}
