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
adsl.SPECBL:
  kind: value
  from: admb
  days: [0, 0]
  value: SPECIES
adsl.PARAD0:
  kind: value
  from: admb
  days: [0, 0]
adsl.HBD0:
  kind: value
  from: adlb
  parameter: HGB
  days: [0, 0]
adsl.LASTHB: {kind: value, from: adlb, parameter: HGB, where: present(AVAL), take: last, value: ADAY}
adsl.PREGRP: {kind: value, from: RP, where: 'PARAMCD in [''PREGIND'', ''HCG'', ''PREG'', ''PREGTEST'', ''LACTIND''] and AVALC
    in [''POSITIVE'', [''POS'', ''Y'', ''YES'', ''PRESENT'', ''DETECTED'', ''SEEN'', ''REACTIVE'', ''TRUE'', ''+'', ''++'',
    ''+++'', ''++++'', ''1+'', ''2+'', ''3+'', ''4+'']] and coalesce(ADAY, 0) <= 7', take: count, otherwise: 0}
adsl.PREGLB: {kind: value, from: LB, where: 'PARAMCD in [''PREGIND'', ''HCG'', ''PREG'', ''PREGTEST'', ''LACTIND''] and AVALC
    in [''POSITIVE'', [''POS'', ''Y'', ''YES'', ''PRESENT'', ''DETECTED'', ''SEEN'', ''REACTIVE'', ''TRUE'', ''+'', ''++'',
    ''+++'', ''++++'', ''1+'', ''2+'', ''3+'', ''4+'']] and coalesce(ADAY, 0) <= 7', take: count, otherwise: 0}
adsl.PREGHIST:
  kind: value
  from: events
  where: TERM in ['PREGNANCY', 'PREGNANT', 'LACTATION', 'LACTATING', 'BREASTFEEDING', 'BREAST FEEDING'] and OCCUR == 1 and
    (KIND != 'HISTORY' or present(SEENDAY) or present(AENDAY))
  take: count
  otherwise: 0
  days: [0, 7]
adsl.BARRED:
  kind: value
  from: adex
  where: DRUG in ['TAFENOQUINE']
  days: [0, 7]
  take: days
adsl.PQARMDAY:
  kind: group
  value: PQDAYS
  where: PQDAYS > 0
  take: median
  by: [TRT01P]
adsl.PQUSE:
  kind: category
  cases: {NONE: PQDAYS == 0, GIVEN: PQDAYS > 0}
adsl.PQFOOD: {kind: value, from: adex, where: COURSEFL, take: lowest, value: FOODFL}
adsl.DOSEVOM:
  kind: value
  from: adex
  days: [0, 'max(6, PQSTART + PQDUR - 1)']
  take: highest
  value: VOMFL
adsl.STUDYVOM: {kind: group, value: DOSEVOM, take: count}
adsl.VOMONLY: {kind: group, where: DOSEVOM != 'U', value: DOSEVOM == 'Y', take: lowest}
adsl.VOMITED: {kind: formula, formula: 'DOSEVOM == ''Y'' if coalesce(DOSEVOM != ''U'', false) else 0 if VOMONLY and missing(DOSEVOM)
    and present(PQDAYS) else null'}
adsl.MALSA: {kind: value, from: SA, where: 'contains(coalesce(SATERM, SADECOD), ''MALARIA'') and coalesce(ADAY, 0) <= 0 and
    (SAEVLINT in [''-P28D'', ''-P4W''] or contains(SATERM, ''28 DAYS''))', take: highest, value: OCCUR}
adsl.MALMH: {kind: value, from: MH, where: 'contains(coalesce(MHTERM, MHDECOD), ''MALARIA'') and coalesce(ADAY, 0) <= 0 and
    (MHEVLINT in [''-P28D'', ''-P4W''] or contains(MHTERM, ''28 DAYS''))', take: highest, value: OCCUR}
adsl.FIRSTREC: {kind: value, from: adep, value: ASTDAY}
adsl.HBMONTHS: {kind: value, from: admonth, where: 'AENDAY <= max(LASTSMR, LASTHB)', take: mean, value: present(HBMIN)}
adsl.STUDYHB: {kind: group, value: HBMONTHS, take: mean}
adsl.GAPDAY: {kind: value, from: admonth, where: MISSED > 3, value: AENDAY}
adsl.STOPDAY: {kind: value, from: admonth, where: NEXTDAY - LASTDAY > 2 * 30 + 7, value: LASTDAY}
adsl.STOPDAY1: {kind: value, from: admonth, where: 'missing(HBMIN) and coalesce(NEXTDAY - LASTDAY > 30 + 7, true)', value: LASTDAY}
adep.REC: {kind: episodes}
adtte.REC42: {kind: recurrence, horizon: 42}
adtte.REC90: {kind: recurrence, horizon: 90}
adtte.REC180: {kind: recurrence, horizon: 180}
adtte.REC365: {kind: recurrence, horizon: 365}
adtte.SREC42: {kind: recurrence, horizon: 42, symptomatic: true}
adtte.SREC90: {kind: recurrence, horizon: 90, symptomatic: true}
adtte.SREC180: {kind: recurrence, horizon: 180, symptomatic: true}
adtte.SREC365: {kind: recurrence, horizon: 365, symptomatic: true}
adtte.ANAE90:
  kind: time-to-event
  horizon: 90
  events:
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 11 and AVAL < 11
    days: [15 + 1, null]
    description: Haemoglobin under 11 g/dL
  censors:
  - {from: adlb, parameter: HGB, where: HBENTRY >= 11 and present(AVAL), take: last, description: Last haemoglobin}
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 11 and present(AVAL)
    take: last
    description: Two months with no haemoglobin
    days: [STOPDAY, STOPDAY]
adtte.ANAE180:
  kind: time-to-event
  horizon: 180
  events:
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 11 and AVAL < 11
    days: [15 + 1, null]
    description: Haemoglobin under 11 g/dL
  censors:
  - {from: adlb, parameter: HGB, where: HBENTRY >= 11 and present(AVAL), take: last, description: Last haemoglobin}
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 11 and present(AVAL)
    take: last
    description: Two months with no haemoglobin
    days: [STOPDAY, STOPDAY]
adtte.ANAE360:
  kind: time-to-event
  horizon: 360
  events:
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 11 and AVAL < 11
    days: [15 + 1, null]
    description: Haemoglobin under 11 g/dL
  censors:
  - {from: adlb, parameter: HGB, where: HBENTRY >= 11 and present(AVAL), take: last, description: Last haemoglobin}
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 11 and present(AVAL)
    take: last
    description: Two months with no haemoglobin
    days: [STOPDAY, STOPDAY]
adtte.ANAEX90:
  kind: time-to-event
  horizon: 90
  events:
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 11 and AVAL < 11
    days: [15 + 1, null]
    description: Haemoglobin under 11 g/dL
  censors:
  - {from: adlb, parameter: HGB, where: HBENTRY >= 11 and present(AVAL), take: last, description: Last haemoglobin}
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 11 and present(AVAL)
    take: last
    description: A month with no haemoglobin
    days: [STOPDAY1, STOPDAY1]
adtte.ANAEX180:
  kind: time-to-event
  horizon: 180
  events:
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 11 and AVAL < 11
    days: [15 + 1, null]
    description: Haemoglobin under 11 g/dL
  censors:
  - {from: adlb, parameter: HGB, where: HBENTRY >= 11 and present(AVAL), take: last, description: Last haemoglobin}
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 11 and present(AVAL)
    take: last
    description: A month with no haemoglobin
    days: [STOPDAY1, STOPDAY1]
adtte.ANAEX360:
  kind: time-to-event
  horizon: 360
  events:
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 11 and AVAL < 11
    days: [15 + 1, null]
    description: Haemoglobin under 11 g/dL
  censors:
  - {from: adlb, parameter: HGB, where: HBENTRY >= 11 and present(AVAL), take: last, description: Last haemoglobin}
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 11 and present(AVAL)
    take: last
    description: A month with no haemoglobin
    days: [STOPDAY1, STOPDAY1]
adtte.MSEV90:
  kind: time-to-event
  horizon: 90
  events:
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 8 and AVAL < 8
    days: [15 + 1, null]
    description: Haemoglobin under 8 g/dL
  censors:
  - {from: adlb, parameter: HGB, where: HBENTRY >= 8 and present(AVAL), take: last, description: Last haemoglobin}
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 8 and present(AVAL)
    take: last
    description: Two months with no haemoglobin
    days: [STOPDAY, STOPDAY]
adtte.MSEV180:
  kind: time-to-event
  horizon: 180
  events:
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 8 and AVAL < 8
    days: [15 + 1, null]
    description: Haemoglobin under 8 g/dL
  censors:
  - {from: adlb, parameter: HGB, where: HBENTRY >= 8 and present(AVAL), take: last, description: Last haemoglobin}
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 8 and present(AVAL)
    take: last
    description: Two months with no haemoglobin
    days: [STOPDAY, STOPDAY]
adtte.MSEV360:
  kind: time-to-event
  horizon: 360
  events:
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 8 and AVAL < 8
    days: [15 + 1, null]
    description: Haemoglobin under 8 g/dL
  censors:
  - {from: adlb, parameter: HGB, where: HBENTRY >= 8 and present(AVAL), take: last, description: Last haemoglobin}
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 8 and present(AVAL)
    take: last
    description: Two months with no haemoglobin
    days: [STOPDAY, STOPDAY]
adtte.MSEVX90:
  kind: time-to-event
  horizon: 90
  events:
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 8 and AVAL < 8
    days: [15 + 1, null]
    description: Haemoglobin under 8 g/dL
  censors:
  - {from: adlb, parameter: HGB, where: HBENTRY >= 8 and present(AVAL), take: last, description: Last haemoglobin}
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 8 and present(AVAL)
    take: last
    description: A month with no haemoglobin
    days: [STOPDAY1, STOPDAY1]
adtte.MSEVX180:
  kind: time-to-event
  horizon: 180
  events:
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 8 and AVAL < 8
    days: [15 + 1, null]
    description: Haemoglobin under 8 g/dL
  censors:
  - {from: adlb, parameter: HGB, where: HBENTRY >= 8 and present(AVAL), take: last, description: Last haemoglobin}
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 8 and present(AVAL)
    take: last
    description: A month with no haemoglobin
    days: [STOPDAY1, STOPDAY1]
adtte.MSEVX360:
  kind: time-to-event
  horizon: 360
  events:
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 8 and AVAL < 8
    days: [15 + 1, null]
    description: Haemoglobin under 8 g/dL
  censors:
  - {from: adlb, parameter: HGB, where: HBENTRY >= 8 and present(AVAL), take: last, description: Last haemoglobin}
  - from: adlb
    parameter: HGB
    where: HBENTRY >= 8 and present(AVAL)
    take: last
    description: A month with no haemoglobin
    days: [STOPDAY1, STOPDAY1]
adrate.REC90: {kind: rate, horizon: 90}
adrate.REC180: {kind: rate, horizon: 180}
adrate.REC360: {kind: rate, horizon: 360}
adrate.REC365: {kind: rate, horizon: 365}
adrate.SREC90: {kind: rate, horizon: 90, symptomatic: true}
adrate.SREC180: {kind: rate, horizon: 180, symptomatic: true}
adrate.SREC360: {kind: rate, horizon: 360, symptomatic: true}
adrate.SREC365: {kind: rate, horizon: 365, symptomatic: true}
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
adhem.HBENTRY:
  kind: value
  from: adlb
  parameter: HGB
  days: [15 - 7, 15 + 7]
  take: nearest
  to: 15
  keep: [DTYPE]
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
admonth.HBMIN:
  kind: value
  from: adlb
  parameter: HGB
  days: [anchor.ASTDAY, anchor.AENDAY]
  take: lowest
admonth.HBBEFORE:
  kind: value
  from: adlb
  parameter: HGB
  days: ['max(anchor.ASTDAY - 30, 1)', anchor.ASTDAY - 1]
  take: lowest
admonth.LASTDAY:
  kind: value
  from: adlb
  parameter: HGB
  where: present(AVAL)
  take: last
  value: ADAY
  days: [null, anchor.AENDAY]
admonth.NEXTDAY:
  kind: value
  from: adlb
  parameter: HGB
  where: present(AVAL)
  take: first
  value: ADAY
  days: [anchor.AENDAY + 1, null]
admonth.MISSED: {kind: formula, formula: 'floor((AENDAY - max(LASTDAY, 0)) / 30)'}
admonth.HBFILL: {kind: formula, formula: 'coalesce(HBMIN, HBBEFORE if NEXTDAY <= AENDAY + 30 else null)'}
admonth.GRADE:
  kind: category
  of: HBMIN
  cuts: [5, 8, 11]
  labels: [SEVERE, MODERATE, MILD, NONE]
  order: [NONE, MILD, MODERATE, SEVERE]
admonth.ANAE: {kind: formula, formula: HBMIN < 11}
admonth.MSEV: {kind: formula, formula: HBMIN < 8}
admonth.ANAEF: {kind: formula, formula: HBFILL < 11}
admonth.MSEVF: {kind: formula, formula: HBFILL < 8}
admonth.MEASFL: {kind: formula, formula: 'present(HBMIN) and coalesce(ASTDAY <= FUDAYS, true)'}
admonth.USEDFL: {kind: formula, formula: 'MEASFL and coalesce(ASTDAY < GAPDAY, true)'}
admonth.MONTH: {kind: period, start: 1, stop: 360, every_days: 30}
adout.OUTDAY: {kind: formula, formula: AVAL}
adout.HB: {kind: value, from: adhem, where: 'PARAMCD == concat(''HBD'', anchor.OUTDAY)'}
adout.HBCHG: {kind: formula, formula: HB - HBBL}
adout.ANAE: {kind: formula, formula: HB < 11}
adout.MSEV: {kind: formula, formula: HB < 8}
adout.RECSEEN:
  kind: value
  from: adep
  day: ASTDAY
  days: [null, anchor.OUTDAY]
  take: count
adout.SRECSEEN:
  kind: value
  from: adep
  day: SYMPDAY
  days: [null, anchor.OUTDAY]
  take: count
adout.RECDAY:
  kind: value
  from: adep
  day: ASTDAY
  days: [null, anchor.OUTDAY]
  take: last
  value: ASTDAY
adout.SRECDAY:
  kind: value
  from: adep
  day: SYMPDAY
  days: [null, anchor.OUTDAY]
  take: last
  value: SYMPDAY
adout.RECN: {kind: formula, formula: RECSEEN if LASTSMR >= OUTDAY - 30 else null}
adout.SRECN: {kind: formula, formula: SRECSEEN if LASTSMR >= OUTDAY - 30 else null}
adout.RECGR:
  kind: category
  of: RECN
  cuts: [1, 2, 3]
  labels: ['0', '1', '2', 3 or more]
adout.SRECGR:
  kind: category
  of: SRECN
  cuts: [1, 2, 3]
  labels: ['0', '1', '2', 3 or more]
adout.RECTIME:
  kind: category
  cases: {NONE: RECN == 0}
  of: OUTDAY - RECDAY if present(RECN) else null
  cuts: [30, 60]
  closed: right
  labels: [<=30, '>30 to 60', '>60']
adout.SRECTIME:
  kind: category
  cases: {NONE: SRECN == 0}
  of: OUTDAY - SRECDAY if present(SRECN) else null
  cuts: [30, 60]
  closed: right
  labels: [<=30, '>30 to 60', '>60']
adout.DAY90: {kind: formula, formula: 90}
adout.DAY180: {kind: formula, formula: 180}
adout.DAY360: {kind: formula, formula: 360}
ITTFL:
  within: null
  criteria:
  - {where: ASSIGNFL, level: subject, unknown: exclude}
SAFFL:
  within: null
  criteria:
  - {where: DOSEDFL, level: subject, unknown: exclude}
SRECFL:
  within: ELIGFL
  criteria:
  - {where: present(TEMPBL) or present(FEVHIST), level: study, unknown: exclude}
EFFFL:
  within: ITTFL
  criteria:
  - {where: present(LASTSMR), level: subject, unknown: exclude}
  - {where: POSBL, level: subject, unknown: keep}
STUDYFL:
  within: ITTFL
  criteria:
  - {where: 'not contains(DESIGN, ''RETROSPECTIVE'')', level: subject, unknown: keep}
  - {where: 'contains(PURPOSE, ''EFFICACY'')', level: subject, unknown: keep}
  - {where: SEVEREM == 'N', level: subject, unknown: keep}
  - {where: ACTIVEFU == 'Y', level: subject, unknown: keep}
  - {where: YEAR >= 2000, level: subject, unknown: keep}
  - {where: LASTSMR >= 7, level: study, unknown: exclude}
  - {where: FUDAYS >= 90, level: subject, unknown: keep}
  - {where: present(FUDAYS) or LASTSMR >= 83, level: study, unknown: exclude}
  - {where: MULTIEP == 'Y', level: subject, unknown: keep}
  - {where: present(MULTIEP) or LASTSMR - FIRSTREC > 28, level: study, unknown: keep}
  - {where: present(PQTOT) if PQDAYS > 0 else null, level: study, unknown: keep}
ELIGFL:
  within: STUDYFL
  criteria:
  - {where: present(AAGE) and present(SEX), level: subject, unknown: exclude}
  - {where: SPECBL == 'VIVAX', level: subject, unknown: exclude}
  - {where: PARAD0 > 0, level: subject, unknown: exclude}
  - {where: present(HBD0), level: subject, unknown: exclude}
  - {where: LASTHB > 0, level: subject, unknown: exclude}
  - {where: present(G6PDCAT), level: subject, unknown: exclude}
  - {where: G6PDCAT != 'DEFICIENT', level: subject, unknown: exclude}
  - {where: PREGRP + PREGLB + PREGHIST == 0, level: subject, unknown: exclude}
  - {where: BARRED == 0, level: subject, unknown: keep}
  - {where: present(SCHIZ), level: subject, unknown: exclude}
  - {where: 'SCHIZ in [''CHLOROQUINE'', ''ARTEMETHER+LUMEFANTRINE'', ''ARTESUNATE+MEFLOQUINE'', ''AMODIAQUINE+ARTESUNATE'',
      ''DIHYDROARTEMISININ+PIPERAQUINE'']', level: subject, unknown: exclude}
  - {where: present(PQUSE), level: subject, unknown: exclude}
  - {where: not PQLATEFL, level: subject, unknown: exclude}
  - {where: PQDAYCAT != 'WEEKLY', level: subject, unknown: keep}
  - {where: PQDAYS == 0 or PQARMDAY > 1, level: subject, unknown: exclude}
PQFL:
  within: ELIGFL
  criteria:
  - {where: PQDAYS > 0, level: subject, unknown: exclude}
NOPQFL:
  within: ELIGFL
  criteria:
  - {where: PQDAYS == 0, level: subject, unknown: exclude}
MONTHFL:
  within: ELIGFL
  criteria:
  - {where: MONTHHB == 'Y', level: subject, unknown: keep}
  - {where: present(MONTHHB) or STUDYHB >= 0.7, level: subject, unknown: exclude}
ANAEFL:
  within: MONTHFL
  criteria:
  - {where: present(HBENTRY), level: subject, unknown: exclude}
  - {where: HBENTRY >= 11, level: subject, unknown: exclude}
MSEVFL:
  within: MONTHFL
  criteria:
  - {where: present(HBENTRY), level: subject, unknown: exclude}
  - {where: HBENTRY >= 8, level: subject, unknown: exclude}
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
