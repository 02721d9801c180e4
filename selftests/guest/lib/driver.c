// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver.h"
#include "util.h"

void binding_init(struct binding *binding, const char *device)
{
	char path[PATH_MAX];

	require(realpath(device, path), "there is no %s", device);
	snprintf(binding->device, sizeof(binding->device), "%s", strrchr(path, '/') + 1);
	require(realpath(format("%s/driver", device), path), "%s has no driver", device);
	snprintf(binding->driver, sizeof(binding->driver), "%s", format("%s", path));
}

void binding_init_panel(struct binding *binding, const struct board *board)
{
	binding_init(binding, board_path(board, "device"));
}

int binding_bind(const struct binding *binding)
{
	return write_file(format("%s/bind", binding->driver), binding->device);
}

void binding_unbind(const struct binding *binding)
{
	must(write_file(format("%s/unbind", binding->driver), binding->device));
}

bool binding_is_bound(const struct binding *binding)
{
	return file_exists(format("%s/%s", binding->driver, binding->device));
}
