"""Attendance: routine visits, missed visits, long absences and drop-out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from giemsa.simulate.records import Array, Records, Rng


@dataclass(frozen=True)
class Attendance:
    """Who came to which routine visit (`came`: people by `days`), and when each was last seen.

    Nothing is seen strictly between `away_from` and `away_until`.
    """

    days: Array
    came: Array
    last_day: Array
    away_from: Array
    away_until: Array

    def within_reach(self, subject: Array, day: Array) -> Array:
        away = (day > self.away_from[subject]) & (day < self.away_until[subject])
        return np.asarray((day <= self.last_day[subject]) & ~away)

    def ending(self, last_day: Array) -> "Attendance":
        return replace(self, came=self.came & (self.days <= last_day[:, None]), last_day=last_day)

    def visits(self, days: Sequence[int] | Array | None = None) -> tuple[Array, Array]:
        """Subject and day of each visit attended, on these days or on all."""
        wanted = np.isin(self.days, self.days if days is None else days)
        subject, column = np.nonzero(self.came & wanted)
        return subject, self.days[column]


def attend(
    rng: Rng,
    count: int,
    days: Sequence[int],
    missed: float = 0.06,
    yearly_loss: float = 0.25,
    absent: float = 0.08,
) -> Attendance:
    """Attendance that is independent of health, so that censoring tells nothing.

    People leave just after a visit that they attended, and miss no two visits in a row, except
    for the share who are `absent` for three or four visits after day 60.
    """
    calendar = np.asarray(days)
    column = np.arange(len(calendar))
    # Loss is fastest at first.
    lost_on = 365 * (rng.exponential(1, count) / yearly_loss) ** 1.6
    last = np.searchsorted(calendar, lost_on, side="right") - 1
    leaves = rng.integers(0, len(calendar), count)
    returns = leaves + rng.integers(4, 6, count)
    away = (rng.random(count) < absent) & (calendar[leaves] >= 60) & (returns <= last)
    leaves, returns = np.where(away, leaves, 0), np.where(away, returns, 0)
    skipped = rng.random((count, len(calendar))) < missed
    skipped[:, 1:] &= ~skipped[:, :-1]
    for certain in (np.zeros(count, int), last, leaves, returns):
        skipped[np.arange(count), certain] = False
    skipped |= (column > leaves[:, None]) & (column < returns[:, None])
    came = ~skipped & (column <= last[:, None])
    return Attendance(calendar, came, calendar[last], calendar[leaves], calendar[returns])


def merged(*visits: tuple[Array, Array]) -> tuple[Array, Array]:
    """Sets of (subject, day) as one, in order, with each pair once."""
    keys = np.unique(np.concatenate([visit_key(*pairs) for pairs in visits]))
    return keys >> 20, keys & (2**20 - 1)


def visit_key(subject: Array, day: Array) -> Array:
    return np.asarray((subject.astype(np.int64) << 20) + day)


def disposition_records(last_day: Array, reason: Array) -> Records:
    return Records(
        "disposition", np.arange(len(reason)), last_day, {"TERM": reason, "DECOD": reason}
    )
