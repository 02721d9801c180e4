/* SPDX-License-Identifier: GPL-2.0-only */
/* A virtual panel: what the manual promises of it, its sysfs and its simulator. */
#ifndef GUEST_BOARD_H
#define GUEST_BOARD_H

#include <stdbool.h>
#include <stddef.h>

#define CELL_WIDTH	5
#define CELL_HEIGHT	8

/* Only a chip that some test treats specially needs a name here. */
enum chip { OTHER_CHIP, ST7567S, T6963C, SBN1661G, ST7066U, PCD8544, KS0108, ST7920, SH1107 };
enum bus { BUS_SPI, BUS_PARALLEL, BUS_I2C };
enum conversion { CONVERT_AUTO, CONVERT_MAX, CONVERT_LUMA, CONVERT_DITHER };

extern const char *const conversion_names[4];

/* A chip's figures from its datasheet. selftests/vm/boards has them, and explains each. */
struct sheet {
	int page_rows, ring, columns;
	int max_mv, regulator, bad_bias;
	int byte_ns, spi_byte_ns, frame_bytes;
	int rest_us, command_rest_us;
	int glows;
};

/*
 * What the board should be, according to selftests/vm/boards and its parameters.
 * Nothing is read from the driver or from the device tree.
 */
struct board {
	char name[32];		/* the instance: uc1601-spi, uc1601-spi.2, ... */
	const char *spec;	/* as given to board_init() */
	int index;		/* among those of boards_init() */
	enum chip chip;
	struct sheet *sheet;
	bool is_main;		/* it has the tag "main" */
	enum bus bus;
	int glass_width, glass_height;
	int width, height;	/* of the picture, after rotation */
	int width_mm, height_mm;	/* of the glass */
	int hz;
	int contrast, max_contrast;
	bool usual_size;	/* no parameter has changed the size of the glass */
	int negative;		/* undriven glass is dark */
	int data_lines;		/* of a parallel bus */
	bool polls;		/* the driver reads the busy flag */
	int rotation;
	bool flip_horizontal, flip_vertical;
	bool invert;
	enum conversion conversion;
};

/* @spec is INSTANCE[,PARAM[=VALUE]]..., with the parameters given to scripts/vm. */
void board_init(struct board *board, const char *spec);

/* One board for each --board argument of scripts/vm, in the same order. */
struct board *boards_init(int count, char *const specs[]);

/* The value of a parameter of the spec: "" for a flag, NULL if it is absent. */
const char *board_param(const struct board *board, const char *name);
int board_number(const struct board *board, const char *name, int otherwise);

/* A path such as "device/invert" or "sim/stats"; see format(). */
const char *board_path(const struct board *board, const char *file);

/* Opens the present node in @directory of a device that matches @pattern under "device". */
int board_open_node(const struct board *board, const char *pattern, const char *directory);

/* The last part of where a link such as "device" or "device/driver" leads; see format(). */
const char *board_link(const struct board *board, const char *link);

/* The attribute that is @file of the panel's own backlight device; see format(). */
const char *board_light(const struct board *board, const char *file);

/* The attribute that sets the chip's contrast register. On an OLED it is the brightness. */
const char *board_contrast_file(const struct board *board);

/* sysfs. The text comes without its newline; see format(). */
const char *board_get(const struct board *board, const char *attribute);
int board_set(const struct board *board, const char *attribute, const char *value);

/* These change the setting both in sysfs and in @board. */
void board_set_invert(struct board *board, bool invert);
void board_set_conversion(struct board *board, enum conversion conversion);

long long board_stat(const struct board *board, const char *key);
void board_fault(const struct board *board, const char *command);

/* Dies with the simulator's list if there is one. */
void board_require_no_violations(const struct board *board);

/* Zeroes the counters and the violations. */
void board_forget_violations(const struct board *board);

/* Zeroes the counters, but first dies of any violation that this would hide. */
void board_clear_stats(const struct board *board);

/* Waits until the driver has ended the work that it has begun on the bus. */
void board_wait_idle(const struct board *board);

/* The same, and until the bus has been idle for several frames. */
void board_wait_quiet(const struct board *board);

/* Dies if anything happens on the bus in the next @ms, or since the stats were cleared. */
void board_require_silence(const struct board *board, int ms);

#endif
