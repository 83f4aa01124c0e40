format: 1
extends: []
name: plan
title: Low haemoglobin
terms:
  grades:
    DAIDS:
      Haemoglobin, low:
        bands:
        - grades: [<= 14, < 13, < 10, < 9]
          under: 8 days
        - grades: [<= 13, < 11, < 9, < 8]
          from: 8 days
          under: 22 days
        - grades: [<= 11, < 9.5, < 8, < 6.7]
          from: 22 days
          under: 36 days
        - grades: [<= 9.6, < 8.5, < 7, < 6]
          from: 36 days
          under: 57 days
        - grades: [<= 10.4, < 9.5, < 8.5, < 6.5]
          from: 57 days
          under: 13 years
        - grades: [<= 10.4, < 9.5, < 8.5, < 6.5]
          from: 13 years
          sex: F
        - grades: [<= 10.9, < 10, < 9, < 7]
          from: 13 years
          sex: M
      Leukocytes, low:
        bands:
        - grades: [< 7, < 5.5, < 4, < 2.5]
          under: 8 days
        - grades: [< 2.5, < 2, < 1.5, < 1]
          from: 8 days
      Neutrophils, low:
        bands:
        - grades: [<= 5, < 4, < 3, < 1.5]
          under: 2 days
        - grades: [<= 1.5, < 1.25, < 1, < 0.75]
          from: 2 days
          under: 8 days
        - grades: [<= 1, < 0.8, < 0.6, < 0.4]
          from: 8 days
      Lymphocytes, low:
        bands:
        - grades: [< 0.65, < 0.6, < 0.5, < 0.35]
          from: 6 years
      Total bilirubin, high:
        bands:
        - grades: ['>= 1.1', '>= 1.6', '>= 2.6', '>= 5']
          times: ULN
          from: 29 days
      Glucose, low:
        bands:
        - grades: [< 3, < 2.78, < 2.22, < 1.67]
          under: 1 month
        - grades: [< 3.55, < 3.05, < 2.22, < 1.67]
          from: 1 month
        - grades: [<= 54, < 50, < 40, < 30]
          under: 1 month
          reported_in: mg/dL
        - grades: [<= 64, < 55, < 40, < 30]
          from: 1 month
          reported_in: mg/dL
days:
  contributor_origin: {}
limits:
  AGE:
    possible: [0.0, 100.0]
  WEIGHT:
    possible: [1.0, 120.0]
  HEIGHT:
    possible: [30.0, 250.0]
  TEMP:
    possible: [34.0, 42.0]
  HGB:
    possible: [1.0, 30.0]
    usual: [4.0, 20.0]
  HCT:
    possible: [5.0, 70.0]
  PLAT:
    possible: [0.0, 1200.0]
  PARASITE:
    possible: [0.0, 2000000.0]
    usual: [0.0, 500000.0]
  GAMETO:
    possible: [0.0, 100000.0]
  HGBMET:
    possible: [0.0, 100.0]
  WBC:
    possible: [0.0, null]
  NEUT:
    possible: [0.0, null]
  G6PD:
    possible: [0.0, null]
  G6PDU:
    possible: [0.0, null]
results:
  trusted_units: []
ages:
  whole_years: {}
baseline: {rule: first on day 0, days_before: 7}
visits:
  windows:
    Day 0: [0, 0, 0]
    Week 1: [7, 3, 9]
laboratory:
  grades: DAIDS
  hys_law: {aminotransferase: 3.0, bilirubin: 2.0, within_days: 30}
doses:
  sources: [recorded, protocol, regimen]
  regimens: []
  salt_studies: []
  longest_row_days: 1100
  arm_regimens:
  - {table: arms, drug: PRIMAQUINE, mg_per_kg: PQPLDAY, duration: PQPLDUR, first_day: PQPLSTRT, every_days: PQPLINT}
  logged: []
  logged_share_of_subjects: 0.5
  logged_share_of_days: 0.5
  course_gap_days: 21
  amounts_agree_within: 0.05
  against_plan:
    total_over: 1.5
    daily_under: 0.5
    days_over: 7
    group_size: 5
    group_median: [0.67, 1.5]
