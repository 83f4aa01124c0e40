from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pandas as pd
import pytest

from giemsa.analyses import analyse, check
from giemsa.analyses.descriptive.proportion import Proportion
from giemsa.errors import PlanError
from tests.analyses.by_hand import datasets, frame, one, results

ADSL = """
STUDYID, USUBJID, ARM, SEX, AAGE, SAFFL, EMPTY, START
A, 1, Drug,    F, 4,  Y, , 0
A, 2, Drug,    M, 30, Y, , 1
A, 3, Control, F, 9,  Y, , 0
A, 4, ,        ,  12, Y, , 1
B, 1, Drug,    F, 40, Y, , 0
B, 2, Control, M, 3,  ,  , 0
"""
ADTOL = """
STUDYID, USUBJID, PARAMCD, AVAL, ADAY
A, 1, GI0,  1, 0
A, 2, GI0,  0, 0
A, 4, GI0,  1, 0
B, 1, GI0,  0, 0
B, 2, GI0,  1, 0
A, 1, GI12, 0, 2
"""
GI = {"kind": "proportion", "dataset": "adtol", "parameter": "GI0"}


def run(lacking=None, **changes):
    return results(GI | changes, adsl=ADSL, adtol=ADTOL, lacking=lacking)


def counts(table, *keys):
    rows = table[table["statistic"] == "proportion"]
    return [tuple(row) for row in rows[[*keys, "events", "n"]].to_numpy()]


def test_a_missing_group_is_shown_and_a_subject_with_no_row_is_missing():
    table = run(groups="ARM", total=True, population="SAFFL")
    assert counts(table, "group") == [
        ("Control", 0, 0),
        ("Drug", 1, 3),
        ("Unknown", 1, 1),
        ("All", 2, 4),
    ]
    assert one(table, "missing", group="Control")["value"] == 1
    assert one(table, "proportion", group="Control")["note"]


def test_subjects_who_share_a_number_stay_in_their_studies():
    assert counts(run(groups=["STUDYID", "ARM"]), "group")[1:] == [
        ("A / Drug", 1, 2),
        ("A / Unknown", 1, 1),
        ("B / Control", 1, 1),
        ("B / Drug", 0, 1),
    ]


def test_subgroups_multiply_out():
    children = {"label": "Children", "where": "AAGE < 15", "by": "STUDYID"}
    assert counts(run(subgroups=[["SEX"], children]), "subgroup") == [
        ("All", 3, 5),
        ("SEX: F", 1, 2),
        ("SEX: M", 1, 2),
        ("SEX: Unknown", 1, 1),
        ("Children, Study: A", 2, 2),
        ("Children, Study: B", 1, 1),
    ]


def test_a_subgroup_can_have_groups_of_its_own():
    table = run(groups="ARM", overall=False, subgroups=[{"where": "AAGE > 15", "groups": "SEX"}])
    assert counts(table, "group") == [("F", 0, 1), ("M", 0, 1)]


def test_a_condition_reads_yes_and_no_but_a_day_that_is_0_or_1_does_not():
    assert counts(run(groups=[{"Child": "AAGE < 15"}]), "group") == [
        ("Child: Yes", 3, 3),
        ("Child: No", 0, 2),
    ]
    assert counts(run(groups="START"), "group") == [("START: 0", 2, 3), ("START: 1", 1, 2)]
    assert counts(run(groups="SAFFL"), "group") == [("SAFFL: Yes", 2, 4), ("SAFFL: No", 1, 1)]


def test_the_plans_categories_keep_their_order_and_an_empty_one_says_so():
    adsl = frame(ADSL)
    adsl["ARM"] = adsl["ARM"].cat.set_categories(["Drug", "Other", "Control"], ordered=True)
    table = results(GI | {"subgroups": "ARM", "overall": False}, adsl=adsl, adtol=ADTOL)
    assert list(table["subgroup"].unique()) == [
        "ARM: Drug",
        "ARM: Other",
        "ARM: Control",
        "ARM: Unknown",
    ]
    assert "No subject" in one(table, "not estimated", subgroup="ARM: Other")["note"]


def test_horizons_follow_the_parameter():
    assert counts(run(parameter="GI", horizons=[12]), "parameter") == [("GI12", 0, 1)]


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"population": "AAGE > 90"}, "No subject is in the population"),
        ({"groups": "EMPTY"}, "No test was recorded."),
        ({"subgroups": "EMPTY", "overall": False}, "No test was recorded."),
        ({"subgroups": {"where": "AAGE > 90"}, "overall": False}, "No subject is in this subgroup"),
        ({"parameter": "GI57"}, "No subject here has a value for GI57"),
        ({"where": "ADAY > 5", "groups": "ADAY"}, "No subject here has a value"),
    ],
)
def test_what_cannot_be_estimated_says_why(changes, why):
    table = run(lacking={"EMPTY": "No test was recorded."}, **changes)
    assert list(table["statistic"]) == ["not estimated"]
    assert why in table["note"][0]


def test_a_failed_calculation_does_not_stop_the_run(monkeypatch):
    monkeypatch.setattr(Proportion, "estimate", lambda self, part: 1 / 0)
    assert "ZeroDivisionError" in one(run(), "not estimated")["note"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"kind": "proportions"}, "Did you mean 'proportion'"),
        ({"grups": "ARM"}, "Did you mean 'groups'"),
        ({"groups": "ARMM"}, "Did you mean 'ARM'"),
        ({"dataset": "adtoll"}, "Did you mean 'adtol'"),
        ({"outcome": "AAGE"}, "Write a condition"),
        ({"subgroups": [{}]}, "a subgroup needs"),
        ({"overall": False}, "give `subgroups`"),
    ],
)
def test_a_fault_in_the_plan_names_the_analysis(changes, message):
    with pytest.raises(PlanError, match=rf"analyses\.it: .*{message}"):
        run(**changes)


def test_analyses_come_in_the_order_of_their_sections():
    sections = {"a": "8.10", "b": "", "c": "8.9.1", "d": "8.9"}
    plan = datasets({name: GI | {"section": each} for name, each in sections.items()}).plan
    assert list(check(plan)) == ["d", "c", "a", "b"]


def test_neither_the_executor_nor_the_order_of_records_changes_the_results():
    entries = {"it": GI | {"groups": "ARM", "subgroups": ["SEX", "EMPTY"]}}
    alone = analyse(datasets(entries, adsl=ADSL, adtol=ADTOL)).table
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        spread = analyse(datasets(entries, adsl=ADSL, adtol=frame(ADTOL)[::-1]), pool).table
    pd.testing.assert_frame_equal(alone, spread, check_exact=True)
