# The analyses of `core`. docs/analyses.md describes each kind.
format: 1

analyses:
  flow:
    kind: flow
    section: "1.1"
    topic: Patients
    title: Flow of patients
    population: ITTFL
    allocated: ITTFL
    variables: [Given study treatment: SAFFL]
    groups: &planned [STUDYID, TRT01P]
  baseline:
    kind: summary
    section: "1.2"
    title: Baseline characteristics
    population: ITTFL
    groups: *planned
    total: true
    variables: [AAGE, AGEGR1, SEX, WEIGHTBL, HEIGHTBL]

  adverse-events:
    kind: proportion
    section: "2.1"
    topic: Adverse events
    title: Overview of treatment-emergent adverse events
    dataset: adae
    population: SAFFL
    studies: with records
    where: TRTEMFL
    labels: &words {TRTEMFL: Events from the first dose on, AESER == 'Y': Serious event}
    groups: &actual [STUDYID, TRT01A]
    absent: "no"
    outcome:
      - Any event: "true"
      - Serious event: AESER == 'Y'
      - Severe event: contains(ASEV, 'SEVERE', 'LIFE', 'FATAL')
  adverse-event-terms:
    kind: events
    section: "2.2"
    title: Treatment-emergent adverse events by organ class and term
    population: SAFFL
    where: TRTEMFL
    labels: *words
    groups: *actual
    total: true
  serious-adverse-events:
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
