# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# luma.lcd, which has an ST7567 driver of its own.

packages python3-luma.lcd python3-spidev python3-libgpiod
