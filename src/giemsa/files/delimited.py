"""CSV and other delimited text. Arrow reads regular files; `csv` reads or explains the rest."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import PurePosixPath
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

from giemsa import findings
from giemsa.errors import FileError
from giemsa.files import encoding, limits
from giemsa.files.header import ROWS_SEARCHED, find_header, headings_in
from giemsa.files.layout import assemble
from giemsa.files.options import ReadOptions
from giemsa.files.table import InputFile, RawTable, damaged, spread
from giemsa.findings import FILE, ROW

_SEPARATORS = (",", ";", "\t", "|")
_SAMPLE_BYTES = 2**20
_BLOCK_BYTES = 2**21
_ROWS_PER_BLOCK = 20_000
_MAX_FIELD = 4 * limits.CELL_CHARACTERS


@dataclass(frozen=True)
class _Layout:
    separator: str
    header: list[str]
    header_row: int
    start: int  # the byte at which the records begin
    padded: bool  # spaces stand between a separator and an opening quotation mark


class _Column:
    """A column gathered block by block, as small positions in each block's distinct values."""

    def __init__(self) -> None:
        self.blocks: list[tuple[Any, pa.Array]] = []

    def add(self, block: pa.DictionaryArray) -> None:
        narrow = np.min_scalar_type(len(block.dictionary))
        self.blocks.append((block.indices.to_numpy().astype(narrow), block.dictionary))

    def finish(self) -> tuple[Any, pa.Array]:
        values = [values for _, values in self.blocks] or [pa.array([], pa.binary())]
        merged = pa.concat_arrays(values).dictionary_encode()
        positions = merged.indices.to_numpy().astype(np.min_scalar_type(len(merged.dictionary)))
        starts = np.cumsum([0, *map(len, values)])
        parts = [positions[at:][codes] for at, (codes, _) in zip(starts, self.blocks, strict=False)]
        self.blocks = []
        return np.concatenate([positions[:0], *parts]), merged.dictionary


def read(file: InputFile, options: ReadOptions, headings: Collection[str]) -> list[RawTable]:
    with file.path.open("rb") as stream:
        wide = encoding.wide_encoding(stream.read(400))
    try:
        layout = _detect(file, wide, headings)
        quick = None if layout.padded else _read_regular(file, wide, layout)
        gathered, problems = (quick, []) if quick else _read_irregular(file, wide, layout)
    except UnicodeError:
        raise damaged(file.name, f"it starts as {wide} text and does not stay so") from None
    codes, values = zip(*(column.finish() for column in gathered), strict=True)
    names = pa.array([name.encode("latin-1") for name in layout.header], pa.binary())
    (header, *texts), used, guessed = encoding.decode(file.name, [names, *values], options.encoding)
    cells = [spread(*column) for column in zip(codes, texts, strict=True)]
    _refuse_swallowed_rows(file.name, cells, layout)
    choices = {
        "format": "text",
        "encoding": wide or used,
        "separator": layout.separator,
        "header_row": layout.header_row,
    }
    table = assemble(
        PurePosixPath(file.name).stem,
        file.name,
        header.tolist(),
        cells,
        choices=choices,
        problems=[*problems, *guessed],
    )
    return [table]


@contextmanager
def _opened(file: InputFile, wide: str | None, start: int = 0) -> Iterator[Any]:
    """The bytes from `start`, in an encoding where separators and quotation marks are ASCII."""
    with pa.OSFile(str(file.path)) as raw:
        stream = pa.transcoding_input_stream(raw, wide, "utf-8") if wide else raw
        stream.read(start)
        yield stream


def _detect(file: InputFile, wide: str | None, headings: Collection[str]) -> _Layout:
    with _opened(file, wide) as stream:
        sample = stream.read(_SAMPLE_BYTES)
    if b"\0" in sample:
        raise damaged(file.name, "it holds bytes that are not text")
    mark = len(codecs.BOM_UTF8) if sample.startswith(codecs.BOM_UTF8) else 0
    # Latin-1 keeps one character for each byte, so the real decoding can wait.
    text = sample[mark:].decode("latin-1")
    declared = re.match(r'"?sep=(.)"?[,;]*[\r\n]', text, re.IGNORECASE)
    best: tuple[tuple[int, ...], _Layout] | None = None
    for separator in [declared[1]] if declared and declared[1] in _SEPARATORS else _SEPARATORS:
        rows, ends = _first_rows(text, separator)
        if declared and rows:
            rows[0] = []
        at = find_header(rows, headings)
        if at is None:
            continue
        header, below = rows[at], [row for row in rows[at + 1 :] if any(row)]
        widths = Counter(map(len, below))
        if set(widths) == {len(header) + 1} and _numbered(below):
            header = ["", *header]  # R's write.table gives its row names no heading
        fitting = widths[len(header)] if len(header) > 1 else -1
        score = (headings_in(header, headings), fitting, len(header))
        padded = bool(re.search(re.escape(separator) + ' +"[^' + separator + "]", text))
        if best is None or score > best[0]:
            best = score, _Layout(separator, header, at + 1, mark + ends[at], padded)
    if best is None:
        if len(text) > _MAX_FIELD and text.strip():
            raise _too_long(file.name, 1)
        raise FileError(f"{file.name} is empty. Export it again, or remove it.")
    limits.enforce_columns(file.name, len(best[1].header))
    return best[1]


def _numbered(rows: list[list[str]]) -> bool:
    names = [row[0] for row in rows]
    return all(name.isdigit() for name in names) and len(set(names)) == len(names)


