// SPDX-License-Identifier: GPL-2.0-only
/*
 * By default, what is drawn in a theme's colours reaches the glass, in every format and depth.
 * The pictures have no smoothing, so a twin in black and white says what each dot must be.
 */
#include <stdlib.h>

#include "lib/cases.h"
#include "lib/fbdev.h"
#include "lib/paint.h"
#include "lib/scene.h"

#define LINE_ROWS	8

struct theme {
	u32 page, text, button;
};

/* Under "max" both themes would be blank. So would their grey forms, which use the blue value. */
static const struct theme light = { 0xf6f5f4, 0x929595, 0x3584a4 };
static const struct theme dark = { 0x15171a, 0x757575, 0x104070 };
static const struct theme light_twin = { WHITE, BLACK, BLACK };
static const struct theme dark_twin = { BLACK, WHITE, WHITE };

static bool has_room(const struct board *board)
{
	return is_graphic(board) && board->conversion == CONVERT_AUTO && board->width >= 32 &&
	       board->height >= 32;
}

/* Strokes like those of letters, which differ with each @seed. */
static void draw_word(struct canvas *canvas, struct rect area, u32 colour, u32 seed)
{
	for (int y = 0; y < area.height; y++)
		for (int x = 0; x < area.width; x++)
			if (x % 6 < 5 && (x + 37 * y + seed) * (x + seed) * 2654435761U >> 30 == 0)
				canvas_set(canvas, area.x + x, area.y + y, colour);
}

static struct rect word_area(void)
{
	return (struct rect){ 2, 2, 24, 7 };
}

static void draw_dashboard(struct canvas *canvas, const struct theme *theme, u32 word)
{
	canvas_fill(canvas, canvas_area(canvas), theme->page);
	draw_word(canvas, word_area(), theme->text, word);
	canvas_fill(canvas, (struct rect){ 1, 12, 30, 15 }, theme->button);
	draw_word(canvas, (struct rect){ 4, 16, 24, 7 }, theme->page, 1);
}

static void expect_twin(const struct board *board, const struct theme *theme, u32 word)
{
	struct canvas twin = canvas_alloc(board->width, board->height);

	draw_dashboard(&twin, theme == &light ? &light_twin : &dark_twin, word);
	glass_expect(board, &twin, 0, 0);
	free(twin.data);
}

static void themes_show_in_each_format_of_the_card(struct board *board)
{
	struct buffer buffer;
	struct kms kms;

	kms_open(&kms, board);
	for (size_t i = 1; i < ARRAY_SIZE(card_formats); i++) {
		const struct theme *theme = i % 2 ? &light : &dark;

		buffer_create(&buffer, &kms, card_formats[i], board->width, board->height);
		draw_dashboard(&buffer.canvas, theme, 1);
		kms_show(&kms, &buffer);
		expect_twin(board, theme, 1);

		draw_dashboard(&buffer.canvas, theme, 2);
		must(kms_dirty(&kms, &buffer, (struct rect[]){ word_area() }, 1));
		expect_twin(board, theme, 2);
	}
}

static void themes_show_at_each_depth_of_the_fbdev(struct board *board)
{
	struct fbdev fbdev;

	fbdev_open(&fbdev, board);
	for (int depth = 8; depth <= 32; depth *= 2) {
		fbdev_set(&fbdev, board->width, board->height, board->width, board->height, depth);
		draw_dashboard(&fbdev.canvas, &light, depth);
		expect_twin(board, &light, depth);
		draw_dashboard(&fbdev.canvas, &dark, depth);
		expect_twin(board, &dark, depth);
	}
	fbdev_reset(&fbdev, board);
}

/* Boxes change the tone of dots far from their clips. The palette grows from black and white. */
static void clips_end_as_the_whole_frame_would(struct board *board)
{
	const u32 palette[] = { BLACK, WHITE, light.text, light.button, dark.button, dark.page };
	struct scene scene;
	struct canvas *canvas = &scene.buffer.canvas;

	scene_open(&scene, board);
	canvas_fill(canvas, canvas_area(canvas), WHITE);
	scene_show(&scene);
	for (size_t colours = 2; colours <= ARRAY_SIZE(palette); colours++) {
		for (int round = 0; round < rounds(3); round++) {
			struct rect clips[3];

			for (size_t i = 0; i < ARRAY_SIZE(clips); i++) {
				clips[i] = random_rect(canvas_area(canvas), 100 >> i);
				canvas_fill(canvas, clips[i], palette[random_below(colours)]);
			}
			must(kms_dirty(&scene.kms, &scene.buffer, clips + 2, 1));
			must(kms_dirty(&scene.kms, &scene.buffer, clips, 2));
			scene_expect(&scene);
		}
	}
}

/* A black and white picture takes a fast path, which on arm64 uses NEON. */
static void one_coloured_dot_is_noticed(struct board *board)
{
	struct canvas twin = canvas_alloc(board->width, board->height);
	struct scene scene;

	scene_open(&scene, board);
	for (int i = 0; i < 6; i++) {
		int x = random_below(board->width), y = random_below(board->height);
		u32 page = i % 2 ? WHITE : BLACK;

		canvas_fill(&twin, canvas_area(&twin), page);
		canvas_fill(&scene.buffer.canvas, canvas_area(&twin), page);
		scene_show(&scene);
		canvas_set(&twin, x, y, page ^ WHITE);
		canvas_set(&scene.buffer.canvas, x, y, page ^ 0x60 << 8 * (i / 2));
		kms_show(&scene.kms, &scene.buffer);
		glass_expect(board, &twin, 0, 0);
	}
}

static void draw_log(struct canvas *canvas, int first_line)
{
	canvas_fill(canvas, canvas_area(canvas), light.page);
	for (int y = 0; y < canvas->height; y += LINE_ROWS)
		draw_word(canvas, (struct rect){ 0, y, canvas->width, LINE_ROWS - 1 }, light.text,
			  first_line++);
}

static void require_bytes(struct scene *scene, const char *what, int limit)
{
	scene_show_counted(scene);
	require(board_stat(scene->board, "bytes") <= limit, "%s took %lld bytes, want at most %d",
		what, board_stat(scene->board, "bytes"), limit);
}

static void a_word_and_a_scroll_cost_what_they_do_in_black_and_white(struct board *board)
{
	struct scene scene;

	scene_open(&scene, board);
	scene_blank(&scene);
	scene_unblank(&scene);

	draw_dashboard(&scene.buffer.canvas, &light, 1);
	scene_show(&scene);
	draw_dashboard(&scene.buffer.canvas, &light, 2);
	require_bytes(&scene, "a word", 2 * (word_area().width + page_overhead(board)));

	draw_log(&scene.buffer.canvas, 1);
	scene_show(&scene);
	draw_log(&scene.buffer.canvas, 2);
	require_bytes(&scene, "a scroll", board->width + page_overhead(board));
}

static bool is_usual(const struct board *board)
{
	return stands_for_all(board) && has_room(board);
}

static const struct test_case cases[] = {
	CASE(themes_show_in_each_format_of_the_card, .applies = has_room),
	CASE(themes_show_at_each_depth_of_the_fbdev, .applies = has_room),
	CASE(clips_end_as_the_whole_frame_would, .applies = has_room),
	CASE(one_coloured_dot_is_noticed, .applies = is_usual),
	CASE(a_word_and_a_scroll_cost_what_they_do_in_black_and_white, .applies = is_usual),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
