import pandas as pd
import pytest

from tests.analyses.by_hand import one, results
from tests.stats.reference import from_r

ENTRY = {
    "kind": "meta-analysis",
    "outcome": "EVENT",
    "groups": "ARM",
    "published": {"where": "FUDAYS >= 180"},
}


def pooled(adsl, *rows):
    table = pd.DataFrame(rows, columns=["STUDYID", "ARM", "FUDAYS", "EVENTS", "N"]).astype("str")
    tables = {"published": table.astype("category")} if rows else {}
    return results(ENTRY, adsl=adsl.assign(STUDYID=adsl["SITE"], ARM="LOW"), tables=tables)


def test_individual_and_published_counts_match_r(adsl):
    table = pooled(
        adsl,
        ("X1", "low", 180, 0, 25),
        ("X2", "LOW", 365, 31, 40),
        ("X3", "LOW", 42, 1, 99),
        ("S001", "LOW", 180, 5, 50),
        ("X1", "HIGH", 180, 3, 20),
    )
    row = one(table, "proportion", level="Pooled", group="LOW")
    found = [*row[["value", "lower", "upper"]], one(table, "I2")["value"]]
    assert found == pytest.approx(list(from_r("tied", "freeman-tukey")["estimate"]))
    assert row["n"] == 765 and "individual data: S001" in row["note"]
    assert one(table, "proportion", level="Pooled", group="HIGH")["value"] == 0.15


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([], "no table _published"),
        ([("X", "LOW", 180, 9, 5)], "row 2"),
        ([("X", "LOW", 180, "a", 5)], "row 2"),
        ([("X", "LOW", "long", 1, 5)], "FUDAYS"),
    ],
)
def test_a_table_that_is_absent_or_wrong_is_reported(adsl, rows, words):
    row = one(pooled(adsl, *rows), "proportion", level="Pooled")
    assert row["n"] == 700 and words in row["note"]


@pytest.mark.parametrize("event", [0, 1])
def test_none_or_all(adsl, event):
    row = one(pooled(adsl.assign(EVENT=event)), "proportion", level="Pooled")
    assert row["value"] == pytest.approx(event, abs=1e-3)
    assert 0 <= row["lower"] < row["upper"] <= 1
