// SPDX-License-Identifier: GPL-2.0-only
/* Tests flushes, scrolls, refreshes and failures against a minimal model of each layout of RAM. */
#include <errno.h>
#include <string.h>

#include "../../drivers/plan/layout.h"
#include "bitmap.h"
#include "ktap.h"
#include "seek.h"

#define TRANSFER_NS	10000
#define DOUBT_NS	90000
#define RAM_SIZE	8192
#define FRAME_SIZE	(MONOLCD_MAX_WIDTH / 8 * MONOLCD_MAX_HEIGHT)

#define PAGES(count, size, segments, how) \
	.pages = count, .columns = size, .chip_width = segments, .seek = how
#define ROWS(bits)	.columns = RAM_SIZE, .byte_width = bits, .seek = seek_linear
#define RING		.rows = 64, .commons = 32, .columns = 32, .byte_width = 8, .words = true, \
			.seek = seek_words

static const struct geometry {
	const char *name;
	int width, height;
	struct monolcd_ram ram;
} geometries[] = {
	{ "128x64 pages", 128, 64, { PAGES(8, 132, 132, seek_nibbles) } },
	{ "128x64 at column 4", 128, 64, { PAGES(8, 132, 132, seek_nibbles), .first_column = 4 } },
	{ "101x37 at column 7 and row 19", 101, 37,
	  { PAGES(8, 132, 132, seek_nibbles), .first_column = 7, .first_row = 19, .icon_row = 1 } },
	{ "96x65 with the icon row", 96, 65, { PAGES(8, 132, 132, seek_nibbles), .icon_row = 1 } },
	{ "72x36 with the other rows hidden", 72, 36,
	  { PAGES(8, 128, 128, seek_nibbles), .first_column = 28, .hides_rows = true } },
	{ "122x32 on two chips", 122, 32, { PAGES(4, 80, 61, seek_columns) } },
	{ "160x32 on two chips", 160, 32, { PAGES(4, 80, 80, seek_columns) } },
	{ "192x64 on three chips", 192, 64, { PAGES(8, 64, 64, seek_columns) } },
	{ "84x48 with no start line", 84, 48,
	  { PAGES(6, 84, 84, seek_columns), .runs_on = true, .fixed = true } },
	{ "128x64 folded on a ring of words", 128, 64, { RING } },
	{ "117x64 folded on a ring of words", 117, 64, { RING } },
	{ "150x32 on a ring of words", 150, 32, { RING } },
	{ "240x128 rows", 240, 128, { ROWS(8) } },
	{ "128x160 rows", 128, 160, { ROWS(8) } },
	{ "240x128 rows of sixes", 240, 128, { ROWS(6) } },
	{ "100x20 rows of sixes", 100, 20, { ROWS(6) } },
};

/* A slice of a refresh is 50 bytes. */
static const struct monolcd_cost usual_cost = {
	.byte = 20000, .seek = 50000, .run = 30000, .scroll = 70000,
};

struct panel {
	struct monolcd_plan plan;
	u8 ram[MONOLCD_MAX_CHIPS][RAM_SIZE];
	struct monolcd_address pointer[MONOLCD_MAX_CHIPS];
	int start_line;
	int calls_until_failure;
	bool overran;
	u64 spent, data_bytes, transfers;
};

static const struct geometry *geometry;
static struct monolcd_cost cost;
static struct panel panel;
static struct drm_rect reported;
static u8 *buffer, frame[FRAME_SIZE], sent[FRAME_SIZE];
static size_t buffer_size;

static int write_run(void *context __attribute__((unused)), const struct monolcd_run *run)
{
	const struct monolcd_ram *ram = &geometry->ram;
	struct monolcd_address *pointer = &panel.pointer[run->chip];
	bool fails = !--panel.calls_until_failure;
	u8 *to;

	carry_out_seek(ram->seek, run, pointer);
	if (pointer->column < 0 || pointer->column + run->len > ram->columns ||
	    (pointer->column | run->len) & ram->words) {
		panel.overran = true;
		return -ERANGE;
	}

	to = &panel.ram[run->chip][pointer->page * ram->columns + pointer->column];
	if (fails) {
		fill_random(to, run->len);
		pointer->column = below(ram->columns);
		return -EIO;
	}

	memcpy(to, run->data, run->len);
	pointer->column += run->len;
	if (ram->runs_on && pointer->column == (int)ram->columns)
		*pointer = (struct monolcd_address) { (pointer->page + 1) % ram->pages, 0 };
	panel.spent += price(&cost, run->seek_len, run->len);
	panel.data_bytes += run->len;
	panel.transfers += 1 + !!run->seek_len;
	return 0;
}

