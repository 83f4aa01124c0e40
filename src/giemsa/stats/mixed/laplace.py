"""The likelihood of a model with several random effects, by Laplace's approximation."""

from collections.abc import Sequence

import numpy as np

from giemsa.stats.families import Likelihood
from giemsa.stats.frame import Floats
from giemsa.stats.glm import Plain
from giemsa.stats.mixed.effects import Effect, factors, invert

MAX_STEPS = 100


class Laplace:
    """Minus the log-likelihood and its gradient, for the coefficients and then the factors.

    Each row loads on a few standardised effects, at `places`. Those of the largest grouping
    come first, effect by effect, and are eliminated block by block.
    """

    def __init__(self, plain: Plain, effects: Sequence[Effect], family: Likelihood) -> None:
        self.plain, self.effects, self.family = plain, effects, family
        inner = effects[0]
        self.codes, self.count, self.width = inner.codes, inner.count, inner.width
        ends = np.cumsum([effect.size for effect in effects])
        outer = [effect.places + end for effect, end in zip(effects[1:], ends, strict=False)]
        self.places = np.vstack([self.codes + self.count * np.arange(self.width)[:, None], *outer])
        self.outer, self.size = self.places[self.width :] - ends[0], int(ends[-1] - ends[0])
        self.pairs = self.codes * self.size + self.outer
        self.modes = np.zeros(ends[-1])

    def __call__(self, point: Floats) -> tuple[float, Floats]:
        plain, terms = self.plain, self.plain.matrix.shape[1]
        roots = zip(self.effects, factors(self.effects, point[terms:]), strict=True)
        self.loadings = np.vstack([root.T @ effect.values for effect, root in roots])
        fixed = plain.offset + plain.matrix @ point[:terms]
        modes, step, best = self.modes, self.modes, np.inf
        for _ in range(MAX_STEPS):
            fitted = self.family.at(plain.outcome, fixed + self._to_rows(modes))
            value = fitted.loss.sum() + modes @ modes / 2
            if not value <= best + 1e-11 * abs(best) or not np.isfinite(value):
                step = step / 2
                modes = modes - step
                continue
            best, residual = value, plain.outcome - fitted.mean
            logarithm = self._factorise(fitted.weight)
            step = self._solve(self._to_effects(residual) - modes)
            if np.abs(step).max() < 1e-9:
                break
            modes = modes + step
        else:
            return np.inf, point * np.nan
        self.modes = modes

        # The determinant moves with the loadings, and with the weights at the modes.
        solved = self._solved_loadings()
        bend = (solved * self.loadings).sum(axis=0) * self.family.weight_slope(fitted) / 2
        response = self._solve(self._to_effects(bend))
        by_row = bend - residual - fitted.weight * self._to_rows(response)
        by_loading = by_row * modes[self.places] + residual * response[self.places]
        by_loading += fitted.weight * solved
        gradient, first = [by_row @ plain.matrix], 0
        for effect in self.effects:
            gradient.append(
                (effect.values @ by_loading[first : first + effect.width].T)[effect.free]
            )
            first += effect.width
        return value + logarithm / 2, np.concatenate(gradient)

    def _to_rows(self, effects: Floats) -> Floats:
        return np.asarray(np.einsum("an,an->n", self.loadings, effects[self.places]))

    def _to_effects(self, rows: Floats) -> Floats:
        return np.asarray(np.bincount(self.places.ravel(), (self.loadings * rows).ravel()), float)

    def _factorise(self, weight: Floats) -> float:
        """Prepares to solve with the curvature of the effects; returns its log determinant."""
        inner, outer, size = self.loadings[: self.width], self.loadings[self.width :], self.size
        weighted = inner * weight
        blocks = np.array([[np.bincount(self.codes, a * b) for a in inner] for b in weighted])
        self.inner_inverse, logarithm = invert(blocks + np.eye(self.width)[:, :, None])
        cross = np.array(
            [
                np.bincount(self.pairs.ravel(), (outer * a).ravel(), self.count * size)
                for a in weighted
            ]
        ).reshape(self.width, self.count, size)
        self.link = np.einsum("abg,bgm->agm", self.inner_inverse, cross)
        cells = (self.outer[:, None] * size + self.outer).ravel()
        dense = np.bincount(cells, (outer[:, None] * outer * weight).ravel(), size**2)
        reduced = dense.reshape(size, size) + np.eye(size)
        reduced -= (cross.transpose(0, 2, 1) @ self.link).sum(axis=0)
        self.outer_inverse = np.linalg.inv(reduced)
        return float(logarithm + np.linalg.slogdet(reduced)[1])

    def _solve(self, vector: Floats) -> Floats:
        split = self.width * self.count
        link, inner = self.link.reshape(split, self.size), vector[:split]
        outer = self.outer_inverse @ (vector[split:] - inner @ link)
        own = np.einsum("abg,bg->ag", self.inner_inverse, inner.reshape(self.width, -1))
        return np.concatenate([own.ravel() - link @ outer, outer])

    def _solved_loadings(self) -> Floats:
        """The inverse curvature times each row's loadings, at that row's own places."""
        inner, outer = self.loadings[: self.width], self.loadings[self.width :]
        carried = self.link @ self.outer_inverse
        own = (self.inner_inverse + np.einsum("agm,bgm->abg", carried, self.link))[:, :, self.codes]
        cross = -carried.reshape(self.width, -1)[:, self.pairs]
        dense = self.outer_inverse[self.outer[:, None], self.outer]
        return np.vstack(
            [
                (own * inner).sum(axis=1) + (cross * outer).sum(axis=1),
                (cross * inner[:, None]).sum(axis=0) + (dense * outer).sum(axis=1),
            ]
        )
