"""CSV and other delimited text. Arrow reads regular files; `csv` reads or explains the rest."""

import csv
import re
from collections.abc import Collection, Iterator
from itertools import accumulate, islice, pairwise
from pathlib import PurePosixPath
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

from giemsa import findings
from giemsa.errors import FileError
from giemsa.files import encoding
from giemsa.files.dialect import Dialect, detect, opened, split_rows, too_long
from giemsa.files.layout import assemble
from giemsa.files.options import ReadOptions
from giemsa.files.table import InputFile, RawTable, any_match, categorised, damaged, from_codes
from giemsa.findings import FILE, ROW

_BLOCK_BYTES = 2**21
_ROWS_PER_BLOCK = 20_000
_SHORT_ROWS_LISTED = 100
_NO_CODE = pa.scalar(-1, pa.int32())


class _Column:
    """A column gathered block by block, as small positions in each block's distinct values."""

    def __init__(self) -> None:
        self._codes: list[Any] = []
        self._values: list[pa.Array] = []

    def add(self, block: pa.DictionaryArray) -> None:
        narrow = np.min_scalar_type(-len(block.dictionary) - 1)
        self._codes.append(block.indices.fill_null(_NO_CODE).to_numpy().astype(narrow))
        self._values.append(block.dictionary)

    def values(self) -> pa.Array:
        """Those of each block in turn."""
        return pa.chunked_array(self._values, pa.binary()).combine_chunks()

    def finish(self, texts: pa.Array) -> pd.Series:
        """The cells, given `values` as text. The blocks are let go."""
        places, dtype = categorised(texts)
        starts = pairwise(accumulate(map(len, self._values), initial=0))
        parts = [
            np.concatenate([places[start:stop], places[-1:]]).take(codes)
            for (start, stop), codes in zip(starts, self._codes, strict=True)
        ]
        self._codes = []
        return from_codes(np.concatenate([places[:0], *parts]), dtype)


def read(file: InputFile, options: ReadOptions, headings: Collection[str]) -> list[RawTable]:
    with file.path.open("rb") as stream:
        wide = encoding.wide_encoding(stream.read(400))
    try:
        dialect = detect(file, wide, headings)
        quick = None if dialect.padded else _read_regular(file, wide, dialect)
        gathered, problems = (quick, []) if quick else _read_irregular(file, wide, dialect)
    except UnicodeError:
        raise damaged(file.name, f"it starts as {wide} text and does not stay so") from None
    values = [column.values() for column in gathered]
    names = pa.array([name.encode("latin-1") for name in dialect.header], pa.binary())
    (header, *texts), used, guessed = encoding.decode(file.name, [names, *values], options.encoding)
    cells = [column.finish(own) for column, own in zip(gathered, texts, strict=True)]
    _refuse_swallowed_rows(file.name, cells, dialect)
    choices = {
        "format": "text",
        "encoding": wide or used,
        "separator": dialect.separator,
        "header_row": dialect.header_row,
    }
    table = assemble(
        PurePosixPath(file.name).stem,
        file.name,
        header.to_pylist(),
        cells,
        choices=choices,
        problems=[*problems, *guessed],
    )
    return [table]


def _read_regular(file: InputFile, wide: str | None, dialect: Dialect) -> list[_Column] | None:
    """The columns, or None if any row is not of the header's width."""
    names = [str(number) for number in range(len(dialect.header))]
    gathered = [_Column() for _ in names]
    # Arrow accepts a quotation that the end of the file cuts short.
    if _count_quotes(file, wide, dialect.start) % 2:
        return None
    with opened(file, wide, dialect.start) as stream:
        try:
            for block in pyarrow.csv.open_csv(
                stream,
                pyarrow.csv.ReadOptions(
                    column_names=names, block_size=_BLOCK_BYTES, use_threads=False
                ),
                pyarrow.csv.ParseOptions(
                    delimiter=dialect.separator, newlines_in_values=True, ignore_empty_lines=False
                ),
                pyarrow.csv.ConvertOptions(
                    column_types=dict.fromkeys(names, pa.dictionary(pa.int32(), pa.binary())),
                    # Empty cells are many, and as nulls they are not looked up.
                    null_values=[""],
                    strings_can_be_null=True,
                ),
            ):
                for column, values in zip(gathered, block.columns, strict=True):
                    column.add(values)
        except pa.ArrowInvalid:
            return None
    return gathered


