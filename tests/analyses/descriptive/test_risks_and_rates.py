import math

import pandas as pd
import pytest
from pytest import approx

from giemsa.analyses import analyse
from giemsa.errors import PlanError
from tests.analyses.by_hand import datasets, one, results

ADSL = {"ARM": ["X"] * 6}
ADTTE = """
USUBJID, PARAMCD, AVAL, CNSR, START
1,       REC90,   10,   0,    0
2,       REC90,   20,   1,    0
3,       REC90,   30,   0,    15
4,       REC90,   50,   0,    0
5,       REC90,   60,   1,    0
1,       REC42,   10,   0,    0
"""
ADRATE = """
USUBJID, AVAL, PDAYS
1,       0,    365
2,       0,    365
3,       3,    300
3,       1,    65
4,       2,    365
5,       1,
"""


def risks(**entry):
    entry = {"kind": "kaplan-meier", "parameter": "REC", "horizons": [42, 90], **entry}
    return results(entry, adsl=ADSL, adtte=ADTTE)


def test_the_risk_is_the_product_worked_on_paper():
    table = risks()
    found = one(table, "risk", at=42)
    assert found["value"] == approx(1 - 4 / 5 * 2 / 3)
    # R: survfit(Surv(t, e) ~ 1, conf.type = "log-log")
    assert list(found[["lower", "upper"]]) == approx([0.1369288, 0.9316679])
    assert (found["events"], found["n"], one(table, "at risk", at=42)["value"]) == (2, 5, 2)
    assert one(table, "median")["value"] == 50
    assert one(table, "missing")["value"] == 1


def test_no_risk_past_the_end_of_follow_up():
    found = one(risks(), "risk", at=90)
    assert math.isnan(found["value"])
    assert "Follow-up ended" in found["note"]


def test_a_late_entrant_is_not_at_risk_before_entry():
    assert one(risks(entry="START"), "risk", at=42)["value"] == approx(1 - 3 / 4 * 2 / 3)


def test_several_times_for_one_subject_are_refused():
    with pytest.raises(PlanError, match="several times"):
        risks(parameter=None, horizons=None)


def rates(**entry):
    return results({"kind": "rate", **entry}, adsl=ADSL, adrate=ADRATE)


def test_a_subjects_periods_are_one_cluster():
    table = rates()
    # Residuals of -1.5, -1.5, 2.5 and 0.5 episodes about a rate of 6 in 4 years.
    spread = math.exp(1.959964 * math.sqrt(11 * 4 / 3) / 6)
    found = one(table, "rate")[["value", "lower", "upper", "events", "n"]]
    assert list(found) == approx([1.5, 1.5 / spread, 1.5 * spread, 6, 4])
    assert one(table, "person-days")["value"] == 1460
    assert one(table, "missing")["value"] == 2


def test_an_exact_rate_per_thousand_years():
    # R: poisson.test(6, 0.004)
    found = one(rates(repeated=False, per=1000), "rate")[["value", "lower", "upper"]]
    assert list(found) == approx([1500, 550.4736, 3264.8685])


@pytest.mark.parametrize(
    "entry",
    [
        {"kind": "rate", "episodes": "N", "days": "DATE"},
        {"kind": "rate", "episodes": "DATE", "days": "N"},
        {"kind": "kaplan-meier", "event": "N > 1", "time": "DATE"},
        {"kind": "kaplan-meier", "event": "N > 1", "time": "N", "entry": "DATE"},
    ],
)
def test_a_date_is_not_taken_for_a_number(entry):
    given = datasets({"it": {"dataset": "adsl", **entry}}, adsl={"N": [1, 2, 3]})
    given["adsl"]["DATE"] = pd.to_datetime(["2020-01-01", "2020-02-01", None]).as_unit("s")
    table = analyse(given).table
    assert list(table["statistic"]) == ["not estimated"]
    assert "`DATE` is a date" in table["note"].iloc[0]


def test_a_weight_that_is_no_probability_gives_no_curve_in_any_group():
    entry = {"kind": "kaplan-meier", "dataset": "adsl", "time": "N", "event": "N > 0"}
    adsl = {"N": [1, 2, 3], "ARM": ["A", "A", "B"]}
    table = results(entry | {"weight": "N / 2", "groups": "ARM"}, adsl=adsl)
    assert list(table["statistic"]) == ["not estimated"]
    assert "probability" in table["note"].iloc[0]
