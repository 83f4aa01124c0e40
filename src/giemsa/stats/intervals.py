"""One group's proportion, rate or mean, with its 95% interval."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from giemsa.errors import DataError

LEVEL = 0.95
TAIL = (1 - LEVEL) / 2
Z = 1.959963984540054


class Estimate(NamedTuple):
    """What cannot be estimated is NaN."""

    value: float = np.nan
    lower: float = np.nan
    upper: float = np.nan


def proportion(events: float, total: float) -> Estimate:
    return proportions([events], [total])[0]


def proportions(events: ArrayLike, totals: ArrayLike) -> list[Estimate]:
    """The exact intervals of Clopper and Pearson. Many cost little more than one."""
    from statsmodels.stats.proportion import proportion_confint

    counts, sizes = np.asarray(events, float), np.asarray(totals, float)
    if not (possible := (counts >= 0) & (counts <= sizes)).all():
        at = possible.argmin()
        raise DataError(f"{counts[at]:g} of {sizes[at]:g} is not a proportion. Check the counts.")
    found, some = np.full((3, len(counts)), np.nan), sizes > 0
    if some.any():
        bounds = proportion_confint(counts[some], sizes[some], 1 - LEVEL, method="beta")
        found[:, some] = counts[some] / sizes[some], *bounds
    return [Estimate(*each) for each in found.T.tolist()]


def rate(events: float, exposure: float) -> Estimate:
    """The exact Poisson interval, for events that are independent of one another."""
    from statsmodels.stats.rates import confint_poisson

    if not exposure > 0:
        return Estimate()
    lower, upper = confint_poisson(events, exposure, method="exact-c", alpha=1 - LEVEL)
    return Estimate(float(events / exposure), float(lower) if events else 0.0, float(upper))


def robust_rate(events: ArrayLike, exposure: ArrayLike) -> Estimate:
    """The rate of episodes that cluster in patients, from one count and one time per patient.

    The sandwich error is taken on the log scale. Where it is zero or unknown (no events, one
    patient, or the same rate in all) the interval is the exact Poisson one.
    """
    counts, times = complete(events, exposure)
    total, time = counts.sum(), times.sum()
    if not time > 0:
        return Estimate()
    value, n = total / time, np.count_nonzero((times > 0) | (counts > 0))
    squares = np.sum((counts - value * times) ** 2)
    if n < 2 or squares < 1e-12:
        return rate(total, time)
    spread = np.exp(Z * np.sqrt(squares * n / (n - 1)) / total)
    return Estimate(float(value), float(value / spread), float(value * spread))


def mean(values: ArrayLike) -> Estimate:
    """Student's interval. Missing values are left out."""
    from scipy.special import stdtrit

    known = np.sort(complete(values)[0])
    if len(known) < 2:
        return Estimate(*known.tolist())
    half = stdtrit(len(known) - 1, 1 - TAIL) * known.std(ddof=1) / np.sqrt(len(known))
    centre = known.mean()
    return Estimate(float(centre), float(centre - half), float(centre + half))


def geometric_mean(values: ArrayLike) -> Estimate:
    """Missing if any value is zero or less: the caller must say what stands for those."""
    (known,) = complete(values)
    if (known <= 0).any():
        return Estimate()
    return Estimate(*np.exp(mean(np.log(known))).tolist())


def as_numbers(values: ArrayLike) -> NDArray[np.float64]:
    if isinstance(values, np.ndarray) and values.dtype == float:
        return values
    return np.asarray(pd.Series(values).to_numpy(dtype=float, na_value=np.nan))


def complete(*columns: ArrayLike) -> list[NDArray[np.float64]]:
    """The columns as numbers, without the rows that any of them lacks."""
    numbers = list(map(as_numbers, columns))
    known = np.isfinite(numbers).all(axis=0)
    return [column[known] for column in numbers]
