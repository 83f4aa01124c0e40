format: 1
title: Improving the radical cure of vivax malaria (IMPROV)
description: >-
  The statistical analysis plan, version 1.0, of a randomised, placebo-controlled trial of 7 against
  14 days of primaquine, with a year of follow-up. docs/plans/improv.md gives the rulings.
extends: [vivax, parts/improv-datasets]
drop: [analyses]
demo: {design: radical-cure, subjects: 2100}

baseline: {rule: last before randomisation, days_before: null}
doses: {sources: [recorded]}
recurrence:
  smear_cover_days: null
  # 3.4.1.1: patients are analysed as randomised, whatever treatment they received.
  censor_at_antimalarial: false
  censor_at_late_primaquine: false

settings:
  # As DM.ARM has them: one label, or a list. The G6PD-deficient arm is not randomised.
  arms: {short: PQ7, long: PQ14, control: Placebo, deficient: PQ weekly}
  # As TRT01P, TRT01A and the results have them. Several labels are joined by "or".
  arm_names:
    short: $settings.arms.short.text
    long: $settings.arms.long.text
    control: $settings.arms.control.text
    deficient: $settings.arms.deficient.text
  course:
    total_mg_per_kg: 7
    tolerance: 0.25           # of the total dose and of the days, for per protocol
    days: {short: 7, long: 14, deficient: 8, blinded: 14}
    last_day: 27              # later placebo is for a recurrence
  follow_up: 365
  margin: 0.07
  substantial_i2: 0.5
  # The symptomatic vivax recurrence that brings open primaquine, and the sites where it is sooner.
  open_label:
    episode: 5
    early: {name: Vietnam, episode: 4, countries: [VNM, VN, VIETNAM, VIET NAM], sites: []}
  common_episode: 3
  prophylaxis:
    by_drug: {days: 14, drugs: {CHLOROQUINE: 28, PIPERAQUINE: 28}}
    flat: {days: 14}
  films_after_days: 14
  major_deviations: [MAJOR, SIGNIFICANT, IMPORTANT, CRITICAL]
  weight_groups: {cuts: [9, 18, 36], labels: ["<9", "9-<18", "18-<36", ">=36"]}
  early_efficacy:
    max_smear_gap_days: 18
    late_visit_days: 3        # from each day to the end of its window
    visits: [{day: 28, window: [25, 31]}, {day: 42, window: [39, 45]}]
  clearance: {days: [1, 2, 3], last_day: 3, afebrile_days: 2}
  # With no markers listed, every one that was typed counts.
  markers: []
  # The patient's own genes and those of drug resistance do not tell one infection from another.
  not_markers: [CYP2D6, G6PD, HBB, MDR1, CRT, DHFR, DHPS, K12, K13]
  # A visit is a day, or [day, first, last].
  visits: [
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, [14, 14, 17], [21, 18, 24], [28, 25, 31], [42, 39, 45],
    [60, 46, 75], [90, 76, 105], [120, 106, 135], [150, 136, 165],
    [180, 166, 195], [210, 196, 225], [240, 226, 255], [270, 256, 285],
    [300, 286, 315], [330, 316, 345], [365, 346, 380],
  ]
  haemoglobin_windows: [
    0, 3, 7, [14, 11, 17], [21, 18, 24], [28, 25, 31], [42, 39, 45],
    [60, 46, 75], [90, 76, 105], [120, 106, 135], [150, 136, 165],
    [180, 166, 195], [210, 196, 225], [240, 226, 255], [270, 256, 285],
    [300, 286, 315], [330, 316, 345], [365, 346, 380],
  ]
  haemoglobin:
    severe_below: 7
    fall_days: 7
    nadir_days: 28
    # Each of these is one of the visits above.
    early: 3
    week: 7
    normal_day: 28
    area_split_day: 28
  gastrointestinal: [NAUSEA, VOMITING, ABDOMINAL PAIN]
  symptom_days: [1, 14]
  adverse_events: {days: [7, 14, 42], highest_severity: SEVERE}
  medication: {prior_days: 28, concomitant_to: 42}
  concentrations:
    below_limit: ["<", BLQ, BQL, BLOQ, LLOQ, BELOW, NOT DETECTED]
    below_limit_as: 0
    adequate_chloroquine: 100
    day_7: [6, 8]
    day_14: [13, 14]
    curve: [[7, 6, 8], [14, 13, 14]]
    cured_from_day: 346

# A laboratory's own analyte codes go under `also`.
terms:
  tests:
    CQ:
      label: Chloroquine
      domain: PC
      also: [CHLOROQ, CHLORQ, CHLOROQUINE]
      unit: ng/mL
      units: {ug/L: 1, ug/mL: 1000, mg/L: 1000, nmol/L: 0.31987, umol/L: 319.87}
      qualitative: true
    CPQ:
      label: Carboxyprimaquine
      domain: PC
      also: [CARBOXPQ, CARBPQ, CXPQ, CARBOXYPRIMAQUINE]
      unit: ng/mL
      units: {ug/L: 1, ug/mL: 1000, mg/L: 1000, nmol/L: 0.27431, umol/L: 274.31}
      qualitative: true
  symptoms:
    WEAKNESS: [ASTHENIA, FATIGUE, GENERAL WEAKNESS, TIREDNESS]
    PAIN: [BODY PAIN, BODY ACHE, BODY ACHES, ACHES, MYALGIA, MUSCLE PAIN, ARTHRALGIA, JOINT PAIN]
    DEHYDRATION: [DEHYDRATED]
    SWEATING: [SWEAT, SWEATS, HYPERHIDROSIS]
    CHILLS: [CHILL, RIGOR, RIGORS, SHIVERING]
    SKIN DISORDER: [SKIN DISORDERS, RASH, SKIN RASH, PRURITUS, ITCHING, URTICARIA]

tables:
  sites:
    columns:
      INVSITE: {label: Site of One Principal Investigator}

