import pytest

from giemsa.errors import PlanError
from tests.analyses.by_hand import one, results

ADSL = """
STUDYID, ARM, ITTFL, ITTRS,          PPFL, PPRS,           ENDED
A,       ,    N,     Not randomised, N,    Not randomised,
A,       X,   Y,     ,               Y,    ,               Completed
A,       X,   Y,     ,               N,    Missed a dose,
A,       Y,   Y,     ,               Y,    ,
B,       X,   Y,     ,               N,    Short follow-up,
B,       Y,   Y,     ,               N,    Short follow-up,
"""
CRITERIA = [
    {"where": "true", "reason": "Short follow-up", "level": "study"},
    {"where": "true", "reason": "Pregnant"},
    {"where": "true", "reason": "Missed a dose"},
]
POPULATIONS = {
    "ITTFL": {"label": "Randomised", "criteria": [{"where": "true", "reason": "Not randomised"}]},
    "PPFL": {"label": "Per protocol", "within": "ITTFL", "criteria": CRITERIA},
}
CONSORT = {"kind": "flow", "population": "PPFL", "allocated": "ITTFL", "groups": "ARM"}


def flow(**changes):
    return results(CONSORT | changes, adsl=ADSL, populations=POPULATIONS)


def steps(table, group):
    rows = table[(table["group"] == group) & (table["statistic"] != "studies")]
    return list(
        zip(rows["level"].where(rows["level"] != "", rows["term"]), rows["value"], strict=True)
    )


def test_everyone_is_accounted_for_in_the_order_of_the_criteria():
    assert steps(flow(), "All") == [
        ("Subjects in the export", 6),
        ("Not randomised", 1),
        ("Randomised", 5),
        ("Short follow-up", 2),
        ("Pregnant", 0),
        ("Missed a dose", 1),
        ("Per protocol", 2),
    ]


def test_a_study_is_lost_with_its_last_subject():
    rows = flow().query("statistic == 'studies'")
    assert list(rows["value"]) == [2, 2, 1, 1]
    assert one(rows, "studies", level="Short follow-up")["value"] == 1


def test_arms_part_after_allocation():
    table = flow(variables="ENDED")
    assert list(table["group"].unique()) == ["All", "X", "Y"]
    assert [count for _, count in steps(table, "X")] == [3, 1, 0, 1, 1, 1]
    assert steps(table, "Y")[-1] == ("Unknown", 1)


def test_a_misspelt_population_is_named():
    with pytest.raises(PlanError, match="Did you mean 'PPFL'"):
        flow(population="PPPFL")
