# Every name in the built-in plans, as version 1.0.0 itself listed them. Do not edit.
core:
  settings: ''
  names:
    analyses: flow baseline adverse-events adverse-event-terms serious-adverse-events
    populations: ITTFL SAFFL
    datasets.adsl.variables: AGEGR1 WEIGHTBL HEIGHTBL
  templated: {}
improv:
  settings: settings.haemoglobin_windows settings.haemolysis.days settings.haemolysis.fall_percent settings.haemolysis.to_below
    settings.haemolysis.fall_over settings.haemolysis.fall_a_day_over settings.anaemia_cuts settings.gastrointestinal
    settings.arms.short settings.arms.long settings.arms.control settings.arms.deficient settings.course.total_mg_per_kg
    settings.course.tolerance settings.course.days.short settings.course.days.long settings.course.days.deficient
    settings.course.days.blinded settings.course.last_day settings.follow_up settings.margin settings.substantial_i2
    settings.open_label.episode settings.open_label.early.name settings.open_label.early.episode settings.open_label.early.countries
    settings.open_label.early.sites settings.common_episode settings.prophylaxis.by_drug.days settings.prophylaxis.by_drug.drugs.CHLOROQUINE
    settings.prophylaxis.by_drug.drugs.PIPERAQUINE settings.prophylaxis.flat.days settings.films_after_days
    settings.major_deviations settings.weight_groups.cuts settings.weight_groups.labels settings.early_efficacy.max_smear_gap_days
    settings.early_efficacy.visits settings.clearance.days settings.clearance.last_day settings.clearance.afebrile_days
    settings.markers settings.visits settings.haemoglobin.severe_below settings.haemoglobin.fall_days
    settings.haemoglobin.nadir_days settings.haemoglobin.early settings.haemoglobin.week settings.haemoglobin.normal_day
    settings.haemoglobin.area_split_day settings.symptom_days settings.adverse_events.days settings.adverse_events.highest_severity
    settings.medication.prior_days settings.medication.concomitant_to settings.concentrations.below_limit
    settings.concentrations.below_limit_as settings.concentrations.adequate_chloroquine settings.concentrations.day_7
    settings.concentrations.day_14 settings.concentrations.curve settings.concentrations.cured_from_day
  names:
    analyses: flow-efficacy flow-safety flow-pharmacokinetic rates-by-site pooling heterogeneity consort
      discontinuation attendance demographics disease signs-and-symptoms medication-prior medication-concomitant
      medication-post-treatment prophylaxis-rates-symptomatic-vivax prophylaxis-rates-vivax prophylaxis-rates-symptomatic-any
      prophylaxis-rates-any prophylaxis-differences prophylaxis-ratios-symptomatic-vivax prophylaxis-ratios-vivax
      prophylaxis-ratios-symptomatic-any prophylaxis-ratios-any positive-films risk-by-site efficacy-by-schizontocide-28
      efficacy-by-schizontocide-42 falciparum-efficacy-28 falciparum-efficacy-42 primary primary-per-protocol
      primary-sensitivity primary-sensitivity-per-protocol primary-rates primary-rates-per-protocol rates-symptomatic-vivax
      rates-symptomatic-vivax-per-protocol rates-vivax rates-vivax-per-protocol rates-symptomatic-any
      rates-symptomatic-any-per-protocol rates-any rates-any-per-protocol rate-ratios-symptomatic-vivax
      rate-ratios-symptomatic-vivax-per-protocol rate-ratios-vivax rate-ratios-vivax-per-protocol rate-ratios-symptomatic-any
      rate-ratios-symptomatic-any-per-protocol rate-ratios-any rate-ratios-any-per-protocol risks-symptomatic-vivax
      risks-symptomatic-vivax-per-protocol risks-vivax risks-vivax-per-protocol risks-symptomatic-any
      risks-symptomatic-any-per-protocol risks-any risks-any-per-protocol hazard-ratios-symptomatic-vivax
      hazard-ratios-symptomatic-vivax-per-protocol hazard-ratios-vivax hazard-ratios-vivax-per-protocol
      hazard-ratios-symptomatic-any hazard-ratios-symptomatic-any-per-protocol hazard-ratios-any hazard-ratios-any-per-protocol
      early-risks-28 early-risks-42 early-risks-pcr-28 early-risks-pcr-42 early-hazard-ratios-28 early-hazard-ratios-42
      early-hazard-ratios-pcr-28 early-hazard-ratios-pcr-42 clearance-vivax clearance-fever clearance-afebrile
      clearance-falciparum clearance-falciparum-fever clearance-falciparum-afebrile risk-of-falciparum
      risk-of-vivax-again hazard-ratios-falciparum hazard-ratios-vivax-again control-rates control-ratios
      subgroup-rates subgroup-rates-per-protocol subgroup-risks subgroup-risks-per-protocol subgroup-differences
      subgroup-differences-per-protocol subgroup-rate-ratios subgroup-rate-ratios-per-protocol subgroup-hazard-ratios
      subgroup-hazard-ratios-per-protocol severe-anaemia-risk acute-fall-risk severe-anaemia-hazard-ratios
      acute-fall-hazard-ratios acute-falls-seen haemoglobin-change haemoglobin-change-compared haemoglobin-levels
      nadir area nadir-compared area-compared haemoglobin-over-time acute-vomiting symptoms adherence
      acute-vomiting-differences symptoms-differences adherence-differences adverse-events-7 adverse-events-14
      adverse-events-42 adverse-event-differences-7 adverse-event-differences-14 adverse-event-differences-42
      event-rates event-rate-ratios chloroquine chloroquine-compared chloroquine-at-recurrence carboxyprimaquine
      carboxyprimaquine-curve concentration-and-cure
    populations: ITTFL SAFFL EFFFL HEMFL TOLFL ELIGFL PPROTFL PKFL PCRFL FEVFL AEFL
    datasets.adsl.variables: AGEGR1 WEIGHTBL HEIGHTBL HBBL PARABL POSBL LASTSMR TEMPBL FEVERBL FEVHIST
      UNDERWT G6PDCAT CYPPHEN PQTOTCAT PQDAYCAT SCHHL SITEGR1 WGTGR1 PULSEBL GAMBL NUMTEMP NUMFEVER SYMPBL
      SCRFAIL EOSREAS INELIG DEVIATED DRUGDAYS OBSDAYS OBSKNOWN FIRSTDRG LASTDRG USUALDRG DRUGDAY PBOKNOWN
      VOMDAYS VOMKNOWN PLANDAYS COURSE DOSEOK EARLYFL OPENDAY COMMDAY PFDAY SPFDAY RECDAY FAILURE CURED
      ALLELES PCRCALL SAMEINF HBLOST TRANSDAY LASTLB LASTVS LASTAE NUMAE SAFDAYS PKDAYS
    datasets.adep.variables: SYMPNUM
    datasets.adep.parameters: REC
    datasets.adtte.parameters: REC42 REC90 REC180 REC365 SREC42 SREC90 SREC180 SREC365 ANY365 SANY365
      REC28 PCR28 PCR42 PFREC28 PFREC42 PFAFTPV PVAFTPF TTSEVAN TTFALL
    datasets.adrate.parameters: REC180 REC365 SREC180 SREC365 SRECE SRECP1 SRECP2 SRECP3 RECE RECP1 RECP2
      RECP3 SANY365 SANYE SANYP1 SANYP2 SANYP3 ANY365 ANYE ANYP1 ANYP2 ANYP3 FILMS ANYFILMS
    datasets.adhem.parameters: HBFALL HBFALL23 HBFALL57 HBPCT23 HBPCT57 HBMIN23 HBMIN57 ANAEM23 ANAEM57
      HB25LT7 HBFALL5 HBFALL2D HBD90 HBD180 HBD360 FALLDAY HBEARLY HBWEEK HBNORMAL HBNADIR NADIRDAY MISEARLY
      MISLATE MISALL AUCEARLY AUCLATE AUCALL NAE NSAE
    datasets.adtol.parameters: GI0 GI12 GI57 NAUSEA VOMITING ABDPAIN GI VOMDOSE VOMFIRST ADHERE
    datasets.adex.variables: OBSERVED VOMITED STUDYFL
    datasets.adlb.variables: BLINDFL
    datasets.adae.variables: TRTEMFL ONSET BLINDFL RELATED SEVERITY
    datasets.adclr.parameters: PV1 PV2 PV3 PF1 PF2 PF3 FEV1 FEV2 FEV3 PFFEV1 PFFEV2 PFFEV3 HOT1 HOT2 HOT3
      FELT1 FELT2 FELT3 PFHOT1 PFHOT2 PFHOT3 PFFELT1 PFFELT2 PFFELT3 AFEB1 AFEB2 AFEB3 PFAFEB1 PFAFEB2
      PFAFEB3
    datasets.advisit.parameters: ATTEND
    datasets.adhb.variables: ARMEARLY ARMWEEK
    datasets.adhb.parameters: HGB
    datasets.adsym.parameters: WEAK HEAD ANOREX NAUS VOMIT PAIN DIARR CONVULS DEHYD ICTER SWEAT CHILLS
      SKIN
    datasets.adcm.variables: PRIORFL CONCOMFL POSTFL
    datasets.adcm.parameters: CM IN
    datasets.adpc.variables: BLQFL
    datasets.adpc.parameters: CQ CPQ
    datasets.adpk.parameters: CQ7 CQREC CPQ7 CPQ14
  templated:
    analyses:
      flow-$p.name: flow-safety flow-pharmacokinetic
      medication-$m.name: medication-prior medication-concomitant medication-post-treatment
      prophylaxis-rates$e.name: prophylaxis-rates-symptomatic-vivax prophylaxis-rates-vivax prophylaxis-rates-symptomatic-any
        prophylaxis-rates-any
      prophylaxis-ratios$e.name: prophylaxis-ratios-symptomatic-vivax prophylaxis-ratios-vivax prophylaxis-ratios-symptomatic-any
        prophylaxis-ratios-any
      efficacy-by-schizontocide-$v.day: efficacy-by-schizontocide-28 efficacy-by-schizontocide-42
      falciparum-efficacy-$v.day: falciparum-efficacy-28 falciparum-efficacy-42
      primary$p.name: primary primary-per-protocol
      primary-sensitivity$p.name: primary-sensitivity primary-sensitivity-per-protocol
      primary-rates$p.name: primary-rates primary-rates-per-protocol
      rates$e.name$p.name: rates-symptomatic-vivax rates-symptomatic-vivax-per-protocol rates-vivax rates-vivax-per-protocol
        rates-symptomatic-any rates-symptomatic-any-per-protocol rates-any rates-any-per-protocol
      rate-ratios$e.name$p.name: rate-ratios-symptomatic-vivax rate-ratios-symptomatic-vivax-per-protocol
        rate-ratios-vivax rate-ratios-vivax-per-protocol rate-ratios-symptomatic-any rate-ratios-symptomatic-any-per-protocol
        rate-ratios-any rate-ratios-any-per-protocol
      risks$e.name$p.name: risks-symptomatic-vivax risks-symptomatic-vivax-per-protocol risks-vivax risks-vivax-per-protocol
        risks-symptomatic-any risks-symptomatic-any-per-protocol risks-any risks-any-per-protocol
      hazard-ratios$e.name$p.name: hazard-ratios-symptomatic-vivax hazard-ratios-symptomatic-vivax-per-protocol
        hazard-ratios-vivax hazard-ratios-vivax-per-protocol hazard-ratios-symptomatic-any hazard-ratios-symptomatic-any-per-protocol
        hazard-ratios-any hazard-ratios-any-per-protocol
      early-risks$e.name-$v.day: early-risks-28 early-risks-42 early-risks-pcr-28 early-risks-pcr-42
      early-hazard-ratios$e.name-$v.day: early-hazard-ratios-28 early-hazard-ratios-42 early-hazard-ratios-pcr-28
        early-hazard-ratios-pcr-42
      clearance-$c.name: clearance-vivax clearance-fever clearance-afebrile clearance-falciparum clearance-falciparum-fever
        clearance-falciparum-afebrile
      risk-of-$e.name: risk-of-falciparum risk-of-vivax-again
      hazard-ratios-$e.name: hazard-ratios-falciparum hazard-ratios-vivax-again
      subgroup-$a.name$p.name: subgroup-rates subgroup-rates-per-protocol subgroup-risks subgroup-risks-per-protocol
      subgroup-differences$p.name: subgroup-differences subgroup-differences-per-protocol
      subgroup-rate-ratios$p.name: subgroup-rate-ratios subgroup-rate-ratios-per-protocol
      subgroup-hazard-ratios$p.name: subgroup-hazard-ratios subgroup-hazard-ratios-per-protocol
      $e.name-risk: severe-anaemia-risk acute-fall-risk
      $e.name-hazard-ratios: severe-anaemia-hazard-ratios acute-fall-hazard-ratios
      $h.name: haemoglobin-levels nadir area
      $h.name-compared: nadir-compared area-compared
      $t.name: acute-vomiting symptoms adherence
      $t.name-differences: acute-vomiting-differences symptoms-differences adherence-differences
      adverse-events-$day: adverse-events-7 adverse-events-14 adverse-events-42
      adverse-event-differences-$day: adverse-event-differences-7 adverse-event-differences-14 adverse-event-differences-42
    datasets.adtte.parameters:
      REC$v.day: REC42 REC28
      REC$day: REC90 REC180
      SREC$day: SREC42 SREC90 SREC180
      PCR$v.day: PCR28 PCR42
      PFREC$v.day: PFREC28 PFREC42
    datasets.adrate.parameters:
      REC$day: REC180
      $e.code$s.code: REC365 SREC365 SRECE SRECP1 SRECP2 SRECP3 RECE RECP1 RECP2 RECP3 SANY365 SANYE SANYP1
        SANYP2 SANYP3 ANY365 ANYE ANYP1 ANYP2 ANYP3
      SREC$day: SREC180
    datasets.adhem.parameters:
      HBFALL$w.code: HBFALL23 HBFALL57
      HBPCT$w.code: HBPCT23 HBPCT57
      HBMIN$w.code: HBMIN23 HBMIN57
      ANAEM$w.code: ANAEM23 ANAEM57
      HBD$visit.day: HBD90 HBD180 HBD360
      HB$v.name: HBEARLY HBWEEK HBNORMAL
      MIS$a.code: MISEARLY MISLATE MISALL
      AUC$a.code: AUCEARLY AUCLATE AUCALL
      N$e.code: NAE NSAE
    datasets.adtol.parameters:
      GI$w.code: GI0 GI12 GI57
      $s.code: NAUSEA VOMITING ABDPAIN GI
    datasets.adclr.parameters:
      $c.code$day: PV1 PV2 PV3 PF1 PF2 PF3 FEV1 FEV2 FEV3 PFFEV1 PFFEV2 PFFEV3
      $f.code$s.code$day: HOT1 HOT2 HOT3 FELT1 FELT2 FELT3 PFHOT1 PFHOT2 PFHOT3 PFFELT1 PFFELT2 PFFELT3
      ${f.code}AFEB$day: AFEB1 AFEB2 AFEB3 PFAFEB1 PFAFEB2 PFAFEB3
    datasets.adhb.variables:
      ARM$v.name: ARMEARLY ARMWEEK
    datasets.adsym.parameters:
      $s.code: WEAK HEAD ANOREX NAUS VOMIT PAIN DIARR CONVULS DEHYD ICTER SWEAT CHILLS SKIN
    datasets.adcm.variables:
      ${p.name}FL: PRIORFL CONCOMFL POSTFL
    datasets.adpc.parameters:
      $a.code: CQ CPQ
    datasets.adpk.parameters:
      $k.code: CQ7 CQREC CPQ7 CPQ14
