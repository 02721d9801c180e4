# SPDX-License-Identifier: GPL-2.0-only
#
# The Raspberry Pi overlays, and the tool that applies their parameters away from a Pi.

OVERLAY_SOURCES := $(sort $(wildcard dts/*-overlay.dts))
OVERLAY_INCLUDES := $(wildcard dts/*.dtsi drivers/spec/*.h)
OVERLAYS := $(OVERLAY_SOURCES:dts/%-overlay.dts=build/overlays/%.dtbo)
OVERLAY_CPP := cpp -nostdinc -undef -x assembler-with-cpp

# Everything but main(), for programs that check parameters themselves. Link it with -lfdt.
DTPARAM_SOURCES := $(filter-out %/main.c,$(wildcard scripts/monolcd/overlay/dtparam/*.c))

# dtc takes dormant fragments for devices, and parameters named *-gpio for GPIO specifiers.
OVERLAY_DTC_FLAGS := -@ -Wno-unit_address_vs_reg -Wno-gpios_property

.PHONY: overlays overlays-readme dt-check
overlays: $(OVERLAYS) ## the Raspberry Pi overlays, in build/overlays/

overlays-readme: build/overlays.README ## regenerate dts/README from the overlays' sources
	@cp $< dts/README

dt-check: ## check the device tree bindings, and the overlays against them
	@selftests/suites/bindings.sh

build/overlays/%.dtbo: dts/%-overlay.dts $(OVERLAY_INCLUDES)
	@command -v cpp >/dev/null && command -v dtc >/dev/null || \
		$(call need,cpp device-tree-compiler)
	@mkdir -p $(@D)
	@echo "  DTC     $@"
	@source=$$($(OVERLAY_CPP) $<) && \
		printf '%s\n' "$$source" | dtc $(OVERLAY_DTC_FLAGS) -I dts -O dtb -o $@

# The folder is a prerequisite so that removing an overlay counts as a change.
build/overlays.README: scripts/make/overlays-readme.awk $(OVERLAY_SOURCES) $(OVERLAY_INCLUDES) dts
	@command -v cpp >/dev/null || $(call need,cpp)
	@mkdir -p $(@D)
	@echo "  GEN     $@"
	@records=$$(for name in $(OVERLAY_SOURCES:dts/%-overlay.dts=%); do \
		$(OVERLAY_CPP) -P -DFOR_README dts/$$name-overlay.dts || exit; \
		echo "~end|$$name||||~"; \
	done) && printf '%s\n' "$$records" | awk -f $< >$@

build/bin/dtparam: $(wildcard scripts/monolcd/overlay/dtparam/*.[ch])
	@$(call need,gcc libc6-dev libfdt-dev)
	@mkdir -p $(@D)
	@echo "  HOSTCC  $@"
	@gcc $(CFLAGS) $(WARNINGS) -o $@ $(filter %.c,$^) -lfdt
