"""The analysis visit of each result, and the one record of each visit that is analysed."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.declarations import Described
from giemsa.sdtm.tidy import days, vocabulary
from giemsa.sdtm.tidy.domain import Domain


def with_visits(rows: pd.DataFrame, domain: Domain) -> pd.DataFrame:
    """A domain's results with AVISIT, AVISITN and the day on which the visit was `_due`."""
    if windows := domain.plan.visits.windows:
        day = rows["ADAY"]
        inside = [day.between(first, last) for _, first, last in windows.values()]
        due = np.select(inside, [window[0] for window in windows.values()], np.nan)
        visit = columns.choose(zip(inside, windows, strict=True), rows.index)
        return rows.assign(AVISIT=visit, AVISITN=due, _due=due)
    visit, number, planned = rows["VISIT"], domain.number("VISITNUM"), domain.number("VISITDY")
    if (unnamed := visit.isna() & number.notna()).any():
        named = columns.per_value(columns.as_text(number.where(unnamed)), lambda n: "VISIT " + n)
        visit = columns.coalesce(visit, named)
    unscheduled = domain.plan.terms.unscheduled_visits
    visit = columns.upper(visit)
    visit = visit.mask(vocabulary.holds_any(visit, unscheduled)) if unscheduled else visit
    # Numbers and days are not mixed within a study, where they could clash.
    study = rows["STUDYID"].array.codes
    number = number.where(np.bincount(study, number.notna())[study] > 0, planned)
    return rows.assign(
        AVISIT=visit, AVISITN=number.where(visit.notna()), _due=days.from_study_day(planned)
    )


def analysed(rows: pd.DataFrame) -> pd.Series:
    """ANL01FL, for records that have their baselines and are in order of day, time and sequence."""
    marked = (rows["AVISIT"].notna() & (rows["AVAL"].notna() | rows["AVALC"].notna())).to_numpy()
    at = np.flatnonzero(marked)
    group = columns.group_numbers(rows[["_series", "AVISIT", "ATPT"]].take(at))
    shared = np.bincount(group)[group] > 1
    if shared.any():
        at, group = at[shared], group[shared]
        rivals = rows[["ABLFL", "AVAL", "ADAY", "_due"]].take(at)
        keys = [
            rivals["ABLFL"].isna(),
            rivals["AVAL"].isna(),
            (rivals["ADAY"] - rivals["_due"]).abs().fillna(np.inf),
        ]
        order = np.lexsort([at, *reversed(keys), group])
        marked = marked.copy()
        marked[at[order][np.diff(group[order], prepend=-1) == 0]] = False
    return columns.flag(pd.Series(marked, index=rows.index))


COLUMNS: dict[str, Described] = {
    "AVISIT": (
        "Analysis Visit",
        "The plan's window that holds the day; with no windows, the scheduled VISIT in upper case.",
    ),
    "AVISITN": (
        "Analysis Visit (N)",
        "The day of the window; with no windows VISITNUM, or VISITDY in a study without it.",
    ),
    "ANL01FL": (
        "Analysis Flag 01",
        "Y on one result of each series, time point and AVISIT: the baseline, else the number "
        "nearest the day on which the visit was due, and on a tie the earliest.",
    ),
}
