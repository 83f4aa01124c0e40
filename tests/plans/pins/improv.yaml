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
adsl.PLANARM: {kind: formula, formula: 'coalesce(ARM, ARMCD) if ASSIGNFL else null'}
adsl.GIVENARM: {kind: value, from: DM, where: 'coalesce(ACTARM, ACTARMCD, ARM, ARMCD) not in [''SCREEN FAILURE'', ''SCRNFAIL'',
    ''NOT ASSIGNED'', ''NOTASSGN'', ''NOT RANDOMIZED'', ''NOT RANDOMISED'']', value: 'coalesce(ACTARM, ACTARMCD, ARM, ARMCD)'}
adsl.TRT01P: {kind: formula, formula: '''PQ7'' if PLANARM in [''PQ7''] else ''PQ14'' if PLANARM in [''PQ14''] else ''Placebo''
    if PLANARM in [''Placebo''] else ''PQ weekly'' if PLANARM in [''PQ weekly''] else PLANARM'}
adsl.TRT01A: {kind: formula, formula: '''PQ7'' if GIVENARM in [''PQ7''] else ''PQ14'' if GIVENARM in [''PQ14''] else ''Placebo''
    if GIVENARM in [''Placebo''] else ''PQ weekly'' if GIVENARM in [''PQ weekly''] else GIVENARM'}
adsl.SITEGR1: {kind: formula, formula: 'coalesce(INVSITE, SITE)'}
adsl.WGTGR1:
  kind: category
  of: WEIGHTBL
  cuts: [9, 18, 36]
  labels: [<9, 9-<18, 18-<36, '>=36']
adsl.PULSEBL: {kind: value, from: advs, where: 'SUBJBLFL and PARAMCD in [''PULSE'', ''HR'']'}
adsl.GAMBL:
  kind: value
  from: MB
  where: STAGE == 'SEXUAL' and SPECIES == 'vivax' and METHOD == 'MICROSCOPY'
  days: [null, 0]
  take: last
adsl.NUMTEMP: {kind: value, from: advs, parameter: TEMP, where: present(AVAL), take: count}
adsl.NUMFEVER: {kind: value, from: events, where: 'has(SYMPTOMS, ''FEVER'')', take: count}
adsl.SYMPBL: {kind: value, from: admb, where: ABLFL, value: SYMPFL}
adsl.SCRFAIL: {kind: value, from: DM, value: 'coalesce(contains(coalesce(ARMNRS, ARM, ARMCD), ''SCREEN FAIL'', ''SCRNFAIL''),
    false) or INELIG or coalesce(contains(EOSREAS, ''SCREEN FAIL''), false)'}
adsl.EOSREAS: {kind: value, from: DS, where: 'not coalesce(contains(DSCAT, ''MILESTONE'', ''OTHER EVENT''), false) and not
    contains(coalesce(DSDECOD, DSTERM), ''RANDOMI'', ''CONSENT OBTAINED'')', day: 'coalesce(ADAY, 0)', take: last, value: 'coalesce(DSDECOD,
    DSTERM)'}
adsl.INELIG: {kind: value, from: IE, value: 'true', otherwise: 'coalesce(contains(EOSREAS, ''INELIGIB'', ''NOT ELIGIB'', ''ENTRY
    CRITERIA NOT MET''), false)'}
adsl.DEVIATED: {kind: value, from: DV, where: 'DVCAT in [''MAJOR'', ''SIGNIFICANT'', ''IMPORTANT'', ''CRITICAL''] or DVSCAT
    in [''MAJOR'', ''SIGNIFICANT'', ''IMPORTANT'', ''CRITICAL'']', value: 'true', otherwise: 'coalesce(contains(EOSREAS, ''PROTOCOL
    VIOLATION'', ''PROTOCOL DEVIATION''), false)'}
adsl.DRUGDAYS: {kind: value, from: adex, where: STUDYFL, take: days, otherwise: 0 if present(PQDAYS) else null}
adsl.OBSDAYS: {kind: value, from: adex, where: STUDYFL and OBSFL, take: days}
adsl.OBSKNOWN: {kind: value, from: adex, where: 'STUDYFL and OBSERVED in [''Y'', ''N'']', take: days}
adsl.FIRSTDRG: {kind: value, from: adex, where: STUDYFL, take: first, value: ADAY}
adsl.LASTDRG: {kind: value, from: adex, where: STUDYFL, take: last, value: ADAY}
adsl.USUALDRG: {kind: group, value: FIRSTDRG, take: commonest}
adsl.DRUGDAY: {kind: formula, formula: 'coalesce(FIRSTDRG, USUALDRG, 0)'}
adsl.PBOKNOWN: {kind: group, value: DRUGDAYS > PQDAYS, take: highest}
adsl.VOMDAYS: {kind: value, from: adex, where: 'VOMITED in [''Y'', ''N'']', take: days}
adsl.VOMKNOWN: {kind: group, value: VOMDAYS > 0, take: highest}
adsl.PLANDAYS: {kind: formula, formula: null if missing(PQDAYS) else 8 if TRT01A == 'PQ weekly' else 14 if PBOKNOWN else 7
    if TRT01A == 'PQ7' else 14 if TRT01A == 'PQ14' else null}
adsl.COURSE:
  kind: category
  cases: {Full: DRUGDAYS >= PLANDAYS}
  otherwise: Partial
adsl.DAYSOK: {kind: formula, formula: DRUGDAYS / PLANDAYS >= 1 - 0.25}
adsl.TOTALOK: {kind: formula, formula: PQDAYS == 0 if TRT01P == 'Placebo' else abs(PQTOT / 7 - 1) <= 0.25}
adsl.DOSEOK: {kind: formula, formula: DAYSOK and TOTALOK}
adsl.EARLYFL: {kind: formula, formula: 'coalesce(COUNTRY in [''VNM'', ''VN'', ''VIETNAM'', ''VIET NAM''], false) or coalesce(SITEID
    in [], false)'}
adsl.OPENDAY: {kind: value, from: adep, parameter: REC, value: SYMPDAY, where: SYMPNUM == (4 if EARLYFL else 5)}
adsl.COMMDAY: {kind: value, from: adep, parameter: REC, value: SYMPDAY, where: SYMPNUM == 3}
adsl.PFDAY:
  kind: value
  from: admb
  where: has(SPECIES, 'FALCIPARUM')
  days: [7, 365]
  value: ADAY
adsl.SPFDAY:
  kind: value
  from: admb
  where: has(SPECIES, 'FALCIPARUM') and SYMPFL
  days: [7, 365]
  value: ADAY
adsl.RECDAY: {kind: value, from: adep, parameter: REC, value: ASTDAY}
adsl.FAILURE:
  kind: category
  cases: {Recurrence: present(RECDAY), No recurrence: LASTSMR >= 7}
adsl.CURED: {kind: formula, formula: 0 if present(RECDAY) and RECDAY <= 365 else 1 if LASTSMR >= 346 else null}
adsl.ALLELES:
  kind: same-genotype
  from: PF
  where: not contains(PFGENRI, ['CYP2D6', 'G6PD', 'HBB', 'MDR1', 'CRT', 'DHFR', 'DHPS', 'K12', 'K13']) and coalesce(PARAMCD
    != 'INTP', true)
  marker: PFGENRI
  only: []
  alleles: coalesce(PFALLELC, PFSTRESC, PFORRES)
  samples: [0, RECDAY]
adsl.PCRCALL: {kind: value, from: PF, where: 'PARAMCD == ''INTP'' and coalesce(ADAY, RECDAY) == RECDAY', value: '1 if AVALC
    in [''RECRUDESCENCE'', ''RC'', ''HOMOLOGOUS''] else 0 if AVALC in [''REINFECTION'', ''RI'', ''NEW INFECTION'', ''HETEROLOGOUS'']
    else null'}
adsl.SAMEINF: {kind: formula, formula: 'coalesce(ALLELES, PCRCALL)'}
adsl.HBLOST: {kind: value, from: adhb, where: MISSED == 2, day: AVISITN, value: AVISITN}
adsl.TRANSEX:
  kind: value
  from: adex
  where: DRUG == 'BLOOD TRANSFUSION'
  day: ADAY
  days: [0, null]
  value: ADAY
adsl.TRANSEV:
  kind: value
  from: events
  where: has(SYMPTOMS, 'BLOOD TRANSFUSION') and OCCUR and KIND != 'HISTORY'
  day: ADAY
  days: [0, null]
  value: ADAY
adsl.TRANSPR:
  kind: value
  from: PR
  where: contains(PRTRT, 'TRANSFUSION') and OCCUR
  day: ADAY
  days: [0, null]
  value: ADAY
adsl.TRANSDAY: {kind: formula, formula: 'min(TRANSEX, TRANSEV, TRANSPR)'}
adsl.LASTLB: {kind: value, from: adlb, take: last, value: ADAY}
adsl.LASTVS: {kind: value, from: advs, take: last, value: ADAY}
adsl.LASTAE: {kind: value, from: adae, take: last, value: ASTDAY}
adsl.NUMAE: {kind: value, from: adae, take: count}
adsl.SAFDAYS: {kind: formula, formula: 'min(max(0, LASTSMR, LASTLB, LASTVS, LASTAE, DTHDAY), OPENDAY, 365)'}
adsl.PKDAYS: {kind: value, from: PC, where: 'present(AVAL) or contains(AVALC, [''<'', ''BLQ'', ''BQL'', ''BLOQ'', ''LLOQ'',
    ''BELOW'', ''NOT DETECTED''])', take: count}
adep.SYMPNUM: {kind: value, from: adep, where: SYMPDAY <= anchor.SYMPDAY, take: count}
adep.REC: {kind: episodes}
adtte.REC42:
  kind: recurrence
  horizon: 42
  window: [39, 45]
  recurrence: {max_smear_gap_days: 18, late_visit_days: 3}
adtte.REC90: {kind: recurrence, horizon: 90}
adtte.REC180: {kind: recurrence, horizon: 180}
adtte.REC365: {kind: recurrence, horizon: 365}
adtte.SREC42:
  kind: recurrence
  horizon: 42
  symptomatic: true
  censors:
  - from: admb
    where: SYMPFL == 'N' and present(SPECIES)
    days: [7, null]
    description: Parasitaemia without symptoms
adtte.SREC90:
  kind: recurrence
  horizon: 90
  symptomatic: true
  censors:
  - from: admb
    where: SYMPFL == 'N' and present(SPECIES)
    days: [7, null]
    description: Parasitaemia without symptoms
adtte.SREC180:
  kind: recurrence
  horizon: 180
  symptomatic: true
  censors:
  - from: admb
    where: SYMPFL == 'N' and present(SPECIES)
    days: [7, null]
    description: Parasitaemia without symptoms
adtte.SREC365:
  kind: recurrence
  horizon: 365
  symptomatic: true
  censors:
  - from: admb
    where: SYMPFL == 'N' and present(SPECIES)
    days: [7, null]
    description: Parasitaemia without symptoms
adtte.ANY365:
  kind: recurrence
  horizon: 365
  recurrence: {species: any}
adtte.SANY365:
  kind: recurrence
  horizon: 365
  recurrence: {species: any}
  symptomatic: true
  censors:
  - from: admb
    where: SYMPFL == 'N' and present(SPECIES)
    days: [7, null]
    description: Parasitaemia without symptoms
adtte.REC28:
  kind: recurrence
  horizon: 28
  window: [25, 31]
  recurrence: {max_smear_gap_days: 18, late_visit_days: 3}
adtte.PCR28:
  kind: time-to-event
  events:
  - {from: adtte, parameter: REC28, where: CNSR == 0 and SAMEINF, description: Same infection}
  censors:
  - {from: adtte, parameter: REC28, where: CNSR == 0 and not SAMEINF, description: Another infection}
  - {from: adtte, parameter: REC28, where: CNSR == 0, description: Recurrence not typed, same_day: event}
  - {from: adtte, parameter: REC28, description: No recurrence seen, same_day: event}
adtte.PCR42:
  kind: time-to-event
  events:
  - {from: adtte, parameter: REC42, where: CNSR == 0 and SAMEINF, description: Same infection}
  censors:
  - {from: adtte, parameter: REC42, where: CNSR == 0 and not SAMEINF, description: Another infection}
  - {from: adtte, parameter: REC42, where: CNSR == 0, description: Recurrence not typed, same_day: event}
  - {from: adtte, parameter: REC42, description: No recurrence seen, same_day: event}
adtte.PFREC28:
  kind: recurrence
  horizon: 28
  window: [25, 31]
  recurrence: {species: falciparum, max_smear_gap_days: 18, late_visit_days: 3}
  start: SPFDAY
adtte.PFREC42:
  kind: recurrence
  horizon: 42
  window: [39, 45]
  recurrence: {species: falciparum, max_smear_gap_days: 18, late_visit_days: 3}
  start: SPFDAY
adtte.PFAFTPV:
  kind: recurrence
  horizon: 365
  recurrence: {species: falciparum}
adtte.PVAFTPF: {kind: recurrence, start: PFDAY, horizon: 365 - PFDAY}
adtte.TTSEVAN:
  kind: time-to-event
  horizon: 365
  events:
  - from: adlb
    parameter: HGB
    where: AVAL < 7
    days: [1, null]
    description: Severe anaemia
  - {from: adex, where: DRUG == 'BLOOD TRANSFUSION', day: ADAY, description: Transfusion}
  - {from: events, where: 'has(SYMPTOMS, ''BLOOD TRANSFUSION'') and OCCUR and KIND != ''HISTORY''', day: ADAY, description: Transfusion}
  - {from: PR, where: 'contains(PRTRT, ''TRANSFUSION'') and OCCUR', day: ADAY, description: Transfusion}
  censors:
  - {from: adlb, parameter: HGB, where: 'present(AVAL) and coalesce(ADAY <= HBLOST, true)', day: 'max(ADAY, 0, TRANSDAY if
      coalesce(TRANSDAY <= HBLOST, true) else null)', take: last, description: 'Last haemoglobin, or the last before two missed
      visits'}
  - {from: adsl, day: OPENDAY, description: Open primaquine}
adtte.TTFALL:
  kind: time-to-event
  start: DRUGDAY
  horizon: DRUGDAY + 7
  events:
  - {from: adsl, day: FALLDAY, description: Acute fall}
  censors:
  - {from: adsl, where: 'present(HBBL) and missing(HBEARLY) and not coalesce(FALLDAY < 3, false)', day: DRUGDAY, description: No
      haemoglobin on day 3}
  - {from: adsl, where: 'present(HBBL) and missing(HBWEEK) and not coalesce(FALLDAY < 7, false)', day: 'max(DRUGDAY, 3)',
    description: No haemoglobin on day 7}
  - {from: adlb, parameter: HGB, where: present(CHG), day: 'max(ADAY, DRUGDAY)', take: last, description: Last haemoglobin}
adrate.REC180: {kind: rate, horizon: 180, deduct_gaps: true}
adrate.REC365: {kind: rate, horizon: 365, deduct_gaps: true}
adrate.SREC180: {kind: rate, horizon: 180, symptomatic: true, until: OPENDAY}
adrate.SREC365: {kind: rate, horizon: 365, symptomatic: true, until: OPENDAY}
adrate.SRECE: {kind: rate, horizon: 365, symptomatic: true, until: 'min(OPENDAY, COMMDAY)'}
adrate.SRECP1:
  kind: rate
  horizon: 365
  symptomatic: true
  prophylaxis:
    days: 14
    drugs: {CHLOROQUINE: 28, PIPERAQUINE: 28}
  until: OPENDAY
adrate.SRECP2:
  kind: rate
  horizon: 365
  symptomatic: true
  prophylaxis: {days: 14}
  until: OPENDAY
adrate.SRECP3: {kind: rate, horizon: 365, symptomatic: true, until: OPENDAY}
adrate.RECE: {kind: rate, horizon: 365, deduct_gaps: true, until: COMMDAY}
adrate.RECP1:
  kind: rate
  horizon: 365
  deduct_gaps: true
  prophylaxis:
    days: 14
    drugs: {CHLOROQUINE: 28, PIPERAQUINE: 28}
adrate.RECP2:
  kind: rate
  horizon: 365
  deduct_gaps: true
  prophylaxis: {days: 14}
adrate.RECP3: {kind: rate, horizon: 365, deduct_gaps: true}
adrate.SANY365:
  kind: rate
  horizon: 365
  recurrence: {species: any}
  symptomatic: true
adrate.SANYE:
  kind: rate
  horizon: 365
  recurrence: {species: any}
  symptomatic: true
  until: COMMDAY
adrate.SANYP1:
  kind: rate
  horizon: 365
  recurrence: {species: any}
  symptomatic: true
  prophylaxis:
    days: 14
    drugs: {CHLOROQUINE: 28, PIPERAQUINE: 28}
adrate.SANYP2:
  kind: rate
  horizon: 365
  recurrence: {species: any}
  symptomatic: true
  prophylaxis: {days: 14}
adrate.SANYP3:
  kind: rate
  horizon: 365
  recurrence: {species: any}
  symptomatic: true
adrate.ANY365:
  kind: rate
  horizon: 365
  recurrence: {species: any}
  deduct_gaps: true
adrate.ANYE:
  kind: rate
  horizon: 365
  recurrence: {species: any}
  deduct_gaps: true
  until: COMMDAY
adrate.ANYP1:
  kind: rate
  horizon: 365
  recurrence: {species: any}
  deduct_gaps: true
  prophylaxis:
    days: 14
    drugs: {CHLOROQUINE: 28, PIPERAQUINE: 28}
adrate.ANYP2:
  kind: rate
  horizon: 365
  recurrence: {species: any}
  deduct_gaps: true
  prophylaxis: {days: 14}
adrate.ANYP3:
  kind: rate
  horizon: 365
  recurrence: {species: any}
  deduct_gaps: true
adrate.FILMS: {kind: rate, horizon: 365, smears_after: 14, deduct_gaps: true}
adrate.ANYFILMS:
  kind: rate
  horizon: 365
  smears_after: 14
  deduct_gaps: true
  recurrence: {species: any}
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
  days: [DRUGDAY + 1, DRUGDAY + 7]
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
adhem.FALLDAY:
  kind: value
  from: adlb
  parameter: HGB
  where: BASE - AVAL > 5
  days: [DRUGDAY + 1, DRUGDAY + 7]
  value: ADAY
adhem.HBEARLY: {kind: value, from: adhb, where: AVISITN == 3 and MISSED == 0}
adhem.HBWEEK: {kind: value, from: adhb, where: AVISITN == 7 and MISSED == 0}
adhem.HBNORMAL: {kind: value, from: adhb, where: AVISITN == 28}
adhem.HBNADIR:
  kind: value
  from: adlb
  parameter: HGB
  where: not coalesce(HBLOST <= 28, false)
  days: [1, 28]
  take: lowest
adhem.NADIRDAY:
  kind: value
  from: adlb
  parameter: HGB
  where: not coalesce(HBLOST <= 28, false)
  days: [1, 28]
  take: lowest
  by: AVAL
  value: ADAY
adhem.MISEARLY:
  kind: value
  from: adhb
  value: 2 if missing(AVAL) else min(MISSED, 1)
  day: AVISITN
  days: [0, 28]
  take: sum
adhem.MISLATE:
  kind: value
  from: adhb
  value: 2 if missing(AVAL) else min(MISSED, 1)
  day: AVISITN
  days: [28, 365]
  take: sum
adhem.MISALL:
  kind: value
  from: adhb
  value: 2 if missing(AVAL) else min(MISSED, 1)
  day: AVISITN
  days: [0, 365]
  take: sum
adhem.AUCEARLY:
  kind: value
  from: adhb
  where: MISEARLY <= 1
  value: HBNORMAL - AVAL
  day: AVISITN
  days: [0, 28]
  take: area
adhem.AUCLATE:
  kind: value
  from: adhb
  where: MISLATE <= 1
  value: HBNORMAL - AVAL
  day: AVISITN
  days: [28, 365]
  take: area
adhem.AUCALL:
  kind: value
  from: adhb
  where: MISALL <= 1
  value: HBNORMAL - AVAL
  day: AVISITN
  days: [0, 365]
  take: area
adhem.NAE: {kind: value, from: adae, where: 'TRTEMFL and BLINDFL and coalesce(ASTMIN, 0) <= 365', unknown: doubt, take: count}
adhem.NSAE: {kind: value, from: adae, where: 'TRTEMFL and BLINDFL and coalesce(ASTMIN, 0) <= 365 and SERIOUS', unknown: doubt,
  take: count}
adtol.GI0:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['NAUSEA', 'VOMITING', 'ABDOMINAL PAIN'])
  days: [0, 0]
  take: highest
  value: OCCUR
adtol.GI12:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['NAUSEA', 'VOMITING', 'ABDOMINAL PAIN'])
  days: [1, 2]
  take: highest
  value: OCCUR
