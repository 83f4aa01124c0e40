"""The functions that an expression may call."""

import operator
from collections.abc import Callable, Iterable
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.expressions import operands, operations
from giemsa.expressions.operands import FALSE, UNKNOWN, Operand, Text, as_truth, missing, text


def _contains(values: Operand, *pieces: Operand) -> Array:
    return _search(text(values), pieces, operator.contains, UNKNOWN)


def _has(values: Operand, *members: Operand) -> Array:
    """Whether a list joined by + has one of the members. An empty list has none."""
    return _search(text(values), members, lambda whole, one: f"+{one}+" in f"+{whole}+", FALSE)


def _search(
    values: Text, sought: Iterable[Operand], holds: Callable[[str, str], bool], if_missing: np.int8
) -> Array:
    """Whether each row's text `holds` any of what is sought: constants, or the row's own cells."""

    def holds_any(words: list[str]) -> Array:
        return operations.by_word(values, lambda w: any(holds(w, s) for s in words), if_missing)

    constants, answers = [], []
    for each in map(text, sought):
        words = each.capitals()
        if each.codes.shape == (1,) and each.codes[0] >= 0:
            constants.append(words[each.codes[0]])
            continue
        own = np.where(missing(values), if_missing, UNKNOWN)
        for code, word in enumerate(words):
            own = np.where(each.codes == code, holds_any([word]), own)
        answers.append(own)
    return reduce(np.maximum, answers, holds_any(constants))


def _any(*answers: Operand) -> Array:
    """Yes if any answer is yes, no if at least one is no, else unknown."""
    numbers = (operands.numeric(operands.truth(answer)) for answer in answers)
    return operands.truth(reduce(np.fmax, numbers))


def _coalesce(*candidates: Operand) -> Operand:
    return reduce(
        lambda one, other: operations.either(as_truth(~missing(one)), one, other), candidates
    )


def _concat(*parts: Operand) -> Operand:
    def joined(distinct: pd.DataFrame) -> pd.Series:
        texts = (columns.text(distinct, name).astype("str") for name in distinct)
        return columns.as_text(reduce(operator.add, texts))

    index = pd.RangeIndex(*np.broadcast_shapes(*(missing(part).shape for part in parts)))
    table = pd.DataFrame(dict(enumerate(operands.column(part, index) for part in parts)))
    return operands.of_column(columns.per_combination(table, joined))


def _number(values: Operand) -> Array:
    return operands.parsed(values) if isinstance(values, Text) else operands.numeric(values)


def _extreme(pick: Any) -> Callable[..., Array]:
    def across(*candidates: Operand) -> Array:
        convert = operands.dates if any(map(operands.is_date, candidates)) else operands.numeric
        return reduce(pick, map(convert, candidates))

    return across


def _elementwise(function: Any) -> Callable[[Operand], Array]:
    return lambda values: operands.finite(function(operands.numeric(values)))


def _of_date(part: str) -> Callable[[Operand], Array]:
    return lambda values: np.asarray(getattr(pd.DatetimeIndex(operands.dates(values)), part), float)


FUNCTIONS: dict[str, Callable[..., Operand]] = {
    "missing": lambda values: as_truth(missing(values)),
    "present": lambda values: as_truth(~missing(values)),
    "contains": _contains,
    "has": _has,
    "any": _any,
    "count": lambda *answers: reduce(operator.add, (1.0 - missing(each) for each in answers)),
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
    "number": _number,
    "date": operands.dates,
    "year": _of_date("year"),
    "month": _of_date("month"),
}
