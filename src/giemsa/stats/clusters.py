"""How many clusters a contrast rests on, and its robust error where they are few."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from giemsa.stats.frame import Floats, Integers
from giemsa.stats.intervals import TAIL

FEW_CLUSTERS = 10
# From this effective number of clusters, Student's distribution gives way to the normal.
MANY_CLUSTERS = 30
# A side of a contrast rests on the fewest clusters that hold this share of its variance.
BULK = 0.95
# A side with less of the variance than this is an adjustment, not a group being compared.
MINOR = 0.1
ROUNDING = 1e-6


class Spread(NamedTuple):
    """The variance of a contrast, or NaN if it cannot be had, and its degrees of freedom."""

    variance: float
    df: float = np.inf


def totals(codes: Integers, columns: Floats) -> Floats:
    from scipy.sparse import csc_array

    size = len(codes)
    return np.asarray(csc_array((np.ones(size), codes, np.arange(size + 1))) @ columns)


@dataclass(frozen=True)
class Support:
    """A model as weighted least squares on `matrix`, whose coefficients `axes` turns into ours."""

    matrix: Floats
    axes: Floats
    weight: Floats
    codes: Integers

    @cached_property
    def count(self) -> int:
        return int(self.codes.max()) + 1

    @cached_property
    def root(self) -> Floats:
        """The columns of `matrix @ root` are orthonormal under the weights."""
        sizes, directions = np.linalg.eigh((self.matrix.T * self.weight) @ self.matrix)
        kept = sizes > 1e-14 * sizes.max(initial=0)
        return np.asarray(directions[:, kept] / np.sqrt(sizes[kept]))

    def loadings(self, weights: Floats) -> Floats:
        """How far a residual of 1 in each row moves the contrast."""
        return np.asarray(self.matrix @ (self.root @ (weights @ self.axes @ self.root)))

    def breadth(self, weights: Floats) -> tuple[bool, float]:
        """Whether a contrast rests on few clusters, and their effective number."""
        loadings = self.loadings(weights)
        cells = 2 * self.codes + (loadings > 0)
        shares = np.bincount(cells, self.weight * loadings**2, 2 * self.count).reshape(-1, 2)
        if not shares.any():
            return self.count < FEW_CLUSTERS, self.count
        effective = float(shares.sum() ** 2 / np.sum(shares.sum(axis=1) ** 2))
        sides = shares.sum(axis=0)
        largest = np.sort(shares, axis=0)[1 - FEW_CLUSTERS :].sum(axis=0)
        narrow = (largest >= BULK * sides) & (sides >= MINOR * sides.sum())
        return bool(narrow.any()) or effective < FEW_CLUSTERS / 2, effective

    @cached_property
    def _constant(self) -> Floats:
        """The directions among the axes that vary only between clusters."""
        means = totals(self.codes, self.matrix) / np.bincount(self.codes)[:, None]
        within = self.matrix - means[self.codes]
        sizes, directions = np.linalg.eigh(
            self.root.T @ (within.T * self.weight) @ within @ self.root
        )
        return np.asarray(directions[:, sizes < ROUNDING])

    def between(self, weights: Floats) -> float:
        """For a contrast that no cluster holds within itself, the clusters left to judge it by."""
        direction = weights @ self.axes @ self.root
        leans = np.sum((direction @ self._constant) ** 2) > ROUNDING * (direction @ direction)
        return self.count - self._constant.shape[1] if leans else np.inf


@dataclass(frozen=True)
class Robust:
    """Errors robust to clustering. `influence` is each cluster's pull on the coefficients.

    `naive` is the model's own covariance. `strata` are those of a Cox model, whose last
    coefficient here is the level of the baseline hazard.
    """

    support: Support
    residual: Floats
    influence: Floats
    naive: Floats
    sandwich: Floats
    strata: Integers | None = None

    def spread(self, weights: Floats) -> Spread:
        """The plain sandwich; or on few clusters, the wider of two small-sample intervals."""
        from scipy.special import stdtridf, stdtrit

        few, effective = self.support.breadth(weights)
        variance, own = (float(weights @ each @ weights) for each in (self.sandwich, self.naive))
        if not own:
            return Spread(0.0)
        if not few and variance < 1e-8 * own:
            return Spread(np.nan)
        if not few:
            return Spread(variance, effective - 1 if effective < MANY_CLUSTERS else np.inf)
        both = self._bias_reduced(weights), self._exchangeable(weights)
        if np.isnan(both[1].variance):
            return both[1]
        variance = max(each.variance for each in both)
        half = max(stdtrit(each.df, 1 - TAIL) * np.sqrt(each.variance) for each in both)
        df = float(stdtridf(1 - TAIL, half / np.sqrt(variance)))
        return Spread(variance, df if 0 < df < 1e6 else np.inf)

    def _bias_reduced(self, weights: Floats) -> Spread:
        """As in Bell and McCaffrey's CR2, with Satterthwaite's degrees of freedom.

        The fit shrinks each cluster's residual, so each is scaled back to the variance that the
        model gives it.
        """
        support, loadings = self.support, self.support.loadings(weights)
        pull = support.weight * loadings
        whole = np.bincount(support.codes, pull * loadings)
        fitted = totals(support.codes, support.matrix * pull[:, None]) @ support.root
        absorbed = np.sum(fitted**2, axis=1)
        seen = whole - absorbed > ROUNDING * whole.sum()
        if not seen.any():
            return Spread(0.0)
        whole, fitted, absorbed = whole[seen], fitted[seen], absorbed[seen]
        scale = whole / (whole - absorbed)
        squares = np.sum(((fitted.T * scale) @ fitted) ** 2) - np.sum((scale * absorbed) ** 2)
        df = whole.sum() ** 2 / (whole @ whole + squares)
        return Spread(float(scale @ (self.influence[seen] @ weights) ** 2), max(float(df), 1.0))

    def _exchangeable(self, weights: Floats) -> Spread:
        """The model's variance, plus that of a random shift in each cluster.

        A group that is all in one cluster leaves no residual, so no sandwich can see how far
        that cluster strays. The other clusters can show it.
        """
        own, (variance, df) = float(weights @ self.naive @ weights), self._shift
        shifts = self._shifts @ weights
        if shifts @ shifts * self.support.weight.mean() < ROUNDING * own:
            return Spread(own)
        return Spread(own + variance * float(shifts @ shifts), df)

    @property
    def working(self) -> Floats:
        """The covariance of all the coefficients under that random shift."""
        shared = np.nan_to_num(self._shift.variance) * self._shifts.T @ self._shifts
        return np.asarray(self.naive + shared)

    @cached_property
    def _sums(self) -> Floats:
        support = self.support
        return totals(support.codes, support.matrix * support.weight[:, None])

    @cached_property
    def _shifts(self) -> Floats:
        """How far the coefficients move when one cluster's linear predictor rises by 1."""
        root = self.support.root
        return np.asarray(self._sums @ root @ (self.support.axes @ root).T)

    @cached_property
    def _shift(self) -> Spread:
        """The variance between clusters, by DerSimonian and Kacker's two-step moments."""
        support = self.support
        mass = np.asarray(np.bincount(support.codes, support.weight), float)
        fitted = self._sums @ support.root
        if self.strata is not None:
            mass, fitted = self._within_strata(self.strata)
        used = mass > ROUNDING * support.weight.mean()
        mass, fitted = mass[used], fitted[used]
        residual = np.bincount(support.codes, self.residual)[used]
        absorbed = np.sum(fitted**2, axis=1)
        # A cluster's squared residual is expected to be noise + variance * signal.
        noise = mass - absorbed
        signal = mass * (noise - absorbed) + np.sum(fitted @ (fitted.T @ fitted) * fitted, axis=1)
        df, variance = float(np.sum(noise / mass)), 0.0
        if df < 0.5:
            return Spread(np.nan)
        for _ in range(2):
            trust = 1 / (mass + variance * mass**2)
            variance = max(float(trust @ (residual**2 - noise) / (trust @ signal)), 0.0)
        return Spread(variance, max(df, 1.0))

    def _within_strata(self, strata: Integers) -> tuple[Floats, Floats]:
        """Each stratum has a level of its own. One inside a cluster says nothing of its shift."""
        from scipy.sparse import csc_array

        support = self.support
        cells = csc_array((support.weight, (support.codes, strata)))
        shared = cells[:, np.flatnonzero((cells > 0).sum(axis=0) > 1)].toarray()
        columns = support.matrix[:, :-1]
        root = Support(columns, support.axes, support.weight, support.codes).root
        levels = shared / np.sqrt(shared.sum(axis=0))
        return shared.sum(axis=1), np.hstack([self._sums[:, :-1] @ root, levels])
