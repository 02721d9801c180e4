# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/monolcd-i2c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Monochrome LCD controllers on I2C

maintainers: []

properties:
  reg:
    maxItems: 1

  ignore-nak:
    type: boolean
    description:
      The chip's ACK cannot be read, as on glass whose tracks are too resistive
      to pull SDA low. The adapter must be able to ignore a NAK.

required:
  - reg

additionalProperties: true
