label: Medical history
class: events
dialect: standard
variables:
  MHMODIFY: {}
  MHPRESP: {}
  MHOCCUR: {}
  MHBODSYS: {}
