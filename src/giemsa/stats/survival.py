"""Kaplan-Meier risks, with log-log intervals and delayed entry."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from giemsa.errors import DataError
from giemsa.stats.intervals import LEVEL, Estimate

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

    @property
    def n(self) -> int:
        return len(self.times)

    @property
    def events(self) -> int:
        return len(self.event_times)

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
        return table.assign(
            at_risk=np.searchsorted(self.entries, asked) - np.searchsorted(self.times, asked),
            events=np.searchsorted(self.event_times, asked, side="right"),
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


def kaplan_meier(time: ArrayLike, event: ArrayLike, entry: ArrayLike | None = None) -> Curve:
    """Each patient is at risk after `entry` and up to `time`; `event` is 1, or 0 if censored.

    Patients with a missing value, or who leave no later than they enter, are counted in `lost`.
    """
    stop, status = _numbers(time), _numbers(event)
    start = np.full(len(stop), -np.inf) if entry is None else _numbers(entry)
    used = (start < stop) & ~np.isnan(status)
    start, stop, status = start[used], stop[used], status[used]
    if not np.isin(status, (0, 1)).all():
        raise DataError("An event must be 1, or 0 if censored. Recode the other values.")
    return Curve(
        steps=_steps(start, stop, status == 1),
        times=np.sort(stop),
        entries=np.sort(start),
        event_times=np.sort(stop[status == 1]),
        lost=int((~used).sum()),
    )


def _numbers(values: ArrayLike) -> NDArray[np.float64]:
    return np.asarray(pd.Series(values).to_numpy(dtype=float, na_value=np.nan))


def _steps(
    start: NDArray[np.float64], stop: NDArray[np.float64], event: NDArray[np.bool_]
) -> pd.DataFrame:
    times = np.unique(stop[event])
    if not len(times):
        return pd.DataFrame(columns=["time", *ESTIMATES], dtype=float)
    from lifelines import KaplanMeierFitter

    # Time is counted in events: lifelines refuses a risk set that empties between two of them.
    first, last = np.searchsorted(times, start, "right"), np.searchsorted(times, stop, "right")
    seen = first < last
    fit = KaplanMeierFitter(alpha=1 - LEVEL).fit(last[seen], event[seen], entry=first[seen])
    counts = fit.event_table.iloc[1:]
    at_risk = (counts["at_risk"] - counts["entrance"]).to_numpy(float)
    events = counts["observed"].to_numpy(float)
    survival = fit.survival_function_.to_numpy()[1:, 0]
    bounds = np.where(survival[:, None] > 0, fit.confidence_interval_.to_numpy()[1:], np.nan)
    with np.errstate(divide="ignore", invalid="ignore"):
        se = survival * np.sqrt(np.cumsum(events / (at_risk * (at_risk - events))))
    return pd.DataFrame(
        {
            "time": times,
            "risk": 1 - survival,
            "se": se,
            "lower": 1 - bounds.max(axis=1),
            "upper": 1 - bounds.min(axis=1),
        }
    )
