"""The analysis visit of each result, and the one record of each visit that is analysed."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import picking
from giemsa.adam.declarations import Described
from giemsa.rows import Rows, between, filled, flagged, known, only
from giemsa.sdtm.tidy import days, vocabulary
from giemsa.sdtm.tidy.domain import Domain


def with_visits(rows: Rows, domain: Domain) -> Rows:
    """A domain's results with AVISIT, AVISITN and the day on which the visit was `_due`."""
    if windows := domain.plan.visits.windows:
        inside = [between(rows["ADAY"], first, last) for _, first, last in windows.values()]
        due = np.select(inside, [window[0] for window in windows.values()], np.nan)
        visit = columns.chosen(zip(inside, windows, strict=True), len(rows))
        return rows.assign(AVISIT=visit, AVISITN=due, _due=due)
    visit, number, planned = rows["VISIT"], domain.numbers("VISITNUM"), domain.numbers("VISITDY")
    if (unnamed := visit.isna() & known(number)).any():
        visit = columns.coalesce(visit, columns.reworded(only(unnamed, number), "VISIT {}".format))
    visit = columns.upper(visit)
    if unscheduled := domain.plan.terms.unscheduled_visits:
        visit = columns.text_where(visit, ~vocabulary.holds_any(visit, unscheduled))
    # Numbers and days are not mixed within a study, where they could clash.
    number = np.where(picking.in_group(known(number), rows["STUDYID"].codes), number, planned)
    return rows.assign(
        AVISIT=visit, AVISITN=only(~visit.isna(), number), _due=days.from_study_day(planned)
    )


def analysed(rows: Rows) -> pd.Categorical:
    """ANL01FL, for records that have their baselines and are in order of day, time and sequence."""
    at = np.flatnonzero(~rows["AVISIT"].isna() & (known(rows["AVAL"]) | ~rows["AVALC"].isna()))
    group = rows.take(at).groups("_series", "AVISIT", "ATPT")
    shared = np.bincount(group)[group] > 1
    rivals, group = rows.take(at[shared]), group[shared]
    far = filled(np.abs(rivals["ADAY"] - rivals["_due"]), np.inf)
    keys = [rivals["ABLFL"].isna(), np.isnan(rivals["AVAL"]), far, at[shared]]
    best = at[shared][picking.foremost(group, np.argsort(group, kind="stable"), keys)]
    return flagged(picking.marked(np.append(at[~shared], best), len(rows)))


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
