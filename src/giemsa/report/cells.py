"""Filling a cell's template from the results at one place."""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from functools import cache
from string import Formatter
from typing import NamedTuple

from giemsa.analyses.display import Cell
from giemsa.analyses.results import Row
from giemsa.report import numbers

MEASURES = ("value", "lower", "upper")
COUNTS = ("events", "n")
# Statistics that count things, whatever the scale of the cell that quotes them.
COUNTING = ("at risk", "records", "missing", "subjects", "studies")


class Source(NamedTuple):
    """A cell, its row, and the rows at the same place by statistic.

    Cells with one `scale` measure the same thing, and get the same number of decimals.
    """

    cell: Cell
    row: Row
    companions: Mapping[str, Row]
    scale: Hashable


def texts(sources: Sequence[Source]) -> list[str]:
    measures = [_measures(source) for source in sources]
    on_scale: dict[Hashable, list[float]] = defaultdict(list)
    in_column: dict[Hashable, list[float]] = defaultdict(list)
    for source, found in zip(sources, measures, strict=True):
        if found and source.cell.decimals is None:
            on_scale[source.scale].append(max(map(abs, _finite(found)), default=0))
            in_column[source.scale, source.cell] += _finite(found)
    usual = {scale: numbers.decimals_for(values) for scale, values in on_scale.items()}
    whole = {key: all(value.is_integer() for value in values) for key, values in in_column.items()}

    def decimals(source: Source, found: dict[str, float]) -> int:
        if source.cell.decimals is not None or not found or whole[source.scale, source.cell]:
            return source.cell.decimals or 0
        return max(usual[source.scale], numbers.fewest_decimals(found.values()))

    return [_fill(s, found, decimals(s, found)) for s, found in zip(sources, measures, strict=True)]


@cache
def fields(template: str) -> tuple[str, ...]:
    return tuple(name for _, name, _, _ in Formatter().parse(template) if name)


def _finite(measures: dict[str, float]) -> list[float]:
    return [value for value in measures.values() if math.isfinite(value)]


def _measures(source: Source) -> dict[str, float]:
    found = {}
    for name in fields(source.cell.template):
        if name in MEASURES:
            found[name] = getattr(source.row, name)
        elif name == "interval":
            found |= {"lower": source.row.lower, "upper": source.row.upper}
        elif (
            name not in (*COUNTS, "p", "at", "note", "level")
            and name.replace("_", " ") not in COUNTING
        ):
            found[name] = _other(source, name)
    return {name: float(each) * (100 if source.cell.percent else 1) for name, each in found.items()}


def _other(source: Source, name: str) -> float:
    row = source.companions.get(name.replace("_", " "))
    return math.nan if row is None else row.value


def _fill(source: Source, measures: dict[str, float], decimals: int) -> str:
    row, template, shown = source.row, source.cell.template, {}
    for name in fields(template):
        if name == "interval":
            shown[name] = numbers.interval(measures["lower"], measures["upper"], decimals)
        elif name in measures:
            shown[name] = numbers.fixed(measures[name], decimals)
        elif name == "p":
            shown[name] = numbers.p_value(row.p)
        elif name in ("note", "level"):
            shown[name] = getattr(row, name)
        elif name == "at":
            shown[name] = f"{row.at:g}"
        else:
            shown[name] = numbers.fixed(
                getattr(row, name) if name in COUNTS else _other(source, name)
            )
    if all(text in (numbers.NO_VALUE, "") for text in shown.values()):
        return numbers.NO_VALUE if "value" in shown and math.isnan(row.p) else ""
    if "value" in shown and math.isnan(row.value):
        template = template.partition("\n")[0]
    return "\n".join(line.strip() for line in template.format_map(shown).split("\n"))