adtol.GI57:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['NAUSEA', 'VOMITING', 'ABDOMINAL PAIN'])
  days: [5, 7]
  take: highest
  value: OCCUR
adtol.NAUSEA:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'NAUSEA')
  days: [1, 14]
  take: highest
  value: OCCUR
adtol.VOMITING:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'VOMITING')
  days: [1, 14]
  take: highest
  value: OCCUR
adtol.ABDPAIN:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'ABDOMINAL PAIN')
  days: [1, 14]
  take: highest
  value: OCCUR
adtol.GI:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, ['NAUSEA', 'VOMITING', 'ABDOMINAL PAIN'])
  days: [1, 14]
  take: highest
  value: OCCUR
adtol.VOMDOSE:
  kind: value
  from: adex
  where: VOMKNOWN and DRUG in ['PRIMAQUINE', 'PLACEBO'] and not coalesce(ADAY >= OPENDAY, false)
  days: [0, null]
  take: highest
  value: VOMITED == 'Y' if coalesce(VOMITED != 'U', false) else 0 if VOMONLY and missing(VOMITED) else null
adtol.VOMFIRST:
  kind: value
  from: adex
  where: VOMKNOWN and DRUG in ['PRIMAQUINE', 'PLACEBO'] and not coalesce(ADAY >= OPENDAY, false)
  days: [0, LASTDRG]
  take: highest
  value: VOMITED == 'Y' if coalesce(VOMITED != 'U', false) else 0 if VOMONLY and missing(VOMITED) else null
