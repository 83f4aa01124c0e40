# What `standardise --draft` recognises. A name or label is put in lower case, loses its accents and
# is split into words. Words written together are split too if each is listed somewhere here, so
# that wtkg is wt and kg. Drugs, symptoms and worded results come from the term tables.

# Each of these must be the whole name or label, joined up. The first listed is preferred.
roles:
  study: [studyid, study, sid, trial, trialid, studycode, studyname, etude, estudio, estudo]
  site: [site, siteid, siteno, sitenum, sitecode, sitename, studysite, sentinelsite, centre, center, clinic, hospital,
    healthfacility, facility, sitio, centro, redcapdataaccessgroup]
  subject: [usubjid, subjid, subjectid, patientid, participantid, pid, patid, ptid, subid, idpatient,
    idpaciente, childid, studyno, studynumber, studynum, patientno, patientnumber, patientnum, patno,
    patientcode, subjectno, subjectnumber, subjectcode, participantno, participantcode, codepatient,
    numpatient, numeropatient, codigopaciente, recordid, subject, subj, patient, participant,
    paciente, participante, sujet, identifiant, identificacion, label, idno, idnumber, idnum, id,
    studyid, studycode, sid, code, codigo, caseid, sampleid, numero, "no"]
  day: [day, studyday, visitday, dayofobs, dayoftreat, dayofvisit, fuday, dayfu, followupday,
    doseday, days, timeday, timedays, dayno, jour, jourdesuivi, joursuivi, dia, diadeseguimiento,
    diadeseguimento]
  hour: [hour, hours, hr, hrs, hourofobs, houroftreat, timeh, timehr, timehrs, timehour, timehours,
    studyhour, timepointhr, timepointhours, heures, horas]
  visit: [redcapeventname, eventname, visit, visitname, visitno, visitnum, timepoint, time, visite,
    visita]
  date: [visitdate, datevisit, dateofvisit, sampledate, datesample, collectiondate, dosedate,
    dateofobs, obsdate, calendarday, datevisite, datedevisite, datedelavisite, fechavisita,
    fechadevisita, datavisita, datadavisita, date, fecha, data, datetime]
  drug: [drug, drugname, medication, medicine, trt, treatment, medicament, medicamento, farmaco]
  dose: [dose, dos, dosemg, mg, dosemgkg, mgkg, amount, dosis, dosismg]
  unit: [unit, units, doseunit, dosunit, unite, unidad, unidade]
  event: [ae, aeterm, aename, adverseevent, aedescription, effetindesirable, evenementindesirable,
    eventoadverso]
  onset: [aestdtc, aestartdate, aestart, startdate, onsetdate, onset, datedebut, fechainicio]
  test: [test, testname, labtest, analyte, parameter, examen, prueba, exame]
  result: [result, value, resultat, valeur, resultado, valor]
  last_day: [lastdayfup, lastday, lastdayoffollowup, lastfollowupday, dernierjour, ultimodia]
  species: [species, parasitespecies, malariaspecies, plasmodiumspecies, espece, especie]
  pregnant: [pregnant, pregnancy, enceinte, grossesse, embarazada, embarazo, gravida, gestante]
  ARM: [arm, treatmentarm, studyarm, trtarm, txarm, treatmentassigned, treatmentgroup, trtgroup, randomisation, randomization,
    allocation, regimen, bras, brazo, braco, treatment, treat, trt, rx, studydrug, drug, traitement,
    tratamiento, tratamento, group, groupe, grupo]
  COUNTRY: [country, pays, pais]
  BRTHDTC: [dob, birthdate, dateofbirth, datenaissance, datedenaissance, fechadenacimiento,
    fechanacimiento, datadenascimento, datanascimento]

