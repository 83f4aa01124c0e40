"""The treatment outcomes that RS, DS and PF state, against the smears and each other."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.efficacy.settings import Response
from giemsa.findings import ROW
from giemsa.malaria.checks import microscopy
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.validation.checks.inspection import PLACE, Inspection

RULE = "OUTCOME-AGAINST-SMEARS"
CURE, FAILURE = "cure", "failure"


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
    spoilt = cure & (recurred["ADAY"] <= day.fillna(settings["undated_cure_day"]))

    later = positive.loc[positive["ADAY"] >= settings["failure_from_day"], [SUBJECT, "ADAY"]]
    borne_out = later.groupby(SUBJECT)["ADAY"].min().reindex(stated[SUBJECT]).to_numpy()
    unfounded = ~cure & ~(borne_out <= day.fillna(np.inf) + settings["days_late"])
    unfounded &= ~stated.assign(it=unfounded).duplicated([SUBJECT, "it"])
    smear = "the smear of study day " + columns.as_text(recurred["ADAY"] + 1).astype("str")
    smear += " (MB row " + columns.as_text(recurred[ROW]).astype("str") + ") is positive"
    but = smear.where(cure, "no smear after treatment and up to then is positive")
    seen = inspection.anyone(smears)[stated[SUBJECT]]
    details = (stated["variable"], stated["outcome"])
    # A plan that derives WHO's outcomes holds the stated ones against those, in `stated.py`.
    wrong = (spoilt | unfounded) & (Response.find(inspection.plan) is None)
    inspection.report(RULE, stated[seen], wrong[seen], *details, but=but)

    failed = stated[~cure].sort_values("ADAY", kind="stable").drop_duplicates(SUBJECT)
    other = failed.set_index(SUBJECT).reindex(stated[SUBJECT]).set_axis(stated.index)
    which = cure & other["kind"].notna() & ~(other["ADAY"] > day)
    facts = {"code": other["SRCDOM"], "row": other[ROW], "other": other["outcome"]}
    inspection.report("OUTCOMES-DISAGREE", stated, which, *details, **facts)


def _stated(inspection: Inspection) -> Iterator[pd.DataFrame]:
    settings = inspection.settings(RULE)
    for domain in inspection.domains(("RS", "DS", "PF")):
        names = ("--DECOD", "--TERM") if domain.code == "DS" else ("--STRESC", "--ORRES")
        kinds = [vocabulary.standard(domain.text(name), settings["words"]) for name in names]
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
