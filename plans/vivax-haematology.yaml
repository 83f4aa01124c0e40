format: 1
title: Long-term haematological recovery after vivax malaria
description: >-
  The analysis plan of WWARN's Vivax Haematology Study Group, Part 2: how primaquine, recurrences
  and the schizontocide's half-life bear on haemoglobin and anaemia over a year.
extends: [vivax, parts/vivax-haematology-datasets]
drop: [analyses, populations.RATEFL, populations.HEMFL, populations.TOLFL]
demo: {design: anaemia-pool, subjects: 1400, seed: 1}

recurrence:
  episode_ended_by_treatment: false
  rate_horizons: [90, 180, 360, 365]

settings:

  # 1.2 and 2.5.1 to 2.5.3 Studies and patients
  eligibility:
    follow_up_days: 90
    first_year: 2000
    schizontocides: [
      CHLOROQUINE, ARTEMETHER+LUMEFANTRINE, ARTESUNATE+MEFLOQUINE, AMODIAQUINE+ARTESUNATE,
      DIHYDROARTEMISININ+PIPERAQUINE,
    ]
    excluded_drugs: [TAFENOQUINE]
    pregnancy_tests: [PREGIND, HCG, PREG, PREGTEST, LACTIND]
    pregnancy_terms: [PREGNANCY, PREGNANT, LACTATION, LACTATING, BREASTFEEDING, BREAST FEEDING]
    enrolled_by_day: 7
  # What the records must show of a study when the study table is silent.
  judged_from_data: {last_smear_day: 83, days_after_recurrence: 28, share_of_months: 0.7}
  # Each needs an ADHEM parameter: HBD90 and so on.
  outcome_days: [90, 180, 360]
  # In g/dL. `moderate` is moderate or severe anaemia.
  anaemia_below: {any: 11, moderate: 8}
  months: {days: 30, last_day: 360, window: 7, most_missed: 3}
  entry: {day: 15, within: 7}
  recurrences:
    number_cuts: [1, 2, 3]
    number_labels: ["0", "1", "2", $settings.recurrences.number_cuts.last or more]
    timing_cuts: [30, 60]
    timing_labels:
      - <=$settings.recurrences.timing_cuts.first
      - ">$settings.recurrences.timing_cuts.first to $settings.recurrences.timing_cuts.last"
      - ">$settings.recurrences.timing_cuts.last"
    smear_within_days: 30
  curve_last_day: 374
  prognostic: [AAGE, SEX, log10(PARABL), RELAPSE]
  sensitivity:
    - {label: Without studies that changed the hypnozoite regimen at recurrences, where: DIFFREG == 'N'}
    - {label: Without studies that treated asymptomatic recurrences, where: TRTASYMP == 'N'}

