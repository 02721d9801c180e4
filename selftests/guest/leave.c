// SPDX-License-Identifier: GPL-2.0-only
/* leave graphics|lock: what a graphical program that dies leaves on the foreground terminal. */
#include <fcntl.h>
#include <linux/vt.h>
#include <string.h>

#include "lib/fbdev.h"

int main(int argc, char **argv)
{
	require(argc == 2, "usage: leave graphics|lock");
	if (strcmp(argv[1], "lock"))
		console_mute(true);
	else
		must(control(open("/dev/tty0", O_RDWR | O_NOCTTY), VT_LOCKSWITCH, NULL));
	return 0;
}
