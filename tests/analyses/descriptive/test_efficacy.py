"""Competing and weighted events, the log-rank test and flags. Figures are from R's survival 3.5."""

import numpy as np
import pandas as pd
import pytest

from giemsa.analyses import analyse
from giemsa.errors import PlanError
from giemsa.report.flags import flagged
from giemsa.report.supplement import articles
from giemsa.stats.survival import aalen_johansen, kaplan_meier
from tests.analyses.by_hand import datasets, one, results

ADSL = pd.DataFrame(
    {
        "DAY": [3, 7, 7, 7, 14, 14, 21, 21, 21, 28, 28, 28, 28, 28],
        "CAUSE": [1, 1, 2, 0, 2, 1, 1, 2, 0, 1, 2, 0, 0, 0],
        "ARM": list("ABABAACBCACBCB"),
        "SITE": [1, 2] * 7,
    }
)
ENTRY = {"kind": "kaplan-meier", "dataset": "adsl", "time": "DAY", "event": "CAUSE == 1", "at": 28}


def test_cumulative_incidence_with_tied_times():
    found = aalen_johansen(ADSL["DAY"], ADSL["CAUSE"] == 1, ADSL["CAUSE"] == 2).at([7, 14, 28])
    assert found.risk == pytest.approx([0.14285714, 0.22142857, 0.39428571])
    assert found.se == pytest.approx([0.093521953, 0.113222091, 0.139518539])


def test_with_no_rival_or_with_certain_events_it_is_kaplan_meier():
    day, event = ADSL["DAY"], ADSL["CAUSE"] == 1
    plain = kaplan_meier(day, event)[0].steps
    np.testing.assert_allclose(aalen_johansen(day, event, np.zeros(14)).steps, plain)
    np.testing.assert_allclose(kaplan_meier(day, event, weight=np.ones(14))[0].steps, plain)


def test_an_event_counts_by_its_weight_and_one_without_is_left_out():
    adsl = {"DAY": [7, 7, 9, 14, 28], "CAUSE": [1, 1, 1, 1, 0], "P": [0.2, 0.6, None, 0, None]}
    found = one(results(ENTRY | {"weight": "P"}, adsl=adsl), "risk")
    assert (found["value"], found["events"], found["n"]) == pytest.approx((0.8 / 4, 0.8, 4))
    assert "1 subject was left out" in found["note"]


def test_weights_that_do_not_add_up_exactly_lose_no_patient_from_the_interval():
    adsl = {"DAY": [7, 14, 14, 21, 21, 21], "CAUSE": [1, 1, 1, 1, 1, 0]}
    adsl["P"] = [0.6, 0.3, 0.3, 0.7, 0.6, None]
    found = one(results(ENTRY | {"weight": "P", "at": 7}, adsl=adsl), "risk")
    spread = np.exp(1.959964 * np.sqrt(0.6 / (6 * 5.4)) / -np.log(0.9))
    expected = 1 - 0.9 ** np.array([1, 1 / spread, spread])
    assert list(found[["value", "lower", "upper"]]) == pytest.approx(expected)


def test_efficacy_is_one_minus_the_risk():
    risk = one(results(ENTRY, adsl=ADSL), "risk")
    efficacy = one(results(ENTRY | {"show": "efficacy"}, adsl=ADSL), "efficacy")
    expected = 1 - risk[["value", "upper", "lower"]]
    assert list(efficacy[["value", "lower", "upper"]]) == pytest.approx(list(expected))


@pytest.mark.parametrize(
    ("strata", "expected"), [(None, (3.17402573, 0.20453568)), ("SITE", (2.77752065, 0.24938427))]
)
def test_log_rank(strata, expected):
    entry = ENTRY | {"groups": "ARM", "test": "log-rank", "strata": strata}
    found = one(results(entry, adsl=ADSL), "log-rank")
    assert (found["value"], found["p"]) == pytest.approx(expected)


def test_log_rank_says_why_one_group_has_no_test():
    assert "two groups" in one(results(ENTRY | {"test": "log-rank"}, adsl=ADSL), "log-rank")["note"]


SHARES = {"ARM": [*"A" * 10, *"B" * 11, "C"], "Y": [1, *[0] * 9, 1, *[0] * 10, None]}
FLAG = {"statistic": "proportion", "at_least": 10, "percent": True, "says": "Too many"}
PROPORTION = {"kind": "proportion", "outcome": "Y", "groups": "ARM"}


def test_exactly_the_threshold_is_flagged_and_no_estimate_is_not_a_pass():
    made = analyse(datasets({"it": PROPORTION | {"flag": FLAG}}, adsl=SHARES))
    flags = made.table.query("statistic == 'flag'")["value"]
    assert list(flags) == pytest.approx([1, 0, np.nan], nan_ok=True)
    (shown,) = flagged(articles(made.outcomes, {}))
    assert shown.summary == "Too many: 1 of 2 results. 1 result could not be estimated."
    assert shown.table.cells.to_numpy().tolist() == [["A", "10.0 (0.3 to 44.5)", 10]]


def test_a_flag_on_a_misspelt_statistic_is_refused():
    with pytest.raises(PlanError, match="Did you mean 'proportion'"):
        results(PROPORTION | {"flag": FLAG | {"statistic": "proportoin"}}, adsl=SHARES)
