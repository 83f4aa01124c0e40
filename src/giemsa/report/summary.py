"""The first page: sentences that are filled from the results, and draw no conclusion."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from giemsa.analyses.display import COUNTED, VERSUS, Cell, Curves, Flow, Forest, TableLayout
from giemsa.analyses.models.comparison import VERDICT
from giemsa.analyses.results import LEFT_OUT, NOT_ESTIMATED, Outcome, Row
from giemsa.analyses.selection import PLAIN_LABELS
from giemsa.analyses.subset import ALL
from giemsa.report import cells, contrasts, numbers
from giemsa.report.exhibits import Picture, Table
from giemsa.report.main import Main, about
from giemsa.report.places import Path, Places
from giemsa.report.supplement import sentences
from giemsa.report.text import capital, listed, stopped, uncapital

MOST_QUOTED, MOST_SETS = 10, 8
PLAIN = tuple(PLAIN_LABELS.values())
KEYS = ("subgroup", "parameter", "term", "group", "level")


@dataclass
class Headline:
    """`shown` are the tables and figures that stand in the summary itself."""

    main: Main
    sentences: list[str]
    cautions: list[str]
    shown: list[Table | Picture] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.main.outcome.title

    @property
    def pointer(self) -> str:
        names = [
            f"{'Table' if isinstance(each, Table) else 'Figure'} {each.number}"
            for each in self.main.exhibits
        ]
        return f"See {listed(names)}." if names else ""


class Quoted(NamedTuple):
    rows: list[Row]
    keys: Sequence[str]
    measure: str
    percent: bool
    unit: str = ""


def patients(outcomes: Sequence[Outcome]) -> list[str]:
    """From the flows, which count everyone and then each analysis set."""
    stages: dict[str, str] = {}
    for outcome in (o for o in outcomes if any(isinstance(e, Flow) for e in o.displays)):
        if outcome.where or outcome.blocks[0].heading:
            continue
        rows = [row for row in outcome.blocks[0].rows if row.group == ALL and not row.level]
        studies = {row.term: row.value for row in rows if row.statistic == "studies"}
        included = [row for row in rows if row.statistic == "included"]
        for row in included[:1] + included[-1:]:
            where = f" in {numbers.counted(studies.get(row.term, 0), 'study', 'studies')}"
            is_pool = studies.get(included[0].term, 0) > 1 and row.value
            stages[row.term] = numbers.counted(row.value, "subject") + where * bool(is_pool)
    if not stages:
        return []
    (_, everyone), *rest = stages.items()
    sets = "; ".join(f"{uncapital(name)}, {size}" for name, size in rest[:MOST_SETS])
    return [f"The export holds {everyone}.", *([f"The analysis sets are: {sets}."] * bool(sets))]


def headline(main: Main) -> Headline:
    said, cautions = [], []
    for own in main.pieces:
        places, rows = own.places, own.places.block.rows
        quoted = None if main.summary == "table" else _quoted(main, places)
        kept = quoted.rows if quoted else []
        if own.is_empty:
            why = dict.fromkeys(row.note for row in rows)
            said.append(stopped("This was not estimated", *why))
            continue
        if quoted and kept:
            # Studies and arms say what they are.
            names = [n for n in places.block.grouped_by.split(" / ") if n not in ("", *PLAIN)]
            by = f"Groups: {listed(list(map(uncapital, names)))}" * bool(names)
            said += [stopped(by, own.heading), *_sentences(quoted, places)]
        # Besides the quoted rows' own notes: who was left out, verdicts, and failures.
        near = {(row.subgroup, row.parameter) for row in kept}
        others = [
            row
            for row in rows
            if row.statistic == LEFT_OUT or (row.subgroup, row.parameter) in near
            if row.statistic in (LEFT_OUT, NOT_ESTIMATED, VERDICT)
        ]
        said += dict.fromkeys(row.note for row in others if row.statistic == VERDICT)
        notes = [
            row.note for row in (*kept, *others) if row.statistic not in (NOT_ESTIMATED, VERDICT)
        ]
        cautions += [each for note in notes for each in re.split(r"(?<=\.) (?=[A-Z])", note)]
        failed = sentences([row for row in others if row.statistic == NOT_ESTIMATED], places)
        cautions += [f"Not estimated: {why}" for why in failed]
        cautions += [row.basis.withheld for row in kept if row.basis]
    cautions = [each for each in dict.fromkeys([*cautions, *main.doubts]) if each]
    whom = about(main.outcome, main.pieces[0]) * (not main.pieces[0].is_empty)
    return Headline(main, list(filter(None, [whom, *said])), cautions)


def _quoted(main: Main, places: Places) -> Quoted | None:
    """The estimates that the analysis draws, or failing that the first that it tabulates."""

    def of(statistic: str | None) -> list[Row]:
        return [row for row in places.block.rows if row.statistic == statistic]

    for display in main.outcome.displays:
        if isinstance(display, Forest) and (rows := of(display.statistic)):
            pooled = [row for row in rows if row.level in display.pooled[:1]]
            rows = pooled or rows
            if display.first:
                rows = [
                    row for row in rows if (row.term, row.level) == (rows[0].term, rows[0].level)
                ]
            if display.by_level:
                against = contrasts.sides(places.block)
                # Of several formulas, the first.
                if not places.block.grouped_by:
                    rows = [row for row in rows if row.group == rows[0].group]
                rows = [row for row in rows if contrasts.key(row) in against] or rows
            keys = ("subgroup", *display.rows) if display.by_level else KEYS[: 4 if pooled else 5]
            measure = display.measure or display.statistic
            return _first(
                Quoted(rows, keys, measure, display.axis.percent, _unit(display.axis.label))
            )
        if isinstance(display, Curves) and display.style == "steps" and of(display.statistic):
            rows = of(display.statistic)
            days = [row.at for row in rows if math.isfinite(row.value)] or [rows[0].at]
            day = main.asked.day if main.asked.day in days else max(days)
            rows, measure = [row for row in rows if row.at == day], f"risk by day {day:g}"
            return _first(Quoted(rows, ("subgroup", "parameter", "group"), measure, True))
    tables = (each for each in main.outcome.displays if isinstance(each, TableLayout))
    for cell in (cell for table in tables for cell in table.cells):
        is_estimate = {"interval", "sd"} & set(cells.fields(cell.template))
        if (
            is_estimate
            and (rows := of(cell.statistic))
            and not rows[0].statistic.startswith("crude")
        ):
            return _first(Quoted(rows, KEYS, rows[0].statistic, cell.percent, _unit(cell.heading)))
    return None


def _unit(heading: str) -> str:
    found = re.search(r" per (?!cent)[^(]*[^( ]", heading)
    return found[0] if found else ""


def _first(quoted: Quoted) -> Quoted:
    """Those of the first endpoint, unless there are few in all."""
    rows = quoted.rows
    if len(rows) > MOST_QUOTED / 2:
        rows = [row for row in rows if row.parameter == rows[0].parameter]
    return quoted._replace(rows=rows)


def _sentences(quoted: Quoted, places: Places) -> list[str]:
    """One for each line of headings, while there is room. `quoted.rows` keeps what was said."""
    clauses: dict[Path, list[tuple[str, Row]]] = {}
    for row in quoted.rows:
        path = places.path(row, quoted.keys)
        clauses.setdefault(path[:-1], []).append(("".join(path[-1:]), row))
    cell = Cell("", None, "{value}|{lower}|{upper}", quoted.percent, 1 if quoted.percent else None)
    # Rounded among all the rows of the statistic, as they are in the table.
    alike = [row for row in places.block.rows if row.statistic == quoted.rows[0].statistic]
    sources = [cells.Source(cell, row, {}, row.parameter) for row in alike]
    texts = dict(zip(map(id, alike), cells.texts(sources), strict=True))
    # What every sentence would start with is said once.
    shared = [word for word in next(iter(clauses)) if all(word in each for each in clauses)]
    shared = shared if len(clauses) > 1 else []
    found, whole, said = [stopped(*shared)], len(quoted.rows), list[Row]()
    for context, own in clauses.items():
        if said and len(said) + len(own) > MOST_QUOTED:
            break
        seconds = {name.partition(VERSUS)[2] for name, _ in own}
        against = seconds.pop() if len(seconds) == 1 and len(own) > 1 else ""
        parts = []
        for name, row in own[:MOST_QUOTED]:
            name = name.removesuffix(VERSUS + against) if against else name
            estimate = _estimate(texts[id(row)], row, _sizes(row, places), quoted, not said)
            parts.append(estimate + _of(name, places))
            said.append(row)
        lead = ", ".join(_shortened(word, places) for word in context if word not in shared)
        measure = quoted.measure + f" against {against}" * bool(against)
        found.append(capital(f"{lead}{': ' * bool(lead)}the {measure} was {listed(parts)}."))
    quoted.rows[:] = said
    return found + ["These are the first of the results."] * (len(said) < whole)


def _sizes(row: Row, places: Places) -> Sequence[Row]:
    """The rows that count a result's events and subjects: both sides of a contrast, if known."""
    if both := contrasts.sides(places.block).get(contrasts.key(row)):
        return both
    alike = contrasts.key(row)[:-1]
    counts = [
        r for r in places.block.rows if r.statistic == COUNTED and contrasts.key(r)[:-1] == alike
    ]
    if len(counts) == 2 and VERSUS in row.group and sum(each.n for each in counts) == row.n:
        return counts
    return [each for each in counts if each.level == row.level] or [row]


