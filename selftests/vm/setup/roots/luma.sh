# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# luma.lcd, a Python library whose ST7567 driver is an independent check of the chip model.

packages python3-luma.lcd python3-spidev python3-libgpiod
