# Model-labelled. See README.md.
adsl.AGEGR1:
  kind: category
  of: AAGE
  cuts: [5, 15]
  labels: [<5, 5-<15, '>=15']
adsl.HBBL: {kind: value, from: adlb, parameter: HGB, where: SUBJBLFL}
adsl.PARABL: {kind: value, from: admb, where: ABLFL}
adsl.POSBL: {kind: value, from: admb, where: ABLFL, value: AVALC == 'POSITIVE'}
adsl.LASTSMR: {kind: value, from: admb, take: last, value: ADAY}
adsl.TEMPBL: {kind: value, from: advs, parameter: TEMP, where: SUBJBLFL}
adsl.FEVERBL: {kind: value, from: advs, parameter: TEMP, where: SUBJBLFL, value: FEVERFL == 'Y'}
adsl.FEVHIST:
  kind: value
  from: events
  where: has(SYMPTOMS, 'FEVER')
  days: [-1, 0]
  take: highest
  value: OCCUR
adsl.UNDERWT: {kind: formula, formula: WAZ < -2}
adsl.G6PDCAT:
  kind: category
  cases: {DEFICIENT: G6PDPCT < 30 if present(G6PDPCT) else G6PDQUAL == 'DEFICIENT', INTERMEDIATE: G6PDPCT < 70 if present(G6PDPCT)
      else G6PDQUAL == 'INTERMEDIATE', NORMAL: G6PDPCT >= 70, NOT DEFICIENT: G6PDQUAL == 'NORMAL'}
adsl.CYPPHEN:
  kind: category
  cases: {POOR: CYPAS == 0 or CYPREC == 'POOR', INTERMEDIATE: CYPREC == 'INTERMEDIATE', NORMAL: CYPREC == 'NORMAL', ULTRARAPID: CYPREC
      == 'ULTRARAPID'}
  of: CYPAS
  cuts: [1.0, 2.25]
  closed: right
  labels: [INTERMEDIATE, NORMAL, ULTRARAPID]
adsl.PQTOTCAT:
  kind: category
  cases: {NONE: PQDAYS == 0}
  of: PQTOT if not TQFL else null
  cuts: [2.0, 5.0]
  labels: [VERY LOW, LOW, HIGH]
adsl.PQDAYCAT:
  kind: category
  cases: {NONE: PQDAYS == 0, WEEKLY: PQINT >= 6 and not TQFL}
  of: PQDAY if not TQFL else null
  cuts: [0.375, 0.75]
  labels: [LOW, INTERMEDIATE, HIGH]
  order: [NONE, LOW, INTERMEDIATE, HIGH, WEEKLY]
adsl.SCHHL:
  kind: category
  cases: {RAPID: SCHHLDAY < 1, INTERMEDIATE: SCHHLDAY <= 7}
  otherwise: SLOW
