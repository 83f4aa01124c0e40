label: Visits planned
keys: [STUDYID, ARMCD, VISITNUM]
required: [STUDYID, [VISITNUM, VISIT]]
variables:
  STUDYID: {}
  DOMAIN: {}
  VISITNUM: {}
  VISIT: {}
  VISITDY: {}
  ARMCD: {label: Code of the arm}
  ARM: {label: Arm}
  TVSTRL: {label: When the visit starts}
  TVENRL: {label: When the visit ends}
