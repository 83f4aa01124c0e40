"""The five regressions against R."""

import numpy as np
import pandas as pd
import pytest

from giemsa.stats import cox, linear, logistic, negative_binomial, poisson
from giemsa.stats.mixed import generalised
from tests.stats.reference import answers, from_r
from tests.stats.simulated import pool

SURVIVAL = {"time": "time", "event": "event"}
LATE = SURVIVAL | {"entry": "entry"}
PATIENTS, VISITS = 0, 1
MODELS = {
    "frailty": (cox, PATIENTS, "dose * arm + log(age)", SURVIVAL | {"frailty": "site"}),
    "frailty, late, strata, breslow": (
        cox,
        PATIENTS,
        "dose + age",
        LATE | {"frailty": "site", "strata": "sex", "ties": "breslow"},
    ),
    "cox strata": (cox, PATIENTS, "dose + arm", SURVIVAL | {"strata": "site"}),
    "cox late": (cox, PATIENTS, "dose * sex + arm", LATE),
    "cox robust": (cox, PATIENTS, "dose + arm", LATE | {"strata": "sex", "cluster": "site"}),
    "logistic site": (logistic, PATIENTS, "upset ~ dose * sex + arm + (1 | site)", {}),
    "poisson site": (poisson, PATIENTS, "episodes ~ dose + arm + (1 | site)", {"exposure": "pyo"}),
    "linear site": (linear, PATIENTS, "fall ~ dose * arm + (1 | site)", {}),
    "linear slopes": (linear, VISITS, "hb ~ logday*dose + sex + (1|site) + (1 + logday|id)", {}),
    "logistic patient": (logistic, VISITS, "anaemic ~ logday + sex + (1 | id)", {}),
    "logistic nested": (logistic, VISITS, "anaemic ~ logday + arm + (1 | site/id)", {}),
    "poisson slopes": (poisson, VISITS, "spots ~ logday + (1 + logday | id) + (1 | site)", {}),
    "poisson site slopes": (
        poisson,
        PATIENTS,
        "episodes ~ dose + offset(log(pyo)) + (dose | site)",
        {},
    ),
    "linear two slopes": (linear, VISITS, "hb ~ logday + (logday | site) + (logday || id)", {}),
    "linear crossed": (linear, VISITS, "hb ~ logday + (1 | id) + (1 | reader) + (1 | site)", {}),
    "linear": (linear, PATIENTS, "fall ~ (dose + sex + arm)^2 + I(age^2) + factor(reader)", {}),
    "linear cells": (linear, PATIENTS, "fall ~ 0 + arm/dose + sex", {}),
    "logistic": (logistic, PATIENTS, "upset ~ dose + arm", {}),
    "logistic robust": (logistic, PATIENTS, "upset ~ dose + arm", {"cluster": "site"}),
    "negative binomial": (
        negative_binomial,
        PATIENTS,
        "episodes ~ dose + arm",
        {"exposure": "pyo"},
    ),
    "negative binomial robust": (
        negative_binomial,
        PATIENTS,
        "episodes ~ dose + arm",
        {"exposure": "pyo", "cluster": "site"},
    ),
}
CASES = [
    case
    for case in dict.fromkeys(zip(answers()["pool"], answers()["model"], strict=True))
    if case[1] in MODELS
]


def fitted(name, model, change=lambda data: data):
    function, table, formula, options = MODELS[model]
    return function(change(pool(name)[table]), formula, **options)


def assert_agrees(fit, expected):
    terms, variances = expected.dropna(), expected.loc[expected["se"].isna(), "estimate"]
    assert fit.converged
    assert list(fit.table.index) == list(terms.index)
    assert (abs(fit.table["estimate"] - terms["estimate"]) < 0.002 * terms["se"]).all()
    errors = fit.table["se"]
    if fit.solution.robust and fit.solution.robust.support.count < 10:
        errors = np.sqrt(np.diag(fit.solution.covariance))  # Before the correction for few sites.
    np.testing.assert_allclose(errors, terms["se"], rtol=0.005)
    found = {name: fit.variances[name] for name in variances.index}
    assert found == pytest.approx(variances.to_dict(), rel=0.005, abs=1e-5)


