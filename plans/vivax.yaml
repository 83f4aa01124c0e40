format: 1
title: Pooled trials of vivax malaria
description: >-
  The definitions that WWARN's primaquine analyses share: recurrence, the first course of
  primaquine, falls in haemoglobin and gastrointestinal tolerability.
extends: [core, parts/malaria, parts/vivax-analyses]

recurrence:
  species: vivax
  first_day: 7
  horizons: [42, 90, 180, 365]
  rate_horizons: [180, 365]
  max_smear_gap_days: 60
  smear_cover_days: 15
  episode_gap_days: 7
  episode_needs_negative_smear: true
  episode_ended_by_treatment: true
  censor_at_other_species: true
  censor_at_antimalarial: true
  censor_at_late_primaquine: true
  year: 365
  late_visit_days: 0
  max_censored_by_gaps: 0.5
  max_unassessed_fever: 0.5
primaquine:
  drug: PRIMAQUINE
  latest_start_day: 7
  max_gap_days: 21
  recurrence_gap_days: 2
  weekly_interval_days: 6
  total_cuts: [2, 5]
  daily_cuts: [0.375, 0.75]
  # A first course of more mg/kg or more days is an error.
  max_total: 20
  max_days: 120
doses:
  arm_regimens:
    - {table: arms, drug: PRIMAQUINE, mg_per_kg: PQPLDAY, duration: PQPLDUR, first_day: PQPLSTRT, every_days: PQPLINT}
schizontocide: {last_day: 6, rapid_below_days: 1, slow_above_days: 7}
g6pd:
  deficient_below: 30
  normal_from: 70
  positive_means: deficient
  median_floor_percent: 10
  median_least_men: 10
  # In U/g Hb. The reference is 100% where neither the site nor the study has a usable median.
  median_at_least: 4
  reference: null
cyp2d6:
  gene: CYP2D6
  cuts: [1, 2.25]
  scores: {
    "*4": 0, "*4xN": 0, "*5": 0, "*10": 0.25, "*9": 0.5, "*17": 0.5, "*29": 0.5, "*41": 0.5,
    "*1": 1, "*2": 1, "*39": 1, "*1xN": 2, "*2xN": 2,
  }
nutrition: {under_years: 5, z_limit: 6, underweight_below: -2}

settings:
  haemolysis:
    days: [1, 13]
    fall_percent: 25
    to_below: 7
    fall_over: 5
    fall_a_day_over: 2
  anaemia_cuts: [5, 8, 11]
  gastrointestinal: [VOMITING, ANOREXIA, DIARRHOEA]

tables:
  sites:
    label: Sites
    keys: [STUDYID, SITEID]
    columns:
      REGION: {label: Region}
      RELAPSE: {label: Relapse Periodicity, levels: [LOW, HIGH]}
      TRANSMIS: {label: Transmission Intensity, levels: [LOW, MODERATE, HIGH]}
  arms:
    label: Arms
    keys: [STUDYID, ARMCD]
    columns:
      PQPLDAY: {label: Planned Primaquine a Dose Day (mg/kg), type: number}
      PQPLDUR: {label: Planned Duration of Primaquine (days), type: number}
      PQPLSTRT: {label: Planned First Day of Primaquine (from 0), type: number}
      PQPLINT: {label: Planned Days between Primaquine Doses, type: number}

