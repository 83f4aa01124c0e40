"""Logistic, Poisson and negative binomial mixed models."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from giemsa.stats.basis import Solution
from giemsa.stats.families import Likelihood
from giemsa.stats.frame import Floats
from giemsa.stats.glm import NOT_OVERDISPERSED, Plain
from giemsa.stats.mixed.effects import LARGEST_SD, ZERO, Effect, starting, summary
from giemsa.stats.mixed.laplace import Laplace
from giemsa.stats.mixed.nested import Nested, is_nested
from giemsa.stats.mixed.overdispersed import Overdispersed
from giemsa.stats.mixed.quadrature import Quadrature
from giemsa.stats.optimise import Inestimable, Optimum, minimise


def fit(
    plain: Plain, effects: Sequence[Effect], family: Likelihood, start: Floats | None
) -> Solution:
    """Errors come from the curvature in all parameters, variances included, as in `glmer`."""
    point = np.append(plain.point, starting(effects, start))
    return _solution(plain, effects, _maximum(plain, effects, family, point))


def negative_binomial(plain: Plain, effects: Sequence[Effect]) -> Solution:
    """The model of `glmer.nb`, by quadrature. Errors allow for the estimation of alpha."""
    if [effect.width for effect in effects] != [1]:
        raise Inestimable("A negative binomial model takes one random effect.")
    best = minimise(Overdispersed(plain, effects[0]), np.append(plain.point, [0.5, 0.5]))
    solution = _solution(plain, effects, best._replace(point=best.point[:-1]))
    alpha = float(best.point[-1] ** 2) * bool(abs(best.point[-1]) > ZERO)
    notes = solution.notes + (NOT_OVERDISPERSED,) * (not alpha)
    return replace(solution, variances=solution.variances | {"alpha": alpha}, notes=notes)


def _solution(plain: Plain, effects: Sequence[Effect], best: Optimum) -> Solution:
    terms = len(plain.point)
    spread = best.point[terms:]
    if np.abs(spread).max() > LARGEST_SD:
        raise Inestimable(
            "The outcome hardly varies within groups, so their variance cannot be estimated. "
            "Leave out the random effect, or use one row for each group."
        )
    covariance = np.asarray(np.linalg.inv(best.information), float)
    solution = plain.solution(best.point[:terms], covariance[:terms, :terms])
    variances, notes = summary(effects, spread)
    return replace(solution, variances=variances, notes=notes, start=spread)


def _maximum(plain: Plain, effects: Sequence[Effect], family: Likelihood, point: Floats) -> Optimum:
    if is_nested(effects):
        return Nested(plain, effects, family).maximum(point)
    if len(effects) == 1 and effects[0].width == 1:
        return minimise(Quadrature(plain, effects[0], family), point)
    return minimise(Laplace(plain, effects, family), point)
