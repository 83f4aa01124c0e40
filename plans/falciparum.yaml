format: 1
title: Therapeutic efficacy studies of malaria
description: >-
  The response to treatment by WHO's 2009 Methods for surveillance of antimalarial drug efficacy,
  with PCR correction and parasite clearance.
extends: [core, parts/malaria, parts/parasite-clearance]
demo: {design: efficacy-study, subjects: 960}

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
      ARMDRUG: {kind: group, label: Drugs That Most of the Arm Took, value: SCHIZ, take: commonest, by: [TRT01P]}
      REGIMEN: {kind: formula, label: Treatment, formula: "coalesce(ARMDRUG, TRT01P)"}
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
      PPU$day:
        each: {day: $recurrence.horizons}
        kind: formula
        label: Cured on day $day per protocol, uncorrected
        formula: OUT$day == 'ACPR' if OUT$day in ['ACPR', 'ETF', 'LCF', 'LPF'] else null
      PPC$day:
        each: {day: $recurrence.horizons}
        kind: formula
        label: Cured on day $day per protocol, PCR-corrected
        formula: COR$day == 'ACPR' if COR$day in ['ACPR', 'ETF', 'RECRUDESCENCE'] else null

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
  MRK${day}FL:
    each: {day: $recurrence.horizons}
    label: Day $day efficacy, with single markers
    within: EFF${day}FL
    criteria:
      - {where: "COR${day}.MARKERFL", level: study, reason: No failure in the study was judged from single markers}
  PRB${day}FL:
    each: {day: $recurrence.horizons}
    label: Day $day efficacy, with probabilities
    within: EFF${day}FL
    criteria:
      - {where: "COR${day}.PROBFL", level: study, reason: The study gives no probability of recrudescence}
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

