"""Linear mixed models by restricted maximum likelihood.

The rows are reduced once to cross-products. Each step then eliminates the largest grouping
block by block, which leaves one small dense matrix for the other groupings and the fixed terms.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from giemsa.stats.basis import Solution
from giemsa.stats.frame import Floats, Integers
from giemsa.stats.glm import Plain
from giemsa.stats.mixed.effects import Effect, factors, invert, starting, summary, times
from giemsa.stats.optimise import minimise

CHUNK = 1_000


def fit(plain: Plain, effects: Sequence[Effect], start: Floats | None) -> Solution:
    residual = plain.outcome - plain.eta
    unit = residual.std() or 1.0
    criterion = _Criterion(np.column_stack([plain.matrix, residual / unit]), effects)
    best = minimise(criterion, starting(effects, start))
    criterion(best.point)
    fixed, variance = slice(criterion.outer_size, -1), float(criterion.variance * unit**2)
    solution = plain.solution(
        plain.point - unit * criterion.residual[fixed], variance * criterion.inverse[fixed, fixed]
    )
    variances, notes = summary(effects, best.point, variance)
    variances["Residual"] = variance
    return replace(solution, variances=variances, notes=notes, start=best.point)


def _sparse(effect: Effect) -> Any:
    from scipy.sparse import csr_array

    starts = np.arange(len(effect.codes) + 1) * effect.width
    entries = (effect.values.T.ravel(), effect.places.T.ravel(), starts)
    return csr_array(entries, shape=(len(effect.codes), effect.size))


class _Criterion:
    """Half the REML deviance and its gradient. The dense columns are outer effects, X and y."""

    def __init__(self, dense: Floats, effects: Sequence[Effect]) -> None:
        from scipy.sparse import csr_array, hstack

        inner, *outer = self.effects = effects
        self.df = len(dense) - dense.shape[1] + 1
        self.outer_size = sum(effect.size for effect in outer)
        if outer:
            # With patients ordered by site, each chunk of them meets only a few sites.
            site = np.empty(inner.count, np.intp)
            site[inner.codes] = outer[0].codes
            inner = replace(inner, codes=np.argsort(np.argsort(site, kind="stable"))[inner.codes])
        own = _sparse(inner).T
        others = hstack([csr_array((len(dense), 0)), *map(_sparse, outer)], format="csr")
        mixed = others.T @ dense
        self.products = np.block(
            [[(others.T @ others).toarray(), mixed], [mixed.T, dense.T @ dense]]
        )
        self.blocks = np.array(
            [[np.bincount(inner.codes, one * two) for one in inner.values] for two in inner.values]
        )
        self.chunks: list[tuple[slice, Integers, Floats]] = []
        with_outer, with_dense = (own @ others).tocsr(), own @ dense
        for first in range(0, inner.count, CHUNK):
            rows = slice(first * inner.width, (first + CHUNK) * inner.width)
            cross = np.hstack([with_outer[rows].toarray(), with_dense[rows]])
            met = np.flatnonzero(cross.any(axis=0))
            cross = cross[:, met].reshape(len(cross) // inner.width, inner.width, len(met))
            self.chunks.append((slice(first, first + CHUNK), met, cross.transpose(1, 2, 0).copy()))

    def __call__(self, parameters: Floats) -> tuple[float, Floats]:
        inner, *outer = roots = factors(self.effects, parameters)
        scaled = _between(inner.T, self.blocks) + np.eye(len(inner))[:, :, None]
        inverse, logarithm = invert(scaled)
        shrink = _between(inner, inverse)
        absorbed = times(self.blocks, shrink)
        reduced, leftovers = self.products.copy(), []
        for groups, met, cross in self.chunks:
            shrunk = times(shrink[:, :, groups], cross)
            reduced[np.ix_(met, met)] -= (cross @ shrunk.transpose(0, 2, 1)).sum(axis=0)
            leftovers.append(cross - times(self.blocks[:, :, groups], shrunk))
        try:
            logarithm += self._solve(reduced, outer)
        except np.linalg.LinAlgError:
            return np.inf, parameters * np.nan
        weights = self.inverse + np.outer(self.residual, self.residual) / self.variance
        slope = (self.blocks - times(absorbed, self.blocks)).sum(axis=2)
        for (_, met, _), left in zip(self.chunks, leftovers, strict=True):
            weighted = weights[np.ix_(met, met)] @ left
            slope -= left.reshape(len(left), -1) @ weighted.reshape(len(left), -1).T
        slopes, first = [slope], 0
        for effect in self.effects[1:]:
            own = slice(first, first + effect.size)
            whole = reduced[own, own] - reduced[own] @ weights @ reduced[:, own]
            slopes.append(np.einsum("gagb->ab", whole.reshape((effect.count, effect.width) * 2)))
            first += effect.size
        parts = zip(self.effects, slopes, roots, strict=True)
        gradient = np.concatenate([(slope @ root)[effect.free] for effect, slope, root in parts])
        return (logarithm + self.df * np.log(self.variance)) / 2, gradient

    def _solve(self, reduced: Floats, roots: list[Floats]) -> float:
        """Keeps the solution of the dense system, and returns its log determinant."""
        scaling, first = np.eye(len(reduced)), 0
        for effect, root in zip(self.effects[1:], roots, strict=True):
            own = slice(first, first + effect.size)
            scaling[own, own] = np.kron(np.eye(effect.count), root)
            first += effect.size
        penalty = np.diag(np.arange(len(reduced)) < first)
        lower = np.linalg.cholesky(scaling.T @ reduced @ scaling + penalty)
        solved = scaling @ np.linalg.inv(lower).T
        self.inverse = solved[:, :-1] @ solved[:, :-1].T
        self.residual = solved[:, -1] * lower[-1, -1]
        self.variance = lower[-1, -1] ** 2 / self.df
        return float(2 * np.log(np.diag(lower)[:-1]).sum())


def _between(factor: Floats, blocks: Floats) -> Floats:
    """factor @ block @ factor.T for each block."""
    return (np.kron(factor, factor) @ blocks.reshape(factor.size, -1)).reshape(blocks.shape)
