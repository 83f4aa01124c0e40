label: Vital signs
class: findings
variables:
  VSLOC: {}
  VSPOS: {}
  VSBLFL: {}
  VSHR: {}
  VSCDSTDY: {}