words:
  id: [id, code, "no", number, num, numero, codigo, identifier]
  date: [date, dt, dat, fecha, data]
  enrolment: [baseline, base, bl, enrol, enroll, enrolled, enrolment, enrollment, inclusion, inc,
    inclusao, admission, adm, admit, initial, basal, inicial, ingreso, recruitment, doe, rfstdtc,
    enr, scr, screening, randomisation, randomization]
  arm: [arm, tx, allocation, allocated, randomised, randomized, regimen, group, bras, brazo, braco]
  sex: [sex, gender, sexe, sexo, genre, genero]
  age: [age, edad, idade, agey, agem]
  dose: [dose, dos, doses, dosage, dosis, given, daily, posologie, administered]
  history: [hist, history, hx, reported, antecedent, antecedente, historia]
  outcome: [outcome, classification, endpoint, response, acpr, resultat, issue, desenlace, desfecho]
  pcr: [pcr, genotyping, genotypage, recrudescence, reinfection, recrud]
  probability: [prob, probability, probrec, posterior]
  parasite: [para, par, pars, paras, parasite, parasites, parasitaemia, parasitemia, parasitemie,
    parasitaire, parasitaria, parasitos, parasitas, parasit, parasitic, asexual, asex, asexuee,
    asexuees, asexuados, troph, trophs, trophozoite, trophozoites, plasmodium, pardens, parsit]
  gametocyte: [gam, gams, gamet, gameto, gametocyte, gametocytes, gametocytaemia, gametocytemia,
    gametocitos, sexual, gf, gv]
  density: [density, dens, densite, densidad, densidade, count, counts, ct, emia, aemia, gmean]
  # These add nothing to what a name says.
  neutral: [of, the, at, "on", in, per, by, de, du, des, la, le, en, da, do, al, por, a, p, x, result,
    results, res, value, val, level, patient, pt, subject, child, body, blood, measured, lab, lb, vs,
    lbhm, test, bin, present, presence, "yes", "no", yn, g, l, dl, u, status, visit, corporal, is,
    study, form, forms]

# A column with one of these words is not a plain result, and the draft says why.
objections:
  is worked out from other values: [mean, avg, average, median, cum, cumul, cumulative, change, chg,
    diff, delta, min, max, nadir, peak, fall, drop, ratio, z, zscore, log, ln, log10, sqrt, sd, slope,
    pred, predicted, fitted, imputed, auc, cat, category, grp, group, class, centile, percentile,
    corrected, adj, adjusted, rel, relative, sum, bmi, clearance, half, prr, below, above, over,
    under, lt, gt, high, low, severe, loss, gain, any]
  is about a result and not the result: [date, time, unit, units, comment, comments, done, method,
    type, variant, genotype, duration, days, flag, complete, id, reader, score, grade, route,
    site, device, reason, missing, since]
  is of another person, time or specimen: [mother, maternal, birth, cord, previous, prev, prior, last,
    final, end, recurrence, recurrent, rec, failure, fail, relapse, rescue, discharge, urine, csf, room,
    ambient, fridge, target]
  may be a concentration or an antigen: [ng, ngml, nm, nmol, umol, plasma, pk, cmax, trough, carboxy,
    desethyl, ic50, hrp2, hrp, ldh, igg, antibody, cyp2d6, cyp]

# The letters before a number, in a name or in the label of a visit.
time_words:
  day: [day, jour, dia, d, j]
  hour: [hours, hour, heure, hora, hrs, hr, h]
  week: [week, semaine, semana, wk, w]
  number: [visit, visite, visita, v]
# A bare number ends a name, as in hb0, hb7 and hb28. Such a set is of days or hours if it has a
# `telling` number and every other is `usual`.
schedules:
  day: {telling: [7, 14, 21, 28, 35, 63],
    usual: [0, 1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 30, 42, 49, 56, 60, 70, 84, 90, 120, 150, 180, 365]}
  hour: {telling: [24, 36, 48, 72],
    usual: [0, 1, 2, 4, 6, 8, 12, 16, 18, 20, 30, 32, 40, 42, 54, 60, 66, 78, 84, 90, 96, 108, 120]}

sexes:
  M: [m, male, man, boy, masculin, masculino, masc, homme, hombre, homem, h, garcon, varon]
  F: [f, female, woman, girl, feminin, femenino, feminino, fem, femme, mujer, mulher, fille]
