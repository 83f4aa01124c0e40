"""What a fit says of its own patients when some of their values are set by hand."""

from collections.abc import Callable, Collection, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from giemsa.stats.clusters import Spread
from giemsa.stats.fit import NO_ERROR, Fit, Wald, wald
from giemsa.stats.frame import Column, Factor, Floats, Mask, group_codes, take
from giemsa.stats.hazards.risksets import Partial

Values = Mapping[str, str | float]
# How the mean outcome follows from each family's scale of estimation.
INVERSES: dict[str, Callable[[Floats], Floats]] = {
    "cox": lambda eta: -np.expm1(-np.exp(eta)),
    "linear": lambda eta: eta,
    "logistic": lambda eta: np.exp(-np.logaddexp(0, -eta)),
    "poisson": np.exp,
    "negative_binomial": np.exp,
}


class Prediction(NamedTuple):
    """`average` is on the link scale. `each` is the mean for each kind of patient."""

    average: Wald
    each: Floats = np.empty(0)
    weights: Floats = np.empty(0)
    df: float = np.inf


class Margins:
    """Averages over the patients of a fit, with the columns in `varied` set alike for all.

    Random effects are at zero. In a Cox model patients keep their stratum and frailty.
    """

    def __init__(self, fit: Fit, varied: Collection[str], weights: Floats | None = None) -> None:
        self.fit, sample = fit, fit.sample
        model = sample.model
        names = [name for node in model.formula.fixed.variables for name in node.columns]
        names += [name for node in model.formula.offsets for name in node.columns] * bool(
            model.time
        )
        others = [name for name in (*names, *model.strata, *model.frailty) if name not in varied]
        kinds = group_codes(sample.frame, dict.fromkeys(others), sample.n)
        self._rows = np.full(kinds.max(initial=-1) + 1, sample.n)
        np.minimum.at(self._rows, kinds, np.arange(sample.n))
        self._places, self._design = sample.design.involving(varied)
        self._frame = take(sample.frame, self._rows)
        self._weights = np.bincount(kinds, weights) / (
            sample.n if weights is None else weights.sum()
        )
        self._baselines: dict[float, tuple[Mask, Floats, Floats, Floats]] = {}

    @cached_property
    def _matrix(self) -> Floats:
        """The design of each kind of patient. Each prediction fills in the varied columns."""
        return self.fit.sample.design.matrix(self._frame, len(self._rows))

    @cached_property
    def _change(self) -> Floats:
        return np.zeros((len(self._rows), len(self.fit.sample.design.coefficients)), order="F")

    def _varied(self, values: Values) -> Floats:
        frame: dict[str, Column] = dict(self._frame)
        for name, value in values.items():
            text = isinstance(value, str)
            frame[name] = (
                Factor(np.zeros(1, np.intp), (str(value),)) if text else np.array([value], float)
            )
        return self._design.matrix(frame, len(self._rows))

    def difference(self, one: Values, other: Values) -> Floats:
        """The weights on the coefficients that compare two settings."""
        self._change[:, self._places] = self._varied(one) - self._varied(other)
        return self._weights @ self._change

    def predict(self, values: Values, time: float | None = None) -> Prediction:
        """A mean, a probability, a rate per unit of exposure, or a Cox model's risk by `time`."""
        fit, family = self.fit, self.fit.sample.model.family
        if fit.solution is None:
            return Prediction(Wald(why=fit.failure))
        matrix, weights = self._matrix, self._weights
        matrix[:, self._places] = self._varied(values)
        with np.errstate(all="ignore"):
            if time is not None:
                return self._risk(matrix, time)
            each = INVERSES[family](matrix @ fit.solution.beta)
            mean = weights @ each
            link, slopes = mean, np.ones(len(each))
            if family == "logistic":
                link, slopes = np.log(mean / (1 - mean)), each * (1 - each) / (mean * (1 - mean))
            elif family != "linear":
                link, slopes = np.log(mean), each / mean
            gradient = (weights * slopes) @ matrix
        if obstacle := fit.obstacle(gradient):
            return Prediction(Wald(why=obstacle), each, weights)
        spread = fit.spread(gradient)
        return Prediction(
            _average(float(link), spread, fit.caution(gradient)), each, weights, spread.df
        )

    def _risk(self, matrix: Floats, time: float) -> Prediction:
        fit, rows, hazards = self.fit, self._rows, self.fit.hazards
        assert fit.solution and hazards
        sets, centred = hazards.sets, matrix - hazards.centre
        strata, (followed, baseline, noise, drift) = sets.strata[rows], self._baseline(time)
        weights = self._weights * followed[strata]
        if not weights.any():
            return Prediction(Wald(why="No one was followed for this long."))
        if not (weights @ baseline[strata]) > 0:
            return Prediction(Wald(why="There are no events by this time."))
        why = "" if weights.all() else "Strata that were not followed for this long are left out."
        weights = weights / weights.sum()
        relative = np.exp(centred @ fit.solution.beta + (fit.sample.offset + hazards.frailty)[rows])
        each = -np.expm1(-baseline[strata] * relative)
        risk = weights @ each
        # Derivatives of log(-log(1 - risk)), by each stratum's hazard and by each parameter.
        pull = weights * (1 - each) * relative / ((risk - 1) * np.log1p(-risk))
        by_baseline, by_eta = np.bincount(strata, pull, len(baseline)), pull * baseline[strata]
        frailties = (
            np.empty(0) if hazards.groups is None else np.bincount(hazards.groups[rows], by_eta)
        )
        gradient = np.asarray(np.append(by_eta @ centred, frailties) - by_baseline @ drift, float)
        if not risk < 1:
            return Prediction(Wald(why="The predicted risk is 100%, and has no interval."))
        if obstacle := fit.obstacle(gradient[: matrix.shape[1]]):
            return Prediction(Wald(why=obstacle))
        variance = gradient @ hazards.covariance @ gradient + by_baseline**2 @ noise
        spread, gradient = Spread(float(variance)), gradient[: matrix.shape[1]]
        if robust := fit.solution.robust:
            # Clusters move the baseline too. Its noise by this time stays the model's.
            gradient = np.append(gradient, by_baseline @ baseline)
            found, own = fit.spread(gradient), gradient @ robust.naive @ gradient
            spread = Spread(found.variance + max(variance - own, 0.0), found.df)
        why = " ".join(filter(None, (why, fit.caution(gradient))))
        return Prediction(_average(np.log(-np.log1p(-risk)), spread, why), each, weights, spread.df)

    def _baseline(self, time: float) -> tuple[Mask, Floats, Floats, Floats]:
        """Whether each stratum was followed so long; its cumulative hazard, the variance of that,
        and minus its derivatives."""
        if time not in self._baselines:
            fit, hazards = self.fit, self.fit.hazards
            assert fit.solution and hazards
            sets, centred = hazards.sets, fit.sample.matrix - hazards.centre
            eta = centred @ fit.solution.beta + fit.sample.offset + hazards.frailty
            partial = Partial(sets, centred, eta, hazards.groups)
            steps = partial.hazard * np.exp(-partial.top) * (sets.times[sets.steps] <= time)
            inside = np.array([(s.start <= sets.steps) & (sets.steps < s.stop) for s in sets.spans])
            drift = (inside * steps) @ partial.means
            followed = np.bincount(sets.strata, sets.time >= time) > 0
            self._baselines[time] = followed, inside @ steps, inside @ steps**2, drift
        return self._baselines[time]


def _average(link: float, spread: Spread, note: str) -> Wald:
    if np.isnan(spread.variance):
        return Wald(float(link), why=f"{NO_ERROR}.")
    return wald(float(link), spread.variance**0.5, spread.df)._replace(why=note)
