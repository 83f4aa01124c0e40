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
    also: [G6PDA]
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
  "%": [percent, per cent, pct, "% of normal", "% activity"]
  L/L: [fraction, fraction of 1, "1", ratio, v/v, proportion of 1.0]
  10^9/L: [GI/L, 10^3/uL, 10^3/mm3, 10E9/L, 10*9/L, 10E3/uL, 10*3/uL, thou/uL, K/uL, /nL]
  10^6/L: [/uL, /mm3, /mm^3, /cumm, 1/uL, per uL, cells/uL, cells/mm3, parasites/uL, p/uL, 10E6/L, 10*6/L]
  U/g Hb: [IU/g Hb, U/g, IU/g, U/g Hgb, IU/g Hgb, units/g Hb]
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
  NEGATIVE: [NEG, N, "NO", ABSENT, NOT DETECTED, NOT SEEN, NONE SEEN, NO PARASITES SEEN, NPS, NMPS, NON-REACTIVE, "FALSE"]
  NO RESULT: [NOT DONE, ND, U, UNK, UNKNOWN, DON'T KNOW, MISSING, NA, N/A, NOT AVAILABLE, NOT APPLICABLE, UNREADABLE, INVALID]

g6pd_results:
  DEFICIENT: [DEFICIENCY, G6PD DEFICIENT, G6PD DEFICIENCY, SEVERELY DEFICIENT, ABNORMAL]
  INTERMEDIATE: [BORDERLINE, PARTIALLY DEFICIENT]
  NORMAL: [G6PD NORMAL, NOT DEFICIENT, NON-DEFICIENT]
