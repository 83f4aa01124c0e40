format: 1
title: Therapeutic efficacy studies of malaria
description: >-
  The response to treatment by WHO's 2009 Methods for surveillance of antimalarial drug efficacy,
  with PCR correction and parasite clearance.
extends: [core, parts/malaria]

recurrence:
  # With `vivax`, the same rules run without PCR correction.
  species: falciparum
  horizons: [28, 42]
  # From this day, parasites without fever are a failure, and another species or any
  # antimalarial withdraws the patient.
  first_day: 7
  max_smear_gap_days: 18
  censor_at_other_species: true
  censor_at_antimalarial: true
  # The rest serve only plans that add episodes and rates to this one.
  rate_horizons: []
  smear_cover_days: null
  episode_gap_days: 7
  episode_needs_negative_smear: true
  episode_ended_by_treatment: true
  censor_at_late_primaquine: false
  year: 365

response:
  early_failure: {first_day: 1, last_day: 3, above_baseline_day: 2, percent_of_baseline: 25}
  # A smear so many days before or after a horizon is that horizon's visit.
  days_early: 3
  days_late: 3
  # A concomitant or rescue antimalarial withdraws the patient from this day.
  rescue_from_day: 1
  # An arm has a later horizon if more than this share of those cured at the one before were seen.
  followed_share: 0.5
  danger_signs: [DANGER SIGN, SEVERE MALARIA, SEVERE FALCIPARUM MALARIA, MALARIA SEVERE,
    CEREBRAL MALARIA, MALARIA CEREBRAL, CONVULSION, SEIZURE, COMA, COMATOSE, PROSTRATION, PROSTRATE]
  genotyping:
    species: [falciparum]
    rule: 3/3
    within_days: 3
    result_test: INTP
    probability_test: PROBREC
  # The tests of RS that hold a contributor's own outcome.
  stated_tests: [WHOMAL01]
  outcome_words:
    ACPR: [ADEQUATE CLINICAL AND PARASITOLOGICAL RESPONSE, ADEQUATE CLINICAL AND PARASITOLOGIC RESPONSE,
      CURE, CURED, RCPA]
    ETF: [EARLY TREATMENT FAILURE]
    LCF: [LATE CLINICAL FAILURE]
    LPF: [LATE PARASITOLOGICAL FAILURE, LATE PARASITOLOGIC FAILURE]
    LTF: [LATE TREATMENT FAILURE, LPF/LCF, LCF/LPF, RECURRENCE, RELAPSE]
    FAILURE: [TREATMENT FAILURE, LACK OF EFFICACY]
    WITHDRAWN: [WTH, WITHDRAWAL]
    LOST: [LOST TO FOLLOW-UP, LOST TO FOLLOWUP, LOSS TO FOLLOW-UP, LFU, LTFU]
    RECRUDESCENCE: [RC, RECRUDESCENT]
    REINFECTION: [RI, RE-INFECTION, NEW INFECTION, NI]
    INDETERMINATE: [IND, UNDETERMINED, INCONCLUSIVE, UNKNOWN, NR, NO RESULT, NPF]
    NOT GENOTYPED: [NA, N/A, NOT APPLICABLE, NOT DONE, ND]
  dispositions:
    completed: [COMPLETE, COMPLETION, END OF STUDY, END OF FOLLOW-UP, FOLLOW-UP COMPLETE]
    milestones: [INFORMED CONSENT, INFORMED ASSENT, CONSENT OBTAINED, ENROL, RANDOMI, SCREENED, ELIGIB, ENTERED]
    treatment_only: [STUDY TREATMENT, STUDY DRUG, END OF TREATMENT, TREATMENT DISCONTINU]

schizontocide: {last_day: 6, rapid_below_days: 1, slow_above_days: 7}

settings:
  positivity_day: 3
  # WHO's thresholds for concern, in per cent.
  concern: {efficacy_at_most: 90, positive_at_least: 10}
  secondary_marker_rule: 2/3
  anaemia_below: 11
  # Each is a day, or [day, first, last].
  haemoglobin_windows: [0, [3, 2, 4], [7, 5, 9], [14, 11, 17], [21, 18, 24], [28, 25, 31], [42, 39, 45]]

