# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/toshiba,t6963c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba T6963C and RAiO RA6963 LCD controllers

maintainers: []

properties:
  compatible:
    oneOf:
      - items:
          - const: longtech,lgm240128a1
          - const: toshiba,t6963c
      - const: toshiba,t6963c

  data-gpios:
    minItems: 8
    maxItems: 8

  display-width-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Width of the unrotated glass.
    minimum: 8
    maximum: 320
    default: 240

  display-height-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Height of the unrotated glass. It must be even for dual-scan glass.
    minimum: 8
    maximum: 160
    default: 128

  toshiba,dual-scan:
    type: boolean
    description:
      The glass is scanned as two halves, and the lower one starts 0x8000 bytes
      after the upper one in RAM. A height of more than 128 implies this property.

  toshiba,font-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Pixels in a byte of RAM, 8 with the FS pin low and 6 with it high. The
      picture must fit 8192 bytes.
    enum: [6, 8]
    default: 8

  cs-gpios:
    maxItems: 1

  fs-gpios:
    description: The FS pin, active high. It is driven to match the font width.
    maxItems: 1

  data-delay-us:
    description:
      The timed wait after a data byte. The default is 10 on glass of 128 rows,
      and grows as the rows get fewer, since the chip's clock is slower then. The
      rows of dual-scan glass count as half as many.
    minimum: 1
    maximum: 1000

  command-delay-us:
    description:
      The timed wait after a command. The default is 150 on glass of 128 rows,
      and grows like that of data-delay-us.
    minimum: 1
    maximum: 10000

required:
  - compatible
  - wr-gpios

dependencies:
  poll-busy: [rd-gpios]

allOf:
  - $ref: monolcd-common.yaml#
  - $ref: monolcd-parallel.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "longtech,lgm240128a1", "toshiba,t6963c";
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 16 GPIO_ACTIVE_LOW>;
        rd-gpios = <&gpio 6 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
        poll-busy;
    };
