label: Visits made
required: [STUDYID, USUBJID, [VISITNUM, VISIT]]
variables:
  STUDYID: {}
  DOMAIN: {}
  USUBJID: {}
  VISITNUM: {}
  VISIT: {}
  VISITDY: {}
  SVPRESP: {}
  SVOCCUR: {}
  SVREASOC: {label: Why the visit was or was not made}
  SVSTDTC: {}
  SVENDTC: {}
  SVSTDY: {}
  SVENDY: {}
  SVSTHR: {}
  SVUPDES: {label: What an unplanned visit was for}