populations:
  ELIGFL:
    label: Eligible for randomisation
    criteria:
      - {where: ASSIGNFL or not SCRFAIL, reason: Did not meet the criteria}
      - where: TRT01P != '$settings.arm_names.deficient'
        unknown: keep
        reason: G6PD deficient, and in the observational arm
  ITTFL:
    within: ELIGFL
    criteria: [{where: ASSIGNFL, reason: Eligible but not randomised}]
  SAFFL:
    criteria:
      - {where: ASSIGNFL or present(TRT01A), reason: Not enrolled}
      - {where: DOSEDFL, reason: No record of a dose of study treatment}
  PPROTFL:
    label: Per protocol
    within: ITTFL
    criteria:
      - {where: not INELIG, reason: Found to be ineligible}
      - {where: G6PDCAT != 'DEFICIENT', unknown: keep, reason: G6PD deficient}
      - {where: POSBL, unknown: keep, reason: No vivax at baseline}
      - {where: not DEVIATED, reason: Significant protocol deviation}
      - {where: TRT01A == TRT01P, unknown: keep, reason: Given another arm's treatment}
      - {where: present(TOTALOK) or present(DOSEOK), reason: Total dose not known}
      - {where: DOSEOK, unknown: keep, reason: Wrong total dose}
  PKFL:
    label: Pharmacokinetic
    criteria: [{where: PKDAYS > 0, reason: No sample measured}]
  PCRFL:
    label: Randomised, in a study with genotypes
    within: ITTFL
    criteria:
      - {where: present(SAMEINF), level: study, reason: The study typed no recurrence}
  FEVFL:
    label: Randomised, in a study that sought fever
    within: ITTFL
    criteria:
      - where: NUMTEMP > 0 or NUMFEVER > 0
        level: study
        reason: The study recorded no temperature or history of fever
  AEFL:
    label: Safety, in a study with adverse events
    within: SAFFL
    criteria:
      - {where: NUMAE > 0, level: study, reason: The study has no record of an adverse event}
  RATEFL: null
  SRECFL: null

doubts:
  blank-seriousness:
    about: [adae.SERIOUS]
    where: TRTEMFL and not coalesce(AESER in ['Y', 'N'], false)
    says: with an event whose seriousness was not recorded

analyses:
  # 3.4 Populations
  flow-efficacy:
    module: patients
    kind: flow
    section: "3.4.1"
    topic: Populations
    title: The intention-to-treat and per-protocol populations
    population: PPROTFL
    allocated: ITTFL
    groups: TRT01P

  flow-safety:
    module: patients
    kind: flow
    section: 3.4.2
    title: The safety population
    population: SAFFL
    groups: TRT01A
    allocated: SAFFL

  flow-pharmacokinetic:
    module: patients
    kind: flow
    section: 3.4.3
    title: The pharmacokinetic population
    population: PKFL
    groups: TRT01A
    allocated: PKFL

  # 4.1 to 4.3 Sites and their heterogeneity
  rates-by-site:
    module: efficacy
    kind: rate
    section: "4.1"
    topic: Sites
    title: Incidence of symptomatic vivax recurrence at each site
    parameter: SREC$settings.follow_up
    population: FEVFL
    groups: [SITEGR1, TRT01P]

  pooling:
    module: efficacy
    kind: regression
    section: "4.2"
    title: Whether the effect of treatment differs between sites
    dataset: adrate
    parameter: SREC$settings.follow_up
    population: FEVFL
    family: negative_binomial
    formula: TRT01P * SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  heterogeneity:
    module: efficacy
    kind: comparison
    section: "4.3"
    title: Differences in the incidence of symptomatic vivax recurrence, by site
    dataset: adrate
    parameter: SREC$settings.follow_up
    population: FEVFL
    measure: rate difference
    site: SITEGR1
    groups: TRT01P
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    by_site: true
    substantial: $settings.substantial_i2

  # 4.4 Baseline and follow-up
  consort:
    module: patients
    kind: flow
    section: "4.4"
    topic: Baseline and follow-up
    title: Screening, randomisation and follow-up (CONSORT)
    population: ITTFL
    allocated: ITTFL
    groups: TRT01P
    variables: [End of study: EOSREAS]

  discontinuation:
    module: patients
    kind: summary
    section: "4.4"
    title: Completion and reasons for discontinuing
    population: ASSIGNFL
    groups: TRT01P
    total: true
    variables: [EOSREAS, {Switched to open primaquine: present(OPENDAY)}]

  attendance:
    module: patients
    kind: over-time
    section: "4.4"
    title: Attendance at scheduled visits
    dataset: advisit
    parameter: ATTEND
    population: ASSIGNFL
    groups: TRT01P
    total: true
    value: MISSED == 0
    day: AVISITN
    statistic: proportion
    windows: $settings.visits
    labels: {MISSED == 0: Attended}

  demographics:
    module: patients
    kind: summary
    section: 4.4.1
    title: Demographic characteristics
    population: ASSIGNFL
    groups: TRT01P
    total: true
    variables: [SEX, AAGE, AGEGR1, WEIGHTBL, WGTGR1]
    show: [median, range]

  disease:
    module: patients
    kind: summary
    section: 4.4.2
    title: Disease at baseline
    population: ASSIGNFL
    groups: TRT01P
    total: true
    variables: [PARABL, GAMBL, TEMPBL, {No fever measured: FEVERBL == 0}, PULSEBL, HBBL]
    geometric: [PARABL, GAMBL]
    show: [median, range]

  baseline-$set.name:
    each:
      set:
        - {name: intention-to-treat, flag: ITTFL, words: the intention-to-treat set}
        - {name: per-protocol, flag: PPROTFL, words: the per-protocol set}
        - {name: symptomatic, flag: FEVFL, words: the set for symptomatic recurrence}
        - {name: genotyped, flag: PCRFL, words: the set with genotypes}
        - {name: safety, flag: SAFFL, words: the safety set}
        - {name: adverse-events, flag: AEFL, words: the adverse-event set}
        - {name: pharmacokinetic, flag: PKFL, words: the pharmacokinetic set}
    kind: summary
    module: patients
    section: "4.4.2"
    title: Baseline characteristics of $set.words
    population: $set.flag
    groups: TRT01P
    total: true
    variables: [SEX, AAGE, AGEGR1, WEIGHTBL, PARABL, TEMPBL, HBBL]
    show: [median]

  signs-and-symptoms:
    module: patients
    kind: proportion
    section: 4.4.2
    title: Signs and symptoms on day 0
    dataset: adsym
    parameter: [WEAK, HEAD, ANOREX, NAUS, VOMIT, PAIN, DIARR, CONVULS, DEHYD, ICTER, SWEAT, CHILLS, SKIN]
    population: ASSIGNFL
    groups: TRT01P
    total: true
    figure: false

  medication-prior:
    module: patients
    kind: events
    section: 4.4.3
    title: Patients with prior medication
    dataset: adcm
    population: ASSIGNFL
    where: PRIORFL
    groups: TRT01P
    total: true
    by: AVALC
    figure: false

  medication-concomitant:
    module: patients
    kind: events
    section: 4.4.3
    title: Patients with concomitant medication
    dataset: adcm
    population: ASSIGNFL
    where: CONCOMFL
    groups: TRT01P
    total: true
    by: AVALC
    figure: false

  medication-post-treatment:
    module: patients
    kind: events
    section: 4.4.3
    title: Patients with post-treatment medication
    dataset: adcm
    population: ASSIGNFL
    where: POSTFL
    groups: TRT01P
    total: true
    by: AVALC
    figure: false

  # 4.5 Incidence, prophylaxis and risk
  prophylaxis-rates-symptomatic-vivax:
    module: efficacy
    kind: rate
    section: 4.5.1.1
    topic: Incidence, prophylaxis and risk
    title: Incidence of symptomatic vivax, under three assumptions about prophylaxis
    parameter: [SRECP1, SRECP2, SRECP3]
    population: ITTFL
    where: FEVFL
    groups: TRT01P

  prophylaxis-rates-vivax:
    module: efficacy
    kind: rate
    section: 4.5.1.1
    topic: Incidence, prophylaxis and risk
    title: Incidence of vivax, under three assumptions about prophylaxis
    parameter: [RECP1, RECP2, RECP3]
    population: ITTFL
    groups: TRT01P

  prophylaxis-rates-symptomatic-any:
    module: efficacy
    kind: rate
    section: 4.5.1.1
    topic: Incidence, prophylaxis and risk
    title: Incidence of symptomatic malaria, under three assumptions about prophylaxis
    parameter: [SANYP1, SANYP2, SANYP3]
    population: ITTFL
    where: FEVFL
    groups: TRT01P

  prophylaxis-rates-any:
    module: efficacy
    kind: rate
    section: 4.5.1.1
    topic: Incidence, prophylaxis and risk
    title: Incidence of any parasitaemia, under three assumptions about prophylaxis
    parameter: [ANYP1, ANYP2, ANYP3]
    population: ITTFL
    groups: TRT01P

  prophylaxis-differences:
    module: efficacy
    kind: comparison
    section: 4.5.1.1
    title: The primary comparison, under three assumptions about prophylaxis
    dataset: adrate
    parameter: [SRECP1, SRECP2, SRECP3]
    population: FEVFL
    measure: rate difference
    site: SITEGR1
    groups: TRT01P
    compare: [[$settings.arm_names.short, $settings.arm_names.long]]
    margin: $settings.margin

  prophylaxis-ratios-symptomatic-vivax:
    module: efficacy
    kind: regression
    section: 4.5.1.1
    title: Rate ratios for symptomatic vivax, under three assumptions about prophylaxis
    dataset: adrate
    parameter: [SRECP1, SRECP2, SRECP3]
    population: ITTFL
    where: FEVFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  prophylaxis-ratios-vivax:
    module: efficacy
    kind: regression
    section: 4.5.1.1
    title: Rate ratios for vivax, under three assumptions about prophylaxis
    dataset: adrate
    parameter: [RECP1, RECP2, RECP3]
    population: ITTFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  prophylaxis-ratios-symptomatic-any:
    module: efficacy
    kind: regression
    section: 4.5.1.1
    title: Rate ratios for symptomatic malaria, under three assumptions about prophylaxis
    dataset: adrate
    parameter: [SANYP1, SANYP2, SANYP3]
    population: ITTFL
    where: FEVFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  prophylaxis-ratios-any:
    module: efficacy
    kind: regression
    section: 4.5.1.1
    title: Rate ratios for any parasitaemia, under three assumptions about prophylaxis
    dataset: adrate
    parameter: [ANYP1, ANYP2, ANYP3]
    population: ITTFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  positive-films:
    module: efficacy
    kind: rate
    section: "4.5.1.1"
    title: Positive blood films $settings.films_after_days days or more after treatment
    parameter: [FILMS, ANYFILMS]
    population: ITTFL
    groups: TRT01P

  risk-by-site:
    module: efficacy
    kind: kaplan-meier
    section: "4.5.1.2"
    title: Risk of any vivax recurrence at each site
    parameter: REC$settings.follow_up
    at: $settings.follow_up
    population: ITTFL
    groups: [SITEGR1, TRT01P]
    panels: true

  efficacy-by-schizontocide-$v.day:
    module: efficacy
    each: {v: $settings.early_efficacy.visits}
    kind: kaplan-meier
    section: "4.5.2"
    title: Risk of vivax recurrence by day $v.day, by schizontocide
    parameter: REC$v.day
    at: $v.day
    population: ITTFL
    groups: [SCHIZ, TRT01P]
    panels: true

  falciparum-efficacy-$v.day:
    module: efficacy
    each: {v: $settings.early_efficacy.visits}
    kind: kaplan-meier
    section: "4.5.3"
    title: Risk of falciparum again within $v.day days of its first symptomatic episode
    parameter: PFREC$v.day
    at: $v.day
    population: ITTFL and present(SPFDAY)
    labels: {ITTFL and present(SPFDAY): "Randomised, with symptomatic falciparum"}
    groups: TRT01P
    total: true

  # 4.6 The primary analysis. SRECE stops at the episode that is common to all sites.
  primary:
    module: efficacy
    kind: comparison
    section: 4.6.1
    topic: Primary analysis
    title: Non-inferiority of the short course for symptomatic vivax recurrence, intention to treat
    primary: true
    dataset: adrate
    parameter: SREC$settings.follow_up
    population: ITTFL
    where: FEVFL
    measure: rate difference
    site: SITEGR1
    groups: TRT01P
    compare: [[$settings.arm_names.short, $settings.arm_names.long]]
    margin: $settings.margin
    by_site: true
    substantial: $settings.substantial_i2

  primary-per-protocol:
    module: efficacy
    kind: comparison
    section: 4.6.1
    topic: Primary analysis
    title: Non-inferiority of the short course for symptomatic vivax recurrence, per protocol
    dataset: adrate
    parameter: SREC$settings.follow_up
    population: PPROTFL
    where: FEVFL
    measure: rate difference
    site: SITEGR1
    groups: TRT01P
    compare: [[$settings.arm_names.short, $settings.arm_names.long]]
    margin: $settings.margin
    by_site: true
    substantial: $settings.substantial_i2

  primary-sensitivity:
    module: efficacy
    kind: comparison
    section: 4.6.1
    title: Sensitivity analyses of the primary comparison, intention to treat
    dataset: adrate
    parameter: [SREC$settings.follow_up, SRECE]
    population: ITTFL
    where: FEVFL
    measure: rate difference
    site: SITEGR1
    groups: TRT01P
    compare: [[$settings.arm_names.short, $settings.arm_names.long]]
    margin: $settings.margin
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]

  primary-sensitivity-per-protocol:
    module: efficacy
    kind: comparison
    section: 4.6.1
    title: Sensitivity analyses of the primary comparison, per protocol
    dataset: adrate
    parameter: [SREC$settings.follow_up, SRECE]
    population: PPROTFL
    where: FEVFL
    measure: rate difference
    site: SITEGR1
    groups: TRT01P
    compare: [[$settings.arm_names.short, $settings.arm_names.long]]
    margin: $settings.margin
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]

  primary-rates:
    module: efficacy
    kind: rate
    section: 4.6.1
    title: Incidence of symptomatic vivax recurrence, intention to treat
    parameter: [SREC$settings.follow_up, SRECE]
    population: ITTFL
    where: FEVFL
    groups: TRT01P
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]

  primary-rates-per-protocol:
    module: efficacy
    kind: rate
    section: 4.6.1
    title: Incidence of symptomatic vivax recurrence, per protocol
    parameter: [SREC$settings.follow_up, SRECE]
    population: PPROTFL
    where: FEVFL
    groups: TRT01P
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]

  # 4.7 Secondary analyses of radical cure: rates, rate ratios, risks and hazard ratios
  rates-symptomatic-vivax:
    module: efficacy
    kind: rate
    section: 4.7.1
    topic: Secondary analyses of radical cure
    title: Incidence of symptomatic vivax, intention to treat
    parameter: [SREC$settings.follow_up, SRECE]
    population: ITTFL
    where: FEVFL
    groups: TRT01P
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]

  rates-symptomatic-vivax-per-protocol:
    module: efficacy
    kind: rate
    section: 4.7.1
    topic: Secondary analyses of radical cure
    title: Incidence of symptomatic vivax, per protocol
    parameter: [SREC$settings.follow_up, SRECE]
    population: PPROTFL
    where: FEVFL
    groups: TRT01P
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]

  rates-vivax:
    module: efficacy
    kind: rate
    section: 4.7.2
    topic: Secondary analyses of radical cure
    title: Incidence of vivax, intention to treat
    parameter: [REC$settings.follow_up, RECE]
    population: ITTFL
    groups: TRT01P
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]

  rates-vivax-per-protocol:
    module: efficacy
    kind: rate
    section: 4.7.2
    topic: Secondary analyses of radical cure
    title: Incidence of vivax, per protocol
    parameter: [REC$settings.follow_up, RECE]
    population: PPROTFL
    groups: TRT01P
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]

  rates-symptomatic-any:
    module: efficacy
    kind: rate
    section: 4.7.5
    topic: Secondary analyses of radical cure
    title: Incidence of symptomatic malaria, intention to treat
    parameter: [SANY$settings.follow_up, SANYE]
    population: ITTFL
    where: FEVFL
    groups: TRT01P
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]

  rates-symptomatic-any-per-protocol:
    module: efficacy
    kind: rate
    section: 4.7.5
    topic: Secondary analyses of radical cure
    title: Incidence of symptomatic malaria, per protocol
    parameter: [SANY$settings.follow_up, SANYE]
    population: PPROTFL
    where: FEVFL
    groups: TRT01P
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]

  rates-any:
    module: efficacy
    kind: rate
    section: 4.7.6
    topic: Secondary analyses of radical cure
    title: Incidence of any parasitaemia, intention to treat
    parameter: [ANY$settings.follow_up, ANYE]
    population: ITTFL
    groups: TRT01P
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]

  rates-any-per-protocol:
    module: efficacy
    kind: rate
    section: 4.7.6
    topic: Secondary analyses of radical cure
    title: Incidence of any parasitaemia, per protocol
    parameter: [ANY$settings.follow_up, ANYE]
    population: PPROTFL
    groups: TRT01P
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]

  rate-ratios-symptomatic-vivax:
    module: efficacy
    kind: regression
    section: 4.7.1
    title: Rate ratios for symptomatic vivax, intention to treat
    dataset: adrate
    parameter: [SREC$settings.follow_up, SRECE]
    population: ITTFL
    where: FEVFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]
    coefficients: false

  rate-ratios-symptomatic-vivax-per-protocol:
    module: efficacy
    kind: regression
    section: 4.7.1
    title: Rate ratios for symptomatic vivax, per protocol
    dataset: adrate
    parameter: [SREC$settings.follow_up, SRECE]
    population: PPROTFL
    where: FEVFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]
    coefficients: false

  rate-ratios-vivax:
    module: efficacy
    kind: regression
    section: 4.7.2
    title: Rate ratios for vivax, intention to treat
    dataset: adrate
    parameter: [REC$settings.follow_up, RECE]
    population: ITTFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]
    coefficients: false

  rate-ratios-vivax-per-protocol:
    module: efficacy
    kind: regression
    section: 4.7.2
    title: Rate ratios for vivax, per protocol
    dataset: adrate
    parameter: [REC$settings.follow_up, RECE]
    population: PPROTFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]
    coefficients: false

  rate-ratios-symptomatic-any:
    module: efficacy
    kind: regression
    section: 4.7.5
    title: Rate ratios for symptomatic malaria, intention to treat
    dataset: adrate
    parameter: [SANY$settings.follow_up, SANYE]
    population: ITTFL
    where: FEVFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]
    coefficients: false

  rate-ratios-symptomatic-any-per-protocol:
    module: efficacy
    kind: regression
    section: 4.7.5
    title: Rate ratios for symptomatic malaria, per protocol
    dataset: adrate
    parameter: [SANY$settings.follow_up, SANYE]
    population: PPROTFL
    where: FEVFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]
    coefficients: false

  rate-ratios-any:
    module: efficacy
    kind: regression
    section: 4.7.6
    title: Rate ratios for any parasitaemia, intention to treat
    dataset: adrate
    parameter: [ANY$settings.follow_up, ANYE]
    population: ITTFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]
    coefficients: false

  rate-ratios-any-per-protocol:
    module: efficacy
    kind: regression
    section: 4.7.6
    title: Rate ratios for any parasitaemia, per protocol
    dataset: adrate
    parameter: [ANY$settings.follow_up, ANYE]
    population: PPROTFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups: [{label: Without $settings.open_label.early.name, where: not EARLYFL}]
    coefficients: false

  risks-symptomatic-vivax:
    module: efficacy
    kind: kaplan-meier
    section: 4.7.3
    title: Risk of symptomatic vivax, intention to treat
    parameter: SREC$settings.follow_up
    population: ITTFL
    where: FEVFL
    groups: TRT01P
    at: $settings.follow_up

  risks-symptomatic-vivax-per-protocol:
    module: efficacy
    kind: kaplan-meier
    section: 4.7.3
    title: Risk of symptomatic vivax, per protocol
    parameter: SREC$settings.follow_up
    population: PPROTFL
    where: FEVFL
    groups: TRT01P
    at: $settings.follow_up

  risks-vivax:
    module: efficacy
    kind: kaplan-meier
    section: 4.7.4
    title: Risk of vivax, intention to treat
    parameter: REC$settings.follow_up
    population: ITTFL
    groups: TRT01P
    at: $settings.follow_up

  risks-vivax-per-protocol:
    module: efficacy
    kind: kaplan-meier
    section: 4.7.4
    title: Risk of vivax, per protocol
    parameter: REC$settings.follow_up
    population: PPROTFL
    groups: TRT01P
    at: $settings.follow_up

  risks-symptomatic-any:
    module: efficacy
    kind: kaplan-meier
    section: 4.7.7
    title: Risk of symptomatic malaria, intention to treat
    parameter: SANY$settings.follow_up
    population: ITTFL
    where: FEVFL
    groups: TRT01P
    at: $settings.follow_up

  risks-symptomatic-any-per-protocol:
    module: efficacy
    kind: kaplan-meier
    section: 4.7.7
    title: Risk of symptomatic malaria, per protocol
    parameter: SANY$settings.follow_up
    population: PPROTFL
    where: FEVFL
    groups: TRT01P
    at: $settings.follow_up

  risks-any:
    module: efficacy
    kind: kaplan-meier
    section: 4.7.8
    title: Risk of any parasitaemia, intention to treat
    parameter: ANY$settings.follow_up
    population: ITTFL
    groups: TRT01P
    at: $settings.follow_up

  risks-any-per-protocol:
    module: efficacy
    kind: kaplan-meier
    section: 4.7.8
    title: Risk of any parasitaemia, per protocol
    parameter: ANY$settings.follow_up
    population: PPROTFL
    groups: TRT01P
    at: $settings.follow_up

  hazard-ratios-symptomatic-vivax:
    module: efficacy
    kind: regression
    section: 4.7.3
    title: Hazard ratios for symptomatic vivax, intention to treat
    dataset: adtte
    parameter: SREC$settings.follow_up
    population: ITTFL
    where: FEVFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  hazard-ratios-symptomatic-vivax-per-protocol:
    module: efficacy
    kind: regression
    section: 4.7.3
    title: Hazard ratios for symptomatic vivax, per protocol
    dataset: adtte
    parameter: SREC$settings.follow_up
    population: PPROTFL
    where: FEVFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  hazard-ratios-vivax:
    module: efficacy
    kind: regression
    section: 4.7.4
    title: Hazard ratios for vivax, intention to treat
    dataset: adtte
    parameter: REC$settings.follow_up
    population: ITTFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  hazard-ratios-vivax-per-protocol:
    module: efficacy
    kind: regression
    section: 4.7.4
    title: Hazard ratios for vivax, per protocol
    dataset: adtte
    parameter: REC$settings.follow_up
    population: PPROTFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  hazard-ratios-symptomatic-any:
    module: efficacy
    kind: regression
    section: 4.7.7
    title: Hazard ratios for symptomatic malaria, intention to treat
    dataset: adtte
    parameter: SANY$settings.follow_up
    population: ITTFL
    where: FEVFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  hazard-ratios-symptomatic-any-per-protocol:
    module: efficacy
    kind: regression
    section: 4.7.7
    title: Hazard ratios for symptomatic malaria, per protocol
    dataset: adtte
    parameter: SANY$settings.follow_up
    population: PPROTFL
    where: FEVFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  hazard-ratios-any:
    module: efficacy
    kind: regression
    section: 4.7.8
    title: Hazard ratios for any parasitaemia, intention to treat
    dataset: adtte
    parameter: ANY$settings.follow_up
    population: ITTFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  hazard-ratios-any-per-protocol:
    module: efficacy
    kind: regression
    section: 4.7.8
    title: Hazard ratios for any parasitaemia, per protocol
    dataset: adtte
    parameter: ANY$settings.follow_up
    population: PPROTFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  # 4.8 Schizontocidal efficacy
  early-risks-$v.day:
    each: {v: $settings.early_efficacy.visits}
    module: efficacy
    kind: kaplan-meier
    section: 4.8.1
    topic: Schizontocidal efficacy
    title: Risk of vivax recurrence by day $v.day
    parameter: REC$v.day
    population: ITTFL
    groups: TRT01P
    at: $v.day
    subgroups:
      - {label: Given chloroquine, where: SCHIZ == 'CHLOROQUINE'}
      - {label: Per protocol, where: PPROTFL}

  early-risks-pcr-$v.day:
    each: {v: $settings.early_efficacy.visits}
    module: efficacy
    kind: kaplan-meier
    section: 4.8.2
    topic: Schizontocidal efficacy
    title: Risk of PCR-adjusted vivax recurrence by day $v.day
    parameter: PCR$v.day
    population: PCRFL
    groups: TRT01P
    at: $v.day
    subgroups:
      - {label: Given chloroquine, where: SCHIZ == 'CHLOROQUINE'}
      - {label: Per protocol, where: PPROTFL}

  early-hazard-ratios-$v.day:
    each: {v: $settings.early_efficacy.visits}
    module: efficacy
    kind: regression
    section: 4.8.1
    title: Hazard ratios for vivax recurrence by day $v.day
    dataset: adtte
    parameter: REC$v.day
    population: ITTFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups:
      - {label: Given chloroquine, where: SCHIZ == 'CHLOROQUINE'}
      - {label: Per protocol, where: PPROTFL}
    coefficients: false

  early-hazard-ratios-pcr-$v.day:
    each: {v: $settings.early_efficacy.visits}
    module: efficacy
    kind: regression
    section: 4.8.2
    title: Hazard ratios for PCR-adjusted vivax recurrence by day $v.day
    dataset: adtte
    parameter: PCR$v.day
    population: PCRFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups:
      - {label: Given chloroquine, where: SCHIZ == 'CHLOROQUINE'}
      - {label: Per protocol, where: PPROTFL}
    coefficients: false

  clearance-vivax:
    module: efficacy
    kind: proportion
    section: 4.8.3
    title: Vivax parasitaemia after enrolment
    note: Those counted as missing did not have it on the first day, or have no answer.
    dataset: adclr
    parameter: PV
    horizons: $settings.clearance.days
    population: ITTFL
    groups: TRT01P
    total: true

  clearance-fever:
    module: efficacy
    kind: proportion
    section: 4.8.4
    title: Fever after enrolment
    note: Those counted as missing did not have it on the first day, or have no answer.
    dataset: adclr
    parameter: FEV
    horizons: $settings.clearance.days
    population: ITTFL
    groups: TRT01P
    total: true

  clearance-afebrile:
    module: efficacy
    kind: proportion
    section: 4.8.4
    title: Lasting clearance of fever after enrolment
    note: Those counted as missing did not have it on the first day, or have no answer.
    dataset: adclr
    parameter: AFEB
    horizons: $settings.clearance.days
    population: ITTFL
    groups: TRT01P
    total: true

  clearance-falciparum:
    module: efficacy
    kind: proportion
    section: 4.8.5
    title: Parasitaemia after treatment for falciparum
    note: Those counted as missing did not have it on the first day, or have no answer.
    dataset: adclr
    parameter: PF
    horizons: $settings.clearance.days
    population: ITTFL
    groups: TRT01P
    total: true

  clearance-falciparum-fever:
    module: efficacy
    kind: proportion
    section: 4.8.6
    title: Fever after treatment for falciparum
    note: Those counted as missing did not have it on the first day, or have no answer.
    dataset: adclr
    parameter: PFFEV
    horizons: $settings.clearance.days
    population: ITTFL
    groups: TRT01P
    total: true

  clearance-falciparum-afebrile:
    module: efficacy
    kind: proportion
    section: 4.8.6
    title: Lasting clearance of falciparum fever
    note: Those counted as missing did not have it on the first day, or have no answer.
    dataset: adclr
    parameter: PFAFEB
    horizons: $settings.clearance.days
    population: ITTFL
    groups: TRT01P
    total: true

  # 4.9 Additional analyses
  risk-of-falciparum:
    module: efficacy
    kind: kaplan-meier
    section: 4.9.1
    topic: Additional analyses
    title: Risk of falciparum after vivax
    parameter: PFAFTPV
    population: ITTFL
    groups: TRT01P

  risk-of-vivax-again:
    module: efficacy
    kind: kaplan-meier
    section: 4.9.2
    topic: Additional analyses
    title: Risk of vivax after falciparum
    parameter: PVAFTPF
    population: ITTFL
    where: present(PFDAY)
    groups: TRT01P

  hazard-ratios-falciparum:
    module: efficacy
    kind: regression
    section: 4.9.1
    title: Hazard ratios for falciparum after vivax
    dataset: adtte
    parameter: PFAFTPV
    population: ITTFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  hazard-ratios-vivax-again:
    module: efficacy
    kind: regression
    section: 4.9.2
    title: Hazard ratios for vivax after falciparum
    dataset: adtte
    parameter: PVAFTPF
    population: ITTFL
    where: present(PFDAY)
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  control-rates:
    module: efficacy
    kind: rate
    section: 4.9.3
    title: Incidence of symptomatic vivax recurrence in the control arm
    parameter: SREC$settings.follow_up
    population: FEVFL
    where: TRT01P == '$settings.arm_names.control'
    groups: SITEGR1
    total: true
    subgroups: [{label: By region, groups: REGION}]

  control-ratios:
    module: efficacy
    kind: regression
    section: 4.9.3
    title: Sites and regions compared, in the control arm
    dataset: adrate
    parameter: SREC$settings.follow_up
    population: FEVFL
    where: TRT01P == '$settings.arm_names.control'
    family: negative_binomial
    formula:
      - Sites: SITEGR1
      - Regions: REGION
    compare: all
    coefficients: false

  subgroup-rates:
    module: efficacy
    kind: rate
    section: 4.9.4
    title: Incidence of symptomatic vivax recurrence in subgroups, intention to treat
    parameter: SREC
    horizons: $settings.follow_up
    population: ITTFL
    where: FEVFL
    groups: TRT01P
    subgroups: [AGEGR1, SITEGR1, REGION, COURSE, SCHIZ]
    overall: false
    figure: false

  subgroup-rates-per-protocol:
    module: efficacy
    kind: rate
    section: 4.9.4
    title: Incidence of symptomatic vivax recurrence in subgroups, per protocol
    parameter: SREC
    horizons: $settings.follow_up
    population: PPROTFL
    where: FEVFL
    groups: TRT01P
    subgroups: [AGEGR1, SITEGR1, REGION, COURSE, SCHIZ]
    overall: false
    figure: false

  subgroup-risks:
    module: efficacy
    kind: kaplan-meier
    section: 4.9.4
    title: Risk of symptomatic vivax recurrence in subgroups, intention to treat
    parameter: SREC
    horizons: $settings.follow_up
    population: ITTFL
    where: FEVFL
    groups: TRT01P
    subgroups: [AGEGR1, SITEGR1, REGION, COURSE, SCHIZ]
    overall: false
    figure: false

  subgroup-risks-per-protocol:
    module: efficacy
    kind: kaplan-meier
    section: 4.9.4
    title: Risk of symptomatic vivax recurrence in subgroups, per protocol
    parameter: SREC
    horizons: $settings.follow_up
    population: PPROTFL
    where: FEVFL
    groups: TRT01P
    subgroups: [AGEGR1, SITEGR1, REGION, COURSE, SCHIZ]
    overall: false
    figure: false

  subgroup-differences:
    module: efficacy
    kind: comparison
    section: 4.9.4
    title: Rate differences in subgroups, intention to treat
    dataset: adrate
    parameter: SREC
    horizons: $settings.follow_up
    population: ITTFL
    where: FEVFL
    measure: rate difference
    site: SITEGR1
    groups: TRT01P
    compare: [[$settings.arm_names.short, $settings.arm_names.long]]
    subgroups: [AGEGR1, SITEGR1, REGION, COURSE, SCHIZ]
    overall: false

  subgroup-differences-per-protocol:
    module: efficacy
    kind: comparison
    section: 4.9.4
    title: Rate differences in subgroups, per protocol
    dataset: adrate
    parameter: SREC
    horizons: $settings.follow_up
    population: PPROTFL
    where: FEVFL
    measure: rate difference
    site: SITEGR1
    groups: TRT01P
    compare: [[$settings.arm_names.short, $settings.arm_names.long]]
    subgroups: [AGEGR1, SITEGR1, REGION, COURSE, SCHIZ]
    overall: false

  subgroup-rate-ratios:
    module: efficacy
    kind: regression
    section: 4.9.4
    title: Rate ratios in subgroups, intention to treat
    dataset: adrate
    parameter: SREC
    horizons: $settings.follow_up
    population: ITTFL
    where: FEVFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups: [AGEGR1, SITEGR1, REGION, COURSE, SCHIZ]
    overall: false
    coefficients: false

  subgroup-rate-ratios-per-protocol:
    module: efficacy
    kind: regression
    section: 4.9.4
    title: Rate ratios in subgroups, per protocol
    dataset: adrate
    parameter: SREC
    horizons: $settings.follow_up
    population: PPROTFL
    where: FEVFL
    family: negative_binomial
    formula: TRT01P
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups: [AGEGR1, SITEGR1, REGION, COURSE, SCHIZ]
    overall: false
    coefficients: false

  subgroup-hazard-ratios:
    module: efficacy
    kind: regression
    section: 4.9.4
    title: Hazard ratios in subgroups, intention to treat
    dataset: adtte
    parameter: SREC
    horizons: $settings.follow_up
    population: ITTFL
    where: FEVFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups: [AGEGR1, SITEGR1, REGION, COURSE, SCHIZ]
    overall: false
    coefficients: false

  subgroup-hazard-ratios-per-protocol:
    module: efficacy
    kind: regression
    section: 4.9.4
    title: Hazard ratios in subgroups, per protocol
    dataset: adtte
    parameter: SREC
    horizons: $settings.follow_up
    population: PPROTFL
    where: FEVFL
    family: cox
    formula: TRT01P
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    subgroups: [AGEGR1, SITEGR1, REGION, COURSE, SCHIZ]
    overall: false
    coefficients: false

  # 4.10.1 Haemolysis
  severe-anaemia-risk:
    module: haematology
    kind: kaplan-meier
    section: 4.10.1.1
    topic: Haemolysis
    title: Risk of severe anaemia or transfusion
    parameter: TTSEVAN
    population: SAFFL
    groups: TRT01A
    at: $settings.follow_up

  acute-fall-risk:
    module: haematology
    kind: kaplan-meier
    section: 4.10.1.2
    topic: Haemolysis
    title: Risk of an acute fall in haemoglobin
    parameter: TTFALL
    population: SAFFL
    groups: TRT01A
    at: $settings.haemoglobin.fall_days

  severe-anaemia-hazard-ratios:
    module: haematology
    kind: regression
    section: 4.10.1.1
    title: Hazard ratios for severe anaemia or transfusion
    dataset: adtte
    parameter: TTSEVAN
    population: SAFFL
    family: cox
    formula: TRT01A
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
      - [$settings.arm_names.deficient, $settings.arm_names.control]
    coefficients: false

  acute-fall-hazard-ratios:
    module: haematology
    kind: regression
    section: 4.10.1.2
    title: Hazard ratios for an acute fall in haemoglobin
    dataset: adtte
    parameter: TTFALL
    population: SAFFL
    family: cox
    formula: TRT01A
    strata: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
      - [$settings.arm_names.deficient, $settings.arm_names.control]
    coefficients: false

  acute-falls-seen:
    module: haematology
    kind: proportion
    section: 4.10.1.2
    title: Acute falls in haemoglobin, whatever visits were missed
    dataset: adhem
    parameter: HBFALL5
    population: SAFFL
    groups: TRT01A

  haemoglobin-change:
    module: haematology
    kind: regression
    section: 4.10.1.3
    title: Change in haemoglobin in each arm (g/dL)
    dataset: adhb
    population: SAFFL
    where: CHANGEFL
    family: linear
    formula: factor(AVISITN) * TRT01A
    adjust: (1 + AVISITN | USUBJID)
    labels: {CHANGEFL: Baseline and days $settings.haemoglobin.early and $settings.haemoglobin.week}
    coefficients: false

  haemoglobin-change-compared:
    module: haematology
    kind: regression
    section: 4.10.1.3
    title: Differences between arms in the change in haemoglobin (g/dL)
    note: This is the model above, written so that its interaction terms are the comparisons.
    dataset: adhb
    population: SAFFL
    where: CHANGEFL
    family: linear
    formula:
      - To day $settings.haemoglobin.early: ARMEARLY + ARMWEEK
      - To day $settings.haemoglobin.week: ARMWEEK + ARMEARLY
    adjust: [TRT01A, factor(AVISITN), (1 + AVISITN | USUBJID)]
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
      - [$settings.arm_names.deficient, $settings.arm_names.control]
    labels: {CHANGEFL: Baseline and days $settings.haemoglobin.early and $settings.haemoglobin.week}
    coefficients: false

  haemoglobin-levels:
    module: haematology
    kind: summary
    section: 4.10.1.3
    title: Haemoglobin on days $settings.haemoglobin.early and $settings.haemoglobin.week
    dataset: adhem
    parameter: [HBEARLY, HBWEEK]
    population: SAFFL
    groups: TRT01A
    show: [interval, median, range]

  nadir:
    module: haematology
    kind: summary
    section: 4.10.1.4
    title: The haemoglobin nadir and its day
    dataset: adhem
    parameter: [HBNADIR, NADIRDAY]
    population: SAFFL
    groups: TRT01A
    show: [interval, median, range]

  area:
    module: haematology
    kind: summary
    section: 4.10.1.5
    title: Area under the normal haemoglobin
    dataset: adhem
    parameter: [AUCEARLY, AUCLATE, AUCALL]
    population: SAFFL
    groups: TRT01A
    show: [interval, median, range]

  nadir-compared:
    module: haematology
    kind: regression
    section: 4.10.1.4
    title: The haemoglobin nadir and its day, compared between arms
    dataset: adhem
    parameter: [HBNADIR, NADIRDAY]
    population: SAFFL
    family: linear
    formula: TRT01A
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  area-compared:
    module: haematology
    kind: regression
    section: 4.10.1.5
    title: Area under the normal haemoglobin, compared between arms
    dataset: adhem
    parameter: [AUCEARLY, AUCLATE, AUCALL]
    population: SAFFL
    family: linear
    formula: TRT01A
    adjust: SITEGR1
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    coefficients: false

  haemoglobin-over-time:
    module: haematology
    kind: over-time
    section: 4.10.1.5
    title: Haemoglobin over follow-up, to judge which day is normal
    dataset: adhb
    parameter: HGB
    population: SAFFL
    where: MISSED == 0
    groups: TRT01A
    day: AVISITN
    windows: $settings.haemoglobin_windows
    labels: {MISSED == 0: Measured values}

  # 4.10.2 Adverse events and adherence
  acute-vomiting:
    module: safety
    kind: proportion
    section: 4.10.2.1
    topic: Adverse events and adherence
    title: Vomiting within an hour of a dose
    dataset: adtol
    parameter: [VOMDOSE, VOMFIRST]
    population: SAFFL
    groups: TRT01A

  symptoms:
    module: safety
    kind: proportion
    section: 4.10.2.2
    topic: Adverse events and adherence
    title: Gastrointestinal symptoms
    dataset: adtol
    parameter: [NAUSEA, VOMITING, ABDPAIN, GI]
    population: SAFFL
    groups: TRT01A

  adherence:
    module: safety
    kind: proportion
    section: 4.10.2.4
    topic: Adverse events and adherence
    title: Completion of a full observed course
    dataset: adtol
    parameter: [ADHERE]
    population: SAFFL
    groups: TRT01A

  acute-vomiting-differences:
    module: safety
    kind: comparison
    section: 4.10.2.1
    title: Vomiting within an hour of a dose, compared between arms
    dataset: adtol
    parameter: [VOMDOSE, VOMFIRST]
    population: SAFFL
    measure: risk difference
    groups: TRT01A
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]

  symptoms-differences:
    module: safety
    kind: comparison
    section: 4.10.2.2
    title: Gastrointestinal symptoms, compared between arms
    dataset: adtol
    parameter: [NAUSEA, VOMITING, ABDPAIN, GI]
    population: SAFFL
    measure: risk difference
    groups: TRT01A
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]

  adherence-differences:
    module: safety
    kind: comparison
    section: 4.10.2.4
    title: Completion of a full observed course, compared between arms
    dataset: adtol
    parameter: [ADHERE]
    population: SAFFL
    measure: risk difference
    groups: TRT01A
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]

  adverse-events-$day:
    each: {day: $settings.adverse_events.days}
    module: safety
    kind: proportion
    section: 4.10.2.3
    title: Adverse events within $day days of treatment
    dataset: adae
    population: AEFL
    where: TRTEMFL and BLINDFL and ONSET <= $day
    outcome:
      - Any event: "true"
      - Related event: RELATED
      - Unrelated event: not RELATED
      - Severe event: contains(SEVERITY, 'SEVERE', 'LIFE', 'FATAL')
      - Serious event: SERIOUS
      - Related serious event: SERIOUS and RELATED
      - Unrelated serious event: SERIOUS and not RELATED
    groups: TRT01A
    absent: "no"
    figure: false

  adverse-event-differences-$day:
    each: {day: $settings.adverse_events.days}
    module: safety
    kind: comparison
    section: 4.10.2.3
    title: Adverse events within $day days, compared between arms
    dataset: adae
    population: AEFL
    where: TRTEMFL and BLINDFL and ONSET <= $day
    measure: risk difference
    outcome:
      - Any event: "true"
      - Related event: RELATED
      - Unrelated event: not RELATED
      - Severe event: contains(SEVERITY, 'SEVERE', 'LIFE', 'FATAL')
      - Serious event: SERIOUS
      - Related serious event: SERIOUS and RELATED
      - Unrelated serious event: SERIOUS and not RELATED
    groups: TRT01A
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]
    absent: "no"

  event-rates:
    module: safety
    kind: rate
    section: 4.10.2.3
    title: Incidence of adverse and serious events over the study
    dataset: adhem
    parameter: [NAE, NSAE]
    population: AEFL
    groups: TRT01A
    days: SAFDAYS
    per: 100

  event-rate-ratios:
    module: safety
    kind: comparison
    section: 4.10.2.3
    title: Rate ratios for adverse and serious events
    dataset: adhem
    parameter: [NAE, NSAE]
    population: AEFL
    measure: rate ratio
    site: SITEGR1
    groups: TRT01A
    days: SAFDAYS
    compare:
      - [$settings.arm_names.short, $settings.arm_names.long]
      - [$settings.arm_names.short, $settings.arm_names.control]
      - [$settings.arm_names.long, $settings.arm_names.control]

  # 4.11 Pharmacokinetics
  chloroquine:
    module: efficacy
    kind: summary
    section: 4.11.1
    topic: Pharmacokinetics
    title: Chloroquine on day 7 and at recurrence (ng/mL)
    dataset: adpk
    parameter: [CQ7, CQREC]
    population: PKFL
    where: has(SCHIZ, 'CHLOROQUINE')
    groups: FAILURE
    total: true
    show: [interval, median, range]

  chloroquine-compared:
    module: efficacy
    kind: comparison
    section: 4.11.1
    title: Chloroquine on day 7 in those with and without a recurrence (ng/mL)
    dataset: adpk
    parameter: CQ7
    population: PKFL
    where: has(SCHIZ, 'CHLOROQUINE')
    measure: mean difference
    groups: FAILURE
    compare: [[Recurrence, No recurrence]]

  chloroquine-at-recurrence:
    module: efficacy
    kind: proportion
    section: 4.11.1
    title: Chloroquine in the blood at recurrence
    note: A recurrence despite an adequate concentration suggests resistant parasites.
    dataset: adpk
    parameter: CQREC
    population: PKFL
    where: has(SCHIZ, 'CHLOROQUINE') and FAILURE == 'Recurrence'
    outcome:
      - Any chloroquine: not BLQFL
      - No chloroquine: BLQFL
      - $settings.concentrations.adequate_chloroquine ng/mL or more: >-
          AVAL >= $settings.concentrations.adequate_chloroquine
      - Under $settings.concentrations.adequate_chloroquine ng/mL: >-
          AVAL < $settings.concentrations.adequate_chloroquine

  carboxyprimaquine:
    module: efficacy
    kind: summary
    section: "4.11.2"
    title: Carboxyprimaquine after 7 and 14 days (ng/mL)
    dataset: adpk
    parameter: [CPQ7, CPQ14]
    variables: [AVAL, Below the limit of quantification: BLQFL == 'Y']
    population: PKFL
    groups: TRT01A
    show: [interval, median, range]
    figure: true

  carboxyprimaquine-curve:
    module: efficacy
    kind: over-time
    section: "4.11.2"
    title: Carboxyprimaquine over the course (ng/mL)
    dataset: adpc
    parameter: CPQ
    day: ASTDAY
    windows: $settings.concentrations.curve
    statistic: median
    population: PKFL
    groups: TRT01A

  concentration-and-cure:
    module: efficacy
    kind: regression
    family: logistic
    section: "4.11.2"
    title: Odds of radical cure, per 100 ng/mL of carboxyprimaquine
    outcome: CURED
    formula: [Day 7: CPQ7, Day 14: CPQ14]
    adjust: SITEGR1
    per: 100
    coefficients: false
    population: PKFL
    subgroups: [{by: TRT01A, where: ITTFL and PQDAYS > 0, label: Given primaquine}]

