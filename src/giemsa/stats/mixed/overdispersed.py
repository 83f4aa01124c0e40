"""The likelihood of a negative binomial model with one normal random effect."""

from dataclasses import replace

import numpy as np

from giemsa.stats.families import POISSON, negative_binomial
from giemsa.stats.frame import Floats
from giemsa.stats.glm import Plain
from giemsa.stats.mixed.effects import Effect
from giemsa.stats.mixed.quadrature import Quadrature

# Alpha and the variance can stand in for each other, so a small error would move both far.
POINTS = 15


class Overdispersed:
    """Minus the log-likelihood and its gradient: coefficients, the SD, and the root of alpha."""

    def __init__(self, plain: Plain, effect: Effect) -> None:
        # How many counts are above 0, 1, 2... It gives the gamma functions as finite sums.
        self.above = len(plain.outcome) - np.cumsum(np.bincount(plain.outcome.astype(np.intp)))
        times = np.ones(effect.count)
        if effect.count == len(plain.outcome):
            # With a row for each patient, most share their count, group and time with others.
            rows = np.column_stack([plain.outcome, plain.offset, effect.values[0], plain.matrix])
            rows, counts = np.unique(rows, axis=0, return_counts=True)
            plain = replace(plain, outcome=rows[:, 0], offset=rows[:, 1], matrix=rows[:, 3:])
            effect = replace(effect, codes=np.arange(len(rows)), values=rows[None, :, 2])
            times = counts.astype(float)
        self.quadrature = Quadrature(plain, effect, POISSON, POINTS)
        self.quadrature.times = times

    def __call__(self, point: Floats) -> tuple[float, Floats]:
        alpha, steps = max(point[-1] ** 2, 1e-12), np.arange(len(self.above))
        self.quadrature.family = negative_binomial(alpha)
        value, gradient = self.quadrature(point[:-1])
        if not np.isfinite(value):
            return np.inf, point * np.nan
        by_alpha = gradient[-1] - self.above @ (steps / (1 + alpha * steps))
        gradient[-1] = 2 * point[-1] * by_alpha
        return value - self.above @ np.log1p(alpha * steps), gradient
