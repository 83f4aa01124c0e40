"""The main tables and figures: those that the plan names, and those of its primary analyses."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from giemsa.analyses.display import Flow
from giemsa.analyses.results import LEFT_OUT, NOT_ESTIMATED, Block, Outcome
from giemsa.analyses.subset import ALL
from giemsa.errors import suggest
from giemsa.report import numbers
from giemsa.report.exhibits import Picture, Plain, Table
from giemsa.report.figures.palette import Palette
from giemsa.report.supplement import Article, Piece, piece
from giemsa.report.tables import Entry, Grid, Line
from giemsa.report.text import capital, stopped, uncapital
from giemsa.report.wording.outcomes import formulas
from giemsa.settings.plan import MainResult, Plan

# How many analyses serve for a plan that names none and has no primary one.
USUAL = 10
MOST_LISTED, MOST_ACROSS = 100, 6
# A table of tests or verdicts with no more lines than this becomes a note under the results.
MOST_NOTED = 6
# How a regression names a model with one more covariate. Those stay in the supplement.
EXPLORED = re.compile("(^|, )with ")


@dataclass
class Main:
    """`pieces` hold the chosen part of the article's results."""

    asked: MainResult
    article: Article
    pieces: list[Piece] = field(default_factory=list)
    exhibits: list[Table | Picture] = field(default_factory=list)
    # What the supplement says of the doubts on those results.
    doubts: list[str] = field(default_factory=list)

    @property
    def outcome(self) -> Outcome:
        return self.article.outcome

    @property
    def summary(self) -> bool | str:
        return self.outcome.primary if self.asked.summary is None else self.asked.summary


def unknown_main(plan: Plan) -> list[str]:
    """These do not stop a run, since a plan may drop an analysis that the one it extends names."""
    notes = []
    for asked in plan.report.main:
        if asked.analysis not in plan.analyses:
            hint = suggest(asked.analysis, plan.analyses)
            notes.append(f"report.main names '{asked.analysis}', which is not an analysis.{hint}")
            continue
        entry = plan.analyses[asked.analysis]
        codes = tuple(formulas(entry.get("parameter"))) or ("",)
        unknown = [name for name in asked.subgroups if name not in _subgroups(entry)]
        unknown += [code for code in asked.parameters if not code.startswith(codes)]
        notes += [f"report.main: {asked.analysis} has no '{name}'." for name in unknown]
    return notes


def _subgroups(entry: Mapping[str, Any]) -> list[str]:
    """What each block of the results is called."""
    given = entry.get("subgroups") or []
    found = [ALL] if entry.get("overall", True) else []
    for each in given if isinstance(given, list | tuple) else [given]:
        if isinstance(each, list | tuple):
            found += _subgroups({"overall": False, "subgroups": each})
        else:
            own = each if isinstance(each, Mapping) else {"by": each}
            found.append(own.get("label") or " and ".join(formulas(own.get("by"))))
    return found


def main_results(plan: Plan, articles: Sequence[Article], palette: Palette) -> list[Main]:
    by_name = {article.outcome.name: article for article in articles}
    asked = [each for each in plan.report.main if each.analysis in by_name]
    named = {each.analysis for each in asked}
    rest = [name for name, own in by_name.items() if own.outcome.primary and name not in named]
    if not asked and not rest:
        estimated = [name for name, own in by_name.items() if not own.is_empty]
        rest = [name for name in estimated if not by_name[name].pieces[0].listings][:USUAL]
    asked += [MainResult(analysis=name) for name in rest]
    return [
        _main(each, by_name[each.analysis], plan.analyses[each.analysis], palette) for each in asked
    ]


def _main(asked: MainResult, article: Article, entry: Mapping[str, Any], palette: Palette) -> Main:
    main, outcome = Main(asked, article), article.outcome
    blocks = zip(_subgroups(entry), article.pieces, strict=False)
    wanted = [own for name, own in blocks if name in asked.subgroups]
    for whole in wanted or article.pieces[:1]:
        block = _of_parameters(whole.places.block, asked.parameters)
        if entry.get("explore"):
            block = replace(block, rows=[r for r in block.rows if not EXPLORED.search(r.group)])
        own = piece(block, _compact(outcome, block), palette)
        main.pieces.append(own)
        main.doubts += filter(None, [whole.doubts])
        main.exhibits += _exhibits(asked, outcome, own, whole.doubts)
    return main


