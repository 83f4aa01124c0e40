format: 1
title: Any SDTM study
description: >-
  Subjects, exposure, laboratory results, vital signs and adverse events, as ADaM defines them.
  Every other plan builds on this one.
extends: parts/core-analyses

days:
  # By study, the number that the contributor's own day (--CDSTDY) gives to enrolment: 0 or 1.
  contributor_origin: {}
limits: {}
# Studies whose units are right, however their results look.
results: {trusted_units: []}
# By study, whether ages are in completed years. Otherwise the majority of its ages decides.
ages: {whole_years: {}}
baseline: {rule: last before first dose, days_before: null}
# Analysis visits, as in {Day 7: [7, 5, 9]} for [day, first, last]. With none, the study's own.
visits: {windows: {}}
laboratory:
  # The table of toxicity grades, under terms.grades.
  grades: DAIDS
  # Multiples of the upper limit of normal, and the days after the enzyme in which bilirubin counts.
  hys_law: {aminotransferase: 3, bilirubin: 2, within_days: 30}
doses:
  sources: [recorded, protocol, regimen]
  regimens: []
  salt_studies: []
  longest_row_days: 1100
  arm_regimens: []
  # An arm logs a drug if more than this share of its subjects have a record on this share of the
  # planned days. `logged` overrules that, as in [{study: S1, arm: PQ14, logs: false}].
  logged_share_of_subjects: 0.5
  logged_share_of_days: 0.5
  logged: []
  course_gap_days: 21
  amounts_agree_within: 0.05
  against_plan: {total_over: 1.5, daily_under: 0.5, days_over: 7, group_size: 5, group_median: [0.67, 1.5]}
adverse_events:
  domains: [AE, SA]
  # An event that begins more than this many days after the last dose is not treatment-emergent.
  days_after_last_dose: null

datasets:
  adsl:
    variables:
      AGEGR1:
        kind: category
        label: Age Group
        of: AAGE
        cuts: [5, 15]
        labels: ["<5", "5-<15", ">=15"]
      WEIGHTBL: {kind: value, label: Baseline Weight (kg), from: advs, parameter: WEIGHT, where: SUBJBLFL}
      HEIGHTBL: {kind: value, label: Baseline Height (cm), from: advs, parameter: HEIGHT, where: SUBJBLFL}

populations:
  ITTFL:
    label: Intention to treat
    criteria:
      - {where: ASSIGNFL, reason: Not assigned to an arm}
  SAFFL:
    label: Safety
    criteria:
      - {where: DOSEDFL, reason: No record of a dose of study treatment}
