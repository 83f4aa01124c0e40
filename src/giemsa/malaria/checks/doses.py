"""Antimalarial doses against the subject's weight, arm and site."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.findings import FILE, RECORD
from giemsa.malaria.checks import microscopy
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.doses import CONCOMITANT, HISTORY, RECORDED, RESCUE
from giemsa.sdtm.tidy.doses.common import arms as actual_arms
from giemsa.validation import wording
from giemsa.validation.checks.inspection import PLACE, Inspection, count, share

_KEPT = [*PLACE, SUBJECT, "SRCDOM", "ADAY", "ADY", "DRUG", "CATEGORY", "AMOUNT", "PERKG", "NDOSES"]


def per_kilogram(inspection: Inspection) -> None:
    rule = "DOSE-PER-KG"
    if not inspection.with_disease.any():
        return
    ranges = inspection.settings(rule)["mg_per_kg_a_day"]
    rows = given(inspection, list(ranges))
    weight = weights_at(inspection, rows)
    dose = rows["AMOUNT"].where(rows["PERKG"].astype(bool), rows["AMOUNT"] / weight)
    # A whole course on one row with no end is not a day's dose.
    known = dose.notna() & rows["NDOSES"].notna()
    rows, dose = rows[known], columns.rounded(dose[known])

    def end(side: int) -> pd.Series:
        ends = {drug: pair[side] for drug, pair in ranges.items()}
        return columns.per_value(rows["DRUG"], lambda c: c.map(ends).astype(float)).astype(float)

    low, high = end(0), end(1)
    which = (dose < low) | (dose > high)
    which[which] = ~rows[which].duplicated([FILE, RECORD])
    for code in rows.loc[which, "SRCDOM"].unique():
        domain = inspection.records.domain(code)
        names = ("--DOSE", "--DOSTOT", "--DOSTXT")
        ours = rows[which & (rows["SRCDOM"] == code)]
        at = pd.MultiIndex.from_frame(domain.rows[[FILE, RECORD]].astype("str"))
        row = at.get_indexer(pd.MultiIndex.from_frame(ours[[FILE, RECORD]].astype("str")))
        cases = [(domain.column(name).notna(), domain.name(name)) for name in names]
        variable, value = (
            column.take(row).set_axis(ours.index)
            for column in (columns.choose(cases, domain.rows.index), domain.text(*names))
        )
        facts = {"drug": rows["DRUG"], "dose": dose, "weight": weight, "low": low, "high": high}
        inspection.report(rule, ours, np.ones(len(ours), bool), variable, value, **facts)
    inspection.report(rule, rows, False)


def weights_at(inspection: Inspection, rows: pd.DataFrame) -> pd.Series:
    """The subject's first weight; for a dose long after it, one taken near the dose, or none."""
    within = inspection.settings("DOSE-PER-KG")["weight_within_days"]
    weights = inspection.measurements.get("WEIGHT", rows[[SUBJECT, "ADAY"]][:0].assign(AVAL=np.nan))
    first = weights.drop_duplicates(SUBJECT).set_index(SUBJECT).reindex(inspection.subjects.index)
    weight = inspection.of_subject(first["AVAL"], rows)
    stale = (rows["ADAY"] - inspection.of_subject(first["ADAY"], rows)).abs() > within
    if stale.any():
        late = rows.loc[stale, [SUBJECT, "ADAY"]].sort_values("ADAY")
        dated = weights[[SUBJECT, "ADAY", "AVAL"]].dropna().sort_values("ADAY", kind="stable")
        near = pd.merge_asof(
            late, dated, on="ADAY", by=SUBJECT, direction="nearest", tolerance=within
        )
        weight = weight.mask(stale, near["AVAL"].set_axis(late.index))
    return weight


