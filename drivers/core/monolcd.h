/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Helper for monochrome LCD controllers: all that a controller's driver sees.
 */

#ifndef MONOLCD_H
#define MONOLCD_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "../bus/bus.h"
#include "../bus/property.h"
#include "../plan/plan.h"
#include "../text/cells.h"

/**
 * struct monolcd - a panel
 * @dev: its device
 * @desc: the kind of panel that its compatible names
 * @module: the older name of @desc
 * @bus: its bus
 * @priv: &monolcd_controller.priv_size zeroed bytes for the controller
 * @reset: reset line, if one is wired
 * @width: pixels across the glass. It starts as that of @desc. The controller's
 *	probe may change this field and all those below it.
 * @height: pixels down the glass
 * @contrast: current contrast
 * @max_contrast: highest contrast, or 0 if software cannot set the contrast
 * @ram: layout of a graphic chip's RAM
 * @cost: how long each operation takes, for the planner. It starts with the bus's times.
 * @chips: how many chips drive the glass. If probe leaves it 0, it follows from @ram.
 * @brightness: if the dots glow, the level of the panel's backlight device, up to 255
 */
struct monolcd {
	struct device *dev;
	union {
		const struct monolcd_panel_desc *desc;
		const struct monolcd_panel_desc *module;
	};
	struct monolcd_bus *bus;
	void *priv;
	struct gpio_desc *reset;
	u32 width;
	u32 height;
	u32 contrast;
	u32 max_contrast;
	struct monolcd_ram ram;
	struct monolcd_cost cost;
	unsigned int chips;
	u32 brightness;
};

/**
 * enum monolcd_setting_id - a number that can change while the panel runs
 * @MONOLCD_BIAS_RATIO: the denominator of the bias
 * @MONOLCD_REGULATOR_RATIO: the gain of the voltage regulator, in tenths
 * @MONOLCD_TEMP_COMPENSATION: which of the chip's temperature coefficients applies
 * @MONOLCD_COLUMN_OFFSET: &monolcd_ram.first_column
 * @MONOLCD_FIRST_ROW: the first common that the glass uses; usually &monolcd_ram.first_row
 * @MONOLCD_COM_SEQUENTIAL: 1 if the rows take the commons in sequence, and 0 if they
 *	take them from two banks in turn
 * @MONOLCD_COM_SWAP: 1 if those two banks change places
 */
enum monolcd_setting_id {
	MONOLCD_BIAS_RATIO,
	MONOLCD_REGULATOR_RATIO,
	MONOLCD_TEMP_COMPENSATION,
	MONOLCD_COLUMN_OFFSET,
	MONOLCD_FIRST_ROW,
	MONOLCD_COM_SEQUENTIAL,
	MONOLCD_COM_SWAP,

	/* private: the core adds these itself */
	MONOLCD_CONTRAST,
	MONOLCD_INVERT,
	MONOLCD_FLIP_HORIZONTAL,
	MONOLCD_FLIP_VERTICAL,
	MONOLCD_ROTATION,
	MONOLCD_EXTRA_DELAY,
	MONOLCD_KEEP_ON_HALT,
	MONOLCD_NUM_SETTINGS
};

/**
 * struct monolcd_controller - a chip
 * @timing_8080: times on an 8080 bus, or NULL if it has none
 * @timing_6800: times on a 6800 bus, or NULL if it has none
 * @spi_max_hz: highest SPI clock
 * @spi_dc_hold_ns: last clock to a change of the D/C line
 * @command_high: the register select line is high for commands, not for data
 * @has_status: the chip can be polled, by @ready or by &monolcd_transfer.ready
 * @has_four_bit: it works with four data lines
 * @reset_wait_us: wait after the reset pulse
 * @discharge_ms: wait between @sleep and switching the supply off
 * @priv_size: size of &monolcd.priv
 * @probe: read the chip's properties and complete the &struct monolcd. The
 *	supply may still be off, so this must not use the bus.
 * @max_contrast: optional; the highest contrast that keeps the drive voltage
 *	within the chip's limit at the present settings. The core keeps
 *	&monolcd.max_contrast equal to it, and refuses any change that would
 *	leave the contrast above it.
 * @reset: bring a chip in any state, or just powered, to a blank and known one
 * @configure: write every register except the start line, the write pointer and display
 *	enable. Each refresh of a running panel calls this too, so it must not blank the
 *	glass, and must cope with a command that was cut short.
 * @write: graphic chips: send one run, which is an address and the bytes to write from there
 * @scroll: graphic chips: set the start line. It is not called if &monolcd_ram.fixed is set.
 * @flush: other chips, in place of @write and @scroll: show the chip's frame, a
 *	bitmap (see plan/bitmap.h) in which a set bit is a driven dot. If @all is set,
 *	the chip's RAM is unknown and must be written in full. That is the case after
 *	any failure, and after @configure unless there is a @refresh.
 * @show: enable the display
 * @sleep: disable the display and save what power the chip can
 * @refresh: optional, with @flush: rewrite one slice of the chip's RAM, which
 *	should take a millisecond or two. Slices count from 0, and a @flush may come
 *	between any two. Return 1 if more slices follow, 0 after the last, or an error.
 * @spi: how commands and data are told apart on SPI
 * @busy_us: how long the chip is busy after a byte, if that is the same for all
 *	bytes. The bus waits that long by itself, and "data-delay-us" can change the time.
 * @ready: with @busy_us and @has_status: true if a status byte says "not busy"
 * @status_mask: the bits of the status that @ready looks at, or 0 for all
 * @glows: the dots give light, as on an OLED. @show must then apply &monolcd.brightness,
 *	and leave the glass dark if that is 0. The core also calls it after each change.
 *
 * Switching on is @reset, @configure, a whole frame and @show. A refresh is the
 * same without @reset, and with the frame in slices. The methods may sleep, and
 * never run at the same time.
 */
