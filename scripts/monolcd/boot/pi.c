// SPDX-License-Identifier: GPL-2.0-only
/* The models of Raspberry Pi, and the filters of config.txt that each one passes. */
#include "file.h"
#include "pi.h"
#include "util.h"

/* How many GPIOs reach the pin header, and the SO-DIMM edge of a Compute Module */
#define HEADER		28
#define SODIMM		46
#define MAX_COMPATIBLE	4096

const struct pi_model pi_models[] = {
	/* name, compatible, filters, generation, gpios, has_jack */
	{ "Pi 4",		"4-model",		"[pi4]",		PI4, HEADER, true },
	{ "Pi 5",		"5-model",		"[pi5]",		PI5, HEADER },
	{ "Pi 3",		"3-model",		"[pi3]",		PI3, HEADER, true },
	{ "Pi 3A+",		"3-model-a-plus",	"[pi3][pi3+]",		PI3, HEADER, true },
	{ "Pi 3B+",		"3-model-b-plus",	"[pi3][pi3+]",		PI3, HEADER, true },
	{ "Pi 2",		"2-model",		"[pi2]",		PI3, HEADER, true },
	{ "Pi 1",		"model-",		"[pi1]",		PI3, 32, true },
	{ "Pi Zero",		"model-zero",		"[pi0]",		PI3, HEADER },
	{ "Pi Zero W",		"model-zero-w",		"[pi0][pi0w]",		PI3, HEADER },
	{ "Pi Zero 2 W",	"model-zero-2",		"[pi0][pi0w][pi02]",	PI3, HEADER },
	{ "Pi 400",		"400",			"[pi4][pi400]",		PI4, HEADER },
	{ "Pi 500",		"500",			"[pi5][pi500]",		PI5, HEADER },
	{ "Compute Module 1",	"compute-module",	"[pi1][cm1]",		PI3, SODIMM },
	{ "Compute Module 3",	"3-compute-module",	"[pi3][cm3]",		PI3, SODIMM },
	{ "Compute Module 4",	"4-compute-module",	"[pi4][cm4]",		PI4, HEADER },
	{ "Compute Module 4S",	"4-compute-module-s",	"[pi4][cm4s]",		PI4, SODIMM },
	{ "Compute Module 5",	"5-compute-module",	"[pi5][cm5]",		PI5, HEADER },
	{}
};

const struct pi_model *pi_running(void)
{
	const char *text = read_file("/proc/device-tree/compatible", MAX_COMPATIBLE, NULL);
	const struct pi_model *best = NULL;

	for (const struct pi_model *model = pi_models; text && model->name; model++)
		if (skip_prefix(text, format("raspberrypi,%s", model->compatible)) &&
		    (!best || strlen(model->compatible) > strlen(best->compatible)))
			best = model;
	return best;
}

bool pi_passes_filter(const struct pi_model *model, const char *filter)
{
	return strcasestr(model->filters, filter);
}

bool pi_is_model_filter(const char *filter)
{
	const struct pi_model *model = pi_models;

	while (model->name && !pi_passes_filter(model, filter))
		model++;
	return model->name;
}
