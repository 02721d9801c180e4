# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7567s.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7567 and ST7567S LCD controllers

maintainers: []

description:
  The drive voltage must not exceed 13 V. Its formula is in drivers/spec/st7565.h.

properties:
  compatible:
    oneOf:
      - items:
          - const: tianma,tm12864s6ccwgwa
          - const: sitronix,st7567s
      - const: sitronix,st7567s

  spi-max-frequency:
    maximum: 20000000

  contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The electronic volume, EV. At a ratio of 6.5 its limit is 55.
    maximum: 63
    default: 32

  bias-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The denominator of the LCD bias.
    enum: [7, 9]
    default: 9

  sitronix,regulator-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The regulator ratio in tenths. The default is 50, but 65 on the Tianma
      panel.
    enum: [30, 35, 40, 45, 50, 55, 60, 65]

  sitronix,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The factor of the charge pump. The default is 4, but 5 on the Tianma panel.
    enum: [4, 5]

required:
  - compatible

allOf:
  - $ref: monolcd-132x64.yaml#
  - if:
      properties:
        sitronix,regulator-ratio:
          const: 65
      anyOf:
        - required: ["sitronix,regulator-ratio"]
        - properties:
            compatible:
              contains:
                const: tianma,tm12864s6ccwgwa
    then:
      properties:
        contrast:
          maximum: 55

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3f {
            compatible = "sitronix,st7567s";
            reg = <0x3f>;
            sitronix,regulator-ratio = <55>;
            column-offset = <4>;
            ignore-nak;
        };
    };
