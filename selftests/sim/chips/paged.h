/* SPDX-License-Identifier: GPL-2.0-only */
/* What the models of chips with 132 columns of 8-row pages share. Each decodes its own commands. */
#ifndef SIM_PAGED_H
#define SIM_PAGED_H

#include "../sim.h"

#define PAGED_COLUMNS	132
#define PAGED_LINES	64
/* The ninth holds the icon row. */
#define PAGED_PAGES	9

#define PAGED_SET_CONTRAST	0x81

/* Registers that set the drive waveform */
enum paged_drive {
	DRIVE_CONTRAST, DRIVE_BIAS, DRIVE_RATIO, DRIVE_POWER, DRIVE_TEMP, PAGED_DRIVE_REGISTERS
};

struct paged {
	/* Indexed by segment: MX acts when a byte is written. */
	u8 ram[PAGED_PAGES][PAGED_COLUMNS];
	u8 written[PAGED_PAGES][PAGED_COLUMNS];

	/* A reset clears from here to read_latch. Flags are u8, since they power up random. */
	u8 page, column, start_line;
	u8 mx, my, inverse, all_on, display_on;
	/* The multiplex rate does not suit the glass. */
	u8 other_mux;
	/* Partial display: how many commons it drives, and from which */
	u8 partial, partial_lines, partial_start;
	/* The static indicator, which keeps the oscillator running in power save */
	u8 indicator;
	/* Read-modify-write, which the UC1601 calls cursor update */
	u8 modify, modify_column;
	/* The first byte of a two-byte command, or 0; whether a glitch put it there */
	u8 pending, pending_injected;
	u8 drive[PAGED_DRIVE_REGISTERS];
	/* A bit for each drive register that a glitch has changed and the host has not rewritten */
	u8 glitched;
	u8 read_latch;

	/* The commons that the duty pins select */
	u8 commons;

	/* The voltage across the glass, or 0; since when; whether that has been reported */
	u32 mv;
	u64 mv_since;
	u8 mv_reported, bias_reported;
	/* When the charge pump last stopped */
	u64 pump_stopped;
	/* The charge pump has run since the last reset. */
	u8 charged;
};

/**
 * struct paged_model - one chip of the family
 * @voltage_symbol: the sheet's name for the drive voltage
 * @max_mv: the chip's own limit. If it is set, the voltage may briefly exceed the glass's limit.
 * @duties: the numbers of commons below 64 that pins can select, rising, and then 0 (optional)
 * @modify_locks_column: the column may not be set in read-modify-write mode
 * @vref_mv: ST756x: the regulator's reference
 * @ratios: ST756x: its eight gains, in thousandths
 * @discharge: ST756x: from the stop of the charge pump to the removal of the supply
 * @command: decodes a one-byte command, or the first of two
 * @argument: takes the second byte of a command
 * @inspect: checks the registers once a picture has been shown long enough to be seen (optional)
 */
struct paged_model {
	const char *voltage_symbol;
	u32 max_mv;
	const u8 *duties;
	bool modify_locks_column;
	u32 vref_mv;
	const u16 *ratios;
	struct sim_limit discharge;

	void (*command)(struct sim_panel *p, u8 opcode);
	void (*argument)(struct sim_panel *p, u8 opcode, u8 value);
	void (*inspect)(struct sim_panel *p);
};

void paged_power_up(struct sim_panel *p);
void paged_clear_registers(struct paged *c);
void paged_argument(struct sim_panel *p, u8 opcode, u8 value);
bool paged_display_off(struct sim_panel *p);
void paged_changed(struct sim_panel *p);
bool paged_common_command(struct paged *c, u8 opcode);
void paged_set_drive(struct paged *c, enum paged_drive reg, u8 value);
void paged_set_modify(struct paged *c, bool on);
bool paged_write(struct sim_panel *p, unsigned int unit, bool rs, u8 value);
u8 paged_read_data(struct sim_panel *p);
void paged_inspect(struct sim_panel *p);
unsigned int paged_contrast(struct sim_panel *p);
bool paged_draw_row(struct sim_panel *p, unsigned int y, u8 *row);
void paged_corrupt_drive(struct paged *c, enum paged_drive reg, u8 flip);
bool paged_glitch(struct sim_panel *p, const char *name);

extern const char *const paged_glitches[], *const paged_partial_glitches[];

/* The ST7567S, and the other chips that took over the ST7565's commands and power circuits */
#define ST756X_SET_BOOSTER	0xf8
#define ST756X_RESET		0xe2

extern const u16 st756x_ratios[];

void st756x_power_up(struct sim_panel *p);
void st756x_power_down(struct sim_panel *p);
void st756x_reset(struct sim_panel *p);
void st756x_command(struct sim_panel *p, u8 opcode);
void st756x_argument(struct sim_panel *p, u8 opcode, u8 value, u8 largest);
u8 st756x_read(struct sim_panel *p, unsigned int unit, bool rs);
u32 st756x_millivolts(struct sim_panel *p);
void st756x_check_bias(struct sim_panel *p, unsigned int bias);
bool st756x_showing(struct sim_panel *p);
bool st756x_sleeping(struct sim_panel *p);
bool st756x_draw_row(struct sim_panel *p, unsigned int y, u8 *row);

/* The members of struct sim_chip that are the same for the whole family */
#define PAGED_CHIP_OPS				\
	.state_size = sizeof(struct paged),	\
	.max_width = PAGED_COLUMNS,		\
	.max_height = PAGED_LINES + 1,	\
	.columns = PAGED_COLUMNS,		\
	.write = paged_write,			\
	.glitch = paged_glitch,			\
	.inspect = paged_inspect,		\
	.contrast = paged_contrast

#endif