def _count_quotes(file: InputFile, wide: str | None, start: int) -> int:
    count = 0
    with opened(file, wide, start) as stream:
        while block := stream.read(_BLOCK_BYTES):
            if b"\0" in block:
                raise damaged(file.name, "it holds bytes that are not text")
            if b'"' in block:
                count += int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord('"')))
    return count


def _read_irregular(
    file: InputFile, wide: str | None, dialect: Dialect
) -> tuple[list[_Column], list[pd.DataFrame]]:
    gathered = [_Column() for _ in dialect.header]
    short: list[int] = []
    with opened(file, wide, dialect.start) as stream:
        rows = _fitted_rows(file.name, _lines(stream), dialect, short)
        while block := list(islice(rows, _ROWS_PER_BLOCK)):
            for column, values in zip(gathered, zip(*block, strict=True), strict=True):
                encoded = pa.array(values, pa.string()).dictionary_encode()
                raw = [value.encode("latin-1") for value in encoded.dictionary.to_pylist()]
                column.add(pa.DictionaryArray.from_arrays(encoded.indices, pa.array(raw)))
    if not short:
        return gathered, []
    problem = findings.about(
        pd.DataFrame({FILE: file.name, ROW: short[:_SHORT_ROWS_LISTED]}),
        "FILE-SHORT-ROW",
        "warning",
        f"This row has fewer cells than the header ({len(short):,} such rows in all). "
        "The last cells were taken as empty.",
        "Check that no cell is missing from the middle of a row.",
        effect="changed",
    )
    return gathered, [problem]


def _lines(stream: Any) -> Iterator[str]:
    rest = b""
    while block := stream.read(_BLOCK_BYTES):
        *lines, rest = (rest + block).splitlines(keepends=True)
        yield from (line.decode("latin-1") for line in lines)
        if len(rest) > 8 * _BLOCK_BYTES:
            raise csv.Error("field limit")
    if rest := rest.rstrip(b"\x1a"):
        yield rest.decode("latin-1")


def _fitted_rows(
    file: str, lines: Iterator[str], dialect: Dialect, short: list[int]
) -> Iterator[list[str]]:
    """Rows of the header's width. Those that had to be filled out are listed in `short`."""
    width = len(dialect.header)
    needed = max(number for number, name in enumerate(dialect.header, 1) if name.strip())
    last, exhausted = "", False

    def watched() -> Iterator[str]:
        nonlocal last, exhausted
        for line in lines:
            last = line
            yield line
        exhausted = True

    number = dialect.header_row
    try:
        for row in split_rows(watched(), dialect.separator, strict=False):
            number += 1
            if exhausted:
                raise damaged(file, f"a quotation mark that opens in row {number} never closes")
            if len(row) > width and any(map(str.strip, row[width:])):
                raise FileError(
                    f"{file}, row {number} has {len(row)} cells and the header has {width}, so its "
                    f"values would fall in the wrong columns. Put quotation marks around any value "
                    f"that holds {dialect.separator!r}."
                )
            if len(row) < needed and any(map(str.strip, row)):
                if not last.endswith(("\n", "\r")) and not short:
                    raise damaged(file, f"it ends in row {number}, at cell {len(row)} of {width}")
                short.append(number)
            yield row[:width] + [""] * (width - len(row))
    except csv.Error:
        raise too_long(file, number + 1) from None


def _refuse_swallowed_rows(file: str, cells: list[pd.Series], dialect: Dialect) -> None:
    """Two stray quotation marks make one cell of all the records between them."""
    separator, gaps = re.escape(dialect.separator), len(cells) - 1
    for position, values in enumerate(cells):
        if not any_match(values, r"[\r\n]"):
            continue
        for code, text in enumerate(values.cat.categories):
            counts = [line.count(dialect.separator) for line in re.split(r"\r\n|[\r\n]", text)]
            if len(counts) < 2 or sum(counts) < gaps:
                continue
            row = int((values.array.codes == code).argmax())
            # Prose neither repeats the start of its row nor has a record's count of separators.
            starts_again = rf'[\r\n]"?{re.escape(str(cells[0].iloc[row]))}"?{separator}'
            as_records = [gaps - position, *[gaps] * (len(counts) - 2), position]
            if counts == as_records or re.search(starts_again, text):
                raise FileError(
                    f"{file}, row {dialect.header_row + 1 + row}: a stray quotation mark makes one "
                    "cell of the rows below it. Remove the mark, or close it."
                )
