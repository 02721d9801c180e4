# SPDX-License-Identifier: GPL-2.0-only
"""A panel as the kernel offers it: its framebuffer, and its files in sysfs."""
from __future__ import annotations

import errno
import os
from array import array
from fcntl import LOCK_SH, ioctl, lockf
from pathlib import Path
from warnings import warn

from luma.core.error import DeviceNotFoundError, DevicePermissionError
from PIL import Image, ImageChops

# From <linux/fb.h>. A struct fb_var_screeninfo is 40 words, and starts with the geometry.
FBIOGET_VSCREENINFO = 0x4600
FBIOPUT_VSCREENINFO = 0x4601
FBIOGET_CON2FBMAP = 0x460f
FBIOBLANK = 0x4611
FBIO_WAITFORVSYNC = 0x40044620
FB_BLANK_UNBLANK, FB_BLANK_POWERDOWN = 0, 4
VAR_WORDS, VAR_DEPTH, VAR_ACTIVATE = 40, 6, 21

# "monolcd status" pauses while this byte of the framebuffer is locked; see its panel/lock.h.
DRAWING = 0

# While the setting "glass" is unknown, the drivers assume negative glass for these and OLEDs.
NEGATIVE_MODULES = {"huayuan,gh12864-20", "longtech,lgm240128a1"}

# On every chip, 1/40 of the contrast's range is about 0.1 V. A picture is clear over about 0.4 V.
CONTRAST_REACH = 1 / 40

OLED_DRIVER = "oled"


def read(path: Path) -> str:
    """The text of a file, or "" if it is absent."""
    try:
        return path.read_text().strip()
    except FileNotFoundError:
        return ""


def change(path: Path, value: int) -> None:
    """Write a setting. The picture is worth more than that, so a refusal is only a warning."""
    try:
        if read(path) != str(value):
            path.write_text(str(value))
    except OSError as error:
        warn(f"cannot write {path}: {error.strerror}; that needs root, or the group video and "
             "monolcd's udev rules")


