label: Other medication
class: interventions
dialect: standard
variables:
  CMMODIFY: {}
  CMDECOD: {}
  CMCLAS: {}
  CMINDC: {}
  CMPRESP: {}
  CMOCCUR: {}
  CMDOSTOT: {}
