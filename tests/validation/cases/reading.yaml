UNIT-UNKNOWN:
  LB: |
    LBTESTCD, LBSTRESN, LBSTRESU, LBDY
    HGB, 12, <furlongs|g/dL>, 1 !
RESULT-NOT-NUMBER:
  LB: |
    LBTESTCD, LBORRES, LBORRESU, LBDY
    HGB, <clotted|12>, g/dL, 1 !
RESULT-NOT-DONE:
  LB: |
    LBTESTCD, LBORRES, LBORRESU, LBSTAT, LBDY
    HGB, <12|>, g/dL, NOT DONE, 1 !
DAY-PLANNED:
  VS: |
    VSTESTCD, VSSTRESN, VSSTRESU, VSDY, VISITDY
    TEMP, 37, C, <|9>, 8
DAY-ORIGIN-UNKNOWN:
  VS: |
    VSTESTCD, VSSTRESN, VSSTRESU, VSDY, VSCDSTDY
    TEMP, 37, C, <|8>, 7 !
TERM-UNMATCHED:
  SA: |
    SATERM, SAPRESP, SAOCCUR, SADY
    <Hiccups|Vomiting>, Y, Y, 1
EVENT-PRESPECIFIED:
  SA: |
    SATERM, SAPRESP, SAOCCUR, SASER, SASTDY
    Vomiting, Y, <|Y>, Y, 2 !
EVENT-OCCURRENCE-UNKNOWN:
  SA: |
    SATERM, SAPRESP, SAOCCUR, SACAT, SASTDY
    Vomiting, Y, <U|Y>, ADVERSE EVENTS, 2 !
EVENT-HISTORY:
  AE: |
    AETERM, AECAT, AESTDY
    Vomiting, <MEDICAL HISTORY|>, 2 !
EVENT-GROUP-TERMS:
  DM: |
    RFXSTDTC
    2022-01-10
  AE: |
    AETERM, AEGRPID, AESEV, AESTDY
    Rash, 1, SEVERE, 2
    <Cough|Rash>, 1, MILD, 4 !
EVENT-EMERGENCE-UNKNOWN:
  DM: |
    RFXSTDTC
    2022-01-10
  AE: |
    AETERM, AEGRPID, AESEV, AESTDY
    Rash, 1, MILD, -2 !
    Rash, 1, <|MILD>, 4
EVENT-FIRST-DOSE-UNKNOWN:
  DM: |
    RFXSTDTC
    <|2022-01-10>
  AE: |
    AETERM, AESTDY
    Rash, 4 !
EVENT-END-UNKNOWN:
  CE: |
    CETERM, CESTDY, CEENRTPT, CEENTPT
    Cough, 2, ONGOING, <NEXT VISIT|2022-01-20>
DEATH-DAY-UNKNOWN:
  DM: |
    DTHFL, DTHDTC
    Y, <2022-02|2022-02-03> !
EVENT-GRADE-UNKNOWN:
  SA: |
    SATERM, SAREL, SASTDY
    Rash, <ask the doctor|POSSIBLE>, 2 !
TEMPERATURE-SITE-UNKNOWN:
  VS: |
    VSTESTCD, VSSTRESN, VSSTRESU, VSLOC, VSDY
    TEMP, 37, C, <ELBOW|AXILLA>, 1 !
DRUG-NEARLY-KNOWN:
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY
    <Primaqiune|Primaquine>, 0.5, mg/kg, 1 !
DOSE-UNREAD:
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY
    Primaquine, 0.5, <spoons|mg/kg>, 1 !
DOSE-SEVERAL-DRUGS:
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY
    <Coartem|Lumefantrine>, 480, mg, 1
DOSE-OCCURRENCE-UNKNOWN:
  IN: |
    INTRT, INDOSE, INDOSU, INPRESP, INOCCUR, INSTDY
    Chloroquine, 600, mg, Y, <|Y>, 1 !
DOSE-DAYS-UNKNOWN:
  IN: |
    INTRT, INDOSE, INDOSU, INDOSFRQ, INSTDY, INENDY
    Chloroquine, 600, mg, <NOW AND THEN|QD>, 1, 3 !
DOSE-ONCE-SPANS-DAYS:
  IN: |
    INTRT, INDOSE, INDOSU, INDOSFRQ, INSTDY, INENDY
    Chloroquine, 600, mg, ONCE, 1, <3|1> !
DOSE-ONE-A-ROW:
  IN: |
    INTRT, INDOSE, INDOSU, INDOSFRQ, INSTDY
    Lumefantrine, 480, mg, BID, 1
    Lumefantrine, 360, mg, BID, <1|2>
DOSE-RECORDED-TWICE:
  EX: |
    EXTRT, EXDOSE, EXDOSU, EXSTDY, EXENDY
    Chloroquine, 600, mg, 1, 1
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY
    Chloroquine, 600, mg, <1|2>