adtol.ADHERE: {kind: formula, formula: OBSDAYS >= PLANDAYS if OBSKNOWN > 0 or DRUGDAYS == 0 else null}
adex.OBSERVED: {kind: formula, formula: OBSFL}
adex.VOMITED: {kind: formula, formula: VOMFL}
adex.VOMONLY: {kind: group, value: VOMITED == 'Y' if VOMITED != 'U' else null, take: lowest}
adex.STUDYFL: {kind: formula, formula: 'COURSEFL or (DRUG == ''PLACEBO'' and COUNTFL and ADAY >= 0 and ADAY <= 27 and coalesce(CATEGORY
    != ''RESCUE'', true))'}
adlb.BLINDFL: {kind: formula, formula: 'coalesce(ADAY <= OPENDAY, true) == 1'}
adae.SERONLY: {kind: group, value: AESER == 'Y', take: lowest}
adae.SERIOUS: {kind: formula, formula: 'coalesce(AESER == ''Y'', 0 if SERONLY else null)'}
adae.TRTEMFL: {kind: formula, formula: 'WORSEFL or (not coalesce(ASTMAX < coalesce(TRTSDAY, 0), false) and not coalesce(ASTMAX
    == TRTSDAY and ASTTM < TRTSTM, false))'}
adae.ONSET: {kind: formula, formula: 'max(coalesce(ASTMIN - TRTSDAY, 0), 0) if TRTEMFL else null'}
adae.BLINDFL: {kind: formula, formula: 'coalesce(ASTMIN <= OPENDAY, true) == 1'}
adae.RELATED: {kind: formula, formula: 'coalesce(AREL != ''NOT RELATED'', true)'}
adae.SEVERITY: {kind: formula, formula: 'coalesce(ASEV, ''SEVERE'')'}
adclr.PV1:
  kind: clearance
  from: admb
  value: AVALC == 'POSITIVE'
  given: POSBL
  days: [1, 3]
  at: 1
