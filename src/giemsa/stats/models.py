"""The five regressions, each in one call."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from giemsa.errors import PlanError
from giemsa.stats.fit import Fit
from giemsa.stats.formula import parse
from giemsa.stats.fractional import with_powers
from giemsa.stats.sample import Model, draw
from giemsa.stats.syntax import Node

Columns = str | Sequence[str] | None


def cox(
    data: pd.DataFrame,
    formula: str,
    time: str,
    event: str,
    frailty: Columns = None,
    strata: Columns = None,
    ties: str = "efron",
    *,
    entry: str | None = None,
    cluster: Columns = None,
) -> Fit:
    """Log hazard ratios. A row is at risk after `entry` and up to `time`; `event` is 1 or 0.

    `frailty` names the groups that share a gamma frailty, and `cluster` those for robust errors.
    """
    terms = parse(formula)
    if terms.outcome:
        raise PlanError(f"`{formula}` should hold only terms. Give the outcome as time and event.")
    if not time:
        raise PlanError("A Cox model needs the name of its time column.")
    model = Model(
        "cox",
        replace(terms, outcome=Node("name", event)),
        time=time,
        entry=entry,
        strata=_names(strata),
        frailty=_names(frailty),
        cluster=_names(cluster),
        ties=ties,
    )
    return fit(data, model)


def linear(data: pd.DataFrame, formula: str, *, cluster: Columns = None) -> Fit:
    """Least squares, or REML where the formula has random effects such as `(1 + day | id)`."""
    return fit(data, Model("linear", parse(formula), cluster=_names(cluster)))


def logistic(data: pd.DataFrame, formula: str, *, cluster: Columns = None) -> Fit:
    """Log odds ratios. One random effect takes 7-point quadrature; more take Laplace's method."""
    return fit(data, Model("logistic", parse(formula), cluster=_names(cluster)))


def poisson(
    data: pd.DataFrame, formula: str, exposure: str | None = None, *, cluster: Columns = None
) -> Fit:
    """Log rate ratios. `exposure` names the time at risk. Random effects are as in `logistic`."""
    return fit(data, Model("poisson", parse(formula), exposure=exposure, cluster=_names(cluster)))


def negative_binomial(
    data: pd.DataFrame, formula: str, exposure: str | None = None, cluster: Columns = None
) -> Fit:
    """Log rate ratios of overdispersed counts, with errors robust to `cluster` if it is given."""
    model = Model("negative_binomial", parse(formula), exposure=exposure, cluster=_names(cluster))
    return fit(data, model)


def fit(data: pd.DataFrame, model: Model) -> Fit:
    return Fit(with_powers(draw(data, model)))


def _names(columns: Columns) -> tuple[str, ...]:
    return (columns,) if isinstance(columns, str) else tuple(columns or ())
