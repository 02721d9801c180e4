# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/avant,sbn1661g.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Avant SBN1661G and Epson SED1520 LCD controllers

maintainers: []

description:
  Glass that is wider than one chip has two, each with its own enable or its own
  chip select. The level of the reset pin selects the bus style, and it must idle
  high for the 6800 style that is described here.

properties:
  compatible:
    oneOf:
      - items:
          - const: huayuan,hyg1223204c
          - const: avant,sbn1661g
      - const: avant,sbn1661g

  data-gpios:
    minItems: 8
    maxItems: 8

  cs-gpios:
    minItems: 1
    maxItems: 2

  poll-busy: false

  avant,chip-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Segment outputs of each chip, 80 on the SBN0080G.
    enum: [61, 80]
    default: 61

  display-width-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Width of the unrotated glass, at most twice that of a chip.
    minimum: 8
    maximum: 160
    default: 122

  display-height-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Height of the unrotated glass.
    minimum: 8
    maximum: 32
    default: 32

required:
  - compatible
  - enable-gpios

allOf:
  - $ref: monolcd-common.yaml#
  - $ref: monolcd-parallel.yaml#
  - if:
      not:
        required: ["avant,chip-width"]
        properties:
          avant,chip-width:
            const: 80
    then:
      properties:
        display-width-pixels:
          maximum: 122
  - if:
      required: [display-width-pixels]
      anyOf:
        - properties:
            display-width-pixels:
              maximum: 61
        - required: ["avant,chip-width"]
          properties:
            avant,chip-width:
              const: 80
            display-width-pixels:
              maximum: 80
    then:
      properties:
        cs-gpios:
          maxItems: 1
        enable-gpios:
          maxItems: 1
    else:
      if:
        properties:
          cs-gpios:
            maxItems: 1
      then:
        properties:
          enable-gpios:
            minItems: 2

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "huayuan,hyg1223204c", "avant,sbn1661g";
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>;
        reset-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
    };
