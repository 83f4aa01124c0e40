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
adsl.PARADEN: {kind: formula, formula: 'coalesce(PARABL if PARABL > 0 else null, OPARABL)'}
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
adsl.AGEGR2:
  kind: category
  of: AAGE
  cuts: [15]
  labels: [Children, Adults]
adsl.AGEGR3:
  kind: category
  of: AAGE if AAGE < 15 else null
  cuts: [1, 5]
  labels: [<1, 1-<5, 5-<15]
adsl.G6PDGR:
  kind: category
  cases: {DEFICIENT: G6PDCAT == 'DEFICIENT' if present(G6PDCAT) else G6PDGENO == 'DEFICIENT', 30% OR MORE: present(G6PDCAT)
      or G6PDGENO == 'WILD TYPE'}
adsl.G6PDSTAT:
  kind: category
  cases: {DEFICIENT: G6PDGR == 'DEFICIENT', INTERMEDIATE: G6PDCAT == 'INTERMEDIATE', NORMAL: G6PDCAT == 'NORMAL', NOT DEFICIENT: present(G6PDGR),
    HETEROZYGOUS: G6PDGENO == 'HETEROZYGOUS', UNKNOWN: missing(G6PDGR)}
adsl.G6PDALL:
  kind: category
  cases: {DEFICIENT: G6PDCAT == 'DEFICIENT', INTERMEDIATE: G6PDCAT == 'INTERMEDIATE', NORMAL: G6PDCAT == 'NORMAL', NOT DEFICIENT: G6PDCAT
      == 'NOT DEFICIENT', UNKNOWN: missing(G6PDCAT)}
adsl.CYPGR:
  kind: category
  cases: {NORMAL OR FASTER: 'CYPPHEN in [''NORMAL'', ''ULTRARAPID'']', REDUCED: 'CYPPHEN in [''POOR'', ''INTERMEDIATE'']'}
adsl.PQGROUP:
  kind: category
  cases: {NONE: PQDAYS == 0, WEEKLY: PQDAYCAT == 'WEEKLY'}
  of: PQTOT if not TQFL else null
  cuts: [2.0, 5.0]
  order: [NONE, VERY LOW, LOW, HIGH, WEEKLY]
  labels: [VERY LOW, LOW, HIGH]
adsl.ENRMONTH: {kind: formula, formula: 'coalesce(month(date(RFSTDTC)), month(date(concat(RFSTDTC, ''-01''))))'}
adsl.SEASON:
  kind: category
  cases: {WET: (ENRMONTH - WETFROM) % 12 <= (WETTO - WETFROM) % 12}
  otherwise: DRY
adsl.PLATBL: {kind: value, from: adlb, parameter: PLAT, where: SUBJBLFL}
adsl.OVALEBL: {kind: value, from: admb, where: ABLFL, value: 'has(SPECIES, ''OVALE'')'}
adsl.BLSMRDAY: {kind: value, from: admb, where: ABLFL, value: ADAY}
adsl.OPARABL:
  kind: value
  from: MB
  where: SPECIES == 'OVALE' and METHOD == 'MICROSCOPY' and coalesce(STAGE != 'SEXUAL', 1) and AVAL > 0
  days: [BLSMRDAY, BLSMRDAY]
adsl.INFECTFL: {kind: formula, formula: POSBL == 1 or OVALEBL == 1}
adsl.HBDAY0:
  kind: value
  from: adlb
  parameter: HGB
  where: present(AVAL)
  days: [0, 0]
  take: count
adsl.HBLATER:
  kind: value
  from: adlb
  parameter: HGB
  where: present(AVAL)
  days: [1, null]
  take: count
adsl.SEVANAEM: {kind: value, from: adlb, where: 'PARAMCD in [''HGB'', ''HCT''] and missing(DTYPE) and (ADAY == 0 or ABLFL)',
  take: highest, value: AVAL < (5 if PARAMCD == 'HGB' else 15)}
adsl.SEVMAL:
  kind: value
  from: events
  where: has(SYMPTOMS, 'SEVERE MALARIA') and (KIND != 'HISTORY' or contains(DAYSRC, 'STD'))
  days: ['-7', 0]
  take: highest
  value: OCCUR
