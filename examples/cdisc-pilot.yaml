# Time to the first dermatologic event, as CDISC's pilot submission defines it.
#   giemsa run PILOT/sdtm --plan examples/cdisc-pilot.yaml --out pilot
format: 1
title: CDISC pilot study
extends: core

settings:
  term_holds: [APPLICATION, DERMATITIS, ERYTHEMA, BLISTER]
  organ_class: SKIN AND SUBCUTANEOUS TISSUE DISORDERS
  but_not: [COLD SWEAT, HYPERHIDROSIS, ALOPECIA]

datasets:
  adae:
    variables:
      DERMFL:
        kind: formula
        label: Dermatologic Event Flag
        formula: >-
          contains(AEDECOD, $settings.term_holds)
          or (AEBODSYS == '$settings.organ_class' and AEDECOD not in $settings.but_not)
  adtte:
    label: Time to Event
    parameters:
      TTDE:
        kind: time-to-event
        label: Time to first dermatologic event
        start: TRTSDT
        first_day_counts: true
        events:
          - {from: adae, where: TRTEMFL and DERMFL, day: ASTDT, description: Dermatologic event}
        censors:
          - {from: adsl, day: RFENDTC, description: End of study}

analyses:
  dermatologic:
    kind: kaplan-meier
    title: Risk of a dermatologic event
    topic: Dermatologic events
    dataset: adtte
    parameter: TTDE
    population: SAFFL
    groups: TRT01P
    at: [30, 90, 180]
