"""Each result against its normal range."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.declarations import Described
from giemsa.sdtm.tidy import normal_limits, vocabulary
from giemsa.sdtm.tidy.domain import Domain

LOW, NORMAL, HIGH = "LOW", "NORMAL", "HIGH"


def with_limits(rows: pd.DataFrame, domain: Domain, unit_matters: list[str]) -> pd.DataFrame:
    """A domain's results with ANRLO, ANRHI and ANRIND. Those of the tests `unit_matters`, and
    those such as `<5`, also say how they were reported."""
    rows = rows.assign(**normal_limits.read_limits(domain, rows))
    special = columns.matches(rows["AVALC"], "^[<>≤≥]") | rows["PARAMCD"].isin(unit_matters)
    if special.any():
        rows = rows.assign(**normal_limits.as_reported(domain, special).reindex(rows.index))
    return rows.assign(ANRIND=_indicator(rows, domain))


def extent(rows: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """The least and the most that each result can be."""
    if "_least" not in rows:
        return rows["AVAL"], rows["AVAL"]
    return rows["AVAL"].fillna(rows["_least"]), rows["AVAL"].fillna(rows["_most"])


def at_baseline(rows: pd.DataFrame, name: str) -> pd.Series:
    """The text that a column has on the baseline record of each record's series."""
    values = rows[name].array
    if not len(values.categories):
        return rows[name]
    series, marked = rows["_series"].to_numpy(), rows["ABLFL"].notna().to_numpy()
    codes = np.full(series.max(initial=-1) + 1, -1, dtype=values.codes.dtype)
    codes[series[marked]] = values.codes[marked]
    found = pd.Categorical.from_codes(codes[series], dtype=values.dtype, validate=False)
    return pd.Series(found, index=rows.index)


def _indicator(rows: pd.DataFrame, domain: Domain) -> pd.Series:
    limited = rows["ANRLO"].notna() | rows["ANRHI"].notna()
    if not limited.any() and not domain.has("--NRIND"):
        return columns.constant(None, rows.index)
    least, most, low, high = map(columns.rounded, (*extent(rows), rows["ANRLO"], rows["ANRHI"]))
    within = ((least >= low) | (low == 0) & (least < 0) & np.isinf(least)) & (most <= high)
    said = vocabulary.standard(domain.text("--NRIND"), domain.plan.terms.range_indicators)
    study = rows["STUDYID"].array.codes
    by_flag = (limited | (np.bincount(study, limited)[study] == 0)) & least.notna()
    # The laboratory's flag settles only what the limits leave open.
    by_flag &= ~((said == LOW) & (least >= low)) & ~((said == HIGH) & (most <= high))
    cases = [(most < low, LOW), (within, NORMAL), (least > high, HIGH), (by_flag, said)]
    return columns.choose(cases, rows.index)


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
