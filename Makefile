# SPDX-License-Identifier: GPL-2.0-only
#
# Each job has a fragment in scripts/make/. A fragment may add to:
#   ALL          what plain "make" builds
#   GUEST_FILES  what scripts/vm builds before a boot; $(GUEST)/ is the guest's /usr/local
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
PURE_CFLAGS := -fno-strict-aliasing -Iscripts/include -Idrivers
PURE_HEADERS := $(wildcard scripts/include/*/*.h)

# $(call need,PACKAGE...), in a recipe: install what the host lacks.
need = scripts/need $1

# The guest's architecture, by Debian's name. scripts/vm takes it from the kernel.
GUEST_ARCH := arm64
TRIPLET_arm64 := aarch64-linux-gnu
TRIPLET_armhf := arm-linux-gnueabihf
TRIPLET_armel := arm-linux-gnueabi
GUEST_TRIPLET := $(TRIPLET_$(GUEST_ARCH))
ARCH_SUFFIX := $(filter-out -arm64,-$(GUEST_ARCH))
GUEST := build/guest$(ARCH_SUFFIX)

# A guest program is built with $(GUEST_CC) and depends on $(GUEST_SYSROOT).
# A cross compiler searches its own C library, which may be newer than the guest's, before the sysroot.
GUEST_ROOT := build/cache/roots/minimal$(ARCH_SUFFIX)
GUEST_SYSROOT := $(GUEST_ROOT)/.recipe
GUEST_CC := $(GUEST_TRIPLET)-gcc --sysroot=$(abspath $(GUEST_ROOT)) \
	-isystem =/usr/include/$(GUEST_TRIPLET) -isystem =/usr/include \
	-B$(abspath $(GUEST_ROOT))/usr/lib/$(GUEST_TRIPLET)/ -L=/usr/lib/$(GUEST_TRIPLET)
# That root is Debian 13's, whose time_t has 64 bits, while the compiler may be Debian 12's.
ifeq ($(GUEST_ARCH),armhf)
GUEST_CC += -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64
endif

include $(sort $(wildcard scripts/make/*.mk))

all: modules overlays fonts $(ALL)

clean: ## remove what was built, but keep the downloads
	rm -rf $(filter-out build/cache,$(wildcard build/*))

distclean: ## remove the downloads too
	rm -rf build

help: ## this list
	@sed -n 's/^\([a-z][a-z0-9-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | sort | expand -t 16
