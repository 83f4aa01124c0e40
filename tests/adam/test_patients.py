"""Ages, baselines, G6PD and CYP2D6, as studies record them."""

import pytest

from tests.patients import derived, on_demand, rules, values


@pytest.mark.study(
    "core",
    DM="""
    USUBJID, BRTHDTC,    RFSTDTC,    AGE, AGEU
    A,       2017-06-01, 2022-06-01, 4,   YEARS
    B,       2017-06-02, 2022-06-01, ,
    C,       2016-02-29, 2021-03-01, ,
    D,       2023-01-01, 2022-06-01, ,
    """,
)
def test_age_is_counted_by_the_calendar(study):
    adsl = study["adsl"]
    assert values(adsl, "AAGE") == [5, pytest.approx(4 + 364 / 365), 5, None]
    assert values(adsl, "AGEGR1") == ["5-<15", "<5", "5-<15", None]


def test_a_cut_within_a_whole_year_gives_no_answer():
    variables = {
        "MONTHS": {"kind": "formula", "formula": "AAGE * 12"},
        "BAND": {"kind": "category", "of": "MONTHS", "cuts": [6, 24], "labels": ["a", "b", "c"]},
        "CASES": {"kind": "category", "cases": {"a": "MONTHS < 6", "b": "MONTHS < 24"}},
        "HALF": {"kind": "formula", "formula": "AAGE == 1.5"},
    }
    datasets = derived(
        "core",
        {f"datasets.adsl.variables.{n}": {"label": n, **entry} for n, entry in variables.items()},
        DM="USUBJID, AGE, AGEU\nA, 0, YEARS\nB, 1, YEARS\nC, 2, YEARS\nD, 3, MONTHS",
    )
    assert values(datasets["adsl"], "BAND", "CASES", "HALF") == [
        (None, None, 0), ("b", "b", None), ("c", None, 0), ("a", "a", 0),
    ]  # fmt: skip
    assert "AGE-UNDECIDED" in rules(datasets.findings)
    assert values(datasets.select(where="MONTHS < 18"), "USUBJID") == ["A", "D"]


@pytest.mark.study(
    DM="USUBJID, SEX, AGE, AGEU\nA, M, 2, YEARS\nB, M, 0, YEARS\nC, M, 24, MONTHS",
    VS="""
    USUBJID, VSTESTCD, VSSTRESN, VSSTRESU, VSDY
    A,       WEIGHT,   13.3,     kg,       1
    B,       WEIGHT,   7,        kg,       1
    C,       WEIGHT,   12.15,    kg,       1
    """,
)
def test_weight_for_a_whole_year_is_judged_at_its_middle(study):
    # WHO's median for boys is 13.3 kg at 30 months, and 12.15 kg at 24.
    adsl = study["adsl"]
    zero = pytest.approx(0, abs=0.02)
    assert values(adsl, "WAZ", "AGEIMPFL") == [(zero, "Y"), (None, None), (zero, None)]


@pytest.mark.study(
    "core",
    VS="""
    VSTESTCD, VSSTRESN, VSSTRESU, VSPOS,    VSTPT,   VSDY
    WEIGHT,   50,       kg,       SITTING,  ,        -3
    WEIGHT,   52,       kg,       STANDING, ,        1
    PULSE,    60,       /min,     ,         MORNING, 1
    PULSE,    80,       /min,     ,         EVENING, 1
    WEIGHT,   55,       kg,       SITTING,  ,        8
    PULSE,    61,       /min,     ,         MORNING, 8
    PULSE,    83,       /min,     ,         EVENING, 8
    """,
)
def test_each_position_and_repeated_time_point_has_its_own_baseline(study):
    later = study["advs"].query("ADAY == 7")
    assert values(later, "BASETYPE", "CHG") == [("SITTING", 5), ("MORNING", 1), ("EVENING", 3)]
    assert values(study["adsl"], "WEIGHTBL") == [52]


@pytest.mark.study(
    "core",
    LB="""
    USUBJID, LBTESTCD, LBSTRESN, LBSTRESU, LBBLFL, LBTPT,         LBDY
    A,       HGB,      13,       g/dL,     Y,      ,              1
    A,       HGB,      11,       g/dL,     ,       ,              1
    B,       HGB,      14,       g/dL,     ,       Pre-dose,      1
    B,       HGB,      11,       g/dL,     ,       4 h post-dose, 1
    C,       HGB,      15,       g/dL,     ,       ,              -1
    C,       HGB,      11,       g/dL,     ,       4 h post-dose, 1
    """,
)
def test_a_flag_or_a_time_point_orders_the_day_of_the_first_dose(study):
    adlb = study["adlb"]
    assert values(adlb, "BASE") == [13, 13, 14, 14, 15, 15]


@pytest.mark.parametrize(
    ("normal_men", "reference", "expected"),
    [(10, None, (10, "DEFICIENT")), (9, 4, (20, "DEFICIENT")), (9, None, (None, "DEFICIENT"))],
)
def test_the_male_median_needs_ten_men_who_passed_the_screen(normal_men, reference, expected):
    men = [f"N{n}, G6PD, 8, U/g Hb, 1" for n in range(normal_men)]
    for n in range(12):
        men += [f"D{n}, G6PD, 0.8, U/g Hb, 1", f"D{n}, G6PDFST, No fluorescence, , 1"]
    names = dict.fromkeys(row.split(",")[0] for row in men)
    adsl = on_demand(
        settings={"g6pd.reference": reference},
        DM="\n".join(["USUBJID, SEX", *(f"{name}, M" for name in names)]),
        LB="\n".join(["USUBJID, LBTESTCD, LBORRES, LBORRESU, LBDY", *men]),
    )["adsl"]
    assert values(adsl, "G6PDPCT", "G6PDCAT")[0] == expected


@pytest.mark.study(
    PF="""
    USUBJID, PFTESTCD, PFTEST,                PFORRES
    A,       CYP2D6,   Genotype,              CYP2D6*1 | CYP2D6*4A
    B,       CYP2D6,   Genotype,              *2x3/*1
    C,       AS,       CYP2D6 Activity Score, 0
    D,       PHENO,    CYP2D6 Phenotype,      Extensive metaboliser (EM)
    E,       CYP2D6,   Genotype,              *1/*999
    E,       PHENO,    CYP2D6 Phenotype,      PM
    F,       CN,       CYP2D6 Copy Number,    2
    """
)
def test_cyp2d6_in_any_form(study):
    adsl = study["adsl"]
    assert values(adsl, "CYPAS", "CYPPHEN") == [
        (1, "INTERMEDIATE"),
        (3, "ULTRARAPID"),
        (0, "POOR"),
        (None, "NORMAL"),
        (None, None),
        (None, None),
    ]
