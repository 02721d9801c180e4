// SPDX-License-Identifier: GPL-2.0-only
/* Clients that need no display server: the console, modetest and another device's buffer. */
#include <fcntl.h>
#include <locale.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/cases.h"
#include "lib/fbdev.h"
#include "lib/glass.h"
#include "lib/kms.h"
#include "psf.h"
#include "shown.h"

#define FONTS	"/usr/local/share/monolcd/fonts"
#define VGEM	"/dev/dri/by-path/platform-vgem-card"

static void draw_glyph(struct canvas *screen, const struct psf *font, int glyph, int left, int top)
{
	for (int y = 0; y < font->height; y++)
		for (int x = 0; x < font->width; x++)
			if (psf_dot(font, font->shape[glyph], x, y))
				canvas_set(screen, left + x, top + y, WHITE);
}

/* Every character of the font, a screen at a time. */
static void fbcon_draws(struct board *board, const char *name)
{
	struct canvas screen = canvas_alloc(board->width, board->height);
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY), columns, cells;
	struct psf font;

	require(setlocale(LC_CTYPE, "C.UTF-8"), "the guest has no UTF-8 locale");
	psf_load(&font, FONTS, name);
	columns = board->width / font.width;
	cells = columns * (board->height / font.height);
	console_mute(false);
	require(!shell(format("monolcd console --panel %s --vt 1 --font %s >/dev/null",
			      board_link(board, "device"), name)), "no console");

	for (int glyph = 0; glyph < PSF_GLYPHS;) {
		canvas_fill(&screen, canvas_area(&screen), BLACK);
		dprintf(tty, "\033[?25l\033[H\033[2J");
		for (int cell = 0; cell < cells && glyph < PSF_GLYPHS; glyph++) {
			if (!font.chars[glyph][0])
				continue;
			dprintf(tty, "%lc", font.chars[glyph][0]);
			draw_glyph(&screen, &font, glyph, cell % columns * font.width,
				   cell / columns * font.height);
			cell++;
		}
		glass_expect(board, &screen, 0, 0);
	}
	console_mute(true);
}

static void fbcon_draws_the_4x6_font(struct board *board)
{
	fbcon_draws(board, "4x6");
}

static void fbcon_draws_the_5x8_font(struct board *board)
{
	fbcon_draws(board, "5x8");
}

static void fbcon_draws_the_6x8_font(struct board *board)
{
	fbcon_draws(board, "6x8");
}

static void modetest_shows_its_colour_bars(struct board *board)
{
	struct canvas bars;
	struct kms kms;
	FILE *modetest;
	u32 before, fb;

	board_set_conversion(board, CONVERT_DITHER);
	kms_open(&kms, board);
	require(!drmDropMaster(kms.fd), "cannot drop master: %m");
	before = framebuffer_on_show(kms.fd);

	modetest = popen(format("modetest -M monolcd -s SPI-1:%dx%d >/dev/null", board->width,
				board->height), "w");
	require(eventually((fb = framebuffer_on_show(kms.fd)) != before), "modetest sets no mode");
	bars = map_framebuffer(kms.fd, fb);
	require(canvas_get(&bars, 0, 0) != canvas_get(&bars, bars.width - 1, 0), "no bars");
	glass_expect(board, &bars, 0, 0);
	require(!pclose(modetest), "modetest fails");
}

static void import_from_vgem(struct buffer *buffer, struct kms *kms, int width, int height)
{
	int vgem = open(VGEM, O_RDWR), dma_buf;
	u32 handles[4] = {}, pitches[4] = {}, offsets[4] = {};
	uint64_t size;

	require(vgem >= 0, "cannot open %s: %m", VGEM);
	must(drmModeCreateDumbBuffer(vgem, width, height, 32, 0, handles, pitches, &size));
	buffer->canvas = (struct canvas){
		map_dumb_buffer(vgem, *handles, size), DRM_FORMAT_XRGB8888, width, height, *pitches,
	};

	require(!drmPrimeHandleToFD(vgem, *handles, DRM_RDWR, &dma_buf) &&
		!drmPrimeFDToHandle(kms->fd, dma_buf, handles), "cannot share the buffer: %m");
	close(dma_buf);
	close(vgem);
	must(drmModeAddFB2(kms->fd, width, height, DRM_FORMAT_XRGB8888, handles, pitches, offsets,
			   &buffer->fb, 0));
}

static void a_buffer_imported_from_vgem_shows(struct board *board)
{
	struct rect patch = { 21, 11, 50, 30 };
	struct buffer buffer;
	struct kms kms;

	board_set_conversion(board, CONVERT_MAX);
	kms_open(&kms, board);
	import_from_vgem(&buffer, &kms, board->width + 9, board->height + 5);
	canvas_noise(&buffer.canvas, canvas_area(&buffer.canvas));
	must(kms_commit(&kms, &(struct commit){ .buffer = &buffer, .x = 9, .y = 5 }));
	glass_expect(board, &buffer.canvas, 9, 5);

	canvas_noise(&buffer.canvas, patch);
	must(kms_dirty(&kms, &buffer, &patch, 1));
	glass_expect(board, &buffer.canvas, 9, 5);
}

static const struct test_case cases[] = {
	CASE(fbcon_draws_the_4x6_font),
	CASE(fbcon_draws_the_5x8_font),
	CASE(fbcon_draws_the_6x8_font),
	CASE(modetest_shows_its_colour_bars),
	CASE(a_buffer_imported_from_vgem_shows),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
