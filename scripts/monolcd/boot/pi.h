/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PI_H
#define PI_H

#include <stdbool.h>

/* The generations differ in their buses. PI3 stands for all up to the 3, and the Zeros. */
enum generation { PI3 = 1, PI4 = 2, PI5 = 4 };

struct model {
	const char *name;
	const char *compatible;	/* how that starts, after "raspberrypi," */
	const char *filters;	/* those of config.txt that it passes */
	enum generation generation;
	int gpios;		/* how many reach a connector */
	bool has_jack;
};

/* The last has no name. */
extern const struct model models[];

/* The Raspberry Pi that this runs on, or NULL. */
const struct model *model_running(void);

bool model_passes(const struct model *model, const char *filter);

/* Whether @filter, such as "[pi4]", is one that asks for a model. */
bool model_is_filter(const char *filter);

#endif
