"""Kaplan-Meier and Aalen-Johansen risks with log-log intervals, and the log-rank test."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from giemsa.errors import DataError, InsufficientData
from giemsa.stats.frame import Floats, Integers
from giemsa.stats.intervals import Estimate, Z, as_numbers

# A product of fractions that is a half on paper may miss it in the last digits.
ROUNDING = 1e-9


class Steps(NamedTuple):
    """The estimates at each time with an event."""

    time: Floats = np.empty(0)
    risk: Floats = np.empty(0)
    se: Floats = np.empty(0)
    lower: Floats = np.empty(0)
    upper: Floats = np.empty(0)


class Risks(NamedTuple):
    """The estimates at chosen times, with the number then at risk and the events so far."""

    risk: Floats
    se: Floats
    lower: Floats
    upper: Floats
    at_risk: Integers
    events: Floats | Integers


@dataclass(frozen=True)
class Curve:
    """Cumulative risk, which is 1 minus survival. Each array is in order."""

    times: Floats
    entries: Floats
    event_times: Floats
    lost: int
    # What each of `event_times` counts for, if not 1.
    weights: Floats | None = None
    steps: Steps = Steps()  # noqa: RUF009

    @property
    def n(self) -> int:
        return len(self.times)

    @property
    def events(self) -> float:
        return len(self.event_times) if self.weights is None else float(self.weights.sum())

    @property
    def end(self) -> float:
        """The last time at which anyone was followed."""
        return float(self.times[-1]) if self.n else np.nan

    def at(self, times: ArrayLike) -> Risks:
        """Past the end of follow-up the risk is missing, unless it had reached 1. At a risk of 0
        or 1 there is no log-log interval."""
        asked = np.atleast_1d(np.asarray(times, dtype=float))
        values = np.hstack([[[0.0], [0.0], [np.nan], [np.nan]], self.steps[1:]])
        values = values[:, self.steps.time.searchsorted(asked, "right")]
        values[:, ~(asked <= self.end) & (values[0] < 1)] = np.nan
        risk, se, lower, upper = values
        at_risk = self.entries.searchsorted(asked) - self.times.searchsorted(asked)
        passed = self.event_times.searchsorted(asked, "right")
        events = passed if self.weights is None else np.append(0, self.weights.cumsum())[passed]
        return Risks(risk, se, lower, upper, at_risk, events)

    @property
    def median(self) -> Estimate:
        """The time at which the risk reaches a half. Missing where it is not reached."""
        steps = self.steps
        return Estimate(*map(self._half_reached, (steps.risk, steps.upper, steps.lower)))

    def _half_reached(self, risk: Floats) -> float:
        time = self.steps.time
        reached, passed = time[risk >= 0.5 - ROUNDING], time[risk > 0.5 + ROUNDING]
        if not len(reached):
            return np.nan
        # As in R, a curve that rests on a half gives the middle of that stretch.
        return float(reached[0] + (passed[0] if len(passed) else self.end)) / 2


class LogRank(NamedTuple):
    chi_squared: float
    df: int
    p: float


class _Followed(NamedTuple):
    """Each patient's time at risk, and what their event counts for: 0 if they had none."""

    start: Floats
    stop: Floats
    event: Floats

    def curve(self, rows: int, weighted: bool) -> Curve:
        """Without its steps. These patients are those who could be used, of so many `rows`."""
        cases = np.flatnonzero(self.event)
        cases = cases[np.argsort(self.stop[cases], kind="stable")]
        weights, lost = self.event[cases] if weighted else None, rows - len(self.stop)
        return Curve(np.sort(self.stop), np.sort(self.start), self.stop[cases], lost, weights)


def kaplan_meier(
    time: ArrayLike,
    event: ArrayLike,
    entry: ArrayLike | None = None,
    weight: ArrayLike | None = None,
    groups: Sequence[Integers] | None = None,
) -> list[Curve]:
    """A curve for the rows of each of `groups`, or one for all.

    Each patient is at risk after `entry` and up to `time`; `event` is 1, or 0 if censored.
    Patients with a missing value, or who leave no later than they enter, are counted in `lost`.

    `weight` is the probability that each event is a true one: so much of the patient has the event,
    and the rest is censored then. The interval takes the probabilities as known.
    """
    stop, status = as_numbers(time), as_numbers(event)
    start = np.full(len(stop), -np.inf) if entry is None else as_numbers(entry)
    chance = status if weight is None else np.where(status == 1, as_numbers(weight), status)
    used = (start < stop) & ~np.isnan(chance)
    if (used & (status != 0) & (status != 1)).any():
        raise DataError("An event must be 1, or 0 if censored. Recode the other values.")
    if (used & ((chance < 0) | (chance > 1))).any():
        raise DataError("The weight of an event is a probability, from 0 to 1.")
    groups = [np.arange(len(stop))] if groups is None else groups
    kept = (rows[used[rows]] for rows in groups)
    followed = [_Followed(start[rows], stop[rows], chance[rows]) for rows in kept]
    return [
        replace(each.curve(len(rows), weight is not None), steps=steps)
        for each, rows, steps in zip(followed, groups, _steps(followed), strict=True)
    ]


