# For PQdat.csv of jwatowatson/Primaquine-Challenge (CC0): primaquine in G6PD-deficient volunteers.
# One row holds one volunteer and time point.
#
#   giemsa standardise PQdat.csv --mapping examples/primaquine-challenge.yaml --out sdtm
#   giemsa derive sdtm --plan vivax --out derived
format: 1
title: Primaquine challenge in G6PD-deficient volunteers

study: {constant: PQCHALLENGE}
# Some men took part in both parts of the study, under a label for each.
subject: label
enrolment_day: 0

tables:
  visits:
    files: "PQdat*"
    # The authors' own summaries, and the two readings of which Haemocue_hb is the mean.
    ignore: ["Baseline*", "Mean_*", "PQ_*", "haemocue?", ID, Ascending_ID, Clock_Time, outlier]

domains:
  DM:
    - RFSTDTC: Day0
      AGE: agey
      AGEU: {constant: YEARS}
      SEX: {constant: M}
      ARM: {column: study, recode: {Part1: Ascending primaquine, Part2: Single 45 mg primaquine}}

  IN:
    - where: PQdose > 0
      day: Day
      date: Calendar_Day
      INTRT: {constant: PRIMAQUINE}
      INDOSE: PQdose
      INDOSU: {constant: mg}
      INDOSFRQ: {constant: ONCE}

  LB:
    - day: Day
      date: Calendar_Day
      order: Time
      tests:
        HGB: {result: Haemocue_hb, unit: g/dL, LBMETHOD: {constant: HEMOCUE}}
        HGBMET: {result: lbmethb, unit: "%"}
        # The table states no units. These two are those that fit the values.
        WBC: {result: lbhmwbc, unit: 10^9/L}
        PLAT: {result: lbhmplt, unit: 10^9/L}
        HCT: {result: lbhmhct, unit: "%"}
    - day: Day
      date: Calendar_Day
      order: Time
      tests:
        HGB: {result: CBC_hb, unit: g/dL, LBMETHOD: {constant: COMPLETE BLOOD COUNT}}
    # Every volunteer was G6PD deficient, and the variant is repeated on each of his rows.
    - day: {constant: 0}
      once: true
      tests:
        G6PD: {result: {constant: DEFICIENT}}
        G6PDVAR: {result: G6PD_variant, name: G6PD variant}

  VS:
    - day: {constant: 0}
      once: true
      tests:
        WEIGHT: {result: weight, unit: kg}

  PF:
    - day: {constant: 0}
      once: true
      PFGENRI: {constant: CYP2D6}
      tests:
        NUC:
          name: Nucleotide
          result: {column: CYP2D6, recode: {"N*2/*10": "*2xN/*10"}, otherwise: keep}
