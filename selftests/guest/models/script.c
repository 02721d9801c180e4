// SPDX-License-Identifier: GPL-2.0-only
/*
 * Interprets the words of the scripts in selftests/guest/models/. Bytes are in hex.
 *
 *   WR=0  WR=z  WR?1  WR?	drive a pin, release it, expect a level, or just read it
 *   D=a5  D=z  D?a5		the same for D0-D7; H=a5 and L=a5 put a nibble on D4-D7
 *   +65  +10us  +40ms		request a delay; the first form takes an expression
 *   ~65  ~10us			the same, but rounded down to timer ticks, as a driver's delay is
 *   spi=b0:10			one transfer, as set up by period=NS, half=NS, mode=, bits=, cs=,
 *				rx=1 and delay-us=
 *   framed=f8:30:0c		the same, with each byte after the first as two padded nibbles
 *   i2c=3f:00:af  i2c?27:f0	a message to that address: messages=N of them in one transfer,
 *				and ignore-nak= has a bit for each; i2c?27 only reads
 *   fault=X  vcd=X  stats=X	write to that file
 *
 *   NAME  NAME(ARG)  a5	run a macro, with ARG for each $; a byte runs write(a5)
 *   (WORDS)  WORD*3		a group; a repeat
 *   task(WORDS)		run them in a new task
 *   other(WORDS)		run them on the previous board
 *   EIO(WORDS)			they must fail with that error
 *
 *   A==B  A<B  A>B		compare sums of numbers, stats keys, now, mark and darks
 *   violation="TEXT"		the next violation starts with TEXT; none may be left at the end
 *   mark  glass=same|changed	note the time and the glass; compare the glass with that
 *   dots=X,Y:#..#/.##.		the glass from there, # for dark, with / between rows
 *   text="AB  /CD  "		how each row of the text file starts
 *   faults="TEXT"		the fault file contains TEXT
 *   wave=WR:1@0,0@65		all the changes of a signal in the VCD
 */
#include <ctype.h>
#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models.h"

#define MAX_WORDS	2048
#define MAX_BYTES	32

static struct macro {
	char *name, *words;
} macros[256];

static bool succeeded(int ret)
{
	if (ret >= 0)
		return true;
	fail("%s", strerror(-ret));
	failure_errno = -ret;
	return false;
}

/* The macro of that name, or else a free entry */
static struct macro *find_macro(const char *name)
{
	struct macro *macro = macros;

	while (macro->name && strcmp(macro->name, name))
		require(++macro < macros + ARRAY_SIZE(macros), "too many macros");
	return macro;
}

void script_define(const char *name, const char *words)
{
	struct macro *macro = find_macro(name);

	free(macro->name);
	free(macro->words);
	*macro = (struct macro){ strdup(name), strdup(words) };
}

static int parse_hex_list(const char *text, unsigned int *values)
{
	int count = 0;
	char *end;

	do {
		require(count < MAX_BYTES, "too many bytes at %s", text);
		values[count++] = strtoul(text, &end, 16);
		require(end != text, "no byte at '%s'", text);
		text = end + 1;
	} while (*end);
	return count;
}

static bool set_pin(struct rig *rig, int gpio, const char *value, int bit)
{
	if (!strcmp(value, "z"))
		return succeeded(rig_release(rig, gpio));
	return succeeded(rig_drive(rig, gpio, strtoul(value, NULL, 16) >> bit & 1));
}

/* Sets the pins from D@first to D7 to the bits of @value from @bit up. */
static bool set_data(struct rig *rig, const char *value, int first, int bit)
{
	for (int pin = first; pin < 8; pin++, bit++)
		if (!set_pin(rig, rig_gpio(rig, "D0") + pin, value, bit))
			return false;
	return true;
}

static bool set_byte(struct rig *rig, const char *value)
{
	return set_data(rig, value, 0, 0);
}

static bool set_high_nibble(struct rig *rig, const char *value)
{
	return set_data(rig, value, 4, 4);
}

static bool set_low_nibble(struct rig *rig, const char *value)
{
	return set_data(rig, value, 4, 0);
}

static bool expect_pins(struct rig *rig, int gpio, int count, const char *value)
{
	unsigned int seen = 0;

	for (int i = 0; i < count; i++) {
		int level = rig_sense(rig, gpio + i);

		if (!succeeded(level))
			return false;
		seen |= level << i;
	}
	return !*value || seen == strtoul(value, NULL, 16) || fail("read %02x", seen);
}