indian-primaquine:
  settings: settings.haemolysis.days settings.haemolysis.fall_percent settings.haemolysis.to_below settings.haemolysis.fall_over
    settings.haemolysis.fall_a_day_over settings.anaemia_cuts settings.gastrointestinal settings.eligible.years
    settings.eligible.follow_up_days settings.eligible.primaquine_within_days settings.eligible.rate_follow_up_days
    settings.eligible.seen_after_recurrence_days settings.safety.serious_days settings.safety.transfusion_within_days
    settings.safety.methaemoglobin_days settings.safety.methaemoglobin_over settings.prophylaxis_days
    settings.regimens.short settings.regimens.long settings.strata settings.daily_dose settings.total_pairs
    settings.baseline settings.region.countries settings.region.required settings.symptom_days settings.transfusion_window
    settings.day_7 settings.acute_vomiting settings.meta_analysis_days settings.confounders
  names:
    analyses: studies sites study-populations studies-not-obtained flow flow-tolerability flow-haematology
      flow-rates baseline symptoms upset-early-and-late upset-model upset-by-symptoms-asked symptom-models
      acute-vomiting acute-vomiting-model haematological-safety anaemia haemoglobin-falls falls-by-daily-dose
      falls-by-cumulative-dose fall-model fall-model-with-site doses dose-by-age dose-by-weight risk risk-symptomatic
      risk-by-site recurrence-by-period time-to-recurrence cox cox-further-covariates weight-and-age cox-duration
      rates rates-symptomatic rate-ratios rate-ratios-symptomatic rate-ratios-by-half-life rate-ratios-by-half-life-symptomatic
      two-stage cox-without-each-site upset-without-each-site fall-without-each-site risk-of-bias
    populations: ITTFL SAFFL SRECFL EFFFL RATEFL HEMFL TOLFL STUDYFL ELIGFL
    datasets.adsl.variables: AGEGR1 WEIGHTBL HEIGHTBL HBBL PARABL POSBL LASTSMR TEMPBL FEVERBL FEVHIST
      UNDERWT G6PDCAT CYPPHEN PQTOTCAT PQDAYCAT SCHHL PARADEN FEVER0 MALHIST MALHSA MALHMH METHBBL WBCBL
      SCHSTART PQDELAY PQFOOD PQFED PBOSTART STUDYPQS STUDYPQE PQFIRST PQLAST ARMDUR PQEXPDUR PQDURGR
      RECDAY STUDYSMR STUDYFU SEENON REPEATED AEDATED AESTUDY OTHERTRT CARESEEN DSDIED DSDTHDAY AEDIED
      AEDTHDAY DEATHDAY INFECTFL INREGION NASKED PQCUM7 PQCUMCAT
    datasets.adep.parameters: REC
    datasets.adtte.parameters: REC42 REC90 REC180 SREC42 SREC90 SREC180
    datasets.adrate.parameters: REC180 SREC180 PREC180 PSREC180
    datasets.adhem.parameters: HBFALL HBFALL23 HBFALL57 HBPCT23 HBPCT57 HBMIN23 HBMIN57 ANAEM23 ANAEM57
      HB25LT7 HBFALL5 HBFALL2D HBD90 HBD180 HBD360 TRANSF TRANS28 DIAL28 DEATH28 METHBMAX METHBDAY METHBCLN
      METHBSEV HBMIN HBMINDAY HBFALL7 ANAEM SAFETY
    datasets.adtol.parameters: GI0 GI12 GI57 GI01 GI214 GI114 VOM1H VOM1H02 VOM1H314 VOM114 ANO114 DIA114
      NAU114 ABD114 DIZ114
    datasets.adex.variables: VOMITED WITHFOOD VOMANSW VOMONLY
    datasets.adcare.parameters: TRANSFT TRANS28T DIAL28T TRANSFE TRANS28E DIAL28E TRANSFP TRANS28P DIAL28P
  templated:
    analyses:
      flow$p.name: flow flow-tolerability flow-haematology flow-rates
      falls-by-$d.name-dose: falls-by-daily-dose falls-by-cumulative-dose
      dose-by-$x.name: dose-by-age dose-by-weight
      risk$e.suffix: risk risk-symptomatic
      rates$e.suffix: rates rates-symptomatic
      rate-ratios$e.suffix: rate-ratios rate-ratios-symptomatic
      rate-ratios-by-half-life$e.suffix: rate-ratios-by-half-life rate-ratios-by-half-life-symptomatic
    datasets.adsl.variables:
      MALH$d: MALHSA MALHMH
    datasets.adtte.parameters:
      REC$day: REC42 REC90 REC180
      SREC$day: SREC42 SREC90 SREC180
    datasets.adrate.parameters:
      REC$day: REC180
      SREC$day: SREC180
      P$e.code$day: PREC180 PSREC180
    datasets.adhem.parameters:
      HBFALL$w.code: HBFALL23 HBFALL57
      HBPCT$w.code: HBPCT23 HBPCT57
      HBMIN$w.code: HBMIN23 HBMIN57
      ANAEM$w.code: ANAEM23 ANAEM57
      HBD$visit.day: HBD90 HBD180 HBD360
      $c.code: TRANSF TRANS28 DIAL28
      METHB$m.code: METHBCLN METHBSEV
    datasets.adtol.parameters:
      GI$w.code: GI0 GI12 GI57 GI01 GI214 GI114
      VOM1H$w.code: VOM1H VOM1H02 VOM1H314
      ${s.code}114: VOM114 ANO114 DIA114 NAU114 ABD114 DIZ114
    datasets.adcare.parameters:
      ${c.code}T: TRANSFT TRANS28T DIAL28T
      ${c.code}E: TRANSFE TRANS28E DIAL28E
      ${c.code}P: TRANSFP TRANS28P DIAL28P
