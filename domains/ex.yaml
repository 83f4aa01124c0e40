label: Exposure
class: interventions
dialect: standard
variables:
  EXDOSRGM: {}
  EXLOT: {}
  EXADJ: {}
