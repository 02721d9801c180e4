# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/monolcd-parallel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Monochrome LCD controllers on parallel GPIO

maintainers: []

description:
  The bus is in 8080 style with wr-gpios, or in 6800 style with enable-gpios. An
  optional pin that has no GPIO must be strapped, the chip select to its active
  level, /RD high and R/W low. Nothing is read unless the node has poll-busy.

properties:
  data-gpios:
    description: D0 to D7, or D4 to D7 on a 4-bit bus.
    minItems: 4
    maxItems: 8
    oneOf:
      - maxItems: 4
      - minItems: 8

  rs-gpios:
    description:
      The pin called CD, C/D, RS or A0, active high whatever its high level means
      to the chip.
    maxItems: 1

  cs-gpios:
    description: One chip select for all chips, or one for each. Most are active low.
    minItems: 1
    maxItems: 3

  wr-gpios:
    description: The 8080 write strobe, active low.
    maxItems: 1

  rd-gpios:
    description: The 8080 read strobe, active low.
    maxItems: 1

  enable-gpios:
    description:
      The 6800 strobe, active high. With two, the first is for the left or upper chip.
    minItems: 1
    maxItems: 2

  rw-gpios:
    description: The 6800 direction pin, active high for reading.
    maxItems: 1

  poll-busy:
    type: boolean
    description:
      Read the chip's status before each byte, in place of timed waits. The chip
      then drives the data lines at its own supply voltage.

  extra-delay-ns:
    description:
      Added to each phase of a bus cycle, for long wires and level shifters.
    maximum: 100000
    default: 0

required:
  - data-gpios
  - rs-gpios

oneOf:
  - required: [wr-gpios]
  - required: [enable-gpios]

dependencies:
  rd-gpios: [wr-gpios]
  rw-gpios: [enable-gpios]

additionalProperties: true
