from tests.patients import records, values


def test_terms_match_whole_synonyms():
    terms = {
        "Pyrexia": "FEVER",
        "history of fever": "FEVER",
        "Fièvre": "FEVER",
        "Yellow fever": None,
        "No fever": None,
        "no nausea and vomiting": None,
        "No appetite": "ANOREXIA",
        "NAUSEA AND VOMITING": "NAUSEA+VOMITING",
        "Diarrhea (mild)": "DIARRHOEA",
        "Urine looks dark": "HAEMOGLOBINURIA",
        "Throwing up": "VOMITING",
    }
    tidy = records(
        settings={"terms.symptoms.VOMITING": ["throwing up"]},
        SA={"SATERM": list(terms), "SAPRESP": "Y"},
    )
    assert values(tidy.events, "SYMPTOMS") == list(terms.values())
    assert values(tidy.findings(), "value") == [
        "NO FEVER",
        "NO NAUSEA AND VOMITING",
        "YELLOW FEVER",
    ]


def test_kind_and_occurrence():
    tidy = records(
        SA="""
        SATERM, SADY, SAPRESP, SAOCCUR, SACAT
        Fever,  1,    Y,       Y,
        Fever,  2,    Y,       N,
        Fever,  3,    Y,       ,
        Fever,  4,    Y,       U,
        Fever,  5,    ,        ,        MEDICAL HISTORY
        Fever,  6,    ,        ,        CONTRIBUTOR-REPORTED ADVERSE EVENTS
        """,
        AE="AETERM, AESTDY\nFever, 7",
        CE="CETERM, CEDY\nFever, 8",
        MH="MHTERM, MHDY\nFever, 9",
    )
    assert values(tidy.events, "KIND", "OCCUR") == [
        ("CHECKLIST", 1), ("CHECKLIST", 0), ("CHECKLIST", None), ("CHECKLIST", None),
        ("HISTORY", 1), ("ADVERSE EVENT", 1), ("ADVERSE EVENT", 1), ("OTHER", 1), ("HISTORY", 1),
    ]  # fmt: skip


def test_grades():
    tidy = records(
        AE="""
        AETERM, AESEV,   AEREL,    AESER, AESHOSP
        Rash,   grade 3, Probably, ,      Y
        Rash,   Mild,    2,        N,
        Rash,   awful,   ,         ,
        """
    )
    assert values(tidy.events, "SEV", "REL", "SER") == [
        ("SEVERE", "POSSIBLY RELATED", "Y"),
        ("MILD", "NOT RELATED", "N"),
        (None, None, None),
    ]
    assert values(tidy.findings(), "rule", "value") == [("EVENT-GRADE-UNKNOWN", "awful")]