def aalen_johansen(time: ArrayLike, event: ArrayLike, competing: ArrayLike) -> Curve:
    """The cumulative incidence of `event`, which a patient who is `competing` can no longer have.

    Tied times stay tied. The error is by the delta method. Whether a patient with the event is also
    competing does not matter.
    """
    from statsmodels.duration.survfunc import CumIncidenceRight

    stop, status, rival = as_numbers(time), as_numbers(event), as_numbers(competing)
    used = ~np.isnan(stop + status) & ~((status == 0) & np.isnan(rival))
    followed = _Followed(np.full(used.sum(), -np.inf), stop[used], status[used])
    curve = followed.curve(len(stop), weighted=False)
    if not curve.events:
        return curve
    cause = np.select([status[used] == 1, rival[used] == 1], [1, 2], 0)
    with np.errstate(divide="ignore", invalid="ignore"):
        fit = CumIncidenceRight(stop[used], cause)
        steps = np.isin(fit.times, curve.event_times)
        risk, se = fit.cinc[0][steps], fit.cinc_se[0][steps]
        # On the log-log scale of one minus the risk, so that with no rival it is Kaplan-Meier's.
        free = np.where(risk < 1 - ROUNDING, 1 - risk, np.nan)
        spread = np.exp(Z * se / (free * -np.log(free)))
    bounds = 1 - free ** (1 / spread), 1 - free**spread
    return replace(curve, steps=Steps(fit.times[steps], risk, se, *bounds))


def log_rank(
    time: ArrayLike, event: ArrayLike, group: ArrayLike, strata: ArrayLike | None = None
) -> LogRank:
    """Whether the groups differ, within any `strata`. Anyone with a missing value is left out."""
    from statsmodels.duration.survfunc import survdiff

    stop, status = as_numbers(time), as_numbers(event)
    arm = pd.factorize(pd.Series(group))[0]
    stratum = np.zeros(len(arm), int) if strata is None else pd.factorize(pd.Series(strata))[0]
    rows = pd.DataFrame({"time": stop, "event": status, "arm": arm, "stratum": stratum}).dropna()
    rows = rows[(rows["arm"] >= 0) & (rows["stratum"] >= 0)]
    # Someone who left before their stratum's first event is in no comparison.
    first = rows["time"].where(rows["event"] == 1).groupby(rows["stratum"]).transform("min")
    rows = rows[rows["time"] >= first]
    rows = rows[rows.groupby("stratum")["arm"].transform("nunique") > 1]
    if rows.empty:
        raise InsufficientData("The log-rank test needs an event while two groups are at risk.")
    arrays = [rows[name].to_numpy() for name in rows]
    try:
        with np.errstate(divide="ignore", invalid="ignore"):
            statistic, p = survdiff(*arrays[:3], strata=arrays[3])
    except np.linalg.LinAlgError:
        statistic = p = np.nan
    if not np.isfinite(statistic):
        raise InsufficientData("The groups cannot all be compared by the log-rank test.")
    return LogRank(float(statistic), rows["arm"].nunique() - 1, float(p))


def _steps(groups: Sequence[_Followed]) -> list[Steps]:
    """From one life table for all the groups, since a table has a high fixed cost.

    Its time is counted in events, and each group's count begins where the last one's ended.
    """
    times = [np.unique(each.stop[each.event > 0]) for each in groups]
    if not any(map(len, times)):
        return [Steps()] * len(groups)
    from lifelines.utils import survival_table_from_events

    origins = [*accumulate((len(own) + 1 for own in times), initial=0)]
    counted = [
        own.searchsorted([each.start, each.stop], "right") + origin
        for each, own, origin in zip(groups, times, origins, strict=False)
    ]
    (first, last), event = np.hstack(counted), np.concatenate([each.event for each in groups])
    # Of a patient whose event counts in part, the rest is censored.
    seen, rest = first < last, (event > 0) & (event < 1)
    table = survival_table_from_events(
        np.append(last[seen], last[rest]),
        np.append(event[seen] > 0, np.zeros(rest.sum(), bool)),
        np.append(first[seen], first[rest]),
        weights=np.append(np.where(event > 0, event, 1)[seen], 1 - event[rest]),
    ).reindex(range(origins[-1]))
    # The parts add up to whole patients, but for rounding.
    at_risk = (table["at_risk"] - table["entrance"]).to_numpy(float).round()
    events = table["observed"].to_numpy(float)
    spans = (slice(origin + 1, end) for origin, end in pairwise(origins))
    with np.errstate(divide="ignore", invalid="ignore"):
        return [
            _product_limit(own, at_risk[span], events[span])
            for own, span in zip(times, spans, strict=True)
        ]


def _product_limit(times: Floats, at_risk: Floats, events: Floats) -> Steps:
    """With Greenwood's variance."""
    survival = np.exp(np.cumsum(np.log(at_risk - events) - np.log(at_risk)))
    error, log = np.sqrt(np.cumsum(events / (at_risk * (at_risk - events)))), np.log(survival)
    centre, half = np.log(-log), Z * error / log
    lower, upper = 1 - np.exp(-np.exp([centre + half, centre - half]))
    return Steps(times, 1 - survival, survival * error, lower, upper)
