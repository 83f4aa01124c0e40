# Tests that are brought to one unit. A number under `units` multiplies a value; a pair multiplies
# and then adds. Units are compared without regard to case or spaces, after `unit_spellings`.
tests:
  HGB:
    label: Haemoglobin
    domain: LB
    unit: g/dL
    also: [HB, HGBCONC]
    units: {g/L: 0.1, mg/mL: 0.1, mmol/L: 1.6114}
  HCT: {label: Haematocrit, domain: LB, unit: "%", also: [PCV], units: {L/L: 100}}
  HGBMET: {label: Methaemoglobin, domain: LB, unit: "%", also: [HGBMHGB, METHB], units: {L/L: 100}}
  WBC: {label: Leukocytes, domain: LB, unit: 10^9/L, units: &cells {10^6/L: 0.001, g/L: 1}}
  NEUT:
    label: Neutrophils
    domain: LB
    unit: 10^9/L
    units: *cells
    other_tests: {"%": NEUTLE, L/L: NEUTLE}
  NEUTLE: {label: Neutrophils of leukocytes, domain: LB, unit: "%", units: {L/L: 100}}
  PLAT: {label: Platelets, domain: LB, unit: 10^9/L, also: [PLT], units: *cells}
  GLUC: {label: Glucose, domain: LB, unit: mmol/L, units: {mg/dL: 0.05551, g/L: 5.551}}
  LACTICAC: {label: Lactate, domain: LB, unit: mmol/L, units: {mg/dL: 0.111, mEq/L: 1}}
  BASEEXCS: {label: Base excess, domain: LB, unit: mmol/L, units: {mEq/L: 1}}
  G6PD:
    label: G6PD activity
    domain: LB
    unit: "%"
    also: [G6PDA, G6PDACT, G6PDQUAL, G6PDQL, G6PDQN, G6PDFST, G6PDRDT, G6PDSCR, G6PDSTAT, G6PDPCT, G-6-PD, G6PDH]
    qualitative: true
    other_tests: {U/g Hb: G6PDU}
  G6PDU: {label: G6PD activity, domain: LB, unit: U/g Hb}
  TEMP:
    label: Temperature
    domain: VS
    unit: C
    units: {F: [0.5555555555555556, -17.77777777777778], K: [1, -273.15]}
  WEIGHT: {label: Weight, domain: VS, unit: kg, units: {g: 0.001, lb: 0.45359237}}
  HEIGHT: {label: Height, domain: VS, unit: cm, units: &lengths {m: 100, mm: 0.1, in: 2.54}}
  MUARMCIR: {label: Mid-upper arm circumference, domain: VS, unit: cm, units: *lengths}

unit_spellings:
  g/dL: [gm/dL, g/100mL, g%, gm%, gr/dL]
  "%": [percent, per cent, pct, "% of normal", "% activity", "% normal", "% of normal activity", "% of AMM", "% AMM", "% of median"]
  L/L: [fraction, fraction of 1, "1", ratio, v/v, proportion of 1.0]
  10^9/L: [GI/L, 10^3/uL, 10^3/mm3, 10E9/L, 10*9/L, 10E3/uL, 10*3/uL, thou/uL, K/uL, /nL]
  10^6/L: [/uL, /mm3, /mm^3, /cumm, 1/uL, per uL, cells/uL, cells/mm3, parasites/uL, p/uL, 10E6/L, 10*6/L]
  U/g Hb: [IU/g Hb, U/g, IU/g, U/g Hgb, IU/g Hgb, units/g Hb, U/g of Hb, IU/g of Hb, U/gm Hb, IU/gm Hb, mU/mg Hb, "U/g{Hb}", U/g haemoglobin, U/g hemoglobin]
  C: [°C, ºC, deg C, degrees C, Celsius, Cel]
  F: [°F, ºF, deg F, degrees F, Fahrenheit]
  kg: [kgs, kilogram, kilograms]
  g: [gm, gram, grams]
  lb: [lbs, pound, pounds]
  in: [inch, inches]
  mg: [mgs, milligram, milligrams, mg base]
  ug: [mcg, microgram, micrograms]
  tablet: [tablets, tab, tabs, pill, pills]
  capsule: [capsules, cap, caps]
  sachet: [sachets]
  years: [year, yr, yrs, y]
  months: [month, mo, mos]
  weeks: [week, wk, wks]
  days: [day, d]
  hours: [hour, hr, hrs, h]