adclr.PV2:
  kind: clearance
  from: admb
  value: AVALC == 'POSITIVE'
  given: POSBL
  days: [1, 3]
  at: 2
adclr.PV3:
  kind: clearance
  from: admb
  value: AVALC == 'POSITIVE'
  given: POSBL
  days: [1, 3]
  at: 3
adclr.PF1:
  kind: clearance
  from: admb
  value: has(SPECIES, 'FALCIPARUM')
  given: present(SPFDAY)
  days: [SPFDAY + 1, SPFDAY + 3]
  at: SPFDAY + 1
adclr.PF2:
  kind: clearance
  from: admb
  value: has(SPECIES, 'FALCIPARUM')
  given: present(SPFDAY)
  days: [SPFDAY + 1, SPFDAY + 3]
  at: SPFDAY + 2
adclr.PF3:
  kind: clearance
  from: admb
  value: has(SPECIES, 'FALCIPARUM')
  given: present(SPFDAY)
  days: [SPFDAY + 1, SPFDAY + 3]
  at: SPFDAY + 3
adclr.FEV1:
  kind: clearance
  from: advs
  value: FEVERFL if present(AVAL) and PARAMCD == 'TEMP' else null
  given: SYMPBL == 'Y'
  days: [1, 3]
  at: 1
