"""The five regressions, each in one call."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from giemsa.errors import PlanError
from giemsa.stats.fit import Fit
from giemsa.stats.formula import parse
from giemsa.stats.fractional import with_powers
from giemsa.stats.frame import Frame, read_columns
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
    """Fit a Cox proportional-hazards model, with a shared gamma frailty if one is named.

    Parameters
    ----------
    data
        The rows to fit. A row that lacks a value which the model needs is left out, and
        counted.
    formula
        The terms in R's notation, with no outcome, such as `"dose + age"`.
    time
        The column that holds the time of the event or of censoring.
    event
        The column that says whether the event happened: 1 or 0, true or false, or Y or N.
    frailty
        The column, or columns, of the groups that share a frailty, such as the site.
    strata
        The column, or columns, of the groups that each have their own baseline hazard.
    ties
        `efron` or `breslow`.
    entry
        The column for delayed entry. A row is at risk after `entry` and up to `time`.
    cluster
        The column, or columns, of the groups for cluster-robust errors.

    Returns
    -------
    Fit
        Its estimates are log hazard ratios.

    Examples
    --------
    >>> patients = pd.DataFrame(
    ...     {"days": [7, 14, 21, 28], "recurred": [1, 1, 1, 0], "dose": [0, 1, 0, 1]}
    ... )
    >>> fit = cox(patients, "dose", time="days", event="recurred")
    >>> fit.table["estimate"].round(2).to_dict()
    {'dose': -0.94}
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
    """Fit a linear model by least squares, or by REML if it has random effects.

    Parameters
    ----------
    data
        The rows to fit. A row that lacks a value which the model needs is left out, and
        counted.
    formula
        The model in R's notation, such as `"hb ~ day * dose + (1 + day | id)"`.
    cluster
        The column, or columns, of the groups for cluster-robust errors.

    Returns
    -------
    Fit
        Its estimates are differences in the mean.

    Examples
    --------
    >>> data = pd.DataFrame({"hb": [11, 12, 13, 9, 10, 11], "dose": [0, 0, 0, 1, 1, 1]})
    >>> linear(data, "hb ~ dose").table["estimate"].round(2).to_dict()
    {'(Intercept)': 12.0, 'dose': -2.0}
    """
    return fit(data, Model("linear", parse(formula), cluster=_names(cluster)))


def logistic(data: pd.DataFrame, formula: str, *, cluster: Columns = None) -> Fit:
    """Fit a logistic model, with or without random effects.

    One random effect is integrated by adaptive quadrature, and so is one inside another, such
    as patients within sites. Other structures use Laplace's method.

    Parameters
    ----------
    data
        The rows to fit. A row that lacks a value which the model needs is left out, and
        counted.
    formula
        The model in R's notation, such as `"vomited ~ dose + (1 | site)"`. The outcome is 1
        or 0, true or false, or Y or N.
    cluster
        The column, or columns, of the groups for cluster-robust errors.

    Returns
    -------
    Fit
        Its estimates are log odds ratios.

    Examples
    --------
    The odds are 1 to 2 without the drug and 2 to 1 with it, so their ratio is 4.

    >>> data = pd.DataFrame({"vomited": [1, 0, 0, 1, 1, 0], "dose": [0, 0, 0, 1, 1, 1]})
    >>> fit = logistic(data, "vomited ~ dose")
    >>> round(fit.contrast({"dose": 1}).estimate, 3)  # log(4)
    1.386
    """
    return fit(data, Model("logistic", parse(formula), cluster=_names(cluster)))


def poisson(
    data: pd.DataFrame, formula: str, exposure: str | None = None, *, cluster: Columns = None
) -> Fit:
    """Fit a Poisson model of counts. Random effects are handled as in `logistic`.

    Parameters
    ----------
    data
        The rows to fit. A row that lacks a value which the model needs is left out, and
        counted.
    formula
        The model in R's notation, such as `"episodes ~ dose + (1 | site)"`.
    exposure
        The column that holds the time at risk.
    cluster
        The column, or columns, of the groups for cluster-robust errors.

    Returns
    -------
    Fit
        Its estimates are log rate ratios.

    Examples
    --------
    >>> data = pd.DataFrame({"episodes": [3, 5, 1, 3], "years": 2, "dose": [0, 0, 1, 1]})
    >>> fit = poisson(data, "episodes ~ dose", exposure="years")
    >>> round(fit.contrast({"dose": 1}).estimate, 3)  # log(4 / 8)
    -0.693
    """
    return fit(data, Model("poisson", parse(formula), exposure=exposure, cluster=_names(cluster)))


def negative_binomial(
    data: pd.DataFrame, formula: str, exposure: str | None = None, cluster: Columns = None
) -> Fit:
    """Fit a negative binomial model of overdispersed counts.

    Parameters
    ----------
    data
        The rows to fit. A row that lacks a value which the model needs is left out, and
        counted.
    formula
        The model in R's notation, such as `"episodes ~ dose"`. It may have one random
        effect, such as `(1 | child)`.
    exposure
        The column that holds the time at risk.
    cluster
        The column, or columns, of the groups for cluster-robust errors.

    Returns
    -------
    Fit
        Its estimates are log rate ratios, and `variances["alpha"]` is the overdispersion.

    Examples
    --------
    >>> data = pd.DataFrame({"episodes": [0, 1, 11, 0, 0, 6], "dose": [0, 0, 0, 1, 1, 1]})
    >>> fit = negative_binomial(data, "episodes ~ dose")
    >>> round(fit.contrast({"dose": 1}).estimate, 3)  # log(6 / 12)
    -0.693
    """
    model = Model("negative_binomial", parse(formula), exposure=exposure, cluster=_names(cluster))
    return fit(data, model)


def fit(data: pd.DataFrame, model: Model) -> Fit:
    return fit_frame(read_columns(data, model.columns), model)


def fit_frame(frame: Frame, model: Model) -> Fit:
    return Fit(with_powers(draw(frame, model)))


def _names(columns: Columns) -> tuple[str, ...]:
    return (columns,) if isinstance(columns, str) else tuple(columns or ())
