format: 1
title: Primaquine in children compared with adults
description: >-
  WWARN's pooled analysis of the tolerability, safety and efficacy of primaquine for the radical
  cure of vivax and ovale malaria, in paediatric patients compared with adults.
# That file has the endpoints, their thresholds and the four eligibility sets.
extends: parts/paediatric-definitions
demo: {subjects: 1950}

settings:
  # A table is repeated within each of these subgroups. A model tests each as a modifier of dose.
  by:
    adults: {by: AGEGR2}
    ages: {by: AGEGR1}
    child_ages: {label: Children, where: &child AGEGR2 == 'Children', by: AGEGR3}
    g6pd: {label: Children, where: *child, by: G6PDGR}
    g6pd_activity: {label: Children, where: *child, by: G6PDALL}
    cyp2d6: {label: Children, where: *child, by: CYPGR}
    together: {label: All ages together}
  # The main haematological analyses take G6PD activity of 30% or more.
  by_without_deficiency:
    - {label: &normal G6PD of 30% or more, where: &g6pd G6PDGR == '30% OR MORE', by: AGEGR2}
    - {label: *normal, where: *g6pd, by: AGEGR1}
    - {label: &normal_child Children with G6PD of 30% or more, where: &both G6PDGR == '30% OR MORE' and AGEGR2 == 'Children', by: AGEGR3}
    - {label: *normal_child, where: *both, by: CYPGR}
    - {label: Children of any G6PD status, where: *child, by: G6PDALL}
  adverse_events: [SAE, ANYAE, HBURIA, ANAEMIA, LEUCO, METHAEM, BLOOD, QT, VOMIT, ANOREX, DIARRH, ABDPAIN]
  early_events: [VOM214, ANO214, DIA214, ABD214]
  special_interest: [
    HAEMOGLOBINURIA, ANAEMIA, LEUCOPENIA, METHAEMOGLOBINAEMIA, BLOOD TRANSFUSION, QT PROLONGATION,
    VOMITING, ANOREXIA, DIARRHOEA, ABDOMINAL PAIN,
  ]
  daily_pairs: [[LOW, NONE], [INTERMEDIATE, NONE], [HIGH, NONE], [INTERMEDIATE, LOW], [HIGH, LOW]]
  haemoglobin_model_days: 42
  target_risk: 0.05