adsl.PARADEN: {kind: formula, formula: PARABL if PARABL > 0 else null}
adsl.FEVER0: {kind: formula, formula: 'any(FEVERBL, FEVHIST)'}
adsl.MALHIST: {kind: formula, formula: 'any(MALHSA, MALHMH)'}
adsl.MALHSA: {kind: value, from: SA, where: 'coalesce(SADECOD, SATERM) == ''MALARIA'' and SAEVLINT in [''-P28D'', ''-P4W'']
    and coalesce(ADAY, 0) <= 0', take: highest, value: OCCUR}
adsl.MALHMH: {kind: value, from: MH, where: 'coalesce(MHDECOD, MHTERM) == ''MALARIA'' and MHEVLINT in [''-P28D'', ''-P4W'']
    and coalesce(ADAY, 0) <= 0', take: highest, value: OCCUR}
adsl.METHBBL: {kind: value, from: adlb, parameter: HGBMET, where: SUBJBLFL}
adsl.WBCBL: {kind: value, from: adlb, parameter: WBC, where: SUBJBLFL}
adsl.SCHSTART:
  kind: value
  from: adex
  where: DRUGROLE == 'BLOOD STAGE'
  days: [0, 6]
  value: ADAY
adsl.PQDELAY: {kind: formula, formula: PQSTART - SCHSTART}
adsl.PQFOOD: {kind: formula, formula: '100 * coalesce(PQFED, FOOD == ''Y'') if PQDAYS > 0 else null'}
adsl.PQFED: {kind: value, from: adex, where: 'COURSEFL and WITHFOOD in [''Y'', ''N'']', take: mean, value: WITHFOOD == 'Y'}
adsl.PBOSTART:
  kind: value
  from: adex
  where: DRUGROLE == 'PLACEBO'
  days: [0, 7]
  value: ADAY
adsl.STUDYPQS: {kind: group, value: PQSTART, take: commonest}
adsl.STUDYPQE: {kind: group, value: PQSTART + PQDUR - 1, take: commonest}
adsl.NOPQ: {kind: formula, formula: missing(PQSTART) and (PQDAYS == 0 or TQFL)}
adsl.PQFIRST: {kind: formula, formula: 'coalesce(PBOSTART, STUDYPQS) if NOPQ else PQSTART'}
adsl.PQLAST: {kind: formula, formula: STUDYPQE if NOPQ else PQSTART + PQDUR - 1}
adsl.ARMDUR:
  kind: group
  value: PQDUR if present(TRT01P) else null
  by: [TRT01P]
  take: commonest
adsl.PQEXPDUR: {kind: formula, formula: 'coalesce(PQPLDUR, ARMDUR, PQDUR) if PQDAYS > 0 else null'}
adsl.PQDURGR:
  kind: category
  cases: {14 DAYS: 14 <= PQEXPDUR <= 14, 7 DAYS: 7 <= PQEXPDUR <= 9}
adsl.RECDAY:
  kind: value
  from: admb
  where: present(SPECIES)
  days: [7, null]
  value: ADAY
adsl.STUDYSMR: {kind: group, value: LASTSMR, take: highest}
adsl.STUDYFU: {kind: formula, formula: 'coalesce(FUDAYS, STUDYSMR)'}
adsl.SEENON: {kind: group, where: RECDAY + 28 <= STUDYFU, value: LASTSMR - RECDAY >= 28, take: mean}
adsl.REPEATED: {kind: formula, formula: 'coalesce(MULTIEP == ''Y'', SEENON >= 0.5)'}
adsl.AEDATED: {kind: value, from: adae, where: ASTMIN > 0 or ASTMIN == 0 and present(ASTTM), take: count, otherwise: 0}
adsl.AESTUDY: {kind: group, value: 'AEDATED > 0 or coalesce(AEREPORT == ''Y'', 0)', take: highest}
adsl.OTHERTRT: {kind: value, from: doses, where: 'CATEGORY == ''CONCOMITANT'' or DRUG in [''BLOOD TRANSFUSION'', ''DIALYSIS'']',
  take: count, otherwise: 0}
adsl.CARESEEN: {kind: group, value: 'AESTUDY or OTHERTRT > 0 or any(TRANSFE, TRANSFP, DIAL28E, DIAL28P)', take: highest}
adsl.DSDIED: {kind: value, from: DS, where: 'coalesce(DSDECOD, DSTERM) in [''DEATH'', ''DIED'', ''DEAD'']', take: count}
adsl.DSDTHDAY: {kind: value, from: DS, where: 'coalesce(DSDECOD, DSTERM) in [''DEATH'', ''DIED'', ''DEAD'']', take: lowest,
  value: ADAY}
adsl.AEDIED: {kind: value, from: adae, where: 'any(AEOUT == ''FATAL'', ASEV == ''FATAL'')', take: count}
adsl.AEDTHDAY: {kind: value, from: adae, where: 'any(AEOUT == ''FATAL'', ASEV == ''FATAL'')', take: highest, value: AENDAY}
adsl.DEATHDAY: {kind: formula, formula: DTHDAY}
adsl.DSROWS: {kind: value, from: DS, take: count, otherwise: '0'}
adsl.DTHSEEN: {kind: group, value: 'any(AESTUDY, DTHFL, DSROWS > 0)', take: highest}
adsl.INFECTFL: {kind: formula, formula: POSBL == 1}
adsl.OWNREG: {kind: formula, formula: 'COUNTRY in [''IND'', ''IN'', ''INDIA'', ''BGD'', ''BD'', ''BANGLADESH'', ''BTN'', ''BT'',
    ''BHUTAN'', ''LKA'', ''LK'', ''SRI LANKA'', ''MDV'', ''MV'', ''MALDIVES'', ''NPL'', ''NP'', ''NEPAL'', ''PAK'', ''PK'',
    ''PAKISTAN''] if COUNTRY not in [''U'', ''UNK'', ''UNKNOWN''] else null'}
adsl.SITEREG:
  kind: group
  value: OWNREG if present(SITEID) else null
  by: [SITEID]
  take: commonest
adsl.INREGION: {kind: formula, formula: 'coalesce(OWNREG, SITEREG)'}
adsl.NASKED: {kind: formula, formula: 'count(VOM114, ANO114, DIA114)'}
adsl.PQCUM7:
  kind: value
  from: adex
  where: COURSEFL
  days: [0, adhem.HBFALL7.ADAY - 1]
  take: sum
  value: DOSEMGKG
  otherwise: 0 if present(PQTOT) and present(HBFALL7) else null
adsl.PQCUMCAT:
  kind: category
  cases: {NONE: PQCUM7 == 0 and not TQFL}
  of: PQCUM7 if not TQFL else null
  cuts: [2.0, 5.0]
  labels: [VERY LOW, LOW, HIGH]
adep.REC: {kind: episodes}
adtte.REC42: {kind: recurrence, horizon: 42}
adtte.REC90: {kind: recurrence, horizon: 90}
adtte.REC180: {kind: recurrence, horizon: 180}
adtte.SREC42: {kind: recurrence, horizon: 42, symptomatic: true}
adtte.SREC90: {kind: recurrence, horizon: 90, symptomatic: true}
adtte.SREC180: {kind: recurrence, horizon: 180, symptomatic: true}
adtte.SEEN180:
  kind: recurrence
  horizon: 180
  recurrence: {max_smear_gap_days: null}
adrate.REC180: {kind: rate, horizon: 180}
adrate.SREC180: {kind: rate, horizon: 180, symptomatic: true}
adrate.PREC180:
  kind: rate
  horizon: 180
  symptomatic: false
  prophylaxis: {days: 28}
adrate.PSREC180:
  kind: rate
  horizon: 180
  symptomatic: true
  prophylaxis: {days: 28}
adhem.HBFALL:
  kind: value
  from: adlb
  parameter: HGB
  days: [PQFIRST + 1, PQFIRST + 14]
  take: lowest
  by: AVAL
  value: BASE - AVAL
  keep: [DTYPE, MIXEDFL]
adhem.HBFALL23:
  kind: value
  from: adlb
  parameter: HGB
  days: [2, 3]
  take: lowest
  by: AVAL
  value: BASE - AVAL
  keep: [DTYPE, MIXEDFL]
adhem.HBFALL57:
  kind: value
  from: adlb
  parameter: HGB
  days: [5, 7]
  take: lowest
  by: AVAL
  value: BASE - AVAL
  keep: [DTYPE, MIXEDFL]
adhem.HBPCT23:
  kind: value
  from: adlb
  parameter: HGB
  days: [2, 3]
  take: lowest
  by: AVAL
  value: -PCHG
  keep: [DTYPE, MIXEDFL]
adhem.HBPCT57:
  kind: value
  from: adlb
  parameter: HGB
  days: [5, 7]
  take: lowest
  by: AVAL
  value: -PCHG
  keep: [DTYPE, MIXEDFL]
adhem.HBMIN23:
  kind: value
  from: adlb
  parameter: HGB
  days: [2, 3]
  take: lowest
  by: AVAL
  value: AVAL
  keep: [DTYPE]
adhem.HBMIN57:
  kind: value
  from: adlb
  parameter: HGB
  days: [5, 7]
  take: lowest
  by: AVAL
  value: AVAL
  keep: [DTYPE]
adhem.ANAEM23:
  kind: category
  of: HBMIN23
  cuts: [5, 8, 11]
  order: [NONE, MILD, MODERATE, SEVERE]
  labels: [SEVERE, MODERATE, MILD, NONE]
adhem.ANAEM57:
  kind: category
  of: HBMIN57
  cuts: [5, 8, 11]
  order: [NONE, MILD, MODERATE, SEVERE]
  labels: [SEVERE, MODERATE, MILD, NONE]
adhem.HB25LT7:
  kind: value
  from: adlb
  parameter: HGB
  where: present(BASE)
  days: [1, 14]
  take: lowest
  by: AVAL
  value: AVAL < 7 and -PCHG > 25
  keep: [DTYPE, MIXEDFL]
adhem.HBFALL5:
  kind: value
  from: adlb
  parameter: HGB
  days: [1, 14]
  take: lowest
  by: AVAL
  value: BASE - AVAL > 5
  keep: [DTYPE, MIXEDFL]
adhem.HBFALL2D:
  kind: value
  from: adlb
  parameter: HGB
  days: [1, 14]
  take: lowest
  by: AVAL
  value: (BASE - AVAL) / ADAY > 2
  keep: [DTYPE, MIXEDFL]
adhem.HBD90:
  kind: value
  from: adlb
  parameter: HGB
  days: [83, 97]
  take: nearest
  to: 90
  keep: [DTYPE]
adhem.HBD180:
  kind: value
  from: adlb
  parameter: HGB
  days: [166, 194]
  take: nearest
  to: 180
  keep: [DTYPE]
adhem.HBD360:
  kind: value
  from: adlb
  parameter: HGB
  days: [346, 374]
  take: nearest
  to: 360
  keep: [DTYPE]
adhem.TRANSF: {kind: formula, formula: (TRANSFT or TRANSFE or TRANSFP) if CARESEEN else null}
adhem.DIAL28: {kind: formula, formula: (DIAL28T or DIAL28E or DIAL28P) if CARESEEN else null}
adhem.DEATH28: {kind: formula, formula: 1 <= DEATHDAY <= 28 if DTHFL else (0 if DTHSEEN or LASTSMR >= 28 else null)}
adhem.METHBMAX:
  kind: value
  from: adlb
  parameter: HGBMET
  days: [PQFIRST + 1, PQFIRST + 14]
  take: highest
  by: AVAL
adhem.METHBDAY:
  kind: value
  from: adlb
  parameter: HGBMET
  days: [PQFIRST + 1, PQFIRST + 14]
  take: highest
  by: AVAL
  value: ADAY
adhem.METHBCLN:
  kind: value
  from: adlb
  parameter: HGBMET
  days: [PQFIRST + 1, PQFIRST + 14]
  take: highest
  by: AVAL
  value: AVAL > 10
adhem.METHBSEV:
  kind: value
  from: adlb
  parameter: HGBMET
  days: [PQFIRST + 1, PQFIRST + 14]
  take: highest
  by: AVAL
  value: AVAL > 20
adhem.TRANS28: {kind: formula, formula: (TRANS28T or TRANS28E or TRANS28P) if CARESEEN else null}
adhem.HBMIN:
  kind: value
  from: adlb
  parameter: HGB
  days: [1, 14]
  take: lowest
  by: AVAL
  keep: [DTYPE]
adhem.HBMINDAY:
  kind: value
  from: adlb
  parameter: HGB
  days: [1, 14]
  take: lowest
  by: AVAL
  keep: [DTYPE]
  value: ADAY
adhem.HBFALL7:
  kind: value
  from: adlb
  parameter: HGB
  days: [PQFIRST + 6, PQFIRST + 8]
  take: lowest
  by: AVAL
  value: BASE - AVAL
  keep: [DTYPE, MIXEDFL]
adhem.ANAEM:
  kind: category
  of: HBMIN
  cuts: [5, 8, 11]
  order: [NONE, MILD, MODERATE, SEVERE]
  labels: [SEVERE, MODERATE, MILD, NONE]
adhem.SAFETY: {kind: formula, formula: '1 if any(ANAEM == ''SEVERE'', HBFALL5, DIAL28, TRANS28, DEATH28, 0) else (0 if present(HBFALL5)
    else null)'}
adtol.GI0:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['VOMITING', 'ANOREXIA', 'DIARRHOEA'])
  days: [0, 0]
  take: highest
  value: OCCUR
adtol.GI12:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['VOMITING', 'ANOREXIA', 'DIARRHOEA'])
  days: [1, 2]
  take: highest
  value: OCCUR
