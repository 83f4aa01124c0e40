"""A first mapping for raw tables, with every guess marked so that it is refused until reviewed."""

import re
from collections.abc import Iterable
from pathlib import Path

import yaml

from giemsa.errors import FileError
from giemsa.files.options import ReadOptions
from giemsa.files.reading import read_tables
from giemsa.files.table import RawTable
from giemsa.mapping import guessing
from giemsa.mapping.guessing import Column, Plain, guessed, hints
from giemsa.mapping.loading import GUESS, with_changes
from giemsa.mapping.spec import FORMAT
from giemsa.specs import parse

HEADING = """\
# A draft, made from the names and values of the columns. Each line marked as a guess says what was
# assumed. Check it, correct what is wrong, and delete that line. Until none is left, giemsa refuses
# this mapping.
"""
# Stands for the day of enrolment until every table has shown what that is called.
_ENROLMENT = object()


def draft_mapping(raw: str | Path, changes: Iterable[str] = ()) -> str:
    """The text of a mapping file."""
    settings = with_changes({}, changes)
    options = parse(ReadOptions, settings.get("input", {}), "--set input")
    headings = [word.upper() for word in hints()["roles"]["subject"]]
    found = read_tables(raw, options, headings=headings).tables
    if not found:
        raise FileError(f"{Path(raw).name} holds no table. Give CSV files, a workbook or a zip.")
    tables: dict[str, _Table] = {}
    for table in found:
        name = _slug(table.name).lower() or "table"
        name += str(len(tables)) if name in tables else ""
        tables[name] = _Table(name, table, _slug(Path(raw).stem).upper() or "STUDY")
    domains: dict[str, list[Plain]] = {"DM": []}
    for code, entry in (pair for each in tables.values() for pair in each.entries):
        domains.setdefault(code, []).append(entry)
    domains["DM"] = domains["DM"] or [{"from": next(iter(tables))}]
    days = [day for each in tables.values() for day in each.days]
    origin = int(bool(days) and min(days) == 1)
    timing = {"enrolment_day": origin, GUESS: f"the data call the day of enrolment day {origin}"}
    specs = {name: each.spec for name, each in tables.items()}
    for each in tables.values():
        # A site can be part of a subject's name only if every table has it.
        if each.site and all(other.site for other in tables.values()):
            why = f"{each.site.name} is part of what names a subject"
            each.spec["subject"].insert(0, guessed({"column": each.site.name}, why))
        for _, entry in each.entries:
            if entry.get("day") == _ENROLMENT:
                entry["day"] = guessed({"constant": origin}, "these were recorded at enrolment")
    parts = [{"format": FORMAT, **settings}, timing, {"tables": specs}, {"domains": domains}]
    left = [
        f"# Not recognised in {each.table.file}: {', '.join(c.name for c in each.left)}"
        for each in tables.values()
        if each.left
    ]
    notes = "".join(f"\n{' '.join(line.split())}" for line in left)
    return HEADING + "\n".join(map(_dumped, parts)) + notes + "\n" * bool(left)


