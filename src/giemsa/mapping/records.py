"""The records that one entry of a mapping makes of one sheet."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import PlanError, suggest
from giemsa.findings import FILE, ROW
from giemsa.mapping import conversion, names, results, timing
from giemsa.mapping.account import Cause
from giemsa.mapping.lookup import Cells, absent_column
from giemsa.mapping.spec import Record, Value
from giemsa.mapping.values import Reader
from giemsa.sdtm.domains import Domain
from giemsa.sdtm.raw_cells import RAWCOL

# Working columns, which are not written.
TOTAL, REPEATED, GAP = "_course_total", "_repeated", "_course_gap"
_AMOUNTS = ("ORRES", "OCCUR", "DOSE", "DOSTOT", "DOSTXT")


def readers(reader: Reader, record: Record) -> Iterator[Reader]:
    """A reader for each set of wide columns, in order; just the one if the entry has none."""
    sheet = reader.sheet
    asked = [name for value in _values(record) for name in value.column_names()]
    asked += names.in_formula(record.where) if record.where else []
    templates = [name for name in asked if names.placeholders(name) and not sheet.find(name)]
    wanted = {each for template in templates for each in names.placeholders(template)}
    if not wanted:
        yield reader
        return
    if unused := record.each.keys() - wanted:
        raise PlanError(f"`each` lists '{min(unused)}', and no column has <{min(unused)}> in it.")
    whole = [
        template
        for template in templates
        if set(names.placeholders(template)) == wanted and not names.PLACEHOLDER.fullmatch(template)
    ]
    if not whole:
        raise PlanError(f"No column name holds all of <{'>, <'.join(sorted(wanted))}>.")
    bindings = {key for each in whole for key in names.fitting(each, sheet.columns, record.each)}
    if not bindings:
        absent_column(sheet, whole[0], [])
    for binding in sorted(bindings, key=lambda key: [(len(word), word) for _, word in key]):
        yield replace(reader, each=record.each, binding=dict(binding))


def make_records(
    reader: Reader, record: Record, domain: Domain, who: dict[str, Cells]
) -> tuple[pd.DataFrame, dict[str, str | None]]:
    """The records, and the raw columns behind each of their variables."""
    sheet, given = reader.sheet, _variables(record, domain, reader)
    chosen = reader.within(reader.holds(record.where)) if record.where else reader
    read = partial(_read, domain=domain)
    keys = _keys(given, domain)
    made = {name: chosen.value(given[name], keep_na=_keeps_na(domain, name)) for name in keys}
    rows = np.logical_and.reduce([chosen.scope, *(made[name].values.notna() for name in keys)])
    chosen = chosen.within(rows)
    for name, value in given.items():
        cells = made.get(name) or chosen.value(value, keep_na=_keeps_na(domain, name))
        made[name] = read(chosen, name, cells)
    _expect(reader, record, made, keys, rows)
    if f"{domain.code}ORRES" in made:
        made |= results.standard_results(chosen, made, domain.code)
    made |= timing.when(chosen, record, domain, made)
    made = {name: cells for name, cells in who.items() if domain.variable(name)} | made
    for cells in made.values():
        cells.use(rows)
    sheet.reached = sheet.reached | rows
    raw_column = next(filter(None, (made[name].label(sheet) for name in [*keys, "USUBJID"])), None)
    frame = pd.DataFrame({name: cells.values[rows] for name, cells in made.items()})
    frame = frame.assign(
        **{FILE: sheet.cells[FILE][rows], ROW: sheet.cells[ROW][rows]},
        **{RAWCOL: columns.constant(raw_column, frame.index)},
        **({GAP: float(record.course_gap_days)} if TOTAL in made else {}),
    )
    if record.once:
        frame = timing.earliest_of_each(frame)
    return frame, {name: cells.label(sheet) for name, cells in made.items()}


def _values(record: Record) -> list[Value]:
    settings = [getattr(record, name) for name in Record.model_fields]
    return [each for each in (*settings, *record.variables.values()) if isinstance(each, Value)]


def _variables(record: Record, domain: Domain, reader: Reader) -> dict[str, Value]:
    code = domain.code
    for name in record.variables:
        if name in ("STUDYID", "USUBJID", "DOMAIN", f"{code}SEQ") or name.startswith("RAW"):
            raise PlanError(f"{name} is filled in for you, so leave it out of the entry.")
        if not domain.variable(name) and name not in reader.mapping.extra_variables:
            raise PlanError(
                f"{code} has no variable {name}.{suggest(name, domain.variables)} To write one of "
                "your own, list it under `extra_variables`."
            )
    short = {
        f"{code}ORRES": record.result,
        f"{code}ORRESU": record.unit,
        f"{code}TEST": record.name,
        TOTAL: record.course_total,
        REPEATED: record.repeated,
    }
    given = {name: value for name, value in short.items() if value is not None} | record.variables
    topic = domain.topic or ""
    if topic and topic not in given:
        how = "list `tests`, or give" if topic.endswith("TESTCD") else "give"
        raise PlanError(f"The entry must say what its records are of: {how} {topic}.")
    if topic.endswith("TESTCD") and f"{code}ORRES" not in given:
        raise PlanError("A test needs its `result`.")
    if not topic.endswith("TESTCD") and topic and (record.result or record.unit or record.name):
        raise PlanError(f"`result`, `unit` and `name` are for tests. In {code}, name the variable.")
    if not topic.endswith("TRT") and (TOTAL in given or REPEATED in given):
        raise PlanError("`course_total` and `repeated` are for doses, as in IN or EX.")
    return given


def _keys(given: dict[str, Value], domain: Domain) -> list[str]:
    """The variables without which a row gives no record, the most telling first."""
    if domain.code == "DM":
        return []
    topic = [domain.topic] if domain.topic else []
    read = [name for name, value in given.items() if value.constant is None]
    if f"{domain.code}ORRES" in given:
        return [f"{domain.code}ORRES", *topic]
    if domain.topic in read:
        return topic
    amounts = [domain.code + suffix for suffix in _AMOUNTS if domain.code + suffix in read]
    return [*(amounts or read)[:1], *topic]


def _keeps_na(domain: Domain, name: str) -> bool:
    variable = domain.variable(name)
    return variable is not None and variable.keep_na


def _read(reader: Reader, name: str, cells: Cells, domain: Domain) -> Cells:
    variable = domain.variable(name)
    if name == TOTAL or (variable and variable.numeric):
        return conversion.as_numbers(reader, cells)
    if variable and variable.type == "date":
        return conversion.as_dates(reader, cells)
    if variable and variable.type == "result":
        return conversion.respelt_numbers(reader, cells)
    return cells


def _expect(
    reader: Reader, record: Record, made: dict[str, Cells], keys: list[str], rows: pd.Series
) -> None:
    """Say why a filled cell of this entry may reach no record."""
    passed = reader.holds(record.where) if record.where else reader.scope
    lacking = " or ".join(filter(None, (made[name].label(reader.sheet) for name in keys)))
    for name, cells in made.items():
        amount = name == TOTAL or name[2:] in _AMOUNTS
        for source in cells.sources:
            if source.sheet is not reader.sheet:
                continue
            message = f"The row gives no record, because {lacking} gives no value."
            cause = Cause("warning" if amount else "note", "cells left out", message, source.column)
            reader.sheet.expect(source.column, passed & ~rows, cause)
            message = f"The row does not meet `{record.where}`."
            cause = Cause("note", "cells left out by a filter", message, source.column)
            reader.sheet.expect(source.column, ~passed, cause)
