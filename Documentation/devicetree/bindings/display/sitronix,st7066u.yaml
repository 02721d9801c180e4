# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7066u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7066U and other HD44780-type character LCD controllers

maintainers: []

description:
  A node with data-gpios is on parallel GPIO. Any other is the PCF8574 expander of
  an I2C backpack, with the controller on its port in 4-bit mode.

properties:
  compatible:
    oneOf:
      - items:
          - const: bolymin,bc-1602c
          - const: sitronix,st7066u
      - enum:
          - sitronix,st7066u
          - winstar,ws0010

  glass: false

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Characters in a row. With more than 80 in all, the lower two rows have a
      second chip.
    minimum: 8
    maximum: 40
    default: 16

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows of characters.
    enum: [1, 2, 4]
    default: 2

  sitronix,lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The lines that the chip scans. A single row is wired either as one line,
      or as two that are its left and right half. The default is 1 for a single
      row of other than 16 characters, and else 2.
    enum: [1, 2]

  sitronix,character-rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The character ROM, which is Japanese (a00), Hitachi's European (a02) or
      Sitronix's European (0b).
    enum: [a00, a02, 0b]
    default: a00

  cs-gpios:
    maxItems: 1

  expander-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The expander's bit for each of RS, R/W, E, the backlight and D4 to D7, all
      different. The default is 0 to 7 in that order.
    minItems: 8
    maxItems: 8
    items:
      maximum: 7

  backlight-active-low:
    type: boolean
    description: The expander's backlight bit is low for on.

required:
  - compatible

dependencies:
  poll-busy: [rw-gpios]
  expander-pins: [reg]
  backlight-active-low: [reg]

allOf:
  - $ref: monolcd-common.yaml#
  - if:
      required: [data-gpios]
    then:
      $ref: monolcd-parallel.yaml#
      required: [enable-gpios]
    else:
      $ref: monolcd-i2c.yaml#
  - if:
      required: [display-width-chars, display-height-chars]
      properties:
        display-width-chars:
          minimum: 21
        display-height-chars:
          const: 4
    then:
      required: [enable-gpios]
      properties:
        enable-gpios:
          minItems: 2
    else:
      properties:
        enable-gpios:
          maxItems: 1
  - if:
      required: ["sitronix,lines"]
      properties:
        sitronix,lines:
          const: 1
    then:
      required: [display-height-chars]
      properties:
        display-height-chars:
          const: 1

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "bolymin,bc-1602c", "sitronix,st7066u";
        data-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>;
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "sitronix,st7066u";
            reg = <0x27>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            sitronix,character-rom = "a02";
            expander-pins = <6 5 4 7 0 1 2 3>;
            backlight-active-low;
        };
    };
