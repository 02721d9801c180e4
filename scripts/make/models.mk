# SPDX-License-Identifier: GPL-2.0-only
#
# The simulator's own tests: an interpreter for the guest, and the scripts that it runs.

$(GUEST)/bin/models: $(patsubst selftests/guest/%.c,$(GUEST)-obj/%.o, \
	$(wildcard selftests/guest/models/*.c))

GUEST_FILES += $(patsubst selftests/guest/%,$(GUEST)/share/%, \
			  $(wildcard selftests/guest/models/*.txt))

$(GUEST)/share/models/%: selftests/guest/models/%
	@install -Dm644 $< $@

-include $(wildcard $(GUEST)-obj/models/*.d)
