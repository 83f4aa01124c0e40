label: Treatments in the protocol
class: interventions
dialect: iddo
variables:
  PTDECOD: {}
  PTCLAS: {}
  PTDOSTOT: {}
  PTDOSRGM: {}
  PTPSTRG: {}
  PTPSTRGU: {}
  DOTIND: {}
  FATGIVEN: {}