adtol.GI57:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['VOMITING', 'ANOREXIA', 'DIARRHOEA'])
  days: [5, 7]
  take: highest
  value: OCCUR
adtol.GI01:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['VOMITING', 'ANOREXIA', 'DIARRHOEA'])
  days: [0, 1]
  take: highest
  value: OCCUR
adtol.GI214:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['VOMITING', 'ANOREXIA', 'DIARRHOEA'])
  days: [2, 14]
  take: highest
  value: OCCUR
adtol.GI114:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['VOMITING', 'ANOREXIA', 'DIARRHOEA'])
  days: [1, 14]
  take: highest
  value: OCCUR
adtol.VOM1H:
  kind: value
  from: adex
  where: DRUG == 'PRIMAQUINE' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
  days: [0, 14]
  take: highest
  value: VOMDOSE
adtol.VOM1H02:
  kind: value
  from: adex
  where: DRUG == 'PRIMAQUINE' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
  days: [0, 2]
  take: highest
  value: VOMDOSE
adtol.VOM1H314:
  kind: value
  from: adex
  where: DRUG == 'PRIMAQUINE' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
  days: [3, 14]
  take: highest
  value: VOMDOSE
adtol.VOM114:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'VOMITING')
  days: [1, 14]
  take: highest
  value: OCCUR
