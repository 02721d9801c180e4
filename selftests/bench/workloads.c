// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "guest/lib/fbdev.h"
#include "guest/lib/kms.h"
#include "psf.h"
#include "themed.h"
#include "workloads.h"

#define PROSE		"/share/LICENSE"
#define PROSE_START	700	/* past the title and the address */
#define THEMED		"/share/themed"
#define FONTS		"/usr/local/share/monolcd/fonts"

struct stage {
	const struct board *board;
	struct kms kms;
	struct buffer buffer;
	struct fbdev fbdev;
	struct canvas draft;	/* an mmap workload draws here, and then copies it */
	struct canvas *canvas;
	struct psf font;
	int tty, step;
	char text[128];
	struct rect cell;
};

static FILE *prose;

void prose_rewind(void)
{
	prose = prose ?: fopen(PROSE, "r");
	require(prose && !fseek(prose, PROSE_START, SEEK_SET), "cannot read %s: %m", PROSE);
}

const char *prose_line(int columns)
{
	static char line[128];
	char word[64];
	int length = 0;

	for (;;) {
		long start = ftell(prose);

		require(fscanf(prose, "%15s", word) == 1, "%s is too short", PROSE);
		if (length + !!length + (int)strlen(word) > columns) {
			fseek(prose, start, SEEK_SET);
			return line;
		}
		length += sprintf(line + length, length ? " %s" : "%s", word);
	}
}

void console_type(int tty, const char *text)
{
	require(write(tty, text, strlen(text)) == (ssize_t)strlen(text), "cannot type: %m");
}

int console_open(const struct board *board)
{
	const char *fb = board_path(board, "fb");
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);
	struct fbdev fbdev;

	console_mute(false);
	/* A peer gets the font of the first of our panels. */
	require(!shell(format("set %s; monolcd console --panel $(readlink $1) >/dev/null",
			      file_exists(fb) ? fb : "/run/monolcd/*/fb")), "cannot load the font");
	fbdev_open(&fbdev, board);
	fbdev_map_console(&fbdev, 1);
	fbdev_close(&fbdev);
	console_type(tty, "\033[?25l\033[2J\033[H");
	return tty;
}

void console_close(int tty)
{
	console_type(tty, "\033[2J");
	console_mute(true);
	close(tty);
}

/* Black and white, on which every driver's conversion agrees. */
static void noise(struct canvas *canvas, struct rect area)
{
	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			canvas_set(canvas, x, y, random_below(2) ? WHITE : BLACK);
}

static void draw_text(struct stage *stage, struct canvas *canvas, int left, int top, int scale,
		      const char *text)
{
	const struct psf *font = &stage->font;

	for (; *text; text++, left += scale * font->width) {
		u64 shape = psf_shape(font, *text);

		for (int y = 0; y < scale * font->height; y++)
			for (int x = 0; x < scale * font->width; x++)
				if (top + y < canvas->height && top + y >= 0)
					canvas_set(canvas, left + x, top + y,
						   psf_dot(font, shape, x / scale, y / scale) ?
						   WHITE : BLACK);
	}
}

static void draw_noise(struct stage *stage)
{
	noise(stage->canvas, canvas_area(stage->canvas));
}

static void draw_once(struct stage *stage)
{
	if (!stage->step)
		draw_noise(stage);
}

static void draw_scroll(struct stage *stage)
{
	draw_once(stage);
	noise(stage->canvas, canvas_scroll(stage->canvas, 8));
}

/* Scrolls all that lies right of @left and below @top. */
static void scroll_part(struct stage *stage, int left, int top, int rows)
{
	struct canvas part = *stage->canvas;

	draw_once(stage);
	part.data += top * part.pitch + canvas_row_bytes(part.format, left);
	part.width -= left;
	part.height -= top;
	for (int y = 0; y < part.height - rows; y++)
		memcpy(part.data + y * part.pitch, part.data + (y + rows) * part.pitch,
		       canvas_row_bytes(part.format, part.width));
	noise(&part, (struct rect){ 0, part.height - rows, part.width, rows });
}

static void draw_sidebar(struct stage *stage)
{
	scroll_part(stage, 8, 0, 8);
}

static void draw_settled(struct stage *stage)
{
	scroll_part(stage, 0, 0, stage->step == 1 ? 3 : 8);
}

static void draw_header(struct stage *stage)
{
	scroll_part(stage, 0, 8, 8);
}

static void draw_glyph(struct stage *stage)
{
	const struct psf *font = &stage->font;

	stage->cell = (struct rect){ stage->step * font->width, 16, font->width, font->height };
	draw_text(stage, stage->canvas, stage->cell.x, stage->cell.y, 1,
		  format("%c", 'A' + stage->step));
}

