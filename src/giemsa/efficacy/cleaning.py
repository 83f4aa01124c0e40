"""Which counts of a profile are fitted, after WWARN's Parasite Clearance Estimator (Flegg 2011).

Every table here is in order of subject and hour.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from giemsa import columns, runs
from giemsa.adam.timeline import previous
from giemsa.columns import Array
from giemsa.efficacy.settings import Outliers, ParasiteClearance, Turn
from giemsa.rows import Rows, filled, known, only
from giemsa.sdtm.tidy import SUBJECT
from giemsa.validation.checks import groups

UNCOUNTED, AFTER_GAP, ZERO, TAIL, OUTLIER = "NO COUNT", "AFTER A GAP", "ZERO", "TAIL", "OUTLIER"


def cleaned(slides: pd.DataFrame, settings: ParasiteClearance) -> pd.DataFrame:
    """The slides with OMITTED, which says why one is not fitted, and the `count` to fit."""
    every, omitted = Rows(slides), []
    size = every[SUBJECT].max(initial=-1) + 1

    def without(rows: Rows, which: Array, reason: str) -> Rows:
        omitted.append((rows.has(rows.positions[which], len(every)), reason))
        return rows.where(~which)

    def last_hour(rows: Rows) -> Array:
        return groups.highest(rows["AHOUR"], rows[SUBJECT], size)

    rows = without(every, np.isnan(every["AVAL"]), UNCOUNTED)
    gap = columns.rounded(rows["AHOUR"] - previous(rows, "AHOUR")) > settings.max_gap_hours
    rows = without(rows, runs.onwards(rows[SUBJECT], gap), AFTER_GAP)

    # A positive slide with no count still shows that a zero before it was not the clearance.
    seen = every.where((every["AVAL"] != 0) & (every["AHOUR"] <= last_hour(rows)[every[SUBJECT]]))
    the_zero = groups.first_of_each(rows["AHOUR"] > last_hour(seen)[rows[SUBJECT]], rows[SUBJECT])
    rows = without(rows, (rows["AVAL"] == 0) & ~the_zero, ZERO)
    positive = only(rows["AVAL"] > 0, rows["AVAL"])
    limit = np.fmin(groups.lowest(positive, rows[SUBJECT], size), settings.detection_limit)
    under = limit - settings.below_limit_by
    rows = rows.assign(count=filled(positive, np.where(under > 0, under, limit)[rows[SUBJECT]]))

    rows = without(rows, _tail(rows, settings.tail_at_most, size), TAIL)
    rows = without(rows, _troughs(rows, settings.outliers, size), OUTLIER)
    rows = without(rows, _peaks(rows, settings.outliers, size), OUTLIER)
    count = rows.by(rows.positions, len(every))["count"]
    return slides.assign(count=count, OMITTED=columns.chosen(omitted, len(every)))


def why_no_estimate(slides: Rows, size: int, settings: ParasiteClearance) -> pd.Categorical:
    """By subject, from the cleaned slides. It is missing for those who can be fitted."""
    fitted = slides.where(known(slides["count"]))
    points = np.bincount(fitted[SUBJECT], minlength=size)
    first, last = map(columns.rounded, _ends(fitted, "count", size))

    def has(which: Array) -> Array:
        return slides.where(which).has(SUBJECT, size)

    few, too_few = points < settings.least_points, f"Fewer than {settings.least_points} points"
    gap = f"{too_few} before a gap of over {settings.max_gap_hours:g} hours"
    cases = [
        (~slides.has(SUBJECT, size), "No smear at baseline"),
        (~has(slides["AVAL"] != 0), "No parasites"),
        (few & has(slides["OMITTED"] == AFTER_GAP), gap),
        (few, too_few),
        (first < settings.first_at_least, f"The first count is under {settings.first_at_least:,g}"),
        (last > settings.last_at_most, f"The last count is over {settings.last_at_most:,g}"),
    ]
    return columns.chosen(cases, size)


def _ends(rows: Rows, name: str, size: int) -> tuple[Array, Array]:
    """By subject, the first value and the last."""
    return rows.by(SUBJECT, size)[name], rows.reversed().by(SUBJECT, size)[name]


def _tail(rows: Rows, at_most: float, size: int) -> Array:
    """From the second sighting of the first count to come twice, once all that remain are low."""
    back = rows.assign(AVAL=columns.rounded(rows["AVAL"])).reversed()
    low = back.where(~runs.onwards(back[SUBJECT], back["AVAL"] > at_most)).reversed()
    low = low.assign(same=low.groups(SUBJECT, "AVAL"))
    again = low.where(columns.repeats(low["same"])).sorted("same")
    return np.asarray(rows["AHOUR"] >= again.by(SUBJECT, size)["AHOUR"][rows[SUBJECT]])


def _slopes(rows: Rows, size: int) -> tuple[Array, Array]:
    """The log slopes into and out of each point, over the profile's mean fall in an hour."""
    rows = rows.assign(log=np.log(rows["count"]))
    (first, last), (start, end) = (_ends(rows, name, size) for name in ("log", "AHOUR"))
    fall = only(first != last, first - last) / (end - start)
    rise, hours = (rows[name] - previous(rows, name) for name in ("log", "AHOUR"))
    entering = columns.rounded(rise / hours / fall[rows[SUBJECT]])
    # No slope enters a subject's first point, so none leaves the point before it.
    return entering, np.roll(entering, -1)


def _beyond(fall: Array, rise: Array, turns: Iterable[Turn]) -> Array:
    found = np.zeros(len(fall), dtype=bool)
    for turn in turns:
        found |= (fall < -turn.fall) & (rise > turn.rise)
    return found


def _troughs(rows: Rows, limits: Outliers, size: int) -> Array:
    entering, leaving = _slopes(rows, size)
    return np.where(
        rows["AHOUR"] <= limits.early_hours,
        _beyond(entering, leaving, limits.early_troughs),
        _beyond(entering, leaving, limits.later_troughs),
    )


def _peaks(rows: Rows, limits: Outliers, size: int) -> Array:
    entering, leaving = _slopes(rows, size)
    later: Array = rows["AHOUR"] > limits.early_hours
    return later & _beyond(leaving, entering, limits.later_peaks)