static int scroll(void *context __attribute__((unused)), unsigned int start_line)
{
	panel.overran |= geometry->ram.fixed;
	panel.start_line = start_line;
	panel.spent += cost.scroll;
	panel.transfers++;
	return --panel.calls_until_failure ? 0 : -EIO;
}

/* Where the row of glass @y starts in a RAM without pages. */
static int row_address(int y)
{
	const struct monolcd_ram *ram = &geometry->ram;

	if (!ram->rows)
		return (panel.start_line + y) * DIV_ROUND_UP(geometry->width, ram->byte_width);
	return (panel.start_line + y % ram->commons) % ram->rows * ram->columns +
	       (y < (int)ram->commons ? 0 : ram->columns / 2);
}

static bool rows_are_exact(void)
{
	int bits = geometry->ram.byte_width;

	for (int y = 0; y < geometry->height; y++)
		for (int x = 0; x < geometry->width; x++)
			if ((panel.ram[0][row_address(y) + x / bits] >>
			     (bits - 1 - x % bits) & 1) != pixel(frame, geometry->width, x, y))
				return false;
	return true;
}

/* Every output that the chip drives counts: those beside the glass must be clear. */
static bool chip_is_exact(int chip)
{
	const struct monolcd_ram *ram = &geometry->ram;
	int ring = 8 * ram->pages;

	for (int common = 0; common < ring + ram->icon_row; common++) {
		int row = common < ring ? (panel.start_line + common) % ring : ring;
		int y = common - ram->first_row;

		if (ram->hides_rows && y >= geometry->height)
			continue;
		for (int segment = 0; segment < (int)ram->chip_width; segment++) {
			int x = chip * ram->chip_width + segment - ram->first_column;
			bool inside = x >= 0 && x < geometry->width && y >= 0 &&
				      y < geometry->height;

			if ((panel.ram[chip][row / 8 * ram->columns + segment] >> row % 8 & 1) !=
			    (inside && pixel(frame, geometry->width, x, y)))
				return false;
		}
	}
	return true;
}

static bool glass_is_exact(void)
{
	if (panel.overran)
		return false;
	if (!geometry->ram.pages)
		return rows_are_exact();
	for (int chip = 0; chip * (int)geometry->ram.chip_width < geometry->width; chip++)
		if (!chip_is_exact(chip))
			return false;
	return true;
}

static const struct monolcd_plan_ops ops = { write_run, scroll };

/* The smallest rectangle that holds every change. Like a client, it sometimes reports more. */
static struct drm_rect damage(void)
{
	int width = geometry->width, stride = row_bytes(width);
	struct drm_rect rect = {};

	for (int i = 0; i < stride * geometry->height; i++)
		for (int x = i % stride * 8; frame[i] != sent[i] && x < i % stride * 8 + 8; x++)
			if (x < width && (frame[i] ^ sent[i]) & 0x80 >> x % 8)
				monolcd_rect_add(&rect, &(struct drm_rect) {
					x, i / stride, x + 1, i / stride + 1,
				});
	if (!drm_rect_visible(&rect) || !below(4)) {
		struct drm_rect more = random_rect(width, geometry->height);

		monolcd_rect_add(&rect, &more);
	}
	return rect;
}

static int flush(bool all)
{
	reported = damage();
	memcpy(sent, frame, sizeof(frame));
	panel.spent = 0;
	panel.data_bytes = 0;
	panel.transfers = 0;
	return monolcd_plan_flush(&panel.plan, frame, all ? NULL : &reported, &ops, NULL);
}

