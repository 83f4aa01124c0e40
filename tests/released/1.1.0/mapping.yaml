# For trial.csv, whose patients are simulated.
format: 1
study: {constant: TUTORIAL}
subject: id
enrolment_day: 0
missing: [999]

tables:
  trial: {ignore: notes}

domains:
  DM:
    SITEID: site
    RFSTDTC: {column: enrolled, format: DD/MM/YYYY}
    AGE: age
    AGEU: {constant: YEARS}
    SEX: {column: sex, recode: {1: M, 2: F}}
    ARM: {column: arm, recode: {1: Chloroquine, 2: Chloroquine and primaquine}}
  VS:
    - day: {constant: 0}
      tests:
        WEIGHT: {result: weight, unit: kg}
    - tests:
        TEMP: {result: temp_d<day>, unit: C}
  LB:
    - day: {constant: 0}
      tests:
        G6PD: g6pd
    - tests:
        HGB: {result: hb_d<day>, unit: g/dL}
  MB:
    tests:
      PVIVAXA: {result: pv_d<day>, unit: /uL}
  # The table gives a daily dose. The protocol gives the days.
  IN:
    - day: {constant: 0}
      end_day: {constant: 2}
      INTRT: {constant: CHLOROQUINE}
      INDOSE: cq_mg
      INDOSU: {constant: mg}
      INDOSFRQ: {constant: QD}
    - where: pq_mg > 0
      day: {constant: 0}
      end_day: {constant: 13}
      INTRT: {constant: PRIMAQUINE}
      INDOSE: pq_mg
      INDOSU: {constant: mg}
      INDOSFRQ: {constant: QD}