adtol.ANO114:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'ANOREXIA')
  days: [1, 14]
  take: highest
  value: OCCUR
adtol.DIA114:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'DIARRHOEA')
  days: [1, 14]
  take: highest
  value: OCCUR
adtol.NAU114:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'NAUSEA')
  days: [1, 14]
  take: highest
  value: OCCUR
adtol.ABD114:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'ABDOMINAL PAIN')
  days: [1, 14]
  take: highest
  value: OCCUR
adtol.DIZ114:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'DIZZINESS')
  days: [1, 14]
  take: highest
  value: OCCUR
adex.VOMITED: {kind: formula, formula: VOMFL}
adex.WITHFOOD: {kind: formula, formula: FOODFL}
adex.VOMANSW: {kind: group, value: 'coalesce(VOMITED == ''N'', 0)', take: highest}
adex.VOMONLY: {kind: group, value: 'coalesce(VOMITED == ''Y'', 0) and not VOMANSW', take: highest}
adex.VOMDOSE: {kind: formula, formula: 'coalesce(VOMITED == ''Y'' if VOMITED != ''U'' else null, 0 if VOMONLY and missing(VOMITED)
    else null)'}
adcare.TRANSFT: {kind: value, from: doses, where: 'DRUG == ''BLOOD TRANSFUSION'' and coalesce(CATEGORY != ''HISTORY'', 1)',
  take: highest, value: OCCUR and PQFIRST <= ADAY <= PQLAST + 14, otherwise: '0'}
