# Model-labelled. See README.md.
adsl.AGEGR1:
  kind: category
  of: AAGE
  cuts: [5, 15]
  labels: [<5, 5-<15, '>=15']
adsl.VACCINE:
  kind: category
  cases: {R3R: 'any(ARMCD in [''R3R''], ARM in [''R3R''])', R3C: 'any(ARMCD in [''R3C''], ARM in [''R3C''])', C3C: 'any(ARMCD
      in [''C3C''], ARM in [''C3C''])'}
adsl.BIRTHDAY: {kind: value, from: DM, value: 'coalesce(date(BRTHDTC) - date(RFSTDTC), -AAGE * 365.25)'}
adsl.AGEM0: {kind: formula, formula: '(coalesce(TRTSDAY, 0) - BIRTHDAY) / 30.4'}
adsl.AGEJAN14: {kind: formula, formula: (date('2014-01-01') - date(RFSTDTC) - BIRTHDAY) / 365.25}
adsl.AGECAT:
  kind: category
  cases: {6-12 W: AGEM0 < 4, 5-17 M: AGEM0 < 24}
adsl.NUMSAE: {kind: value, from: adae, where: AESER == 'Y' if not UNSUREFL else null, unknown: doubt, take: count, otherwise: 0}
adsl.VM20DT: {kind: value, from: SV, where: VISITNUM == '22' and OCCUR == 1, value: ADT}
adsl.V34DT: {kind: value, from: SV, where: VISITNUM == '34' and OCCUR == 1, value: ADT}
adsl.V38DT: {kind: value, from: SV, where: VISITNUM == '38' and OCCUR == 1, value: ADT}
adsl.V41DT: {kind: value, from: SV, where: VISITNUM == '41' and OCCUR == 1, value: ADT}
adsl.V43DT: {kind: value, from: SV, where: VISITNUM == '43' and OCCUR == 1, value: ADT}
adsl.V45DT: {kind: value, from: SV, where: VISITNUM == '45' and OCCUR == 1, value: ADT}
adsl.DOSE4DT: {kind: value, from: EX, where: 'VISITNUM == ''22'' and OCCUR == 1 and coalesce(EXDOSE, 1) > 0', value: ADT}
adsl.DTHDT: {kind: value, from: DS, where: 'DSDECOD in [''DEATH'']', value: 'coalesce(date(RFSTDTC) + DTHDAY, ADT)', otherwise: date(RFSTDTC)
    + DTHDAY}
adsl.CONEXTDT: {kind: value, from: DS, where: 'DSSCAT in [''MAL-055 EXTENSION''] and DSDECOD in [''INFORMED CONSENT OBTAINED'']',
  value: ADT}
