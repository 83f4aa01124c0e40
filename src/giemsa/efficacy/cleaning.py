"""Which counts of a profile are fitted, after WWARN's Parasite Clearance Estimator (Flegg 2011).

Every table here is in order of subject and hour.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.efficacy.settings import Outliers, ParasiteClearance, Turn
from giemsa.sdtm.tidy import SUBJECT

UNCOUNTED, AFTER_GAP, ZERO, TAIL, OUTLIER = "NO COUNT", "AFTER A GAP", "ZERO", "TAIL", "OUTLIER"


def cleaned(slides: pd.DataFrame, settings: ParasiteClearance) -> pd.DataFrame:
    """The slides with OMITTED, which says why one is not fitted, and the `count` to fit."""
    index, omitted = slides.index, []

    def without(rows: pd.DataFrame, which: pd.Series, reason: str) -> pd.DataFrame:
        omitted.append((index.isin(rows.index[which]), reason))
        return rows[~which]

    rows = without(slides, slides["AVAL"].isna(), UNCOUNTED)
    gap = columns.rounded(rows.groupby(SUBJECT)["AHOUR"].diff()) > settings.max_gap_hours
    rows = without(rows, _from_first(gap, rows), AFTER_GAP)

    # A positive slide with no count still shows that a zero before it was not the clearance.
    end = rows.groupby(SUBJECT)["AHOUR"].max().reindex(slides[SUBJECT]).to_numpy()
    seen = slides[(slides["AVAL"] != 0) & (slides["AHOUR"] <= end)]
    last_seen = seen.groupby(SUBJECT)["AHOUR"].max().reindex(rows[SUBJECT]).to_numpy()
    the_zero = (rows["AHOUR"] > last_seen).groupby(rows[SUBJECT]).cumsum() == 1
    rows = without(rows, (rows["AVAL"] == 0) & ~the_zero, ZERO)
    positive = rows["AVAL"].where(rows["AVAL"] > 0)
    limit = np.fmin(positive.groupby(rows[SUBJECT]).transform("min"), settings.detection_limit)
    under = limit - settings.below_limit_by
    rows = rows.assign(count=positive.fillna(under.where(under > 0, limit)))

    rows = without(rows, _tail(rows, settings.tail_at_most), TAIL)
    rows = without(rows, _troughs(rows, settings.outliers), OUTLIER)
    rows = without(rows, _peaks(rows, settings.outliers), OUTLIER)
    return slides.assign(count=rows["count"], OMITTED=columns.choose(omitted, index))


def why_no_estimate(
    slides: pd.DataFrame, subjects: pd.Index, settings: ParasiteClearance
) -> pd.Series:
    """By subject, from the cleaned slides. It is missing for those who can be fitted."""
    count = columns.rounded(slides["count"]).groupby(slides[SUBJECT])
    points, first, last = (
        each.reindex(subjects) for each in (count.count(), count.first(), count.last())
    )

    def has(which: pd.Series) -> np.ndarray:
        return np.asarray(subjects.isin(slides.loc[which, SUBJECT]))

    few, too_few = points < settings.least_points, f"Fewer than {settings.least_points} points"
    gap = f"{too_few} before a gap of over {settings.max_gap_hours:g} hours"
    cases = [
        (points.isna(), "No smear at baseline"),
        (~has(slides["AVAL"] != 0), "No parasites"),
        (few & has(slides["OMITTED"] == AFTER_GAP), gap),
        (few, too_few),
        (first < settings.first_at_least, f"The first count is under {settings.first_at_least:,g}"),
        (last > settings.last_at_most, f"The last count is over {settings.last_at_most:,g}"),
    ]
    return columns.choose(cases, subjects)


def _from_first(which: pd.Series, rows: pd.DataFrame) -> pd.Series:
    """Each subject's rows from the first that is marked."""
    return which.groupby(rows[SUBJECT]).cumsum() > 0


def _tail(rows: pd.DataFrame, at_most: float) -> pd.Series:
    count = columns.rounded(rows["AVAL"])
    low = rows.assign(AVAL=count)[~_from_first((count > at_most)[::-1], rows[::-1])[::-1]]
    again = low.groupby([SUBJECT, "AVAL"])["AHOUR"].shift(-1)
    start = again.groupby(low[SUBJECT]).first().reindex(rows[SUBJECT]).to_numpy()
    return rows["AHOUR"] >= start


def _slopes(rows: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """The log slopes into and out of each point, over the profile's mean fall in an hour."""
    points = pd.DataFrame({"log": np.log(rows["count"]), "hour": rows["AHOUR"]})
    each = points.groupby(rows[SUBJECT])
    step, whole = each.diff(), each.transform("last") - each.transform("first")
    fall = (-whole["log"] / whole["hour"]).where(whole["log"] != 0)
    entering = columns.rounded(step["log"] / step["hour"] / fall)
    return entering, entering.groupby(rows[SUBJECT]).shift(-1)


def _beyond(fall: pd.Series, rise: pd.Series, turns: Iterable[Turn]) -> pd.Series:
    found = pd.Series(False, index=fall.index)
    for turn in turns:
        found |= (fall < -turn.fall) & (rise > turn.rise)
    return found


def _troughs(rows: pd.DataFrame, limits: Outliers) -> pd.Series:
    entering, leaving = _slopes(rows)
    early = rows["AHOUR"] <= limits.early_hours
    return (early & _beyond(entering, leaving, limits.early_troughs)) | (
        ~early & _beyond(entering, leaving, limits.later_troughs)
    )


def _peaks(rows: pd.DataFrame, limits: Outliers) -> pd.Series:
    entering, leaving = _slopes(rows)
    return (rows["AHOUR"] > limits.early_hours) & _beyond(leaving, entering, limits.later_peaks)
