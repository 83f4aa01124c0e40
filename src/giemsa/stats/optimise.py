"""Three small solvers. Each expects parameters scaled so that a change of 1 is a large one."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from giemsa.stats.frame import Floats

MAX_STEPS = 200
MAX_HALVINGS = 40
DIFFERENCE = 1e-5
# A variance parameter beyond these counts as zero, or as unbounded.
SMALLEST, LARGEST = 1e-5, 1e4


class Inestimable(Exception):
    """The model has no estimate. The message becomes the fit's note."""


class Diverged(Inestimable):
    def __init__(self) -> None:
        super().__init__("The model did not converge. Try fewer terms or random effects.")


class Optimum(NamedTuple):
    """`value` is minus the log-likelihood, and `information` its second derivatives."""

    point: Floats
    value: float
    information: Floats


def newton(evaluate: Callable[[Floats], tuple[float, Floats, Floats]], start: Floats) -> Optimum:
    """Minimise a convex function.

    A direction with no minimum is followed until nothing more is gained along it. It is then
    left with no information, which is how separation is recognised.
    """
    point, (value, gradient, information) = start, evaluate(start)
    for _ in range(MAX_STEPS):
        if not np.isfinite(value + information.sum()):
            break
        sizes, axes = np.linalg.eigh(information)
        slopes = axes.T @ gradient
        moves = slopes / np.maximum(sizes, 1e-12)
        active = slopes * moves > np.where(sizes > 1e-7, 1e-15, 1e-10)
        if not active.any():
            return Optimum(point, value, information)
        step = shortened(axes @ (moves * active), 3 + float(np.linalg.norm(point)))
        for _ in range(MAX_HALVINGS):
            trial = evaluate(point - step)
            if trial[0] <= value + 1e-11 * (1 + abs(value)) and np.isfinite(trial[2].sum()):
                break
            step = step / 2
        else:
            break
        point, (value, gradient, information) = point - step, trial
    raise Diverged


def minimise(evaluate: Callable[[Floats], tuple[float, Floats]], start: Floats) -> Optimum:
    """Quasi-Newton steps, accepted only once freshly measured curvature confirms a minimum."""
    point, (value, gradient) = start, evaluate(start)
    curvature, age = np.empty(0), -1
    for _ in range(MAX_STEPS):
        if age < 0:
            nudged = [evaluate(point + DIFFERENCE * axis)[1] for axis in np.eye(len(point))]
            measured = (np.array(nudged) - gradient) / DIFFERENCE
            curvature, age = (measured + measured.T) / 2, 0
        if not np.isfinite(value + curvature.sum()):
            break
        sizes, axes = np.linalg.eigh(curvature)
        positive = (axes * np.maximum(np.abs(sizes), 1e-6)) @ axes.T
        step = np.linalg.solve(positive, gradient)
        settled = gradient @ step < (1e-9 if age else 1e-8)
        if settled and age:
            age = -1
            continue
        if settled and sizes[0] > -1e-2:
            return Optimum(point, value, positive)
        # A variance of zero is always level, and is often a saddle rather than a minimum.
        step = axes[:, 0] / 4 if settled else shortened(step, 1 + float(np.linalg.norm(point)) / 4)
        for _ in range(MAX_HALVINGS):
            lower, slope = evaluate(point - step)
            if lower <= value + 1e-12 * abs(value):
                break
            step = step / 2
        else:
            break
        change, pushed = gradient - slope, positive @ step
        point, value, gradient = point - step, lower, slope
        if change @ step > 1e-3 * (pushed @ step) and age < 4 * len(point):
            curvature = positive + np.outer(change, change) / (change @ step)
            curvature, age = curvature - np.outer(pushed, pushed) / (pushed @ step), age + 1
        else:
            age = -1
    raise Diverged


def dispersion(score: Callable[[float], float], start: float | None = None) -> float:
    """The variance parameter at which a profile likelihood stops rising. It may be zero."""
    from scipy.optimize import brentq

    @cache
    def slope(logarithm: float) -> float:
        return score(float(np.exp(logarithm)))

    here, stride = (np.log(start), 0.25) if start else (np.log(0.3), 1.0)
    direction = 1 if slope(here) > 0 else -1
    while np.log(SMALLEST) < here < np.log(LARGEST):
        there = np.clip(here + direction * stride, np.log(SMALLEST), np.log(LARGEST))
        if slope(there) * direction <= 0:
            return float(np.exp(brentq(slope, here, there, xtol=1e-5)))
        here, stride = there, stride * 1.6
    if direction > 0:
        raise Diverged
    return 0.0


def shortened(step: Floats, limit: float) -> Floats:
    return step * min(1.0, limit / max(float(np.linalg.norm(step)), 1e-300))
