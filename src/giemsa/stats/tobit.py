"""Many small polynomial regressions at once, each with at most one left-censored value."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
Groups = NDArray[np.intp]
# An exact fit has no finite likelihood. With this floor, exact fits tie and the simpler one wins.
LEAST_SQUARED_ERROR = 1e-16
# So many standard deviations under its limit, a censored value no longer moves the fit.
FAR, HALVINGS = 40.0, 60
HALF_LOG_TWO_PI = np.log(2 * np.pi) / 2


class Fits(NamedTuple):
    """A row for each group. The coefficients begin with the constant."""

    coefficients: Numbers
    log_likelihood: Numbers


def fit(
    group: Groups, x: Numbers, y: Numbers, censored: NDArray[np.bool_], degree: int, groups: int
) -> Fits:
    """Normal maximum likelihood. A censored `y` is the limit under which the value lies.

    A group with too few uncensored values for the degree has missing results. For precision,
    `x` should be of the order of 1.
    """
    design, seen = np.vander(x, degree + 1, increasing=True), ~censored

    def total(values: Numbers) -> Numbers:
        return np.asarray(np.bincount(group[seen], values[seen], groups), float)

    powers = np.arange(degree + 1)
    moments = np.column_stack([total(x**power) for power in range(2 * degree + 1)])
    n = np.where(moments[:, 0] > degree, moments[:, 0], np.nan)
    inverse = np.linalg.pinv(moments[:, powers[:, None] + powers], hermitian=True)
    products = np.column_stack([total(column * y) for column in design.T])
    coefficients = np.einsum("gij,gj->gi", inverse, products)
    residual = y - (design * coefficients[group]).sum(axis=1)
    error = np.maximum(total(residual**2), LEAST_SQUARED_ERROR)
    likelihood = -n * (np.log(error / n) / 2 + 0.5 + HALF_LOG_TWO_PI)

    own = group[censored]
    direction = np.einsum("gij,gj->gi", inverse[own], design[censored])
    leverage = (direction * design[censored]).sum(axis=1)
    pull, likelihood[own] = _censor(residual[censored], leverage, error[own], n[own])
    coefficients[own] -= direction * pull[:, None]
    return Fits(np.where(np.isnan(n)[:, None], np.nan, coefficients), likelihood)


def _censor(gap: Numbers, leverage: Numbers, error: Numbers, n: Numbers) -> tuple[Numbers, Numbers]:
    """How hard the censored value pulls on the least-squares fit, and the log likelihood.

    `gap` is the limit less that fit. Let z be the limit less the final fit, in standard deviations
    s, with Mills ratio m, and let u = z - leverage m. The score equations come down to gap = s u
    and error / s^2 = n + m u. They have one root in z, so bisection always finds the maximum.
    """
    from scipy.special import log_ndtr

    low, high = -np.sqrt(n) - 1, np.full(len(n), FAR)
    with np.errstate(invalid="ignore", divide="ignore"):
        for _ in range(HALVINGS):
            z = (low + high) / 2
            mills = np.exp(-(z**2) / 2 - HALF_LOG_TWO_PI - log_ndtr(z))
            u = z - leverage * mills
            share = n + mills * u
            above = u * np.sqrt(error) > gap * np.sqrt(np.maximum(share, 0))
            low, high = np.where(above, low, z), np.where(above, z, high)
        spread = np.where(share < n / 2, gap / u, np.sqrt(error / share))
    squares = error / spread**2 + leverage * mills**2
    return spread * mills, log_ndtr(z) - squares / 2 - n * (np.log(spread) + HALF_LOG_TWO_PI)
