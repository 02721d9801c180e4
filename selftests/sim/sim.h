/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Virtual panels: see Documentation/maintainers/simulator.rst.
 *
 * A board is a kind of panel with its wiring. A virtual host (GPIO, SPI or I2C) moves the board's
 * pins. The board's bus front end checks the timing of the edges and hands bytes to a chip model,
 * which draws the glass. Whatever breaks a rule of the chip is logged as a violation. Front ends
 * and chip models run under the panel's lock.
 */
#ifndef SIM_H
#define SIM_H

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/prandom.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "hosts/clock.h"

#define SIM_GPIOS		28
#define SIM_KEPT_VIOLATIONS	64
#define SIM_MAX_CHIPS		3
#define SIM_CHIP_FLAGS		5
#define SIM_CHIP_CELLS		80
#define SIM_MAX_PITCH		40
#define CELL_WIDTH		5
#define CELL_HEIGHT		8

struct paged_model;
struct seq_file;
struct sim_panel;

/* The panel's pins. A set of pins, or of their levels, is a mask of BIT(pin). */
enum sim_pin {
	PIN_D0,
	PIN_D4 = 4,
	PIN_RS = 8,
	PIN_WR,
	PIN_RD,
	PIN_E1,
	PIN_E2,
	PIN_RW,
	PIN_CS,
	PIN_CS2,
	PIN_CS3,
	PIN_RST,
	PIN_FS,
	PIN_BL,
	PIN_VDD,
	PIN_SCK,
	PIN_SDA,
	SIM_PINS
};

#define DATA_PINS	0xffU
#define SELECT_PINS	GENMASK(PIN_CS3, PIN_CS)
#define PINS_I2C	(BIT(PIN_SCK) | BIT(PIN_SDA))
#define PINS_SPI9	(PINS_I2C | BIT(PIN_CS) | BIT(PIN_RST))
#define PINS_SPI8	(PINS_SPI9 | BIT(PIN_RS))
#define PINS_8080	(DATA_PINS | BIT(PIN_RS) | BIT(PIN_WR) | BIT(PIN_RD) | BIT(PIN_CS) | \
			 BIT(PIN_RST))
#define PINS_4BIT	(GENMASK(7, PIN_D4) | BIT(PIN_RS) | BIT(PIN_RW) | BIT(PIN_E1))
#define PINS_8BIT	(PINS_4BIT | DATA_PINS)
#define PINS_6800	(PINS_8BIT | BIT(PIN_CS) | BIT(PIN_RST))

extern const char *const sim_pin_names[SIM_PINS];

/* The timing limits of a bus. "Lead" and "trail" are the first and last edge of a strobe. */
enum sim_figure {
	T_ADDRESS_SETUP,	/* RS to lead */
	T_ADDRESS_HOLD,		/* trail to RS */
	T_RW_SETUP,		/* R/W to lead */
	T_RW_HOLD,		/* trail to R/W */
	T_CYCLE,		/* lead to lead */
	T_WRITE_PULSE,		/* lead to trail; SCK low */
	T_READ_PULSE,
	T_WRITE_GAP,		/* trail to lead; SCK high */
	T_READ_GAP,
	T_DATA_SETUP,		/* data to trail */
	T_DATA_HOLD,		/* trail to data */
	T_ACCESS,		/* lead to the host's sample */
	T_RELEASE,		/* trail of a read to the host driving data */
	T_SELECT_SETUP,		/* select to lead */
	T_SELECT_HOLD,		/* trail to deselect */
	T_DESELECT_SETUP,	/* deselect to the lead of a strobe for another chip */
	SIM_FIGURES
};

/* A minimum time, and the datasheet's symbol for it. An empty entry sets no limit. */
struct sim_limit {
	const char *symbol;
	u32 ns;
};

