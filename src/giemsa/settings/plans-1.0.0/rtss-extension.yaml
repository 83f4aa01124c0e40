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
  serology: {cut_off: 0.5, below: "'<', 'NEG', 'BLQ'"}

  # Where the plan is silent.
  under_months: {infants: 4, children: 24}
  clinical: {apart_days: 14, parasite_days: [0, 0], fever_hours: -24}
  admissions_apart_days: 0
  reports_without_admission: true
  late_deaths_in_whole_period: false

  periods: [A, B, C, D, E, F, G, H]
  by_age_and_site: [AGECAT, {by: [AGECAT, SITEID]}]

analyses:
  flow-mal-055:
    <<: &by-group {population: ITTFL, groups: VACCINE, subgroups: $settings.by_age_and_site, labels: {SITEID: Site}}
    kind: flow
    section: "6.1"
    topic: Demography
    title: Flow of subjects through MAL-055
    allocated: ITTFL
    variables: [V34STAT, Consented to the extension: present(CONEXTDT), V38STAT, OPEN55FL]
  flow-mal-076:
    <<: *by-group
    kind: flow
    section: "6.1"
    title: Flow of subjects into and through MAL-076
    population: CONSFL
    allocated: ITTFL
    variables: [V41STAT, V43STAT, V45STAT, OPEN76FL]
  baseline-$trial.name:
    <<: &by-age {<<: *by-group, overall: false}
    each:
      trial:
        - {name: mal-055, label: MAL-055, who: ITTFL, ages: [AGEM0], spans: [FUALL]}
        - {name: mal-076, label: MAL-076, who: CONSFL, ages: [AGEM0, AGEJAN14], spans: [FU76, FURETRO, FUPROSP]}
    kind: summary
    section: "6.1"
    title: Characteristics, sites and follow-up of the subjects enrolled in $trial.label
    population: $trial.who
    total: true
    variables: [$trial.ages, SEX, SITEID, $trial.spans]

  incidence-$case.code:
    <<: &rates {<<: *by-age, kind: rate, dataset: adper, where: PDAYS > 0, year: $settings.year_days, figure: false}
    each: &repeated
      case:
        - {code: SEVERE1, section: 6.2.2, per: 1000, label: "severe malaria, definition 1"}
        - {code: SEVERE2, section: 6.2.2, per: 1000, label: "severe malaria, definition 2"}
        - {code: CLINICAL, section: 6.2.3, per: 1, label: clinical malaria}
    section: $case.section
    topic: Efficacy
    title: Incidence of $case.label
    parameter: $settings.periods
    episodes: $case.code
    per: $case.per
  efficacy-$case.code:
    <<: &rate-ratio
      <<: &efficacy {<<: *by-age, kind: comparison, dataset: adper, reference: C3C, efficacy: true}
      measure: rate ratio
      model: negative_binomial
    each: *repeated
    section: $case.section
    title: Efficacy against all episodes of $case.label
    parameter: $settings.periods
    outcome: $case.code
  six-monthly-incidence-$case.code:
    <<: *rates
    each: *repeated
    section: $case.section
    title: Incidence of $case.label, in each half year from January 2014
    parameter: E6
    groups: [APERIOD, VACCINE]
    episodes: $case.code
    per: $case.per
  six-monthly-efficacy-$case.code:
    <<: *rate-ratio
    each: *repeated
    section: $case.section
    title: Efficacy against $case.label, in each half year from January 2014
    population: PEREFL
    parameter: E6
    subgroups: [{by: [AGECAT, APERIOD]}, {by: [AGECAT, SITEID, APERIOD]}]
    outcome: $case.code
    figure: false
  affected-$case.name:
    <<: *by-age
    each: &once
      case:
        - {name: hospitalisation, section: 6.2.4, label: malaria hospitalisation, outcome: [Definition 1: HOSP1 > 0, Definition 2: HOSP2 > 0]}
        - {name: cerebral, section: 6.2.5, label: cerebral malaria, outcome: [Cerebral malaria: CEREBRAL > 0]}
        - {name: fatal, section: 6.2.6, label: fatal malaria, outcome: [Definition 1: FATAL1 > 0, Definition 2: FATAL2 > 0]}
    kind: proportion
    section: $case.section
    title: Children affected by $case.label
    dataset: adper
    parameter: $settings.periods
    where: PDAYS > 0
    outcome: $case.outcome
    figure: false
  efficacy-$case.name:
    <<: &risk-ratio {<<: *efficacy, measure: risk ratio, figure: false}
    each: *once
    section: $case.section
    title: Efficacy against $case.label
    parameter: $settings.periods
    outcome: $case.outcome

  prevalence:
    <<: &annual {<<: *by-age, section: 6.2.7, population: CONSFL, dataset: adprev, horizons: [41, 43, 45], figure: false}
    kind: proportion
    title: Prevalence of parasitaemia and anaemia at the annual visits
    parameter: &prevalent [PARA, MODAN, SEVAN]
  efficacy-prevalent: {<<: [*annual, *risk-ratio], title: Efficacy against prevalent parasitaemia and anaemia, parameter: *prevalent}
  density: {<<: *annual, kind: summary, title: Parasite density among the infected, parameter: DENS, where: AVAL > 0, geometric: AVAL, show: []}
  haemoglobin: {<<: *annual, kind: summary, title: Haemoglobin, parameter: HB, show: [mean, interval]}
  compared-$level.code:
    <<: *annual
    each:
      level:
        - {code: DENS, label: Parasite density, measure: geometric mean ratio}
        - {code: HB, label: Haemoglobin, measure: mean difference}
    kind: comparison
    title: $level.label against controls
    parameter: $level.code
    measure: $level.measure
    reference: C3C

  averted-$case.code:
    <<: *by-age
    each:
      case:
        - {code: CLINICAL, label: clinical malaria}
        - {code: SEVERE1, label: "severe malaria, definition 1,"}
        - {code: CEREBRAL, label: cerebral malaria}
        - {code: HOSP1, label: "malaria hospitalisation, definition 1,"}
    kind: averted
    section: 6.2.8
    title: Cases of $case.label averted from dose 1, by half year
    dataset: adper
    parameter: A6
    episodes: $case.code
    reference: C3C

  seropositivity:
    <<: &serology {<<: *by-age, section: "6.3", dataset: adis, groups: [$settings.visits.column, VACCINE], labels: {SITEID: Site, VISITNUM: Visit}}
    kind: proportion
    topic: Immunogenicity
    title: Anti-CS seropositivity
    parameter: SEROPOS
    figure: false
  concentration:
    <<: *serology
    kind: summary
    title: Anti-CS geometric mean concentration
    note: A value under the cut-off counts as half of it.
    parameter: ANTICS
    groups: VACCINE
    subgroups: [{by: [AGECAT, $settings.visits.column]}, {by: [AGECAT, SITEID, $settings.visits.column]}]
    geometric: AVAL
    show: range

  $events.name-$period.code:
    <<: &safety {<<: *by-age, kind: events, by: "coalesce(AEDECOD, AETERM)", figure: false}
    each:
      events:
        - {name: serious, section: 6.4.1, label: Serious adverse events, where: AESER == 'Y'}
        - {name: serious-malaria, section: 6.4.2, label: Serious malaria events, where: MALARFL}
      period:
        - &A {code: A, label: M0-DEC16}
        - {code: B, label: M0-M20}
        - {code: D, label: M21-DEC16}
        - &F {code: F, label: JAN14-DEC14}
        - &G {code: G, label: JAN15-DEC15}
        - &H {code: H, label: JAN16-DEC16}
    section: $events.section
    topic: Safety
    title: $events.label [$period.label]
    population: PER${period.code}FL
    where: $events.where and ONSET >= adper.${period.code}.ASTDAY and ONSET <= adper.${period.code}.AENDAY
  serious-malaria-rate:
    <<: *rates
    section: 6.4.2
    title: Incidence of all episodes of serious malaria events
    note: This is section 6.1.2.2 of version 1 of the plan.
    parameter: $settings.periods
    subgroups: AGECAT
    episodes: MALSAE
    per: 1000
  fatal-$period.code:
    <<: *safety
    each: {period: [*A, *F, *G, *H]}
    section: 6.4.5
    title: Fatal serious adverse events [$period.label]
    population: PER${period.code}FL
    subgroups: AGECAT
    where: FATALFL and ONSET >= adper.${period.code}.ASTDAY and ONSET <= adper.${period.code}.AENDAY
  listing-$list.name:
    each:
      list:
        - {name: related, section: 6.4.1, title: Related serious adverse events, where: "AESER == 'Y' and AREL == 'POSSIBLY RELATED'"}
        - {name: outside, section: 6.4.1, title: Serious adverse events in no risk period, where: "AESER == 'Y' and RISKPER == 'In no period'"}
        - {name: meningitis, section: 6.4.3, title: Meningitis and encephalitis, where: "AESER == 'Y' and AEDECOD in $settings.events.meningitis"}
        - {name: pimd, section: 6.4.4, title: Potential immune-mediated diseases, where: PIMDFL}
        - {name: fatal, section: 6.4.5, title: Fatal serious adverse events, where: FATALFL}
    kind: listing
    section: $list.section
    title: Listing. $list.title
    dataset: adae
    population: ITTFL
    where: $list.where
    groups: [AGECAT, VACCINE]
    variables: [Site: SITEID, Preferred term: AEDECOD, Onset: ASTDT, RISKPER, Outcome: AEOUT]

  retrospective-$case:
    <<: *rates
    each: {case: [SEVERE1, SEVERE2]}
    section: "7.3"
    topic: Sensitivity analyses
    title: Severe malaria collected retrospectively and prospectively ($case)
    parameter: [ER, ES]
    subgroups: [SITEID, {by: [AGECAT, SITEID]}]
    total: true
    episodes: $case
    per: 1000
  prospective-episodes:
    <<: *rate-ratio
    section: "7.3"
    title: Efficacy against all episodes, without retrospective time and cases
    parameter: [AS, ES]
    outcome: [SEVERE1, CLINICAL]
    figure: false
  prospective-cerebral:
    <<: *risk-ratio
    section: "7.3"
    title: Efficacy against cerebral malaria, by each definition, with and without retrospective cases
    parameter: [A, AS, E, ES]
    outcome: [Main definition: CEREBRAL > 0, By Blantyre score alone: CEREBRLS > 0]