# Lists that must cover every value in the data, and names that a study may rightly lack.
lists:
  planned-arms: {from: DM, of: "coalesce(ARM, ARMCD)", complete: true}
  actual-arms: {from: DM, of: "coalesce(ACTARM, ACTARMCD)", complete: true}
  screening: {from: DM, of: [ARM, ARMNRS], may_be_absent: [SCREEN FAIL, SCREEN FAILURE]}
  dispositions:
    from: DS
    of: [DSDECOD, DSCAT]
    may_be_absent: [SCREEN FAIL, MILESTONE, RANDOMI, INELIGIB, PROTOCOL VIOLATION]
  genotypes: {from: PF, of: [PFGENRI, PARAMCD, AVALC], may_be_absent: [CYP2D6, INTP, RECRUDESCENCE, REINFECTION]}
  procedures: {from: PR, of: PRTRT, may_be_absent: TRANSFUSION}
  concentrations: {from: PC, of: AVALC, may_be_absent: BLQ}

report:
  main:
    - consort
    - baseline-intention-to-treat
    - primary
    - {analysis: primary-per-protocol, show: table, summary: true}
    - {analysis: primary-rates, show: table, summary: true}
    - risks-symptomatic-vivax
    - {analysis: rate-ratios-symptomatic-vivax, show: table}
    - {analysis: haemoglobin-over-time, show: figure}
    - {analysis: adverse-events-42, show: table}
