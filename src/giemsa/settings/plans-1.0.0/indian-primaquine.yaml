format: 1
title: Primaquine for vivax malaria in the Indian subcontinent
description: >-
  The WWARN Primaquine Indian Region Study Group's meta-analysis of individual patient data: the
  tolerability, haematological safety and efficacy of primaquine regimens for radical cure.
extends: parts/primaquine
demo: {design: indian-pool, subjects: 2600}

recurrence: {horizons: [42, 90, 180], rate_horizons: [180]}

settings:
  haemolysis: {days: [1, 14]}
  # The published criteria name no countries, so by default those elsewhere are only counted.
  region: {countries: [IND, BGD, BTN, LKA, MDV, NPL, PAK], required: false}
  symptom_days: [1, 14]
  transfusion_window: min($settings.safety.serious_days) <= ADAY <= max($settings.safety.serious_days)
  day_7: [6, 8]
  acute_vomiting:
    - {code: "", days: [0, 14], name: 0-14}
    - {code: "02", days: [0, 2], name: 0-2}
    - {code: "314", days: [3, 14], name: 3-14}
  meta_analysis_days: 180
  confounders: [SEX, log10(PARADEN), SCHIZ, "`FEVER0 == 1`"]

tables:
  bias: {label: Risk of bias (ROBINS-I)}

datasets:
  adsl:
    variables:
      INFECTFL: {kind: formula, label: Vivax at Enrolment Flag, formula: POSBL == 1}
      INREGION: {kind: formula, label: Enrolled in the Indian Subcontinent, formula: COUNTRY in $settings.region.countries}
      NASKED: {kind: formula, label: Symptoms Asked About (of Three), formula: "count(VOM114, ANO114, DIA114)"}
      PQCUM7:
        kind: value
        label: Primaquine before Day 7's Value (mg/kg)
        from: adex
        where: COURSEFL
        days: [0, adhem.HBFALL7.ADAY - 1]
        take: sum
        value: DOSEMGKG
        otherwise: 0 if present(PQTOT) and present(HBFALL7) else null
      PQCUMCAT:
        kind: category
        label: Cumulative Primaquine Dose Group
        cases: {NONE: PQCUM7 == 0}
        of: PQCUM7
        cuts: $primaquine.total_cuts
        labels: [VERY LOW, LOW, HIGH]

  adtol:
    parameters:
      GI$w.code:
        each:
          w:
            - {code: "0", days: [0, 0], name: day 0}
            - {code: "12", days: [1, 2], name: days 1-2}
            - {code: "57", days: [5, 7], name: days 5-7}
            - {code: "01", days: [0, 1], name: days 0-1}
            - {code: "214", days: [2, 14], name: days 2-14}
            - {code: "114", days: $settings.symptom_days, name: days 1-14}
      ${s.code}114:
        each:
          s:
            - {code: VOM, term: VOMITING, name: Vomiting}
            - {code: ANO, term: ANOREXIA, name: Anorexia}
            - {code: DIA, term: DIARRHOEA, name: Diarrhoea}
            - {code: NAU, term: NAUSEA, name: Nausea}
            - {code: ABD, term: ABDOMINAL PAIN, name: Abdominal pain}
            - {code: DIZ, term: DIZZINESS, name: Dizziness}
        kind: value
        label: $s.name, days 1-14
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, '$s.term')
        days: $settings.symptom_days
        take: highest
        value: OCCUR

  adhem:
    parameters:
      HBMIN: &lowest
        kind: value
        label: Lowest haemoglobin, days 1-14 (g/dL)
        from: adlb
        parameter: HGB
        days: $settings.haemolysis.days
        take: lowest
        by: AVAL
        keep: [DTYPE]
      HBMINDAY: {<<: *lowest, label: Day of the lowest haemoglobin, value: ADAY}
      HBFALL7:
        <<: *lowest
        label: Fall in haemoglobin at day 7 (g/dL)
        days: $settings.day_7
        value: BASE - AVAL
        keep: [DTYPE, MIXEDFL]
      ANAEM:
        kind: category
        label: Anaemia, days 1-14
        of: HBMIN
        cuts: $settings.anaemia_cuts
        labels: [SEVERE, MODERATE, MILD, NONE]
        order: [NONE, MILD, MODERATE, SEVERE]
      SAFETY:
        kind: formula
        label: Severe anaemia, a large fall, dialysis, transfusion or death
        formula: >-
          1 if any(ANAEM == 'SEVERE', HBFALL5, DIAL28, TRANS28, DEATH28, 0)
          else (0 if present(HBFALL5) else null)

