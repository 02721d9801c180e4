// SPDX-License-Identifier: GPL-2.0-only
/* Whatever a DRM client draws and however it reports it, the glass equals the reference. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "lib/cases.h"
#include "lib/scene.h"

#define MARGIN		19	/* by how much a framebuffer is larger than the panel */
#define CLIP_SIZE	27
#define MOST_CLIPS	5

/* A client whose framebuffer is awkward in every way that DRM allows. */
struct client {
	struct board *board;
	struct kms kms;
	struct buffer buffer;
	int x, y;
};

static void create_awkward(struct client *client, struct buffer *buffer, u32 format)
{
	int width = client->board->width + MARGIN, height = client->board->height + MARGIN;
	int padding = 2 * random_below(4) + !(canvas_row_bytes(format, width) % 2);

	buffer_create_padded(buffer, &client->kms, format, width, height, padding,
			     random_below(100));
}

static void commit(struct client *client, const struct rect *clips, int count)
{
	must(kms_commit(&client->kms, &(struct commit){
		.buffer = &client->buffer,
		.x = client->x,
		.y = client->y,
		.clips = clips,
		.clip_count = count,
	}));
}

static void expect(struct client *client)
{
	glass_expect(client->board, &client->buffer.canvas, client->x, client->y);
}

static void client_open(struct client *client, struct board *board, u32 format)
{
	struct canvas *canvas = &client->buffer.canvas;

	client->board = board;
	client->x = 1 + random_below(MARGIN);
	client->y = 1 + random_below(MARGIN);
	kms_open(&client->kms, board);
	create_awkward(client, &client->buffer, format);
	canvas_noise(canvas, canvas_area(canvas));
	paint_all(board, canvas, client->x, client->y);
	commit(client, NULL, 0);
	expect(client);
}

/* The clips may overlap each other, hang over the picture's edges, or miss it. */
static int scribble(struct client *client, struct rect clips[MOST_CLIPS])
{
	struct canvas *canvas = &client->buffer.canvas;
	int count = 1 + random_below(MOST_CLIPS);

	for (int i = 0; i < count; i++) {
		struct rect area = random_rect(canvas_area(canvas), CLIP_SIZE);

		/* One clip is wide, because arm64 uses NEON for 64 pixels or more. */
		if (!i) {
			area.x = random_below(canvas->width / 4);
			area.width = canvas->width - area.x - random_below(canvas->width / 4);
		}
		clips[i] = paint(client->board, canvas, client->x, client->y, area);
	}
	return count;
}

/* Flips to a new buffer. If that can hold the old pixels, only the changes are sent as damage. */
static void flip_to_format(struct client *client, u32 format)
{
	struct buffer old = client->buffer;
	struct canvas *canvas = &client->buffer.canvas;
	struct rect clips[MOST_CLIPS];
	bool was_r1 = old.canvas.format == DRM_FORMAT_R1;

	create_awkward(client, &client->buffer, format);
	if (was_r1 && is_graphic(client->board)) {
		for (int y = 0; y < canvas->height; y++)
			for (int x = 0; x < canvas->width; x++)
				canvas_set(canvas, x, y, canvas_get(&old.canvas, x, y));
		commit(client, clips, scribble(client, clips));
	} else {
		paint_all(client->board, canvas, client->x, client->y);
		commit(client, NULL, 0);
	}
	buffer_destroy(&old, &client->kms);
	expect(client);
}

static void damage_in_each_way(struct client *client)
{
	struct rect clips[MOST_CLIPS];
	int count;

	for (int round = 0; round < rounds(3); round++) {
		commit(client, clips, scribble(client, clips));
		expect(client);

		/* Two in a row, so that the second arrives while the first is being flushed. */
		for (int i = 0; i < 2; i++) {
			count = scribble(client, clips);
			must(kms_dirty(&client->kms, &client->buffer, clips, count));
		}
		expect(client);
	}

	scribble(client, clips);
	commit(client, NULL, 0);
	expect(client);

	scribble(client, clips);
	must(kms_dirty(&client->kms, &client->buffer, NULL, 0));
	expect(client);
}

static void random_damage_is_exact_in_each_format(struct board *board)
{
	size_t count = stands_for_its_chip(board) ? ARRAY_SIZE(card_formats) : 2;
	struct client client;

	client_open(&client, board, card_formats[0]);
	damage_in_each_way(&client);
	for (size_t i = 1; i < count; i++) {
		flip_to_format(&client, card_formats[i]);
		damage_in_each_way(&client);
	}
}

static void a_new_source_offset_redraws_all_whatever_the_clips(struct board *board)
{
	struct client client;

	client_open(&client, board, DRM_FORMAT_XRGB8888);
	client.x = (client.x + 1 + random_below(MARGIN)) % (MARGIN + 1);
	client.y = random_below(MARGIN + 1);
	if (!is_graphic(board))
		paint_all(board, &client.buffer.canvas, client.x, client.y);
	commit(&client, &(struct rect){ MARGIN, MARGIN, 1, 1 }, 1);
	expect(&client);
	flip_to_format(&client, DRM_FORMAT_R1);
}

static void invert_area(struct canvas *canvas, struct rect area)
{
	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			canvas_set(canvas, x, y, canvas_get(canvas, x, y) ? BLACK : WHITE);
}

