"""Episodes of recurrent parasitaemia."""

import numpy as np

from giemsa.adam.timeline import happened, previous
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import observation
from giemsa.malaria import smears
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, only
from giemsa.sdtm.tidy import SUBJECT
from giemsa.validation.checks import groups


def episodes(workspace: Workspace, settings: Recurrence) -> Rows:
    rows = workspace.get(smears.of_species, settings.species)
    positive = workspace.get(smears.recurrences, settings.species, settings.first_day)
    subject, day, last_positive = positive[SUBJECT], positive["ADAY"], previous(positive)

    ended = happened(rows.where(~rows["positive"]), subject, last_positive, day)
    if settings.episode_ended_by_treatment:
        doses = workspace.get(observation.blood_stage_doses)
        ended |= happened(doses, subject, last_positive, day - 1)
    apart = day - last_positive > settings.episode_gap_days
    is_first = np.isnan(last_positive)
    opens = is_first | (apart & (ended | (not settings.episode_needs_negative_smear)))

    first, episode = positive.where(opens), np.cumsum(opens) - 1
    # Episodes are counted from each subject's first.
    number = (episode - np.maximum.accumulate(episode * is_first) + 1.0)[opens]
    fevered = (workspace.get(smears.symptoms)["SYMPFL"] == "Y")[positive[smears.SMEAR]]
    return first.assign(
        EPISODE=number,
        AVAL=number,
        SPECIES=workspace.get(smears.species_found).take(first[smears.SMEAR]),
        ASTDAY=first["ADAY"],
        AENDAY=groups.highest(day, episode, len(first)),
        SYMPDAY=groups.lowest(only(fevered, day), episode, len(first)),
    )
