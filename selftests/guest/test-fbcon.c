// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's console on each panel in turn. The test loads a font of random
 * glyphs and keeps its own copy of the screen, so it knows every pixel.
 */
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/tiocl.h>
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
	struct fbdev fbdev;
	int tty;
	int font_width, letters;
	int columns, rows;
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
	struct fbdev *fbdev = &terminal->fbdev;

	/* Seven letters and the space fill a character panel's eight glyphs. */
	*terminal = (struct terminal){
		.board = board,
		.tty = open("/dev/tty1", O_RDWR | O_NOCTTY),
		.font_width = is_graphic(board) ? 6 : CELL_WIDTH,
		.letters = is_graphic(board) ? 26 : 7,
		.screen = canvas_alloc(board->width, board->height),
	};
	require(terminal->tty >= 0, "cannot open /dev/tty1: %m");
	terminal->columns = board->width / terminal->font_width;
	terminal->rows = board->height / FONT_HEIGHT;
	terminal->text = terminal->screen;
	terminal->text.height -= board->height % FONT_HEIGHT;

	type(terminal, "\033[?25l\033[m\033[2J");
	fbdev_open(fbdev, board);
	/* A fresh init puts the start line on a page's edge, wherever other tests left it. */
	must(fbdev_blank(fbdev, true));
	must(fbdev_blank(fbdev, false));
	fbdev_map_console(fbdev, 1);
	console_mute(false);
	load_font(terminal);
	type(terminal, "\033[2J\033[999;1H");

	must(control(terminal->tty, TIOCGWINSZ, &size));
	require(size.ws_col == terminal->columns && size.ws_row == terminal->rows,
		"%s: the console is %ux%u", board->name, size.ws_col, size.ws_row);
	glass_expect(board, &terminal->screen, 0, 0);
}

static void draw_letter(struct terminal *terminal, int column, int row, int letter, u32 paper)
{
	for (int y = 0; y < FONT_HEIGHT; y++)
		for (int x = 0; x < terminal->font_width; x++)
			canvas_set(&terminal->text, column * terminal->font_width + x,
				   row * FONT_HEIGHT + y,
				   terminal->font[letter][y] & 0x80 >> x ? paper ^ WHITE : paper);
}

static void terminal_close(struct terminal *terminal)
{
	type(terminal, "\033[m\033[2J");
	fbdev_reset(&terminal->fbdev, terminal->board);
	console_mute(true);
}

/* A row of letters in one of the console's colours, red to white, and a line feed. */
static void log_line(struct terminal *terminal, int number)
{
	char line[GLASS_MAX_WIDTH / CELL_WIDTH + 1] = "";

	for (int column = 0; column < terminal->columns; column++) {
		line[column] = 'a' + random_below(terminal->letters);
		draw_letter(terminal, column, terminal->rows - 1, line[column], BLACK);
	}
	canvas_fill(&terminal->text, canvas_scroll(&terminal->text, FONT_HEIGHT), BLACK);
	type(terminal, format("\033[3%dm%s\r\n", 1 + number % 7, line));
	glass_expect(terminal->board, &terminal->screen, 0, 0);
}

static void a_coloured_log_scrolls_exactly_and_cheaply(struct board *board)
{
	struct terminal terminal;
	long long each;
	int lines = 4, limit = (2 + is_low_glass(board)) * (board->width + page_overhead(board));

	terminal_open(&terminal, board);
	for (int i = 0; i < terminal.rows && i < 8; i++)
		log_line(&terminal, i);

	board_wait_quiet(board);
	board_clear_stats(board);
	for (int i = 0; i < lines; i++)
		log_line(&terminal, 4 + i);
	each = board_stat(board, "bytes") / lines;
	if (scrolls_pages(board) && board->rotation % 180 == 0 && board->height % FONT_HEIGHT == 0)
		require(each <= limit, "%s: a line took %lld bytes, want at most %d",
			board->name, each, limit);

	terminal_close(&terminal);
}

