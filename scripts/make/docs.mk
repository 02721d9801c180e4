# SPDX-License-Identifier: GPL-2.0-only

.PHONY: htmldocs
htmldocs: ## the manual as HTML, in build/html/
	@$(call need,python3-sphinx)
	/usr/bin/python3 -B -m sphinx -q -E -W --keep-going -d build/doctrees Documentation build/html
