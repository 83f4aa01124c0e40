"""Linear, logistic, Poisson and negative binomial models without random effects."""

from dataclasses import dataclass, replace

import numpy as np

from giemsa.stats.basis import Basis, Solution, taming
from giemsa.stats.clusters import Robust, Support, totals
from giemsa.stats.families import POISSON, Likelihood
from giemsa.stats.frame import Floats, Integers
from giemsa.stats.optimise import Inestimable, Optimum, dispersion, newton

NOT_OVERDISPERSED = "The counts are not overdispersed (alpha is zero), so this is a Poisson model."


@dataclass(frozen=True)
class Plain:
    """A fit to start from. Whatever ran off to infinity has moved into `offset` and `held`."""

    basis: Basis
    axes: Floats
    matrix: Floats
    outcome: Floats
    offset: Floats
    held: Floats
    point: Floats
    deviance: float

    @property
    def eta(self) -> Floats:
        return self.offset + self.matrix @ self.point

    def solution(self, point: Floats, covariance: Floats) -> Solution:
        beta = self.held + self.axes @ point
        return Solution(self.basis, beta, self.axes @ covariance @ self.axes.T, self.deviance)

    def sandwich(self, weight: Floats, residual: Floats, clusters: Integers | None) -> Solution:
        """Robust errors are those of R's `vcovCL(type = "HC0")`."""
        bread = np.asarray(np.linalg.inv((self.matrix.T * weight) @ self.matrix), float)
        solution = self.solution(self.point, bread)
        if clusters is None:
            return solution
        influence = totals(clusters, self.matrix * residual[:, None]) @ bread @ self.axes.T
        support = Support(self.matrix, self.axes, weight, clusters)
        sandwich = influence.T @ influence * support.count / max(support.count - 1, 1)
        return clustered(
            solution, Robust(support, residual, influence, solution.covariance, sandwich)
        )


def clustered(solution: Solution, robust: Robust) -> Solution:
    if robust.support.count == 1:
        return replace(solution, notes=("There is one cluster, so the errors are not robust.",))
    size = len(solution.beta)
    return replace(solution, covariance=robust.sandwich[:size, :size], robust=robust)


def least_squares(matrix: Floats, outcome: Floats) -> Plain:
    basis = Basis.of_matrix(matrix)
    white, size = matrix @ basis.axes, len(outcome)
    point = white.T @ outcome / size
    squares = np.sum((outcome - white @ point) ** 2)
    if size <= len(point):
        raise Inestimable(f"{size} rows are too few for {matrix.shape[1]} coefficients.")
    if squares <= 1e-22 * (outcome @ outcome):
        raise Inestimable("The terms fit the outcome exactly, so errors cannot be estimated.")
    held = np.zeros(matrix.shape[1])
    return Plain(
        basis, basis.axes, white, outcome, 0 * outcome, held, point, size * np.log(squares)
    )


def linear(plain: Plain, clusters: Integers | None) -> Solution:
    residual, df = plain.outcome - plain.eta, len(plain.outcome) - len(plain.point)
    variance = float(residual @ residual / df)
    solution = plain.sandwich(np.full(len(residual), 1 / variance), residual / variance, clusters)
    return replace(solution, variances={"Residual": variance}, df=df)


def maximum_likelihood(
    matrix: Floats, outcome: Floats, offset: Floats, family: Likelihood
) -> Plain:
    plain = _maximum(matrix, outcome, offset, family, np.ones(len(outcome)))
    if plain.basis.flat.size and (factors := taming(matrix)).min() < 1:
        return _maximum(matrix, outcome, offset, family, factors)
    return plain


def _maximum(
    matrix: Floats, outcome: Floats, offset: Floats, family: Likelihood, factors: Floats
) -> Plain:
    basis = Basis.of_matrix(matrix * factors[:, None])
    white = matrix @ basis.axes

    def evaluate(point: Floats) -> tuple[float, Floats, Floats]:
        loss, mean, weight = family.at(outcome, offset + white @ point)
        return loss.sum(), (mean - outcome) @ white, (white.T * weight) @ white

    share = outcome.sum() / np.exp(offset).sum()
    level = np.log(share if family is POISSON else outcome.mean() / (1 - outcome.mean()))
    best = newton(evaluate, factors**2 @ white / len(white) * level)
    basis, free = basis.split(best.information)
    runaway = basis.flat @ (basis.flat.T @ best.point)
    return Plain(
        basis=basis,
        axes=basis.axes @ free,
        matrix=white @ free,
        outcome=outcome,
        offset=offset + white @ runaway,
        held=basis.axes @ runaway,
        point=free.T @ best.point,
        deviance=2 * best.value,
    )


def generalised(plain: Plain, family: Likelihood, clusters: Integers | None) -> Solution:
    fitted = family.at(plain.outcome, plain.eta)
    return plain.sandwich(fitted.weight, plain.outcome - fitted.mean, clusters)


def negative_binomial(plain: Plain, clusters: Integers | None, start: Floats | None) -> Solution:
    """The variance is mean + alpha * mean^2. As in `glm.nb`, errors take alpha as known."""
    from scipy.special import digamma, gammaln

    counts, matrix, point = plain.outcome, plain.matrix, plain.point
    distinct, times = np.unique(counts, return_counts=True)

    def fitted(alpha: float) -> Optimum:
        def evaluate(trial: Floats) -> tuple[float, Floats, Floats]:
            eta = plain.offset + matrix @ trial
            mean = np.exp(eta)
            spread = 1 + alpha * mean
            loss = float((counts + 1 / alpha) @ np.log1p(alpha * mean) - counts @ eta)
            weight = mean * (1 + alpha * counts) / spread**2
            return loss, ((mean - counts) / spread) @ matrix, (matrix.T * weight) @ matrix

        return newton(evaluate, point)

    def score(alpha: float) -> float:
        nonlocal point
        point, size = fitted(alpha).point, 1 / alpha
        mean = np.exp(plain.offset + matrix @ point)
        rest = np.sum(np.log1p(alpha * mean) + (counts - mean) / (size + mean))
        return float(size * (rest - times @ (digamma(distinct + size) - digamma(size))))

    alpha = dispersion(score, None if start is None else start[0])
    if alpha:
        best, size = fitted(alpha), 1 / alpha
        constant = times @ (gammaln(distinct + size) - gammaln(size) + distinct * np.log(alpha))
        plain = replace(plain, point=best.point, deviance=2 * (best.value - constant))
    mean = np.exp(plain.eta)
    spread = 1 + alpha * mean
    solution = plain.sandwich(mean / spread, (counts - mean) / spread, clusters)
    notes = solution.notes + (NOT_OVERDISPERSED,) * (not alpha)
    return replace(solution, variances={"alpha": alpha}, notes=notes, start=np.array([alpha]))