static void draw_ticker(struct stage *stage)
{
	struct canvas *canvas = stage->canvas;
	int rows_shown = stage->step % stage->font.height + 1;

	if (rows_shown == 1)
		snprintf(stage->text, sizeof(stage->text), "%s",
			 prose_line(canvas->width / stage->font.width));
	canvas_fill(canvas, canvas_scroll(canvas, 1), BLACK);
	draw_text(stage, canvas, 0, canvas->height - rows_shown, 1, stage->text);
}

static void draw_clock(struct stage *stage)
{
	struct canvas *canvas = &stage->draft;
	int second = 50 + stage->step;

	canvas_fill(canvas, canvas_area(canvas), BLACK);
	draw_text(stage, canvas, 4, 0, 1, "Monday 21 December");
	draw_text(stage, canvas, 16, 18, 2, format("09:%02d:%02d", 41 + second / 60, second % 60));
	draw_text(stage, canvas, 4, 44, 1, format("load 0.%02d", 20 + random_below(30)));
	canvas_fill(canvas, (struct rect){ 4, 56, 20 + random_below(60), 6 }, WHITE);
}

static void draw_noise_page(struct stage *stage)
{
	noise(&stage->draft, canvas_area(&stage->draft));
}

static void draw_text_page(struct stage *stage)
{
	struct canvas *canvas = &stage->draft;

	canvas_fill(canvas, canvas_area(canvas), BLACK);
	for (int y = 0; y < canvas->height; y += stage->font.height)
		draw_text(stage, canvas, 0, y, 1, prose_line(canvas->width / stage->font.width));
}

static void draw_themed(struct stage *stage, int theme, int word)
{
	static struct themed_frames frames;
	static FILE *file;

	if (!file) {
		file = fopen(THEMED, "r");
		require(file && fread(&frames, sizeof(frames), 1, file), "cannot read " THEMED);
	}
	for (int y = 0; y < THEMED_HEIGHT; y++)
		for (int x = 0; x < THEMED_WIDTH; x++)
			canvas_set(stage->canvas, x, y, frames.pixels[theme][word][y][x]);
}

/* Light and dark themes take turns, so every pixel changes and so does nearly every byte. */
static void draw_theme(struct stage *stage)
{
	draw_themed(stage, stage->step % THEMED_THEMES, 0);
}

static void draw_word(struct stage *stage)
{
	draw_themed(stage, 0, stage->step % THEMED_WORDS);
	stage->cell = stage->step ? (struct rect)THEMED_WORD_BOX : canvas_area(stage->canvas);
}

static void choose_letter(struct stage *stage)
{
	static const char *rest = "";

	if (!stage->step || !*rest)
		rest = prose_line(100);
	snprintf(stage->text, sizeof(stage->text), "%c", *rest++);
}

static void choose_line(struct stage *stage)
{
	snprintf(stage->text, sizeof(stage->text), "%.100s\r\n",
		 prose_line(stage->canvas->width / stage->font.width));
}

/* The console takes this in, and draws nothing. */
static void choose_escape(struct stage *stage)
{
	snprintf(stage->text, sizeof(stage->text), "\033[m");
}

static void choose_x(struct stage *stage)
{
	snprintf(stage->text, sizeof(stage->text), "x\b");
}

static void send_cell(void *context)
{
	struct stage *stage = context;

	must(kms_dirty(&stage->kms, &stage->buffer, &stage->cell, 1));
}

static void send_dirty(void *context)
{
	struct stage *stage = context;

	must(kms_dirty(&stage->kms, &stage->buffer, NULL, 0));
}

static void store_pixel(void *context)
{
	struct stage *stage = context;

	canvas_set(stage->canvas, 5 + 7 * stage->step, 3 * stage->step, WHITE);
}

static void store_draft(void *context)
{
	struct stage *stage = context;

	memcpy(stage->canvas->data, stage->draft.data, stage->draft.pitch * stage->draft.height);
}

static void type_text(void *context)
{
	struct stage *stage = context;

	console_type(stage->tty, stage->text);
}

