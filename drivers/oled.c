// SPDX-License-Identifier: GPL-2.0-only
/*
 * Monochrome OLEDs on I2C or SPI: Solomon's SSD1306, SSD1309 and SSD1315, and Sino Wealth's
 * SH1106 and SH1107.
 *
 * Solomon's chips are used with page addressing, although they have other modes. Many modules
 * that are sold as SSD1306 have an SH1106, which has no other, and so they still show a picture.
 */

#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/module.h>

#include "page132.h"
#include "spec/oled.h"

#define OLED_SET_CONTRAST		0x81	/* then the brightness */
#define OLED_SEG_NORMAL			0xa0
#define OLED_SEG_REMAP			0xa1
#define OLED_ALL_PIXELS_NORMAL		0xa4
#define OLED_INVERSE_OFF		0xa6
#define OLED_SET_MULTIPLEX		0xa8	/* then the number of rows, less one */
#define OLED_DISPLAY_OFF		0xae	/* also stops the pump or converter */
#define OLED_DISPLAY_ON			0xaf
#define OLED_COM_NORMAL			0xc0
#define OLED_SET_OFFSET			0xd3	/* then the row that common 0 shows */
#define OLED_SET_CLOCK			0xd5
#define OLED_SET_PRECHARGE		0xd9
#define OLED_SET_COM_PINS		0xda
#define OLED_COM_PINS(seq, swap)	(0x02 | !(seq) << 4 | (swap) << 5)
#define OLED_SET_VCOM			0xdb
#define OLED_NOP			0xe3

#define SSD13XX_SET_ADDRESSING		0x20
#define SSD13XX_HORIZONTAL		0x00
#define SSD13XX_PAGED			0x02
#define SSD13XX_SET_COLUMNS		0x21	/* then the first and the last */
#define SSD13XX_SET_PAGES		0x22	/* then the first and the last */
#define SSD13XX_SCROLL_OFF		0x2e
#define SSD13XX_SET_SCROLL_AREA		0xa3	/* then the fixed rows and the moving ones */

#define SSD1306_SET_FADE		0x23
#define SSD1306_SET_PUMP		0x8d
#define SSD1306_PUMP_OFF		0x10
#define SSD1306_PUMP_7V5		0x14
#define SSD1306_SET_IREF		0xad
#define SSD1306_IREF_EXTERNAL		0x00
#define SSD1306_IREF_19UA		0x10
#define SSD1306_IREF_30UA		0x30
#define SSD1306_SET_ZOOM		0xd6

#define SSD1309_SET_LOCK		0xfd
#define SSD1309_UNLOCKED		0x12

#define SH110X_SET_CONVERTER		0xad
#define SH110X_CONVERTER_ON		0x8b
#define SH110X_END_READ_MODIFY_WRITE	0xee
#define SH1106_PUMP_8V			0x32
#define SH1107_VERTICAL_ADDRESSING	0x21
#define SH1107_SET_START_LINE		0xdc	/* then the line */

/* The fewest rows that Solomon's chips can scan. */
#define OLED_MIN_MULTIPLEX		16
/* The SSD1315 needs this long between its supply and the end of its reset. */
#define OLED_POWER_ON_US		20000
/* The time that the dots' supply takes to rise or fall. */
#define OLED_SUPPLY_MS			100

struct oled_commands {
	const u8 *bytes;
	size_t len;
};

#define OLED_COMMANDS(bytes...)	{ (const u8[]) { bytes }, sizeof((u8[]) { bytes }) }

/**
 * struct oled_variant - what sets one chip apart
 * @stop: switches the display off
 * @start: writes the registers that may change only while the display is off
 * @modes: writes the chip's other registers of its own, in each refresh
 * @clock: the oscillator's frequency and its divider
 * @precharge: the times for which a row is discharged and precharged
 * @vcom: the voltage on a common that is not selected. Documentation/modules/oled.rst gives the
 *	sources of these three.
 * @columns: its number of segments
 * @iref: the reference current that it can make for a module that has no resistor, or 0
 * @always_sets_iref: every such chip has the command for that, and uses it by default
 * @solomon: it can swap its banks of commons. Its small glass starts at common 0, and takes
 *	the commons in sequence if it is wide and low.
 */