static void power_up(void)
{
	srandom(1);
	cost = usual_cost;
	panel = (struct panel) {
		.plan.ram = &geometry->ram,
		.plan.cost = &cost,
		.plan.width = geometry->width,
		.plan.height = geometry->height,
	};
	fill_random(panel.ram, sizeof(panel.ram));
	fill_random(frame, sizeof(frame));
	/* Not a byte more than the planner asks for, so that the sanitizer sees any overrun. */
	free(buffer);
	buffer_size = monolcd_plan_measure(&panel.plan);
	buffer = calloc(buffer_size, 1);
	monolcd_plan_init(&panel.plan, buffer);
	flush(false);
}

/* Moves the frame up, or down if @rows is negative. One in @sparseness new bytes has ink. */
static void scroll_frame(int rows, int sparseness)
{
	int stride = row_bytes(geometry->width), fresh = abs(rows) * stride;
	int kept = geometry->height * stride - fresh;
	u8 *start = rows > 0 ? frame + kept : frame;

	memmove(rows > 0 ? frame : frame + fresh, rows > 0 ? frame + fresh : frame, kept);
	for (int i = 0; i < fresh; i++)
		start[i] = below(sparseness) ? 0 : random();
}

static void change_frame(int step)
{
	int height = geometry->height, sparseness = step / 100 % 2 ? 40 : 1;

	if (!below(8))
		scroll_frame(below(2 * height + 1) - height, sparseness);
	else if (below(4))
		scroll_frame(step / 150 % 2 ? -8 : 6, sparseness);
	for (int i = below(4); i; i--)
		frame[below(height * row_bytes(geometry->width))] ^= 1 << below(8);
}

static bool stays_exact(bool with_failures)
{
	int failures = 0;

	for (int step = 0; step < 300; step++) {
		change_frame(step);
		panel.calls_until_failure = with_failures ? below(6) : 0;
		if (flush(false)) {
			failures++;
			panel.calls_until_failure = 0;
			change_frame(step);
			flush(false);
		}
		if (!glass_is_exact())
			return false;
	}
	return !!failures == with_failures;
}

static bool exact(void)
{
	return stays_exact(false);
}

static bool exact_after_failures(void)
{
	return stays_exact(true);
}

static bool heals(void)
{
	fill_random(panel.ram, sizeof(panel.ram));
	panel.start_line += !geometry->ram.fixed;
	return !glass_is_exact() && !flush(true) && glass_is_exact();
}

/* Runs a refresh to its end, and returns the number of slices. */
static int refresh(bool with_changes)
{
	int slices = 0, more;

	monolcd_plan_begin_refresh(&panel.plan);
	do {
		if (with_changes && !below(3)) {
			change_frame(10 * slices);
			flush(false);
		}
		slices++;
		more = monolcd_plan_refresh(&panel.plan, &ops, NULL);
	} while (more > 0);
	return more ?: slices;
}

static bool heals_between_changes(void)
{
	for (int round = 0; round < 20; round++) {
		fill_random(panel.ram, sizeof(panel.ram));
		panel.start_line += !geometry->ram.fixed;
		if (refresh(true) <= 0 || !glass_is_exact())
			return false;
	}
	return true;
}

static bool slices_are_short_and_free(void)
{
	u64 bytes, whole;
	int slices;

	flush(true);
	bytes = panel.data_bytes;
	whole = panel.spent;
	panel.spent = 0;
	slices = refresh(false) - 1;
	return panel.data_bytes == 2 * bytes && slices >= (int)bytes / 50 &&
	       panel.spent <= whole + slices * cost.run;
}

static bool identical_is_free(void)
{
	return !flush(false) && !panel.spent;
}

/* What the next flush would cost at the present start line. */
static u64 cost_without_scrolling(void)
{
	u8 *saved = memcpy(malloc(buffer_size), buffer, buffer_size);
	struct monolcd_plan plan = panel.plan;
	u64 price;

	plan.damage = (struct drm_rect) { 0, 0, geometry->width, geometry->height };
	monolcd_take_frame(&plan, frame);
	price = monolcd_pass_price(&plan, plan.start_line, ~0ULL).cost;
	memcpy(buffer, saved, buffer_size);
	free(saved);
	return price;
}

/* A detour may make one flush dearer than not scrolling, but the running total must never be. */
static bool never_loses(void (*change)(int step), int steps)
{
	long long saved = 0;

	for (int step = 0; step < steps; step++) {
		long long gain;

		change(step);
		gain = cost_without_scrolling();
		flush(false);
		gain -= panel.spent;
		saved += gain;
		if (saved < 0)
			return false;
	}
	return saved > 0;
}

