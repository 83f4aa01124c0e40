"""Raw text as numbers, dates and times. Each file settles its own spelling."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Protocol

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import FileError
from giemsa.files import dates, numbers
from giemsa.files.missing import is_missing
from giemsa.files.table import RawTable, distinct, holding, respell
from giemsa.files.values import Respelt
from giemsa.findings import FILE, ROW, Severity
from giemsa.mapping.account import Cause
from giemsa.mapping.date_formats import read_formats
from giemsa.mapping.lookup import Cells
from giemsa.mapping.sheets import Mask, Sheet
from giemsa.mapping.spec import Mapping
from giemsa.sdtm.dates import parse_iso

SIGNIFICANT_DIGITS = 12
_ANY_DAY = "2000-01-01"


class SheetReader(Protocol):
    """What converting needs of `values.Reader`: the rows in hand, and the way to report."""

    @property
    def mapping(self) -> Mapping: ...

    @property
    def sheet(self) -> Sheet: ...

    @property
    def scope(self) -> Mask: ...

    def report(
        self, cells: Cells, rows: Mask, severity: Severity, kind: str, message: str
    ) -> None: ...


def spelt(values: pd.Series) -> pd.Series:
    """What a formula gave, as text: Y or N for a truth, and a number without arithmetic's noise."""
    if values.dtype.kind == "b":
        known = values.notna()
        return columns.choose([(values.fillna(False), "Y"), (known, "N")], values.index)
    if values.dtype.kind != "f":
        return columns.as_text(values)
    codes, found = pd.factorize(values)
    texts = [
        np.format_float_positional(each + 0.0, SIGNIFICANT_DIGITS, fractional=False, trim="-")
        for each in found
    ]
    return columns.as_text(
        pd.Series(pd.Categorical(texts).take(codes, allow_fill=True), values.index)
    )


def floats(values: pd.Series) -> pd.Series:
    """Plainly spelt numbers; missing for anything else."""
    return columns.per_value(values, numbers.to_floats).astype(float)


def respelt_numbers(reader: SheetReader, cells: Cells) -> Cells:
    """Numbers with a decimal point and no grouping. Other text stays as it is."""
    if (
        cells.plain
        or not cells.sources
        or not distinct(cells.values).str.contains(r"\d[^-\d]|,\d").any()
    ):
        return cells

    def read(texts: pd.Series, part: RawTable) -> Respelt:
        # Spreadsheets and statistical files store numbers as such, whatever their user's locale.
        typed = "separator" not in part.choices and not texts.str.contains(",", regex=False).any()
        found = numbers.respell_numbers(
            texts,
            "." if typed else reader.mapping.input.decimal,
            reader.sheet.decimal_marks,
            comma_likely=part.choices.get("separator") == ";",
        )
        return replace(found, values=found.values.fillna(texts).mask(found.ambiguous))

    return _by_file(reader, cells, read, "a decimal or a thousand", numbers.REMEDY)


def as_numbers(reader: SheetReader, cells: Cells) -> Cells:
    cells = respelt_numbers(reader, _without_placeholders(cells))
    values = floats(cells.values)
    message = "The value is not a number, so it was left blank."
    unread = cells.values.notna() & values.isna()
    reader.report(cells, unread, "warning", "values not numbers", message)
    return replace(cells, values=values)


def as_dates(reader: SheetReader, cells: Cells, formats: Sequence[str] = ()) -> Cells:
    """ISO 8601 text. Without a format, a column is read only if it settles day and month."""

    def read(texts: pd.Series, part: RawTable) -> Respelt:
        if formats:
            return Respelt(read_formats(texts, formats), pd.Series(False, index=texts.index))
        return dates.respell_dates(texts, reader.mapping.input.date_order)

    cells = _without_placeholders(cells)
    remedy = "Give the column's format, as in `format: DD/MM/YYYY`, or --set input.date_order=dmy."
    values = _by_file(reader, cells, read, "more than one date", remedy).values
    valid = parse_iso(values)["valid"]
    expected = f" of the form {' or '.join(formats)}" if formats else " that can be read one way"
    message = f"The value is not a real date{expected}, so it was left blank."
    message += "" if formats else " Give its `format`, such as DD/MM/YYYY or excel."
    reader.report(cells, cells.values.notna() & ~valid, "warning", "values not dates", message)
    return replace(cells, values=values.where(valid))


def with_time(reader: SheetReader, date: Cells, time: Cells) -> Cells:
    """Whole dates with a time of day from another column."""

    def clock(texts: pd.Series) -> pd.Series:
        stamped = f"{_ANY_DAY} " + texts.str.replace(r"^\d{4}-\d\d-\d\dT", "", regex=True)
        spelt = dates.respell_dates(stamped, None).values
        return spelt.where(parse_iso(spelt)["valid"]).str.removeprefix(_ANY_DAY)

    times = columns.per_value(time.values, clock)
    message = "The value is not a time of day such as 09:30, so the date stands alone."
    reader.report(time, time.values.notna() & times.isna(), "warning", "values not times", message)
    whole = columns.matches(date.values, r"^\d{4}-\d\d-\d\d$")
    joined = (date.values.astype("str") + times.astype("str")).where(whole)
    return Cells(columns.coalesce(joined, date.values), (*date.sources, *time.sources))


def moments(reader: SheetReader, cells: Cells) -> Cells:
    """Numbers that put a column of days, hours or dates in order."""
    texts = distinct(cells.values)
    if texts.empty or texts.str.fullmatch(r"[-+]?[\d]*[.,]?\d+").mean() >= 0.5:
        return as_numbers(reader, cells)
    parsed = parse_iso(as_dates(reader, cells).values)
    seconds = (parsed["earliest"] - pd.Timestamp(_ANY_DAY)).dt.total_seconds()
    return replace(cells, values=seconds + parsed["seconds"].fillna(0))


def _without_placeholders(cells: Cells) -> Cells:
    texts = distinct(cells.values)
    return replace(cells, values=respell(cells.values, texts.mask(is_missing(texts, typed=True))))


def _by_file(
    reader: SheetReader,
    cells: Cells,
    read: Callable[[pd.Series, RawTable], Respelt],
    doubt: str,
    remedy: str,
) -> Cells:
    """A stray ambiguous value is left blank. Losing most of a column would mislead."""
    sheet, cases = reader.sheet, []
    for part in sheet.parts:
        rows = (sheet.cells[FILE] == part.file).to_numpy()
        values = columns.alphabetical(cells.values.where(rows))
        if not values.notna().any():
            continue
        found = read(distinct(values), part)
        ambiguous = holding(values, found.ambiguous) & reader.scope
        if 2 * ambiguous.sum() > (values.notna() & reader.scope).sum():
            first = int(ambiguous.argmax())
            raise FileError(
                f"{part.file}, row {sheet.cells[ROW].iloc[first]}: '{values.iloc[first]}' in "
                f"{cells.label(sheet)} could be {doubt}, and the rest of the column does not "
                f"settle it. {remedy}"
            )
        message = f"The value could be {doubt}, so it was left blank. {remedy}"
        reader.report(cells, ambiguous, "warning", "values ambiguous", message)
        if found.choice:
            message = f"The column was read with '{found.choice}' as its order or decimal mark."
            sheet.account.add(
                Cause("note", "spellings read", message, cells.label(sheet)), part.file
            )
        cases.append((rows, respell(values, found.values)))
    return replace(cells, values=columns.choose(cases, sheet.cells.index), plain=True)
