format: 1
title: RTS,S/AS01E long-term extension (MALARIA-076)
description: >-
  Version 3.1 of the statistical analysis plan for MALARIA-076, the open extension of the phase III
  trial MALARIA-055 of the RTS,S/AS01E vaccine against falciparum malaria.
extends: [core, parts/rtss-definitions]
drop: [analyses]
demo: {design: vaccine-trial, subjects: 3000}

limits:
  WEIGHT: {possible: [1, 120]}
  TEMP: {possible: [34, 42]}
  HGB: {possible: [1, 30], usual: [4, 20]}
  PARASITE: {possible: [0, 2000000], usual: [0, 500000]}
  GLUC: {possible: [0, null]}
  LACTICAC: {possible: [0, null]}
  ANTICS: {possible: [0, null]}
fever:
  thresholds: {axillary: 37.5, unstated: 37.5, oral: 38.0, tympanic: 38.0, rectal: 38.0}
  history_days: 1
terms:
  symptoms:
    PROSTRATION: [PROSTRATE, UNABLE TO STAND, UNABLE TO SIT, UNABLE TO SUCK]
    RESPIRATORY DISTRESS: [LOWER CHEST WALL INDRAWING, CHEST INDRAWING, DEEP BREATHING, ABNORMALLY DEEP BREATHING]
    REPEATED SEIZURES: [MULTIPLE SEIZURES, MULTIPLE CONVULSIONS, SEIZURES 2 OR MORE, 2 OR MORE SEIZURES, TWO OR MORE SEIZURES]
  tests:
    ANTICS:
      label: Anti-CS antibodies
      domain: IS
      unit: EU/mL
      also: [ANTICSP, CSAB, CSIGG]
      units: {EL.U/mL: 1, ELU/mL: 1, ELISA unit/mL: 1}
      qualitative: true

