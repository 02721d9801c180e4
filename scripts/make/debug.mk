# SPDX-License-Identifier: GPL-2.0-only
#
# The checks that are too slow for CI: those of a release, the whole guest suites on the debug
# kernel, and their line coverage.

DEBUG_SUITES ?= conformance mountings faults robustness hostile bad-nodes char
# Between them, their quick forms have every topic.
RELEASE_SUITES := robustness conformance mountings bad-nodes tune catalogue hostile char
ON_DEBUG_KERNEL := MONOLCD_KERNEL=debug MONOLCD_SUITE_TIMEOUT=14400

build/kernels/debug/drivers.done: export GCOV_PROFILE := y

.PHONY: test-release test-debug coverage debug-kernel
test-release: ## what must pass before a release, beside CI
	@$(ON_DEBUG_KERNEL) QUICK=1 selftests/run --release $(RELEASE_SUITES)

test-debug: debug-kernel ## the guest suites under KASAN, UBSAN, lockdep and kmemleak
	@$(ON_DEBUG_KERNEL) selftests/run $(DEBUG_SUITES)

coverage: debug-kernel ## test-debug, then the line coverage of drivers/, in build/coverage/
	@$(ON_DEBUG_KERNEL) selftests/vm/coverage selftests/run $(DEBUG_SUITES)

# Ahead of the suites, whose output is held back, so that the long build shows its progress.
debug-kernel:
	@selftests/vm/setup/kernel debug >/dev/null
