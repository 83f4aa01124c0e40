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
  # A country may be given by either ISO code, or by name. `required: false` keeps every site.
  region:
    countries: [
      IND, IN, INDIA, BGD, BD, BANGLADESH, BTN, BT, BHUTAN, LKA, LK, SRI LANKA,
      MDV, MV, MALDIVES, NPL, NP, NEPAL, PAK, PK, PAKISTAN,
    ]
    required: true
  symptom_days: [1, 14]
  day_7: [6, 8]
  meta_analysis_days: 180

tables:
  bias: {label: Risk of bias (ROBINS-I)}

datasets:
  adsl:
    variables:
      INFECTFL: {kind: formula, label: Vivax at Enrolment Flag, formula: POSBL == 1}
      OWNREG:
        kind: formula
        label: Own Country Is in the Subcontinent
        formula: COUNTRY in $settings.region.countries if COUNTRY not in ['U', 'UNK', 'UNKNOWN'] else null
      SITEREG:
        kind: group
        label: Site's Country Is in the Subcontinent
        value: OWNREG if present(SITEID) else null
        by: [SITEID]
        take: commonest
      INREGION: {kind: formula, label: Enrolled in the Indian Subcontinent, formula: "coalesce(OWNREG, SITEREG)"}
      NASKED: {kind: formula, label: Symptoms Asked About (of Three), formula: "count(VOM114, ANO114, DIA114)"}
      PQCUM7:
        kind: value
        label: Primaquine before HBFALL7 (mg/kg)
        from: adex
        where: COURSEFL
        days: [0, adhem.HBFALL7.ADAY - 1]
        take: sum
        value: DOSEMGKG
        otherwise: 0 if present(PQTOT) and present(HBFALL7) else null
      PQCUMCAT:
        kind: category
        label: Cumulative Primaquine Dose Group
        cases: {NONE: PQCUM7 == 0 and not TQFL}
        of: PQCUM7 if not TQFL else null
        cuts: $primaquine.total_cuts
        labels: [VERY LOW, LOW, HIGH]

  adtte:
    parameters:
      SEEN180:
        kind: recurrence
        label: Recurrence by day 180, whatever gaps came before
        horizon: 180
        recurrence: {max_smear_gap_days: null}

  adcare:
    parameters:
      TRANS28T:
        kind: value
        label: Transfusion by day $settings.safety.serious_days.last, as a treatment
        from: doses
        where: DRUG == 'BLOOD TRANSFUSION' and coalesce(CATEGORY != 'HISTORY', 1)
        take: highest
        value: OCCUR and $settings.safety.serious_days.first <= ADAY <= $settings.safety.serious_days.last
        otherwise: "0"
      TRANS28E:
        kind: value
        label: Transfusion by day $settings.safety.serious_days.last, as an event
        from: events
        where: has(SYMPTOMS, 'BLOOD TRANSFUSION') and KIND != 'HISTORY'
        take: highest
        value: OCCUR and $settings.safety.serious_days.first <= ADAY <= $settings.safety.serious_days.last
        otherwise: "0"
      TRANS28P:
        kind: value
        label: Transfusion by day $settings.safety.serious_days.last, as a procedure
        from: PR
        where: contains(coalesce(PRDECOD, PRTRT), 'TRANSFUSION')
        take: highest
        value: OCCUR and $settings.safety.serious_days.first <= ADAY <= $settings.safety.serious_days.last
        otherwise: "0"

  adtol:
    parameters:
      GI01:
        kind: value
        label: Gastrointestinal upset, days 0-1
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, $settings.gastrointestinal)
        days: [0, 1]
        take: highest
        value: OCCUR
      GI214:
        kind: value
        label: Gastrointestinal upset, days 2-14
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, $settings.gastrointestinal)
        days: [2, 14]
        take: highest
        value: OCCUR
      GI114:
        kind: value
        label: Gastrointestinal upset, days $settings.symptom_days.first-$settings.symptom_days.last
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, $settings.gastrointestinal)
        days: $settings.symptom_days
        take: highest
        value: OCCUR
      VOM1H:
        kind: value
        label: Vomiting within an hour of a dose, days 0-14
        from: adex
        where: DRUG == '$primaquine.drug' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
        days: [0, 14]
        take: highest
        value: VOMDOSE
      VOM1H02:
        kind: value
        label: Vomiting within an hour of a dose, days 0-2
        from: adex
        where: DRUG == '$primaquine.drug' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
        days: [0, 2]
        take: highest
        value: VOMDOSE
      VOM1H314:
        kind: value
        label: Vomiting within an hour of a dose, days 3-14
        from: adex
        where: DRUG == '$primaquine.drug' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
        days: [3, 14]
        take: highest
        value: VOMDOSE
      VOM114:
        kind: value
        label: Vomiting, days $settings.symptom_days.first-$settings.symptom_days.last
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'VOMITING')
        days: $settings.symptom_days
        take: highest
        value: OCCUR
      ANO114:
        kind: value
        label: Anorexia, days $settings.symptom_days.first-$settings.symptom_days.last
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'ANOREXIA')
        days: $settings.symptom_days
        take: highest
        value: OCCUR
      DIA114:
        kind: value
        label: Diarrhoea, days $settings.symptom_days.first-$settings.symptom_days.last
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'DIARRHOEA')
        days: $settings.symptom_days
        take: highest
        value: OCCUR
      NAU114:
        kind: value
        label: Nausea, days $settings.symptom_days.first-$settings.symptom_days.last
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'NAUSEA')
        days: $settings.symptom_days
        take: highest
        value: OCCUR
      ABD114:
        kind: value
        label: Abdominal pain, days $settings.symptom_days.first-$settings.symptom_days.last
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'ABDOMINAL PAIN')
        days: $settings.symptom_days
        take: highest
        value: OCCUR
      DIZ114:
        kind: value
        label: Dizziness, days $settings.symptom_days.first-$settings.symptom_days.last
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'DIZZINESS')
        days: $settings.symptom_days
        take: highest
        value: OCCUR

  adhem:
    parameters:
      TRANS28:
        kind: formula
        label: Transfusion by day $settings.safety.serious_days.last
        formula: (TRANS28T or TRANS28E or TRANS28P) if CARESEEN else null
      HBMIN:
        kind: value
        label: Lowest haemoglobin, days $settings.haemolysis.days.first-$settings.haemolysis.days.last (g/dL)
        from: adlb
        parameter: HGB
        days: $settings.haemolysis.days
        take: lowest
        by: AVAL
        keep: [DTYPE]
      HBMINDAY:
        kind: value
        label: Day of the lowest haemoglobin
        from: adlb
        parameter: HGB
        days: $settings.haemolysis.days
        take: lowest
        by: AVAL
        keep: [DTYPE]
        value: ADAY
      # These two count from the first primaquine. The other haemoglobin windows count from enrolment.
      HBFALL:
        days:
          - PQFIRST + $settings.haemolysis.days.first
          - PQFIRST + $settings.haemolysis.days.last
      HBFALL7:
        kind: value
        label: Fall in haemoglobin, $settings.day_7.first-$settings.day_7.last days after the first primaquine (g/dL)
        from: adlb
        parameter: HGB
        days:
          - PQFIRST + $settings.day_7.first
          - PQFIRST + $settings.day_7.last
        take: lowest
        by: AVAL
        value: BASE - AVAL
        keep: [DTYPE, MIXEDFL]
      ANAEM:
        kind: category
        label: Anaemia, days $settings.haemolysis.days.first-$settings.haemolysis.days.last
        of: HBMIN
        cuts: $settings.anaemia_cuts
        order: [NONE, MILD, MODERATE, SEVERE]
        labels: [SEVERE, MODERATE, MILD, NONE]
      SAFETY:
        kind: formula
        label: Severe anaemia, a large fall, dialysis, transfusion or death
        formula: >-
          1 if any(ANAEM == 'SEVERE', HBFALL5, DIAL28, TRANS28, DEATH28, 0)
          else (0 if present(HBFALL5) else null)

