"""What withdraws a patient from a therapeutic efficacy study."""

import re
from collections.abc import Iterable

import pandas as pd

from giemsa import columns
from giemsa.adam.workspace import Workspace
from giemsa.efficacy.settings import Response
from giemsa.malaria import smears
from giemsa.malaria.settings import Recurrence
from giemsa.sdtm.tidy import SUBJECT, endings, vocabulary
from giemsa.sdtm.tidy.doses.common import CONCOMITANT, RESCUE

ENDING = [SUBJECT, "ADAY", "SRCDOM", "SRCSEQ"]


def withdrawals(workspace: Workspace) -> pd.DataFrame:
    """Every record that would withdraw its subject, with the REASON and whether it is a smear with
    `other_species`. They are in order of day, and those with no day come last."""
    parts = [_other_species(workspace), _antimalarials(workspace), _dispositions(workspace)]
    every = columns.stack([*parts, _deaths(workspace)])
    every["other_species"] = every.index < len(parts[0])
    return every.sort_values([SUBJECT, "ADAY"], kind="stable")


def _other_species(workspace: Workspace) -> pd.DataFrame:
    settings = Recurrence.of(workspace.plan)
    found = workspace.get(smears.other_species, settings.species)
    positive = workspace.get(smears.of_species, settings.species)["positive"].to_numpy()
    alone = ~positive[found[smears.SMEAR]] & (found["ADAY"] >= settings.first_day)
    found = found[alone & settings.censor_at_other_species]
    return _because(found, "A smear with only another species: ", found["SPECIES"])


def _antimalarials(workspace: Workspace) -> pd.DataFrame:
    plan, doses = workspace.plan, workspace.records.doses
    settings = Recurrence.of(plan)
    taken = doses["DRUG"].isin(plan.terms.drugs_for("blood stage")) & (doses["COUNTFL"] == "Y")
    extra = doses["CATEGORY"].isin([RESCUE, CONCOMITANT])
    extra &= ~(doses["ADAY"] < Response.of(plan).rescue_from_day)
    doses = doses[
        taken & (extra | (doses["ADAY"] >= settings.first_day)) & settings.censor_at_antimalarial
    ]
    return _because(doses, "A blood-stage antimalarial: ", doses["DRUG"])


def _dispositions(workspace: Workspace) -> pd.DataFrame:
    plan, ds = workspace.plan, workspace.records.domain("DS")
    settings = Response.of(plan)
    words, written = settings.dispositions, ds.text("--DECOD", "--MODIFY", "--TERM")
    term, category = columns.per_value(written, vocabulary.plain), ds.text("--CAT")
    outcome = vocabulary.standard(written, settings.outcome_words)
    lost = ("LOST", *settings.outcome_words.get("LOST", ()))
    stays = (
        columns.matches(term, rf"^(?:(?:SUBJECT|PATIENT|STUDY) )?{_any(words.completed)}")
        | columns.matches(term, rf"^{_any(words.milestones)}")
        | columns.matches(term, rf"\b{_any(lost)}\b")
        | (outcome == "ACPR")
        | columns.matches(category, "MILESTONE|OTHER EVENT")
        | columns.matches(ds.text("--SCAT"), _any(words.treatment_only))
        | columns.matches(term, _any(words.treatment_only))
        | (ds.occurred() != 1)
        | written.isna()
    )
    ends = (
        columns.matches(category, "DISPOSITION")
        | columns.matches(term, rf"\b{_any(plan.terms.endings.withdrawal)}|^OTHER$")
        | endings.fatal(ds).notna()
        | outcome.notna()
    )
    ds.report(
        ~stays & ~ends,
        "DISPOSITION-UNREAD",
        "warning",
        "It is not known whether this row ends participation, so it was set aside.",
        "Give DSCAT, or add the wording to the plan under terms.endings.withdrawal or "
        "response.dispositions.",
        "--DECOD" if ds.has("--DECOD") else "--TERM",
        written,
        effect="set aside",
    )
    return _because(ds.rows[ends & ~stays], "Participation ended: ", written)


def _deaths(workspace: Workspace) -> pd.DataFrame:
    day = workspace.records.endings["DTHDAY"].dropna()
    rows = pd.DataFrame({SUBJECT: day.index, "ADAY": day})
    return rows.assign(REASON=columns.constant("Participation ended: death", rows.index))


def _because(records: pd.DataFrame, words: str, detail: pd.Series) -> pd.DataFrame:
    said = columns.per_value(detail.loc[records.index], lambda cells: words + cells.str.lower())
    return records[ENDING].assign(REASON=said)


def _any(words: Iterable[str]) -> str:
    plain = vocabulary.plain(pd.Series(list(words), dtype="str"))
    return f"(?:{'|'.join(map(re.escape, plain)) or '$^'})"
