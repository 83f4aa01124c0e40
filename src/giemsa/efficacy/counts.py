"""The one count that stands for a day on which several slides were read."""

import numpy as np

from giemsa import columns
from giemsa.adam import picking
from giemsa.adam.timeline import by_subject
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.malaria import smears
from giemsa.malaria.parasites import UNSPECIFIED
from giemsa.rows import Rows, filled, only
from giemsa.sdtm.tidy import SUBJECT, days


def at_baseline(workspace: Workspace, species: str) -> Rows:
    """By subject, the baseline smear."""
    rows = workspace.get(smears.of_species, species)
    return by_subject(rows.where(workspace.get(smears.at_baseline)), workspace)


def on_day(workspace: Workspace, species: str, day: int) -> Rows:
    """For each subject with a smear that day, the count nearest its hour, and then the highest.

    `positive` is known even where AVAL is not.
    """
    rows = workspace.get(smears.readings)
    return _nearest(rows.where(rows["ADAY"] == day), day * days.HOURS_A_DAY, species, workspace)


def last_before(workspace: Workspace, species: str, day: int) -> Rows:
    """As `on_day`, for the last count before the day."""
    rows = workspace.get(smears.readings)
    rows = rows.where(rows["ADAY"] < day)
    last = by_subject(rows.reversed(), workspace)["ADAY"]
    rows = rows.where(rows["ADAY"] == last[rows[SUBJECT]])
    # A slide with no time may have been the last, so a positive one speaks for its day.
    untimed = np.isnan(rows["AHOUR"]) & np.isnan(rows["ATM"]) & (rows["POSITIVE"] == 1)
    hour = (day + 1) * days.HOURS_A_DAY
    rows = rows.assign(AHOUR=np.where(untimed, hour, rows["AHOUR"]))
    return _nearest(rows, hour, species, workspace)


def _nearest(rows: Rows, hour: int, species: str, workspace: Workspace) -> Rows:
    ours = (rows["SPECIES"] == species.upper()) | (species == "any")
    positive = ours & (rows["POSITIVE"] == 1)
    value = np.where(positive, rows["AVAL"], 0.0)
    # A count speaks before a bare "positive", and a result for the species before one for another.
    aside = np.isnan(value) & picking.in_group(value > 0, rows[smears.SMEAR])
    aside |= ~(ours | (rows["SPECIES"] == UNSPECIFIED))
    distance = columns.rounded(np.abs(_hours(rows, species, workspace) - hour))
    rows = rows.assign(positive=positive, AVAL=value)
    return rows.sorted(SUBJECT, aside, distance, ~positive, -value).first(SUBJECT)


def _hours(rows: Rows, species: str, workspace: Workspace) -> Array:
    """The recorded hour, else the time by the clock since baseline, else 24 times the day."""
    start = workspace.get(at_baseline, species)
    day, clock = (start[name][rows[SUBJECT]] for name in ("ADAY", "ATM"))
    timed = (rows["ADAY"] - day) * days.HOURS_A_DAY + (rows["ATM"] - clock) / days.SECONDS_AN_HOUR
    return filled(filled(rows["AHOUR"], only(day == 0, timed)), rows["ADAY"] * days.HOURS_A_DAY)
