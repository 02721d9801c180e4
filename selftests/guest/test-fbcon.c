// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's console on each panel in turn. The test loads a font of random
 * glyphs and keeps its own copy of the screen, so it knows every pixel.
 */
#include <fcntl.h>
#include <linux/kd.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/cases.h"
#include "lib/fbdev.h"
#include "lib/glass.h"

#define FONT_HEIGHT	8
#define FONT_PITCH	32	/* bytes a glyph, as KDFONTOP wants them */

struct terminal {
	struct board *board;
	int tty;
	int font_width, letters;
	int columns;
	u8 font[256][FONT_PITCH];
	struct canvas screen;
	struct canvas text;	/* the whole rows of the screen */
};

static void type(struct terminal *terminal, const char *text)
{
	require(write(terminal->tty, text, strlen(text)) == (ssize_t)strlen(text),
		"cannot write to the console: %m");
}

static void load_font(struct terminal *terminal)
{
	struct console_font_op font = {
		.op = KD_FONT_OP_SET,
		.width = terminal->font_width,
		.height = FONT_HEIGHT,
		.charcount = ARRAY_SIZE(terminal->font),
		.data = *terminal->font,
	};

	for (int letter = 'a'; letter < 'a' + terminal->letters; letter++)
		for (int y = 0; y < FONT_HEIGHT; y++)
			terminal->font[letter][y] = random_u32() << (8 - terminal->font_width);
	must(control(terminal->tty, KDFONTOP, &font));
}

/* Leaves the cursor hidden, on the last row of an empty screen. */
static void terminal_open(struct terminal *terminal, struct board *board)
{
	struct winsize size;
	struct fbdev fbdev;

	/* Seven letters and the space fill a character module's eight glyphs. */
	*terminal = (struct terminal){
		.board = board,
		.tty = open("/dev/tty1", O_RDWR | O_NOCTTY),
		.font_width = is_graphic(board) ? 6 : CELL_WIDTH,
		.letters = is_graphic(board) ? 26 : 7,
		.screen = canvas_alloc(board->width, board->height),
	};
	require(terminal->tty >= 0, "cannot open /dev/tty1: %m");
	terminal->columns = board->width / terminal->font_width;
	terminal->text = terminal->screen;
	terminal->text.height -= board->height % FONT_HEIGHT;

	type(terminal, "\033[?25l\033[m\033[2J");
	fbdev_open(&fbdev, board);
	/* A fresh init puts the start line on a page's edge, wherever other tests left it. */
	must(fbdev_blank(&fbdev, true));
	must(fbdev_blank(&fbdev, false));
	fbdev_map_console(&fbdev, 1);
	console_mute(false);
	load_font(terminal);
	type(terminal, "\033[2J\033[999;1H");

	must(control(terminal->tty, TIOCGWINSZ, &size));
	require(size.ws_col == terminal->columns && size.ws_row == board->height / FONT_HEIGHT,
		"%s: the console is %ux%u", board->name, size.ws_col, size.ws_row);
	glass_expect(board, &terminal->screen, 0, 0);
}

static void draw_letter(struct terminal *terminal, int column, int letter)
{
	int top = terminal->text.height - FONT_HEIGHT;

	for (int y = 0; y < FONT_HEIGHT; y++)
		for (int x = 0; x < terminal->font_width; x++)
			if (terminal->font[letter][y] & 0x80 >> x)
				canvas_set(&terminal->text, column * terminal->font_width + x,
					   top + y, WHITE);
}

/* A row of letters in one of the console's colours, red to white, and a line feed. */
static void log_line(struct terminal *terminal, int number)
{
	char line[GLASS_MAX_WIDTH / CELL_WIDTH + 1] = "";

	for (int column = 0; column < terminal->columns; column++) {
		line[column] = 'a' + random_below(terminal->letters);
		draw_letter(terminal, column, line[column]);
	}
	canvas_fill(&terminal->text, canvas_scroll(&terminal->text, FONT_HEIGHT), BLACK);
	type(terminal, format("\033[3%dm%s\r\n", 1 + number % 7, line));
	glass_expect(terminal->board, &terminal->screen, 0, 0);
}

static void a_coloured_log_scrolls_exactly_and_cheaply(struct board *board)
{
	int rows = board->height / FONT_HEIGHT, lines = 4;
	struct terminal terminal;
	long long each;

	terminal_open(&terminal, board);
	for (int i = 0; i < rows && i < 8; i++)
		log_line(&terminal, i);

	board_wait_quiet(board);
	board_clear_stats(board);
	for (int i = 0; i < lines; i++)
		log_line(&terminal, 4 + i);
	each = board_stat(board, "bytes") / lines;
	if (is_page_chip(board) && board->rotation % 180 == 0 && board->height % FONT_HEIGHT == 0)
		require(each <= 270, "%s: a line took %lld bytes, want at most 270",
			board->name, each);

	type(&terminal, "\033[2J");
	console_mute(true);
}

/* Text must be bright in any colour, have rows to scroll, and fit a character module's cells. */
static bool suits_this_font(const struct board *board)
{
	return board->conversion == CONVERT_MAX && board->height >= 2 * FONT_HEIGHT &&
	       (is_graphic(board) || board->rotation % 180 == 0);
}

static const struct test_case cases[] = {
	CASE(a_coloured_log_scrolls_exactly_and_cheaply, .applies = suits_this_font, .alone = true),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
