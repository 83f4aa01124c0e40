label: Treatments given
class: interventions
dialect: iddo
variables:
  INMODIFY: {}
  INDECOD: {}
  INCLAS: {}
  ININDC: {}
  INPRESP: {}
  INOCCUR: {}
  INDOSTOT: {}
  INPSTRG: {}
  INPSTRGU: {}
  INDY: {}
  INCDSTDY: {}
  INDUR: {}
  DOTIND: {}
  FATGIVEN: {}
  DOSVOMIT: {}
  RDIND: {}
  TDOSIND: {}
