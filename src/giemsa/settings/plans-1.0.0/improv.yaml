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
recurrence: {smear_cover_days: null}

settings:
  # As DM.ARM has them. The G6PD-deficient arm is not randomised.
  arms: {short: PQ7, long: PQ14, control: Placebo, deficient: PQ weekly}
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
    visits: [{day: 28, window: [25, 31]}, {day: 42, window: [39, 45]}]
  clearance: {days: [1, 2, 3], last_day: 3, afebrile_days: 2}
  markers: [MS1, MS2, MS4, MS5, MS6, MS8, MS10, MS12, MS16, MS20, MSP1, MSP1F3, MSP3, PV3.27, PV3.502]
  # A visit is a day, or [day, first, last].
  visits: [
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, [14, 14, 17], [21, 18, 24], [28, 25, 31], [42, 39, 45],
    &m2 [60, 46, 75], &m3 [90, 76, 105], &m4 [120, 106, 135], &m5 [150, 136, 165],
    &m6 [180, 166, 195], &m7 [210, 196, 225], &m8 [240, 226, 255], &m9 [270, 256, 285],
    &m10 [300, 286, 315], &m11 [330, 316, 345], &m12 [365, 346, 380],
  ]
  haemoglobin_windows: [
    0, 3, 7, [14, 11, 17], [21, 18, 24], [28, 25, 31], [42, 39, 45],
    *m2, *m3, *m4, *m5, *m6, *m7, *m8, *m9, *m10, *m11, *m12,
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
      - where: TRT01P != '$settings.arms.deficient'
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
      - {where: present(DOSEOK), reason: Total dose not known}
      - {where: DOSEOK, reason: Wrong total dose}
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

analyses:
  flow-efficacy:
    kind: flow
    section: "3.4.1"
    topic: Populations
    title: The intention-to-treat and per-protocol populations
    population: PPROTFL
    allocated: ITTFL
    groups: TRT01P
  flow-$p.name:
    each:
      p: [{name: safety, flag: SAFFL, at: 2}, {name: pharmacokinetic, flag: PKFL, at: 3}]
    kind: flow
    section: 3.4.$p.at
    title: The $p.name population
    population: $p.flag
    allocated: $p.flag
    groups: TRT01A

  rates-by-site:
    kind: rate
    section: "4.1"
    topic: Sites
    title: Incidence of symptomatic vivax recurrence at each site
    parameter: &primary SREC$settings.follow_up
    population: FEVFL
    groups: [SITEGR1, TRT01P]
  pooling:
    <<: &ratio
      kind: regression
      family: negative_binomial
      dataset: adrate
      formula: TRT01P
      adjust: SITEGR1
      coefficients: false
      compare: &pairs
        - &main [$settings.arms.short, $settings.arms.long]
        - &short [$settings.arms.short, $settings.arms.control]
        - &long [$settings.arms.long, $settings.arms.control]
    section: "4.2"
    title: Whether the effect of treatment differs between sites
    parameter: *primary
    population: FEVFL
    formula: TRT01P * SITEGR1
    adjust: []
  heterogeneity:
    <<: &difference
      kind: comparison
      measure: rate difference
      dataset: adrate
      parameter: *primary
      groups: TRT01P
      compare: *pairs
      site: SITEGR1
    section: "4.3"
    title: Differences in the incidence of symptomatic vivax recurrence, by site
    population: FEVFL
    by_site: true
    substantial: $settings.substantial_i2

  consort:
    kind: flow
    section: "4.4"
    topic: Baseline and follow-up
    title: Screening, randomisation and follow-up (CONSORT)
    population: ITTFL
    allocated: ITTFL
    groups: TRT01P
    variables: [End of study: EOSREAS]
  discontinuation:
    kind: summary
    section: "4.4"
    title: Completion and reasons for discontinuing
    <<: &enrolled {population: ASSIGNFL, groups: TRT01P, total: true}
    variables: [EOSREAS, Switched to open primaquine: present(OPENDAY)]
  attendance:
    kind: over-time
    section: "4.4"
    title: Attendance at scheduled visits
    <<: *enrolled
    dataset: advisit
    parameter: ATTEND
    value: MISSED == 0
    day: AVISITN
    statistic: proportion
    windows: $settings.visits
    labels: {MISSED == 0: Attended}
  demographics:
    kind: summary
    section: "4.4.1"
    title: Demographic characteristics
    <<: *enrolled
    variables: [SEX, AAGE, AGEGR1, WEIGHTBL, WGTGR1]
    show: [median, range]
  disease:
    kind: summary
    section: "4.4.2"
    title: Disease at baseline
    <<: *enrolled
    variables: [PARABL, GAMBL, TEMPBL, No fever measured: FEVERBL == 0, PULSEBL, HBBL]
    geometric: [PARABL, GAMBL]
    show: [median, range]
  signs-and-symptoms:
    kind: proportion
    section: "4.4.2"
    title: Signs and symptoms on day 0
    <<: *enrolled
    dataset: adsym
    parameter: [WEAK, HEAD, ANOREX, NAUS, VOMIT, PAIN, DIARR, CONVULS, DEHYD, ICTER, SWEAT, CHILLS, SKIN]
    figure: false
  medication-$m.name:
    each:
      m:
        - {name: prior, flag: PRIORFL}
        - {name: concomitant, flag: CONCOMFL}
        - {name: post-treatment, flag: POSTFL}
    kind: events
    section: "4.4.3"
    title: Patients with $m.name medication
    <<: *enrolled
    dataset: adcm
    where: $m.flag
    by: AVALC
    figure: false

  prophylaxis-rates$e.name:
    each:
      e: &rates
        - {code: SREC, name: -symptomatic-vivax, only: FEVFL, what: symptomatic vivax, at: 1}
        - {code: REC, name: -vivax, only: null, what: vivax, at: 2}
        - {code: SANY, name: -symptomatic-any, only: FEVFL, what: symptomatic malaria, at: 5}
        - {code: ANY, name: -any, only: null, what: any parasitaemia, at: 6}
    kind: rate
    section: "4.5.1.1"
    topic: Incidence, prophylaxis and risk
    title: Incidence of $e.what, under three assumptions about prophylaxis
    parameter: &prophylaxis ["${e.code}P1", "${e.code}P2", "${e.code}P3"]
    population: ITTFL
    where: $e.only
    groups: TRT01P
  prophylaxis-differences:
    <<: *difference
    section: "4.5.1.1"
    title: The primary comparison, under three assumptions about prophylaxis
    parameter: [SRECP1, SRECP2, SRECP3]
    population: FEVFL
    compare: [*main]
    margin: $settings.margin
  prophylaxis-ratios$e.name:
    each: {e: *rates}
    <<: *ratio
    section: "4.5.1.1"
    title: Rate ratios for $e.what, under three assumptions about prophylaxis
    parameter: *prophylaxis
    population: ITTFL
    where: $e.only
  positive-films:
    kind: rate
    section: "4.5.1.1"
    title: Positive blood films $settings.films_after_days days or more after treatment
    parameter: [FILMS, ANYFILMS]
    population: ITTFL
    groups: TRT01P
  risk-by-site:
    kind: kaplan-meier
    section: "4.5.1.2"
    title: Risk of any vivax recurrence at each site
    parameter: REC$settings.follow_up
    at: $settings.follow_up
    population: ITTFL
    groups: [SITEGR1, TRT01P]
    panels: true
  efficacy-by-schizontocide-$v.day:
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

  primary$p.name:
    each:
      p: &populations
        - {name: "", flag: ITTFL, label: intention to treat}
        - {name: -per-protocol, flag: PPROTFL, label: per protocol}
    <<: *difference
    section: "4.6.1"
    topic: Primary analysis
    title: Non-inferiority of the short course for symptomatic vivax recurrence, $p.label
    population: $p.flag
    where: FEVFL
    compare: [*main]
    margin: $settings.margin
    by_site: true
    substantial: $settings.substantial_i2
  primary-sensitivity$p.name:
    each: {p: *populations}
    <<: *difference
    section: "4.6.1"
    title: Sensitivity analyses of the primary comparison, $p.label
    parameter: [*primary, SRECE]
    population: $p.flag
    where: FEVFL
    compare: [*main]
    margin: $settings.margin
    subgroups: &late [{label: Without $settings.open_label.early.name, where: not EARLYFL}]
  primary-rates$p.name:
    each: {p: *populations}
    kind: rate
    section: "4.6.1"
    title: Incidence of symptomatic vivax recurrence, $p.label
    parameter: [*primary, SRECE]
    population: $p.flag
    where: FEVFL
    groups: TRT01P
    subgroups: *late

  rates$e.name$p.name:
    each: {e: *rates, p: *populations}
    <<: &each_rate
      section: 4.7.$e.at
      parameter: [$e.code$settings.follow_up, "${e.code}E"]
      population: $p.flag
      where: $e.only
      subgroups: *late
    kind: rate
    topic: Secondary analyses of radical cure
    title: Incidence of $e.what, $p.label
    groups: TRT01P
  rate-ratios$e.name$p.name:
    each: {e: *rates, p: *populations}
    <<: [*ratio, *each_rate]
    title: Rate ratios for $e.what, $p.label
  risks$e.name$p.name:
    each: &risks
      e:
        - {code: SREC, name: -symptomatic-vivax, only: FEVFL, what: symptomatic vivax, at: 3}
        - {code: REC, name: -vivax, only: null, what: vivax, at: 4}
        - {code: SANY, name: -symptomatic-any, only: FEVFL, what: symptomatic malaria, at: 7}
        - {code: ANY, name: -any, only: null, what: any parasitaemia, at: 8}
      p: *populations
    <<: &each_risk
      {section: 4.7.$e.at, parameter: $e.code$settings.follow_up, population: $p.flag, where: $e.only}
    kind: kaplan-meier
    title: Risk of $e.what, $p.label
    at: $settings.follow_up
    groups: TRT01P
  hazard-ratios$e.name$p.name:
    each: *risks
    <<:
      - &cox
        kind: regression
        family: cox
        dataset: adtte
        formula: TRT01P
        strata: SITEGR1
        compare: *pairs
        coefficients: false
      - *each_risk
    title: Hazard ratios for $e.what, $p.label

  early-risks$e.name-$v.day:
    each: &early
      e:
        - {code: REC, name: "", in: ITTFL, what: vivax recurrence, at: 1}
        - {code: PCR, name: -pcr, in: PCRFL, what: PCR-adjusted vivax recurrence, at: 2}
      v: $settings.early_efficacy.visits
    <<: &each_early {section: 4.8.$e.at, parameter: $e.code$v.day, population: $e.in}
    kind: kaplan-meier
    topic: Schizontocidal efficacy
    title: Risk of $e.what by day $v.day
    subgroups: &chloroquine_only [{label: Given chloroquine, where: SCHIZ == 'CHLOROQUINE'}]
    at: $v.day
    groups: TRT01P
  early-hazard-ratios$e.name-$v.day:
    each: *early
    <<: [*cox, *each_early]
    title: Hazard ratios for $e.what by day $v.day
    subgroups: *chloroquine_only
  clearance-$c.name:
    each:
      c:
        - {name: vivax, code: PV, at: 3, what: Vivax parasitaemia after enrolment}
        - {name: fever, code: FEV, at: 4, what: Fever after enrolment}
        - {name: afebrile, code: AFEB, at: 4, what: Lasting clearance of fever after enrolment}
        - {name: falciparum, code: PF, at: 5, what: Parasitaemia after treatment for falciparum}
        - {name: falciparum-fever, code: PFFEV, at: 6, what: Fever after treatment for falciparum}
        - {name: falciparum-afebrile, code: PFAFEB, at: 6, what: Lasting clearance of falciparum fever}
    kind: proportion
    section: 4.8.$c.at
    title: $c.what
    note: Those counted as missing did not have it on the first day, or have no answer.
    dataset: adclr
    parameter: $c.code
    horizons: $settings.clearance.days
    population: ITTFL
    groups: TRT01P
    total: true

  risk-of-$e.name:
    each: &crossing
      e:
        - {code: PFAFTPV, name: falciparum, what: falciparum after vivax, only: null, at: 1}
        - {code: PVAFTPF, name: vivax-again, what: vivax after falciparum, only: present(PFDAY), at: 2}
    <<: &each_crossing {section: 4.9.$e.at, parameter: $e.code, population: ITTFL, where: $e.only}
    kind: kaplan-meier
    topic: Additional analyses
    title: Risk of $e.what
    groups: TRT01P
  hazard-ratios-$e.name:
    each: *crossing
    <<: [*cox, *each_crossing]
    title: Hazard ratios for $e.what
    compare: [*short, *long]
  control-rates:
    <<: &control
      section: "4.9.3"
      parameter: *primary
      population: FEVFL
      where: TRT01P == '$settings.arms.control'
    kind: rate
    title: Incidence of symptomatic vivax recurrence in the control arm
    groups: SITEGR1
    total: true
    subgroups: [{label: By region, groups: REGION}]
  control-ratios:
    <<: [*control, *ratio]
    title: Sites and regions compared, in the control arm
    formula: [Sites: SITEGR1, Regions: REGION]
    adjust: []
    compare: all
  subgroup-$a.name$p.name:
    each:
      a:
        - {name: rates, kind: rate, what: Incidence}
        - {name: risks, kind: kaplan-meier, what: Risk}
      p: *populations
    <<: &subgroups
      section: "4.9.4"
      parameter: SREC
      horizons: $settings.follow_up
      population: $p.flag
      where: FEVFL
      overall: false
      subgroups: [AGEGR1, SITEGR1, REGION, COURSE, SCHIZ]
    kind: $a.kind
    title: $a.what of symptomatic vivax recurrence in subgroups, $p.label
    groups: TRT01P
    figure: false
  subgroup-differences$p.name:
    each: {p: *populations}
    <<: [*subgroups, *difference]
    title: Rate differences in subgroups, $p.label
    compare: [*main]
  subgroup-rate-ratios$p.name:
    each: {p: *populations}
    <<: [*subgroups, *ratio]
    title: Rate ratios in subgroups, $p.label
    compare: [*short, *long]
  subgroup-hazard-ratios$p.name:
    each: {p: *populations}
    <<: [*subgroups, *cox]
    title: Hazard ratios in subgroups, $p.label

  $e.name-risk:
    each: &haemolysis
      e:
        - {code: TTSEVAN, name: severe-anaemia, what: severe anaemia or transfusion, at: 1, by: $settings.follow_up}
        - {code: TTFALL, name: acute-fall, what: an acute fall in haemoglobin, at: 2, by: $settings.haemoglobin.fall_days}
    kind: kaplan-meier
    section: 4.10.1.$e.at
    topic: Haemolysis
    title: Risk of $e.what
    parameter: $e.code
    at: $e.by
    population: SAFFL
    groups: TRT01A
  $e.name-hazard-ratios:
    each: *haemolysis
    <<: *cox
    section: 4.10.1.$e.at
    title: Hazard ratios for $e.what
    parameter: $e.code
    population: SAFFL
    formula: TRT01A
    compare: &safety_pairs [*main, *short, *long, [$settings.arms.deficient, $settings.arms.control]]
  acute-falls-seen:
    kind: proportion
    section: "4.10.1.2"
    title: Acute falls in haemoglobin, whatever visits were missed
    dataset: adhem
    parameter: HBFALL5
    <<: &treated {population: SAFFL, groups: TRT01A}
  haemoglobin-change:
    <<: &mixed
      kind: regression
      section: "4.10.1.3"
      family: linear
      dataset: adhb
      population: SAFFL
      where: MISSED == 0 and AVISITN in [0, $settings.haemoglobin.early, $settings.haemoglobin.week]
      labels:
        MISSED == 0 and AVISITN in [0, $settings.haemoglobin.early, $settings.haemoglobin.week]: >-
          Baseline and days $settings.haemoglobin.early and $settings.haemoglobin.week
      coefficients: false
    title: Change in haemoglobin in each arm (g/dL)
    formula: factor(AVISITN) * TRT01A
    adjust: (1 + AVISITN | USUBJID)
  haemoglobin-change-compared:
    <<: *mixed
    title: Differences between arms in the change in haemoglobin (g/dL)
    note: This is the model above, written so that its interaction terms are the comparisons.
    formula:
      - To day $settings.haemoglobin.early: ARMEARLY + ARMWEEK
      - To day $settings.haemoglobin.week: ARMWEEK + ARMEARLY
    adjust: [TRT01A, factor(AVISITN), (1 + AVISITN | USUBJID)]
    compare: *safety_pairs
  $h.name:
    each: &haemoglobin
      h:
        - {name: haemoglobin-levels, at: 3, what: Haemoglobin in the first week, codes: [HBEARLY, HBWEEK]}
        - &nadir {name: nadir, at: 4, what: The haemoglobin nadir and its day, codes: [HBNADIR, NADIRDAY]}
        - &area {name: area, at: 5, what: Area under the normal haemoglobin, codes: [AUCEARLY, AUCLATE, AUCALL]}
    kind: summary
    section: 4.10.1.$h.at
    title: $h.what
    dataset: adhem
    parameter: $h.codes
    <<: *treated
    show: [interval, median, range]
  $h.name-compared:
    each: {h: [*nadir, *area]}
    kind: regression
    family: linear
    section: 4.10.1.$h.at
    title: $h.what, compared between arms
    dataset: adhem
    parameter: $h.codes
    population: SAFFL
    formula: TRT01A
    adjust: SITEGR1
    compare: *pairs
    coefficients: false
  haemoglobin-over-time:
    kind: over-time
    section: "4.10.1.5"
    title: Haemoglobin over the year, to judge which day is normal
    dataset: adhb
    parameter: HGB
    where: MISSED == 0
    labels: {MISSED == 0: Measured values}
    day: AVISITN
    windows: $settings.haemoglobin_windows
    <<: *treated

  $t.name:
    each: &tolerability
      t:
        - {name: acute-vomiting, at: 1, what: Vomiting within an hour of a dose, codes: [VOMDOSE, VOMFIRST]}
        - {name: symptoms, at: 2, what: Gastrointestinal symptoms, codes: [NAUSEA, VOMITING, ABDPAIN, GI]}
        - {name: adherence, at: 4, what: Completion of a full observed course, codes: [ADHERE]}
    <<: &each_tolerability
      {section: 4.10.2.$t.at, dataset: adtol, parameter: $t.codes, population: SAFFL, groups: TRT01A}
    kind: proportion
    topic: Adverse events and adherence
    title: $t.what
  $t.name-differences:
    each: *tolerability
    <<: [*each_tolerability, &risk_difference {kind: comparison, measure: risk difference, compare: *pairs}]
    title: $t.what, compared between arms
  adverse-events-$day:
    each: {day: $settings.adverse_events.days}
    <<: &events
      section: "4.10.2.3"
      dataset: adae
      population: AEFL
      where: TRTEMFL and BLINDFL and ONSET <= $day
      groups: TRT01A
      absent: "no"
      outcome:
        - Any event: "true"
        - Related event: RELATED
        - Unrelated event: not RELATED
        - Severe event: contains(SEVERITY, 'SEVERE', 'LIFE', 'FATAL')
        - Serious event: AESER == 'Y'
        - Related serious event: AESER == 'Y' and RELATED
        - Unrelated serious event: AESER == 'Y' and not RELATED
    kind: proportion
    title: Adverse events within $day days of treatment
    figure: false
  adverse-event-differences-$day:
    each: {day: $settings.adverse_events.days}
    <<: [*events, *risk_difference]
    title: Adverse events within $day days, compared between arms
  event-rates:
    <<: &event_rates
      section: "4.10.2.3"
      dataset: adhem
      parameter: [NAE, NSAE]
      days: SAFDAYS
      population: AEFL
      groups: TRT01A
    kind: rate
    title: Incidence of adverse and serious events over the study
    per: 100
  event-rate-ratios:
    <<: *event_rates
    kind: comparison
    measure: rate ratio
    title: Rate ratios for adverse and serious events
    compare: *pairs
    site: SITEGR1

  chloroquine:
    kind: summary
    section: "4.11.1"
    topic: Pharmacokinetics
    title: Chloroquine on day 7 and at recurrence (ng/mL)
    <<: &chloroquine {dataset: adpk, population: PKFL, where: "has(SCHIZ, 'CHLOROQUINE')"}
    parameter: [CQ7, CQREC]
    groups: FAILURE
    total: true
    show: [interval, median, range]
  chloroquine-compared:
    kind: comparison
    measure: mean difference
    section: "4.11.1"
    title: Chloroquine on day 7 in those with and without a recurrence (ng/mL)
    <<: *chloroquine
    parameter: CQ7
    groups: FAILURE
    compare: [[Recurrence, No recurrence]]
  chloroquine-at-recurrence:
    kind: proportion
    section: "4.11.1"
    title: Chloroquine in the blood at recurrence
    note: A recurrence despite an adequate concentration suggests resistant parasites.
    <<: *chloroquine
    where: has(SCHIZ, 'CHLOROQUINE') and FAILURE == 'Recurrence'
    parameter: CQREC
    outcome:
      - Any chloroquine: not BLQFL
      - No chloroquine: BLQFL
      - $settings.concentrations.adequate_chloroquine ng/mL or more: AVAL >= $settings.concentrations.adequate_chloroquine
      - Under $settings.concentrations.adequate_chloroquine ng/mL: AVAL < $settings.concentrations.adequate_chloroquine
  carboxyprimaquine:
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
