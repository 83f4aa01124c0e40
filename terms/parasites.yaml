parasites:
  # An MBTESTCD is one of these codes, alone (unstaged) or with a stage's suffix.
  species:
    PVIVAX: vivax
    PFALCIP: falciparum
    POVALE: ovale
    PMALAR: malariae
    PKNOWL: knowlesi
    PLSMDM: unspecified
  stages: {A: asexual, S: sexual}
  # An MBMETHOD is the first of these whose words it holds. With none given it is microscopy.
  methods:
    PCR: [POLYMERASE, PCR, NUCLEIC ACID, LAMP, SEQUENCING, MOLECULAR]
    RAPID TEST: [RAPID, RDT, IMMUNOCHROMATOGRAPH, LATERAL FLOW, IMMUNOASSAY, ANTIGEN, DIPSTICK]
    MICROSCOPY: [MICROSCOP, SMEAR, FILM, SLIDE, GIEMSA, STAIN]
  # Parasites per microlitre in one of each.
  units: {10^6/L: 1, 10^9/L: 1000, /mL: 0.001, /L: 0.000001}
  # For counts against leukocytes, on a day when the leukocytes were not measured.
  leukocytes_per_microlitre: 8000