adsl.CON76DT: {kind: value, from: DS, where: 'DSSCAT in [''MAL-076''] and DSDECOD in [''INFORMED CONSENT OBTAINED'']', value: ADT}
adsl.ENDM20DT: {kind: value, from: DS, where: 'DSSCAT in [''MONTH 20''] and DSDECOD not in [''INFORMED CONSENT OBTAINED'']
    and coalesce(DSCAT, '''') not in [''PROTOCOL MILESTONE'', ''OTHER EVENT'']', take: last, value: ADT}
adsl.ENDPRIDT: {kind: value, from: DS, where: 'DSSCAT in [''MAL-055''] and DSDECOD not in [''INFORMED CONSENT OBTAINED'']
    and coalesce(DSCAT, '''') not in [''PROTOCOL MILESTONE'', ''OTHER EVENT'']', take: last, value: ADT}
adsl.ENDEXTDT: {kind: value, from: DS, where: 'DSSCAT in [''MAL-055 EXTENSION''] and DSDECOD not in [''INFORMED CONSENT OBTAINED'']
    and coalesce(DSCAT, '''') not in [''PROTOCOL MILESTONE'', ''OTHER EVENT'']', take: last, value: ADT}
adsl.END76DT: {kind: value, from: DS, where: 'DSSCAT in [''MAL-076''] and DSDECOD not in [''INFORMED CONSENT OBTAINED''] and
    coalesce(DSCAT, '''') not in [''PROTOCOL MILESTONE'', ''OTHER EVENT'']', take: last, value: ADT}
adsl.ENDM20WH: {kind: value, from: DS, where: 'DSSCAT in [''MONTH 20''] and DSDECOD not in [''INFORMED CONSENT OBTAINED'']
    and coalesce(DSCAT, '''') not in [''PROTOCOL MILESTONE'', ''OTHER EVENT'']', take: last, value: DSDECOD}
adsl.ENDPRIWH: {kind: value, from: DS, where: 'DSSCAT in [''MAL-055''] and DSDECOD not in [''INFORMED CONSENT OBTAINED'']
    and coalesce(DSCAT, '''') not in [''PROTOCOL MILESTONE'', ''OTHER EVENT'']', take: last, value: DSDECOD}
adsl.ENDEXTWH: {kind: value, from: DS, where: 'DSSCAT in [''MAL-055 EXTENSION''] and DSDECOD not in [''INFORMED CONSENT OBTAINED'']
    and coalesce(DSCAT, '''') not in [''PROTOCOL MILESTONE'', ''OTHER EVENT'']', take: last, value: DSDECOD}
adsl.END76WH: {kind: value, from: DS, where: 'DSSCAT in [''MAL-076''] and DSDECOD not in [''INFORMED CONSENT OBTAINED''] and
    coalesce(DSCAT, '''') not in [''PROTOCOL MILESTONE'', ''OTHER EVENT'']', take: last, value: DSDECOD}
adsl.SEEN20DT:
  kind: value
  from: SV
  where: OCCUR == 1
  days: [null, TRTSDT + 20 * 30.4]
  take: last
  value: ADT
adsl.SEEN55DT:
  kind: value
  from: SV
  where: OCCUR == 1
  days: [null, date('2014-01-01') - 1]
  take: last
  value: ADT
adsl.SEEN76DT: {kind: value, from: SV, where: OCCUR == 1, take: last, value: ADT}
adsl.OPEN55FL: {kind: formula, formula: 'count(V38DT, ENDEXTDT) == 0 and (present(CONEXTDT) or (missing(ENDPRIDT) and coalesce(ENDM20WH
    in [''COMPLETED''], true)))'}
adsl.OPEN76FL: {kind: formula, formula: 'present(CON76DT) and count(END76DT, V45DT) == 0'}
adsl.STOP20DT: {kind: formula, formula: 'min(DTHDT, coalesce(min(VM20DT, ENDM20DT), DOSE4DT, STOP55DT if STOP55DT <= TRTSDT
    + 20 * 30.4 else null, SEEN20DT, TRTSDT))'}
adsl.STOP55DT: {kind: formula, formula: 'min(DTHDT, coalesce(min(V38DT, ENDEXTDT), DTHDT if OPEN55FL and not LATEDFL and missing(CON76DT)
    else null, max(ENDM20DT, ENDPRIDT, CONEXTDT, SEEN55DT, DOSE4DT, TRTSDT)))'}
