"""Single results: beyond a limit, a code for missing, or in the wrong unit."""

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.sdtm.tidy import SUBJECT, screening, vocabulary
from giemsa.settings.sections import Limits
from giemsa.validation.checks.inspection import Inspection

UNIT_AT_SITE = "UNIT-AT-SITE"


def report_limit(
    inspection: Inspection, test: str, rows: pd.DataFrame, limit: Limits, impossible: bool
) -> None:
    if rows.empty:
        return
    rule, severity, message, remedy = limit.finding(test, rows["AVALU"].iloc[0], impossible)
    message = message.replace(", so it was set aside", ". The plan sets no limit, so it was kept")
    details = {"domain": rows["SRCDOM"], "variable": rows["variable"], "value": rows["AVAL"]}
    inspection.found.append(
        findings.about(rows, rule, severity, message, remedy, effect="used", **details)
    )


def sentinels(inspection: Inspection) -> None:
    """The codes that reading left in, being neither impossible nor common. 99 may be a haemoglobin
    in g/L, so a short code is queried only where it is no likely result."""
    settings, known = inspection.settings("VALUE-SENTINEL"), inspection.plan.terms.missing_codes
    for test, rows in inspection.measurements.items():
        written, value = rows["number"].to_numpy(), rows["AVAL"].to_numpy()
        if known is None or not (coded := np.isin(written, known.codes)).any():
            continue
        low, high = settings["likely"].get(test, (0, np.inf))
        doubtful = rows["outside"].to_numpy() | (value < low) | (value > high)
        which = coded & (doubtful | np.isin(written, settings["always"]))
        if limit := inspection.plan.limits.get(test):
            which &= ~limit.impossible(columns.rounded(value))
        inspection.report_results("VALUE-SENTINEL", rows, which, test=test, code=written)
        inspection.doubt(test, rows, which)


def unlikely(inspection: Inspection) -> None:
    """A test for which there are no limits is still queried where no patient could have it."""
    likely = inspection.settings("VALUE-SENTINEL")["likely"]
    for test, rows in inspection.measurements.items():
        which = rows["outside"].to_numpy()
        if test in likely and test not in inspection.plan.limits:
            limit = Limits(possible=(None, None), usual=likely[test])
            odd = limit.unusual(rows["AVAL"].to_numpy()) & ~which
            if odd.any():
                report_limit(inspection, test, rows[odd], limit, impossible=False)
            which = which | odd
        inspection.doubt(test, rows, which)


def units_at_sites(inspection: Inspection) -> None:
    """A plan with limits has set such results aside already. Any other plan uses them."""
    plan, subjects = inspection.plan, inspection.subjects
    if plan.limits:
        return
    for test in {sign.test for sign in plan.terms.unit_signs} & set(inspection.measurements):
        rows = inspection.measurements[test]
        rows = rows.assign(
            PARAMCD=columns.constant(test, rows.index), AVALC=columns.constant(None, rows.index)
        )
        for sign, which in screening.unit_signs(rows, subjects, inspection.years, plan):
            if sign.subjects > 1:
                # Such values are possible, and only patients with malaria are known not to be so.
                which = which & inspection.with_disease[rows[SUBJECT][which.index]]
            ours = rows.loc[which.index]
            facts = {"test": test, "where": screening.site_names(ours, subjects), "like": sign.like}
            inspection.report_results(UNIT_AT_SITE, ours, which, **facts)
            inspection.doubt(test, ours, which)


def against_original(inspection: Inspection) -> None:
    """The standard result should be the original one, converted."""
    terms, rule = inspection.plan.terms, "RESULT-AGAINST-ORIGINAL"
    units, settings, unknown = vocabulary.Units(terms), inspection.settings(rule), (np.nan, 0)
    for domain in inspection.domains(("LB", "VS", "MB")):
        if not domain.has("--ORRES") or not domain.has("--ORRESU"):
            continue
        numbers, written_units = domain.numbers("--ORRES"), domain.cells("--ORRESU")
        spelt = [units.key(unit) for unit in written_units.categories.tolist()]
        for name, rows in inspection.measurements.items():
            if not len(rows) or rows["SRCDOM"].array[0] != domain.code:
                continue
            known = terms.parasites.units if domain.code == "MB" else {}
            table: dict[str, float | tuple[float, float]] = {**known}
            if test := terms.tests.get(name):
                table = {test.unit: 1.0, **test.units}
            pairs = {units.key(u): h if isinstance(h, tuple) else (h, 0) for u, h in table.items()}
            conversions = [pairs.get(key, unknown) for key in spelt]
            factor, offset = np.array([*conversions, unknown]).T
            at, value = rows.index.to_numpy(), rows["AVAL"].to_numpy()
            number, unit = numbers[at], written_units.take(at)
            original = number * factor.take(unit.codes) + offset.take(unit.codes)
            allowed = settings["share"] * np.abs(value) + settings["rounding"]
            which = np.abs(original - value) > allowed
            facts = {"original": number, "unit": unit, "standard_unit": rows["unit"]}
            inspection.report_results(rule, rows, which, **facts)
            inspection.doubt(name, rows, which)
