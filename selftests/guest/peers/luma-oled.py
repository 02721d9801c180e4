# SPDX-License-Identifier: GPL-2.0-only
"""Compare monolcd.luma with luma.oled on the guest's last boards, which come in pairs.

The first of a pair is unbound, and the second has our driver and the same glass. Each line of
output is a case's name, a "|", and what went wrong, if anything.
"""
import atexit
import random

import luma.oled.device
from draw import LUMA_SPI, Board, Gpio, board_names, eventually
from luma.core.interface import serial
from monolcd import luma as ours
from PIL import Image

# For each pair: luma's class, its width and height, and its rotate.
PROGRAMS = [("sh1106", 128, 64, 2), ("sh1106", 128, 128, 2)]


def steps(device):
    picture = random.Random(1).randbytes(device.width * device.height)
    yield "display", lambda: device.display(Image.frombytes("1", device.size, picture))
    yield "contrast(200)", lambda: device.contrast(200)
    yield "hide", device.hide
    yield "contrast(50) while hidden", lambda: device.contrast(50)
    yield "show", device.show
    yield "contrast(0)", lambda: device.contrast(0)


def state(board):
    """The lowest level that our driver shows is 1."""
    if not board.stat("showing"):
        return None
    return board.glass().tobytes(), max(board.stat("contrast"), 1)


def compare(theirs, board, chip, width, height, rotate):
    sysfs = (board.sim.parent / "device").resolve()
    level = next(sysfs.glob("backlight/*/brightness"))
    port = int(theirs.device("spidev").removeprefix("spidev").removesuffix(".0"))
    serial.sleep = theirs.sleep
    bus = serial.spi(gpio=Gpio(theirs), port=port, **LUMA_SPI)
    real = getattr(luma.oled.device, chip)(bus, width, height, rotate)
    atexit._clear()

    # Both start at 127 if they find the display off.
    level.write_text("0")
    device = getattr(ours, chip)(None, width, height, rotate, panel=sysfs.name)
    for (name, their_step), (_, our_step) in zip(steps(real), steps(device)):
        their_step()
        our_step()
        if not eventually(lambda: state(board) == state(theirs)):
            return f"it differs after {name}"
    device.cleanup()
    return "" if level.read_text() == "0\n" else "the brightness is not restored"


def main():
    boards = [Board(index, name) for index, name in enumerate(board_names())][-2 * len(PROGRAMS):]
    for theirs, board, program in zip(boards[::2], boards[1::2], PROGRAMS):
        print(f"{program[0]} acts as luma's on {board.name}", compare(theirs, board, *program),
              sep="|")


main()
