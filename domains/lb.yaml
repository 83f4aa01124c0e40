label: Laboratory results
class: findings
variables:
  LBSPEC: {}
  LBMETHOD: {}
  LBORNRLO: {}
  LBORNRHI: {}
  LBSTNRLO: {}
  LBSTNRHI: {}
  LBNRIND: {}
  LBBLFL: {}
  LBHR: {}
  LBCDSTDY: {}
