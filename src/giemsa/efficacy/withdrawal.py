"""What withdraws a patient from a therapeutic efficacy study."""

import pandas as pd

from giemsa import columns
from giemsa.adam.workspace import Workspace
from giemsa.efficacy.failure import any_of
from giemsa.efficacy.observation import blood_stage_doses, with_detail
from giemsa.efficacy.settings import Response
from giemsa.malaria import smears
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, known
from giemsa.sdtm.tidy import SUBJECT, endings, vocabulary
from giemsa.sdtm.tidy.doses.common import CONCOMITANT, RESCUE


def withdrawals(workspace: Workspace) -> Rows:
    """Every record that would withdraw its subject, with the REASON and whether it is a smear with
    `other_species`. They are in order of day, and those with no day come last."""
    parts = [_other_species(workspace), _antimalarials(workspace), _dispositions(workspace)]
    every = Rows.stacked([*parts, _deaths(workspace)])
    every = every.assign(other_species=every.positions < len(parts[0]))
    return every.sorted(SUBJECT, "ADAY")


def _other_species(workspace: Workspace) -> Rows:
    settings = Recurrence.of(workspace.plan)
    found = workspace.get(smears.other_species, settings.species)
    positive = workspace.get(smears.of_species, settings.species)["positive"]
    alone = ~positive[found[smears.SMEAR]] & (found["ADAY"] >= settings.first_day)
    found = found.where(alone & settings.censor_at_other_species)
    return found.assign(REASON=with_detail("A smear with only another species: ", found["SPECIES"]))


def _antimalarials(workspace: Workspace) -> Rows:
    settings, doses = Recurrence.of(workspace.plan), workspace.get(blood_stage_doses)
    extra = columns.among(doses["CATEGORY"], [RESCUE, CONCOMITANT])
    extra &= ~(doses["ADAY"] < Response.of(workspace.plan).rescue_from_day)
    later = doses["ADAY"] >= settings.first_day
    doses = doses.where((extra | later) & settings.censor_at_antimalarial)
    return doses.assign(REASON=with_detail("A blood-stage antimalarial: ", doses["DRUG"]))


def _dispositions(workspace: Workspace) -> Rows:
    plan, ds = workspace.plan, workspace.records.domain("DS")
    settings = Response.of(plan)
    words, written = settings.dispositions, ds.cells("--DECOD", "--MODIFY", "--TERM")
    term, category = columns.reworded(written, vocabulary.plain_word), ds.cells("--CAT")
    outcome = vocabulary.standard(written, settings.outcome_words)
    lost = ("LOST", *settings.outcome_words.get("LOST", ()))
    stays = (
        columns.matching(term, rf"^(?:(?:SUBJECT|PATIENT|STUDY) )?{any_of(words.completed)}")
        | columns.matching(term, rf"^{any_of(words.milestones)}")
        | columns.matching(term, rf"\b{any_of(lost)}\b")
        | (outcome == "ACPR")
        | columns.matching(category, "MILESTONE|OTHER EVENT")
        | columns.matching(ds.cells("--SCAT"), any_of(words.treatment_only))
        | columns.matching(term, any_of(words.treatment_only))
        | (ds.occurred().to_numpy() != 1)
        | pd.isna(written)
    )
    ends = (
        columns.matching(category, "DISPOSITION")
        | columns.matching(term, rf"\b{any_of(plan.terms.endings.withdrawal)}|^OTHER$")
        | pd.notna(endings.fatal(ds).array)
        | pd.notna(outcome)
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
    rows = Rows(ds.rows).assign(written=written).where(ends & ~stays)
    return rows.assign(REASON=with_detail("Participation ended: ", rows["written"]))


def _deaths(workspace: Workspace) -> Rows:
    day = workspace.records.endings["DTHDAY"].to_numpy()
    dead = Rows({SUBJECT: workspace.everyone.subjects, "ADAY": day}).where(known(day))
    return dead.assign(REASON="Participation ended: death")
