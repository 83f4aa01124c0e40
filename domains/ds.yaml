label: Disposition
class: events
variables:
  DSMODIFY: {}
  DSSCAT: {}
  DSCDSTDY: {}
