# What `standardise --draft` recognises. A column's name is split into words, and fits a hint if
# some run of those words, joined up, is listed. Drugs and symptoms come from the term tables.

# These must be the whole name.
roles:
  study: [studyid, study, sid, trial, trialid, studycode]
  site: [site, siteid, sitecode, sitename, centre, center, clinic, hospital]
  subject: [usubjid, subjid, subjectid, patientid, participantid, pid, patid, ptid, recordid,
    studyno, studynumber, patientno, patientnumber, patientcode, subjectno, subject, patient,
    participant, label, idno, id, code]
  day: [day, studyday, visitday, dayofobs, dayoftreat, fuday, followupday, doseday, jour, dia]
  date: [date, visitdate, datevisit, dateofvisit, sampledate, collectiondate, dosedate, calendarday]
  drug: [drug, drugname, medication, medicine, trt]
  dose: [dose, dosemg, mg, amount]
  event: [ae, aeterm, adverseevent, event]

subject_variables:
  RFSTDTC: [dateinc, enrolled, enroldate, enrolldate, enrolment, enrollment, enrolmentdate,
    enrollmentdate, dateofenrolment, dateofenrollment, dateenrolled, inclusiondate, doe, day0, dated0,
    dateday0, admissiondate]
  AGE: [age, agey, ageyears, ageyrs, ageyr, ageinyears, agem, agemonths, agemo, ageinmonths]
  SEX: [sex, gender, sexe, sexo]
  ARM: [arm, treatmentarm, treatmentgroup, treatment, treat, group, regimen, randomisation]
  COUNTRY: [country]

# A column with one of these words is taken for something worked out, or about a test, not its result.
passed_over: [mean, cum, cumulative, change, diff, delta, min, max, nadir, date, time, unit, units,
  comment, done, variant, genotype, z, zscore, duration, days]

sexes:
  M: [m, male, man, boy, masculin, masculino, "1"]
  F: [f, female, woman, girl, feminin, femenino, "2"]

# The first test that fits is taken. Each unit is guessed for medians under the number beside it.
tests:
  HGBMET: {domain: LB, words: [methb, methaemoglobin, methemoglobin, lbmethb], units: {"%": .inf}}
  HGB:
    domain: LB
    words: [hb, hgb, haemoglobin, hemoglobin, hemoglobine, hemocue, haemocue]
    units: {g/dL: 30, g/L: .inf}
  HCT: {domain: LB, words: [hct, ht, pcv, haematocrit, hematocrit], units: {L/L: 1, "%": .inf}}
  WBC: {domain: LB, words: [wbc, leukocytes, leucocytes], units: {10^9/L: 200, /uL: .inf}}
  PLAT: {domain: LB, words: [plt, plat, platelet, platelets], units: {10^9/L: 2000, /uL: .inf}}
  GLUC: {domain: LB, words: [glucose, gluc], units: {mmol/L: 25, mg/dL: .inf}}
  G6PD: {domain: LB, words: [g6pd], units: {U/g Hb: 20, "%": .inf}}
  TEMP: {domain: VS, words: [temp, temperature], units: {C: 60, F: .inf}}
  WEIGHT: {domain: VS, words: [weight, wt, poids, peso], units: {kg: 250, g: .inf}}
  HEIGHT: {domain: VS, words: [height, taille, talla], units: {m: 3, cm: .inf}}
  MUARMCIR: {domain: VS, words: [muac], units: {cm: 60, mm: .inf}}
  PVIVAXS: {domain: MB, words: [gv, gvmicl, pvgam, pvgametocytes], units: &density {/uL: .inf}}
  PFALCIPS: {domain: MB, words: [gf, gfmicl, pfgam, pfgametocytes], units: *density}
  PLSMDMS: {domain: MB, words: [gam, gametocyte, gametocytes], units: *density}
  PVIVAXA: {domain: MB, words: [pv, pvmicl, pvbin, vivax, pvivax], units: *density}
  PFALCIPA: {domain: MB, words: [pf, pfmicl, pfbin, falciparum, pfalciparum], units: *density}
  PLSMDMA: {domain: MB, words: [para, parasites, parasitaemia, parasitemia], units: *density}
