# SPDX-License-Identifier: GPL-2.0-only
#
# What scripts/vm builds before a boot.

GUEST_FILES += $(patsubst build/%,build/guest/share/monolcd/%,$(FONTS) $(OVERLAYS))

build/guest/share/monolcd/%: build/%
	@install -Dm644 $< $@

.PHONY: guest-files cross-compiler
.SECONDEXPANSION:
guest-files: $$(GUEST_FILES)

cross-compiler:
	@$(call need,gcc-aarch64-linux-gnu libc6-dev-arm64-cross)

$(GUEST_SYSROOT): selftests/vm/setup/roots/minimal.sh | cross-compiler
	@selftests/vm/setup/root minimal >/dev/null
