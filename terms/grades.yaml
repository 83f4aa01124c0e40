# Tables of toxicity grades, of which `laboratory.grades` names the one in use. docs/safety.md
# describes the format. Each list of `grades` gives the boundaries of grades 1, 2, 3 and 4.
#
# DAIDS is the Division of AIDS Table for Grading the Severity of Adult and Pediatric Adverse
# Events, version 2.1. The figures were checked against its transcription in the R package admiral
# (pharmaverse/admiral, data-raw/adlb_grading/DAIDS.json).
grades:
  DAIDS:
    Haemoglobin, low:
      tests: [HGB]
      units: {g/dL: 1, g/L: 0.1}
      bands:
        - {under: 8 days, grades: ["<= 14", "< 13", "< 10", "< 9"]}
        - {from: 8 days, under: 22 days, grades: ["<= 13", "< 11", "< 9", "< 8"]}
        - {from: 22 days, under: 36 days, grades: ["<= 11", "< 9.5", "< 8", "< 6.7"]}
        - {from: 36 days, under: 57 days, grades: ["<= 9.6", "< 8.5", "< 7", "< 6"]}
        - {from: 57 days, under: 13 years, grades: ["<= 10.4", "< 9.5", "< 8.5", "< 6.5"]}
        - {from: 13 years, sex: F, grades: ["<= 10.4", "< 9.5", "< 8.5", "< 6.5"]}
        - {from: 13 years, sex: M, grades: ["<= 10.9", "< 10", "< 9", "< 7"]}
    Leukocytes, low:
      tests: [WBC]
      units: {10^9/L: 1, 10^6/L: 0.001}
      bands:
        - {under: 8 days, grades: ["< 7", "< 5.5", "< 4", "< 2.5"]}
        - {from: 8 days, grades: ["< 2.5", "< 2", "< 1.5", "< 1"]}
    Neutrophils, low:
      tests: [NEUT, ANC]
      units: {10^9/L: 1, 10^6/L: 0.001}
      bands:
        - {under: 2 days, grades: ["<= 5", "< 4", "< 3", "< 1.5"]}
        - {from: 2 days, under: 8 days, grades: ["<= 1.5", "< 1.25", "< 1", "< 0.75"]}
        - {from: 8 days, grades: ["<= 1", "< 0.8", "< 0.6", "< 0.4"]}
    Lymphocytes, low:
      tests: [LYM]
      units: {10^9/L: 1, 10^6/L: 0.001}
      bands:
        - {from: 6 years, grades: ["< 0.65", "< 0.6", "< 0.5", "< 0.35"]}
    Platelets, low:
      tests: [PLAT]
      units: {10^9/L: 1, 10^6/L: 0.001}
      bands:
        - {grades: ["< 125", "< 100", "< 50", "< 25"]}
    Methaemoglobin, high:
      tests: [HGBMET]
      units: {"%": 1}
      bands:
        - {grades: [">= 5", ">= 10", ">= 15", ">= 20"]}
    Alanine aminotransferase, high:
      tests: [ALT, SGPT, ALAT]
      bands:
        - {times: ULN, grades: [">= 1.25", ">= 2.5", ">= 5", ">= 10"]}
    Aspartate aminotransferase, high:
      tests: [AST, SGOT, ASAT]
      bands:
        - {times: ULN, grades: [">= 1.25", ">= 2.5", ">= 5", ">= 10"]}
    Alkaline phosphatase, high:
      tests: [ALP, ALKP]
      bands:
        - {times: ULN, grades: [">= 1.25", ">= 2.5", ">= 5", ">= 10"]}
    Total bilirubin, high:
      tests: [BILI, TBIL, TBILI]
      bands:
        - {from: 29 days, times: ULN, grades: [">= 1.1", ">= 1.6", ">= 2.6", ">= 5"]}
    Creatinine, high:
      tests: [CREAT, CREA]
      bands:
        - {times: ULN, grades: [">= 1.1", "> 1.3", "> 1.8", ">= 3.5"]}
        - {times: baseline, grades: [null, ">= 1.3", ">= 1.5", ">= 2"]}
    # The table's figures in mg/dL and in mmol/L do not quite convert into each other.
    Glucose, low:
      tests: [GLUC]
      units: {mmol/L: 1}
      bands:
        - {under: 1 month, grades: ["< 3", "< 2.78", "< 2.22", "< 1.67"]}
        - {from: 1 month, grades: ["< 3.55", "< 3.05", "< 2.22", "< 1.67"]}
        - {reported_in: mg/dL, under: 1 month, grades: ["<= 54", "< 50", "< 40", "< 30"]}
        - {reported_in: mg/dL, from: 1 month, grades: ["<= 64", "< 55", "< 40", "< 30"]}
    Glucose, high:
      tests: [GLUC]
      units: {mmol/L: 1}
      bands:
        - {fasting: true, grades: [">= 6.11", ">= 6.95", ">= 13.89", ">= 27.75"]}
        - {fasting: false, grades: [">= 6.44", ">= 8.89", ">= 13.89", ">= 27.75"]}
        - {reported_in: mg/dL, fasting: true, grades: [">= 110", "> 125", "> 250", ">= 500"]}
        - {reported_in: mg/dL, fasting: false, grades: [">= 116", "> 160", "> 250", ">= 500"]}

liver_tests:
  ALT: [SGPT, ALAT]
  AST: [SGOT, ASAT]
  ALP: [ALKP]
  BILI: [TBIL, TBILI]

# What --NRIND may say.
range_indicators:
  LOW: [L, LO, LL, BELOW NORMAL, ABNORMAL LOW]
  NORMAL: ["N", WITHIN NORMAL LIMITS, WNL]
  HIGH: [H, HI, HH, ABOVE NORMAL, ABNORMAL HIGH]