populations:
  STUDYFL:
    label: In an eligible study
    within: ITTFL
    criteria:
      - {where: "not contains(DESIGN, 'RETROSPECTIVE')", unknown: keep, reason: Retrospective study}
      - {where: "contains(PURPOSE, 'EFFICACY')", unknown: keep, reason: Not an efficacy study}
      - {where: SEVEREM == 'N', unknown: keep, reason: Study of severe malaria}
      - {where: ACTIVEFU == 'Y', unknown: keep, reason: Study without active follow-up}
      - where: YEAR >= $settings.eligibility.first_year
        unknown: keep
        reason: Study from before $settings.eligibility.first_year
      - {where: LASTSMR >= $recurrence.first_day, level: study, reason: Study has no smears in follow-up}
      - where: FUDAYS >= $settings.eligibility.follow_up_days
        unknown: keep
        reason: Study planned under $settings.eligibility.follow_up_days days of follow-up
      - where: present(FUDAYS) or LASTSMR >= $settings.judged_from_data.last_smear_day
        level: study
        reason: Study followed no one for $settings.eligibility.follow_up_days days (judged from the data)
      - {where: MULTIEP == 'Y', unknown: keep, reason: Study stopped follow-up at a recurrence}
      - where: present(MULTIEP) or LASTSMR - FIRSTREC > $settings.judged_from_data.days_after_recurrence
        level: study
        unknown: keep
        reason: Study stopped follow-up at a recurrence (judged from the data)
      - where: present(PQTOT) if PQDAYS > 0 else null
        level: study
        unknown: keep
        reason: Study does not give the dose of primaquine
  ELIGFL:
    label: Eligible
    within: STUDYFL
    criteria:
      - {where: present(AAGE) and present(SEX), reason: Age or sex not known}
      - {where: SPECBL == 'VIVAX', reason: No vivax monoinfection on day 0}
      - {where: PARAD0 > 0, reason: No parasite density on day 0}
      - {where: present(HBD0), reason: No haemoglobin or haematocrit on day 0}
      - {where: LASTHB > 0, reason: No later haemoglobin or haematocrit}
      - {where: present(G6PDCAT), reason: G6PD status not known}
      - {where: G6PDCAT != 'DEFICIENT', reason: G6PD activity under $g6pd.deficient_below%}
      - {where: PREGRP + PREGLB + PREGHIST == 0, reason: Pregnant or lactating}
      - {where: BARRED == 0, unknown: keep, reason: Given tafenoquine or another excluded drug}
      - {where: present(SCHIZ), reason: Schizontocide not known}
      - where: SCHIZ in $settings.eligibility.schizontocides
        reason: Another schizontocide, or an adjunctive antimalarial
      - {where: present(PQUSE), reason: Use of primaquine not known}
      - {where: not PQLATEFL, reason: Primaquine begun after day $primaquine.latest_start_day}
      - {where: PQDAYCAT != 'WEEKLY', unknown: keep, reason: Weekly primaquine}
      - {where: PQDAYS == 0 or PQARMDAY > 1, reason: Single-dose primaquine regimen}
  PQFL:
    label: Eligible, given primaquine
    within: ELIGFL
    criteria: [{where: PQDAYS > 0, reason: Not given primaquine}]
  NOPQFL:
    label: Eligible, not given primaquine
    within: ELIGFL
    criteria: [{where: PQDAYS == 0, reason: Given primaquine}]
  SRECFL:
    label: Eligible, in studies that recorded fever
    within: ELIGFL
  MONTHFL:
    label: Eligible, with monthly haemoglobin
    within: ELIGFL
    criteria:
      - {where: MONTHHB == 'Y', unknown: keep, reason: Study did not measure haemoglobin monthly}
      - where: present(MONTHHB) or STUDYHB >= $settings.judged_from_data.share_of_months
        reason: Study did not measure haemoglobin monthly (judged from the data)
  ANAEFL:
    label: Haemoglobin $settings.anaemia_below.any g/dL or more on day $settings.entry.day
    within: MONTHFL
    criteria:
      - {where: present(HBENTRY), reason: No haemoglobin near day $settings.entry.day}
      - {where: HBENTRY >= $settings.anaemia_below.any, reason: Already had anaemia on day $settings.entry.day}
  MSEVFL:
    label: Haemoglobin $settings.anaemia_below.moderate g/dL or more on day $settings.entry.day
    within: MONTHFL
    criteria:
      - {where: present(HBENTRY), reason: No haemoglobin near day $settings.entry.day}
      - where: HBENTRY >= $settings.anaemia_below.moderate
        reason: Already had moderate or severe anaemia on day $settings.entry.day

