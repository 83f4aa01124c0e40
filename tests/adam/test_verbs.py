import pandas as pd
import pytest

from giemsa import adam
from tests.patients import values

RECORDS = pd.DataFrame(
    {"ID": list("aaaab"), "ADAY": [0, 2, 2, 6, 1], "AVAL": [9.0, 0.9, 3.0, None, 5.0]}
)


@pytest.mark.parametrize("seed", range(4))
def test_ties_fall_on_the_same_record_in_any_order(seed):
    shuffled = RECORDS.sample(frac=1, random_state=seed)
    for verb in (adam.first_record, adam.last_record):
        expected = verb(RECORDS.query("ADAY == 2"), ["ID"], ["ADAY"])
        assert verb(shuffled.query("ADAY == 2"), ["ID"], ["ADAY"]).equals(expected)
    assert values(adam.value_in_window(shuffled, ["ID"], (1, 9), "nearest", to=6), "AVAL") == [
        0.9,
        5,
    ]


def test_change_from_baseline():
    changed = adam.change_from_baseline(RECORDS, ["ID"], RECORDS["ADAY"] == 0)
    assert values(changed, "BASE") == [9, 9, 9, 9, None]
    assert changed["PCHG"][1] == pytest.approx(-90)
    assert "BASE" not in RECORDS


def test_an_event_on_the_day_of_censoring_counts():
    events = pd.DataFrame({"ID": ["a", "b"], "ADAY": [5, 6]})
    censors = pd.DataFrame({"ID": ["a", "b", "c"], "ADAY": [5, 5, 5]})
    ended = adam.time_to_event([events], [censors], ["ID"])
    assert values(ended, "ID", "ADAY", "CNSR") == [("a", 5, 0), ("b", 5, 1), ("c", 5, 1)]


def test_days_covered():
    periods = pd.DataFrame({"ID": list("aaab"), "start": [0, 5, 30, 4], "end": [10, 20, 40, 2]})
    gaps = pd.DataFrame({"ID": list("aa"), "start": [15, 18], "end": [32, 35]})
    assert adam.days_covered(periods, "ID").to_dict() == {"a": 30, "b": 0}
    assert adam.days_covered(periods, "ID", gaps).to_dict() == {"a": 20, "b": 0}


def test_categories_round_before_they_compare():
    numbers = pd.Series([12.3 - 7.3, 4.9999, None])
    assert values({"x": adam.categorise(numbers, [5], ["to 5", "over"], "right")}, "x") == [
        "to 5",
        "to 5",
        None,
    ]
    assert values({"x": adam.categorise(numbers, [5], ["under", "5 up"])}, "x") == [
        "5 up",
        "under",
        None,
    ]
