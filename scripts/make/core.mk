# SPDX-License-Identifier: GPL-2.0-only
#
# The pure parts of the core, as their host tests need them.

build/host/pixels: drivers/core/pixels.c
build/host/runs: drivers/core/runs.c
build/host/plan: $(addprefix drivers/core/,plan.c motion.c pixels.c runs.c)
build/host/cells: $(addprefix drivers/core/,cells.c cells.h roms.c roms.h)
build/host/cells build/host/fonts: | fonts
