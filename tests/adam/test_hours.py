"""Windows and summaries by hour, in a plan that knows nothing of parasites."""

import pytest

import giemsa
from giemsa.errors import PlanError
from tests.analyses.by_hand import one, results
from tests.patients import derived, values


def temperature(**more):
    return {"kind": "value", "label": "T", "from": "advs", "parameter": "TEMP"} | more


@pytest.fixture(scope="module")
def made():
    variables = {
        "HIGHEST": temperature(hours=[6, 24], take="highest"),
        "NEAREST": temperature(hours=[0, 48], take="nearest", to=20),
        "NUMBER": temperature(hours=[None, 24], take="count"),
    }
    windows = [[0, -3, 3], [6, 3, 9], [24, 21, 27]]
    by_hour = {
        "kind": "over-time",
        "title": "T",
        "dataset": "advs",
        "hour": "AHOUR",
        "windows": windows,
    }
    return derived(
        "core",
        {"datasets.adsl.variables." + n: v for n, v in variables.items()} | {"analyses.t": by_hour},
        DM="USUBJID,RFSTDTC\nclock,2020-03-01T22:00\nhours,2020-03-01\nuntimed,2020-03-01",
        VS="""USUBJID,VSTESTCD,VSORRES,VSORRESU,VSDTC,VSHR
        clock,TEMP,40,C,2020-03-01T22:00,
        clock,TEMP,39,C,2020-03-02T04:00,
        clock,TEMP,38,C,2020-03-02T22:00,
        clock,TEMP,39.5,C,2020-03-02T22:30,
        hours,TEMP,38,C,,3
        hours,TEMP,37,C,,22
        hours,TEMP,36,C,2020-03-08,
        untimed,TEMP,39,C,2020-03-02T04:00,""",
    )


def test_a_window_of_hours(made):
    assert values(made["advs"], "AHOUR") == [0, 6, 24, 24.5, 3, 22, None, None]
    found = values(made["adsl"], "HIGHEST", "NEAREST", "NUMBER")
    assert found == [(39, 38, 3), (37, 37, 2), (None, None, None)]
    assert values(made.findings.query("rule == 'RECORD-UNPLACED'"), "USUBJID") == ["untimed"]


def test_a_summary_by_hour(made):
    table = giemsa.analyse(made).query("analysis == 't'")
    means = [one(table, "mean", at=hour)[["term", "value", "n"]].tolist() for hour in (0, 6, 24)]
    assert means == [
        ["Hour 0 (-3 to 3)", 40, 1],
        ["Hour 6 (3 to 9)", 38.5, 2],
        ["Hour 24 (21 to 27)", 37.5, 2],
    ]


def test_a_summary_is_by_day_or_by_hour():
    entry = {"kind": "over-time", "dataset": "adsl", "windows": [0], "day": "X", "hour": "X"}
    with pytest.raises(PlanError, match="not both"):
        results(entry, adsl={"X": [0]})
