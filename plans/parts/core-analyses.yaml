# The analyses of `core`. docs/analyses.md describes each kind.
format: 1

analyses:
  flow:
    module: patients
    kind: flow
    section: "1.1"
    topic: Patients
    title: Flow of patients
    population: ITTFL
    allocated: ITTFL
    variables: [Given study treatment: SAFFL]
    groups: &planned [STUDYID, TRT01P]
  baseline:
    module: patients
    kind: summary
    section: "1.2"
    title: Baseline characteristics
    population: ITTFL
    groups: *planned
    total: true
    variables: [AAGE, AGEGR1, SEX, WEIGHTBL, HEIGHTBL]

  adverse-events:
    module: safety
    kind: proportion
    section: "2.1"
    topic: Adverse events
    title: Overview of treatment-emergent adverse events
    dataset: adae
    population: SAFFL
    studies: with records
    where: TRTEMFL or TRTEMUFL
    labels: &words {TRTEMFL or TRTEMUFL: Events from the first dose on or not known to precede it, AESER == 'Y': Serious event}
    groups: &actual [STUDYID, TRT01A]
    absent: "no"
    outcome:
      - Any event: "true"
      - Serious event: AESER == 'Y'
      - Severe event: contains(ASEV, 'SEVERE', 'LIFE', 'FATAL')
  adverse-event-terms:
    module: safety
    kind: events
    section: "2.2"
    title: Treatment-emergent adverse events by organ class and term
    population: SAFFL
    where: TRTEMFL or TRTEMUFL
    labels: *words
    groups: *actual
    total: true
  serious-adverse-events:
    module: safety
    kind: listing
    section: "2.3"
    title: Serious adverse events
    dataset: adae
    where: AESER == 'Y'
    labels: *words
    variables:
      - Arm: TRT01A
      - Reported term: AETERM
      - Preferred term: AEDECOD
      - Day of onset: ASTDAY
      - Severity: ASEV
      - Relation: AREL
      - Emergent: TRTEMFL
    sort: [STUDYID, USUBJID, ASTDAY]