analyses:
  eligibility:
    module: patients
    kind: flow
    section: "1.2"
    topic: Studies and patients
    title: Flow of patients to the analyses
    population: ELIGFL

  study-profile:
    module: patients
    kind: flow
    section: 2.5.1
    title: Study profile
    population: ELIGFL
    groups: STUDYID
    figure: false

  studies:
    module: patients
    kind: summary
    section: 2.5.1
    title: The studies included
    population: ELIGFL
    groups: STUDYID
    variables: [
      AAGE, AGEGR1, HBBL, SCHIZ, PQTOTCAT, DIFFREG, TRTASYMP, FOOD, FUDAYS, LASTSMR, MONTHHB, HBMONTHS,
      COUNTRY, REGION, TRANSMIS, RELAPSE,
    ]
    show: [median, range]

  study-table:
    module: patients
    kind: table
    section: 2.5.1
    title: Facts about the studies, as supplied
    table: studies

  inclusion-bias:
    module: patients
    kind: summary
    section: 2.5.1
    title: Patients included and not included
    groups: [{Included: ELIGFL}]
    variables: [AAGE, AGEGR1, SEX, HBBL, PQTOTCAT, REGION]
    show: median

  studies-not-obtained:
    module: patients
    kind: table
    section: 2.5.1
    title: Studies sought but not obtained
    table: published

  baseline:
    module: patients
    kind: summary
    section: 2.5.2
    title: Baseline characteristics of the patients
    population: ELIGFL
    groups: PQTOTCAT
    total: true
    variables: [
      AAGE, AGEGR1, SEX, WEIGHTBL, {Underweight (under 5 years): UNDERWT == 1},
      {Malaria in the last 28 days: "any(MALSA, MALMH) == 1"}, {History of fever: FEVHIST == 1},
      {Fever measured or reported: "any(FEVERBL, FEVHIST) == 1"}, HBBL, PARABL, G6PDCAT, CYPPHEN,
      SCHIZ, SCHHL, SCHSUP, {Total primaquine among those given it (mg/kg): PQTOT if PQDAYS > 0 else null},
      PQDAYCAT, PQSTART, PQDUR, PQSUP, PQFOOD,
      {Vomited a dose: VOMITED == 1}, REGION, RELAPSE, TRANSMIS,
    ]
    show: [mean, median]
    geometric: PARABL
    subgroups: [{label: By age, groups: AGEGR1}]

  baseline-$set.name:
    each:
      set:
        - {name: symptomatic, flag: SRECFL, words: the set for symptomatic recurrence}
        - {name: primaquine, flag: PQFL, words: those given primaquine}
        - {name: no-primaquine, flag: NOPQFL, words: those not given primaquine}
        - {name: monthly, flag: MONTHFL, words: the set with monthly haemoglobin}
        - {name: anaemia, flag: ANAEFL, words: those at risk of anaemia}
        - {name: moderate-anaemia, flag: MSEVFL, words: those at risk of moderate anaemia}
    kind: summary
    module: patients
    section: "2.5.2"
    title: Baseline characteristics of $set.words
    population: $set.flag
    groups: PQTOTCAT
    total: true
    variables: [AAGE, AGEGR1, SEX, WEIGHTBL, HBBL, PARABL, G6PDCAT, SCHIZ]
    show: [median]

  schizontocide-dose:
    module: patients
    kind: summary
    section: 2.5.2
    title: Dose of each schizontocide (mg/kg)
    population: ELIGFL
    groups: SCHIZ
    variables: [SCHMGKG]
    show: [mean, median]
    subgroups: [{label: By age, groups: [SCHIZ, AGEGR1]}]

  covariates:
    module: patients
    kind: correlation
    section: 2.5.3
    title: Collinearity of the covariates
    note: The models adjust for the confounders and prognostic variables that the published text names.
    population: ELIGFL
    variables: [PQTOT, HBBL, AAGE, SEX, {Log parasitaemia: log10(PARABL)}, SCHHL, RELAPSE, TRANSMIS]

  # 2.5.4 Primaquine and haemoglobin over time
  haemoglobin-observed:
    module: haematology
    kind: summary
    section: 2.5.4
    topic: Primaquine
    title: Haemoglobin on the outcome days, by primaquine dose
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: ELIGFL
    variables: [HB, HBCHG]
    show: interval
    groups: PQTOTCAT

  haemoglobin-course:
    module: haematology
    kind: over-time
    section: 2.5.4
    title: Mean haemoglobin as measured, by primaquine dose
    dataset: adlb
    parameter: HGB
    population: ELIGFL
    where: ADAY > 0 or ABLFL
    groups: PQTOTCAT
    windows:
      - 0
      - [3, 2, 3]
      - [7, 5, 9]
      - [14, 11, 17]
      - [28, 25, 35]
      - [60, 50, 74]
      - [90, 83, 97]
      - [180, 166, 194]
      - [270, 256, 284]
      - [360, 346, 374]
    labels: {HGB: Haemoglobin (g/dL), ADAY > 0 or ABLFL: Baseline and later values}

  haemoglobin-use-confounders:
    module: haematology
    kind: regression
    section: 2.5.4
    title: Haemoglobin over time by primaquine use, adjusted for baseline haemoglobin
    dataset: adlb
    parameter: HGB
    population: ELIGFL
    where: ADAY > 0 and ADAY <= $settings.curve_last_day
    family: linear
    formula: PQUSE * fp(ADAY)
    adjust: [HBBL, (1 | SITE), (1 + fp(ADAY) | USUBJID)]
    compare: all
    at: {ADAY: $settings.outcome_days}
    predict: {along: ADAY, by: PQUSE, at: $settings.outcome_days}
    subgroups: $settings.sensitivity
    labels:
      ADAY: Day
      HGB: Haemoglobin (g/dL)
      ADAY > 0 and ADAY <= $settings.curve_last_day: Days 1 to $settings.curve_last_day

  haemoglobin-use:
    module: haematology
    kind: regression
    section: 2.5.4
    title: Haemoglobin over time by primaquine use, adjusted for prognostic variables too
    dataset: adlb
    parameter: HGB
    population: ELIGFL
    where: ADAY > 0 and ADAY <= $settings.curve_last_day
    family: linear
    formula: PQUSE * fp(ADAY)
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE), (1 + fp(ADAY) | USUBJID)]
    explore: TRANSMIS
    compare: all
    at: {ADAY: $settings.outcome_days}
    predict: {along: ADAY, by: PQUSE, at: $settings.outcome_days}
    subgroups: $settings.sensitivity
    labels:
      ADAY: Day
      HGB: Haemoglobin (g/dL)
      ADAY > 0 and ADAY <= $settings.curve_last_day: Days 1 to $settings.curve_last_day

  haemoglobin-dose-confounders:
    module: haematology
    kind: regression
    section: 2.5.4
    title: Haemoglobin over time by total dose among those given primaquine, adjusted for baseline haemoglobin
    dataset: adlb
    parameter: HGB
    population: PQFL
    where: ADAY > 0 and ADAY <= $settings.curve_last_day
    family: linear
    formula: PQTOT * fp(ADAY)
    adjust: [HBBL, (1 | SITE), (1 + fp(ADAY) | USUBJID)]
    compare: all
    at: {ADAY: $settings.outcome_days}
    predict: {along: ADAY, at: $settings.outcome_days}
    subgroups: $settings.sensitivity
    labels:
      ADAY: Day
      HGB: Haemoglobin (g/dL)
      ADAY > 0 and ADAY <= $settings.curve_last_day: Days 1 to $settings.curve_last_day

  haemoglobin-dose:
    module: haematology
    kind: regression
    section: 2.5.4
    title: >-
      Haemoglobin over time by total dose among those given primaquine, adjusted for prognostic variables too
    dataset: adlb
    parameter: HGB
    population: PQFL
    where: ADAY > 0 and ADAY <= $settings.curve_last_day
    family: linear
    formula: PQTOT * fp(ADAY)
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE), (1 + fp(ADAY) | USUBJID)]
    explore: TRANSMIS
    compare: all
    at: {ADAY: $settings.outcome_days}
    predict: {along: ADAY, at: $settings.outcome_days}
    subgroups: $settings.sensitivity
    labels:
      ADAY: Day
      HGB: Haemoglobin (g/dL)
      ADAY > 0 and ADAY <= $settings.curve_last_day: Days 1 to $settings.curve_last_day

  haemoglobin-dose-group-confounders:
    module: haematology
    kind: regression
    section: 2.5.4
    title: Haemoglobin over time by dose group among those given primaquine, adjusted for baseline haemoglobin
    dataset: adlb
    parameter: HGB
    population: PQFL
    where: ADAY > 0 and ADAY <= $settings.curve_last_day
    family: linear
    formula: PQTOTCAT * fp(ADAY)
    adjust: [HBBL, (1 | SITE), (1 + fp(ADAY) | USUBJID)]
    compare: all
    at: {ADAY: $settings.outcome_days}
    predict: {along: ADAY, by: PQTOTCAT, at: $settings.outcome_days}
    subgroups: $settings.sensitivity
    labels:
      ADAY: Day
      HGB: Haemoglobin (g/dL)
      ADAY > 0 and ADAY <= $settings.curve_last_day: Days 1 to $settings.curve_last_day

  haemoglobin-dose-group:
    module: haematology
    kind: regression
    section: 2.5.4
    title: >-
      Haemoglobin over time by dose group among those given primaquine, adjusted for prognostic variables too
    dataset: adlb
    parameter: HGB
    population: PQFL
    where: ADAY > 0 and ADAY <= $settings.curve_last_day
    family: linear
    formula: PQTOTCAT * fp(ADAY)
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE), (1 + fp(ADAY) | USUBJID)]
    explore: TRANSMIS
    compare: all
    at: {ADAY: $settings.outcome_days}
    predict: {along: ADAY, by: PQTOTCAT, at: $settings.outcome_days}
    subgroups: $settings.sensitivity
    labels:
      ADAY: Day
      HGB: Haemoglobin (g/dL)
      ADAY > 0 and ADAY <= $settings.curve_last_day: Days 1 to $settings.curve_last_day

  haemoglobin-each-day:
    module: haematology
    kind: regression
    section: 2.5.4
    title: Effect of primaquine on haemoglobin, a model for each day
    note: This checks the curves above, and assumes no shape over time.
    family: linear
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: ELIGFL
    outcome: HB
    formula: [PQUSE, PQTOTCAT]
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE)]
    coefficients: false

  # 2.5.5 Primaquine and the rate of anaemia
  monthly-flow:
    module: haematology
    kind: flow
    section: 2.5.5
    title: Flow of patients to the analyses of monthly haemoglobin
    population: MONTHFL

  anaemia-by-month:
    module: haematology
    kind: over-time
    section: 2.5.5
    title: Patients with anaemia in each month
    dataset: admonth
    population: MONTHFL
    where: USEDFL
    value: ANAE
    day: AENDAY
    windows: [30, 60, 90, 120, 150, 180, 210, 240, 270, 300, 330, 360]
    statistic: proportion
    groups: PQTOTCAT

  rate-anaemia:
    module: haematology
    kind: rate
    section: 2.5.5
    title: Incidence of anaemia, by primaquine dose
    primary: true
    note: An episode is a month whose lowest haemoglobin is under the threshold. The rates are not adjusted.
    dataset: admonth
    population: MONTHFL
    where: USEDFL
    episodes: ANAE
    groups: PQTOTCAT
    total: true
    subgroups: [$settings.sensitivity, {label: By daily dose, groups: PQDAYCAT}]

  rate-moderate-anaemia:
    module: haematology
    kind: rate
    section: 2.5.5
    title: Incidence of moderate or severe anaemia, by primaquine dose
    note: An episode is a month whose lowest haemoglobin is under the threshold. The rates are not adjusted.
    dataset: admonth
    population: MONTHFL
    where: USEDFL
    episodes: MSEV
    groups: PQTOTCAT
    total: true
    subgroups: [$settings.sensitivity, {label: By daily dose, groups: PQDAYCAT}]

  rate-anaemia-all-months:
    module: haematology
    kind: rate
    section: 2.5.5
    title: "Incidence of anaemia, by primaquine dose (sensitivity: months after long gaps kept)"
    note: An episode is a month whose lowest haemoglobin is under the threshold. The rates are not adjusted.
    dataset: admonth
    population: MONTHFL
    where: MEASFL
    episodes: ANAE
    groups: PQTOTCAT
    total: true

  rate-moderate-anaemia-all-months:
    module: haematology
    kind: rate
    section: 2.5.5
    title: >-
      Incidence of moderate or severe anaemia, by primaquine dose (sensitivity: months after long gaps kept)
    note: An episode is a month whose lowest haemoglobin is under the threshold. The rates are not adjusted.
    dataset: admonth
    population: MONTHFL
    where: MEASFL
    episodes: MSEV
    groups: PQTOTCAT
    total: true

  rate-ratio-anaemia:
    module: haematology
    kind: regression
    section: 2.5.5
    title: Primaquine and the rate of anaemia
    note: >-
      This is the published model. It takes a patient's months to be independent, so its intervals are too
      narrow. Take them from the next model, which has patient-robust errors.
    dataset: admonth
    population: MONTHFL
    where: USEDFL
    family: poisson
    outcome: ANAE
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [(1 | SITE), HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    compare: all
    subgroups: $settings.sensitivity
    coefficients: false

  rate-ratio-anaemia-robust:
    module: haematology
    kind: regression
    section: 2.5.5
    title: Primaquine and the rate of anaemia, with patient-robust errors
    note: Site is a fixed effect here, which takes in relapse periodicity and transmission.
    dataset: admonth
    population: MONTHFL
    where: USEDFL
    family: poisson
    outcome: ANAE
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [SITE, HBBL, $settings.prognostic, SCHHL]
    cluster: USUBJID
    compare: all
    subgroups: $settings.sensitivity
    coefficients: false

  rate-ratio-anaemia-all-months:
    module: haematology
    kind: regression
    section: 2.5.5
    title: "Primaquine and the rate of anaemia (sensitivity: months after long gaps kept)"
    note: >-
      This is the published model. It takes a patient's months to be independent, so its intervals are too
      narrow. Take them from the next model, which has patient-robust errors.
    dataset: admonth
    population: MONTHFL
    where: MEASFL
    family: poisson
    outcome: ANAE
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [(1 | SITE), HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    compare: all
    coefficients: false

  rate-ratio-anaemia-all-months-robust:
    module: haematology
    kind: regression
    section: 2.5.5
    title: >-
      Primaquine and the rate of anaemia, with patient-robust errors (sensitivity: months after long gaps kept)
    note: Site is a fixed effect here, which takes in relapse periodicity and transmission.
    dataset: admonth
    population: MONTHFL
    where: MEASFL
    family: poisson
    outcome: ANAE
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [SITE, HBBL, $settings.prognostic, SCHHL]
    cluster: USUBJID
    compare: all
    coefficients: false

  rate-ratio-moderate-anaemia:
    module: haematology
    kind: regression
    section: 2.5.5
    title: Primaquine and the rate of moderate or severe anaemia
    note: >-
      This is the published model. It takes a patient's months to be independent, so its intervals are too
      narrow. Take them from the next model, which has patient-robust errors.
    dataset: admonth
    population: MONTHFL
    where: USEDFL
    family: poisson
    outcome: MSEV
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [(1 | SITE), HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    compare: all
    subgroups: $settings.sensitivity
    coefficients: false

  rate-ratio-moderate-anaemia-robust:
    module: haematology
    kind: regression
    section: 2.5.5
    title: Primaquine and the rate of moderate or severe anaemia, with patient-robust errors
    note: Site is a fixed effect here, which takes in relapse periodicity and transmission.
    dataset: admonth
    population: MONTHFL
    where: USEDFL
    family: poisson
    outcome: MSEV
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [SITE, HBBL, $settings.prognostic, SCHHL]
    cluster: USUBJID
    compare: all
    subgroups: $settings.sensitivity
    coefficients: false

  rate-ratio-moderate-anaemia-all-months:
    module: haematology
    kind: regression
    section: 2.5.5
    title: "Primaquine and the rate of moderate or severe anaemia (sensitivity: months after long gaps kept)"
    note: >-
      This is the published model. It takes a patient's months to be independent, so its intervals are too
      narrow. Take them from the next model, which has patient-robust errors.
    dataset: admonth
    population: MONTHFL
    where: MEASFL
    family: poisson
    outcome: MSEV
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [(1 | SITE), HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    compare: all
    coefficients: false

  rate-ratio-moderate-anaemia-all-months-robust:
    module: haematology
    kind: regression
    section: 2.5.5
    title: >-
      Primaquine and the rate of moderate or severe anaemia, with patient-robust errors (sensitivity: months
      after long gaps kept)
    note: Site is a fixed effect here, which takes in relapse periodicity and transmission.
    dataset: admonth
    population: MONTHFL
    where: MEASFL
    family: poisson
    outcome: MSEV
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [SITE, HBBL, $settings.prognostic, SCHHL]
    cluster: USUBJID
    compare: all
    coefficients: false

  # 2.5.6 Primaquine and the time to first anaemia
  at-risk-anaemia:
    module: haematology
    kind: flow
    section: 2.5.6
    title: Flow of patients to the analyses of first anaemia
    population: ANAEFL

  at-risk-moderate-anaemia:
    module: haematology
    kind: flow
    section: 2.5.6
    title: Flow of patients to the analyses of first moderate or severe anaemia
    population: MSEVFL

  risk-anaemia:
    module: haematology
    kind: kaplan-meier
    section: 2.5.6
    title: Risk of anaemia from day $settings.entry.day, by primaquine dose
    parameter: ANAE
    horizons: $settings.outcome_days
    population: ANAEFL
    groups: PQTOTCAT
    entry: $settings.entry.day
    subgroups: $settings.sensitivity

  risk-anaemia-unfilled:
    module: haematology
    kind: kaplan-meier
    section: 2.5.6
    title: >-
      Risk of anaemia from day $settings.entry.day, by primaquine dose (sensitivity: no assumption about missing
      months)
    parameter: ANAEX
    horizons: $settings.outcome_days
    population: ANAEFL
    groups: PQTOTCAT
    entry: $settings.entry.day

  risk-moderate-anaemia:
    module: haematology
    kind: kaplan-meier
    section: 2.5.6
    title: Risk of moderate or severe anaemia from day $settings.entry.day, by primaquine dose
    parameter: MSEV
    horizons: $settings.outcome_days
    population: MSEVFL
    groups: PQTOTCAT
    entry: $settings.entry.day
    subgroups: $settings.sensitivity

  risk-moderate-anaemia-unfilled:
    module: haematology
    kind: kaplan-meier
    section: 2.5.6
    title: >-
      Risk of moderate or severe anaemia from day $settings.entry.day, by primaquine dose (sensitivity: no
      assumption about missing months)
    parameter: MSEVX
    horizons: $settings.outcome_days
    population: MSEVFL
    groups: PQTOTCAT
    entry: $settings.entry.day

  hazard-anaemia:
    module: haematology
    kind: regression
    section: 2.5.6
    title: Primaquine and the hazard of anaemia
    dataset: adtte
    parameter: ANAE
    horizons: $settings.outcome_days
    population: ANAEFL
    family: cox
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    frailty: SITE
    entry: $settings.entry.day
    compare: reference
    subgroups: $settings.sensitivity
    labels: {PQDAYS > 0: Those given primaquine}
    coefficients: false

  hazard-anaemia-treated:
    module: haematology
    kind: regression
    section: 2.5.6
    title: Primaquine and the hazard of anaemia, among those given it
    dataset: adtte
    parameter: ANAE
    horizons: $settings.outcome_days
    population: ANAEFL
    where: PQDAYS > 0
    family: cox
    formula: [PQTOTCAT, PQTOT]
    adjust: [HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    frailty: SITE
    entry: $settings.entry.day
    compare: all
    subgroups: $settings.sensitivity
    labels: {PQDAYS > 0: Those given primaquine}
    coefficients: false

  hazard-anaemia-unfilled:
    module: haematology
    kind: regression
    section: 2.5.6
    title: "Primaquine and the hazard of anaemia (sensitivity: no assumption about missing months)"
    dataset: adtte
    parameter: ANAEX
    horizons: $settings.outcome_days
    population: ANAEFL
    family: cox
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    frailty: SITE
    entry: $settings.entry.day
    compare: reference
    labels: {PQDAYS > 0: Those given primaquine}
    coefficients: false

  hazard-anaemia-treated-unfilled:
    module: haematology
    kind: regression
    section: 2.5.6
    title: >-
      Primaquine and the hazard of anaemia, among those given it (sensitivity: no assumption about missing
      months)
    dataset: adtte
    parameter: ANAEX
    horizons: $settings.outcome_days
    population: ANAEFL
    where: PQDAYS > 0
    family: cox
    formula: [PQTOTCAT, PQTOT]
    adjust: [HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    frailty: SITE
    entry: $settings.entry.day
    compare: all
    labels: {PQDAYS > 0: Those given primaquine}
    coefficients: false

  hazard-moderate-anaemia:
    module: haematology
    kind: regression
    section: 2.5.6
    title: Primaquine and the hazard of moderate or severe anaemia
    dataset: adtte
    parameter: MSEV
    horizons: $settings.outcome_days
    population: MSEVFL
    family: cox
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    frailty: SITE
    entry: $settings.entry.day
    compare: reference
    subgroups: $settings.sensitivity
    labels: {PQDAYS > 0: Those given primaquine}
    coefficients: false

  hazard-moderate-anaemia-treated:
    module: haematology
    kind: regression
    section: 2.5.6
    title: Primaquine and the hazard of moderate or severe anaemia, among those given it
    dataset: adtte
    parameter: MSEV
    horizons: $settings.outcome_days
    population: MSEVFL
    where: PQDAYS > 0
    family: cox
    formula: [PQTOTCAT, PQTOT]
    adjust: [HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    frailty: SITE
    entry: $settings.entry.day
    compare: all
    subgroups: $settings.sensitivity
    labels: {PQDAYS > 0: Those given primaquine}
    coefficients: false

  hazard-moderate-anaemia-unfilled:
    module: haematology
    kind: regression
    section: 2.5.6
    title: >-
      Primaquine and the hazard of moderate or severe anaemia (sensitivity: no assumption about missing months)
    dataset: adtte
    parameter: MSEVX
    horizons: $settings.outcome_days
    population: MSEVFL
    family: cox
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    frailty: SITE
    entry: $settings.entry.day
    compare: reference
    labels: {PQDAYS > 0: Those given primaquine}
    coefficients: false

  hazard-moderate-anaemia-treated-unfilled:
    module: haematology
    kind: regression
    section: 2.5.6
    title: >-
      Primaquine and the hazard of moderate or severe anaemia, among those given it (sensitivity: no assumption
      about missing months)
    dataset: adtte
    parameter: MSEVX
    horizons: $settings.outcome_days
    population: MSEVFL
    where: PQDAYS > 0
    family: cox
    formula: [PQTOTCAT, PQTOT]
    adjust: [HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    frailty: SITE
    entry: $settings.entry.day
    compare: all
    labels: {PQDAYS > 0: Those given primaquine}
    coefficients: false

  # 2.5.7 Recurrences and haemoglobin
  haemoglobin-by-recurrences:
    module: haematology
    kind: summary
    section: 2.5.7
    topic: Recurrences and the schizontocide
    title: Haemoglobin by the number and timing of recurrences
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: ELIGFL
    groups: RECGR
    variables: [HB, HBCHG]
    show: interval
    subgroups: [{label: By days since the last, groups: RECTIME}]

  haemoglobin-by-symptomatic-recurrences:
    module: haematology
    kind: summary
    section: 2.5.7
    topic: Recurrences and the schizontocide
    title: Haemoglobin by the number and timing of symptomatic recurrences
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: SRECFL
    groups: SRECGR
    variables: [HB, HBCHG]
    show: interval
    subgroups: [{label: By days since the last, groups: SRECTIME}]

  effect-of-recurrences:
    module: haematology
    kind: regression
    section: 2.5.7
    title: Effect of the number and timing of recurrences on haemoglobin
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: ELIGFL
    family: linear
    outcome: HB
    formula: [RECN, RECGR, RECTIME]
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE)]
    explore: TRANSMIS
    subgroups: $settings.sensitivity
    coefficients: false

  effect-of-symptomatic-recurrences:
    module: haematology
    kind: regression
    section: 2.5.7
    title: Effect of the number and timing of symptomatic recurrences on haemoglobin
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: SRECFL
    family: linear
    outcome: HB
    formula: [SRECN, SRECGR, SRECTIME]
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE)]
    explore: TRANSMIS
    subgroups: $settings.sensitivity
    coefficients: false

  # 2.5.8 The schizontocide's half-life and haemoglobin
  haemoglobin-by-half-life:
    module: haematology
    kind: summary
    section: 2.5.8
    title: Haemoglobin by the schizontocide's half-life, without primaquine
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: NOPQFL
    variables: [HB, HBCHG]
    show: interval
    groups: SCHHL

  effect-of-half-life-unadjusted:
    module: haematology
    kind: regression
    section: 2.5.8
    title: Effect of the schizontocide's half-life on haemoglobin, unadjusted
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: NOPQFL
    family: linear
    outcome: HB
    formula: SCHHL
    adjust: [(1 | SITE)]
    coefficients: false

  effect-of-half-life:
    module: haematology
    kind: regression
    section: 2.5.8
    title: Effect of the schizontocide's half-life on haemoglobin, adjusted
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: NOPQFL
    family: linear
    outcome: HB
    formula: SCHHL
    adjust: [HBBL, $settings.prognostic, (1 | SITE)]
    explore: TRANSMIS
    coefficients: false

  # 2.5.9 Recurrences, half-life and the odds of anaemia
  anaemia-and-recurrences:
    module: haematology
    kind: regression
    section: 2.5.9
    title: Effect of the number and timing of recurrences on the odds of anaemia
    dataset: adout
    population: ELIGFL
    family: logistic
    outcome: ANAE
    formula:
      - Number: RECN * factor(OUTDAY)
      - Timing: RECTIME * factor(OUTDAY)
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE), (1 | USUBJID)]
    explore: TRANSMIS
    subgroups: $settings.sensitivity
    coefficients: false

  anaemia-and-symptomatic-recurrences:
    module: haematology
    kind: regression
    section: 2.5.9
    title: Effect of the number and timing of symptomatic recurrences on the odds of anaemia
    dataset: adout
    population: SRECFL
    family: logistic
    outcome: ANAE
    formula:
      - Number: SRECN * factor(OUTDAY)
      - Timing: SRECTIME * factor(OUTDAY)
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE), (1 | USUBJID)]
    explore: TRANSMIS
    subgroups: $settings.sensitivity
    coefficients: false

  anaemia-and-half-life-unadjusted:
    module: haematology
    kind: regression
    section: 2.5.9
    title: Effect of the schizontocide's half-life on the odds of anaemia, unadjusted
    dataset: adout
    population: NOPQFL
    family: logistic
    outcome: ANAE
    formula: SCHHL * factor(OUTDAY)
    adjust: [(1 | SITE), (1 | USUBJID)]
    coefficients: false

  anaemia-and-half-life:
    module: haematology
    kind: regression
    section: 2.5.9
    title: Effect of the schizontocide's half-life on the odds of anaemia, adjusted
    dataset: adout
    population: NOPQFL
    family: logistic
    outcome: ANAE
    formula: SCHHL * factor(OUTDAY)
    adjust: [HBBL, $settings.prognostic, (1 | SITE), (1 | USUBJID)]
    explore: TRANSMIS
    coefficients: false

  anaemia-each-day-recurrences:
    module: haematology
    kind: regression
    section: 2.5.9
    title: Effect of the number and timing of recurrences on the odds of anaemia, a model for each day
    note: Each patient has one value here, so only the site has a random effect.
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: ELIGFL
    family: logistic
    outcome: ANAE
    formula: [RECN, RECGR, RECTIME]
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE)]
    subgroups: $settings.sensitivity
    coefficients: false

  anaemia-each-day-symptomatic-recurrences:
    module: haematology
    kind: regression
    section: 2.5.9
    title: >-
      Effect of the number and timing of symptomatic recurrences on the odds of anaemia, a model for each day
    note: Each patient has one value here, so only the site has a random effect.
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: SRECFL
    family: logistic
    outcome: ANAE
    formula: [SRECN, SRECGR, SRECTIME]
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE)]
    subgroups: $settings.sensitivity
    coefficients: false

  anaemia-each-day-half-life:
    module: haematology
    kind: regression
    section: 2.5.9
    title: Effect of the schizontocide's half-life on the odds of anaemia, a model for each day
    note: Each patient has one value here, so only the site has a random effect.
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: NOPQFL
    family: logistic
    outcome: ANAE
    formula: SCHHL
    adjust: [HBBL, $settings.prognostic, (1 | SITE)]
    coefficients: false

# Names that a study may rightly lack.
lists:
  recent-malaria: {from: SA, of: [SATERM, SAEVLINT], may_be_absent: [MALARIA, 28 DAYS, -P28D]}
  history: {from: MH, of: [MHTERM, MHEVLINT], may_be_absent: [MALARIA, 28 DAYS, -P28D]}
  pregnancy-tests: {from: LB, of: [PARAMCD, AVALC], may_be_absent: [PREGIND, POSITIVE]}
  pregnancy: {from: events, of: TERM, may_be_absent: PREGNANCY}
  design: {from: adsl, of: DESIGN, may_be_absent: RETROSPECTIVE}

report:
  main:
    - eligibility
    - baseline
    - {analysis: haemoglobin-course, show: figure}
    - rate-anaemia
    - {analysis: rate-ratio-anaemia, show: table, summary: true}
    - {analysis: risk-anaemia, show: figure}
    - {analysis: hazard-anaemia, show: table}
    - {analysis: effect-of-recurrences, show: table}