adcare.DIAL28T: {kind: value, from: doses, where: 'DRUG == ''DIALYSIS'' and coalesce(CATEGORY != ''HISTORY'', 1)', take: highest,
  value: OCCUR and 1 <= ADAY <= 28, otherwise: '0'}
adcare.TRANSFE: {kind: value, from: events, where: 'has(SYMPTOMS, ''BLOOD TRANSFUSION'') and KIND != ''HISTORY''', take: highest,
  value: OCCUR and PQFIRST <= ADAY <= PQLAST + 14, otherwise: '0'}
adcare.DIAL28E: {kind: value, from: events, where: 'has(SYMPTOMS, ''DIALYSIS'') and KIND != ''HISTORY''', take: highest, value: OCCUR
    and 1 <= ADAY <= 28, otherwise: '0'}
adcare.TRANSFP: {kind: value, from: PR, where: 'contains(coalesce(PRDECOD, PRTRT), ''TRANSFUSION'')', take: highest, value: OCCUR
    and PQFIRST <= ADAY <= PQLAST + 14, otherwise: '0'}
adcare.DIAL28P: {kind: value, from: PR, where: 'contains(coalesce(PRDECOD, PRTRT), ''DIALYSIS'')', take: highest, value: OCCUR
    and 1 <= ADAY <= 28, otherwise: '0'}
adcare.TRANS28T: {kind: value, from: doses, where: 'DRUG == ''BLOOD TRANSFUSION'' and coalesce(CATEGORY != ''HISTORY'', 1)',
  take: highest, value: OCCUR and 1 <= ADAY <= 28, otherwise: '0'}