adsl.OTHERHYP: {kind: value, from: adex, where: 'DRUGROLE == ''HYPNOZOITE'' and DRUG != ''PRIMAQUINE'' and coalesce(ADAY <
    RECDAY, 1)', take: count}
adsl.ADJUNCT:
  kind: value
  from: adex
  where: DRUGROLE == 'BLOOD STAGE' and coalesce(ADAY < RECDAY, 1) and ( DRUGDAY > SCHSTART + 2 or ADAY > 6 or TRIALSCH and
    not TRIALDRG)
  days: [0, 13]
  take: count
adsl.PQANYDAY:
  kind: value
  from: adex
  where: DRUG == 'PRIMAQUINE' and coalesce(ADAY < RECDAY, 1)
  days: [0, null]
  value: ADAY
adsl.CHECKED: {kind: value, from: events, where: 'KIND == ''CHECKLIST'' and present(OCCUR) and has(SYMPTOMS, [''VOMITING'',
    ''ANOREXIA'', ''DIARRHOEA''], ''NAUSEA'', ''ABDOMINAL PAIN'')', take: count}
adsl.NASKED: {kind: formula, formula: 'count(VOM57, ANO57, DIA57)'}
adsl.PQTIME:
  kind: value
  from: adex
  where: DRUG == 'PRIMAQUINE' or DRUGROLE == 'PLACEBO'
  days: [PQFIRST, PQFIRST]
  by: ADAY
  value: ATM
adsl.PQCUM28:
  kind: value
  from: adex
  where: COURSEFL
  days: [0, PQFIRST + 28]
  take: sum
  value: DOSEMGKG
  otherwise: 0 if present(PQTOT) else null
adsl.PQCUM57:
  kind: value
  from: adex
  where: COURSEFL
  days: [0, adhem.HBFALL57.ADAY - 1]
  take: sum
  value: DOSEMGKG
  otherwise: 0 if present(PQTOT) and present(HBFALL57) else null
adsl.PQCUMCAT:
  kind: category
  cases: {NONE: PQCUM57 == 0}
  of: PQCUM57
  cuts: [2.0, 5.0]
  labels: [VERY LOW, LOW, HIGH]
adsl.ANAEMREP: {kind: group, value: ANAEMAE, take: highest}
adsl.ANAEMAE: {kind: value, from: adae, where: 'has(SYMPTOMS, ''ANAEMIA'')', take: count}
adep.REC: {kind: episodes}
adep.OREC:
  kind: episodes
  recurrence: {species: ovale}
adtte.REC42: {kind: recurrence, horizon: 42}
adtte.REC90: {kind: recurrence, horizon: 90}
adtte.REC180: {kind: recurrence, horizon: 180}
adtte.REC365: {kind: recurrence, horizon: 365}
adtte.SREC42: {kind: recurrence, horizon: 42, symptomatic: true}
adtte.SREC90: {kind: recurrence, horizon: 90, symptomatic: true}
adtte.SREC180: {kind: recurrence, horizon: 180, symptomatic: true}
adtte.SREC365: {kind: recurrence, horizon: 365, symptomatic: true}
adtte.OREC42:
  kind: recurrence
  horizon: 42
  recurrence: {species: ovale}
adtte.OREC90:
  kind: recurrence
  horizon: 90
  recurrence: {species: ovale}
adtte.OREC180:
  kind: recurrence
  horizon: 180
  recurrence: {species: ovale}
adtte.OREC365:
  kind: recurrence
  horizon: 365
  recurrence: {species: ovale}
adrate.REC90: {kind: rate, horizon: 90}
adrate.REC180: {kind: rate, horizon: 180}
adrate.REC365: {kind: rate, horizon: 365}
adrate.SREC90: {kind: rate, horizon: 90, symptomatic: true}
adrate.SREC180: {kind: rate, horizon: 180, symptomatic: true}
adrate.SREC365: {kind: rate, horizon: 365, symptomatic: true}
adrate.PREC90:
  kind: rate
  horizon: 90
  symptomatic: false
  prophylaxis: {days: 28}
