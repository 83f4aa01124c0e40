"""Normal limits, and results such as `>1000`, in the unit to which the value was converted."""

import numpy as np
import pandas as pd

from giemsa import columns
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
    limits = {end: pd.Series(np.nan, index=read.index) for end in ("LO", "HI")}
    given = {end: pd.Series(False, index=read.index) for end in limits}
    for stem, unit in PAIRS.items():
        written = {end: _limit(domain, stem + end) for end in limits if domain.has(stem + end)}
        if not any((each.notna() & limits[end].isna()).any() for end, each in written.items()):
            continue
        factor, offset = _conversion(domain, read, unit)
        for end, each in written.items():
            limits[end] = limits[end].fillna(np.round(each * factor + offset, results.DECIMALS))
            given[end] |= each.notna()
    low, high = limits.values()
    if given["LO"].any() or given["HI"].any():
        backwards, absurd = low > high, _absurd(low, high, read["PARAMCD"], domain.plan.terms)
        lost = (given["LO"] & low.isna()) | (given["HI"] & high.isna())
        causes = [
            (backwards, "The lower normal limit is above the upper, so both were set aside."),
            (absurd, "The normal range cannot be this test's in this unit, so it was set aside."),
            (lost, "A normal limit cannot be brought to the result's unit, so it was set aside."),
        ]
        domain.report(
            (backwards | absurd | lost) & read["AVAL"].notna(),
            "RANGE-UNUSABLE",
            "warning",
            columns.choose(causes, read.index),
            "Give both limits in the unit of the result.",
            value=read["PARAMCD"],
            effect="set aside",
        )
        low, high = low.mask(backwards | absurd), high.mask(backwards | absurd)
    return {"ANRLO": low, "ANRHI": high}


def as_reported(domain: Domain, which: pd.Series) -> pd.DataFrame:
    """For these records: the `_unit` in which each was reported, the `_factor` that converted it,
    and for a result such as `<5` the `_least` and `_most` that it can be."""
    own = domain.only(which)
    written = results.written_results(own)
    tests = results.identify_tests(own, written["unit"])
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


def _absurd(low: pd.Series, high: pd.Series, codes: pd.Series, terms: Terms) -> pd.Series:
    """A range that holds no possible value of a known test, as zeros for "none given" do."""
    scales = (each for table in terms.grades.values() for each in table.values() if each)
    absurd = (high == 0) & codes.isin([test for each in scales for test in each.tests])
    possible = terms.missing_codes.possible if terms.missing_codes else {}
    for code in possible.keys() & terms.tests.keys() & set(codes.cat.categories):
        least, most = (np.nan if end is None else end for end in possible[code])
        absurd |= (codes == code) & ((low > most) | (high < least))
    return absurd


def _limit(domain: Domain, variable: str) -> pd.Series:
    """An upper limit may be written `<40`, and a lower one `>60`."""
    cells = domain.column(variable)
    if not columns.is_text(cells):
        return cells.astype(float)
    signs = "<≤= " if variable.endswith("HI") else ">≥= "
    bare = columns.per_value(cells, lambda each: each.str.lstrip(signs))
    return columns.number(bare.to_frame("cells"), "cells")


def _conversion(domain: Domain, read: pd.DataFrame, unit: str) -> tuple[pd.Series, pd.Series]:
    tests = results.identify_tests(domain, domain.text(unit))
    units = vocabulary.Units(domain.plan.terms)
    alike = _same(tests["PARAMCD"], read["PARAMCD"])
    alike &= _same(units.keys(tests["AVALU"]), units.keys(read["AVALU"]))
    factor, offset = tests["factor"].where(alike), tests["offset"].where(alike, 0.0)
    if unit == "--ORRESU" and not alike.all():
        # For a test with no table of units, the record's own two results give the factor.
        ratio = read["AVAL"] / domain.number("--ORRES")
        unlisted = ~read["PARAMCD"].isin(domain.plan.terms.tests) & (domain.code == "LB")
        factor = factor.fillna(ratio.where(unlisted & (ratio > 0) & np.isfinite(ratio)))
    return factor, offset


def _same(one: pd.Series, other: pd.Series) -> pd.Series:
    codes = columns.end_to_end([(one, len(one)), (other, len(other))]).array.codes
    return pd.Series(codes[: len(one)] == codes[len(one) :], index=one.index)