def _of_parameters(block: Block, codes: Sequence[str]) -> Block:
    rows = [row for code in codes for row in block.rows if row.parameter == code]
    marks = [each for each in block.marks if each.parameter in codes]
    return replace(block, rows=rows, marks=marks) if rows else block


def _compact(outcome: Outcome, block: Block) -> Outcome:
    """Groups go across the page where they fit, and where there are several outcomes."""
    rows = [row for row in block.rows if row.statistic not in (LEFT_OUT, NOT_ESTIMATED)]
    fit = 1 < len({row.group for row in rows}) <= MOST_ACROSS
    if not fit or len({(row.parameter, row.term) for row in rows}) < 2:
        return outcome
    displays = [getattr(each, "compact", None) or each for each in outcome.displays]
    return replace(outcome, displays=displays)


def about(outcome: Outcome, own: Piece) -> str:
    """Whom and what the results are of."""
    parameters, words = own.places.parameters, []
    if len(parameters) == 1 and parameters[0]:
        name = uncapital(outcome.labels(parameters[0]))
        # A curve of risks stands under its last day, and gives the earlier ones too.
        if any(getattr(each, "style", "") == "steps" for each in outcome.displays):
            name = re.sub(r" by day \d+$", "", name)
        words.append(f"Endpoint: {name}")
    if outcome.population != ALL and not any(isinstance(e, Flow) for e in outcome.displays):
        words.append(f"Population: {uncapital(outcome.labels(outcome.population))}")
    if outcome.where:
        words.append(f"Limited to: {uncapital(outcome.labels(outcome.where))}")
    return stopped(*words)


def _exhibits(
    asked: MainResult, outcome: Outcome, own: Piece, doubts: str
) -> Iterator[Table | Picture]:
    is_flow = any(isinstance(each, Flow) for each in outcome.displays)
    figures = own.figures if asked.show != "table" else []
    grids = [grid for grid in own.grids if not grid.folded] + list(map(as_grid, own.listings))
    principal = min(grids, key=lambda grid: bool(grid.caption), default=None)
    small = [g for g in grids if g is not principal and len(g.filled) <= MOST_NOTED and g.caption]
    grids = [grid for grid in grids if grid not in small]
    # A forest plot prints its own I².
    notes = [_as_note(g) for g in small if not (figures and ("I², %",) in g.columns)]
    # A flow's table only repeats its figure. No note is lost with a table that is not shown.
    if figures and (asked.show == "figure" or is_flow):
        notes += dict.fromkeys(note for grid in grids for note in grid.footnotes)
        grids = []
    notes += [*map(stopped, own.notes), *(f"Not estimated. {why}" for why in own.failures)]
    notes += filter(None, [doubts])
    whom = about(outcome, own)
    for figure in figures:
        figure.notes = [*filter(None, [stopped(whom, figure.caption)]), *([] if grids else notes)]
        figure.caption = stopped(outcome.title, own.heading)
        yield figure
    for grid in grids:
        caption = stopped(outcome.title, own.heading, grid.caption)
        last = notes if grid is grids[-1] else []
        yield Table(caption, grid, notes=[*filter(None, [whom]), *last])


def _as_note(grid: Grid) -> str:
    said = []
    for line in grid.filled:
        values = [
            _named(" ".join(column), entry.text) if len(grid.columns) > 1 else entry.text
            for column, entry in zip(grid.columns, line.entries, strict=True)
            if entry.text
        ]
        # A model's name is left out where its term says the same.
        path = [word for word in line.path if word == line.path[-1] or word not in line.path[-1]]
        said.append(capital(": ".join(filter(None, (", ".join(path), ", ".join(values))))))
    return stopped(grid.caption, *said, *grid.footnotes)


def _named(heading: str, text: str) -> str:
    name = heading.removesuffix(", %")
    return f"{uncapital(name)} {text}{'%' * (name != heading)}"


def as_grid(listing: Plain) -> Grid:
    corner, *columns = map(str, listing.cells.columns)
    rows = [
        list(map(numbers.shown, row)) for row in listing.cells.head(MOST_LISTED).to_numpy(object)
    ]
    if not columns or not rows:
        columns, rows = columns or [""], [[*row, ""] for row in rows]
    lines = [Line((first,), False, [Entry(text) for text in rest]) for first, *rest in rows]
    lines = lines or [Line(("None",), False, [Entry("–") for _ in columns])]
    cut = "The first rows only. The supplement has more." * (len(listing.cells) > MOST_LISTED)
    return Grid(cut, corner, [(name,) for name in columns], lines)
