"""Intervals and cautions where a contrast rests on few sites."""

import numpy as np
import pytest

from giemsa.stats import cox, linear, logistic, negative_binomial, poisson
from giemsa.stats.margins import Margins
from tests.stats.simulated import by_site

ROBUST = {
    "counts": lambda data, **by: negative_binomial(data, "episodes ~ dosed", **by),
    "logistic": lambda data, **by: logistic(data, "upset ~ dosed", **by),
    "cox": lambda data, **by: cox(data, "dosed", "time", "event", **by),
    "linear": lambda data, **by: linear(data, "fall ~ dosed", **by),
}
MIXED = {
    "frailty": lambda data: cox(data, "dosed", "time", "event", frailty="site"),
    "logistic": lambda data: logistic(data, "upset ~ dosed + (1 | site)"),
    "linear": lambda data: linear(data, "fall ~ dosed + (1 | site)"),
}
robust = pytest.mark.parametrize("fit", ROBUST.values(), ids=ROBUST)
mixed = pytest.mark.parametrize("fit", MIXED.values(), ids=MIXED)


def cautioned(fit):
    return any("than 10 sites" in note for note in fit.notes)


@robust
def test_a_group_at_one_site_of_twelve_is_covered(fit):
    fits = [fit(by_site(12, 1, 1.0, seed), cluster="site") for seed in range(100)]
    found = [each.contrast({"dosed": 1}) for each in fits]
    assert np.mean([each.lower < 0 < each.upper for each in found]) >= 0.9
    # The truth is sqrt(0.5^2 + noise), under 0.65, so coverage is not bought with width.
    assert np.median([each.se for each in found]) < 0.65
    assert all(map(cautioned, fits))


@robust
@pytest.mark.parametrize("design", [(3, 3, 0.5), (12, 2, 0.5), (30, 8, 1.0)])
def test_on_few_sites_the_robust_error_is_never_the_smaller(fit, design):
    for seed in range(3):
        data = by_site(*design, seed)
        found = fit(data, cluster="site")
        assert found.table.loc["dosed", "se"] >= fit(data).table.loc["dosed", "se"] * (1 - 1e-9)
        assert cautioned(found)


def test_the_bias_reduced_error_is_cr2():
    """From clubSandwich 0.5.8: coef_test(lm(fall ~ dosed), "CR2", cluster = site)."""
    fit = linear(by_site(8, 3, 1.0, 1), "fall ~ dosed", cluster="site")
    variance, df = fit.solution.robust._bias_reduced(np.array([0.0, 1.0]))
    assert (variance**0.5, df) == pytest.approx((0.4441985, 3.745628), rel=1e-6)
    found = fit.contrast({"dosed": 1})
    assert found.upper - found.estimate == pytest.approx(0.4441985 * 2.85243, rel=1e-4)


def test_each_contrast_is_judged_by_its_own_sites():
    data = by_site(40, 1, 1.0, 0)
    data["arm"] = np.where(data["dosed"], "rare", np.where(data.index % 2, "a", "b"))
    fit = poisson(data, "episodes ~ arm", cluster="site")
    assert "Fewer than 10 sites carry the estimate of armrare." in fit.notes
    assert fit.caution(np.array([0, -1, 1])) and not fit.caution(np.array([0, 1, 0]))
    assert fit.contrast({"armb": 1}).se == pytest.approx(fit.solution.covariance[1, 1] ** 0.5)


def test_the_test_of_a_term_agrees_with_its_interval():
    for fit in (
        ROBUST["cox"](by_site(12, 1, 1.0, 0), cluster="site"),
        MIXED["linear"](by_site(4, 2, 1.0, 0)),
    ):
        assert fit.test("dosed").p == pytest.approx(fit.table.loc["dosed", "p"])


@pytest.mark.parametrize(("family", "time"), [("logistic", None), ("cox", 0.5)])
def test_a_prediction_allows_for_the_sites(family, time):
    data = by_site(12, 1, 1.0, 0)
    plain, found = (
        Margins(ROBUST[family](data, **by), ["dosed"]).predict({"dosed": 1}, time).average
        for by in ({}, {"cluster": "site"})
    )
    assert found.estimate == pytest.approx(plain.estimate) and found.se > 1.5 * plain.se
    assert "fewer than 10 sites" in found.why


def test_a_cox_model_may_be_stratified_by_its_clusters():
    data = by_site(5, 5, 0.5, 0)
    plain = ROBUST["cox"](data, strata="site").contrast({"dosed": 1})
    found = ROBUST["cox"](data, strata="site", cluster="site").contrast({"dosed": 1})
    assert plain.se * (1 - 1e-9) <= found.se < 3 * plain.se


@mixed
def test_three_sites_give_a_caution_and_few_false_findings(fit):
    fits = [fit(by_site(3, 1, 1.0, seed)) for seed in range(20)]
    assert all(map(cautioned, fits))
    assert sum(each.table.loc["dosed", "p"] >= 0.05 for each in fits) >= 18


@mixed
def test_the_caution_follows_the_sites_of_the_contrast(fit):
    assert cautioned(fit(by_site(20, 2, 1.0, 0))) and not cautioned(fit(by_site(20, 20, 0.5, 0)))


@mixed
def test_two_sites_cannot_tell_a_dose_from_a_site(fit):
    found = fit(by_site(2, 1, 1.0, 0)).contrast({"dosed": 1})
    assert np.isfinite(found.estimate) and np.isnan(found.p) and "too few" in found.why
