"""The report's content, in order, with its tables laid out and numbered."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import NamedTuple

import pandas as pd

from giemsa.analyses.display import Boxes, Curves, Flow, Forest, TableLayout
from giemsa.analyses.results import NOT_ESTIMATED, Outcome, Results, Row
from giemsa.analyses.subset import ALL
from giemsa.report.basis import basis_grid, pointer
from giemsa.report.flow import Diagram, diagrams
from giemsa.report.numbers import counted
from giemsa.report.places import Places
from giemsa.report.tables import Grid, lay_out

Drawn = Forest | Curves | Boxes


@dataclass(frozen=True)
class Plain:
    """A table that is shown as it is."""

    caption: str
    cells: pd.DataFrame
    number: int = 0
    about: str = ""


class Picture(NamedTuple):
    number: int
    caption: str
    drawings: Sequence[str]


@dataclass
class Piece:
    """The results for everyone, or for one entry of `subgroups`."""

    places: Places
    diagrams: list[Diagram] = field(default_factory=list)
    wanted: list[Drawn] = field(default_factory=list)
    figures: list[Picture] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)
    listings: list[Plain] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    @property
    def heading(self) -> str:
        return self.places.block.heading

    @property
    def is_empty(self) -> bool:
        return all(row.statistic == NOT_ESTIMATED for row in self.places.block.rows)


@dataclass(frozen=True)
class Article:
    """One analysis."""

    outcome: Outcome
    anchor: str
    pieces: Sequence[Piece]

    @property
    def title(self) -> str:
        return f"{self.outcome.section} {self.outcome.title}".strip()

    @property
    def is_empty(self) -> bool:
        return all(piece.is_empty for piece in self.pieces)

    @property
    def keywords(self) -> str:
        """What a reader may search the contents for, besides the title."""
        outcome, places = self.outcome, self.pieces[0].places
        words = [outcome.name, *map(outcome.labels, places.parameters)]
        for piece in self.pieces:
            tables: list[Grid | Plain] = [*piece.grids, *piece.listings]
            words += [piece.heading, *(f"table-{table.number}" for table in tables)]
        return " ".join(filter(None, words))

    @property
    def facts(self) -> list[tuple[str, str]]:
        outcome, parameters = self.outcome, self.pieces[0].places.parameters
        facts = []
        if not any(isinstance(each, Flow) for each in outcome.displays):
            name = "Everyone" if outcome.population == ALL else outcome.labels(outcome.population)
            facts.append(("Population", f"{name}, {counted(outcome.subjects, 'subject')}"))
        if len(parameters) == 1 and parameters[0]:
            facts.append(("Endpoint", outcome.labels(parameters[0])))
        facts += [
            ("Limited to", outcome.labels(outcome.where)),
            ("By", self.pieces[0].places.block.grouped_by),
        ]
        return [(name, value) for name, value in facts if value]


def articles(results: Results) -> list[Article]:
    numbers = count(1)
    return [
        Article(outcome, f"analysis-{position}", list(_pieces(outcome, numbers)))
        for position, outcome in enumerate(results.outcomes, 1)
    ]


def _pieces(outcome: Outcome, numbers: Iterator[int]) -> Iterator[Piece]:
    for block in outcome.blocks:
        places = Places(block, outcome.labels)
        piece = Piece(places)
        for display in sorted(outcome.displays, key=lambda each: getattr(each, "folded", False)):
            if isinstance(display, Flow):
                piece.diagrams += diagrams(places)
            elif not isinstance(display, TableLayout):
                piece.wanted.append(display)
            elif grid := lay_out(display, places):
                piece.grids.append(replace(grid, number=next(numbers)))
        for listing in block.listings:
            where = [listing.subgroup] * (listing.subgroup != ALL)
            where += [places.parameter(listing.parameter)] * (len(places.parameters) > 1)
            caption = ", ".join([*where, counted(len(listing.cells), "row")])
            piece.listings.append(Plain(caption, listing.cells, next(numbers)))
        noted = {each for grid in piece.grids for each in grid.noted}
        rest = [row for row in block.rows if row.note and id(row) not in noted]
        piece.notes = _sentences([r for r in rest if r.statistic != NOT_ESTIMATED], places)
        if grid := basis_grid(places):
            piece.grids.append(replace(grid, number=next(numbers)))
            piece.notes.append(pointer(piece.grids[-1]))
        piece.failures = _sentences([r for r in rest if r.statistic == NOT_ESTIMATED], places)
        yield piece


def _sentences(rows: Sequence[Row], places: Places) -> list[str]:
    """Each note once, after the places that it is about."""
    about: dict[str, dict[str, None]] = defaultdict(dict)
    for row in rows:
        keys = ["parameter"] * bool(row.parameter) + ["group"] * (row.group != ALL)
        keys = ["subgroup", *keys]
        keys += ["term"] * (f" {row.term}." not in row.note)
        about[row.note][", ".join(places.path(row, [*keys, "level"]))] = None
    named = {note: "; ".join(filter(None, where)) for note, where in about.items()}
    if len(named) == 1 and len(rows) == len(places.block.rows):
        return list(named)
    return [f"{where}: {note}" if where else note for note, where in named.items()]