paediatric-primaquine:
  settings: settings.haemolysis.days settings.haemolysis.fall_percent settings.haemolysis.to_below settings.haemolysis.fall_over
    settings.haemolysis.fall_a_day_over settings.anaemia_cuts settings.gastrointestinal settings.eligible.years
    settings.eligible.follow_up_days settings.eligible.primaquine_within_days settings.eligible.rate_follow_up_days
    settings.eligible.seen_after_recurrence_days settings.eligible.efficacy_follow_up_days settings.eligible.daily_primaquine_within_days
    settings.eligible.haemoglobin_from settings.eligible.haematocrit_from settings.eligible.regimen_by_day
    settings.eligible.adjunct_by_day settings.safety.serious_days settings.safety.transfusion_within_days
    settings.safety.methaemoglobin_days settings.safety.methaemoglobin_over settings.prophylaxis_days
    settings.regimens.short settings.regimens.long settings.strata settings.daily_dose settings.total_pairs
    settings.baseline settings.child_under settings.acute_vomiting settings.adverse.within_days settings.adverse.gastrointestinal_days
    settings.transfusion_window settings.cytopenia.days settings.cytopenia.leukocytes settings.cytopenia.neutrophils
    settings.cytopenia.platelets settings.by.adults.by settings.by.ages.by settings.by.child_ages.label
    settings.by.child_ages.where settings.by.child_ages.by settings.by.g6pd.label settings.by.g6pd.where
    settings.by.g6pd.by settings.by.g6pd_activity.label settings.by.g6pd_activity.where settings.by.g6pd_activity.by
    settings.by.cyp2d6.label settings.by.cyp2d6.where settings.by.cyp2d6.by settings.by.together.label
    settings.by_without_deficiency settings.adverse_events settings.early_events settings.special_interest
    settings.daily_pairs settings.haemoglobin_model_days settings.target_risk
  names:
    analyses: studies sites study-populations studies-not-obtained flow-tolerability flow-adverse-event
      flow-haematology flow-efficacy flow-incidence-rate baseline symptoms upset-over-time upset-model
      upset-by-symptoms-asked symptom-models new-vomiting-model new-anorexia-model new-diarrhoea-model
      early-upset-model early-upset-by-schizontocide acute-vomiting acute-vomiting-model acute-vomiting-after-day-0
      adverse-events event-totals events-by-severity events-by-relatedness serious-events uncertain-onsets
      event-terms event-listing event-listing-uncertain event-models event-models-total-dose anaemia-reported-and-measured
      haematological-harms anaemia cytopenias-and-methaemoglobin falls haemoglobin-over-time haemoglobin-and-site-covariates
      falls-by-daily-dose falls-by-cumulative-dose large-fall-model fall-models nutrition-upset nutrition-vomiting
      nutrition-events nutrition-large-fall nutrition-falls doses dose-by-age dose-by-weight risk-vivax
      risk-ovale risk-by-site-vivax risk-by-site-ovale recurrence-by-period-vivax recurrence-by-period-ovale
      time-to-recurrence-vivax time-to-recurrence-ovale cox-vivax cox-ovale cox-further-covariates-vivax
      cox-further-covariates-ovale weight-and-age site-covariates cox-duration-vivax cox-duration-ovale
      dose-response-vivax dose-response-ovale dose-for-most-patients-vivax dose-for-most-patients-ovale
      rates-vivax rates-vivax-symptomatic rates-ovale rates-ovale-symptomatic rate-ratios-vivax rate-ratios-vivax-symptomatic
      rate-ratios-ovale rate-ratios-ovale-symptomatic rate-ratios-by-half-life-vivax rate-ratios-by-half-life-vivax-symptomatic
      rate-ratios-by-half-life-ovale rate-ratios-by-half-life-ovale-symptomatic rates-prophylaxis-vivax
      rates-prophylaxis-vivax-symptomatic rates-prophylaxis-ovale rates-prophylaxis-ovale-symptomatic
      rate-ratios-prophylaxis-vivax rate-ratios-prophylaxis-vivax-symptomatic rate-ratios-prophylaxis-ovale
      rate-ratios-prophylaxis-ovale-symptomatic
    populations: ITTFL SAFFL SRECFL EFFFL RATEFL HEMFL TOLFL STUDYFL PAEDFL AEFL ANYFL
    datasets.adsl.variables: AGEGR1 WEIGHTBL HEIGHTBL HBBL PARABL POSBL LASTSMR TEMPBL FEVERBL FEVHIST
      UNDERWT G6PDCAT CYPPHEN PQTOTCAT PQDAYCAT SCHHL PARADEN FEVER0 MALHIST MALHSA MALHMH METHBBL WBCBL
      SCHSTART PQDELAY PQFOOD PQFED PBOSTART STUDYPQS STUDYPQE PQFIRST PQLAST ARMDUR PQEXPDUR PQDURGR
      RECDAY STUDYSMR STUDYFU SEENON REPEATED AEDATED AESTUDY OTHERTRT CARESEEN DSDIED DSDTHDAY AEDIED
      AEDTHDAY DEATHDAY AGEGR2 AGEGR3 G6PDGR G6PDALL CYPGR PQGROUP ENRMONTH SEASON PLATBL OVALEBL BLSMRDAY
      OPARABL INFECTFL HBDAY0 HBLATER SEVANAEM SEVMAL OTHERHYP ADJUNCT PQANYDAY CHECKED NASKED PQTIME
      PQCUM28 PQCUM57 PQCUMCAT ANAEMREP ANAEMAE
    datasets.adep.parameters: REC OREC
    datasets.adtte.parameters: REC42 REC90 REC180 REC365 SREC42 SREC90 SREC180 SREC365 OREC42 OREC90 OREC180
      OREC365
    datasets.adrate.parameters: REC90 REC180 REC365 SREC90 SREC180 SREC365 PREC90 PREC180 PREC365 PSREC90
      PSREC180 PSREC365 OREC90 OREC180 OREC365 OSRC90 OSRC180 OSRC365 POREC90 POREC180 POREC365 POSRC90
      POSRC180 POSRC365
    datasets.adhem.parameters: HBFALL HBFALL23 HBFALL57 HBPCT23 HBPCT57 HBMIN23 HBMIN57 ANAEM23 ANAEM57
      HB25LT7 HBFALL5 HBFALL2D HBD90 HBD180 HBD360 TRANSF TRANS28 DIAL28 DEATH28 METHBMAX METHBDAY METHBCLN
      METHBSEV MILD23 MODER23 SEVERE23 MILD57 MODER57 SEVERE57 ANAEMBL ANAEMNEW LEUCOPEN NEUTPEN THROMPEN
      DARKURIN
    datasets.adtol.parameters: GI0 GI12 GI57 VOM1H VOM1H02 VOM1H313 VOM0 VOM57 ANO0 ANO57 DIA0 DIA57
    datasets.adex.variables: VOMITED WITHFOOD VOMANSW VOMONLY DRUGDAY TRIALSCH TRIALDRG
    datasets.adcare.variables: PQCUM
    datasets.adcare.parameters: TRANSFT TRANS28T DIAL28T TRANSFE TRANS28E DIAL28E TRANSFP TRANS28P DIAL28P
    datasets.adae.variables: ONSET PQONSET GIDAYSFL PQCUM PQCUMDY PQSINCE
    datasets.adaesi.variables: PQPRIOR PQPRICAT
    datasets.adaesi.parameters: SAE ANYAE HBURIA ANAEMIA LEUCO METHAEM QT VOMIT ANOREX DIARRH ABDPAIN
      VOM214 ANO214 DIA214 ABD214 BLOOD
    datasets.adaecnt.parameters: SAE ANYAE HBURIA ANAEMIA LEUCO METHAEM QT VOMIT ANOREX DIARRH ABDPAIN
      VOM214 ANO214 DIA214 ABD214 BLOOD
  templated:
    analyses:
      flow-$p.name: flow-tolerability flow-adverse-event flow-haematology flow-efficacy flow-incidence-rate
      new-$s.name-model: new-vomiting-model new-anorexia-model new-diarrhoea-model
      events-by-$g.name: events-by-severity events-by-relatedness
      event-listing$o.suffix: event-listing event-listing-uncertain
      nutrition-$m.name: nutrition-upset nutrition-vomiting nutrition-events nutrition-large-fall nutrition-falls
      dose-by-$x.name: dose-by-age dose-by-weight
      risk-$s.name: risk-vivax risk-ovale
      risk-by-site-$s.name: risk-by-site-vivax risk-by-site-ovale
      recurrence-by-period-$s.name: recurrence-by-period-vivax recurrence-by-period-ovale
      time-to-recurrence-$s.name: time-to-recurrence-vivax time-to-recurrence-ovale
      cox-$s.name: cox-vivax cox-ovale
      cox-further-covariates-$s.name: cox-further-covariates-vivax cox-further-covariates-ovale
      cox-duration-$s.name: cox-duration-vivax cox-duration-ovale
      dose-response-$s.name: dose-response-vivax dose-response-ovale
      dose-for-most-patients-$s.name: dose-for-most-patients-vivax dose-for-most-patients-ovale
      rates-$e.name: rates-vivax rates-vivax-symptomatic rates-ovale rates-ovale-symptomatic
      rate-ratios-$e.name: rate-ratios-vivax rate-ratios-vivax-symptomatic rate-ratios-ovale rate-ratios-ovale-symptomatic
      rate-ratios-by-half-life-$e.name: rate-ratios-by-half-life-vivax rate-ratios-by-half-life-vivax-symptomatic
        rate-ratios-by-half-life-ovale rate-ratios-by-half-life-ovale-symptomatic
      rates-prophylaxis-$e.name: rates-prophylaxis-vivax rates-prophylaxis-vivax-symptomatic rates-prophylaxis-ovale
        rates-prophylaxis-ovale-symptomatic
      rate-ratios-prophylaxis-$e.name: rate-ratios-prophylaxis-vivax rate-ratios-prophylaxis-vivax-symptomatic
        rate-ratios-prophylaxis-ovale rate-ratios-prophylaxis-ovale-symptomatic
    datasets.adsl.variables:
      MALH$d: MALHSA MALHMH
    datasets.adtte.parameters:
      REC$day: REC42 REC90 REC180 REC365
      SREC$day: SREC42 SREC90 SREC180 SREC365
      OREC$day: OREC42 OREC90 OREC180 OREC365
    datasets.adrate.parameters:
      REC$day: REC90 REC180 REC365
      SREC$day: SREC90 SREC180 SREC365
      P$e.code$day: PREC90 PREC180 PREC365 PSREC90 PSREC180 PSREC365
      O$e.code$day: OREC90 OREC180 OREC365 OSRC90 OSRC180 OSRC365
      PO$e.code$day: POREC90 POREC180 POREC365 POSRC90 POSRC180 POSRC365
    datasets.adhem.parameters:
      HBFALL$w.code: HBFALL23 HBFALL57
      HBPCT$w.code: HBPCT23 HBPCT57
      HBMIN$w.code: HBMIN23 HBMIN57
      ANAEM$w.code: ANAEM23 ANAEM57
      HBD$visit.day: HBD90 HBD180 HBD360
      $c.code: TRANSF TRANS28 DIAL28
      METHB$m.code: METHBCLN METHBSEV
      $g.code$w.code: MILD23 MODER23 SEVERE23 MILD57 MODER57 SEVERE57
      $t.code: LEUCOPEN NEUTPEN THROMPEN
    datasets.adtol.parameters:
      GI$w.code: GI0 GI12 GI57
      VOM1H$w.code: VOM1H VOM1H02 VOM1H313
      $s.code$w.code: VOM0 VOM57 ANO0 ANO57 DIA0 DIA57
    datasets.adcare.parameters:
      ${c.code}T: TRANSFT TRANS28T DIAL28T
      ${c.code}E: TRANSFE TRANS28E DIAL28E
      ${c.code}P: TRANSFP TRANS28P DIAL28P
    datasets.adaesi.parameters:
      $c.code: SAE ANYAE HBURIA ANAEMIA LEUCO METHAEM QT VOMIT ANOREX DIARRH ABDPAIN VOM214 ANO214 DIA214
        ABD214
    datasets.adaecnt.parameters:
      $c.code: SAE ANYAE HBURIA ANAEMIA LEUCO METHAEM QT VOMIT ANOREX DIARRH ABDPAIN VOM214 ANO214 DIA214
        ABD214
