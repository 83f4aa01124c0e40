"""The functions that a formula may name, and the columns that each variable becomes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from giemsa.errors import DataError, suggest
from giemsa.stats.frame import Column, Factor, Floats, Frame, level_name
from giemsa.stats.syntax import Node, Unreadable

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "I": np.positive, "abs": np.abs, "exp": np.exp, "log": np.log, "log10": np.log10,
    "log1p": np.log1p, "log2": np.log2, "sqrt": np.sqrt,
}  # fmt: skip
OPERATORS: dict[str, Callable[..., Any]] = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power,
    "negative": np.negative, "(": np.positive,
}  # fmt: skip
FACTORS = ("factor", "C", "relevel")
CURVES = ("rcs", "fp")
TRUTHS = {"FALSE": 0.0, "TRUE": 1.0, "N": 0.0, "Y": 1.0}
# Harrell's outer quantiles, by number of knots. The others lie evenly between.
OUTER_KNOT = {3: 0.1, 4: 0.05, 5: 0.05, 6: 0.05, 7: 0.025}


def check_number(node: Node) -> None:
    if node.kind == "call" and node.text not in FUNCTIONS:
        choices = [*FUNCTIONS, *FACTORS, *CURVES]
        if node.text in choices:
            raise Unreadable(f"{node} must be a term of its own.")
        raise Unreadable(f"there is no function {node.text}.{suggest(node.text, choices)}")
    if node.kind == "call" and len(node.parts) != 1:
        raise Unreadable(f"{node.text} takes one value.")
    if node.kind not in ("name", "number", "call", *OPERATORS):
        raise Unreadable(f"{node} is not a number.")
    for part in node.parts:
        check_number(part)


def check_variable(node: Node) -> None:
    if not node.columns:
        raise Unreadable(f"{node} names no column.")
    if function(node) in FACTORS:
        if len(node.parts) > 2 or (node.parts[1:] and _reference(node) is None):
            raise Unreadable(f"write {node.text}(COLUMN), or {node.text}(COLUMN, 'REFERENCE').")
        check_variable(node.parts[0])
    elif function(node) in CURVES:
        check_number(node.parts[0])
        given = _arguments(node)
        if node.text == "rcs" and len(set(given)) < 3 and given not in ((), *zip(OUTER_KNOT)):
            raise Unreadable("give rcs a count of 3 to 7 knots, or three or more places for them.")
    else:
        check_number(node)


def function(node: Node) -> str:
    return node.text if node.kind == "call" else ""


def _arguments(node: Node) -> tuple[float, ...]:
    try:
        return tuple(float(str(part)) for part in node.parts[1:])
    except ValueError:
        raise Unreadable(f"only numbers may follow the column in {node}.") from None


def _reference(node: Node) -> str | None:
    last = node.parts[-1]
    if last.kind == "=" and str(last.parts[0]) == "ref":
        last = last.parts[1]
    return last.text if last.kind in ("text", "number") else None


def numbers(node: Node, frame: Frame) -> Floats:
    if node.kind == "number":
        return np.array(float(node.text))
    if node.kind != "name":
        apply = FUNCTIONS[node.text] if node.kind == "call" else OPERATORS[node.kind]
        with np.errstate(all="ignore"):
            return np.asarray(apply(*(numbers(part, frame) for part in node.parts)))
    column = frame[node.text]
    if not isinstance(column, Factor):
        return column
    for level in column.present:
        if level not in TRUTHS:
            raise DataError(f"'{node}' holds text, such as '{level}', where numbers are needed.")
    return np.array([*(TRUTHS.get(level, np.nan) for level in column.levels), np.nan])[column.codes]


def evaluate(node: Node, frame: Frame) -> Column:
    """The variable's one value for each row, before it is spread over columns."""
    if node.kind == "name":
        return frame[node.text]
    if function(node) in FACTORS:
        inner = evaluate(node.parts[0], frame)
        if isinstance(inner, Factor):
            return inner
        distinct, codes = np.unique(inner, return_inverse=True)
        return Factor(np.where(np.isfinite(inner), codes, -1), tuple(map(level_name, distinct)))
    return numbers(node.parts[0] if function(node) in CURVES else node, frame)


@dataclass(frozen=True)
class Coding:
    """What was learnt from the data, so that new values are coded as the fitted ones were."""

    levels: tuple[str, ...] = ()
    knots: tuple[float, ...] = ()
    powers: tuple[float, ...] = ()
    shift: float = 0.0
    note: str = ""

    def columns(self, values: Column) -> list[Floats]:
        if isinstance(values, Factor):
            codes = values.recoded(self.levels)
            indicators = (codes == np.arange(len(self.levels))[:, None]).astype(float)
            indicators[:, np.flatnonzero(codes < 0)] = np.nan
            return list(indicators)
        if self.knots:
            return _spline(values, self.knots)
        return _polynomial(values + self.shift, self.powers) if self.powers else [values]


def learn(node: Node, values: Column) -> Coding:
    if isinstance(values, Factor):
        levels, first = values.present, _reference(node) if node.parts else None
        if first is None or first in levels:
            return Coding(tuple(sorted(levels, key=lambda level: level != first)))
        return Coding(levels, note=f"No one has '{first}', so '{levels[0]}' is the reference.")
    if function(node) == "fp":
        distinct = np.unique(values)
        shift = np.diff(distinct).min(initial=1.0) - distinct[0] if distinct[0] <= 0 else 0.0
        return Coding(powers=tuple(sorted(_arguments(node))) or (1.0,), shift=float(shift))
    if function(node) == "rcs":
        given = _arguments(node) or (4.0,)
        if len(given) > 1:
            return Coding(knots=tuple(sorted(set(given))))
        count = int(given[0])
        shares = np.linspace(OUTER_KNOT[count], 1 - OUTER_KNOT[count], count)
        knots = tuple(np.unique(np.quantile(values, shares)).tolist())
        if len(knots) < 3 or len(np.unique(values)) < len(knots):
            return Coding(note=f"{node} has too few distinct values and is a straight line.")
        fewer = f"{node} has {len(knots)} knots, since values are tied."
        return Coding(knots=knots, note=fewer if len(knots) < count else "")
    return Coding()


def _spline(values: Floats, knots: tuple[float, ...]) -> list[Floats]:
    """Harrell's restricted cubic basis: straight beyond the outer knots."""
    *inner, before, last = knots
    cubes = {knot: np.maximum(values - knot, 0) ** 3 / (last - knots[0]) ** 2 for knot in knots}
    return [values] + [
        cubes[knot]
        - (cubes[before] * (last - knot) - cubes[last] * (before - knot)) / (last - before)
        for knot in inner
    ]


def _polynomial(values: Floats, powers: tuple[float, ...]) -> list[Floats]:
    """Royston and Altman's: power 0 is the logarithm, and a repeat is multiplied by it."""
    columns: list[Floats] = []
    with np.errstate(all="ignore"):
        for place, power in enumerate(powers):
            if place and power == powers[place - 1]:
                columns.append(columns[-1] * np.log(values))
            else:
                columns.append(values**power if power else np.log(values))
    return columns