# How a site's results look in the wrong unit: half of them (`share`), and at least 3 (`records`),
# lie `within` a range of the standard unit. With `against`, the range is that of their median ratio
# to the study's other sites or to the usual value for age. Subjects who also have one of the
# worded results in `unless` are no evidence.
unit_signs:
  - {test: HGB, within: [0.2, 2.5], like: g/dL labelled as g/L}
  - {test: HGB, within: [45, 250], like: g/L labelled as g/dL}
  - {test: HGB, within: [23, 45], like: haematocrit}
  - {test: HCT, within: [0.05, 0.75], like: a fraction labelled as per cent}
  - {test: HCT, within: [500, 7500], like: per cent labelled as a fraction}
  - {test: TEMP, within: [92, 110], like: Fahrenheit labelled as Celsius}
  - {test: TEMP, within: [1, 6], like: Celsius labelled as Fahrenheit}
  - {test: WEIGHT, within: [1000, 250000], like: grams labelled as kg}
  - {test: HEIGHT, within: [0.3, 2.3], like: metres labelled as cm}
  - {test: HEIGHT, within: [300, 23000], like: "mm labelled as cm, or cm as metres"}
  - {test: MUARMCIR, within: [70, 450], like: mm labelled as cm}
  - {test: PLAT, within: [5000, 1500000], like: cells per uL labelled as 10^9/L}
  - {test: PLAT, within: [0.005, 1.5], like: 10^9/L labelled as cells per uL}
  - {test: WBC, within: [500, 100000], like: cells per uL labelled as 10^9/L}
  - {test: WBC, within: [0.0005, 0.05], like: 10^9/L labelled as cells per uL}
  - {test: GLUC, within: [45, 600], like: mg/dL labelled as mmol/L}
  - {test: HCT, within: [3, 18], share: 0.8, subjects: 5, like: haemoglobin in g/dL}
  - {test: HCT, within: [76, 200], like: haemoglobin in g/L}
  - {test: G6PDU, within: [40, 250], like: per cent labelled as U/g Hb}
  - {test: G6PD, within: [0.01, 2], like: a fraction labelled as per cent, <<: &screened {
      share: 0.9, subjects: 8, unless: [DEFICIENT, INTERMEDIATE, POSITIVE]}}
  - {test: G6PD, within: [0, 20], like: U/g Hb labelled as per cent, <<: *screened}
  - {test: HGB, against: sites, within: [0.55, 0.68], subjects: 15, like: mmol/L labelled as g/dL}
  - {test: WEIGHT, within: [1.8, 2.9], like: pounds labelled as kg, <<: &for-age {
      against: age, subjects: 10, usual_by_age: [
        [0, 3.3], [0.5, 7.6], [1, 9.3], [2, 11.8], [5, 17], [8, 23], [12, 35], [15, 48], [18, 56]]}}
  - {test: WEIGHT, within: [0.3, 0.55], like: kg labelled as pounds, <<: *for-age}

# Numbers that stand for a missing result. One is set aside if it is impossible, by the plan's limits
# or by `possible`, or if it is common among a site's results for the test.
missing_codes:
  codes: [0, 99, 99.9, 888, 999, 999.9, 8888, 9999, 99999, 999999, 9999999, -1, -9, -99, -999, -9999]
  possible: {
    AGE: [0, 125], HGB: [0.5, 30], HCT: [1, 90], HGBMET: [0, 98], WBC: [0, 800], NEUT: [0, 800],
    PLAT: [0, 5000], GLUC: [0, 150], LACTICAC: [0, 50], BASEEXCS: [-50, 50], G6PD: [0, 500],
    G6PDU: [0, 60], TEMP: [20, 47], WEIGHT: [0.2, 650], HEIGHT: [15, 275], BMI: [5, 250],
    MUARMCIR: [3, 80], PULSE: [0, 400], HR: [0, 400], RESP: [0, 200], SYSBP: [0, 400], DIABP: [0, 400],
  }
  long_from: 888
  long_to: -99
  common_long: {records: 3, share: 0.05}
  # 99 is often a true result, so it has to be far more common, and in one of these tests.
  short_from: 99
  short_in: [AGE, WEIGHT, HEIGHT, HGB, WBC, PLAT, PARASITE, GAMETO]
  common_short: {records: 5, share: 0.25}

