# SPDX-License-Identifier: GPL-2.0-only
"""A dashboard of stock GTK 3 widgets for 240x128, which knows nothing of one-bit glass.

Usage: gtk-dashboard.py LIST
Once it has drawn itself, it writes where its words and widgets are to LIST, for widgets.c.
"""
import os
import sys

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import Gtk  # noqa: E402

board = Gtk.Fixed()


def put(widget, x, y, style=None):
    if style:
        widget.get_style_context().add_class(style)
    board.put(widget, x, y)
    return widget


def label(markup):
    return Gtk.Label(label=markup, use_markup=True)


start = put(Gtk.Button(label="Start"), 4, 90, "suggested-action")
reset = put(Gtk.Button(label="Reset"), 80, 90)
bar = put(Gtk.ProgressBar(fraction=0.5, width_request=150), 4, 77)
switches = [put(Gtk.Switch(active=on), x, 42) for on, x in ((True, 130), (False, 186))]
checks = [put(Gtk.CheckButton(label=text, active=on), 168, y)
          for text, on, y in (("Pump", True, 74), ("Fan", False, 98))]
texts = {
    "plain text": put(label("Boiler room"), 4, 2),
    "dim text": put(label("updated 10:08"), 4, 19, "dim-label"),
    "red text": put(label('<span color="#cc0000">ALARM</span>'), 4, 36),
    "link": put(label('<a href="about:">Details</a>'), 4, 53),
    "large figure": put(label('<span font="22" weight="bold">47.5°</span>'), 128, 2),
    "coloured button's label": start.get_child(),
    "plain button's label": reset.get_child(),
    "checkbox's label": checks[0].get_child(),
}


def area(widget):
    size = widget.get_allocation()
    return (*widget.translate_coordinates(window, 0, 0), size.width, size.height)


def tick_box(check):
    x, y, _, height = area(check)
    return x, y, area(check.get_child())[0] - x, height


def items():
    for name, text in texts.items():
        yield "text", *area(text), 0, 0, name
    x, y, width, height = area(bar)
    yield "shape", x - 2, y - 2, width // 2 + 2, height + 4, 0, 0, "progress bar"
    yield "state", x + 8, y, width // 4, height, x + width // 2 + 8, y, "progress bar's level"
    yield "shape", *area(start), 0, 0, "coloured button"
    yield "shape", *area(switches[0]), 0, 0, "switch"
    yield "state", *area(switches[0]), *area(switches[1])[:2], "switch's state"
    yield "shape", *tick_box(checks[0]), 0, 0, "checkbox"
    yield "state", *tick_box(checks[0]), *tick_box(checks[1])[:2], "checkbox's state"


def write_list(_clock):
    with open(sys.argv[1] + ".new", "w") as file:
        for item in items():
            print(*item, file=file)
    os.rename(file.name, sys.argv[1])


window = Gtk.Window(child=board)
window.show_all()
window.get_frame_clock().connect("after-paint", write_list)
Gtk.main()
