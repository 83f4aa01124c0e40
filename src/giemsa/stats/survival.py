"""Kaplan-Meier and Aalen-Johansen risks with log-log intervals, and the log-rank test."""

import warnings
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from giemsa.errors import DataError, InsufficientData
from giemsa.stats.intervals import LEVEL, Estimate, Z

ESTIMATES = ["risk", "se", "lower", "upper"]
# A product of fractions that is a half on paper may miss it in the last digits.
ROUNDING = 1e-9


@dataclass(frozen=True)
class Curve:
    """Cumulative risk, which is 1 minus survival.

    `steps` has one row for each time with an event: time, risk, se, lower, upper.
    """

    steps: pd.DataFrame
    times: NDArray[np.float64]
    entries: NDArray[np.float64]
    event_times: NDArray[np.float64]
    lost: int
    # What each of `event_times` counts for, if not 1.
    weights: NDArray[np.float64] | None = None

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

    def at(self, times: ArrayLike) -> pd.DataFrame:
        """Risk, se, lower, upper, at_risk and events so far, indexed by time.

        Past the end of follow-up the risk is missing, unless it had reached 1. At a risk of 0
        or 1 there is no log-log interval.
        """
        asked = np.atleast_1d(np.asarray(times, dtype=float))
        values = np.vstack([[0.0, 0.0, np.nan, np.nan], self.steps[ESTIMATES].to_numpy(float)])
        values = values[np.searchsorted(self.steps["time"].to_numpy(), asked, side="right")]
        values[~(asked <= self.end) & (values[:, 0] < 1)] = np.nan
        table = pd.DataFrame(values, columns=ESTIMATES, index=pd.Index(asked, name="time"))
        events = np.searchsorted(self.event_times, asked, side="right")
        return table.assign(
            at_risk=np.searchsorted(self.entries, asked) - np.searchsorted(self.times, asked),
            events=events if self.weights is None else np.r_[0, self.weights.cumsum()][events],
        )

    @property
    def median(self) -> Estimate:
        """The time at which the risk reaches a half. Missing where it is not reached."""
        return Estimate(*(self._half_reached(column) for column in ("risk", "upper", "lower")))

    def _half_reached(self, column: str) -> float:
        time, risk = self.steps["time"].to_numpy(), self.steps[column].to_numpy()
        reached, passed = time[risk >= 0.5 - ROUNDING], time[risk > 0.5 + ROUNDING]
        if not len(reached):
            return np.nan
        # As in R, a curve that rests on a half gives the middle of that stretch.
        return float(reached[0] + (passed[0] if len(passed) else self.end)) / 2


class LogRank(NamedTuple):
    chi_squared: float
    df: int
    p: float


def kaplan_meier(
    time: ArrayLike,
    event: ArrayLike,
    entry: ArrayLike | None = None,
    weight: ArrayLike | None = None,
) -> Curve:
    """Each patient is at risk after `entry` and up to `time`; `event` is 1, or 0 if censored.

    Patients with a missing value, or who leave no later than they enter, are counted in `lost`.

    `weight` is the probability that each event is a true one: so much of the patient has the event,
    and the rest is censored then. The interval takes the probabilities as known.
    """
    stop, status = _numbers(time), _numbers(event)
    start = np.full(len(stop), -np.inf) if entry is None else _numbers(entry)
    chance = np.ones(len(stop)) if weight is None else np.where(status == 1, _numbers(weight), 1)
    used = (start < stop) & ~np.isnan(status) & ~np.isnan(chance)
    start, stop, status, chance = start[used], stop[used], status[used], chance[used]
    if ((chance < 0) | (chance > 1)).any():
        raise DataError("The weight of an event is a probability, from 0 to 1.")
    if not np.isin(status, (0, 1)).all():
        raise DataError("An event must be 1, or 0 if censored. Recode the other values.")
    happened = (status == 1) & (chance > 0)
    order = np.argsort(stop[happened], kind="stable")
    return Curve(
        steps=_steps(start, stop, happened, np.where(happened, chance, 1)),
        times=np.sort(stop),
        entries=np.sort(start),
        event_times=stop[happened][order],
        lost=int((~used).sum()),
        weights=None if weight is None else chance[happened][order],
    )


