"""The one count that stands for a day on which several slides were read."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.builtin.baselines import baseline
from giemsa.adam.workspace import Workspace
from giemsa.malaria import smears
from giemsa.malaria.parasites import UNSPECIFIED
from giemsa.sdtm.tidy import SUBJECT, days


def at_baseline(workspace: Workspace, species: str) -> pd.DataFrame:
    """By subject, the baseline smear."""
    rows = workspace.get(smears.of_species, species)
    first = rows[baseline(rows, [SUBJECT], workspace)]
    return first.set_index(SUBJECT).reindex(workspace.everyone.index)


def on_day(workspace: Workspace, species: str, day: int) -> pd.DataFrame:
    """By subject with a smear that day, the count nearest its hour, and then the highest.

    `positive` is known even where AVAL is not.
    """
    rows = workspace.get(smears.readings)
    return _nearest(rows[rows["ADAY"] == day], day * days.HOURS_A_DAY, species, workspace)


def last_before(workspace: Workspace, species: str, day: int) -> pd.DataFrame:
    """As `on_day`, for the last count before the day."""
    rows = workspace.get(smears.readings)
    rows = rows[rows["ADAY"] < day]
    rows = rows[rows["ADAY"] == rows.groupby(SUBJECT)["ADAY"].transform("max")]
    # A slide with no time may have been the last, so a positive one speaks for its day.
    untimed = rows["AHOUR"].isna() & rows["ATM"].isna() & (rows["POSITIVE"] == 1)
    hour = (day + 1) * days.HOURS_A_DAY
    return _nearest(rows.assign(AHOUR=rows["AHOUR"].mask(untimed, hour)), hour, species, workspace)


def _nearest(rows: pd.DataFrame, hour: int, species: str, workspace: Workspace) -> pd.DataFrame:
    ours = (rows["SPECIES"] == species.upper()) | (species == "any")
    positive = ours & (rows["POSITIVE"] == 1)
    count = rows["AVAL"].where(positive, 0.0)

    def in_smear(which: pd.Series) -> pd.Series:
        return which.groupby(rows[smears.SMEAR]).transform("any")

    # A count speaks before a bare "positive", and a result for the species before one for another.
    aside = (count.isna() & in_smear(count > 0)) | ~(ours | (rows["SPECIES"] == UNSPECIFIED))
    distance = columns.rounded((_hours(rows, species, workspace) - hour).abs())
    ranked = rows.assign(positive=positive, AVAL=count, aside=aside, distance=distance)
    ranked = ranked.sort_values(
        ["aside", "distance", "positive", "AVAL"], ascending=[True, True, False, False]
    )
    chosen = ranked.drop_duplicates(SUBJECT).set_index(SUBJECT).sort_index()
    return chosen[["ADAY", "positive", "AVAL", "SRCDOM", "SRCSEQ"]]


def _hours(rows: pd.DataFrame, species: str, workspace: Workspace) -> pd.Series:
    """The recorded hour, else the time by the clock since baseline, else 24 times the day."""
    start = workspace.get(at_baseline, species)
    day, clock = (np.asarray(start[name], float)[rows[SUBJECT]] for name in ("ADAY", "ATM"))
    timed = (rows["ADAY"] - day) * days.HOURS_A_DAY + (rows["ATM"] - clock) / days.SECONDS_AN_HOUR
    return rows["AHOUR"].fillna(timed.where(day == 0)).fillna(rows["ADAY"] * days.HOURS_A_DAY)
