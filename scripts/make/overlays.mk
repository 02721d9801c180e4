# SPDX-License-Identifier: GPL-2.0-only
#
# The Raspberry Pi overlays, and the tool that applies their parameters away from a Pi.

OVERLAYS := $(patsubst dts/%-overlay.dts,build/overlays/%.dtbo,$(wildcard dts/*-overlay.dts))

# Everything but main(), for programs that check parameters themselves. Link it with -lfdt.
DTPARAM_SOURCES := $(filter-out %/main.c,$(wildcard scripts/monolcd/overlay/dtparam/*.c))

# dtc takes dormant fragments for devices, and parameters named *-gpio for GPIO specifiers.
OVERLAY_DTC_FLAGS := -@ -Wno-unit_address_vs_reg -Wno-gpios_property

.PHONY: overlays dt-check
overlays: $(OVERLAYS) ## the Raspberry Pi overlays, in build/overlays/

dt-check: ## check the device tree bindings, and the overlays against them
	@selftests/suites/bindings.sh

build/overlays/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@command -v cpp >/dev/null && command -v dtc >/dev/null || \
		$(call need,cpp device-tree-compiler)
	@mkdir -p $(@D)
	@echo "  DTC     $@"
	@source=$$(cpp -nostdinc -undef -x assembler-with-cpp $<) && \
		printf '%s\n' "$$source" | dtc $(OVERLAY_DTC_FLAGS) -I dts -O dtb -o $@

build/bin/dtparam: $(wildcard scripts/monolcd/overlay/dtparam/*.[ch])
	@$(call need,gcc libc6-dev libfdt-dev)
	@mkdir -p $(@D)
	@echo "  HOSTCC  $@"
	@gcc $(CFLAGS) $(WARNINGS) -o $@ $(filter %.c,$^) -lfdt
