// SPDX-License-Identifier: GPL-2.0-only
/* Tests properties of the automatic conversion on seeded random pictures. See also legible.c. */
#include <math.h>
#include <string.h>

#include "ktap.h"
#include "scenes/dashboard.h"

#define PALETTE	6

static size_t frame_size(const struct scene *scene)
{
	return row_bytes(scene->width) * scene->height;
}

/* One in four is narrow and tall, like the picture of a rotated panel. */
static struct scene random_scene(u32 page)
{
	return below(4) ? scene_new(1 + below(140), 1 + below(70), page) :
			  scene_new(1 + below(40), 1 + below(MONOLCD_MAX_WIDTH), page);
}

static struct drm_rect small_rect(const struct scene *scene, int width, int height)
{
	struct drm_rect rect = random_rect(scene->width, scene->height);

	rect.x2 = min(rect.x2, rect.x1 + width);
	rect.y2 = min(rect.y2, rect.y1 + height);
	return rect;
}

/* Draws one thing, and returns a rectangle that holds it. */
static struct drm_rect scribble(struct scene *scene, const u32 palette[PALETTE], bool smooth)
{
	static const int sizes[] = { 1, 2, 3, 9, 30, 400 };
	int width = sizes[below(6)], height = sizes[below(6)];
	struct drm_rect rect = small_rect(scene, width, height);
	u32 colour = palette[below(PALETTE)];

	if (smooth && !below(4)) {
		scene->count = 0;
		scene_text(scene, "text", rect.x1, rect.y2, below(FACES), below(4) ? 12 : 30,
			   colour, "Eg 57");
		return scene->items[0].box;
	}

	scene_box(scene, NULL, rect, colour, smooth && below(2) ? below(SHADINGS) : UNSHADED);
	for (int y = rect.y1, noisy = !below(8); noisy && y < rect.y2; y++)
		for (int x = rect.x1; x < rect.x2; x++)
			*scene_at(scene, x, y) = palette[below(PALETTE)] | (u32)below(256) << 24;
	return rect;
}

/* Some colours are close to each other, so as to test the conversion's thresholds. */
static void choose_palette(u32 palette[PALETTE])
{
	palette[0] = below(2) ? (u32)below(WHITE + 1) : themes[below(6)].page;
	for (int i = 1; i < PALETTE; i++)
		palette[i] = blend(palette[below(i)], below(WHITE + 1), 255 >> below(6));
}

static void choose_black_and_white(u32 palette[PALETTE])
{
	for (int i = 0; i < PALETTE; i++)
		palette[i] = i % 2 ? WHITE : 0;
}

static bool is_converted(const struct monolcd_auto *conv, const struct scene *scene,
			 enum monolcd_conversion conversion)
{
	u8 *whole = scene_convert(scene, conversion);
	bool same = !memcmp(whole, conv->frame, frame_size(scene));

	free(whole);
	return same;
}

/* Converts a clip as drm/convert.c does: while the picture has no colour, the clip is damage. */
static void put_clip(struct monolcd_auto *conv, const struct scene *scene, struct drm_rect clip,
		     struct drm_rect *damage)
{
	if (!drm_rect_visible(&clip))
		return;
	if (!conv->has_colour)
		monolcd_rect_add(damage, &clip);
	converter_put(conv, scene, clip);
}

/* The parts of a change arrive in any order, in one commit or two, and may overlap. */
static void put_in_parts(struct monolcd_auto *conv, const struct scene *scene,
			 struct drm_rect rect, struct drm_rect *damage)
{
	struct drm_rect parts[2] = { rect, rect };
	int first = below(2);

	if (below(2)) {
		parts[0].x2 = rect.x1 + below(rect.x2 - rect.x1 + 1);
		parts[1].x1 = max(rect.x1, parts[0].x2 - 1);
	} else {
		parts[0].y2 = rect.y1 + below(rect.y2 - rect.y1 + 1);
		parts[1].y1 = parts[0].y2;
	}
	put_clip(conv, scene, parts[first], damage);
	if (below(2))
		monolcd_auto_finish(conv, damage);
	put_clip(conv, scene, below(8) ? parts[!first] : scene_area(scene), damage);
}

static bool any_damage_ends_as_the_whole_frame(void)
{
	struct scene scene = random_scene(0);
	struct monolcd_auto conv = converter_new(scene.width, scene.height);
	u8 *before = malloc(frame_size(&scene));
	bool good = true, coloured = false;
	u32 palette[PALETTE];

	choose_black_and_white(palette);
	for (int step = 0; step < 40 && good; step++) {
		struct drm_rect damage = {};

		memcpy(before, conv.frame, frame_size(&scene));

		/* Now and then, switch between a black-and-white picture and one in colour. */
		if (!below(coloured ? 25 : 3)) {
			coloured = !coloured;
			(coloured ? choose_palette : choose_black_and_white)(palette);
			if (!coloured || below(2))
				scene_box(&scene, NULL, scene_area(&scene), palette[0], UNSHADED);
			put_in_parts(&conv, &scene, scene_area(&scene), &damage);
		}
		for (int count = 1 + !below(4); count; count--)
			put_in_parts(&conv, &scene, scribble(&scene, palette, coloured), &damage);
		monolcd_auto_finish(&conv, &damage);

		good = is_converted(&conv, &scene, MONOLCD_CONVERT_AUTO) &&
		       (coloured || !conv.has_colour) &&
		       damage.x2 <= scene.width && damage.y2 <= scene.height;
		for (int y = 0; y < scene.height; y++)
			for (int x = 0; x < scene.width; x++)
				good &= holds(&damage, x, y) || pixel(before, scene.width, x, y) ==
					pixel(conv.frame, scene.width, x, y);
	}

	free(before);
	converter_free(&conv);
	scene_free(&scene);
	return good;
}

