// SPDX-License-Identifier: GPL-2.0-only
/*
 * Control characters and escape sequences, as in ECMA-48 and console_codes(4). Cursor movement,
 * erasing, line drawing and reverse video are carried out. Other sequences are parsed and dropped.
 */
#include <sys/param.h>
#include <unictype.h>

#include "terminal.h"
#include "util.h"

#define SHIFT_OUT	0x0e
#define SHIFT_IN	0x0f
#define CANCEL		0x18
#define ESC		0x1b
#define DELETE		0x7f

#define TAB_WIDTH	8
#define MAX_PARAMS	32
#define HAS_PARTS	-1	/* a parameter such as 38:5:7 */

enum state { TEXT, ESCAPE, SEQUENCE, STRING_START, STRING, PALETTE };

struct terminal {
	struct sheet *sheet;
	enum state state;
	wchar_t prefix;			/* an intermediate or private character of the sequence */
	int params[MAX_PARAMS], count;
	bool reverse, conceal;
	bool line_drawing[2];		/* the character sets G0 and G1 */
	bool shifted;			/* G1 is selected */
	bool jumped;			/* the cursor was positioned since the last character */
	bool string_ended;		/* a NUL has ended a string, so the next starts a line */
	int string_length;
	int saved_row, saved_column;
	wchar_t last;
};

struct terminal *terminal_create(struct sheet *sheet)
{
	struct terminal *t = allocate(sizeof(*t));

	t->sheet = sheet;
	return t;
}

static void new_line(struct terminal *t)
{
	t->sheet->column = 0;
	t->string_ended = false;
	t->string_length = 0;
	sheet_line_feed(t->sheet);
}

static void new_screen(struct terminal *t)
{
	sheet_clear(t->sheet);
	t->jumped = false;
}

static void print(struct terminal *t, wchar_t c)
{
	static const wchar_t line_drawing[] =
		L"◆▒    °±  ┘┐┌└┼─────├┤┴┬│≤≥π≠£·";

	if (c > DELETE && uc_is_property_default_ignorable_code_point(c))
		return;
	if (c > DELETE && uc_is_general_category(c, UC_MARK)) {
		sheet_combine(t->sheet, c);
		return;
	}

	t->last = c;
	if (t->line_drawing[t->shifted] && c >= '`' && c <= '~')
		c = line_drawing[c - '`'];
	if (t->conceal || uc_is_space(c))
		c = ' ';
	if (t->string_ended && t->sheet->column)
		new_line(t);
	sheet_put(t->sheet, c | (t->reverse ? REVERSED : 0));
	t->sheet->addressed |= t->jumped;
	t->jumped = false;
	t->string_ended = false;
	t->string_length = MIN(t->string_length + 1, MAX_COLUMNS);
}

static void control(struct terminal *t, wchar_t c)
{
	struct sheet *sheet = t->sheet;

	switch (c) {
	case '\0':
		/* A NUL after a single letter ends no string: it is padding in UTF-16 or UTF-32. */
		t->string_ended |= t->string_length > 1;
		t->string_length = 0;
		break;
	case '\b':
		sheet_move(sheet, sheet->row, sheet->column - 1);
		break;
	case '\t':
		sheet_move(sheet, sheet->row, roundup(sheet->column + 1, TAB_WIDTH));
		break;
	case '\n':
	case '\v':
		new_line(t);
		break;
	case '\f':
		sheet_form_feed(sheet);
		break;
	case '\r':
		sheet->column = 0;
		break;
	case SHIFT_OUT:
	case SHIFT_IN:
		t->shifted = c == SHIFT_OUT;
		break;
	}
}

static void save_cursor(struct terminal *t)
{
	t->saved_row = t->sheet->row - t->sheet->top;
	t->saved_column = t->sheet->column;
}

static void restore_cursor(struct terminal *t)
{
	sheet_move(t->sheet, t->sheet->top + t->saved_row, t->saved_column);
	t->jumped = false;
}

static void escape(struct terminal *t, wchar_t c)
{
	struct sheet *sheet = t->sheet;

	t->state = TEXT;
	if (t->prefix == '(' || t->prefix == ')')
		t->line_drawing[t->prefix == ')'] = c == '0';
	if (t->prefix)
		return;

	switch (c) {
	case '[':
		t->state = SEQUENCE;
		break;
	case ']':
		t->state = STRING_START;
		break;
	case 'P':
	case 'X':
	case '^':
	case '_':
	case 'k':	/* screen's title */
		t->state = STRING;
		break;
	case '7':
		save_cursor(t);
		break;
	case '8':
		restore_cursor(t);
		break;
	case 'D':
		sheet_line_feed(sheet);
		break;
	case 'E':
		new_line(t);
		break;
	case 'M':
		if (sheet->row == sheet->top)
			sheet_insert_lines(sheet, 1);
		sheet_move(sheet, sheet->row - 1, sheet->column);
		break;
	case 'c':
		*t = (struct terminal){ .sheet = sheet };
		new_screen(t);
		sheet_move(sheet, 0, 0);
		break;
	}
}