struct oled_variant {
	struct oled_commands stop;
	struct oled_commands start;
	struct oled_commands modes;
	u8 clock;
	u8 precharge;
	u8 vcom;
	u8 columns;
	u8 iref;
	bool always_sets_iref;
	bool solomon;
};

struct oled {
	u32 first_row;
	u32 sequential;
	u32 swap;
	u32 internal_iref;
	u8 start_line;
};

static const char no_such_setting[] = "this chip has no such setting";

static int oled_send(struct monolcd *lcd, const struct oled_commands *commands)
{
	struct monolcd_transfer transfer = { .buf = commands->bytes, .len = commands->len };

	return transfer.len ? monolcd_transfer(lcd, &transfer) : 0;
}

/* After a glitch, the chip may be waiting for the arguments of a command. There are at most 7. */
static int oled_resync(struct monolcd *lcd)
{
	return monolcd_command(lcd, OLED_NOP, OLED_NOP, OLED_NOP, OLED_NOP, OLED_NOP, OLED_NOP,
			       OLED_NOP);
}

/*
 * The chip scans only the rows of the glass, and its offset register moves that scan to the
 * glass's commons. So the planner's &monolcd_ram.first_row stays 0.
 */
static int oled_add_first_row(struct monolcd *lcd)
{
	const struct oled_variant *variant = lcd->desc->variant;
	u32 spare = lcd->desc->height - lcd->height;
	struct oled *chip = lcd->priv;

	chip->first_row = variant->solomon ? 0 : spare / 2;

	return monolcd_add_setting(lcd, MONOLCD_FIRST_ROW, "first-row", &chip->first_row, 0,
				   spare, 1);
}

static int oled_add_swap(struct monolcd *lcd)
{
	const struct oled_variant *variant = lcd->desc->variant;
	struct oled *chip = lcd->priv;

	if (!variant->solomon)
		return monolcd_refuse(lcd->dev, "com-swap", no_such_setting);

	return monolcd_add_setting(lcd, MONOLCD_COM_SWAP, "com-swap", &chip->swap, 0, 1, 1);
}

static int oled_read_iref(struct monolcd *lcd)
{
	const struct oled_variant *variant = lcd->desc->variant;
	struct oled *chip = lcd->priv;

	if (!variant->iref)
		return monolcd_refuse(lcd->dev, "solomon,internal-iref", no_such_setting);

	/* Modules of 72x40 have no resistor for the reference current. */
	chip->internal_iref = variant->always_sets_iref || (lcd->width == 72 && lcd->height == 40);

	return monolcd_read_u32(lcd->dev, "solomon,internal-iref", 0, 1, &chip->internal_iref);
}

/* The defaults suit the usual glass of each size. */
static int oled_probe(struct monolcd *lcd)
{
	const struct oled_variant *variant = lcd->desc->variant;
	struct oled *chip = lcd->priv;
	int ret;

	ret = monolcd_read_size(lcd, variant->columns, OLED_ROWS);
	if (ret)
		return ret;

	lcd->ram = (struct monolcd_ram) {
		.pages = OLED_ROWS / 8,
		.columns = variant->columns,
		.chip_width = variant->columns,
		.first_column = (variant->columns - lcd->width) / 2,
		.seek = page132_seek,
		.hides_rows = true,
	};
	chip->sequential = variant->solomon && lcd->width > 64 && lcd->height <= 32;

	return oled_add_first_row(lcd) ?: oled_add_swap(lcd) ?: oled_read_iref(lcd) ?:
	       monolcd_add_setting(lcd, MONOLCD_COLUMN_OFFSET, "column-offset",
				   &lcd->ram.first_column, 0, variant->columns - lcd->width, 1) ?:
	       monolcd_add_setting(lcd, MONOLCD_COM_SEQUENTIAL, "com-sequential",
				   &chip->sequential, 0, 1, 1);
}

