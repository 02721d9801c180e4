// SPDX-License-Identifier: GPL-2.0-only
/* Asks questions on the terminal, and reads the answers as lines or as single keys. */
#include <ctype.h>
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <unistd.h>

#include "ask.h"
#include "overlay/dtparam/overlay.h"
#include "util.h"

#define ESCAPE		0x1b
#define ESCAPE_MS	1000
#define MAX_LINE	80

static struct termios saved_mode;
static bool is_terminal, has_status;
static int signals, questions;

static void end_status(void)
{
	if (has_status)
		putchar('\n');
	has_status = false;
}

static void restore_terminal(void)
{
	end_status();
	if (is_terminal)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved_mode);
}

void ask_begin(void)
{
	static const int ending[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(ending); i++)
		sigaddset(&set, ending[i]);
	signals = signalfd(-1, &set, 0);
	if (signals < 0 || sigprocmask(SIG_BLOCK, &set, NULL))
		fail_errno("cannot catch signals");
	/* Ctrl-Z would leave the panel at whatever voltage a sweep had reached. */
	signal(SIGTSTP, SIG_IGN);

	is_terminal = !tcgetattr(STDIN_FILENO, &saved_mode);
	atexit(restore_terminal);
}

static int read_byte(int ms)
{
	struct pollfd fds[] = { { signals, POLLIN }, { STDIN_FILENO, POLLIN } };
	struct signalfd_siginfo info;
	unsigned char byte;

	fflush(stdout);
	if (poll(fds, ARRAY_SIZE(fds), ms) <= 0)
		return NO_KEY;
	if (fds[0].revents && read(signals, &info, sizeof(info)) > 0) {
		has_status = true;
		exit(128 + info.ssi_signo);
	}
	if (read(STDIN_FILENO, &byte, 1) != 1) {
		putchar('\n');
		fail("the input has ended; run this on a terminal, as with ssh -t");
	}
	return byte;
}

/* Print a question. TCSAFLUSH drops what was typed before it, which cannot be its answer. */
static void put_question(const char *question, bool keys)
{
	struct termios mode = saved_mode;

	if (keys) {
		mode.c_lflag &= ~(ICANON | ECHO);
		mode.c_cc[VMIN] = 1;
		mode.c_cc[VTIME] = 0;
	}
	if (is_terminal)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &mode);
	end_status();
	printf("\n%d. %s\n", ++questions, question);
}

static const char *read_line(void)
{
	char line[MAX_LINE + 1] = "";
	int length = 0, byte;

	fputs("> ", stdout);
	while ((byte = read_byte(FOR_EVER)) != '\n')
		if (byte != NO_KEY && length < MAX_LINE)
			line[length++] = tolower(byte);
	return trim(line);
}

const char *ask_line(const char *question)
{
	put_question(question, false);
	return read_line();
}

char ask_choice(const char *question, const char *choices)
{
	const char *answer = ask_line(question);

	while (!*answer || !strchr(choices, *answer)) {
		printf("Type one of the characters %s, and then Enter.\n", choices);
		answer = read_line();
	}
	return *answer;
}

bool ask_size(const char *question, int *width, int *height, const char *widths,
	      const char *heights)
{
	for (const char *answer = ask_line(question); *answer; answer = read_line()) {
		int across, down, end = 0;

		if (sscanf(answer, "%3d%*[^0-9]%3d%n", &across, &down, &end) == 2 && !answer[end] &&
		    limits_allow(widths, format("%d", across)) &&
		    limits_allow(heights, format("%d", down))) {
			*width = across;
			*height = down;
			return true;
		}
		printf("Type two numbers with an x between them: %s across, and %s down.\n", widths,
		       heights);
	}
	return false;
}

void ask_for_keys(const char *question)
{
	put_question(question, true);
}

int ask_key(const char *status, int ms)
{
	int byte;

	printf("\r%30s\r[%s] ", "", status);
	has_status = true;

	byte = read_byte(ms);
	if (byte != ESCAPE)
		return byte == '\r' ? '\n' : tolower(byte);
	byte = read_byte(ESCAPE_MS);
	if (byte == '[' || byte == 'O')
		byte = read_byte(ESCAPE_MS);
	return byte >= 'A' && byte <= 'D' ? ARROW_UP + byte - 'A' : ESCAPE;
}
