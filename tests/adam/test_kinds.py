"""A user's plan defines its own values, endpoints and populations."""

import re

import pytest

from giemsa.errors import DataError, PlanError
from tests.conftest import ROOT
from tests.patients import derived, on_demand, rules, values

LB = """
    USUBJID, LBTESTCD, LBDY, LBORRES, LBORRESU
    A,       HGB,      1,    12,      g/dL
    A,       HGB,      3,    7,       g/dL
    A,       HGB,      3,    9,       g/dL
    A,       HGB,      5,    7,       g/dL
    A,       HGB,      11,   10,      g/dL
    B,       HGB,      1,    11,      g/dL
    B,       HGB,      41,   7,       g/dL
    C,       ALT,      1,    20,      U/L
"""
HGB = {"kind": "value", "label": "x", "from": "adlb", "parameter": "HGB"}


def own(parameters, plan="core", **domains):
    return on_demand(plan, {"datasets.adown": {"parameters": parameters}}, **domains)["adown"]


def test_values():
    entries = {
        "LOW": ({"take": "lowest"}, [7, 7, None]),
        "LOWDAY": ({"take": "lowest", "by": "AVAL", "value": "ADAY"}, [2, 40, None]),
        "NEAR": (
            {"take": "nearest", "to": 3, "days": [1, 5], "value": "ADAY * 100 + AVAL"},
            [207, None, None],
        ),
        "LAST": ({"take": "last", "days": [None, "AAGE"]}, [9, 11, None]),
        "COUNT": ({"take": "count", "where": "AVAL < 10"}, [3, 1, 0]),
        "DAYS": ({"take": "days", "where": "AVAL < 10"}, [2, 1, 0]),
        "MEAN": ({"take": "mean", "otherwise": -1}, [9, 9, -1]),
        "AREA": ({"take": "area", "days": [0, 10]}, [20 + 15 + 51, None, None]),
    }
    rows = own(
        {code: HGB | entry for code, (entry, _) in entries.items()},
        DM="USUBJID, AGE, AGEU\nA, 3, YEARS\nB, 3, YEARS\nC, 3, YEARS",
        LB=LB,
    )
    for code, (_, expected) in entries.items():
        assert values(rows[rows["PARAMCD"] == code], "AVAL") == expected, code


def test_a_value_for_each_row_of_another_table():
    entry = {
        "per": "HO",
        "carry": ["HOSEQ"],
        "take": "lowest",
        "days": ["anchor.ADAY", "anchor.ADAY + 2"],
    }
    rows = own({"HB": HGB | entry}, LB=LB, HO="USUBJID, HOSTDY\nA, 1\nA, 10\nB, 20")
    assert values(rows, "USUBJID", "HOSEQ", "AVAL", "SRCSEQ") == [
        ("A", 1, 7, 2),
        ("A", 2, 10, 5),
        ("B", 1, None, None),
    ]


def test_time_to_event():
    entry = {
        "kind": "time-to-event",
        "label": "x",
        "events": [{"from": "adlb", "parameter": "HGB", "where": "AVAL < 8"}],
        "censors": [{"from": "adlb", "parameter": "HGB", "take": "last"}],
    }
    rows = own({"ALL": entry, "LATE": entry | {"start": 5, "horizon": 28}}, LB=LB)
    assert values(rows, "USUBJID", "AVAL", "CNSR", "SRCSEQ") == [
        ("A", 2, 0, 2), ("A", 5, 1, 5),
        ("B", 40, 0, 2), ("B", 23, 1, None),
        ("C", None, None, None), ("C", None, None, None),
    ]  # fmt: skip


def test_no_day_is_subtracted_twice():
    prophylaxis = {"from": "adex", "start": "ADAY", "end": "ADAY + 28"}
    rows = own(
        {"REC": {"kind": "rate", "label": "x", "horizon": 180, "minus": [prophylaxis]}},
        "vivax",
        MB="MBTESTCD, MBDY, MBORRES\nPVIVAX, 1, POSITIVE\nPVIVAX, 61, NEGATIVE",
        IN="INTRT, INSTDY\nCQ, 1\nCQ, 3",
    )
    # Smears cover days 0-15 and 45-60, and prophylaxis takes days 0-30.
    assert values(rows, "PDAYS") == [15]