adrate.PREC180:
  kind: rate
  horizon: 180
  symptomatic: false
  prophylaxis: {days: 28}
adrate.PREC365:
  kind: rate
  horizon: 365
  symptomatic: false
  prophylaxis: {days: 28}
adrate.PSREC90:
  kind: rate
  horizon: 90
  symptomatic: true
  prophylaxis: {days: 28}
adrate.PSREC180:
  kind: rate
  horizon: 180
  symptomatic: true
  prophylaxis: {days: 28}
adrate.PSREC365:
  kind: rate
  horizon: 365
  symptomatic: true
  prophylaxis: {days: 28}
adrate.OREC90:
  kind: rate
  horizon: 90
  symptomatic: false
  recurrence: {species: ovale}
adrate.OREC180:
  kind: rate
  horizon: 180
  symptomatic: false
  recurrence: {species: ovale}
adrate.OREC365:
  kind: rate
  horizon: 365
  symptomatic: false
  recurrence: {species: ovale}
adrate.OSRC90:
  kind: rate
  horizon: 90
  symptomatic: true
  recurrence: {species: ovale}
adrate.OSRC180:
  kind: rate
  horizon: 180
  symptomatic: true
  recurrence: {species: ovale}
adrate.OSRC365:
  kind: rate
  horizon: 365
  symptomatic: true
  recurrence: {species: ovale}
adrate.POREC90:
  kind: rate
  horizon: 90
  symptomatic: false
  recurrence: {species: ovale}
  prophylaxis: {days: 28}
adrate.POREC180:
  kind: rate
  horizon: 180
  symptomatic: false
  recurrence: {species: ovale}
  prophylaxis: {days: 28}
adrate.POREC365:
  kind: rate
  horizon: 365
  symptomatic: false
  recurrence: {species: ovale}
  prophylaxis: {days: 28}
adrate.POSRC90:
  kind: rate
  horizon: 90
  symptomatic: true
  recurrence: {species: ovale}
  prophylaxis: {days: 28}
adrate.POSRC180:
  kind: rate
  horizon: 180
  symptomatic: true
  recurrence: {species: ovale}
  prophylaxis: {days: 28}
adrate.POSRC365:
  kind: rate
  horizon: 365
  symptomatic: true
  recurrence: {species: ovale}
  prophylaxis: {days: 28}
adhem.HBFALL:
  kind: value
  from: adlb
  parameter: HGB
  days: [1, 13]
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
  days: [1, 13]
  take: lowest
  by: AVAL
  value: AVAL < 7 and -PCHG > 25
  keep: [DTYPE, MIXEDFL]
adhem.HBFALL5:
  kind: value
  from: adlb
  parameter: HGB
  days: [1, 13]
  take: lowest
  by: AVAL
  value: BASE - AVAL > 5
  keep: [DTYPE, MIXEDFL]
adhem.HBFALL2D:
  kind: value
  from: adlb
  parameter: HGB
  days: [1, 13]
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
adhem.MILD23: {kind: formula, formula: ANAEM23 == 'MILD' if ANAEMBL == 'NONE' else null}
adhem.MODER23: {kind: formula, formula: 'ANAEM23 == ''MODERATE'' if ANAEMBL in [''NONE'', ''MILD''] else null'}
adhem.SEVERE23: {kind: formula, formula: 'ANAEM23 == ''SEVERE'' if ANAEMBL in [''NONE'', ''MILD'', ''MODERATE''] else null'}
adhem.MILD57: {kind: formula, formula: ANAEM57 == 'MILD' if ANAEMBL == 'NONE' else null}
adhem.MODER57: {kind: formula, formula: 'ANAEM57 == ''MODERATE'' if ANAEMBL in [''NONE'', ''MILD''] else null'}
adhem.SEVERE57: {kind: formula, formula: 'ANAEM57 == ''SEVERE'' if ANAEMBL in [''NONE'', ''MILD'', ''MODERATE''] else null'}
adhem.ANAEMBL:
  kind: category
  of: HBBL
  cuts: [5, 8, 11]
  labels: [SEVERE, MODERATE, MILD, NONE]
  order: [NONE, MILD, MODERATE, SEVERE]
