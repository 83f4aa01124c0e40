"""The files of an upload against the define.xml in their folder, or in the nearest one above."""

from collections.abc import Iterator
from pathlib import PurePosixPath

import pandas as pd

from giemsa import columns
from giemsa.findings import FILE, RECORD, ROW
from giemsa.sdtm.export import Export, SourceDataset
from giemsa.validation.define_file import (
    DeclaredDataset,
    DeclaredVariable,
    UnreadableDefineError,
    read_define,
)
from giemsa.validation.wording import finding

CONTENTS = "DEFINE-CONTENTS"


def check(export: Export) -> Iterator[pd.DataFrame]:
    for file, content in export.defines.items():
        place, folder = pd.DataFrame({FILE: [file]}, dtype="str"), PurePosixPath(file).parent
        sources = [each for each in export.sources if _folder(each, export) == folder]
        if not sources:
            continue
        try:
            declared = read_define(content)
        except UnreadableDefineError as error:
            yield finding("DEFINE-UNREAD", place, value=file, why=str(error))
            continue
        present = set()
        for source in sources:
            name = source.name if source.name in declared else source.domain
            present.add(name)
            if name in declared:
                yield from _dataset(source, declared[name])
            else:
                what = f"{source.file} is in the upload, but not in {file}"
                yield finding(CONTENTS, place, domain=source.domain, value=name, what=what)
        absent = [name for name, each in declared.items() if each.has_data and name not in present]
        if absent:
            what = f"{file} declares datasets that the upload lacks: {', '.join(absent)}"
            yield finding(CONTENTS, place, value=" ".join(absent), what=what)


def _folder(source: SourceDataset, export: Export) -> PurePosixPath | None:
    folders = {PurePosixPath(file).parent for file in export.defines}
    return next((each for each in PurePosixPath(source.file).parents if each in folders), None)


def _dataset(source: SourceDataset, declared: DeclaredDataset) -> Iterator[pd.DataFrame]:
    cells, code = source.cells, source.domain
    records = cells.filter(["STUDYID", "USUBJID", FILE, RECORD, ROW])
    names = {name for name in cells if not name.startswith("_")}
    place = pd.DataFrame({FILE: [source.file]}, dtype="str")
    for name in sorted(names ^ set(declared.variables)):
        has, lacks = (source.file, "define.xml") if name in names else ("define.xml", source.file)
        what = f"{name} is in {has}, but not in {lacks}"
        yield finding(CONTENTS, place, domain=code, variable=name, what=what)
    for name in sorted(names & set(declared.variables)):
        values = cells[name]
        # A spelling of missing, such as NA, may be one of the variable's own codes.
        empty = source.written.get(name, values).isna() & values.isna()
        for wants, which in _faults(values, empty, declared.variables[name]):
            if which.any():
                details = {"domain": code, "variable": name, "value": values, "wants": wants}
                yield finding("DEFINE-VALUE", records[which], **details)
    if declared.keys and names >= set(declared.keys):
        again = columns.repeats(columns.group_numbers(cells[declared.keys]))
        yield finding("DEFINE-KEY", records[again], domain=code, keys=", ".join(declared.keys))


def _faults(
    values: pd.Series, empty: pd.Series, declared: DeclaredVariable
) -> Iterator[tuple[str, pd.Series]]:
    """What is declared, and the cells that are otherwise."""
    filled, numeric = values.notna(), declared.type in ("integer", "float")
    if declared.mandatory:
        yield "a value in every row", empty
    if numeric:
        number = pd.Series(columns.numbers(values), index=values.index)
        whole = declared.type == "integer"
        wrong = filled & (number.isna() | (whole & (number % 1 != 0)))
        yield "a whole number" if whole else "a number", wrong
        if declared.codes:
            codes = pd.to_numeric(pd.Series(list(declared.codes)), errors="coerce").round(6)
            yield "a value from its codelist", filled & ~wrong & ~number.round(6).isin(codes)
        return
    unlisted = filled & ~values.isin(declared.codes) & bool(declared.codes)
    yield "a value from its codelist", unlisted
    if declared.length and declared.type == "text":
        long = columns.per_value(values, lambda cells: cells.str.len() > declared.length)
        yield f"a length of at most {declared.length}", long & ~unlisted
