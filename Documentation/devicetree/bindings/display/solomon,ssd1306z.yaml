# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1306z.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon SSD13xx and Sino Wealth SH110x monochrome OLED controllers

maintainers: []

description:
  A node with spi-max-frequency is on SPI, and any other is on I2C. The defaults
  suit the usual glass of each size. That is why the order of the commons is given
  by numbers, and not by the flags solomon,com-seq and solomon,com-lrremap, which
  could not turn a default off.

properties:
  compatible:
    enum:
      - sinowealth,sh1106g
      - sinowealth,sh1107g
      - solomon,ssd1306z
      - solomon,ssd1309z
      - solomon,ssd1315z

  spi-max-frequency:
    maximum: 10000000

  display-width-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of segments that the glass uses.
    minimum: 8
    maximum: 132
    default: 128

  display-height-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of commons that the glass uses. The default is all of them.
    minimum: 8
    maximum: 128

  column-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The column of RAM at the left edge of the glass, with the segments remapped.
      Offset and width together are at most 128, or 132 on an SH1106. By default
      the glass is centred.
    maximum: 124

  first-row:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The lowest common that the glass is bonded to. First row and height together
      are at most 64, or 128 on an SH1107. The default is 0 on Solomon's chips. On
      the others the glass is centred.
    maximum: 120

  com-sequential:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      With 1 the rows take the commons in sequence, and with 0 from the two banks in
      turn. The default is 0, but 1 for glass of more than 64 columns and at most 32
      rows on Solomon's chips.
    enum: [0, 1]

  com-swap:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: With 1 the two banks of commons change places.
    enum: [0, 1]
    default: 0

  solomon,internal-iref:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      With 1 the chip makes its own reference current. The default is 0, but 1 on
      an SSD1315 and for glass of 72x40.
    enum: [0, 1]

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The first level of the panel's backlight device. At 0 the display is off.
    maximum: 255
    default: 128

  backlight: false
  backlight-gpios: false

required:
  - compatible

allOf:
  - $ref: monolcd-common.yaml#
  - if:
      required: [spi-max-frequency]
    then:
      $ref: monolcd-spi.yaml#
    else:
      $ref: monolcd-i2c.yaml#
  - if:
      properties:
        compatible:
          enum: ["sinowealth,sh1106g", "sinowealth,sh1107g"]
    then:
      properties:
        spi-max-frequency:
          maximum: 4000000
        com-swap: false
        solomon,internal-iref: false
  - if:
      not:
        properties:
          compatible:
            const: sinowealth,sh1106g
    then:
      properties:
        display-width-pixels:
          maximum: 128
  - if:
      properties:
        compatible:
          const: solomon,ssd1309z
    then:
      properties:
        solomon,internal-iref: false
  - if:
      properties:
        compatible:
          const: sinowealth,sh1107g
    then:
      properties:
        column-offset: false
        com-sequential: false
    else:
      properties:
        display-height-pixels:
          maximum: 64

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1306z";
            reg = <0x3c>;
            display-height-pixels = <32>;
            default-brightness = <64>;
        };
    };
