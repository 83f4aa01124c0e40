format: 1
title: Primaquine in children compared with adults
description: >-
  WWARN's pooled analysis of the tolerability, safety and efficacy of primaquine for the radical
  cure of vivax and ovale malaria, in paediatric patients compared with adults.
# That file has the endpoints, their thresholds and the four eligibility sets.
extends: parts/paediatric-definitions
demo: {subjects: 1950}

settings:
  special_interest: [
    HAEMOGLOBINURIA, ANAEMIA, LEUCOPENIA, METHAEMOGLOBINAEMIA, BLOOD TRANSFUSION, QT PROLONGATION,
    VOMITING, ANOREXIA, DIARRHOEA, ABDOMINAL PAIN,
  ]
  haemoglobin_model_days: 42
  target_risk: 0.05

analyses:
  # 8.1  Studies

  flow-tolerability:
    kind: flow
    module: patients
    section: "8.1.1"
    topic: Studies and patients
    title: Flow to the tolerability set
    population: TOLFL
    variables: AGEGR2

  flow-adverse-event:
    kind: flow
    module: patients
    section: "8.1.1"
    topic: Studies and patients
    title: Flow to the adverse-event set
    population: AEFL
    variables: AGEGR2

  flow-haematology:
    kind: flow
    module: patients
    section: "8.1.1"
    topic: Studies and patients
    title: Flow to the haematology set
    population: HEMFL
    variables: AGEGR2

  flow-efficacy:
    kind: flow
    module: patients
    section: "8.1.1"
    topic: Studies and patients
    title: Flow to the efficacy set
    population: EFFFL
    variables: AGEGR2

  flow-incidence-rate:
    kind: flow
    module: patients
    section: "8.1.1"
    topic: Studies and patients
    title: Flow to the incidence-rate set
    population: RATEFL
    variables: AGEGR2

  studies: {population: ANYFL}
  sites: {population: ANYFL}
  study-populations: {population: ANYFL}
  studies-compared: {population: ANYFL}

  # 8.2  Baseline

  baseline:
    kind: summary
    module: patients
    section: "8.2"
    title: Baseline characteristics of children and adults
    population: ANYFL
    groups: AGEGR2
    total: true
    variables: [
      AAGE, AGEGR1, SEX, WEIGHTBL, WAZ, {Underweight (under $nutrition.under_years years): UNDERWT == 1},
      HBBL, PARADEN, {Fever or its history: FEVER0 == 1}, {Fever measured: FEVERBL == 1},
      {History of fever: FEVHIST == 1}, {Malaria in the last 28 days: MALHIST == 1}, METHBBL, WBCBL, SCHIZ,
      SCHSUP, PQTOTCAT, PQDAYCAT, {"Total primaquine, if any (mg/kg)": PQTOT if PQDAYS > 0 else null},
      {"Daily primaquine, if any (mg/kg)": PQDAY if PQDAYS > 0 else null}, PQSTART, PQDUR, PQSUP, PQFOOD,
      G6PDCAT, CYPPHEN, RELAPSE, TRANSMIS, REGION, AGEGR3, PLATBL, {Vivax: POSBL == 1},
      {Ovale: OVALEBL == 1},
    ]
    geometric: PARADEN
    show: [mean, median]
    subgroups:
      - {label: "Children, by daily dose", where: AGEGR2 == 'Children', groups: PQDAYCAT}
      - {label: "Children, by total dose", where: AGEGR2 == 'Children', groups: PQTOTCAT}
      - {label: "Children, by age", where: AGEGR2 == 'Children', groups: AGEGR3}
      - {label: "Children, by G6PD", where: AGEGR2 == 'Children', groups: G6PDGR}
      - {label: "Children, by CYP2D6", where: AGEGR2 == 'Children', groups: CYPGR}
      - {groups: [AGEGR2, SEX]}
      - {groups: [AGEGR2, REGION]}
      - {groups: SEASON}

  baseline-$set.name:
    each:
      set:
        - {name: efficacy, flag: EFFFL, words: the efficacy set}
        - {name: rates, flag: RATEFL, words: the set for rates of recurrence}
        - {name: tolerability, flag: TOLFL, words: the tolerability set}
        - {name: haematology, flag: HEMFL, words: the haematology set}
        - {name: adverse-events, flag: AEFL, words: the adverse-event set}
    kind: summary
    module: patients
    section: "8.2"
    title: Baseline characteristics of $set.words
    population: $set.flag
    groups: AGEGR2
    total: true
    variables: [AAGE, AGEGR1, SEX, WEIGHTBL, HBBL, PARADEN, G6PDCAT, SCHIZ, PQTOTCAT, PQDAYCAT]
    show: [median]

  schizontocide-dose:
    kind: summary
    module: patients
    section: "8.2"
    title: The dose of each schizontocide
    note: >-
      Doses of different drugs cannot be compared, so each schizontocide stands alone. The dose of a
      combination is that of its longest-acting drug.
    population: ANYFL
    where: present(SCHIZ)
    variables: SCHMGKG
    groups: SCHIZ
    show: [mean, median]
    subgroups: [AGEGR2]
    labels:
      present(SCHIZ): Known schizontocide

  # 8.3  Gastrointestinal tolerability

  symptoms:
    kind: proportion
    module: safety
    section: "8.3.1"
    topic: Tolerability
    title: Gastrointestinal symptoms on days 5-7
    primary: true
    dataset: adtol
    parameter: [GI57, VOM57, ANO57, DIA57]
    population: TOLFL
    groups: PQDAYCAT
    total: true
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false

  upset-over-time:
    kind: proportion
    module: safety
    section: "8.3.2"
    topic: Tolerability
    title: Gastrointestinal upset on day 0, days 1-2 and days 5-7
    dataset: adtol
    parameter: [GI0, GI12, GI57]
    population: TOLFL
    groups: PQDAYCAT
    total: true
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false

  upset-model:
    kind: regression
    module: safety
    section: "8.3.3"
    title: Dose, age and the odds of gastrointestinal upset on days 5-7
    primary: true
    family: logistic
    dataset: adtol
    parameter: GI57
    population: TOLFL
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE)]
    interaction: true
    subgroups:
      - AGEGR2
      - AGEGR1
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
    overall: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold

  upset-by-symptoms-asked:
    kind: regression
    module: safety
    section: "8.3.3"
    title: The odds of upset, by the number of symptoms asked about
    family: logistic
    dataset: adtol
    parameter: GI57
    population: TOLFL
    where: NASKED > 0
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE)]
    interaction: true
    groups: NASKED
    subgroups: [AGEGR2]
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      NASKED > 0: Asked about a symptom

  symptom-models:
    kind: regression
    module: safety
    section: "8.3.3"
    title: Dose, age and the odds of each symptom on days 5-7
    family: logistic
    dataset: adtol
    parameter: [VOM57, ANO57, DIA57]
    population: TOLFL
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE)]
    interaction: true
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold

  new-vomiting-model:
    kind: regression
    module: safety
    section: "8.3.3"
    title: The odds of vomiting, without those who had it on day 0
    family: logistic
    dataset: adtol
    parameter: VOM57
    population: TOLFL
    where: coalesce(VOM0, 0) == 0
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE)]
    interaction: true
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      coalesce(VOM0, 0) == 0: No report of vomiting on day 0

  new-anorexia-model:
    kind: regression
    module: safety
    section: "8.3.3"
    title: The odds of anorexia, without those who had it on day 0
    family: logistic
    dataset: adtol
    parameter: ANO57
    population: TOLFL
    where: coalesce(ANO0, 0) == 0
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE)]
    interaction: true
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      coalesce(ANO0, 0) == 0: No report of anorexia on day 0

  new-diarrhoea-model:
    kind: regression
    module: safety
    section: "8.3.3"
    title: The odds of diarrhoea, without those who had it on day 0
    family: logistic
    dataset: adtol
    parameter: DIA57
    population: TOLFL
    where: coalesce(DIA0, 0) == 0
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE)]
    interaction: true
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      coalesce(DIA0, 0) == 0: No report of diarrhoea on day 0

  nutrition-upset:
    kind: regression
    module: safety
    section: "8.3.3"
    title: Underweight and gastrointestinal upset, under $nutrition.under_years years
    family: logistic
    dataset: adtol
    parameter: GI57
    population: TOLFL
    where: AAGE < $nutrition.under_years and PQDAYCAT != 'WEEKLY'
    formula: "`UNDERWT == 1` + PQDAY"
    adjust: [SEX, log10(PARADEN), (1 | SITE)]
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      UNDERWT == 1: Underweight
      AAGE < $nutrition.under_years and PQDAYCAT != 'WEEKLY': Young children on daily primaquine or none

  early-upset-model:
    kind: regression
    module: safety
    section: "8.3.4"
    title: Dose, age and the odds of gastrointestinal upset on days 1-2
    family: logistic
    dataset: adtol
    parameter: GI12
    population: TOLFL
    where: PQDAYS == 0 or PQSTART == 0
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE)]
    interaction: true
    subgroups:
      - AGEGR2
      - AGEGR1
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
    overall: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      PQDAYS == 0 or PQSTART == 0: No primaquine, or primaquine from day 0

  early-upset-by-schizontocide:
    kind: regression
    module: safety
    section: "8.3.4"
    title: The odds of upset on days 1-2, for each schizontocide
    family: logistic
    dataset: adtol
    parameter: GI12
    population: TOLFL
    where: PQDAYS == 0 or PQSTART == 0
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE)]
    interaction: true
    groups: SCHIZ
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      PQDAYS == 0 or PQSTART == 0: No primaquine, or primaquine from day 0

  acute-vomiting:
    kind: proportion
    module: safety
    section: "8.3.5"
    topic: Tolerability
    title: Vomiting within an hour of a dose
    dataset: adtol
    parameter: [VOM1H02, VOM1H313]
    population: TOLFL
    groups: PQDAYCAT
    total: true
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false

  acute-vomiting-model:
    kind: regression
    module: safety
    section: "8.3.6"
    title: Dose, age and the odds of vomiting within an hour
    family: logistic
    dataset: adtol
    parameter: VOM1H
    population: TOLFL
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE), SCHIZ, PQFIRST]
    interaction: true
    subgroups:
      - AGEGR2
      - AGEGR1
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
    overall: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold

  acute-vomiting-after-day-0:
    kind: regression
    module: safety
    section: "8.3.6"
    title: The odds of vomiting a dose, allowing for vomiting on day 0
    family: logistic
    dataset: adtol
    parameter: VOM1H
    population: TOLFL
    formula: PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE), SCHIZ, PQFIRST]
    interaction: true
    explore: "`VOM0 == 1`"
    subgroups: [AGEGR2]
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      VOM0 == 1: Vomiting on day 0

  nutrition-vomiting:
    kind: regression
    module: safety
    section: "8.3.6"
    title: Underweight and vomiting a dose, under $nutrition.under_years years
    family: logistic
    dataset: adtol
    parameter: VOM1H
    population: TOLFL
    where: AAGE < $nutrition.under_years and PQDAYCAT != 'WEEKLY'
    formula: "`UNDERWT == 1` + PQDAY"
    adjust: [SEX, log10(PARADEN), (1 | SITE), SCHIZ, PQFIRST]
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      UNDERWT == 1: Underweight
      AAGE < $nutrition.under_years and PQDAYCAT != 'WEEKLY': Young children on daily primaquine or none

  # 8.4  Adverse events

  adverse-events:
    kind: proportion
    module: safety
    section: "8.4.1"
    topic: Adverse events
    title: Patients with an adverse event within $settings.adverse.within_days days
    note: >-
      In the tables by total dose before the event, a patient with an event has the dose taken
      before it, and one without has all that was taken in $settings.adverse.within_days days. Early
      events therefore fall in the low groups whatever caused them, and higher doses look safer than
      they are. Read the tables by daily dose first.
    dataset: adaesi
    parameter: [
      SAE, ANYAE, HBURIA, ANAEMIA, LEUCO, METHAEM, BLOOD, QT, VOMIT, ANOREX, DIARRH, ABDPAIN, VOM214,
      ANO214, DIA214, ABD214,
    ]
    population: AEFL
    groups: PQDAYCAT
    total: true
    subgroups:
      - AGEGR2
      - AGEGR1
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Adults, where: AGEGR2 == 'Adults', by: SEX}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDSTAT}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: Total dose before the event, by: AGEGR2, groups: PQPRICAT}
    overall: false
    figure: false

  event-totals:
    kind: summary
    module: safety
    section: "8.4.1"
    title: Numbers of events, with and without primaquine
    dataset: adaecnt
    parameter: [
      SAE, ANYAE, HBURIA, ANAEMIA, LEUCO, METHAEM, BLOOD, QT, VOMIT, ANOREX, DIARRH, ABDPAIN, VOM214,
      ANO214, DIA214, ABD214,
    ]
    population: AEFL
    show: sum
    groups: [AGEGR2, {Primaquine: PQDAYS > 0}]

  events-by-severity:
    kind: events
    module: safety
    section: "8.4.1"
    title: Events of special interest, by severity
    population: AEFL
    studies: all
    where: ONSET == 'WITHIN' and has(SYMPTOMS, $settings.special_interest)
    by: [SYMPTOMS, ASEV]
    groups: AGEGR1
    subgroups: [{groups: PQDAYCAT}]
    figure: false
    labels:
      ONSET == 'WITHIN' and has(SYMPTOMS, $settings.special_interest): Events of special interest within $settings.adverse.within_days days

  events-by-relatedness:
    kind: events
    module: safety
    section: "8.4.1"
    title: Events of special interest, by relatedness
    population: AEFL
    studies: all
    where: ONSET == 'WITHIN' and has(SYMPTOMS, $settings.special_interest)
    by: [SYMPTOMS, AREL]
    groups: AGEGR1
    subgroups: [{groups: PQDAYCAT}]
    figure: false
    labels:
      ONSET == 'WITHIN' and has(SYMPTOMS, $settings.special_interest): Events of special interest within $settings.adverse.within_days days

  serious-events:
    kind: events
    module: safety
    section: "8.4.1"
    title: Serious adverse events within $settings.adverse.within_days days, by age
    primary: true
    population: AEFL
    studies: all
    where: ONSET == 'WITHIN' and AESER == 'Y'
    groups: AGEGR1
    labels:
      ONSET == 'WITHIN' and AESER == 'Y': Serious events within $settings.adverse.within_days days

  uncertain-onsets:
    kind: events
    module: safety
    section: "8.4.1"
    title: Events of uncertain onset, which the other tables leave out
    population: AEFL
    studies: all
    where: ONSET == 'UNCERTAIN'
    groups: PQDAYCAT
    figure: false
    labels:
      ONSET == 'UNCERTAIN': Events of uncertain onset

  event-terms:
    kind: events
    module: safety
    section: "8.4.2"
    title: Adverse events within $settings.adverse.within_days days, by organ class and term
    population: AEFL
    studies: all
    where: ONSET == 'WITHIN'
    groups: PQDAYCAT
    subgroups: [{groups: AGEGR1}]
    labels:
      ONSET == 'WITHIN': Events known to begin within $settings.adverse.within_days days after the first primaquine

  event-listing:
    kind: listing
    module: safety
    section: "8.4.2"
    title: Listing of adverse events within $settings.adverse.within_days days
    dataset: adae
    population: AEFL
    where: ONSET == 'WITHIN'
    sort: [AEBODSYS, AEDECOD, AETERM]
    variables: [
      {Organ class: AEBODSYS}, {Preferred term: AEDECOD}, {Reported term: AETERM}, {Age: AAGE}, SEX,
      {G6PD: G6PDCAT}, SCHIZ, {"Daily dose, mg/kg": PQDAY}, {"Dose before onset, mg/kg": PQCUM},
      {Days dosed before onset: PQCUMDY}, {Day of onset: ASTDAY}, {Days from first dose: PQONSET},
      {Days from last dose: PQSINCE}, {Severity: ASEV}, {Serious: AESER}, {Relation: AREL},
      {Outcome: AEOUT},
    ]
    labels:
      ONSET == 'WITHIN': Events known to begin within $settings.adverse.within_days days after the first primaquine

  event-listing-uncertain:
    kind: listing
    module: safety
    section: "8.4.2"
    title: Listing of adverse events of uncertain onset
    dataset: adae
    population: AEFL
    where: ONSET == 'UNCERTAIN'
    sort: [AEBODSYS, AEDECOD, AETERM]
    variables: [
      {Organ class: AEBODSYS}, {Preferred term: AEDECOD}, {Reported term: AETERM}, {Age: AAGE}, SEX,
      {G6PD: G6PDCAT}, SCHIZ, {"Daily dose, mg/kg": PQDAY}, {"Dose before onset, mg/kg": PQCUM},
      {Days dosed before onset: PQCUMDY}, {Day of onset: ASTDAY}, {Days from first dose: PQONSET},
      {Days from last dose: PQSINCE}, {Severity: ASEV}, {Serious: AESER}, {Relation: AREL},
      {Outcome: AEOUT},
    ]
    labels:
      ONSET == 'UNCERTAIN': Events of uncertain onset

  event-models:
    kind: regression
    module: safety
    section: "8.4.3"
    title: Daily dose, age and the odds of each adverse event
    family: logistic
    dataset: adaesi
    parameter: [
      SAE, ANYAE, HBURIA, ANAEMIA, LEUCO, METHAEM, BLOOD, QT, VOMIT, ANOREX, DIARRH, ABDPAIN, VOM214,
      ANO214, DIA214, ABD214,
    ]
    population: AEFL
    where: PQDAYCAT != 'WEEKLY'
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE), SCHIZ, "`FEVER0 == 1`", G6PDSTAT, HBBL]
    interaction: true
    compare: [[LOW, NONE], [INTERMEDIATE, NONE], [HIGH, NONE], [INTERMEDIATE, LOW], [HIGH, LOW]]
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    coefficients: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      FEVER0 == 1: Fever or its history
      PQDAYCAT != 'WEEKLY': Daily primaquine or none

  event-models-total-dose:
    kind: regression
    module: safety
    section: "8.4.3"
    title: Total dose before onset, age and the odds of each adverse event
    note: >-
      A patient with an event has the dose taken before it, and one without has all that was taken
      in $settings.adverse.within_days days. Early events therefore fall in the low groups whatever
      caused them, and these ratios make higher doses look safer than they are. Read the models of
      daily dose first.
    family: logistic
    dataset: adaesi
    parameter: [SAE, ANYAE, HBURIA, ANAEMIA, LEUCO, METHAEM, BLOOD, QT, VOMIT, ANOREX, DIARRH, ABDPAIN]
    population: AEFL
    formula: PQPRICAT
    adjust: [SEX, log10(PARADEN), (1 | SITE), SCHIZ, "`FEVER0 == 1`", G6PDSTAT, HBBL]
    interaction: true
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      FEVER0 == 1: Fever or its history

  anaemia-reported-and-measured:
    kind: proportion
    module: safety
    section: "8.4.3"
    title: Anaemia as reported, against anaemia as measured
    population: AEFL and HEMFL
    where: ANAEMREP > 0 and present(ANAEMNEW)
    groups: PQDAYCAT
    total: true
    outcome:
      - Reported as an adverse event: adaesi.ANAEMIA == 1
      - Measured, a worse grade than at baseline: ANAEMNEW == 1
      - Measured, a fall of over $settings.haemolysis.fall_percent% to under $settings.haemolysis.to_below g/dL: HB25LT7 == 1
      - Reported, of those with a worse grade: adaesi.ANAEMIA == 1 if ANAEMNEW == 1 else null
      - Reported, of those without: adaesi.ANAEMIA == 1 if ANAEMNEW == 0 else null
    subgroups: AGEGR2
    labels:
      AEFL and HEMFL: Adverse events and haematology
      ANAEMREP > 0 and present(ANAEMNEW): Patients with a haemoglobin on days 2-7, in studies that reported anaemia

  nutrition-events:
    kind: regression
    module: safety
    section: "8.4.3"
    title: Underweight and adverse events, under $nutrition.under_years years
    family: logistic
    dataset: adaesi
    parameter: [SAE, ANYAE, HBURIA, ANAEMIA, LEUCO, METHAEM, BLOOD, QT, VOMIT, ANOREX, DIARRH, ABDPAIN]
    population: AEFL
    where: AAGE < $nutrition.under_years and PQDAYCAT != 'WEEKLY'
    formula: "`UNDERWT == 1` + PQDAY"
    adjust: [SEX, log10(PARADEN), (1 | SITE), SCHIZ, "`FEVER0 == 1`", G6PDSTAT, HBBL]
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      UNDERWT == 1: Underweight
      FEVER0 == 1: Fever or its history
      AAGE < $nutrition.under_years and PQDAYCAT != 'WEEKLY': Young children on daily primaquine or none

  # 8.5  Haematological safety

  haematological-harms:
    kind: proportion
    module: haematology
    section: "8.5.1"
    topic: Haematological safety
    title: Haematological harms
    primary: true
    dataset: adhem
    parameter: [HB25LT7, TRANSF, HBFALL5, HBFALL2D, DIAL28, DEATH28, DARKURIN]
    population: HEMFL
    groups: PQDAYCAT
    total: true
    subgroups:
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR2}
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR1}
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: AGEGR3
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: CYPGR
      - {label: Children of any G6PD status, where: AGEGR2 == 'Children', by: G6PDALL}
    overall: false

  anaemia:
    kind: proportion
    module: haematology
    section: "8.5.1"
    topic: Haematological safety
    title: New anaemia on days 2-3 and days 5-7
    note: Each grade is counted among those whose haemoglobin was above it at baseline.
    dataset: adhem
    parameter: [MILD23, MODER23, SEVERE23, MILD57, MODER57, SEVERE57]
    population: HEMFL
    groups: PQDAYCAT
    total: true
    subgroups:
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR2}
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR1}
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: AGEGR3
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: CYPGR
      - {label: Children of any G6PD status, where: AGEGR2 == 'Children', by: G6PDALL}
    overall: false
    figure: false

  cytopenias-and-methaemoglobin:
    kind: proportion
    module: haematology
    section: "8.5.1"
    topic: Haematological safety
    title: Cytopenias and methaemoglobinaemia
    dataset: adhem
    parameter: [LEUCOPEN, NEUTPEN, THROMPEN, METHBCLN, METHBSEV]
    population: HEMFL
    groups: PQDAYCAT
    total: true
    subgroups:
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR2}
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR1}
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: AGEGR3
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: CYPGR
      - {label: Children of any G6PD status, where: AGEGR2 == 'Children', by: G6PDALL}
    overall: false
    figure: false

  falls:
    kind: summary
    module: haematology
    section: "8.5.2"
    topic: Haematological safety
    title: Falls in haemoglobin, and the peak of methaemoglobin
    primary: true
    note: A fall is the baseline minus the lowest value in the window, so a rise is negative.
    dataset: adhem
    parameter: [HBFALL23, HBFALL57, HBPCT23, HBPCT57, METHBDAY, METHBMAX]
    population: HEMFL
    groups: PQDAYCAT
    total: true
    show: [mean, median]
    subgroups:
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR2}
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR1}
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: AGEGR3
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: CYPGR
      - {label: Children of any G6PD status, where: AGEGR2 == 'Children', by: G6PDALL}
    overall: false
    figure: false

  haemoglobin-over-time:
    kind: regression
    module: haematology
    section: "8.5.3"
    title: Haemoglobin over time by age, in a model for each daily dose
    family: linear
    dataset: adlb
    parameter: HGB
    population: HEMFL and G6PDCAT != 'DEFICIENT' and PQDAYCAT in ['LOW', 'INTERMEDIATE', 'HIGH']
    where: 0 <= ADAY <= $settings.haemoglobin_model_days
    groups: PQDAYCAT
    formula: AGEGR1 * fp(ADAY)
    reference: ">=15"
    adjust: [SEX, log10(PARADEN), HBBL, (1 | SITE), (1 + fp(ADAY) | USUBJID)]
    at: {ADAY: [lowest, 6]}
    predict: {along: ADAY, by: AGEGR1, at: [0, 3, 6, 14, 28, 42]}
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      ADAY: Day
      HGB: Haemoglobin (g/dL)
      HEMFL and G6PDCAT != 'DEFICIENT' and PQDAYCAT in ['LOW', 'INTERMEDIATE', 'HIGH']: Haematology, on daily primaquine with G6PD of $g6pd.deficient_below% or more
      0 <= ADAY <= $settings.haemoglobin_model_days: Days 0 to $settings.haemoglobin_model_days

  haemoglobin-and-site-covariates:
    kind: regression
    module: haematology
    section: "8.5.3"
    title: Haemoglobin over time, with transmission and relapse periodicity
    family: linear
    dataset: adlb
    parameter: HGB
    population: HEMFL and G6PDCAT != 'DEFICIENT' and PQDAYCAT in ['LOW', 'INTERMEDIATE', 'HIGH']
    where: 0 <= ADAY <= $settings.haemoglobin_model_days
    groups: PQDAYCAT
    formula: AGEGR1 * fp(ADAY)
    reference: ">=15"
    adjust: [SEX, log10(PARADEN), HBBL, (1 | SITE), (1 + fp(ADAY) | USUBJID)]
    at: {ADAY: [lowest, 6]}
    explore: [TRANSMIS, RELAPSE]
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      ADAY: Day
      HGB: Haemoglobin (g/dL)
      HEMFL and G6PDCAT != 'DEFICIENT' and PQDAYCAT in ['LOW', 'INTERMEDIATE', 'HIGH']: Haematology, on daily primaquine with G6PD of $g6pd.deficient_below% or more
      0 <= ADAY <= $settings.haemoglobin_model_days: Days 0 to $settings.haemoglobin_model_days

  falls-by-daily-dose:
    kind: summary
    module: haematology
    section: "8.5.4"
    topic: Haematological safety
    title: Falls in haemoglobin by daily dose
    note: A fall is the baseline minus the lowest value in the window, so a rise is negative.
    dataset: adhem
    parameter: [HBFALL23, HBFALL57]
    population: HEMFL
    groups: PQDAYCAT
    show: [mean, median]
    subgroups:
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR2}
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR1}
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: AGEGR3
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: CYPGR
      - {label: Children of any G6PD status, where: AGEGR2 == 'Children', by: G6PDALL}
    overall: false
    figure: true

  falls-by-cumulative-dose:
    kind: summary
    module: haematology
    section: "8.5.4"
    topic: Haematological safety
    title: Fall in haemoglobin on days 5-7, by the dose taken before it
    note: A fall is the baseline minus the lowest value in the window, so a rise is negative.
    dataset: adhem
    parameter: HBFALL57
    population: HEMFL
    groups: PQCUMCAT
    show: [mean, median]
    subgroups:
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR2}
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR1}
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: AGEGR3
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: CYPGR
      - {label: Children of any G6PD status, where: AGEGR2 == 'Children', by: G6PDALL}
    overall: false
    figure: true

  large-fall-model:
    kind: regression
    module: haematology
    section: "8.5.5"
    title: >-
      Dose, age and the odds of a fall of over $settings.haemolysis.fall_percent% to under
      $settings.haemolysis.to_below g/dL
    primary: true
    family: logistic
    dataset: adhem
    parameter: HB25LT7
    population: HEMFL
    where: PQDAYCAT != 'WEEKLY'
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE), HBBL]
    interaction: true
    subgroups:
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR2}
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR1}
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: AGEGR3
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: CYPGR
      - {label: Children of any G6PD status, where: AGEGR2 == 'Children', by: G6PDALL}
      - {label: "G6PD of $g6pd.deficient_below% or more, all ages together", where: G6PDCAT != 'DEFICIENT'}
    overall: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      PQDAYCAT != 'WEEKLY': Daily primaquine or none

  nutrition-large-fall:
    kind: regression
    module: haematology
    section: "8.5.5"
    title: Underweight and large falls in haemoglobin, under $nutrition.under_years years
    family: logistic
    dataset: adhem
    parameter: HB25LT7
    population: HEMFL and G6PDCAT != 'DEFICIENT'
    where: AAGE < $nutrition.under_years and PQDAYCAT != 'WEEKLY'
    formula: "`UNDERWT == 1` + PQDAY"
    adjust: [SEX, log10(PARADEN), (1 | SITE), HBBL]
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      UNDERWT == 1: Underweight
      HEMFL and G6PDCAT != 'DEFICIENT': Haematology, with G6PD of $g6pd.deficient_below% or more
      AAGE < $nutrition.under_years and PQDAYCAT != 'WEEKLY': Young children on daily primaquine or none

  fall-models:
    kind: regression
    module: haematology
    section: "8.5.6"
    title: Dose, age and the fall in haemoglobin
    primary: true
    family: linear
    dataset: adhem
    parameter: [HBFALL23, HBFALL57]
    population: HEMFL
    where: PQDAYCAT != 'WEEKLY'
    formula:
      - Daily dose group: PQDAYCAT
      - Daily dose (mg/kg): PQDAY
    adjust: [SEX, log10(PARADEN), (1 | SITE), HBBL]
    interaction: true
    subgroups:
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR2}
      - {label: G6PD of $g6pd.deficient_below% or more, where: G6PDCAT != 'DEFICIENT', by: AGEGR1}
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: AGEGR3
      - label: Children with G6PD of $g6pd.deficient_below% or more
        where: G6PDCAT != 'DEFICIENT' and AGEGR2 == 'Children'
        by: CYPGR
      - {label: Children of any G6PD status, where: AGEGR2 == 'Children', by: G6PDALL}
      - {label: "G6PD of $g6pd.deficient_below% or more, all ages together", where: G6PDCAT != 'DEFICIENT'}
    overall: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      PQDAYCAT != 'WEEKLY': Daily primaquine or none

  nutrition-falls:
    kind: regression
    module: haematology
    section: "8.5.6"
    title: Underweight and falls in haemoglobin, under $nutrition.under_years years
    family: linear
    dataset: adhem
    parameter: [HBFALL23, HBFALL57]
    population: HEMFL and G6PDCAT != 'DEFICIENT'
    where: AAGE < $nutrition.under_years and PQDAYCAT != 'WEEKLY'
    formula: "`UNDERWT == 1` + PQDAY"
    adjust: [SEX, log10(PARADEN), (1 | SITE), HBBL]
    coefficients: false
    figure: false
    labels:
      log10(PARADEN): Parasitaemia, per tenfold
      UNDERWT == 1: Underweight
      HEMFL and G6PDCAT != 'DEFICIENT': Haematology, with G6PD of $g6pd.deficient_below% or more
      AAGE < $nutrition.under_years and PQDAYCAT != 'WEEKLY': Young children on daily primaquine or none

  # 8.6  Efficacy

  doses:
    kind: summary
    module: efficacy
    section: "8.6.1"
    topic: Efficacy
    title: The doses of primaquine given
    population: EFFFL
    where: PQDAYS > 0
    variables: [PQTOT, PQDAY]
    groups: AGEGR1
    total: true
    subgroups:
      - {label: "Children, by age", where: AGEGR2 == 'Children', groups: AGEGR3}
      - {groups: SCHIZ}
      - {groups: DOSING}
      - {groups: REGION}
    figure: true
    labels:
      PQDAYS > 0: Given primaquine

  dose-by-age:
    kind: plot
    module: efficacy
    section: "8.6.1"
    title: Total dose against age
    population: EFFFL
    where: PQDAYS > 0
    x: AAGE
    y: PQTOT
    labels:
      PQDAYS > 0: Given primaquine

  dose-by-weight:
    kind: plot
    module: efficacy
    section: "8.6.1"
    title: Total dose against weight
    population: EFFFL
    where: PQDAYS > 0
    x: WEIGHTBL
    y: PQTOT
    labels:
      PQDAYS > 0: Given primaquine

  risk-vivax:
    kind: kaplan-meier
    module: efficacy
    section: "8.6.2"
    title: Risk of vivax recurrence by total dose
    primary: true
    note: Studies are pooled without adjustment, so this does not estimate the effect of dose.
    parameter: REC
    horizons: $recurrence.horizons
    population: EFFFL and POSBL == 1
    groups: PQGROUP
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    labels:
      EFFFL and POSBL == 1: Efficacy, vivax at enrolment

  risk-ovale:
    kind: kaplan-meier
    module: efficacy
    section: "8.6.2"
    title: Risk of ovale recurrence by total dose
    primary: true
    note: Studies are pooled without adjustment, so this does not estimate the effect of dose.
    parameter: OREC
    horizons: $recurrence.horizons
    population: EFFFL and OVALEBL == 1
    groups: PQGROUP
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    labels:
      EFFFL and OVALEBL == 1: Efficacy, ovale at enrolment

  risk-by-site-vivax:
    kind: kaplan-meier
    module: efficacy
    section: "8.6.2"
    title: Risk of vivax recurrence by site and arm
    parameter: REC
    horizons: $recurrence.horizons
    population: EFFFL and POSBL == 1
    groups: [SITE, TRT01P]
    figure: false
    labels:
      EFFFL and POSBL == 1: Efficacy, vivax at enrolment

  risk-by-site-ovale:
    kind: kaplan-meier
    module: efficacy
    section: "8.6.2"
    title: Risk of ovale recurrence by site and arm
    parameter: OREC
    horizons: $recurrence.horizons
    population: EFFFL and OVALEBL == 1
    groups: [SITE, TRT01P]
    figure: false
    labels:
      EFFFL and OVALEBL == 1: Efficacy, ovale at enrolment

  recurrence-by-period-vivax:
    kind: proportion
    module: efficacy
    section: "8.6.3"
    title: When the first vivax recurrence came
    note: Each period counts those still observed, and free of recurrence, at its start.
    dataset: adtte
    parameter: REC365
    population: EFFFL and POSBL == 1
    groups: PQGROUP
    total: true
    outcome:
      - By day 42: CNSR == 0 and AVAL <= 42 if AVAL >= $recurrence.first_day else null
      - Days 43 to 90: CNSR == 0 and AVAL <= 90 if AVAL > 42 else null
      - Days 91 to 180: CNSR == 0 and AVAL <= 180 if AVAL > 90 else null
      - Days 181 to 365: CNSR == 0 if AVAL > 180 else null
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    figure: false
    labels:
      CNSR == 0: Patients with a recurrence
      EFFFL and POSBL == 1: Efficacy, vivax at enrolment

  recurrence-by-period-ovale:
    kind: proportion
    module: efficacy
    section: "8.6.3"
    title: When the first ovale recurrence came
    note: Each period counts those still observed, and free of recurrence, at its start.
    dataset: adtte
    parameter: OREC365
    population: EFFFL and OVALEBL == 1
    groups: PQGROUP
    total: true
    outcome:
      - By day 42: CNSR == 0 and AVAL <= 42 if AVAL >= $recurrence.first_day else null
      - Days 43 to 90: CNSR == 0 and AVAL <= 90 if AVAL > 42 else null
      - Days 91 to 180: CNSR == 0 and AVAL <= 180 if AVAL > 90 else null
      - Days 181 to 365: CNSR == 0 if AVAL > 180 else null
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    figure: false
    labels:
      CNSR == 0: Patients with a recurrence
      EFFFL and OVALEBL == 1: Efficacy, ovale at enrolment

  time-to-recurrence-vivax:
    kind: summary
    module: efficacy
    section: "8.6.3"
    title: Days to the first vivax recurrence, in those who had one
    dataset: adtte
    parameter: REC365
    population: EFFFL and POSBL == 1
    where: CNSR == 0
    groups: PQGROUP
    total: true
    show: median
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    labels:
      CNSR == 0: Patients with a recurrence
      EFFFL and POSBL == 1: Efficacy, vivax at enrolment

  time-to-recurrence-ovale:
    kind: summary
    module: efficacy
    section: "8.6.3"
    title: Days to the first ovale recurrence, in those who had one
    dataset: adtte
    parameter: OREC365
    population: EFFFL and OVALEBL == 1
    where: CNSR == 0
    groups: PQGROUP
    total: true
    show: median
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    labels:
      CNSR == 0: Patients with a recurrence
      EFFFL and OVALEBL == 1: Efficacy, ovale at enrolment

  cox-vivax:
    kind: regression
    module: efficacy
    section: "8.6.4"
    title: Total dose, age and the hazard of vivax recurrence
    primary: true
    family: cox
    dataset: adtte
    parameter: REC180
    population: EFFFL and POSBL == 1
    where: PQDAYCAT != 'WEEKLY'
    formula:
      - Total dose group: PQTOTCAT
      - Total dose (mg/kg): PQTOT
    adjust: [SEX, log10(PARABL)]
    interaction: true
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    frailty: SITE
    strata: SCHHL
    subgroups:
      - AGEGR2
      - AGEGR1
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
    overall: false
    labels:
      log10(PARABL): Parasitaemia, per tenfold
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      EFFFL and POSBL == 1: Efficacy, vivax at enrolment

  cox-ovale:
    kind: regression
    module: efficacy
    section: "8.6.4"
    title: Total dose, age and the hazard of ovale recurrence
    primary: true
    family: cox
    dataset: adtte
    parameter: OREC180
    population: EFFFL and OVALEBL == 1
    where: PQDAYCAT != 'WEEKLY'
    formula:
      - Total dose group: PQTOTCAT
      - Total dose (mg/kg): PQTOT
    adjust: [SEX, log10(OPARABL)]
    interaction: true
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    frailty: SITE
    strata: SCHHL
    subgroups:
      - AGEGR2
      - AGEGR1
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
    overall: false
    labels:
      log10(OPARABL): Parasitaemia, per tenfold
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      EFFFL and OVALEBL == 1: Efficacy, ovale at enrolment

  cox-further-covariates-vivax:
    kind: regression
    module: efficacy
    section: "8.6.4"
    title: The hazard of vivax recurrence, with each further covariate
    family: cox
    dataset: adtte
    parameter: REC180
    population: EFFFL and POSBL == 1
    where: PQDAYCAT != 'WEEKLY'
    formula: PQTOT
    adjust: [SEX, log10(PARABL)]
    interaction: true
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    frailty: SITE
    strata: SCHHL
    explore: [WEIGHTBL, RELAPSE, PQSUP, SCHSUP, TEMPBL, HBBL, "`VOM1H == 1`", "`GI57 == 1`", "`UNDERWT == 1`"]
    subgroups: [AGEGR2]
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARABL): Parasitaemia, per tenfold
      UNDERWT == 1: Underweight
      VOM1H == 1: Vomiting a dose
      GI57 == 1: Gastrointestinal upset
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      EFFFL and POSBL == 1: Efficacy, vivax at enrolment

  cox-schizontocide-dose-vivax:
    kind: regression
    module: efficacy
    section: "8.6.4"
    title: The hazard of vivax recurrence, with the dose of each schizontocide
    note: Doses of different drugs cannot be compared, so each schizontocide stands alone.
    family: cox
    dataset: adtte
    parameter: REC180
    population: EFFFL and POSBL == 1
    where: PQDAYCAT != 'WEEKLY' and present(SCHIZ)
    formula: PQTOT
    adjust: [SEX, log10(PARABL)]
    interaction: true
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    frailty: SITE
    explore: [SCHMGKG]
    groups: SCHIZ
    subgroups: [AGEGR2]
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARABL): Parasitaemia, per tenfold
      EFFFL and POSBL == 1: Efficacy, vivax at enrolment
      PQDAYCAT != 'WEEKLY' and present(SCHIZ): Daily primaquine or none, known schizontocide

  cox-further-covariates-ovale:
    kind: regression
    module: efficacy
    section: "8.6.4"
    title: The hazard of ovale recurrence, with each further covariate
    family: cox
    dataset: adtte
    parameter: OREC180
    population: EFFFL and OVALEBL == 1
    where: PQDAYCAT != 'WEEKLY'
    formula: PQTOT
    adjust: [SEX, log10(OPARABL)]
    interaction: true
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    frailty: SITE
    strata: SCHHL
    explore: [WEIGHTBL, RELAPSE, PQSUP, SCHSUP, TEMPBL, HBBL, "`VOM1H == 1`", "`GI57 == 1`", "`UNDERWT == 1`"]
    subgroups: [AGEGR2]
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(OPARABL): Parasitaemia, per tenfold
      UNDERWT == 1: Underweight
      VOM1H == 1: Vomiting a dose
      GI57 == 1: Gastrointestinal upset
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      EFFFL and OVALEBL == 1: Efficacy, ovale at enrolment

  cox-schizontocide-dose-ovale:
    kind: regression
    module: efficacy
    section: "8.6.4"
    title: The hazard of ovale recurrence, with the dose of each schizontocide
    note: Doses of different drugs cannot be compared, so each schizontocide stands alone.
    family: cox
    dataset: adtte
    parameter: OREC180
    population: EFFFL and OVALEBL == 1
    where: PQDAYCAT != 'WEEKLY' and present(SCHIZ)
    formula: PQTOT
    adjust: [SEX, log10(OPARABL)]
    interaction: true
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    frailty: SITE
    explore: [SCHMGKG]
    groups: SCHIZ
    subgroups: [AGEGR2]
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(OPARABL): Parasitaemia, per tenfold
      EFFFL and OVALEBL == 1: Efficacy, ovale at enrolment
      PQDAYCAT != 'WEEKLY' and present(SCHIZ): Daily primaquine or none, known schizontocide

  weight-and-age:
    kind: correlation
    module: efficacy
    section: "8.6.4"
    title: How weight goes with age
    population: EFFFL
    variables: [AAGE, WEIGHTBL]

  site-covariates:
    kind: summary
    module: efficacy
    section: "8.6.4"
    title: How region and transmission go with relapse periodicity
    population: EFFFL
    groups: RELAPSE
    variables: [REGION, TRANSMIS]

  cox-duration-vivax:
    kind: regression
    module: efficacy
    section: "8.6.5"
    title: >-
      Regimens of $settings.regimens.short.first against $settings.regimens.long.first days, age and
      the hazard of vivax recurrence
    family: cox
    dataset: adtte
    parameter: REC180
    population: EFFFL and POSBL == 1
    where: PQDAYS > 0 and PQDAYCAT != 'WEEKLY'
    formula: PQDURGR
    adjust: [PQTOT, SEX, log10(PARABL)]
    interaction: true
    frailty: SITE
    strata: SCHHL
    subgroups:
      - AGEGR2
      - AGEGR1
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
      - PQTOTCAT
    overall: false
    labels:
      log10(PARABL): Parasitaemia, per tenfold
      EFFFL and POSBL == 1: Efficacy, vivax at enrolment
      PQDAYS > 0 and PQDAYCAT != 'WEEKLY': Given daily primaquine

  cox-duration-ovale:
    kind: regression
    module: efficacy
    section: "8.6.5"
    title: >-
      Regimens of $settings.regimens.short.first against $settings.regimens.long.first days, age and
      the hazard of ovale recurrence
    family: cox
    dataset: adtte
    parameter: OREC180
    population: EFFFL and OVALEBL == 1
    where: PQDAYS > 0 and PQDAYCAT != 'WEEKLY'
    formula: PQDURGR
    adjust: [PQTOT, SEX, log10(OPARABL)]
    interaction: true
    frailty: SITE
    strata: SCHHL
    subgroups:
      - AGEGR2
      - AGEGR1
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
      - PQTOTCAT
    overall: false
    labels:
      log10(OPARABL): Parasitaemia, per tenfold
      EFFFL and OVALEBL == 1: Efficacy, ovale at enrolment
      PQDAYS > 0 and PQDAYCAT != 'WEEKLY': Given daily primaquine

  dose-response-vivax:
    kind: regression
    module: efficacy
    section: "8.6.6"
    title: Predicted risk of vivax recurrence, and the dose for a risk under $settings.target_risk
    family: cox
    dataset: adtte
    parameter: REC180
    population: EFFFL and POSBL == 1
    where: PQDAYCAT != 'WEEKLY'
    formula: rcs(PQTOT, 3)
    adjust: [SEX, log10(PARABL)]
    interaction: true
    compare: [[3.5, 0], [7, 0], [7, 3.5]]
    frailty: SITE
    strata: SCHHL
    predict: {along: PQTOT, days: [90, 180], at: [0, 3.5, 5, 7], below: $settings.target_risk}
    subgroups:
      - AGEGR2
      - AGEGR1
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
    overall: false
    coefficients: false
    labels:
      log10(PARABL): Parasitaemia, per tenfold
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      EFFFL and POSBL == 1: Efficacy, vivax at enrolment

  dose-response-ovale:
    kind: regression
    module: efficacy
    section: "8.6.6"
    title: Predicted risk of ovale recurrence, and the dose for a risk under $settings.target_risk
    family: cox
    dataset: adtte
    parameter: OREC180
    population: EFFFL and OVALEBL == 1
    where: PQDAYCAT != 'WEEKLY'
    formula: rcs(PQTOT, 3)
    adjust: [SEX, log10(OPARABL)]
    interaction: true
    compare: [[3.5, 0], [7, 0], [7, 3.5]]
    frailty: SITE
    strata: SCHHL
    predict: {along: PQTOT, days: [90, 180], at: [0, 3.5, 5, 7], below: $settings.target_risk}
    subgroups:
      - AGEGR2
      - AGEGR1
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
    overall: false
    coefficients: false
    labels:
      log10(OPARABL): Parasitaemia, per tenfold
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      EFFFL and OVALEBL == 1: Efficacy, ovale at enrolment

  dose-for-most-patients-vivax:
    kind: regression
    module: efficacy
    section: "8.6.6"
    title: The dose at which 95% of patients have a predicted vivax risk under $settings.target_risk
    family: cox
    dataset: adtte
    parameter: REC180
    population: EFFFL and POSBL == 1
    where: PQDAYCAT != 'WEEKLY'
    formula: rcs(PQTOT, 3)
    adjust: [SEX, log10(PARABL)]
    interaction: true
    compare: [[3.5, 0], [7, 0], [7, 3.5]]
    frailty: SITE
    strata: SCHHL
    predict:
      along: PQTOT
      days: [90, 180]
      at: [0, 3.5, 5, 7]
      below: $settings.target_risk
      percentile_of: patients
    subgroups:
      - AGEGR2
      - {label: All ages together}
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARABL): Parasitaemia, per tenfold
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      EFFFL and POSBL == 1: Efficacy, vivax at enrolment

  dose-for-most-patients-ovale:
    kind: regression
    module: efficacy
    section: "8.6.6"
    title: The dose at which 95% of patients have a predicted ovale risk under $settings.target_risk
    family: cox
    dataset: adtte
    parameter: OREC180
    population: EFFFL and OVALEBL == 1
    where: PQDAYCAT != 'WEEKLY'
    formula: rcs(PQTOT, 3)
    adjust: [SEX, log10(OPARABL)]
    interaction: true
    compare: [[3.5, 0], [7, 0], [7, 3.5]]
    frailty: SITE
    strata: SCHHL
    predict:
      along: PQTOT
      days: [90, 180]
      at: [0, 3.5, 5, 7]
      below: $settings.target_risk
      percentile_of: patients
    subgroups:
      - AGEGR2
      - {label: All ages together}
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(OPARABL): Parasitaemia, per tenfold
      PQDAYCAT != 'WEEKLY': Daily primaquine or none
      EFFFL and OVALEBL == 1: Efficacy, ovale at enrolment

  rates-vivax:
    kind: rate
    module: efficacy
    section: "8.6.7"
    title: Incidence of vivax recurrence
    dataset: adrate
    parameter: REC
    horizons: $recurrence.rate_horizons
    population: RATEFL and POSBL == 1
    groups: PQGROUP
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    figure: false
    labels:
      RATEFL and POSBL == 1: Rates of recurrence, vivax at enrolment

  rates-vivax-symptomatic:
    kind: rate
    module: efficacy
    section: "8.6.7"
    title: Incidence of symptomatic vivax recurrence
    dataset: adrate
    parameter: SREC
    horizons: $recurrence.rate_horizons
    population: RATEFL and POSBL == 1 and SRECFL
    groups: PQGROUP
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    figure: false
    labels:
      RATEFL and POSBL == 1 and SRECFL: Rates of recurrence, vivax at enrolment, in studies that recorded fever

  rates-ovale:
    kind: rate
    module: efficacy
    section: "8.6.7"
    title: Incidence of ovale recurrence
    dataset: adrate
    parameter: OREC
    horizons: $recurrence.rate_horizons
    population: RATEFL and OVALEBL == 1
    groups: PQGROUP
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    figure: false
    labels:
      RATEFL and OVALEBL == 1: Rates of recurrence, ovale at enrolment

  rates-ovale-symptomatic:
    kind: rate
    module: efficacy
    section: "8.6.7"
    title: Incidence of symptomatic ovale recurrence
    dataset: adrate
    parameter: OSRC
    horizons: $recurrence.rate_horizons
    population: RATEFL and OVALEBL == 1 and SRECFL
    groups: PQGROUP
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
    overall: false
    figure: false
    labels:
      RATEFL and OVALEBL == 1 and SRECFL: Rates of recurrence, ovale at enrolment, in studies that recorded fever

  rate-ratios-vivax:
    kind: regression
    module: efficacy
    section: "8.6.7"
    title: Rate ratios for vivax recurrence
    family: negative_binomial
    dataset: adrate
    parameter: REC
    horizons: $recurrence.rate_horizons
    population: RATEFL and POSBL == 1
    formula: PQGROUP
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(PARABL), RELAPSE]
    cluster: SITE
    interaction: true
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
    overall: false
    labels:
      log10(PARABL): Parasitaemia, per tenfold
      RATEFL and POSBL == 1: Rates of recurrence, vivax at enrolment

  rate-ratios-vivax-symptomatic:
    kind: regression
    module: efficacy
    section: "8.6.7"
    title: Rate ratios for symptomatic vivax recurrence
    family: negative_binomial
    dataset: adrate
    parameter: SREC
    horizons: $recurrence.rate_horizons
    population: RATEFL and POSBL == 1 and SRECFL
    formula: PQGROUP
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(PARABL), RELAPSE]
    cluster: SITE
    interaction: true
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
    overall: false
    labels:
      log10(PARABL): Parasitaemia, per tenfold
      RATEFL and POSBL == 1 and SRECFL: Rates of recurrence, vivax at enrolment, in studies that recorded fever

  rate-ratios-ovale:
    kind: regression
    module: efficacy
    section: "8.6.7"
    title: Rate ratios for ovale recurrence
    family: negative_binomial
    dataset: adrate
    parameter: OREC
    horizons: $recurrence.rate_horizons
    population: RATEFL and OVALEBL == 1
    formula: PQGROUP
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(OPARABL), RELAPSE]
    cluster: SITE
    interaction: true
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
    overall: false
    labels:
      log10(OPARABL): Parasitaemia, per tenfold
      RATEFL and OVALEBL == 1: Rates of recurrence, ovale at enrolment

  rate-ratios-ovale-symptomatic:
    kind: regression
    module: efficacy
    section: "8.6.7"
    title: Rate ratios for symptomatic ovale recurrence
    family: negative_binomial
    dataset: adrate
    parameter: OSRC
    horizons: $recurrence.rate_horizons
    population: RATEFL and OVALEBL == 1 and SRECFL
    formula: PQGROUP
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(OPARABL), RELAPSE]
    cluster: SITE
    interaction: true
    subgroups:
      - AGEGR2
      - {label: Children, where: AGEGR2 == 'Children', by: AGEGR3}
      - {label: Children, where: AGEGR2 == 'Children', by: G6PDGR}
      - {label: Children, where: AGEGR2 == 'Children', by: CYPGR}
      - {label: All ages together}
    overall: false
    labels:
      log10(OPARABL): Parasitaemia, per tenfold
      RATEFL and OVALEBL == 1 and SRECFL: Rates of recurrence, ovale at enrolment, in studies that recorded fever

  rate-ratios-by-half-life-vivax:
    kind: regression
    module: efficacy
    section: "8.6.7"
    title: Rate ratios for vivax recurrence, by the schizontocide's half-life
    family: negative_binomial
    dataset: adrate
    parameter: REC
    horizons: $recurrence.rate_horizons
    population: RATEFL and POSBL == 1
    formula:
      - In each class: PQGROUP * SCHHL
      - Pooled over the classes: PQGROUP + SCHHL
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(PARABL), RELAPSE]
    cluster: SITE
    coefficients: false
    figure: false
    labels:
      log10(PARABL): Parasitaemia, per tenfold
      RATEFL and POSBL == 1: Rates of recurrence, vivax at enrolment

  rate-ratios-by-half-life-vivax-symptomatic:
    kind: regression
    module: efficacy
    section: "8.6.7"
    title: Rate ratios for symptomatic vivax recurrence, by the schizontocide's half-life
    family: negative_binomial
    dataset: adrate
    parameter: SREC
    horizons: $recurrence.rate_horizons
    population: RATEFL and POSBL == 1 and SRECFL
    formula:
      - In each class: PQGROUP * SCHHL
      - Pooled over the classes: PQGROUP + SCHHL
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(PARABL), RELAPSE]
    cluster: SITE
    coefficients: false
    figure: false
    labels:
      log10(PARABL): Parasitaemia, per tenfold
      RATEFL and POSBL == 1 and SRECFL: Rates of recurrence, vivax at enrolment, in studies that recorded fever

  rate-ratios-by-half-life-ovale:
    kind: regression
    module: efficacy
    section: "8.6.7"
    title: Rate ratios for ovale recurrence, by the schizontocide's half-life
    family: negative_binomial
    dataset: adrate
    parameter: OREC
    horizons: $recurrence.rate_horizons
    population: RATEFL and OVALEBL == 1
    formula:
      - In each class: PQGROUP * SCHHL
      - Pooled over the classes: PQGROUP + SCHHL
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(OPARABL), RELAPSE]
    cluster: SITE
    coefficients: false
    figure: false
    labels:
      log10(OPARABL): Parasitaemia, per tenfold
      RATEFL and OVALEBL == 1: Rates of recurrence, ovale at enrolment

  rate-ratios-by-half-life-ovale-symptomatic:
    kind: regression
    module: efficacy
    section: "8.6.7"
    title: Rate ratios for symptomatic ovale recurrence, by the schizontocide's half-life
    family: negative_binomial
    dataset: adrate
    parameter: OSRC
    horizons: $recurrence.rate_horizons
    population: RATEFL and OVALEBL == 1 and SRECFL
    formula:
      - In each class: PQGROUP * SCHHL
      - Pooled over the classes: PQGROUP + SCHHL
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(OPARABL), RELAPSE]
    cluster: SITE
    coefficients: false
    figure: false
    labels:
      log10(OPARABL): Parasitaemia, per tenfold
      RATEFL and OVALEBL == 1 and SRECFL: Rates of recurrence, ovale at enrolment, in studies that recorded fever

  rates-prophylaxis-vivax:
    kind: rate
    module: efficacy
    section: "8.6.7"
    title: Incidence of vivax recurrence, with and without time for prophylaxis
    dataset: adrate
    parameter: [PREC, REC]
    horizons: $recurrence.rate_horizons
    population: RATEFL and POSBL == 1
    groups: PQGROUP
    subgroups: [AGEGR2]
    overall: false
    figure: false
    labels:
      RATEFL and POSBL == 1: Rates of recurrence, vivax at enrolment

  rates-prophylaxis-vivax-symptomatic:
    kind: rate
    module: efficacy
    section: "8.6.7"
    title: Incidence of symptomatic vivax recurrence, with and without time for prophylaxis
    dataset: adrate
    parameter: [PSREC, SREC]
    horizons: $recurrence.rate_horizons
    population: RATEFL and POSBL == 1 and SRECFL
    groups: PQGROUP
    subgroups: [AGEGR2]
    overall: false
    figure: false
    labels:
      RATEFL and POSBL == 1 and SRECFL: Rates of recurrence, vivax at enrolment, in studies that recorded fever

  rates-prophylaxis-ovale:
    kind: rate
    module: efficacy
    section: "8.6.7"
    title: Incidence of ovale recurrence, with and without time for prophylaxis
    dataset: adrate
    parameter: [POREC, OREC]
    horizons: $recurrence.rate_horizons
    population: RATEFL and OVALEBL == 1
    groups: PQGROUP
    subgroups: [AGEGR2]
    overall: false
    figure: false
    labels:
      RATEFL and OVALEBL == 1: Rates of recurrence, ovale at enrolment

  rates-prophylaxis-ovale-symptomatic:
    kind: rate
    module: efficacy
    section: "8.6.7"
    title: Incidence of symptomatic ovale recurrence, with and without time for prophylaxis
    dataset: adrate
    parameter: [POSRC, OSRC]
    horizons: $recurrence.rate_horizons
    population: RATEFL and OVALEBL == 1 and SRECFL
    groups: PQGROUP
    subgroups: [AGEGR2]
    overall: false
    figure: false
    labels:
      RATEFL and OVALEBL == 1 and SRECFL: Rates of recurrence, ovale at enrolment, in studies that recorded fever

  rate-ratios-prophylaxis-vivax:
    kind: regression
    module: efficacy
    section: "8.6.7"
    title: Rate ratios for vivax recurrence, with and without time for prophylaxis
    family: negative_binomial
    dataset: adrate
    parameter: [PREC, REC]
    horizons: $recurrence.rate_horizons
    population: RATEFL and POSBL == 1
    formula: PQGROUP
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(PARABL), RELAPSE]
    cluster: SITE
    interaction: true
    subgroups: [AGEGR2]
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARABL): Parasitaemia, per tenfold
      RATEFL and POSBL == 1: Rates of recurrence, vivax at enrolment

  rate-ratios-prophylaxis-vivax-symptomatic:
    kind: regression
    module: efficacy
    section: "8.6.7"
    title: Rate ratios for symptomatic vivax recurrence, with and without time for prophylaxis
    family: negative_binomial
    dataset: adrate
    parameter: [PSREC, SREC]
    horizons: $recurrence.rate_horizons
    population: RATEFL and POSBL == 1 and SRECFL
    formula: PQGROUP
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(PARABL), RELAPSE]
    cluster: SITE
    interaction: true
    subgroups: [AGEGR2]
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(PARABL): Parasitaemia, per tenfold
      RATEFL and POSBL == 1 and SRECFL: Rates of recurrence, vivax at enrolment, in studies that recorded fever

  rate-ratios-prophylaxis-ovale:
    kind: regression
    module: efficacy
    section: "8.6.7"
    title: Rate ratios for ovale recurrence, with and without time for prophylaxis
    family: negative_binomial
    dataset: adrate
    parameter: [POREC, OREC]
    horizons: $recurrence.rate_horizons
    population: RATEFL and OVALEBL == 1
    formula: PQGROUP
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(OPARABL), RELAPSE]
    cluster: SITE
    interaction: true
    subgroups: [AGEGR2]
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(OPARABL): Parasitaemia, per tenfold
      RATEFL and OVALEBL == 1: Rates of recurrence, ovale at enrolment

  rate-ratios-prophylaxis-ovale-symptomatic:
    kind: regression
    module: efficacy
    section: "8.6.7"
    title: Rate ratios for symptomatic ovale recurrence, with and without time for prophylaxis
    family: negative_binomial
    dataset: adrate
    parameter: [POSRC, OSRC]
    horizons: $recurrence.rate_horizons
    population: RATEFL and OVALEBL == 1 and SRECFL
    formula: PQGROUP
    compare: [[VERY LOW, NONE], [LOW, NONE], [HIGH, NONE], [WEEKLY, NONE], [HIGH, VERY LOW], [HIGH, LOW]]
    adjust: [SEX, log10(OPARABL), RELAPSE]
    cluster: SITE
    interaction: true
    subgroups: [AGEGR2]
    overall: false
    coefficients: false
    figure: false
    labels:
      log10(OPARABL): Parasitaemia, per tenfold
      RATEFL and OVALEBL == 1 and SRECFL: Rates of recurrence, ovale at enrolment, in studies that recorded fever

report:
  main:
    - flow-efficacy
    - baseline-efficacy
    - {analysis: risk-vivax, day: 180}
    - cox-vivax
    - {analysis: symptoms, show: table}
    - {analysis: upset-model, show: table}
    - {analysis: haematological-harms, show: table}
    - {analysis: large-fall-model, show: table}
    - {analysis: falls, show: table}
    - {analysis: fall-models, show: table}
    - {analysis: serious-events, show: table}
    - {analysis: risk-ovale, show: table, day: 180}
    - {analysis: cox-ovale, show: table}