static bool scrolling_never_loses(void)
{
	return never_loses(change_frame, 600);
}

/* A band that is just worth scrolling for, but not worth a rewind. */
static void move_band(int step)
{
	int stride = row_bytes(geometry->width);

	scroll_frame(8, RAND_MAX);
	if (step % (geometry->height / 8) == 0)
		fill_random(frame + (geometry->height - 6) * stride, 6 * stride);
}

static bool small_savings_buy_no_rewind(void)
{
	memset(frame, 0, sizeof(frame));
	return !flush(false) && never_loses(move_band, 40);
}

static bool finds_every_distance(void)
{
	const struct monolcd_ram *ram = &geometry->ram;
	int width = geometry->width, limit = ram->pages ? geometry->height - 16 : 17;

	for (int rows = -limit; rows <= limit; rows++) {
		int new_rows = abs(rows), most;

		power_up();
		scroll_frame(rows, 1);
		flush(false);

		/* New rows can straddle one page more than they fill. */
		most = ram->pages ? ((new_rows + 7) / 8 + 1) * width :
				    new_rows * (width / (int)ram->byte_width + 1);
		if (ram->rows)
			most = new_rows * ram->columns;
		/*
		 * On glass lower than the RAM, the rows that leave are cleared too.
		 * The icon row never scrolls, so it is rewritten.
		 */
		if (geometry->height < 8 * (int)ram->pages)
			most *= 2;
		else if (geometry->height > 8 * (int)ram->pages)
			most += ram->icon_row * width;
		if (panel.data_bytes > (u64)most || !glass_is_exact()) {
			ktap_diag("%d rows took %llu bytes", rows, panel.data_bytes);
			return false;
		}
	}
	return true;
}

/* Moves what is in @window up by 8 rows, and shows that. */
static void scroll_window(struct drm_rect window)
{
	int width = geometry->width;

	for (int y = window.y1; y < window.y2; y++)
		for (int x = window.x1; x < window.x2; x++)
			set_pixel(frame, width, x, y,
				  y + 8 < window.y2 ? pixel(frame, width, x, y + 8) : below(2));
	flush(false);
}

static bool is_scrolled(struct drm_rect window)
{
	int start_line = panel.start_line;

	scroll_window(window);
	return panel.start_line != start_line && glass_is_exact();
}

/* The still bar and the scrolling part share one strip of the scroll detection. */
static bool finds_a_scroll_beside_a_bar(void)
{
	int stride = row_bytes(geometry->width);

	for (int y = 0; y < geometry->height; y++)
		memset(frame + y * stride + 4, 0, stride - 4);
	return !flush(false) && is_scrolled((struct drm_rect) { 7, 0, 32, geometry->height });
}

static bool finds_a_scroll_beside_a_video(void)
{
	for (int y = 0; y < geometry->height; y++)
		fill_random(frame + y * row_bytes(geometry->width), 4);
	return is_scrolled((struct drm_rect) { 32, 0, geometry->width, geometry->height });
}

/* Each change is just past the write pointer, so its run may start before the damage. */
static bool small_steps_are_exact(void)
{
	scroll_frame(3, 1);
	flush(false);
	for (int x = 0; x < geometry->width; x += 1 + below(4)) {
		set_pixel(frame, geometry->width, x, 9, !pixel(frame, geometry->width, x, 9));
		if (flush(false) || !glass_is_exact())
			return false;
	}
	return true;
}

/* The series may waste a frame's worth of bytes before the detour, which writes another frame. */
static bool settles(void)
{
	struct drm_rect all = { 0, 0, geometry->width, geometry->height };
	u64 page = geometry->width, total = 0;

	scroll_frame(3, 1);
	flush(false);
	for (int step = 0; step < 12; step++) {
		scroll_window(all);
		total += panel.data_bytes;
	}
	return glass_is_exact() && panel.data_bytes <= page &&
	       total <= (12 + 2 * geometry->ram.pages + 1) * page;
}

/* Counts the detours in three rounds, each of a scroll by 2 rows and then @times scrolls by 8. */
static int detours(int times)
{
	int count = 0;

	for (int round = 0; round < 3; round++) {
		for (int step = 0; step <= times; step++) {
			scroll_frame(step ? 8 : 2, 1);
			flush(false);
			count += panel.data_bytes > 2ULL * geometry->width;
		}
	}
	return count;
}

