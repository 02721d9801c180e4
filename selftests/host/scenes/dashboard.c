// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "dashboard.h"

static struct drm_rect box(int x, int y, int width, int height)
{
	return (struct drm_rect) { x, y, x + width, y + height };
}

/* Close to the themes' own colours: page, text, dim, alarm, link, button, label and bar. */
const struct theme themes[] = {
	{ "GTK light",
	  0xf6f5f4, 0x2e3436, 0x929595, 0xcc0000, 0x1b6acb, 0x3584e4, 0xffffff, 0x3584e4 },
	{ "GTK dark",
	  0x353535, 0xeeeeec, 0x919190, 0xcc0000, 0x3584e4, 0x15539e, 0xffffff, 0x15539e },
	{ "LVGL light",
	  0xf5f5f5, 0x212121, 0x9e9e9e, 0xf44336, 0x4caf50, 0x2196f3, 0xffffff, 0x2196f3 },
	{ "LVGL dark",
	  0x15171a, 0xfafafa, 0x757575, 0xf44336, 0x4caf50, 0x2196f3, 0xffffff, 0x2196f3 },
	{ "web light",
	  0xffffff, 0x212529, 0x6c757d, 0xdc3545, 0x0d6efd, 0xffc107, 0x000000, 0x198754 },
	{ "web dark",
	  0x181b1f, 0xccccdc, 0x6e6e7a, 0xf2495c, 0x73bf69, 0x3d71d9, 0xffffff, 0xff9830 },
	{ "Solarized light",
	  0xfdf6e3, 0x657b83, 0x93a1a1, 0xdc322f, 0x268bd2, 0x2aa198, 0xfdf6e3, 0xb58900 },
	{ "Solarized dark",
	  0x002b36, 0x839496, 0x586e75, 0xdc322f, 0x268bd2, 0x6c71c4, 0xfdf6e3, 0x859900 },
	{ "Breeze light",
	  0xeff0f1, 0x232629, 0x707d8a, 0xda4453, 0x2980b9, 0x3daee9, 0xffffff, 0x3daee9 },
	{ "Nord",
	  0x2e3440, 0xd8dee9, 0x616e88, 0xbf616a, 0x88c0d0, 0x5e81ac, 0xeceff4, 0xa3be8c },
	{ "Gruvbox light",
	  0xfbf1c7, 0x3c3836, 0xa89984, 0xcc241d, 0x458588, 0xd79921, 0x282828, 0x98971a },
	{ "Dracula",
	  0x282a36, 0xf8f8f2, 0x6272a4, 0xff5555, 0x8be9fd, 0xbd93f9, 0x282a36, 0x50fa7b },
	{ "white on blue",
	  0x1565c0, 0xffffff, 0x90caf9, 0xffeb3b, 0x80deea, 0xffffff, 0x1565c0, 0xff9800 },
	{ "coloured on black",
	  0x000000, 0xaaaaaa, 0x555555, 0x800000, 0x0000aa, 0x000080, 0xffff55, 0x006400 },
};

static u32 random_colour(bool grey)
{
	return grey ? below(256) * 0x010101 : below(WHITE + 1);
}

static u32 readable_on(u32 ground, int least, bool grey)
{
	for (;;) {
		u32 colour = random_colour(grey);

		for (int shift = 0; shift < 24; shift += 8)
			if (abs((u8)(colour >> shift) - (u8)(ground >> shift)) >= least)
				return colour;
	}
}

struct theme random_theme(bool grey)
{
	struct theme theme = { .name = "random", .page = random_colour(grey) };

	theme.text = readable_on(theme.page, 80, grey);
	theme.dim = readable_on(theme.page, 80, grey);
	theme.alarm = readable_on(theme.page, 80, grey);
	theme.link = readable_on(theme.page, 80, grey);
	theme.bar = readable_on(theme.page, 80, grey);
	/* These differ by more, since shading takes some of it away. */
	theme.button = readable_on(theme.page, 125, grey);
	theme.label = readable_on(theme.button, 125, grey);
	return theme;
}

