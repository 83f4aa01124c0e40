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
  anaemia:
    - {key: anaemia, code: ANAE, below: 11, name: anaemia, title: Any Anaemia}
    - {key: moderate-anaemia, code: MSEV, below: 8, name: moderate or severe anaemia, title: Moderate or Severe Anaemia}
  months: {days: 30, last_day: 360, window: 7, most_missed: 3}
  entry: {day: 15, within: 7}
  recurrences:
    number_cuts: [1, 2, 3]
    number_labels: ["0", "1", "2", 3 or more]
    timing_cuts: [30, 60]
    timing_labels: ["<=30", ">30 to 60", ">60"]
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
  ${a.code}FL:
    each: &anaemia {a: $settings.anaemia}
    label: Haemoglobin $a.below g/dL or more on day $settings.entry.day
    within: MONTHFL
    criteria:
      - {where: present(HBENTRY), reason: No haemoglobin near day $settings.entry.day}
      - {where: HBENTRY >= $a.below, reason: Already had $a.name on day $settings.entry.day}

analyses:
  eligibility:
    kind: flow
    section: "1.2"
    topic: Studies and patients
    title: Flow of patients to the analyses
    population: ELIGFL

  study-profile:
    kind: flow
    section: 2.5.1
    title: Study profile
    population: ELIGFL
    groups: STUDYID
    figure: false
  studies:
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
    kind: table
    section: 2.5.1
    title: Facts about the studies, as supplied
    table: studies
  inclusion-bias:
    kind: summary
    section: 2.5.1
    title: Patients included and not included
    groups: [{Included: ELIGFL}]
    variables: [AAGE, AGEGR1, SEX, HBBL, PQTOTCAT, REGION]
    show: median
  studies-not-obtained:
    kind: table
    section: 2.5.1
    title: Studies sought but not obtained
    table: published

  baseline:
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
      SCHIZ, SCHHL, SCHMGKG, SCHSUP, {Total primaquine among those given it (mg/kg): PQTOT if PQDAYS > 0 else null},
      PQDAYCAT, PQSTART, PQDUR, PQSUP, PQFOOD,
      {Vomited a dose: VOMITED == 1}, REGION, RELAPSE, TRANSMIS,
    ]
    show: [mean, median]
    geometric: PARABL
    subgroups: [{label: By age, groups: AGEGR1}]

  covariates:
    kind: correlation
    section: 2.5.3
    title: Collinearity of the covariates
    note: The models adjust for the confounders and prognostic variables that the published text names.
    population: ELIGFL
    variables: [PQTOT, HBBL, AAGE, SEX, {Log parasitaemia: log10(PARABL)}, SCHHL, RELAPSE, TRANSMIS]

  haemoglobin-observed:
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
    kind: over-time
    section: 2.5.4
    title: Mean haemoglobin as measured, by primaquine dose
    dataset: adlb
    parameter: HGB
    population: ELIGFL
    where: ADAY > 0 or ABLFL
    windows: [0, [3, 2, 3], [7, 5, 9], [14, 11, 17], [28, 25, 35], [60, 50, 74], [90, 83, 97], [180, 166, 194], [270, 256, 284], [360, 346, 374]]
    groups: PQTOTCAT
    labels: {HGB: Haemoglobin (g/dL), ADAY > 0 or ABLFL: Baseline and later values}
  haemoglobin-$x.key$m.key:
    each:
      x:
        - {key: use, name: primaquine use, term: PQUSE, in: ELIGFL, by: PQUSE}
        - {key: dose, name: total dose among those given primaquine, term: PQTOT, in: PQFL, by: []}
        - {key: dose-group, name: dose group among those given primaquine, term: PQTOTCAT, in: PQFL, by: PQTOTCAT}
      m:
        - {key: -confounders, name: baseline haemoglobin, terms: [], explore: []}
        - {key: "", name: prognostic variables too, terms: [$settings.prognostic, SCHHL], explore: TRANSMIS}
    kind: regression
    section: 2.5.4
    title: Haemoglobin over time by $x.name, adjusted for $m.name
    family: linear
    dataset: adlb
    parameter: HGB
    population: $x.in
    where: ADAY > 0 and ADAY <= $settings.curve_last_day
    formula: $x.term * fp(ADAY)
    adjust: [HBBL, $m.terms, (1 | SITE), (1 + fp(ADAY) | USUBJID)]
    explore: $m.explore
    compare: all
    at: {ADAY: $settings.outcome_days}
    labels: {ADAY: Day, HGB: Haemoglobin (g/dL), "ADAY > 0 and ADAY <= $settings.curve_last_day": "Days 1 to $settings.curve_last_day"}
    predict: {along: ADAY, by: $x.by, at: $settings.outcome_days}
    subgroups: $settings.sensitivity
  haemoglobin-each-day:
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

  monthly-flow:
    kind: flow
    section: 2.5.5
    title: Flow of patients to the analyses of monthly haemoglobin
    population: MONTHFL
  anaemia-by-month:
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
  rate-anaemia: &rate
    kind: rate
    section: 2.5.5
    primary: true
    title: Incidence of anaemia, by primaquine dose
    note: An episode is a month whose lowest haemoglobin is under the threshold. The rates are not adjusted.
    dataset: admonth
    population: MONTHFL
    where: USEDFL
    episodes: ANAE
    groups: PQTOTCAT
    total: true
    subgroups: [$settings.sensitivity, {label: By daily dose, groups: PQDAYCAT}]
  rate-moderate-anaemia:
    <<: *rate
    primary: false
    title: Incidence of moderate or severe anaemia, by primaquine dose
    episodes: MSEV
  rate-${a.key}-all-months:
    <<: *rate
    each: *anaemia
    primary: false
    title: "Incidence of $a.name, by primaquine dose (sensitivity: months after long gaps kept)"
    where: MEASFL
    episodes: $a.code
    subgroups: []
  rate-ratio-$a.key$v.key$m.key:
    each:
      a: $settings.anaemia
      v:
        - {key: "", name: "", months: USEDFL, subgroups: $settings.sensitivity}
        - {key: -all-months, name: " (sensitivity: months after long gaps kept)", months: MEASFL, subgroups: []}
      m:
        - key: ""
          name: ""
          site: [(1 | SITE)]
          cluster: []
          explore: TRANSMIS
          note: >-
            This is the published model. It takes a patient's months to be independent, so its
            intervals are too narrow. Take them from the next model, which has patient-robust errors.
        - key: -robust
          name: ", with patient-robust errors"
          site: [SITE]
          cluster: USUBJID
          explore: []
          note: Site is a fixed effect here, which takes in relapse periodicity and transmission.
    kind: regression
    section: 2.5.5
    title: Primaquine and the rate of $a.name$m.name$v.name
    note: $m.note
    family: poisson
    dataset: admonth
    population: MONTHFL
    where: $v.months
    outcome: $a.code
    formula: [PQUSE, PQTOTCAT, PQTOT]
    adjust: [$m.site, HBBL, $settings.prognostic, SCHHL]
    cluster: $m.cluster
    compare: all
    explore: $m.explore
    coefficients: false
    subgroups: $v.subgroups

  at-risk-$a.key:
    each: *anaemia
    kind: flow
    section: 2.5.6
    title: Flow of patients to the analyses of first $a.name
    population: ${a.code}FL
  risk-$a.key$v.key:
    each:
      a: $settings.anaemia
      v: &rules
        - {key: "", name: "", suffix: "", subgroups: $settings.sensitivity}
        - {key: -unfilled, name: " (sensitivity: no assumption about missing months)", suffix: X, subgroups: []}
    kind: kaplan-meier
    section: 2.5.6
    title: Risk of $a.name from day $settings.entry.day, by primaquine dose$v.name
    parameter: $a.code$v.suffix
    horizons: $settings.outcome_days
    population: ${a.code}FL
    entry: $settings.entry.day
    groups: PQTOTCAT
    subgroups: $v.subgroups
  hazard-$a.key$x.key$v.key:
    each:
      a: $settings.anaemia
      v: *rules
      x:
        - {key: "", name: "", where: null, formula: [PQUSE], compare: reference}
        - {key: -treated, name: ", among those given it", where: PQDAYS > 0, formula: [], compare: all}
    kind: regression
    section: 2.5.6
    title: Primaquine and the hazard of $a.name$x.name$v.name
    family: cox
    dataset: adtte
    parameter: $a.code$v.suffix
    horizons: $settings.outcome_days
    population: ${a.code}FL
    where: $x.where
    entry: $settings.entry.day
    formula: [$x.formula, PQTOTCAT, PQTOT]
    adjust: [HBBL, $settings.prognostic, SCHHL]
    explore: TRANSMIS
    frailty: SITE
    compare: $x.compare
    labels: {PQDAYS > 0: Those given primaquine}
    coefficients: false
    subgroups: $v.subgroups

  haemoglobin-by-$e.key:
    each: &episodes
      e:
        - {key: recurrences, code: REC, name: recurrences, in: ELIGFL}
        - {key: symptomatic-recurrences, code: SREC, name: symptomatic recurrences, in: SRECFL}
    kind: summary
    section: 2.5.7
    topic: Recurrences and the schizontocide
    title: Haemoglobin by the number and timing of $e.name
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: $e.in
    variables: [HB, HBCHG]
    show: interval
    groups: ${e.code}GR
    subgroups: [{label: By days since the last, groups: "${e.code}TIME"}]
  effect-of-$e.key:
    each: *episodes
    kind: regression
    section: 2.5.7
    title: Effect of the number and timing of $e.name on haemoglobin
    family: linear
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: $e.in
    outcome: HB
    formula: ["${e.code}N", "${e.code}GR", "${e.code}TIME"]
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE)]
    explore: TRANSMIS
    coefficients: false
    subgroups: $settings.sensitivity

  haemoglobin-by-half-life:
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
  effect-of-half-life$m.key:
    each: &adjustments
      m:
        - {key: -unadjusted, name: unadjusted, terms: [], explore: []}
        - {key: "", name: adjusted, terms: [HBBL, $settings.prognostic], explore: TRANSMIS}
    kind: regression
    section: 2.5.8
    title: Effect of the schizontocide's half-life on haemoglobin, $m.name
    family: linear
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: NOPQFL
    outcome: HB
    formula: SCHHL
    adjust: [$m.terms, (1 | SITE)]
    explore: $m.explore
    coefficients: false

  anaemia-and-$e.key:
    each: *episodes
    kind: regression
    section: 2.5.9
    title: Effect of the number and timing of $e.name on the odds of anaemia
    family: logistic
    dataset: adout
    population: $e.in
    outcome: ANAE
    formula:
      - Number: ${e.code}N * factor(OUTDAY)
      - Timing: ${e.code}TIME * factor(OUTDAY)
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE), (1 | USUBJID)]
    explore: TRANSMIS
    coefficients: false
    subgroups: $settings.sensitivity
  anaemia-and-half-life$m.key:
    each: *adjustments
    kind: regression
    section: 2.5.9
    title: Effect of the schizontocide's half-life on the odds of anaemia, $m.name
    family: logistic
    dataset: adout
    population: NOPQFL
    outcome: ANAE
    formula: SCHHL * factor(OUTDAY)
    adjust: [$m.terms, (1 | SITE), (1 | USUBJID)]
    explore: $m.explore
    coefficients: false
  anaemia-each-day-$e.key:
    each: *episodes
    kind: regression
    section: 2.5.9
    title: Effect of the number and timing of $e.name on the odds of anaemia, a model for each day
    note: &by-day Each patient has one value here, so only the site has a random effect.
    family: logistic
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: $e.in
    outcome: ANAE
    formula: ["${e.code}N", "${e.code}GR", "${e.code}TIME"]
    adjust: [HBBL, $settings.prognostic, SCHHL, (1 | SITE)]
    coefficients: false
    subgroups: $settings.sensitivity
  anaemia-each-day-half-life:
    kind: regression
    section: 2.5.9
    title: Effect of the schizontocide's half-life on the odds of anaemia, a model for each day
    note: *by-day
    family: logistic
    dataset: adout
    parameter: DAY
    horizons: $settings.outcome_days
    population: NOPQFL
    outcome: ANAE
    formula: SCHHL
    adjust: [HBBL, $settings.prognostic, (1 | SITE)]
    coefficients: false
