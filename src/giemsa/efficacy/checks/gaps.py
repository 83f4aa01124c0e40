"""Gaps between smears, and follow-up whose smears end too soon."""

import numpy as np

from giemsa import columns
from giemsa.adam.timeline import previous
from giemsa.malaria.checks import microscopy
from giemsa.malaria.checks.smears import at_enrolment
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, filled, known
from giemsa.sdtm.tidy import SUBJECT
from giemsa.validation.checks import groups
from giemsa.validation.checks.inspection import Inspection, count

GAP = "FOLLOW-UP-GAP"


def gaps(inspection: Inspection) -> None:
    if (longest := _longest_gap(inspection)) is None:
        return
    rows = _follow_up(inspection)
    before = filled(previous(rows), 0)
    gap = rows["ADAY"] - before
    late = rows.assign(gap=gap, since=before + 1).where(gap > longest)
    inspection.examined(GAP, rows[SUBJECT])
    for name in late["DAYSRC"].unique():
        facts = {"gap": late["gap"], "since": late["since"], "longest": longest}
        inspection.report(GAP, late, late["DAYSRC"] == name, name, **facts)


def cut_short(inspection: Inspection) -> None:
    """Smears may rightly end at a recurrence, so only a subject who had none is queried."""
    rule = "FOLLOW-UP-CUT-SHORT"
    if (longest := _longest_gap(inspection)) is None or "DS" not in inspection.records.export:
        return
    settings, smears = inspection.settings(rule), _follow_up(inspection)
    last = groups.highest(smears["ADAY"], smears[SUBJECT], len(inspection.study))
    again = (smears["POSITIVE"] == 1) & (smears["ADAY"] >= settings["recurrence_from_day"])
    last[inspection.anyone(smears.where(again))] = np.nan
    for domain in inspection.domains(["DS"]):
        completed = columns.matching(domain.cells("--DECOD", "--TERM"), "^COMPLETED$")
        rows = Rows(domain.rows).where(completed)
        seen = last[rows[SUBJECT]]
        gap, studies = rows["ADAY"] - seen, inspection.study[rows[SUBJECT]]
        # Where it is usual, the protocol took no smears so late.
        usual = count(gap > longest, studies) >= np.fmax(
            settings["subjects"], settings["share"] * count(known(gap), studies)
        )
        name = "--DECOD" if domain.has("--DECOD") else "--TERM"
        inspection.report(rule, rows, (gap > longest) & ~usual, name, gap=gap, since=seen + 1)


def _longest_gap(inspection: Inspection) -> float | None:
    recurrence = Recurrence.find(inspection.plan)
    longest = recurrence.max_smear_gap_days if recurrence else inspection.settings(GAP)["days"]
    return longest if inspection.with_disease.any() else None


def _follow_up(inspection: Inspection) -> Rows:
    """A study that does not enrol patients with parasites may take smears only from the sick."""
    rows = inspection.get(microscopy.smears)
    followed = rows["ADAY"] >= 0
    if Recurrence.find(inspection.plan) is None:
        followed &= inspection.get(at_enrolment)[2][rows[SUBJECT]]
    return rows.where(followed)