/**
 * struct sim_chip - a controller model
 * @state_size: bytes behind sim_panel.state
 * @max_width: most dots across
 * @max_height: most dots down
 * @columns: segment outputs, if the glass may start at any segment and common; otherwise 0
 * @side_by_side: most chips across a glass that has a chip_width; they share @max_width
 * @commons: on glass with more rows, the lower half is wired as further columns; or 0
 * @max_duty: glass with more rows is scanned as two halves (dual scan); or 0
 * @five_volt: its outputs would damage a Raspberry Pi
 * @resets_itself: it comes back from a loss of power without a hardware reset
 * @needs_reset: it does not work until it has had a hardware reset
 * @reset_selects_bus: either edge of RST resets it, and RST low makes E a /RD
 * @status_in_reset: its status can be read from a parallel bus during reset
 * @reset_pulse: minimum width of a hardware reset
 * @reset_recovery: minimum time from the end of a reset to the first byte
 * @power_up_time: minimum time from power-up to the first byte
 * @glitches: names of the ways to corrupt its state, ended by NULL. Software must be able to repair
 *	each without the reset line.
 * @flags: names of the on/off options that only this model has; see sim_options.chip_flags
 * @paged: for the family in paged.h
 * @variant: which chip this is, in a file that models several
 * @fit: sets the defaults that depend on other options, such as the bonding of glass of that size.
 *	The options are applied again afterwards (optional).
 * @power_up: the supply arrives; the state has been filled with random bytes
 * @power_down: the supply goes (optional)
 * @reset: hardware reset (optional)
 * @write: takes a strobe or serial word for chip number @unit; returns whether a byte is complete
 * @read: a read strobe (optional)
 * @glitch: injects the one of @glitches that is called @name; returns false for any other name
 * @cut_short: an injected fault has ended a transfer, perhaps inside a command (optional)
 * @inspect: reports any bad state, just before a test reads the violations (optional)
 * @showing: whether the glass shows the RAM
 * @sleeping: whether the chip is in its lowest power state
 * @contrast: the contrast register (optional)
 * @millivolts: the drive voltage that it makes, or 0 if the pump is off (optional)
 * @faint: whether the dots are too pale for any other reason (optional)
 * @draw_row: sets the driven dots of a row, which starts out clear; returns
 *	whether all the RAM behind them has been written since power-up. Rows
 *	and dots count in the order of the chip's outputs.
 * @text: the character codes on show, row by row (optional)
 */
struct sim_chip {
	size_t state_size;
	unsigned int max_width, max_height, commons, columns, side_by_side, max_duty;
	bool five_volt;
	bool resets_itself;
	bool needs_reset;
	bool reset_selects_bus;
	bool status_in_reset;
	struct sim_limit reset_pulse, reset_recovery, power_up_time;
	const char *const *glitches;
	const char *flags[SIM_CHIP_FLAGS];
	const struct paged_model *paged;
	unsigned int variant;

	void (*fit)(struct sim_panel *p);
	void (*power_up)(struct sim_panel *p);
	void (*power_down)(struct sim_panel *p);
	void (*reset)(struct sim_panel *p);
	bool (*write)(struct sim_panel *p, unsigned int unit, bool rs, u8 value);
	u8 (*read)(struct sim_panel *p, unsigned int unit, bool rs);
	bool (*glitch)(struct sim_panel *p, const char *name);
	void (*cut_short)(struct sim_panel *p);
	void (*inspect)(struct sim_panel *p);
	bool (*showing)(struct sim_panel *p);
	bool (*sleeping)(struct sim_panel *p);
	unsigned int (*contrast)(struct sim_panel *p);
	u32 (*millivolts)(struct sim_panel *p);
	bool (*faint)(struct sim_panel *p);
	bool (*draw_row)(struct sim_panel *p, unsigned int y, u8 *row);
	void (*text)(struct sim_panel *p, u8 *codes);
};

/* For a chip whose datasheet gives no width: the reset pulse must only be longer than 0 ns. */
#define SIM_ANY_RESET_PULSE	{ "reset-pulse", 1 }

enum sim_host { HOST_GPIO, HOST_SPI, HOST_I2C };

