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
  improv:
    baseline.rule: last before randomisation
    doses.sources: [recorded]
    fever.thresholds.axillary: 37.5
    fever.history_days: 2
    recurrence.year: 365
    recurrence.max_smear_gap_days: 60
    recurrence.smear_cover_days: null
    recurrence.censor_at_antimalarial: false
    recurrence.censor_at_late_primaquine: false
    recurrence.censor_at_other_species: true
    settings.course.total_mg_per_kg: 7
    settings.course.days: {short: 7, long: 14, deficient: 8, blinded: 14}
    settings.follow_up: 365
    settings.open_label.episode: 5
    settings.open_label.early.name: Vietnam
    settings.open_label.early.episode: 4
    settings.common_episode: 3
    settings.clearance.days: [1, 2, 3]
    settings.clearance.afebrile_days: 2
    settings.haemoglobin: {
      severe_below: 7, fall_days: 7, nadir_days: 28, early: 3, week: 7, normal_day: 28, area_split_day: 28,
    }
    settings.haemolysis.fall_over: 5
    settings.gastrointestinal: [NAUSEA, VOMITING, ABDOMINAL PAIN]
    settings.adverse_events.days: [7, 14, 42]
    settings.medication: {prior_days: 28, concomitant_to: 42}
    settings.concentrations.adequate_chloroquine: 100
    settings.concentrations.day_14: [13, 14]
    datasets.adsl.variables.AGEGR1.cuts: [5, 15]
    datasets.adsl.variables.WGTGR1.cuts: [9, 18, 36]
    datasets.adsl.variables.ALLELES.only: []
    datasets.adtte.parameters.REC28.window: [25, 31]
    datasets.adtte.parameters.REC28.recurrence: {max_smear_gap_days: 18, late_visit_days: 3}
    datasets.adtte.parameters.REC42.window: [39, 45]
    datasets.adtte.parameters.REC42.recurrence: {max_smear_gap_days: 18, late_visit_days: 3}
    datasets.adrate.parameters.SREC365.until: OPENDAY
    datasets.adrate.parameters.REC365.deduct_gaps: true
    datasets.adrate.parameters.ANY365.deduct_gaps: true
    datasets.adrate.parameters.SRECP1.prophylaxis: {days: 14, drugs: {CHLOROQUINE: 28, PIPERAQUINE: 28}}
    datasets.adrate.parameters.SRECP2.prophylaxis: {days: 14}
    datasets.adrate.parameters.FILMS.smears_after: 14
    analyses.primary.primary: true
    analyses.primary.margin: 0.07
    analyses.primary.compare: [[PQ7, PQ14]]
    analyses.primary.site: SITEGR1
    analyses.heterogeneity.substantial: 0.5
  rtss-extension:
    fever.thresholds.axillary: 37.5
    fever.history_days: 1
    settings.clinical.fever_hours: -24
    settings.year_days: 365.25
    settings.month_days: 30.4
    settings.breakdown.months: 6
    settings.years:
      F: {first: "2014-01-01", last: "2014-12-31"}
      G: {first: "2015-01-01", last: "2015-12-31"}
      H: {first: "2016-01-01", last: "2016-12-31"}
    settings.parasites.for_cases: [MICROSCOPY, RAPID TEST]
    settings.parasites.for_prevalence: [MICROSCOPY]
    settings.days_before_admission: 1
    settings.days_after_admission: 3
    settings.blantyre.at_most: 2
    settings.markers: {
      seizures: 2, seizure_hours: -24, glucose_below: 2.2, base_excess_at_most: -10, lactate_from: 5,
      haemoglobin_below: 5,
    }
    settings.exclusions.apply: true
    settings.exclusions.csf_under_years: 3
    settings.encounters.not_medical: [PLANNED, ELECTIVE SURGERY, TRAUMA]
    settings.anaemia_below: {moderate: 8, severe: 5}
    terms.symptoms.RESPIRATORY DISTRESS: [
      LOWER CHEST WALL INDRAWING, CHEST INDRAWING, DEEP BREATHING, ABNORMALLY DEEP BREATHING,
    ]
    settings.serology.cut_off: 0.5
    settings.events.malaria: [MALARIA, PLASMODIUM FALCIPARUM INFECTION, CEREBRAL MALARIA]
    settings.events.cerebral: [CEREBRAL MALARIA]
    settings.events.meningitis: [
      MENINGITIS, MENINGITIS ASEPTIC, MENINGITIS BACTERIAL, MENINGITIS CANDIDA, MENINGITIS CRYPTOCOCCAL,
      MENINGITIS ENTEROCOCCAL, MENINGITIS ENTEROVIRAL, MENINGITIS FUNGAL, MENINGITIS HAEMOPHILUS,
      MENINGITIS HERPES, MENINGITIS HISTOPLASMA, MENINGITIS LEPTOSPIRAL, MENINGITIS LISTERIA,
      MENINGITIS MENINGOCOCCAL, MENINGITIS MUMPS, MENINGITIS NEONATAL, MENINGITIS PNEUMOCOCCAL,
      MENINGITIS SALMONELLA, MENINGITIS STAPHYLOCOCCAL, MENINGITIS TOXOPLASMA, MENINGITIS TRYPANOSOMAL,
      MENINGITIS TUBERCULOUS, MENINGITIS VIRAL, NEUROSYPHILIS, CEREBRAL SARCOIDOSIS,
    ]
    datasets.adper.parameters.A.gaps: [{after: V34DT, before: CONEXTDT}]
    datasets.adper.parameters.AS.gaps: [{after: V34DT, before: CONEXTDT}, {after: STOP55DT, before: CON76DT}]
    analyses.efficacy-SEVERE1.primary: true
    analyses.efficacy-SEVERE2.primary: true
    analyses.prevalence.horizons: [41, 43, 45]
  vivax-haematology:
    cyp2d6.cuts: [1, 2.25]
    fever.thresholds: {axillary: 37.5, unstated: 37.5, oral: 38, tympanic: 38, rectal: 38}
    fever.history_days: 2
    g6pd.deficient_below: 30
    g6pd.normal_from: 70
    haemoglobin.haematocrit_intercept: 5.62
    haemoglobin.haematocrit_slope: 2.6
    primaquine.latest_start_day: 7
    primaquine.total_cuts: [2, 5]
    primaquine.daily_cuts: [0.375, 0.75]
    recurrence.episode_gap_days: 7
    recurrence.episode_needs_negative_smear: true
    recurrence.episode_ended_by_treatment: false
    schizontocide.rapid_below_days: 1
    schizontocide.slow_above_days: 7
    settings.eligibility.follow_up_days: 90
    settings.eligibility.first_year: 2000
    settings.eligibility.schizontocides: [
      CHLOROQUINE, ARTEMETHER+LUMEFANTRINE, ARTESUNATE+MEFLOQUINE, AMODIAQUINE+ARTESUNATE,
      DIHYDROARTEMISININ+PIPERAQUINE,
    ]
    settings.eligibility.excluded_drugs: [TAFENOQUINE]
    settings.outcome_days: [90, 180, 360]
    settings.anaemia_below: {any: 11, moderate: 8}
    settings.anaemia_cuts: [5, 8, 11]
    settings.months: {days: 30, last_day: 360, window: 7, most_missed: 3}
    settings.entry: {day: 15, within: 7}
    datasets.adout.variables.RECTIME.cuts: [30, 60]
    datasets.adout.variables.RECTIME.closed: right
    datasets.adout.variables.RECTIME.labels: ["<=30", ">30 to 60", ">60"]
    analyses.rate-anaemia.primary: true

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
  improv:
    primary: [4.6.1, SREC365, comparison rate difference, "", "", "", "", ITTFL]
    primary-sensitivity: [4.6.1, SREC365; SRECE, comparison rate difference, "", "", "", "", ITTFL]
    primary-per-protocol: [4.6.1, SREC365, comparison rate difference, "", "", "", "", PPROTFL]
    primary-sensitivity-per-protocol: [4.6.1, SREC365; SRECE, comparison rate difference, "", "", "", "", PPROTFL]
    rate-ratios-symptomatic-vivax: [4.7.1, SREC365; SRECE, negative binomial, TRT01P, SITEGR1, "", "", ITTFL]
    rate-ratios-symptomatic-vivax-per-protocol: [4.7.1, SREC365; SRECE, negative binomial, TRT01P, SITEGR1, "", "", PPROTFL]
    rate-ratios-vivax: [4.7.2, REC365; RECE, negative binomial, TRT01P, SITEGR1, "", "", ITTFL]
    rate-ratios-vivax-per-protocol: [4.7.2, REC365; RECE, negative binomial, TRT01P, SITEGR1, "", "", PPROTFL]
    hazard-ratios-symptomatic-vivax: [4.7.3, SREC365, cox, TRT01P, "", "", SITEGR1, ITTFL]
    hazard-ratios-symptomatic-vivax-per-protocol: [4.7.3, SREC365, cox, TRT01P, "", "", SITEGR1, PPROTFL]
    hazard-ratios-vivax: [4.7.4, REC365, cox, TRT01P, "", "", SITEGR1, ITTFL]
    hazard-ratios-vivax-per-protocol: [4.7.4, REC365, cox, TRT01P, "", "", SITEGR1, PPROTFL]
    rate-ratios-symptomatic-any: [4.7.5, SANY365; SANYE, negative binomial, TRT01P, SITEGR1, "", "", ITTFL]
    rate-ratios-symptomatic-any-per-protocol: [4.7.5, SANY365; SANYE, negative binomial, TRT01P, SITEGR1, "", "", PPROTFL]
    rate-ratios-any: [4.7.6, ANY365; ANYE, negative binomial, TRT01P, SITEGR1, "", "", ITTFL]
    rate-ratios-any-per-protocol: [4.7.6, ANY365; ANYE, negative binomial, TRT01P, SITEGR1, "", "", PPROTFL]
    hazard-ratios-symptomatic-any: [4.7.7, SANY365, cox, TRT01P, "", "", SITEGR1, ITTFL]
    hazard-ratios-symptomatic-any-per-protocol: [4.7.7, SANY365, cox, TRT01P, "", "", SITEGR1, PPROTFL]
    hazard-ratios-any: [4.7.8, ANY365, cox, TRT01P, "", "", SITEGR1, ITTFL]
    hazard-ratios-any-per-protocol: [4.7.8, ANY365, cox, TRT01P, "", "", SITEGR1, PPROTFL]
    early-hazard-ratios-28: [4.8.1, REC28, cox, TRT01P, "", "", SITEGR1, ITTFL]
    early-hazard-ratios-42: [4.8.1, REC42, cox, TRT01P, "", "", SITEGR1, ITTFL]
    early-hazard-ratios-pcr-28: [4.8.2, PCR28, cox, TRT01P, "", "", SITEGR1, PCRFL]
    early-hazard-ratios-pcr-42: [4.8.2, PCR42, cox, TRT01P, "", "", SITEGR1, PCRFL]
    hazard-ratios-falciparum: [4.9.1, PFAFTPV, cox, TRT01P, "", "", SITEGR1, ITTFL]
    hazard-ratios-vivax-again: [4.9.2, PVAFTPF, cox, TRT01P, "", "", SITEGR1, ITTFL]
    severe-anaemia-hazard-ratios: [4.10.1.1, TTSEVAN, cox, TRT01A, "", "", SITEGR1, SAFFL]
    acute-fall-hazard-ratios: [4.10.1.2, TTFALL, cox, TRT01A, "", "", SITEGR1, SAFFL]
    haemoglobin-change: [4.10.1.3, "", linear, factor(AVISITN), TRT01A; factor(AVISITN):TRT01A, (1 + AVISITN | USUBJID), "", SAFFL]
    nadir-compared: [4.10.1.4, HBNADIR; NADIRDAY, linear, TRT01A, SITEGR1, "", "", SAFFL]
    area-compared: [4.10.1.5, AUCEARLY; AUCLATE; AUCALL, linear, TRT01A, SITEGR1, "", "", SAFFL]
    chloroquine-compared: [4.11.1, CQ7, comparison mean difference, "", "", "", "", PKFL]
    concentration-and-cure: [4.11.2, "", logistic, CPQ7; CPQ14, SITEGR1, "", "", PKFL]
  rtss-extension:
    efficacy-SEVERE1: [6.2.2, A; B; C; D; E; F; G; H, comparison rate ratio, "", "", "", "", ITTFL]
    efficacy-SEVERE2: [6.2.2, A; B; C; D; E; F; G; H, comparison rate ratio, "", "", "", "", ITTFL]
    efficacy-CLINICAL: [6.2.3, A; B; C; D; E; F; G; H, comparison rate ratio, "", "", "", "", ITTFL]
    efficacy-hospitalisation: [6.2.4, A; B; C; D; E; F; G; H, comparison risk ratio, "", "", "", "", ITTFL]
    efficacy-cerebral: [6.2.5, A; B; C; D; E; F; G; H, comparison risk ratio, "", "", "", "", ITTFL]
    efficacy-fatal: [6.2.6, A; B; C; D; E; F; G; H, comparison risk ratio, "", "", "", "", ITTFL]
    compared-DENS: [6.2.7, DENS41; DENS43; DENS45, comparison geometric mean ratio, "", "", "", "", CONSFL]
    compared-HB: [6.2.7, HB41; HB43; HB45, comparison mean difference, "", "", "", "", CONSFL]
    prospective-episodes: ["7.3", AS; ES, comparison rate ratio, "", "", "", "", ITTFL]
  vivax-haematology:
    haemoglobin-use-confounders: [2.5.4, HGB, linear, PQUSE, fp(ADAY); PQUSE:fp(ADAY); HBBL, (1 | SITE); (1 + fp(ADAY) | USUBJID), "", ELIGFL]
    haemoglobin-use: [2.5.4, HGB, linear, PQUSE, fp(ADAY); PQUSE:fp(ADAY); HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, (1 | SITE); (1 + fp(ADAY) | USUBJID), "", ELIGFL]
    haemoglobin-dose-confounders: [2.5.4, HGB, linear, PQTOT, fp(ADAY); PQTOT:fp(ADAY); HBBL, (1 | SITE); (1 + fp(ADAY) | USUBJID), "", PQFL]
    haemoglobin-dose: [2.5.4, HGB, linear, PQTOT, fp(ADAY); PQTOT:fp(ADAY); HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, (1 | SITE); (1 + fp(ADAY) | USUBJID), "", PQFL]
    haemoglobin-dose-group-confounders: [2.5.4, HGB, linear, PQTOTCAT, fp(ADAY); PQTOTCAT:fp(ADAY); HBBL, (1 | SITE); (1 + fp(ADAY) | USUBJID), "", PQFL]
    haemoglobin-dose-group: [2.5.4, HGB, linear, PQTOTCAT, fp(ADAY); PQTOTCAT:fp(ADAY); HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, (1 | SITE); (1 + fp(ADAY) | USUBJID), "", PQFL]
    rate-ratio-anaemia: [2.5.5, "", poisson, PQUSE; PQTOTCAT; PQTOT, HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, (1 | SITE), "", MONTHFL]
    rate-ratio-moderate-anaemia: [2.5.5, "", poisson, PQUSE; PQTOTCAT; PQTOT, HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, (1 | SITE), "", MONTHFL]
    hazard-anaemia: [2.5.6, ANAE90; ANAE180; ANAE360, cox, PQUSE; PQTOTCAT; PQTOT, HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, frailty(SITE), "", ANAEFL]
    hazard-anaemia-treated: [2.5.6, ANAE90; ANAE180; ANAE360, cox, PQTOTCAT; PQTOT, HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, frailty(SITE), "", ANAEFL]
    hazard-anaemia-unfilled: [2.5.6, ANAEX90; ANAEX180; ANAEX360, cox, PQUSE; PQTOTCAT; PQTOT, HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, frailty(SITE), "", ANAEFL]
    hazard-moderate-anaemia: [2.5.6, MSEV90; MSEV180; MSEV360, cox, PQUSE; PQTOTCAT; PQTOT, HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, frailty(SITE), "", MSEVFL]
    hazard-moderate-anaemia-treated: [2.5.6, MSEV90; MSEV180; MSEV360, cox, PQTOTCAT; PQTOT, HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, frailty(SITE), "", MSEVFL]
    hazard-moderate-anaemia-unfilled: [2.5.6, MSEVX90; MSEVX180; MSEVX360, cox, PQUSE; PQTOTCAT; PQTOT, HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, frailty(SITE), "", MSEVFL]
    effect-of-recurrences: [2.5.7, DAY90; DAY180; DAY360, linear, RECN; RECGR; RECTIME, HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, (1 | SITE), "", ELIGFL]
    effect-of-symptomatic-recurrences: [2.5.7, DAY90; DAY180; DAY360, linear, SRECN; SRECGR; SRECTIME, HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, (1 | SITE), "", SRECFL]
    effect-of-half-life-unadjusted: [2.5.8, DAY90; DAY180; DAY360, linear, SCHHL, "", (1 | SITE), "", NOPQFL]
    effect-of-half-life: [2.5.8, DAY90; DAY180; DAY360, linear, SCHHL, HBBL; AAGE; SEX; log10(PARABL); RELAPSE, (1 | SITE), "", NOPQFL]
    anaemia-and-recurrences: [2.5.9, "", logistic, RECN * factor(OUTDAY); RECTIME * factor(OUTDAY), HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, (1 | SITE); (1 | USUBJID), "", ELIGFL]
    anaemia-and-symptomatic-recurrences: [2.5.9, "", logistic, SRECN * factor(OUTDAY); SRECTIME * factor(OUTDAY), HBBL; AAGE; SEX; log10(PARABL); RELAPSE; SCHHL, (1 | SITE); (1 | USUBJID), "", SRECFL]
    anaemia-and-half-life: [2.5.9, "", logistic, SCHHL, factor(OUTDAY); SCHHL:factor(OUTDAY); HBBL; AAGE; SEX; log10(PARABL); RELAPSE, (1 | SITE); (1 | USUBJID), "", NOPQFL]
