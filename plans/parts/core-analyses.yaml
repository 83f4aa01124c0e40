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
    groups: [STUDYID, TRT01P]
  baseline:
    module: patients
    kind: summary
    section: "1.2"
    title: Baseline characteristics
    population: ITTFL
    groups: [STUDYID, TRT01P]
    total: true
    variables: [AAGE, AGEGR1, SEX, WEIGHTBL, HEIGHTBL]
  safety-disposition:
    module: safety
    kind: summary
    section: "1.3"
    title: Completion of the study, and reasons for leaving it
    population: ITTFL
    groups: [STUDYID, TRT01P]
    total: true
    variables:
      - Completion, or reason for leaving: coalesce(DCSREAS, EOSSTT)
  safety-exposure:
    module: safety
    kind: summary
    section: "1.4"
    title: Duration of study treatment
    population: SAFFL
    groups: [STUDYID, TRT01A]
    total: true
    variables:
      - Days from first dose to last: TRTDURD
    show: [mean, median, range, sum]
  baseline-safety:
    module: patients
    kind: summary
    section: "1.2"
    title: Baseline characteristics of the safety set
    population: SAFFL
    groups: [STUDYID, TRT01A]
    total: true
    variables: [AAGE, AGEGR1, SEX, WEIGHTBL]
    show: [median]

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
    labels: {TRTEMFL or TRTEMUFL: Events from the first dose on or not known to precede it, AESER == 'Y': Serious event}
    groups: [STUDYID, TRT01A]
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
    labels: {TRTEMFL or TRTEMUFL: Events from the first dose on or not known to precede it}
    groups: [STUDYID, TRT01A]
    total: true
  serious-adverse-events:
    module: safety
    kind: listing
    section: "2.3"
    title: Serious adverse events
    dataset: adae
    where: AESER == 'Y'
    labels: {AESER == 'Y': Serious event}
    variables:
      - Arm: TRT01A
      - Reported term: AETERM
      - Preferred term: AEDECOD
      - Day of onset: ASTDAY
      - Severity: ASEV
      - Relation: AREL
      - Emergent: TRTEMFL
    sort: [STUDYID, USUBJID, ASTDAY]
  safety-events-by-severity:
    module: safety
    kind: events
    section: "2.4"
    title: Treatment-emergent adverse events by severity and term
    note: A subject counts once under each severity that they had.
    population: SAFFL
    where: TRTEMFL or TRTEMUFL
    labels: {TRTEMFL or TRTEMUFL: Events from the first dose on or not known to precede it}
    by: [ASEV, ADECOD]
    groups: [STUDYID, TRT01A]
    total: true
    figure: false
  safety-events-by-relation:
    module: safety
    kind: events
    section: "2.5"
    title: Treatment-emergent adverse events by relation to treatment and term
    note: A subject counts once under each relation that they had.
    population: SAFFL
    where: TRTEMFL or TRTEMUFL
    labels: {TRTEMFL or TRTEMUFL: Events from the first dose on or not known to precede it}
    by: [AREL, ADECOD]
    groups: [STUDYID, TRT01A]
    total: true
    figure: false
  safety-risk-differences:
    module: safety
    kind: comparison
    section: "2.6"
    title: Differences between arms in the risk of an adverse event
    note: The intervals are not adjusted for the number of comparisons.
    dataset: adae
    population: SAFFL
    studies: with records
    where: TRTEMFL or TRTEMUFL
    labels: {TRTEMFL or TRTEMUFL: Events from the first dose on or not known to precede it}
    measure: risk difference
    absent: "no"
    outcome:
      - Any event: "true"
      - Serious event: AESER == 'Y'
      - Severe event: contains(ASEV, 'SEVERE', 'LIFE', 'FATAL')
    groups: TRT01A
    compare: all
    overall: false
    subgroups: STUDYID

  safety-range-shifts:
    module: safety
    kind: summary
    section: "3.1"
    topic: Laboratory safety
    title: Results outside the normal range after baseline, and shifts from baseline
    dataset: adlbsh
    population: SAFFL
    studies: with records
    variables:
      - After baseline: AVALC
      - Shift: SHIFT1
    groups: [STUDYID, TRT01A]
    overall: false
    subgroups: PARAM
    labels: {PARAM: Test}
  safety-worst-grades:
    module: safety
    kind: summary
    section: "3.2"
    title: Worst toxicity grade after baseline, and shifts from baseline
    dataset: adlbtox
    population: SAFFL
    studies: with records
    variables:
      - Worst grade: AVALC
      - Shift: SHIFT1
    groups: [STUDYID, TRT01A]
    overall: false
    subgroups: PARAM
    labels: {PARAM: Toxicity}
  safety-liver-tests:
    module: safety
    kind: proportion
    section: "3.3"
    title: Liver tests against Hy's law
    note: >-
      A possible case has raised bilirubin within $laboratory.hys_law.within_days days after a
      raised ALT or AST. Other causes, such as cholestasis and haemolysis, are for a clinician to
      rule out.
    dataset: adlbhy
    population: SAFFL
    studies: with records
    outcome:
      - ALT or AST at least $laboratory.hys_law.aminotransferase x ULN: ATRISE
      - Bilirubin at least $laboratory.hys_law.bilirubin x ULN: BILIRISE
      - Possible case of Hy's law: HYLAW
    groups: [STUDYID, TRT01A]
    total: true
    figure: false
  safety-liver-plot:
    module: safety
    kind: plot
    section: "3.4"
    title: Peak bilirubin against peak ALT or AST
    note: Each point is a subject. The two peaks need not be of one day.
    dataset: adlbhy
    population: SAFFL
    studies: with records
    x: ATULN
    y: BILIULN
    log: true
    x_lines: $laboratory.hys_law.aminotransferase
    y_lines: $laboratory.hys_law.bilirubin
    groups: TRT01A
  safety-liver-cases:
    module: safety
    kind: listing
    section: "3.5"
    title: Subjects with both a raised ALT or AST and raised bilirubin
    dataset: adlbhy
    where: ATRISE and BILIRISE
    labels: {ATRISE and BILIRISE: Both raised at any time after baseline}
    variables: [Arm: TRT01A, ALTULN, ASTULN, BILIULN, ALPULN, HYLAW]

report:
  main:
    - flow
    - baseline
    - {analysis: adverse-events, summary: true}
    - {analysis: adverse-event-terms, show: figure}
