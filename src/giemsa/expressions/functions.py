"""The functions that an expression may call."""

import operator
import re
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.expressions import operations


def _contains(values: pd.Series, *parts: pd.Series) -> pd.Series:
    words = [word for part in parts for word in columns.upper(part).cat.categories]

    def holds_any(cells: pd.Series) -> pd.Series:
        found = (cells.str.contains(word, regex=False) for word in words)
        return reduce(operator.or_, found, pd.Series(False, index=cells.index))

    return columns.per_value(columns.upper(values), holds_any).astype("boolean").mask(values.isna())


def _has(values: pd.Series, *members: pd.Series) -> pd.Series:
    """Whether a list joined by + has one of the members. An empty list has none."""
    names = [re.escape(name) for member in members for name in columns.upper(member).cat.categories]
    return columns.matches(values, rf"(?:^|\+)(?:{'|'.join(names)})(?:\+|$)").astype("boolean")


def _any(*answers: pd.Series) -> pd.Series:
    """Yes if any answer is yes, no if at least one is no, else unknown."""
    highest = reduce(np.fmax, (operations.truth(answer).astype(float) for answer in answers))
    return operations.truth(highest)


def _coalesce(*candidates: pd.Series) -> pd.Series:
    return reduce(lambda first, second: operations.either(first.notna(), first, second), candidates)


def _concat(*parts: pd.Series) -> pd.Series:
    def joined(distinct: pd.DataFrame) -> pd.Series:
        texts = (columns.text(distinct, name).astype("str") for name in distinct)
        return columns.as_text(reduce(operator.add, texts))

    return columns.per_combination(pd.DataFrame(dict(enumerate(parts))), joined)


def _extreme(pick: Any) -> Callable[..., pd.Series]:
    def across(*candidates: pd.Series) -> pd.Series:
        dated = any(operations.is_date(values) for values in candidates)
        return reduce(pick, map(operations.dates if dated else operations.numeric, candidates))

    return across


def _elementwise(function: Any) -> Callable[[pd.Series], pd.Series]:
    def apply(values: pd.Series) -> pd.Series:
        with np.errstate(all="ignore"):
            return operations.finite(function(operations.numeric(values)))

    return apply


FUNCTIONS: dict[str, Callable[..., pd.Series]] = {
    "missing": lambda values: values.isna(),
    "present": lambda values: values.notna(),
    "contains": _contains,
    "has": _has,
    "any": _any,
    "count": lambda *answers: reduce(operator.add, (a.notna().astype(float) for a in answers)),
    "coalesce": _coalesce,
    "concat": _concat,
    "min": _extreme(np.fmin),
    "max": _extreme(np.fmax),
    "abs": _elementwise(np.abs),
    "sqrt": _elementwise(np.sqrt),
    "exp": _elementwise(np.exp),
    "log": _elementwise(np.log),
    "log10": _elementwise(np.log10),
    "floor": _elementwise(lambda values: np.floor(columns.rounded(values))),
    "ceil": _elementwise(lambda values: np.ceil(columns.rounded(values))),
    "number": lambda values: columns.number(values.to_frame("text"), "text"),
    "date": operations.dates,
    "year": lambda values: operations.dates(values).dt.year.astype(float),
    "month": lambda values: operations.dates(values).dt.month.astype(float),
}