/* Only @send is measured, and only after the first @warm_up steps. */
static const struct script {
	const char *name;
	enum { THROUGH_DRM, THROUGH_MMAP, THROUGH_CONSOLE } path;
	void (*prepare)(struct stage *stage);
	void (*send)(void *context);
	int warm_up, steps;
} scripts[WORKLOADS] = {
	[NOISE] = { "noise frame", THROUGH_DRM, draw_noise, send_dirty, 1, 10 },
	[IDENTICAL] = { "identical frame", THROUGH_DRM, draw_once, send_dirty, 1, 10 },
	[SCROLL] = { "scroll by 8 rows", THROUGH_DRM, draw_scroll, send_dirty, 1, 40 },
	[TICKER] = { "ticker, 1 row", THROUGH_DRM, draw_ticker, send_dirty, 64, 32 },
	[PIXEL] = { "one pixel, mmap", THROUGH_MMAP, NULL, store_pixel, 1, 10 },
	[CLOCK] = { "clock, mmap", THROUGH_MMAP, draw_clock, store_draft, 1, 20 },
	[TYPING] = { "typing, fbcon", THROUGH_CONSOLE, choose_letter, type_text, 1, 40 },
	[LOG] = { "scrolling log, fbcon", THROUGH_CONSOLE, choose_line, type_text, 16, 40 },
	[THEME] = { "themed frame", THROUGH_DRM, draw_theme, send_dirty, 1, 24 },
	[WORD] = { "one word in it", THROUGH_DRM, draw_word, send_cell, 1, 24 },
	[SIDEBAR] = { "beside an 8-pixel sidebar", THROUGH_DRM, draw_sidebar, send_dirty, 1, 40 },
	[SETTLED] = { "after one by 3, settled", THROUGH_DRM, draw_settled, send_dirty, 12, 40 },
	[HEADER] = { "under an 8-row header", THROUGH_DRM, draw_header, send_dirty, 1, 40 },
	[GLYPH] = { "a glyph", THROUGH_DRM, draw_glyph, send_cell, 1, 20 },
	[NOTHING] = { "no call at all", THROUGH_CONSOLE, NULL, NULL, 1, 200 },
	[ESCAPE] = { "a write, no glyph", THROUGH_CONSOLE, choose_escape, type_text, 1, 200 },
	[RETYPING] = { "a glyph over itself", THROUGH_CONSOLE, choose_x, type_text, 1, 200 },
	[NOISE_PAGE] = { "a page of noise", THROUGH_MMAP, draw_noise_page, store_draft, 1, 10 },
	[TEXT_PAGE] = { "a page of text", THROUGH_MMAP, draw_text_page, store_draft, 1, 10 },
};

const char *workload_name(enum workload workload)
{
	return scripts[workload].name;
}

static void open_card(struct stage *stage)
{
	const struct board *board = stage->board;
	struct kms *kms = &stage->kms;

	kms_open(kms, board);
	buffer_create(&stage->buffer, kms, DRM_FORMAT_XRGB8888, board->width, board->height);
	/* The mode and the buffer must come together, or ssd130x refuses the mode. */
	must(drmModeSetCrtc(kms->fd, kms->crtc, stage->buffer.fb, 0, 0,
			    &kms->connector.connector_id, 1, (drmModeModeInfo *)&kms->mode));
	stage->canvas = &stage->buffer.canvas;
}

static void close_card(struct stage *stage)
{
	buffer_destroy(&stage->buffer, &stage->kms);
	kms_close(&stage->kms);
}

static void stage_open(struct stage *stage, const struct script *script)
{
	const struct board *board = stage->board;

	psf_load(&stage->font, FONTS, "6x8");
	/* This switches the panel on and clears it. */
	if (has_card(board)) {
		open_card(stage);
		if (script->path == THROUGH_DRM)
			return;
		close_card(stage);
	}

	fbdev_open(&stage->fbdev, board);
	stage->canvas = &stage->fbdev.canvas;
	stage->draft = *stage->canvas;
	stage->draft.data = calloc(stage->draft.height, stage->draft.pitch);
	require(stage->draft.data, "no memory for a picture");
	store_draft(stage);
	/* Once the glass has been blank, the last workload's start line no longer matters. */
	if (has_card(board))
		glass_expect(board, stage->canvas, 0, 0);
	if (script->path == THROUGH_CONSOLE)
		stage->tty = console_open(board);
}

static void stage_close(struct stage *stage, const struct script *script)
{
	if (script->path == THROUGH_DRM) {
		close_card(stage);
		return;
	}

	if (script->path == THROUGH_CONSOLE)
		console_close(stage->tty);
	fbdev_close(&stage->fbdev);
	free(stage->draft.data);
}

static void check_glass(enum workload workload, const struct stage *stage)
{
	const struct board *board = stage->board;

	/* fbtft dithers even white, and loses bytes on a fast host. */
	if (!has_card(board))
		return;

	/* ssd130x converts colours differently, so its glass cannot be checked for them. */
	if ((workload != THEME && workload != WORD) || !is_peer(board))
		glass_expect(board, stage->canvas, 0, 0);
	board_require_no_violations(board);
}

struct sample workload_run(enum workload workload, const struct board *board)
{
	const struct script *script = &scripts[workload];
	struct stage stage = { .board = board };
	struct glass before, after;
	struct sample mean = {};

	/* Every driver gets the same pictures. */
	random_seed(1);
	prose_rewind();
	stage_open(&stage, script);

	for (; stage.step < script->warm_up + script->steps; stage.step++) {
		struct sample sample;

		if (script->prepare)
			script->prepare(&stage);
		glass_read(&before, board);
		sample = measure(board, 1, script->send, &stage);
		check_glass(workload, &stage);
		if (stage.step < script->warm_up)
			continue;

		glass_read(&after, board);
		sample.least_bytes = least_bytes(board, &before, &after);
		sample_add(&mean, &sample, 1.0 / script->steps);
	}

	stage_close(&stage, script);
	return mean;
}
