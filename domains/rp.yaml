label: Reproductive findings
class: findings
variables:
  RPMETHOD: {}
  RPDUR: {}