settings:
  # How the export codes things. docs/plans/rtss-extension.md shows the layout.
  # `centres`, `judged_malaria`, `pimd_mark` and `xray.where` are whole filters.
  centres: "true"
  arms: {R3R: [R3R], R3C: [R3C], C3C: [C3C]}
  visits: {column: VISITNUM, dose_4: 22, month_20: 22, visit_34: 34, visit_38: 38, visit_41: 41, visit_43: 43, visit_45: 45}
  phases:
    column: DSSCAT
    month_20: [MONTH 20]
    primary: [MAL-055]
    extension: [MAL-055 EXTENSION]
    mal_076: [MAL-076]
  disposition:
    consent: [INFORMED CONSENT OBTAINED]
    completed: [COMPLETED]
    death: [DEATH]
    not_approached: [NOT APPROACHED]
    not_eligible: [SCREEN FAILURE]
    not_conclusions: [PROTOCOL MILESTONE, OTHER EVENT]
  encounters:
    outpatient: [OUTPATIENT VISIT]
    admission: [HOSPITALIZATION, HOSPITALISATION, HOSPITAL ADMISSION]
    not_medical: [PLANNED, ELECTIVE SURGERY, TRAUMA]
    judged_malaria: HOINDC in ['MALARIA', 'FALCIPARUM MALARIA', 'CEREBRAL MALARIA']
  parasites: {species: [FALCIPARUM], for_cases: [MICROSCOPY, RAPID TEST], for_prevalence: [MICROSCOPY]}
  blantyre: {from: VS, tests: [BLANTYRE], at_most: 2}
  events:
    malaria: [MALARIA, PLASMODIUM FALCIPARUM INFECTION, CEREBRAL MALARIA]
    cerebral: [CEREBRAL MALARIA]
    fatal: [FATAL]
    pimd_mark: AESCAT == 'PIMD'
    pimd: []
    meningitis: [
      MENINGITIS, MENINGITIS ASEPTIC, MENINGITIS BACTERIAL, MENINGITIS CANDIDA, MENINGITIS CRYPTOCOCCAL,
      MENINGITIS ENTEROCOCCAL, MENINGITIS ENTEROVIRAL, MENINGITIS FUNGAL, MENINGITIS HAEMOPHILUS,
      MENINGITIS HERPES, MENINGITIS HISTOPLASMA, MENINGITIS LEPTOSPIRAL, MENINGITIS LISTERIA,
      MENINGITIS MENINGOCOCCAL, MENINGITIS MUMPS, MENINGITIS NEONATAL, MENINGITIS PNEUMOCOCCAL,
      MENINGITIS SALMONELLA, MENINGITIS STAPHYLOCOCCAL, MENINGITIS TOXOPLASMA, MENINGITIS TRYPANOSOMAL,
      MENINGITIS TUBERCULOUS, MENINGITIS VIRAL, NEUROSYPHILIS, CEREBRAL SARCOIDOSIS,
    ]

  # The plan's numbers.
  year_days: 365.25
  month_days: 30.4
  years:
    F: {first: 2014-01-01, last: 2014-12-31}
    G: {first: 2015-01-01, last: 2015-12-31}
    H: {first: 2016-01-01, last: 2016-12-31}
  breakdown: {months: 6, days: 182.4}
  days_before_admission: 1
  days_after_admission: 3
  markers: {seizures: 2, seizure_hours: -24, glucose_below: 2.2, base_excess_at_most: -10, lactate_from: 5, haemoglobin_below: 5}
  exclusions:
    apply: true
    for_cerebral: false
    csf: [CEREBROSPINAL FLUID, CSF]
    csf_under_years: 3
    xray: {from: RE, where: "RETESTCD == 'CXR' and present(AVALC)"}
  anaemia_below: {moderate: 8, severe: 5}
  serology: {cut_off: 0.5, below: ["<", NEG, BLQ]}

  # Where the plan is silent.
  under_months: {infants: 4, children: 24}
  clinical: {apart_days: 14, parasite_days: [0, 0], fever_hours: -24}
  admissions_apart_days: 0
  reports_without_admission: true
  late_deaths_in_whole_period: false

  periods: [A, B, C, D, E, F, G, H]
  by_age_and_site: [AGECAT, {by: [AGECAT, SITEID]}]

doubts:
  blank-seriousness:
    about: [adae.AESER, adae.MALARFL]
    where: UNSUREFL
    says: with an event that was not counted because its seriousness was not recorded

