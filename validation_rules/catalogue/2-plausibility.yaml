format: 1
title: Plausibility
rules:
  VALUE-IMPOSSIBLE:
    severity: error
    effect: [set aside, used]
    about: >-
      A result is outside the plan's possible range, and is set aside. A study of malaria is held
      to WWARN's 2019 limits under any plan.
    follows: &misread [{rules: [VALUE-SENTINEL, UNIT-AT-SITE]}]
  VALUE-UNUSUAL:
    severity: warning
    effect: used
    about: >-
      A result is outside the plan's usual range (WWARN's 2012 limits), and is kept. Where neither
      sets a limit, the `likely` ranges of VALUE-SENTINEL serve.
    follows: *misread
  VALUE-SENTINEL:
    severity: warning
    effect: [used, set aside]
    about: >-
      A result is a code for missing, such as 999 or 0 (`terms.missing_codes`). It is set aside if it
      is common at its site, or impossible, which is an error. A lone one is queried and used.
    settings:
      always: [999, 999.9, 9999, 99999, 999999]
      # In each test's standard unit.
      likely:
        AGE: [0, 98]
        HGB: [2, 25]
        HCT: [6, 75]
        TEMP: [30, 44]
        WEIGHT: [0.4, 300]
        HEIGHT: [20, 250]
        BMI: [5, 80]
        MUARMCIR: [4, 60]
        PULSE: [30, 230]
        HR: [30, 230]
        RESP: [6, 100]
        SYSBP: [45, 260]
        DIABP: [20, 160]
        OXYSAT: [40, 100]
        WBC: [0.01, 98]
        PLAT: [0.1, 998]
        GLUC: [0.1, 50]
        HGBMET: [0, 60]
        BASEEXCS: [-35, 35]
        G6PD: [0, 500]
        G6PDU: [0, 60]
    message: "{test} is {code}, which looks like a code for a missing result. It was used."
    remedy: Leave the cell empty if nothing was measured, and confirm the result if it is real.
  RESULT-AGAINST-ORIGINAL:
    severity: warning
    effect: used
    about: The standard result is not the original result, converted.
    settings: {share: 0.05, rounding: 0.1}
    message: The original result, {original} {unit}, does not convert to this in {standard_unit}. The standard result was used.
    remedy: Check both against the source, and correct the result or unit that is wrong.
  VALUE-JUMP:
    severity: warning
    effect: used
    about: >-
      A result differs from the one before by more than `by`, plus `and_share` of the lower, plus
      `and_each_day` for each day between them; or by more than `same_day` on one day; or falls by more than `fall`.
      Or it differs from both its neighbours by `and_back` more than they differ from each other, and each of them is
      within `back_within_days` of it.
    needs: two dated results of haemoglobin, haematocrit, weight or height for one subject
    settings:
      HGB: {by: 5.5, and_each_day: 0.15, same_day: 3, and_back: 5.5, back_within_days: 100}
      HCT: {by: 16, and_each_day: 0.4, same_day: 9, and_back: 16, back_within_days: 100}
      WEIGHT: {by: 2, and_share: 0.15, and_each_day: 0.04}
      HEIGHT: {by: 8, and_each_day: 0.08, fall: 4}
      MUARMCIR: {by: 3, and_each_day: 0.03}
    message: >-
      {test} is {result} {unit}, far from the subject's {other} {unit} in row {row}. It was used as
      it stands.
    remedy: Check both results against the source, and confirm them if the change was real.
  WEIGHT-AGAINST-AGE:
    severity: warning
    effect: used
    about: A weight is very unlikely at the subject's age. The bounds are interpolated between ages.
    needs: ages and weights
    settings:
      years_low_usual_high:
        - [0, 0.5, 3.3, 7]
        - [0.5, 2.5, 7.6, 15]
        - [1, 3.7, 9.3, 18]
        - [2, 5, 11.8, 24]
        - [5, 7, 17, 42]
        - [8, 11, 23, 65]
        - [12, 16, 35, 100]
        - [15, 21, 48, 140]
        - [18, 25, 56, 250]
    message: >-
      A weight of {result} kg is very unlikely at the age of {age} years. It was used as it stands.
    remedy: Check the weight, the age in DM and their units. Doses in mg/kg depend on the weight.
  WEIGHT-FOR-AGE:
    severity: warning
    effect: set aside
    about: WHO's weight-for-age score is beyond the plan's limit, so WAZ is missing.
    follows:
      - {rules: [WEIGHT-AGAINST-AGE], within: subject}
      - &weight_misread
        rules: [VALUE-SENTINEL, UNIT-AT-SITE, VALUE-JUMP, VALUE-IMPOSSIBLE, UNIT-UNKNOWN]
        within: subject
        naming: \bWEIGHT\b
      - {rules: [RESULT-AGAINST-ORIGINAL], within: subject, naming: " in kg"}
  HEIGHT-AGAINST-AGE:
    severity: warning
    effect: used
    about: A height is very unlikely at the subject's age.
    settings:
      years_low_usual_high:
        - [0, 28, 50, 63]
        - [1, 55, 75, 92]
        - [2, 64, 86, 108]
        - [5, 78, 109, 140]
        - [10, 95, 137, 178]
        - [15, 112, 163, 210]
        - [18, 120, 165, 230]
    message: >-
      A height of {result} cm is very unlikely at the age of {age} years. It was used as it stands.
    remedy: Check the height, the age in DM and their units.
    follows: [{rules: [WEIGHT-AGAINST-AGE], within: subject}]
  AGE-AGAINST-BIRTH:
    severity: warning
    effect: changed
    about: AGE is over a year from the age that the dates give, which is the one taken.
    follows: [{rules: [REFERENCE-DATE], within: subject}]
  BMI-AGAINST-SIZE:
    severity: warning
    effect: used
    about: A body mass index is not the one that the day's weight and height give.
    settings: {share: 0.1}
    message: >-
      The day's weight and height give a body mass index of {index}. It was used as it stands.
    remedy: Correct whichever of the three is wrong.
  HAEMOGLOBIN-AGAINST-HAEMATOCRIT:
    severity: warning
    effect: used
    about: A day's haemoglobin, in g/dL, is far from the one that its haematocrit converts to.
    needs: haemoglobin and haematocrit on one day
    # The plan's own conversion is used where it has one.
    settings: {apart: 3.5, intercept: 5.62, slope: 2.6, usual: 12}
    message: >-
      Haemoglobin {haemoglobin} g/dL does not fit the same day's haematocrit of {haematocrit}%. The
      other result is in row {row}. It was used as it stands.
    remedy: Check both against the source.
  DOSE-PER-KG:
    severity: warning
    effect: used
    about: A record's daily dose of an antimalarial, in mg of base per kg, is far outside any regimen.
    malaria: true
    needs: antimalarial doses in mg, and weights
    settings:
      weight_within_days: 400
      mg_per_kg_a_day:
        PRIMAQUINE: [0.04, 2.2]
        TAFENOQUINE: [0.5, 20]
        CHLOROQUINE: [1, 30]
        AMODIAQUINE: [1.5, 30]
        PIPERAQUINE: [3, 60]
        DIHYDROARTEMISININ: [0.4, 10]
        ARTESUNATE: [0.4, 15]
        ARTEMETHER: [0.3, 12]
        LUMEFANTRINE: [2, 72]
        MEFLOQUINE: [1.5, 40]
        PYRONARIDINE: [1.5, 25]
        QUININE: [2, 70]
    message: >-
      {drug} comes to {dose} mg/kg a day at a weight of {weight} kg, outside the {low} to {high}
      expected. It was used as it stands.
    remedy: Check the amount, its unit, the tablet's strength and the weight.
  DOSE-REPEATED:
    severity: warning
    effect: used
    about: A dose repeats another in all but its sequence number, where that drug's doses seldom do.
    settings: {share_under: 0.05}
    message: The row repeats another dose of {drug} in all but its sequence number. Both count.
    remedy: If it was entered twice, remove one. If both were given, mark the replacement or give their times.
    follows: [{rules: [ROWS-RENUMBERED]}]
  PREGNANCY-AGAINST-SEX:
    severity: error
    effect: used
    about: A male subject is pregnant, by RP or a pregnancy test in LB.
    message: >-
      The record says pregnant, but DM gives the sex as male. Nothing shows which is wrong, so both
      were used.
    remedy: Correct the result, the subject or the sex.
  PREGNANCY-AGAINST-AGE:
    severity: warning
    effect: used
    about: A subject is pregnant at an unlikely age.
    settings: {years: [10, 55], tests: [PREGIND, HCG, PREG, PREGTEST]}
    message: >-
      The record says pregnant, at the age of {age} years. It was used as it stands.
    remedy: Check the result and the age.