static bool short_series_seldom_settle(void)
{
	int few = detours(2), more = detours(geometry->ram.pages + 2);

	return !few && more > 0 && more < 3;
}

static bool realigns_when_blank(void)
{
	int stride = row_bytes(geometry->width);

	scroll_frame(3, 1);
	flush(false);
	memset(frame, 0, sizeof(frame));
	flush(false);
	for (int y = 8; y < 16; y++)
		frame[y * stride] = 0xff;
	return !flush(false) && panel.data_bytes == 8 && glass_is_exact();
}

static bool took_one_seek(void)
{
	return panel.spent == price(&cost, 2, panel.data_bytes) +
			      (geometry->ram.pages - 1) * cost.run;
}

static bool one_seek_is_enough(void)
{
	return !flush(true) && took_one_seek();
}

static bool a_still_last_column_needs_no_seek(void)
{
	int stride = row_bytes(geometry->width), last = geometry->width - 1;

	for (int i = 0; i < stride * geometry->height; i++)
		frame[i] ^= i % stride == last / 8 ? ~(0x80 >> last % 8) : 0xff;
	panel.spent = 0;
	panel.data_bytes = 0;
	return !monolcd_plan_flush(&panel.plan, frame,
				   &(struct drm_rect) { 0, 0, geometry->width, geometry->height },
				   &ops, NULL) && glass_is_exact() && took_one_seek();
}

/* The area of RAM that holds a dot, and the dot's byte there. */
static int locate(int x, int y, int start_line, int *byte)
{
	const struct monolcd_ram *ram = &geometry->ram;
	int ring = 8 * ram->pages;

	if (ram->pages) {
		*byte = x;
		return (y < ring ? (start_line + y) % ring : y) / 8 * MONOLCD_MAX_CHIPS +
		       x / ram->chip_width;
	}
	*byte = row_address(y) + x / ram->byte_width;
	return ram->rows ? y % ram->commons : 0;
}

/* Counts what it takes to send the reported damage as one run an area, each with a full seek. */
static void count_plain(int start_line, u64 *bytes, u64 *transfers)
{
	struct drm_rect spans[MONOLCD_MAX_HEIGHT] = {};
	int words = geometry->ram.words, byte;
	u8 seek[MONOLCD_MAX_SEEK];

	for (int y = reported.y1; y < reported.y2; y++) {
		for (int x = reported.x1; x < reported.x2; x++) {
			int area = locate(x, y, start_line, &byte);

			monolcd_rect_add(&spans[area], &(struct drm_rect) {
				byte & ~words, 0, (byte | words) + 1, 1,
			});
		}
	}
	for (int area = 0; area < MONOLCD_MAX_HEIGHT; area++) {
		if (!drm_rect_visible(&spans[area]))
			continue;
		*bytes += spans[area].x2 - spans[area].x1 +
			  geometry->ram.seek(MONOLCD_NOWHERE, (struct monolcd_address) {}, seek);
		*transfers += 2;
	}
}

/*
 * Specks invite many short runs, a lone mark that moves invites a scroll of more bytes than
 * its damage has, and a dot just past the write pointer invites a run that starts early.
 */
static void tempt(int step)
{
	int width = geometry->width, height = geometry->height, stride = row_bytes(width);
	struct drm_rect rect = random_rect(width, height);

	switch (step / 10 % 4) {
	case 0:
		for (int i = below(60); i; i--)
			set_pixel(frame, width, rect.x1 + below(rect.x2 - rect.x1),
				  rect.y1 + below(rect.y2 - rect.y1), below(2));
		break;
	case 1:
		if (step % 10) {
			scroll_frame(below(17) - 8, RAND_MAX);
			break;
		}
		memset(frame, 0, sizeof(frame));
		for (int y = rect.y1; y < rect.y2; y++)
			set_pixel(frame, width, rect.x1, y, below(2));
		break;
	case 2:
		frame[9 * stride + step % 10 / 2] ^= 0x80 >> step % 2 * 4;
		break;
	default:
		scroll_frame(below(17) - 8, 1 + below(20));
	}
}

