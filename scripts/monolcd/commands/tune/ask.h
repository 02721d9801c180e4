/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A dialogue on standard input and output. Each function that waits for input exits the program at
 * the end of the input, or on a signal such as Ctrl-C. After ask_begin() those signals are blocked,
 * so they cannot end the program at any other moment.
 */
#ifndef ASK_H
#define ASK_H

#include <stdbool.h>

#define NO_KEY		(-1)
#define FOR_EVER	(-1)

enum { ARROW_UP = 256, ARROW_DOWN, ARROW_RIGHT, ARROW_LEFT };

void ask_begin(void);

/* The line that the user answers with, trimmed. */
const char *ask_line(const char *question);

/* Ask until the answer starts with one of @choices, and return that. */
char ask_choice(const char *question, const char *choices);

/*
 * Ask until the answer is a size within the limits @widths and @heights, such as "8-40". If the
 * answer is empty, change nothing and return false.
 */
bool ask_size(const char *question, int *width, int *height, const char *widths,
	      const char *heights);

/* Put a question that is answered by single keys. */
void ask_for_keys(const char *question);

/* Show @status under the question, and wait up to @ms for a key. Enter is '\n'. */
int ask_key(const char *status, int ms);

#endif
