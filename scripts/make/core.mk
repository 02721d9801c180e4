# SPDX-License-Identifier: GPL-2.0-only
#
# The pure parts of the drivers, as their host tests need them.

build/host/pixels: $(wildcard drivers/picture/*)
SCENE_PROGRAMS := $(addprefix build/host/,auto legible themed)
$(SCENE_PROGRAMS): $(wildcard drivers/picture/* selftests/host/scenes/*) | scene-packages
$(SCENE_PROGRAMS): LDLIBS += -I/usr/include/freetype2 -lfreetype -lm
build/host/runs: drivers/plan/runs.c
build/host/plan: $(wildcard drivers/plan/*)
# As in the kernel, a function in a table of operations may ignore an argument.
build/host/plan: TEST_CFLAGS += -Wno-unused-parameter
build/host/cells: $(filter-out %/module.c,$(wildcard drivers/text/*)) scripts/fonts/plain.c
build/host/cells: LDLIBS += -lunistring
build/host/cells build/host/fonts: | fonts

.PHONY: scene-packages
scene-packages:
	@$(call need,fonts-dejavu-core libfreetype-dev)