adhem.ANAEMNEW: {kind: formula, formula: 'any(MILD23, MODER23, SEVERE23, MILD57, MODER57, SEVERE57)'}
adhem.LEUCOPEN:
  kind: value
  from: adlb
  parameter: WBC
  days: [3, 13]
  take: lowest
  by: AVAL
  value: AVAL < 1.5
adhem.NEUTPEN:
  kind: value
  from: adlb
  parameter: NEUT
  days: [3, 13]
  take: lowest
  by: AVAL
  value: AVAL < 0.6
adhem.THROMPEN:
  kind: value
  from: adlb
  parameter: PLAT
  days: [3, 13]
  take: lowest
  by: AVAL
  value: AVAL < 50
adhem.DARKURIN:
  kind: value
  from: events
  where: has(SYMPTOMS, 'HAEMOGLOBINURIA') and KIND != 'HISTORY'
  days: [1, 13]
  take: highest
  value: OCCUR
  otherwise: 0 if AESTUDY else null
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
adtol.VOM1H:
  kind: value
  from: adex
  where: DRUG == 'PRIMAQUINE' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
  days: [0, 13]
  take: highest
  value: VOMDOSE
adtol.VOM1H02:
  kind: value
  from: adex
  where: DRUG == 'PRIMAQUINE' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
  days: [0, 2]
  take: highest
  value: VOMDOSE
adtol.VOM1H313:
  kind: value
  from: adex
  where: DRUG == 'PRIMAQUINE' and PQDAYS > 0 or DRUGROLE == 'PLACEBO'
  days: [3, 13]
  take: highest
  value: VOMDOSE
adtol.VOM0:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'VOMITING')
  days: [0, 0]
  take: highest
  value: OCCUR
adtol.VOM57:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'VOMITING')
  days: [5, 7]
  take: highest
  value: OCCUR
adtol.ANO0:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'ANOREXIA')
  days: [0, 0]
  take: highest
  value: OCCUR
adtol.ANO57:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'ANOREXIA')
  days: [5, 7]
  take: highest
  value: OCCUR
adtol.DIA0:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'DIARRHOEA')
  days: [0, 0]
  take: highest
  value: OCCUR
adtol.DIA57:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'DIARRHOEA')
  days: [5, 7]
  take: highest
  value: OCCUR
adex.VOMITED: {kind: formula, formula: VOMFL}
adex.WITHFOOD: {kind: formula, formula: FOODFL}
adex.VOMANSW: {kind: group, value: 'coalesce(VOMITED == ''N'', 0)', take: highest}
adex.VOMONLY: {kind: group, value: 'coalesce(VOMITED == ''Y'', 0) and not VOMANSW', take: highest}
adex.VOMDOSE: {kind: formula, formula: 'coalesce(VOMITED == ''Y'' if VOMITED != ''U'' else null, 0 if VOMONLY and missing(VOMITED)
    else null)'}
adex.DRUGDAY:
  kind: group
  by: [USUBJID, DRUG]
  where: ADAY >= 0
  value: ADAY
  take: lowest
adex.TRIALSCH:
  kind: group
  by: [USUBJID]
  value: DRUGROLE == 'BLOOD STAGE' and missing(CATEGORY)
  take: highest
adex.TRIALDRG:
  kind: group
  by: [USUBJID, DRUG]
  value: missing(CATEGORY)
  take: highest
adcare.PQCUM: {kind: value, from: adex, where: COURSEFL and ADAY < anchor.ADAY, take: sum, value: DOSEMGKG, otherwise: 0 if
    present(PQTOT) and present(ADAY) else null}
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
  take: highest, value: OCCUR and PQFIRST < ADAY <= PQFIRST + 28, otherwise: '0'}
adcare.TRANS28E: {kind: value, from: events, where: 'has(SYMPTOMS, ''BLOOD TRANSFUSION'') and KIND != ''HISTORY''', take: highest,
  value: OCCUR and PQFIRST < ADAY <= PQFIRST + 28, otherwise: '0'}
adcare.TRANS28P: {kind: value, from: PR, where: 'contains(coalesce(PRDECOD, PRTRT), ''TRANSFUSION'')', take: highest, value: OCCUR
    and PQFIRST < ADAY <= PQFIRST + 28, otherwise: '0'}
