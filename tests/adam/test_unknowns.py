"""Finding no record is the answer no only where the records settle it."""

import pytest

from giemsa.errors import PlanError
from tests.patients import derived, on_demand, values
from tests.validation.effects import untrue_effects

POOL = """
    STUDYID, USUBJID, AGE, AGEU
    ASKED,   A,       4,   YEARS
    ASKED,   B,       4,   YEARS
    SILENT,  C,       4,   YEARS
"""


def own(entry, **domains):
    entry = {"kind": "value", "label": "x"} | entry
    made = derived("core", {"datasets.adown": {"parameters": {"X": entry}}}, **domains)
    return made["adown"], made.findings


def said(found, rule):
    found = found[found["rule"] == rule]
    assert untrue_effects(found) == []
    return values(found, "STUDYID", "USUBJID")


@pytest.mark.parametrize(
    ("table", "domains"),
    [
        ("adae", {"AE": "STUDYID, USUBJID, AETERM, AESTDY\nASKED, A, Rash, 3"}),
        ("HO", {"HO": "STUDYID, USUBJID, HOTERM, HOSTDY\nASKED, A, Ward, 3"}),
    ],
)
def test_a_study_with_no_such_records_has_no_count_in_a_pool(table, domains):
    rows, found = own({"from": table, "take": "count"}, DM=POOL, **domains)
    assert values(rows, "AVAL") == [1, 0, None]
    assert said(found, "COUNT-UNKNOWN") == [("SILENT", None)]
    rows, found = own({"from": table, "take": "count", "otherwise": 0}, DM=POOL, **domains)
    assert values(rows, "AVAL") == [1, 0, 0]
    assert said(found, "COUNT-UNKNOWN") == []


def test_a_count_in_adsl_is_missing_without_its_domain():
    entry = {"kind": "value", "label": "x", "from": "adae", "take": "count"}
    adsl = on_demand("core", {"datasets.adsl.variables.NAE": entry}, DM=POOL)["adsl"]
    assert values(adsl, "NAE") == [None] * 3


def test_a_study_with_smears_and_no_episode_has_none():
    entry = {"kind": "value", "label": "x", "from": "adep", "take": "count"}
    smears = "STUDYID, USUBJID, MBTESTCD, MBORRES, MBDY\nASKED, A, PVIVAX, NEGATIVE, 29"
    adsl = on_demand("vivax", {"datasets.adsl.variables.NEP": entry}, DM=POOL, MB=smears)["adsl"]
    assert values(adsl, "NEP") == [0, 0, None]


def test_a_period_counts_nothing_in_a_study_without_stays():
    case = {"kind": "case", "label": "Stay", "anchor": {"label": "Stay", "from": "HO"}}
    period = {
        "kind": "period", "label": "Year", "start": 0, "stop": 364,
        "gaps": [{"after": "null", "before": "50 if USUBJID == 'B' else null"}],
        "counts": {"STAYS": {"label": "Stays", "from": "adcase", "parameter": "STAY"}},
    }  # fmt: skip
    settings = {
        "datasets.adcase": {"parameters": {"STAY": case}},
        "datasets.adper": {"parameters": {"YEAR": period}},
    }
    stays = "STUDYID, USUBJID, HOTERM, HOSTDY\nASKED, A, Ward, 3"
    made = derived("core", settings, DM=POOL, HO=stays)
    assert values(made["adper"], "STAYS") == [1, 0, None]
    assert said(made.findings, "PERIOD-GAP-UNKNOWN") == [("ASKED", "B")]


# Enrolment is on 10 January 2022.
RASHES = """
    USUBJID, CETERM, CEOCCUR, CESTDTC,    CEENDTC
    A,       Rash,   Y,       2022-01-12, 2022-01-12
    A,       Rash,   Y,       ,
    B,       Rash,   Y,       ,
    C,       Rash,   Y,       2022-01,
    D,       Rash,   Y,       2022-06,
    E,       Rash,   N,       2022-01-12, 2022-01-12
    E,       Rash,   Y,       ,
"""


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        ({"take": "count", "where": "OCCUR"}, [1, None, None, 0, None]),
        ({"take": "highest", "value": "OCCUR", "otherwise": 0}, [1, None, None, 0, None]),
        ({"take": "sum", "value": "OCCUR", "otherwise": 0}, [None, None, None, 0, None]),
    ],
)
def test_an_undated_event_does_not_fall_out_of_a_window_as_a_no(entry, expected):
    rows, found = own({"from": "events", "days": [0, 14]} | entry, CE=RASHES)
    assert values(rows, "AVAL") == expected
    assert [subject for _, subject in said(found, "RECORD-UNPLACED")] == list("ABCE")


