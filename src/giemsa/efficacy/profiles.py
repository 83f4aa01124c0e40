"""Each subject's parasite counts by hour, from baseline on."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.timeline import by_subject
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import counts
from giemsa.efficacy.settings import ParasiteClearance
from giemsa.malaria import smears
from giemsa.malaria.parasites import MICROSCOPY, UNSPECIFIED
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, between, filled, known, only
from giemsa.sdtm.tidy import SUBJECT, days
from giemsa.validation.checks import groups

SLIDE = [SUBJECT, "AHOUR"]
RECORDED, CLOCK, DAY = "RECORDED", "CLOCK", "DAY"


def slides(workspace: Workspace) -> pd.DataFrame:
    """One row for each subject and hour, in order. AVAL is missing for a positive slide that has
    no count. `baseline` marks the first."""
    species = Recurrence.of(workspace.plan).species.upper()
    every = Rows(workspace.records.results("MB"))
    ours = (every["SPECIES"] == species) | (pd.notna(every["SPECIES"]) & (species == "ANY"))
    asexual = (every["METHOD"] == MICROSCOPY) & (every["STAGE"] != "SEXUAL")
    wanted = ours & asexual & np.isnan(every["POSITIVE"])
    wanted[workspace.get(smears.readings).positions] = True
    start = workspace.get(counts.at_baseline, species.lower())["ADAY"]
    rows = every.assign(ours=ours).where(wanted & (every["ADAY"] >= start[every[SUBJECT]]))
    rows, last = _timed(rows, workspace), ParasiteClearance.of(workspace.plan).last_hour
    return _one_an_hour(rows.where(between(rows["AHOUR"], rows["origin"], last)), workspace)


def _timed(rows: Rows, workspace: Workspace) -> Rows:
    """The recorded hour, else the time by the clock since baseline, else 24 times the day."""
    read = rows.where(known(rows["POSITIVE"]))
    first = by_subject(read, workspace).take(rows[SUBJECT])
    by_day = np.where(known(first["ATM"]), 0, first["ADAY"] * days.HOURS_A_DAY)
    origin = filled(first["AHOUR"], by_day)
    whole_days = (rows["ADAY"] - first["ADAY"]) * days.HOURS_A_DAY
    clock = origin + whole_days + (rows["ATM"] - first["ATM"]) / days.SECONDS_AN_HOUR
    # A recorded hour counts from enrolment, as the days do.
    daily = np.where(known(first["AHOUR"]), rows["ADAY"] * days.HOURS_A_DAY, origin + whole_days)
    cases = [(known(rows["AHOUR"]), RECORDED), (known(clock), CLOCK), (True, DAY)]
    # Where recorded hours and sequence disagree on which slide was first, the hours decide.
    earliest = groups.lowest(read["AHOUR"], read[SUBJECT], len(workspace.records.subjects))
    return rows.assign(
        AHOUR=columns.rounded(filled(filled(rows["AHOUR"], clock), daily)),
        HOURSRC=columns.chosen(cases, len(rows)),
        origin=columns.rounded(np.fmin(origin, earliest[rows[SUBJECT]])),
    )


def _one_an_hour(rows: Rows, workspace: Workspace) -> pd.DataFrame:
    ours = rows["ours"] | (rows["SPECIES"] == UNSPECIFIED)
    positive, blank = ours & (rows["POSITIVE"] == 1), np.isnan(rows["POSITIVE"])
    value = np.where(positive, only(rows["ours"], rows["AVAL"]), 0.0)
    # A zero for another species speaks last: not even where the species' own result is blank.
    rank = np.select([value > 0, positive, ours & ~blank, blank], range(4), 4)
    baseline = rows["AHOUR"] == rows["origin"]
    rows = rows.assign(AVAL=value, baseline=baseline)
    rows = rows.sorted(*SLIDE, rank, np.where(baseline, 0, -value))
    slide = rows.groups(*SLIDE)
    chosen = rows.first(slide)
    differing = rows.where((rows["AVAL"] > 0) & (rows["AVAL"] != chosen["AVAL"][slide]))
    if len(differing):
        workspace.records.found.append(
            findings.about(
                differing.frame(),
                "CLEARANCE-SAME-HOUR",
                "warning",
                "Another count has the same hour, so this one was left out of parasite clearance. "
                "The first is used at baseline, and the highest later.",
                "Give each slide's hour in MBHR or its time in MBDTC, and one count for each "
                "slide.",
                domain="MB",
                value=differing["AVAL"],
                effect="set aside",
            )
        )
    kept = [*SLIDE, "HOURSRC", "ADAY", "AVAL", "baseline", "SRCDOM", "SRCSEQ"]
    chosen = chosen.where(known(chosen["POSITIVE"]))
    return chosen.frame(*kept, index=pd.RangeIndex(len(chosen)))
