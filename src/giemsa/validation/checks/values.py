"""Single results: beyond a limit, a code for missing, or in the wrong unit."""

from functools import cache

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.plan import load_plan
from giemsa.plan.settings import Limits
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.validation.checks.inspection import PLACE, Inspection, count, share

# The plan that holds WWARN's limits.
MALARIA_PLAN = "vivax"
UNIT_AT_SITE = "UNIT-AT-SITE"


def limits(inspection: Inspection) -> None:
    """A study of malaria is held to WWARN's limits even by a plan that sets nothing aside."""
    if inspection.plan.recurrence is not None or not inspection.malarial.any():
        return
    for test, limit in _malaria_limits().items():
        rows = inspection.measurements.get(test)
        if rows is None or rows.empty or test in inspection.plan.limits:
            continue
        values = columns.rounded(rows["AVAL"]).where(inspection.malarial[rows[SUBJECT]])
        impossible = limit.impossible(values)
        _report_limit(inspection, test, rows[impossible], limit, impossible=True)
        unusual = limit.unusual(values) & ~impossible
        _report_limit(inspection, test, rows[unusual], limit, impossible=False)
        inspection.measurements[test] = rows.assign(outside=impossible | unusual)


def _report_limit(
    inspection: Inspection, test: str, rows: pd.DataFrame, limit: Limits, impossible: bool
) -> None:
    if rows.empty:
        return
    rule, severity, message, remedy = limit.finding(test, rows["AVALU"].iloc[0], impossible)
    message = message.replace(", so it was set aside", ". The plan sets no limit, so it was kept")
    details = {"domain": rows["SRCDOM"], "variable": rows["variable"], "value": rows["AVAL"]}
    inspection.found.append(findings.about(rows[PLACE], rule, severity, message, remedy, **details))


@cache
def _malaria_limits() -> dict[str, Limits]:
    return load_plan(MALARIA_PLAN).limits


def sentinels(inspection: Inspection) -> None:
    """99 may be a haemoglobin in g/L, so a code counts only where it is no likely result, or is
    far too common."""
    settings = inspection.settings("VALUE-SENTINEL")
    for test, rows in inspection.measurements.items():
        if rows.empty:
            continue
        written = rows["number"]
        if "unit" in rows and (odd := rows["outside"]).any():
            original = inspection.records.domain(rows["SRCDOM"].iloc[0]).number("--ORRES")
            written = written.mask(odd & original.isin(settings["codes"])[rows.index], original)
        coded = written.isin(settings["codes"])
        if not coded.any():
            continue
        likely = rows["AVAL"].between(*settings["likely"].get(test, (0, np.inf)))
        which = coded & (rows["outside"] | ~likely)
        if (long := coded & (written >= settings["common_from"])).any():
            study = inspection.study[rows[SUBJECT]]
            many = count(long, study) >= settings["common_records"]
            which |= long & many & (share(long, study) >= settings["common_share"])
        facts = {"test": test, "code": written}
        inspection.report("VALUE-SENTINEL", rows, which, rows["variable"], rows["number"], **facts)
        inspection.doubt(test, which)


def unlikely(inspection: Inspection) -> None:
    """A test for which there are no limits is still queried where no patient could have it."""
    likely = inspection.settings("VALUE-SENTINEL")["likely"]
    for test, rows in inspection.measurements.items():
        which = rows["outside"]
        if test in likely and test not in inspection.plan.limits:
            limit = Limits(possible=(None, None), usual=likely[test])
            odd = limit.unusual(rows["AVAL"]) & ~which & ~inspection.malarial[rows[SUBJECT]]
            _report_limit(inspection, test, rows[odd], limit, impossible=False)
            which = which | odd
        inspection.doubt(test, which)


def units_at_sites(inspection: Inspection) -> None:
    """Before the codes for missing, since 99 g/L labelled as g/dL looks like one."""
    codes = inspection.settings("VALUE-SENTINEL")["codes"]
    settings = inspection.settings(UNIT_AT_SITE)
    for sign in settings["signs"]:
        rows = inspection.measurements.get(sign["test"])
        if rows is None or rows.empty:
            continue
        site = inspection.site[rows[SUBJECT]]
        if "values" in sign:
            within = rows["AVAL"].between(*sign["values"])
            if not within.any():
                continue
            coded = rows["number"].isin(codes)
            signs = count(within & ~coded, site)
            here = signs >= np.fmax(settings["records"], settings["share"] * count(~coded, site))
            which = here & (within | (rows["outside"] & ~coded))
        else:
            ratio = rows["AVAL"] / _expected(inspection, sign["against"], rows)
            each = ratio.groupby(site)
            which = each.transform("median").between(*sign["ratio"])
            subjects = count(~rows[SUBJECT].duplicated() & ratio.notna(), site)
            which &= (subjects >= settings["subjects"]) & inspection.malarial[rows[SUBJECT]]
        if not which.any():
            continue
        names = inspection.of_subject(columns.text(inspection.subjects, "SITEID"), rows[which])
        where = ("at site " + names.astype("str")).fillna("in this study")
        facts = {"test": sign["test"], "where": where, "like": sign["like"]}
        inspection.report(UNIT_AT_SITE, rows, which, rows["variable"], rows["number"], **facts)
        inspection.doubt(sign["test"], which)


def _expected(inspection: Inspection, against: str, rows: pd.DataFrame) -> pd.Series:
    if against == "age":
        table = np.array(inspection.settings("WEIGHT-AGAINST-AGE")["years_low_usual_high"])
        return inspection.of_subject(np.interp(inspection.years, table[:, 0], table[:, 2]), rows)
    site = inspection.site[rows[SUBJECT]]
    sites = rows.groupby(site).agg(study=("STUDYID", "first"), median=("AVAL", "median"))
    each = sites.groupby("study")["median"]
    others = (each.transform("sum") - sites["median"]) / (each.transform("size") - 1)
    return others.reindex(site).set_axis(rows.index)


def against_original(inspection: Inspection) -> None:
    """The standard result should be the original one, converted."""
    terms, rule = inspection.plan.terms, "RESULT-AGAINST-ORIGINAL"
    units, tolerance = vocabulary.Units(terms), inspection.settings(rule)["share"]
    for domain in inspection.domains(("LB", "VS", "MB")):
        if not domain.has("--ORRES") or not domain.has("--ORRESU"):
            continue
        numbers, written_units = domain.number("--ORRES"), domain.text("--ORRESU")
        for name, rows in inspection.measurements.items():
            if rows.empty or rows["SRCDOM"].iloc[0] != domain.code:
                continue
            known = terms.parasites.units if domain.code == "MB" else {}
            table: dict[str, float | tuple[float, float]] = {**known}
            if test := terms.tests.get(name):
                table = {test.unit: 1.0, **test.units}
            pairs = {u: how if isinstance(how, tuple) else (how, 0.0) for u, how in table.items()}
            number, unit = numbers.take(rows.index), written_units.take(rows.index)
            spelt = pd.Series(unit.cat.categories, dtype="str")
            factor, offset = (
                np.append(units.factors(spelt, by_unit).astype(float), np.nan)[unit.array.codes]
                for by_unit in ({u: how[part] for u, how in pairs.items()} for part in (0, 1))
            )
            original = number * factor + offset
            allowed = tolerance * rows["AVAL"].abs() + inspection.settings(rule)["rounding"]
            which = (original - rows["AVAL"]).abs() > allowed
            if not which.any():
                continue
            facts = {"original": number, "unit": unit, "standard_unit": rows["unit"]}
            inspection.report(rule, rows, which, rows["variable"], rows["number"], **facts)
            inspection.doubt(name, which)
