"""Where a model cannot be estimated, it says so."""

import numpy as np
import pandas as pd
import pytest

from giemsa.errors import DataError, PlanError
from giemsa.stats import cox, linear, logistic, negative_binomial, optimise, poisson
from tests.stats.simulated import pool, simulate

FAMILIES = {
    "cox": lambda data, terms: cox(data, terms, "time", "event"),
    "frailty": lambda data, terms: cox(data, terms, "time", "event", frailty="site"),
    "logistic": lambda data, terms: logistic(data, f"upset ~ {terms}"),
    "logistic mixed": lambda data, terms: logistic(data, f"upset ~ {terms} + (1 | site)"),
    "nested": lambda data, terms: logistic(data, f"upset ~ {terms} + (1 | site/reader)"),
    "poisson": lambda data, terms: poisson(data, f"episodes ~ {terms} + (1 | site)", "pyo"),
    "negative binomial": lambda data, terms: negative_binomial(data, f"episodes ~ {terms}", "pyo"),
    "linear": lambda data, terms: linear(data, f"fall ~ {terms} + (1 | site)"),
}
every_family = pytest.mark.parametrize("fit", FAMILIES.values(), ids=FAMILIES)
with_events = pytest.mark.parametrize("fit", list(FAMILIES.values())[:-1], ids=list(FAMILIES)[:-1])


@pytest.fixture
def patients():
    return pool("tied")[0]


def spared(data, who):
    return data.assign(**{name: data[name].mask(who, 0) for name in ("event", "upset", "episodes")})


def says(fit, words):
    return any(words in note for note in fit.notes)


@with_events
def test_a_group_without_events_costs_only_its_own_term(fit, patients):
    found = fit(spared(patients, patients["arm"] == "long"), "dose + arm")
    rest = fit(patients[patients["arm"] != "long"], "dose + arm")
    assert found.table.loc["armlong"].isna().all()
    assert says(found, "Separation") and says(found, "armlong") and not found.converged
    np.testing.assert_allclose(found.table.drop("armlong"), rest.table, atol=1e-4)


@with_events
def test_a_reference_without_events_leaves_the_other_contrasts(fit, patients):
    found = fit(spared(patients, patients["arm"] == "control"), "dose + arm")
    rest = fit(patients[patients["arm"] != "control"], "dose + arm")
    assert found.table.loc[["armlong", "armshort"]].isna().all(axis=None)
    between = found.contrast({"armshort": 1, "armlong": -1})
    assert between[:5] == pytest.approx(tuple(rest.table.loc["armshort"]), abs=1e-4)


def test_a_number_that_predicts_the_outcome_exactly(patients):
    data = patients.assign(upset=patients["dose"] > 4, time=patients["dose"], event=1)
    for found in (
        FAMILIES[name](data, "dose") for name in ("logistic mixed", "logistic", "frailty")
    ):
        assert found.table.isna().all(axis=None) and says(found, "Separation")


@with_events
def test_no_events(fit, patients):
    found = fit(spared(patients, patients["id"] >= 0), "dose")
    assert found.table.loc["dose"].isna().all() and says(found, "no events")
    assert (found.converged, found.n) == (False, 700)


@every_family
def test_a_collinear_term_is_left_out(fit, patients):
    found = fit(patients.assign(twice=2 * patients["dose"] + 1), "dose + twice + age")
    assert found.table.loc["twice"].isna().all() and says(found, "collinear")
    np.testing.assert_allclose(found.table.drop("twice"), fit(patients, "dose + age").table, 1e-4)
    assert "collinear" in found.contrast({"dose": 1}).why


def test_a_term_that_the_strata_fix_is_left_out(patients):
    found = cox(patients, "dose + sex", "time", "event", strata="sex")
    assert found.table["estimate"].isna().to_dict() == {"dose": False, "sexM": True}


@every_family
def test_a_covariate_that_is_constant_or_absent_is_left_out(fit, patients):
    found = fit(patients.assign(region=None, sex="F"), "dose * region + sex")
    assert says(found, "No one has a value of region") and says(found, "sex is the same")
    np.testing.assert_allclose(found.table.dropna(), fit(patients, "dose").table, 1e-4)


@every_family
def test_lost_rows_are_counted(fit, patients):
    data = patients.assign(age=patients["age"].mask(patients["id"] < 5))
    found = fit(data.assign(dose=(data["dose"] + 1).mask(data["id"] < 8, 0)), "log(dose) + age")
    assert (found.n, found.lost) == (692, 8)
    assert says(found, "5 with missing age, 3 with log(dose) undefined")