/**
 * struct sim_bus - a bus front end
 * @host: what carries the bytes
 * @word_bits: bits in an SPI word
 * @addresses: consecutive I2C addresses that it answers to
 * @max_hz: fastest I2C clock, or 0
 * @select_high: the chip selects are active high
 * @idle_high_too: SPI mode 3 is as good as mode 0
 * @shared_enable: the chips share E, whose timing limits hold even for a chip that is not selected
 * @pins_changed: the host has moved these pins (optional)
 * @restart: forgets a transfer that a change of power or a reset has cut short (optional)
 * @age: @ns have passed that the clock did not count, as a posted write was on its way (optional)
 * @spi_word: takes each SPI word, if that is not simply a byte for the chip (optional)
 * @i2c_write: byte number @index of a message to address number @address
 * @i2c_read: a byte from address number @address (optional)
 */
struct sim_bus {
	enum sim_host host;
	unsigned int word_bits;
	unsigned int addresses;
	u32 max_hz;
	bool select_high, idle_high_too, shared_enable;

	void (*pins_changed)(struct sim_panel *p, u32 changed);
	void (*restart)(struct sim_panel *p);
	void (*age)(struct sim_panel *p, u64 ns);
	void (*spi_word)(struct sim_panel *p, u32 word);
	void (*i2c_write)(struct sim_panel *p, unsigned int address, unsigned int index, u8 value);
	u8 (*i2c_read)(struct sim_panel *p, unsigned int address);
};

struct sim_glass {
	u32 width, height;
	u32 first_seg, first_com;
	/* The window of drive voltages in which the glass is clear */
	u32 min_mv, max_mv;
	bool negative;
	/* The first segment is on the right; the first common is at the bottom. */
	bool mirror_x, mirror_y;
	/* Square glass whose rows and columns change places, after any mirroring */
	bool transposed;
	/* The first common is in the middle. */
	bool swap_halves;
	/* Columns on one chip, where several stand side by side */
	u32 chip_width;
	/* One row of characters, all on the first eight commons */
	bool one_line;
};

/* A kind of panel and its wiring. Its name is that of scripts/vm --board. */
struct sim_board {
	const char *name;
	const struct sim_chip *chip;
	const struct sim_bus *bus;
	/* SIM_FIGURES limits, or NULL */
	const struct sim_limit *timing;
	const struct sim_glass *glass;
	/* The panel's pins that are connected, besides backlight and supply */
	u32 pins;
	/* The first I2C address */
	u8 address;
	/* The host may read, through a level shifter, and must obey the status. */
	bool polled;
};

enum sim_rom { ROM_A00, ROM_A02, ROM_0B };

enum sim_i2c_host { I2C_IDEAL, I2C_BCM2835, I2C_BCM2711 };

struct sim_options {
	bool posted, sleeping, native9, no_ack, no_mangling, realtime, untimed, quick, gpio_cs;
	bool supply, fs_high, cs_low, dual_cs, rc_reset, shifter, backlight_active_low;
	bool cs_active_low, coded_cs, slow_clear, joint_function, dual_scan, ws0010;
	/* In the order of sim_chip.flags */
	bool chip_flags[SIM_CHIP_FLAGS];
	u32 max_write, early_return, transfer_us, address, i2c_hz, seed, celsius;
	/* The bias that the glass is made for, such as 9 for 1/9, or 0 if that is unknown */
	u32 bias;
	enum sim_i2c_host i2c_host;
	enum sim_rom rom;
	/* Bit numbers of RS, R/W, E, the backlight and D4 to D7 */
	u8 expander_pins[8];
	/* The GPIO at each pin, or SIM_GPIOS for none */
	u32 gpio[SIM_PINS];
};

/* All that a write to the stats file clears */
struct sim_stats {
	u64 bytes, transfers, gpio_calls, violations, reads, writes, resets, blanks, early_lights;
	u64 bus_ns, busy_ns, sim_ns, first_byte_ns, first_change_ns;
	u64 bytes_before_change, rs_high_bytes, level_changes, rests, least_rest_ns;
	u64 credited_at_start, spent_at_start, own_at_start, started;
};

struct sim_faults {
	bool absent, stuck, tear, noisy_status;
	u32 fail_after, fail;
	const char *last_glitch;
};

enum sim_cycle { CYCLE_NONE, CYCLE_WRITE, CYCLE_READ };