static void only_damaged_pixels_are_read(struct board *board)
{
	struct canvas want = canvas_alloc(board->width, board->height);
	struct buffer buffer;
	struct kms kms;

	kms_open(&kms, board);
	buffer_create(&buffer, &kms, DRM_FORMAT_XRGB8888, board->width, board->height);
	kms_show(&kms, &buffer);
	glass_expect(board, &want, 0, 0);

	canvas_fill(&buffer.canvas, canvas_area(&want), WHITE);
	for (int round = 0; round < rounds(3); round++) {
		struct rect clip = random_rect(canvas_area(&want), CLIP_SIZE);

		canvas_fill(&want, clip, WHITE);
		must(kms_commit(&kms, &(struct commit){
			.buffer = &buffer, .clips = &clip, .clip_count = 1,
		}));
		glass_expect(board, &want, 0, 0);
	}
}

/* The seam is where the SBN1661G's two chips meet, between columns 60 and 61. */
static void edges_and_the_seam_are_in_their_places(struct board *board)
{
	int right = board->width - 1, bottom = board->height - 1;
	const struct rect lines[] = {
		{ 0, 0, 1, bottom + 1 }, { right, 0, 1, bottom + 1 },
		{ 0, 0, right + 1, 1 }, { 0, bottom, right + 1, 1 },
		{ 60, 0, 1, bottom + 1 }, { 61, 0, 1, bottom + 1 }, { 59, 3, 4, 2 },
	};
	struct buffer buffer;
	struct kms kms;

	kms_open(&kms, board);
	buffer_create(&buffer, &kms, DRM_FORMAT_R1, board->width, board->height);
	kms_show(&kms, &buffer);
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		if (lines[i].x + lines[i].width > board->width)
			continue;
		invert_area(&buffer.canvas, lines[i]);
		must(kms_dirty(&kms, &buffer, &lines[i], 1));
		glass_expect(board, &buffer.canvas, 0, 0);
	}
}

static void a_disabled_plane_is_black(struct board *board)
{
	struct canvas black = canvas_alloc(board->width, board->height);
	struct scene scene;

	scene_open(&scene, board);
	kms_show(&scene.kms, NULL);
	glass_expect(board, &black, 0, 0);
}

static void the_crtc_goes_off_and_on_with_its_plane_attached(struct board *board)
{
	struct kms_request request = { .count = 0 };
	struct scene scene;

	scene_open(&scene, board);
	kms_add_mode(&request, &scene.kms, 0, false);
	must(kms_submit(&request, &scene.kms, DRM_MODE_ATOMIC_ALLOW_MODESET));
	glass_require_asleep(board);
	scene_paint(&scene);
	scene_unblank(&scene);
}

static void a_small_framebuffer_can_be_made_but_not_shown(struct board *board)
{
	struct buffer small;
	struct scene scene;

	scene_open(&scene, board);
	buffer_create(&small, &scene.kms, DRM_FORMAT_XRGB8888, 1, 1);
	require(kms_commit(&scene.kms, &(struct commit){ .buffer = &small }) == -ENOSPC,
		"one pixel is taken for a whole picture");
	scene_expect(&scene);
}

/* zlib's CRC-32 of the picture, before it is turned or inverted. */
static u32 reference_crc(const struct client *client)
{
	struct board plain = {
		.width = client->board->width,
		.height = client->board->height,
		.glass_width = client->board->width,
		.glass_height = client->board->height,
		.conversion = client->board->conversion,
		.invert = true,
	};
	struct glass white;
	u32 crc = ~0U;

	glass_reference(&white, &plain, &client->buffer.canvas, client->x, client->y);
	for (int y = 0; y < white.height; y++) {
		for (int x = 0; x < white.width; x += 8) {
			crc ^= white.rows[y][x / 8];
			for (int bit = 0; bit < 8; bit++)
				crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
		}
	}
	return ~crc;
}

static bool next_crc_is(int data, u32 want)
{
	char line[64] = "";
	u32 frame, crc;

	return read(data, line, sizeof(line) - 1) > 0 && sscanf(line, "%x %x", &frame, &crc) == 2 &&
	       crc == want;
}

static void debugfs_has_the_crc_of_each_frame(struct board *board)
{
	struct rect clips[MOST_CLIPS];
	struct client client;
	struct stat card;
	int data;

	client_open(&client, board, DRM_FORMAT_XRGB8888);
	require(!fstat(client.kms.fd, &card), "cannot stat the card: %m");

	/* The second reader must get nothing that was meant for the first. */
	for (int reader = 0; reader < 2; reader++) {
		u32 want = reference_crc(&client);

		data = open(format("/sys/kernel/debug/dri/%u/crtc-0/crc/data", minor(card.st_rdev)),
			    O_RDONLY);
		require(data >= 0, "cannot open the CRCs: %m");
		require(next_crc_is(data, want), "the first CRC is not %08x", want);

		commit(&client, clips, scribble(&client, clips));
		want = reference_crc(&client);
		require(eventually(next_crc_is(data, want)), "the CRC never becomes %08x", want);
		close(data);

		paint_all(board, &client.buffer.canvas, client.x, client.y);
		commit(&client, NULL, 0);
	}
}

static const struct test_case cases[] = {
	CASE(random_damage_is_exact_in_each_format),
	CASE(a_new_source_offset_redraws_all_whatever_the_clips),
	CASE(only_damaged_pixels_are_read, .applies = is_graphic),
	CASE(edges_and_the_seam_are_in_their_places, .applies = is_graphic),
	CASE(a_disabled_plane_is_black),
	CASE(the_crtc_goes_off_and_on_with_its_plane_attached, .applies = stands_for_all),
	CASE(a_small_framebuffer_can_be_made_but_not_shown, .applies = stands_for_all),
	CASE(debugfs_has_the_crc_of_each_frame, .applies = stands_for_its_chip),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
