# SPDX-License-Identifier: GPL-2.0-only
"""Draw with luma.lcd on the board st7567s-spi, and compare the glass with each picture."""
import glob
import random
import sys
from pathlib import Path

import gpiod
from luma.core.interface.serial import spi
from luma.lcd.device import st7567
from PIL import Image, ImageChops, ImageDraw

SIM = Path("/run/monolcd/st7567s-spi/sim")
RESET = 25


class Gpio:
    """The part of RPi.GPIO that luma uses, on the board's own GPIO chip."""

    LOW, HIGH, OUT = 0, 1, "out"

    def __init__(self):
        self.chip = gpiod.Chip("st7567s-spi", gpiod.Chip.OPEN_BY_LABEL)
        self.lines = {}

    def setup(self, pin, _direction):
        self.lines[pin] = self.chip.get_line(pin)
        self.lines[pin].request("luma", gpiod.LINE_REQ_DIR_OUT)

    def output(self, pin, level):
        self.lines[pin].set_value(level)
        # luma leaves the reset timing to Python's slowness, which virtual time does not count.
        if pin == RESET:
            (SIM / "delay").write_text("ndelay 1000")


def pictures():
    drawing = Image.new("1", (128, 64))
    draw = ImageDraw.Draw(drawing)
    draw.rectangle((0, 0, 127, 63), outline=1)
    draw.line((0, 63, 127, 30), fill=1)
    draw.text((4, 4), "luma.lcd on ST7567", fill=1)
    yield drawing
    yield Image.frombytes("1", (128, 64), random.Random(1).randbytes(1024))


def main():
    gpio = Gpio()
    port = int(glob.glob("/dev/spidev*.0")[0].removeprefix("/dev/spidev").removesuffix(".0"))
    device = st7567(spi(gpio=gpio, port=port, gpio_RST=RESET), gpio=gpio)
    for picture in pictures():
        device.display(picture)
        # A set pixel is a dark dot, and Pillow reads a dark dot as 0.
        if ImageChops.invert(Image.open(SIM / "glass")).tobytes() != picture.tobytes():
            sys.exit("the glass differs from the picture")
    print("exact")


main()