@pytest.fixture
def laplace(monkeypatch):
    """glmer has only Laplace's method for nested effects. test_quadrature.py checks our own."""
    monkeypatch.setattr(generalised, "is_nested", lambda _: False)


@pytest.mark.usefixtures("laplace")
@pytest.mark.parametrize(("name", "model"), CASES)
def test_matches_r(name, model):
    assert_agrees(fitted(name, model), from_r(name, model))


@pytest.mark.usefixtures("laplace")
def test_matches_the_shared_reference(shared):
    p, v, expected = (
        pd.read_csv(shared / "reference" / f"{name}.csv")
        for name in ("patients", "visits", "expected")
    )
    expected["term"] = expected["term"].str.removeprefix("variance ")
    terms = "dose + age + male"
    fits = {
        "cox_frailty_efron": cox(p, terms, **SURVIVAL, frailty="site"),
        "cox_frailty_breslow": cox(p, terms, **SURVIVAL, frailty="site", ties="breslow"),
        "cox_frailty_strata": cox(p, terms, **SURVIVAL, frailty="site", strata="slow"),
        "cox_strata": cox(p, terms, **SURVIVAL, strata="site"),
        "logistic_site": logistic(p, f"upset ~ {terms} + (1 | site)"),
        "poisson_site": poisson(p, f"episodes ~ {terms} + (1 | site)", exposure="pyo"),
        "logistic_nested": logistic(v, "anaemic ~ logday + male + (1 | site) + (1 | id)"),
        "linear_nested": linear(v, "hb ~ logday * dose + male + (1 | site) + (1 + logday | id)"),
        "negbin_cluster": negative_binomial(p, f"episodes ~ {terms}", "pyo", cluster="site"),
    }
    for model, fit in fits.items():
        assert_agrees(fit, expected[expected["model"] == model].set_index("term"))


@pytest.mark.parametrize("name", ["small", "tied", "scattered"])
@pytest.mark.parametrize("model", ["strata", "late"])
def test_proportional_hazards_check_matches_r(name, model):
    found = fitted(name, f"cox {model}").proportional_hazards()["chisq"]
    expected = from_r(name, f"zph {model}")["estimate"]
    assert found.to_dict() == pytest.approx(expected.to_dict(), rel=1e-4, abs=1e-6)


def test_proportional_hazards_check_takes_frailties_as_known():
    found = cox(pool("tied")[0], "dose", **SURVIVAL, frailty="site").proportional_hazards()
    expected = from_r("tied", "zph frailty")["estimate"]
    assert found["chisq"].to_dict() == pytest.approx(expected.to_dict(), rel=1e-3)


@pytest.mark.parametrize("model", MODELS)
def test_row_order_changes_no_digit(model):
    shuffled = fitted("small", model, lambda data: data.sample(frac=1, random_state=1))
    ordered = fitted("small", model)
    assert shuffled.table.equals(ordered.table)
    assert shuffled.variances == ordered.variances


@pytest.mark.parametrize(
    "model", ["frailty", "logistic site", "linear slopes", "poisson site slopes"]
)
def test_units_change_no_test(model):
    rescaled = fitted("tied", model, lambda data: data.assign(dose=data["dose"] * 1e6))
    np.testing.assert_allclose(rescaled.table["p"], fitted("tied", model).table["p"], atol=1e-4)


def test_contrasts_and_tests_match_r():
    patients = pool("tied")[0]
    found = logistic(patients, "upset ~ dose + arm").contrast({"armshort": 1, "armlong": -1})
    assert found[:2] == pytest.approx(tuple(from_r("tied", "against long").loc["armshort"]), 1e-5)
    test = linear(patients, "fall ~ dose * arm").test("arm:dose")
    assert (test.df, test.p) == pytest.approx((2, from_r("tied", "interaction").iloc[0, 0]), 1e-5)


def test_the_data_are_not_changed():
    patients = pool("small")[0].copy()
    fitted("small", "frailty", lambda _: patients)
    assert patients.equals(pool("small")[0])
