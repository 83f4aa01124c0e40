"""Random-effects meta-analysis by the method of DerSimonian and Laird."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from giemsa.stats.fit import Wald, wald
from giemsa.stats.frame import Floats
from giemsa.stats.intervals import Estimate


class Pooled(NamedTuple):
    """`i2` is a share, and `p` tests Cochran's Q. One study has neither."""

    mean: Wald
    tau2: float
    i2: float
    p: float
    weights: Floats


def pool(estimates: ArrayLike, variances: ArrayLike) -> Pooled:
    from scipy.special import chdtrc

    values, noise = np.asarray(estimates, float), np.asarray(variances, float)
    weights, df = 1 / noise, len(values) - 1
    tau2, i2, p = 0.0, np.nan, np.nan
    if df:
        q = weights @ (values - np.average(values, weights=weights)) ** 2
        excess = max(q - df, 0.0)
        tau2 = excess / (weights.sum() - weights @ weights / weights.sum())
        i2, p = excess / (excess + df), chdtrc(df, q)
    weights = 1 / (noise + tau2)
    mean = wald(float(np.average(values, weights=weights)), float(weights.sum() ** -0.5))
    return Pooled(mean, float(tau2), float(i2), float(p), weights / weights.sum())


def freeman_tukey(events: ArrayLike, totals: ArrayLike) -> tuple[Estimate, Pooled]:
    """Proportions pooled as double arcsines, and turned back at the harmonic mean size."""
    x, n = np.asarray(events, float), np.asarray(totals, float)
    pooled = pool(_angle(x, n), 1 / (4 * n + 2))
    size, mean = float(1 / np.mean(1 / n)), pooled.mean
    return Estimate(
        *(_proportion(a, size) for a in (mean.estimate, mean.lower, mean.upper))
    ), pooled


def _angle(events: Floats | float, total: Floats | float) -> Floats:
    below, above = np.sqrt(events / (total + 1)), np.sqrt((events + 1) / (total + 1))
    return np.asarray((np.arcsin(below) + np.arcsin(above)) / 2)


def _proportion(angle: float, size: float) -> float:
    """Miller's inverse."""
    if not _angle(0, size) < angle < _angle(size, size):
        return float(angle > np.pi / 4)
    sine = np.sin(2 * angle)
    spread = np.sqrt(max(1 - (sine + (sine - 1 / sine) / size) ** 2, 0))
    return float(1 - np.sign(np.cos(2 * angle)) * spread) / 2
