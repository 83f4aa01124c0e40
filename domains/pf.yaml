label: Genetic findings
class: findings
variables:
  NHOID: {}
  PFTSTDTL: {}
  PFSPEC: {}
  PFMETHOD: {}
  PFGENRI: {label: Gene or region}
  PFGENTRG: {label: Genetic target}
  PFALLELC: {label: Allele}
  # NA is one of the codes for a PCR outcome.
  PFORRES: {type: text, keep_na: true}
  PFMODIFY: {keep_na: true}
  PFSTRESC: {type: text, keep_na: true}
