import numpy as np
import pytest

from giemsa.errors import PlanError
from tests.analyses.by_hand import one, results
from tests.stats.reference import from_r

Z = 1.959964
PAIR = {"kind": "comparison", "groups": "ARM", "compare": [["short", "long"]]}
RATES = PAIR | {"outcome": "EPISODES", "days": "PYO * 365"}


def interval(row):
    return pytest.approx([row["value"], row["lower"], row["upper"]], rel=1e-4)


def counted(short, long):
    """Patients from each group's cases and size. Each is followed for a year."""
    cases = [int(at < x) for x, n in (short, long) for at in range(n)]
    return {"ARM": ["short"] * short[1] + ["long"] * long[1], "EPISODES": cases, "PYO": 1}


@pytest.mark.parametrize(
    ("measure", "back"), [("rate difference", np.array), ("rate ratio", np.exp)]
)
def test_rates_overall_by_site_and_pooled_match_r(adsl, measure, back):
    table = results(RATES | {"measure": measure, "site": "SITE", "by_site": True}, adsl=adsl)
    r = from_r("tied", measure).rename({"overall": "Overall", "pooled": "Random-effects mean"})
    for level, (estimate, se) in r.dropna().iterrows():
        expected = back(estimate + se * np.array([0, -Z, Z]))
        assert list(expected) == interval(one(table, measure, level=level))
    found = [*one(table, "I2")[["value", "p"]], one(table, "tau2")["value"]]
    assert found == pytest.approx(list(r.loc[["I2", "p", "tau2"], "estimate"]), 1e-4)


@pytest.mark.parametrize(("slack", "verdict"), [(0.001, 1), (-0.001, 0)])
def test_the_verdict_turns_at_the_margin(adsl, slack, verdict):
    estimate, se = from_r("tied", "rate difference").loc["overall"]
    entry = RATES | {
        "measure": "rate difference",
        "site": "SITE",
        "margin": estimate + Z * se + slack,
    }
    assert one(results(entry, adsl=adsl), "non-inferior")["value"] == verdict


def test_a_small_trial_without_events_does_not_show_non_inferiority():
    table = results(
        RATES | {"measure": "rate difference", "margin": 0.07}, adsl=counted((0, 10), (0, 10))
    )
    assert one(table, "rate difference")["upper"] == pytest.approx(-np.log(0.025) / 10)
    assert one(table, "non-inferior")["value"] == 0


def test_sites_lead_when_they_differ(adsl):
    raised = 9 * ((adsl["ARM"] == "short") & (adsl["SITE"] < "S004"))
    entry = RATES | {
        "measure": "rate difference",
        "site": "SITE",
        "by_site": True,
        "substantial": 0.5,
    }
    table = results(entry, adsl=adsl.assign(EPISODES=adsl["EPISODES"] + raised))
    assert table["level"][0] == "S000"
    assert "differ substantially" in one(table, "rate difference", level="Overall")["note"]


def test_risks_and_means_match_r(adsl):
    def found(measure, outcome="UPSET", **more):
        return one(
            results(PAIR | {"measure": measure, "outcome": outcome} | more, adsl=adsl), measure
        )

    # R's variances differ from the robust ones only by terms in 1/n.
    estimate, se = from_r("tied", "risk difference").loc["overall"]
    row = found("risk difference", site="SITE")
    assert (row["value"], row["upper"] - row["value"]) == (
        pytest.approx(estimate),
        pytest.approx(Z * se, 0.02),
    )
    estimate, se = from_r("tied", "risk ratio").loc["overall"]
    assert np.log(found("risk ratio")["upper"]) == pytest.approx(
        estimate + Z * se, abs=0.002 * Z * se
    )
    expected = from_r("tied", "mean difference")["estimate"]
    assert list(found("mean difference", "FALL")[expected.index]) == pytest.approx(list(expected))
    adsl["DENSITY"] = np.exp(adsl["FALL"])
    assert np.log(found("geometric mean ratio", "DENSITY")["upper"]) == pytest.approx(
        expected["upper"]
    )


@pytest.mark.parametrize(
    ("short", "long", "bounds"),
    [
        ((56, 70), (48, 80), (0.0524, 0.3339)),
        ((5, 56), (0, 29), (-0.0381, 0.1926)),
        ((0, 10), (0, 20), (-0.1611, 0.2775)),
    ],
)
def test_risk_differences_match_newcombes_1998_examples(short, long, bounds):
    entry = PAIR | {"measure": "risk difference", "outcome": "EPISODES"}
    row = one(results(entry, adsl=counted(short, long)), "risk difference")
    assert (row["lower"], row["upper"]) == pytest.approx(bounds, abs=1e-4)


def test_efficacy_with_no_cases_has_an_exact_bound():
    entry = RATES | {"measure": "rate ratio", "efficacy": True}
    row, (upper, p) = (
        one(results(entry, adsl=counted((0, 50), (7, 60))), "efficacy"),
        from_r("tied", "no cases")["estimate"],
    )
    assert list(row[["value", "lower", "upper", "p"]]) == pytest.approx([1, 1 - upper, 1, p])
    row = one(results(entry, adsl=counted((7, 60), (0, 50))), "efficacy")
    assert np.isnan(row["value"]) and row["upper"] == pytest.approx(1 - 1 / upper)
    assert "either group" in one(results(entry, adsl=counted((0, 9), (0, 9))), "efficacy")["note"]


def test_patients_and_groups_that_cannot_be_used_are_reported(adsl):
    adsl = adsl[(adsl["SITE"] != "S000") | (adsl["ARM"] != "long")]
    entry = RATES | {
        "measure": "rate ratio",
        "site": "SITE",
        "compare": [["short", "long"], ["weekly", "long"]],
    }
    table = results(entry, adsl=adsl)
    assert (
        one(table, "patients lost")["value"]
        == ((adsl["SITE"] == "S000") & (adsl["ARM"] == "short")).sum()
    )
    assert "'weekly'" in one(table, "not estimated")["note"]


def test_subjects_with_no_record_can_count_as_no():
    adsl = {"ARM": ["short"] * 4 + ["long"] * 4, "SITE": ["A", "B"] * 4}
    adae = {"USUBJID": [1, 1, 2, 3, 5], "SERIOUS": [1, 0, 1, 0, 1]}
    entry = PAIR | {
        "measure": "risk difference",
        "dataset": "adae",
        "outcome": "SERIOUS",
        "absent": "no",
    }
    for more in ({}, {"site": "SITE"}, {"site": "SITE", "where": "SERIOUS == 1"}):
        row = one(results(entry | more, adsl=adsl, adae=adae), "risk difference")
        assert (row["value"], row["n"]) == (2 / 4 - 1 / 4, 8)


def test_a_setting_that_would_do_nothing_is_refused(adsl):
    with pytest.raises(PlanError, match="needs a ratio"):
        results(RATES | {"measure": "rate difference", "efficacy": True}, adsl=adsl)


@pytest.mark.parametrize("measure", ["rate difference", "rate ratio"])
def test_a_group_of_one_patient_is_not_taken_as_certain(measure):
    row = one(results(RATES | {"measure": measure}, adsl=counted((1, 1), (10, 40))), measure)
    assert row["lower"] < (measure == "rate ratio") < row["value"]
    assert "too few" in row["note"]