datasets:
  adsl:
    variables:
      PARABL: {kind: value, label: Baseline Parasites (per uL), from: admb, where: ABLFL}
      POSBL:
        kind: value
        label: Species Found at Baseline
        from: admb
        where: ABLFL
        value: AVALC == 'POSITIVE'
      TEMPBL: {kind: value, label: Baseline Temperature (C), from: advs, parameter: TEMP, where: SUBJBLFL}
      FEVERBL:
        kind: value
        label: Fever Measured at Baseline
        from: advs
        parameter: TEMP
        where: SUBJBLFL
        value: FEVERFL == 'Y'
      HBBL: {kind: value, label: Baseline Haemoglobin (g/dL), from: adlb, parameter: HGB, where: SUBJBLFL}

  adeff:
    label: Response to Treatment
    parameters:
      OUT$day:
        each: {day: $recurrence.horizons}
        kind: treatment-outcome
        label: Outcome on day $day
        horizon: $day
      PCR$day:
        each: {day: $recurrence.horizons}
        kind: pcr-correction
        label: Genotyping of a late failure by day $day
        horizon: $day
      COR$day:
        each: {day: $recurrence.horizons}
        kind: corrected-outcome
        label: PCR-corrected outcome on day $day
        horizon: $day
      CORS$day:
        each: {day: $recurrence.horizons}
        kind: corrected-outcome
        label: PCR-corrected outcome on day $day, by the $settings.secondary_marker_rule rule
        horizon: $day
        rule: $settings.secondary_marker_rule

  # A patient with no event is censored on ENDDAY. One who is in neither list has no time.
  adtte:
    label: Time to Event
    parameters:
      FAIL$day:
        each: {day: $recurrence.horizons}
        kind: time-to-event
        label: Treatment failure by day $day, uncorrected
        events:
          - {from: adeff, parameter: OUT$day, day: ENDDAY, described_by: AVALC, where: "AVALC in ['ETF', 'LCF', 'LPF']"}
        censors:
          - {from: adeff, parameter: OUT$day, day: ENDDAY, described_by: AVALC, where: "AVALC in ['ACPR', 'WITHDRAWN', 'LOST']"}
      RECR$day:
        each: {day: $recurrence.horizons}
        kind: time-to-event
        label: Treatment failure by day $day, PCR-corrected
        events:
          - {from: adeff, parameter: COR$day, day: ENDDAY, described_by: AVALC, where: "AVALC in ['ETF', 'RECRUDESCENCE']"}
        censors:
          - from: adeff
            parameter: COR$day
            day: ENDDAY
            described_by: AVALC
            where: AVALC in ['ACPR', 'REINFECTION', 'OTHER SPECIES', 'WITHDRAWN', 'LOST']
      RECRS$day:
        each: {day: $recurrence.horizons}
        kind: time-to-event
        label: Treatment failure by day $day, PCR-corrected by the $settings.secondary_marker_rule rule
        events:
          - {from: adeff, parameter: CORS$day, day: ENDDAY, described_by: AVALC, where: "AVALC in ['ETF', 'RECRUDESCENCE']"}
        censors:
          - from: adeff
            parameter: CORS$day
            day: ENDDAY
            described_by: AVALC
            where: AVALC in ['ACPR', 'REINFECTION', 'OTHER SPECIES', 'WITHDRAWN', 'LOST']
      RECRP$day:
        each: {day: $recurrence.horizons}
        kind: time-to-event
        label: Treatment failure by day $day with a probability of recrudescence
        events:
          - {from: adeff, parameter: COR$day, day: ENDDAY, described_by: AVALC, where: present(PROBREC)}
        censors:
          - from: adeff
            parameter: COR$day
            day: ENDDAY
            described_by: AVALC
            where: AVALC in ['ACPR', 'OTHER SPECIES', 'WITHDRAWN', 'LOST']

  adpcl:
    label: Parasite Clearance
    parameters:
      POSD$settings.positivity_day:
        kind: positive-on-day
        label: Parasites on day $settings.positivity_day
        day: $settings.positivity_day

populations:
  EFFFL:
    label: Efficacy
    within: ITTFL
    criteria:
      - {where: present(POSBL), reason: No smear at baseline}
      - {where: POSBL, reason: No $recurrence.species at baseline}
  EFF${day}FL:
    each: {day: $recurrence.horizons}
    label: Efficacy, in arms followed to day $day
    within: EFFFL
    criteria:
      - {where: present(OUT$day), reason: The arm was not followed to day $day}
  HEMFL:
    label: Haematology
    within: ITTFL
    criteria:
      - {where: present(HBBL), reason: No baseline haemoglobin}

doubts:
  # Leaving out every late failure would show such a study as almost wholly effective.
  not-genotyped-$day:
    each: {day: $recurrence.horizons}
    about: [COR$day, CORS$day]
    where: NOPCRFL
    leaves_out: studies
    says: none of the late failures has a result of genotyping