adverse_events:
  domains: [AE, SA]
  days_after_last_dose: null
tables:
  sites:
    label: Sites
    keys: [STUDYID, SITEID]
    columns:
      REGION: {label: Region}
      RELAPSE:
        label: Relapse Periodicity
        levels: [LOW, HIGH]
      TRANSMIS:
        label: Transmission Intensity
        levels: [LOW, MODERATE, HIGH]
  arms:
    label: Arms
    keys: [STUDYID, ARMCD]
    columns:
      PQPLDAY: {label: Planned Primaquine a Dose Day (mg/kg), type: number}
      PQPLDUR: {label: Planned Duration of Primaquine (days), type: number}
      PQPLSTRT: {label: Planned First Day of Primaquine (from 0), type: number}
      PQPLINT: {label: Planned Days between Primaquine Doses, type: number}
haemoglobin: {haematocrit_intercept: 5.62, haematocrit_slope: 2.6}
recurrence:
  species: vivax
  first_day: 7
  horizons: [42, 180]
  rate_horizons: [180, 365]
  max_smear_gap_days: 60
  smear_cover_days: 15
  episode_gap_days: 7
  episode_needs_negative_smear: true
  episode_ended_by_treatment: true
  censor_at_other_species: true
  censor_at_antimalarial: true
  censor_at_late_primaquine: true
  year: 365.0
  late_visit_days: 0
  max_censored_by_gaps: 0.5
  max_unassessed_fever: 0.5
fever:
  thresholds: {axillary: 37.5, unstated: 37.5, oral: 38.0, tympanic: 38.0, rectal: 38.0}
  history_days: 2
primaquine:
  drug: PRIMAQUINE
  latest_start_day: 7
  max_gap_days: 21
  recurrence_gap_days: 2
  weekly_interval_days: 6.0
  total_cuts: [2.0, 5.0]
  daily_cuts: [0.375, 0.75]
  max_total: 20.0
  max_days: 120
schizontocide: {last_day: 6, rapid_below_days: 1.0, slow_above_days: 7.0}
g6pd: {deficient_below: 30.0, normal_from: 70.0, positive_means: deficient, median_floor_percent: 10.0,
  median_least_men: 10, median_at_least: 4.0, reference: null}
cyp2d6:
  gene: CYP2D6
  scores: {'*4': 0.0, '*4xN': 0.0, '*5': 0.0, '*10': 0.25, '*9': 0.5, '*17': 0.5, '*29': 0.5, '*41': 0.5,
    '*1': 1.0, '*2': 1.0, '*39': 1.0, '*1xN': 2.0, '*2xN': 2.0}
  cuts: [1.0, 2.25]