/* The supply may go next, which a lit display must not see. A reset also switches it off. */
static int oled_sleep(struct monolcd *lcd)
{
	const struct oled_variant *variant = lcd->desc->variant;
	int ret = oled_resync(lcd) ?: oled_send(lcd, &variant->stop);

	if (ret)
		monolcd_pulse_reset(lcd);

	return ret;
}

/* There is no reset command, and most I2C modules have no reset pin. */
static int oled_reset(struct monolcd *lcd)
{
	const struct oled_variant *variant = lcd->desc->variant;

	fsleep(OLED_POWER_ON_US);
	monolcd_pulse_reset(lcd);

	return oled_sleep(lcd) ?: oled_send(lcd, &variant->start) ?:
	       monolcd_wait(lcd, OLED_SUPPLY_MS * USEC_PER_MSEC);
}

static int oled_set_modes(struct monolcd *lcd)
{
	const struct oled_variant *variant = lcd->desc->variant;
	struct oled *chip = lcd->priv;
	u32 rows = lcd->desc->height;

	return oled_resync(lcd) ?: oled_send(lcd, &variant->modes) ?:
	       monolcd_command(lcd, OLED_SET_CLOCK, variant->clock,
			       OLED_SET_PRECHARGE, variant->precharge,
			       OLED_SET_VCOM, variant->vcom,
			       OLED_SET_MULTIPLEX, max(lcd->height, OLED_MIN_MULTIPLEX) - 1,
			       OLED_SET_OFFSET, (rows - chip->first_row) % rows,
			       OLED_COM_NORMAL,
			       OLED_ALL_PIXELS_NORMAL,
			       OLED_INVERSE_OFF);
}

static int oled_configure(struct monolcd *lcd)
{
	struct oled *chip = lcd->priv;

	return oled_set_modes(lcd) ?:
	       monolcd_command(lcd, OLED_SEG_REMAP,
			       OLED_SET_COM_PINS, OLED_COM_PINS(chip->sequential, chip->swap));
}

static int ssd13xx_scroll(struct monolcd *lcd, unsigned int start_line)
{
	struct oled *chip = lcd->priv;

	chip->start_line = start_line;

	return page132_scroll(lcd, start_line);
}

/*
 * The window of columns and pages also limits page addressing, but can be set only in another
 * mode. An SH1106 that is taken for an SSD1306 reads the last column and the moving rows as start
 * lines. So the very next byte puts that back, or its picture would jump in each refresh.
 */
static int ssd13xx_configure(struct monolcd *lcd)
{
	const struct oled_variant *variant = lcd->desc->variant;
	struct oled *chip = lcd->priv;
	int ret;

	ret = oled_configure(lcd) ?:
	      monolcd_command(lcd, SSD13XX_SCROLL_OFF,
			      SSD13XX_SET_ADDRESSING, SSD13XX_HORIZONTAL,
			      SSD13XX_SET_PAGES, 0, OLED_ROWS / 8 - 1,
			      SSD13XX_SET_COLUMNS, 0, OLED_COLUMNS - 1,
			      SSD13XX_SET_SCROLL_AREA, 0, OLED_ROWS,
			      PAGE132_SET_START_LINE | chip->start_line,
			      SSD13XX_SET_ADDRESSING, SSD13XX_PAGED);

	/* Older SSD1306 lack this command, and it stops the converter of an SH1106. */
	if (!ret && (chip->internal_iref || variant->always_sets_iref))
		ret = monolcd_command(lcd, SSD1306_SET_IREF,
				      chip->internal_iref ? variant->iref : SSD1306_IREF_EXTERNAL);

	return ret;
}

/* A contrast of 0 still glows on some chips, and is not allowed on others. */
static int oled_show(struct monolcd *lcd)
{
	if (!lcd->brightness)
		return monolcd_command(lcd, OLED_DISPLAY_OFF);

	return monolcd_command(lcd, OLED_SET_CONTRAST, lcd->brightness, OLED_DISPLAY_ON);
}

