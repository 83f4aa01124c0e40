"""Each result against its normal range."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import picking
from giemsa.adam.declarations import Described
from giemsa.columns import Array
from giemsa.rows import Rows, filled, known
from giemsa.sdtm.tidy import normal_limits, vocabulary
from giemsa.sdtm.tidy.domain import Domain

LOW, NORMAL, HIGH = "LOW", "NORMAL", "HIGH"


def with_limits(results: pd.DataFrame, domain: Domain, unit_matters: list[str]) -> Rows:
    """A domain's results with ANRLO, ANRHI and ANRIND. Those of the tests `unit_matters`, and
    those such as `<5`, also say how they were reported."""
    rows = Rows(results).assign(**normal_limits.read_limits(domain, results))
    bounded = columns.matching(rows["AVALC"], "^[<>≤≥]")
    if (special := bounded | columns.among(rows["PARAMCD"], unit_matters)).any():
        reported = normal_limits.as_reported(domain, rows.series(special))
        rows = rows.assign(**reported.reindex(results.index))
    return rows.assign(ANRIND=_indicator(rows, domain))


def extent(rows: Rows) -> tuple[Array, Array]:
    """The least and the most that each result can be."""
    value = rows["AVAL"]
    if "_least" not in rows:
        return value, value
    return filled(value, rows["_least"]), filled(value, rows["_most"])


def at_baseline(rows: Rows, name: str) -> pd.Categorical:
    """The text that a column has on the baseline record of each record's series."""
    values, series, marked = rows[name], rows["_series"], np.flatnonzero(~rows["ABLFL"].isna())
    codes = np.full(series.max(initial=-1) + 1, -1, dtype=values.codes.dtype)
    codes[series[marked]] = values.codes[marked]
    return pd.Categorical.from_codes(codes.take(series), dtype=values.dtype, validate=False)


def _indicator(rows: Rows, domain: Domain) -> pd.Categorical | None:
    limited = known(rows["ANRLO"]) | known(rows["ANRHI"])
    if not limited.any() and not domain.has("--NRIND"):
        return None
    least, most, low, high = map(columns.rounded, (*extent(rows), rows["ANRLO"], rows["ANRHI"]))
    within = ((least >= low) | (low == 0) & (least < 0) & np.isinf(least)) & (most <= high)
    said = vocabulary.standard(domain.cells("--NRIND"), domain.plan.terms.range_indicators)
    by_flag = (limited | ~picking.in_group(limited, rows["STUDYID"].codes)) & known(least)
    # The laboratory's flag settles only what the limits leave open.
    by_flag &= ~((said == LOW) & (least >= low)) & ~((said == HIGH) & (most <= high))
    cases = [(most < low, LOW), (within, NORMAL), (least > high, HIGH), (by_flag, said)]
    return columns.chosen(cases, len(rows))


COLUMNS: dict[str, Described] = {
    "ANRLO": ("Analysis Normal Range Lower Limit", "--STNRLO, else --ORNRLO, in the unit AVALU."),
    "ANRHI": ("Analysis Normal Range Upper Limit", "--STNRHI, else --ORNRHI, in the unit AVALU."),
    "ANRIND": (
        "Analysis Reference Range Indicator",
        "LOW under ANRLO, HIGH over ANRHI, and NORMAL from one to the other. --NRIND decides "
        "where a limit is lacking, or in a study that gives none.",
    ),
    "BNRIND": ("Baseline Reference Range Indicator", "ANRIND of the baseline record."),
}