/* Counts the dots that differ between two frames, outside @ignored. Frees the first frame. */
static int differences(const struct scene *scene, u8 *a, const u8 *b, struct drm_rect ignored)
{
	int count = 0;

	for (int y = 0; y < scene->height; y++)
		for (int x = 0; x < scene->width; x++)
			count += !holds(&ignored, x, y) &&
				 pixel(a, scene->width, x, y) != pixel(b, scene->width, x, y);
	free(a);
	return count;
}

static int differences_from_max(const struct scene *scene, struct drm_rect ignored)
{
	u8 *by_max = scene_convert(scene, MONOLCD_CONVERT_MAX);
	int count = differences(scene, scene_convert(scene, MONOLCD_CONVERT_AUTO), by_max, ignored);

	free(by_max);
	return count;
}

/* The conversion skips a black-and-white picture, so also try with one pixel slightly off. */
static bool black_and_white_is_exact(void)
{
	struct scene scene = random_scene(below(2) ? WHITE : 0);
	u32 palette[PALETTE];
	bool good;

	choose_black_and_white(palette);
	for (int i = 0; i < 30; i++)
		scribble(&scene, palette, false);
	good = !differences_from_max(&scene, (struct drm_rect) {});
	*scene.pixels ^= 1;
	good &= !differences_from_max(&scene, (struct drm_rect) {});
	scene_free(&scene);
	return good;
}

/*
 * A character panel matches whole cells against its ROM, so every dot matters. Returns the number
 * of wrong dots. The colour changes after a space, or with @mixed between any two bright letters.
 */
static int errors_in_letters_on_black(bool mixed)
{
	static const u32 colours[] = {
		0xaa0000, 0x00aa00, 0xaa5500, 0x0000aa, 0x555555, 0x5555ff, 0x000080, WHITE,
	};
	/* A space, and H, e, T, g, - and #, row by row. */
	static const u8 letters[][8] = {
		{ 0 }, { 17, 17, 17, 31, 17, 17, 17 }, { 0, 0, 14, 17, 31, 16, 14 },
		{ 31, 4, 4, 4, 4, 4, 4 }, { 0, 15, 17, 17, 15, 1, 14 }, { 0, 0, 0, 31 },
		{ 10, 10, 31, 10, 31, 10, 10 },
	};
	struct scene scene = scene_new(5 * (8 + below(13)), 8 << below(3), 0);
	int errors = 0;
	u8 *frame;

	for (int top = 0; top < scene.height; top += 8) {
		u32 colour = colours[below(8)];

		for (int left = 0; left < scene.width; left += 5) {
			const u8 *rows = letters[below(7)];
			u32 next = colours[below(8)];

			if (rows == letters[0] || (mixed && colour & 0x808080 && next & 0x808080))
				colour = next;
			for (int i = 0; i < 5 * 8; i++)
				if (rows[i / 5] & 16 >> i % 5)
					*scene_at(&scene, left + i % 5, top + i / 5) = colour;
		}
	}

	frame = scene_convert(&scene, MONOLCD_CONVERT_AUTO);
	for (int y = 0; y < scene.height; y++)
		for (int x = 0; x < scene.width; x++)
			errors += pixel(frame, scene.width, x, y) != !!*scene_at(&scene, x, y);
	free(frame);
	scene_free(&scene);
	return errors;
}

static bool coloured_words_on_black_are_exact(void)
{
	return !errors_in_letters_on_black(false);
}

/* Where letters of different colours touch, a dot can pass for the smoothed edge of another. */
static bool mixed_colours_on_black_are_nearly_exact(void)
{
	int errors = 0;

	for (int i = 0; i < 500; i++)
		errors += errors_in_letters_on_black(true);
	ktap_diag("%d dots are wrong on 500 modules", errors);
	return errors < 100;
}

/* The bar ends up covering most of the picture, so that its colour becomes the commonest. */
static bool a_growing_bar_changes_little_else(void)
{
	struct theme theme = below(2) ? random_theme(false) : themes[below(14)];
	struct scene scene = scene_new(128, 64, theme.page);
	struct drm_rect bar = { below(3), 18 + below(8), 0, 64 - below(2) * below(6) };
	u8 *before;
	bool good = true;

	scene_text(&scene, NULL, 2, 12, REGULAR, 12, theme.text, "Copying 12 files");
	before = scene_convert(&scene, MONOLCD_CONVERT_AUTO);
	for (bar.x2 = bar.x1 + 1; bar.x2 <= scene.width; bar.x2++) {
		/* A narrow bar could be a digit's stroke, so it may go from solid to outlined. */
		int from = bar.x2 - bar.x1 <= 28 ? bar.x1 - 1 : bar.x2 - 2;
		struct drm_rect tip = { from, bar.y1 - 1, bar.x2 + 1, bar.y2 + 1 };
		u8 *after;

		scene_box(&scene, NULL, bar, theme.bar, UNSHADED);
		after = scene_convert(&scene, MONOLCD_CONVERT_AUTO);
		good &= !differences(&scene, before, after, tip);
		before = after;
	}
	free(before);
	scene_free(&scene);
	return good;
}