/* One chip's view of the parallel bus */
struct sim_strobe {
	enum sim_cycle cycle, last;
	u64 lead, trail;
	u8 output;
	/* The last strobe completed a byte. */
	bool wrote_byte;
};

struct sim_parallel {
	struct sim_strobe strobes[SIM_MAX_CHIPS];
	u64 rs_changed, rw_changed, cs_changed, data_changed;
	u64 enable_rose, enable_fell;
	/* A posted write that begins or ends a strobe may not have arrived yet. */
	bool edge_in_flight;
};

struct sim_serial {
	u32 shift;
	unsigned int bits;
	u64 last_clock;
	/* For early-return: the time to shift out the last word, and the delay total before it */
	u64 shifter_ns, asked_before;
	/* The I2C control byte in force, and whether one comes next */
	u8 control;
	bool control_next;
};

struct sim_vcd {
	struct sim_vcd_sample *samples;
	unsigned int count;
	bool recording;
};

struct sim_panel {
	struct device *dev;
	const char *label;
	const struct sim_board *board;
	const struct sim_chip *chip;
	struct sim_glass glass;
	struct sim_options opt;
	/* The number of controllers on the panel */
	unsigned int units;
	/* The pins that exist, and their levels when nothing drives them */
	u32 wired, straps;
	/* The switch on each GPIO, or NULL */
	struct sim_switch *switches[SIM_GPIOS];

	/* Protects everything below. */
	spinlock_t lock;
	u64 entered;

	struct sim_clock clock;
	u64 now;
	/* How much longer the last posted GPIO write may take to reach its pin */
	u64 in_flight_ns;

	/* The levels that the host and the straps make, and the pins that a GPIO drives */
	u32 pins, driven;
	struct sim_parallel parallel;
	struct sim_serial serial;

	void *state;
	struct rnd_state random;
	u64 powered_at, reset_changed, busy_until[SIM_MAX_CHIPS];
	/* For a chip that limits the time from a command to the next byte */
	u64 last_command;
	bool was_reset, seen_busy[SIM_MAX_CHIPS], showing;

	struct sim_faults faults;
	struct sim_vcd vcd;
	struct sim_stats stats;
	char violations[SIM_KEPT_VIOLATIONS][112];
};

static inline bool sim_pin(const struct sim_panel *p, enum sim_pin pin)
{
	return p->pins & BIT(pin);
}

static inline bool sim_select_high(const struct sim_panel *p)
{
	return p->board->bus->select_high && !p->opt.cs_active_low && !p->opt.coded_cs;
}

static inline bool sim_connected(const struct sim_panel *p)
{
	return sim_pin(p, PIN_VDD) && !p->faults.absent;
}

static inline const struct sim_strobe *sim_driving_chip(const struct sim_panel *p)
{
	unsigned int unit;

	for (unit = 0; unit < p->units; unit++)
		if (p->parallel.strobes[unit].cycle == CYCLE_READ && sim_connected(p))
			return &p->parallel.strobes[unit];
	return NULL;
}

/* The levels on the wires, with what a chip drives onto them. */
static inline u32 sim_parallel_levels(const struct sim_panel *p)
{
	const struct sim_strobe *strobe = sim_driving_chip(p);

	return strobe ? (p->pins & ~DATA_PINS) | strobe->output : p->pins;
}

/* A random number below @limit */
static inline u32 sim_random(struct sim_panel *p, u32 limit)
{
	return prandom_u32_state(&p->random) % limit;
}

static inline void sim_set_dot(u8 *row, unsigned int x)
{
	row[x / 8] |= 0x80 >> (x % 8);
}

static inline unsigned int sim_pitch(const struct sim_panel *p)
{
	return DIV_ROUND_UP(p->glass.width, 8);
}

static inline unsigned int sim_cells(const struct sim_panel *p)
{
	return p->glass.width / CELL_WIDTH * (p->glass.height / CELL_HEIGHT);
}

/* boards.c, options.c */
const struct sim_board *sim_find_board(const char *name);
void sim_default_wiring(struct sim_panel *p);
int sim_parse_options(struct sim_panel *p);

