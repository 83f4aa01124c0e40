"""How habits are asked for, and what they write."""

import re

import numpy as np
import pandas as pd
import pytest

from giemsa.errors import GiemsaError
from giemsa.simulate import simulate
from giemsa.simulate.habits import HABITS
from giemsa.simulate.records import Records, Study
from tests.conftest import ROOT

PRIMAQUINE = {"TRT": "Primaquine", "DECOD": "PRIMAQUINE", "DOSU": "mg", "DOSFRQ": "QD"}


def written(habit):
    """Two patients are due 15 mg on days 0 to 3. The second misses day 2."""

    def course(kind, subject, day):
        day = np.array(day)
        amount = {"DOSE": np.full(len(day), 15.0)}
        return Records(kind, np.array(subject), day, PRIMAQUINE | amount, day)

    study = Study(
        "S",
        pd.DataFrame({"last_day": [28, 28]}),
        [course("dose", [0, 0, 0, 0, 1, 1, 1], [0, 1, 2, 3, 0, 1, 3])],
        planned=[course("planned dose", [0] * 4 + [1] * 4, [0, 1, 2, 3] * 2)],
        study_drug="PRIMAQUINE",
    )
    rows = []
    for each in HABITS[habit].write(study, np.random.default_rng(1)).records:
        if each.kind == "dose":
            ends = each.column("DUR") if each.end is None else each.end
            amounts = each.column("DOSE" if "DOSE" in each.columns else "OCCUR")
            rows += zip(each.subject, each.day, ends, amounts, strict=True)
    return sorted(rows, key=lambda row: row[:2])


BY_DAY = [(1, 0, 0, 15), (1, 1, 1, 15), (1, 3, 3, 15)]


@pytest.mark.parametrize(
    ("habit", "rows"),
    [
        ("spans", [(0, 0, 3, 15), (1, 0, 1, 15), (1, 3, 3, 15)]),
        ("spans-and-missed-doses", [(0, 0, 3, 15), (1, 0, 3, 15), (1, 2, 2, "N")]),
        ("spans-with-duration", [(0, 0, "P4D", 15), (1, 0, 1, 15), (1, 3, 3, 15)]),
        ("course-total", [(0, 0, 3, 60), *BY_DAY]),
        (
            "course-total-repeated",
            [(0, day, day, 60) for day in range(4)] + [(1, day, day, 45) for day in (0, 1, 3)],
        ),
        ("open-ended", [(0, 0, "", 15), (1, 0, "", 15)]),
        ("protocol-and-exceptions", [(1, 2, 2, "N")]),
        ("arm-table-only", []),
    ],
)
def test_doses_are_written_as_on_paper(habit, rows):
    assert written(habit) == rows


def test_habits_change_no_patient_and_studies_take_turns_within_a_topic():
    tidy = simulate(60, 4, studies=3, habits="tidy")
    named = simulate(60, 4, studies=3, habits=["spans", "tablets", "open-ended"])
    assert list(tidy.truth["habits"].values()) == [[], [], []]
    assert list(named.truth["habits"].values()) == [
        ["spans", "tablets"], ["open-ended", "tablets"], ["spans", "tablets"],
    ]  # fmt: skip
    assert len(named.tables["IN"]) < len(tidy.tables["IN"])
    for code in ("DM", "MB", "LB", "VS", "SA", "AE"):
        pd.testing.assert_frame_equal(named.tables[code], tidy.tables[code])


@pytest.mark.parametrize(
    "arguments", [{"habits": "lossless"}, {"design": "radical-cure", "habits": "random"}]
)
def test_some_draws_lose_nothing(arguments):
    drawn = simulate(120, 2, studies=4, **arguments).truth["habits"].values()
    assert len({name for names in drawn for name in names}) > 5
    assert [name for names in drawn for name in names if HABITS[name].loses] == []


@pytest.mark.parametrize(
    ("habits", "message"),
    [
        ("tablet", "Did you mean 'tablets'"),
        ("tidy,spans", "cannot be both 'tidy' and others"),
        (None, "must be a name or a list of names"),
        ("masked,protocol-only", "No study could take up the habit 'masked'"),
    ],
)
def test_a_bad_request_is_explained(habits, message):
    with pytest.raises(GiemsaError, match=message):
        simulate(10, 1, habits=habits)


def test_the_manual_lists_each_habit_with_what_it_loses():
    page = (ROOT / "docs" / "simulation.md").read_text(encoding="utf-8")
    table = page[page.index("| Topic | Habit |") :].split("\n\n")[0]
    listed = re.findall(r"^\|[^|]*\| `([a-z-]+)` \|.*\|([^|]*)\|$", table, re.MULTILINE)
    assert {name: lost.strip() for name, lost in listed} == {
        name: ", ".join(habit.loses) for name, habit in HABITS.items()
    }
