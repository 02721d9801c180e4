# SPDX-License-Identifier: GPL-2.0-only
#
# The glass renderer, and the demo that uses it.

CAPTION_FONT := build/fonts/monolcd-6x8.psf

build/bin/glass: $(wildcard selftests/vm/glass/*.[ch]) | $(CAPTION_FONT)
	@$(call need,gcc libc6-dev libpng-dev)
	@mkdir -p $(@D)
	$(CC) -D_GNU_SOURCE -DCAPTION_FONT='"$(abspath $(CAPTION_FONT))"' $(CFLAGS) $(WARNINGS) \
		-o $@ $(filter %.c,$^) -lpng -lm

.PHONY: demo
demo: ## run a console on virtual LCD modules, and draw them under build/demo/
	@selftests/vm/demo/run
