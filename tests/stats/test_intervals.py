"""Expected values are R's: binom.test, poisson.test and t.test."""

import numpy as np
import pytest

from giemsa.stats import intervals
from giemsa.stats.survival import kaplan_meier
from tests.stats.reference import from_r
from tests.stats.simulated import pool


def test_exact_intervals():
    assert intervals.proportion(3, 20) == pytest.approx((0.15, 0.03207094, 0.37892683))
    assert intervals.proportion(0, 10) == pytest.approx((0, 0, 1 - 0.025**0.1))
    assert intervals.rate(10, 2) == pytest.approx((5, 2.397694, 9.195178))
    assert np.isnan([*intervals.proportion(0, 0), *intervals.rate(0, 0)]).all()


def test_means():
    assert intervals.mean([1, 2, 3, None, 4, 5]) == pytest.approx((3, 1.036757, 4.963243))
    logs = np.log(intervals.geometric_mean(np.exp([1, 2, 3, 4, 5])))
    assert logs == pytest.approx((3, 1.036757, 4.963243))
    assert np.isnan(intervals.geometric_mean([0, 1])).all()


def test_a_robust_rate_by_hand():
    # Residuals are -1, -1, -1 and 3, so the log error is sqrt(12 * 4/3) / 4 = 1.
    found = intervals.robust_rate([0, 0, 0, 4], [1, 1, 1, 1])
    assert found == pytest.approx((1, np.exp(-1.959964), np.exp(1.959964)))


def test_kaplan_meier_with_delayed_entry_matches_r():
    patients = pool("tied")[0]
    (curve,) = kaplan_meier(patients["time"], patients["event"], patients["entry"])
    for term, expected in from_r("tied", "kaplan-meier")["estimate"].items():
        day, column = term.split()
        assert getattr(curve.at(float(day)), column) == pytest.approx([expected])
    assert np.isnan(curve.at(181).risk).all()


def test_curves_made_together_are_those_of_lifelines_made_one_by_one():
    from lifelines import KaplanMeierFitter

    random = np.random.default_rng(3)
    time, event = random.integers(1, 30, 200), random.random(200) < 0.4
    event &= time < 25
    entry = time - random.integers(10, 40, 200)
    groups = [np.arange(120), np.flatnonzero(~event), np.arange(0), np.arange(60, 200)]
    curves = kaplan_meier(time, event, entry, groups=groups)
    assert [curve.n for curve in curves] == [len(rows) for rows in groups]
    assert not len(curves[1].steps.time)
    for rows, curve in ((groups[0], curves[0]), (groups[3], curves[3])):
        fit = KaplanMeierFitter().fit(time[rows], event[rows], entry=entry[rows])
        steps = curve.steps
        assert steps.risk == pytest.approx(fit.cumulative_density_.loc[steps.time].iloc[:, 0])
        bounds = fit.confidence_interval_cumulative_density_.loc[steps.time].to_numpy()
        assert np.column_stack([steps.lower, steps.upper]) == pytest.approx(bounds)
