"""The likelihood of one random effect inside another, by nested adaptive quadrature.

The inner groups are called patients here, and the outer ones sites. At each node of a site's
effect, every patient's effect is integrated out on nodes of its own.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from giemsa.stats import optimise
from giemsa.stats.families import Likelihood, Response
from giemsa.stats.frame import Floats
from giemsa.stats.glm import Plain
from giemsa.stats.mixed.effects import LARGEST_SD, Effect
from giemsa.stats.mixed.quadrature import hermite
from giemsa.stats.optimise import Diverged, Optimum

MAX_STEPS = 100
# The points for a patient's effect, up to each SD. A wider effect has a more skewed posterior.
PATIENT_POINTS = ((1.0, 9), (2.5, 17), (np.inf, 35))
# The posterior of a site with this many patients is close to normal, and needs fewer points.
LARGE_SITE = 20
# A step that promises less than this is taken unchecked: the integral's own error could veto it.
SMALL_GAIN = 1e-2
# The last step is under a hundredth of a standard error.
SETTLED = 1e-4
# The first steps only bring the fit near, so make do with these points for patients and sites.
ROUGH_POINTS, ROUGH_STEPS = (5, 3), 12


def is_nested(effects: Sequence[Effect]) -> bool:
    if [effect.width for effect in effects] != [1, 1]:
        return False
    inner, outer = effects
    return len(np.unique(inner.codes * outer.count + outer.codes)) == inner.count


def _rule(points: int) -> tuple[Floats, Floats]:
    """Nodes, and the logarithms of weights for an integrand that holds its own normal density."""
    nodes, weights = hermite(points)
    return nodes, np.log(weights / weights.sum()) + nodes**2 / 2


def _shares(logs: Floats) -> tuple[Floats, Floats]:
    """The logarithm of each row's total, and each node's share of it."""
    top = logs.max(axis=1, keepdims=True)
    shares = np.exp(logs - top)
    total = shares.sum(axis=1, keepdims=True)
    return (top + np.log(total))[:, 0], shares / total


def _positive(information: Floats) -> Floats:
    sizes, axes = np.linalg.eigh(information)
    return np.asarray((axes * np.maximum(np.abs(sizes), 1e-6)) @ axes.T)


class _Patients(NamedTuple):
    """The integrals over patients' effects. All but `likelihood` have a column for each node."""

    likelihood: Floats
    shares: Floats
    places: Floats
    fitted: Response