adcare.TRANS28E: {kind: value, from: events, where: 'has(SYMPTOMS, ''BLOOD TRANSFUSION'') and KIND != ''HISTORY''', take: highest,
  value: OCCUR and 1 <= ADAY <= 28, otherwise: '0'}
adcare.TRANS28P: {kind: value, from: PR, where: 'contains(coalesce(PRDECOD, PRTRT), ''TRANSFUSION'')', take: highest, value: OCCUR
    and 1 <= ADAY <= 28, otherwise: '0'}
ITTFL:
  within: null
  criteria:
  - {where: ASSIGNFL, level: subject, unknown: exclude}
SAFFL:
  within: null
  criteria:
  - {where: DOSEDFL, level: subject, unknown: exclude}
SRECFL:
  within: EFFFL
  criteria:
  - {where: present(TEMPBL) or present(FEVHIST), level: study, unknown: exclude}
EFFFL:
  within: ELIGFL
  criteria: []
RATEFL:
  within: EFFFL
  criteria:
  - {where: STUDYFU >= 180, level: study, unknown: exclude}
  - {where: REPEATED, level: study, unknown: keep}
  - {where: not PQLATEFL, level: subject, unknown: exclude}
HEMFL:
  within: ELIGFL
  criteria:
  - {where: present(HBBL) or present(HBMIN), level: study, unknown: exclude}
TOLFL:
  within: ELIGFL
  criteria:
  - {where: 'count(GI01, GI114, NAU114, ABD114, DIZ114, VOM1H) > 0', level: study, unknown: exclude}
STUDYFL:
  within: null
  criteria:
  - {where: PURPOSE == 'EFFICACY', level: study, unknown: keep}
  - {where: 2000 <= YEAR <= 2021, level: study, unknown: keep}
  - {where: INFECTFL, level: study, unknown: exclude}
  - {where: STUDYFU >= 28, level: study, unknown: exclude}
  - {where: present(AAGE) and present(SEX), level: study, unknown: exclude}
  - {where: present(SCHIZ), level: study, unknown: exclude}
  - {where: PQDELAY <= 7, level: study, unknown: exclude}
  - {where: PQTOT > 0 and present(PQDUR), level: study, unknown: exclude}
ELIGFL:
  within: STUDYFL
  criteria:
  - {where: present(PARADEN), level: study, unknown: exclude}
  - {where: LASTSMR > 0, level: study, unknown: exclude}
  - {where: INREGION or not True, level: study, unknown: keep}
  - {where: INREGION or not True, level: subject, unknown: keep}
  - {where: ITTFL, level: subject, unknown: exclude}
  - {where: POSBL, level: subject, unknown: keep}
symptom VOMITING: [EMESIS, VOMISSEMENT, VOMISSEMENTS, VOMIT, VOMITED, VOMITO, VOMITOS, VOMITS, VOMITTING]
symptom ANOREXIA: [ANOREXIE, APPETITE DECREASED, APPETITE LOSS, APPETITE LOST, DECREASED APPETITE, LACK OF APPETITE, LOSS
    OF APPETITE, NO APPETITE, POOR APPETITE, POOR FEEDING, REDUCED APPETITE]
symptom DIARRHOEA: [DIARHOEA, DIARREA, DIARREIA, DIARRHEA, DIARRHEE, LOOSE MOTIONS, LOOSE STOOL, LOOSE STOOLS, WATERY STOOL,
  WATERY STOOLS]
symptom NAUSEA: [NAUSEAS, NAUSEATED, NAUSEE, NAUSEES, NAUSEOUS]
symptom ABDOMINAL PAIN: [ABDO PAIN, ABDOMINAL CRAMPS, ABDOMINAL DISCOMFORT, ABDOMINAL PAIN LOWER, ABDOMINAL PAIN UPPER, EPIGASTRIC
    PAIN, GASTROINTESTINAL PAIN, LOWER ABDOMINAL PAIN, STOMACH ACHE, STOMACH PAIN, STOMACHACHE, UPPER ABDOMINAL PAIN]