rtss-extension:
  settings: settings.centres settings.arms.R3R settings.arms.R3C settings.arms.C3C settings.visits.column
    settings.visits.dose_4 settings.visits.month_20 settings.visits.visit_34 settings.visits.visit_38
    settings.visits.visit_41 settings.visits.visit_43 settings.visits.visit_45 settings.phases.column
    settings.phases.month_20 settings.phases.primary settings.phases.extension settings.phases.mal_076
    settings.disposition.consent settings.disposition.completed settings.disposition.death settings.disposition.not_approached
    settings.disposition.not_eligible settings.disposition.not_conclusions settings.encounters.outpatient
    settings.encounters.admission settings.encounters.not_medical settings.encounters.judged_malaria settings.parasites.species
    settings.parasites.for_cases settings.parasites.for_prevalence settings.blantyre.from settings.blantyre.tests
    settings.blantyre.at_most settings.events.malaria settings.events.cerebral settings.events.fatal settings.events.pimd_mark
    settings.events.pimd settings.events.meningitis settings.year_days settings.month_days settings.years.F.first
    settings.years.F.last settings.years.G.first settings.years.G.last settings.years.H.first settings.years.H.last
    settings.breakdown.months settings.breakdown.days settings.days_before_admission settings.days_after_admission
    settings.markers.seizures settings.markers.seizure_hours settings.markers.glucose_below settings.markers.base_excess_at_most
    settings.markers.lactate_from settings.markers.haemoglobin_below settings.exclusions.apply settings.exclusions.for_cerebral
    settings.exclusions.csf settings.exclusions.csf_under_years settings.exclusions.xray.from settings.exclusions.xray.where
    settings.anaemia_below.moderate settings.anaemia_below.severe settings.serology.cut_off settings.serology.below
    settings.under_months.infants settings.under_months.children settings.clinical.apart_days settings.clinical.parasite_days
    settings.clinical.fever_hours settings.admissions_apart_days settings.reports_without_admission settings.late_deaths_in_whole_period
    settings.periods settings.by_age_and_site
  names:
    analyses: flow-mal-055 flow-mal-076 baseline-mal-055 baseline-mal-076 incidence-SEVERE1 incidence-SEVERE2
      incidence-CLINICAL efficacy-SEVERE1 efficacy-SEVERE2 efficacy-CLINICAL six-monthly-incidence-SEVERE1
      six-monthly-incidence-SEVERE2 six-monthly-incidence-CLINICAL six-monthly-efficacy-SEVERE1 six-monthly-efficacy-SEVERE2
      six-monthly-efficacy-CLINICAL affected-hospitalisation affected-cerebral affected-fatal efficacy-hospitalisation
      efficacy-cerebral efficacy-fatal prevalence efficacy-prevalent density haemoglobin compared-DENS
      compared-HB averted-CLINICAL averted-SEVERE1 averted-CEREBRAL averted-HOSP1 seropositivity concentration
      serious-A serious-B serious-D serious-F serious-G serious-H serious-malaria-A serious-malaria-B
      serious-malaria-D serious-malaria-F serious-malaria-G serious-malaria-H serious-malaria-rate fatal-A
      fatal-F fatal-G fatal-H listing-related listing-outside listing-meningitis listing-pimd listing-fatal
      retrospective-SEVERE1 retrospective-SEVERE2 prospective-episodes prospective-cerebral
    populations: ITTFL SAFFL APPRFL ELIGFL CONSFL ITT76FL PERAFL PERBFL PERCFL PERDFL PEREFL PERFFL PERGFL
      PERHFL
    datasets.adsl.variables: AGEGR1 WEIGHTBL HEIGHTBL VACCINE BIRTHDAY AGEM0 AGEJAN14 AGECAT VM20DT V34DT
      V38DT V41DT V43DT V45DT DOSE4DT DTHDT CONEXTDT CON76DT ENDM20DT ENDPRIDT ENDEXTDT END76DT ENDM20WH
      ENDPRIWH ENDEXTWH END76WH SEEN20DT SEEN55DT SEEN76DT OPEN55FL OPEN76FL STOP20DT STOP55DT STOP76DT
      DROP76DT LATEDFL STOPDT FROM21DT LASTDT FUALL FU76 FURETRO FUPROSP V34WHY V38WHY V41WHY V43WHY V45WHY
      V34STAT V38STAT V41STAT V43STAT V45STAT
    datasets.adae.variables: ONSET MALARFL FATALFL PIMDFL ADMITDAY RISKPER
    datasets.adcase.parameters: CLINICAL SEVERE1 SEVERE2 HOSP1 HOSP2 FATAL1 FATAL2 CEREBRAL CEREBRLS MALSAE
    datasets.adper.parameters: A B C D E F G H A6 E6 AS ES ER
    datasets.adprev.parameters: PARA41 PARA43 PARA45 DENS41 DENS43 DENS45 HB41 HB43 HB45 MODAN41 SEVAN41
      MODAN43 SEVAN43 MODAN45 SEVAN45
    datasets.adis.parameters: SEROPOS ANTICS
  templated:
    analyses:
      baseline-$trial.name: baseline-mal-055 baseline-mal-076
      incidence-$case.code: incidence-SEVERE1 incidence-SEVERE2 incidence-CLINICAL
      efficacy-$case.code: efficacy-SEVERE1 efficacy-SEVERE2 efficacy-CLINICAL
      six-monthly-incidence-$case.code: six-monthly-incidence-SEVERE1 six-monthly-incidence-SEVERE2 six-monthly-incidence-CLINICAL
      six-monthly-efficacy-$case.code: six-monthly-efficacy-SEVERE1 six-monthly-efficacy-SEVERE2 six-monthly-efficacy-CLINICAL
      affected-$case.name: affected-hospitalisation affected-cerebral affected-fatal
      efficacy-$case.name: efficacy-hospitalisation efficacy-cerebral efficacy-fatal
      compared-$level.code: compared-DENS compared-HB
      averted-$case.code: averted-CLINICAL averted-SEVERE1 averted-CEREBRAL averted-HOSP1
      $events.name-$period.code: serious-A serious-B serious-D serious-F serious-G serious-H serious-malaria-A
        serious-malaria-B serious-malaria-D serious-malaria-F serious-malaria-G serious-malaria-H
      fatal-$period.code: fatal-A fatal-F fatal-G fatal-H
      listing-$list.name: listing-related listing-outside listing-meningitis listing-pimd listing-fatal
      retrospective-$case: retrospective-SEVERE1 retrospective-SEVERE2
    populations:
      PER${period}FL: PERAFL PERBFL PERCFL PERDFL PEREFL PERFFL PERGFL PERHFL
    datasets.adsl.variables:
      V${visit.name}DT: VM20DT V34DT V38DT V41DT V43DT V45DT
      CON${phase.name}DT: CONEXTDT CON76DT
      END${phase.name}DT: ENDM20DT ENDPRIDT ENDEXTDT END76DT
      END${phase.name}WH: ENDM20WH ENDPRIWH ENDEXTWH END76WH
      SEEN${upto.name}DT: SEEN20DT SEEN55DT SEEN76DT
      FU${span.name}: FUALL FU76 FURETRO FUPROSP
      V${visit.name}WHY: V34WHY V38WHY V41WHY V43WHY V45WHY
      V${visit.name}STAT: V34STAT V38STAT V41STAT V43STAT V45STAT
    datasets.adprev.parameters:
      PARA$visit.name: PARA41 PARA43 PARA45
      DENS$visit.name: DENS41 DENS43 DENS45
      HB$visit.name: HB41 HB43 HB45
      $grade.code$visit.name: MODAN41 SEVAN41 MODAN43 SEVAN43 MODAN45 SEVAN45
