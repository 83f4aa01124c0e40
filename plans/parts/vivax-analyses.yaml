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
  # 1  Patients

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
      AAGE, AGEGR1, SEX, WEIGHTBL, {Underweight (under $nutrition.under_years years): UNDERWT == 1}, HBBL,
      PARABL, {Fever measured at baseline: FEVERBL == 1}, G6PDCAT, CYPPHEN, SCHIZ, PQTOT, PQDAY, PQDAYCAT,
      PQDUR, PQSUP, REGION,
    ]
    show: [mean, median]
    geometric: PARABL
    subgroups: [{label: Each study, groups: STUDYID}]
  baseline-$set.name:
    each:
      set:
        - {name: efficacy, flag: EFFFL, words: the efficacy set}
        - {name: symptomatic, flag: SRECFL, words: the set for symptomatic recurrence}
        - {name: rates, flag: RATEFL, words: the set for rates of recurrence}
        - {name: haematology, flag: HEMFL, words: the haematology set}
        - {name: tolerability, flag: TOLFL, words: the tolerability set}
    kind: summary
    module: patients
    section: "1.2"
    title: Baseline characteristics of $set.words
    population: $set.flag
    groups: PQTOTCAT
    total: true
    variables: [AAGE, AGEGR1, SEX, WEIGHTBL, HBBL, PARABL, G6PDCAT, SCHIZ]
    show: [median]

  # 2  Efficacy

  risk-by-arm:
    kind: kaplan-meier
    module: efficacy
    section: "2.1.1"
    topic: Efficacy
    title: Risk of recurrence by study and arm
    parameter: REC
    horizons: $recurrence.horizons
    population: EFFFL
    groups: [STUDYID, TRT01P]
    panels: true

  risk-by-dose:
    kind: kaplan-meier
    module: efficacy
    section: "2.1.2"
    title: Risk of recurrence by total primaquine dose
    note: >-
      Studies are pooled without adjustment. The groups differ in their sites and patients as well
      as in dose, so this does not estimate the effect of dose.
    parameter: REC
    horizons: $recurrence.horizons
    population: EFFFL
    groups: PQTOTCAT
    subgroups: AGEGR1

  rate-by-arm:
    kind: rate
    module: efficacy
    section: "2.1.3"
    title: Incidence of recurrence by study and arm
    note: >-
      A study that stopped follow-up early, or at the first recurrence, gives only the time that it
      observed.
    parameter: REC
    horizons: $recurrence.rate_horizons
    population: EFFFL
    groups: [STUDYID, TRT01P]

  rate-by-dose:
    kind: rate
    module: efficacy
    section: "2.1.4"
    title: Incidence of recurrence by total primaquine dose
    note: >-
      Studies are pooled without adjustment. The groups differ in their sites and patients as well
      as in dose, so this does not estimate the effect of dose.
    parameter: REC
    horizons: $recurrence.rate_horizons
    population: RATEFL
    groups: PQTOTCAT
    subgroups: AGEGR1

  symptomatic-flow:
    kind: flow
    module: efficacy
    section: "2.2"
    title: Flow of patients to the analyses of symptomatic recurrence
    population: SRECFL

  risk-by-arm-symptomatic:
    kind: kaplan-meier
    module: efficacy
    section: "2.2.1"
    topic: Efficacy
    title: Risk of symptomatic recurrence by study and arm
    parameter: SREC
    horizons: $recurrence.horizons
    population: SRECFL
    groups: [STUDYID, TRT01P]
    panels: true

  risk-by-dose-symptomatic:
    kind: kaplan-meier
    module: efficacy
    section: "2.2.2"
    title: Risk of symptomatic recurrence by total primaquine dose
    note: >-
      Studies are pooled without adjustment. The groups differ in their sites and patients as well
      as in dose, so this does not estimate the effect of dose.
    parameter: SREC
    horizons: $recurrence.horizons
    population: SRECFL
    groups: PQTOTCAT
    subgroups: AGEGR1

  rate-by-arm-symptomatic:
    kind: rate
    module: efficacy
    section: "2.2.3"
    title: Incidence of symptomatic recurrence by study and arm
    note: >-
      A study that stopped follow-up early, or at the first recurrence, gives only the time that it
      observed.
    parameter: SREC
    horizons: $recurrence.rate_horizons
    population: SRECFL
    groups: [STUDYID, TRT01P]

  rate-by-dose-symptomatic:
    kind: rate
    module: efficacy
    section: "2.2.4"
    title: Incidence of symptomatic recurrence by total primaquine dose
    note: >-
      Studies are pooled without adjustment. The groups differ in their sites and patients as well
      as in dose, so this does not estimate the effect of dose.
    parameter: SREC
    horizons: $recurrence.rate_horizons
    population: SRECFL and RATEFL
    groups: PQTOTCAT
    subgroups: AGEGR1
    labels:
      SRECFL and RATEFL: Efficacy, in studies that recorded fever, without late primaquine

  # 3  Haematology

  haematology-flow:
    kind: flow
    module: haematology
    section: "3.1"
    topic: Haematology
    title: Flow of patients to the haematology analyses
    population: HEMFL

  haemoglobin:
    kind: over-time
    module: haematology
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
    labels:
      HGB: Haemoglobin (g/dL)
      ADAY > 0 or ABLFL: Baseline and later values

  haemoglobin-falls:
    kind: summary
    module: haematology
    section: "3.3"
    title: Falls in haemoglobin
    note: A fall is the baseline minus the lowest value in the window, so a rise is negative.
    dataset: adhem
    parameter: [HBFALL23, HBFALL57, HBFALL]
    population: HEMFL
    groups: PQDAYCAT
    total: true
    subgroups: G6PDCAT
    figure: true

  haemolysis:
    kind: proportion
    module: haematology
    section: "3.4"
    title: Large falls in haemoglobin
    dataset: adhem
    parameter: [HB25LT7, HBFALL5, HBFALL2D]
    population: HEMFL
    groups: PQDAYCAT
    total: true
    subgroups: [G6PDCAT, AGEGR1]

  # 4  Tolerability

  tolerability-flow:
    kind: flow
    module: safety
    section: "4.1"
    topic: Tolerability
    title: Flow of patients to the tolerability analyses
    population: TOLFL

  tolerability:
    kind: proportion
    module: safety
    section: "4.2"
    title: Vomiting, anorexia or diarrhoea on a symptom checklist
    dataset: adtol
    parameter: [GI0, GI12, GI57]
    population: TOLFL
    groups: PQDAYCAT
    total: true
    subgroups: AGEGR1

  # 5  Adverse events

  adverse-events:
    section: "5.1"
    groups: PQDAYCAT
    total: true
    subgroups: [{label: Each study and arm, groups: [STUDYID, TRT01A]}]

  adverse-event-terms:
    section: "5.2"
    groups: PQDAYCAT

  serious-adverse-events: {section: "5.3"}

  safety-events-by-severity: {section: "5.4", groups: PQDAYCAT}
  safety-events-by-relation: {section: "5.5", groups: PQDAYCAT}
  safety-risk-differences:
    section: "5.6"
    title: Differences in the risk of an adverse event by daily dose, within studies
    groups: PQDAYCAT
    site: STUDYID
    compare: reference
    overall: true
    subgroups: null

  safety-range-shifts: {section: "6.1", groups: PQDAYCAT}
  safety-worst-grades: {section: "6.2", groups: PQDAYCAT}
  safety-liver-tests: {section: "6.3", groups: PQDAYCAT}
  safety-liver-plot: {section: "6.4", groups: PQDAYCAT}
  safety-liver-cases: {section: "6.5"}

  safety-disposition: {groups: PQTOTCAT}
  safety-exposure: {groups: PQTOTCAT}

report:
  main:
    - flow
    - baseline-efficacy
    - {analysis: risk-by-dose, summary: true, day: 180}
    - {analysis: rate-by-dose, show: table}
    - {analysis: haemoglobin, show: figure}
    - {analysis: haemolysis, show: table, summary: true}
    - {analysis: tolerability, show: table}
    - {analysis: adverse-events, show: table}