symptom DIZZINESS: [DIZZY, GIDDINESS, LIGHT HEADEDNESS, LIGHTHEADEDNESS]
symptom ANAEMIA: [ANAEMIA HAEMOLYTIC, ANEMIA, ANEMIA HEMOLYTIC, DECREASED HAEMOGLOBIN, DECREASED HEMOGLOBIN, DROP IN HAEMOGLOBIN,
  DROP IN HEMOGLOBIN, FALL IN HAEMOGLOBIN, FALL IN HEMOGLOBIN, HAEMOGLOBIN DECREASED, HAEMOGLOBIN LOW, HAEMOLYTIC ANAEMIA,
  HAEMOLYTIC ANEMIA, HEMOGLOBIN DECREASED, HEMOGLOBIN LOW, HEMOLYTIC ANAEMIA, HEMOLYTIC ANEMIA, IRON DEFICIENCY ANAEMIA, IRON
    DEFICIENCY ANEMIA, LOW HAEMOGLOBIN, LOW HEMOGLOBIN, MALARIAL ANAEMIA, MALARIAL ANEMIA]
symptom HAEMOGLOBINURIA: [BLACK URINE, BLACKWATER FEVER, COLA COLORED URINE, COLA COLOURED URINE, DARK COLORED URINE, DARK
    COLOURED URINE, DARK URINE, HEMOGLOBINURIA, URINE DARK, URINE LOOKS DARK]
symptom LEUCOPENIA: [LEUCOPAENIA, LEUKOPAENIA, LEUKOPENIA, WHITE BLOOD CELL COUNT DECREASED]
symptom METHAEMOGLOBINAEMIA: [BLOOD METHAEMOGLOBIN PRESENT, BLOOD METHEMOGLOBIN PRESENT, METHAEMOGLOBIN INCREASED, METHAEMOGLOBINEMIA,
  METHEMOGLOBIN INCREASED, METHEMOGLOBINAEMIA, METHEMOGLOBINEMIA]
symptom QT PROLONGATION: [ELECTROCARDIOGRAM QT PROLONGED, LONG QT SYNDROME, PROLONGED QT, PROLONGED QT INTERVAL, PROLONGED
    QTC, QT INTERVAL PROLONGATION, QT INTERVAL PROLONGED, QT PROLONGED, QTC PROLONGATION, QTC PROLONGED, QTCF PROLONGATION]
symptom BLOOD TRANSFUSION: [PACKED RED BLOOD CELL TRANSFUSION, TRANSFUSION, TRANSFUSION OF BLOOD PRODUCT]
severities:
  MILD: ['1', GRADE 1]
  MODERATE: ['2', GRADE 2]
  SEVERE: ['3', GRADE 3]
  LIFE-THREATENING: ['4', GRADE 4, POTENTIALLY LIFE-THREATENING]
  FATAL: ['5', GRADE 5, DEATH]
relations:
  NOT RELATED: [N, 'NO', NONE, UNRELATED, REMOTE, UNLIKELY, UNLIKELY RELATED, PROBABLY NOT RELATED, DEFINITELY NOT RELATED,
    DOUBTFUL, '1', '2']
  POSSIBLY RELATED: [Y, 'YES', RELATED, POSSIBLE, POSSIBLY, PROBABLE, PROBABLY, PROBABLY RELATED, LIKELY, LIKELY RELATED,
    DEFINITE, DEFINITELY, DEFINITELY RELATED, CERTAIN, '3', '4', '5']
g6pd_genotypes:
  VARIANT: [A-, AURES, CANTON, CHATHAM, CHINESE 4, CHINESE 5, COIMBRA, GAOHE, KAIPING, KALYAN KERALA, KERALA KALYAN, MAHIDOL,
    MEDITERRANEAN, MED, ORISSA, SEATTLE, UNION, VANUA LAVA, VIANGCHAN, MUTANT, MUTATION, MUT, DEFICIENT]
  WILD TYPE: [WILDTYPE, WILD, WT, B, A, A+, NORMAL, NO MUTATION, NO MUTATION DETECTED, NO VARIANT, NO VARIANT DETECTED]
  HEMIZYGOUS: [HEMIZYGOTE, HEMI]
  HOMOZYGOUS: [HOMOZYGOTE, HOM]
  HETEROZYGOUS: [HETEROZYGOTE, HET, CARRIER]
  IGNORED: [G6PD, GENOTYPE, FOR, MALE, FEMALE, Y]