vivax:
  settings: settings.haemoglobin_windows settings.haemolysis.days settings.haemolysis.fall_percent settings.haemolysis.to_below
    settings.haemolysis.fall_over settings.haemolysis.fall_a_day_over settings.anaemia_cuts settings.gastrointestinal
  names:
    analyses: flow baseline adverse-events adverse-event-terms serious-adverse-events risk-by-arm risk-by-arm-symptomatic
      risk-by-dose risk-by-dose-symptomatic rate-by-arm rate-by-arm-symptomatic rate-by-dose rate-by-dose-symptomatic
      symptomatic-flow haematology-flow haemoglobin haemoglobin-falls haemolysis tolerability-flow tolerability
    populations: ITTFL SAFFL SRECFL EFFFL RATEFL HEMFL TOLFL
    datasets.adsl.variables: AGEGR1 WEIGHTBL HEIGHTBL HBBL PARABL POSBL LASTSMR TEMPBL FEVERBL FEVHIST
      UNDERWT G6PDCAT CYPPHEN PQTOTCAT PQDAYCAT SCHHL
    datasets.adep.parameters: REC
    datasets.adtte.parameters: REC42 REC90 REC180 REC365 SREC42 SREC90 SREC180 SREC365
    datasets.adrate.parameters: REC180 REC365 SREC180 SREC365
    datasets.adhem.parameters: HBFALL HBFALL23 HBFALL57 HBPCT23 HBPCT57 HBMIN23 HBMIN57 ANAEM23 ANAEM57
      HB25LT7 HBFALL5 HBFALL2D HBD90 HBD180 HBD360
    datasets.adtol.parameters: GI0 GI12 GI57
  templated:
    analyses:
      risk-by-arm$e.suffix: risk-by-arm risk-by-arm-symptomatic
      risk-by-dose$e.suffix: risk-by-dose risk-by-dose-symptomatic
      rate-by-arm$e.suffix: rate-by-arm rate-by-arm-symptomatic
      rate-by-dose$e.suffix: rate-by-dose rate-by-dose-symptomatic
    datasets.adtte.parameters:
      REC$day: REC42 REC90 REC180 REC365
      SREC$day: SREC42 SREC90 SREC180 SREC365
    datasets.adrate.parameters:
      REC$day: REC180 REC365
      SREC$day: SREC180 SREC365
    datasets.adhem.parameters:
      HBFALL$w.code: HBFALL23 HBFALL57
      HBPCT$w.code: HBPCT23 HBPCT57
      HBMIN$w.code: HBMIN23 HBMIN57
      ANAEM$w.code: ANAEM23 ANAEM57
      HBD$visit.day: HBD90 HBD180 HBD360
    datasets.adtol.parameters:
      GI$w.code: GI0 GI12 GI57
