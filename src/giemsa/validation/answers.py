"""What comes back with an upload: waiver files, answered workbooks and the last validation."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from giemsa.errors import FileError, PlanError
from giemsa.files.reading import read_tables
from giemsa.files.table import RawTable
from giemsa.files.write.folder import QUERIES as WORKBOOK
from giemsa.findings import ROW
from giemsa.specs import parse
from giemsa.validation.identity import is_of_finding
from giemsa.validation.queries import Earlier
from giemsa.validation.waivers import KEYS, Waiver, from_yaml

TABLE, MARKS, WAIVERS = "queries.csv", "query_marks.csv", "waivers.yaml"
REPLY, STANDS, EARLIER_REPLY = "Reply", "Stands as it is? (Y/N)", "Earlier reply"
# The workbook's heading for each column of `queries.csv`.
HEADINGS = {
    "query": "Query", "status": "Status", "STUDYID": "Study", "site": "Site", "USUBJID": "Subject",
    "date": "Visit date", "about": "Test or item", "value": "Value", "question": "What is wrong",
    "reply": EARLIER_REPLY, "remedy": "What to do", "effect": "The value was",
    "severity": "Severity", "rule": "Rule", "domain": "Domain", "variable": "Variable",
    "file": "File", "rows": "Row", "records": "Records",
}  # fmt: skip
# In a workbook of 1.0.0, a row that stood for many findings has this for a key that differed.
_ANY = "(all)"
_OLD_KEYS = {key: key.capitalize() for key in KEYS}
Rows = list[dict[str, str]]


@dataclass(frozen=True)
class Answers:
    waivers: tuple[Waiver, ...] = ()
    earlier: tuple[Earlier, ...] = ()


def read_answers(paths: Iterable[str | Path], previous: str | Path | None = None) -> Answers:
    """`paths` are YAML files and answered workbooks. `previous` is a folder of `validate`."""
    parts = [] if previous is None else _from_folder(Path(previous))
    for path in map(Path, paths):
        if not path.is_file():
            raise FileError(f"The waiver file {path} does not exist.")
        is_yaml = path.suffix.lower() in (".yaml", ".yml")
        parts.append(Answers(from_yaml(path)) if is_yaml else _from_workbook(path))
    waivers = dict.fromkeys(waiver for part in parts for waiver in part.waivers)
    return Answers(tuple(waivers), _merged(each for part in parts for each in part.earlier))


def _from_folder(folder: Path) -> list[Answers]:
    if folder.is_file():
        return [_from_workbook(folder)]
    parts = []
    if (folder / TABLE).is_file() and (folder / MARKS).is_file():
        marks = _marks(_csv(folder / MARKS), "query", "marks")
        rows = _csv(folder / TABLE)
        parts.append(Answers(earlier=tuple(_earlier(r, marks, str(folder / TABLE)) for r in rows)))
    if kept := (folder / WAIVERS).is_file():
        parts.append(Answers(from_yaml(folder / WAIVERS)))
    if (folder / WORKBOOK).is_file():
        parts.append(_from_workbook(folder / WORKBOOK, with_closed=not kept))
    if not parts:
        raise FileError(
            f"{folder} holds no {TABLE} or {WORKBOOK}. Give --previous the folder that "
            "`giemsa validate --out` wrote for the last upload."
        )
    return parts


def _csv(path: Path) -> Rows:
    try:
        table = pd.read_csv(path, dtype="str", keep_default_na=False, encoding="utf-8-sig")
    except ValueError as error:
        raise FileError(f"{path} is not as giemsa wrote it: {error}. Move it away.") from None
    # Text that a spreadsheet would run was written with an apostrophe before it.
    return table.replace(r"^'(?=[-=+@])", "", regex=True).to_dict("records")  # type: ignore[no-any-return]


def _rows(sheets: Iterable[RawTable], *wanted: str) -> Rows:
    return [
        row | {"place": f"{sheet.file}, row {row[ROW]}"}
        for sheet in sheets
        if set(wanted) <= set(sheet.names)
        for row in sheet.cells.astype("str").fillna("").to_dict("records")
    ]


def _marks(rows: Rows, number: str, column: str) -> dict[str, tuple[str, ...]]:
    marks: dict[str, tuple[str, ...]] = {}
    for row in rows:
        key = row.get(number, "")
        marks[key] = (*marks.get(key, ()), *row.get(column, "").split())
    return marks


def _earlier(cells: dict[str, str], marks: Mapping[str, tuple[str, ...]], place: str) -> Earlier:
    number = cells.get("query", "")
    if number not in marks or not number.isdecimal():
        raise PlanError(f"{place}: giemsa asked no query numbered '{number}'. Put its number back.")
    return Earlier(int(number), cells, marks[number])


def _stands(row: dict[str, str]) -> bool:
    answer = row.get(STANDS, "").upper()
    if answer not in ("", "Y", "YES", "N", "NO"):
        raise PlanError(f"{row['place']}: '{STANDS}' is '{row[STANDS]}'. Write Y or N.")
    if answer.startswith("Y") and not row.get(REPLY):
        raise PlanError(f"{row['place']}: a finding can stand only with a reason in '{REPLY}'.")
    return answer.startswith("Y")


def _from_workbook(path: Path, with_closed: bool = True) -> Answers:
    sheets = read_tables(path, headings=("RULE", "QUERY", "STUDY")).tables
    if any({*_OLD_KEYS.values(), REPLY, STANDS} <= set(sheet.names) for sheet in sheets):
        return _from_old_workbook(sheets)
    if not any({"Query", "Rule", REPLY, STANDS} <= set(sheet.names) for sheet in sheets):
        raise FileError(
            f"{path} is neither a YAML waiver file nor a query workbook, which has the columns "
            f"Query, Rule, {REPLY} and {STANDS}."
        )
    if not any("Marks" in sheet.names for sheet in sheets):
        raise FileError(
            f"{path} has lost the column Marks, which says what each query covers. Copy the "
            "replies into the workbook as it was sent."
        )
    # The sheet For giemsa has them all. A row carries as many as fit in a cell.
    whole = _rows([sheet for sheet in sheets if "Rule" not in sheet.names], "Query", "Marks")
    marks = _marks(_rows(sheets, "Query", "Marks", "Rule"), "Query", "Marks")
    marks |= _marks(whole, "Query", "Marks")
    waivers, earlier = [], {}
    for row in _rows(sheets, "Query", "Status", "Rule"):
        cells = {name: row.get(heading, "") for name, heading in HEADINGS.items()}
        cells["reply"] = row.get(REPLY) or cells["reply"]
        query = _earlier(cells, marks, row["place"])
        earlier[query.number] = query
        was_waived = with_closed and cells["status"] == "waived" and STANDS not in row
        if (_stands(row) or was_waived) and (own := tuple(filter(is_of_finding, query.marks))):
            given = {"rule": cells["rule"], "reason": cells["reply"], "findings": own}
            waivers.append(parse(Waiver, given | _whose(cells), row["place"]))
    # A row that was deleted still holds its number.
    unlisted = (Earlier(int(n), {}, m) for n, m in marks.items() if n.isdecimal())
    return Answers(tuple(waivers), tuple(({e.number: e for e in unlisted} | earlier).values()))


def _whose(cells: dict[str, str]) -> dict[str, str]:
    """So that people can read the waiver. Its marks alone say what it covers."""
    named = {"study": cells["STUDYID"], "subject": cells["USUBJID"]}
    return {key: text for key, text in named.items() if text and "; " not in text}


def _from_old_workbook(sheets: tuple[RawTable, ...]) -> Answers:
    """A row that stood for many findings covers those that the sheet Records listed."""
    listed = _rows([s for s in sheets if "Sequence" not in s.names], "Rule", "Subject", "Value")
    waivers: list[Waiver] = []
    earlier = []
    for number, row in enumerate(_rows(sheets, *_OLD_KEYS.values(), REPLY, STANDS), 1):
        keys = {key: row[name] for key, name in _OLD_KEYS.items() if row[name] != _ANY}
        covered = [keys]
        if len(keys) < len(_OLD_KEYS):
            theirs = ({k: each[n] for k, n in _OLD_KEYS.items() if n in each} for each in listed)
            covered = [e | keys for e in theirs if all(keys.get(k, v) == v for k, v in e.items())]
        reason = {"reason": row[REPLY] or "none"}
        patterns = tuple(parse(Waiver, each | reason, row["place"]) for each in covered)
        waivers += patterns if _stands(row) else ()
        cells = {name: row.get(heading, "") for name, heading in HEADINGS.items()}
        earlier.append(Earlier(number, cells | {"reply": row[REPLY]}, patterns=patterns))
    return Answers(tuple(waivers), tuple(earlier))


def _merged(queries: Iterable[Earlier]) -> tuple[Earlier, ...]:
    """Several sites may each answer a copy of one workbook. The first source sets the numbers."""
    merged: dict[int, Earlier] = {}
    strangers = []
    for each in queries:
        known = merged.setdefault(each.number, each)
        if known is each:
            continue
        if set(known.marks) & set(each.marks) or _asks_the_same(known, each):
            reply = each.cells.get("reply") or known.cells.get("reply", "")
            merged[each.number] = replace(known, cells=each.cells | known.cells | {"reply": reply})
        else:
            strangers.append(each)
    for number, each in enumerate(strangers, max(merged, default=0) + 1):
        merged[number] = replace(each, number=number)
    return tuple(merged.values())


def _asks_the_same(one: Earlier, other: Earlier) -> bool:
    names = ("rule", "STUDYID", "USUBJID", "variable", "value")
    return all(one.cells.get(name) == other.cells.get(name) for name in names)
