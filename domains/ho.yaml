label: Healthcare encounters
class: events
variables:
  HOPRESP: {}
  HOOCCUR: {}
  HOINDC: {}
  HODUR: {}
  HODISOUT: {label: Outcome at discharge}
  SELFCARE: {label: Self-care at discharge}
