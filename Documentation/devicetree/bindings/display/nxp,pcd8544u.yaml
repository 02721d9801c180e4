# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/nxp,pcd8544u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Philips PCD8544 LCD controller

maintainers: []

description:
  The glass is 84x48. The drive voltage must not exceed 8.5 V at -25 C. Its
  formula is in drivers/spec/pcd8544.h.

properties:
  compatible:
    const: nxp,pcd8544u

  spi-max-frequency:
    maximum: 4000000

  contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      VOP. A temperature compensation of 1, 2 or 3 lowers its limit to 83, 76 or 70.
    maximum: 89
    default: 64

  bias-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The denominator of the LCD bias.
    minimum: 4
    maximum: 11
    default: 7

  nxp,temp-compensation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The temperature coefficient. A higher one raises the voltage more in the cold.
    maximum: 3
    default: 0

  nxp,no-wrap:
    type: boolean
    description:
      The chip is a clone whose address does not go on to the next bank after 84
      columns.

  nxp,clone:
    type: boolean
    description:
      The chip is the clone with about 102x64 dots of RAM, whose glass is also
      shifted vertically. This implies nxp,no-wrap.

required:
  - compatible
  - dc-gpios

allOf:
  - $ref: monolcd-common.yaml#
  - $ref: monolcd-spi.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "nxp,pcd8544u";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
