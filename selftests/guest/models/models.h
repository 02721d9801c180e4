/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GUEST_MODELS_H
#define GUEST_MODELS_H

#include "../lib/util.h"

#define RIG_GPIOS	28

/* A board with no driver, reached through /dev/gpiochipN, spidev and i2c-dev. */
struct rig {
	char instance[32];
	struct rig *previous;
	int gpio_chip, lines[RIG_GPIOS], spi[2], i2c, delay;
	bool output[RIG_GPIOS];

	/* Each test starts with these cleared. */
	struct {
		u32 spi_hz, spi_mode, spi_bits, spi_cs, spi_delay_us;
		bool spi_receives;
		/* A bit for each message of a transfer */
		u32 ignore_nak;
		/* How many times an I2C transfer holds its message, if more than once */
		u32 i2c_messages;
		/* Violations that the script has accounted for */
		int expected;
	} test;
};

/* rig.c: a call returns 0, a level or a byte, or a negative errno if it fails. */
void rig_open(struct rig *rig);
const char *rig_path(const struct rig *rig, const char *file);
int rig_gpio(const struct rig *rig, const char *pin);
int rig_drive(struct rig *rig, int gpio, bool level);
int rig_release(struct rig *rig, int gpio);
int rig_sense(struct rig *rig, int gpio);
int rig_delay(const struct rig *rig, const char *function, long long amount);
int rig_spi(const struct rig *rig, const unsigned int *words, int count);
int rig_i2c(const struct rig *rig, unsigned int address, bool read, u8 *bytes, int count);

/* failure.c: every function below that returns false has given its reason to fail(). */
bool fail(const char *fmt, ...);

/* The reason of the last fail(), and the errno behind it, if any */
extern char failure[1024];
extern int failure_errno;

/* observe.c */
long long evaluate(const struct rig *rig, const char *expression);
const char *unexpected_violations(const struct rig *rig);
bool expect_violation(struct rig *rig, const char *text);
bool mark(struct rig *rig);
bool expect_glass(struct rig *rig, const char *relation);
bool expect_dots(struct rig *rig, const char *where);
bool expect_text(struct rig *rig, const char *text);
bool expect_faults(struct rig *rig, const char *text);

/* vcd.c */
bool expect_wave(struct rig *rig, const char *wave);

/* script.c */
void script_define(const char *name, const char *words);
bool script_run(struct rig *rig, const char *words, const char *argument);

#endif
