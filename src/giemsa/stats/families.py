"""The likelihoods of counts and of yes-or-no outcomes, as functions of the linear predictor."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from giemsa.stats.frame import Floats


class Response(NamedTuple):
    """Minus the log-likelihood of each row, the mean, and the mean's derivative."""

    loss: Floats
    mean: Floats
    weight: Floats


class Likelihood(NamedTuple):
    at: Callable[[Floats, Floats], Response]
    weight_slope: Callable[[Response], Floats]
    # The derivatives of `at` by a parameter of dispersion, if there is one.
    by_dispersion: Callable[[Floats, Floats], Response] | None = None


def _bernoulli(outcome: Floats, eta: Floats) -> Response:
    # In place, since fresh memory for each step costs more than the arithmetic.
    small = np.abs(eta)
    np.exp(np.negative(small, out=small), out=small)
    large = small + 1
    np.divide(1, large, out=large)
    loss, spare = eta * (1 - 2 * outcome), np.log(large)
    np.maximum(loss, 0, out=loss)
    loss -= spare
    small *= large
    weight = np.multiply(small, large, out=spare)
    np.copyto(small, large, where=eta > 0)
    return Response(loss, small, weight)


def _poisson(outcome: Floats, eta: Floats) -> Response:
    mean = np.exp(eta)
    return Response(mean - outcome * eta, mean, mean)


BERNOULLI = Likelihood(_bernoulli, lambda fitted: fitted.weight * (1 - 2 * fitted.mean))
POISSON = Likelihood(_poisson, lambda fitted: fitted.weight)


def negative_binomial(alpha: float) -> Likelihood:
    """The loss lacks its gamma functions. `mean` is the outcome less its score, as for the rest."""

    def at(outcome: Floats, eta: Floats) -> Response:
        rate = np.exp(eta)
        excess = alpha * rate
        mean = rate * (1 + alpha * outcome) / (1 + excess)
        loss = (outcome + 1 / alpha) * np.log1p(excess) - outcome * eta
        return Response(loss, mean, mean / (1 + excess))

    def by_alpha(outcome: Floats, eta: Floats) -> Response:
        rate = np.exp(eta)
        spread = 1 + alpha * rate
        damped = rate / spread
        return Response(
            (outcome + 1 / alpha) * damped - np.log1p(alpha * rate) / alpha**2,
            damped * (outcome - rate) / spread,
            damped * (outcome - 2 * damped * (1 + alpha * outcome)) / spread,
        )

    def weight_slope(fitted: Response) -> Floats:
        return fitted.weight * (2 * fitted.weight / np.maximum(fitted.mean, 1e-300) - 1)

    return Likelihood(at, weight_slope, by_alpha)
