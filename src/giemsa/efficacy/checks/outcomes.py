"""The treatment outcomes that RS, DS and PF state, against the smears and each other."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.efficacy.settings import Response
from giemsa.findings import ROW
from giemsa.malaria.checks import microscopy
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.validation.checks import groups
from giemsa.validation.checks.inspection import PLACE, Array, Inspection

RULE = "OUTCOME-AGAINST-SMEARS"
CURE, FAILURE, LOST, WITHDRAWN = "cure", "failure", "lost", "withdrawn"


def against_smears(inspection: Inspection) -> None:
    parts = list(_stated(inspection)) if inspection.with_disease.any() else []
    if not parts:
        return
    settings, smears = inspection.settings(RULE), inspection.get(microscopy.smears)
    stated = columns.stack(parts)
    positive = smears[smears["POSITIVE"] == 1]
    # A cure is of the species first found, whatever else the patient caught later.
    enrolled = positive.loc[positive["ADAY"] <= 0, [SUBJECT, "SPECIES"]].drop_duplicates()
    recurrent = positive.merge(enrolled)
    recurrent = recurrent[recurrent["ADAY"] >= settings["cure_from_day"]].drop_duplicates(SUBJECT)
    recurred = recurrent.set_index(SUBJECT)[["ADAY", ROW]].reindex(stated[SUBJECT])
    recurred = recurred.set_axis(stated.index)
    cure, day = stated["kind"] == CURE, stated["ADAY"]
    lost = (stated["kind"] == LOST) & (stated["SRCDOM"] == "RS")
    spoilt = (cure | lost) & (recurred["ADAY"] <= day.fillna(settings["undated_cure_day"]))

    later = positive.loc[positive["ADAY"] >= settings["failure_from_day"], [SUBJECT, "ADAY"]]
    borne_out = later.groupby(SUBJECT)["ADAY"].min().reindex(stated[SUBJECT]).to_numpy()
    failure = stated["kind"] == FAILURE
    unfounded = failure & ~(borne_out <= day.fillna(np.inf) + settings["days_late"])
    unfounded &= ~stated.assign(it=unfounded).duplicated([SUBJECT, "it"])
    smear = "the smear of study day " + columns.as_text(recurred["ADAY"] + 1).astype("str")
    smear += " (MB row " + columns.as_text(recurred[ROW]).astype("str") + ") is positive"
    subject, size = stated[SUBJECT].to_numpy(), len(inspection.study)
    last = groups.highest(smears["ADAY"], smears[SUBJECT], size)[subject]
    due = day.fillna(settings["undated_cure_day"]).clip(upper=settings["undated_cure_day"])
    unseen = cure & (last < due - settings["days_early"])
    # Follow-up rightly ends at an infection with another species.
    unseen &= groups.highest(positive["ADAY"], positive[SUBJECT], size)[subject] != np.fmax(last, 1)
    early = cure & _failed_early(inspection, positive)[subject]
    # Lack of efficacy may be an early failure, so any parasites after day 0 bear it out.
    followed = smears[smears["ADAY"] > 0]
    cleared = inspection.anyone(followed) & ~inspection.anyone(positive[positive["ADAY"] > 0])
    needless = (stated["kind"] == WITHDRAWN) & cleared[subject]
    reasons = [
        (needless, "every smear after enrolment is negative"),
        (spoilt, smear),
        (unfounded, "no smear after treatment and up to then is positive"),
        (early, "the counts of the first three days show an early treatment failure"),
        (unseen, "there is no smear at the end of follow-up"),
    ]
    but = columns.choose(reasons, stated.index)
    seen = inspection.anyone(smears)[stated[SUBJECT]]
    details = (stated["variable"], stated["outcome"])
    # A plan that derives WHO's outcomes holds the stated ones against those, in `stated.py`.
    wrong = needless | (but.notna() & (Response.find(inspection.plan) is None))
    inspection.report(RULE, stated[seen], wrong[seen], *details, but=but)

    failed = stated[failure].sort_values("ADAY", kind="stable").drop_duplicates(SUBJECT)
    other = failed.set_index(SUBJECT).reindex(stated[SUBJECT]).set_axis(stated.index)
    which = cure & other["kind"].notna() & ~(other["ADAY"] > day)
    facts = {"code": other["SRCDOM"], "row": other[ROW], "other": other["outcome"]}
    inspection.report("OUTCOMES-DISAGREE", stated, which, *details, **facts)


def _failed_early(inspection: Inspection, positive: pd.DataFrame) -> Array:
    """By subject, whether a count is too high against that of day 0, by WHO's criteria."""

    def on(day: int) -> Array:
        rows = positive[positive["ADAY"] == day]
        end = groups.lowest if day else groups.highest
        return end(rows["AVAL"], rows[SUBJECT], len(inspection.study))

    start, settings = on(0), inspection.settings(RULE)
    return np.asarray((on(2) > start) | (on(3) >= settings["day_3_share"] * start))


def _stated(inspection: Inspection) -> Iterator[pd.DataFrame]:
    settings = inspection.settings(RULE)
    words = settings["words"] | {WITHDRAWN: settings["withdrawn"]}
    for domain in inspection.domains(("RS", "DS", "PF")):
        names = ("--DECOD", "--TERM") if domain.code == "DS" else ("--STRESC", "--ORRES")
        kinds = [vocabulary.standard(domain.text(name), words) for name in names]
        cases = list(zip((kind.notna() for kind in kinds), names, strict=True))
        kind, index = columns.coalesce(*kinds), domain.rows.index
        ours = kind.notna()
        if domain.code != "DS":
            ours &= columns.matches(domain.text("--TESTCD"), settings["tests"])
        if ours.any():
            yield domain.rows[[*PLACE, SUBJECT, "SRCDOM", "ADAY"]].assign(
                kind=kind,
                variable=columns.choose([(c, domain.name(name)) for c, name in cases], index),
                outcome=columns.choose([(c, domain.text(name)) for c, name in cases], index),
            )[ours]
