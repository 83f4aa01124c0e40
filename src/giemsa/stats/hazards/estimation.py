"""Cox regression, with a gamma frailty by penalised partial likelihood."""

from dataclasses import dataclass, replace

import numpy as np

from giemsa.stats.basis import Basis, Solution, taming
from giemsa.stats.clusters import Robust, Support, totals
from giemsa.stats.frame import Floats, Integers
from giemsa.stats.glm import clustered
from giemsa.stats.hazards.risksets import Partial, RiskSets
from giemsa.stats.optimise import Diverged, Inestimable, Optimum, dispersion, newton

MAX_GROUPS = 2_000
# Hazards this far apart on the log scale mean that a term puts the events in order.
RUNAWAY = 200
# Log hazards that have moved less than this leave the information nearly as it was.
CLOSE = 0.05


@dataclass(frozen=True)
class Hazards:
    """What checks and predictions need. `covariance` is the model's own, frailties last."""

    sets: RiskSets
    centre: Floats
    groups: Integers | None
    frailty: Floats
    covariance: Floats


def fit(
    sets: RiskSets,
    matrix: Floats,
    offset: Floats,
    groups: Integers | None = None,
    clusters: Integers | None = None,
    start: Floats | None = None,
) -> tuple[Solution, Hazards]:
    centre, basis, white, plain = _whitened(sets, matrix, offset, np.ones(len(matrix)))
    if basis.split(plain.information)[0].flat.size and (factors := taming(matrix)).min() < 1:
        centre, basis, white, plain = _whitened(sets, matrix, offset, factors**2)
    basis, free = basis.split(plain.information)
    runaway = basis.flat @ (basis.flat.T @ plain.point)
    offset, white = offset + white @ runaway, np.asfortranarray(white @ free)
    best = Optimum(free.T @ plain.point, plain.value, free.T @ plain.information @ free)
    axes, terms, theta = basis.axes @ free, free.shape[1], None
    if groups is not None:
        theta, best = _Frailty(sets, white, offset, groups, best).fit(start)
    groups, count = groups if theta else None, len(best.point) - terms
    whole = np.block(
        [[axes, np.zeros((len(axes), count))], [np.zeros((count, terms)), np.eye(count)]]
    )
    inverse = np.asarray(np.linalg.inv(best.information), float)
    covariance = whole @ inverse @ whole.T
    beta = basis.axes @ runaway + axes @ best.point[:terms]
    solution = Solution(basis, beta, covariance[: len(axes), : len(axes)], 2 * plain.value)
    if theta is not None:
        notes = ("The frailty variance is estimated at zero.",) * (not theta)
        solution = replace(
            solution, variances={"theta": theta}, notes=notes, start=np.array([theta])
        )
    elif clusters is not None:
        partial = Partial(sets, white, offset + white @ best.point)
        solution = clustered(solution, _robust(partial, axes, inverse, clusters))
    frailty = np.zeros(len(offset)) if groups is None else best.point[terms:][groups]
    return solution, Hazards(sets, centre, groups, frailty, covariance)


def _robust(partial: Partial, axes: Floats, inverse: Floats, clusters: Integers) -> Robust:
    """The sandwich is `coxph`'s. Its corrections take the model as Poisson, given the baseline."""
    from scipy.linalg import block_diag

    sets, weight = partial.sets, np.maximum(partial.expected, 0)
    mass = np.maximum(np.bincount(sets.strata, weight), 1e-300)
    means = totals(sets.strata, partial.matrix * weight[:, None]) / mass[:, None]
    matrix = np.column_stack([partial.matrix - means[sets.strata], np.ones(len(weight))])
    axes, inverse = block_diag(axes, 1.0), block_diag(inverse, 1 / weight.sum())
    residual = sets.event - weight
    scores = totals(clusters, np.column_stack([partial.score_residuals(), residual]))
    influence, naive = scores @ inverse @ axes.T, axes @ inverse @ axes.T
    support = Support(matrix, axes, weight, clusters)
    return Robust(support, residual, influence, naive, influence.T @ influence, sets.strata)


def _whitened(
    sets: RiskSets, matrix: Floats, offset: Floats, weights: Floats
) -> tuple[Floats, Basis, Floats, Optimum]:
    """The centre, the basis, the matrix on it, and the fit. `weights` set only the scale."""
    centre = np.average(matrix, axis=0, weights=weights)
    basis = _basis(sets, matrix - centre, offset, weights)
    white = np.asfortranarray((matrix - centre) @ basis.axes)
    return centre, basis, white, _unpenalised(sets, white, offset)


