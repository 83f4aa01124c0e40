label: Exposure as collected
class: interventions
dialect: standard
variables:
  ECPRESP: {}
  ECOCCUR: {}
  ECDOSTOT: {}
  ECPSTRG: {}
  ECPSTRGU: {}
  DOTIND: {}
  FATGIVEN: {}
  DOSVOMIT: {}
  RDIND: {}
  TDOSIND: {}
  ECMOOD: {label: Scheduled or performed, codelist: mood}
