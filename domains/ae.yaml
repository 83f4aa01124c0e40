label: Adverse events
class: events
dialect: standard
variables:
  AEMODIFY: {}
  AEPRESP: {}
  AEBODSYS: {}
  AESEV: {}
  AESER: {}
  AEREL: {}
  AEOUT: {}
  AESDTH: {}
  AESLIFE: {}
  AESHOSP: {}
  AESDISAB: {}
  AESCONG: {}
  AESMIE: {}
  AETOXGR: {}
  AEACN: {codelist: action}
