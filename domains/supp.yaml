label: Supplemental qualifiers
keys: [STUDYID, USUBJID, IDVAR, IDVARVAL, QNAM]
required: [QNAM]
variables:
  STUDYID: {}
  USUBJID: {}
  RDOMAIN: {label: Parent domain}
  IDVAR: {label: Variable that identifies the parent}
  IDVARVAL: {label: Value that identifies the parent}
  QNAM: {label: Name of the qualifier, keep_na: true}
  QLABEL: {label: Label of the qualifier}
  QVAL: {label: Value of the qualifier, keep_na: true}
  QORIG: {label: Origin of the value}
  QEVAL: {label: Who judged it}
