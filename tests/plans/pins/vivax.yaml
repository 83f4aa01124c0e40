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
adep.REC: {kind: episodes}
adtte.REC42: {kind: recurrence, horizon: 42}
adtte.REC90: {kind: recurrence, horizon: 90}
adtte.REC180: {kind: recurrence, horizon: 180}
adtte.REC365: {kind: recurrence, horizon: 365}
adtte.SREC42: {kind: recurrence, horizon: 42, symptomatic: true}
adtte.SREC90: {kind: recurrence, horizon: 90, symptomatic: true}
adtte.SREC180: {kind: recurrence, horizon: 180, symptomatic: true}
adtte.SREC365: {kind: recurrence, horizon: 365, symptomatic: true}
adrate.REC180: {kind: rate, horizon: 180}
adrate.REC365: {kind: rate, horizon: 365}
adrate.SREC180: {kind: rate, horizon: 180, symptomatic: true}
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
  within: ITTFL
  criteria:
  - {where: present(LASTSMR), level: subject, unknown: exclude}
  - {where: POSBL, level: subject, unknown: keep}
RATEFL:
  within: EFFFL
  criteria:
  - {where: not PQLATEFL, level: subject, unknown: exclude}
HEMFL:
  within: ITTFL
  criteria:
  - {where: present(HBBL), level: subject, unknown: exclude}
TOLFL:
  within: ITTFL
  criteria:
  - {where: 'count(GI0, GI12, GI57) > 0', level: subject, unknown: exclude}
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