def primaquine_against_arm(inspection: Inspection) -> None:
    """An arm is without primaquine if its name does not have it and few of its subjects took it,
    or if its name says so. Treatment of a recurrence does not count."""
    rule = "PRIMAQUINE-AGAINST-ARM"
    if not inspection.with_disease.any():
        return
    settings, dm = inspection.settings(rule), inspection.records.domain("DM")
    rows = given(inspection, ["PRIMAQUINE"])
    positive = inspection.get(microscopy.smears)[inspection.get(microscopy.smears)["POSITIVE"] == 1]
    again = positive[positive["ADAY"] >= settings["recurrence_from_day"]]
    recurred = again.groupby(SUBJECT)["ADAY"].min().reindex(inspection.subjects.index)
    later = (rows["ADAY"] >= inspection.of_subject(recurred, rows)) | (rows["ADAY"] < 0)
    rows = rows[~later & (rows["CATEGORY"] != RESCUE)].drop_duplicates(SUBJECT)

    arm = dm.text("ARM", "ARMCD")
    arms = columns.group_numbers(inspection.subjects[["STUDYID"]].assign(arm=arm))
    denied = columns.matches(arm, settings["denies"])
    named = columns.matches(arm, settings["names"]) & ~denied
    beside_named = count(named, inspection.study) > 0
    taking = share(inspection.anyone(rows), arms)
    few = (taking < settings["share"]) & (np.bincount(arms)[arms] >= settings["subjects"])
    without = arm.notna() & ~named & (few | (beside_named & (taking < 0.5)))
    stated = denied | (beside_named & ~named & columns.matches(arm, settings["alone"]))
    # Many protocols give the control arm its primaquine at the end of follow-up.
    early = ~(rows["ADAY"] > settings["recurrence_from_day"])
    which = inspection.of_subject(without, rows) | (inspection.of_subject(stated, rows) & early)
    variable = columns.per_value(rows["SRCDOM"], lambda codes: codes + "TRT")
    facts = {"arm": inspection.of_subject(arm, rows), "day": rows["ADY"]}
    inspection.report(rule, rows, which, variable, rows["DRUG"], **facts)
    dosed = inspection.anyone(inspection.records.doses)
    inspection.report(rule, dm.rows[arm.notna() & dosed], False)


def drug_absent_at_site(inspection: Inspection) -> None:
    """A site with no record of a study drug that most subjects of the other sites have, in the
    same arms where there are any. One schizontocide may stand for another."""
    subjects, terms = inspection.subjects, inspection.plan.terms
    if inspection.site.max() == inspection.study.max():
        return
    doses = inspection.records.doses
    doses = doses[doses["SRCDOM"].notna() & ~doses["CATEGORY"].isin([HISTORY, RESCUE, CONCOMITANT])]
    doses = doses[(doses["DOSESRC"] == RECORDED) | ~doses["SRCDOM"].isin(["PT", "EC"])]
    doses = doses[~(doses["ADAY"] > inspection.settings("DOSE-ABSENT-AT-SITE")["by_day"])]
    arm = actual_arms(subjects)
    arm = columns.group_numbers(
        arm[["STUDYID"]].assign(arm=columns.coalesce(arm["ARMCD"], arm["ARM"]))
    )
    site, study = inspection.site, inspection.study
    everyone, both = np.ones(len(site)), pd.factorize(site * (arm.max() + 1) + arm)[0]
    names = columns.text(subjects, "SITEID")
    kinds = {drug: [drug] for drug in terms.drugs_for("hypnozoite")}
    kinds["a blood-stage antimalarial"] = terms.drugs_for("blood stage")
    for kind, drugs in kinds.items():
        has = inspection.anyone(doses[doses["DRUG"].isin(drugs)])
        if not has.any():
            continue
        peers = count(everyone, arm) - count(everyone, both)
        expected = np.where(peers > 0, 2 * count(has, arm) > peers, count(has, study) > 0)
        expected &= ~inspection.anyone(doses[doses["masked"] | (doses["DRUG"] == "PLACEBO")])
        silent = (count(has, site) == 0) & (count(expected, site) > 0) & names.notna()
        silent &= count(everyone, site) >= inspection.plan.doses.against_plan.group_size
        inspection.found.append(
            wording.finding(
                "DOSE-ABSENT-AT-SITE",
                subjects.loc[silent & ~pd.Series(site).duplicated(), ["STUDYID"]],
                variable="SITEID",
                value=names,
                site=names,
                drug=kind.lower(),
            )
        )


def given(inspection: Inspection, drugs: list[str]) -> pd.DataFrame:
    doses = inspection.records.doses
    given = (doses["GIVENFL"] == "Y") & doses["SRCDOM"].notna() & doses["DRUG"].isin(drugs)
    return doses.loc[given, _KEPT]
