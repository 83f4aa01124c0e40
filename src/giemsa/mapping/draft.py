"""A first mapping for raw tables, with every guess marked so that it is refused until reviewed."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

import yaml

from giemsa.errors import FileError
from giemsa.files.options import ReadOptions
from giemsa.files.reading import read_tables
from giemsa.mapping.guessing import (
    dates,
    events,
    identity,
    measures,
    outcomes,
    parasites,
    people,
    timing,
    treatment,
)
from giemsa.mapping.guessing.table import Table, Trial
from giemsa.mapping.guessing.words import Plain, hints
from giemsa.mapping.loading import GUESS, with_changes
from giemsa.mapping.spec import FORMAT
from giemsa.specs import parse

HEADING = """\
# A draft, made from the names, labels and values of the columns. Each line marked as a guess says
# what was assumed, and why. Check it, correct what is wrong, and delete that line. Until none is
# left, giemsa refuses this mapping. The columns that are not mapped are listed at the end.
"""


def draft_mapping(raw: str | Path, changes: Iterable[str] = ()) -> str:
    """The text of a mapping file."""
    settings = with_changes({}, changes)
    options = parse(ReadOptions, settings.get("input", {}), "--set input")
    # The vaguest names for a subject are too common to mark a row as the header.
    named = hints()["roles"]["subject"]
    headings = [word.upper() for word in named[: named.index("code") + 1]]
    found = read_tables(raw, options, headings=headings).tables
    if not found:
        raise FileError(f"{Path(raw).name} holds no table. Give CSV files, a workbook or a zip.")
    trial, every = Trial(options.date_order), dict[str, Table]()
    for each in found:
        name = _slug(each.name).lower() or "table"
        name += str(len(every)) if name in every else ""
        every[name] = Table(name, each, trial)
        if sum(other.name == each.name for other in found) > 1:
            every[name].spec["files"] = each.file
    study = _slug(Path(raw).stem).upper() or "STUDY"
    tables, refused = identity.identify(list(every.values()), study)
    origin, why = timing.origin(tables)
    if str(settings.get("enrolment_day")) in ("0", "1"):
        origin, why = int(settings.pop("enrolment_day")), "it was set so"
    _guess(tables, origin)
    domains: dict[str, list[Plain]] = {"DM": []}
    for code, entry in (pair for table in tables for pair in table.entries):
        domains.setdefault(code, []).append(entry)
    if all("where" in entry for entry in domains["DM"]):
        domains["DM"].insert(0, {"from": tables[0].name})
    parts = [
        {"format": FORMAT, **settings},
        {"enrolment_day": origin, GUESS: f"the day of enrolment is called day {origin}: {why}"},
        {"tables": {table.name: table.spec for table in tables}},
        {"domains": domains},
    ]
    notes = [line for table in tables for line in _not_mapped(table)]
    notes += [
        f"Not mapped: the table {table.raw.file}, as {why}." for table, why in refused.items()
    ]
    comments = "".join(f"\n# {_one_line(line)}" for line in notes)
    return HEADING + "\n".join(map(_dumped, parts)) + comments + "\n" * bool(notes)


def _guess(tables: list[Table], origin: int) -> None:
    """Each step is done for every table before the next, which may lean on what it found."""
    for table in tables:
        table.origin = origin
        table.describes_people = any(people.is_sex(c) or people.is_age(c) for c in table.left)
        measures.split_listed(table)
        table.trial.has_counts |= any(map(parasites.is_count, table.left))
    for step in (
        dates.read_dates,
        measures.note_sizes,
        people.describe,
        timing.enrolment_date,
        timing.time_rows,
        outcomes.outcomes,
        parasites.count,
        measures.measure,
        treatment.doses,
        events.events,
        outcomes.coded_outcomes,
    ):
        for table in tables:
            step(table)


def _not_mapped(table: Table) -> Iterator[str]:
    if table.doubts:
        yield f"Not mapped in {table.raw.file}:"
    for column, doubt in table.doubts:
        yield f"  {column.name}{f' where {column.where}' if column.where else ''}: {doubt.reason}."
        if doubt.suggestion:
            text = yaml.safe_dump(
                doubt.suggestion,
                default_flow_style=True,
                sort_keys=False,
                allow_unicode=True,
                width=2**30,
            )
            yield f"    If you know: {text.strip()}"
    if table.left:
        left = (column.stem if column.where else column.name for column in table.left)
        yield f"Not recognised in {table.raw.file}: {', '.join(left)}"


def _one_line(text: str) -> str:
    """A column's name must not end the comment that it is in."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _slug(name: str) -> str:
    return re.sub(r"\W+", "_", name).strip("_")


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


def _dumped(part: Plain) -> str:
    # No folding: deleting a guess must be deleting one line.
    return yaml.dump(part, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=2**30)
