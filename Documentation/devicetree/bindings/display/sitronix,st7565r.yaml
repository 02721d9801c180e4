# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7565r.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7565R, Novatek NT7534 and UltraChip UC1701x LCD controllers

maintainers: []

description:
  The drive voltage must not exceed 11.4 V. Its formula is in drivers/spec/st7565.h.
  Where three defaults are given, they are for the ST7565R (an EA DOGM128), the
  NT7534 (a TG12864R) and the UC1701x (a Mini 12864), in that order.

properties:
  compatible:
    enum:
      - novatek,nt7534
      - sitronix,st7565r
      - ultrachip,uc1701x

  spi-max-frequency:
    maximum: 8000000

  contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The electronic volume, EV. The defaults are 22, 9 and 39.
    maximum: 63

  bias-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The denominator of the LCD bias. The defaults are 9, 7 and 9.
    enum: [7, 9]

  sitronix,regulator-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The regulator ratio in tenths, by the ST7565R's scale on all three chips.
      The defaults are 65, 65 and 45.
    enum: [30, 35, 40, 45, 50, 55, 60, 65]

  sitronix,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The factor of the ST7565R's charge pump. 4 stands for 2 to 4.
    enum: [4, 5, 6]
    default: 4

  sitronix,swap-halves:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      With 1, the glass has the rows of COM32 to COM63 before those of COM0 to
      COM31. The defaults are 0, 1 and 0.
    enum: [0, 1]

required:
  - compatible

allOf:
  - $ref: monolcd-132x64.yaml#
  - oneOf:
      - required: [data-gpios]
      - required: [dc-gpios]
  - if:
      properties:
        compatible:
          enum: ["novatek,nt7534", "ultrachip,uc1701x"]
    then:
      properties:
        sitronix,booster: false
  - if:
      required: ["sitronix,regulator-ratio"]
      properties:
        sitronix,regulator-ratio:
          const: 55
    then:
      properties:
        contrast:
          maximum: 60
  - if:
      required: ["sitronix,regulator-ratio"]
      properties:
        sitronix,regulator-ratio:
          const: 60
    then:
      properties:
        contrast:
          maximum: 47
  - if:
      properties:
        sitronix,regulator-ratio:
          const: 65
      anyOf:
        - required: ["sitronix,regulator-ratio"]
        - properties:
            compatible:
              enum: ["novatek,nt7534", "sitronix,st7565r"]
    then:
      properties:
        contrast:
          maximum: 36

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "ultrachip,uc1701x";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