analyses:
  # 6.1 Demography
  flow-mal-055:
    module: patients
    kind: flow
    section: "6.1"
    topic: Demography
    title: Flow of subjects through MAL-055
    population: ITTFL
    groups: VACCINE
    allocated: ITTFL
    variables: [V34STAT, {Consented to the extension: present(CONEXTDT)}, V38STAT, OPEN55FL]
    subgroups: $settings.by_age_and_site
    labels: {SITEID: Site}

  flow-mal-076:
    module: patients
    kind: flow
    section: "6.1"
    title: Flow of subjects into and through MAL-076
    population: CONSFL
    groups: VACCINE
    allocated: ITTFL
    variables: [V41STAT, V43STAT, V45STAT, OPEN76FL]
    subgroups: $settings.by_age_and_site
    labels: {SITEID: Site}

  baseline-mal-055:
    module: patients
    kind: summary
    section: "6.1"
    title: Characteristics, sites and follow-up of the subjects enrolled in MAL-055
    population: ITTFL
    groups: VACCINE
    total: true
    variables: [AGEM0, SEX, SITEID, FUALL]
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}

  baseline-mal-076:
    module: patients
    kind: summary
    section: "6.1"
    title: Characteristics, sites and follow-up of the subjects enrolled in MAL-076
    population: CONSFL
    groups: VACCINE
    total: true
    variables: [AGEM0, AGEJAN14, SEX, SITEID, FU76, FURETRO, FUPROSP]
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}

  baseline-period-$period:
    each: {period: $settings.periods}
    module: patients
    kind: summary
    section: "6.1"
    title: Characteristics of the subjects at risk in period $period
    population: PER${period}FL
    groups: VACCINE
    total: true
    variables: [AGEM0, SEX]
    show: [median]
    subgroups: AGECAT
    overall: false

  # 6.2.2 and 6.2.3 All episodes of severe and clinical malaria
  incidence-SEVERE1:
    module: efficacy
    kind: rate
    section: 6.2.2
    topic: Efficacy
    title: Incidence of severe malaria, definition 1
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    where: PDAYS > 0
    episodes: SEVERE1
    groups: VACCINE
    year: $settings.year_days
    per: 1000
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  incidence-SEVERE2:
    module: efficacy
    kind: rate
    section: 6.2.2
    topic: Efficacy
    title: Incidence of severe malaria, definition 2
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    where: PDAYS > 0
    episodes: SEVERE2
    groups: VACCINE
    year: $settings.year_days
    per: 1000
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  incidence-CLINICAL:
    module: efficacy
    kind: rate
    section: 6.2.3
    topic: Efficacy
    title: Incidence of clinical malaria
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    where: PDAYS > 0
    episodes: CLINICAL
    groups: VACCINE
    year: $settings.year_days
    per: 1
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  efficacy-SEVERE1:
    module: efficacy
    kind: comparison
    section: 6.2.2
    title: Efficacy against all episodes of severe malaria, definition 1
    primary: true
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    measure: rate ratio
    model: negative_binomial_mixed
    outcome: SEVERE1
    groups: VACCINE
    reference: C3C
    efficacy: true
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}

  efficacy-SEVERE2:
    module: efficacy
    kind: comparison
    section: 6.2.2
    title: Efficacy against all episodes of severe malaria, definition 2
    primary: true
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    measure: rate ratio
    model: negative_binomial_mixed
    outcome: SEVERE2
    groups: VACCINE
    reference: C3C
    efficacy: true
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}

  efficacy-CLINICAL:
    module: efficacy
    kind: comparison
    section: 6.2.3
    title: Efficacy against all episodes of clinical malaria
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    measure: rate ratio
    model: negative_binomial_mixed
    outcome: CLINICAL
    groups: VACCINE
    reference: C3C
    efficacy: true
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}

  six-monthly-incidence-SEVERE1:
    module: efficacy
    kind: rate
    section: 6.2.2
    title: >-
      Incidence of severe malaria, definition 1, in periods of $settings.breakdown.months months from
      $settings.years.F.first
    dataset: adper
    parameter: E6
    population: ITTFL
    where: PDAYS > 0
    episodes: SEVERE1
    groups: [APERIOD, VACCINE]
    year: $settings.year_days
    per: 1000
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  six-monthly-incidence-SEVERE2:
    module: efficacy
    kind: rate
    section: 6.2.2
    title: >-
      Incidence of severe malaria, definition 2, in periods of $settings.breakdown.months months from
      $settings.years.F.first
    dataset: adper
    parameter: E6
    population: ITTFL
    where: PDAYS > 0
    episodes: SEVERE2
    groups: [APERIOD, VACCINE]
    year: $settings.year_days
    per: 1000
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  six-monthly-incidence-CLINICAL:
    module: efficacy
    kind: rate
    section: 6.2.3
    title: >-
      Incidence of clinical malaria, in periods of $settings.breakdown.months months from
      $settings.years.F.first
    dataset: adper
    parameter: E6
    population: ITTFL
    where: PDAYS > 0
    episodes: CLINICAL
    groups: [APERIOD, VACCINE]
    year: $settings.year_days
    per: 1
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  six-monthly-efficacy-SEVERE1:
    module: efficacy
    kind: comparison
    section: 6.2.2
    title: >-
      Efficacy against severe malaria, definition 1, in periods of $settings.breakdown.months months from
      $settings.years.F.first
    dataset: adper
    parameter: E6
    population: PEREFL
    measure: rate ratio
    model: negative_binomial_mixed
    outcome: SEVERE1
    groups: VACCINE
    reference: C3C
    efficacy: true
    subgroups:
      - by: [AGECAT, APERIOD]
      - by: [AGECAT, SITEID, APERIOD]
    overall: false
    labels: {SITEID: Site}
    figure: false

  six-monthly-efficacy-SEVERE2:
    module: efficacy
    kind: comparison
    section: 6.2.2
    title: >-
      Efficacy against severe malaria, definition 2, in periods of $settings.breakdown.months months from
      $settings.years.F.first
    dataset: adper
    parameter: E6
    population: PEREFL
    measure: rate ratio
    model: negative_binomial_mixed
    outcome: SEVERE2
    groups: VACCINE
    reference: C3C
    efficacy: true
    subgroups:
      - by: [AGECAT, APERIOD]
      - by: [AGECAT, SITEID, APERIOD]
    overall: false
    labels: {SITEID: Site}
    figure: false

  six-monthly-efficacy-CLINICAL:
    module: efficacy
    kind: comparison
    section: 6.2.3
    title: >-
      Efficacy against clinical malaria, in periods of $settings.breakdown.months months from
      $settings.years.F.first
    dataset: adper
    parameter: E6
    population: PEREFL
    measure: rate ratio
    model: negative_binomial_mixed
    outcome: CLINICAL
    groups: VACCINE
    reference: C3C
    efficacy: true
    subgroups:
      - by: [AGECAT, APERIOD]
      - by: [AGECAT, SITEID, APERIOD]
    overall: false
    labels: {SITEID: Site}
    figure: false

  # 6.2.4 to 6.2.6 Children affected at least once
  affected-hospitalisation:
    module: efficacy
    kind: proportion
    section: 6.2.4
    title: Children affected by malaria hospitalisation
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    where: PDAYS > 0
    outcome:
      - Definition 1: HOSP1 > 0
      - Definition 2: HOSP2 > 0
    groups: VACCINE
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  affected-cerebral:
    module: efficacy
    kind: proportion
    section: 6.2.5
    title: Children affected by cerebral malaria
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    where: PDAYS > 0
    outcome: [{Cerebral malaria: CEREBRAL > 0}]
    groups: VACCINE
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  affected-fatal:
    module: efficacy
    kind: proportion
    section: 6.2.6
    title: Children affected by fatal malaria
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    where: PDAYS > 0
    outcome:
      - Definition 1: FATAL1 > 0
      - Definition 2: FATAL2 > 0
    groups: VACCINE
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  efficacy-hospitalisation:
    module: efficacy
    kind: comparison
    section: 6.2.4
    title: Efficacy against malaria hospitalisation
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    measure: risk ratio
    outcome:
      - Definition 1: HOSP1 > 0
      - Definition 2: HOSP2 > 0
    groups: VACCINE
    reference: C3C
    efficacy: true
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  efficacy-cerebral:
    module: efficacy
    kind: comparison
    section: 6.2.5
    title: Efficacy against cerebral malaria
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    measure: risk ratio
    outcome: [{Cerebral malaria: CEREBRAL > 0}]
    groups: VACCINE
    reference: C3C
    efficacy: true
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  efficacy-fatal:
    module: efficacy
    kind: comparison
    section: 6.2.6
    title: Efficacy against fatal malaria
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    measure: risk ratio
    outcome:
      - Definition 1: FATAL1 > 0
      - Definition 2: FATAL2 > 0
    groups: VACCINE
    reference: C3C
    efficacy: true
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  # 6.2.7 The annual visits
  prevalence:
    module: efficacy
    kind: proportion
    section: 6.2.7
    title: Prevalence of parasitaemia and anaemia at the annual visits
    dataset: adprev
    parameter: [PARA, MODAN, SEVAN]
    horizons: [41, 43, 45]
    population: CONSFL
    groups: VACCINE
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  efficacy-prevalent:
    module: efficacy
    kind: comparison
    section: 6.2.7
    title: Efficacy against prevalent parasitaemia and anaemia
    dataset: adprev
    parameter: [PARA, MODAN, SEVAN]
    horizons: [41, 43, 45]
    population: CONSFL
    measure: risk ratio
    groups: VACCINE
    reference: C3C
    efficacy: true
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  density:
    module: efficacy
    kind: summary
    section: 6.2.7
    title: Parasite density among the infected
    dataset: adprev
    parameter: DENS
    horizons: [41, 43, 45]
    population: CONSFL
    where: AVAL > 0
    groups: VACCINE
    geometric: AVAL
    show: []
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  haemoglobin:
    module: haematology
    kind: summary
    section: 6.2.7
    title: Haemoglobin
    dataset: adprev
    parameter: HB
    horizons: [41, 43, 45]
    population: CONSFL
    groups: VACCINE
    show: [mean, interval]
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  compared-DENS:
    module: efficacy
    kind: comparison
    section: 6.2.7
    title: Parasite density against controls
    dataset: adprev
    parameter: DENS
    horizons: [41, 43, 45]
    population: CONSFL
    measure: geometric mean ratio
    groups: VACCINE
    reference: C3C
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  compared-HB:
    module: efficacy
    kind: comparison
    section: 6.2.7
    title: Haemoglobin against controls
    dataset: adprev
    parameter: HB
    horizons: [41, 43, 45]
    population: CONSFL
    measure: mean difference
    groups: VACCINE
    reference: C3C
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  # 6.2.8 Vaccine impact
  averted-CLINICAL:
    module: efficacy
    kind: averted
    section: 6.2.8
    title: Cases of clinical malaria averted from dose 1, in periods of $settings.breakdown.days days
    dataset: adper
    parameter: A6
    population: ITTFL
    episodes: CLINICAL
    groups: VACCINE
    reference: C3C
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}

  averted-SEVERE1:
    module: efficacy
    kind: averted
    section: 6.2.8
    title: >-
      Cases of severe malaria, definition 1, averted from dose 1, in periods of $settings.breakdown.days days
    dataset: adper
    parameter: A6
    population: ITTFL
    episodes: SEVERE1
    groups: VACCINE
    reference: C3C
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}

  averted-CEREBRAL:
    module: efficacy
    kind: averted
    section: 6.2.8
    title: Cases of cerebral malaria averted from dose 1, in periods of $settings.breakdown.days days
    dataset: adper
    parameter: A6
    population: ITTFL
    episodes: CEREBRAL
    groups: VACCINE
    reference: C3C
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}

  averted-HOSP1:
    module: efficacy
    kind: averted
    section: 6.2.8
    title: >-
      Cases of malaria hospitalisation, definition 1, averted from dose 1, in periods of
      $settings.breakdown.days days
    dataset: adper
    parameter: A6
    population: ITTFL
    episodes: HOSP1
    groups: VACCINE
    reference: C3C
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}

  # 6.3 Immunogenicity
  seropositivity:
    module: efficacy
    kind: proportion
    section: "6.3"
    topic: Immunogenicity
    title: Anti-CS seropositivity
    dataset: adis
    parameter: SEROPOS
    population: ITTFL
    groups: [$settings.visits.column, VACCINE]
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site, VISITNUM: Visit}
    figure: false

  concentration:
    module: efficacy
    kind: summary
    section: "6.3"
    title: Anti-CS geometric mean concentration
    note: A value under the cut-off counts as half of it.
    dataset: adis
    parameter: ANTICS
    population: ITTFL
    groups: VACCINE
    geometric: AVAL
    show: range
    subgroups:
      - by: [AGECAT, $settings.visits.column]
      - by: [AGECAT, SITEID, $settings.visits.column]
    overall: false
    labels: {SITEID: Site, VISITNUM: Visit}

  # 6.4 Safety. An event is in a risk period if its onset is.
  serious-A:
    module: safety
    kind: events
    section: 6.4.1
    topic: Safety
    title: Serious adverse events [M0-DEC16]
    population: PERAFL
    where: AESER == 'Y' and ONSET >= adper.A.ASTDAY and ONSET <= adper.A.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  serious-B:
    module: safety
    kind: events
    section: 6.4.1
    topic: Safety
    title: Serious adverse events [M0-M20]
    population: PERBFL
    where: AESER == 'Y' and ONSET >= adper.B.ASTDAY and ONSET <= adper.B.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  serious-D:
    module: safety
    kind: events
    section: 6.4.1
    topic: Safety
    title: Serious adverse events [M21-DEC16]
    population: PERDFL
    where: AESER == 'Y' and ONSET >= adper.D.ASTDAY and ONSET <= adper.D.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  serious-F:
    module: safety
    kind: events
    section: 6.4.1
    topic: Safety
    title: Serious adverse events [JAN14-DEC14]
    population: PERFFL
    where: AESER == 'Y' and ONSET >= adper.F.ASTDAY and ONSET <= adper.F.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  serious-G:
    module: safety
    kind: events
    section: 6.4.1
    topic: Safety
    title: Serious adverse events [JAN15-DEC15]
    population: PERGFL
    where: AESER == 'Y' and ONSET >= adper.G.ASTDAY and ONSET <= adper.G.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  serious-H:
    module: safety
    kind: events
    section: 6.4.1
    topic: Safety
    title: Serious adverse events [JAN16-DEC16]
    population: PERHFL
    where: AESER == 'Y' and ONSET >= adper.H.ASTDAY and ONSET <= adper.H.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  serious-malaria-A:
    module: safety
    kind: events
    section: 6.4.2
    topic: Safety
    title: Serious malaria events [M0-DEC16]
    population: PERAFL
    where: MALARFL and ONSET >= adper.A.ASTDAY and ONSET <= adper.A.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  serious-malaria-B:
    module: safety
    kind: events
    section: 6.4.2
    topic: Safety
    title: Serious malaria events [M0-M20]
    population: PERBFL
    where: MALARFL and ONSET >= adper.B.ASTDAY and ONSET <= adper.B.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  serious-malaria-D:
    module: safety
    kind: events
    section: 6.4.2
    topic: Safety
    title: Serious malaria events [M21-DEC16]
    population: PERDFL
    where: MALARFL and ONSET >= adper.D.ASTDAY and ONSET <= adper.D.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  serious-malaria-F:
    module: safety
    kind: events
    section: 6.4.2
    topic: Safety
    title: Serious malaria events [JAN14-DEC14]
    population: PERFFL
    where: MALARFL and ONSET >= adper.F.ASTDAY and ONSET <= adper.F.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  serious-malaria-G:
    module: safety
    kind: events
    section: 6.4.2
    topic: Safety
    title: Serious malaria events [JAN15-DEC15]
    population: PERGFL
    where: MALARFL and ONSET >= adper.G.ASTDAY and ONSET <= adper.G.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  serious-malaria-H:
    module: safety
    kind: events
    section: 6.4.2
    topic: Safety
    title: Serious malaria events [JAN16-DEC16]
    population: PERHFL
    where: MALARFL and ONSET >= adper.H.ASTDAY and ONSET <= adper.H.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  serious-malaria-rate:
    module: safety
    kind: rate
    section: 6.4.2
    title: Incidence of all episodes of serious malaria events
    note: This is section 6.1.2.2 of version 1 of the plan.
    dataset: adper
    parameter: $settings.periods
    population: ITTFL
    where: PDAYS > 0
    episodes: MALSAE
    groups: VACCINE
    year: $settings.year_days
    per: 1000
    subgroups: AGECAT
    overall: false
    labels: {SITEID: Site}
    figure: false

  fatal-A:
    module: safety
    kind: events
    section: 6.4.5
    title: Fatal serious adverse events [M0-DEC16]
    population: PERAFL
    where: FATALFL and ONSET >= adper.A.ASTDAY and ONSET <= adper.A.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: AGECAT
    overall: false
    labels: {SITEID: Site}
    figure: false

  fatal-F:
    module: safety
    kind: events
    section: 6.4.5
    title: Fatal serious adverse events [JAN14-DEC14]
    population: PERFFL
    where: FATALFL and ONSET >= adper.F.ASTDAY and ONSET <= adper.F.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: AGECAT
    overall: false
    labels: {SITEID: Site}
    figure: false

  fatal-G:
    module: safety
    kind: events
    section: 6.4.5
    title: Fatal serious adverse events [JAN15-DEC15]
    population: PERGFL
    where: FATALFL and ONSET >= adper.G.ASTDAY and ONSET <= adper.G.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: AGECAT
    overall: false
    labels: {SITEID: Site}
    figure: false

  fatal-H:
    module: safety
    kind: events
    section: 6.4.5
    title: Fatal serious adverse events [JAN16-DEC16]
    population: PERHFL
    where: FATALFL and ONSET >= adper.H.ASTDAY and ONSET <= adper.H.AENDAY
    groups: VACCINE
    by: coalesce(AEDECOD, AETERM)
    subgroups: AGECAT
    overall: false
    labels: {SITEID: Site}
    figure: false

  listing-related:
    module: safety
    kind: listing
    section: 6.4.1
    title: Listing. Related serious adverse events
    dataset: adae
    population: ITTFL
    where: AESER == 'Y' and AREL == 'POSSIBLY RELATED'
    groups: [AGECAT, VACCINE]
    variables: [{Site: SITEID}, {Preferred term: AEDECOD}, {Onset: ASTDT}, RISKPER, {Outcome: AEOUT}]

  listing-outside:
    module: safety
    kind: listing
    section: 6.4.1
    title: Listing. Serious adverse events in no known risk period
    dataset: adae
    population: ITTFL
    where: AESER == 'Y' and RISKPER in ['In no period', 'Onset unknown']
    groups: [AGECAT, VACCINE]
    variables: [{Site: SITEID}, {Preferred term: AEDECOD}, {Onset: ASTDT}, RISKPER, {Outcome: AEOUT}]

  listing-seriousness-unknown:
    module: safety
    kind: listing
    section: 6.4.1
    title: Listing. Adverse events whose seriousness was not recorded
    dataset: adae
    population: ITTFL
    where: UNSUREFL
    groups: [AGECAT, VACCINE]
    variables: [{Site: SITEID}, {Preferred term: AEDECOD}, {Onset: ASTDT}, RISKPER, {Outcome: AEOUT}]

  listing-meningitis:
    module: safety
    kind: listing
    section: 6.4.3
    title: Listing. Meningitis and encephalitis
    dataset: adae
    population: ITTFL
    where: AESER == 'Y' and AEDECOD in $settings.events.meningitis
    groups: [AGECAT, VACCINE]
    variables: [{Site: SITEID}, {Preferred term: AEDECOD}, {Onset: ASTDT}, RISKPER, {Outcome: AEOUT}]

  listing-pimd:
    module: safety
    kind: listing
    section: 6.4.4
    title: Listing. Potential immune-mediated diseases
    dataset: adae
    population: ITTFL
    where: PIMDFL
    groups: [AGECAT, VACCINE]
    variables: [{Site: SITEID}, {Preferred term: AEDECOD}, {Onset: ASTDT}, RISKPER, {Outcome: AEOUT}]

  listing-fatal:
    module: safety
    kind: listing
    section: 6.4.5
    title: Listing. Fatal serious adverse events
    dataset: adae
    population: ITTFL
    where: FATALFL
    groups: [AGECAT, VACCINE]
    variables: [{Site: SITEID}, {Preferred term: AEDECOD}, {Onset: ASTDT}, RISKPER, {Outcome: AEOUT}]

  # 7.3 Sensitivity analyses
  retrospective-SEVERE1:
    module: efficacy
    kind: rate
    section: "7.3"
    topic: Sensitivity analyses
    title: Severe malaria, definition 1, collected retrospectively and prospectively
    dataset: adper
    parameter: [ER, ES]
    population: ITTFL
    where: PDAYS > 0
    episodes: SEVERE1
    groups: VACCINE
    total: true
    year: $settings.year_days
    per: 1000
    subgroups: [SITEID, {by: [AGECAT, SITEID]}]
    overall: false
    labels: {SITEID: Site}
    figure: false

  retrospective-SEVERE2:
    module: efficacy
    kind: rate
    section: "7.3"
    topic: Sensitivity analyses
    title: Severe malaria, definition 2, collected retrospectively and prospectively
    dataset: adper
    parameter: [ER, ES]
    population: ITTFL
    where: PDAYS > 0
    episodes: SEVERE2
    groups: VACCINE
    total: true
    year: $settings.year_days
    per: 1000
    subgroups: [SITEID, {by: [AGECAT, SITEID]}]
    overall: false
    labels: {SITEID: Site}
    figure: false

  prospective-episodes:
    module: efficacy
    kind: comparison
    section: "7.3"
    title: Efficacy against all episodes, without retrospective time and cases
    dataset: adper
    parameter: [AS, ES]
    population: ITTFL
    measure: rate ratio
    model: negative_binomial_mixed
    outcome: [SEVERE1, CLINICAL]
    groups: VACCINE
    reference: C3C
    efficacy: true
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

  prospective-cerebral:
    module: efficacy
    kind: comparison
    section: "7.3"
    title: Efficacy against cerebral malaria, by each definition, with and without retrospective cases
    dataset: adper
    parameter: [A, AS, E, ES]
    population: ITTFL
    measure: risk ratio
    outcome:
      - Main definition: CEREBRAL > 0
      - By Blantyre score alone: CEREBRLS > 0
    groups: VACCINE
    reference: C3C
    efficacy: true
    subgroups: $settings.by_age_and_site
    overall: false
    labels: {SITEID: Site}
    figure: false