/* The background that the manual promises for these ANSI colours. Depth 1 has no colours. */
static u32 paper_of(int depth, int fg, int bg)
{
	enum { BLACK_INK, RED, GREEN, BROWN, BLUE, MAGENTA, CYAN, GREY };
	bool light = bg == GREEN || bg == BROWN || bg == CYAN || bg == GREY;

	return depth > 1 && (light || (bg && fg % 8 == BLACK_INK)) ? WHITE : BLACK;
}

/* Puts a letter in the next cell, and checks each screenful. */
static void put_cell(struct terminal *terminal, int *count, const char *style, int shown, u32 paper)
{
	int column = *count % terminal->columns, row = *count / terminal->columns % terminal->rows;

	type(terminal, format("\033[%d;%dH\033[0;%sma", row + 1, column + 1, style));
	draw_letter(terminal, column, row, shown, paper);
	if (++*count % (terminal->columns * terminal->rows) == 0)
		glass_expect(terminal->board, &terminal->screen, 0, 0);
}

static void every_pair_of_colours_is_legible_at_each_depth(struct board *board)
{
	struct rect line = { .height = FONT_HEIGHT };
	struct terminal terminal;

	terminal_open(&terminal, board);
	line.width = terminal.columns * terminal.font_width;

	for (size_t i = 0; i < ARRAY_SIZE(fbdev_depths); i++) {
		int depth = fbdev_depths[i], count = 0;

		fbdev_set(&terminal.fbdev, board->width, board->height, board->width, board->height,
			  depth);
		type(&terminal, "\033[m\033[2J");
		canvas_fill(&terminal.text, canvas_area(&terminal.text), BLACK);

		/* The kernel's monochrome console smears bold letters, so it gets only eight. */
		for (int fg = 0; fg < (depth > 1 ? 16 : 8); fg++)
			for (int bg = 0; bg < 8; bg++)
				put_cell(&terminal, &count,
					 format("%d%d;4%d", fg < 8 ? 3 : 9, fg % 8, bg),
					 fg == bg && depth > 1 ? ' ' : 'a',
					 paper_of(depth, fg, bg));
		for (int fg = 1; fg < 8; fg++)
			put_cell(&terminal, &count, format("7;3%d", fg), 'a', WHITE);
		glass_expect(board, &terminal.screen, 0, 0);

		/* A bar that is erased, not written. */
		type(&terminal, "\033[H\033[0;46m\033[K");
		canvas_fill(&terminal.text, line, depth > 1 ? WHITE : BLACK);
		glass_expect(board, &terminal.screen, 0, 0);
	}
	terminal_close(&terminal);
}

/* This is what the timer of consoleblank= does, and "setterm --blank force". */
static void the_consoles_blanking_puts_an_oled_to_sleep(struct board *board)
{
	struct terminal terminal;

	terminal_open(&terminal, board);
	log_line(&terminal, 0);
	must(control(terminal.tty, TIOCLINUX, &(char){ TIOCL_BLANKSCREEN }));
	glass_require_asleep(board);
	must(control(terminal.tty, TIOCLINUX, &(char){ TIOCL_UNBLANKSCREEN }));
	glass_expect(board, &terminal.screen, 0, 0);
	terminal_close(&terminal);
}

/* There must be rows to scroll, and the letters must fit a character panel's cells. */
static bool suits_this_font(const struct board *board)
{
	return board->height >= 2 * FONT_HEIGHT &&
	       (is_graphic(board) || board->rotation % 180 == 0);
}

static bool suits_colours(const struct board *board)
{
	return suits_this_font(board) && stands_for_its_chip(board);
}

static const struct test_case cases[] = {
	CASE(a_coloured_log_scrolls_exactly_and_cheaply, .applies = suits_this_font, .alone = true),
	CASE(every_pair_of_colours_is_legible_at_each_depth,
	     .applies = suits_colours, .alone = true),
	CASE(the_consoles_blanking_puts_an_oled_to_sleep, .applies = glows, .alone = true),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
