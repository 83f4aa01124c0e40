label: Drug concentrations
class: findings
variables:
  PCSPEC: {}
  PCMETHOD: {}
  PCLLOQ: {}
  PCULOQ: {}
  PCTPT: {}
  PCTPTNUM: {}
  PCELTM: {}
  PCHR: {}