analyses:
  flow:
    title: Flow of patients to the efficacy analyses
    population: EFFFL
    allocated: EFFFL
    variables: null
  baseline:
    population: EFFFL
    variables: [AAGE, AGEGR1, SEX, WEIGHTBL, TEMPBL, {Fever measured at baseline: FEVERBL == 1}, PARABL, HBBL]
    show: [mean, median]
    geometric: PARABL

  baseline-haematology:
    kind: summary
    module: patients
    section: "1.2"
    title: Baseline characteristics of the haematology set
    population: HEMFL
    groups: [STUDYID, TRT01P]
    total: true
    variables: [AAGE, AGEGR1, SEX, WEIGHTBL, PARABL, HBBL]
    show: [median]
  baseline-$day:
    each: {day: $recurrence.horizons}
    kind: summary
    module: patients
    section: "1.2"
    title: Baseline characteristics of the efficacy set of day $day
    population: EFF${day}FL
    groups: [STUDYID, TRT01P]
    total: true
    variables: [AAGE, AGEGR1, SEX, WEIGHTBL, PARABL, HBBL]
    show: [median]

  outcomes-$day:
    each: {day: $recurrence.horizons}
    module: efficacy
    kind: summary
    section: 2.${day}.1
    topic: Efficacy on day $day
    title: Outcomes on day $day
    population: EFF${day}FL
    variables: [OUT$day, COR$day]
    groups: [STUDYID, TRT01P]
    subgroups: [{label: Each site, by: STUDYID, groups: [SITEID, TRT01P]}]
  corrected-$day:
    each: {day: $recurrence.horizons}
    module: efficacy
    kind: kaplan-meier
    section: 2.${day}.2
    title: PCR-corrected efficacy on day $day
    note: A reinfection is censored on its day. A late failure of unknown cause is left out.
    primary: true
    parameter: RECR$day
    population: EFF${day}FL
    at: $day
    show: efficacy
    draw: forest
    groups: [STUDYID, TRT01P]
    subgroups: [{label: Each site, groups: [STUDYID, SITEID, TRT01P]}]
    flag:
      statistic: efficacy
      at_most: $settings.concern.efficacy_at_most
      percent: true
      says: Efficacy is $settings.concern.efficacy_at_most% or less
  uncorrected-$day:
    each: {day: $recurrence.horizons}
    module: efficacy
    kind: kaplan-meier
    section: 2.${day}.3
    title: Uncorrected efficacy on day $day
    primary: true
    parameter: FAIL$day
    population: EFF${day}FL
    at: $day
    show: efficacy
    draw: forest
    groups: [STUDYID, TRT01P]
    subgroups: [{label: Each site, groups: [STUDYID, SITEID, TRT01P]}]
    flag:
      statistic: efficacy
      at_most: $settings.concern.efficacy_at_most
      percent: true
      where: missing(COR$day) or COR${day}.NOPCRFL
      says: With no PCR correction, efficacy is $settings.concern.efficacy_at_most% or less
  curves-$day:
    each: {day: $recurrence.horizons}
    module: efficacy
    kind: kaplan-meier
    section: 2.${day}.4
    title: Efficacy over time to day $day, with the arms of each study compared
    parameter: [RECR$day, FAIL$day]
    population: EFF${day}FL
    at: $day
    show: efficacy
    labels: {RECR$day: PCR-corrected, FAIL$day: Uncorrected}
    test: log-rank
    groups: TRT01P
    overall: false
    subgroups: STUDYID
  per-protocol-$day:
    each: {day: $recurrence.horizons}
    module: efficacy
    kind: proportion
    section: 2.${day}.5
    title: Efficacy on day $day, per protocol
    note: Patients who were lost or withdrawn are left out. Once corrected, so are reinfections and late failures of unknown cause.
    dataset: adeff
    parameter: [PPC$day, PPU$day]
    population: EFF${day}FL
    groups: [STUDYID, TRT01P]
    subgroups: [{label: Each site, groups: [STUDYID, SITEID, TRT01P]}]
    figure: false
  incidence-$day:
    each: {day: $recurrence.horizons}
    module: efficacy
    kind: kaplan-meier
    section: 2.${day}.6
    title: Cumulative incidence of recrudescence by day $day
    note: Early failure counts as recrudescence. Reinfection and other species compete with it.
    parameter: RECR$day
    population: EFF${day}FL
    competing: EVNTDESC in ['REINFECTION', 'OTHER SPECIES']
    at: $day
    groups: [STUDYID, TRT01P]
    subgroups: [{label: Each site, groups: [STUDYID, SITEID, TRT01P]}]
    figure: false
  secondary-markers-$day:
    each: {day: $recurrence.horizons}
    module: efficacy
    kind: kaplan-meier
    section: 2.${day}.7
    title: PCR-corrected efficacy on day $day, by the $settings.secondary_marker_rule rule
    parameter: RECRS$day
    population: MRK${day}FL
    at: $day
    show: efficacy
    groups: [STUDYID, TRT01P]
    subgroups: [{label: Each site, groups: [STUDYID, SITEID, TRT01P]}]
    figure: false
  probabilities-$day:
    each: {day: $recurrence.horizons}
    module: efficacy
    kind: kaplan-meier
    section: 2.${day}.8
    title: Efficacy on day $day, corrected by probabilities of recrudescence
    parameter: RECRP$day
    population: PRB${day}FL
    weight: COR${day}.PROBREC
    at: $day
    show: efficacy
    groups: [STUDYID, TRT01P]
    subgroups: [{label: Each site, groups: [STUDYID, SITEID, TRT01P]}]
    figure: false
  pooled-$day:
    each: {day: $recurrence.horizons}
    module: efficacy
    kind: meta-analysis
    section: 2.${day}.9
    title: Efficacy on day $day per protocol, pooled across studies
    note: Arms that took the same drugs are pooled, whatever their names and doses.
    dataset: adeff
    parameter: [PPC$day, PPU$day]
    population: EFF${day}FL
    groups: REGIMEN

  positivity:
    module: efficacy
    kind: proportion
    section: "3.1"
    topic: Parasite clearance
    title: Patients with parasites on day $settings.positivity_day
    primary: true
    dataset: adpcl
    parameter: POSD$settings.positivity_day
    population: EFFFL
    groups: [STUDYID, TRT01P]
    subgroups: [{label: Each site, groups: [STUDYID, SITEID, TRT01P]}]
    flag:
      statistic: proportion
      at_least: $settings.concern.positive_at_least
      percent: true
      says: $settings.concern.positive_at_least% or more still have parasites

  haemoglobin:
    module: haematology
    kind: over-time
    section: "4.1"
    topic: Haemoglobin
    title: Recovery of haemoglobin
    dataset: adlb
    parameter: HGB
    population: HEMFL
    where: ADAY > 0 or ABLFL
    day: max(ADAY, 0)
    windows: $settings.haemoglobin_windows
    groups: [STUDYID, TRT01P]
    panels: true
    labels: {HGB: Haemoglobin (g/dL), ADAY > 0 or ABLFL: Baseline and later values}
  anaemia:
    module: haematology
    kind: over-time
    section: "4.2"
    title: Patients with haemoglobin under $settings.anaemia_below g/dL
    dataset: adlb
    parameter: HGB
    population: HEMFL
    where: ADAY > 0 or ABLFL
    day: max(ADAY, 0)
    value: AVAL < $settings.anaemia_below
    statistic: proportion
    windows: $settings.haemoglobin_windows
    groups: [STUDYID, TRT01P]
    figure: false
    labels: {HGB: Haemoglobin (g/dL), ADAY > 0 or ABLFL: Baseline and later values}

  adverse-events: {section: "5.1"}
  adverse-event-terms: {section: "5.2"}
  serious-adverse-events: {section: "5.3"}
  safety-events-by-severity: {section: "5.4"}
  safety-events-by-relation: {section: "5.5"}
  safety-risk-differences: {section: "5.6"}
  safety-range-shifts: {section: "6.1"}
  safety-worst-grades: {section: "6.2"}
  safety-liver-tests: {section: "6.3"}
  safety-liver-plot: {section: "6.4"}
  safety-liver-cases: {section: "6.5"}

report:
  main:
    - flow
    - baseline
    - outcomes-28
    - corrected-28
    - {analysis: corrected-42, show: figure}
    - {analysis: uncorrected-28, show: table}
    - {analysis: uncorrected-42, show: table}
    - {analysis: positivity, show: table}
    - {analysis: pooled-28, show: figure}
