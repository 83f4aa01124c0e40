"""Curves from a fitted model, and the dose at which the risk falls under a target."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, PositiveFloat

from giemsa.analyses.base import Several
from giemsa.analyses.models.fitted import Fitted
from giemsa.analyses.models.scales import WILDEST, sentences
from giemsa.analyses.results import Marks, Row
from giemsa.errors import InsufficientData, PlanError
from giemsa.specs import Spec
from giemsa.stats.frame import Floats
from giemsa.stats.intervals import Estimate
from giemsa.stats.margins import INVERSES, Prediction, Values

POINTS = 25
HALVINGS = 16
THRESHOLD = "threshold"
PREDICTED = {
    "cox": "predicted risk",
    "logistic": "predicted risk",
    "linear": "predicted mean",
    "poisson": "predicted rate",
    "negative_binomial": "predicted rate",
}


class Predict(Spec):
    along: str
    by: Several[str] = ()
    at: Several[float] = ()
    days: Several[PositiveFloat] = ()
    up_to: float | None = None
    below: float | None = None
    percentile: Annotated[float, Field(gt=0, lt=100)] = 95
    percentile_of: Literal["uncertainty", "patients"] = "uncertainty"


def grid(seen: Floats) -> list[float]:
    """Even steps, and more of them where the data are, as in the first days of follow-up."""
    dense = np.quantile(seen, np.linspace(0, 1, POINTS), method="nearest")
    return [float(x) for x in np.union1d(np.linspace(seen.min(), seen.max(), POINTS), dense)]


def predictions(fitted: Fitted, asked: Predict) -> Iterator[Row | Marks]:
    along = asked.along
    if along not in fitted.variables:
        raise InsufficientData(f"{fitted.labels(along)} could not be kept in the model.")
    by = [name for name in asked.by if name in fitted.variables]
    for name in (name for name in by if not fitted.categories(name)):
        raise PlanError(f"`predict.by` needs categories. Write factor({name}) in the formula.")
    margins, family = fitted.margins([along, *by]), fitted.fit.sample.model.family
    for day, group in product(asked.days or [None], fitted.crossing(by)):
        term = ", ".join(filter(None, (fitted.describe(group), f"by day {day:g}" if day else "")))

        def predict(
            value: str | float, group: Values = group, day: float | None = day
        ) -> Prediction:
            return margins.predict({**group, along: value}, day)

        for output in _curve(fitted, asked, group, predict, family):
            yield output._replace(term=term)


def _curve(
    fitted: Fitted,
    asked: Predict,
    group: Values,
    predict: Callable[[str | float], Prediction],
    family: str,
) -> Iterator[Row | Marks]:
    along, statistic = asked.along, PREDICTED[family]
    if why := fitted.unseen(group):
        yield Row(statistic, note=why)
        return
    places: list[str | float] = list(fitted.categories(along).values())
    if not places:
        seen = fitted.seen(along, group)
        points = grid(
            seen if asked.up_to is None else np.minimum(seen, max(asked.up_to, seen.min()))
        )
        curve = [predict(point) for point in points]
        estimates = np.array([_estimate(each, family) for each in curve])
        if np.isfinite(estimates).any():
            yield Marks(statistic, points, estimates[:, 0], estimates[:, 1], estimates[:, 2])
        if asked.below is not None:
            yield _threshold(asked, points, curve, predict, family)
        places = [*(asked.at or np.unique(np.quantile(seen, [0.1, 0.5, 0.9], method="nearest")))]
    elif asked.below is not None:
        yield Row(THRESHOLD, note=f"{fitted.labels(along)} has categories, not a scale.")
    for value in places:
        at = np.nan if isinstance(value, str) else float(value)
        row = Row(statistic, level=value if isinstance(value, str) else f"{value:g}", at=at)
        if why := fitted.unseen({**group, along: value}):
            yield row._replace(note=why)
        else:
            found = predict(value)
            yield row._replace(**_estimate(found, family)._asdict(), note=found.average.why)


def _estimate(prediction: Prediction, family: str) -> Estimate:
    link = prediction.average
    if family != "linear" and link.upper - link.lower > 2 * np.log(WILDEST):
        return Estimate()
    with np.errstate(all="ignore"):
        return Estimate(
            *INVERSES[family](np.array([link.estimate, link.lower, link.upper])).tolist()
        )


def _threshold(
    asked: Predict,
    points: list[float],
    curve: list[Prediction],
    predict: Callable[[float], Prediction],
    family: str,
) -> Row:
    """The lowest value of `along` at which the percentile is under the target."""
    from scipy.special import stdtrit

    share, target = asked.percentile / 100, asked.below
    assert target is not None

    def height(found: Prediction) -> float:
        link = found.average
        if np.isnan(link.se):
            return np.nan
        if asked.percentile_of == "patients":
            return float(
                np.quantile(found.each, share, weights=found.weights, method="inverted_cdf")
            )
        with np.errstate(all="ignore"):
            return float(INVERSES[family](link.estimate + stdtrit(found.df, share) * link.se))

    heights, why = np.array([height(each) for each in curve]), curve[0].average.why
    under = np.flatnonzero(heights < target)
    if np.isnan(heights).all():
        return Row(THRESHOLD, note=why)
    if not len(under):
        span, least = f"{points[0]:.3g} to {points[-1]:.3g}", np.nanmin(heights)
        note = f"It is not under {target:g} anywhere from {span}: its least is {least:.3g}."
        return Row(THRESHOLD, note=sentences(note, why))
    low, high = points[max(under[0] - 1, 0)], points[under[0]]
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if height(predict(middle)) < target else (middle, high)
    early = "It is under the target from the lowest value in the data." * int(under[0] == 0)
    later = [x for x, y in zip(points, heights, strict=True) if x > high and y >= target]
    again = f"It is over the target again by {later[0]:.3g}." if later else ""
    return Row(THRESHOLD, high, note=sentences(early, again, why))
