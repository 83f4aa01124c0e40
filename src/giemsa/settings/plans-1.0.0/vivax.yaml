format: 1
title: Pooled trials of vivax malaria
description: >-
  The definitions that WWARN's primaquine analyses share: recurrence, the first course of
  primaquine, falls in haemoglobin and gastrointestinal tolerability.
extends: [core, parts/vivax-analyses]

# WWARN's limits. Outside `possible` (2019) a value is set aside; outside `usual` (2012), queried.
limits:
  AGE: {possible: [0, 100]}
  WEIGHT: {possible: [1, 120]}
  HEIGHT: {possible: [30, 250]}
  TEMP: {possible: [34, 42]}
  HGB: {possible: [1, 30], usual: [4, 20]}
  HCT: {possible: [5, 70]}
  PLAT: {possible: [0, 1200]}
  PARASITE: {possible: [0, 2000000], usual: [0, 500000]}
  GAMETO: {possible: [0, 100000]}
  # Not WWARN's: what a percentage or a count can be at all.
  HGBMET: {possible: [0, 100]}
  WBC: {possible: [0, null]}
  NEUT: {possible: [0, null]}
  G6PD: {possible: [0, null]}
  G6PDU: {possible: [0, null]}

baseline: {rule: first on day 0, days_before: 7}
haemoglobin: {haematocrit_intercept: 5.62, haematocrit_slope: 2.60}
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
fever:
  thresholds: {axillary: 37.5, unstated: 37.5, oral: 38.0, tympanic: 38.0, rectal: 38.0}
  history_days: 2
primaquine:
  drug: PRIMAQUINE
  latest_start_day: 7
  max_gap_days: 21
  recurrence_gap_days: 2
  weekly_interval_days: 6
  total_cuts: [2, 5]
  daily_cuts: [0.375, 0.75]
schizontocide: {last_day: 6, rapid_below_days: 1, slow_above_days: 7}
g6pd: {deficient_below: 30, normal_from: 70, positive_means: deficient, median_floor_percent: 10}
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

datasets:
  adsl:
    variables:
      HBBL: {kind: value, label: Baseline Haemoglobin (g/dL), from: adlb, parameter: HGB, where: ABLFL}
      PARABL: {kind: value, label: Baseline Parasites (per uL), from: admb, where: ABLFL}
      POSBL:
        kind: value
        label: Species Found at Baseline
        from: admb
        where: ABLFL
        value: AVALC == 'POSITIVE'
      LASTSMR: {kind: value, label: Day of Last Smear, from: admb, take: last, value: ADAY}
      TEMPBL: {kind: value, label: Baseline Temperature (C), from: advs, parameter: TEMP, where: ABLFL}
      FEVERBL:
        kind: value
        label: Fever Measured at Baseline
        from: advs
        parameter: TEMP
        where: ABLFL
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
        cases: {POOR: CYPAS == 0}
        of: CYPAS
        cuts: $cyp2d6.cuts
        closed: right
        labels: [INTERMEDIATE, NORMAL, ULTRARAPID]
      PQTOTCAT:
        kind: category
        label: Total Primaquine Dose Group
        cases: {NONE: PQDAYS == 0}
        of: PQTOT
        cuts: $primaquine.total_cuts
        labels: [VERY LOW, LOW, HIGH]
      PQDAYCAT:
        kind: category
        label: Daily Primaquine Dose Group
        cases: {NONE: PQDAYS == 0, WEEKLY: PQINT >= $primaquine.weekly_interval_days}
        of: PQDAY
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
      HBFALL: &fall
        kind: value
        label: Largest fall in haemoglobin (g/dL)
        from: adlb
        parameter: HGB
        days: $settings.haemolysis.days
        take: lowest
        by: AVAL
        value: BASE - AVAL
        keep: [DTYPE, MIXEDFL]
      HBFALL$w.code:
        <<: *fall
        each: &early {w: [{code: 23, days: [2, 3], name: 2-3}, {code: 57, days: [5, 7], name: 5-7}]}
        label: Fall in haemoglobin, days $w.name (g/dL)
        days: $w.days
      HBPCT$w.code:
        <<: *fall
        each: *early
        label: Fall in haemoglobin, days $w.name (%)
        days: $w.days
        value: -PCHG
      HBMIN$w.code:
        <<: *fall
        each: *early
        label: Lowest haemoglobin, days $w.name (g/dL)
        days: $w.days
        value: AVAL
        keep: [DTYPE]
      ANAEM$w.code:
        each: *early
        kind: category
        label: Anaemia, days $w.name
        of: HBMIN$w.code
        cuts: $settings.anaemia_cuts
        labels: [SEVERE, MODERATE, MILD, NONE]
        order: [NONE, MILD, MODERATE, SEVERE]
      HB25LT7:
        <<: *fall
        label: Fall over $settings.haemolysis.fall_percent% to under $settings.haemolysis.to_below g/dL
        where: present(BASE)
        value: AVAL < $settings.haemolysis.to_below and -PCHG > $settings.haemolysis.fall_percent
      HBFALL5:
        <<: *fall
        label: Fall of over $settings.haemolysis.fall_over g/dL
        value: BASE - AVAL > $settings.haemolysis.fall_over
      HBFALL2D:
        <<: *fall
        label: Fall of over $settings.haemolysis.fall_a_day_over g/dL a day
        value: (BASE - AVAL) / ADAY > $settings.haemolysis.fall_a_day_over
      HBD$visit.day:
        each: {visit: [{day: 90, within: 7}, {day: 180, within: 14}, {day: 360, within: 14}]}
        kind: value
        label: Haemoglobin on day $visit.day (g/dL)
        from: adlb
        parameter: HGB
        days: [$visit.day - $visit.within, $visit.day + $visit.within]
        take: nearest
        to: $visit.day
        keep: [DTYPE]

  adtol:
    label: Tolerability
    parameters:
      GI$w.code:
        each:
          w:
            - {code: 0, days: [0, 0], name: day 0}
            - {code: 12, days: [1, 2], name: days 1-2}
            - {code: 57, days: [5, 7], name: days 5-7}
        kind: value
        label: Gastrointestinal upset, $w.name
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, $settings.gastrointestinal)
        days: $w.days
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
