"""Slips that would quietly give a zero, or a figure that means nothing."""

import pytest

import giemsa
from giemsa.adam.kinds.formula import Category
from giemsa.analyses.choosing import chosen_analyses
from giemsa.errors import PlanError
from giemsa.plan import load_plan
from tests.patients import derived, on_demand, values
from tests.plan.test_checking import X, checked, count

LB = """
    LBTESTCD, LBDY, LBORRES, LBORRESU, LBORNRHI
    HGB,      2,    11,      g/dL,     16
    HGBMET,   2,    3,       %,        2
"""


def category(**more):
    return {"kind": "category", "label": "C", "of": "AAGE"} | more


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        (X, count("adlb", days=[14, 1]), "from day 14 back to day 1"),
        ("settings.haemolysis.days", [13, 1], "from day 13 back to day 1"),
        (X, count("adlb", "ADY in [0, 3]"), "ADAY counts from 0"),
        (X, count("adlb", "adtte.REC180.CNSR == 2"), "0 for an event"),
        (X, count("adlb", "RACE == ''"), r"Write `missing\(RACE\)`"),
        (X, count("adlb", "DTHFL == ''"), "Write `not DTHFL`"),
        (X, count("adlb", "AVAL != null"), r"Write `present\(AVAL\)`"),
        ("analyses.cox-vivax.where", "HBBL == null", r"Write `missing\(HBBL\)`"),
        (X, count("adlb", "AVAL == NA"), r"write `missing\(X\)`"),
        (X, count("adae", "AESER == Y"), "put it in quotes, as 'Y'"),
        (X, count("adlb", "AVAL < 5 & SEX == 'F'"), "`and` in place of &"),
        (X, count("adlb", "AVAL^2 > 1"), r"\*\* for a power"),
        (X, count("adlb", "ADT > 2020-01-01"), r"date\('2020-01-01'\)"),
        (X, count("adlb", days="1-14"), "a list in square brackets"),
        (X, count("adlb", take="min"), "'take' is 'min'"),
        (X, category(cuts=[15, 5], labels=["A", "B", "C"]), "must rise"),
        (X, category(cuts=[5, 15], labels=["A", "B"]), "one more label"),
        ("analyses.cox-vivax.population", "ITT", "Did you mean 'ITTFL'"),
        ("fever.thresholds.axillary", 99.5, "Celsius, as 37.5"),
        ("g6pd.deficient_below", 0.3, "per cent, as 30"),
    ],
)
def test_a_slip_is_refused_with_its_remedy(key, value, message):
    with pytest.raises(PlanError, match=message):
        checked({key: value})


@pytest.mark.parametrize("entry", [count("adlb", take="lowest"), count("adlb", "AVAL < 7")])
def test_results_of_different_tests_are_not_taken_together(entry):
    with pytest.raises(PlanError, match=r"several tests \(HGB, HGBMET\)"):
        on_demand("core", {X: entry}, LB=LB)["adsl"]


def test_what_makes_sense_across_tests_is_still_derived():
    entries = {
        "A": count("adlb", "present(AVAL)"),
        "B": count("adlb", "AVAL > ANRHI"),
        "C": count("adlb", "PARAMCD == 'HGB'", take="lowest"),
        "E": count("adlb", "ADY in [0, 1] or RACE == '' or missing(RACE)"),
        "D": count("adlb", take="last", value="ADAY"),
    }
    adsl = on_demand("core", {X + name: each for name, each in entries.items()}, LB=LB)["adsl"]
    assert values(adsl, "XA", "XB", "XC", "XD", "XE") == [(2, 1, 11, 1, 2)]


def test_a_summary_across_tests_gives_no_estimate():
    mean = {"kind": "summary", "title": "Mean", "dataset": "adlb"}
    settings = {"analyses.mixed": mean, "analyses.apart": mean | {"groups": "PARAMCD"}}
    results = giemsa.analyse(derived("core", settings, LB=LB), only="mixed,apart")
    assert values(results.query("analysis == 'apart' and statistic == 'mean'"), "value") == [11, 3]
    mixed = results.query("analysis == 'mixed'")
    assert values(mixed, "statistic") == ["not estimated"]
    assert "several tests" in mixed["note"].iloc[0]


def test_a_list_of_analyses_may_have_commas():
    assert list(chosen_analyses(load_plan("vivax"), "flow, haemolysis")) == ["flow", "haemolysis"]


def test_a_formula_with_its_own_if_is_bracketed_in_a_category():
    entry = Category(**category(of="A if B else null", cuts=[2], labels=["LOW", "HIGH"]))
    assert entry.describe(None) == "LOW if (A if B else null) < 2; else HIGH."


def test_a_number_that_yes_or_no_can_never_be_is_reported_and_the_plan_still_runs():
    def formula(text):
        return {"kind": "formula", "label": "F", "formula": text}

    low = count("adlb", parameter="HGB", take="lowest", value="AVAL < 7")
    told = {
        "LOW == 2": "2",
        "3 != adlow.LOW.AVAL": "3",
        "LOW in [1, 4]": "4",
        "coalesce(COPY, 0) == -1": "-1",
        "LOW > 1": "> 1",
        "5 <= OLD < 9": ">= 5",
    }
    sound = ["LOW == 1", "LOW in [0, 1]", "LOW < 20", "LOW + OLD == 21", "coalesce(LOW, 22) == 22"]
    sound += ["TIMES == 23", "AMONG > 24", "AAGE == 25"]
    variables = {
        "OLD": formula("1 if AAGE > 60 else 0"),
        "COPY": count("adlow", parameter="LOW", take="first"),
        "TIMES": low | {"take": "sum", "otherwise": "0"},
        "AMONG": {"kind": "group", "label": "G", "value": "OLD", "take": "sum"},
        **{f"X{n}": formula(text) for n, text in enumerate([*told, *sound])},
    }
    settings = {f"datasets.adsl.variables.{name}": each for name, each in variables.items()} | {
        "datasets.adlow.parameters.LOW": low,
        "doubts.low": {"about": ["adsl.OLD"], "where": "LOW == 6", "says": "low"},
        "analyses.low": {
            "kind": "summary", "title": "Low", "dataset": "adlow", "parameter": "LOW",
            "where": "AVAL >= 7",
        },
    }  # fmt: skip
    found = derived("core", settings, DM="AGE,AGEU\n30,YEARS", LB=LB).findings
    found = found.query("rule == 'NAME-UNMATCHED'").set_index("value")
    assert sorted(found.index) == sorted([*told.values(), "6", ">= 7"])
    assert found.loc["2", "severity"] == "warning"
    assert "ADLOW.LOW.AVAL (datasets.adsl.variables.X0)" in found.loc["2", "message"]