def test_categories_groups_and_populations():
    datasets = derived(
        "core",
        {
            "datasets.adsl.variables.OLD": {
                "kind": "category",
                "label": "x",
                "cases": {"OLD": "AAGE > 60"},
                "otherwise": "YOUNG",
            },
            "datasets.adsl.variables.OLDEST": {
                "kind": "group",
                "label": "x",
                "value": "AAGE",
                "take": "highest",
            },
            "populations.MYFL": {
                "label": "x",
                "within": "ITTFL",
                "criteria": [
                    {"where": "AAGE < 15", "level": "study", "reason": "No children"},
                    {"where": "OLD == 'young'", "reason": "Not known to be young"},
                ],
            },
        },
        DM={
            "STUDYID": list("SSST"),
            "USUBJID": list("ABCA"),
            "AGE": [4, 70, None, 30],
            "AGEU": "YEARS",
        },
    )
    assert values(datasets["adsl"], "OLD", "OLDEST", "MYFL", "MYRS") == [
        ("YOUNG", 70, "Y", None),
        ("OLD", 70, "N", "Not known to be young"),
        (None, 70, "N", "Not known to be young"),
        ("YOUNG", 30, "N", "No children"),
    ]


def test_the_site_table_is_joined_and_checked():
    dm = "USUBJID, SITEID\nA, 1\nB, 2\nC, 3"
    sites = [
        {"STUDYID": "S", "SITEID": 1, "RELAPSE": "high"},
        {"STUDYID": "S", "SITEID": 2, "RELAPSE": "often"},
    ]
    datasets = derived(settings={"tables.sites.rows": sites}, DM=dm)
    assert values(datasets["adsl"], "RELAPSE") == ["HIGH", None, None]
    assert {"TABLE-ROW-MISSING", "TABLE-VALUE"} <= set(rules(datasets.findings))
    with pytest.raises(DataError, match="two rows for S, 1"):
        derived(settings={"tables.sites.rows": sites[:1] * 2}, DM=dm)


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"kind": "valeu"}, "Did you mean 'value'"),
        ({"kind": "formula", "formula": "AAEG + 1"}, "Did you mean 'AAGE'"),
        ({"kind": "formula", "formula": "X + 1"}, "X needs X"),
        ({"kind": "formula", "formula": "AGEGR1 == '<6'"}, "no category '<6'"),
        ({"kind": "value", "from": "adbl"}, "Did you mean"),
        ({"kind": "value", "from": "adlb", "take": "nearest"}, "go together"),
        ({"kind": "category", "of": "AAGE", "cuts": [5], "labels": ["a"]}, "one more label"),
        ({"kind": "recurrence", "horizon": 42}, "Extend `vivax`"),
    ],
)
def test_a_fault_names_its_entry_and_cause(entry, message):
    with pytest.raises(PlanError, match=f"datasets.adsl.variables.X.*{message}"):
        derived("core", {"datasets.adsl.variables.X": entry | {"label": "x"}}, LB=LB)


def test_the_plan_in_the_manual_runs(tmp_path):
    text = re.search(r"```yaml\n(.*?)```", (ROOT / "docs" / "plans.md").read_text(), re.S)[1]
    (tmp_path / "mine.yaml").write_text(text)
    datasets = on_demand(tmp_path / "mine.yaml", LB=LB)
    assert values(datasets["adtte"].query("PARAMCD == 'TTHB8'"), "AVAL") == [2, 28, None]


def test_a_parameter_is_traced_once_however_its_dataset_is_spelt():
    again = {"kind": "value", "label": "x", "from": "ADOWN", "parameter": "MEAN"}
    settings = {"datasets.adown": {"parameters": {"MEAN": HGB | {"take": "mean"}, "AGAIN": again}}}
    sources = derived("core", settings, LB=LB)["adsrc"].query("VARIABLE == 'MEAN'")
    assert values(sources, "USUBJID") == ["A"] * 5 + ["B"] * 2
