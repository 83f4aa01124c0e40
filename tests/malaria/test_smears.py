"""What is a smear, how dense, and whether it came with fever. Answers are worked on paper."""

import pytest

from tests.patients import derived, records, values

COUNTS = "USUBJID, MBTESTCD, MBORRES, MBORRESU, MBDY"


def subjects_with(found, rule):
    return values(found[found["rule"] == rule], "USUBJID")


def test_counts_against_cells():
    tidy = records(
        MB=f"""{COUNTS}
        A, PVIVAXA, 5,   per 1000 red cells, 1
        A, PVIVAXA, 10,  /2000 RBCs,         1
        A, PVIVAXA, 0.5, %,                  1
        A, PVIVAXA, 30,  /500 leucocytes,    1
        B, PVIVAXA, 5,   /1000 RBC,          1
        B, PVIVAXA, 0,   /1000 RBC,          1
        B, PVIVAXA, 30,  per 200 white blood cells, 1
        """,
        LB="""
        USUBJID, LBTESTCD, LBSTRESN, LBSTRESU, LBDY
        A,       HCT,      40,       %,        1
        A,       WBC,      5,        10^9/L,   1
        B,       HCT,      40,       %,        2
        """,
    )
    # 5 x 40 x 125.6 = 25,120; 30 x 5,000 / 500 = 300; 30 x 8,000 / 200 = 1,200.
    assert values(tidy.results("MB"), "POSITIVE", "AVAL") == [
        (1, 25120), (1, 25120), (1, 25120), (1, 300), (1, None), (0, 0), (1, 1200),
    ]  # fmt: skip
    assert values(tidy.findings(), "rule") == [
        "PARASITE-LEUKOCYTES-ASSUMED",
        "PARASITE-NO-HAEMATOCRIT",
    ]


def test_an_impossible_count_is_positive_and_a_negative_one_is_no_result():
    tidy = records(MB=f"{COUNTS}\nA, PVIVAXA, 3700000, /uL, 20\nA, PVIVAXA, -40, /uL, 21")
    assert values(tidy.results("MB"), "POSITIVE", "AVAL") == [(1, None), (None, None)]
    found = tidy.findings()
    assert values(found, "rule") == ["VALUE-IMPOSSIBLE"] * 2
    assert list(found["message"].str.contains("still counts as positive")) == [True, False]


def test_results_in_words():
    words = {
        "+ve": 1, "-ve": 0, "Neg.": 0, "Positive (++)": 1, "no malaria parasites seen": 0,
        "TNTC": 1, "480/uL": 1, "0/200 WBC": 0, ">100000": 1, "P. vivax": 1, "slide lost": None,
        "P. falciparum": None, "<16": None,
    }  # fmt: skip
    tidy = records(MB={"MBTESTCD": "PVIVAX", "MBORRES": list(words), "MBDY": 1})
    assert values(tidy.results("MB"), "POSITIVE") == list(words.values())
    assert values(tidy.findings(), "value") == ["P. falciparum", "<16"]


@pytest.mark.study(
    MB=f"""{COUNTS}
    A, PLSMDM,   Plasmodium vivax, ,    1
    A, PLSMDMA,  0,        /uL, 8
    A, PVIVAXA,  0,        /uL, 15
    A, PVIVAXA,  320,      /uL, 15
    A, PVIVAXA,  not read, ,    22
    A, PVIVAXA,  see note, ,    29
    A, PFALCIPA, 0,        /uL, 29
    A, PFALCIPA, 0,        /uL, 36
    A, MCORGIDN, P. ovale, ,    43
    """
)
def test_what_makes_a_day_a_smear(study):
    assert values(study["admb"], "ADAY", "AVALC", "AVAL", "SPECIES") == [
        (0, "POSITIVE", None, "VIVAX"),
        (7, "NEGATIVE", 0, None),
        (14, "POSITIVE", 320, "VIVAX"),
        (35, "NEGATIVE", 0, None),
        (42, "NEGATIVE", 0, "OVALE"),
    ]


@pytest.fixture(scope="module")
def recurrences():
    """Each subject has a positive smear on day 30, which is 9 February."""
    return derived(
        MB={"USUBJID": list("ABCDEFGHIJK"), "MBTESTCD": "PVIVAX", "MBORRES": "POS", "MBDY": 31},
        VS="""
        USUBJID, VSTESTCD, VSSTRESN, VSSTRESU, VSDY
        A,       TEMP,     37.5,     C,        31
        B,       TEMP,     37.4,     C,        31
        C,       TEMP,     39,       C,        30
        J,       TEMP,     36.5,     C,        31
        K,       TEMP,     36.5,     C,        31
        """,
        SA="""
        USUBJID, SATERM,  SAPRESP, SAOCCUR, SASTDY, SAENDY, SADY, SASTDTC
        D,       Fever,   Y,       N,       ,       ,       31,
        E,       Fever,   Y,       U,       ,       ,       31,
        F,       Pyrexia, ,        ,        29,     ,       ,
        G,       Pyrexia, ,        ,        28,     ,       ,
        H,       Fever,   Y,       Y,       24,     ,       31,
        I,       Fever,   Y,       Y,       24,     26,     31,
        J,       Fever,   ,        ,        ,       ,       ,     2022-02
        K,       Fever,   ,        ,        ,       ,       ,     2022-04
        """,
    )


def test_symptomatic_is_yes_no_or_unknown(recurrences):
    assert dict(values(recurrences["admb"], "USUBJID", "SYMPFL")) == {
        "A": "Y", "B": "N", "C": None, "D": "N", "E": None, "F": "Y", "G": None, "H": "Y",
        "I": None, "J": None, "K": "N",
    }  # fmt: skip


def test_every_unknown_has_its_finding(recurrences):
    assert subjects_with(recurrences.findings, "FEVER-NOT-ASSESSED") == list("CEGI")
    assert subjects_with(recurrences.findings, "FEVER-UNDATED") == ["J"]
