// SPDX-License-Identifier: GPL-2.0-only
/* Real terminals that scroll, under real servers. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "counter.h"
#include "tables.h"
#include "workloads.h"

#define EXAMPLES	"/usr/local/share/doc/monolcd/examples"
#define LINES		"/tmp/lines"
#define COLUMNS		21
#define WARM_UP		24
#define STEPS		40
/* The guest's time, in which every instruction is a nanosecond. */
#define START_MS	60000

/* The commands are those of the manual. */
static const struct program {
	const char *name, *command;
} programs[] = {
	{ "xterm under X", "x xterm -fn 5x8 -b 0 -bw 0 -fg white -bg black -geometry 25x8+0+0 -e" },
	{ "foot under cage", "cage foot --config=" EXAMPLES "/foot.ini" },
};

static int session_counter, lines;
static u64 *in_drm;

/* Instructions of the server and the terminal outside DRM ioctls. They are not the driver's. */
static u64 client_instructions(void)
{
	return counter_read(session_counter) - *in_drm;
}

static pid_t launch(const struct program *program, const struct board *board)
{
	const char *command = format("exec %s/on-panel %s cat %s >/tmp/log 2>&1", EXAMPLES,
				     program->command, LINES);
	pid_t pid = fork();

	if (!pid) {
		setenv("PANEL", board->name, 1);
		setenv("FONTCONFIG_FILE", EXAMPLES "/fonts.conf", 1);
		setenv("LD_PRELOAD", "/share/ioctls.so", 1);
		raise(SIGSTOP);
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}
	waitpid(pid, NULL, WUNTRACED);
	session_counter = counter_open(pid, true);
	kill(pid, SIGCONT);

	/* The pipe opens for writing once the terminal's cat reads it. */
	for (int ms = 0; (lines = open(LINES, O_WRONLY | O_NONBLOCK)) < 0; ms += 100) {
		if (ms > START_MS || waitpid(pid, NULL, WNOHANG)) {
			shell("cat /tmp/log");
			die("%s does not start on %s", program->name, board->name);
		}
		sleep_ms(100);
	}
	sleep_ms(3000);
	return pid;
}

static void print_line(void *context __attribute__((unused)))
{
	console_type(lines, format("%s\n", prose_line(COLUMNS)));
}

static struct sample scroll_in(const struct program *program, const struct board *board)
{
	struct glass before, after;
	struct sample mean = {};
	pid_t pid;

	/* udev makes such a link for our panels only. */
	require(!shell(format("mkdir -p %1$s && ln -sf /dev/dri/$(basename %2$s) %1$s/card",
			      format("/dev/monolcd/%s", board->name),
			      board_path(board, "device/drm/card*"))), "no link to the card");
	pid = launch(program, board);
	meter_init(client_instructions);
	prose_rewind();

	for (int step = 0; step < WARM_UP + STEPS; step++) {
		struct sample sample;

		glass_read(&before, board);
		sample = measure(board, 1, print_line, NULL);
		glass_read(&after, board);
		board_require_no_violations(board);
		if (step < WARM_UP)
			continue;

		require(!glass_equal(&before, &after), "%s does not scroll on %s", program->name,
			board->name);
		sample.least_bytes = least_bytes(board, &before, &after);
		sample_add(&mean, &sample, 1.0 / STEPS);
	}

	close(lines);
	waitpid(pid, NULL, 0);
	close(session_counter);
	return mean;
}

void programs_table(struct board *boards, int count)
{
	const struct board *peer = peer_beside(boards, boards, count);

	require(!shell("start-services && mkfifo " LINES " && head -c 8 /dev/zero >" IOCTL_COUNT),
		"cannot prepare the guest");
	in_drm = mmap(NULL, sizeof(*in_drm), PROT_READ, MAP_SHARED, open(IOCTL_COUNT, O_RDONLY), 0);
	require(in_drm != MAP_FAILED, "cannot map %s: %m", IOCTL_COUNT);

	peer_heading(boards);
	for (size_t i = 0; i < ARRAY_SIZE(programs); i++) {
		struct sample theirs = scroll_in(&programs[i], peer);
		struct sample own = scroll_in(&programs[i], boards);

		peer_row(programs[i].name, &theirs, &own);
	}
}