class Panel:
    """One panel. The methods that draw need open() first."""

    def __init__(self, fb: Path) -> None:
        self.fb = Path("/dev", fb.name)
        self.sysfs = (fb / "device").resolve()
        self.name = self.sysfs.name
        self.driver = (self.sysfs / "driver").resolve().name.removeprefix("monolcd-")
        # An OLED's light is its picture's own brightness, and it has no contrast.
        self.glows = self.driver == OLED_DRIVER
        card = next(self.sysfs.glob("drm/card*"))
        self.card = Path("/dev/dri", card.name)

        # Any program may have resized the framebuffer, but its oldest mode is the panel's.
        width, height = read(fb / "modes").rpartition(":")[2].partition("p")[0].split("x")
        self.size = (int(width), int(height))
        self.light = self._find_light()
        self._contrast_note = Path(f"/dev/shm/monolcd-contrast-{self.name}-{os.geteuid()}")

    def _find_light(self) -> Path | None:
        """A dimmable light is a device of its own, to which the panel's node points."""
        link = self.sysfs / "of_node/backlight"
        if link.exists():
            for phandle in Path("/sys/class/backlight").glob("*/device/of_node/phandle"):
                if phandle.read_bytes() == link.read_bytes():
                    return phandle.parents[2]
        return next(self.sysfs.glob("backlight/*"), None)

    def answers_to(self, name: str) -> bool:
        """Whether "monolcd --panel NAME" would mean this panel."""
        if "/" in name:
            name = Path(name).resolve().name
        return name in (self.name, self.driver, self.fb.name, self.card.name)

    def setting(self, name: str) -> str:
        return read(self.sysfs / name)

    @property
    def compatible(self) -> str:
        return self.setting("of_node/compatible").split("\0")[0]

    def open(self) -> None:
        if self.setting("health") in ("no-answer", "no-power"):
            raise DeviceNotFoundError(f'the panel {self.name} does not answer; "monolcd list" '
                                      "says what to check")
        try:
            self.file = self.fb.open("r+b", buffering=0)
        except PermissionError:
            raise DevicePermissionError(f"no permission to open {self.fb}; run "
                                        '"sudo adduser $USER video", and log in again') from None
        if not self._wait_for_frame():
            self.file.close()
            raise DevicePermissionError(f"another program has the panel {self.name}; find it "
                                        f"with: sudo fuser -v {self.card}")
        if self._has_console():
            warn(f"the console draws on {self.name} too; take it off with: "
                 f"sudo monolcd console off --panel {self.name}")

    def _has_console(self) -> bool:
        if not any("frame buffer" in read(console / "name") and read(console / "bind") == "1"
                   for console in Path("/sys/class/vtconsole").iterdir()):
            return False
        foreground = read(Path("/sys/class/tty/tty0/active")).removeprefix("tty")
        mapping = array("I", [int(foreground), 0])
        ioctl(self.file, FBIOGET_CON2FBMAP, mapping)
        return self.fb.name == f"fb{mapping[1]}"

    def _wait_for_frame(self) -> bool:
        """False if a DRM master has the panel. No other ioctl of the framebuffer tells that."""
        try:
            ioctl(self.file, FBIO_WAITFORVSYNC, array("I", [0]))
        except OSError as error:
            return error.errno != errno.EBUSY
        return True

    def _fit(self) -> int:
        """Undo another program's panning or resizing. Return the depth, which is the user's."""
        var = array("I", [0] * VAR_WORDS)
        ioctl(self.file, FBIOGET_VSCREENINFO, var)
        xres, yres, xres_virtual, _, xoffset, yoffset = var[:VAR_DEPTH]
        if (xres, yres) != self.size or xres_virtual != xres or xoffset or yoffset:
            var[:VAR_DEPTH] = array("I", [*self.size, *self.size, 0, 0])
            var[VAR_ACTIVATE] = 0
            ioctl(self.file, FBIOPUT_VSCREENINFO, var)
        return var[VAR_DEPTH]

    def _drives_white(self) -> bool:
        glass = self.setting("glass")
        negative = glass == "negative"
        if glass == "unknown":
            negative = self.glows or self.compatible in NEGATIVE_MODULES
        return negative != (self.setting("invert") == "1")

    def draw(self, dots: Image.Image) -> None:
        """Show an image of mode "L" and the panel's size, with 255 for each driven dot, else 0."""
        # The lock stays until the file is closed. But closing any other descriptor of the
        # framebuffer in this process drops it too, so take it for each picture.
        lockf(self.file, LOCK_SH, 1, DRAWING)
        depth = self._fit()
        if not self._drives_white():
            dots = ImageChops.invert(dots)
        if depth == 1:
            data = dots.convert("1").tobytes("raw", "1;R")
        else:
            # At these depths, all the bytes of a black or a white pixel are alike.
            wide = (dots.width * depth // 8, dots.height)
            data = dots.resize(wide, Image.Resampling.NEAREST).tobytes()
        os.pwrite(self.file.fileno(), data, 0)

        # luma's drivers wait for the bus, and many an animation has nothing else to pace it.
        self._wait_for_frame()

    def blank(self, blanked: bool) -> None:
        ioctl(self.file, FBIOBLANK, FB_BLANK_POWERDOWN if blanked else FB_BLANK_UNBLANK)

    def shift_contrast(self, shift: float) -> None:
        """Set the contrast near the tuned one. The shift is from -1 to 1, and 0 restores it.

        A program that is killed restores nothing, and each run would then add to the last one's
        shift. So a note keeps the tuned value, and holds until somebody else sets the contrast.
        """
        now = self.setting("contrast")
        if not now:
            return
        most = int(self.setting("max_contrast"))
        reach = max(round(most * CONTRAST_REACH), 1)
        note = read(self._contrast_note)
        nearby = range(int(now) - reach, int(now) + reach + 1)
        tuned = next((value for value in nearby if note == f"{value} to {now}"), int(now))
        wanted = min(max(tuned + round(shift * reach), 0), most)

        if wanted != tuned:
            self._contrast_note.write_text(f"{tuned} to {wanted}")
        change(self.sysfs / "contrast", wanted)
        if wanted == tuned:
            self._contrast_note.unlink(missing_ok=True)

    @property
    def brightness(self) -> float:
        """From 0 to 1. It is always 0 if the panel has no light to switch."""
        if not self.light:
            return 0
        return int(read(self.light / "brightness")) / int(read(self.light / "max_brightness"))

    @brightness.setter
    def brightness(self, share: float) -> None:
        if self.light:
            level = round(share * int(read(self.light / "max_brightness")))
            change(self.light / "brightness", max(level, 1) if share else 0)


def choose(name: str | None, address: str | None) -> Panel:
    """The panel of that name. Without a name, the only panel or else the one at that address."""
    panels = [Panel(fb) for fb in sorted(Path("/sys/class/graphics").glob("fb[0-9]*"))
              if read(fb / "name") == "monolcddrmfb"]
    if not panels:
        raise DeviceNotFoundError('there is no panel; "monolcd list" says why')

    if name:
        matches = [panel for panel in panels if panel.answers_to(name)]
    else:
        matches = [panel for panel in panels if panel.name == address] or panels
    if len(matches) == 1:
        return matches[0]

    problem = "there are several panels" if matches else f'there is no panel "{name}"'
    names = ", ".join(f"{panel.name} ({panel.driver})" for panel in panels)
    raise DeviceNotFoundError(f"{problem}; set PANEL in the environment, or give the device the "
                              f"argument panel, to one of: {names}")
