label: Microbiology results
class: findings
variables:
  MBTSTDTL: {}
  MBMODIFY: {}
  MBSPEC: {}
  MBMETHOD: {}
  MBLOC: {}
  MBHR: {}
  MBCDSTDY: {}
