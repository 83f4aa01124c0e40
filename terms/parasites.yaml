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
  # The cells that a count can be against, as in `/200 WBC` or `per 1000 red cells`. A count in per
  # cent is against 100 red cells.
  leukocytes: [WBC, LEUKOCYTE, LEUCOCYTE, WHITE CELL, WHITE BLOOD CELL]
  red_cells: [RBC, ERYTHROCYTE, RED CELL, RED BLOOD CELL]
  # Red cells in a microlitre, for each per cent of haematocrit.
  red_cells_per_haematocrit: 125600
  # A slide's wordings, beside those of any test in `results`.
  results:
    POSITIVE: [+VE, POSITIF, POSITIVO, POSITIVA, SCANTY, TNTC, TOO NUMEROUS TO COUNT, +++++, PARASITES SEEN,
      PARASITES PRESENT, MALARIA PARASITES SEEN, MP SEEN, MPS SEEN, SMEAR POSITIVE]
    NEGATIVE: [-VE, NEGATIF, NEGATIVO, NEGATIVA, NIL, NONE, NOT FOUND, NO PARASITES, NO PARASITE SEEN,
      NO PARASITES FOUND, NO PARASITE FOUND, NPF, NO MALARIA PARASITES SEEN, NO MALARIA PARASITE SEEN,
      NO MALARIA PARASITES FOUND, NO MP SEEN, NO MPS, NO MPS SEEN, MPNS, SMEAR NEGATIVE]
    NO RESULT: [NOT READ, NOT TAKEN, NOT COLLECTED, NO SMEAR, NO SLIDE, SLIDE LOST, LOST, SLIDE BROKEN, BROKEN,
      PENDING, NOT EVALUABLE]
  # A result that names a species is positive for it, in a test for that species, for Plasmodium, or
  # with one of the codes in `identifications`.
  names:
    vivax: [PLASMODIUM VIVAX, P. VIVAX, P.VIVAX, P VIVAX, PV]
    falciparum: [PLASMODIUM FALCIPARUM, P. FALCIPARUM, P.FALCIPARUM, P FALCIPARUM, PF]
    ovale: [PLASMODIUM OVALE, P. OVALE, P.OVALE, P OVALE, PO]
    malariae: [PLASMODIUM MALARIAE, P. MALARIAE, P.MALARIAE, P MALARIAE, PM]
    knowlesi: [PLASMODIUM KNOWLESI, P. KNOWLESI, P.KNOWLESI, P KNOWLESI, PK]
  identifications: [MCORGIDN]
