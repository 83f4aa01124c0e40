"""How a delimited file is laid out: its separator, its header and where its records begin."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any

import pyarrow as pa

from giemsa.errors import FileError
from giemsa.files import limits
from giemsa.files.header import ROWS_SEARCHED, find_header, headings_in
from giemsa.files.table import InputFile, damaged, empty

_SEPARATORS = (",", ";", "\t", "|")
_SAMPLE_BYTES = 2**20
_MAX_FIELD = 4 * limits.CELL_CHARACTERS


@dataclass(frozen=True)
class Dialect:
    separator: str
    header: list[str]
    header_row: int
    start: int  # the byte at which the records begin
    padded: bool  # spaces stand between a separator and an opening quotation mark


@contextmanager
def opened(file: InputFile, wide: str | None, start: int = 0) -> Iterator[Any]:
    """The bytes from `start`, in an encoding where separators and quotation marks are ASCII."""
    with pa.OSFile(str(file.path)) as raw:
        stream = pa.transcoding_input_stream(raw, wide, "utf-8") if wide else raw
        stream.read(start)
        yield stream


def detect(file: InputFile, wide: str | None, headings: Collection[str]) -> Dialect:
    with opened(file, wide) as stream:
        sample = stream.read(_SAMPLE_BYTES)
    if b"\0" in sample:
        raise damaged(file.name, "it holds bytes that are not text")
    mark = len(codecs.BOM_UTF8) if sample.startswith(codecs.BOM_UTF8) else 0
    # Latin-1 keeps one character for each byte, so the real decoding can wait.
    text = sample[mark:].decode("latin-1")
    declared = re.match(r'"?sep=(.)"?[,;]*[\r\n]', text, re.IGNORECASE)
    lines = io.StringIO(text, newline="")
    best: tuple[tuple[int, ...], Dialect] | None = None
    for separator in [declared[1]] if declared and declared[1] in _SEPARATORS else _to_try(text):
        rows, ends = _first_rows(lines, separator)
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
        if best is None or score > best[0]:
            spaced = re.escape(separator) + ' +"[^' + separator + "]"
            padded = '"' in text and bool(re.search(spaced, text))
            best = score, Dialect(separator, header, at + 1, mark + ends[at], padded)
    if best is None:
        if len(text) > _MAX_FIELD and text.strip():
            raise too_long(file.name, 1)
        raise empty(file.name)
    limits.enforce_columns(file.name, len(best[1].header))
    return best[1]


def _to_try(text: str) -> list[str]:
    """The separators that the text lacks all read it alike, so the first stands for them."""
    lacking = [separator for separator in _SEPARATORS if separator not in text]
    return [separator for separator in _SEPARATORS if separator not in lacking[1:]]


def _numbered(rows: list[list[str]]) -> bool:
    names = [row[0] for row in rows]
    return all(name.isdigit() for name in names) and len(set(names)) == len(names)


def split_rows(lines: Iterable[str], separator: str, *, strict: bool) -> Iterator[list[str]]:
    csv.field_size_limit(max(csv.field_size_limit(), _MAX_FIELD))
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _first_rows(lines: io.StringIO, separator: str) -> tuple[list[list[str]], list[int]]:
    """The first rows, and the offset at which each ends."""
    lines.seek(0)
    rows, ends = [], []
    try:
        for row in islice(
            split_rows(iter(lines.readline, ""), separator, strict=False), ROWS_SEARCHED
        ):
            rows.append(row)
            ends.append(lines.tell())
    except csv.Error:
        pass  # reading the records explains it
    return rows, ends


def too_long(file: str, row: int) -> FileError:
    return limits.LimitError(
        f"{file}, row {row}: a cell is past the limit of {limits.CELL_CHARACTERS:,} characters. "
        "Shorten it, or close its quotation mark."
    )