struct scene draw_dashboard(const struct theme *theme, int size, const char *word)
{
	struct scene scene = scene_new(128, 64, theme->page);

	scene_text(&scene, "text", 2, 11, REGULAR, size, theme->text, "Boiler room 07:45");
	scene_text(&scene, "dim text", 2, 25, REGULAR, size, theme->dim, "a minute ago");
	scene_text(&scene, "alarm", 2, 40, REGULAR, size, theme->alarm, "ALARM");
	scene_text(&scene, "link", 64, 40, REGULAR, size, theme->link, word);
	scene_box(&scene, "button", box(2, 45, 58, 17), theme->button, UNSHADED);
	scene_text(&scene, "label", 6, 57, REGULAR, size, theme->label, "Heating");
	scene_box(&scene, "bar", box(66, 50, 44, 7), theme->bar, UNSHADED);
	return scene;
}

struct scene draw_gauges(const struct theme *theme, int size, enum shading shading)
{
	struct scene scene = scene_new(128, 64, theme->page);

	scene_text(&scene, "figures", 0, 38, BOLD, size, theme->alarm, size > 32 ? "57" : "8.45");
	scene_curve(&scene, "chart", box(84, 2, 42, 36), theme->link);
	scene_box(&scene, "shaded button", box(2, 42, 70, 20), theme->button, shading);
	scene_text(&scene, "its label", 8, 56, BOLD, 12, theme->label, "Heating");
	scene_box(&scene, "thin bar", box(78, 50, 46, 3), theme->bar, UNSHADED);
	return scene;
}

/* A colour that is @levels from @ground in each channel, on the same side of mid-grey. */
static u32 tint_of(u32 ground, int levels)
{
	u32 tint = 0;

	for (int shift = 0; shift < 24; shift += 8) {
		int level = (u8)(ground >> shift);

		tint |= (level + (level % 128 >= levels ? -levels : levels)) << shift;
	}
	return tint;
}

static void draw_line(struct scene *scene, struct drm_rect line, u32 colour)
{
	scene_box(scene, NULL, line, colour, UNSHADED);
	for (int y = line.y1; y < line.y2; y++)
		memset(scene->coverage + y * scene->pitch + line.x1, 255, line.x2 - line.x1);
}

struct scene draw_window(const struct theme *theme)
{
	struct scene scene = scene_new(128, 96, theme->page);
	u32 tint = tint_of(theme->page, 30);

	scene_box(&scene, "title bar", box(0, 0, 128, 16), theme->button, UNSHADED);
	scene_text(&scene, "title", 2, 12, REGULAR, 12, theme->label, "Boiler room");
	scene_box(&scene, "faint card", box(3, 21, 60, 20), tint, UNSHADED);
	scene_text(&scene, "its text", 8, 35, REGULAR, 12, theme->text, "Pump 2");

	draw_line(&scene, box(70, 21, 50, 1), tint);
	draw_line(&scene, box(70, 40, 50, 1), tint);
	draw_line(&scene, box(70, 21, 1, 20), tint);
	draw_line(&scene, box(119, 21, 1, 20), tint);
	scene.items[scene.count++] = (struct item) { "faint border", box(68, 19, 54, 24), false };

	scene_text(&scene, "underlined link", 3, 57, REGULAR, 12, theme->link, "Settings");
	draw_line(&scene, box(3, 58, 50, 1), theme->link);

	/* GTK gives labels a shadow, which is no part of their letters. */
	scene_box(&scene, NULL, box(3, 68, 60, 20), 0x3584e4, UNSHADED);
	scene_text(&scene, NULL, 8, 81, REGULAR, 12, 0x173a64, "Heating");
	memset(scene.coverage + 68 * scene.pitch, 0, 20 * scene.pitch);
	scene_text(&scene, "label with a shadow", 8, 82, REGULAR, 12, WHITE, "Heating");

	scene_text(&scene, "figures on the edge", 72, 96, BOLD, 36, theme->alarm, "57");
	return scene;
}
