/* SPDX-License-Identifier: GPL-2.0-only */
/* Draws test pictures in colour with smoothed text, and converts them to frames. */
#ifndef HOST_SCENE_H
#define HOST_SCENE_H

#include "../../../drivers/picture/auto.h"
#include "../bitmap.h"

#define WHITE		0xffffff
#define MAX_ITEMS	12

/* Something that a person should be able to see. */
struct item {
	const char *name;
	struct drm_rect box;
	bool is_shape;		/* judged by its edges, not by its coverage */
};

struct scene {
	int width, height;
	int pitch;		/* in pixels, a multiple of 8 */
	u32 *pixels;
	u8 *coverage;		/* of each pixel by text or a curve, from 0 to 255 */
	struct item items[MAX_ITEMS];
	int count;
};

enum face { REGULAR, BOLD, FACES };
enum shading { UNSHADED, DOWNWARDS, SIDEWAYS, DIAGONAL, SHADINGS };

struct scene scene_new(int width, int height, u32 page);
void scene_free(struct scene *scene);

static inline u32 *scene_at(const struct scene *scene, int x, int y)
{
	return scene->pixels + y * scene->pitch + x;
}

static inline struct drm_rect scene_area(const struct scene *scene)
{
	return (struct drm_rect) { 0, 0, scene->width, scene->height };
}

/* The colour that lies @share 255ths of the way from one colour to another. */
u32 blend(u32 from, u32 to, int share);

/* These draw, and clip at the edges. With a @name, the result is added to the scene's items. */
void scene_box(struct scene *scene, const char *name, struct drm_rect box, u32 colour,
	       enum shading shading);
void scene_text(struct scene *scene, const char *name, int x, int baseline, enum face face,
		int size, u32 colour, const char *text);
void scene_curve(struct scene *scene, const char *name, struct drm_rect box, u32 colour);

/* Reduces the colours to those of 16 bits a pixel. */
void scene_to_rgb565(struct scene *scene);

/* The state of an automatic conversion, with a frame that starts black. */
struct monolcd_auto converter_new(int width, int height);
void converter_free(struct monolcd_auto *conv);
void converter_put(struct monolcd_auto *conv, const struct scene *scene, struct drm_rect clip);

/* The frame of the whole scene under any conversion; free() it. */
u8 *scene_convert(const struct scene *scene, enum monolcd_conversion conversion);

#endif