adsl.STOP76DT: {kind: formula, formula: 'min(DTHDT, coalesce(END76DT, V45DT, DTHDT, max(SEEN76DT, CON76DT))) if present(CON76DT)
    else DTHDT'}
adsl.DROP76DT: {kind: formula, formula: 'DTHDT if coalesce(END76WH in [''COMPLETED''], present(V45DT)) else STOP76DT'}
adsl.LATEDFL: {kind: formula, formula: 'missing(CON76DT) and coalesce(DTHDT >= date(''2014-01-01''), false)'}
adsl.STOPDT: {kind: formula, formula: 'min(date(''2016-12-31''), DROP76DT) if present(CON76DT) or (LATEDFL and False) else
    STOP55DT'}
adsl.FROM21DT: {kind: formula, formula: 'coalesce(DOSE4DT, STOP20DT + 1)'}
adsl.LASTDT: {kind: formula, formula: 'coalesce(V45DT, STOP76DT) if present(CON76DT) else STOP55DT'}
adsl.FUALL: {kind: formula, formula: (LASTDT - TRTSDT + 1) / 30.4}
adsl.FU76: {kind: formula, formula: (LASTDT - STOP55DT + 1) / 30.4}
adsl.FURETRO: {kind: formula, formula: (CON76DT - STOP55DT + 1) / 30.4}
adsl.FUPROSP: {kind: formula, formula: (LASTDT - CON76DT + 1) / 30.4}
adsl.V34WHY: {kind: value, from: SV, where: VISITNUM == '34' and OCCUR == 0, value: 'coalesce(SVREASOC, ''NOT RECORDED'')',
  otherwise: 'coalesce(ENDPRIWH, ENDM20WH)'}
adsl.V38WHY: {kind: value, from: SV, where: VISITNUM == '38' and OCCUR == 0, value: 'coalesce(SVREASOC, ''NOT RECORDED'')',
  otherwise: 'coalesce(ENDEXTWH, ''NOT IN THE EXTENSION'' if missing(CONEXTDT) else ''NOT RECORDED'')'}
adsl.V41WHY: {kind: value, from: SV, where: VISITNUM == '41' and OCCUR == 0, value: 'coalesce(SVREASOC, ''NOT RECORDED'')',
  otherwise: END76WH}
adsl.V43WHY: {kind: value, from: SV, where: VISITNUM == '43' and OCCUR == 0, value: 'coalesce(SVREASOC, ''NOT RECORDED'')',
  otherwise: END76WH}
adsl.V45WHY: {kind: value, from: SV, where: VISITNUM == '45' and OCCUR == 0, value: 'coalesce(SVREASOC, ''NOT RECORDED'')',
  otherwise: END76WH}
adsl.V34STAT: {kind: formula, formula: '''Attended'' if present(V34DT) else concat(''Missed: '', V34WHY if coalesce(V34WHY
    not in [''COMPLETED''], false) else ''NOT RECORDED'')'}
adsl.V38STAT: {kind: formula, formula: '''Attended'' if present(V38DT) else concat(''Missed: '', V38WHY if coalesce(V38WHY
    not in [''COMPLETED''], false) else ''NOT RECORDED'')'}
adsl.V41STAT: {kind: formula, formula: '''Attended'' if present(V41DT) else concat(''Missed: '', V41WHY if coalesce(V41WHY
    not in [''COMPLETED''], false) else ''NOT RECORDED'')'}
adsl.V43STAT: {kind: formula, formula: '''Attended'' if present(V43DT) else concat(''Missed: '', V43WHY if coalesce(V43WHY
    not in [''COMPLETED''], false) else ''NOT RECORDED'')'}
adsl.V45STAT: {kind: formula, formula: '''Attended'' if present(V45DT) else concat(''Missed: '', V45WHY if coalesce(V45WHY
    not in [''COMPLETED''], false) else ''NOT RECORDED'')'}
adae.ONSET: {kind: formula, formula: 'coalesce(ASTDAY, ASTMIN)'}
adae.UNSUREFL: {kind: formula, formula: 'not coalesce(AESER in [''Y'', ''N''], false)'}
adae.MALARFL: {kind: formula, formula: 'AESER == ''Y'' and AEDECOD in [''MALARIA'', ''PLASMODIUM FALCIPARUM INFECTION'', ''CEREBRAL
    MALARIA'']'}
adae.FATALFL: {kind: formula, formula: 'any(AESDTH == ''Y'', AEOUT in [''FATAL''])'}
adae.PIMDMARK: {kind: value, from: AE, where: anchor.SRCDOM == 'AE' and AESEQ == anchor.AESEQ, value: AESCAT == 'PIMD'}
adae.PIMDFL: {kind: formula, formula: 'any(PIMDMARK, AEDECOD in [])'}
adae.ADMITDAY:
  kind: value
  from: HO
  where: coalesce(HODECOD, HOTERM) in ['HOSPITALIZATION', 'HOSPITALISATION', 'HOSPITAL ADMISSION'] and OCCUR == 1 and coalesce(AENDAY,
    ADAY) >= anchor.ONSET - 3
  days: [null, 'max(anchor.AENDAY, anchor.ONSET + 3)']
  value: ADAY
adae.RISKPER:
  kind: category
  cases: {M0-M20: ONSET >= adper.B.ASTDAY and ONSET <= adper.B.AENDAY, M21-DEC13: ONSET >= adper.C.ASTDAY and ONSET <= adper.C.AENDAY,
    JAN14-DEC14: ONSET >= adper.F.ASTDAY and ONSET <= adper.F.AENDAY, JAN15-DEC15: ONSET >= adper.G.ASTDAY and ONSET <= adper.G.AENDAY,
    JAN16-DEC16: ONSET >= adper.H.ASTDAY and ONSET <= adper.H.AENDAY, M0-DEC16 only: ONSET >= adper.A.ASTDAY and ONSET <=
      adper.A.AENDAY, In no period: present(ONSET), Onset unknown: 'true'}
adcase.CLINICAL:
  kind: case
  anchor: {label: Brought for treatment, from: HO, where: 'OCCUR == 1 and coalesce(HOCAT, '''') not in [''PLANNED'', ''ELECTIVE
      SURGERY'', ''TRAUMA''] and any(coalesce(HODECOD, HOTERM) in [''OUTPATIENT VISIT''], coalesce(HODECOD, HOTERM) in [''HOSPITALIZATION'',
      ''HOSPITALISATION'', ''HOSPITAL ADMISSION''])', until: AENDAY}
  apart_days: 14
  criteria:
  - label: Parasitaemia
    from: MB
    where: POSITIVE == 1 and SPECIES in ['FALCIPARUM'] and STAGE != 'SEXUAL' and METHOD in ['MICROSCOPY', 'RAPID TEST']
    within: [0, 0]
  - any:
    - {label: Measured fever, from: advs, parameter: TEMP, where: FEVERFL}
    - label: History of fever
      from: events
      where: has(SYMPTOMS, 'FEVER') and OCCUR == 1
      until: AENDAY
      within: ['-1', 0]
      hours: [-24, null]
adcase.SEVERE1:
  kind: case
  anchor: {label: Admission, from: HO, where: 'coalesce(HODECOD, HOTERM) in [''HOSPITALIZATION'', ''HOSPITALISATION'', ''HOSPITAL
      ADMISSION''] and OCCUR == 1', until: AENDAY}
  apart_days: 0
  criteria:
  - label: Parasitaemia
    from: MB
    where: POSITIVE == 1 and SPECIES in ['FALCIPARUM'] and STAGE != 'SEXUAL' and METHOD in ['MICROSCOPY', 'RAPID TEST']
    within: ['-1', 3]
  - any:
    - all:
      - label: Prostration
        from: events
        where: has(SYMPTOMS, 'PROSTRATION') and OCCUR == 1
        until: AENDAY
        within: [0, 3]
      - any:
        - {where: (ADAY - BIRTHDAY) / 365.25 >= 3}
        - any:
          - label: CSF result
            from: LB
            where: LBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
            within: [0, 3]
          - label: CSF result
            from: MB
            where: MBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
            within: [0, 3]
          - {where: not True}
    - all:
      - label: Respiratory distress
        from: events
        where: has(SYMPTOMS, 'RESPIRATORY DISTRESS') and OCCUR == 1
        until: AENDAY
        within: [0, 3]
      - any:
        - label: Chest X-ray result
          from: RE
          where: RETESTCD == 'CXR' and present(AVALC)
          within: [0, 3]
        - {where: not True}
    - all:
      - label: Low Blantyre score
        from: VS
        where: PARAMCD in ['BLANTYRE'] and AVAL <= 2
        within: [0, 3]
      - any:
        - label: CSF result
          from: LB
          where: LBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
          within: [0, 3]
        - label: CSF result
          from: MB
          where: MBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
          within: [0, 3]
        - {where: not True}
    - all:
      - any:
        - label: Seizures
          from: events
          where: has(SYMPTOMS, 'CONVULSIONS') and OCCUR == 1 and KIND != 'ADVERSE EVENT'
          at_least: 2
          within: [-1, 3]
          hours: [-24, null]
        - label: Seizures
          from: events
          where: has(SYMPTOMS, 'REPEATED SEIZURES') and OCCUR == 1
          at_least: 1
          within: [-1, 3]
          hours: [-24, null]
      - any:
        - label: CSF result
          from: LB
          where: LBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
          within: [0, 3]
        - label: CSF result
          from: MB
          where: MBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
          within: [0, 3]
        - {where: not True}
    - label: Hypoglycaemia
      from: adlb
      parameter: GLUC
      where: AVAL < 2.2
      within: [0, 3]
    - label: Acidosis
      from: adlb
      parameter: BASEEXCS
      where: AVAL <= -10
      within: [0, 3]
    - label: High lactate
      from: adlb
      parameter: LACTICAC
      where: AVAL >= 5
      within: [0, 3]
    - label: Severe anaemia
      from: adlb
      parameter: HGB
      where: AVAL < 5
      within: [0, 3]
adcase.SEVERE2:
  kind: case
  anchor:
  - {label: Admission, from: HO, where: 'coalesce(HODECOD, HOTERM) in [''HOSPITALIZATION'', ''HOSPITALISATION'', ''HOSPITAL
      ADMISSION''] and OCCUR == 1', until: AENDAY}
  - {label: Report without an admission, from: adae, where: MALARFL and missing(ADMITDAY) and True, until: AENDAY}
  apart_days: 0
  criteria:
  - label: Parasitaemia
    from: MB
    where: POSITIVE == 1 and SPECIES in ['FALCIPARUM'] and STAGE != 'SEXUAL' and METHOD in ['MICROSCOPY', 'RAPID TEST']
    within: ['-1', 3]
  - any:
    - any:
      - all:
        - label: Prostration
          from: events
          where: has(SYMPTOMS, 'PROSTRATION') and OCCUR == 1
          until: AENDAY
          within: [0, 3]
        - any:
          - {where: (ADAY - BIRTHDAY) / 365.25 >= 3}
          - any:
            - label: CSF result
              from: LB
              where: LBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
              within: [0, 3]
            - label: CSF result
              from: MB
              where: MBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
              within: [0, 3]
            - {where: not True}
      - all:
        - label: Respiratory distress
          from: events
          where: has(SYMPTOMS, 'RESPIRATORY DISTRESS') and OCCUR == 1
          until: AENDAY
          within: [0, 3]
        - any:
          - label: Chest X-ray result
            from: RE
            where: RETESTCD == 'CXR' and present(AVALC)
            within: [0, 3]
          - {where: not True}
      - all:
        - label: Low Blantyre score
          from: VS
          where: PARAMCD in ['BLANTYRE'] and AVAL <= 2
          within: [0, 3]
        - any:
          - label: CSF result
            from: LB
            where: LBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
            within: [0, 3]
          - label: CSF result
            from: MB
            where: MBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
            within: [0, 3]
          - {where: not True}
      - all:
        - any:
          - label: Seizures
            from: events
            where: has(SYMPTOMS, 'CONVULSIONS') and OCCUR == 1 and KIND != 'ADVERSE EVENT'
            at_least: 2
            within: [-1, 3]
            hours: [-24, null]
          - label: Seizures
            from: events
            where: has(SYMPTOMS, 'REPEATED SEIZURES') and OCCUR == 1
            at_least: 1
            within: [-1, 3]
            hours: [-24, null]
        - any:
          - label: CSF result
            from: LB
            where: LBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
            within: [0, 3]
          - label: CSF result
            from: MB
            where: MBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
            within: [0, 3]
          - {where: not True}
      - label: Hypoglycaemia
        from: adlb
        parameter: GLUC
        where: AVAL < 2.2
        within: [0, 3]
      - label: Acidosis
        from: adlb
        parameter: BASEEXCS
        where: AVAL <= -10
        within: [0, 3]
      - label: High lactate
        from: adlb
        parameter: LACTICAC
        where: AVAL >= 5
        within: [0, 3]
      - label: Severe anaemia
        from: adlb
        parameter: HGB
        where: AVAL < 5
        within: [0, 3]
    - label: Serious malaria event
      from: adae
      where: MALARFL
      within: ['-1', 3]
adcase.HOSP1:
  kind: case
  anchor: {label: Admission, from: HO, where: 'coalesce(HODECOD, HOTERM) in [''HOSPITALIZATION'', ''HOSPITALISATION'', ''HOSPITAL
      ADMISSION''] and OCCUR == 1', until: AENDAY}
  apart_days: 0
  criteria:
  - label: Parasitaemia
    from: MB
    where: POSITIVE == 1 and SPECIES in ['FALCIPARUM'] and STAGE != 'SEXUAL' and METHOD in ['MICROSCOPY', 'RAPID TEST']
    within: ['-1', 3]
  - {where: 'coalesce(HOCAT, '''') not in [''PLANNED'', ''ELECTIVE SURGERY'', ''TRAUMA'']'}
adcase.HOSP2:
  kind: case
  anchor: {label: Admission judged due to malaria, from: HO, where: 'HOINDC in [''MALARIA'', ''FALCIPARUM MALARIA'', ''CEREBRAL
      MALARIA'']', until: AENDAY}
  apart_days: 0
  criteria:
  - {where: 'coalesce(HODECOD, HOTERM) in [''HOSPITALIZATION'', ''HOSPITALISATION'', ''HOSPITAL ADMISSION''] and OCCUR ==
      1'}
adcase.FATAL1:
  kind: case
  anchor: {label: Fatal malaria event, from: adae, where: MALARFL and FATALFL, day: ONSET, until: 'max(AENDAY, DTHDAY)'}
  criteria:
  - label: Parasitaemia
    from: MB
    where: POSITIVE == 1 and SPECIES in ['FALCIPARUM'] and STAGE != 'SEXUAL' and METHOD in ['MICROSCOPY', 'RAPID TEST']
    within: ['min(0, anchor.ADMITDAY - anchor.ONSET) - 1', 'max(3, anchor.AENDAY - anchor.ONSET)']
  - none:
    - label: Planned or trauma admission
      from: HO
      where: coalesce(HODECOD, HOTERM) in ['HOSPITALIZATION', 'HOSPITALISATION', 'HOSPITAL ADMISSION'] and OCCUR == 1 and
        HOCAT in ['PLANNED', 'ELECTIVE SURGERY', 'TRAUMA']
      until: AENDAY
      within: [0, 'max(0, anchor.AENDAY - anchor.ONSET)']
adcase.FATAL2:
  kind: case
  anchor: {label: Fatal malaria event, from: adae, where: MALARFL and FATALFL, day: ONSET, until: 'max(AENDAY, DTHDAY)'}
adcase.CEREBRAL:
  kind: case
  anchor:
  - {label: Admission, from: HO, where: 'coalesce(HODECOD, HOTERM) in [''HOSPITALIZATION'', ''HOSPITALISATION'', ''HOSPITAL
      ADMISSION''] and OCCUR == 1', until: AENDAY}
  - {label: Report without an admission, from: adae, where: MALARFL and missing(ADMITDAY) and True, until: AENDAY}
  apart_days: 0
  criteria:
  - label: Parasitaemia
    from: MB
    where: POSITIVE == 1 and SPECIES in ['FALCIPARUM'] and STAGE != 'SEXUAL' and METHOD in ['MICROSCOPY', 'RAPID TEST']
    within: ['-1', 3]
  - any:
    - all:
      - label: Low Blantyre score
        from: VS
        where: PARAMCD in ['BLANTYRE'] and AVAL <= 2
        within: [0, 3]
      - any:
        - {where: not False}
        - any:
          - label: CSF result
            from: LB
            where: LBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
            within: [0, 3]
          - label: CSF result
            from: MB
            where: MBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
            within: [0, 3]
          - {where: not True}
    - label: Cerebral malaria event
      from: adae
      where: AESER == 'Y' and AEDECOD in ['CEREBRAL MALARIA']
      until: coalesce(AENDAY, ADMITDAY)
      within: [0, 'coalesce(anchor.AENDAY - anchor.ADAY, 3)']
    - label: Cerebral malaria event
      from: events
      where: AEFL and SER == 'Y' and TERM in ['CEREBRAL MALARIA']
      until: AENDAY
      within: [0, 'coalesce(anchor.AENDAY - anchor.ADAY, 3)']
adcase.CEREBRLS:
  kind: case
  anchor: {label: Admission, from: HO, where: 'coalesce(HODECOD, HOTERM) in [''HOSPITALIZATION'', ''HOSPITALISATION'', ''HOSPITAL
      ADMISSION''] and OCCUR == 1', until: AENDAY}
  apart_days: 0
  criteria:
  - label: Parasitaemia
    from: MB
    where: POSITIVE == 1 and SPECIES in ['FALCIPARUM'] and STAGE != 'SEXUAL' and METHOD in ['MICROSCOPY', 'RAPID TEST']
    within: ['-1', 3]
  - all:
    - label: Low Blantyre score
      from: VS
      where: PARAMCD in ['BLANTYRE'] and AVAL <= 2
      within: [0, 3]
    - any:
      - {where: not False}
      - any:
        - label: CSF result
          from: LB
          where: LBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
          within: [0, 3]
        - label: CSF result
          from: MB
          where: MBSPEC in ['CEREBROSPINAL FLUID', 'CSF'] and count(AVAL, AVALC) > 0
          within: [0, 3]
        - {where: not True}
adcase.MALSAE:
  kind: case
  anchor: {label: Serious malaria event, from: adae, where: MALARFL, day: ONSET}
adper.A:
  kind: period
  where: ITTFL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  start: TRTSDT
  stop: STOPDT
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adper.B:
  kind: period
  where: ITTFL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  start: TRTSDT
  stop: STOP20DT
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adper.C:
  kind: period
  where: ITTFL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  start: FROM21DT
  stop: STOP55DT
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adper.D:
  kind: period
  where: ITTFL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  start: FROM21DT
  stop: STOPDT
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adper.E:
  kind: period
  where: ITT76FL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  start: date('2014-01-01')
  stop: STOP76DT
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adper.F:
  kind: period
  where: ITT76FL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  start: date('2014-01-01')
  stop: min(date('2014-12-31'), DROP76DT)
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adper.G:
  kind: period
  where: CONSFL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  start: date('2015-01-01')
  stop: min(date('2015-12-31'), DROP76DT)
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adper.H:
  kind: period
  where: CONSFL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  start: date('2016-01-01')
  stop: STOP76DT
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adper.A6:
  kind: period
  where: ITTFL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  start: TRTSDT
  stop: STOPDT
  every_days: 182.4
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adper.E6:
  kind: period
  where: ITT76FL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  start: date('2014-01-01')
  stop: min(date('2016-12-31'), STOP76DT)
  every_months: 6
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adper.AS:
  kind: period
  where: ITTFL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  - {after: STOP55DT, before: CON76DT}
  start: TRTSDT
  stop: STOPDT if CONSFL else STOP55DT
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adper.ES:
  kind: period
  where: CONSFL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  - {after: STOP55DT, before: CON76DT}
  start: date('2014-01-01')
  stop: STOP76DT
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adper.ER:
  kind: period
  where: ITT76FL
  gaps:
  - {after: V34DT, before: CONEXTDT}
  start: max(date('2014-01-01'), STOP55DT + 1)
  stop: min(STOP76DT, CON76DT - 1)
  counts:
    CLINICAL: {label: Clinical malaria, from: adcase, parameter: CLINICAL}
    SEVERE1: {label: Severe malaria 1, from: adcase, parameter: SEVERE1}
    SEVERE2: {label: Severe malaria 2, from: adcase, parameter: SEVERE2}
    HOSP1: {label: Malaria hospitalisation 1, from: adcase, parameter: HOSP1}
    HOSP2: {label: Malaria hospitalisation 2, from: adcase, parameter: HOSP2}
    FATAL1: {label: Fatal malaria 1, from: adcase, parameter: FATAL1}
    FATAL2: {label: Fatal malaria 2, from: adcase, parameter: FATAL2}
    CEREBRAL: {label: Cerebral malaria, from: adcase, parameter: CEREBRAL}
    CEREBRLS: {label: Cerebral malaria by Blantyre score, from: adcase, parameter: CEREBRLS}
    MALSAE: {label: Serious malaria events, from: adcase, parameter: MALSAE}
adprev.PARA41: {kind: value, from: MB, where: 'STAGE != ''SEXUAL'' and METHOD in [''MICROSCOPY''] and present(POSITIVE) and
    coalesce(VISITNUM == ''41'', ADT == V41DT) and (SPECIES != ''UNSPECIFIED'' or POSITIVE == 0)', value: 'POSITIVE if SPECIES
    in [''FALCIPARUM''] else 0', take: highest}
adprev.PARA43: {kind: value, from: MB, where: 'STAGE != ''SEXUAL'' and METHOD in [''MICROSCOPY''] and present(POSITIVE) and
    coalesce(VISITNUM == ''43'', ADT == V43DT) and (SPECIES != ''UNSPECIFIED'' or POSITIVE == 0)', value: 'POSITIVE if SPECIES
    in [''FALCIPARUM''] else 0', take: highest}
adprev.PARA45: {kind: value, from: MB, where: 'STAGE != ''SEXUAL'' and METHOD in [''MICROSCOPY''] and present(POSITIVE) and
    coalesce(VISITNUM == ''45'', ADT == V45DT) and (SPECIES != ''UNSPECIFIED'' or POSITIVE == 0)', value: 'POSITIVE if SPECIES
    in [''FALCIPARUM''] else 0', take: highest}
adprev.DENS41: {kind: value, from: MB, where: 'SPECIES in [''FALCIPARUM''] and STAGE != ''SEXUAL'' and METHOD in [''MICROSCOPY'']
    and coalesce(VISITNUM == ''41'', ADT == V41DT) and AVAL > 0'}
adprev.DENS43: {kind: value, from: MB, where: 'SPECIES in [''FALCIPARUM''] and STAGE != ''SEXUAL'' and METHOD in [''MICROSCOPY'']
    and coalesce(VISITNUM == ''43'', ADT == V43DT) and AVAL > 0'}
adprev.DENS45: {kind: value, from: MB, where: 'SPECIES in [''FALCIPARUM''] and STAGE != ''SEXUAL'' and METHOD in [''MICROSCOPY'']
    and coalesce(VISITNUM == ''45'', ADT == V45DT) and AVAL > 0'}
adprev.HB41: {kind: value, from: LB, parameter: HGB, where: 'coalesce(VISITNUM == ''41'', ADT == V41DT)', take: lowest}
adprev.HB43: {kind: value, from: LB, parameter: HGB, where: 'coalesce(VISITNUM == ''43'', ADT == V43DT)', take: lowest}
adprev.HB45: {kind: value, from: LB, parameter: HGB, where: 'coalesce(VISITNUM == ''45'', ADT == V45DT)', take: lowest}
adprev.MODAN41: {kind: formula, formula: HB41 < 8}
adprev.SEVAN41: {kind: formula, formula: HB41 < 5}
adprev.MODAN43: {kind: formula, formula: HB43 < 8}
adprev.SEVAN43: {kind: formula, formula: HB43 < 5}
adprev.MODAN45: {kind: formula, formula: HB45 < 8}
adprev.SEVAN45: {kind: formula, formula: HB45 < 5}
adis.SEROPOS:
  kind: formula
  per: IS.ANTICS
  carry: [VISITNUM, VISIT, ADAY, SRCDOM, SRCSEQ]
  formula: AVAL >= 0.5 if present(AVAL) else false if contains(AVALC, ['<', 'NEG', 'BLQ']) else true if contains(AVALC, '>')
    else null
adis.ANTICS:
  kind: formula
  per: IS.ANTICS
  carry: [VISITNUM, VISIT, ADAY, SRCDOM, SRCSEQ]
  formula: 0.5 / 2 if any(AVAL < 0.5, contains(AVALC, ['<', 'NEG', 'BLQ'])) else AVAL
ITTFL:
  within: null
  criteria:
  - {where: 'true', level: subject, unknown: exclude}
  - {where: present(VACCINE), level: subject, unknown: exclude}
  - {where: DOSEDFL, level: subject, unknown: exclude}
SAFFL:
  within: null
  criteria:
  - {where: DOSEDFL, level: subject, unknown: exclude}
APPRFL:
  within: ITTFL
  criteria:
  - {where: present(CON76DT) or not DTHDT < date('2014-01-01'), level: subject, unknown: keep}
  - {where: 'present(CON76DT) or END76WH not in [''NOT APPROACHED''] or LATEDFL', level: subject, unknown: exclude}
ELIGFL:
  within: APPRFL
  criteria:
  - {where: not LATEDFL, level: subject, unknown: exclude}
  - {where: 'present(CON76DT) or END76WH not in [''SCREEN FAILURE'']', level: subject, unknown: exclude}
CONSFL:
  within: ELIGFL
  criteria:
  - {where: present(CON76DT), level: subject, unknown: exclude}
ITT76FL:
  within: ITTFL
  criteria:
  - {where: present(CON76DT) or LATEDFL, level: subject, unknown: exclude}
PERAFL:
  within: ITTFL
  criteria:
  - {where: present(adper.A), level: subject, unknown: exclude}
PERBFL:
  within: ITTFL
  criteria:
  - {where: present(adper.B), level: subject, unknown: exclude}
PERCFL:
  within: ITTFL
  criteria:
  - {where: present(adper.C), level: subject, unknown: exclude}
PERDFL:
  within: ITTFL
  criteria:
  - {where: present(adper.D), level: subject, unknown: exclude}
PEREFL:
  within: ITTFL
  criteria:
  - {where: present(adper.E), level: subject, unknown: exclude}
PERFFL:
  within: ITTFL
  criteria:
  - {where: present(adper.F), level: subject, unknown: exclude}
PERGFL:
  within: ITTFL
  criteria:
  - {where: present(adper.G), level: subject, unknown: exclude}
PERHFL:
  within: ITTFL
  criteria:
  - {where: present(adper.H), level: subject, unknown: exclude}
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
