// SPDX-License-Identifier: GPL-2.0-only
/* Parses a board's Value Change Dump, strictly, and lists the changes of one signal. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models.h"

/* Parses the header. Notes each signal's code in @declared, and returns the code of @signal. */
static char parse_header(char **rest, const char *signal, bool *declared)
{
	bool nanoseconds = false;
	char *line, name[16], code, found = 0;

	while ((line = strsep(rest, "\n")) && strcmp(line, "$enddefinitions $end")) {
		if (*line != '$' || !strstr(line, " $end"))
			return fail("'%s' is not a declaration", line);
		nanoseconds |= !strcmp(line, "$timescale 1 ns $end");
		if (sscanf(line, "$var wire 1 %c %15s", &code, name) != 2)
			continue;
		if (declared[(u8)code])
			return fail("two signals have the code %c", code);
		declared[(u8)code] = true;
		if (!strcmp(name, signal))
			found = code;
	}
	if (!line || !nanoseconds || !found)
		return fail("the header lacks its end, its time scale or %s", signal);
	return found;
}

bool expect_wave(struct rig *rig, const char *wave)
{
	const char *changes = strchrnul(wave, ':');
	static char file[65536];
	char *rest = file, *line, seen[512] = "", code;
	bool declared[256] = { false };
	long long time = -1;

	read_file(rig_path(rig, "vcd"), file, sizeof(file));
	code = parse_header(&rest, strndupa(wave, changes - wave), declared);
	if (!code)
		return false;

	while ((line = strsep(&rest, "\n")) && *line) {
		size_t used = strlen(seen);

		if (*line == '#' && atoll(line + 1) > time)
			time = atoll(line + 1);
		else if (time < 0 || !strchr("01", *line) || !declared[(u8)line[1]] || line[2])
			return fail("'%s' cannot follow time %lld", line, time);
		else if (line[1] == code)
			snprintf(seen + used, sizeof(seen) - used, "%c%c@%lld", used ? ',' : ':',
				 *line, time);
	}
	return !strcmp(seen, changes) || fail("the wave is %s", seen);
}