adclr.FEV2:
  kind: clearance
  from: advs
  value: FEVERFL if present(AVAL) and PARAMCD == 'TEMP' else null
  given: SYMPBL == 'Y'
  days: [1, 3]
  at: 2
adclr.FEV3:
  kind: clearance
  from: advs
  value: FEVERFL if present(AVAL) and PARAMCD == 'TEMP' else null
  given: SYMPBL == 'Y'
  days: [1, 3]
  at: 3
adclr.PFFEV1:
  kind: clearance
  from: advs
  value: FEVERFL if present(AVAL) and PARAMCD == 'TEMP' else null
  given: present(SPFDAY)
  days: [SPFDAY + 1, SPFDAY + 3]
  at: SPFDAY + 1
adclr.PFFEV2:
  kind: clearance
  from: advs
  value: FEVERFL if present(AVAL) and PARAMCD == 'TEMP' else null
  given: present(SPFDAY)
  days: [SPFDAY + 1, SPFDAY + 3]
  at: SPFDAY + 2
adclr.PFFEV3:
  kind: clearance
  from: advs
  value: FEVERFL if present(AVAL) and PARAMCD == 'TEMP' else null
  given: present(SPFDAY)
  days: [SPFDAY + 1, SPFDAY + 3]
  at: SPFDAY + 3