DOSE-AMOUNTS-DIFFER:
  EX: |
    EXTRT, EXDOSE, EXDOSU, EXSTDY, EXENDY
    Chloroquine, 300, mg, 1, 3
  EC: |
    ECTRT, ECDOSE, ECDOSU, ECSTDY, ECENDY
    Chloroquine, <500|300>, mg, 1, 3 !
DOSE-AMOUNT-MISSING:
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY
    Chloroquine, <|600>, mg, 1
DOSE-END-UNKNOWN:
  IN: |
    INTRT, INDOSE, INDOSU, INDOSFRQ, INSTDY, INENDY
    Chloroquine, 600, mg, QD, 1, <|3> !
DOSE-SPANS-OVERLAP:
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY, INENDY
    Primaquine, 0.5, mg/kg, 1, 8
    Primaquine, 0.25, mg/kg, <6|8>, 14 !
DOSE-TOTALS-DIFFER:
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY, INENDY, TDOSIND
    Chloroquine, 500, mg, 1, 3,
    Chloroquine, <2500|1500>, mg, 1, 3, Y !
DOSE-TOTAL-WITHOUT-END:
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY, INENDY, TDOSIND
    Chloroquine, 1500, mg, 1, <|3>, Y !
DOSE-MASKED:
  EC: |
    ECTRT, ECDOSE, ECDOSU, ECSTDY, ECENDY
    <Primaquine or placebo|Primaquine>, 0.5, mg/kg, 1, 7 !
DOSE-PLANNED:
  PT: |
    PTTRT, PTDOSE, PTDOSU, VISITDY
    Chloroquine, 600, mg, 1
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY
    <Quinine|Chloroquine>, 600, mg, 1
DOSE-LOGGED:
  PT: |
    PTTRT, PTDOSE, PTDOSU, VISITDY
    Chloroquine, 600, mg, 1
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY
    <Chloroquine|Quinine>, 600, mg, 1
DOSE-PER-KG-PLANNED:
  PT: |
    PTTRT, PTDOSE, PTDOSU, VISITDY
    Chloroquine, 10, mg/kg, 1
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY
    Chloroquine, <600|10>, <mg|mg/kg>, 1
DOSE-COURSE-UNKNOWN:
  PT: |
    USUBJID, PTTRT, PTDOSE, PTDOSU, VISITDY
    B{1..3}, Chloroquine, 600, mg, 1
  IN: |
    USUBJID, INTRT, INDOSE, INDOSU, INSTDY
    B{1..2}, Chloroquine, 600, mg, 1
    B3, <Quinine|Chloroquine>, 600, mg, 1
DOSE-AGAINST-PLAN:
  PT: |
    PTTRT, PTDOSE, PTDOSU, VISITDY
    Chloroquine, 600, mg, 1
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY
    Chloroquine, <910|900>, mg, 1
DOSE-GROUP-AGAINST-PLAN:
  PT: |
    USUBJID, PTTRT, PTDOSE, PTDOSU, VISITDY
    B{1..5}, Chloroquine, 600, mg, 1
  IN: |
    USUBJID, INTRT, INDOSE, INDOSU, INSTDY
    B{1..5}, Chloroquine, <390|410>, mg, 1
DOSE-ABSENT-AT-SITE:
  DM: |
    USUBJID, SITEID
    A, North
    B{1..5}, South
  IN: |
    USUBJID, INTRT, INDOSE, INDOSU, INSTDY
    A, Chloroquine, 600, mg, 1
    B1, <Paracetamol|Quinine>, 600, mg, 1
DOSE-REGIMEN-WEEKLY:
  DM: |
    ARMCD
    PQ8W
  _arms: |
    ARMCD, PQPLDAY, PQPLDUR, PQPLINT
    PQ8W, 0.75, 50, <|7>
  IN: |
    INTRT, INDOSE, INDOSU, INDOSFRQ, INSTDY, INENDY
    Primaquine, 0.75, mg/kg, QW, 1, 50
DOSE-SUPERVISION-UNKNOWN:
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY, DOTIND
    Primaquine, 0.5, mg/kg, 1, <|N>
DOSE-TAFENOQUINE:
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY
    Tafenoquine, 300, mg, <8|9>
DOSE-COURSE-IMPOSSIBLE:
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY, INENDY
    Primaquine, 1, mg/kg, 1, <21|20>
DOSE-END-ASSUMED:
  DM: |
    RFENDTC
    2022-02-01
  EX: |
    EXTRT, EXDOSE, EXDOSU, EXDOSFRQ, EXSTDTC, EXENDTC
    Aspirin, 75, mg, QD, 2022-01-10, <|2022-01-20>
DOSE-BEFORE-ENROLMENT:
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY
    Primaquine, 0.5, mg/kg, <-2|2>
DOSE-TOTAL-UNKNOWN:
  IN: |
    INTRT, INDOSE, INDOSU, INSTDY
    Primaquine, 30, mg, 1
  VS: |
    VSTESTCD, VSSTRESN, VSSTRESU, VSDY
    WEIGHT, <|60>, kg, 1