def test_undated_history_is_before_the_window():
    rows, found = own({"from": "events", "days": [0, 14], "take": "count"}, MH="MHTERM\nRash")
    assert values(rows, "AVAL") == [0]
    assert said(found, "RECORD-UNPLACED") == []


HB = """
    USUBJID, LBTESTCD, LBDY, LBORRES, LBORRESU
    A,       HGB,      3,    9,       g/dL
    B,       HGB,      3,    9,       g/dL
    C,       HGB,      ,     9,       g/dL
"""
UNKNOWN_FOR_B = "null if USUBJID == 'B' else 5"


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        ({"take": "count", "days": [0, UNKNOWN_FOR_B]}, [1, None, None]),
        ({"take": "nearest", "to": UNKNOWN_FOR_B}, [9, None, None]),
        ({"take": "days"}, [1, 1, None]),
    ],
)
def test_an_unknown_day_gives_no_answer(entry, expected):
    assert values(own({"from": "adlb"} | entry, LB=HB)[0], "AVAL") == expected


def test_a_filter_that_is_unknown_leaves_a_count_open_if_the_plan_says_so():
    events = "USUBJID, AETERM, AESER, AESTDY\nA, Rash, Y, 3\nB, Rash, N, 3\nC, Rash, , 3"
    entry = {"from": "adae", "where": "AESER == 'Y'", "take": "count"}
    rows, found = own(entry | {"unknown": "doubt"}, AE=events)
    assert values(rows, "AVAL") == [1, 0, None]
    assert said(found, "RECORD-UNDECIDED") == [("S", "C")]
    assert said(own(entry, AE=events)[1], "RECORD-UNDECIDED") == []


def test_those_kept_on_an_unknown_criterion_are_counted():
    criteria = [{"where": "AAGE < 15", "unknown": "keep", "reason": "Adult"}]
    settings = {"populations.CHILDFL": {"label": "Children", "criteria": criteria}}
    for age, number in (("", 1), ("5", 0)):
        made = derived("core", settings, DM=f"USUBJID, AGE, AGEU\nA, 4, YEARS\nB, {age}, YEARS")
        assert values(made["adsl"], "CHILDFL") == ["Y", "Y"]
        assert len(said(made.findings, "ELIGIBILITY-ASSUMED")) == number


def test_an_allele_is_the_same_however_its_number_is_spelt_and_a_dash_is_none():
    entry = {
        "kind": "same-genotype", "from": "PF", "marker": "PFGENRI", "alleles": "PFORRES",
        "samples": [0, 28],
    }  # fmt: skip
    typed = """
        USUBJID, PFTESTCD, PFGENRI, PFORRES, PFDY
        A,       LENGTH,   MS1,     120,     1
        A,       LENGTH,   MS1,     120.0,   29
        B,       LENGTH,   MS1,     120/-,   1
        B,       LENGTH,   MS1,     132/-,   29
        C,       LENGTH,   MS1,     120,     1
        C,       LENGTH,   MS1,     ?,       29
    """
    assert values(own(entry, PF=typed)[0], "AVAL") == [1, 0, None]


def test_an_event_with_no_day_leaves_the_time_to_it_unknown():
    entry = {
        "kind": "time-to-event", "horizon": 28,
        "events": [{"from": "adae"}], "censors": [{"from": "adsl", "day": "60"}],
    }  # fmt: skip
    events = """
        USUBJID, AETERM, AESTDTC
        A,       Rash,   2022-01-15
        B,       Rash,
        C,       Rash,   2023
        D,       Rash,   2021
    """
    rows, found = own(entry, AE=events)
    assert values(rows, "AVAL", "CNSR") == [(5, 0), (None, None), (28, 1), (28, 1)]
    assert said(found, "RECORD-UNPLACED") == [("S", "B")]


GRADED = "STUDYID, USUBJID, AETERM, AESEV, AESTDY\nASKED, A, Rash, MILD, 3\nASKED, B, Rash, , 3"


def test_whether_a_value_is_present_is_a_number_though_a_subject_has_no_record():
    rows, _ = own({"from": "adae", "value": "present(AESEV)"}, DM=POOL, AE=GRADED)
    assert values(rows, "AVAL") == [1, 0, None]


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"from": "adae", "value": "AETERM", "take": "mean"}, "X: `AETERM` .* is not a number"),
        ({"from": "adsl", "take": "days"}, "X: adsl has no column of days"),
    ],
)
def test_a_summary_that_the_records_cannot_give_is_a_fault_of_the_plan(entry, words):
    with pytest.raises(PlanError, match=words):
        own(entry, DM=POOL, AE=GRADED)
