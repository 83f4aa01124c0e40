"""The treatment outcomes that RS, DS and PF state, against the smears and each other."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.efficacy.settings import Response
from giemsa.findings import ROW
from giemsa.malaria.checks import microscopy
from giemsa.rows import Rows, filled, known, only, spelt
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.validation.checks import groups
from giemsa.validation.checks.inspection import Inspection, count

RULE = "OUTCOME-AGAINST-SMEARS"
CURE, FAILURE, LOST, WITHDRAWN = "cure", "failure", "lost", "withdrawn"


def against_smears(inspection: Inspection) -> None:
    parts = list(_stated(inspection)) if inspection.with_disease.any() else []
    if not parts:
        return
    settings = inspection.settings(RULE)
    stated, positive = Rows.stacked(parts), inspection.get(microscopy.positives)
    subject, day, size = stated[SUBJECT], stated["ADAY"], len(inspection.study)

    def first(rows: Rows) -> Rows:
        return rows.by(SUBJECT, size).take(subject)

    # A cure is of the species first found, whatever else the patient caught later.
    enrolled = count(positive["ADAY"] <= 0, positive.groups(SUBJECT, "SPECIES")) > 0
    recurred = first(positive.where(enrolled & (positive["ADAY"] >= settings["cure_from_day"])))
    cure, due = stated["kind"] == CURE, filled(day, settings["undated_cure_day"])
    lost = (stated["kind"] == LOST) & (stated["SRCDOM"] == "RS")
    spoilt = (cure | lost) & (recurred["ADAY"] <= due)
    place = (columns.coded(only(spoilt, each)) for each in (recurred["ADAY"] + 1, recurred[ROW]))
    smear = spelt("the smear of study day {} (MB row {}) is positive".format, *place)

    borne_out = first(positive.where(positive["ADAY"] >= settings["failure_from_day"]))["ADAY"]
    failure = stated["kind"] == FAILURE
    unfounded = failure & ~(borne_out <= filled(day, np.inf) + settings["days_late"])
    unfounded = groups.first_of_each(unfounded, subject)
    last = inspection.get(microscopy.last_day)[subject]
    unseen = cure & (last < np.minimum(due, settings["undated_cure_day"]) - settings["days_early"])
    # Follow-up rightly ends at an infection with another species.
    last_positive = groups.highest(positive["ADAY"], positive[SUBJECT], size)[subject]
    unseen &= last_positive != np.fmax(last, 1)
    early = cure & _failed_early(inspection, positive)[subject]
    # Lack of efficacy may be an early failure, so any parasites after day 0 bear it out.
    needless = (stated["kind"] == WITHDRAWN) & (last > 0) & ~(last_positive > 0)
    reasons = [
        (needless, "every smear after enrolment is negative"),
        (spoilt, smear),
        (unfounded, "no smear after treatment and up to then is positive"),
        (early, "the counts of the first three days show an early treatment failure"),
        (unseen, "there is no smear at the end of follow-up"),
    ]
    but = columns.chosen(reasons, len(stated))
    # A plan that derives WHO's outcomes holds the stated ones against those, in `stated.py`.
    wrong = needless | (pd.notna(but) & (Response.find(inspection.plan) is None))
    seen = stated.assign(but=but, wrong=wrong).where(known(last))
    inspection.report(RULE, seen, seen["wrong"], seen["variable"], seen["outcome"], but=seen["but"])

    other = first(stated.where(failure).sorted("ADAY"))
    which = cure & pd.notna(other["kind"]) & ~(other["ADAY"] > day)
    facts = {"code": other["SRCDOM"], "row": other[ROW], "other": other["outcome"]}
    details = (stated["variable"], stated["outcome"])
    inspection.report("OUTCOMES-DISAGREE", stated, which, *details, **facts)


def _failed_early(inspection: Inspection, positive: Rows) -> Array:
    """By subject, whether a count is too high against that of day 0, by WHO's criteria."""

    def on(day: int) -> Array:
        rows = positive.where(positive["ADAY"] == day)
        end = groups.lowest if day else groups.highest
        return end(rows["AVAL"], rows[SUBJECT], len(inspection.study))

    start, settings = on(0), inspection.settings(RULE)
    return np.asarray((on(2) > start) | (on(3) >= settings["day_3_share"] * start))


def _stated(inspection: Inspection) -> Iterator[Rows]:
    settings = inspection.settings(RULE)
    words = settings["words"] | {WITHDRAWN: settings["withdrawn"]}
    for domain in inspection.domains(("RS", "DS", "PF")):
        names = ("--DECOD", "--TERM") if domain.code == "DS" else ("--STRESC", "--ORRES")
        kinds = [vocabulary.standard(domain.cells(name), words) for name in names]
        cases = list(zip(map(pd.notna, kinds), names, strict=True))
        kind = columns.coalesce(*kinds)
        ours = pd.notna(kind)
        if domain.code != "DS":
            ours &= columns.matching(domain.cells("--TESTCD"), settings["tests"])
        if ours.any():
            yield (
                Rows(domain.rows)
                .assign(
                    kind=kind,
                    variable=columns.chosen(
                        [(c, domain.name(name)) for c, name in cases], len(kind)
                    ),
                    outcome=columns.chosen(
                        [(c, domain.cells(name)) for c, name in cases], len(kind)
                    ),
                )
                .where(ours)
            )
