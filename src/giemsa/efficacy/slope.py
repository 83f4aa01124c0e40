"""The lag and the line of clearance, after WWARN's Parasite Clearance Estimator (Flegg 2011)."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.efficacy.settings import Curves, ParasiteClearance
from giemsa.rows import Rows
from giemsa.sdtm.tidy import SUBJECT
from giemsa.stats import tobit

MODELS = ("LINE", "QUADRATIC", "CUBIC", "LINE WITHOUT THE FIRST COUNT")
LINE, QUADRATIC, CUBIC, SHORT_LINE = range(4)
TERMS = 4


class Profiles:
    """Points in order of subject and hour. `x` runs from 0 to 1 over the positive counts."""

    def __init__(self, points: Rows) -> None:
        self.group, self.subjects = pd.factorize(points[SUBJECT])
        self.size = len(self.subjects)
        self.hour, self.count = (points[name].astype(float) for name in ("AHOUR", "count"))
        self.positive = points["AVAL"] > 0
        self.first = np.flatnonzero(np.diff(self.group, prepend=-1))
        self.place = np.arange(len(points)) - self.first[self.group]
        self.positives = self.total(self.positive).astype(int)
        self.start = self.hour[self.first]
        span = self.hour[self.first + self.positives - 1] - self.start
        self.span = np.where(span > 0, span, 1)
        self.x = (self.hour - self.start[self.group]) / self.span[self.group]
        self.y = np.log(self.count)

    def total(self, values: Array) -> Array:
        return np.bincount(self.group, values, self.size)

    def rise(self, values: Array) -> Array:
        """From each point to the next of its profile."""
        ends = np.diff(self.group, append=-1) != 0
        return np.where(ends, np.nan, np.diff(values, append=np.nan))

    def fit(self, degree: int, which: Array, censor_from: float, y: Array) -> tobit.Fits:
        censored = ~self.positive & (self.total(which) >= censor_from)[self.group]
        parts = (each[which] for each in (self.group, self.x, y, censored))
        group, x, y, censored = parts
        coefficients, likelihood = tobit.fit(group, x, y, censored, degree, self.size)
        return tobit.Fits(np.pad(coefficients, [(0, 0), (0, TERMS - 1 - degree)]), likelihood)

    def fitted(self, coefficients: Array) -> Array:
        terms = np.vander(self.x, TERMS, increasing=True) * coefficients[self.group]
        return np.asarray(terms.sum(axis=1))


def lines(points: Rows, settings: ParasiteClearance) -> Rows:
    """By subject: the final line's `intercept` at hour 0 and its `fall` in an hour, both in natural
    logarithms; the `lag` from the `start`; the `first` count; the MODEL that won; and whether the
    early points were too `sparse` for a curve."""
    profiles, censor_from = Profiles(points), settings.censor_from_points
    each, group = np.arange(profiles.size), profiles.group
    sparse, needed = _sparse(profiles, settings.curves), settings.curves
    enough = [profiles.positives >= n for n in (needed.cubic_counts, needed.quadratic_counts)]
    highest = np.select([sparse, *enough], [1, 3, 2], 1)
    fits = [profiles.fit(d, highest[group] >= d, censor_from, profiles.y) for d in (1, 2, 3)]
    aic = [2 * (degree - fit.log_likelihood) for degree, fit in enumerate(fits)]
    model = _least(aic)

    second = profiles.count[profiles.first + 1]
    rise = columns.rounded(100 * (second / profiles.count[profiles.first] - 1))
    rose = (highest == 2) & (rise > settings.first_rise_percent)
    fits.append(profiles.fit(1, rose[group] & (profiles.place > 0), censor_from, profiles.y))
    later = profiles.positive & (profiles.place > 0)
    errors = [profiles.total((profiles.y - profiles.fitted(f[0])) ** 2 * later) for f in fits]
    model = np.where(rose, _least(errors), model)

    winner = np.stack([fit.coefficients for fit in fits])[model, each]
    lag, line = _after_the_lag(profiles, winner, settings.fast_share)
    lagged = np.isin(model, (QUADRATIC, CUBIC)) & (lag > 0) & ~np.isnan(line[:, 0])
    short = model == SHORT_LINE
    line = np.select([lagged[:, None], short[:, None]], [line, winner], fits[LINE].coefficients)
    fall = -line[:, 1] / profiles.span
    to_second = profiles.hour[profiles.first + 1] - profiles.start
    found = {
        SUBJECT: profiles.subjects,
        "intercept": line[:, 0] + fall * profiles.start,
        "fall": fall,
        "lag": np.select([lagged, short], [lag, to_second], 0.0),
        "sparse": sparse.astype(float),
        "start": profiles.start,
        "first": profiles.count[profiles.first],
        "MODEL": pd.Categorical.from_codes(model, pd.Index(MODELS, dtype="str")),
    }
    return Rows(found)


def _least(scores: list[Array]) -> Array:
    """Which model scores least, and the simpler on a tie. One that was not fitted has no score."""
    return np.asarray(np.nan_to_num(np.round(scores, 9), nan=np.inf).argmin(axis=0))


def _sparse(profiles: Profiles, needed: Curves) -> Array:
    early = profiles.hour <= needed.early_hours
    gap = columns.rounded(profiles.rise(np.where(early, profiles.hour, np.nan)))
    close = profiles.total(gap > needed.early_gap_hours) == 0
    return np.asarray(~close | (profiles.total(early) < needed.early_points))


def _after_the_lag(profiles: Profiles, curve: Array, fast_share: float) -> tuple[Array, Array]:
    """The hours before a curve's first fast segment, and the line through its fast segments."""
    _, b, c, d = curve.T
    turn = np.clip(np.divide(-c, 3 * d, out=np.zeros_like(c), where=d != 0), 0, 1)
    steepest = np.min([b + 2 * c * x + 3 * d * x**2 for x in (0, 1, turn)], axis=0)
    steepest = np.where(steepest < 0, steepest, np.nan)[profiles.group]
    fitted = profiles.fitted(curve)
    share = profiles.rise(fitted) / profiles.rise(profiles.x) / steepest
    fast = columns.rounded(share) >= fast_share
    ends = np.fmin.reduceat(np.where(fast, profiles.hour, np.nan), profiles.first)
    line = profiles.fit(1, (fast | np.roll(fast, 1)) & profiles.positive, np.inf, fitted)
    return ends - profiles.start, line.coefficients