datasets:
  adsl:
    variables:
      HBBL: {kind: value, label: Baseline Haemoglobin (g/dL), from: adlb, parameter: HGB, where: SUBJBLFL}
      PARABL: {kind: value, label: Baseline Parasites (per uL), from: admb, where: ABLFL}
      POSBL:
        kind: value
        label: Species Found at Baseline
        from: admb
        where: ABLFL
        value: AVALC == 'POSITIVE'
      LASTSMR: {kind: value, label: Day of Last Smear, from: admb, take: last, value: ADAY}
      TEMPBL: {kind: value, label: Baseline Temperature (C), from: advs, parameter: TEMP, where: SUBJBLFL}
      FEVERBL:
        kind: value
        label: Fever Measured at Baseline
        from: advs
        parameter: TEMP
        where: SUBJBLFL
        value: FEVERFL == 'Y'
      FEVHIST:
        kind: value
        label: Fever Reported on Day -1 or 0
        from: events
        where: has(SYMPTOMS, 'FEVER')
        days: [-1, 0]
        take: highest
        value: OCCUR
      UNDERWT: {kind: formula, label: Underweight for Age, formula: WAZ < $nutrition.underweight_below}
      G6PDCAT:
        kind: category
        label: G6PD Category
        cases:
          DEFICIENT: G6PDPCT < $g6pd.deficient_below if present(G6PDPCT) else G6PDQUAL == 'DEFICIENT'
          INTERMEDIATE: G6PDPCT < $g6pd.normal_from if present(G6PDPCT) else G6PDQUAL == 'INTERMEDIATE'
          NORMAL: G6PDPCT >= $g6pd.normal_from
          NOT DEFICIENT: G6PDQUAL == 'NORMAL'
      CYPPHEN:
        kind: category
        label: CYP2D6 Phenotype
        cases:
          POOR: CYPAS == 0 or CYPREC == 'POOR'
          INTERMEDIATE: CYPREC == 'INTERMEDIATE'
          NORMAL: CYPREC == 'NORMAL'
          ULTRARAPID: CYPREC == 'ULTRARAPID'
        of: CYPAS
        cuts: $cyp2d6.cuts
        closed: right
        labels: [INTERMEDIATE, NORMAL, ULTRARAPID]
      PQTOTCAT:
        kind: category
        label: Total Primaquine Dose Group
        cases: {NONE: PQDAYS == 0}
        of: PQTOT if not TQFL else null
        cuts: $primaquine.total_cuts
        labels: [VERY LOW, LOW, HIGH]
      PQDAYCAT:
        kind: category
        label: Daily Primaquine Dose Group
        cases: {NONE: PQDAYS == 0, WEEKLY: PQINT >= $primaquine.weekly_interval_days and not TQFL}
        of: PQDAY if not TQFL else null
        cuts: $primaquine.daily_cuts
        labels: [LOW, INTERMEDIATE, HIGH]
        order: [NONE, LOW, INTERMEDIATE, HIGH, WEEKLY]
      SCHHL:
        kind: category
        label: Schizontocide Half-Life Class
        cases:
          RAPID: SCHHLDAY < $schizontocide.rapid_below_days
          INTERMEDIATE: SCHHLDAY <= $schizontocide.slow_above_days
        otherwise: SLOW

  adep:
    label: Episodes of Recurrence
    parameters:
      REC: {kind: episodes, label: Recurrence}

  adtte:
    label: Time to Event
    parameters:
      REC$day:
        each: {day: $recurrence.horizons}
        kind: recurrence
        label: First recurrence by day $day
        horizon: $day
      SREC$day:
        each: {day: $recurrence.horizons}
        kind: recurrence
        label: First symptomatic recurrence by day $day
        horizon: $day
        symptomatic: true

  adrate:
    label: Episodes and Days Observed
    parameters:
      REC$day:
        each: {day: $recurrence.rate_horizons}
        kind: rate
        label: Episodes by day $day
        horizon: $day
      SREC$day:
        each: {day: $recurrence.rate_horizons}
        kind: rate
        label: Symptomatic episodes by day $day
        horizon: $day
        symptomatic: true

  adhem:
    label: Haematological Endpoints
    parameters:
      HBFALL:
        kind: value
        label: Largest fall in haemoglobin (g/dL)
        from: adlb
        parameter: HGB
        days: $settings.haemolysis.days
        take: lowest
        by: AVAL
        value: BASE - AVAL
        keep: [DTYPE, MIXEDFL]
      HBFALL23:
        kind: value
        label: Fall in haemoglobin, days 2-3 (g/dL)
        from: adlb
        parameter: HGB
        days: [2, 3]
        take: lowest
        by: AVAL
        value: BASE - AVAL
        keep: [DTYPE, MIXEDFL]
      HBFALL57:
        kind: value
        label: Fall in haemoglobin, days 5-7 (g/dL)
        from: adlb
        parameter: HGB
        days: [5, 7]
        take: lowest
        by: AVAL
        value: BASE - AVAL
        keep: [DTYPE, MIXEDFL]
      HBPCT23:
        kind: value
        label: Fall in haemoglobin, days 2-3 (%)
        from: adlb
        parameter: HGB
        days: [2, 3]
        take: lowest
        by: AVAL
        value: -PCHG
        keep: [DTYPE, MIXEDFL]
      HBPCT57:
        kind: value
        label: Fall in haemoglobin, days 5-7 (%)
        from: adlb
        parameter: HGB
        days: [5, 7]
        take: lowest
        by: AVAL
        value: -PCHG
        keep: [DTYPE, MIXEDFL]
      HBMIN23:
        kind: value
        label: Lowest haemoglobin, days 2-3 (g/dL)
        from: adlb
        parameter: HGB
        days: [2, 3]
        take: lowest
        by: AVAL
        value: AVAL
        keep: [DTYPE]
      HBMIN57:
        kind: value
        label: Lowest haemoglobin, days 5-7 (g/dL)
        from: adlb
        parameter: HGB
        days: [5, 7]
        take: lowest
        by: AVAL
        value: AVAL
        keep: [DTYPE]
      ANAEM23:
        kind: category
        label: Anaemia, days 2-3
        of: HBMIN23
        cuts: $settings.anaemia_cuts
        order: [NONE, MILD, MODERATE, SEVERE]
        labels: [SEVERE, MODERATE, MILD, NONE]
      ANAEM57:
        kind: category
        label: Anaemia, days 5-7
        of: HBMIN57
        cuts: $settings.anaemia_cuts
        order: [NONE, MILD, MODERATE, SEVERE]
        labels: [SEVERE, MODERATE, MILD, NONE]
      HB25LT7:
        kind: value
        label: Fall over $settings.haemolysis.fall_percent% to under $settings.haemolysis.to_below g/dL
        from: adlb
        parameter: HGB
        where: present(BASE)
        days: $settings.haemolysis.days
        take: lowest
        by: AVAL
        value: AVAL < $settings.haemolysis.to_below and -PCHG > $settings.haemolysis.fall_percent
        keep: [DTYPE, MIXEDFL]
      HBFALL5:
        kind: value
        label: Fall of over $settings.haemolysis.fall_over g/dL
        from: adlb
        parameter: HGB
        days: $settings.haemolysis.days
        take: lowest
        by: AVAL
        value: BASE - AVAL > $settings.haemolysis.fall_over
        keep: [DTYPE, MIXEDFL]
      HBFALL2D:
        kind: value
        label: Fall of over $settings.haemolysis.fall_a_day_over g/dL a day
        from: adlb
        parameter: HGB
        days: $settings.haemolysis.days
        take: lowest
        by: AVAL
        value: (BASE - AVAL) / ADAY > $settings.haemolysis.fall_a_day_over
        keep: [DTYPE, MIXEDFL]
      HBD90:
        kind: value
        label: Haemoglobin on day 90 (g/dL)
        from: adlb
        parameter: HGB
        days: [83, 97]
        take: nearest
        to: 90
        keep: [DTYPE]
      HBD180:
        kind: value
        label: Haemoglobin on day 180 (g/dL)
        from: adlb
        parameter: HGB
        days: [166, 194]
        take: nearest
        to: 180
        keep: [DTYPE]
      HBD360:
        kind: value
        label: Haemoglobin on day 360 (g/dL)
        from: adlb
        parameter: HGB
        days: [346, 374]
        take: nearest
        to: 360
        keep: [DTYPE]

  adtol:
    label: Tolerability
    parameters:
      GI0:
        kind: value
        label: Gastrointestinal upset, day 0
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, $settings.gastrointestinal)
        days: [0, 0]
        take: highest
        value: OCCUR
      GI12:
        kind: value
        label: Gastrointestinal upset, days 1-2
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, $settings.gastrointestinal)
        days: [1, 2]
        take: highest
        value: OCCUR
      GI57:
        kind: value
        label: Gastrointestinal upset, days 5-7
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, $settings.gastrointestinal)
        days: [5, 7]
        take: highest
        value: OCCUR

populations:
  EFFFL:
    label: Efficacy
    within: ITTFL
    criteria:
      - {where: present(LASTSMR), reason: No smear}
      - {where: POSBL, reason: Baseline smear negative for the species, unknown: keep}
  RATEFL:
    label: Efficacy, without late primaquine
    within: EFFFL
    criteria:
      - {where: not PQLATEFL, reason: Primaquine first given late}
  HEMFL:
    label: Haematology
    within: ITTFL
    criteria:
      - {where: present(HBBL), reason: No baseline haemoglobin}
  TOLFL:
    label: Tolerability
    within: ITTFL
    criteria:
      - {where: "count(GI0, GI12, GI57) > 0", reason: No answer to a symptom checklist}
