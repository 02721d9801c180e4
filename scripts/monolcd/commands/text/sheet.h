/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHEET_H
#define SHEET_H

#include <stdbool.h>
#include <wchar.h>

#define MAX_LINES	1000
#define MAX_COLUMNS	4096	/* a longer line goes on in the next */

/* A cell is a character, and perhaps this flag. */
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
	int top;		/* the line that programs call the first */
	int row, column;	/* the cursor */
	bool scrolls;		/* old lines make room for new ones; otherwise those are lost */
	bool overflowed;
	bool has_pages;		/* a form feed starts a page, and not a new screen */
	bool addressed;		/* a program has put text in places of its choice */
	bool stale;		/* the next text replaces all of it */
	bool seen;		/* it has been shown as it is */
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

/* Put a combining @mark on the last letter, if Unicode has the two as one. */
void sheet_combine(struct sheet *sheet, wchar_t mark);

/* Blank the columns @from up to @to of a line. */
void sheet_erase(struct sheet *sheet, int row, int from, int to);

/* Insert @count blanks or lines at the cursor. A negative number deletes. */
void sheet_insert_cells(struct sheet *sheet, int count);
void sheet_insert_lines(struct sheet *sheet, int count);

#endif
