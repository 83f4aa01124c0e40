"""A test's name and standard result, beside the result as it was recorded."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.mapping import conversion
from giemsa.mapping.lookup import Cells
from giemsa.mapping.values import Reader
from giemsa.sdtm.tidy.vocabulary import Units
from giemsa.settings.merging import ROOT_PLAN, built_in_section
from giemsa.settings.terms import Terms
from giemsa.specs import parse

_TYPES = {"name": "str", "unit": "str", "factor": "float", "offset": "float"}


@cache
def standard_terms() -> Terms:
    return parse(Terms, built_in_section(ROOT_PLAN, "terms"), f"Plan {ROOT_PLAN}")


def standard_results(reader: Reader, made: dict[str, Cells], code: str) -> dict[str, Cells]:
    """--TEST, --ORRES, --STRESC, --STRESN and --STRESU, but for those that the entry gives."""
    result, index = made[f"{code}ORRES"], reader.sheet.cells.index
    blank = Cells(columns.constant(None, index))
    test, unit = made.get(f"{code}TESTCD", blank), made.get(f"{code}ORRESU", blank)
    described = pd.DataFrame({"test": columns.upper(test.values), "unit": unit.values})
    known = columns.per_combination(described, lambda distinct: _describe(distinct, code))
    number = conversion.floats(result.values)
    message = "The result has a unit and is not a number. It was kept as text."
    words = result.values.notna() & number.isna() & unit.values.notna()
    reader.report(result, words, "warning", "results not numbers", message)
    message = "The unit is not one known for this test, so the result was not converted."
    unknown = number.notna() & known["factor"].isna()
    reader.report(replace(result, values=unit.values), unknown, "warning", "units unknown", message)
    converted = number.notna() & (
        known["factor"].notna() & (known["factor"] != 1) | (known["offset"] != 0)
    )
    exact = conversion.spelt((number * known["factor"] + known["offset"]).where(converted))
    text = columns.coalesce(exact, result.values)
    standard_unit = known["unit"].where(number.notna() & ~unknown)
    worked = {
        f"{code}TEST": replace(test, values=columns.coalesce(known["name"], test.values)),
        f"{code}STRESC": replace(result, values=text),
        f"{code}STRESN": replace(result, values=conversion.floats(text)),
        f"{code}STRESU": replace(result, values=columns.coalesce(standard_unit, unit.values)),
    }
    written = result if result.written is None else replace(result, values=result.written)
    return {name: cells for name, cells in worked.items() if name not in made} | {
        f"{code}ORRES": written
    }


def _describe(distinct: pd.DataFrame, code: str) -> pd.DataFrame:
    """For each test and unit: the test's name, its standard unit, and how to get there."""
    pairs = distinct.astype("str").fillna("").to_numpy()
    table = pd.DataFrame([_test(code, *pair) for pair in pairs], columns=list(_TYPES)).astype(
        _TYPES
    )
    return table.assign(name=columns.as_text(table["name"]), unit=columns.as_text(table["unit"]))


def _test(domain: str, code: str, unit: str) -> tuple[str | None, str | None, float, float]:
    terms = standard_terms()
    units = Units(terms)
    for own_code, test in terms.tests.items():
        if test.domain == domain and code in (own_code, *test.also):
            if units.key(unit) in map(units.key, test.other_tests):
                return test.label, None, 1, 0
            ways = {units.key(other): how for other, how in {test.unit: 1.0, **test.units}.items()}
            how = ways.get(units.key(unit), np.nan)
            return (test.label, test.unit, *(how if isinstance(how, tuple) else (how, 0.0)))
    for stem, species in terms.parasites.species.items() if domain == "MB" else ():
        for suffix, stage in {"": "", **terms.parasites.stages}.items():
            if code == stem + suffix:
                name = f"Plasmodium {species}".removesuffix(" unspecified")
                return (f"{name}, {stage.title()}" if stage else name), None, 1, 0
    return None, None, 1, 0
