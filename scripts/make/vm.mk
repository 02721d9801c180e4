# SPDX-License-Identifier: GPL-2.0-only
#
# What scripts/vm builds before a boot.

GUEST_FILES += $(patsubst build/%,$(GUEST)/share/monolcd/%,$(FONTS) $(OVERLAYS))

$(GUEST)/share/monolcd/%: build/%
	@install -Dm644 $< $@

# The test programs read each board's figures from this file.
GUEST_FILES += $(GUEST)/share/boards

$(GUEST)/share/boards: selftests/vm/boards
	@install -Dm644 $< $@

.PHONY: guest-files cross-compiler
.SECONDEXPANSION:
guest-files: $$(GUEST_FILES)

cross-compiler:
	@$(call need,gcc-$(GUEST_TRIPLET) libc6-dev-$(GUEST_ARCH)-cross)

$(GUEST_SYSROOT): selftests/vm/setup/roots/minimal.sh | cross-compiler
	@selftests/vm/setup/root minimal $(GUEST_ARCH) >/dev/null
