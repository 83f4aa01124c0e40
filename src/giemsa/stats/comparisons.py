"""Two groups compared, from a table with one row for each patient.

Its columns are `treated` (1 or 0), `outcome`, `time` (1 for a risk or a mean) and `site`.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from giemsa.stats import intervals
from giemsa.stats.fit import Wald, wald
from giemsa.stats.intervals import Estimate
from giemsa.stats.models import linear, negative_binomial, poisson

# A robust error is read from the spread of each group's patients, so it needs some.
FEW_PATIENTS = 5
NOT_ROBUST = "The cases or patients are too few or too alike for a robust error"
AS_POISSON = "The counts are not overdispersed, so the model is Poisson's."
NOT_MIXED = "The random effect could not be estimated, so it was left out."


class Compared(NamedTuple):
    """`effect` and `variance` are what a meta-analysis pools: for a ratio, on the log scale."""

    estimate: Estimate = Estimate()
    p: float = np.nan
    effect: float = np.nan
    variance: float = np.nan
    note: str = ""


class _Totals(NamedTuple):
    events: float
    time: float


def _totals(table: pd.DataFrame) -> tuple[_Totals, _Totals]:
    arms = table["treated"].to_numpy(int)
    events, time = (np.bincount(arms, table[name], 2).tolist() for name in ("outcome", "time"))
    return _Totals(events[1], time[1]), _Totals(events[0], time[0])


def _sparse(table: pd.DataFrame) -> bool:
    return bool(np.bincount(table["treated"].to_numpy(int), minlength=2).min() < FEW_PATIENTS)


def difference(table: pd.DataFrame, risks: bool) -> Compared:
    """The Mantel-Haenszel difference, which is a regression on group and site weighted by time.

    Its error is robust to each patient. Risks at one site take Newcombe's interval instead.
    """
    arms, several = _totals(table), table["site"].nunique() > 1
    value, variance = _robust_difference(table)
    bare = any(arm.events in (0, arm.time * risks) for arm in arms)
    if risks and not several:
        return _crude_difference(*arms, risks, padding=0.5 * bare)
    if not (bare or _sparse(table)) and variance > 1e-12 * arms[0].events / arms[0].time ** 2:
        found = wald(value, variance**0.5)
        return Compared(Estimate(value, found.lower, found.upper), found.p, value, variance)
    crude = _crude_difference(*arms, risks, padding=0.5 * bare)
    note = (
        f"{NOT_ROBUST}, so this joins the groups' {'score' if risks else 'exact'} intervals"
        f"{', without control for site' * several}."
    )
    return crude._replace(variance=max(variance, crude.variance), note=note)


def _crude_difference(one: _Totals, other: _Totals, risks: bool, padding: float) -> Compared:
    """`padding` is the cases added to each group, for the variance alone."""
    from statsmodels.stats.proportion import confint_proportions_2indep

    if risks:
        bounds = confint_proportions_2indep(*one, *other, method="newcomb", compare="diff")
        found = Estimate(one.events / one.time - other.events / other.time, *bounds)
    else:
        found = _joined(intervals.rate(*one), intervals.rate(*other))
    padded = [(arm.events + padding, arm.time + 2 * padding * risks) for arm in (one, other)]
    variance = sum(events * (1 - risks * events / time) / time**2 for events, time in padded)
    return Compared(found, _exact_p(one, other, risks), found.value, variance)


def _robust_difference(table: pd.DataFrame) -> tuple[float, float]:
    site = pd.factorize(table["site"])[0]
    treated, outcome, time = (
        table[name].to_numpy(float) for name in ("treated", "outcome", "time")
    )
    share, rate = (
        (np.bincount(site, each) / np.bincount(site, time))[site]
        for each in (treated * time, outcome)
    )
    contrast, df = treated - share, len(site) - site.max() - 2
    weight = time @ contrast**2
    value = contrast @ outcome / weight
    residual = outcome - time * (rate + value * contrast)
    variance = np.sum((contrast * residual) ** 2) / weight**2 * len(site) / df if df > 0 else 0.0
    return float(value), float(variance)


def _joined(one: Estimate, other: Estimate) -> Estimate:
    """An interval for a difference from the two groups' own intervals (Zou and Donner)."""
    value = one.value - other.value
    below = np.hypot(one.value - one.lower, other.upper - other.value)
    above = np.hypot(one.upper - one.value, other.value - other.lower)
    return Estimate(value, float(value - below), float(value + above))


