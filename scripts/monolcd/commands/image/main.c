// SPDX-License-Identifier: GPL-2.0-only
/*
 * monolcd image: show a picture, or play an animation.
 */
#include "command.h"
#include "dither.h"
#include "source.h"

static const char * const methods[] = {
	[DITHER_AUTO] = "auto",
	[DITHER_DIFFUSION] = "diffusion",
	[DITHER_ORDERED] = "ordered",
	[DITHER_NONE] = "none",
};

/* The frames of an animation. A still image is a film of one frame. */
struct film {
	struct source source;
	struct canvas *canvas;
	struct fitted frames[MAX_FRAMES];
	int ms[MAX_FRAMES];
	int count;
};

static enum dither wanted_method(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(methods); i++)
		if (streq(options[OPT_DITHER] ?: "auto", methods[i]))
			return i;
	fail("--dither takes auto, diffusion, ordered or none, not \"%s\"", options[OPT_DITHER]);
}

/* In an animation, diffusion would make the parts that stand still shimmer. */
static enum dither best_method(const struct film *film)
{
	int votes = 0;

	for (int i = 0; i < film->count; i++)
		if (!film->frames[i].survey.blank)
			votes += film->frames[i].survey.art ? 1 : -1;
	if (votes > 0)
		return DITHER_ART;
	return film->count > 1 ? DITHER_ORDERED : DITHER_DIFFUSION;
}

/*
 * Avoid flicker: give every frame the margin of the first one that is not blank. In art, a blank
 * frame with that frame's ground colour also gets the same tone.
 */
static void match_margins(struct film *film)
{
	struct fitted *end = film->frames + film->count, *model = film->frames;

	while (model < end - 1 && model->survey.blank)
		model++;
	for (struct fitted *frame = film->frames; frame < end; frame++) {
		frame->bright_margin = model->bright_margin;
		if (frame->survey.blank && model->art)
			frame->bright_art_margin =
				pixel_distance(frame->survey.ground, model->survey.ground) ?
				pixel_grey(frame->survey.ground) > WHITE / 2 :
				model->bright_art_margin;
	}
}

static void take_frame(struct source *source, int ms)
{
	struct film *film = (struct film *)source;

	film->frames[film->count] = fit_frame(source->picture, film->canvas,
					      film->count ? film->frames : NULL);
	film->ms[film->count++] = ms;
}

static void read_film(struct film *film, const char *path)
{
	struct source *source = &film->source;
	bool piped = streq(path, "-");

	source->name = piped ? "the input" : path;
	source->file = piped ? stdin : fopen(path, "rb");
	source->take_frame = take_frame;
	if (!source->file)
		fail_errno("cannot read %s", path);
	source_read(source);
	fclose(source->file);

	if (!film->count)
		film->frames[film->count++] = fit_still(source->picture, film->canvas);
}

void image_command(char **operands)
{
	struct film *film = allocate(sizeof(*film));
	enum dither method = wanted_method();
	int rounds;

	film->canvas = canvas_open();
	read_film(film, operands[0]);
	match_margins(film);
	if (method == DITHER_AUTO)
		method = best_method(film);
	rounds = film->count > 1 && film->canvas->panel && !options[OPT_ONCE] ?
		 film->source.rounds : 1;

	do {
		for (int i = 0; i < film->count; i++) {
			const void *mark = memory_mark();

			dither(film->canvas, &film->frames[i], method);
			canvas_show_for(film->canvas, film->ms[i]);
			memory_release(mark);
		}
	} while (!rounds || --rounds);
}
