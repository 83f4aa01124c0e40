"""Findings domains: one value and one unit for each result."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array, Values
from giemsa.rows import Rows, filled, known, only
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
    if "written" not in domain.remembered:
        written = _written(domain)
        if domain.has("--ORRESU"):
            written = _with_usable_unit(domain, written)
        domain.remembered["written"] = pd.DataFrame(written, index=domain.rows.index, copy=False)
    return domain.remembered["written"].copy(deep=False)


def _written(domain: Domain) -> dict[str, Any]:
    number = domain.numbers("--STRESN")
    taken = {"--STRESN": known(number)}
    undecided, words = np.isnan(number), columns.repeated(None, len(number))
    for variable in list(PAIRS)[1:]:
        if not domain.has(variable) or not undecided.any():
            continue
        cells = columns.in_use(columns.text_where(domain.cells(variable), undecided))
        taken[variable] = ~cells.isna()
        numbers = columns.numbers(cells)
        number, undecided = filled(number, numbers), undecided & cells.isna()
        words = columns.coalesce(words, columns.text_where(cells, np.isnan(numbers)))
    blank = vocabulary.standard(words, domain.plan.terms.results) == NO_RESULT
    not_done = columns.matching(domain.cells("--STAT"), "NOT DONE") & ~undecided & ~blank
    message = "The test is marked not done, so its result was set aside."
    remedy = "Remove the result or the status."
    domain.report(
        not_done, "RESULT-NOT-DONE", "warning", message, remedy, "--STAT", effect="set aside"
    )
    units = [(rows, domain.cells(PAIRS[variable])) for variable, rows in taken.items()]
    variables = [(rows, domain.name(variable)) for variable, rows in taken.items()]
    return {
        "number": only(~not_done, number),
        "words": columns.text_where(words, ~(not_done | blank)),
        "unit": columns.chosen(units, len(number)),
        "variable": columns.chosen(variables, len(number)),
    }


def _with_usable_unit(domain: Domain, written: dict[str, Any]) -> dict[str, Any]:
    lacking = known(written["number"]) & ~_usable(domain, written["unit"])
    if not lacking.any():
        return written
    unit, number = domain.cells("--ORRESU"), columns.numbers(domain.cells("--MODIFY", "--ORRES"))
    yields = lacking & known(number) & _usable(domain, unit)
    modified = yields & ~domain.cells("--MODIFY").isna()
    names = [(modified, domain.name("--MODIFY")), (yields, domain.name("--ORRES"))]
    return written | {
        "number": np.where(yields, number, written["number"]),
        "unit": columns.chosen([(yields, unit), (True, written["unit"])], len(unit)),
        "variable": columns.chosen([*names, (True, written["variable"])], len(unit)),
    }


def _usable(domain: Domain, unit: pd.Categorical) -> Any:
    if domain.code == "MB":
        terms = domain.plan.terms
        listed = known(vocabulary.Units(terms).factors(unit, terms.parasites.units))
        return listed | columns.matching(unit, r"(?:/|PER)\s*\d")
    tests = identify_tests(domain, unit)
    return known(tests["factor"]) & ~tests["AVALU"].isna()


def identify_tests(domain: Domain, unit: pd.Categorical) -> Rows:
    """For each record, the columns of `_identify`."""
    code, name = columns.upper(domain.cells("--TESTCD")), domain.cells("--TEST")
    kinds, kind = columns.distinct(code, name, unit, other_specimen(domain).array)
    return _identify(kinds, domain.code, domain.plan.terms).take(kind)


def read_results(domain: Domain) -> pd.DataFrame:
    """PARAMCD, PARAM, AVAL, AVALC and AVALU beside each record. A value set aside is missing."""
    written = Rows(written_results(domain))
    number, words, variable = written["number"], written["words"], written["variable"]
    tests = identify_tests(domain, written["unit"])
    scaled = number * tests["factor"]
    # Rounding takes the noise off a conversion, but would take a tiny number's own digits.
    tiny = (np.abs(scaled) < 1e-4) & (tests["offset"] == 0)
    value = np.where(tiny, scaled, np.round(scaled + tests["offset"], DECIMALS))
    domain.report(
        known(number) & np.isnan(value),
        "UNIT-UNKNOWN",
        "error",
        tests["unit_problem"],
        "Give a known unit, or add this one to the plan under terms.tests.",
        variable,
        written["unit"],
        effect="set aside",
    )
    domain.report(
        ~words.isna() & tests["numeric"],
        "RESULT-NOT-NUMBER",
        "warning",
        "The result is not a number, so it stays as text and is left out of analyses of values.",
        "Give the measured value.",
        variable,
        words,
        effect="set aside",
    )
    code = tests["PARAMCD"]
    if domain.plan.limits:
        read = written.assign(AVAL=value, AVALC=words, PARAMCD=code)
        value[_in_wrong_unit(domain, read)] = np.nan
    coded = screening.missing_codes(domain, only(known(value), number), value, code, variable)
    value[coded] = np.nan
    value = within_limits(domain, value, code, tests["AVALU"], variable)
    report_undated(domain, known(value) | ~words.isna())
    return domain.rows.assign(
        PARAMCD=code,
        PARAM=tests["PARAM"],
        AVAL=value,
        AVALC=words,
        AVALU=tests["AVALU"],
        VISIT=domain.cells("VISIT"),
    )


def _in_wrong_unit(domain: Domain, results: Rows) -> Array:
    years = ages.from_birth(domain.subjects)["years"]
    years = years.fillna(ages.stated(domain.subjects, domain.plan.terms))
    return screening.wrong_units(domain, results.assign(**{SUBJECT: domain.rows[SUBJECT]}), years)


def within_limits(
    domain: Domain, values: Values, codes: Values, units: Values, variable: Values
) -> Any:
    """Set aside what the plan holds impossible, and query what it holds unusual."""
    kept, tests = np.array(columns.numbers(values)), columns.coded(codes)
    compared = columns.rounded(kept)
    for code, limits in domain.plan.limits.items():
        if code not in tests.categories:
            continue
        ours = tests == code
        impossible = ours & limits.impossible(compared)
        unusual = ours & ~impossible & limits.unusual(compared)
        if impossible.any() or unusual.any():
            unit = columns.coded(units)[ours].dropna()[0]
            for which, is_impossible in ((impossible, True), (unusual, False)):
                domain.report(
                    which,
                    *limits.finding(code, unit, is_impossible),
                    variable,
                    compared,
                    effect="set aside" if is_impossible else "used",
                )
            kept[impossible] = np.nan
    return columns.like(values, kept)


def report_undated(domain: Domain, matters: Values) -> None:
    domain.report(
        columns.array(matters) & np.isnan(domain.rows["ADAY"].to_numpy()),
        "DAY-MISSING",
        "warning",
        "The record has no usable day, so it is left out of every window of days.",
        f"Give {domain.name('--DY')}, or whole dates here and in RFSTDTC.",
        effect="set aside",
    )


def other_specimen(domain: Domain) -> pd.Series:
    """The specimen, where it is not blood."""
    specimen = columns.upper(domain.cells("--SPEC"))
    blood = vocabulary.holds_any(specimen, domain.plan.terms.blood_specimens)
    urine = specimen.isna() & columns.matching(domain.cells("--CAT"), "URIN")
    return columns.choose([(urine, "URINE"), (~blood, specimen)], domain.rows.index)


def _identify(kinds: list[tuple[Any, ...]], domain: str, terms: Terms) -> Rows:
    """What each distinct code, name, unit and specimen stands for, and how to convert it."""
    units = vocabulary.Units(terms)
    listed = {
        spelling.upper(): code
        for code, test in terms.tests.items()
        if test.domain == domain
        for spelling in (code, *test.also)
    }

    def identify(code: str | None, name: str | None, unit: str | None, specimen: str | None) -> Row:
        if code not in listed:
            label = name or code
            return (code, f"{label} ({unit})" if unit else label, unit, 1, 0, False, None)
        code = listed[code]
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

    identified, table = [identify(*kind) for kind in kinds], {}
    for position, (name, dtype) in enumerate(_TYPES.items()):
        cells: list[Any] = [row[position] for row in identified]
        table[name] = columns.worded(cells) if dtype == "str" else np.array(cells, dtype)
    return Rows(table)


Row = tuple[str | None, str | None, str | None, float, float, bool, str | None]
_TYPES = {
    "PARAMCD": "str", "PARAM": "str", "AVALU": "str", "factor": "float", "offset": "float",
    "numeric": "bool", "unit_problem": "str",
}  # fmt: skip


def _conversion(test: Test, unit: str | None, units: vocabulary.Units) -> tuple[float, float]:
    conversions = {units.key(other): how for other, how in {test.unit: 1.0, **test.units}.items()}
    how = conversions.get(units.key(unit or ""), np.nan)
    return how if isinstance(how, tuple) else (how, 0.0)
