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


def _bernoulli(outcome: Floats, eta: Floats) -> Response:
    small = np.exp(-np.abs(eta))
    large = 1 / (1 + small)
    loss = np.maximum(eta, 0) - outcome * eta - np.log(large)
    small *= large
    return Response(loss, np.where(eta > 0, large, small), small * large)


def _poisson(outcome: Floats, eta: Floats) -> Response:
    mean = np.exp(eta)
    return Response(mean - outcome * eta, mean, mean)


BERNOULLI = Likelihood(_bernoulli, lambda fitted: fitted.weight * (1 - 2 * fitted.mean))
POISSON = Likelihood(_poisson, lambda fitted: fitted.weight)
