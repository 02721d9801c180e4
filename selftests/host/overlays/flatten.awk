# SPDX-License-Identifier: GPL-2.0-only
#
# Turns fdtdump's output into one line a property: "PATH:NAME VALUE...". Numbers are decimal and
# phandles are paths. A GPIO on /gpio is its number, with "L" after it if it is active low.
# The variable "label" names the panel's node. Its path is printed once, as "at PATH", and its
# properties are printed without "PATH:".

function decimal(hex,    i, number) {
	for (i = 3; i <= length(hex); i++)
		number = number * 16 + index("0123456789abcdef", substr(hex, i, 1)) - 1
	return sprintf("%.0f", number)
}

function cells(name, value,    cell, count, i, text) {
	count = split(value, cell)
	for (i = 1; i <= count; i++)
		cell[i] = decimal(cell[i])
	if (name ~ /^(backlight|pwms|pinctrl-0)$/)
		cell[1] = node[cell[1]]
	for (i = 1; i <= count; i++) {
		if (name ~ /-gpios$/ && node[cell[i]] == "/gpio" && cell[i + 2] ~ /^[01]$/) {
			text = text " " cell[i + 1] (cell[i + 2] == 1 ? "L" : "")
			i += 2
		} else {
			text = text " " cell[i]
		}
	}
	return text
}

/\{$/ {
	path = $1 == "/" ? "" : path "/" $1
	next
}

/^ *\};$/ {
	sub(/\/[^\/]*$/, "", path)
	next
}

/^ .*;$/ {
	sub(/;$/, "")
	value = $0
	sub(/^[^=]*(= |$)/, "", value)
	if ($1 == "phandle")
		node[decimal(substr(value, 2, 10))] = path
	else if (path != "/__symbols__")
		values[path ":" $1] = value
	else if ($1 == label)
		panel = substr(value, 2, length(value) - 2)
}

END {
	# A symbol may start with an alias. In base.dts, the alias NAME stands for /NAME.
	if (panel != "") {
		sub(/^\/?/, "/", panel)
		print "at " panel
	}
	for (key in values) {
		split(key, part, ":")
		value = values[key]
		if (gsub(/[<>]/, "", value))
			value = cells(part[2], value)
		else if (value != "")
			value = " " value
		print (part[1] == panel ? part[2] : key) value
	}
}