struct monolcd_controller {
	const struct monolcd_timing *timing_8080;
	const struct monolcd_timing *timing_6800;
	u32 spi_max_hz;
	u32 spi_dc_hold_ns;
	bool command_high;
	bool has_status;
	bool has_four_bit;
	u32 reset_wait_us;
	u32 discharge_ms;
	size_t priv_size;

	int (*probe)(struct monolcd *lcd);
	u32 (*max_contrast)(struct monolcd *lcd);
	int (*reset)(struct monolcd *lcd);
	int (*configure)(struct monolcd *lcd);
	int (*write)(struct monolcd *lcd, const struct monolcd_run *run);
	int (*scroll)(struct monolcd *lcd, unsigned int start_line);
	int (*flush)(struct monolcd *lcd, const u8 *frame, bool all);
	int (*show)(struct monolcd *lcd);
	int (*sleep)(struct monolcd *lcd);
	int (*refresh)(struct monolcd *lcd, unsigned int slice);

	enum monolcd_spi_framing spi;
	u32 busy_us;
	bool (*ready)(u8 status);
	u8 status_mask;
	bool glows;
};

/**
 * struct monolcd_panel_desc - a chip with its glass; the data of a compatible
 * @controller: the chip
 * @variant: for the controller's own use
 * @i2c: how commands and data are told apart on I2C
 * @width: pixels across
 * @height: pixels down
 * @width_mm: width of the active area, or 0 if unknown
 * @height_mm: height of the active area, or 0 if unknown
 * @frame_rate: frames per second on the glass
 * @negative: a driven dot looks bright
 * @invert: default of the invert setting
 * @mirror_x: the chip's first column is on the right of the upright glass
 * @mirror_y: the chip's first row is at the bottom of the upright glass
 * @first_column: the lowest segment that the glass is bonded to
 */
struct monolcd_panel_desc {
	const struct monolcd_controller *controller;
	const void *variant;
	enum monolcd_i2c_framing i2c;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	u8 frame_rate;
	bool negative;
	bool invert;
	bool mirror_x;
	bool mirror_y;
	u8 first_column;
};

/* Drivers that were written against an earlier release use this name. */
#define monolcd_module monolcd_panel_desc

/**
 * struct monolcd_driver - a controller's drivers on all its buses
 * @name: their name
 * @of_match: compatibles, each with a &struct monolcd_panel_desc as its data
 * @spi_ids: the compatibles without their vendors, or NULL if there is no SPI
 * @has_i2c: at least one of the compatibles has I2C
 */
struct monolcd_driver {
	const char *name;
	const struct of_device_id *of_match;
	const struct spi_device_id *spi_ids;
	bool has_i2c;

	/* private: */
	struct platform_driver parallel;
	struct spi_driver spi;
	struct i2c_driver i2c;
};

int monolcd_driver_register(struct monolcd_driver *driver, struct module *owner);
void monolcd_driver_unregister(struct monolcd_driver *driver, struct module *owner);

#define module_monolcd_driver(driver) \
	module_driver(driver, monolcd_driver_register, monolcd_driver_unregister, THIS_MODULE)

int monolcd_read_size(struct monolcd *lcd, u32 max_width, u32 max_height);
int monolcd_add_setting(struct monolcd *lcd, enum monolcd_setting_id id, const char *property,
			u32 *value, u32 min, u32 max, u32 step);
void monolcd_pulse_reset(struct monolcd *lcd);
int monolcd_wait(struct monolcd *lcd, unsigned int us);
int monolcd_write_run(struct monolcd *lcd, const struct monolcd_run *run);

/* The &monolcd_seek_t of a chip that has one opcode for each page and each column. */
static inline unsigned int monolcd_seek_by_opcodes(struct monolcd_address from,
						   struct monolcd_address to, u8 *bytes,
						   u8 set_page, u8 set_column)
{
	unsigned int len = 0;

	if (from.page != to.page)
		bytes[len++] = set_page | to.page;
	if (from.column != to.column)
		bytes[len++] = set_column | to.column;

	return len;
}

static inline int monolcd_transfer(struct monolcd *lcd, const struct monolcd_transfer *transfer)
{
	return lcd->bus->ops->write(lcd->bus, transfer);
}

/**
 * monolcd_command - send command bytes to all chips, in one transfer
 * @lcd: the panel
 * @bytes: the bytes
 *
 * Return: 0 or a negative error code.
 */
#define monolcd_command(lcd, bytes...)						\
({										\
	const u8 __bytes[] = { bytes };						\
										\
	monolcd_transfer(lcd, &(struct monolcd_transfer) {			\
		.buf = __bytes, .len = sizeof(__bytes) });			\
})

#endif