def _shortened(word: str, places: Places) -> str:
    """Under the heading "By age", "Age: Children" is "Children"."""
    label, _, value = word.rpartition(": ")
    named = all(each.casefold() in places.block.heading.casefold() for each in label.split(", "))
    return value if named and value[:1].isalpha() and value not in ("Yes", "No") else word


def _of(name: str, places: Places) -> str:
    if not name or name.startswith("Per "):
        return f" {uncapital(name)}".rstrip()
    if not name[0].isalpha() and name in places.block.groups:
        name = f"{uncapital(places.block.grouped_by)} {name}"
    return " overall" if name == ALL else f" for {name}"


def _estimate(text: str, row: Row, sizes: Sequence[Row], quoted: Quoted, first: bool) -> str:
    """The first of a headline says what its numbers are."""
    value, lower, upper = text.split("|") if "|" in text else [numbers.NO_VALUE] * 3
    counted = [each for each in sizes if math.isfinite(each.n)]
    with_events = all(math.isfinite(each.events) for each in counted)
    shown = [
        f"{numbers.fixed(each.events)}/" * with_events + numbers.fixed(each.n) for each in counted
    ]
    named = "events/subjects " * first if with_events else "n = "
    inside = [named + " vs ".join(shown)] if shown else []
    if math.isnan(row.value):
        value = "not estimable"
    else:
        points = quoted.percent and "difference" in quoted.measure
        value += " percentage points" if points else "%" * quoted.percent + quoted.unit * first
        if math.isfinite(row.lower) or math.isfinite(row.upper):
            inside.insert(0, f"{'95% CI ' * first}{lower} to {upper}")
    return f"{value} ({'; '.join(inside)})" if inside else value
