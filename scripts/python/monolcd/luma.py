# SPDX-License-Identifier: GPL-2.0-only
"""Devices for the luma library that draw on a monolcd panel.

The classes have the names and arguments of those in luma.oled.device, luma.lcd.device and
luma.core.interface. So a program needs only this line, below its other imports from luma:

    from monolcd.luma import i2c, ssd1306
"""
from __future__ import annotations

import os
from importlib import import_module
from typing import Any
from warnings import warn

import luma.core.device
from luma.core.error import DeviceDisplayModeError
from luma.core.virtual import character
from PIL import Image

from . import _panel

CORNERS = ("top-left", "top-right", "bottom-right", "bottom-left")
CELL_WIDTH, CELL_HEIGHT = 5, 8
SH1107 = "sinowealth,sh1107g"


class _Interface:
    """The kernel has the bus, so an interface opens nothing. It only tells panels apart."""

    address: str | None = None

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        pass

    def command(self, *values: Any) -> None:
        warn("monolcd's driver has the chip, so raw commands and data are dropped; "
             '"monolcd set" has its settings')

    data = command

    def cleanup(self) -> None:
        pass


class i2c(_Interface):
    def __init__(self, bus: Any = None, port: int = 1, address: int | str = 0x3c) -> None:
        self.address = f"{port}-{int(str(address), 0):04x}"


class pcf8574(i2c):
    def __init__(self, *args: Any, port: int = 1, address: int | str = 0x3c, **kwargs: Any) -> None:
        super().__init__(port=port, address=address)


class spi(_Interface):
    def __init__(self, spi: Any = None, gpio: Any = None, port: int = 0, device: int = 0,
                 *args: Any, **kwargs: Any) -> None:
        self.address = f"spi{port}.{device}"


gpio_cs_spi = spi
bitbang = bitbang_6800 = _Interface


def _dots(image: Image.Image) -> Image.Image:
    """255 where the picture has a dot, else 0. A colour has one if any channel is 128 or more."""
    if image.mode == "1":
        return image.convert("L")
    saturated = image.convert("RGB").point(([0] * 128 + [255] * 128) * 3)
    return saturated.convert("L").point([0] + [255] * 255)


class device(luma.core.device.device):  # type: ignore[misc]  # luma has no annotations
    """A device of the panel's own size, unless it is given another. White is a driven dot.

    The argument panel, or else PANEL in the environment, chooses among several panels. Arguments
    that describe luma's wiring are ignored.
    """

    _chip_size: tuple[int, int] | None = None
    _chip_mode = "1"
    # luma.lcd's devices start with the light on.
    _starts_lit = False

    def __init__(self, serial_interface: Any = None, width: int | None = None,
                 height: int | None = None, rotate: int = 0, mode: str | None = None,
                 *args: Any, panel: str | None = None, **kwargs: Any) -> None:
        address = serial_interface.address if isinstance(serial_interface, _Interface) else None
        self._panel = _panel.choose(panel or os.environ.get("PANEL"), address)
        usual = self._chip_size or self._panel.size
        self.capabilities(width or usual[0], height or usual[1], rotate,
                          mode if mode and self._chip_mode != "1" else self._chip_mode)
        self._turns = self._count_turns()

        self._panel.open()
        self._first_brightness = self._panel.brightness
        self._light_is_ours = False
        # This has cleanup() called at exit.
        super().__init__(serial_interface=_Interface())
        self._panel.shift_contrast(0)
        self.clear()
        self.show()
        if self._panel.glows and not self._first_brightness:
            self.contrast(127)
        elif self._starts_lit and not self._first_brightness:
            self.backlight(True)

    def _count_turns(self) -> int:
        """The quarter turns, clockwise, from luma's picture to the panel's."""
        return 0

    def _turns_from(self, origin: str, sideways: bool = False) -> int:
        """The turns that put luma's corner origin on the first row and column of the chip's RAM.

        The program's rotate already allows for the mounting, so the panel's must not add to it.
        No turn matches glass that luma showed mirrored. That gets the panel's own picture.
        With sideways, luma's rows are the driver's columns.
        """
        turns = (CORNERS.index(self._panel.setting("ram_origin")) - CORNERS.index(origin)) % 4
        quarters = int(self._panel.setting("rotation")) // 90 + sideways
        return turns if turns % 2 == quarters % 2 else 0

    def display(self, image: Image.Image) -> None:
        """Show the image: centred if the panel is larger, and from its top left if smaller."""
        if image.size != self.size:
            raise DeviceDisplayModeError(f"the image's size is {image.size}, but must be the "
                                         f"device's, {self.size}")
        dots = _dots(self.preprocess(image)).rotate(-90 * self._turns, expand=True)
        width, height = self._panel.size
        if dots.width > width or dots.height > height:
            warn(f"the picture has {dots.width}x{dots.height} dots, and is cut off at the panel's "
                 f"{width}x{height}; monolcd.luma.device takes the panel's size")
        left, top = max(width - dots.width, 0) // 2, max(height - dots.height, 0) // 2
        # A character module's letters must stay in their cells.
        if self._panel.driver == "st7066u":
            left = top = 0
        self._panel.draw(dots.crop((-left, -top, width - left, height - top)))

    def show(self) -> None:
        self._panel.blank(False)

    def hide(self) -> None:
        """Put the panel to sleep with its light off, and keep the picture for show()."""
        self._panel.blank(True)

    def contrast(self, level: int) -> None:
        """On an OLED this is the brightness, and as in luma.oled, 0 is dim but not off.

        On an LCD, 128 is the contrast that it is tuned to; 0 and 255 are about 0.1 V from that.
        """
        if not 0 <= level <= 255:
            raise ValueError(f"the contrast must be from 0 to 255, not {level}")
        if self._panel.glows:
            self._light_is_ours = True
            self._panel.brightness = max(level, 1) / 255
        else:
            self._panel.shift_contrast((level - 128) / 128)

    def backlight(self, value: float) -> None:
        """Switch the light with True or False, or dim it to a percentage. As in luma, 1 is True."""
        if not 0 <= value <= 100:
            raise ValueError(f"the backlight must be True, False or from 0 to 100, not {value}")
        self._light_is_ours = True
        self._panel.brightness = 1 if value == 1 else value / 100

    def cleanup(self) -> None:
        """Unless persist is set, leave the panel clear, awake and set as it was."""
        if self._panel.file.closed:
            return
        with self._panel.file:
            if not self.persist:
                self.clear()
                self._panel.shift_contrast(0)
                if self._light_is_ours:
                    self._panel.brightness = self._first_brightness
                self.show()