# This plan leaves out studies, never patients.
populations:
  ELIGFL:
    label: Eligible studies of the region
    within: STUDYFL
    criteria:
      - {level: study, where: present(PARADEN), reason: Study without parasite counts on day 0}
      - {level: study, where: LASTSMR > 0, reason: Study without smears during follow-up}
      - level: study
        where: INREGION or not $settings.region.required
        reason: Study outside the Indian subcontinent
  EFFFL: {within: ELIGFL, criteria: []}
  TOLFL:
    within: ELIGFL
    criteria:
      - level: study
        where: count(GI01, GI114, NAU114, ABD114, DIZ114, VOM1H) > 0
        reason: Study without a symptom checklist or a record of vomited doses
  HEMFL:
    within: ELIGFL
    criteria:
      - {level: study, where: present(HBBL) or present(HBMIN), reason: Study without haemoglobin or haematocrit}

analyses:
  flow$p.name:
    each:
      p:
        - {name: "", flag: EFFFL, title: Study profile}
        - {name: -tolerability, flag: TOLFL, title: Flow to the tolerability analyses}
        - {name: -haematology, flag: HEMFL, title: Flow to the haematology analyses}
        - {name: -rates, flag: RATEFL, title: Flow to the rates of recurrence}
    kind: flow
    section: "8.1.1"
    topic: Studies and patients
    title: $p.title
    population: $p.flag
    variables: [Enrolled in the Indian subcontinent: INREGION == 1]
  studies: {population: ELIGFL}
  sites: {population: ELIGFL}
  study-populations: {population: ELIGFL}
  baseline:
    kind: summary
    section: "8.2.1"
    title: Baseline characteristics by total primaquine dose
    population: ELIGFL
    groups: PQTOTCAT
    total: true
    variables: $settings.baseline
    geometric: PARADEN
    show: [mean, median]

  symptoms:
    primary: true
    <<: &tolerability
      kind: proportion
      section: "8.3.1"
      topic: Tolerability
      title: Symptoms on days 1-14
      dataset: adtol
      parameter: [GI114, VOM114, ANO114, DIA114, NAU114, ABD114, DIZ114]
      population: TOLFL
      groups: PQDAYCAT
      total: true
  upset-early-and-late:
    <<: *tolerability
    section: "8.3.2"
    title: Gastrointestinal upset on days 0-1 and on days 2-14
    parameter: [GI01, GI214]
  upset-model:
    primary: true
    <<: &upset
      kind: regression
      section: "8.3.3"
      title: Dose, age and the odds of gastrointestinal upset
      family: logistic
      dataset: adtol
      parameter: GI114
      population: TOLFL
      where: PQDAYCAT != 'WEEKLY'
      formula: $settings.daily_dose
      adjust: [$settings.confounders, (1 | SITE)]
      interaction: true
      subgroups: AGEGR1
      labels: &words
        PQDAYCAT != 'WEEKLY': Daily primaquine or none
        FEVER0 == 1: Fever or its history
        UNDERWT == 1: Underweight
        log10(PARADEN): Parasitaemia, per tenfold
        VOM1H == 1: Vomiting a dose
        GI114 == 1: Gastrointestinal upset
  upset-by-symptoms-asked:
    <<: *upset
    title: The odds of upset, by the number of symptoms asked about
    where: PQDAYCAT != 'WEEKLY' and NASKED > 0
    labels: {<<: *words, PQDAYCAT != 'WEEKLY' and NASKED > 0: Daily primaquine or none}
    groups: NASKED
  symptom-models:
    <<: *upset
    title: Dose, age and the odds of each symptom
    parameter: [VOM114, ANO114, DIA114, NAU114, ABD114, DIZ114]
  acute-vomiting:
    <<: *tolerability
    section: "8.3.5"
    title: Vomiting within an hour of a dose
    parameter: [VOM1H02, VOM1H314]
  acute-vomiting-model:
    <<: *upset
    section: "8.3.6"
    title: Dose and the odds of vomiting within an hour
    parameter: VOM1H
    adjust: [AAGE, $settings.confounders, (1 | SITE)]
    explore: ["`UNDERWT == 1`"]
    interaction: false
    subgroups: []

  haematological-safety:
    primary: true
    <<: &haematology
      kind: proportion
      section: "8.4.1"
      topic: Haematological safety
      title: Haematological harms
      dataset: adhem
      parameter: [HB25LT7, HBFALL5, TRANSF, METHBCLN, METHBSEV, SAFETY]
      population: HEMFL
      groups: PQDAYCAT
      total: true
      subgroups: G6PDCAT
  anaemia:
    <<: *haematology
    title: Anaemia on days 1-14
    parameter: ANAEM
    outcome: [Mild: ANAEM == 'MILD', Moderate: ANAEM == 'MODERATE', Severe: ANAEM == 'SEVERE']
    subgroups: [{label: Not anaemic at baseline, where: HBBL >= max($settings.anaemia_cuts)}, G6PDCAT]
  haemoglobin-falls:
    <<: *haematology
    kind: summary
    title: The largest fall in haemoglobin, and the day of the nadir
    parameter: [HBFALL, HBMINDAY]
  falls-by-$d.name-dose:
    each:
      d:
        - {name: daily, code: HBFALL, groups: PQDAYCAT, when: on days 1-14}
        - {name: cumulative, code: HBFALL7, groups: PQCUMCAT, when: at day 7}
    kind: summary
    section: "8.4.2"
    title: Fall in haemoglobin $d.when, by $d.name dose
    dataset: adhem
    parameter: $d.code
    population: HEMFL
    groups: $d.groups
    figure: true
  fall-model: &fall
    <<: *upset
    section: "8.4.3"
    title: Dose, age and the largest fall in haemoglobin
    family: linear
    dataset: adhem
    parameter: HBFALL
    population: HEMFL
    adjust: &blood [$settings.confounders, HBBL, "`coalesce(G6PDCAT, 'UNKNOWN')`", RELAPSE]
    labels: &blood_words {<<: *words, "coalesce(G6PDCAT, 'UNKNOWN')": G6PD}
  fall-model-with-site:
    <<: *fall
    title: The largest fall in haemoglobin, with a random effect of site
    adjust: [*blood, (1 | SITE)]

  doses:
    kind: summary
    section: "8.5.1"
    topic: Efficacy
    title: The doses of primaquine given
    population: EFFFL
    where: PQDAYS > 0
    variables: [PQTOT, PQDAY]
    figure: true
    groups: AGEGR1
    total: true
    subgroups: [{groups: SCHIZ}, {groups: DOSING}, {groups: REGION}]
    labels: &treated {PQDAYS > 0: Given primaquine}
  dose-by-$x.name:
    each: {x: [{name: age, code: AAGE}, {name: weight, code: WEIGHTBL}]}
    kind: plot
    section: "8.5.1"
    title: Total dose against $x.name
    population: EFFFL
    where: PQDAYS > 0
    x: $x.code
    y: PQTOT
    labels: *treated
  risk$e.suffix:
    each: &endpoints
      e:
        - {code: REC, name: recurrence, suffix: "", in: EFFFL, rates: RATEFL, primary: true}
        - {code: SREC, name: symptomatic recurrence, suffix: -symptomatic, in: SRECFL, rates: RATEFL and SRECFL, primary: false}
    kind: kaplan-meier
    primary: $e.primary
    section: "8.5.2"
    title: Risk of $e.name by total dose
    note: Studies are pooled without adjustment, so this does not estimate the effect of dose.
    parameter: $e.code
    horizons: $recurrence.horizons
    population: $e.in
    groups: PQTOTCAT
  risk-by-site:
    kind: kaplan-meier
    section: "8.5.2"
    title: Risk of recurrence by site and arm
    parameter: REC
    horizons: $recurrence.horizons
    population: EFFFL
    groups: [SITE, TRT01P]
    figure: false
  recurrence-by-period:
    kind: proportion
    section: "8.5.3"
    title: When the first recurrence came
    note: Each period counts those still observed, and free of recurrence, at its start.
    dataset: adtte
    parameter: REC180
    population: EFFFL
    groups: PQTOTCAT
    total: true
    outcome:
      - By day 42: CNSR == 0 and AVAL <= 42 if AVAL >= $recurrence.first_day else null
      - Days 43 to 90: CNSR == 0 and AVAL <= 90 if AVAL > 42 else null
      - Days 91 to 180: CNSR == 0 if AVAL > 90 else null
  time-to-recurrence:
    kind: summary
    section: "8.5.3"
    title: Days to the first recurrence, in those who had one
    dataset: adtte
    parameter: REC180
    population: EFFFL
    where: CNSR == 0
    labels: {CNSR == 0: Patients with a recurrence}
    groups: PQTOTCAT
    total: true
    show: [median, range]
  cox:
    primary: true
    <<: &cox
      kind: regression
      section: "8.5.4"
      title: Total dose and the hazard of recurrence
      family: cox
      dataset: adtte
      parameter: REC180
      population: EFFFL
      formula: [Total dose group: PQTOTCAT, Total dose (mg/kg): PQTOT]
      compare: $settings.total_pairs
      adjust: [AAGE, SEX, log10(PARADEN)]
      frailty: SITE
      strata: $settings.strata
      labels: *words
  cox-further-covariates:
    <<: *cox
    title: The hazard of recurrence, with each further covariate
    formula: PQTOTCAT
    compare: reference
    explore: [WEIGHTBL, TRANSMIS, SCHMGKG, PQSUP, TEMPBL, HBBL, "`VOM1H == 1`", "`GI114 == 1`"]
    coefficients: false
    figure: false
  weight-and-age:
    kind: correlation
    section: "8.5.4"
    title: How weight goes with age
    population: EFFFL
    variables: [AAGE, WEIGHTBL]
  cox-duration:
    <<: *cox
    title: Seven against 14 days, at similar total doses
    where: PQDAYS > 0
    labels: {<<: [*words, *treated]}
    formula: PQDURGR
    compare: reference
    adjust: [PQTOT, AAGE, SEX, log10(PARADEN)]
    subgroups: [{label: Low total dose, where: PQTOTCAT == 'LOW'}, {label: High total dose, where: PQTOTCAT == 'HIGH'}]
  rates$e.suffix:
    each: *endpoints
    kind: rate
    section: "8.5.5"
    title: Incidence of $e.name, with and without time for prophylaxis
    note: &prophylaxis >-
      The main analysis subtracts no time after a treatment, so it is also the second sensitivity
      analysis.
    parameter: [$e.code, P$e.code]
    horizons: $recurrence.rate_horizons
    population: $e.rates
    groups: PQTOTCAT
    labels: &rated {RATEFL and SRECFL: "Rates of recurrence, in studies that recorded fever"}
  rate-ratios$e.suffix:
    each: *endpoints
    kind: regression
    section: "8.5.5"
    title: Rate ratios for $e.name
    note: *prophylaxis
    family: negative_binomial
    dataset: adrate
    parameter: [$e.code, P$e.code]
    horizons: $recurrence.rate_horizons
    population: $e.rates
    formula: PQTOTCAT
    compare: $settings.total_pairs
    adjust: [SEX, log10(PARADEN), RELAPSE]
    cluster: SITE
    labels: {<<: [*words, *rated]}
  rate-ratios-by-half-life$e.suffix:
    each: *endpoints
    kind: regression
    section: "8.5.5"
    title: Rate ratios for $e.name, by the schizontocide's half-life
    family: negative_binomial
    dataset: adrate
    parameter: $e.code
    horizons: $recurrence.rate_horizons
    population: $e.rates
    formula: [In each class: PQTOTCAT * SCHHL, Pooled over the classes: PQTOTCAT + SCHHL]
    compare: $settings.total_pairs
    adjust: [SEX, log10(PARADEN), RELAPSE]
    cluster: SITE
    labels: {<<: [*words, *rated]}
  two-stage:
    kind: meta-analysis
    section: "8.5.6"
    title: Recurrence by day 180, with the published counts of other studies
    dataset: adtte
    parameter: REC180
    population: EFFFL
    where: STUDYFU >= $settings.meta_analysis_days
    labels: {STUDYFU >= $settings.meta_analysis_days: Studies of $settings.meta_analysis_days days or more}
    note: As in published counts, a patient who left early counts as free of recurrence.
    outcome: CNSR == 0
    groups: PQTOTCAT
    published: {where: FUDAYS >= $settings.meta_analysis_days}

  cox-without-each-site:
    <<: [&one_out {section: "8.6.1", topic: Variation and bias, leave_out: SITE, coefficients: false}, *cox]
    title: The hazard of recurrence, without each site in turn
  upset-without-each-site:
    <<: [*one_out, &no_subgroups {interaction: false, subgroups: [], formula: PQDAY}, *upset]
    title: The odds of gastrointestinal upset, without each site in turn
  fall-without-each-site:
    <<: [*one_out, *no_subgroups, *fall]
    title: The fall in haemoglobin, without each site in turn
  risk-of-bias:
    kind: table
    section: "8.6.2"
    title: Risk of bias in each study (ROBINS-I)
    table: bias
