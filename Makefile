# SPDX-License-Identifier: GPL-2.0-only
#
# Each job has a fragment in scripts/make/. A fragment may add to:
#   ALL          what plain "make" builds
#   GUEST_FILES  what scripts/vm builds before a boot; build/guest/ is the guest's /usr/local
# A rule with a "## text" comment on its line appears in "make help".

ifneq ($(words $(CURDIR)),1)
$(error Kbuild cannot work in a path with spaces; move this directory)
endif

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.PHONY: all clean distclean help

all: ## modules, overlays, fonts and the command, for the running kernel or KDIR=

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wshadow -Wmissing-prototypes

# The pure parts of the drivers also build outside the kernel, for the command and for tests.
PURE_CFLAGS := -fno-strict-aliasing -Iscripts/include
PURE_HEADERS := $(wildcard scripts/include/*/*.h)

# $(call need,PACKAGE...), in a recipe: install what the host lacks.
need = scripts/need $1

# A guest program is built with $(GUEST_CC) and depends on $(GUEST_SYSROOT).
# A cross compiler searches its own C library, which may be newer than the guest's, before the sysroot.
GUEST_ROOT := build/cache/roots/minimal
GUEST_SYSROOT := $(GUEST_ROOT)/.recipe
GUEST_CC := aarch64-linux-gnu-gcc --sysroot=$(abspath $(GUEST_ROOT)) \
	-isystem =/usr/include/aarch64-linux-gnu -isystem =/usr/include \
	-B$(abspath $(GUEST_ROOT))/usr/lib/aarch64-linux-gnu/ -L=/usr/lib/aarch64-linux-gnu

include $(sort $(wildcard scripts/make/*.mk))

all: modules overlays fonts $(ALL)

clean: ## remove what was built, but keep the downloads
	rm -rf $(filter-out build/cache,$(wildcard build/*))

distclean: ## remove the downloads too
	rm -rf build

help: ## this list
	@sed -n 's/^\([a-z][a-z0-9-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | sort | expand -t 16
