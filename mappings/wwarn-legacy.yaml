format: 1
title: WWARN's legacy tables
description: >-
  Subject, Clinical, parasitaemia, haematology, treatment and PCR tables in WWARN's legacy format,
  to SDTM in IDDO's dialect. Only the Subject table is required.

study: sid
subject: [site, pid]
enrolment_day: 0

recodes:
  yes_no: {1: Y, 0: N, yes: Y, no: N, "true": Y, "false": N, y: Y, n: N}
  present: {1: POSITIVE, 0: NEGATIVE, "true": POSITIVE, "false": NEGATIVE}

tables:
  subject:
    files: "subject*"
    optional_columns: [ageyears, gender, weight, height, muac, dateinc, lastdayfup, pregnancy, g6pd]
    # The arm is the one written against the subject's first treatment.
    join: {table: treatment, by: [sid, site, pid], earliest: dayoftreat}
  clinical:
    files: "clinical*"
    optional: true
    optional_columns: [temp, thermo, fever, feverhist, vomit, diarrhea, hourofobs]
  parasitaemia:
    files: "*parasit*emia*"
    optional: true
    optional_columns: ["*micl", "*bin", hourofobs]
  haematology:
    files: ["*haemato*", "*hemato*"]
    optional: true
    optional_columns: [hb, ht, pt, wbc, hourofobs]
  treatment:
    files: "treatment*"
    optional: true
    optional_columns: [treat, superv, vomdrug, "dos*", houroftreat]
  pcr:
    files: ["malaria?pcr*", "pcr*"]
    optional: true

domains:
  DM:
    - from: subject
      SITEID: site
      RFSTDTC: dateinc
      AGE: ageyears
      AGEU: {formula: "'YEARS' if present(ageyears) else null"}
      SEX: {column: gender, recode: {M: M, F: F}}
      ARM: treatment.treat

  VS:
    - from: subject
      day: {constant: 0}
      tests:
        WEIGHT: {result: weight, unit: kg}
        HEIGHT: {result: height, unit: cm}
        MUARMCIR: {result: muac, unit: mm}
    - from: clinical
      day: dayofobs
      order: hourofobs
      tests:
        TEMP:
          result: temp
          unit: C
          VSLOC:
            column: thermo
            recode: {AX: AXILLA, OR: ORAL CAVITY, TY: TYMPANIC MEMBRANE, RE: RECTUM}

  LB:
    - from: haematology
      day: dayofobs
      order: hourofobs
      tests:
        HGB: {result: hb, unit: g/dL}
        HCT: {result: ht, unit: "%"}
        PLAT: {result: pt, unit: 10^9/L}
        WBC: {result: wbc, unit: /uL}
    - from: subject
      day: {constant: 0}
      tests:
        G6PD:
          result:
            column: g6pd
            recode: {Normal: NORMAL, Deficient: DEFICIENT, Borderline: BORDERLINE, "Don't know": null}

  MB:
    - from: parasitaemia
      day: dayofobs
      order: hourofobs
      each:
        test: &parasites
          pv: PVIVAXA
          pf: PFALCIPA
          pm: PMALARA
          po: POVALEA
          pk: PKNOWLA
          gv: PVIVAXS
          gf: PFALCIPS
          gm: PMALARS
          go: POVALES
          gk: PKNOWLS
      MBTESTCD: <test>
      MBMETHOD: {constant: MICROSCOPY}
      MBTSTDTL: {constant: QUANTIFICATION}
      result: <test>micl
      unit: 10^6/L
    - from: parasitaemia
      day: dayofobs
      order: hourofobs
      each: {test: *parasites}
      MBTESTCD: <test>
      MBMETHOD: {constant: MICROSCOPY}
      MBTSTDTL: {constant: DETECTION}
      result: {column: <test>bin, recode: present}

  SA:
    - &symptom
      from: clinical
      day: dayofobs
      order: hourofobs
      SAPRESP: {constant: Y}
      SATERM: {constant: FEVER}
      SAOCCUR: {column: fever, recode: yes_no}
    - <<: *symptom
      SATERM: {constant: HISTORY OF FEVER}
      SADECOD: {constant: Fever}
      SAOCCUR: {column: feverhist, recode: yes_no}
    - <<: *symptom
      SATERM: {constant: VOMITING}
      SAOCCUR: {column: vomit, recode: yes_no}
    - <<: *symptom
      SATERM: {constant: DIARRHEA}
      SAOCCUR: {column: diarrhea, recode: yes_no}

  IN:
    - from: treatment
      day: dayoftreat
      order: houroftreat
      INTRT: trt<n>
      # Other names and abbreviations are read later, through the table of drugs.
      INDECOD: {formula: "'PRIMAQUINE' if trt<n> == 'PQ' else 'PIPERAQUINE' if trt<n> == 'PQP' else null"}
      INDOSE: dos<n>
      INDOSU: dosunit<n>
      course_total: dostot<n>
      repeated: {column: dosrepeat<n>, recode: yes_no}
      DOTIND: {column: superv, recode: yes_no}
      DOSVOMIT: {column: vomdrug, recode: yes_no}

  PF:
    - from: pcr
      day: dayofobs
      tests:
        INTP:
          name: Interpretation
          result:
            column: pcr
            recode:
              {RC: RECRUDESCENCE, RI: REINFECTION, IND: INDETERMINATE, NR: NR, NPF: NPF, O: O, NA: NA}

  RP:
    - from: subject
      day: {constant: 0}
      tests:
        PREGIND: {name: Pregnant Indicator, result: {column: pregnancy, recode: yes_no}}

  DS:
    - from: subject
      where: present(lastdayfup)
      day: lastdayfup
      DSTERM: {constant: LAST DAY OF FOLLOW-UP}
