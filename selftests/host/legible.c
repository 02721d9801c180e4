// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests that what can be read in colour can still be read after the automatic conversion.
 *
 * A pixel that text covers by 70% or more is ink, and one that it covers by 30% or less is ground.
 * Text counts as seen if the frame has an F-measure of at least 0.85 against those, in either
 * polarity. A shape counts as seen if the frame changes colour across 85% of its edge.
 */
#include "ktap.h"
#include "scenes/dashboard.h"

#define ENOUGH		0.85
#define RANDOM_THEMES	300

static double f_measure(const struct scene *scene, const u8 *frame, struct drm_rect box,
			bool ink_is_bright)
{
	int hits = 0, errors = 0;

	for (int y = box.y1; y < box.y2; y++) {
		for (int x = box.x1; x < box.x2; x++) {
			int percent = scene->coverage[y * scene->pitch + x] * 100 / 255;
			bool shows_ink = pixel(frame, scene->width, x, y) == ink_is_bright;

			hits += percent >= 70 && shows_ink;
			errors += shows_ink ? percent <= 30 : percent >= 70;
		}
	}
	return 2.0 * hits / (2 * hits + errors);
}

/* An outline may run just inside the edge or just outside it. Either makes a change there. */
static double edge_measure(const struct scene *scene, const u8 *frame, struct drm_rect box)
{
	struct drm_rect area = scene_area(scene);
	int changes = 0, length = 0;

	for (int y = box.y1; y < box.y2; y++) {
		for (int x = box.x1; x < box.x2; x++) {
			for (int side = 0; side < 4; side++) {
				int next_x = x + (side == 0) - (side == 1);
				int next_y = y + (side == 2) - (side == 3);

				if (holds(&box, next_x, next_y) || !holds(&area, next_x, next_y))
					continue;
				length++;
				changes += pixel(frame, scene->width, x, y) !=
					   pixel(frame, scene->width, next_x, next_y);
			}
		}
	}
	return (double)changes / length;
}

struct tally {
	enum monolcd_conversion conversion;
	int depth;
	int seen, items;
};

static void judge(struct tally *tally, const char *theme, struct scene scene)
{
	u8 *frame;

	if (tally->depth == 16)
		scene_to_rgb565(&scene);
	frame = scene_convert(&scene, tally->conversion);
	for (const struct item *item = scene.items; item < scene.items + scene.count; item++) {
		double score = item->is_shape ? edge_measure(&scene, frame, item->box) :
			       max(f_measure(&scene, frame, item->box, true),
				   f_measure(&scene, frame, item->box, false));

		tally->items++;
		tally->seen += score >= ENOUGH;
		if (score < ENOUGH && tally->conversion == MONOLCD_CONVERT_AUTO)
			ktap_diag("%s, page %06x: %s scores %.2f", theme, scene.pixels[0],
				  item->name, score);
	}
	free(frame);
	scene_free(&scene);
}

static struct tally judge_usual_themes(enum monolcd_conversion conversion)
{
	struct tally tally = { .conversion = conversion, .depth = 32 };

	for (int i = 0; i < 6; i++)
		judge(&tally, themes[i].name, draw_dashboard(&themes[i], 12, "details"));
	return tally;
}

static void judge_theme(struct tally *tally, const struct theme *theme)
{
	static const int figure_sizes[SHADINGS] = { 20, 28, 32, 48 };

	for (int size = 11; size <= 13; size++)
		judge(tally, theme->name, draw_dashboard(theme, size, "details"));
	for (enum shading shading = 0; shading < SHADINGS; shading++)
		judge(tally, theme->name, draw_gauges(theme, figure_sizes[shading], shading));
}

static void report(struct tally tally, int may_miss, const char *what)
{
	ktap_result(tally.seen + may_miss >= tally.items, "%s at depth %d: %d of %d items are seen",
		    what, tally.depth, tally.seen, tally.items);
}

int main(void)
{
	struct tally by_max = judge_usual_themes(MONOLCD_CONVERT_MAX);
	struct tally by_luma = judge_usual_themes(MONOLCD_CONVERT_LUMA);

	ktap_result(by_max.seen < 30 && by_luma.seen < 30,
		    "the measure can fail: of %d items, max shows %d and luma %d", by_max.items,
		    by_max.seen, by_luma.seen);
	report(judge_usual_themes(MONOLCD_CONVERT_AUTO), 0, "GTK, LVGL and the web");

	for (int depth = 32; depth >= 16; depth /= 2) {
		struct tally tally = { .conversion = MONOLCD_CONVERT_AUTO, .depth = depth };

		for (size_t i = 0; i < sizeof(themes) / sizeof(*themes); i++) {
			judge_theme(&tally, &themes[i]);
			judge(&tally, themes[i].name, draw_window(&themes[i]));
		}
		report(tally, 0, "named themes");
	}

	for (int depth = 32; depth >= 8; depth /= 2) {
		struct tally tally = { .conversion = MONOLCD_CONVERT_AUTO, .depth = depth };

		for (int seed = 1; seed <= RANDOM_THEMES; seed++) {
			struct theme theme;

			srandom(seed);
			theme = random_theme(depth == 8);
			judge_theme(&tally, &theme);
		}
		/*
		 * A button that is shaded sideways from near white, on a strong colour, is part
		 * filled and part outlined. Its label is then whole, but has both polarities.
		 */
		report(tally, tally.items / 1000, "random themes");
	}
	return ktap_done();
}
