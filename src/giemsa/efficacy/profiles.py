"""Each subject's parasite counts by hour, from baseline on."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import counts
from giemsa.efficacy.settings import ParasiteClearance
from giemsa.malaria import smears
from giemsa.malaria.parasites import MICROSCOPY, UNSPECIFIED
from giemsa.malaria.settings import Recurrence
from giemsa.sdtm.tidy import SUBJECT, days

SLIDE = [SUBJECT, "AHOUR"]
RECORDED, CLOCK, DAY = "RECORDED", "CLOCK", "DAY"


def slides(workspace: Workspace) -> pd.DataFrame:
    """One row for each subject and hour, in order. AVAL is missing for a positive slide that has
    no count. `baseline` marks the first."""
    species = Recurrence.of(workspace.plan).species.upper()
    every = workspace.records.results("MB")
    ours = (every["SPECIES"] == species) | (every["SPECIES"].notna() & (species == "ANY"))
    asexual = (every["METHOD"] == MICROSCOPY) & (every["STAGE"] != "SEXUAL")
    blank = ours & asexual & every["POSITIVE"].isna() & every["ADAY"].notna()
    read = every.index.isin(workspace.get(smears.readings).index)
    rows = every.assign(ours=ours)[read | blank]
    start = workspace.get(counts.at_baseline, species.lower())["ADAY"].to_numpy(float)
    rows = _timed(rows[rows["ADAY"] >= start[rows[SUBJECT]]])
    last = ParasiteClearance.of(workspace.plan).last_hour
    rows = rows[(rows["AHOUR"] >= rows["origin"]) & (rows["AHOUR"] <= last)]
    return _one_an_hour(rows, workspace)


def _timed(rows: pd.DataFrame) -> pd.DataFrame:
    """The recorded hour, else the time by the clock since baseline, else 24 times the day."""
    first = rows[rows["POSITIVE"].notna()].drop_duplicates(SUBJECT).set_index(SUBJECT)
    first = first[["ADAY", "ATM", "AHOUR"]].reindex(rows[SUBJECT]).set_axis(rows.index)
    by_day = (first["ADAY"] * days.HOURS_A_DAY).mask(first["ATM"].notna(), 0)
    origin = first["AHOUR"].fillna(by_day)
    whole_days = (rows["ADAY"] - first["ADAY"]) * days.HOURS_A_DAY
    clock = origin + whole_days + (rows["ATM"] - first["ATM"]) / days.SECONDS_AN_HOUR
    # A recorded hour counts from enrolment, as the days do.
    daily = (origin + whole_days).where(first["AHOUR"].isna(), rows["ADAY"] * days.HOURS_A_DAY)
    cases = [(rows["AHOUR"].notna(), RECORDED), (clock.notna(), CLOCK), (True, DAY)]
    hour = columns.rounded(rows["AHOUR"].fillna(clock).fillna(daily))
    # Where recorded hours and sequence disagree on which slide was first, the hours decide.
    earliest = rows["AHOUR"].where(rows["POSITIVE"].notna()).groupby(rows[SUBJECT]).transform("min")
    origin = columns.rounded(np.fmin(origin, earliest))
    return rows.assign(AHOUR=hour, HOURSRC=columns.choose(cases, rows.index), origin=origin)


def _one_an_hour(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    vague = rows["SPECIES"] == UNSPECIFIED
    positive = (rows["POSITIVE"] == 1) & (rows["ours"] | vague)
    rows = rows.assign(AVAL=rows["AVAL"].where(rows["ours"]).where(positive, 0.0))
    blank, counted = rows["POSITIVE"].isna(), rows["AVAL"] > 0
    # A zero for another species speaks last: not even where the species' own result is blank.
    rank = np.select([counted, positive, (rows["ours"] | vague) & ~blank, blank], range(4), 4)
    baseline = rows["AHOUR"] == rows["origin"]
    rows = rows.assign(rank=rank, baseline=baseline, lower=-rows["AVAL"].mask(baseline, 0))
    rows = rows.sort_values([*SLIDE, "rank", "lower"], kind="stable")
    repeated = rows.duplicated(SLIDE)
    chosen = rows["AVAL"].fillna(-1).mask(repeated).ffill()
    differs = repeated & rows["ours"] & (rows["rank"] == 0) & (rows["AVAL"] != chosen)
    workspace.records.found.append(
        findings.about(
            rows[differs],
            "CLEARANCE-SAME-HOUR",
            "warning",
            "Another count has the same hour, so this one was left out of parasite clearance. The "
            "first is used at baseline, and the highest later.",
            "Give each slide's hour in MBHR or its time in MBDTC, and one count for each slide.",
            domain="MB",
            value=rows["AVAL"],
            effect="set aside",
        )
    )
    kept = [*SLIDE, "HOURSRC", "ADAY", "AVAL", "baseline", "SRCDOM", "SRCSEQ"]
    return rows.loc[~repeated & rows["POSITIVE"].notna(), kept].reset_index(drop=True)