nutrition: {under_years: 5.0, z_limit: 6.0, underweight_below: -2.0}
# These settings are already written into the entries below.
# settings:
#   haemolysis:
#     days: [1, 13]
#     fall_percent: 25
#     to_below: 7
#     fall_over: 5
#     fall_a_day_over: 2
#   anaemia_cuts: [5, 8, 11]
#   gastrointestinal: [VOMITING, ANOREXIA, DIARRHOEA]
#   low: 11
datasets:
  adsl:
    variables:
      # Age Group: <5 if AAGE < 5; else 5-<15 if AAGE < 15; else >=15.
      AGEGR1:
        kind: category
        label: Age Group
        of: AAGE
        cuts: [5, 15]
        labels: [<5, 5-<15, '>=15']
      # Baseline Weight (kg): The AVAL of the first record in ADVS WEIGHT where SUBJBLFL.
      WEIGHTBL: {kind: value, label: Baseline Weight (kg), from: advs, parameter: WEIGHT, where: SUBJBLFL}
      # Baseline Height (cm): The AVAL of the first record in ADVS HEIGHT where SUBJBLFL.
      HEIGHTBL: {kind: value, label: Baseline Height (cm), from: advs, parameter: HEIGHT, where: SUBJBLFL}
      # Baseline Haemoglobin (g/dL): The AVAL of the first record in ADLB HGB where SUBJBLFL.
      HBBL: {kind: value, label: Baseline Haemoglobin (g/dL), from: adlb, parameter: HGB, where: SUBJBLFL}
      # Baseline Parasites (per uL): The AVAL of the first record in ADMB where ABLFL.
      PARABL: {kind: value, label: Baseline Parasites (per uL), from: admb, where: ABLFL}
      # Species Found at Baseline: The AVALC == 'POSITIVE' of the first record in ADMB where ABLFL.
      POSBL: {kind: value, label: Species Found at Baseline, from: admb, where: ABLFL, value: AVALC ==
          'POSITIVE'}
      # Day of Last Smear: The ADAY of the last record in ADMB.
      LASTSMR: {kind: value, label: Day of Last Smear, from: admb, take: last, value: ADAY}
      # Baseline Temperature (C): The AVAL of the first record in ADVS TEMP where SUBJBLFL.
      TEMPBL: {kind: value, label: Baseline Temperature (C), from: advs, parameter: TEMP, where: SUBJBLFL}
      # Fever Measured at Baseline: The FEVERFL == 'Y' of the first record in ADVS TEMP where
      # SUBJBLFL.
      FEVERBL: {kind: value, label: Fever Measured at Baseline, from: advs, parameter: TEMP, where: SUBJBLFL,
        value: FEVERFL == 'Y'}
      # Fever Reported on Day -1 or 0: The highest OCCUR in events where has(SYMPTOMS, 'FEVER') from
      # day -1 to day 0.
      FEVHIST:
        kind: value
        label: Fever Reported on Day -1 or 0
        from: events
        where: has(SYMPTOMS, 'FEVER')
        days: [-1, 0]
        take: highest
        value: OCCUR
      # Underweight for Age: WAZ < -2.
      UNDERWT: {kind: formula, label: Underweight for Age, formula: WAZ < -2}
      # G6PD Category: DEFICIENT if (G6PDPCT < 30 if present(G6PDPCT) else G6PDQUAL == 'DEFICIENT');
      # else INTERMEDIATE if (G6PDPCT < 70 if present(G6PDPCT) else G6PDQUAL == 'INTERMEDIATE');
      # else NORMAL if G6PDPCT >= 70; else NOT DEFICIENT if G6PDQUAL == 'NORMAL'.
      G6PDCAT:
        kind: category
        label: G6PD Category
        cases: {DEFICIENT: G6PDPCT < 30 if present(G6PDPCT) else G6PDQUAL == 'DEFICIENT', INTERMEDIATE: G6PDPCT
            < 70 if present(G6PDPCT) else G6PDQUAL == 'INTERMEDIATE', NORMAL: G6PDPCT >= 70, NOT DEFICIENT: G6PDQUAL
            == 'NORMAL'}
      # CYP2D6 Phenotype: POOR if CYPAS == 0 or CYPREC == 'POOR'; else INTERMEDIATE if CYPREC ==
      # 'INTERMEDIATE'; else NORMAL if CYPREC == 'NORMAL'; else ULTRARAPID if CYPREC ==
      # 'ULTRARAPID'; else INTERMEDIATE if CYPAS <= 1; else NORMAL if CYPAS <= 2.25; else
      # ULTRARAPID.
      CYPPHEN:
        kind: category
        label: CYP2D6 Phenotype
        cases: {POOR: CYPAS == 0 or CYPREC == 'POOR', INTERMEDIATE: CYPREC == 'INTERMEDIATE', NORMAL: CYPREC
            == 'NORMAL', ULTRARAPID: CYPREC == 'ULTRARAPID'}
        of: CYPAS
        cuts: [1.0, 2.25]
        closed: right
        labels: [INTERMEDIATE, NORMAL, ULTRARAPID]
      # Total Primaquine Dose Group: NONE if PQDAYS == 0; else VERY LOW if (PQTOT if not TQFL else
      # null) < 2; else LOW if (PQTOT if not TQFL else null) < 5; else HIGH.
      PQTOTCAT:
        kind: category
        label: Total Primaquine Dose Group
        cases: {NONE: PQDAYS == 0}
        of: PQTOT if not TQFL else null
        cuts: [2.0, 5.0]
        labels: [VERY LOW, LOW, HIGH]
      # Daily Primaquine Dose Group: NONE if PQDAYS == 0; else WEEKLY if PQINT >= 6 and not TQFL;
      # else LOW if (PQDAY if not TQFL else null) < 0.375; else INTERMEDIATE if (PQDAY if not TQFL
      # else null) < 0.75; else HIGH.
      PQDAYCAT:
        kind: category
        label: Daily Primaquine Dose Group
        cases: {NONE: PQDAYS == 0, WEEKLY: PQINT >= 6 and not TQFL}
        of: PQDAY if not TQFL else null
        cuts: [0.375, 0.75]
        labels: [LOW, INTERMEDIATE, HIGH]
        order: [NONE, LOW, INTERMEDIATE, HIGH, WEEKLY]
      # Schizontocide Half-Life Class: RAPID if SCHHLDAY < 1; else INTERMEDIATE if SCHHLDAY <= 7;
      # else SLOW.
      SCHHL:
        kind: category
        label: Schizontocide Half-Life Class
        cases: {RAPID: SCHHLDAY < 1, INTERMEDIATE: SCHHLDAY <= 7}
        otherwise: SLOW
      # Baseline Haemoglobin Group: LOW if HBBL < 11.5; else NORMAL.
      HBGR:
        kind: category
        label: Baseline Haemoglobin Group
        of: HBBL
        cuts: [11.5]
        labels: [LOW, NORMAL]
      # Low Results: The number of records in ADLB HGB where AVAL < 11; missing if a record leaves
      # that in doubt.
      NLOW: {kind: value, label: Low Results, from: adlb, parameter: HGB, where: AVAL < 11, take: count,
        unknown: doubt}
  adep:
    label: Episodes of Recurrence
    parameters:
      # Recurrence: The first smear from day 7 that is positive for P. vivax opens an episode. A
      # later one opens another if more than 7 days have passed since the previous positive smear,
      # with a negative smear or a blood-stage antimalarial between. Symptomatic means a temperature
      # that day of at least 37.5 C axillary, 37.5 C unstated, 38 C oral, 38 C tympanic, 38 C
      # rectal, or fever reported that day or in the 2 before.
      REC: {kind: episodes, label: Recurrence}
  adtte:
    label: Time to Event
    parameters:
      # First recurrence by day 42: Days from day 0 to the first symptomatic smear from day 7 that
      # is positive for P. vivax. Censored at the earliest of: day 42; the last smear; the last
      # smear before a gap of more than 60 days; the first smear from day 7 with another species;
      # the first blood-stage antimalarial from day 7; the first primaquine, with no first course.
      # Symptomatic means a temperature that day of at least 37.5 C axillary, 37.5 C unstated, 38 C
      # oral, 38 C tympanic, 38 C rectal, or fever reported that day or in the 2 before.
      REC42: {kind: recurrence, label: First recurrence by day 42, horizon: 42, symptomatic: true}
      # First recurrence by day 180: Days from day 0 to the first smear from day 7 that is positive
      # for P. vivax. Censored at the earliest of: day 180; the last smear; the last smear before a
      # gap of more than 60 days; the first smear from day 7 with another species; the first
      # blood-stage antimalarial from day 7; the first primaquine, with no first course.
      REC180: {kind: recurrence, label: First recurrence by day 180, horizon: 180}
      # First symptomatic recurrence by day 42: Days from day 0 to the first symptomatic smear from
      # day 7 that is positive for P. vivax. Censored at the earliest of: day 42; the last smear;
      # the last smear before a gap of more than 60 days; the first smear from day 7 with another
      # species; the first blood-stage antimalarial from day 7; the first primaquine, with no first
      # course. Symptomatic means a temperature that day of at least 37.5 C axillary, 37.5 C
      # unstated, 38 C oral, 38 C tympanic, 38 C rectal, or fever reported that day or in the 2
      # before.
      SREC42: {kind: recurrence, label: First symptomatic recurrence by day 42, horizon: 42, symptomatic: true}
      # First symptomatic recurrence by day 180: Days from day 0 to the first symptomatic smear from
      # day 7 that is positive for P. vivax. Censored at the earliest of: day 180; the last smear;
      # the last smear before a gap of more than 60 days; the first smear from day 7 with another
      # species; the first blood-stage antimalarial from day 7; the first primaquine, with no first
      # course. Symptomatic means a temperature that day of at least 37.5 C axillary, 37.5 C
      # unstated, 38 C oral, 38 C tympanic, 38 C rectal, or fever reported that day or in the 2
      # before.
      SREC180: {kind: recurrence, label: First symptomatic recurrence by day 180, horizon: 180, symptomatic: true}
      # Time to low haemoglobin: Days from day 0 to the first record in ADLB HGB where AVAL < 11
      # from day 1. Censored at the earliest of: the last record in ADLB HGB where present(AVAL);
      # day 28.
      TTLOW:
        kind: time-to-event
        label: Time to low haemoglobin
        events:
        - from: adlb
          parameter: HGB
          where: AVAL < 11
          days: [1, null]
        censors:
        - {from: adlb, parameter: HGB, where: present(AVAL), take: last}
        horizon: 28
  adrate:
    label: Episodes and Days Observed
    parameters:
      # Episodes by day 180: AVAL counts the episodes begun by day 180. PDAYS counts the days from
      # day 0 to then, or to the last MB, LB or VS result, within 15 days of a smear. The first
      # smear from day 7 that is positive for P. vivax opens an episode. A later one opens another
      # if more than 7 days have passed since the previous positive smear, with a negative smear or
      # a blood-stage antimalarial between.
      REC180: {kind: rate, label: Episodes by day 180, horizon: 180}
      # Episodes by day 365: AVAL counts the episodes begun by day 365. PDAYS counts the days from
      # day 0 to then, or to the last MB, LB or VS result, within 15 days of a smear. The first
      # smear from day 7 that is positive for P. vivax opens an episode. A later one opens another
      # if more than 7 days have passed since the previous positive smear, with a negative smear or
      # a blood-stage antimalarial between.
      REC365: {kind: rate, label: Episodes by day 365, horizon: 365}
      # Symptomatic episodes by day 180: AVAL counts the episodes symptomatic by day 180. PDAYS
      # counts the days from day 0 to then, or to the last MB, LB or VS result. The first smear from
      # day 7 that is positive for P. vivax opens an episode. A later one opens another if more than
      # 7 days have passed since the previous positive smear, with a negative smear or a blood-stage
      # antimalarial between. Symptomatic means a temperature that day of at least 37.5 C axillary,
      # 37.5 C unstated, 38 C oral, 38 C tympanic, 38 C rectal, or fever reported that day or in the
      # 2 before.
      SREC180: {kind: rate, label: Symptomatic episodes by day 180, horizon: 180, symptomatic: true}
      # Symptomatic episodes by day 365: AVAL counts the episodes symptomatic by day 365. PDAYS
      # counts the days from day 0 to then, or to the last MB, LB or VS result. The first smear from
      # day 7 that is positive for P. vivax opens an episode. A later one opens another if more than
      # 7 days have passed since the previous positive smear, with a negative smear or a blood-stage
      # antimalarial between. Symptomatic means a temperature that day of at least 37.5 C axillary,
      # 37.5 C unstated, 38 C oral, 38 C tympanic, 38 C rectal, or fever reported that day or in the
      # 2 before.
      SREC365: {kind: rate, label: Symptomatic episodes by day 365, horizon: 365, symptomatic: true}
  adhem:
    label: Haematological Endpoints
    parameters:
      # Largest fall in haemoglobin (g/dL): The BASE - AVAL at the lowest AVAL in ADLB HGB from day
      # 1 to day 13.
      HBFALL:
        kind: value
        label: Largest fall in haemoglobin (g/dL)
        from: adlb
        parameter: HGB
        days: [1, 13]
        take: lowest
        by: AVAL
        value: BASE - AVAL
        keep: [DTYPE, MIXEDFL]
      # Fall in haemoglobin, days 2-3 (g/dL): The BASE - AVAL at the lowest AVAL in ADLB HGB from
      # day 2 to day 3.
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
      # Fall in haemoglobin, days 5-7 (g/dL): The BASE - AVAL at the lowest AVAL in ADLB HGB from
      # day 5 to day 7.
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
      # Fall in haemoglobin, days 2-3 (%): The -PCHG at the lowest AVAL in ADLB HGB from day 2 to
      # day 3.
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
      # Fall in haemoglobin, days 5-7 (%): The -PCHG at the lowest AVAL in ADLB HGB from day 5 to
      # day 7.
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
      # Lowest haemoglobin, days 2-3 (g/dL): The AVAL at the lowest AVAL in ADLB HGB from day 2 to
      # day 3.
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
      # Lowest haemoglobin, days 5-7 (g/dL): The AVAL at the lowest AVAL in ADLB HGB from day 5 to
      # day 7.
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
      # Anaemia, days 2-3: SEVERE if HBMIN23 < 5; else MODERATE if HBMIN23 < 8; else MILD if HBMIN23
      # < 11; else NONE.
      ANAEM23:
        kind: category
        label: Anaemia, days 2-3
        of: HBMIN23
        cuts: [5, 8, 11]
        order: [NONE, MILD, MODERATE, SEVERE]
        labels: [SEVERE, MODERATE, MILD, NONE]
      # Anaemia, days 5-7: SEVERE if HBMIN57 < 5; else MODERATE if HBMIN57 < 8; else MILD if HBMIN57
      # < 11; else NONE.
      ANAEM57:
        kind: category
        label: Anaemia, days 5-7
        of: HBMIN57
        cuts: [5, 8, 11]
        order: [NONE, MILD, MODERATE, SEVERE]
        labels: [SEVERE, MODERATE, MILD, NONE]
      # Fall over 25% to under 7 g/dL: The AVAL < 7 and -PCHG > 25 at the lowest AVAL in ADLB HGB
      # where present(BASE) from day 1 to day 13.
      HB25LT7:
        kind: value
        label: Fall over 25% to under 7 g/dL
        from: adlb
        parameter: HGB
        where: present(BASE)
        days: [1, 13]
        take: lowest
        by: AVAL
        value: AVAL < 7 and -PCHG > 25
        keep: [DTYPE, MIXEDFL]
      # Fall of over 5 g/dL: The BASE - AVAL > 5 at the lowest AVAL in ADLB HGB from day 1 to day
      # 13.
      HBFALL5:
        kind: value
        label: Fall of over 5 g/dL
        from: adlb
        parameter: HGB
        days: [1, 13]
        take: lowest
        by: AVAL
        value: BASE - AVAL > 5
        keep: [DTYPE, MIXEDFL]
      # Fall of over 2 g/dL a day: The (BASE - AVAL) / ADAY > 2 at the lowest AVAL in ADLB HGB from
      # day 1 to day 13.
      HBFALL2D:
        kind: value
        label: Fall of over 2 g/dL a day
        from: adlb
        parameter: HGB
        days: [1, 13]
        take: lowest
        by: AVAL
        value: (BASE - AVAL) / ADAY > 2
        keep: [DTYPE, MIXEDFL]
      # Haemoglobin on day 90 (g/dL): The AVAL nearest day 90 (on a tie the earlier, then the
      # lowest) in ADLB HGB from day 83 to day 97.
      HBD90:
        kind: value
        label: Haemoglobin on day 90 (g/dL)
        from: adlb
        parameter: HGB
        days: [83, 97]
        take: nearest
        to: 90
        keep: [DTYPE]
      # Haemoglobin on day 180 (g/dL): The AVAL nearest day 180 (on a tie the earlier, then the
      # lowest) in ADLB HGB from day 166 to day 194.
      HBD180:
        kind: value
        label: Haemoglobin on day 180 (g/dL)
        from: adlb
        parameter: HGB
        days: [166, 194]
        take: nearest
        to: 180
        keep: [DTYPE]
      # Haemoglobin on day 360 (g/dL): The AVAL nearest day 360 (on a tie the earlier, then the
      # lowest) in ADLB HGB from day 346 to day 374.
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
      # Gastrointestinal upset, day 0: The highest OCCUR in events where KIND == 'CHECKLIST' and
      # has(SYMPTOMS, ['VOMITING', 'ANOREXIA', 'DIARRHOEA']) from day 0 to day 0.
      GI0:
        kind: value
        label: Gastrointestinal upset, day 0
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['VOMITING', 'ANOREXIA', 'DIARRHOEA'])
        days: [0, 0]
        take: highest
        value: OCCUR
      # Gastrointestinal upset, days 1-2: The highest OCCUR in events where KIND == 'CHECKLIST' and
      # has(SYMPTOMS, ['VOMITING', 'ANOREXIA', 'DIARRHOEA']) from day 1 to day 2.
      GI12:
        kind: value
        label: Gastrointestinal upset, days 1-2
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['VOMITING', 'ANOREXIA', 'DIARRHOEA'])
        days: [1, 2]
        take: highest
        value: OCCUR
      # Gastrointestinal upset, days 5-7: The highest OCCUR in events where KIND == 'CHECKLIST' and
      # has(SYMPTOMS, ['VOMITING', 'ANOREXIA', 'DIARRHOEA']) from day 5 to day 7.
      GI57:
        kind: value
        label: Gastrointestinal upset, days 5-7
        from: events
        where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['VOMITING', 'ANOREXIA', 'DIARRHOEA'])
        days: [5, 7]
        take: highest
        value: OCCUR
