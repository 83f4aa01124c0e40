"""The course of the infection: smears against treatment, and fever against temperature."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.malaria.checks import microscopy
from giemsa.malaria.checks.smears import at_enrolment, report_result
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.doses import RESCUE
from giemsa.sdtm.tidy.events import CHECKLIST
from giemsa.validation import wording
from giemsa.validation.checks import groups, sites
from giemsa.validation.checks.groups import Array
from giemsa.validation.checks.inspection import Inspection, count

_DAYS_A_SUBJECT = 10**6


def positives(inspection: Inspection) -> pd.DataFrame:
    rows = inspection.get(microscopy.smears)
    return rows[rows["POSITIVE"] == 1]


def parasites(inspection: Inspection) -> None:
    """The species at enrolment, counts that rise under treatment, and sites with no recurrence."""
    if not inspection.with_disease.any() or inspection.get(positives).empty:
        return
    rows, size = inspection.get(positives), len(inspection.study)
    treated = inspection.get(at_enrolment)[2]
    subject, day, value = (rows[name].to_numpy() for name in (SUBJECT, "ADAY", "AVAL"))

    rule, first = "SPECIES-AGAINST-STUDY", rows[(day <= 0) & treated[subject]]
    settings, infected = inspection.settings(rule), inspection.anyone(first)
    enrolled = count(infected, inspection.study)
    named = first["SPECIES"].notna() & (first["SPECIES"] != "UNSPECIFIED")
    for species in first["SPECIES"].dropna().unique():
        having = inspection.anyone(first[first["SPECIES"] == species])
        usual = count(having, inspection.study) >= settings["share"] * enrolled
        odd = (usual & ~having & (enrolled >= settings["subjects"]))[first[SUBJECT]]
        odd = groups.first_of_each(odd & named, first[SUBJECT])
        inspection.report(rule, first, odd, "--TESTCD", species=species.lower())
    _against_indication(inspection, first[named])

    rule = "PARASITES-RISE"
    settings = inspection.settings(rule)
    start = groups.highest(np.where(day <= 0, value, np.nan), subject, size)[subject]
    low, high = settings["days"]
    risen = (day >= low) & (day <= high) & (value > settings["times"] * start) & treated[subject]
    risen = inspection.unless_usual(rule, rows, groups.first_of_each(risen, subject))
    report_result(inspection, rule, rows, risen, start=pd.Series(start, index=rows.index))

    smears, after = inspection.get(microscopy.smears), settings["recurrence_from_day"]
    followed = groups.highest(smears["ADAY"], smears[SUBJECT], size) >= after
    recurred = groups.total(day >= after, subject, size) > 0
    sites.rates(inspection, {"have a recurrence": (recurred, followed & treated)}, "MB")


def _against_indication(inspection: Inspection, first: pd.DataFrame) -> None:
    """`first` holds the positive smears at enrolment. TS may give each species a row of its own."""
    rule, summary = "TS-SPECIES", inspection.records.export.get("TS", pd.DataFrame())
    if not {"STUDYID", "TSPARMCD", "TSVAL"} <= set(summary):
        return
    summary = summary[columns.upper(summary["TSPARMCD"]) == "INDIC"]
    study, theirs = summary["STUDYID"].astype("str"), first["STUDYID"].astype("str")
    naming, fits = np.zeros(len(summary), dtype=bool), np.zeros(len(first), dtype=bool)
    for species in inspection.settings(rule)["species"]:
        names = columns.matches(columns.upper(summary["TSVAL"]), rf"\b{species}\b").to_numpy()
        naming |= names
        fits |= (theirs.isin(study[names]) & (first["SPECIES"] == species)).to_numpy()
    some, size = (
        study.map(each.groupby(theirs).nunique()).fillna(0)
        for each in (first[SUBJECT].where(fits), first[SUBJECT])
    )
    settings = inspection.settings(rule)
    wrong = summary[naming & (size >= settings["subjects"]) & (some <= settings["at_most"] * size)]
    inspection.found.append(
        wording.finding(rule, wrong, domain="TS", variable="TSVAL", some=some, size=size)
    )


def treatment(inspection: Inspection) -> None:
    """Rescue treatment with no positive smear, and a recurrence with no treatment."""
    if not inspection.with_disease.any() or inspection.get(microscopy.smears).empty:
        return
    rule, doses = "RESCUE-WITHOUT-SMEAR", inspection.records.doses
    settings = inspection.settings(rule)
    late = (doses["ADAY"] >= settings["from_day"]) & (doses["GIVENFL"] == "Y")
    doses = doses[late & doses["DRUG"].isin(inspection.plan.terms.drugs_for("blood stage"))]
    doses = doses[doses["SRCDOM"].notna()].sort_values([SUBJECT, "ADAY"], kind="stable")
    if doses.empty:
        return
    rows = inspection.records.results("MB")
    rows = rows.loc[(rows["POSITIVE"] == 1) | rows["unread"], [SUBJECT, "ADAY"]].dropna()
    moment = _moments(doses)
    opens = np.diff(moment, prepend=-np.inf) > settings["days_before"]
    unfounded = opens & ~_any_near(
        moment, _moments(rows), settings["days_before"], settings["days_after"]
    )
    unfounded &= inspection.get(at_enrolment)[2][doses[SUBJECT]]
    # Late doses that are not marked as rescue may be the study's own regimen.
    marked = (doses["CATEGORY"] == RESCUE).to_numpy()
    which = (unfounded & marked) | inspection.unless_usual(rule, doses, unfounded & ~marked)
    variable = columns.per_value(doses["SRCDOM"], lambda codes: codes + "TRT")
    inspection.report(rule, doses, which, variable, doses["DRUG"], day=doses["ADY"])

    rule, found = "RECURRENCE-UNTREATED", inspection.get(positives)
    settings = inspection.settings(rule)
    found = found[found["ADAY"] >= settings["from_day"]]
    found = found[groups.starts(found[SUBJECT].to_numpy())]
    untreated = ~_any_near(_moments(found), moment, settings["days"], settings["days"])
    study = inspection.study[found[SUBJECT]]
    size = np.bincount(study)[study]
    untreated &= (size >= settings["subjects"]) & (
        count(untreated, study) <= np.fmax(settings["at_most"] * size, 1)
    )
    report_result(inspection, rule, found, untreated)


def fever_against_temperature(inspection: Inspection) -> None:
    rule, taken = "FEVER-AGAINST-TEMPERATURE", inspection.measurements.get("TEMP")
    if taken is None or not inspection.with_disease.any() or not inspection.domains(("CE", "SA")):
        return
    events = inspection.records.events
    hot = taken[(taken["AVAL"] >= inspection.settings(rule)["from"]) & taken["ADAY"].notna()]
    asked = events[events["SYMPTOMS"] == "FEVER"]
    asked = asked[(asked["KIND"] == CHECKLIST) & asked["ADAY"].notna()]
    moment = _moments(asked)
    which = (asked["OCCUR"] == 0).to_numpy() & np.isin(moment, _moments(hot))
    if which.any():
        which &= ~np.isin(moment, moment[asked["OCCUR"] == 1])
        which = inspection.unless_usual(rule, asked, which)
        heat = hot["AVAL"].groupby(_moments(hot)).max().reindex(moment).set_axis(asked.index)
        variable = columns.per_value(asked["SRCDOM"], lambda codes: codes + "OCCUR")
        answer = columns.constant("N", asked.index)
        inspection.report(rule, asked, which, variable, answer, temperature=heat)


def _moments(rows: pd.DataFrame) -> Array:
    """One number for a subject and day, which keeps their order."""
    return np.asarray(rows[SUBJECT].to_numpy(float) * _DAYS_A_SUBJECT + rows["ADAY"].to_numpy())


def _any_near(moments: Array, others: Array, before: float, after: float) -> Array:
    others = np.sort(others)
    return np.searchsorted(others, moments + after, "right") > np.searchsorted(
        others, moments - before
    )