adae.SERONLY: {kind: group, value: AESER == 'Y', take: lowest}
adae.SERIOUS: {kind: formula, formula: 'coalesce(AESER == ''Y'', 0 if SERONLY else null)'}
adae.ONSET:
  kind: category
  cases: {BEFORE: ASTMAX < PQFIRST or ASTMAX == PQFIRST and ASTTM + (3600 if ASTTM % 3600 == 0 else 1) <= PQTIME, LATER: ASTMIN
      > PQFIRST + 28, WITHIN: (ASTMIN > PQFIRST or ASTMIN == PQFIRST and ASTTM > PQTIME) and ASTMAX <= PQFIRST + 28, UNCERTAIN: 'true'}
  order: [BEFORE, WITHIN, LATER, UNCERTAIN]
adae.PQONSET: {kind: formula, formula: ASTMIN - PQFIRST if ASTMIN == ASTMAX else null}
adae.GIDAYSFL: {kind: formula, formula: ASTMIN >= PQFIRST + 2 and ASTMAX <= PQFIRST + 14}
adae.PQCUM: {kind: value, from: adex, where: COURSEFL and (ADAY < anchor.ASTMIN or ADAY == anchor.ASTMIN and ATM < anchor.ASTTM),
  take: sum, value: DOSEMGKG, otherwise: 0 if present(PQTOT) and present(ASTMIN) else null}
adae.PQCUMDY: {kind: value, from: adex, where: COURSEFL and (ADAY < anchor.ASTMIN or ADAY == anchor.ASTMIN and ATM < anchor.ASTTM),
  take: days, value: DOSEMGKG, otherwise: 0 if present(PQTOT) and present(ASTMIN) else null}
adae.PQSINCE: {kind: value, from: adex, where: COURSEFL and ADAY <= anchor.ASTMIN, take: last, value: anchor.ASTMIN - ADAY}
adaesi.PQPRIOR: {kind: formula, formula: PQCUM28 if AVAL == 0 else PQCUM}
adaesi.PQPRICAT:
  kind: category
  cases: {NONE: PQDAYS == 0}
  of: PQPRIOR
  cuts: [2.0, 5.0]
  labels: [VERY LOW, LOW, HIGH]
adaesi.SAE:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and SERIOUS
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.ANYAE:
  kind: value
  from: adae
  where: ONSET == 'WITHIN'
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.HBURIA:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'HAEMOGLOBINURIA')
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.ANAEMIA:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ANAEMIA')
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.LEUCO:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'LEUCOPENIA')
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.METHAEM:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'METHAEMOGLOBINAEMIA')
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.QT:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'QT PROLONGATION')
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.VOMIT:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'VOMITING')
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.ANOREX:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ANOREXIA')
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.DIARRH:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'DIARRHOEA')
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.ABDPAIN:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ABDOMINAL PAIN')
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.VOM214:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'VOMITING') and GIDAYSFL
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.ANO214:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ANOREXIA') and GIDAYSFL
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.DIA214:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'DIARRHOEA') and GIDAYSFL
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.ABD214:
  kind: value
  from: adae
  where: ONSET == 'WITHIN' and has(SYMPTOMS, 'ABDOMINAL PAIN') and GIDAYSFL
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  unknown: doubt
  day: ASTMIN
  by: ASTMIN
adaesi.BLOOD:
  kind: value
  from: adcare
  where: PARAMCD in ['TRANS28T', 'TRANS28E', 'TRANS28P'] and AVAL == 1
  take: lowest
  value: '1'
  keep: [PQCUM]
  otherwise: 0 if AESTUDY and present(PQFIRST) else null
  day: ADAY
  by: ADAY
adaecnt.SAE: {kind: value, from: adae, where: ONSET == 'WITHIN' and SERIOUS, unknown: doubt, take: count, otherwise: 0 if
    AESTUDY and present(PQFIRST) else null}
adaecnt.ANYAE: {kind: value, from: adae, where: ONSET == 'WITHIN', unknown: doubt, take: count, otherwise: 0 if AESTUDY and
    present(PQFIRST) else null}