adclr.HOT1:
  kind: value
  from: advs
  where: FEVERFL
  days: [1 + 1, 1 + 2]
  take: count
  otherwise: '0'
adclr.HOT2:
  kind: value
  from: advs
  where: FEVERFL
  days: [2 + 1, 2 + 2]
  take: count
  otherwise: '0'
adclr.HOT3:
  kind: value
  from: advs
  where: FEVERFL
  days: [3 + 1, 3 + 2]
  take: count
  otherwise: '0'
adclr.FELT1:
  kind: value
  from: events
  where: has(SYMPTOMS, 'FEVER') and OCCUR
  days: [1 + 1, 1 + 2]
  take: count
  otherwise: '0'
adclr.FELT2:
  kind: value
  from: events
  where: has(SYMPTOMS, 'FEVER') and OCCUR
  days: [2 + 1, 2 + 2]
  take: count
  otherwise: '0'
adclr.FELT3:
  kind: value
  from: events
  where: has(SYMPTOMS, 'FEVER') and OCCUR
  days: [3 + 1, 3 + 2]
  take: count
  otherwise: '0'
adclr.PFHOT1:
  kind: value
  from: advs
  where: FEVERFL
  days: [SPFDAY + 1 + 1, SPFDAY + 1 + 2]
  take: count
  otherwise: '0'
adclr.PFHOT2:
  kind: value
  from: advs
  where: FEVERFL
  days: [SPFDAY + 2 + 1, SPFDAY + 2 + 2]
  take: count
  otherwise: '0'
adclr.PFHOT3:
  kind: value
  from: advs
  where: FEVERFL
  days: [SPFDAY + 3 + 1, SPFDAY + 3 + 2]
  take: count
  otherwise: '0'
adclr.PFFELT1:
  kind: value
  from: events
  where: has(SYMPTOMS, 'FEVER') and OCCUR
  days: [SPFDAY + 1 + 1, SPFDAY + 1 + 2]
  take: count
  otherwise: '0'
adclr.PFFELT2:
  kind: value
  from: events
  where: has(SYMPTOMS, 'FEVER') and OCCUR
  days: [SPFDAY + 2 + 1, SPFDAY + 2 + 2]
  take: count
  otherwise: '0'
