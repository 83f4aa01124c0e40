label: Clinical events
class: events
dialect: standard
variables:
  CEPRESP: {}
  CEOCCUR: {}
  CEBODSYS: {}
  CESEV: {}