static bool expect_byte(struct rig *rig, const char *value)
{
	return expect_pins(rig, rig_gpio(rig, "D0"), 8, value);
}

static bool expect_nibble(struct rig *rig, const char *value)
{
	return expect_pins(rig, rig_gpio(rig, "D4"), 4, value);
}

static bool send_spi(struct rig *rig, const char *list)
{
	unsigned int words[MAX_BYTES];

	return succeeded(rig_spi(rig, words, parse_hex_list(list, words)));
}

static bool send_framed(struct rig *rig, const char *list)
{
	unsigned int values[MAX_BYTES], words[2 * MAX_BYTES];
	int count = parse_hex_list(list, values);

	words[0] = values[0];
	for (int i = 1; i < count; i++) {
		words[2 * i - 1] = values[i] & 0xf0;
		words[2 * i] = values[i] << 4 & 0xf0;
	}
	return succeeded(rig_spi(rig, words, 2 * count - 1));
}

static bool send_i2c(struct rig *rig, const char *list)
{
	unsigned int values[MAX_BYTES];
	int count = parse_hex_list(list, values) - 1;
	u8 bytes[MAX_BYTES];

	for (int i = 0; i < count; i++)
		bytes[i] = values[i + 1];
	return succeeded(rig_i2c(rig, values[0], false, bytes, count));
}

static bool expect_i2c(struct rig *rig, const char *list)
{
	unsigned int values[MAX_BYTES];
	int count = parse_hex_list(list, values);
	u8 seen;

	require(count <= 2, "i2c? takes an address, and the byte to expect if there is one");
	return succeeded(rig_i2c(rig, values[0], true, &seen, 1)) &&
	       (count == 1 || seen == values[1] || fail("read %02x", seen));
}

static bool set_up_bus(struct rig *rig, const char *setting, const char *value)
{
	long long number = evaluate(rig, value);

	if (!strcmp(setting, "period"))
		rig->test.spi_hz = 1000000000 / number;
	else if (!strcmp(setting, "half"))
		rig->test.spi_hz = 500000000 / number;
	else if (!strcmp(setting, "mode"))
		rig->test.spi_mode = number;
	else if (!strcmp(setting, "bits"))
		rig->test.spi_bits = number;
	else if (!strcmp(setting, "cs"))
		rig->test.spi_cs = !!number;
	else if (!strcmp(setting, "rx"))
		rig->test.spi_receives = number;
	else if (!strcmp(setting, "delay-us"))
		rig->test.spi_delay_us = number;
	else if (!strcmp(setting, "messages"))
		rig->test.i2c_messages = number;
	else if (!strcmp(setting, "ignore-nak"))
		rig->test.ignore_nak = number;
	else
		return fail("no such setting");
	return true;
}

static bool write_to(struct rig *rig, const char *file, const char *text)
{
	if (!strcmp(file, "stats"))
		rig->test.expected = 0;
	return succeeded(write_file(rig_path(rig, file), text));
}

static bool request_delay(struct rig *rig, const char *amount, bool exact)
{
	char *unit;
	long long number = strtoll(amount, &unit, 10);

	if (!strcmp(unit, "us") || !strcmp(unit, "ms"))
		return succeeded(rig_delay(rig, exact ? "fsleep" : "driver-fsleep",
					   *unit == 'm' ? number * 1000 : number));
	return succeeded(rig_delay(rig, exact ? "ndelay" : "driver-ndelay",
				   evaluate(rig, amount)));
}

static bool compare(struct rig *rig, const char *left, char relation, const char *right)
{
	long long a = evaluate(rig, left), b = evaluate(rig, right);

	return (relation == '<' ? a < b : relation == '>' ? a > b : a == b) ||
	       fail("%s is %lld", left, a);
}

static const struct {
	const char *name;
	char operator;
	bool (*run)(struct rig *rig, const char *value);
} operations[] = {
	{ "D", '=', set_byte },
	{ "H", '=', set_high_nibble },
	{ "L", '=', set_low_nibble },
	{ "D", '?', expect_byte },
	{ "H", '?', expect_nibble },
	{ "spi", '=', send_spi },
	{ "framed", '=', send_framed },
	{ "i2c", '=', send_i2c },
	{ "i2c", '?', expect_i2c },
	{ "violation", '=', expect_violation },
	{ "glass", '=', expect_glass },
	{ "dots", '=', expect_dots },
	{ "text", '=', expect_text },
	{ "faults", '=', expect_faults },
	{ "wave", '=', expect_wave },
};