adclr.PFFELT3:
  kind: value
  from: events
  where: has(SYMPTOMS, 'FEVER') and OCCUR
  days: [SPFDAY + 3 + 1, SPFDAY + 3 + 2]
  take: count
  otherwise: '0'
adclr.AFEB1: {kind: formula, formula: (FEV1 == 0 and HOT1 == 0 and FELT1 == 0) if present(FEV1) else null}
adclr.AFEB2: {kind: formula, formula: (FEV2 == 0 and HOT2 == 0 and FELT2 == 0) if present(FEV2) else null}
adclr.AFEB3: {kind: formula, formula: (FEV3 == 0 and HOT3 == 0 and FELT3 == 0) if present(FEV3) else null}
adclr.PFAFEB1: {kind: formula, formula: (PFFEV1 == 0 and PFHOT1 == 0 and PFFELT1 == 0) if present(PFFEV1) else null}
adclr.PFAFEB2: {kind: formula, formula: (PFFEV2 == 0 and PFHOT2 == 0 and PFFELT2 == 0) if present(PFFEV2) else null}
adclr.PFAFEB3: {kind: formula, formula: (PFFEV3 == 0 and PFHOT3 == 0 and PFFELT3 == 0) if present(PFFEV3) else null}
advisit.ATTEND:
  kind: visits
  windows:
  - 1
  - 2
  - 3
  - 4
  - 5
  - 6
  - 7
  - 8
  - 9
  - 10
  - 11
  - 12
  - 13
  - [14, 14, 17]
  - [21, 18, 24]
  - [28, 25, 31]
  - [42, 39, 45]
  - [60, 46, 75]
  - [90, 76, 105]
  - [120, 106, 135]
  - [150, 136, 165]
  - [180, 166, 195]
  - [210, 196, 225]
  - [240, 226, 255]
  - [270, 256, 285]
  - [300, 286, 315]
  - [330, 316, 345]
  - [365, 346, 380]
  records:
  - {from: admb, value: '1'}
  - {from: advs, where: present(AVAL), value: '1'}
  - {from: adlb, where: present(AVAL), value: '1'}
  - {from: adex, where: OBSFL, value: '1'}
  - {from: SV, where: OCCUR, value: '1'}
adhb.ARMEARLY: {kind: formula, formula: TRT01A if AVISITN == 3 else 'Placebo'}
adhb.ARMWEEK: {kind: formula, formula: TRT01A if AVISITN == 7 else 'Placebo'}
adhb.CHANGEFL: {kind: formula, formula: 'MISSED == 0 and AVISITN in [0, 3, 7]'}
adhb.HGB:
  kind: visits
  windows:
  - 0
  - 3
  - 7
  - [14, 11, 17]
  - [21, 18, 24]
  - [28, 25, 31]
  - [42, 39, 45]
  - [60, 46, 75]
  - [90, 76, 105]
  - [120, 106, 135]
  - [150, 136, 165]
  - [180, 166, 195]
  - [210, 196, 225]
  - [240, 226, 255]
  - [270, 256, 285]
  - [300, 286, 315]
  - [330, 316, 345]
  - [365, 346, 380]
  records:
  - {from: adlb, parameter: HGB, where: BLINDFL and (ABLFL or ADAY > 0), day: 0 if ABLFL else ADAY}
  interpolate: true
adsym.WEAK:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'WEAKNESS')
  days: [0, 0]
  take: highest
  value: OCCUR
adsym.HEAD:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'HEADACHE')
  days: [0, 0]
  take: highest
  value: OCCUR
adsym.ANOREX:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'ANOREXIA')
  days: [0, 0]
  take: highest
  value: OCCUR
adsym.NAUS:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'NAUSEA')
  days: [0, 0]
  take: highest
  value: OCCUR
adsym.VOMIT:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'VOMITING')
  days: [0, 0]
  take: highest
  value: OCCUR
adsym.PAIN:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'PAIN', 'ABDOMINAL PAIN')
  days: [0, 0]
  take: highest
  value: OCCUR
adsym.DIARR:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'DIARRHOEA')
  days: [0, 0]
  take: highest
  value: OCCUR
adsym.CONVULS:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'CONVULSIONS')
  days: [0, 0]
  take: highest
  value: OCCUR
adsym.DEHYD:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'DEHYDRATION')
  days: [0, 0]
  take: highest
  value: OCCUR
adsym.ICTER:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'JAUNDICE')
  days: [0, 0]
  take: highest
  value: OCCUR
adsym.SWEAT:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'SWEATING')
  days: [0, 0]
  take: highest
  value: OCCUR
adsym.CHILLS:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'CHILLS')
  days: [0, 0]
  take: highest
  value: OCCUR
adsym.SKIN:
  kind: value
  from: events
  where: KIND == 'CHECKLIST' and has(SYMPTOMS, 'SKIN DISORDER')
  days: [0, 0]
  take: highest
  value: OCCUR
