"""The unit that a column's values settle, alone or beside another column."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from giemsa.mapping.guessing.column import MOST, Column
from giemsa.mapping.guessing.words import Plain
from giemsa.mapping.results import standard_terms

# One unit beats another if it makes this much more of the values believable.
MARGIN = 0.02
APART = 1.5
USUAL_WEIGHT = (0.65, 1.55)


def is_code(values: pd.Series) -> pd.Series:
    """Which numbers are often written for a missing result."""
    known = standard_terms().missing_codes
    return values.isin(known.codes if known else ())


def without_codes(column: Column, low: float, high: float) -> tuple[pd.Series, Plain]:
    """The numbers, less codes such as 999 outside this range; and the setting for those."""
    values = column.floats
    suspect = is_code(values)
    # A weight of 99.9 is believable, but not among children. A count of 999 always is.
    apart = (values > APART * values[~suspect].max()) & (values % 1 != 0)
    coded = suspect & (apart | ~values.between(low, high))
    listed = sorted(column.texts[coded.to_numpy()].unique())
    return values[(~coded & values.notna()).to_numpy()], {"missing": listed} if listed else {}


def fitting(column: Column, ranges: Mapping[str, Sequence[float]]) -> dict[str, float]:
    """Each unit in which the values are believable, with the share of them that are."""
    found = {}
    for unit, (low, high, low_median, high_median) in ranges.items():
        values = without_codes(column, low, high)[0]
        share = float(values.between(low, high).mean())
        enough = len(values) >= column.floats.count() / 4
        if enough and share >= MOST and low_median <= values.median() <= high_median:
            found[unit] = share
    return found


def best(shares: Mapping[str, float]) -> list[str]:
    return [unit for unit, share in shares.items() if share > max(shares.values()) - MARGIN]


def to_usual_weight(weights: pd.Series, years: pd.Series) -> float:
    """The median ratio of these weights to those usual for the ages, in kg."""
    table = next(sign.usual_by_age for sign in standard_terms().unit_signs if sign.usual_by_age)
    ages, usual = zip(*table, strict=True)
    return float((weights / np.interp(years, ages, usual)).dropna().median())


def is_usual(ratio: float) -> bool:
    return USUAL_WEIGHT[0] <= ratio <= USUAL_WEIGHT[1]