static void set_rendition(struct terminal *t)
{
	for (int i = 0; i <= t->count; i++) {
		int param = t->params[i];

		if (param == 0 || param == 7 || param == 27)
			t->reverse = param == 7;
		if (param == 0 || param == 8 || param == 28)
			t->conceal = param == 8;
		/* A colour follows: 5 and an index, or 2 and red, green and blue. */
		if ((param == 38 || param == 48 || param == 58) && i < t->count)
			i += t->params[i + 1] == 2 ? 4 : 2;
	}
}

/* @part is 0 to erase from the cursor on, 1 to erase up to the cursor, and 2 to erase all. */
static void erase_in_line(struct sheet *sheet, int part)
{
	sheet_erase(sheet, sheet->row, part ? 0 : sheet->column,
		    part == 1 ? sheet->column + 1 : MAX_COLUMNS);
}

static void erase_in_screen(struct terminal *t, int part)
{
	struct sheet *sheet = t->sheet;

	if (part == 2 || (part == 0 && sheet->row == sheet->top && !sheet->column)) {
		new_screen(t);
	} else if (part == 0 || part == 1) {
		erase_in_line(sheet, part);
		for (int row = sheet->top; row < sheet->count; row++)
			if (part ? row < sheet->row : row > sheet->row)
				sheet_erase(sheet, row, 0, MAX_COLUMNS);
	}
}

static void sequence(struct terminal *t, wchar_t c)
{
	struct sheet *sheet = t->sheet;
	int row = sheet->row, column = sheet->column, n = MAX(t->params[0], 1);

	/* Entering the alternate screen clears. Leaving it is ignored, so that its text stays. */
	if (t->prefix == '?' && c == 'h' && (n == 47 || n == 1047 || n == 1049))
		new_screen(t);
	if (t->prefix)
		return;

	switch (c) {
	case 'A':
	case 'F':
		sheet_move(sheet, row - n, c == 'F' ? 0 : column);
		break;
	case 'B':
	case 'E':
	case 'e':
		sheet_move(sheet, row + n, c == 'E' ? 0 : column);
		break;
	case 'C':
	case 'D':
	case 'a':
		sheet_move(sheet, row, c == 'D' ? column - n : column + n);
		break;
	case 'G':
	case '`':
		sheet_move(sheet, row, n - 1);
		break;
	case 'H':
	case 'f':
	case 'd':
		sheet_move(sheet, sheet->top + n - 1, c == 'd' ? column : t->params[1] - 1);
		t->jumped = sheet->count || n > 1;
		break;
	case 'J':
		erase_in_screen(t, t->params[0]);
		break;
	case 'K':
		erase_in_line(sheet, t->params[0]);
		break;
	case 'X':
		sheet_erase(sheet, row, column, column + n);
		break;
	case '@':
	case 'P':
		sheet_insert_cells(sheet, c == '@' ? n : -n);
		break;
	case 'L':
	case 'M':
		sheet_insert_lines(sheet, c == 'L' ? n : -n);
		break;
	case 'b':
		while (n-- && t->last)
			print(t, t->last);
		break;
	case 'm':
		set_rendition(t);
		break;
	case 's':
		save_cursor(t);
		break;
	case 'u':
		restore_cursor(t);
		break;
	}
}

static void continue_sequence(struct terminal *t, wchar_t c)
{
	int *param = &t->params[t->count];

	if (c >= '0' && c <= '9') {
		if (*param != HAS_PARTS)
			*param = MIN(*param * 10 + (int)(c - '0'), MAX_COLUMNS);
	} else if (c == ':') {
		*param = HAS_PARTS;
	} else if (c == ';' && t->count < MAX_PARAMS - 1) {
		t->count++;
	} else if (c < '@') {
		t->prefix = c;
	} else {
		t->state = TEXT;
		sequence(t, c);
	}
}

static void begin_escape(struct terminal *t)
{
	t->state = ESCAPE;
	t->prefix = 0;
	t->count = 0;
	memset(t->params, 0, sizeof(t->params));
}

static void take(struct terminal *t, wchar_t c)
{
	if (c == ESC) {
		begin_escape(t);
	} else if (c > DELETE && c < 0xa0) {
		begin_escape(t);
		escape(t, c - 0x40);
	} else if (c == '\n' || c == L'\u2028' || c == L'\u2029') {
		/* A sequence that was cut off must not hide the rest of a log. */
		t->state = TEXT;
		new_line(t);
	} else if (c == CANCEL || (c == '\a' && t->state >= STRING_START)) {
		t->state = TEXT;
	} else if (t->state == STRING_START) {
		/* Linux resets the palette with R, and sets it with P and seven digits. */
		t->state = c == 'R' ? TEXT : c == 'P' ? PALETTE : STRING;
	} else if (t->state == PALETTE) {
		t->state = ++t->count < 7 ? PALETTE : TEXT;
	} else if (t->state == STRING) {
		return;
	} else if (c < ' ' || c == DELETE) {
		control(t, c);
	} else if (t->state == TEXT || c > DELETE) {
		t->state = TEXT;
		print(t, c);
	} else if (t->state == SEQUENCE) {
		continue_sequence(t, c);
	} else if (c < '0') {
		t->prefix = c;
	} else {
		escape(t, c);
	}
}

void terminal_write(struct terminal *terminal, const wchar_t *text, size_t count)
{
	for (size_t i = 0; i < count && !sheet_is_full(terminal->sheet); i++)
		take(terminal, text[i]);
}
