# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/monolcd-spi.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Monochrome LCD controllers on SPI

maintainers: []

description:
  The bus runs in mode 0 or 3 and is never read. A D/C line or a ninth bit tells
  commands from data.

properties:
  reg:
    maxItems: 1

  spi-max-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The clock rate. Each controller has its own limit.
    minimum: 1000

  spi-cpha:
    type: boolean

  spi-cpol:
    type: boolean

  dc-gpios:
    description: The command/data pin, which is high for data.
    maxItems: 1

  spi-9bit:
    type: boolean
    description:
      The chip is strapped for 3-wire SPI, where the command/data bit precedes
      each byte. The host need not support 9-bit words.

required:
  - reg
  - spi-max-frequency

oneOf:
  - required: [dc-gpios]
  - required: [spi-9bit]

dependencies:
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]

additionalProperties: true