analyses:
  flow-$p.name:
    each:
      p:
        - {name: tolerability, flag: TOLFL}
        - {name: adverse-event, flag: AEFL}
        - {name: haematology, flag: HEMFL}
        - {name: efficacy, flag: EFFFL}
        - {name: incidence-rate, flag: RATEFL}
    kind: flow
    section: "8.1.1"
    topic: Studies and patients
    title: Flow to the $p.name set
    population: $p.flag
    variables: AGEGR2
  studies: {population: ANYFL}
  sites: {population: ANYFL}
  study-populations: {population: ANYFL}
  baseline:
    kind: summary
    section: "8.2"
    title: Baseline characteristics of children and adults
    population: ANYFL
    groups: AGEGR2
    total: true
    variables: [$settings.baseline, AGEGR3, PLATBL, {Vivax: POSBL == 1}, {Ovale: OVALEBL == 1}]
    geometric: PARADEN
    show: [mean, median]
    subgroups:
      - {label: "Children, by daily dose", where: *child, groups: PQDAYCAT}
      - {label: "Children, by total dose", where: *child, groups: PQTOTCAT}
      - {label: "Children, by age", where: *child, groups: AGEGR3}
      - {label: "Children, by G6PD", where: *child, groups: G6PDGR}
      - {label: "Children, by CYP2D6", where: *child, groups: CYPGR}
      - {groups: [AGEGR2, SEX]}
      - {groups: [AGEGR2, REGION]}
      - {groups: SEASON}

  symptoms:
    primary: true
    <<: &tolerability
      kind: proportion
      section: "8.3.1"
      topic: Tolerability
      title: Gastrointestinal symptoms on days 5-7
      dataset: adtol
      parameter: [GI57, VOM57, ANO57, DIA57]
      population: TOLFL
      groups: PQDAYCAT
      total: true
      overall: false
      subgroups: [$settings.by.adults, $settings.by.child_ages, $settings.by.cyp2d6]
  upset-over-time:
    <<: *tolerability
    section: "8.3.2"
    title: Gastrointestinal upset on day 0, days 1-2 and days 5-7
    parameter: [GI0, GI12, GI57]
  upset-model:
    primary: true
    <<: &model
      kind: regression
      section: "8.3.3"
      title: Dose, age and the odds of gastrointestinal upset on days 5-7
      family: logistic
      dataset: adtol
      parameter: GI57
      population: TOLFL
      formula: $settings.daily_dose
      adjust: &usual [SEX, log10(PARADEN), (1 | SITE)]
      interaction: true
      overall: false
      subgroups: &modifiers
        - $settings.by.adults
        - $settings.by.ages
        - $settings.by.child_ages
        - $settings.by.g6pd
        - $settings.by.cyp2d6
        - $settings.by.together
      labels: &words
        log10(PARADEN): Parasitaemia, per tenfold
        log10(PARABL): Parasitaemia, per tenfold
        log10(OPARABL): Parasitaemia, per tenfold
        UNDERWT == 1: Underweight
        FEVER0 == 1: Fever or its history
        VOM0 == 1: Vomiting on day 0
        VOM1H == 1: Vomiting a dose
        GI57 == 1: Gastrointestinal upset
        PQDAYCAT != 'WEEKLY': Daily primaquine or none
        PQDAYS > 0: Given primaquine
        NASKED > 0: Asked about a symptom
        PQDAYS == 0 or PQSTART == 0: No primaquine, or primaquine from day 0
        ONSET == 'WITHIN': Events known to begin within $settings.adverse.within_days days after the first primaquine
        ONSET == 'UNCERTAIN': Events of uncertain onset
        CNSR == 0: Patients with a recurrence
        EFFFL and POSBL == 1: Efficacy, vivax at enrolment
        EFFFL and OVALEBL == 1: Efficacy, ovale at enrolment
        RATEFL and POSBL == 1: Rates of recurrence, vivax at enrolment
        RATEFL and OVALEBL == 1: Rates of recurrence, ovale at enrolment
        RATEFL and POSBL == 1 and SRECFL: Rates of recurrence, vivax at enrolment, in studies that recorded fever
        RATEFL and OVALEBL == 1 and SRECFL: Rates of recurrence, ovale at enrolment, in studies that recorded fever
  upset-by-symptoms-asked:
    <<: *model
    title: The odds of upset, by the number of symptoms asked about
    coefficients: false
    figure: false
    where: NASKED > 0
    groups: NASKED
    subgroups: $settings.by.adults
  symptom-models:
    <<: *model
    title: Dose, age and the odds of each symptom on days 5-7
    coefficients: false
    figure: false
    parameter: [VOM57, ANO57, DIA57]
    subgroups: [$settings.by.adults, $settings.by.child_ages, $settings.by.g6pd, $settings.by.cyp2d6]
  new-$s.name-model:
    <<: *model
    each: {s: [{code: VOM, name: vomiting}, {code: ANO, name: anorexia}, {code: DIA, name: diarrhoea}]}
    title: The odds of $s.name, without those who had it on day 0
    coefficients: false
    figure: false
    parameter: ${s.code}57
    where: coalesce(${s.code}0, 0) == 0
    labels: {<<: *words, "coalesce(${s.code}0, 0) == 0": No report of $s.name on day 0}
    subgroups: &ages [$settings.by.adults, $settings.by.child_ages]
  early-upset-model: &early
    <<: *model
    section: "8.3.4"
    title: Dose, age and the odds of gastrointestinal upset on days 1-2
    parameter: GI12
    where: PQDAYS == 0 or PQSTART == 0
  early-upset-by-schizontocide:
    <<: *early
    title: The odds of upset on days 1-2, for each schizontocide
    coefficients: false
    figure: false
    groups: SCHIZ
    subgroups: *ages
  acute-vomiting:
    <<: *tolerability
    section: "8.3.5"
    title: Vomiting within an hour of a dose
    parameter: [VOM1H02, VOM1H313]
    subgroups: &tables [$settings.by.adults, $settings.by.child_ages, $settings.by.g6pd, $settings.by.cyp2d6]
  acute-vomiting-model: &acute
    <<: *model
    section: "8.3.6"
    title: Dose, age and the odds of vomiting within an hour
    parameter: VOM1H
    adjust: &acute_terms [*usual, SCHIZ, PQFIRST]
  acute-vomiting-after-day-0:
    <<: *acute
    title: The odds of vomiting a dose, allowing for vomiting on day 0
    coefficients: false
    figure: false
    formula: PQDAY
    explore: "`VOM0 == 1`"
    subgroups: $settings.by.adults

  adverse-events:
    <<: *tolerability
    section: "8.4.1"
    topic: Adverse events
    title: Patients with an adverse event within 28 days
    dataset: adaesi
    parameter: [$settings.adverse_events, $settings.early_events]
    population: AEFL
    figure: false
    subgroups:
      - $settings.by.adults
      - $settings.by.ages
      - $settings.by.child_ages
      - {label: Adults, where: AGEGR2 == 'Adults', by: SEX}
      - $settings.by.g6pd_activity
      - $settings.by.cyp2d6
      - {label: Total dose before the event, by: AGEGR2, groups: PQPRICAT}
  event-totals:
    kind: summary
    section: "8.4.1"
    title: Numbers of events, with and without primaquine
    dataset: adaecnt
    parameter: [$settings.adverse_events, $settings.early_events]
    population: AEFL
    show: sum
    groups: [AGEGR2, {Primaquine: PQDAYS > 0}]
  events-by-$g.name:
    each: {g: [{name: severity, code: ASEV}, {name: relatedness, code: AREL}]}
    kind: events
    section: "8.4.1"
    title: Events of special interest, by $g.name
    population: AEFL
    studies: all
    where: ONSET == 'WITHIN' and has(SYMPTOMS, $settings.special_interest)
    labels: {"ONSET == 'WITHIN' and has(SYMPTOMS, $settings.special_interest)": Events of special interest within 28 days}
    by: [SYMPTOMS, $g.code]
    groups: AGEGR1
    subgroups: [{groups: PQDAYCAT}]
    figure: false
  serious-events:
    primary: true
    <<: &terms
      kind: events
      section: "8.4.1"
      title: Serious adverse events within 28 days, by age
      population: AEFL
      studies: all
      where: ONSET == 'WITHIN' and AESER == 'Y'
      groups: AGEGR1
      labels: {<<: *words, ONSET == 'WITHIN' and AESER == 'Y': Serious events within 28 days}
  uncertain-onsets:
    <<: *terms
    title: Events of uncertain onset, which the other tables leave out
    where: ONSET == 'UNCERTAIN'
    groups: PQDAYCAT
    figure: false
  event-terms:
    <<: *terms
    section: "8.4.2"
    title: Adverse events within 28 days, by organ class and term
    where: ONSET == 'WITHIN'
    groups: PQDAYCAT
    subgroups: [{groups: AGEGR1}]
  event-listing$o.suffix:
    each:
      o:
        - {suffix: "", onset: WITHIN, name: within 28 days}
        - {suffix: -uncertain, onset: UNCERTAIN, name: of uncertain onset}
    kind: listing
    section: "8.4.2"
    title: Listing of adverse events $o.name
    dataset: adae
    population: AEFL
    where: ONSET == '$o.onset'
    labels: *words
    sort: [AEBODSYS, AEDECOD, AETERM]
    variables: [
      {Organ class: AEBODSYS}, {Preferred term: AEDECOD}, {Reported term: AETERM}, {Age: AAGE}, SEX,
      {G6PD: G6PDCAT}, SCHIZ, {"Daily dose, mg/kg": PQDAY}, {"Dose before onset, mg/kg": PQCUM},
      {Days dosed before onset: PQCUMDY}, {Day of onset: ASTDAY}, {Days from first dose: PQONSET},
      {Days from last dose: PQSINCE}, {Severity: ASEV}, {Serious: AESER}, {Relation: AREL}, {Outcome: AEOUT},
    ]
  event-models: &events
    <<: *model
    section: "8.4.3"
    title: Daily dose, age and the odds of each adverse event
    dataset: adaesi
    parameter: [$settings.adverse_events, $settings.early_events]
    population: AEFL
    where: &daily PQDAYCAT != 'WEEKLY'
    compare: $settings.daily_pairs
    adjust: &event_terms [*usual, SCHIZ, "`FEVER0 == 1`", G6PDALL, HBBL]
    subgroups: [$settings.by.adults, $settings.by.child_ages, $settings.by.cyp2d6]
    coefficients: false
  event-models-total-dose:
    <<: *events
    title: Total dose before onset, age and the odds of each adverse event
    note: >-
      A patient with an event has the dose taken before it, and one without has all that was taken
      in 28 days. Early events therefore fall in the low groups whatever caused them, and these
      ratios make higher doses look safer than they are. Read the models of daily dose first.
    parameter: $settings.adverse_events
    where: null
    formula: PQPRICAT
    compare: $settings.total_pairs
    figure: false
  anaemia-reported-and-measured:
    kind: proportion
    section: "8.4.3"
    title: Anaemia as reported, against anaemia as measured
    population: AEFL and HEMFL
    where: ANAEMREP > 0 and present(ANAEMNEW)
    labels:
      AEFL and HEMFL: Adverse events and haematology
      ANAEMREP > 0 and present(ANAEMNEW): Patients with a haemoglobin on days 2-7, in studies that reported anaemia
    groups: PQDAYCAT
    total: true
    outcome:
      - Reported as an adverse event: adaesi.ANAEMIA == 1
      - Measured, a worse grade than at baseline: ANAEMNEW == 1
      - Measured, a fall of over 25% to under 7 g/dL: HB25LT7 == 1
      - Reported, of those with a worse grade: adaesi.ANAEMIA == 1 if ANAEMNEW == 1 else null
      - Reported, of those without: adaesi.ANAEMIA == 1 if ANAEMNEW == 0 else null
    subgroups: AGEGR2

  haematological-harms:
    primary: true
    <<: &haematology
      <<: *tolerability
      section: "8.5.1"
      topic: Haematological safety
      title: Haematological harms
      dataset: adhem
      parameter: [HB25LT7, TRANSF, HBFALL5, HBFALL2D, DIAL28, DEATH28, DARKURIN]
      population: HEMFL
      subgroups: $settings.by_without_deficiency
  anaemia:
    <<: *haematology
    title: New anaemia on days 2-3 and days 5-7
    figure: false
    note: Each grade is counted among those whose haemoglobin was above it at baseline.
    parameter: [MILD23, MODER23, SEVERE23, MILD57, MODER57, SEVERE57]
  cytopenias-and-methaemoglobin:
    <<: *haematology
    title: Cytopenias and methaemoglobinaemia
    figure: false
    parameter: [LEUCOPEN, NEUTPEN, THROMPEN, METHBCLN, METHBSEV]
  falls: &falls
    <<: *haematology
    figure: false
    kind: summary
    section: "8.5.2"
    title: Falls in haemoglobin, and the peak of methaemoglobin
    note: A fall is the baseline minus the lowest value in the window, so a rise is negative.
    parameter: [HBFALL23, HBFALL57, HBPCT23, HBPCT57, METHBDAY, METHBMAX]
    show: [mean, median]
  haemoglobin-over-time: &course
    kind: regression
    section: "8.5.3"
    title: Haemoglobin over time by age, in a model for each daily dose
    family: linear
    dataset: adlb
    parameter: HGB
    population: HEMFL and G6PDGR == '30% OR MORE' and PQDAYCAT in ['LOW', 'INTERMEDIATE', 'HIGH']
    where: 0 <= ADAY <= $settings.haemoglobin_model_days
    groups: PQDAYCAT
    formula: AGEGR1 * fp(ADAY)
    reference: ">=15"
    adjust: [SEX, log10(PARADEN), HBBL, (1 | SITE), (1 + fp(ADAY) | USUBJID)]
    at: {ADAY: [lowest, 6]}
    predict: {along: ADAY, by: AGEGR1, at: [0, 3, 6, 14, 28, 42]}
    labels:
      <<: *words
      ADAY: Day
      HGB: Haemoglobin (g/dL)
      HEMFL and G6PDGR == '30% OR MORE' and PQDAYCAT in ['LOW', 'INTERMEDIATE', 'HIGH']: Haematology, on daily primaquine with G6PD of 30% or more
      0 <= ADAY <= $settings.haemoglobin_model_days: Days 0 to $settings.haemoglobin_model_days
  haemoglobin-and-site-covariates:
    <<: *course
    title: Haemoglobin over time, with transmission and relapse periodicity
    explore: [TRANSMIS, RELAPSE]
    predict: null
    coefficients: false
    figure: false
  falls-by-daily-dose: &boxes
    <<: *falls
    section: "8.5.4"
    title: Falls in haemoglobin by daily dose
    parameter: [HBFALL23, HBFALL57]
    figure: true
    total: false
  falls-by-cumulative-dose:
    <<: *boxes
    title: Fall in haemoglobin on days 5-7, by the dose taken before it
    parameter: HBFALL57
    groups: PQCUMCAT
  large-fall-model:
    primary: true
    <<: &blood
      <<: *model
      section: "8.5.5"
      title: Dose, age and the odds of a fall of over 25% to under 7 g/dL
      dataset: adhem
      parameter: HB25LT7
      population: HEMFL
      where: *daily
      adjust: &blood_terms [*usual, HBBL]
      subgroups: [$settings.by_without_deficiency, {label: "G6PD of 30% or more, all ages together", where: *g6pd}]
  fall-models:
    primary: true
    <<: *blood
    section: "8.5.6"
    title: Dose, age and the fall in haemoglobin
    family: linear
    parameter: [HBFALL23, HBFALL57]

  nutrition-$m.name:
    each:
      m:
        - {name: upset, title: gastrointestinal upset, at: "8.3.3", family: logistic, from: adtol, codes: GI57, in: TOLFL, adjust: *usual}
        - {name: vomiting, title: vomiting a dose, at: "8.3.6", family: logistic, from: adtol, codes: VOM1H, in: TOLFL, adjust: *acute_terms}
        - {name: events, title: adverse events, at: "8.4.3", family: logistic, from: adaesi, codes: $settings.adverse_events, in: AEFL, adjust: *event_terms}
        - {name: large-fall, title: large falls in haemoglobin, at: "8.5.5", family: logistic, from: adhem, codes: HB25LT7, in: &main HEMFL and G6PDGR == '30% OR MORE', adjust: *blood_terms}
        - {name: falls, title: falls in haemoglobin, at: "8.5.6", family: linear, from: adhem, codes: [HBFALL23, HBFALL57], in: *main, adjust: *blood_terms}
    kind: regression
    section: $m.at
    title: Underweight and $m.title, under 5 years
    family: $m.family
    dataset: $m.from
    parameter: $m.codes
    population: $m.in
    where: AAGE < $nutrition.under_years and PQDAYCAT != 'WEEKLY'
    formula: "`UNDERWT == 1` + PQDAY"
    adjust: $m.adjust
    coefficients: false
    figure: false
    labels:
      <<: *words
      *main : Haematology, with G6PD of 30% or more
      AAGE < $nutrition.under_years and PQDAYCAT != 'WEEKLY': Young children on daily primaquine or none

  doses:
    kind: summary
    section: "8.6.1"
    topic: Efficacy
    title: The doses of primaquine given
    population: EFFFL
    where: PQDAYS > 0
    variables: [PQTOT, PQDAY]
    figure: true
    groups: AGEGR1
    total: true
    subgroups: [{label: "Children, by age", where: *child, groups: AGEGR3}, {groups: SCHIZ}, {groups: DOSING}, {groups: REGION}]
    labels: *words
  dose-by-$x.name:
    each: {x: [{name: age, code: AAGE}, {name: weight, code: WEIGHTBL}]}
    kind: plot
    section: "8.6.1"
    title: Total dose against $x.name
    population: EFFFL
    where: PQDAYS > 0
    x: $x.code
    y: PQTOT
    labels: *words
  risk-$s.name:
    primary: true
    each: &species
      s:
        - {name: vivax, code: REC, has: POSBL == 1, parasites: log10(PARABL)}
        - {name: ovale, code: OREC, has: OVALEBL == 1, parasites: log10(OPARABL)}
    <<: &risk
      kind: kaplan-meier
      section: "8.6.2"
      parameter: $s.code
      horizons: $recurrence.horizons
      population: EFFFL and $s.has
      labels: *words
    title: Risk of $s.name recurrence by total dose
    note: Studies are pooled without adjustment, so this does not estimate the effect of dose.
    groups: PQGROUP
    overall: false
    subgroups: *tables
  risk-by-site-$s.name:
    <<: *risk
    each: *species
    title: Risk of $s.name recurrence by site and arm
    groups: [SITE, TRT01P]
    figure: false
  recurrence-by-period-$s.name:
    <<: &first
      each: *species
      section: "8.6.3"
      dataset: adtte
      parameter: ${s.code}365
      population: EFFFL and $s.has
      groups: PQGROUP
      total: true
      overall: false
      subgroups: *tables
      labels: *words
    kind: proportion
    title: When the first $s.name recurrence came
    note: Each period counts those still observed, and free of recurrence, at its start.
    figure: false
    outcome:
      - By day 42: CNSR == 0 and AVAL <= 42 if AVAL >= $recurrence.first_day else null
      - Days 43 to 90: CNSR == 0 and AVAL <= 90 if AVAL > 42 else null
      - Days 91 to 180: CNSR == 0 and AVAL <= 180 if AVAL > 90 else null
      - Days 181 to 365: CNSR == 0 if AVAL > 180 else null
  time-to-recurrence-$s.name:
    <<: *first
    kind: summary
    title: Days to the first $s.name recurrence, in those who had one
    where: CNSR == 0
    show: median
  cox-$s.name:
    primary: true
    <<: &cox
      <<: *model
      each: *species
      section: "8.6.4"
      title: Total dose, age and the hazard of $s.name recurrence
      family: cox
      dataset: adtte
      parameter: ${s.code}180
      population: EFFFL and $s.has
      where: *daily
      formula: [Total dose group: PQTOTCAT, Total dose (mg/kg): PQTOT]
      compare: $settings.total_pairs
      adjust: [SEX, $s.parasites]
      frailty: SITE
      strata: $settings.strata
  cox-further-covariates-$s.name:
    <<: *cox
    title: The hazard of $s.name recurrence, with each further covariate
    formula: PQTOT
    explore: [WEIGHTBL, RELAPSE, SCHMGKG, PQSUP, TEMPBL, HBBL, "`VOM1H == 1`", "`GI57 == 1`", "`UNDERWT == 1`"]
    subgroups: $settings.by.adults
    coefficients: false
    figure: false
  weight-and-age:
    kind: correlation
    section: "8.6.4"
    title: How weight goes with age
    population: EFFFL
    variables: [AAGE, WEIGHTBL]
  site-covariates:
    kind: summary
    section: "8.6.4"
    title: How region and transmission go with relapse periodicity
    population: EFFFL
    groups: RELAPSE
    variables: [REGION, TRANSMIS]
  cox-duration-$s.name:
    <<: *cox
    section: "8.6.5"
    title: Seven against 14 days, age and the hazard of $s.name recurrence
    where: PQDAYS > 0 and PQDAYCAT != 'WEEKLY'
    labels: {<<: *words, PQDAYS > 0 and PQDAYCAT != 'WEEKLY': Given daily primaquine}
    formula: PQDURGR
    compare: reference
    adjust: [PQTOT, SEX, $s.parasites]
    subgroups: [*modifiers, {by: PQTOTCAT}]
  dose-response-$s.name: &curve
    <<: *cox
    section: "8.6.6"
    title: Predicted risk of $s.name recurrence, and the dose for 95% efficacy
    formula: rcs(PQTOT, 3)
    compare: [[3.5, 0], [7, 0], [7, 3.5]]
    predict: &target {along: PQTOT, days: [90, 180], at: [0, 3.5, 5, 7], below: $settings.target_risk}
    coefficients: false
  dose-for-most-patients-$s.name:
    <<: *curve
    title: The dose at which 95% of patients have a predicted $s.name risk under 5%
    predict: {<<: *target, percentile_of: patients}
    subgroups: [$settings.by.adults, $settings.by.together]
    figure: false
  rates-$e.name:
    <<: &rates
      each:
        e:
          - {name: vivax, code: REC, of: vivax, in: POSBL == 1, parasites: log10(PARABL)}
          - {name: vivax-symptomatic, code: SREC, of: symptomatic vivax, in: POSBL == 1 and SRECFL, parasites: log10(PARABL)}
          - {name: ovale, code: OREC, of: ovale, in: OVALEBL == 1, parasites: log10(OPARABL)}
          - {name: ovale-symptomatic, code: OSRC, of: symptomatic ovale, in: OVALEBL == 1 and SRECFL, parasites: log10(OPARABL)}
      section: "8.6.7"
      dataset: adrate
      parameter: $e.code
      horizons: $recurrence.rate_horizons
      population: RATEFL and $e.in
      overall: false
      subgroups: *tables
      labels: *words
    kind: rate
    title: Incidence of $e.of recurrence
    figure: false
    groups: PQGROUP
  rate-ratios-$e.name: &ratios
    <<: *rates
    kind: regression
    title: Rate ratios for $e.of recurrence
    family: negative_binomial
    formula: PQGROUP
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, $e.parasites, RELAPSE]
    cluster: SITE
    interaction: true
    subgroups: [*tables, $settings.by.together]
  rate-ratios-by-half-life-$e.name:
    <<: *ratios
    title: Rate ratios for $e.of recurrence, by the schizontocide's half-life
    formula: [In each class: PQGROUP * SCHHL, Pooled over the classes: PQGROUP + SCHHL]
    interaction: false
    overall: true
    subgroups: []
    coefficients: false
    figure: false
  rates-prophylaxis-$e.name:
    <<: *rates
    kind: rate
    title: Incidence of $e.of recurrence, with and without time for prophylaxis
    parameter: &sensitivity [P$e.code, $e.code]
    groups: PQGROUP
    subgroups: $settings.by.adults
    figure: false
  rate-ratios-prophylaxis-$e.name:
    <<: *ratios
    title: Rate ratios for $e.of recurrence, with and without time for prophylaxis
    parameter: *sensitivity
    coefficients: false
    subgroups: $settings.by.adults
    figure: false