/* panel.c */
unsigned long sim_enter(struct sim_panel *p) __acquires(&p->lock);
void sim_leave(struct sim_panel *p, unsigned long flags) __releases(&p->lock);
void sim_charge(struct sim_panel *p, u32 ns);
void sim_wire_time(struct sim_panel *p, u64 ns);
void sim_sleep_wire_time(struct sim_panel *p, u64 ns);
__printf(3, 4) void sim_violation(struct sim_panel *p, const char *symbol, const char *fmt, ...);
void sim_too_short(struct sim_panel *p, const struct sim_limit *limit, u64 ns);
void sim_undefined_opcode(struct sim_panel *p, u8 opcode);
void sim_power_up(struct sim_panel *p);
void sim_set_pins(struct sim_panel *p, u32 pins, u32 driven);
bool sim_write(struct sim_panel *p, unsigned int unit, bool rs, u8 value);
void sim_store(struct sim_panel *p, u8 *ram, u8 value);
u8 sim_read(struct sim_panel *p, unsigned int unit, bool rs);
void sim_watch_glass(struct sim_panel *p);
bool sim_draw(struct sim_panel *p, unsigned int y, u8 *row);
void sim_light_came_on(struct sim_panel *p);
void sim_busy_for(struct sim_panel *p, unsigned int unit, u32 ns);
bool sim_refuse_if_busy(struct sim_panel *p, unsigned int unit);
bool sim_poll_busy(struct sim_panel *p, unsigned int unit);

static inline void sim_check(struct sim_panel *p, const struct sim_limit *limit, u64 ns)
{
	if (unlikely(ns < limit->ns))
		sim_too_short(p, limit, ns);
}

static inline void sim_check_since(struct sim_panel *p, enum sim_figure figure, u64 since)
{
	sim_check(p, &p->board->timing[figure], p->now - since);
}

/* fault.c */
int sim_fault_command(struct sim_panel *p, char *command);
void sim_fault_show(struct seq_file *m, struct sim_panel *p);
int sim_transfer_fault(struct sim_panel *p, unsigned int *len);

/* vcd.c */
int sim_vcd_record(struct sim_panel *p, bool on);
void sim_vcd_sample(struct sim_panel *p, u64 time);
void sim_vcd_serial(struct sim_panel *p, u64 time, bool sck, bool sda);
extern const struct seq_operations sim_vcd_seq_ops;
void sim_vcd_free(void *panel);

/* debugfs.c */
int sim_debugfs_add(struct sim_panel *p, struct dentry *root);

/* The hosts */
int sim_gpio_add(struct sim_panel *p, struct fwnode_handle *node);
int sim_spi_add(struct sim_panel *p, struct fwnode_handle *node);
int sim_i2c_add(struct sim_panel *p, struct fwnode_handle *node);

/* Switches on the GPIO host */
int sim_switches_add(struct sim_panel *p, struct fwnode_handle *node);
bool sim_switch_level(struct sim_switch *sw);
int sim_switch_irq(const struct sim_switch *sw);
int sim_switch_command(struct sim_panel *p, char *text);

/* The front ends */
extern const struct sim_bus sim_parallel_bus, sim_shared_enable_bus, sim_spi8_bus, sim_spi9_bus;
extern const struct sim_bus sim_i2c_pair_bus, sim_i2c_control_bus, sim_backpack_bus;
extern const struct sim_bus sim_spi8_either_idle_bus, sim_i2c_readable_bus;
void sim_parallel_changed(struct sim_panel *p, u32 changed);
void sim_parallel_abort(struct sim_panel *p);
bool sim_parallel_sample(struct sim_panel *p, enum sim_pin pin);

/* Each chips/NAME.c defines sim_NAME_boards[], ended by an empty entry. Kbuild lists them. */
#define SIM_FAMILY(family)	sim_##family##_boards[]
extern const struct sim_board SIM_FAMILIES;
#undef SIM_FAMILY

/* cgrom.c */
u8 sim_cgrom_row(enum sim_rom rom, u8 code, unsigned int y);

#endif
