/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PI_H
#define PI_H

#include <stdbool.h>

/* The generations differ in their buses. PI3 stands for the Pi 1 to 3 and the Zeros. */
enum generation { PI3 = 1, PI4 = 2, PI5 = 4 };

struct pi_model {
	const char *name;
	const char *compatible;	/* the start of its compatible, after "raspberrypi," */
	const char *filters;	/* the filters of config.txt that it passes */
	enum generation generation;
	int gpios;		/* how many GPIOs reach a connector */
	bool has_jack;		/* a headphone socket, which uses the PWM block */
};

/* An entry with no name ends the list. */
extern const struct pi_model pi_models[];

/* The Raspberry Pi that this runs on, or NULL. */
const struct pi_model *pi_running(void);

bool pi_passes_filter(const struct pi_model *model, const char *filter);

/* Whether @filter selects Pi models, as "[pi4]" does. */
bool pi_is_model_filter(const char *filter);

#endif