# Regular expressions for the time points (--TPT) that lie before and after a dose, and for a bare
# count of hours from it.
time_points:
  before: '\b(?:PRE|BEFORE|PRIOR TO)[- ]?(?:THE )?(?:FIRST |1ST )?(?:DOS|TREAT|DRUG|INFUS|VACC)|^(?:PRE|BASELINE)$'
  after: '\b(?:POST|AFTER)[- ]?(?:THE )?(?:FIRST |1ST )?(?:DOS|TREAT|DRUG|INFUS|VACC)|\bPOST$'
  hours: '^(?:(?:H|HR|HOUR|T) ?)(-?\d+(?:\.\d+)?)$|^\+?(-?\d+(?:\.\d+)?) ?(?:H|HRS?|HOURS?)\b'

# Days in one of each.
age_units: {years: 365.25, months: 30.4375, weeks: 7, days: 1, hours: 0.041666666666666664}

# A laboratory test above, made on any other specimen, is another test.
blood_specimens: [BLOOD, SERUM, PLASMA, ERYTHROCYTES, RED CELLS, CAPILLARY, VENOUS, ARTERIAL]

temperature_sites:
  axillary: [AXILLA, AXILLARY, ARMPIT, AX]
  oral: [ORAL CAVITY, ORAL, MOUTH, SUBLINGUAL, SUBLINGUAL REGION, OR]
  tympanic: [TYMPANIC MEMBRANE, TYMPANIC, EAR, EAR CANAL, AURAL, TY]
  rectal: [RECTUM, RECTAL, ANUS, RE]

# Words that stand where a result should be.
results:
  POSITIVE: [POS, Y, "YES", PRESENT, DETECTED, SEEN, REACTIVE, "TRUE", +, ++, +++, ++++, 1+, 2+, 3+, 4+]
  NEGATIVE: [NEG, N, "NO", ABSENT, NOT DETECTED, NOT SEEN, NONE SEEN, NO PARASITES SEEN, NPS, NMPS, NON-REACTIVE, "FALSE",
    NIL, NO PARASITES, NO PARASITE SEEN, NO MALARIA PARASITES SEEN, NO MPS SEEN, MPS NOT SEEN, MP NOT SEEN]
  NO RESULT: [NOT DONE, ND, U, UNK, UNKNOWN, DON'T KNOW, MISSING, NA, N/A, NOT AVAILABLE, NOT APPLICABLE, UNREADABLE, INVALID]

g6pd_results:
  DEFICIENT: [
    DEFICIENCY, DEF, G6PD DEFICIENT, G6PD DEFICIENCY, G6PDD, SEVERELY DEFICIENT, SEVERE DEFICIENCY,
    DEFICIENT ACTIVITY, ABNORMAL, NO FLUORESCENCE, NON-FLUORESCENT, NO ACTIVITY, DEFICIENTE,
    DEFICITAIRE, DEFICIENT (<30%), <30%, < 30%, <10%, < 10%,
  ]
  INTERMEDIATE: [
    BORDERLINE, G6PD INTERMEDIATE, PARTIALLY DEFICIENT, PARTIAL DEFICIENCY, PARTIAL,
    INTERMEDIATE DEFICIENCY, INTERMEDIATE ACTIVITY, WEAK FLUORESCENCE, INTERMEDIO, 30-70%,
  ]
  NORMAL: [
    G6PD NORMAL, NORM, NOT DEFICIENT, NON-DEFICIENT, NONDEFICIENT, NO DEFICIENCY, NOT G6PD DEFICIENT,
    SUFFICIENT, NORMAL ACTIVITY, FLUORESCENCE, FLUORESCENT, BRIGHT FLUORESCENCE, NORMAL FLUORESCENCE,
    NORMAL (>30%), ">30%", "> 30%", ">=30%", ">70%", "> 70%", ">=70%",
  ]

# Without the gene's name and the word "metaboliser".
cyp2d6_phenotypes:
  POOR: [PM, GPM, SLOW, "NULL"]
  INTERMEDIATE: [IM, GIM]
  NORMAL: [NM, GNM, EM, EXTENSIVE, NM F, NM S, GNM F, GNM S, NORMAL FAST, NORMAL SLOW]
  ULTRARAPID: [UM, GUM, ULTRA RAPID]
