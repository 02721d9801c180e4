// SPDX-License-Identifier: GPL-2.0-only
/* Whatever a board's parameters are, together they must suit its glass. */
#include <string.h>

#include "lib/cases.h"
#include "lib/scene.h"

static void the_picture_fills_the_glass_upright_exact_and_clear(struct board *board)
{
	/* The test picture uses no ROM glyph, so it would not reveal a wrong ROM. */
	require(!strcmp(board_param(board, "rom") ?: "a00", board_param(board, "sim-rom") ?: "a00"),
		"%s has another ROM", board->name);
	/* Where the kind of glass is stated, white must look bright without "invert". */
	if (board_param(board, "glass"))
		board_set_invert(board, false);
	scene_require_upright(board);
}

static const struct test_case cases[] = {
	CASE(the_picture_fills_the_glass_upright_exact_and_clear),
};

int main(int argc, char **argv)
{
	return cases_main(argc, argv, cases, ARRAY_SIZE(cases));
}
