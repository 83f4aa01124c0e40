"""Events, listings, plots and the user's own tables."""

import pandas as pd
import pytest

from giemsa.analyses import analyse
from giemsa.errors import PlanError
from tests.analyses.by_hand import datasets, frame, one, results

ADSL = """
STUDYID, ARM, AAGE
A,       X,   4
A,       X,   30
A,       X,   9
A,       Y,   40
B,       X,   5
"""
ADAE = """
STUDYID, USUBJID, AEBODSYS, AEDECOD, AETERM, TRTEMFL, ASTDAY
A,       1,       Skin,     Rash,    rash,   Y,       10
A,       1,       Skin,     Rash,    spots,  Y,       9
A,       1,       Gut,      Nausea,  sick,   Y,       2
A,       2,       Skin,     Itch,    itch,   Y,       1
A,       2,       ,         ,        odd,    Y,       1
A,       3,       Gut,      Nausea,  sick,   ,        -3
"""


def events(**entry):
    entry = {"kind": "events", "where": "TRTEMFL", "groups": "ARM", **entry}
    return results(entry, adsl=ADSL, adae=ADAE)


def test_a_subject_counts_once_in_each_row_of_everyone_in_the_group():
    table = events()
    rows = table.query("statistic == 'proportion' and group == 'X'")
    assert rows[["term", "level", "events", "n"]].to_numpy().tolist() == [
        ["Any event", "", 2, 3],
        ["Skin", "", 2, 3],
        ["Skin", "Itch", 1, 3],
        ["Skin", "Rash", 1, 3],
        ["Gut", "", 1, 3],
        ["Gut", "Nausea", 1, 3],
        ["Not coded", "", 1, 3],
        ["Not coded", "odd", 1, 3],
    ]
    assert one(table, "records", group="X", level="Rash")["value"] == 2
    assert list(one(table, "proportion", group="Y", level="Rash")[["events", "n"]]) == [0, 1]


def test_a_study_that_recorded_no_events_is_left_out_aloud():
    assert one(events(), "left out")["note"].endswith("ADAE: B.")
    assert one(events(studies="all"), "proportion", group="X", term="Any event")["n"] == 4


@pytest.mark.parametrize(
    "entry",
    [
        {"where": "TRTEMFL and AAGE < 15"},
        {"population": "AAGE < 15"},
        {"overall": False, "subgroups": {"where": "(ASTDAY > 0 and AAGE < 15)"}},
    ],
)
def test_a_condition_on_the_subject_narrows_the_denominator_wherever_it_is_written(entry):
    found = one(events(**entry), "proportion", term="Any event")
    assert (found["events"], found["n"]) == (1, 2)


def test_no_event_in_the_window_is_zero_of_everyone():
    found = one(events(where="ASTDAY > 99"), "proportion", group="X")
    assert (found["events"], found["n"]) == (0, 3)


def test_groups_of_events_have_no_denominator():
    with pytest.raises(PlanError, match="must divide the subjects"):
        events(groups="AEDECOD")


def outputs(entry, **given):
    return analyse(datasets({"it": entry}, adsl=ADSL, **given)).outcomes[0].blocks[0]


def test_a_listing_is_sorted_whatever_the_order_of_the_records():
    entry = {"kind": "listing", "dataset": "adae", "variables": [{"Day": "ASTDAY"}, "TRTEMFL"]}
    block = outputs(entry, adae=frame(ADAE).sample(frac=1, random_state=1))
    assert block.rows[0].value == 6
    cells = block.listings[0].cells
    assert list(cells["Day"]) == [2, 9, 10, 1, 1, -3]
    assert list(cells["TRTEMFL"]) == ["Yes"] * 5 + ["No"]


def test_a_histogram_holds_every_value_with_its_left_edge():
    block = outputs({"kind": "plot", "x": "AAGE / 100", "width": 0.1})
    assert block.rows[0].value == 5
    assert list(block.marks[0].at) == [0, 0.1, 0.2, 0.3, 0.4, 0.5]
    assert list(block.marks[0].value) == [3, 0, 0, 1, 1, 0]


def test_a_users_table_is_shown_or_asked_for():
    entry, bias = {"kind": "table", "table": "bias"}, pd.DataFrame({"RISK": ["Low", "High"]})
    assert outputs(entry, tables={"bias": bias}).listings[0].cells.equals(bias)
    assert "_bias.csv" in outputs(entry, tables={"bias": bias[:0]}).rows[0].note
    with pytest.raises(PlanError, match="Declare it"):
        outputs(entry)


def test_a_distinct_listing_counts_the_subjects_of_each_row():
    adsl = "STUDYID, ARM\nB, X\nA, Y\nA, X\nA,\nA, X"
    entry = {"kind": "listing", "title": "Arms", "variables": ["ARM"], "distinct": True}
    block = analyse(datasets({"it": entry}, adsl=adsl)).outcomes[0].blocks[0]
    assert (block.rows[0].value, block.rows[0].n) == (4, 5)
    cells = block.listings[0].cells
    assert list(cells) == ["Study", "ARM", "Subjects"]
    assert list(cells["Study"]) == ["A", "A", "A", "B"]
    assert list(cells["Subjects"]) == [2, 1, 1, 1]
