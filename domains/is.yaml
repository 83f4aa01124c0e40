label: Immune responses
class: findings
dialect: standard
variables:
  ISSPEC: {}
  ISMETHOD: {}
  ISLLOQ: {}
  ISULOQ: {}
  ISBDAGNT: {label: What the antibody binds}
