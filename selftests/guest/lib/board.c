// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "util.h"

#define BOARDS_FILE	"/usr/local/share/boards"
#define BLANKS		" \t\n"
#define STATS_SIZE	2048
#define QUIET_POLLS	4
#define QUIET_POLL_MS	20

const char *const conversion_names[4] = { "auto", "max", "luma", "dither" };

static const char *const chip_names[] = {
	[ST7567S] = "st7567s", [T6963C] = "t6963c", [SBN1661G] = "sbn1661g", [ST7066U] = "st7066u",
	[PCD8544] = "pcd8544", [KS0108] = "ks0108", [ST7920] = "st7920", [SH1107] = "sh1107",
};

static enum chip chip_named(const char *name)
{
	for (size_t chip = OTHER_CHIP + 1; chip < ARRAY_SIZE(chip_names); chip++)
		if (!strcmp(name, chip_names[chip]))
			return chip;
	return OTHER_CHIP;
}

/* @word is KEY=NUMBER. */
static void set_figure(struct board *board, const char *word)
{
	const struct {
		const char *key;
		int *value;
	} figures[] = {
		{ "page-rows", &board->sheet->page_rows },
		{ "ring", &board->sheet->ring },
		{ "columns", &board->sheet->columns },
		{ "max-mv", &board->sheet->max_mv },
		{ "regulator", &board->sheet->regulator },
		{ "bad-bias", &board->sheet->bad_bias },
		{ "byte-ns", &board->sheet->byte_ns },
		{ "spi-byte-ns", &board->sheet->spi_byte_ns },
		{ "frame-bytes", &board->sheet->frame_bytes },
		{ "rest-us", &board->sheet->rest_us },
		{ "command-rest-us", &board->sheet->command_rest_us },
		{ "glows", &board->sheet->glows },
		{ "width", &board->glass_width },
		{ "height", &board->glass_height },
		{ "width-mm", &board->width_mm },
		{ "height-mm", &board->height_mm },
		{ "hz", &board->hz },
		{ "negative", &board->negative },
		{ "contrast", &board->contrast },
		{ "max-contrast", &board->max_contrast },
	};
	char key[16], extra;
	int number;

	require(sscanf(word, "%15[^=]=%d%c", key, &number, &extra) == 2,
		"%s: '%s' is not KEY=NUMBER", BOARDS_FILE, word);
	for (size_t i = 0; i < ARRAY_SIZE(figures); i++) {
		if (!strcmp(key, figures[i].key)) {
			*figures[i].value = number;
			return;
		}
	}
	die("%s: there is no figure named '%s'", BOARDS_FILE, key);
}

/* Takes the figures from the last "chip" and "glass" lines above the line that defines @name. */
static void read_figures(struct board *board, const char *name)
{
	char line[512], chip[512] = "", glass[512] = "", *word;
	FILE *file = fopen(BOARDS_FILE, "r");

	require(file, "cannot open %s: %m", BOARDS_FILE);
	do {
		require(fgets(line, sizeof(line), file), "%s is not the name of a board", name);
		if (!strncmp(line, "chip", 4))
			snprintf(chip, sizeof(chip), "%s", line + 4);
		if (!strncmp(line, "glass", 5))
			snprintf(glass, sizeof(glass), "%s", line + 5);
		word = strtok(line, BLANKS);
	} while (!word || strcmp(word, name));
	fclose(file);

	while ((word = strtok(NULL, BLANKS)))
		board->is_main |= !strcmp(word, "main");
	board->chip = chip_named(strtok(chip, BLANKS));
	while ((word = strtok(NULL, BLANKS)))
		set_figure(board, word);
	for (word = strtok(glass, BLANKS); word; word = strtok(NULL, BLANKS))
		set_figure(board, word);
}

const char *board_param(const struct board *board, const char *name)
{
	size_t length = strlen(name);

	for (const char *at = board->spec; (at = strchr(at, ','));) {
		if (strncmp(++at, name, length))
			continue;
		at += length;
		if (*at == '=')
			return format("%.*s", (int)strcspn(at + 1, ","), at + 1);
		if (!*at || *at == ',')
			return "";
	}
	return NULL;
}