struct task {
	struct rig *rig;
	const char *words;
	bool passed;
};

static void *run_task(void *data)
{
	struct task *task = data;

	task->passed = script_run(task->rig, task->words, "");
	return NULL;
}

static bool call(struct rig *rig, const char *name, const char *argument)
{
	const struct macro *macro = find_macro(name);

	if (macro->name)
		return script_run(rig, macro->words, argument);
	if (!*name)
		return script_run(rig, argument, "");
	if (!strcmp(name, "mark"))
		return mark(rig);
	if (!strcmp(name, "other"))
		return script_run(rig->previous, argument, "");
	if (!strcmp(name, "task")) {
		struct task task = { .rig = rig, .words = argument };
		pthread_t thread;

		must(-pthread_create(&thread, NULL, run_task, &task));
		must(-pthread_join(thread, NULL));
		return task.passed;
	}
	if (*name == 'E') {
		if (script_run(rig, argument, ""))
			return fail("there was no error");
		return failure_errno && !strcmp(strerrorname_np(failure_errno), name);
	}
	if (isxdigit(name[0]) && isxdigit(name[1]) && !name[2])
		return call(rig, "write", name);
	return fail("no such word");
}

static char *unwrap(char *text, char last)
{
	char *end = strrchr(text, last);

	require(end && !end[1], "no closing %c in %s", last, text);
	*end = '\0';
	return text;
}

static bool run_word(struct rig *rig, char *word)
{
	char *value = word + strcspn(word, "=?<>("), operator = *value;
	int gpio;

	if (*word == '+' || *word == '~')
		return request_delay(rig, word + 1, *word == '+');
	if (operator)
		*value++ = '\0';
	if (operator == '(')
		return call(rig, word, unwrap(value, ')'));
	if (operator == '<' || operator == '>' || *value == '=')
		return compare(rig, word, operator, value + (*value == '='));
	if (*value == '"')
		value = unwrap(value + 1, '"');

	for (size_t i = 0; i < ARRAY_SIZE(operations); i++)
		if (operations[i].operator == operator && !strcmp(operations[i].name, word))
			return operations[i].run(rig, value);
	if (!operator)
		return call(rig, word, "");

	gpio = rig_gpio(rig, word);
	if (gpio >= 0)
		return operator == '?' ? expect_pins(rig, gpio, 1, value) :
					 set_pin(rig, gpio, value, 0);
	if (!strcmp(word, "fault") || !strcmp(word, "vcd") || !strcmp(word, "stats"))
		return write_to(rig, word, value);
	return set_up_bus(rig, word, value);
}

static bool repeat_word(struct rig *rig, const char *word, int length)
{
	const char *star = memrchr(word, '*', length);
	char copy[length + 1];
	int times = 1;

	if (star && star + 1 + strspn(star + 1, "0123456789") == word + length) {
		times = atoi(star + 1);
		length = star - word;
	}
	while (times--) {
		*(char *)mempcpy(copy, word, length) = '\0';
		if (!run_word(rig, copy)) {
			size_t used = strlen(failure);

			snprintf(failure + used, sizeof(failure) - used, ", in %.*s", length, word);
			return false;
		}
	}
	return true;
}

static int word_length(const char *word)
{
	int length, depth = 0;
	bool quoted = false;

	for (length = 0; word[length] && (quoted || depth || word[length] != ' '); length++) {
		quoted ^= word[length] == '"';
		if (!quoted)
			depth += (word[length] == '(') - (word[length] == ')');
	}
	return length;
}

bool script_run(struct rig *rig, const char *words, const char *argument)
{
	char text[MAX_WORDS], *end = text;
	int length;

	for (; *words; words++) {
		require(end + strlen(argument) + 1 < text + sizeof(text), "too long at %s", words);
		if (*words == '$')
			end = stpcpy(end, argument);
		else
			*end++ = *words;
	}
	*end = '\0';

	for (const char *word = text; *(word += strspn(word, " ")); word += length) {
		length = word_length(word);
		if (!repeat_word(rig, word, length))
			return false;
	}
	return true;
}
