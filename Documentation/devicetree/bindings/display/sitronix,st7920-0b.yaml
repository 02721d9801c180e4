# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7920-0b.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7920 LCD controller

maintainers: []

description:
  The chip drives 256x32 dots, or 128x64 folded in two. The suffix 0b names a font
  ROM, but fonts are not used, so this compatible serves any ST7920. A node with
  data-gpios is on parallel GPIO, and any other on SPI.

properties:
  compatible:
    const: sitronix,st7920-0b

  reg:
    maxItems: 1

  spi-max-frequency:
    minimum: 1000
    maximum: 2500000

  spi-cs-high: true

  spi-cpha: true

  spi-cpol: true

  enable-gpios:
    maxItems: 1

  display-width-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Width of the unrotated glass.
    minimum: 8
    maximum: 256
    default: 128

  display-height-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Height of the unrotated glass.
    minimum: 8
    maximum: 64
    default: 64

  data-delay-us:
    description:
      The time for each byte. On SPI, the clock is lowered until a byte takes as
      long.
    minimum: 1
    maximum: 1000
    default: 83

  sitronix,no-scroll:
    type: boolean
    description: Do not use the start line, because on this chip it does not wrap after row 63.

required:
  - compatible

dependencies:
  poll-busy: [rw-gpios]
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]

allOf:
  - $ref: monolcd-common.yaml#
  - if:
      required: [data-gpios]
    then:
      $ref: monolcd-parallel.yaml#
      required: [enable-gpios]
      properties:
        cs-gpios: false
    else:
      required: [reg, spi-cs-high, spi-max-frequency]
  - if:
      properties:
        display-height-pixels:
          minimum: 33
    then:
      properties:
        display-width-pixels:
          const: 128

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "sitronix,st7920-0b";
            reg = <0>;
            spi-max-frequency = <1000000>;
            spi-cs-high;
        };
    };