def _basis(sets: RiskSets, matrix: Floats, offset: Floats, weights: Floats) -> Basis:
    """Only differences within risk sets inform, so a term fixed by the strata is collinear."""
    scale, offset = np.sqrt(weights @ matrix**2 / len(weights)), offset + np.log(weights)
    scale[scale == 0] = 1
    sizes, axes = np.linalg.eigh(Partial(sets, matrix / scale, offset).information())
    sizes = sizes / len(sets.cases)
    return Basis.of((axes * np.sqrt(np.where(sizes > 1e-11, sizes, 0))).T * scale, scale)


def _unpenalised(sets: RiskSets, white: Floats, offset: Floats) -> Optimum:
    widest = 0.0

    def evaluate(point: Floats) -> tuple[float, Floats, Floats]:
        nonlocal widest
        eta = offset + white @ point
        partial, widest = Partial(sets, white, eta), np.ptp(eta)
        return partial.loss, partial.gradient, partial.information()

    try:
        return newton(evaluate, np.zeros(white.shape[1]))
    except Diverged:
        if widest < RUNAWAY:
            raise
    raise Inestimable("Separation: the terms predict the order of the events. Use fewer terms.")


class _Frailty:
    """Theta maximises the likelihood with the frailties integrated out, as in `coxph`."""

    def __init__(
        self, sets: RiskSets, white: Floats, offset: Floats, groups: Integers, plain: Optimum
    ) -> None:
        self.sets, self.white, self.offset, self.groups = sets, white, offset, groups
        self.plain, self.terms = plain, white.shape[1]
        self.events = np.bincount(groups, sets.event)
        if len(self.events) > MAX_GROUPS:
            raise Inestimable(f"A frailty may have {MAX_GROUPS:,} groups. Use cluster instead.")
        self.point = np.concatenate([plain.point, np.zeros(len(self.events))])
        self.last: tuple[Floats, Floats, Partial] | None = None
        self.measured: tuple[Floats, Floats] | None = None

    def fit(self, start: Floats | None) -> tuple[float, Optimum]:
        from scipy.special import gammaln

        theta = dispersion(self._score, self._guess() if start is None else start[0])
        if theta:
            best, shape, events = self._penalised(theta, slack=0), 1 / theta, self.events
            integrated = events - shape * np.log1p(events * theta) - events * np.log(shape + events)
            integrated += gammaln(shape + events) - gammaln(shape)
            if best.value - integrated.sum() < self.plain.value:
                return theta, best
        return 0.0, self.plain

    def _guess(self) -> float:
        """By moments: how much more the groups' events vary than Poisson counts would."""
        eta = self.offset + self.white @ self.plain.point
        expected = np.bincount(self.groups, Partial(self.sets, self.white, eta).expected)
        excess = np.sum((self.events - expected) ** 2 - self.events)
        return float(np.clip(excess / (expected @ expected), 0.01, 2))

    def _score(self, theta: float) -> float:
        from scipy.special import digamma

        logs, shape = self._penalised(theta).point[self.terms :], 1 / theta
        rest = np.log1p(self.events * theta) - digamma(shape + self.events) + digamma(shape)
        return float(shape * np.sum(np.expm1(logs) - logs + rest))

    def _partial(self, point: Floats, slack: float) -> tuple[float, Floats, Floats]:
        """The information is dear and only steers the steps, so one from close by will do."""
        if self.last is None or self.last[0] is not point:
            eta = self.offset + self.white @ point[: self.terms] + point[self.terms :][self.groups]
            self.last = point, eta, Partial(self.sets, self.white, eta, self.groups)
        _, eta, partial = self.last
        if self.measured is None or not np.ptp(eta - self.measured[0]) <= slack:
            self.measured = eta, partial.information()
        return partial.loss, partial.gradient, self.measured[1]

    def _penalised(self, theta: float, slack: float = CLOSE) -> Optimum:
        def evaluate(point: Floats) -> tuple[float, Floats, Floats]:
            loss, gradient, information = self._partial(point, slack)
            logs, zeros = point[self.terms :], np.zeros(self.terms)
            return (
                loss + np.sum(np.expm1(logs) - logs) / theta,
                gradient + np.append(zeros, np.expm1(logs) / theta),
                information + np.diag(np.append(zeros, np.exp(logs) / theta)),
            )

        best = newton(evaluate, self.point)
        self.point = best.point
        return best