# Lists that must cover every value in the data, and names that a study may rightly lack.
lists:
  arms: {from: adsl, of: [ARMCD, ARM], complete: true}
  phases: {from: DS, of: $settings.phases.column, complete: true}
  encounters: {from: HO, of: "coalesce(HODECOD, HOTERM)", complete: true}
  # The trial's schedule has visits 1 to 45, of which the plan needs only some.
  visits: {from: SV, of: $settings.visits.column, where: VISITNUM > 45 or VISITNUM % 1 != 0, complete: true}
  dispositions:
    from: DS
    of: [DSDECOD, DSCAT]
    may_be_absent: [NOT APPROACHED, SCREEN FAILURE, PROTOCOL MILESTONE]
  stays: {from: HO, of: HOCAT, may_be_absent: PLANNED}
  rare-events: {from: AE, of: [AEDECOD, AESCAT], may_be_absent: [MENINGITIS, PIMD]}
  serology: {from: IS, of: AVALC, may_be_absent: ["<", ">"]}

report:
  main:
    - flow-mal-076
    - baseline-mal-076
    - {analysis: incidence-SEVERE1, parameters: [E, A], summary: true}
    - {analysis: efficacy-SEVERE1, parameters: [E, A], show: figure}
    - {analysis: efficacy-SEVERE1, show: table, summary: false}
    - {analysis: efficacy-SEVERE2, parameters: [E, A, B, C, D, F, G, H], show: table}
    - {analysis: efficacy-CLINICAL, parameters: [E, A], show: table}
    - averted-CLINICAL
