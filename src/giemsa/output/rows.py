"""A few rows of a file that giemsa wrote, read without holding the rest in memory."""

import io
import json
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

from giemsa.files.write.dataset_json import ROWS_OPEN, as_json
from giemsa.files.write.delimited import unguarded

# The value that each of some text columns must have.
Wanted = Mapping[str, str]
BLOCK_BYTES = 1 << 20


def _csv(path: Path, wanted: Wanted, names: list[str]) -> pd.DataFrame:
    needles = [value.replace('"', '""').encode() for value in reversed(list(wanted.values()))]
    options = {
        "parse_options": pyarrow.csv.ParseOptions(newlines_in_values=True),
        "convert_options": pyarrow.csv.ConvertOptions(
            column_types=dict.fromkeys(names, pa.string()), include_columns=names
        ),
    }

    def parsed(content: bytes) -> pd.DataFrame:
        frame = pyarrow.csv.read_csv(io.BytesIO(content), **options).to_pandas()
        return _matching(frame.assign(**{name: unguarded(frame[name]) for name in wanted}), wanted)

    with path.open("rb") as file:
        header = file.readline()
        blocks = (block for block in _blocks(file) if all(needle in block for needle in needles))
        found = pd.concat([parsed(header), *(parsed(header + block) for block in blocks)])
    found = found.reset_index(drop=True)
    return found.assign(**{name: unguarded(found[name]) for name in names if name not in wanted})


def _blocks(file: BinaryIO) -> Iterator[bytes]:
    """Whole records. A line end inside quotes does not end one."""
    while block := file.read(BLOCK_BYTES) + file.readline():
        quotes, more = np.count_nonzero(np.frombuffer(block, np.uint8) == ord('"')), []
        while quotes % 2 and (line := file.readline()):
            more.append(line)
            quotes += line.count(b'"')
        yield b"".join([block, *more])


def _parquet(path: Path, wanted: Wanted, names: list[str]) -> pd.DataFrame:
    import pyarrow.parquet as pq

    filters = [(name, "=", value) for name, value in wanted.items()]
    return pq.read_table(path, columns=names, filters=filters or None).to_pandas()


def _statistical(path: Path, wanted: Wanted, names: list[str]) -> pd.DataFrame:
    import pyreadstat

    def read(columns: list[str], **rows: int) -> pd.DataFrame:
        reader = pyreadstat.read_xport if path.suffix == ".xpt" else pyreadstat.read_dta
        frame, about = reader(path, usecols=columns, **rows)
        for name, form in about.original_variable_types.items():
            if str(form).startswith("TIME"):
                frame[name] = pd.to_timedelta(frame[name].astype("str")).dt.total_seconds()
        return frame

    try:
        if not wanted:
            return read(names)
        found = _matching(read(list(wanted)), wanted).index
        if found.empty:
            return pd.DataFrame(columns=names)
        span = read(names, row_offset=int(found[0]), row_limit=int(found[-1] - found[0] + 1))
        return _matching(span, wanted)
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError) as error:
        raise ValueError(error) from None


def _json(path: Path, wanted: Wanted, names: list[str]) -> pd.DataFrame:
    needles = [b"[", *(as_json(value).encode() for value in wanted.values())]
    with path.open("rb") as file:
        header = json.loads(file.readline().removesuffix(ROWS_OPEN) + b"}")
        rows, line = [], b""
        for line in file:
            if all(needle in line for needle in needles):
                rows.append(json.loads(line.rstrip(b",\n")))
    if line != b"]}\n":
        raise ValueError("it stops short")
    heading = [column["name"] for column in header["columns"]]
    return _matching(pd.DataFrame(rows, columns=heading, dtype=object), wanted)[names]


def _xlsx(path: Path, wanted: Wanted, names: list[str]) -> pd.DataFrame:
    from openpyxl import load_workbook

    book = load_workbook(path, read_only=True)
    rows: list[dict[Any, Any]] = []
    try:
        for sheet in book.worksheets:
            if sheet.title.partition(" ")[0] == path.stem.upper():
                cells = sheet.iter_rows(values_only=True)
                heading = next(cells)
                records = (dict(zip(heading, row, strict=False)) for row in cells)
                rows += (each for each in records if wanted.items() <= each.items())
    finally:
        book.close()
    return pd.DataFrame(rows, columns=names, dtype=object)


def _matching(frame: pd.DataFrame, wanted: Wanted) -> pd.DataFrame:
    for name, value in wanted.items():
        frame = frame[frame[name] == value]
    return frame


# The quickest first.
READERS: dict[str, Callable[[Path, Wanted, list[str]], pd.DataFrame]] = {
    "parquet": _parquet,
    "csv": _csv,
    "json": _json,
    "dta": _statistical,
    "xpt": _statistical,
    "xlsx": _xlsx,
}
