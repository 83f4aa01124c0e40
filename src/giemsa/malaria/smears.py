"""Smears: the days with a microscopy result for asexual or unstaged parasites. ADMB holds them."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.builtin import standard
from giemsa.adam.builtin.baselines import baseline
from giemsa.adam.declarations import BuiltInDataset, ColumnGroup
from giemsa.adam.timeline import previous
from giemsa.adam.workspace import Workspace
from giemsa.malaria import fever
from giemsa.malaria.parasites import MICROSCOPY, UNSPECIFIED
from giemsa.malaria.settings import (
    Recurrence,
)
from giemsa.sdtm.tidy import SUBJECT

SMEAR = "smear"


def admb(workspace: Workspace) -> pd.DataFrame:
    rows = workspace.get(of_species, Recurrence.of(workspace.plan).species)
    found = workspace.get(readings).query("POSITIVE == 1")
    species = columns.joined(found["SPECIES"].set_axis(found[SMEAR]), rows.index)
    return rows.assign(
        SPECIES=columns.as_text(species),
        AVALC=columns.choose([(rows["positive"], "POSITIVE"), (True, "NEGATIVE")], rows.index),
        SYMPFL=workspace.get(_symptoms)["SYMPFL"].reindex(rows.index),
        ABLFL=columns.flag(baseline(rows, [SUBJECT], workspace)),
        GAP=rows["ADAY"] - np.fmax(previous(rows), 0).where(rows["ADAY"] > 0),
    )


def smears(workspace: Workspace) -> pd.DataFrame:
    """One row for each subject and day, in order."""
    first = workspace.get(readings).drop_duplicates(SMEAR)
    kept = [SUBJECT, "ADAY", "ADY", "ADT", "ATM", "DAYSRC", "SRCDOM", "SRCSEQ"]
    return first[kept].reset_index(drop=True)


def of_species(workspace: Workspace, species: str) -> pd.DataFrame:
    """The smears, with whether each is `positive` and its density in AVAL. SRCSEQ is the record
    that decided it."""
    rows, read = workspace.get(smears), workspace.get(readings)
    ours = read if species == "any" else read[read["SPECIES"] == species.upper()]
    found = ours[ours["POSITIVE"] == 1]
    positive = pd.Series(rows.index.isin(found[SMEAR]), index=rows.index)
    counts = found.sort_values("AVAL", key=pd.isna, kind="stable").drop_duplicates(
        [SMEAR, "SPECIES"]
    )
    density = counts.groupby(SMEAR)["AVAL"].sum(skipna=False).reindex(rows.index, fill_value=0.0)
    deciding = pd.concat([part[[SMEAR, "SRCSEQ"]] for part in (counts, ours)]).drop_duplicates(
        SMEAR
    )
    sequence = deciding.set_index(SMEAR)["SRCSEQ"].reindex(rows.index).fillna(rows["SRCSEQ"])
    return rows.assign(positive=positive, AVAL=density, SRCSEQ=sequence)


def other_species(workspace: Workspace, species: str) -> pd.DataFrame:
    """The positive readings of any other species."""
    read = workspace.get(readings)
    other = (read["SPECIES"] != species.upper()) & (species != "any")
    return read[other & (read["POSITIVE"] == 1)]


def fevers(workspace: Workspace) -> pd.DataFrame:
    """By symptomatic smear, the temperature or report that makes it so."""
    judged = workspace.get(_symptoms)
    return judged.loc[judged["SYMPFL"] == "Y", ["FEVERDOM", "FEVERSEQ"]]


def _symptoms(workspace: Workspace) -> pd.DataFrame:
    read = workspace.get(readings)
    positive = read[read["POSITIVE"] == 1].drop_duplicates(SMEAR).set_index(SMEAR)
    return fever.judge(positive, workspace)


def readings(workspace: Workspace) -> pd.DataFrame:
    """The MB records that make up smears, each with the number of its smear."""
    rows = workspace.records.results("MB")
    counts = (rows["METHOD"] == MICROSCOPY) & (rows["STAGE"] != "SEXUAL") & rows["ADAY"].notna()
    rows = _without_unread(rows[counts & (rows["POSITIVE"].notna() | rows["unread"])], workspace)
    smear = (rows["ADAY"] != previous(rows)).cumsum().to_numpy() - 1
    found, vague = rows["POSITIVE"] == 1, rows["SPECIES"] == UNSPECIFIED
    named = np.bincount(smear, found & ~vague)[smear] > 0
    workspace.records.found.append(
        findings.about(
            rows[found & vague & ~named],
            "PARASITE-SPECIES-UNKNOWN",
            "warning",
            "The smear is positive but names no species, so it was read as another species.",
            "Give the species.",
            domain="MB",
            variable="MBTESTCD",
            value=rows["PARAMCD"],
            effect="changed",
        )
    )
    # "Plasmodium" beside a named species is that species, not a second one.
    return rows.assign(**{SMEAR: smear})[~(vague & named)]


def _without_unread(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """Where the result for the plan's species was set aside, a zero for another species does not
    make the day a negative smear."""
    unread, settings = rows["unread"], Recurrence.find(workspace.plan)
    if not unread.any() or settings is None:
        return rows[~unread]
    day = columns.group_numbers(rows[[SUBJECT, "ADAY"]])

    def that_day(which: pd.Series) -> np.ndarray:
        return np.asarray(np.bincount(day, which)[day] > 0)

    ours = rows["SPECIES"].isin([settings.species.upper(), UNSPECIFIED])
    settled = that_day((rows["POSITIVE"] == 1) | (ours & ~unread))
    doubtful = that_day(unread & (ours | (settings.species == "any"))) & ~settled
    return rows[~unread & ~doubtful]


ADMB = BuiltInDataset("admb", "Smears", keys=("ADAY",))
COLUMNS = ColumnGroup(
    dataset=ADMB,
    make=admb,
    when=Recurrence,
    needs=("MB",),
    columns={
        "ADY": standard.ADY,
        "ADAY": standard.ADAY,
        "ADT": standard.ADT,
        "DAYSRC": standard.DAYSRC,
        "GAP": ("Days since the Previous Smear", "Days from the previous smear or from day 0."),
        "SPECIES": (
            "Species Found",
            "The species with asexual or unstaged parasites on microscopy that day.",
        ),
        "AVALC": (
            "Result for the Species",
            "POSITIVE if $recurrence.species was found, else NEGATIVE.",
        ),
        "AVAL": (
            "Parasites per Microlitre",
            "The day's first positive count of $recurrence.species; 0 if negative, missing if "
            "only detected.",
        ),
        "SYMPFL": (
            "Symptomatic Flag",
            "For a positive smear: Y with a temperature that day of at least $fever_thresholds, "
            "or fever reported that day or in the $fever.history_days before. Else N with a "
            "temperature or an answer about fever, and missing with neither.",
        ),
        "ABLFL": standard.ABLFL,
    },
)
