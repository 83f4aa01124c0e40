"""Summaries, proportions and values over time. Intervals are R's t.test and binom.test."""

import pytest
from pytest import approx

from giemsa.errors import PlanError
from tests.analyses.by_hand import one, results

ESTIMATE = ["value", "lower", "upper"]
ADSL = """
HB, COUNT, SEX, START, EMPTY
1,  10,    F,   0,
2,  100,   F,   1,
4,  1000,  M,   1,
9,  ,      ,    0,
"""


def summary(**entry):
    return results({"kind": "summary", **entry}, adsl=ADSL, lacking={"EMPTY": "There is no LB."})


def test_numbers():
    table = summary(variables="HB")
    assert list(one(table, "mean")[ESTIMATE]) == approx([4, -1.663205, 9.663205])
    found = table.set_index("statistic")["value"]
    names = ["sd", "minimum", "q1", "median", "q3", "maximum"]
    assert list(found[names]) == approx([3.559026, 1, 1.75, 3, 5.25, 9])


def test_a_geometric_mean_which_says_when_it_leaves_out_zeros():
    table = summary(variables="COUNT", geometric=["COUNT", "START"])
    found = one(table, "geometric mean", term="COUNT")
    assert list(found[[*ESTIMATE, "n"]]) == approx([100, 0.3279913, 30488.62, 3], rel=1e-5)
    assert one(table, "reference range", term="COUNT")["upper"] == approx(10 ** (2 + 1.959964))
    found = one(table, "geometric mean", term="START")
    assert (found["value"], found["n"]) == (1, 2)
    assert "2 others are left out" in found["note"]


def test_categories_are_of_those_with_a_value():
    table = summary(variables=["SEX", {"Anaemic": "HB < 3"}, "START", "EMPTY"])
    assert list(one(table, "proportion", level="F")[["events", "n"]]) == [2, 3]
    assert one(table, "missing", term="SEX")["value"] == 1
    assert list(one(table, "proportion", term="Anaemic")[["events", "n"]]) == [2, 4]
    assert one(table, "mean", term="START")["value"] == 0.5
    assert "There is no LB." in one(table, "not estimated", term="EMPTY")["note"]


DOSES = """
USUBJID, ADAY, VOMFL
1,       0,    Y
1,       1,    N
1,       2,    Y
2,       0,    N
3,       0,
"""


@pytest.mark.parametrize(
    ("entry", "events", "n"),
    [({}, 1, 2), ({"count": "records"}, 2, 4), ({"absent": "no"}, 1, 4)],
)
def test_what_a_proportion_counts(entry, events, n):
    entry = {"kind": "proportion", "dataset": "adex", "outcome": "VOMFL", **entry}
    found = one(results(entry, adsl=ADSL, adex=DOSES), "proportion")
    assert (found["events"], found["n"]) == (events, n)


def test_having_no_record_is_no_but_a_value_that_no_record_gives_is_not():
    entry = {"kind": "proportion", "dataset": "adex", "absent": "no"}
    table = results(entry | {"outcome": ["true", "VOMFL", "EMPTY > 0"]}, adsl=ADSL, adex=DOSES)
    assert list(one(table, "proportion", term="true")[["events", "n"]]) == [3, 4]
    assert "unknown" in one(table, "proportion", term="VOMFL")["note"]
    assert one(table, "not estimated")["term"] == "EMPTY > 0"


def test_a_proportion_has_an_exact_interval():
    found = one(results({"kind": "proportion", "outcome": "HB > 5"}, adsl=ADSL), "proportion")
    assert list(found[ESTIMATE]) == approx([0.25, 0.006309463, 0.805879550])


ADLB = """
USUBJID, ADAY, AVAL
1,       0,    12
1,       6,    10
1,       8,    8
2,       7,    11
2,       7,    9
2,       5,    6
3,       10,   1
3,       7,
"""


def over_time(**entry):
    entry = {"kind": "over-time", "dataset": "adlb", "windows": [0, [7, 5, 9], 28], **entry}
    return results(entry, adsl=ADSL, adlb=ADLB)


@pytest.mark.parametrize(("pick", "mean"), [("nearest", 9.5), ("lowest", 7), ("highest", 10.5)])
def test_each_subject_gives_one_value_to_a_window(pick, mean):
    found = one(over_time(pick=pick), "mean", at=7)
    assert (found["value"], found["n"]) == (mean, 2)


def test_each_group_has_its_own_values_over_time():
    table = over_time(groups="START", total=True)
    means = [one(table, "mean", at=7, group=name) for name in ("START: 0", "START: 1", "All")]
    assert [(row["value"], row["n"]) for row in means] == [(10, 1), (9, 1), (9.5, 2)]


def test_an_empty_window_says_so():
    assert one(over_time(), "empty window", at=28)["note"]


def test_attendance_is_of_everyone():
    assert list(one(over_time(statistic="attendance"), "attendance", at=7)[["events", "n"]]) == [
        2,
        4,
    ]


def test_a_condition_over_time():
    table = over_time(statistic="proportion", value="AVAL < 10")
    assert one(table, "proportion", at=7)["value"] == 0.5


def test_windows_may_not_overlap():
    with pytest.raises(PlanError, match="must begin after"):
        over_time(windows=[[3, 2, 5], [7, 5, 9]])


def test_a_total_is_given_when_asked_for():
    entry, adsl = {"kind": "summary", "variables": "N"}, {"N": [2, 0, None, 5]}
    assert one(results(entry | {"show": "sum"}, adsl=adsl), "sum")["value"] == 7
    assert "sum" not in set(results(entry, adsl=adsl)["statistic"])
