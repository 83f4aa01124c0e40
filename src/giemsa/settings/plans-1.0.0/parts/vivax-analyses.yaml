# The analyses of `vivax`, which add to those of `core`. docs/analyses.md describes each kind.
format: 1

settings:
  # Each is [day, first, last]. Day 0 is the baseline value, whenever that was taken.
  haemoglobin_windows: [
    0, 1, [3, 2, 3], [7, 5, 9], [14, 11, 17], [28, 25, 35], [42, 36, 49],
    [60, 50, 74], [90, 83, 97],
  ]

populations:
  # Without this, a study that never looked for fever would report no symptomatic recurrence.
  SRECFL:
    label: Efficacy, in studies that recorded fever
    within: EFFFL
    criteria:
      - where: present(TEMPBL) or present(FEVHIST)
        level: study
        reason: The study recorded no temperature or history of fever at baseline

analyses:
  flow:
    title: Flow of patients to the efficacy analyses
    population: EFFFL
    allocated: null
    variables: null
    groups: null
    subgroups: [{label: Each study, groups: STUDYID}]
  baseline:
    title: Baseline characteristics by total primaquine dose
    groups: PQTOTCAT
    variables: [
      AAGE, AGEGR1, SEX, WEIGHTBL, {Underweight (under 5 years): UNDERWT == 1}, HBBL, PARABL,
      {Fever measured at baseline: FEVERBL == 1}, G6PDCAT, CYPPHEN, SCHIZ, PQTOT, PQDAY, PQDAYCAT, PQDUR,
      PQSUP, REGION,
    ]
    show: [mean, median]
    geometric: PARABL
    subgroups: [{label: Each study, groups: STUDYID}]

  risk-by-arm$e.suffix:
    each: &endpoints
      e:
        - {code: REC, name: recurrence, suffix: "", part: 1, in: EFFFL, by_dose: RATEFL}
        - {
            code: SREC, name: symptomatic recurrence, suffix: -symptomatic, part: 2, in: SRECFL,
            by_dose: SRECFL and RATEFL,
          }
    kind: kaplan-meier
    section: 2.$e.part.1
    topic: Efficacy
    title: Risk of $e.name by study and arm
    parameter: $e.code
    horizons: $recurrence.horizons
    population: $e.in
    groups: [STUDYID, TRT01P]
    panels: true
  risk-by-dose$e.suffix:
    each: *endpoints
    kind: kaplan-meier
    section: 2.$e.part.2
    title: Risk of $e.name by total primaquine dose
    note: &pooled >-
      Studies are pooled without adjustment. The groups differ in their sites and patients as well
      as in dose, so this does not estimate the effect of dose.
    parameter: $e.code
    horizons: $recurrence.horizons
    population: $e.in
    groups: PQTOTCAT
    subgroups: AGEGR1
  rate-by-arm$e.suffix:
    each: *endpoints
    kind: rate
    section: 2.$e.part.3
    title: Incidence of $e.name by study and arm
    note: >-
      A study that stopped follow-up early, or at the first recurrence, gives only the time that it
      observed.
    parameter: $e.code
    horizons: $recurrence.rate_horizons
    population: $e.in
    groups: [STUDYID, TRT01P]
  rate-by-dose$e.suffix:
    each: *endpoints
    kind: rate
    section: 2.$e.part.4
    title: Incidence of $e.name by total primaquine dose
    note: *pooled
    parameter: $e.code
    horizons: $recurrence.rate_horizons
    population: $e.by_dose
    labels: {SRECFL and RATEFL: "Efficacy, in studies that recorded fever, without late primaquine"}
    groups: PQTOTCAT
    subgroups: AGEGR1
  symptomatic-flow:
    kind: flow
    section: "2.2"
    title: Flow of patients to the analyses of symptomatic recurrence
    population: SRECFL

  haematology-flow:
    kind: flow
    section: "3.1"
    topic: Haematology
    title: Flow of patients to the haematology analyses
    population: HEMFL
  haemoglobin:
    kind: over-time
    section: "3.2"
    title: Haemoglobin over time
    dataset: adlb
    parameter: HGB
    population: HEMFL
    where: ADAY > 0 or ABLFL
    day: max(ADAY, 0)
    windows: $settings.haemoglobin_windows
    groups: PQDAYCAT
    subgroups: [G6PDCAT, AGEGR1]
    labels: {HGB: Haemoglobin (g/dL), ADAY > 0 or ABLFL: Baseline and later values}
  haemoglobin-falls:
    kind: summary
    section: "3.3"
    title: Falls in haemoglobin
    note: A fall is the baseline minus the lowest value in the window, so a rise is negative.
    dataset: adhem
    parameter: [HBFALL23, HBFALL57, HBFALL]
    population: HEMFL
    groups: PQDAYCAT
    total: true
    figure: true
    subgroups: G6PDCAT
  haemolysis:
    kind: proportion
    section: "3.4"
    title: Large falls in haemoglobin
    dataset: adhem
    parameter: [HB25LT7, HBFALL5, HBFALL2D]
    population: HEMFL
    groups: PQDAYCAT
    total: true
    subgroups: [G6PDCAT, AGEGR1]

  tolerability-flow:
    kind: flow
    section: "4.1"
    topic: Tolerability
    title: Flow of patients to the tolerability analyses
    population: TOLFL
  tolerability:
    kind: proportion
    section: "4.2"
    title: Vomiting, anorexia or diarrhoea on a symptom checklist
    dataset: adtol
    parameter: [GI0, GI12, GI57]
    population: TOLFL
    groups: PQDAYCAT
    total: true
    subgroups: AGEGR1

  adverse-events:
    section: "5.1"
    groups: PQDAYCAT
    total: true
    subgroups: [{label: Each study and arm, groups: [STUDYID, TRT01A]}]
  adverse-event-terms:
    section: "5.2"
    groups: PQDAYCAT
  serious-adverse-events:
    section: "5.3"
