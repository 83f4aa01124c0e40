"""Findings domains: one value and one unit for each result."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy import ages, screening, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.subjects import SUBJECT
from giemsa.settings.terms import Terms, Test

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
    """The result as a `number` or else as `words`, its `unit`, and the `variable` it stood in.

    A standard result with no usable unit yields to an original one that has one.
    """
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
    domain.report(
        not_done, "RESULT-NOT-DONE", "warning", message, remedy, "--STAT", effect="set aside"
    )
    units = [(rows, domain.text(PAIRS[variable])) for variable, rows in taken.items()]
    variables = [(rows, domain.name(variable)) for variable, rows in taken.items()]
    written = pd.DataFrame(
        {
            "number": number.mask(not_done),
            "words": words.mask(not_done | blank),
            "unit": columns.choose(units, index),
            "variable": columns.choose(variables, index),
        }
    )
    return _with_usable_unit(domain, written) if domain.has("--ORRESU") else written


def _with_usable_unit(domain: Domain, written: pd.DataFrame) -> pd.DataFrame:
    lacking = written["number"].notna() & ~_usable(domain, written["unit"])
    if not lacking.any():
        return written
    unit, index = domain.text("--ORRESU"), written.index
    number = columns.number(domain.text("--MODIFY", "--ORRES").to_frame("cells"), "cells")
    yields = lacking & number.notna() & _usable(domain, unit)
    modified = yields & domain.text("--MODIFY").notna()
    names = [(modified, domain.name("--MODIFY")), (yields, domain.name("--ORRES"))]
    return written.assign(
        number=written["number"].mask(yields, number),
        unit=columns.choose([(yields, unit), (True, written["unit"])], index),
        variable=columns.choose([*names, (True, written["variable"])], index),
    )


def _usable(domain: Domain, unit: pd.Series) -> pd.Series:
    if domain.code == "MB":
        terms = domain.plan.terms
        known = vocabulary.Units(terms).factors(unit, terms.parasites.units).notna()
        return known | columns.matches(unit, r"(?:/|PER)\s*\d")
    tests = identify_tests(domain, unit)
    return tests["factor"].notna() & tests["AVALU"].notna()


def identify_tests(domain: Domain, unit: pd.Series) -> pd.DataFrame:
    described = pd.DataFrame(
        {
            "code": columns.upper(domain.text("--TESTCD")),
            "name": domain.text("--TEST"),
            "unit": unit,
            "specimen": other_specimen(domain),
        }
    )
    return columns.per_combination(
        described, lambda distinct: _identify(distinct, domain.code, domain.plan.terms)
    )


def read_results(domain: Domain) -> pd.DataFrame:
    """PARAMCD, PARAM, AVAL, AVALC and AVALU beside each record. A value set aside is missing."""
    written = written_results(domain)
    tests = identify_tests(domain, written["unit"])
    scaled = written["number"] * tests["factor"]
    value = np.round(scaled + tests["offset"], DECIMALS)
    # Rounding takes the noise off a conversion, but would take a tiny number's own digits.
    value = value.mask((scaled.abs() < 1e-4) & (tests["offset"] == 0), scaled)
    domain.report(
        written["number"].notna() & value.isna(),
        "UNIT-UNKNOWN",
        "error",
        tests["unit_problem"],
        "Give a known unit, or add this one to the plan under terms.tests.",
        written["variable"],
        written["unit"],
        effect="set aside",
    )
    domain.report(
        written["words"].notna() & tests["numeric"],
        "RESULT-NOT-NUMBER",
        "warning",
        "The result is not a number, so it stays as text and is left out of analyses of values.",
        "Give the measured value.",
        written["variable"],
        written["words"],
        effect="set aside",
    )
    if domain.plan.limits:
        value = value.mask(_in_wrong_unit(domain, written.assign(AVAL=value), tests["PARAMCD"]))
    number = written["number"].where(value.notna())
    coded = screening.missing_codes(domain, number, value, tests["PARAMCD"], written["variable"])
    value = value.mask(coded)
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


def _in_wrong_unit(domain: Domain, written: pd.DataFrame, tests: pd.Series) -> pd.Series:
    years = ages.from_birth(domain.subjects)["years"]
    years = years.fillna(ages.stated(domain.subjects, domain.plan.terms))
    rows = written.rename(columns={"words": "AVALC"}).join(domain.rows[[SUBJECT, "STUDYID"]])
    return screening.wrong_units(domain, rows.assign(PARAMCD=tests), years)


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
                    which,
                    *limits.finding(code, unit, is_impossible),
                    variable,
                    compared[which],
                    effect="set aside" if is_impossible else "used",
                )
            values = values.mask(impossible)
    return values


def report_undated(domain: Domain, matters: pd.Series) -> None:
    domain.report(
        matters & domain.rows["ADAY"].isna(),
        "DAY-MISSING",
        "warning",
        "The record has no usable day, so it is left out of every window of days.",
        f"Give {domain.name('--DY')}, or whole dates here and in RFSTDTC.",
        effect="set aside",
    )


def other_specimen(domain: Domain) -> pd.Series:
    """The specimen, where it is not blood."""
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
