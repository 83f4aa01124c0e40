"""Normal limits, and results such as `>1000`, in the unit to which the value was converted."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.rows import Rows, filled, known, only
from giemsa.sdtm.tidy import results, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.settings.terms import Terms

# Each pair of limits, in order of preference, with the column that holds its unit.
PAIRS = {"--STNR": "--STRESU", "--ORNR": "--ORRESU"}
BOUNDED = r"^\s*([<>≤≥]=?)\s*(-?\d+(?:\.\d+)?)\s*$"
# Enough to survive the rounding that comes before a comparison.
JUST = 2 * 10.0**-columns.COMPARISON_DECIMALS


def read_limits(domain: Domain, read: pd.DataFrame) -> dict[str, pd.Series]:
    """ANRLO and ANRHI, for the results `read`. Limits that cannot be used are reported."""
    limits = {end: np.full(len(read), np.nan) for end in ("LO", "HI")}
    given, rows = {end: np.zeros(len(read), dtype=bool) for end in limits}, Rows(read)
    for stem, unit in PAIRS.items():
        written = {end: _limit(domain, stem + end) for end in limits if domain.has(stem + end)}
        if not any((known(each) & np.isnan(limits[end])).any() for end, each in written.items()):
            continue
        factor, offset = _conversion(domain, rows, unit)
        for end, each in written.items():
            limits[end] = filled(limits[end], np.round(each * factor + offset, results.DECIMALS))
            given[end] |= known(each)
    low, high = limits.values()
    if given["LO"].any() or given["HI"].any():
        backwards, absurd = low > high, _absurd(low, high, rows["PARAMCD"], domain.plan.terms)
        lost = (given["LO"] & np.isnan(low)) | (given["HI"] & np.isnan(high))
        causes = [
            (backwards, "The lower normal limit is above the upper, so both were set aside."),
            (absurd, "The normal range cannot be this test's in this unit, so it was set aside."),
            (lost, "A normal limit cannot be brought to the result's unit, so it was set aside."),
        ]
        domain.report(
            (backwards | absurd | lost) & known(rows["AVAL"]),
            "RANGE-UNUSABLE",
            "warning",
            columns.chosen(causes, len(rows)),
            "Give both limits in the unit of the result.",
            value=rows["PARAMCD"],
            effect="set aside",
        )
        low[backwards | absurd] = high[backwards | absurd] = np.nan
    return {"ANRLO": rows.series(low), "ANRHI": rows.series(high)}


def as_reported(domain: Domain, which: pd.Series) -> pd.DataFrame:
    """For these records: the `_unit` in which each was reported, the `_factor` that converted it,
    and for a result such as `<5` the `_least` and `_most` that it can be."""
    own = domain.only(which)
    written = results.written_results(own)
    tests = results.identify_tests(own, written["unit"].array)
    parts = written["words"].astype("str").str.extract(BOUNDED)
    edge = parts[1].astype(float) * tests["factor"] + tests["offset"]
    below, margin = parts[0].str[0].isin(["<", "≤"]), JUST * parts[0].isin(["<", ">"])
    return pd.DataFrame(
        {
            "_unit": written["unit"],
            "_factor": tests["factor"],
            "_least": (edge + margin).mask(below & edge.notna(), -np.inf),
            "_most": (edge - margin).mask(~below & edge.notna(), np.inf),
        }
    )


def _absurd(low: Array, high: Array, codes: pd.Categorical, terms: Terms) -> Any:
    """A range that holds no possible value of a known test, as zeros for "none given" do."""
    scales = (each for table in terms.grades.values() for each in table.values() if each)
    absurd = (high == 0) & columns.among(codes, [test for each in scales for test in each.tests])
    possible = terms.missing_codes.possible if terms.missing_codes else {}
    for code in possible.keys() & terms.tests.keys() & set(codes.categories):
        least, most = (np.nan if end is None else end for end in possible[code])
        absurd |= (codes == code) & ((low > most) | (high < least))
    return absurd


def _limit(domain: Domain, variable: str) -> Array:
    """An upper limit may be written `<40`, and a lower one `>60`."""
    cells = columns.array(domain.column(variable))
    if columns.is_text(cells):
        signs = "<≤= " if variable.endswith("HI") else ">≥= "
        cells = columns.reworded(cells, lambda cell: cell.lstrip(signs))
    return columns.numbers(cells)


def _conversion(domain: Domain, read: Rows, unit: str) -> tuple[Array, Array]:
    tests = results.identify_tests(domain, domain.cells(unit))
    units = vocabulary.Units(domain.plan.terms)
    alike = columns.same(tests["PARAMCD"], read["PARAMCD"])
    alike &= columns.same(units.keys(tests["AVALU"]), units.keys(read["AVALU"]))
    factor, offset = only(alike, tests["factor"]), np.where(alike, tests["offset"], 0.0)
    if unit == "--ORRESU" and domain.code == "LB" and not alike.all():
        # For a test with no table of units, the record's own two results give the factor.
        original = domain.numbers("--ORRES")
        ratio = read["AVAL"] / only(original != 0, original)
        unlisted = ~columns.among(read["PARAMCD"], domain.plan.terms.tests)
        factor = filled(factor, only(unlisted & (ratio > 0) & np.isfinite(ratio), ratio))
    return factor, offset
