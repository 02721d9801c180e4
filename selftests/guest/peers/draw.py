# SPDX-License-Identifier: GPL-2.0-only
"""Usage: draw.py PEER...

Draw with one peer on each of the guest's first boards, in order, and compare the glass with each
picture. A PEER is a class of luma, as in luma.lcd.st7567, a driver of fbtft, or ssd130x.

Each line of output starts with the board's index, and goes on with "exact" or "differs", with a
distinct violation, or with "# N bytes a frame".
"""
import random
import sys
import time
from importlib import import_module
from pathlib import Path

import gpiod
from luma.core.interface import serial
from PIL import Image, ImageChops, ImageDraw

# By default luma's clock is twice what a PCD8544 may have, and it leaves the reset's timing to
# Python's slowness. These times suit the SH1106 and the UC1701, which need the longest.
LUMA_SPI = {"bus_speed_hz": 4000000, "reset_hold_time": 10e-6, "reset_release_time": 6e-3}
PATIENCE_S = 30


def eventually(holds):
    end = time.monotonic() + PATIENCE_S
    while not holds():
        if time.monotonic() > end:
            return False
        time.sleep(0.05)
    return True


class Board:
    """A virtual module."""

    def __init__(self, index, name):
        self.name = name
        self.sim = Path("/run/monolcd", name, "sim")
        self.nodes = {f"sim-{index}", f"board-{index}"}
        self.violations = set()

    def device(self, kind):
        """The name of its first device of that class."""
        return min(entry.name for entry in Path("/sys/class", kind).iterdir()
                   if self.nodes.intersection((entry / "device/of_node").resolve().parts))

    def glass(self):
        """Dark dots are set, though Pillow reads them as 0."""
        return ImageChops.invert(Image.open(self.sim / "glass"))

    def stat(self, key):
        return int(dict(map(str.split, (self.sim / "stats").read_text().splitlines()))[key])

    def shows(self, picture):
        return eventually(lambda: self.glass().tobytes() == picture.tobytes()
                          and not self.stat("in_use"))

    def sleep(self, seconds):
        """Virtual time does not count Python's own sleep."""
        (self.sim / "delay").write_text(f"fsleep {round(seconds * 1e6)}")

    def clear_stats(self):
        self.violations.update((self.sim / "violations").read_text().splitlines())
        (self.sim / "stats").write_text("0")


class Gpio:
    """The part of RPi.GPIO that luma uses, on the board's own GPIO chip."""

    LOW, HIGH, OUT = 0, 1, "out"

    def __init__(self, board):
        self.chip = gpiod.Chip(board.name, gpiod.Chip.OPEN_BY_LABEL)
        self.lines = {}

    def setup(self, pin, _direction):
        self.lines[pin] = self.chip.get_line(pin)
        self.lines[pin].request("luma", gpiod.LINE_REQ_DIR_OUT)

    def output(self, pin, level):
        self.lines[pin].set_value(level)


def open_luma(board, peer):
    package, chip = peer.rsplit(".", 1)
    device = getattr(import_module(f"{package}.device"), chip)
    gpio = Gpio(board)
    width, height = board.glass().size
    if "-i2c" in board.name:
        bus = serial.i2c(port=int(board.device("i2c-dev").removeprefix("i2c-")))
    else:
        port = int(board.device("spidev").removeprefix("spidev").removesuffix(".0"))
        serial.sleep = board.sleep
        bus = serial.spi(gpio=gpio, port=port, **LUMA_SPI)
    return device(bus, gpio=gpio, width=width, height=height).display


def open_fbdev(board, peer):
    def display(picture):
        # This driver alone makes black dark. It also dithers, so that a wide white area has dots.
        if peer == "fb_agm1264k-fl":
            picture = ImageChops.invert(picture)
        size = 4 if peer == "ssd130x" else 2
        pixels = bytes(byte for byte in picture.convert("L").tobytes() for _ in range(size))
        Path("/dev", board.device("graphics")).write_bytes(pixels)

    # A DRM driver lights its panel only for the console, or when it is told to.
    if peer == "ssd130x":
        Path("/sys/class/graphics", board.device("graphics"), "blank").write_text("0")
    return display


def pictures(size):
    """Light lines on a dark ground, and noise."""
    width, height = size
    drawing = Image.new("1", size, 255)
    draw = ImageDraw.Draw(drawing)
    draw.rectangle((0, 0, width - 1, height - 1), outline=0)
    draw.line((0, height - 1, width - 1, height // 2), fill=0)
    draw.text((4, 4), "monolcd", fill=0)
    yield drawing
    yield Image.frombytes("1", size, random.Random(1).randbytes(width * height))


def try_peer(board, peer):
    """Yield the lines of the result."""
    display = (open_luma if peer.startswith("luma.") else open_fbdev)(board, peer)
    glows = peer.startswith(("luma.oled.", "ssd130x"))
    exact = True
    for picture in pictures(board.glass().size):
        board.clear_stats()
        display(ImageChops.invert(picture) if glows else picture)
        exact = exact and board.shows(picture)
    yield f"# {board.stat('bytes')} bytes a frame"
    yield "exact" if exact else "differs"
    board.clear_stats()
    yield from sorted(board.violations)


def board_names():
    return [line.split()[0] for line in Path("/run/vm/boards").read_text().splitlines()]


def main():
    for console in Path("/sys/class/vtconsole").glob("*/bind"):
        console.write_text("0")
    names = board_names()
    for index, peer in enumerate(sys.argv[1:]):
        for line in try_peer(Board(index, names[index]), peer):
            print(index, line)


if __name__ == "__main__":
    main()
