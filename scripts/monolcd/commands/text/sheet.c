// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines of text with a cursor, in memory of a fixed size.
 */
#include <sys/param.h>
#include <uninorm.h>

#include "sheet.h"
#include "util.h"

/* The cursor's range: more rows than any panel has, and than the 24 that programs assume. */
#define SCREEN_ROWS	64

struct sheet *sheet_create(void)
{
	struct sheet *sheet = allocate(sizeof(*sheet));
	struct line *lines = allocate(MAX_LINES * sizeof(*lines));

	for (int i = 0; i < MAX_LINES; i++)
		sheet->lines[i] = &lines[i];
	return sheet;
}

static void empty(struct line *line)
{
	line->length = 0;
	line->starts_page = false;
}

void sheet_clear(struct sheet *sheet)
{
	while (sheet->count)
		empty(sheet->lines[--sheet->count]);
	sheet->row -= sheet->top;
	sheet->top = 0;
	sheet->addressed = false;
	sheet->stale = false;
	sheet->overflowed = false;
}

void sheet_form_feed(struct sheet *sheet)
{
	sheet->column = 0;
	if (sheet->has_pages) {
		if (sheet->lines[sheet->row]->length)
			sheet_line_feed(sheet);
		sheet->lines[sheet->row]->starts_page = true;
		return;
	}

	/*
	 * Some programs send a form feed after each screen. So if the text has not been shown yet,
	 * clearing waits for the next character.
	 */
	if (sheet->seen || sheet->stale)
		sheet_clear(sheet);
	else
		sheet->stale = true;
	sheet->row = sheet->top;
}

/* Take the line at @from out, and put it back empty at @to. */
static void recycle(struct sheet *sheet, int from, int to)
{
	struct line **lines = sheet->lines, *line = lines[from];

	if (from < to)
		memmove(lines + from, lines + from + 1, (to - from) * sizeof(*lines));
	else
		memmove(lines + to + 1, lines + to, (from - to) * sizeof(*lines));
	empty(line);
	lines[to] = line;
}

void sheet_line_feed(struct sheet *sheet)
{
	if (sheet->row < sheet->top + SCREEN_ROWS - 1) {
		sheet->row++;
		return;
	}

	sheet->addressed = false;
	if (sheet->row < MAX_LINES - 1) {
		sheet->row++;
		sheet->top++;
		return;
	}

	sheet->overflowed = true;
	if (sheet->scrolls) {
		recycle(sheet, 0, MAX_LINES - 1);
		sheet->count -= sheet->count > 0;
	}
}

void sheet_move(struct sheet *sheet, int row, int column)
{
	sheet->row = MIN(MAX(row, sheet->top), sheet->top + SCREEN_ROWS - 1);
	sheet->column = MIN(MAX(column, 0), MAX_COLUMNS - 1);
}

void sheet_put(struct sheet *sheet, wchar_t cell)
{
	struct line *line;

	if (sheet->stale)
		sheet_clear(sheet);
	if (sheet->column == MAX_COLUMNS) {
		sheet->column = 0;
		sheet_line_feed(sheet);
	}
	if (sheet_is_full(sheet))
		return;

	line = sheet->lines[sheet->row];
	while (line->length <= sheet->column)
		line->cells[line->length++] = ' ';
	line->cells[sheet->column++] = cell;
	sheet->count = MAX(sheet->count, sheet->row + 1);
	sheet->seen = false;
}

void sheet_combine(struct sheet *sheet, wchar_t mark)
{
	struct line *line = sheet->lines[sheet->row];
	wchar_t *cell, both;

	if (!sheet->column || sheet->column > line->length)
		return;
	cell = &line->cells[sheet->column - 1];
	both = uc_composition(*cell & ~REVERSED, mark);
	if (both)
		*cell = both | (*cell & REVERSED);
}

void sheet_erase(struct sheet *sheet, int row, int from, int to)
{
	struct line *line = sheet->lines[row];

	if (to >= line->length)
		line->length = MIN(line->length, from);
	else if (from < to)
		wmemset(line->cells + from, ' ', to - from);
}

void sheet_insert_cells(struct sheet *sheet, int count)
{
	struct line *line = sheet->lines[sheet->row];
	int from = MIN(sheet->column - MIN(count, 0), line->length);
	int to = MIN(sheet->column + MAX(count, 0), MAX_COLUMNS);
	int kept = MIN(line->length - from, MAX_COLUMNS - to);

	if (sheet->column >= line->length)
		return;
	wmemmove(line->cells + to, line->cells + from, kept);
	wmemset(line->cells + sheet->column, ' ', to - sheet->column);
	line->length = to + kept;
}

void sheet_insert_lines(struct sheet *sheet, int count)
{
	int bottom = sheet->top + SCREEN_ROWS - 1;

	for (int i = 0; i < MIN(abs(count), SCREEN_ROWS); i++)
		recycle(sheet, count > 0 ? bottom : sheet->row, count > 0 ? sheet->row : bottom);
	sheet->count = bottom + 1;
}