@pytest.mark.parametrize("family", ["frailty", "logistic mixed", "poisson", "linear"])
def test_a_variance_at_zero(family, patients):
    twins = pd.concat([patients.assign(site="A"), patients.assign(site="B")])
    found = FAMILIES[family](twins, "dose")
    assert found.converged and says(found, "at zero")
    assert next(iter(found.variances.values())) == 0


@pytest.mark.parametrize("family", ["frailty", "logistic mixed", "poisson", "linear"])
def test_one_site(family, patients):
    found = FAMILIES[family](patients.assign(site="A"), "dose")
    assert found.converged and says(found, "There is one site")


def test_counts_that_are_not_overdispersed(patients):
    found = negative_binomial(patients, "upset ~ dose")
    assert found.variances == {"alpha": 0} and says(found, "Poisson")
    np.testing.assert_allclose(found.table, poisson(patients, "upset ~ dose").table)


def test_a_robust_error_of_zero_is_not_given(patients):
    found = negative_binomial(patients, "episodes ~ sex", cluster="sex")
    assert found.table["se"].isna().all() and says(found, "too few to give a robust error")


def test_an_outcome_that_never_varies_within_patients():
    visits = pool("small")[1]
    found = logistic(visits.assign(anaemic=visits["id"] % 2), "anaemic ~ logday + (1 | id)")
    assert not found.converged and found.table.isna().all(axis=None) and found.notes


@with_events
def test_a_fit_that_does_not_converge(fit, patients, monkeypatch):
    monkeypatch.setattr(optimise, "MAX_STEPS", 1)
    found = fit(patients, "dose")
    assert not found.converged and found.table.isna().all(axis=None)
    assert says(found, "did not converge")


@pytest.mark.filterwarnings("error")
@every_family
@pytest.mark.parametrize("size", [0, 1, 2, 3, 5, 8, 12, 20, 35])
def test_tiny_samples_never_crash_and_explain_every_gap(fit, size):
    for seed in range(3):
        found = fit(simulate(size, 3, 1.0, 7, seed)[0], "dose * sex + arm")
        assert found.n + found.lost == size
        assert not np.isinf(found.table).any(axis=None)
        assert found.notes or found.table.notna().all(axis=None)
        assert not (found.table["estimate"].abs() > 20).any() or fit is FAMILIES["linear"]


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda p: logistic(p, "episodes ~ dose"), DataError, "must be 0 or 1"),
        (lambda p: poisson(p, "fall ~ dose"), DataError, "a whole count"),
        (lambda p: linear(p, "fall ~ doze"), DataError, "Did you mean 'dose'"),
        (lambda p: linear(p, "fall ~ log(arm)"), DataError, "holds text"),
        (lambda p: linear(p, "dose"), PlanError, "needs an outcome"),
        (lambda p: cox(p, "dose", "time", "event", ties="exact"), PlanError, "breslow, efron"),
        (lambda p: cox(p, "dose + (1 | site)", "time", "event"), PlanError, "frailty"),
        (lambda p: negative_binomial(p, "episodes ~ (dose | site)"), PlanError, "one random"),
    ],
)
def test_misuse_is_a_clear_error(call, error, words, patients):
    with pytest.raises(error, match=words):
        call(patients)


@pytest.mark.parametrize("family", ["cox", "frailty", "logistic", "logistic mixed", "poisson"])
@pytest.mark.parametrize("value", [1e6, 1e9])
def test_one_extreme_value_is_not_separation(family, value, patients):
    """At such a dose the model predicts no event, rightly, so the row tells it nothing."""
    first = patients["id"] == 0
    data = spared(patients, first).assign(dose=patients["dose"].mask(first, value))
    found = FAMILIES[family](data, "dose + sex")
    assert found.converged and says(found, "extreme value of dose")
    np.testing.assert_allclose(
        found.table, FAMILIES[family](data[1:], "dose + sex").table, atol=1e-3
    )


def test_an_extreme_value_in_the_first_to_fail(patients):
    data = patients.copy()
    data.loc[0, ["age", "time", "event"]] = 1e6, 0.5, 1
    found, rest = (FAMILIES["cox"](rows, "dose + age") for rows in (data, data[1:]))
    np.testing.assert_allclose(found.table, rest.table, atol=1e-5)


def test_an_extreme_value_does_not_hide_separation(patients):
    data = spared(patients, (patients["id"] == 0) | (patients["arm"] == "long"))
    found = logistic(
        data.assign(dose=data["dose"].mask(data["id"] == 0, 1e7)), "upset ~ dose + arm"
    )
    assert found.table.index[found.table["se"].isna()].tolist() == ["armlong"]