/*
 * The SH1107's RAM lies sideways: a column address selects a common, and a page is eight segments.
 * The start line moves along the commons, so those have to be the rows of the picture. With
 * vertical addressing, the RAM then is a ring of rows, and this is how its addresses are named:
 *
 *	planner		datasheet
 *	page		column address, 0 to 127
 *	column		page address, 0 to 15
 */
static unsigned int sh1107_seek(struct monolcd_address from, struct monolcd_address to, u8 *bytes)
{
	return page132_seek((struct monolcd_address) { from.column, from.page },
			    (struct monolcd_address) { to.column, to.page }, bytes);
}

static int sh1107_probe(struct monolcd *lcd)
{
	lcd->ram = (struct monolcd_ram) {
		.rows = SH1107_ROWS,
		.commons = SH1107_ROWS,
		.columns = OLED_COLUMNS / 8,
		.byte_width = 8,
		.seek = sh1107_seek,
	};
	lcd->cost.scroll += lcd->cost.byte;

	return monolcd_read_size(lcd, OLED_COLUMNS, SH1107_ROWS) ?:
	       oled_add_first_row(lcd) ?: oled_add_swap(lcd) ?: oled_read_iref(lcd) ?:
	       monolcd_refuse(lcd->dev, "column-offset", no_such_setting) ?:
	       monolcd_refuse(lcd->dev, "com-sequential", no_such_setting);
}

/* The planner has the leftmost dot in bit 7, and the chip has it in bit 0. */
static int sh1107_write(struct monolcd *lcd, const struct monolcd_run *run)
{
	struct monolcd_run reversed = *run;
	u8 row[OLED_COLUMNS / 8];
	unsigned int i;

	for (i = 0; i < run->len; i++)
		row[i] = bitrev8(run->data[i]);
	reversed.data = row;

	return monolcd_write_run(lcd, &reversed);
}

static int sh1107_scroll(struct monolcd *lcd, unsigned int start_line)
{
	return monolcd_command(lcd, SH1107_SET_START_LINE, start_line);
}

#define OLED_CONTROLLER				\
	.glows = true,				\
	.reset_wait_us = 10,			\
	.discharge_ms = OLED_SUPPLY_MS,		\
	.priv_size = sizeof(struct oled),	\
	.reset = oled_reset,			\
	.show = oled_show,			\
	.sleep = oled_sleep

static const struct monolcd_controller ssd13xx_controller = {
	OLED_CONTROLLER,
	.spi_max_hz = SSD13XX_MAX_SPI_HZ,
	.spi_dc_hold_ns = 15,
	.probe = oled_probe,
	.configure = ssd13xx_configure,
	.write = monolcd_write_run,
	.scroll = ssd13xx_scroll,
};

static const struct monolcd_controller sh1106_controller = {
	OLED_CONTROLLER,
	.spi_max_hz = SH110X_MAX_SPI_HZ,
	.spi_dc_hold_ns = 150,
	.probe = oled_probe,
	.configure = oled_configure,
	.write = monolcd_write_run,
	.scroll = page132_scroll,
};

static const struct monolcd_controller sh1107_controller = {
	OLED_CONTROLLER,
	.spi_max_hz = SH110X_MAX_SPI_HZ,
	.spi_dc_hold_ns = 150,
	.probe = sh1107_probe,
	.configure = oled_set_modes,
	.write = sh1107_write,
	.scroll = sh1107_scroll,
};

static const struct oled_variant ssd1306_variant = {
	.stop = OLED_COMMANDS(OLED_DISPLAY_OFF, SSD1306_SET_PUMP, SSD1306_PUMP_OFF),
	.modes = OLED_COMMANDS(SSD1306_SET_FADE, 0, SSD1306_SET_ZOOM, 0,
			       SSD1306_SET_PUMP, SSD1306_PUMP_7V5),
	.clock = 0x80, .precharge = 0xf1, .vcom = 0x30,
	.columns = OLED_COLUMNS,
	.iref = SSD1306_IREF_30UA,
	.solomon = true,
};