class _Table:
    """The guesses for one raw table. A column leaves `left` once something is made of it."""

    def __init__(self, name: str, table: RawTable, study: str) -> None:
        self.name, self.table = name, table
        self.left = [column for column in guessing.columns_of(table) if len(column.texts)]
        self.entries: list[tuple[str, Plain]] = []
        self.days: list[float] = []
        subject = self._take("subject")
        who = subject.name if subject else max(table.names, key=self._variety)
        self.left = [column for column in self.left if column.name != who]
        named, self.site = self._take("study"), self._take("site")
        self.spec: Plain = {
            "files": table.name,
            "study": guessed({"column": named.name}, f"{named.name} names the study")
            if named
            else guessed({"constant": study}, f"the study is called {study}"),
            "subject": [guessed({"column": who}, f"{who} names the subject")],
        }
        self._who = [who, *(column.name for column in (named, self.site) if column)]
        self._subjects()
        self._when = self._timing()
        self._listed_records()
        self._records()

    def _variety(self, name: str) -> tuple[bool, int]:
        values = self.table.cells[name]
        return bool(values.notna().all()), values.nunique()

    def _take(self, role: str) -> Column | None:
        spellings = (hints()["roles"] | hints()["subject_variables"])[role]
        found = next((c for word in spellings for c in self.left if c.is_named([word])), None)
        self.left = [column for column in self.left if column is not found]
        return found

    def _add(self, code: str, entry: Plain) -> None:
        self.entries.append((code, {"from": self.name, **entry}))

    def _subjects(self) -> None:
        entry: Plain = {}
        for variable in hints()["subject_variables"]:
            if (column := self._take(variable)) is None:
                continue
            value: Plain = {"column": column.name}
            if variable == "SEX":
                value["recode"] = guessing.recode(column, hints()["sexes"])
            entry[variable] = guessed(
                value, f"{column.name} is {variable}" + ", coded as shown" * (variable == "SEX")
            )
            if variable == "RFSTDTC":
                entry[variable] = guessing.date(column, "the date of enrolment")
            if variable == "AGE":
                unit = "MONTHS" if column.mentions(["agem", "months", "mo"]) else "YEARS"
                entry["AGEU"] = guessed({"constant": unit}, f"ages are in {unit.lower()}")
        if entry and self.site:
            entry["SITEID"] = guessed({"column": self.site.name}, f"{self.site.name} is the site")
        if entry:
            self._add("DM", entry)

    def _timing(self) -> Plain:
        when, day, date = {}, self._take("day"), self._take("date")
        if day:
            value = {"column": day.name}
            if day.numeric:
                self.days += [each for each in day.numbers if each >= 0]
            else:
                value["pick"] = re.sub(r"\d+", "<n>", day.texts.iloc[0], count=1)
                value = value if "<n>" in value["pick"] else {"column": day.name}
            when["day"] = guessed(value, f"{day.name} is the day of each row")
        if date:
            when["date"] = guessing.date(date, "the date of each row")
        return when

    def _timed(self, column: Column) -> Plain:
        if column.wide:
            start = column.name.index("<day>")
            self.days += [int(re.split(r"\D", name[start:])[0]) for name in column.members]
            return {}
        rows = self.table.cells[[*self._who, column.name]].dropna()
        repeated = len(rows) >= 2 * len(rows.drop_duplicates())
        unchanging = not rows.drop_duplicates().duplicated(self._who).any()
        if repeated and unchanging and guessing.test(column):
            return {"day": _ENROLMENT, "once": True}
        return self._when or {"day": _ENROLMENT}

    def _listed_records(self) -> None:
        """Tables with a row for each drug given, or for each adverse event."""
        if drug := self._take("drug"):
            entry: Plain = {"INTRT": drug.name}
            why = f"{drug.name} names a drug that was given"
            if dose := self._take("dose"):
                entry |= {"INDOSE": dose.name, "INDOSU": {"constant": "mg"}}
                why += f", and {dose.name} is one dose in mg of base"
            self._add("IN", {**self._when, **guessed(entry, why)})
        if event := self._take("event"):
            why = f"{event.name} names an adverse event, which began on the row's day"
            self._add("AE", {**self._when, **guessed({"AETERM": event.name}, why)})

    def _records(self) -> None:
        for column in list(self.left):
            if column.mentions(hints()["passed_over"]):
                continue
            if test := guessing.test(column):
                self._add_test(test[0], self._timed(column), test[1], test[2])
            elif symptom := guessing.symptom(column):
                self._add("SA", self._timed(column) | symptom)
            elif (dose := guessing.dose(column)) and not self._has_drug(dose["INTRT"]):
                self._add("IN", self._timed(column) | dose)
            else:
                continue
            self.left.remove(column)

    def _has_drug(self, drug: Plain) -> bool:
        """A second column for one drug is usually the first in another unit."""
        return any(entry.get("INTRT") == drug for _, entry in self.entries)

    def _add_test(self, domain: str, when: Plain, code: str, test: Plain) -> None:
        for its_domain, entry in self.entries:
            timing = {key: entry[key] for key in entry if key not in ("from", "tests")}
            if its_domain == domain and timing == when and code not in entry["tests"]:
                entry["tests"][code] = test
                return
        self._add(domain, {**when, "tests": {code: test}})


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
