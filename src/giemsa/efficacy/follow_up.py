"""Studies whose way of following patients cannot give a result: those that took smears too seldom,
and those that did not look for fever."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.definition import Variable
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import observation
from giemsa.malaria import smears
from giemsa.malaria.settings import (
    Recurrence,
)
from giemsa.sdtm.tidy import SUBJECT
from giemsa.settings.plan import Doubt, Plan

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
    rows: pd.DataFrame, anchors: RecordSet, workspace: Workspace, settings: Recurrence
) -> pd.Series:
    """PASSIVFL, from times to recurrence. People who were never followed do not dilute it."""
    rule = rows["CNSRRULE"]
    followed = rows["CNSR"].notna() & (rule != observation.NO_SMEAR) & anchors.holds("ASSIGNFL")
    by_gap = (rule == observation.GAP).astype(float).where(followed)
    share = by_gap.groupby(anchors["STUDYID"]).transform("mean")
    over = columns.rounded(share) > settings.max_censored_by_gaps
    if over.any():
        workspace.records.found.append(
            findings.about(
                anchors["STUDYID"][over].drop_duplicates().to_frame("STUDYID"),
                "FOLLOW-UP-PASSIVE",
                "warning",
                f"{_gaps(settings).capitalize()}, so the study is left out of the risks and models "
                "of each horizon at which they do (PASSIVFL).",
                f"{_if_passive(settings, workspace.plan)}.",
                domain="MB",
                effect="set aside",
            )
        )
    return columns.flag(over)


def passive_doubt(about: str, settings: Recurrence, plan: Plan) -> Doubt:
    says = f"{_gaps(settings)}. {_if_passive(settings, plan)}"
    return Doubt(about=(about,), where="PASSIVFL", says=says, leaves_out="studies")


def recurrences(workspace: Workspace, species: str, first_day: int) -> pd.DataFrame:
    """The positive smears from the first day, with whether fever was `unassessed`."""
    rows = workspace.get(smears.of_species, species)
    rows = rows.loc[rows["positive"] & (rows["ADAY"] >= first_day), [SUBJECT, "ADAY"]]
    return rows.assign(unassessed=workspace.get(smears.admb)["SYMPFL"].isna().loc[rows.index])


def fever_unsought(workspace: Workspace, settings: Recurrence) -> pd.Series:
    """NOFEVFL, by subject. It is judged on all of a study's recurrences, whatever the horizon."""
    found = workspace.get(recurrences, settings.species, settings.first_day)
    study = columns.group_numbers(workspace.records.subjects[["STUDYID"]])
    share = found["unassessed"].groupby(study[found[SUBJECT]]).mean().reindex(study)
    over = columns.rounded(share.astype(float)) > settings.max_unassessed_fever
    over = over.reset_index(drop=True)
    if over.any():
        workspace.records.found.append(
            findings.about(
                workspace.records.subjects.loc[over.to_numpy(), ["STUDYID"]].drop_duplicates(),
                "FOLLOW-UP-WITHOUT-FEVER",
                "note",
                f"{_unassessed(settings).capitalize()}, so the study is left out of the analyses "
                "of symptomatic recurrence (NOFEVFL).",
                "Add any temperatures or answers about fever that were recorded in follow-up.",
                value=settings.species,
                effect="set aside",
            )
        )
    return columns.flag(over)


def fever_columns(
    anchors: RecordSet,
    workspace: Workspace,
    settings: Recurrence,
    first: pd.Series,
    last: pd.Series,
) -> dict[str, pd.Series]:
    """UNASSESS between each anchor's `first` and `last` day, and NOFEVFL."""
    found = workspace.get(recurrences, settings.species, settings.first_day)
    unassessed = RecordSet.of(found[found["unassessed"]], workspace).join_anchors(anchors)
    anchor, day = unassessed[ANCHOR].to_numpy(), unassessed["ADAY"].to_numpy()
    inside = (day >= first.to_numpy()[anchor]) & (day <= last.to_numpy()[anchor])
    count = pd.Series(np.bincount(anchor[inside], minlength=len(last)), dtype=float)
    unsought = workspace.get(fever_unsought, settings).take(anchors.subjects)
    return {
        "UNASSESS": count.where(last.notna().to_numpy()),
        "NOFEVFL": unsought.reset_index(drop=True),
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