static void set_spi_prices(u32 byte)
{
	cost = (struct monolcd_cost) {
		.byte = byte, .seek = TRANSFER_NS, .run = TRANSFER_NS,
		.scroll = TRANSFER_NS + byte, .doubt = DOUBT_NS,
	};
}

/* Plans for SPI at 0.5 to 8 MHz, and prices each flush again for hosts from free to slowest. */
static bool never_loses_to_plain(void)
{
	double worst = 1;

	for (int step = 0; step < 400; step++) {
		u32 byte = 1000 << below(5);
		u64 plain_bytes = 0, plain_transfers = 0;
		int start_line = panel.plan.start_line;

		set_spi_prices(byte);
		/* Detours are the exception. Prevent them by a debt, and by room to scroll. */
		panel.plan.savings = 0;
		panel.plan.debt = ~0U;
		if (!geometry->ram.pages && !geometry->ram.rows &&
		    abs(start_line - panel.plan.home_line) > 24) {
			monolcd_plan_reset(&panel.plan);
			flush(true);
			continue;
		}

		tempt(step);
		if (flush(false) || !glass_is_exact())
			return false;
		count_plain(start_line, &plain_bytes, &plain_transfers);
		for (double real = 0; real <= TRANSFER_NS + DOUBT_NS; real += TRANSFER_NS) {
			double planned = panel.spent + panel.transfers * (real - TRANSFER_NS);

			worst = max(worst, planned / (plain_bytes * byte + plain_transfers * real));
		}
	}
	if (worst > 1)
		ktap_diag("a flush took %.2f times as long as the plain one", worst);
	return worst <= 1;
}

/* Three runs would be cheapest but are not safe, and the plain flush would send the whole row. */
static bool unsafe_runs_are_joined(void)
{
	struct drm_rect row = { 0, 9, 60, 10 };

	set_spi_prices(2000);
	for (int x = 16; x <= 48; x += 16)
		set_pixel(frame, geometry->width, x, 9, !pixel(frame, geometry->width, x, 9));
	panel.data_bytes = 0;
	return !monolcd_plan_flush(&panel.plan, frame, &row, &ops, NULL) && glass_is_exact() &&
	       panel.data_bytes == 33;
}

static void test(const char *name, bool (*property)(void))
{
	power_up();
	ktap_result(glass_is_exact() && property(), "%s: %s", geometry->name, name);
}

int main(void)
{
	for (size_t i = 0; i < sizeof(geometries) / sizeof(*geometries); i++) {
		geometry = &geometries[i];
		test("the glass follows random changes and scrolls", exact);
		test("a failed flush is not taken for shown", exact_after_failures);
		test("a full flush repairs RAM and the start line", heals);
		test("a refresh heals, with changes between its slices", heals_between_changes);
		test("a refresh has short slices that add no byte", slices_are_short_and_free);
		test("an identical frame costs nothing", identical_is_free);
		test("small steps to the right are exact", small_steps_are_exact);
		test("a wrong price never loses to a plain flush", never_loses_to_plain);
		if (geometry->ram.pages)
			test("runs that are not safe are joined", unsafe_runs_are_joined);
		if (geometry->ram.runs_on) {
			test("a whole frame takes one seek", one_seek_is_enough);
			test("a still last column adds no seek", a_still_last_column_needs_no_seek);
		}
		if (geometry->ram.fixed)
			continue;

		test("scrolling never costs more than not scrolling", scrolling_never_loses);
		test("a scroll by any distance writes only the new rows", finds_every_distance);
		/* A ring writes new rows whole, so it rightly does not scroll a sparse frame. */
		if (!geometry->ram.rows)
			test("a nearly empty frame loses nothing", small_savings_buy_no_rewind);
		if (!geometry->ram.rows && geometry->height >= 32)
			test("a scroll is found beside a still bar", finds_a_scroll_beside_a_bar);
		test("a scroll is found beside a video", finds_a_scroll_beside_a_video);
		if (geometry->height == 8 * (int)geometry->ram.pages) {
			test("scrolls by 8 rows settle on a page boundary", settles);
			test("short series of scrolls seldom settle", short_series_seldom_settle);
		}
		if (geometry->ram.pages)
			test("text on a cleared screen is one page", realigns_when_blank);
	}
	return ktap_done();
}
