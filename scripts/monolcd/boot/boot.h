/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BOOT_H
#define BOOT_H

#include "config.h"
#include "overlay/overlays.h"
#include "pi.h"

enum step_kind {
	STEP_OPTION,	/* such as enable_uart=1 */
	STEP_OVERLAY,
	STEP_PARAM,
};

struct step {
	struct step *next;
	enum step_kind kind;
	const char *name;
	const char *value;		/* "on" if there is none */
	const struct line *line;
	const char *place;		/* the line, for a message */
	const char *condition;		/* the filters in force that ask for no model, or "" */
	bool taken;			/* a parameter that goes to an overlay */
	struct overlay *overlay;	/* with its parameters; NULL if that is beyond us */
};

struct boot {
	struct boot *next;
	const struct model *model;
	struct step *steps;
	const char *shared;		/* where monolcd's overlays are installed */
	const char *overlays;		/* what the firmware puts before an overlay's name */
};

/*
 * What the firmware does with @config as it now stands. That is one boot if it is this Pi's
 * file, and one for each model if not. With a @line, only boots that read that line count.
 */
struct boot *boots_read(const struct config *config, const struct line *line);

/* The first step that comes from @line, or NULL. */
const struct step *boot_step(const struct boot *boot, const struct line *line);

/* What last sets one of the Pi's own @names, which spaces separate, if it sets it on. */
const struct step *boot_turns_on(const struct boot *boot, const char *names);

/* The last of an overlay's parameters whose name starts with @prefix, or NULL. */
const struct step *step_param(const struct step *overlay, const char *prefix);

/* The number that it gives, or else @usual. */
int step_number(const struct step *overlay, const char *name, int usual);

const char *boot_overlay_path(const struct boot *boot, const char *name);

/* NULL if the firmware finds our overlay @name, or else what to do about it. */
const char *boot_misses(const struct boot *boot, const char *name);

/* A fresh copy of our overlay @name as one of @boots finds it, or NULL. */
struct overlay *boots_find_overlay(const struct boot *boots, const char *name);

/* The same, but fail in place of NULL. */
struct overlay *boots_need_overlay(const struct boot *boots, const char *name);

#endif
