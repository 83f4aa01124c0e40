"""Every analysis in full, in order, with its tables and figures numbered S1, S2 and so on."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from giemsa.analyses.display import Flow, TableLayout
from giemsa.analyses.results import NOT_ESTIMATED, Block, Outcome, Row
from giemsa.analyses.subset import ALL
from giemsa.report.basis import basis_grid, pointer
from giemsa.report.exhibits import Picture, Plain, picture, places_for
from giemsa.report.figures.palette import Palette
from giemsa.report.numbers import counted
from giemsa.report.places import Places
from giemsa.report.tables import Grid, lay_out, note_place


@dataclass
class Piece:
    """The results for everyone, or for one entry of `subgroups`."""

    places: Places
    figures: list[Picture] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)
    listings: list[Plain] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    # The note that says which doubts touch the results.
    doubts: str = ""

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
            words += [f"figure-{figure.number}" for figure in piece.figures]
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


def articles(outcomes: Sequence[Outcome], palette: Palette) -> list[Article]:
    tables, figures = ((f"S{number}" for number in count(1)) for _ in range(2))
    found = []
    for position, outcome in enumerate(outcomes, 1):
        pieces = [piece(block, outcome, palette) for block in outcome.blocks]
        for own in pieces:
            _number(own, tables, figures)
        found.append(Article(outcome, f"analysis-{position}", pieces))
    return found


def piece(block: Block, outcome: Outcome, palette: Palette) -> Piece:
    places = Places(block, outcome.labels)
    own = Piece(places)
    for display in sorted(outcome.displays, key=lambda each: getattr(each, "folded", False)):
        if isinstance(display, TableLayout):
            own.grids += filter(None, [lay_out(display, places_for(display, block, outcome))])
        elif not own.is_empty:
            own.figures += filter(None, [picture(display, block, outcome, palette)])
    for listing in block.listings:
        where = [listing.subgroup] * (listing.subgroup != ALL)
        where += [places.parameter(listing.parameter)] * (len(places.parameters) > 1)
        caption = ", ".join([*where, counted(len(listing.cells), "row")])
        own.listings.append(Plain(caption, listing.cells))
    noted = {each for grid in own.grids for each in grid.noted}
    rest = [row for row in block.rows if row.note and note_place(row) not in noted]
    own.notes = sentences([row for row in rest if row.statistic != NOT_ESTIMATED], places)
    own.failures = sentences([row for row in rest if row.statistic == NOT_ESTIMATED], places)
    return own


def _number(own: Piece, tables: Iterator[str], figures: Iterator[str]) -> None:
    for figure in own.figures:
        figure.number = next(figures)
    own.grids = [replace(grid, number=next(tables)) for grid in own.grids]
    own.listings = [replace(listing, number=next(tables)) for listing in own.listings]
    if grid := basis_grid(own.places):
        own.grids.append(replace(grid, number=next(tables)))
        own.doubts = pointer(own.grids[-1])
        own.notes.append(own.doubts)


def sentences(rows: Sequence[Row], places: Places) -> list[str]:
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
