"""Logistic and Poisson mixed models."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from giemsa.stats.basis import Solution
from giemsa.stats.families import Likelihood
from giemsa.stats.frame import Floats
from giemsa.stats.glm import Plain
from giemsa.stats.mixed.effects import Effect, starting, summary
from giemsa.stats.mixed.laplace import Laplace
from giemsa.stats.mixed.quadrature import Quadrature
from giemsa.stats.optimise import Inestimable, minimise

# On the link scale. Neither approximation can be trusted this far out.
LARGEST_SD = 8.0


def fit(
    plain: Plain, effects: Sequence[Effect], family: Likelihood, start: Floats | None
) -> Solution:
    """Errors come from the curvature in all parameters, variances included, as in `glmer`."""
    single = len(effects) == 1 and effects[0].width == 1
    likelihood = (
        Quadrature(plain, effects[0], family) if single else Laplace(plain, effects, family)
    )
    terms = len(plain.point)
    best = minimise(likelihood, np.concatenate([plain.point, starting(effects, start)]))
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
