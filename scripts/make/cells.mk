# SPDX-License-Identifier: GPL-2.0-only
# What the host tests of the cell planner and the fonts are made of.

build/host/cells: drivers/core/cells.c drivers/core/roms.c drivers/core/cells.h drivers/core/roms.h
build/host/cells build/host/fonts: | fonts