populations:
  # Y if ASSIGNFL.
  ITTFL:
    label: Intention to treat
    criteria:
    - {where: ASSIGNFL, reason: Not assigned to an arm}
  # Y if DOSEDFL.
  SAFFL:
    label: Safety
    criteria:
    - {where: DOSEDFL, reason: No record of a dose of study treatment}
  # Y if EFFFL is Y; and a subject of the study has present(TEMPBL) or present(FEVHIST).
  SRECFL:
    label: Efficacy, in studies that recorded fever
    within: EFFFL
    criteria:
    - {where: present(TEMPBL) or present(FEVHIST), reason: The study recorded no temperature or history
        of fever at baseline, level: study}
  # Y if ITTFL is Y; and present(LASTSMR); and POSBL, or that is unknown.
  EFFFL:
    label: Efficacy
    within: ITTFL
    criteria:
    - {where: present(LASTSMR), reason: No smear}
    - {where: POSBL, reason: Baseline smear negative for the species, unknown: keep}
  # Y if EFFFL is Y; and not PQLATEFL.
  RATEFL:
    label: Efficacy, without late primaquine
    within: EFFFL
    criteria:
    - {where: not PQLATEFL, reason: Primaquine first given late}
  # Y if ITTFL is Y; and present(HBBL).
  HEMFL:
    label: Haematology
    within: ITTFL
    criteria:
    - {where: present(HBBL), reason: No baseline haemoglobin}
  # Y if ITTFL is Y; and count(GI0, GI12, GI57) > 0.
  TOLFL:
    label: Tolerability
    within: ITTFL
    criteria:
    - {where: 'count(GI0, GI12, GI57) > 0', reason: No answer to a symptom checklist}
  # Y if AAGE >= 15.
  ADULTFL:
    label: Adults
    criteria:
    - {where: AAGE >= 15, reason: Under 15}
doubts:
  young:
    about: [adtte.TTLOW]
    where: AAGE < 15
    says: aged under 15
lists:
  arms:
    from: DM
    of: [ARM]
    may_be_absent: [PLACEBO]
analyses:
  low-by-3:
    kind: kaplan-meier
    title: Risk of low haemoglobin by day 3
    module: haematology
    primary: true
    parameter: TTLOW
    at: [3]
  low-by-28:
    kind: kaplan-meier
    title: Risk of low haemoglobin by day 28
    module: haematology
    primary: true
    parameter: TTLOW
    at: [28]
  adults:
    kind: summary
    title: Adults
    population: ADULTFL
    variables: [AAGE, HBGR]
