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
baseline: {rule: last before first dose, days_before: null}
doses:
  sources: [recorded, protocol, regimen]
  regimens: []
  salt_studies: []
  longest_row_days: 1100
adverse_events:
  domains: [AE, SA]

datasets:
  adsl:
    variables:
      AGEGR1:
        kind: category
        label: Age Group
        of: AAGE
        cuts: [5, 15]
        labels: ["<5", "5-<15", ">=15"]
      WEIGHTBL: {kind: value, label: Baseline Weight (kg), from: advs, parameter: WEIGHT, where: ABLFL}
      HEIGHTBL: {kind: value, label: Baseline Height (cm), from: advs, parameter: HEIGHT, where: ABLFL}

populations:
  ITTFL:
    label: Intention to treat
    criteria:
      - {where: ASSIGNFL, reason: Not assigned to an arm}
  SAFFL:
    label: Safety
    criteria:
      - {where: DOSEDFL, reason: No record of a dose of study treatment}
