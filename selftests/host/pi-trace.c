// SPDX-License-Identifier: GPL-2.0-only
/*
 * pi-trace uc1601|st7567s|st7920 <TRACE >PBM
 *
 * Reads QEMU's trace of a Pi 3, and draws the dots that the chip would drive, by segment and
 * common. The chip is wired as its overlay's default says. This program knows only the commands
 * that place a picture, and shares no code with the drivers or the simulator.
 */
#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* Registers of the BCM2837 */
#define GPSET0		0x3f20001c
#define GPCLR0		0x3f200028
#define SPI0_FIFO	0x3f204004
#define SPI0_CLK	0x3f204008

#define SELECT_PIN	0x00000100	/* GPIO 8 */
#define DC_PIN		0x01000000	/* GPIO 24 */
#define I2C_ADDRESS	0x3f

#define ROWS		64
#define SEGMENTS	132

static bool ram[ROWS][256];
static unsigned int row, column, start_line;
static bool display_on, is_st7920, graphic_on;

/* The UC1601 and the ST7567S */
static void page_byte(bool data, unsigned int byte)
{
	static bool is_operand;

	if (data) {
		for (int bit = 0; bit < 8 && column < SEGMENTS; bit++)
			ram[row + bit][column] = byte >> bit & 1;
		column++;
	} else if (is_operand || byte == 0x81 || byte == 0xf8) {
		is_operand = !is_operand;
	} else if (byte < 0x10) {
		column = (column & 0xf0) | byte;
	} else if (byte < 0x20) {
		column = (column & 0x0f) | (byte & 0x0f) << 4;
	} else if ((byte & 0xc0) == 0x40) {
		start_line = byte & 0x3f;
	} else if ((byte & 0xf8) == 0xb0) {
		row = 8 * (byte & 7);
	} else if ((byte & 0xfe) == 0xae) {
		display_on = byte & 1;
	}
}

static void st7920_byte(bool data, unsigned int byte)
{
	static bool extended, has_row;

	if (data) {
		for (int bit = 7; bit >= 0; bit--)
			ram[row][column++ % 256] = byte >> bit & 1;
	} else if ((byte & 0xe0) == 0x20) {
		extended = byte & 4;
		if (extended)
			graphic_on = byte & 2;
	} else if (!extended) {
		if ((byte & 0xf8) == 0x08)
			display_on = byte & 4;
	} else if (byte & 0x80) {
		if (has_row)
			column = 16 * (byte & 0x0f);
		else
			row = byte & 0x3f;
		has_row = !has_row;
	} else if (byte & 0x40) {
		start_line = byte & 0x3f;
	}
}

/* Byte @index since the chip was selected: first a start byte, then a nibble in each byte. */
static void st7920_serial(unsigned int index, unsigned int byte)
{
	static unsigned int start, high;

	if (index ? byte & 0x0f : (byte & 0xfd) != 0xf8)
		errx(1, "0x%02x cannot be byte %u of a transfer", byte, index);

	if (!index)
		start = byte;
	else if (index % 2)
		high = byte;
	else
		st7920_byte(start & 2, high | byte >> 4);
}

/* Returns the smallest clock divider with which a byte was sent. */
static unsigned int read_spi(void)
{
	unsigned int pins = 0, index = 0, divider = 0, least = 65536, address, value;
	char line[256];

	while (fgets(line, sizeof(line), stdin)) {
		if (sscanf(line, "memory_region_ops_write cpu %*d mr %*s addr %x value %x",
			   &address, &value) != 2)
			continue;

		if (address == GPSET0 || address == GPCLR0) {
			pins = address == GPSET0 ? pins | value : pins & ~value;
			if (value & SELECT_PIN)
				index = 0;
		} else if (address == SPI0_CLK) {
			divider = value;
		} else if (address == SPI0_FIFO) {
			if (!!(pins & SELECT_PIN) != is_st7920)
				errx(1, "0x%02x was sent while the chip was not selected", value);
			if (divider && divider < least)
				least = divider;

			if (is_st7920)
				st7920_serial(index++, value);
			else
				page_byte(pins & DC_PIN, value);
		}
	}
	return least;
}

/* A message is one control byte, then only commands or only data. */
static void read_i2c(void)
{
	unsigned int address, byte;
	int control = -1;
	char line[256];

	while (fgets(line, sizeof(line), stdin)) {
		if (!strncmp(line, "i2c_event ", strlen("i2c_event ")))
			control = -1;
		if (sscanf(line, "i2c_send send(addr:%x) data:%x", &address, &byte) != 2 ||
		    address != I2C_ADDRESS)
			continue;

		if (control >= 0)
			page_byte(control, byte);
		else if (byte & ~0x40)
			errx(1, "0x%02x is not the control byte of a burst", byte);
		else
			control = byte;
	}
}

/* The ST7920 has 32 commons, so the lower half of its glass has segments 128 to 255. */
static bool dot(unsigned int x, unsigned int y)
{
	if (is_st7920)
		return graphic_on && ram[(y % 32 + start_line) % ROWS][x + y / 32 * 128];
	return ram[(y + start_line) % ROWS][x];
}

int main(int argc, char **argv)
{
	const char *chip = argc == 2 ? argv[1] : "";
	unsigned int width;

	is_st7920 = !strcmp(chip, "st7920");
	width = is_st7920 ? 128 : SEGMENTS;

	puts("P1");
	if (is_st7920 || !strcmp(chip, "uc1601"))
		printf("# least divider: %u\n", read_spi());
	else if (!strcmp(chip, "st7567s"))
		read_i2c();
	else
		errx(2, "usage: pi-trace uc1601|st7567s|st7920 <TRACE >PBM");

	printf("%u %u\n", width, ROWS);
	for (unsigned int y = 0; y < ROWS; y++)
		for (unsigned int x = 0; x < width; x++)
			puts(display_on && dot(x, y) ? "1" : "0");
	return 0;
}
