# For the raw files of OJWatson/kenya_non_falciparum_tes (CC0), by OJ Watson and colleagues: a trial
# of three artemisinin combinations in Kenya. A workbook holds one row for each patient, and a Stata
# file one row for each blood sample.
#
#   giemsa standardise raw --mapping examples/kenya-efficacy.yaml --out sdtm
#   giemsa run sdtm --out results
format: 1
title: Therapeutic efficacy study in Kenya

study: {constant: KENYA}
subject: subjectid
enrolment_day: 0

tables:
  patients:
    files: "unclean*"
    ignore: [
      # Species by PCR, which is no smear, and the authors' combinations of them.
      "pf*", "pm*", "po*", "malovale*",
      # Copies of what the samples hold, and sex as a number.
      gmeanpfemia, "hgb*", "plt*", "ne*", sex,
      # The authors' own estimates of clearance.
      slope_half_life, pc50, pc99]
  # The other two sheets repeat the patients whose data are complete.
  complete: {files: "*format_Clean*", ignore: "*"}
  samples:
    files: "cbcmbf*"
    # The file also holds patients who are not in the workbook, and so have no arm.
    join: {table: patients, by: subjectid}
    where: present(patients.arm)
    columns:
      date: {column: sampledate, format: DD-MMM-YY}
      # D01H30 is hour 30 from enrolment. The weekly visits, such as D07, have no hour.
      hour: {column: sample_id, pick: "D*H<n>", missing: [D07, D14, D21, D28, D35, D42]}
    ignore: [rbc, mch, mchc, ne, ly, mo, eo, ba]

domains:
  DM:
    - from: patients
      ARM: arm
      AGE: age
      AGEU: {constant: YEARS}
      SEX: {column: gender, recode: {female: F, male: M}}
      COUNTRY: {constant: KEN}
    # Enrolment is the date of the first sample.
    - from: samples
      once: true
      RFSTDTC: date

  MB:
    from: samples
    date: date
    MBHR: hour
    VISIT: sample_id
    tests:
      PFALCIPA: {result: gmeanpfemia, unit: /uL, MBMETHOD: {constant: MICROSCOPY}}

  # The files state no units. These are those that fit the values.
  LB:
    from: samples
    date: date
    order: hour
    tests:
      HGB: {result: hgb, unit: g/dL}
      HCT: {result: hct, unit: "%"}
      WBC: {result: wbc, unit: 10^9/L}
      NEUT: {result: neabs, unit: 10^9/L}
      PLAT: {result: plt, unit: 10^9/L}

  VS:
    from: patients
    day: {constant: 0}
    tests:
      WEIGHT: {result: weight, unit: kg}
      HEIGHT: {result: height, unit: cm}

  # The authors' own outcomes, which giemsa holds against those that it derives.
  RS:
    from: patients
    tests:
      WHOMAL01: {name: WHO treatment outcome, result: day<n>, VISIT: {constant: Day <n>}}
