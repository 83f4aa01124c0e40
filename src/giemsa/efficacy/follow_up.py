"""Studies whose way of following patients cannot give a result: those that took smears too seldom,
and those that did not look for fever."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.definition import Variable
from giemsa.adam.record_set import RecordSet
from giemsa.adam.timeline import within
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.efficacy import observation
from giemsa.malaria import smears
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, flagged, known, only
from giemsa.sdtm.tidy import SUBJECT
from giemsa.settings.plan import Doubt, Plan
from giemsa.validation.checks import groups

COLUMNS = {
    "PASSIVFL": Variable(
        "Passive Follow-Up Flag",
        "Y in a study where gaps between smears censor more than recurrence.max_censored_by_gaps "
        "of the patients by this horizon. Analyses leave the study out.",
    ),
    "UNASSESS": Variable(
        "Recurrences with Unassessed Fever",
        "The positive smears, in the time that the row covers, with neither a temperature nor an "
        "answer about fever. They are not symptomatic events.",
    ),
    "NOFEVFL": Variable(
        "Study Did Not Assess Fever Flag",
        "Y in a study where fever was unassessed at more than recurrence.max_unassessed_fever of "
        "the recurrences. Analyses of symptomatic recurrence leave the study out.",
    ),
}


def passive(
    rows: Rows, anchors: RecordSet, workspace: Workspace, settings: Recurrence
) -> pd.Categorical:
    """PASSIVFL, from times to recurrence. People who were never followed do not dilute it."""
    rule, assigned = rows["CNSRRULE"], columns.array(anchors.holds("ASSIGNFL"))
    followed = known(rows["CNSR"]) & (rule != observation.NO_SMEAR) & assigned
    over = _in_studies_over(
        settings.max_censored_by_gaps,
        (rule == observation.GAP)[followed],
        anchors.subjects[followed],
        workspace,
    )
    over = over[anchors.subjects]
    if over.any():
        workspace.records.found.append(
            findings.about(
                _studies(anchors.subjects[over], workspace),
                "FOLLOW-UP-PASSIVE",
                "warning",
                f"{_gaps(settings).capitalize()}, so the study is left out of the risks and models "
                "of each horizon at which they do (PASSIVFL).",
                f"{_if_passive(settings, workspace.plan)}.",
                domain="MB",
                effect="set aside",
            )
        )
    return flagged(over)


def passive_doubt(about: str, settings: Recurrence, plan: Plan) -> Doubt:
    says = f"{_gaps(settings)}. {_if_passive(settings, plan)}"
    return Doubt(about=(about,), where="PASSIVFL", says=says, leaves_out="studies")


def recurrences(workspace: Workspace, species: str, first_day: int) -> Rows:
    """The positive smears from the first day, with whether fever was `unassessed`."""
    rows = workspace.get(smears.recurrences, species, first_day)
    unassessed = pd.isna(workspace.get(smears.symptoms)["SYMPFL"])
    return rows.assign(unassessed=unassessed[rows[smears.SMEAR]])


def fever_unsought(workspace: Workspace, settings: Recurrence) -> Array:
    """By subject. It is judged on all of a study's recurrences, whatever the horizon."""
    found = workspace.get(recurrences, settings.species, settings.first_day)
    share = settings.max_unassessed_fever
    over = _in_studies_over(share, found["unassessed"], found[SUBJECT], workspace)
    if over.any():
        workspace.records.found.append(
            findings.about(
                _studies(np.flatnonzero(over), workspace),
                "FOLLOW-UP-WITHOUT-FEVER",
                "note",
                f"{_unassessed(settings).capitalize()}, so the study is left out of the analyses "
                "of symptomatic recurrence (NOFEVFL).",
                "Add any temperatures or answers about fever that were recorded in follow-up.",
                value=settings.species,
                effect="set aside",
            )
        )
    return over


def fever_columns(
    subjects: Array, first: Any, last: Array, workspace: Workspace, settings: Recurrence
) -> dict[str, Any]:
    """UNASSESS from each one's `first` day to its `last`, and NOFEVFL."""
    found = workspace.get(recurrences, settings.species, settings.first_day)
    span, _ = within(found.where(found["unassessed"]), subjects, first, last)
    return {
        "UNASSESS": only(known(last), np.bincount(span, minlength=len(last))),
        "NOFEVFL": flagged(workspace.get(fever_unsought, settings)[subjects]),
    }


def fever_doubts(about: str, settings: Recurrence) -> tuple[Doubt, ...]:
    says = f"{_unassessed(settings)}, so the symptomatic ones cannot be counted"
    return (
        Doubt(
            about=(about,),
            where="UNASSESS > 0",
            says="with unassessed fever",
            count="UNASSESS",
            unit="recurrence",
        ),
        Doubt(about=(about,), where="NOFEVFL", says=says, leaves_out="studies"),
    )


def _in_studies_over(share: float, which: Array, subjects: Array, workspace: Workspace) -> Array:
    """Who is in a study where `which` marks more than that share of these subjects' rows."""
    study = columns.groups_of(workspace.records.subjects["STUDYID"])
    marked, rows = (np.bincount(study[subjects], each, len(study)) for each in (which, None))
    return np.asarray(columns.rounded(groups.quotient(marked, rows)) > share)[study]


def _studies(subjects: Array, workspace: Workspace) -> pd.DataFrame:
    return Rows(workspace.records.subjects).take(subjects).first("STUDYID").frame("STUDYID")


def _gaps(settings: Recurrence) -> str:
    return (
        f"gaps of more than {settings.max_smear_gap_days} days between smears censor more than "
        f"{_share(settings.max_censored_by_gaps)} of the patients"
    )


def _if_passive(settings: Recurrence, plan: Plan) -> str:
    own = Recurrence.of(plan).max_smear_gap_days != settings.max_smear_gap_days
    return (
        "If follow-up was passive, so that no visit means no recurrence, set "
        f"recurrence.max_smear_gap_days to null{' in the entry of this parameter' if own else ''}"
    )


def _unassessed(settings: Recurrence) -> str:
    share = _share(settings.max_unassessed_fever)
    return f"fever was not assessed at more than {share} of the recurrences"


def _share(share: float) -> str:
    return "half" if share == 0.5 else f"{100 * share:g}%"