# The published plan leaves out studies. A patient is left out only if not one of those it is about.
populations:
  ELIGFL:
    label: Eligible patients of the region
    within: STUDYFL
    criteria:
      - {level: study, where: present(PARADEN), reason: Study without parasite counts on day 0}
      - {level: study, where: LASTSMR > 0, reason: Study without smears during follow-up}
      - level: study
        where: INREGION or not $settings.region.required
        unknown: keep
        reason: Study outside the Indian subcontinent
      - {where: INREGION or not $settings.region.required, unknown: keep, reason: Site outside the Indian subcontinent}
      - {where: ITTFL, reason: Not assigned to an arm}
      - {where: POSBL, unknown: keep, reason: No vivax at enrolment}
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
  # 8.1  Studies

  flow:
    kind: flow
    module: patients
    section: "8.1.1"
    topic: Studies and patients
    title: Study profile
    population: EFFFL
    variables: [{Enrolled in the Indian subcontinent: INREGION == 1}]

  flow-tolerability:
    kind: flow
    module: patients
    section: "8.1.1"
    topic: Studies and patients
    title: Flow to the tolerability analyses
    population: TOLFL
    variables: [{Enrolled in the Indian subcontinent: INREGION == 1}]

  flow-haematology:
    kind: flow
    module: patients
    section: "8.1.1"
    topic: Studies and patients
    title: Flow to the haematology analyses
    population: HEMFL
    variables: [{Enrolled in the Indian subcontinent: INREGION == 1}]

  flow-rates:
    kind: flow
    module: patients
    section: "8.1.1"
    topic: Studies and patients
    title: Flow to the rates of recurrence
    population: RATEFL
    variables: [{Enrolled in the Indian subcontinent: INREGION == 1}]

  studies: {population: ELIGFL}
  sites: {population: ELIGFL}
  study-populations: {population: ELIGFL}
  studies-compared: {population: ELIGFL}

  # 8.2  Baseline

  baseline:
    kind: summary
    module: patients
    section: "8.2.1"
    title: Baseline characteristics by total primaquine dose
    population: ELIGFL
    groups: PQTOTCAT
    total: true
    variables: [
      AAGE, AGEGR1, SEX, WEIGHTBL, WAZ, {Underweight (under $nutrition.under_years years): UNDERWT == 1},
      HBBL, PARADEN, {Fever or its history: FEVER0 == 1}, {Fever measured: FEVERBL == 1},
      {History of fever: FEVHIST == 1}, {Malaria in the last 28 days: MALHIST == 1}, METHBBL, WBCBL, SCHIZ,
      SCHSUP, PQTOTCAT, PQDAYCAT, {"Total primaquine, if any (mg/kg)": PQTOT if PQDAYS > 0 else null},
      {"Daily primaquine, if any (mg/kg)": PQDAY if PQDAYS > 0 else null}, PQSTART, PQDUR, PQSUP, PQFOOD,
      G6PDCAT, CYPPHEN, RELAPSE, TRANSMIS, REGION,
    ]
    geometric: PARADEN
    show: [mean, median]

  baseline-$set.name:
    each:
      set:
        - {name: efficacy, flag: EFFFL, words: the efficacy set}
        - {name: symptomatic, flag: SRECFL, words: the set for symptomatic recurrence}
        - {name: rates, flag: RATEFL, words: the set for rates of recurrence}
        - {name: tolerability, flag: TOLFL, words: the tolerability set}
        - {name: haematology, flag: HEMFL, words: the haematology set}
    kind: summary
    module: patients
    section: "8.2.1"
    title: Baseline characteristics of $set.words
    population: $set.flag
    groups: PQTOTCAT
    total: true
    variables: [AAGE, AGEGR1, SEX, WEIGHTBL, HBBL, PARADEN, G6PDCAT, SCHIZ, PQDAYCAT]
    show: [median]

  schizontocide-dose:
    kind: summary
    module: patients
    section: "8.2.1"
    title: The dose of each schizontocide
    note: >-
      Doses of different drugs cannot be compared, so each schizontocide stands alone. The dose of a
      combination is that of its longest-acting drug.
    population: ELIGFL
    where: present(SCHIZ)
    variables: SCHMGKG
    groups: SCHIZ
    show: [mean, median]
    subgroups: [PQTOTCAT]
    labels:
      present(SCHIZ): Known schizontocide

  # 8.3  Gastrointestinal tolerability

  symptoms:
    kind: proportion
    module: safety
    section: "8.3.1"
    topic: Tolerability
    title: Symptoms on days $settings.symptom_days.first-$settings.symptom_days.last
    primary: true
    dataset: adtol
    parameter: [GI114, VOM114, ANO114, DIA114, NAU114, ABD114, DIZ114]
    population: TOLFL
    groups: PQDAYCAT
    total: true

  upset-early-and-late:
    kind: proportion
    module: safety
    section: "8.3.2"
    topic: Tolerability
    title: Gastrointestinal upset on days 0-1 and on days 2-14
    dataset: adtol
    parameter: [GI01, GI214]
    population: TOLFL
    groups: PQDAYCAT
    total: true

  upset-model:
    kind: regression
    module: safety
    section: "8.3.3"
    title: Dose, age and the odds of gastrointestinal upset
    primary: true
    family: logistic
    dataset: adtol
    parameter: GI114
    population: TOLFL
    where: PQDAYCAT != 'WEEKLY'
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), SCHIZ, "`FEVER0 == 1`", (1 | SITE)]
    interaction: true
    subgroups: AGEGR1
    labels:
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      FEVER0 == 1: Fever or its history
      log10(PARADEN): Parasitaemia, per tenfold

  upset-by-symptoms-asked:
    kind: regression
    module: safety
    section: "8.3.3"
    title: The odds of upset, by the number of symptoms asked about
    family: logistic
    dataset: adtol
    parameter: GI114
    population: TOLFL
    where: PQDAYCAT != 'WEEKLY' and NASKED > 0
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), SCHIZ, "`FEVER0 == 1`", (1 | SITE)]
    interaction: true
    groups: NASKED
    subgroups: AGEGR1
    labels:
      FEVER0 == 1: Fever or its history
      log10(PARADEN): Parasitaemia, per tenfold
      PQDAYCAT != 'WEEKLY' and NASKED > 0: Daily primaquine or none

  symptom-models:
    kind: regression
    module: safety
    section: "8.3.3"
    title: Dose, age and the odds of each symptom
    family: logistic
    dataset: adtol
    parameter: [VOM114, ANO114, DIA114, NAU114, ABD114, DIZ114]
    population: TOLFL
    where: PQDAYCAT != 'WEEKLY'
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), SCHIZ, "`FEVER0 == 1`", (1 | SITE)]
    interaction: true
    subgroups: AGEGR1
    labels:
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      FEVER0 == 1: Fever or its history
      log10(PARADEN): Parasitaemia, per tenfold

  acute-vomiting:
    kind: proportion
    module: safety
    section: "8.3.5"
    topic: Tolerability
    title: Vomiting within an hour of a dose
    dataset: adtol
    parameter: [VOM1H02, VOM1H314]
    population: TOLFL
    groups: PQDAYCAT
    total: true

  acute-vomiting-model:
    kind: regression
    module: safety
    section: "8.3.6"
    title: Dose and the odds of vomiting within an hour
    family: logistic
    dataset: adtol
    parameter: VOM1H
    population: TOLFL
    where: PQDAYCAT != 'WEEKLY'
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [AAGE, SEX, log10(PARADEN), SCHIZ, "`FEVER0 == 1`", (1 | SITE)]
    explore: ["`UNDERWT == 1`"]
    labels:
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      FEVER0 == 1: Fever or its history
      UNDERWT == 1: Underweight
      log10(PARADEN): Parasitaemia, per tenfold

  # 8.4  Haematological safety

  haematological-safety:
    kind: proportion
    module: haematology
    section: "8.4.1"
    topic: Haematological safety
    title: Haematological harms
    primary: true
    dataset: adhem
    parameter: [HB25LT7, HBFALL5, TRANSF, METHBCLN, METHBSEV, SAFETY]
    population: HEMFL
    groups: PQDAYCAT
    total: true
    subgroups: G6PDCAT

  anaemia:
    kind: proportion
    module: haematology
    section: "8.4.1"
    topic: Haematological safety
    title: Development of anaemia on days $settings.haemolysis.days.first-$settings.haemolysis.days.last
    dataset: adhem
    parameter: ANAEM
    population: HEMFL
    where: HBBL >= $settings.anaemia_cuts.last
    groups: PQDAYCAT
    total: true
    outcome:
      - Mild: ANAEM == 'MILD'
      - Moderate: ANAEM == 'MODERATE'
      - Severe: ANAEM == 'SEVERE'
    subgroups: [G6PDCAT]
    labels:
      HBBL >= $settings.anaemia_cuts.last: Not anaemic at baseline

  anaemia-present:
    kind: proportion
    module: haematology
    section: "8.4.1"
    topic: Haematological safety
    title: >-
      Presence of anaemia on days $settings.haemolysis.days.first-$settings.haemolysis.days.last,
      whatever the baseline
    dataset: adhem
    parameter: ANAEM
    population: HEMFL
    groups: PQDAYCAT
    total: true
    outcome:
      - Mild: ANAEM == 'MILD'
      - Moderate: ANAEM == 'MODERATE'
      - Severe: ANAEM == 'SEVERE'
    subgroups: [G6PDCAT]

  haemoglobin-falls:
    kind: summary
    module: haematology
    section: "8.4.1"
    topic: Haematological safety
    title: The largest fall in haemoglobin, and the day of the nadir
    dataset: adhem
    parameter: [HBFALL, HBMINDAY]
    population: HEMFL
    groups: PQDAYCAT
    total: true
    subgroups: G6PDCAT

  falls-by-daily-dose:
    kind: summary
    module: haematology
    section: "8.4.2"
    title: >-
      Fall in haemoglobin $settings.haemolysis.days.first-$settings.haemolysis.days.last days after
      the first primaquine, by daily dose
    dataset: adhem
    parameter: HBFALL
    population: HEMFL
    groups: PQDAYCAT
    figure: true

  falls-by-cumulative-dose:
    kind: summary
    module: haematology
    section: "8.4.2"
    title: >-
      Fall in haemoglobin $settings.day_7.first-$settings.day_7.last days after the first
      primaquine, by cumulative dose
    dataset: adhem
    parameter: HBFALL7
    population: HEMFL
    groups: PQCUMCAT
    figure: true

  fall-model:
    kind: regression
    module: haematology
    section: "8.4.3"
    title: Dose, age and the largest fall in haemoglobin
    family: linear
    dataset: adhem
    parameter: HBFALL
    population: HEMFL
    where: PQDAYCAT != 'WEEKLY'
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), SCHIZ, "`FEVER0 == 1`", HBBL, "`coalesce(G6PDCAT, 'UNKNOWN')`", RELAPSE]
    interaction: true
    subgroups: AGEGR1
    labels:
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      FEVER0 == 1: Fever or its history
      log10(PARADEN): Parasitaemia, per tenfold
      coalesce(G6PDCAT, 'UNKNOWN'): G6PD

  fall-model-with-site:
    kind: regression
    module: haematology
    section: "8.4.3"
    title: The largest fall in haemoglobin, with a random effect of site
    family: linear
    dataset: adhem
    parameter: HBFALL
    population: HEMFL
    where: PQDAYCAT != 'WEEKLY'
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [
      SEX, log10(PARADEN), SCHIZ, "`FEVER0 == 1`", HBBL, "`coalesce(G6PDCAT, 'UNKNOWN')`", RELAPSE,
      (1 | SITE),
    ]
    interaction: true
    subgroups: AGEGR1
    labels:
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      FEVER0 == 1: Fever or its history
      log10(PARADEN): Parasitaemia, per tenfold
      coalesce(G6PDCAT, 'UNKNOWN'): G6PD

  # 8.5  Efficacy

  doses:
    kind: summary
    module: efficacy
    section: "8.5.1"
    topic: Efficacy
    title: The doses of primaquine given
    population: EFFFL
    where: PQDAYS > 0 and not TQFL
    variables: [PQTOT, PQDAY]
    groups: AGEGR1
    total: true
    subgroups:
      - {groups: SCHIZ}
      - {groups: DOSING}
      - {groups: REGION}
    figure: true
    labels:
      PQDAYS > 0 and not TQFL: Given primaquine, and no tafenoquine

  dose-by-age:
    kind: plot
    module: efficacy
    section: "8.5.1"
    title: Total dose against age
    population: EFFFL
    where: PQDAYS > 0 and not TQFL
    x: AAGE
    y: PQTOT
    labels:
      PQDAYS > 0 and not TQFL: Given primaquine, and no tafenoquine

  dose-by-weight:
    kind: plot
    module: efficacy
    section: "8.5.1"
    title: Total dose against weight
    population: EFFFL
    where: PQDAYS > 0 and not TQFL
    x: WEIGHTBL
    y: PQTOT
    labels:
      PQDAYS > 0 and not TQFL: Given primaquine, and no tafenoquine

  risk:
    kind: kaplan-meier
    module: efficacy
    section: "8.5.2"
    title: Risk of recurrence by total dose
    primary: true
    note: Studies are pooled without adjustment, so this does not estimate the effect of dose.
    parameter: REC
    horizons: $recurrence.horizons
    population: EFFFL
    groups: PQTOTCAT

  risk-symptomatic:
    kind: kaplan-meier
    module: efficacy
    section: "8.5.2"
    title: Risk of symptomatic recurrence by total dose
    note: Studies are pooled without adjustment, so this does not estimate the effect of dose.
    parameter: SREC
    horizons: $recurrence.horizons
    population: SRECFL
    groups: PQTOTCAT

  risk-by-site:
    kind: kaplan-meier
    module: efficacy
    section: "8.5.2"
    title: Risk of recurrence by site and arm
    parameter: REC
    horizons: $recurrence.horizons
    population: EFFFL
    groups: [SITE, TRT01P]
    figure: false

  recurrence-by-period:
    kind: proportion
    module: efficacy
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
    module: efficacy
    section: "8.5.3"
    title: Days to the first recurrence, in those who had one
    dataset: adtte
    parameter: REC180
    population: EFFFL
    where: CNSR == 0
    groups: PQTOTCAT
    total: true
    show: [median, range]
    labels:
      CNSR == 0: Patients with a recurrence

  cox:
    kind: regression
    module: efficacy
    section: "8.5.4"
    title: Total dose and the hazard of recurrence
    primary: true
    family: cox
    dataset: adtte
    parameter: REC180
    population: EFFFL
    where: not TQFL
    formula:
      - Total dose group: PQTOTCAT
      - Total dose (mg/kg): PQTOT
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [AAGE, SEX, log10(PARADEN)]
    frailty: SITE
    strata: SCHHL
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      not TQFL: No tafenoquine

  cox-further-covariates:
    kind: regression
    module: efficacy
    section: "8.5.4"
    title: The hazard of recurrence, with each further covariate
    family: cox
    dataset: adtte
    parameter: REC180
    population: EFFFL
    where: not TQFL
    formula: PQTOTCAT
    adjust: [AAGE, SEX, log10(PARADEN)]
    frailty: SITE
    strata: SCHHL
    explore: [WEIGHTBL, TRANSMIS, PQSUP, SCHSUP, TEMPBL, HBBL, "`VOM1H == 1`", "`GI114 == 1`"]
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      VOM1H == 1: Vomiting a dose
      GI114 == 1: Gastrointestinal upset
      not TQFL: No tafenoquine

  cox-schizontocide-dose:
    kind: regression
    module: efficacy
    section: "8.5.4"
    title: The hazard of recurrence, with the dose of each schizontocide
    note: Doses of different drugs cannot be compared, so each schizontocide stands alone.
    family: cox
    dataset: adtte
    parameter: REC180
    population: EFFFL
    where: not TQFL and present(SCHIZ)
    formula: PQTOTCAT
    adjust: [AAGE, SEX, log10(PARADEN)]
    frailty: SITE
    explore: [SCHMGKG]
    groups: SCHIZ
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      not TQFL and present(SCHIZ): No tafenoquine, known schizontocide

  weight-and-age:
    kind: correlation
    module: efficacy
    section: "8.5.4"
    title: How weight goes with age
    population: EFFFL
    variables: [AAGE, WEIGHTBL]

  cox-duration:
    kind: regression
    module: efficacy
    section: "8.5.4"
    title: >-
      Regimens of $settings.regimens.short.first against $settings.regimens.long.first days, at
      similar total doses
    family: cox
    dataset: adtte
    parameter: REC180
    population: EFFFL
    where: PQDAYS > 0 and not TQFL
    formula: PQDURGR
    adjust: [PQTOT, AAGE, SEX, log10(PARADEN)]
    frailty: SITE
    strata: SCHHL
    subgroups:
      - {label: Low total dose, where: PQTOTCAT == 'LOW'}
      - {label: High total dose, where: PQTOTCAT == 'HIGH'}
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      PQDAYS > 0 and not TQFL: Given primaquine, and no tafenoquine

  rates:
    kind: rate
    module: efficacy
    section: "8.5.5"
    title: Incidence of recurrence, with and without time for prophylaxis
    note: >-
      The main analysis subtracts no time after a treatment, so it is also the second sensitivity
      analysis.
    parameter: [REC, PREC]
    horizons: $recurrence.rate_horizons
    population: RATEFL
    groups: PQTOTCAT

  rates-symptomatic:
    kind: rate
    module: efficacy
    section: "8.5.5"
    title: Incidence of symptomatic recurrence, with and without time for prophylaxis
    note: >-
      The main analysis subtracts no time after a treatment, so it is also the second sensitivity
      analysis.
    parameter: [SREC, PSREC]
    horizons: $recurrence.rate_horizons
    population: RATEFL and SRECFL
    groups: PQTOTCAT
    labels:
      RATEFL and SRECFL: Rates of recurrence, in studies that recorded fever

  rate-ratios:
    kind: regression
    module: efficacy
    section: "8.5.5"
    title: Rate ratios for recurrence
    note: >-
      The main analysis subtracts no time after a treatment, so it is also the second sensitivity
      analysis.
    family: negative_binomial
    dataset: adrate
    parameter: [REC, PREC]
    horizons: $recurrence.rate_horizons
    population: RATEFL
    formula: PQTOTCAT
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(PARADEN), RELAPSE]
    cluster: SITE
    labels:
      log10(PARADEN): Parasitaemia, per tenfold

  rate-ratios-symptomatic:
    kind: regression
    module: efficacy
    section: "8.5.5"
    title: Rate ratios for symptomatic recurrence
    note: >-
      The main analysis subtracts no time after a treatment, so it is also the second sensitivity
      analysis.
    family: negative_binomial
    dataset: adrate
    parameter: [SREC, PSREC]
    horizons: $recurrence.rate_horizons
    population: RATEFL and SRECFL
    formula: PQTOTCAT
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(PARADEN), RELAPSE]
    cluster: SITE
    labels:
      RATEFL and SRECFL: Rates of recurrence, in studies that recorded fever
      log10(PARADEN): Parasitaemia, per tenfold

  rate-ratios-by-half-life:
    kind: regression
    module: efficacy
    section: "8.5.5"
    title: Rate ratios for recurrence, by the schizontocide's half-life
    family: negative_binomial
    dataset: adrate
    parameter: REC
    horizons: $recurrence.rate_horizons
    population: RATEFL
    formula:
      - In each class: PQTOTCAT * SCHHL
      - Pooled over the classes: PQTOTCAT + SCHHL
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(PARADEN), RELAPSE]
    cluster: SITE
    labels:
      log10(PARADEN): Parasitaemia, per tenfold

  rate-ratios-by-half-life-symptomatic:
    kind: regression
    module: efficacy
    section: "8.5.5"
    title: Rate ratios for symptomatic recurrence, by the schizontocide's half-life
    family: negative_binomial
    dataset: adrate
    parameter: SREC
    horizons: $recurrence.rate_horizons
    population: RATEFL and SRECFL
    formula:
      - In each class: PQTOTCAT * SCHHL
      - Pooled over the classes: PQTOTCAT + SCHHL
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(PARADEN), RELAPSE]
    cluster: SITE
    labels:
      RATEFL and SRECFL: Rates of recurrence, in studies that recorded fever
      log10(PARADEN): Parasitaemia, per tenfold

  two-stage:
    kind: meta-analysis
    module: efficacy
    section: "8.5.6"
    title: Recurrence by day 180, with the published counts of other studies
    note: As in published counts, a patient who left early counts as free of recurrence.
    dataset: adtte
    parameter: SEEN180
    population: EFFFL
    where: STUDYFU >= $settings.meta_analysis_days
    outcome: CNSR == 0 or present(POSTDAY)
    groups: PQTOTCAT
    published: {where: FUDAYS >= $settings.meta_analysis_days}
    labels:
      STUDYFU >= $settings.meta_analysis_days: Studies of $settings.meta_analysis_days days or more

  # 8.6  Variation and bias

  cox-without-each-site:
    kind: regression
    module: efficacy
    section: "8.6.1"
    topic: Variation and bias
    title: The hazard of recurrence, without each site in turn
    family: cox
    dataset: adtte
    parameter: REC180
    population: EFFFL
    where: not TQFL
    formula:
      - Total dose group: PQTOTCAT
      - Total dose (mg/kg): PQTOT
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [AAGE, SEX, log10(PARADEN)]
    frailty: SITE
    strata: SCHHL
    leave_out: SITE
    coefficients: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      not TQFL: No tafenoquine

  upset-without-each-site:
    kind: regression
    module: safety
    section: "8.6.1"
    topic: Variation and bias
    title: The odds of gastrointestinal upset, without each site in turn
    family: logistic
    dataset: adtol
    parameter: GI114
    population: TOLFL
    where: PQDAYCAT != 'WEEKLY'
    formula: PQDAY
    adjust: [SEX, log10(PARADEN), SCHIZ, "`FEVER0 == 1`", (1 | SITE)]
    leave_out: SITE
    coefficients: false
    labels:
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      FEVER0 == 1: Fever or its history
      log10(PARADEN): Parasitaemia, per tenfold

  fall-without-each-site:
    kind: regression
    module: haematology
    section: "8.6.1"
    topic: Variation and bias
    title: The fall in haemoglobin, without each site in turn
    family: linear
    dataset: adhem
    parameter: HBFALL
    population: HEMFL
    where: PQDAYCAT != 'WEEKLY'
    formula: PQDAY
    adjust: [SEX, log10(PARADEN), SCHIZ, "`FEVER0 == 1`", HBBL, "`coalesce(G6PDCAT, 'UNKNOWN')`", RELAPSE]
    leave_out: SITE
    coefficients: false
    labels:
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      FEVER0 == 1: Fever or its history
      log10(PARADEN): Parasitaemia, per tenfold
      coalesce(G6PDCAT, 'UNKNOWN'): G6PD

  risk-of-bias:
    kind: table
    module: patients
    section: "8.6.2"
    title: Risk of bias in each study (ROBINS-I)
    table: bias

report:
  main:
    - flow
    - baseline-efficacy
    - risk
    - cox
    - {analysis: two-stage, show: figure}
    - {analysis: symptoms, show: table}
    - {analysis: upset-model, show: table}
    - {analysis: haematological-safety, show: table}