int board_number(const struct board *board, const char *name, int otherwise)
{
	const char *value = board_param(board, name);

	if (!value)
		return otherwise;
	return *value ? strtol(value, NULL, 0) : 1;
}

static void apply_params(struct board *board)
{
	const char *conversion = board_param(board, "conversion");
	int usual_width = board->glass_width, usual_height = board->glass_height;
	bool sideways;

	if (board->chip == ST7066U) {
		board->glass_width = CELL_WIDTH * board_number(board, "cols", 16);
		board->glass_height = CELL_HEIGHT * board_number(board, "rows", 2);
	} else {
		board->glass_width = board_number(board, "width", board->glass_width);
		board->glass_height = board_number(board, "height", board->glass_height);
	}
	board->usual_size = board->glass_width == usual_width &&
			    board->glass_height == usual_height;
	/* A T6963C that scans fewer than 128 rows is slower in proportion. */
	if (board->chip == T6963C) {
		int rows = board->glass_height / (board_param(board, "sim-dual-scan") ? 2 : 1);

		board->sheet->rest_us = board->sheet->rest_us * 128 / rows;
		board->sheet->command_rest_us = board->sheet->command_rest_us * 128 / rows;
	}
	/* The default size is the BC-1602C's, and an OLED's size is not known. */
	if (board_param(board, "ws0010")) {
		board->width_mm = 0;
		board->height_mm = 0;
	}
	board->width_mm = board_number(board, "width-mm", board->width_mm);
	board->height_mm = board_number(board, "height-mm", board->height_mm);
	board->contrast = board_number(board, board->sheet->glows ? "brightness" : "contrast",
				       board->contrast);
	board->polls = strstr(board->name, "-8080rd") || board_param(board, "poll-busy");
	board->data_lines = strstr(board->name, "-4bit") ? 4 : 8;
	board->rotation = board_number(board, "rotate", 0);
	board->flip_horizontal = board_number(board, "flip-horizontal", 0);
	board->flip_vertical = board_number(board, "flip-vertical", 0);
	board->invert = board_number(board, "invert", board->chip == ST7066U);
	for (size_t i = 0; conversion && i < ARRAY_SIZE(conversion_names); i++)
		if (!strcmp(conversion, conversion_names[i]))
			board->conversion = i;

	sideways = board->rotation % 180;
	board->width = sideways ? board->glass_height : board->glass_width;
	board->height = sideways ? board->glass_width : board->glass_height;
}

void board_init(struct board *board, const char *spec)
{
	*board = (struct board){
		.spec = spec,
		.sheet = calloc(1, sizeof(*board->sheet)),
		.bus = BUS_PARALLEL,
	};
	require(board->sheet, "no memory for %s", spec);
	snprintf(board->name, sizeof(board->name), "%.*s", (int)strcspn(spec, ","), spec);
	read_figures(board, format("%.*s", (int)strcspn(spec, ".,"), spec));
	if (strstr(board->name, "-spi"))
		board->bus = BUS_SPI;
	if (strstr(board->name, "-i2c"))
		board->bus = BUS_I2C;
	apply_params(board);
}

struct board *boards_init(int count, char *const specs[])
{
	struct board *boards = calloc(count, sizeof(*boards));

	require(count > 0, "name at least one board, as for scripts/vm --board");
	require(boards, "no memory for %d boards", count);
	for (int i = 0; i < count; i++) {
		size_t length = strcspn(specs[i], ",");
		int instance = 1;

		board_init(&boards[i], specs[i]);
		boards[i].index = i;
		for (int j = 0; j < i; j++)
			instance += strcspn(specs[j], ",") == length &&
				    !strncmp(specs[i], specs[j], length);
		if (instance > 1)
			snprintf(boards[i].name + length, sizeof(boards[i].name) - length,
				 ".%d", instance);
	}
	return boards;
}

const char *board_path(const struct board *board, const char *file)
{
	return format("/run/monolcd/%s/%s", board->name, file);
}