class _Lcd(device):
    """A chip that both luma.lcd and monolcd drive, so that the glass may be the same as before."""

    _starts_lit = True
    _drivers: tuple[str, ...]
    # The corner of the picture that luma.lcd puts on the chip's lowest segment and common.
    _origin: str

    def __init__(self, serial_interface: Any = None, rotate: int = 0, *,
                 panel: str | None = None, **kwargs: Any) -> None:
        super().__init__(serial_interface, rotate=rotate, panel=panel)

    def _count_turns(self) -> int:
        return self._turns_from(self._origin) if self._panel.driver in self._drivers else 0


class pcd8544(_Lcd):
    _chip_size, _drivers, _origin = (84, 48), ("pcd8544",), "top-left"


class st7567(_Lcd):
    _chip_size, _drivers, _origin = (128, 64), ("st7565", "st7567s"), "top-right"


class _Text(device, character):  # type: ignore[misc]
    """A device with the attribute text, drawn in luma's own copy of the chip's ROM."""

    def _start_text(self, library: str, chip: str, undefined: str, selected_font: int | str,
                    font: Any = None) -> None:
        # These are slow to load, and a graphic program need not have the library.
        from luma.core.bitmap_font import embedded_fonts
        fonts = getattr(import_module(f"luma.{library}.const"), chip).FONTDATA
        character.__init__(self, self, font or embedded_fonts(fonts, selected_font), undefined)

    def get_font(self, ft: int | str) -> Any:
        return self.font.load(ft)


class hd44780(_Text):
    _starts_lit = True

    def __init__(self, serial_interface: Any = None, width: int = 16, height: int = 2,
                 undefined: str = "_", selected_font: int | str = 0, *args: Any,
                 panel: str | None = None, **kwargs: Any) -> None:
        super().__init__(serial_interface, width * CELL_WIDTH, height * CELL_HEIGHT, panel=panel)
        self._start_text("lcd", "hd44780", undefined, selected_font)
        self.glyph_index = self.font.current.glyph_index


class winstar_weh(_Text):
    def __init__(self, serial_interface: Any = None, width: int = 16, height: int = 2, *,
                 undefined: str = "_", font: Any = None, selected_font: int | str = 0,
                 **kwargs: Any) -> None:
        super().__init__(serial_interface, width * CELL_WIDTH, height * CELL_HEIGHT, **kwargs)
        self._start_text("oled", "winstar_weh", undefined, selected_font, font)


class ws0010(_Text):
    def __init__(self, serial_interface: Any = None, width: int = 100, height: int = 16,
                 undefined: str = "_", font: Any = None, selected_font: int | str = 0,
                 **kwargs: Any) -> None:
        super().__init__(serial_interface, width, height, **kwargs)
        self._start_text("oled", "ws0010", undefined, selected_font, font)


class ssd1306(device):
    _chip_size = (128, 64)

    def _count_turns(self) -> int:
        if self._panel.compatible != SH1107:
            return self._turns_from("bottom-left") if self._panel.glows else 0
        # Programs for Pimoroni's SH1107 use luma's class sh1106, at this size.
        return self._turns_from("bottom-right", sideways=True) if self.size == (128, 128) else 0


class sh1107(device):
    _chip_size = (64, 128)

    def _count_turns(self) -> int:
        if self._panel.compatible != SH1107:
            return 0
        return self._turns_from("top-left", sideways=True)


# The other chips differ only in their default size, and in whether programs draw in colour.
class ssd1305(device):
    _chip_size = (128, 32)


class ssd1322(device):
    _chip_size, _chip_mode = (256, 64), "RGB"


class ssd1325(device):
    _chip_size, _chip_mode = (128, 64), "RGB"


class ssd1327(device):
    _chip_size, _chip_mode = (128, 128), "RGB"


class ssd1331(device):
    _chip_size, _chip_mode = (96, 64), "RGB"


class st7735(device):
    _chip_size, _chip_mode, _starts_lit = (160, 128), "RGB", True


uc1701x = st7567
ch1115 = sh1106 = ssd1309 = ssd1315 = ssd1306
ssd1316 = ssd1305
ssd1322_nhd = ssd1325
ssd1351 = ssd1327
ssd1362 = ssd1322
