label: Symptoms and events
class: events
dialect: iddo
variables:
  SAMODIFY: {}
  SAPRESP: {}
  SAOCCUR: {}
  SAACN: {}
  SACDSTDY: {}
  SABODSYS: {}
  SASEV: {}
  SASER: {}
  SAREL: {}
  SAOUT: {}
  SASDTH: {}
  SASLIFE: {}
  SASHOSP: {}
  SASDISAB: {}
  SASCONG: {}
  SASMIE: {}
  SATOXGR: {}