adaecnt.HBURIA: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''HAEMOGLOBINURIA'')', unknown: doubt,
  take: count, otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.ANAEMIA: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''ANAEMIA'')', unknown: doubt, take: count,
  otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.LEUCO: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''LEUCOPENIA'')', unknown: doubt, take: count,
  otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.METHAEM: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''METHAEMOGLOBINAEMIA'')', unknown: doubt,
  take: count, otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.QT: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''QT PROLONGATION'')', unknown: doubt,
  take: count, otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.VOMIT: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''VOMITING'')', unknown: doubt, take: count,
  otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.ANOREX: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''ANOREXIA'')', unknown: doubt, take: count,
  otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.DIARRH: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''DIARRHOEA'')', unknown: doubt, take: count,
  otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.ABDPAIN: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''ABDOMINAL PAIN'')', unknown: doubt,
  take: count, otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.VOM214: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''VOMITING'') and GIDAYSFL', unknown: doubt,
  take: count, otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.ANO214: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''ANOREXIA'') and GIDAYSFL', unknown: doubt,
  take: count, otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.DIA214: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''DIARRHOEA'') and GIDAYSFL', unknown: doubt,
  take: count, otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.ABD214: {kind: value, from: adae, where: 'ONSET == ''WITHIN'' and has(SYMPTOMS, ''ABDOMINAL PAIN'') and GIDAYSFL',
  unknown: doubt, take: count, otherwise: 0 if AESTUDY and present(PQFIRST) else null}
adaecnt.BLOOD:
  kind: value
  from: doses
  where: DRUG == 'BLOOD TRANSFUSION' and GIVENFL
  days: [PQFIRST + 1, PQFIRST + 28]
  take: days
  otherwise: adaesi.BLOOD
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
  within: PAEDFL
  criteria:
  - {where: STUDYFU >= 42, level: study, unknown: exclude}
  - {where: present(PARADEN), level: study, unknown: exclude}
  - {where: INFECTFL, level: subject, unknown: exclude}
  - {where: LASTSMR > 0, level: subject, unknown: exclude}
RATEFL:
  within: EFFFL
  criteria:
  - {where: STUDYFU >= 180, level: study, unknown: exclude}
  - {where: REPEATED, level: study, unknown: keep}
  - {where: not PQLATEFL, level: subject, unknown: exclude}
HEMFL:
  within: PAEDFL
  criteria:
  - {where: HBDAY0 > 0 and HBLATER > 0, level: study, unknown: exclude}
  - {where: HBDAY0 > 0, level: subject, unknown: exclude}
  - {where: HBLATER > 0, level: subject, unknown: exclude}
TOLFL:
  within: PAEDFL
  criteria:
  - {where: 'PQDELAY <= 3 and coalesce(PQDAYCAT != ''WEEKLY'', 1)', level: study, unknown: exclude}
  - {where: CHECKED > 0, level: study, unknown: exclude}
  - {where: present(PARADEN), level: study, unknown: exclude}
  - {where: PQDAYCAT != 'WEEKLY', level: subject, unknown: keep}
  - {where: PQDELAY <= 3 if present(PQSTART) else PQANYDAY > 13, level: subject, unknown: keep}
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
PAEDFL:
  within: STUDYFL
  criteria:
  - {where: AAGE < 15, level: study, unknown: exclude}
  - {where: ITTFL, level: subject, unknown: exclude}
  - {where: POSBL == 1 or OVALEBL == 1, level: subject, unknown: keep}
  - {where: present(AAGE) and present(SEX), level: subject, unknown: exclude}
  - {where: 'not any(SEVANAEM, SEVMAL)', level: subject, unknown: keep}
  - {where: OTHERHYP == 0, level: subject, unknown: keep}
  - {where: ADJUNCT == 0, level: subject, unknown: keep}
AEFL:
  within: PAEDFL
  criteria:
  - {where: AESTUDY, level: study, unknown: exclude}
ANYFL:
  within: PAEDFL
  criteria:
  - {where: TOLFL or AEFL or HEMFL or EFFFL, level: subject, unknown: exclude}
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
