label: Protocol deviations
class: events
dialect: standard
variables:
  DVSCAT: {}