vivax-haematology:
  settings: settings.haemolysis.days settings.haemolysis.fall_percent settings.haemolysis.to_below settings.haemolysis.fall_over
    settings.haemolysis.fall_a_day_over settings.anaemia_cuts settings.gastrointestinal settings.eligibility.follow_up_days
    settings.eligibility.first_year settings.eligibility.schizontocides settings.eligibility.excluded_drugs
    settings.eligibility.pregnancy_tests settings.eligibility.pregnancy_terms settings.eligibility.enrolled_by_day
    settings.judged_from_data.last_smear_day settings.judged_from_data.days_after_recurrence settings.judged_from_data.share_of_months
    settings.outcome_days settings.anaemia settings.months.days settings.months.last_day settings.months.window
    settings.months.most_missed settings.entry.day settings.entry.within settings.recurrences.number_cuts
    settings.recurrences.number_labels settings.recurrences.timing_cuts settings.recurrences.timing_labels
    settings.recurrences.smear_within_days settings.curve_last_day settings.prognostic settings.sensitivity
  names:
    analyses: eligibility study-profile studies study-table inclusion-bias studies-not-obtained baseline
      covariates haemoglobin-observed haemoglobin-course haemoglobin-use-confounders haemoglobin-use haemoglobin-dose-confounders
      haemoglobin-dose haemoglobin-dose-group-confounders haemoglobin-dose-group haemoglobin-each-day
      monthly-flow anaemia-by-month rate-anaemia rate-moderate-anaemia rate-anaemia-all-months rate-moderate-anaemia-all-months
      rate-ratio-anaemia rate-ratio-anaemia-robust rate-ratio-anaemia-all-months rate-ratio-anaemia-all-months-robust
      rate-ratio-moderate-anaemia rate-ratio-moderate-anaemia-robust rate-ratio-moderate-anaemia-all-months
      rate-ratio-moderate-anaemia-all-months-robust at-risk-anaemia at-risk-moderate-anaemia risk-anaemia
      risk-anaemia-unfilled risk-moderate-anaemia risk-moderate-anaemia-unfilled hazard-anaemia hazard-anaemia-treated
      hazard-anaemia-unfilled hazard-anaemia-treated-unfilled hazard-moderate-anaemia hazard-moderate-anaemia-treated
      hazard-moderate-anaemia-unfilled hazard-moderate-anaemia-treated-unfilled haemoglobin-by-recurrences
      haemoglobin-by-symptomatic-recurrences effect-of-recurrences effect-of-symptomatic-recurrences haemoglobin-by-half-life
      effect-of-half-life-unadjusted effect-of-half-life anaemia-and-recurrences anaemia-and-symptomatic-recurrences
      anaemia-and-half-life-unadjusted anaemia-and-half-life anaemia-each-day-recurrences anaemia-each-day-symptomatic-recurrences
      anaemia-each-day-half-life
    populations: ITTFL SAFFL SRECFL EFFFL STUDYFL ELIGFL PQFL NOPQFL MONTHFL ANAEFL MSEVFL
    datasets.adsl.variables: AGEGR1 WEIGHTBL HEIGHTBL HBBL PARABL POSBL LASTSMR TEMPBL FEVERBL FEVHIST
      UNDERWT G6PDCAT CYPPHEN PQTOTCAT PQDAYCAT SCHHL SPECBL PARAD0 HBD0 LASTHB PREGRP PREGLB PREGHIST
      BARRED PQARMDAY PQUSE PQFOOD DOSEVOM STUDYVOM VOMITED MALSA MALMH FIRSTREC HBMONTHS STUDYHB GAPDAY
      STOPDAY STOPDAY1
    datasets.adep.parameters: REC
    datasets.adtte.parameters: REC42 REC90 REC180 REC365 SREC42 SREC90 SREC180 SREC365 ANAE90 ANAEX90
      ANAE180 ANAEX180 ANAE360 ANAEX360 MSEV90 MSEVX90 MSEV180 MSEVX180 MSEV360 MSEVX360
    datasets.adrate.parameters: REC90 REC180 REC360 REC365 SREC90 SREC180 SREC360 SREC365
    datasets.adhem.parameters: HBFALL HBFALL23 HBFALL57 HBPCT23 HBPCT57 HBMIN23 HBMIN57 ANAEM23 ANAEM57
      HB25LT7 HBFALL5 HBFALL2D HBD90 HBD180 HBD360 HBENTRY
    datasets.adtol.parameters: GI0 GI12 GI57
    datasets.admonth.variables: HBMIN HBBEFORE LASTDAY NEXTDAY MISSED HBFILL GRADE ANAE MSEV ANAEF MSEVF
      MEASFL USEDFL
    datasets.admonth.parameters: MONTH
    datasets.adout.variables: OUTDAY HB HBCHG ANAE MSEV RECSEEN SRECSEEN RECDAY SRECDAY RECN SRECN RECGR
      SRECGR RECTIME SRECTIME
    datasets.adout.parameters: DAY90 DAY180 DAY360
  templated:
    analyses:
      haemoglobin-$x.key$m.key: haemoglobin-use-confounders haemoglobin-use haemoglobin-dose-confounders
        haemoglobin-dose haemoglobin-dose-group-confounders haemoglobin-dose-group
      rate-${a.key}-all-months: rate-anaemia-all-months rate-moderate-anaemia-all-months
      rate-ratio-$a.key$v.key$m.key: rate-ratio-anaemia rate-ratio-anaemia-robust rate-ratio-anaemia-all-months
        rate-ratio-anaemia-all-months-robust rate-ratio-moderate-anaemia rate-ratio-moderate-anaemia-robust
        rate-ratio-moderate-anaemia-all-months rate-ratio-moderate-anaemia-all-months-robust
      at-risk-$a.key: at-risk-anaemia at-risk-moderate-anaemia
      risk-$a.key$v.key: risk-anaemia risk-anaemia-unfilled risk-moderate-anaemia risk-moderate-anaemia-unfilled
      hazard-$a.key$x.key$v.key: hazard-anaemia hazard-anaemia-treated hazard-anaemia-unfilled hazard-anaemia-treated-unfilled
        hazard-moderate-anaemia hazard-moderate-anaemia-treated hazard-moderate-anaemia-unfilled hazard-moderate-anaemia-treated-unfilled
      haemoglobin-by-$e.key: haemoglobin-by-recurrences haemoglobin-by-symptomatic-recurrences
      effect-of-$e.key: effect-of-recurrences effect-of-symptomatic-recurrences
      effect-of-half-life$m.key: effect-of-half-life-unadjusted effect-of-half-life
      anaemia-and-$e.key: anaemia-and-recurrences anaemia-and-symptomatic-recurrences
      anaemia-and-half-life$m.key: anaemia-and-half-life-unadjusted anaemia-and-half-life
      anaemia-each-day-$e.key: anaemia-each-day-recurrences anaemia-each-day-symptomatic-recurrences
    populations:
      ${a.code}FL: ANAEFL MSEVFL
    datasets.adsl.variables:
      MAL$d: MALSA MALMH
    datasets.adtte.parameters:
      REC$day: REC42 REC90 REC180 REC365
      SREC$day: SREC42 SREC90 SREC180 SREC365
      $a.code$rule.suffix$day: ANAE90 ANAEX90 ANAE180 ANAEX180 ANAE360 ANAEX360 MSEV90 MSEVX90 MSEV180
        MSEVX180 MSEV360 MSEVX360
    datasets.adrate.parameters:
      REC$day: REC90 REC180 REC360 REC365
      SREC$day: SREC90 SREC180 SREC360 SREC365
    datasets.adhem.parameters:
      HBFALL$w.code: HBFALL23 HBFALL57
      HBPCT$w.code: HBPCT23 HBPCT57
      HBMIN$w.code: HBMIN23 HBMIN57
      ANAEM$w.code: ANAEM23 ANAEM57
      HBD$visit.day: HBD90 HBD180 HBD360
    datasets.adtol.parameters:
      GI$w.code: GI0 GI12 GI57
    datasets.admonth.variables:
      $a.code: ANAE MSEV
      ${a.code}F: ANAEF MSEVF
    datasets.adout.variables:
      $a.code: ANAE MSEV
      ${e.code}SEEN: RECSEEN SRECSEEN
      ${e.code}DAY: RECDAY SRECDAY
      ${e.code}N: RECN SRECN
      ${e.code}GR: RECGR SRECGR
      ${e.code}TIME: RECTIME SRECTIME
    datasets.adout.parameters:
      DAY$day: DAY90 DAY180 DAY360