answers:
  "Y": ["y", oui, si, sim, checked, present, positive, pos]
  "N": ["n", non, nao, unchecked, absent, negative, neg]

unit_words:
  g/dL: [gdl, gmdl, gperdl]
  g/L: [gl, gperl]
  mmol/L: [mmol, mmoll]
  mg/dL: [mgdl]
  "%": [pct, percent, perc]
  10^9/L: [109l, x109l, 103ul, x103ul, 103mm3, x103mm3]
  /uL: [ul, micl, mcl, mm3, microlitre, microliter, microlitro, cumm]
  U/g Hb: [ughb, iughb, ug, iug]
  C: [c, celsius, degc]
  F: [f, fahrenheit, degf]
  kg: [kg, kgs, kilograms, kilos]
  lb: [lbs, pounds]
  g: [grams]
  cm: [cm]
  mm: [mm]
  m: [m, metres, meters]
  mg/kg: [mgkg, mgperkg, mgkgday, perkg]
  mg: [mg]
  YEARS: [years, year, yrs, yr, "y", agey, ans, annees, anos]
  MONTHS: [months, month, mths, mth, mos, mo, m, agem, mois, meses]
  DAYS: [days, jours, dias]

methods:
  LB:
    HEMOCUE: [hemocue, haemocue]
    COMPLETE BLOOD COUNT: [cbc, fbc, nfs, hemograma]
  MB:
    PCR: [pcr, qpcr, upcr, lamp]
    RAPID TEST: [rdt, tdr, rapid]
    MICROSCOPY: [microscopy, micro, smear, slide, film, thick, bs, goutte, epaisse, ge, gota, gruesa,
      espessa, bin]
  VS:
    AXILLA: [axillary, axilla, axil, ax, axillaire, axilar]
    ORAL CAVITY: [oral]
    TYMPANIC MEMBRANE: [tympanic, tymp, ear]
    RECTUM: [rectal]

# For each unit: the lowest and highest believable value, then the lowest and highest believable
# median. A test that is `lasting` hardly changes in a study, so it may be given once for a patient.
tests:
  HGBMET:
    domain: LB
    words: [methb, methgb, methaemoglobin, methemoglobin, methemoglobine, metahemoglobina]
    also: [met, hb]
    units: {"%": [0, 40, 0.2, 20]}
  G6PD:
    domain: LB
    lasting: true
    words: [g6pd, g6pdd]
    also: [activity, act, hb, iu, quant, quantitative, fst, phenotype, deficiency, def]
    units: {U/g Hb: [0, 25, 2, 16], "%": [0, 250, 40, 140]}
  HGB:
    domain: LB
    words: [hb, hgb, haemoglobin, hemoglobin, hemoglobine, hemoglobina, hemocue, haemocue, hemo]
    also: [conc, concentration, taux]
    units: {g/dL: [1.5, 22, 4, 17], g/L: [15, 220, 55, 170], mmol/L: [1, 11, 3, 10]}
  HCT:
    domain: LB
    words: [hct, ht, hto, hcrit, pcv, haematocrit, hematocrit, hematocrite, hematocrito]
    units: {"%": [5, 65, 16, 52], L/L: [0.05, 0.65, 0.16, 0.52]}
  WBC:
    domain: LB
    words: [wbc, wcc, leukocytes, leucocytes, leucocitos, whitebloodcells, whitecellcount]
    also: [white, cell, cells, total]
    units: {10^9/L: [0.5, 80, 3, 20], /uL: [500, 80000, 3000, 20000]}
  PLAT:
    domain: LB
    words: [plt, plts, plat, platelet, platelets, plaquettes, plaquetas]
    units: {10^9/L: [3, 1500, 30, 500], /uL: [3000, 1500000, 30000, 500000]}
  GLUC:
    domain: LB
    words: [glucose, gluc, glycemie, glucosa, glicemia, glucemia]
    units: {mmol/L: [0.3, 35, 3, 10], mg/dL: [5, 600, 55, 180]}
  LACTICAC:
    domain: LB
    words: [lactate, lactato]
    units: {mmol/L: [0.2, 25, 0.8, 8], mg/dL: [2, 230, 12, 75]}
  TEMP:
    domain: VS
    words: [temp, temperature, temperatura]
    units: {C: [33, 43, 35.5, 40.5], F: [91, 110, 96, 105]}
  WEIGHT:
    domain: VS
    lasting: true
    words: [weight, wt, wgt, bw, poids, peso]
    units: {kg: [2, 160, 4, 95], lb: [6, 350, 12, 200], g: [2000, 160000, 4000, 95000]}
  HEIGHT:
    domain: VS
    lasting: true
    words: [height, ht, hgt, taille, talla, altura, estatura]
    units: {cm: [40, 210, 60, 190], m: [0.4, 2.1, 0.6, 1.9]}
  MUARMCIR:
    domain: VS
    lasting: true
    words: [muac, perimetrebrachial]
    units: {cm: [7, 45, 10, 35], mm: [70, 450, 100, 350]}