static const struct oled_variant ssd1315_variant = {
	.stop = OLED_COMMANDS(OLED_DISPLAY_OFF, SSD1306_SET_PUMP, SSD1306_PUMP_OFF),
	.modes = OLED_COMMANDS(SSD1306_SET_FADE, 0, SSD1306_SET_ZOOM, 0,
			       SSD1306_SET_PUMP, SSD1306_PUMP_7V5),
	.clock = 0x90, .precharge = 0x22, .vcom = 0x30,
	.columns = OLED_COLUMNS,
	.iref = SSD1306_IREF_19UA,
	.always_sets_iref = true,
	.solomon = true,
};

static const struct oled_variant ssd1309_variant = {
	.stop = OLED_COMMANDS(SSD1309_SET_LOCK, SSD1309_UNLOCKED, OLED_DISPLAY_OFF),
	.modes = OLED_COMMANDS(SSD1309_SET_LOCK, SSD1309_UNLOCKED),
	.clock = 0xa0, .precharge = 0xd3, .vcom = 0x34,
	.columns = OLED_COLUMNS,
	.solomon = true,
};

static const struct oled_variant sh1106_variant = {
	.stop = OLED_COMMANDS(OLED_DISPLAY_OFF),
	.start = OLED_COMMANDS(SH110X_SET_CONVERTER, SH110X_CONVERTER_ON),
	.modes = OLED_COMMANDS(SH110X_END_READ_MODIFY_WRITE, SH1106_PUMP_8V),
	.clock = 0x50, .precharge = 0x22, .vcom = 0x35,
	.columns = SH1106_COLUMNS,
};

static const struct oled_variant sh1107_variant = {
	.stop = OLED_COMMANDS(OLED_DISPLAY_OFF),
	.start = OLED_COMMANDS(SH110X_SET_CONVERTER, SH110X_CONVERTER_ON),
	.modes = OLED_COMMANDS(SH110X_END_READ_MODIFY_WRITE, SH1107_VERTICAL_ADDRESSING,
			       OLED_SEG_NORMAL),
	.clock = 0x50, .precharge = 0x22, .vcom = 0x35,
};

/* The default glass has all of the chip's @rows. */
#define OLED_PANEL(chip, family, rows)			\
	(&(const struct monolcd_panel_desc) {		\
		.controller = &family##_controller,	\
		.variant = &chip##_variant,		\
		.i2c = MONOLCD_I2C_CONTROL_BYTE,	\
		.width = OLED_COLUMNS,			\
		.height = rows,				\
		.frame_rate = 100,			\
		.negative = true,			\
		.mirror_y = true,			\
	})

static const struct of_device_id oled_of_match[] = {
	{ .compatible = SSD1306_COMPATIBLE, .data = OLED_PANEL(ssd1306, ssd13xx, OLED_ROWS) },
	{ .compatible = SSD1309_COMPATIBLE, .data = OLED_PANEL(ssd1309, ssd13xx, OLED_ROWS) },
	{ .compatible = SSD1315_COMPATIBLE, .data = OLED_PANEL(ssd1315, ssd13xx, OLED_ROWS) },
	{ .compatible = SH1106_COMPATIBLE, .data = OLED_PANEL(sh1106, sh1106, OLED_ROWS) },
	{ .compatible = SH1107_COMPATIBLE, .data = OLED_PANEL(sh1107, sh1107, SH1107_ROWS) },
	{ }
};
MODULE_DEVICE_TABLE(of, oled_of_match);

static const struct spi_device_id oled_spi_ids[] = {
	{ "ssd1306z" },
	{ "ssd1309z" },
	{ "ssd1315z" },
	{ "sh1106g" },
	{ "sh1107g" },
	{ }
};
MODULE_DEVICE_TABLE(spi, oled_spi_ids);

static struct monolcd_driver oled_driver = {
	.name = OLED_DRIVER,
	.of_match = oled_of_match,
	.spi_ids = oled_spi_ids,
	.has_i2c = true,
};
module_monolcd_driver(oled_driver);

MODULE_DESCRIPTION("DRM driver for SSD1306, SSD1309, SSD1315, SH1106 and SH1107 OLED controllers");
MODULE_LICENSE("GPL");
