# SPDX-License-Identifier: GPL-2.0-only
#
# Installing and packaging. The scripts find DESTDIR and PREFIX in the environment.

.PHONY: deb install installable uninstall
.SECONDEXPANSION:
installable: build/bin/monolcd $(SEAT_LIBRARY) $$(FONTS) $$(OVERLAYS)

install: installable ## install the drivers with DKMS, the overlays and the command
	@scripts/install/install $(VERSION) $(DRIVER_SOURCES)

uninstall: ## undo that
	@scripts/install/uninstall

deb: installable ## build a Debian package that does the same, in build/
	@scripts/install/deb $(VERSION) $(DRIVER_SOURCES)
