label: Respiratory findings
class: findings
dialect: standard
variables:
  REMETHOD: {}
  RELOC: {}
