# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/samsung,ks0108b.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung KS0108B and S6B0108 LCD controllers

maintainers: []

description:
  Each chip drives 64 columns. The chips share one enable. cs-gpios lists their
  chip selects from left to right, unless three chips share two coded selects.

properties:
  compatible:
    const: samsung,ks0108b

  data-gpios:
    minItems: 8
    maxItems: 8

  enable-gpios:
    maxItems: 1

  cs-coded:
    type: boolean
    description:
      The two lines of cs-gpios carry the number of a chip, with the low bit
      first. 0 is the left chip, 2 is the right one, and 3 is none.

  display-width-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Width of the unrotated glass.
    minimum: 65
    maximum: 192
    default: 128

  display-height-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Height of the unrotated glass.
    minimum: 8
    maximum: 64
    default: 64

  data-delay-us:
    description: The timed wait after each byte.
    minimum: 1
    maximum: 1000
    default: 20

required:
  - compatible
  - cs-gpios
  - enable-gpios

dependencies:
  poll-busy: [rw-gpios]

allOf:
  - $ref: monolcd-common.yaml#
  - $ref: monolcd-parallel.yaml#
  - if:
      required: [display-width-pixels]
      properties:
        display-width-pixels:
          minimum: 129
    then:
      if:
        required: [cs-coded]
      then:
        properties:
          cs-gpios:
            minItems: 2
            maxItems: 2
      else:
        properties:
          cs-gpios:
            minItems: 3
    else:
      properties:
        cs-coded: false
        cs-gpios:
          minItems: 2
          maxItems: 2

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "samsung,ks0108b";
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>, <&gpio 6 GPIO_ACTIVE_HIGH>;
        reset-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
    };
