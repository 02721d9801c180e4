# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc1601.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: UltraChip UC1601 and UC1601S LCD controllers

maintainers: []

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - huayuan,gh12864-20
              - ultrachip,uc1601s
          - const: ultrachip,uc1601
      - const: ultrachip,uc1601

  spi-max-frequency:
    maximum: 7400000

  contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The potentiometer, PM, which with the bias sets the drive voltage. The
      default is 165, but 150 on the GH12864-20. At a bias of 9, temperature
      compensation 1, 2 and 3 lower the maximum to 247, 240 and 232.
    maximum: 255

  display-height-pixels:
    maximum: 64

  bias-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The denominator of the LCD bias.
    enum: [6, 7, 8, 9]
    default: 9

  ultrachip,temp-compensation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The field TC. For each kelvin, 0 lowers the drive voltage by 0.05 %, 1 by
      0.10 % and 2 by 0.15 %. On the UC1601S, 3 leaves it constant.
    maximum: 3
    default: 0

required:
  - compatible

allOf:
  - $ref: monolcd-132x64.yaml#
  # Only the UC1601S has I2C. It takes commands at reg, and data at the next address.
  - if:
      required: [reg]
      not:
        required: [spi-max-frequency]
    then:
      properties:
        compatible:
          contains:
            const: ultrachip,uc1601s
        reg:
          items:
            - enum: [0x38, 0x3a, 0x3c, 0x3e]

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "huayuan,gh12864-20", "ultrachip,uc1601";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            contrast = <160>;
        };
    };
