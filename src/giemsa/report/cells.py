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
BLANK = frozenset([numbers.NO_VALUE, ""])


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
    return list(map(_fill, sources, measures, _decimals(sources, measures)))


@cache
def fields(template: str) -> tuple[str, ...]:
    return tuple(name for _, name, _, _ in Formatter().parse(template) if name)


@cache
def _measured(template: str) -> tuple[str, ...]:
    """The fields that are on the cell's scale."""
    others = (*COUNTS, "p", "at", "note", "level")
    names = fields(template.replace("{interval}", "{lower}{upper}"))
    return tuple(n for n in names if n not in others and n.replace("_", " ") not in COUNTING)


def _measures(source: Source) -> dict[str, float]:
    row, factor = source.row, 100 if source.cell.percent else 1
    return {
        name: float(getattr(row, name) if name in MEASURES else _other(source, name)) * factor
        for name in _measured(source.cell.template)
    }


def _decimals(sources: Sequence[Source], measures: Sequence[dict[str, float]]) -> list[int]:
    """Where the cell does not say: none in a column of whole numbers, else those of its scale."""
    decimals = [source.cell.decimals or 0 for source in sources]
    largest: dict[Hashable, dict[int, float]] = defaultdict(dict)
    fractional = set()
    for at, (source, found) in enumerate(zip(sources, measures, strict=True)):
        if found and source.cell.decimals is None:
            sizes = [abs(value) for value in found.values() if math.isfinite(value)]
            largest[source.scale][at] = max(sizes, default=0)
            if not all(map(float.is_integer, sizes)):
                fractional.add((source.scale, id(source.cell)))
    for scale, own in largest.items():
        usual = numbers.decimals_for(own.values())
        for at, size in own.items():
            if (scale, id(sources[at].cell)) in fractional:
                decimals[at] = max(usual, numbers.fewest_decimals(size))
    return decimals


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
    if BLANK.issuperset(shown.values()):
        return numbers.NO_VALUE if "value" in shown and math.isnan(row.p) else ""
    if "value" in shown and math.isnan(row.value):
        template = template.partition("\n")[0]
    return "\n".join(map(str.strip, template.format_map(shown).split("\n")))
