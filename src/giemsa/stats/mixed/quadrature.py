"""The likelihood of a model with one random effect, by adaptive Gauss-Hermite quadrature."""

from functools import cache

import numpy as np

from giemsa.stats.families import Likelihood
from giemsa.stats.frame import Floats
from giemsa.stats.glm import Plain
from giemsa.stats.mixed.effects import Effect

POINTS = 7
MAX_STEPS = 100


hermite = cache(np.polynomial.hermite_e.hermegauss)


class Quadrature:
    """Minus the log-likelihood and its gradient, for the coefficients, SD and any dispersion."""

    def __init__(
        self, plain: Plain, effect: Effect, family: Likelihood, points: int = POINTS
    ) -> None:
        order = np.argsort(effect.codes, kind="stable")
        self.matrix, self.offset = plain.matrix[order], plain.offset[order]
        self.outcome, self.values = plain.outcome[order], effect.values[0, order]
        self.family, self.sizes = family, np.bincount(effect.codes)
        self.starts, self.modes = np.cumsum(self.sizes) - self.sizes, np.zeros(effect.count)
        # How many alike each group stands for.
        self.times = np.ones(effect.count)
        nodes, weights = hermite(points)
        self.nodes, self.log_weights = nodes[:, None], (np.log(weights) + nodes**2 / 2)[:, None]

    def _total(self, rows: Floats) -> Floats:
        return np.add.reduceat(rows, self.starts, axis=-1)

    def _spread(self, groups: Floats) -> Floats:
        return groups.repeat(self.sizes, axis=-1)

    def __call__(self, point: Floats) -> tuple[float, Floats]:
        total, spread, values, sd = self._total, self._spread, self.values, point[-1]
        fixed, loading = self.offset + self.matrix @ point[:-1], sd * values
        modes, limit = self.modes, np.full(len(self.modes), 2 / max(abs(sd), 1e-8))
        step, squares = np.zeros(len(modes)), values**2
        for _ in range(MAX_STEPS):
            fitted = self.family.at(self.outcome, fixed + loading * spread(modes))
            pull = total((self.outcome - fitted.mean) * values)
            stiffness = total(fitted.weight * squares)
            curvature = 1 + sd**2 * stiffness
            previous, step = step, (sd * pull - modes) / curvature
            if np.abs(step).max() < 1e-11:
                break
            limit = np.where(step * previous < 0, limit / 2, limit)  # Ends any oscillation.
            modes = modes + np.clip(step, -limit, limit)
        else:
            return np.inf, point * np.nan
        self.modes, width = modes, curvature**-0.5

        places = modes + width * self.nodes
        moved = spread(places)
        moved *= loading
        moved += fixed
        loss, mean, _ = self.family.at(self.outcome, moved)
        logs = self.log_weights - total(loss) - places**2 / 2
        top = logs.max(axis=0)
        shares = np.exp(logs - top)
        value = -self.times @ (top + np.log(shares.sum(axis=0) * width))
        shares *= self.times / shares.sum(axis=0)
        residuals = np.subtract(self.outcome, mean, out=mean)
        pulls = total(np.multiply(residuals, values, out=loss))

        # The nodes move with the parameters, through each group's mode and curvature.
        slopes = shares * (sd * pulls - places)
        by_curvature = -(self.times + width * (slopes * self.nodes).sum(axis=0)) / (2 * curvature)
        bend = self.family.weight_slope(fitted) * loading**2
        skew = total(bend * values)
        by_mode = (slopes.sum(axis=0) + by_curvature * skew * sd) / curvature
        by_row = np.einsum("kn,kn->n", spread(shares), residuals) + spread(by_curvature) * bend
        by_row -= spread(by_mode) * fitted.weight * loading
        by_sd = (
            np.sum(shares * pulls * places)
            + by_curvature @ (2 * sd * stiffness + skew * modes)
            + by_mode @ (pull - sd * stiffness * modes)
        )
        gradient = np.append(by_row @ self.matrix, by_sd)
        if change := self.family.by_dispersion:
            at_mode = change(self.outcome, fixed + loading * spread(modes))
            by_dispersion = (
                by_curvature @ total(at_mode.weight * loading**2)
                - by_mode @ total(at_mode.mean * loading)
                - np.sum(shares * total(change(self.outcome, moved).loss))
            )
            gradient = np.append(gradient, by_dispersion)
        return value, -gradient