static bool a_new_word_changes_only_itself(void)
{
	struct theme theme = below(2) ? random_theme(false) : themes[below(14)];
	struct scene old = draw_dashboard(&theme, 12, "19:59");
	struct scene new = draw_dashboard(&theme, 12, "20:00");
	u8 *after = scene_convert(&new, MONOLCD_CONVERT_AUTO);
	struct drm_rect word = old.items[3].box;
	bool good;

	monolcd_rect_add(&word, &new.items[3].box);
	good = !differences(&old, scene_convert(&old, MONOLCD_CONVERT_AUTO), after, word);
	free(after);
	scene_free(&old);
	scene_free(&new);
	return good;
}

/* The planner finds a scroll only if rows move unchanged. Text cut by an edge may differ. */
static bool text_scrolls_exactly(void)
{
	struct theme theme = below(2) ? random_theme(false) : themes[below(14)];
	const u32 colours[] = { theme.text, theme.dim, theme.alarm, theme.link };
	struct scene page = scene_new(128, 128, theme.page), view = page;
	int rows = 1 + below(63), stride = row_bytes(page.width);
	u8 *whole, *part;
	bool good;

	for (int y = 12; y < page.height; y += 14)
		scene_text(&page, NULL, below(9), y, below(FACES), 12, colours[below(4)],
			   &"Starting the backup job"[below(8)]);
	view.pixels = scene_at(&page, 0, rows);
	view.height = 64;

	whole = scene_convert(&page, MONOLCD_CONVERT_AUTO);
	part = scene_convert(&view, MONOLCD_CONVERT_AUTO);
	good = !memcmp(part + 9 * stride, whole + (rows + 9) * stride, (view.height - 18) * stride);
	free(whole);
	free(part);
	scene_free(&page);
	return good;
}

/* Imitates a photograph with waves and noise, and counts the dots where auto differs from max. */
static int differences_in_a_photograph(void)
{
	struct scene scene = scene_new(128, 64, 0);
	double waves[12][3];
	int count;

	for (int i = 0; i < 12; i++)
		for (int n = 0; n < 3; n++)
			waves[i][n] = (below(2001) - 1000) / (n < 2 ? 30000.0 / (i + 1) : 300);

	for (int i = 0; i < scene.width * scene.height; i++) {
		int x = i % scene.width, y = i / scene.width;
		double level[3] = { 110, 100, 90 };

		for (int n = 0; n < 12; n++) {
			double wave = 60.0 / (2 + n) * sin(x * waves[n][0] + y * waves[n][1] +
							   waves[n][2]);

			for (int channel = 0; channel < 3; channel++)
				level[channel] += channel == n % 3 ? 2 * wave : wave;
		}
		for (int channel = 0; channel < 3; channel++) {
			int value = level[channel] + below(3);

			*scene_at(&scene, x, y) |= clamp(value, 0, 255) << 8 * channel;
		}
	}

	count = differences_from_max(&scene, (struct drm_rect) {});
	scene_free(&scene);
	return count;
}

static bool photographs_stay_as_under_max(void)
{
	int count = 0;

	for (int i = 0; i < 200; i++)
		count += differences_in_a_photograph();
	ktap_diag("%d dots differ in 200 photographs", count);
	return count < 200 * 128 * 64 / 400;
}

static void check(bool (*property)(void), int rounds, const char *name)
{
	int first = getenv("SEED") ? atoi(getenv("SEED")) * rounds : 0, seed;

	for (seed = first + 1; seed <= first + rounds; seed++) {
		srandom(seed);
		if (!property()) {
			ktap_diag("with seed %d", seed);
			break;
		}
	}
	ktap_result(seed > first + rounds, "%s", name);
}

int main(void)
{
	check(any_damage_ends_as_the_whole_frame, 600,
	      "any order of partial damage ends as the whole frame, and is reported");
	check(black_and_white_is_exact, 500, "black and white is as under max");
	check(coloured_words_on_black_are_exact, 5000, "coloured words on black keep each dot");
	check(mixed_colours_on_black_are_nearly_exact, 1, "so, nearly, do motley letters");
	check(a_growing_bar_changes_little_else, 60, "a growing bar changes only at its tip");
	check(a_new_word_changes_only_itself, 200, "a ticking clock changes nothing else");
	check(text_scrolls_exactly, 200, "what scrolls in colour scrolls in one bit");
	check(photographs_stay_as_under_max, 1, "399 dots in 400 of photographs are as under max");
	return ktap_done();
}
