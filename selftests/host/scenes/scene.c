// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include <math.h>

#include "scene.h"

#define FONTS	"/usr/share/fonts/truetype/dejavu/"

struct scene scene_new(int width, int height, u32 page)
{
	struct scene scene = { .width = width, .height = height, .pitch = 8 * row_bytes(width) };

	scene.pixels = random_memory(scene.pitch * height * sizeof(u32));
	scene.coverage = calloc(scene.pitch, height);
	scene_box(&scene, NULL, scene_area(&scene), page, UNSHADED);
	return scene;
}

void scene_free(struct scene *scene)
{
	free(scene->pixels);
	free(scene->coverage);
}

u32 blend(u32 from, u32 to, int share)
{
	u32 colour = 0;

	for (int shift = 0; shift < 24; shift += 8)
		colour |= ((from >> shift & 255) * (255 - share) + (to >> shift & 255) * share +
			   127) / 255 << shift;
	return colour;
}

static void add_item(struct scene *scene, const char *name, struct drm_rect box, bool is_shape)
{
	if (name)
		scene->items[scene->count++] = (struct item) { name, box, is_shape };
}

/* A shaded box darkens by a quarter from one end to the other. */
void scene_box(struct scene *scene, const char *name, struct drm_rect box, u32 colour,
	       enum shading shading)
{
	bool down = shading == DOWNWARDS || shading == DIAGONAL, across = shading >= SIDEWAYS;
	int length = 1 + down * (box.y2 - box.y1) + across * (box.x2 - box.x1);
	struct drm_rect area = scene_area(scene);

	for (int y = box.y1; y < box.y2; y++) {
		for (int x = box.x1; x < box.x2; x++) {
			int along = down * (y - box.y1) + across * (x - box.x1);

			if (holds(&area, x, y))
				*scene_at(scene, x, y) = blend(colour, 0, 64 * along / length);
		}
	}
	add_item(scene, name, box, true);
}

static void cover(struct scene *scene, struct drm_rect *box, int x, int y, u32 colour, int share)
{
	struct drm_rect area = scene_area(scene);

	if (!share || !holds(&area, x, y))
		return;

	*scene_at(scene, x, y) = blend(*scene_at(scene, x, y), colour, share);
	scene->coverage[y * scene->pitch + x] = max(scene->coverage[y * scene->pitch + x], share);
	monolcd_rect_add(box, &(struct drm_rect) { x, y, x + 1, y + 1 });
}

static FT_Face open_face(enum face face, int size)
{
	static const char *const files[] = { FONTS "DejaVuSans.ttf", FONTS "DejaVuSans-Bold.ttf" };
	static struct FT_LibraryRec_ *library;
	static struct FT_FaceRec_ *faces[FACES];

	if ((!library && FT_Init_FreeType(&library)) ||
	    (!faces[face] && FT_New_Face(library, files[face], 0, &faces[face])) ||
	    FT_Set_Pixel_Sizes(faces[face], 0, size))
		errx(1, "cannot load %s", files[face]);
	return faces[face];
}

/* With light hinting, as Debian's toolkits draw text. Stems then fall between pixels. */
void scene_text(struct scene *scene, const char *name, int x, int baseline, enum face face,
		int size, u32 colour, const char *text)
{
	FT_Face font = open_face(face, size);
	FT_GlyphSlot glyph = font->glyph;
	struct drm_rect box = {};

	for (; *text; text++, x += glyph->advance.x / 64) {
		const FT_Bitmap *shape = &glyph->bitmap;

		if (FT_Load_Char(font, *text, FT_LOAD_RENDER | FT_LOAD_TARGET_LIGHT))
			errx(1, "cannot draw '%c'", *text);
		for (int row = 0; row < (int)shape->rows; row++)
			for (int column = 0; column < (int)shape->width; column++)
				cover(scene, &box, x + glyph->bitmap_left + column,
				      baseline - glyph->bitmap_top + row, colour,
				      shape->buffer[row * shape->pitch + column]);
	}
	add_item(scene, name, box, false);
}

/* A chart's line, one and a half pixels wide, with steep and level parts. */
void scene_curve(struct scene *scene, const char *name, struct drm_rect box, u32 colour)
{
	double swing = (box.y2 - box.y1) / 2.0 - 2, middle = (box.y1 + box.y2) / 2.0;
	struct drm_rect drawn = {};

	for (int x = box.x1; x < box.x2; x++) {
		double height = middle + swing * sin(x / 9.0), slope = swing * cos(x / 9.0) / 9;

		for (int y = box.y1; y < box.y2; y++) {
			double distance = fabs(y - height) / hypot(1, slope);

			cover(scene, &drawn, x, y, colour, 255 * clamp(1.25 - distance, 0, 1));
		}
	}
	add_item(scene, name, drawn, false);
}

void scene_to_rgb565(struct scene *scene)
{
	for (u32 *pixel = scene->pixels; pixel < scene_at(scene, 0, scene->height); pixel++) {
		u16 packed = (*pixel >> 8 & 0xf800) | (*pixel >> 5 & 0x07e0) | (*pixel >> 3 & 0x1f);

		monolcd_widen_rgb565(pixel, (u8 *)&packed, 0, 1);
	}
}

struct monolcd_auto converter_new(int width, int height)
{
	struct monolcd_auto conv;

	monolcd_auto_init(&conv, calloc(row_bytes(width), height), width, height,
			  random_memory(monolcd_auto_buffer_size(width, height)));
	return conv;
}

void converter_free(struct monolcd_auto *conv)
{
	free(conv->frame);
	free(conv->buffer);
}

static struct monolcd_span span_of(const struct scene *scene, u8 *picture, int x1, int x2, int y)
{
	return (struct monolcd_span) {
		.row = picture + y * row_bytes(scene->width),
		.line = (__le64 *)scene_at(scene, 0, y),
		.x1 = x1,
		.x2 = x2,
		.y = y,
	};
}

void converter_put(struct monolcd_auto *conv, const struct scene *scene, struct drm_rect clip)
{
	for (int y = clip.y1; y < clip.y2; y++) {
		struct monolcd_span span = span_of(scene, conv->frame, clip.x1, clip.x2, y);

		monolcd_auto_put(conv, &span);
	}
}

u8 *scene_convert(const struct scene *scene, enum monolcd_conversion conversion)
{
	struct monolcd_auto conv = converter_new(scene->width, scene->height);
	struct drm_rect damage = {};

	if (conversion == MONOLCD_CONVERT_AUTO) {
		converter_put(&conv, scene, scene_area(scene));
		monolcd_auto_finish(&conv, &damage);
	} else {
		for (int y = 0; y < scene->height; y++) {
			struct monolcd_span span = span_of(scene, conv.frame, 0, scene->width, y);

			span.conversion = conversion;
			monolcd_pack_xrgb8888(&span);
		}
	}
	free(conv.buffer);
	return conv.frame;
}
