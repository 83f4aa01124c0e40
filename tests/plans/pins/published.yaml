# Model-labelled, from the published texts and the project's definitions. See README.md.

constants:
  vivax: &shared
    cyp2d6.scores: {
      "*4": 0, "*4xN": 0, "*5": 0, "*10": 0.25, "*9": 0.5, "*17": 0.5, "*29": 0.5, "*41": 0.5,
      "*1": 1, "*2": 1, "*39": 1, "*1xN": 2, "*2xN": 2,
    }
    cyp2d6.cuts: [1, 2.25]
    fever.thresholds: {axillary: 37.5, unstated: 37.5, oral: 38, tympanic: 38, rectal: 38}
    fever.history_days: 2
    haemoglobin.haematocrit_intercept: 5.62
    haemoglobin.haematocrit_slope: 2.6
    primaquine.total_cuts: [2, 5]
    primaquine.daily_cuts: [0.375, 0.75]
    primaquine.weekly_interval_days: 6
    primaquine.latest_start_day: 7
    g6pd.deficient_below: 30
    g6pd.normal_from: 70
    g6pd.positive_means: deficient
    schizontocide.rapid_below_days: 1
    schizontocide.slow_above_days: 7
    nutrition.under_years: 5
    nutrition.underweight_below: -2
    nutrition.z_limit: 6
    recurrence.first_day: 7
    recurrence.max_smear_gap_days: 60
    recurrence.smear_cover_days: 15
    recurrence.year: 365
    settings.anaemia_cuts: [5, 8, 11]
    settings.gastrointestinal: [VOMITING, ANOREXIA, DIARRHOEA]
    settings.haemolysis.fall_percent: 25
    settings.haemolysis.to_below: 7
    settings.haemolysis.fall_over: 5
    settings.haemolysis.fall_a_day_over: 2
  indian-primaquine:
    <<: *shared
    settings.eligible.years: [2000, 2021]
    settings.eligible.follow_up_days: 28
    settings.eligible.primaquine_within_days: 7
    settings.eligible.rate_follow_up_days: 180
    settings.symptom_days: [1, 14]
    settings.haemolysis.days: [1, 14]
    settings.safety.serious_days: [1, 28]
    settings.safety.transfusion_within_days: 14
    settings.safety.methaemoglobin_days: [1, 14]
    settings.safety.methaemoglobin_over: [10, 20]
    settings.prophylaxis_days: 28
    settings.meta_analysis_days: 180
    recurrence.horizons: [42, 90, 180]
    recurrence.rate_horizons: [180]
    datasets.adtol.parameters.GI01.days: [0, 1]
    datasets.adtol.parameters.GI214.days: [2, 14]
    datasets.adtol.parameters.VOM1H.days: [0, 14]
    datasets.adtol.parameters.VOM1H02.days: [0, 2]
    datasets.adtol.parameters.VOM1H314.days: [3, 14]
    datasets.adhem.parameters.HBFALL.days: [PQFIRST + 1, PQFIRST + 14]
    datasets.adhem.parameters.METHBSEV.days: [PQFIRST + 1, PQFIRST + 14]
    datasets.adhem.parameters.HB25LT7.days: [1, 14]
    datasets.adhem.parameters.HBFALL5.days: [1, 14]
  paediatric-primaquine:
    <<: *shared
    settings.child_under: 15
    settings.eligible.years: [2000, 2021]
    settings.eligible.follow_up_days: 28
    settings.eligible.efficacy_follow_up_days: 42
    settings.eligible.rate_follow_up_days: 180
    settings.eligible.primaquine_within_days: 7
    settings.eligible.daily_primaquine_within_days: 3
    settings.eligible.haemoglobin_from: 5
    settings.eligible.haematocrit_from: 15
    settings.eligible.adjunct_by_day: 13
    settings.adverse.within_days: 28
    settings.adverse.gastrointestinal_days: [2, 14]
    settings.special_interest: [
      HAEMOGLOBINURIA, ANAEMIA, LEUCOPENIA, METHAEMOGLOBINAEMIA, BLOOD TRANSFUSION, QT PROLONGATION,
      VOMITING, ANOREXIA, DIARRHOEA, ABDOMINAL PAIN,
    ]
    settings.haemolysis.days: [1, 13]
    settings.cytopenia: {days: [3, 13], leukocytes: 1.5, neutrophils: 0.6, platelets: 50}
    settings.safety.serious_days: [1, 28]
    settings.safety.transfusion_within_days: 14
    settings.safety.methaemoglobin_days: [1, 14]
    settings.safety.methaemoglobin_over: [10, 20]
    settings.regimens: {short: [7, 9], long: [14, 14]}
    settings.target_risk: 0.05
    settings.prophylaxis_days: 28
    # Day 42 is no endpoint since version 1.2. It is kept as the first period of 8.6.3.
    recurrence.horizons: [42, 90, 180, 365]
    recurrence.rate_horizons: [90, 180, 365]
    datasets.adsl.variables.AGEGR3.cuts: [1, 5]
    datasets.adtol.parameters.GI0.days: [0, 0]
    datasets.adtol.parameters.GI12.days: [1, 2]
    datasets.adtol.parameters.GI57.days: [5, 7]
    datasets.adtol.parameters.VOM1H.days: [0, 13]
    datasets.adtol.parameters.VOM1H02.days: [0, 2]
    datasets.adtol.parameters.VOM1H313.days: [3, 13]
    datasets.adhem.parameters.HBFALL23.days: [2, 3]
    datasets.adhem.parameters.HBFALL57.days: [5, 7]

