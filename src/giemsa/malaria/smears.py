"""Smears: the days with a microscopy result for asexual or unstaged parasites. ADMB holds them."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.builtin import standard
from giemsa.adam.builtin.baselines import baseline
from giemsa.adam.declarations import BuiltInDataset, ColumnGroup
from giemsa.adam.timeline import previous
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.malaria import fever
from giemsa.malaria.parasites import MICROSCOPY, UNSPECIFIED
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, filled, flagged, known, only
from giemsa.sdtm.tidy import SUBJECT

SMEAR = "smear"
_KEPT = (SUBJECT, "ADAY", "ADY", "ADT", "ATM", "DAYSRC", "SRCDOM", "SRCSEQ")


def admb(workspace: Workspace) -> pd.DataFrame:
    rows = workspace.get(of_species, Recurrence.of(workspace.plan).species)
    made = {
        "SPECIES": workspace.get(species_found),
        "AVALC": columns.chosen([(rows["positive"], "POSITIVE"), (True, "NEGATIVE")], len(rows)),
        "SYMPFL": workspace.get(symptoms)["SYMPFL"],
        "ABLFL": flagged(workspace.get(at_baseline)),
        "GAP": rows["ADAY"] - only(rows["ADAY"] > 0, np.fmax(previous(rows), 0)),
    }
    return rows.assign(**made).frame(*_KEPT, "positive", "AVAL", *made)


def smears(workspace: Workspace) -> Rows:
    """One row for each subject and day, in order. SMEAR is its position."""
    first = workspace.get(readings).first(SMEAR)
    return Rows({name: first[name] for name in (*_KEPT, SMEAR)})


def at_baseline(workspace: Workspace) -> Array:
    """Which smears are their subject's baseline."""
    return baseline(workspace.get(smears), [SUBJECT], workspace)


def of_species(workspace: Workspace, species: str) -> Rows:
    """The smears, with whether each is `positive` and its density in AVAL. SRCSEQ is the record
    that decided it."""
    rows, read = workspace.get(smears), workspace.get(readings)
    ours = read if species == "any" else read.where(read["SPECIES"] == species.upper())
    found, size = ours.where(ours["POSITIVE"] == 1), len(rows)
    counts = found.sorted(SMEAR, np.isnan(found["AVAL"])).first(SMEAR, "SPECIES")
    positive = found.has(SMEAR, size)
    deciding = np.where(positive, *(each.by(SMEAR, size)["SRCSEQ"] for each in (counts, ours)))
    return rows.assign(
        positive=positive,
        AVAL=counts.total("AVAL", SMEAR, size),
        SRCSEQ=filled(deciding, rows["SRCSEQ"]),
    )


def recurrences(workspace: Workspace, species: str, first_day: int) -> Rows:
    rows = workspace.get(of_species, species)
    return rows.where(rows["positive"] & (rows["ADAY"] >= first_day))


def other_species(workspace: Workspace, species: str) -> Rows:
    """The positive readings of any other species."""
    found = workspace.get(_positive)
    return found.where((found["SPECIES"] != species.upper()) & (species != "any"))


def species_found(workspace: Workspace) -> pd.Categorical:
    """By smear."""
    return workspace.get(_positive).joined("SPECIES", SMEAR, len(workspace.get(smears)))


def symptoms(workspace: Workspace) -> Rows:
    """By smear, as `fever.judge` gives them for those that are positive."""
    judged = fever.judge(workspace.get(_positive).first(SMEAR), workspace)
    return judged.by(SMEAR, len(workspace.get(smears)))


def _positive(workspace: Workspace) -> Rows:
    read = workspace.get(readings)
    return read.where(read["POSITIVE"] == 1)


def readings(workspace: Workspace) -> Rows:
    """The MB records that make up smears, each with the number of its smear."""
    rows = Rows(workspace.records.results("MB"))
    counts = (rows["METHOD"] == MICROSCOPY) & (rows["STAGE"] != "SEXUAL") & known(rows["ADAY"])
    rows = rows.where(counts & (known(rows["POSITIVE"]) | rows["unread"]))
    rows = _without_unread(rows, workspace)
    smear = np.cumsum(rows["ADAY"] != previous(rows)) - 1
    found, vague = rows["POSITIVE"] == 1, rows["SPECIES"] == UNSPECIFIED
    named = np.bincount(smear, found & ~vague)[smear] > 0
    if len(unnamed := rows.where(found & vague & ~named)):
        workspace.records.found.append(
            findings.about(
                unnamed.frame(),
                "PARASITE-SPECIES-UNKNOWN",
                "warning",
                "The smear is positive but names no species, so it was read as another species.",
                "Give the species.",
                domain="MB",
                variable="MBTESTCD",
                value=unnamed["PARAMCD"],
                effect="changed",
            )
        )
    # "Plasmodium" beside a named species is that species, not a second one.
    return rows.assign(**{SMEAR: smear}).where(~(vague & named))


def _without_unread(rows: Rows, workspace: Workspace) -> Rows:
    """Where the result for the plan's species was set aside, a zero for another species does not
    make the day a negative smear."""
    unread, settings = rows["unread"], Recurrence.find(workspace.plan)
    if not unread.any() or settings is None:
        return rows.where(~unread)
    day = rows.groups(SUBJECT, "ADAY")

    def that_day(which: Array) -> Array:
        return np.asarray(np.bincount(day, which)[day] > 0)

    ours = columns.among(rows["SPECIES"], [settings.species.upper(), UNSPECIFIED])
    settled = that_day((rows["POSITIVE"] == 1) | (ours & ~unread))
    doubtful = that_day(unread & (ours | (settings.species == "any"))) & ~settled
    return rows.where(~unread & ~doubtful)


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
