# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/monolcd-132x64.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Monochrome LCD controllers with 132 segments, 64 commons

maintainers: []

description:
  A node with data-gpios is on parallel GPIO, one with spi-max-frequency is on
  SPI, and any other is on I2C.

properties:
  display-width-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Width of the unrotated glass.
    minimum: 8
    maximum: 132
    default: 128

  display-height-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Height of the unrotated glass. A 65th row is the one for icons.
    minimum: 8
    maximum: 65
    default: 64

  column-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The lowest segment that the glass is bonded to, whatever the flips. Offset
      and width together are at most 132. The default is 0, but unless the width
      is overridden it is 2 on a GH12864-20, 4 on an ST7565R and 1 on an NT7534.
    maximum: 124

  first-row:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The lowest common that the glass is bonded to, whatever the flips. Unless
      it is 0, first row and height together are at most 64.
    maximum: 56
    default: 0

  data-gpios:
    minItems: 8
    maxItems: 8

  cs-gpios:
    maxItems: 1

  enable-gpios:
    maxItems: 1

  poll-busy: false

allOf:
  - $ref: monolcd-common.yaml#
  - if:
      required: [data-gpios]
    then:
      $ref: monolcd-parallel.yaml#
    else:
      if:
        required: [spi-max-frequency]
      then:
        $ref: monolcd-spi.yaml#
      else:
        $ref: monolcd-i2c.yaml#

additionalProperties: true
