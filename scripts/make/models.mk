# SPDX-License-Identifier: GPL-2.0-only
#
# The simulator's own tests: an interpreter for the guest, and the scripts that it runs.

build/guest/bin/models: $(patsubst selftests/guest/%.c,build/guest-obj/%.o, \
	$(wildcard selftests/guest/models/*.c))

GUEST_FILES += $(patsubst selftests/guest/%,build/guest/share/%, \
			  $(wildcard selftests/guest/models/*.txt))

build/guest/share/models/%: selftests/guest/models/%
	@install -Dm644 $< $@

-include $(wildcard build/guest-obj/models/*.d)