# Days, and the class that the cuts give. The plans name only the classes of lumefantrine,
# chloroquine, piperaquine and mefloquine. The days are typical values, not the plans'.
half_lives:
  CHLOROQUINE: [30, SLOW]
  PIPERAQUINE: [28, SLOW]
  MEFLOQUINE: [21, SLOW]
  PYRONARIDINE: [13, SLOW]
  AMODIAQUINE: [10, SLOW]
  SULFADOXINE: [6.7, INTERMEDIATE]
  LUMEFANTRINE: [4, INTERMEDIATE]
  PYRIMETHAMINE: [4, INTERMEDIATE]
  ATOVAQUONE: [3, INTERMEDIATE]
  PROGUANIL: [0.7, RAPID]
  QUININE: [0.6, RAPID]
  ARTEMETHER: [0.1, RAPID]
  DIHYDROARTEMISININ: [0.05, RAPID]
  ARTESUNATE: [0.03, RAPID]

# Section, parameter, model, exposure, covariates, random effect, strata and population.
# Age is in `subgroups` wherever the text makes it a modifier of the dose.
models:
  indian-primaquine:
    upset-model: [8.3.3, GI114, logistic, PQDAYCAT; PQDAY, SEX; log10(PARADEN); SCHIZ; FEVER0 == 1, (1 | SITE), "", TOLFL]
    acute-vomiting-model: [8.3.6, VOM1H, logistic, PQDAYCAT; PQDAY, AAGE; SEX; log10(PARADEN); SCHIZ; FEVER0 == 1, (1 | SITE), "", TOLFL]
    fall-model: [8.4.3, HBFALL, linear, PQDAYCAT; PQDAY, "SEX; log10(PARADEN); SCHIZ; FEVER0 == 1; HBBL; coalesce(G6PDCAT, 'UNKNOWN'); RELAPSE", "", "", HEMFL]
    cox: [8.5.4, REC180, cox, PQTOTCAT; PQTOT, AAGE; SEX; log10(PARADEN), frailty(SITE), SCHHL, EFFFL]
    rate-ratios: [8.5.5, REC180; PREC180, negative binomial, PQTOTCAT, SEX; log10(PARADEN); RELAPSE, "", "", RATEFL]
    rate-ratios-symptomatic: [8.5.5, SREC180; PSREC180, negative binomial, PQTOTCAT, SEX; log10(PARADEN); RELAPSE, "", "", RATEFL and SRECFL]
  paediatric-primaquine:
    upset-model: [8.3.3, GI57, logistic, PQDAYCAT; PQDAY, SEX; log10(PARADEN), (1 | SITE), "", TOLFL]
    symptom-models: [8.3.3, VOM57; ANO57; DIA57, logistic, PQDAYCAT; PQDAY, SEX; log10(PARADEN), (1 | SITE), "", TOLFL]
    early-upset-model: [8.3.4, GI12, logistic, PQDAYCAT; PQDAY, SEX; log10(PARADEN), (1 | SITE), "", TOLFL]
    acute-vomiting-model: [8.3.6, VOM1H, logistic, PQDAYCAT; PQDAY, SEX; log10(PARADEN); SCHIZ; PQFIRST, (1 | SITE), "", TOLFL]
    event-models-total-dose: [
      8.4.3, SAE; ANYAE; HBURIA; ANAEMIA; LEUCO; METHAEM; BLOOD; QT; VOMIT; ANOREX; DIARRH; ABDPAIN, logistic, PQPRICAT,
      SEX; log10(PARADEN); SCHIZ; FEVER0 == 1; G6PDSTAT; HBBL, (1 | SITE), "", AEFL,
    ]
    large-fall-model: [8.5.5, HB25LT7, logistic, PQDAYCAT; PQDAY, SEX; log10(PARADEN); HBBL, (1 | SITE), "", HEMFL]
    fall-models: [8.5.6, HBFALL23; HBFALL57, linear, PQDAYCAT; PQDAY, SEX; log10(PARADEN); HBBL, (1 | SITE), "", HEMFL]
    cox-vivax: [8.6.4, REC180, cox, PQTOTCAT; PQTOT, SEX; log10(PARABL), frailty(SITE), SCHHL, EFFFL and POSBL == 1]
    cox-ovale: [8.6.4, OREC180, cox, PQTOTCAT; PQTOT, SEX; log10(OPARABL), frailty(SITE), SCHHL, EFFFL and OVALEBL == 1]
    cox-duration-vivax: [8.6.5, REC180, cox, PQDURGR, PQTOT; SEX; log10(PARABL), frailty(SITE), SCHHL, EFFFL and POSBL == 1]
    rate-ratios-vivax: [8.6.7, REC90; REC180; REC365, negative binomial, PQGROUP, SEX; log10(PARABL); RELAPSE, "", "", RATEFL and POSBL == 1]