int board_open_node(const struct board *board, const char *pattern, const char *directory)
{
	const char *node;
	glob_t found;
	int fd;

	require(!glob(board_path(board, format("device/%s", pattern)), 0, NULL, &found),
		"%s has no %s; is its driver bound?", board->name, pattern);
	node = format("%s%s", directory, strrchr(*found.gl_pathv, '/'));
	globfree(&found);
	fd = open(node, O_RDWR | O_CLOEXEC);
	require(fd >= 0, "cannot open %s of %s: %m", node, board->name);
	return fd;
}

const char *board_link(const struct board *board, const char *link)
{
	char path[PATH_MAX];

	require(realpath(board_path(board, link), path), "%s has no %s: %m", board->name, link);
	return format("%s", strrchr(path, '/') + 1);
}

const char *board_light(const struct board *board, const char *file)
{
	return format("backlight/%s/%s", board_link(board, "device"), file);
}

const char *board_contrast_file(const struct board *board)
{
	return board->sheet->glows ? board_light(board, "brightness") : "contrast";
}

const char *board_get(const struct board *board, const char *attribute)
{
	char text[128];

	read_file(board_path(board, format("device/%s", attribute)), text, sizeof(text));
	return format("%.*s", (int)strcspn(text, "\n"), text);
}

int board_set(const struct board *board, const char *attribute, const char *value)
{
	return write_file(board_path(board, format("device/%s", attribute)), value);
}

void board_set_invert(struct board *board, bool invert)
{
	must(board_set(board, "invert", invert ? "1" : "0"));
	board->invert = invert;
}

void board_set_conversion(struct board *board, enum conversion conversion)
{
	must(board_set(board, "conversion", conversion_names[conversion]));
	board->conversion = conversion;
}

static void read_stats(const struct board *board, char stats[STATS_SIZE])
{
	*stats = '\n';
	read_file(board_path(board, "sim/stats"), stats + 1, STATS_SIZE - 1);
}

static long long find_stat(const char *stats, const char *key)
{
	const char *line = strstr(stats, format("\n%s ", key));

	require(line, "there is no statistic named %s", key);
	return strtoll(strchr(line, ' '), NULL, 10);
}

long long board_stat(const struct board *board, const char *key)
{
	char stats[STATS_SIZE];

	read_stats(board, stats);
	return find_stat(stats, key);
}

void board_fault(const struct board *board, const char *command)
{
	int ret = write_file(board_path(board, "sim/fault"), command);

	require(!ret, "%s refuses the fault '%s': %s", board->name, command, strerror(-ret));
}

void board_require_no_violations(const struct board *board)
{
	long long count = board_stat(board, "violations");
	char list[300];

	if (!count)
		return;
	read_file(board_path(board, "sim/violations"), list, sizeof(list));
	die("%s: %lld violations:\n%s", board->name, count, list);
}

void board_forget_violations(const struct board *board)
{
	must(write_file(board_path(board, "sim/stats"), "0"));
}

void board_clear_stats(const struct board *board)
{
	board_require_no_violations(board);
	board_forget_violations(board);
}

static long long activity(const struct board *board)
{
	char stats[STATS_SIZE];

	read_stats(board, stats);
	return find_stat(stats, "bytes") + find_stat(stats, "transfers") +
	       find_stat(stats, "reads") + find_stat(stats, "resets");
}

void board_require_silence(const struct board *board, int ms)
{
	sleep_ms(ms);
	require(!activity(board), "%s: the bus should be silent, but carried %lld bytes",
		board->name, board_stat(board, "bytes"));
}

void board_wait_idle(const struct board *board)
{
	require(eventually(!board_stat(board, "in_use")), "%s: the driver never rests",
		board->name);
}

/*
 * Counts polls, not time. The guest's clock runs on while a busy host stalls QEMU, but each sleep
 * here lets the driver's worker start. A worker that has started may also be stalled for seconds,
 * so a silent bus is not enough: "in_use" must be 0 too.
 */
static bool stays_quiet(const struct board *board)
{
	long long before = activity(board);

	for (int i = 0; i < QUIET_POLLS; i++)
		sleep_ms(QUIET_POLL_MS);
	return !board_stat(board, "in_use") && activity(board) == before;
}

void board_wait_quiet(const struct board *board)
{
	require(eventually(stays_quiet(board)), "%s: the bus never goes quiet", board->name);
}
