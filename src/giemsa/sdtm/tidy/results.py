"""Findings domains: one value and one unit for each result."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.plan.terms import Terms, Test
from giemsa.sdtm.tidy import vocabulary
from giemsa.sdtm.tidy.domain import Domain

# In order of preference, each with the column that holds its unit.
PAIRS = {
    "--STRESN": "--STRESU",
    "--STRESC": "--STRESU",
    "--MODIFY": "--ORRESU",
    "--ORRES": "--ORRESU",
}
NO_RESULT = "NO RESULT"
# Conversions leave noise in the last places, which would let a value's unit change a result.
DECIMALS = 10


def written_results(domain: Domain) -> pd.DataFrame:
    """The result as a `number` or else as `words`, its `unit`, and the `variable` it stood in."""
    index = domain.rows.index
    number = domain.number("--STRESN")
    taken = {"--STRESN": number.notna()}
    undecided, words = number.isna(), columns.constant(None, index)
    for variable in list(PAIRS)[1:]:
        if not domain.has(variable) or not undecided.any():
            continue
        cells = domain.text(variable).where(undecided).cat.remove_unused_categories()
        taken[variable] = cells.notna()
        numbers = columns.number(cells.to_frame("cells"), "cells")
        number, undecided = number.fillna(numbers), undecided & cells.isna()
        words = columns.coalesce(words, cells.where(numbers.isna()))
    blank = vocabulary.standard(words, domain.plan.terms.results) == NO_RESULT
    not_done = columns.matches(domain.text("--STAT"), "NOT DONE") & ~undecided & ~blank
    message = "The test is marked not done, so its result was set aside."
    remedy = "Remove the result or the status."
    domain.report(not_done, "RESULT-NOT-DONE", "warning", message, remedy, "--STAT")
    units = [(rows, domain.text(PAIRS[variable])) for variable, rows in taken.items()]
    variables = [(rows, domain.name(variable)) for variable, rows in taken.items()]
    return pd.DataFrame(
        {
            "number": number.mask(not_done),
            "words": words.mask(not_done | blank),
            "unit": columns.choose(units, index),
            "variable": columns.choose(variables, index),
        }
    )


def read_results(domain: Domain) -> pd.DataFrame:
    """PARAMCD, PARAM, AVAL, AVALC and AVALU beside each record. A value set aside is missing."""
    written = written_results(domain)
    described = pd.DataFrame(
        {
            "code": columns.upper(domain.text("--TESTCD")),
            "name": domain.text("--TEST"),
            "unit": written["unit"],
            "specimen": _other_specimen(domain),
        }
    )
    tests = columns.per_combination(
        described, lambda distinct: _identify(distinct, domain.code, domain.plan.terms)
    )
    value = np.round(written["number"] * tests["factor"] + tests["offset"], DECIMALS)
    domain.report(
        written["number"].notna() & value.isna(),
        "UNIT-UNKNOWN",
        "error",
        tests["unit_problem"],
        "Give a known unit, or add this one to the plan under terms.tests.",
        written["variable"],
        written["unit"],
    )
    domain.report(
        written["words"].notna() & tests["numeric"],
        "RESULT-NOT-NUMBER",
        "warning",
        "The result is not a number, so it stays as text and enters no analysis.",
        "Give the measured value.",
        written["variable"],
        written["words"],
    )
    value = within_limits(domain, value, tests["PARAMCD"], tests["AVALU"], written["variable"])
    results = domain.rows.assign(
        PARAMCD=tests["PARAMCD"],
        PARAM=tests["PARAM"],
        AVAL=value,
        AVALC=written["words"],
        AVALU=tests["AVALU"],
        VISIT=domain.text("VISIT"),
    )
    report_undated(domain, value.notna() | written["words"].notna())
    return results


def within_limits(
    domain: Domain, values: pd.Series, codes: pd.Series, units: pd.Series, variable: pd.Series
) -> pd.Series:
    """Set aside what the plan holds impossible, and query what it holds unusual."""
    compared = columns.rounded(values)
    for code, limits in domain.plan.limits.items():
        if code not in codes.cat.categories:
            continue
        ours = codes == code
        impossible = ours & limits.impossible(compared)
        unusual = ours & ~impossible & limits.unusual(compared)
        if impossible.any() or unusual.any():
            unit = units[ours].dropna().iloc[0]
            for which, is_impossible in ((impossible, True), (unusual, False)):
                domain.report(
                    which, *limits.finding(code, unit, is_impossible), variable, compared[which]
                )
            values = values.mask(impossible)
    return values


def report_undated(domain: Domain, matters: pd.Series) -> None:
    domain.report(
        matters & domain.rows["ADAY"].isna(),
        "DAY-MISSING",
        "warning",
        "The record has no usable day, so it falls in no window of days.",
        f"Give {domain.name('--DY')}, or whole dates here and in RFSTDTC.",
    )


def _other_specimen(domain: Domain) -> pd.Series:
    specimen = columns.upper(domain.text("--SPEC"))
    blood = vocabulary.holds_any(specimen, domain.plan.terms.blood_specimens)
    urine = specimen.isna() & columns.matches(domain.text("--CAT"), "URIN")
    return columns.choose([(urine, "URINE"), (~blood, specimen)], specimen.index)


def _identify(distinct: pd.DataFrame, domain: str, terms: Terms) -> pd.DataFrame:
    """What each distinct code, name, unit and specimen stands for, and how to convert it."""
    units = vocabulary.Units(terms)
    known = {
        spelling.upper(): code
        for code, test in terms.tests.items()
        if test.domain == domain
        for spelling in (code, *test.also)
    }

    def identify(code: str | None, name: str | None, unit: str | None, specimen: str | None) -> Row:
        if code not in known:
            label = name or code
            return (code, f"{label} ({unit})" if unit else label, unit, 1, 0, False, None)
        code = known[code]
        test = terms.tests[code]
        if specimen:
            label = f"{test.label} in {specimen.lower()}"
            return (f"{specimen[0]}{code}"[:8], label, unit, 1, 0, False, None)
        unit = unit or test.unit_if_blank
        others = {units.key(other): its_code for other, its_code in test.other_tests.items()}
        code = others.get(units.key(unit or ""), code)
        test = terms.tests[code]
        factor, offset = _conversion(test, unit, units)
        cause = f"The unit is not one known for {code}" if unit else f"{code} has no unit"
        problem = f"{cause}, so the value was set aside."
        label = f"{test.label} ({test.unit})"
        return (code, label, test.unit, factor, offset, not test.qualitative, problem)

    cells = distinct.astype(object).where(distinct.notna(), None)
    table = pd.DataFrame([identify(*row) for row in cells.to_numpy()], columns=list(_TYPES))
    typed = table.astype(_TYPES)
    return typed.assign(**{n: columns.as_text(typed[n]) for n, t in _TYPES.items() if t == "str"})


Row = tuple[str | None, str | None, str | None, float, float, bool, str | None]
_TYPES = {
    "PARAMCD": "str", "PARAM": "str", "AVALU": "str", "factor": "float", "offset": "float",
    "numeric": "bool", "unit_problem": "str",
}  # fmt: skip


def _conversion(test: Test, unit: str | None, units: vocabulary.Units) -> tuple[float, float]:
    conversions = {units.key(other): how for other, how in {test.unit: 1.0, **test.units}.items()}
    how = conversions.get(units.key(unit or ""), np.nan)
    return how if isinstance(how, tuple) else (how, 0.0)
