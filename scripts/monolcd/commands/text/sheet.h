/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHEET_H
#define SHEET_H

#include <stdbool.h>
#include <wchar.h>

#define MAX_LINES	1000
#define MAX_COLUMNS	4096	/* a longer line goes on in the next */

/* A cell holds a character, with this flag added for reverse video. */
#define REVERSED	0x40000000

struct line {
	int length;
	bool starts_page;
	wchar_t cells[MAX_COLUMNS];
};

/* What was written since the screen was last cleared, before it is wrapped for a panel. */
struct sheet {
	struct line *lines[MAX_LINES];
	int count;		/* the lines from here on are empty */
	int top;		/* the line that escape sequences address as row 1 */
	int row, column;	/* the cursor */
	bool scrolls;		/* when the sheet is full, drop old lines instead of new ones */
	bool overflowed;	/* lines have been dropped */
	bool has_pages;		/* a form feed starts a page, and not a new screen */
	bool addressed;		/* text was placed by cursor addressing, as top(1) does */
	bool stale;		/* the next character clears the sheet first */
	bool seen;		/* the sheet has been shown since the last character */
};

struct sheet *sheet_create(void);

static inline bool sheet_is_full(const struct sheet *sheet)
{
	return sheet->overflowed && !sheet->scrolls;
}

void sheet_clear(struct sheet *sheet);
void sheet_form_feed(struct sheet *sheet);
void sheet_line_feed(struct sheet *sheet);

/* The cursor stays on the screen, which starts at @sheet->top. */
void sheet_move(struct sheet *sheet, int row, int column);

void sheet_put(struct sheet *sheet, wchar_t cell);

/* Add a combining @mark to the letter before the cursor, if Unicode has a composed form. */
void sheet_combine(struct sheet *sheet, wchar_t mark);

/* Blank the columns @from up to @to of a line. */
void sheet_erase(struct sheet *sheet, int row, int from, int to);

/* Insert @count blanks or lines at the cursor. A negative number deletes. */
void sheet_insert_cells(struct sheet *sheet, int count);
void sheet_insert_lines(struct sheet *sheet, int count);

#endif
