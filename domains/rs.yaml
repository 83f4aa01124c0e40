label: Responses and clinical classes
class: findings
variables:
  RSSCAT: {}
  RSCDSTDY: {}