class Nested:
    """Minus the log-likelihood, in the coefficients, the patients' SD and the sites' SD."""

    def __init__(self, plain: Plain, effects: Sequence[Effect], family: Likelihood) -> None:
        from scipy.sparse import csr_array, vstack

        inner, outer = effects
        self.plain, self.family, self.patient, self.site = plain, family, inner.codes, outer.codes
        self.home = np.empty(inner.count, np.intp)
        self.home[inner.codes] = outer.codes
        self.inner, self.outer = inner.values[0], outer.values[0]
        # What each parameter multiplies, apart from the standardised effects.
        self.columns = np.column_stack([plain.matrix, self.inner, self.outer])
        rows, patients = np.arange(len(inner.codes)), np.arange(inner.count)
        self.by_patient = csr_array((np.ones(len(rows)), (inner.codes, rows)))
        self.by_site = csr_array((np.ones(inner.count), (self.home, patients)))
        self.by_column = vstack(
            [csr_array((column, (inner.codes, rows))) for column in self.columns.T], format="csr"
        )
        self.patient_modes, self.site_modes = np.zeros(inner.count), np.zeros(outer.count)
        self.patient_rule = _rule(PATIENT_POINTS[0][1])
        self.site_rule = _rule(5 if np.median(np.bincount(self.home)) >= LARGE_SITE else 9)

    def refine(self, sd: float) -> bool:
        """Take the points that this SD needs, and say whether they are more than before."""
        points = next(points for limit, points in PATIENT_POINTS if abs(sd) <= limit)
        more = points > len(self.patient_rule[0])
        if more:
            self.patient_rule = _rule(points)
        return more

    def maximum(self, point: Floats) -> Optimum:
        """By Newton's method, with the nodes placed afresh at each step."""
        point = self._approach(point)
        self.refine(point[-2])
        value, gradient, information = self(point)
        for _ in range(optimise.MAX_STEPS):
            if not np.isfinite(value + information.sum()):
                break
            (sizes, axes), positive = np.linalg.eigh(information), _positive(information)
            step = np.asarray(np.linalg.solve(positive, gradient), float)
            gain = gradient @ step
            if np.abs(point[-2:]).max() > LARGEST_SD:
                return Optimum(point, value, positive)
            if gain < SETTLED and sizes[0] > -1e-2:
                return Optimum(point - step, value, positive)
            # A variance of zero is always level, and is often a saddle rather than a minimum.
            step = axes[:, 0] / 4 if gain < SETTLED else step
            step = optimise.shortened(step, 1 + float(np.linalg.norm(point)) / 4)
            for _ in range(optimise.MAX_HALVINGS):
                trial = self(point - step)
                if trial[0] <= value + SMALL_GAIN * (gradient @ step < SMALL_GAIN):
                    break
                step = step / 2
            else:
                break
            point = point - step
            value, gradient, information = self(point) if self.refine(point[-2]) else trial
        raise Diverged

    def _approach(self, point: Floats) -> Floats:
        """Cheap steps towards the maximum, for as long as they gain much."""
        rules = self.patient_rule, self.site_rule
        self.patient_rule, self.site_rule = map(_rule, ROUGH_POINTS)
        best, step, start = np.inf, 0 * point, point
        for _ in range(ROUGH_STEPS):
            value, gradient, information = self(point - step)
            if not (value < best and np.isfinite(information.sum())):
                step = step / 2
                continue
            point, best = point - step, value
            step = np.asarray(np.linalg.solve(_positive(information), gradient), float)
            if gradient @ step < 0.1:
                break
            step = optimise.shortened(step, 1 + float(np.linalg.norm(point)) / 4)
        self.patient_rule, self.site_rule = rules
        return point if np.abs(point[-2:]).max() < LARGEST_SD else start

    def __call__(self, point: Floats) -> tuple[float, Floats, Floats]:
        """The value, gradient and curvature. The last two are posterior moments (Louis, 1982)."""
        fixed = self.plain.offset + self.plain.matrix @ point[:-2]
        try:
            modes, width = self._site_modes(fixed, point[-2], point[-1])
            places = modes[:, None] + width[:, None] * self.site_rule[0]
            found = [self._given(fixed, point[-2], point[-1], place) for place in places.T]
        except Diverged:
            return np.inf, point * np.nan, np.full((len(point),) * 2, np.nan)
        logs, scores, spreads, moments = (np.stack(each, 1) for each in zip(*found, strict=True))
        likelihood, shares = _shares(logs + self.site_rule[1] - places**2 / 2)
        mean = np.einsum("sk,skp->sp", shares, scores)
        apart = scores - mean[:, None]
        spread = np.einsum("sk,skpq->pq", shares, spreads + apart[..., None] * apart[:, :, None])

        # The curvature that there would be if the effects were known, averaged over them.
        place, kinds = places[self.site], np.append(np.zeros(len(point) - 2, int), [1, 2])
        plain, once, twice = np.moveaxis(moments, 2, 0) * shares[self.site]
        table = (
            (plain, once, plain * place),
            (once, twice, once * place),
            (plain * place, once * place, plain * place**2),
        )
        blocks = [self.columns[:, kinds == kind] for kind in range(3)]
        known = np.block(
            [
                [
                    (one.T * weight.sum(axis=1)) @ two
                    for two, weight in zip(blocks, row, strict=True)
                ]
                for one, row in zip(blocks, table, strict=True)
            ]
        )
        return -float(np.sum(likelihood + np.log(width))), -mean.sum(axis=0), known - spread

    def _given(
        self, fixed: Floats, patient_sd: float, site_sd: float, place: Floats
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """At these site effects: each site's log-likelihood, and the mean and variance of its
        score; and each row's mean weight, times its patient's effect to the powers 0, 1 and 2.
        """
        found = self._patients(fixed + site_sd * self.outer * place[self.site], patient_sd)
        count, size = len(self.home), self.columns.shape[1]
        scores = self.by_column @ (self.plain.outcome[:, None] - found.fitted.mean)
        scores = scores.reshape(size, count, -1).transpose(1, 0, 2).copy()
        scores[:, -2] *= found.places
        scores[:, -1] *= place[self.home, None]
        mean = scores @ found.shares[:, :, None]
        scores = (scores - mean) * np.sqrt(found.shares)[:, None]
        spread = self.by_site @ (scores @ scores.transpose(0, 2, 1)).reshape(count, -1)
        moments = [
            np.einsum(
                "nk,nk->n", found.fitted.weight, (found.shares * found.places**power)[self.patient]
            )
            for power in range(3)
        ]
        return (
            self.by_site @ found.likelihood,
            self.by_site @ mean[:, :, 0],
            spread.reshape(-1, size, size),
            np.column_stack(moments),
        )

    def _site_modes(
        self, fixed: Floats, patient_sd: float, site_sd: float
    ) -> tuple[Floats, Floats]:
        """The centre and width of each site's posterior, once its patients are integrated out.

        The joint mode of all the effects will not do: in a large site it is many widths away.
        """
        loading, modes = site_sd * self.outer, self.site_modes
        limit, step = np.full(len(modes), 2 / max(abs(site_sd), 1e-8)), 0 * modes
        for _ in range(MAX_STEPS):
            found = self._patients(fixed + loading * modes[self.site], patient_sd)
            residuals = self.plain.outcome[:, None] - found.fitted.mean
            pulls = self.by_patient @ (residuals * loading[:, None])
            stiffness = self.by_patient @ (found.fitted.weight * loading[:, None] ** 2)
            pull = np.sum(found.shares * pulls, axis=1)
            bend = np.sum(found.shares * (stiffness - (pulls - pull[:, None]) ** 2), axis=1)
            curvature = 1 + np.maximum(self.by_site @ bend, 0)
            previous, step = step, (self.by_site @ pull - modes) / curvature
            limit = np.where(step * previous < 0, limit / 2, limit)  # Ends any oscillation.
            modes = modes + np.clip(step, -limit, limit)
            if np.max(step**2 * curvature) < 1e-2:
                self.site_modes = modes
                return modes, curvature**-0.5
        raise Diverged

    def _patients(self, eta: Floats, sd: float) -> _Patients:
        outcome, loading, modes = self.plain.outcome, sd * self.inner, self.patient_modes
        limit, step = np.full(len(modes), 2 / max(abs(sd), 1e-8)), 0 * modes
        for _ in range(MAX_STEPS):
            _, mean, weight = self.family.at(outcome, eta + loading * modes[self.patient])
            curvature = 1 + self.by_patient @ (weight * loading**2)
            pull = self.by_patient @ ((outcome - mean) * loading)
            previous, step = step, (pull - modes) / curvature
            limit = np.where(step * previous < 0, limit / 2, limit)
            modes = modes + np.clip(step, -limit, limit)
            if np.max(step**2 * curvature) < 1e-4:
                break
        else:
            raise Diverged
        self.patient_modes, width = modes, curvature**-0.5
        places = modes[:, None] + width[:, None] * self.patient_rule[0]
        moved = eta[:, None] + loading[:, None] * places[self.patient]
        fitted = self.family.at(outcome[:, None], moved)
        logs = self.patient_rule[1] - self.by_patient @ fitted.loss - places**2 / 2
        likelihood, shares = _shares(logs)
        return _Patients(likelihood + np.log(width), shares, places, fitted)