def _rows(lines: Iterable[str], separator: str, *, strict: bool) -> Iterator[list[str]]:
    csv.field_size_limit(max(csv.field_size_limit(), _MAX_FIELD))
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _first_rows(text: str, separator: str) -> tuple[list[list[str]], list[int]]:
    """The first rows, and the offset at which each ends."""
    lines = io.StringIO(text, newline="")
    rows, ends = [], []
    try:
        for row in islice(_rows(iter(lines.readline, ""), separator, strict=False), ROWS_SEARCHED):
            rows.append(row)
            ends.append(lines.tell())
    except csv.Error:
        pass  # reading the records explains it
    return rows, ends


def _read_regular(file: InputFile, wide: str | None, layout: _Layout) -> list[_Column] | None:
    """The columns, or None if any row is not of the header's width."""
    names = [str(number) for number in range(len(layout.header))]
    gathered = [_Column() for _ in names]
    large = not wide and file.path.stat().st_size > 4 * _BLOCK_BYTES
    # Arrow accepts a quotation that the end of the file cuts short.
    if _count_quotes(file, wide, layout.start) % 2:
        return None
    with _opened(file, wide, layout.start) as stream:
        try:
            for block in pyarrow.csv.open_csv(
                stream,
                pyarrow.csv.ReadOptions(
                    column_names=names, block_size=_BLOCK_BYTES, use_threads=large
                ),
                pyarrow.csv.ParseOptions(
                    delimiter=layout.separator, newlines_in_values=True, ignore_empty_lines=False
                ),
                pyarrow.csv.ConvertOptions(
                    column_types=dict.fromkeys(names, pa.dictionary(pa.int32(), pa.binary()))
                ),
            ):
                for column, values in zip(gathered, block.columns, strict=True):
                    column.add(values)
        except pa.ArrowInvalid:
            return None
    return gathered


def _count_quotes(file: InputFile, wide: str | None, start: int) -> int:
    count = 0
    with _opened(file, wide, start) as stream:
        while block := stream.read(_BLOCK_BYTES):
            if b"\0" in block:
                raise damaged(file.name, "it holds bytes that are not text")
            if b'"' in block:
                count += int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord('"')))
    return count


def _read_irregular(
    file: InputFile, wide: str | None, layout: _Layout
) -> tuple[list[_Column], list[pd.DataFrame]]:
    gathered = [_Column() for _ in layout.header]
    short: list[int] = []
    with _opened(file, wide, layout.start) as stream:
        rows = _fitted_rows(file.name, _lines(stream), layout, short)
        while block := list(islice(rows, _ROWS_PER_BLOCK)):
            for column, values in zip(gathered, zip(*block, strict=True), strict=True):
                encoded = pa.array(values, pa.string()).dictionary_encode()
                raw = [value.encode("latin-1") for value in encoded.dictionary.to_pylist()]
                column.add(pa.DictionaryArray.from_arrays(encoded.indices, pa.array(raw)))
    if not short:
        return gathered, []
    problem = findings.about(
        pd.DataFrame({FILE: file.name, ROW: short[:1]}),
        "FILE-SHORT-ROW",
        "warning",
        f"This row has fewer cells than the header ({len(short):,} such rows in all). "
        "The last cells were taken as empty.",
        "Check that no cell is missing from the middle of a row.",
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
    file: str, lines: Iterator[str], layout: _Layout, short: list[int]
) -> Iterator[list[str]]:
    """Rows of the header's width. Those that had to be filled out are listed in `short`."""
    width = len(layout.header)
    needed = max(number for number, name in enumerate(layout.header, 1) if name.strip())
    last, exhausted = "", False

    def watched() -> Iterator[str]:
        nonlocal last, exhausted
        for line in lines:
            last = line
            yield line
        exhausted = True

    number = layout.header_row
    try:
        for row in _rows(watched(), layout.separator, strict=False):
            number += 1
            if exhausted:
                raise damaged(file, f"a quotation mark that opens in row {number} never closes")
            if len(row) > width and any(map(str.strip, row[width:])):
                raise FileError(
                    f"{file}, row {number} has {len(row)} cells and the header has {width}, so its "
                    f"values would fall in the wrong columns. Put quotation marks around any value "
                    f"that holds {layout.separator!r}."
                )
            if len(row) < needed and any(map(str.strip, row)):
                if not last.endswith(("\n", "\r")) and not short:
                    raise damaged(file, f"it ends in row {number}, at cell {len(row)} of {width}")
                short.append(number)
            yield row[:width] + [""] * (width - len(row))
    except csv.Error:
        raise _too_long(file, number + 1) from None


def _too_long(file: str, row: int) -> FileError:
    return limits.LimitError(
        f"{file}, row {row}: a cell is past the limit of {limits.CELL_CHARACTERS:,} characters. "
        "Shorten it, or close its quotation mark."
    )


def _refuse_swallowed_rows(file: str, cells: list[pd.Series], layout: _Layout) -> None:
    """Two stray quotation marks make one cell of all the records between them."""
    if len(cells) < 3:
        return
    for values in cells:
        texts = values.cat.categories
        broken = texts[
            texts.str.contains("\n", regex=False) | texts.str.contains("\r", regex=False)
        ]
        swallowed = broken[broken.str.count(re.escape(layout.separator)) >= len(cells) - 1]
        for text in swallowed:
            row = int((values == text).argmax())
            # Prose with line breaks and commas does not repeat the way its own row starts.
            first = next(filter(None, (str(column.iloc[row]) for column in cells)))
            start = rf'[\r\n]"?{re.escape(first)}"?{re.escape(layout.separator)}'
            if re.search(start, text) or text.count(layout.separator) % (len(cells) - 1) == 0:
                raise FileError(
                    f"{file}, row {layout.header_row + 1 + row}: a stray quotation mark makes one "
                    "cell of the rows below it. Remove the mark, or close it."
                )