adcm.PRIORFL: {kind: formula, formula: 'not coalesce(ASTDAY >= coalesce(TRTSDAY, 0), false) and not coalesce(max(ASTDAY, AENDAY)
    < coalesce(TRTSDAY, 0) - 28, false)'}
adcm.CONCOMFL: {kind: formula, formula: 'not coalesce(ASTDAY > 42, false) and not coalesce(max(ASTDAY, AENDAY) < coalesce(TRTSDAY,
    0), false)'}
adcm.POSTFL: {kind: formula, formula: 'not coalesce(max(ASTDAY, AENDAY) <= 42, false)'}
adcm.CM: {kind: records, from: CM, where: OCCUR, value: 'coalesce(CMDECOD, CMMODIFY, CMTRT)', end: 'coalesce(AENDAY, 365 if
    contains(coalesce(CMENRF, CMENRTPT), ''ONGOING'', ''AFTER'') else null)'}
adcm.IN: {kind: records, from: doses, where: SRCDOM == 'IN' and OCCUR and (present(CATEGORY) or missing(DRUGROLE) or ADAY
    < 0 or (DRUGROLE == 'BLOOD STAGE' and ADAY > 6)), value: TERM, end: AENDAY}
adpc.BLQFL: {kind: formula, formula: AVAL == 0}
adpc.CQ: {kind: records, from: PC, parameter: CQ, where: 'present(AVAL) or contains(AVALC, [''<'', ''BLQ'', ''BQL'', ''BLOQ'',
    ''LLOQ'', ''BELOW'', ''NOT DETECTED''])', value: '0 if missing(AVAL) or AVAL == 0 or coalesce(PCSTRESN < PCLLOQ, false)
    else AVAL'}
adpc.CPQ: {kind: records, from: PC, parameter: CPQ, where: 'present(AVAL) or contains(AVALC, [''<'', ''BLQ'', ''BQL'', ''BLOQ'',
    ''LLOQ'', ''BELOW'', ''NOT DETECTED''])', value: '0 if missing(AVAL) or AVAL == 0 or coalesce(PCSTRESN < PCLLOQ, false)
    else AVAL'}
adpk.CQ7:
  kind: value
  from: adpc
  parameter: CQ
  days: [6, 8]
  take: nearest
  to: 7
  keep: [BLQFL]
adpk.CQREC:
  kind: value
  from: adpc
  parameter: CQ
  days: [RECDAY, RECDAY]
  take: nearest
  to: RECDAY
  keep: [BLQFL]
adpk.CPQ7:
  kind: value
  from: adpc
  parameter: CPQ
  days: [6, 8]
  take: nearest
  to: 7
  keep: [BLQFL]
adpk.CPQ14:
  kind: value
  from: adpc
  parameter: CPQ
  days: [13, 14]
  take: nearest
  to: 14
  keep: [BLQFL]
ITTFL:
  within: ELIGFL
  criteria:
  - {where: ASSIGNFL, level: subject, unknown: exclude}
SAFFL:
  within: null
  criteria:
  - {where: ASSIGNFL or present(TRT01A), level: subject, unknown: exclude}
  - {where: DOSEDFL, level: subject, unknown: exclude}
EFFFL:
  within: ITTFL
  criteria:
  - {where: present(LASTSMR), level: subject, unknown: exclude}
  - {where: POSBL, level: subject, unknown: keep}
HEMFL:
  within: ITTFL
  criteria:
  - {where: present(HBBL), level: subject, unknown: exclude}
TOLFL:
  within: ITTFL
  criteria:
  - {where: 'count(GI0, GI12, GI57) > 0', level: subject, unknown: exclude}
ELIGFL:
  within: null
  criteria:
  - {where: ASSIGNFL or not SCRFAIL, level: subject, unknown: exclude}
  - {where: TRT01P != 'PQ weekly', level: subject, unknown: keep}
PPROTFL:
  within: ITTFL
  criteria:
  - {where: not INELIG, level: subject, unknown: exclude}
  - {where: G6PDCAT != 'DEFICIENT', level: subject, unknown: keep}
  - {where: POSBL, level: subject, unknown: keep}
  - {where: not DEVIATED, level: subject, unknown: exclude}
  - {where: TRT01A == TRT01P, level: subject, unknown: keep}
  - {where: present(TOTALOK) or present(DOSEOK), level: subject, unknown: exclude}
  - {where: DOSEOK, level: subject, unknown: keep}
PKFL:
  within: null
  criteria:
  - {where: PKDAYS > 0, level: subject, unknown: exclude}
PCRFL:
  within: ITTFL
  criteria:
  - {where: present(SAMEINF), level: study, unknown: exclude}
FEVFL:
  within: ITTFL
  criteria:
  - {where: NUMTEMP > 0 or NUMFEVER > 0, level: study, unknown: exclude}
AEFL:
  within: SAFFL
  criteria:
  - {where: NUMAE > 0, level: study, unknown: exclude}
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
