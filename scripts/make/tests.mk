# SPDX-License-Identifier: GPL-2.0-only
#
# Test programs for the host and for the guest, and the targets that run the suites.

TEST_CFLAGS := -std=gnu11 -D_GNU_SOURCE -O2 -g $(WARNINGS) -Werror -Iselftests -MMD -MP \
	-I=/usr/include/libdrm
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all

# A test that needs more sources names them as further prerequisites of build/host/NAME.
build/host/%: selftests/host/%.c $(PURE_HEADERS)
	@$(call need,gcc libc6-dev)
	@mkdir -p $(@D)
	$(CC) $(TEST_CFLAGS) $(SANITIZERS) $(PURE_CFLAGS) -o $@ \
		$(filter-out $<,$(filter %.c,$^)) $< $(LDLIBS)

GUEST_LIB := $(patsubst selftests/guest/%.c,$(GUEST)-obj/%.o,$(wildcard selftests/guest/lib/*.c))
PURE_OBJECTS := $(patsubst %.c,$(GUEST)-obj/pure/%.o,$(wildcard drivers/picture/*.c) \
	scripts/monolcd/commands/image/automatic.c)
GUEST_LIB += $(PURE_OBJECTS)
GUEST_PROGRAMS := $(patsubst selftests/guest/%.c,$(GUEST)/bin/%,$(wildcard selftests/guest/*.c))
GUEST_SCRIPTS := $(patsubst selftests/guest/%,$(GUEST)/bin/%,$(wildcard selftests/guest/*.sh))
GUEST_FILES += $(GUEST_PROGRAMS) $(GUEST_SCRIPTS) $(GUEST)/lib/ktap.sh

.PRECIOUS: $(GUEST)-obj/%.o
$(GUEST)-obj/%.o: selftests/guest/%.c $(GUEST_SYSROOT)
	@mkdir -p $(@D)
	$(GUEST_CC) $(TEST_CFLAGS) -c -o $@ $<

$(GUEST)-obj/pure/%.o: %.c $(GUEST_SYSROOT)
	@mkdir -p $(@D)
	$(GUEST_CC) $(TEST_CFLAGS) $(PURE_CFLAGS) -c -o $@ $<

$(GUEST_PROGRAMS): $(GUEST)/bin/%: $(GUEST)-obj/%.o $(GUEST_LIB)
	@mkdir -p $(@D)
	$(GUEST_CC) -s -o $@ $^ -ldrm $(LDLIBS)

$(GUEST)/bin/test-tune: $(GUEST)-obj/tune/viewer.o

$(GUEST_SCRIPTS): $(GUEST)/bin/%: selftests/guest/%
	install -D $< $@

$(GUEST)/lib/ktap.sh: selftests/ktap.sh
	install -Dm644 $< $@

-include $(wildcard build/host/*.d $(GUEST)-obj/*.d $(GUEST)-obj/*/*.d $(PURE_OBJECTS:.o=.d))

.PHONY: lint test test-extended
test: ## the host and guest tests
	@selftests/run

test-extended: ## the slower suites, which CI runs as well
	@selftests/run --extended

lint: ## the style and static checks, which are among the extended suites
	@selftests/run lint bindings
