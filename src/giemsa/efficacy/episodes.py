"""Episodes of recurrent parasitaemia."""

import pandas as pd

from giemsa import columns
from giemsa.adam.timeline import happened, previous
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import observation
from giemsa.malaria import smears
from giemsa.malaria.settings import (
    Recurrence,
)
from giemsa.sdtm.tidy import SUBJECT


def episodes(workspace: Workspace, settings: Recurrence) -> pd.DataFrame:
    rows = workspace.get(smears.of_species, settings.species)
    positive = rows[rows["positive"] & (rows["ADAY"] >= settings.first_day)]
    subject, day, last_positive = positive[SUBJECT], positive["ADAY"], previous(positive)

    ended = happened(rows[~rows["positive"]], subject, last_positive, day)
    if settings.episode_ended_by_treatment:
        ended |= happened(
            workspace.get(observation.blood_stage_doses), subject, last_positive, day - 1
        )
    apart = day - last_positive > settings.episode_gap_days
    opens = last_positive.isna() | (apart & (ended | (not settings.episode_needs_negative_smear)))

    episode = opens.cumsum()
    symptomatic_day = day.where(positive.index.isin(workspace.get(smears.fevers).index))
    first = positive[opens]
    number = first.groupby(SUBJECT).cumcount() + 1.0
    return first[[SUBJECT, "SRCDOM", "SRCSEQ"]].assign(
        EPISODE=number,
        AVAL=number,
        SPECIES=columns.text(workspace.get(smears.admb), "SPECIES").reindex(first.index),
        ASTDAY=day,
        AENDAY=day.groupby(episode).transform("max"),
        SYMPDAY=symptomatic_day.groupby(episode).transform("min"),
    )