species:
  PFALCIP: [pf, gf, falciparum, falcip, fal]
  PVIVAX: [pv, gv, vivax]
  PMALAR: [pm, malariae]
  POVALE: [po, poc, pow, ovale]
  PKNOWL: [knowlesi]
# With no unit stated, counts are per microlitre only if some are too high to have been counted
# on a slide.
density: {telling: 3000, at_most: 5000000}

# The believable median of one dose or one day's doses, in mg/kg.
doses:
  PRIMAQUINE: [0.05, 1.3]
  TAFENOQUINE: [1, 12]
  CHLOROQUINE: [3, 17]
  AMODIAQUINE: [5, 16]
  PIPERAQUINE: [10, 32]
  MEFLOQUINE: [4, 27]
  LUMEFANTRINE: [5, 34]
  ARTESUNATE: [1.5, 10]
  ARTEMETHER: [0.8, 6]
  DIHYDROARTEMISININ: [1.3, 5]
  PYRONARIDINE: [6, 16]
  QUININE: [7, 35]

# Beside those of the falciparum plan.
outcomes:
  ACPR: [RCPA, RCA, REPONSE CLINIQUE ET PARASITOLOGIQUE ADEQUATE, RESPUESTA CLINICA Y PARASITOLOGICA ADECUADA,
    RESPOSTA CLINICA E PARASITOLOGICA ADEQUADA]
  ETF: [ETP, FTP, ECHEC THERAPEUTIQUE PRECOCE, FRACASO TERAPEUTICO PRECOZ, FALHA TERAPEUTICA PRECOCE]
  LCF: [ECT, FCT, ECHEC CLINIQUE TARDIF, FRACASO CLINICO TARDIO, FALHA CLINICA TARDIA]
  LPF: [EPT, FPT, ECHEC PARASITOLOGIQUE TARDIF, FRACASO PARASITOLOGICO TARDIO, FALHA PARASITOLOGICA TARDIA]
  LOST: [PDV, PERDU DE VUE, PERDIDO, LFU, LTF UP]
  WITHDRAWN: [WITH, WITHDREW, RETRAIT, RETIRE, RETIRO, RETIRADO, EXCLUDED]
  RECRUDESCENCE: [RECRUD, RECRUDESCENCIA, PF RECRUDESCENCE]
  REINFECTION: [NEW, REINF, REINFECCION, REINFECCAO, NOUVELLE INFECTION, NUEVA INFECCION, NOVA INFECCAO, PF REINFECTION]
  INDETERMINATE: [INDETERMINE, INDETERMINADO]
# Markers that tell a recrudescence from a new infection, and genes whose type is recorded.
markers: [msp1, msp2, glurp, polya, polyalpha, ta1, ta40, ta60, ta81, ta87, ta109, pfpk2]
genes: {K13: [k13, pfk13, kelch13, kelch], PFCRT: [pfcrt, crt], PFMDR1: [pfmdr1, mdr1],
  PFDHFR: [pfdhfr, dhfr], PFDHPS: [pfdhps, dhps], CYP2D6: [cyp2d6]}
