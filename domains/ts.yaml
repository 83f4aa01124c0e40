label: Trial summary
keys: [STUDYID, TSPARMCD, TSSEQ]
topic: TSPARMCD
required: [STUDYID, [TSPARMCD, TSPARM]]
variables:
  STUDYID: {}
  DOMAIN: {}
  TSGRPID: {}
  TSSEQ: {label: Record number within the parameter}
  TSPARMCD: {label: Parameter code}
  TSPARM: {label: Parameter}
  TSVAL: {label: Value}
  TSVALNF: {label: Why there is no value, keep_na: true}
  TSVALCD: {label: Code of the value}
  TSVCDREF: {label: Terminology of the code}
  TSVCDVER: {label: Version of the terminology}