def ratio(table: pd.DataFrame, risks: bool, model: str = "poisson") -> Compared:
    """Regression on group and site: `poisson` with errors robust to each patient,
    `negative_binomial`, or `negative_binomial_mixed` with a random effect for each patient.

    Where that has no estimate, the bounds are exact given the total number of cases.
    """
    one, other = _totals(table)
    if not one.events + other.events:
        return Compared(note="There are no cases in either group.")
    if not _sparse(table):
        found, note = _regressed(table.assign(patient=range(len(table))), model)
        if found.se > 1e-6:
            bounds = np.exp([found.estimate, found.lower, found.upper]).tolist()
            return Compared(Estimate(*bounds), found.p, found.estimate, found.se**2, note)
    shares = intervals.proportion(one.events, one.events + other.events)
    bounds = [s / (1 - s) * other.time / one.time if s < 1 else np.nan for s in shares]
    (x1, t1), (x0, t0) = ((arm.events + 0.5, arm.time + risks) for arm in (one, other))
    cause = NOT_ROBUST
    if not (one.events and other.events):
        cause = f"There are no cases in the {'reference' if one.events else 'first'} group"
    control = ", without control for site" * (table["site"].nunique() > 1)
    return Compared(
        Estimate(*bounds),
        _exact_p(one, other, risks),
        float(np.log(x1 / t1 / (x0 / t0))),
        1 / x1 + 1 / x0 - risks * (1 / t1 + 1 / t0),
        f"{cause}, so the bounds are exact{control}.",
    )


def _regressed(table: pd.DataFrame, model: str) -> tuple[Wald, str]:
    formula, treated = "outcome ~ treated + factor(site)", {"treated": 1}
    if model == "poisson":
        fit = poisson(table, formula, "time", cluster="patient")
        found = fit.contrast(treated)
        if found.why or not fit.solution:
            return Wald(), ""
        # The clusters are patients, whose fewness has its own rule here.
        place = fit.sample.design.names.index("treated")
        return wald(found.estimate, max(fit.solution.covariance[place, place], 0.0) ** 0.5), ""
    fit = negative_binomial(table, formula, "time")
    found = fit.contrast(treated)
    if found.why or not fit.variances["alpha"]:
        return found, AS_POISSON
    if model == "negative_binomial":
        return found, ""
    mixed = negative_binomial(table, f"{formula} + (1 | patient)", "time").contrast(treated)
    return (found, NOT_MIXED) if mixed.why else (mixed, "")


def _exact_p(one: _Totals, other: _Totals, risks: bool) -> float:
    from scipy.stats import binomtest, fisher_exact

    if risks:
        return float(fisher_exact([[a.events, a.time - a.events] for a in (one, other)]).pvalue)
    total, share = int(one.events + other.events), one.time / (one.time + other.time)
    return float(binomtest(int(one.events), total, share).pvalue) if total else np.nan


def means(table: pd.DataFrame, geometric: bool) -> Compared:
    """Student's t-test, or at several sites a linear regression on group and site."""
    if geometric and (table["outcome"] <= 0).any():
        return Compared(note="A value is zero or less, so there is no geometric mean.")
    outcome = "log(outcome)" if geometric else "outcome"
    found = linear(table, f"{outcome} ~ treated + factor(site)").contrast({"treated": 1})
    bounds = np.array([found.estimate, found.lower, found.upper])
    estimate = Estimate(*(np.exp(bounds) if geometric else bounds).tolist())
    return Compared(estimate, found.p, found.estimate, found.se**2, found.why)
