"""Who is at risk at each event time, and the partial likelihood built on that."""

from collections.abc import Callable
from functools import cached_property
from itertools import pairwise

import numpy as np

from giemsa.stats.frame import Floats, Integers

# Times that differ only by rounding are tied, as in R.
DECIMALS = 8
# A log hazard this far above all others is as good as infinite. Further, theirs would underflow.
LEAD = 100


class RiskSets:
    """Each stratum has a slot for its start, and one for each of its event times.

    A row is at risk in the slots after `first`, up to and including `last`.
    """

    def __init__(
        self, time: Floats, event: Floats, entry: Floats | None, strata: Integers, efron: bool
    ) -> None:
        self.time, self.event, self.entry, self.strata = time, event, entry, strata
        self.cases = np.flatnonzero(event)
        ticks = np.unique(time[self.cases].round(DECIMALS))
        base = strata * (len(ticks) + 1)

        def keys(times: Floats) -> Integers:
            return base + np.searchsorted(ticks, times.round(DECIMALS), "right")

        exits = keys(time)
        slots = np.union1d(base, exits[self.cases])
        self.size, self.last = len(slots), np.searchsorted(slots, exits, "right") - 1
        self.first = None if entry is None else np.searchsorted(slots, keys(entry), "right") - 1
        self.times = np.append(-np.inf, ticks)[slots % (len(ticks) + 1)]
        edges = [*np.flatnonzero(np.isinf(self.times)), self.size]
        self.spans = [slice(*pair) for pair in pairwise(edges)]
        self.case_slots = self.last[self.cases]
        self.deaths = np.bincount(self.case_slots, minlength=self.size)
        # One step for each event. Efron's method removes a growing share of those tied with it.
        self.steps = np.repeat(np.arange(self.size), self.deaths)
        rank = np.arange(len(self.steps)) - (np.cumsum(self.deaths) - self.deaths)[self.steps]
        self.shares = rank / self.deaths[self.steps] * efron
        self.tied = bool(self.shares.any())

    def at_risk(self, values: Floats, groups: Integers | None = None, count: int = 1) -> Floats:
        """Sums over each risk set, with a column for each group."""
        sums = self._binned(self.last, values, groups, count)
        if self.first is not None:
            sums -= self._binned(self.first, values, groups, count)
        for span in self.spans:
            np.cumsum(sums[span][::-1], axis=0, out=sums[span][::-1])
        return sums

    def failing(self, values: Floats, groups: Integers | None = None, count: int = 1) -> Floats:
        own = None if groups is None else groups[self.cases]
        return self._binned(self.case_slots, values[self.cases], own, count)

    def _binned(
        self, slots: Integers, values: Floats, groups: Integers | None, count: int
    ) -> Floats:
        cells = slots if groups is None else slots * count + groups
        return np.asarray(np.bincount(cells, values, self.size * count), float).reshape(-1, count)

    def by_slot(self, steps: Floats) -> Floats:
        return np.asarray(np.bincount(self.steps, steps, self.size), float)

    def accrued(self, steps: Floats) -> Floats:
        """For each row, the sum of a value over the steps at which it was at risk."""
        running = self.by_slot(steps)
        for span in self.spans:
            np.cumsum(running[span], out=running[span])
        total = running[self.last] - (0 if self.first is None else running[self.first])
        if self.tied:
            total[self.cases] -= self.by_slot(steps * self.shares)[self.case_slots]
        return total


class Partial:
    """The partial likelihood at `eta`. Its parameters are the columns, then one for each group."""

    def __init__(
        self, sets: RiskSets, matrix: Floats, eta: Floats, groups: Integers | None = None
    ) -> None:
        self.sets, self.matrix, self.groups = sets, matrix, groups
        self.count = 0 if groups is None else int(groups.max()) + 1
        if len(eta) > 1 and np.ptp(eta) > LEAD:
            eta = np.minimum(eta, np.partition(eta, -2)[-2] + LEAD)
        self.top = eta.max()
        self.risk = np.exp(eta - self.top)
        pool, tied = sets.at_risk(self.risk)[:, 0], sets.failing(self.risk)[:, 0]
        self.hazard = 1 / (pool[sets.steps] - sets.shares * tied[sets.steps])
        self.loss = float(-np.sum(eta[sets.cases] - self.top) - np.log(self.hazard).sum())
        self.expected = self.risk * sets.accrued(self.hazard)

    def totals(self, rows: Floats) -> Floats:
        own = np.empty(0) if self.groups is None else np.bincount(self.groups, rows)
        return np.concatenate([rows @ self.matrix, own])

    @property
    def gradient(self) -> Floats:
        return self.totals(self.expected - self.sets.event)

    @cached_property
    def _sums(self) -> tuple[Floats, Floats]:
        """Risk-weighted sums of the columns, over those at risk and over those who fail."""
        sets, weighted = self.sets, self.matrix.T * self.risk

        def summed(add: Callable[..., Floats]) -> Floats:
            groups = [add(self.risk, self.groups, self.count)] if self.count else []
            return np.hstack([np.empty((sets.size, 0)), *map(add, weighted), *groups])

        return summed(sets.at_risk), summed(sets.failing)

    @property
    def means(self) -> Floats:
        """The risk-weighted mean of each column at each step."""
        (pool, tied), sets = self._sums, self.sets
        return (pool[sets.steps] - sets.shares[:, None] * tied[sets.steps]) * self.hazard[:, None]

    def information(self, weights: Floats | None = None) -> Floats:
        """With `weights`, each step counts that much."""
        sets, matrix, (pool, tied) = self.sets, self.matrix, self._sums
        hazard = self.hazard if weights is None else self.hazard * weights
        expected = self.expected if weights is None else self.risk * sets.accrued(hazard)
        terms = matrix.shape[1]
        result = np.zeros((terms + self.count,) * 2)
        for place, column in enumerate(matrix.T):
            result[place] = result[:, place] = self.totals(column * expected)
        if self.groups is not None:
            result[terms:, terms:] = np.diag(np.bincount(self.groups, expected))
        squared = hazard * self.hazard
        result -= (pool.T * sets.by_slot(squared)) @ pool
        if sets.tied:
            many = sets.deaths > 1
            once, twice = (sets.by_slot(squared * sets.shares**power)[many] for power in (1, 2))
            cross = (pool[many].T * once) @ tied[many]
            result += cross + cross.T - (tied[many].T * twice) @ tied[many]
        return result

    def score_residuals(self) -> Floats:
        sets = self.sets
        residuals: Floats = self.matrix * (sets.event - self.expected)[:, None]
        for place, mean in enumerate(self.means.T):
            residuals[:, place] += self.risk * sets.accrued(mean * self.hazard)
            at_event = sets.by_slot(mean)[sets.case_slots] / sets.deaths[sets.case_slots]
            residuals[sets.cases, place] -= at_event
        return residuals