def aalen_johansen(time: ArrayLike, event: ArrayLike, competing: ArrayLike) -> Curve:
    """The cumulative incidence of `event`, which a patient who is `competing` can no longer have.

    Tied times stay tied. The error is by the delta method. Whether a patient with the event is also
    competing does not matter.
    """
    from statsmodels.duration.survfunc import CumIncidenceRight

    stop, status, rival = _numbers(time), _numbers(event), _numbers(competing)
    status = np.where((status == 0) & np.isnan(rival), np.nan, status)
    curve = kaplan_meier(stop, status)
    if not curve.events:
        return curve
    used = ~np.isnan(stop + status)
    cause = np.select([status[used] == 1, rival[used] == 1], [1, 2], 0)
    with np.errstate(divide="ignore", invalid="ignore"):
        fit = CumIncidenceRight(stop[used], cause)
        steps = np.isin(fit.times, curve.event_times)
        risk, se = fit.cinc[0][steps], fit.cinc_se[0][steps]
        # On the log-log scale of one minus the risk, so that with no rival it is Kaplan-Meier's.
        free = np.where(risk < 1 - ROUNDING, 1 - risk, np.nan)
        spread = np.exp(Z * se / (free * -np.log(free)))
    bounds = {"lower": 1 - free ** (1 / spread), "upper": 1 - free**spread}
    table = pd.DataFrame({"time": fit.times[steps], "risk": risk, "se": se, **bounds})
    return replace(curve, steps=table)


def log_rank(
    time: ArrayLike, event: ArrayLike, group: ArrayLike, strata: ArrayLike | None = None
) -> LogRank:
    """Whether the groups differ, within any `strata`. Anyone with a missing value is left out."""
    from statsmodels.duration.survfunc import survdiff

    stop, status = _numbers(time), _numbers(event)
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


def _numbers(values: ArrayLike) -> NDArray[np.float64]:
    return np.asarray(pd.Series(values).to_numpy(dtype=float, na_value=np.nan))


def _steps(
    start: NDArray[np.float64],
    stop: NDArray[np.float64],
    event: NDArray[np.bool_],
    weight: NDArray[np.float64],
) -> pd.DataFrame:
    times = np.unique(stop[event])
    if not len(times):
        return pd.DataFrame(columns=["time", *ESTIMATES], dtype=float)
    from lifelines import KaplanMeierFitter

    # Time is counted in events: lifelines refuses a risk set that empties between two of them.
    first, last = np.searchsorted(times, start, "right"), np.searchsorted(times, stop, "right")
    seen, rest = first < last, weight < 1
    with warnings.catch_warnings():
        # lifelines cautions against weights that are not counts of patients.
        warnings.filterwarnings("ignore", "It looks like your weights")
        fit = KaplanMeierFitter(alpha=1 - LEVEL).fit(
            np.r_[last[seen], last[rest]],
            np.r_[event[seen], np.zeros(rest.sum(), bool)],
            entry=np.r_[first[seen], first[rest]],
            weights=np.r_[weight[seen], 1 - weight[rest]] if rest.any() else None,
        )
    counts = fit.event_table.iloc[1:]
    # The parts add up to whole patients, but for rounding.
    at_risk = (counts["at_risk"] - counts["entrance"]).to_numpy(float).round()
    events = counts["observed"].to_numpy(float)
    with np.errstate(divide="ignore", invalid="ignore"):
        survival = np.exp(np.cumsum(np.log(at_risk - events) - np.log(at_risk)))
        error, log = np.sqrt(np.cumsum(events / (at_risk * (at_risk - events)))), np.log(survival)
        centre, half = np.log(-log), Z * error / log
        lower, upper = 1 - np.exp(-np.exp([centre + half, centre - half]))
    estimates = {"risk": 1 - survival, "se": survival * error, "lower": lower, "upper": upper}
    return pd.DataFrame({"time": times, **estimates})
