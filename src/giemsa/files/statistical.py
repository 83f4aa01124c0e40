"""SAS, Stata and SPSS files."""

import mmap
import re
import struct
import warnings
from collections.abc import Collection
from pathlib import PurePosixPath
from typing import Any

import pandas as pd
import pyarrow as pa
import pyreadstat

from giemsa.errors import FileError
from giemsa.files import encoding, limits, stored_dates
from giemsa.files.frames import as_cells, spell
from giemsa.files.layout import assemble
from giemsa.files.options import ReadOptions
from giemsa.files.table import InputFile, RawTable, damaged, distinct, respell, unread
from giemsa.files.value_labels import with_value_labels

_READERS = {
    "xpt": pyreadstat.read_xport,
    "sas7bdat": pyreadstat.read_sas7bdat,
    "dta": pyreadstat.read_dta,
    "sav": pyreadstat.read_sav,
    "zsav": pyreadstat.read_sav,
}
_FAILURES = (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, ValueError, OverflowError)
_PROGRAMS = {"xpt": "sas", "sas7bdat": "sas", "dta": "stata", "sav": "spss", "zsav": "spss"}
# ReadStat's words for a file that ends too soon. Its other failures may be its own.
_CUT_SHORT = re.compile("Unable to (read|seek)|expected number of|expected length")
_XPT_CARD = 80
_STATA_HEADER, _STATA_VARIABLE = 109, 199
_STATA_WIDTHS = {251: 1, 252: 2, 253: 4, 254: 4, 255: 8}


def read(file: InputFile, options: ReadOptions, headings: Collection[str]) -> list[RawTable]:
    name = PurePosixPath(file.plain_name)
    kind = name.suffix.lower()[1:] if name.suffix.lower()[1:] in _READERS else "xpt"
    frame, meta, undecoded = _load(file, kind, options)
    header = list(frame.columns)
    storage = meta.readstat_variable_types
    # Stata's `float` has single precision: its 9.1 must not become 9.100000381469727.
    single = [each for each in header if storage[each] == "float" and frame[each].dtype.kind == "f"]
    cells = [as_cells(values) for _, values in frame.astype(dict.fromkeys(single, "f4")).items()]
    labels = pd.Series([meta.file_label or "", *(x or "" for x in meta.column_labels)], dtype="str")
    value_labels = {
        each: pd.Series({spell(code).strip(): label for code, label in given.items()}, dtype="str")
        for each, given in meta.variable_value_labels.items()
    }
    used, guessed = (meta.file_encoding or "utf-8").lower(), list[pd.DataFrame]()
    if undecoded:
        groups = [labels, *value_labels.values(), *map(distinct, cells)]
        raw = [pa.array([text.encode("latin-1") for text in g], pa.binary()) for g in groups]
        decoded, used, guessed = encoding.decode(file.name, raw, options.encoding)
        labels, *texts = (pd.Series(each, dtype="str") for each in decoded)
        value_labels = {k: texts.pop(0).set_axis(v.index) for k, v in value_labels.items()}
        cells = [respell(*pair) for pair in zip(cells, texts, strict=True)]
    for at, each in enumerate(header):
        how = stored_dates.spelling_for(_PROGRAMS[kind], meta.original_variable_types.get(each))
        if how and storage[each] != "string":
            coded = value_labels.get(each, ())
            spelt = [t if t in coded else stored_dates.spelt(t, how) for t in distinct(cells[at])]
            cells[at] = respell(cells[at], pd.Series(spelt, dtype="str"))
    texts_only = [each for each in header if storage[each] == "string"]
    table = assemble(
        name.stem,
        file.name,
        header,
        cells,
        choices={"format": kind, "encoding": used},
        problems=guessed,
        label=labels[0] or None,
        labels={each: label for each, label in zip(header, labels[1:], strict=True) if label},
        types={each: "Char" if each in texts_only else "Num" for each in header},
        lengths=dict(meta.variable_storage_width),
    )
    return [with_value_labels(table, value_labels)]


def _load(file: InputFile, kind: str, options: ReadOptions) -> tuple[pd.DataFrame, Any, bool]:
    """The data and their description, and whether the text still has to be decoded."""
    with (
        file.path.open("rb") as stream,
        mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as m,
    ):
        if m[:16].startswith(b"**COMPRESSED**"):
            raise FileError(f"{file.name} is from PROC CPORT. Write it with SAS's XPORT engine.")
        # XPT files, and Stata's before version 14, do not say what their encoding is.
        unstated = kind == "xpt" or (
            kind == "dta" and not re.search(b"<release>1(18|19|2)", m[:40])
        )
        try:
            _, meta = _call(file, kind, metadataonly=True, encoding="ISO-8859-1")
            limits.enforce_shape(file.name, meta.number_rows or 0, meta.number_columns)
            if kind == "xpt":
                _check_transport(file.name, m, sum(meta.variable_storage_width.values()))
            elif m[:11] == b"<stata_dta>" and _is_cut_stata(m):
                raise damaged(file.name, "its closing mark is missing")
            if not unstated:
                try:
                    return *_call(file, kind), False
                except (UnicodeError, pyreadstat.ReadstatError):
                    pass  # it may not be in the encoding that it states
            return *_call(file, kind, encoding="ISO-8859-1"), True
        except _FAILURES as error:
            if _CUT_SHORT.search(str(error)) or (kind == "dta" and _is_cut_stata(m)):
                raise damaged(file.name, error) from None
            raise unread(file.name, "pyreadstat", error) from None


def _call(file: InputFile, kind: str, **settings: Any) -> tuple[pd.DataFrame, Any]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        frame, meta = _READERS[kind](file.path, disable_datetime_conversion=True, **settings)
    if not settings.get("metadataonly") and (meta.number_rows or 0) > len(frame):
        raise damaged(file.name, f"it holds {len(frame):,} of its {meta.number_rows:,} rows")
    if not all(isinstance(name, str) for name in frame.columns):
        raise damaged(file.name, "a variable has no name")
    return frame, meta


def _is_cut_stata(content: mmap.mmap) -> bool:
    """Whether a file has no closing mark or, from Stata 10 to 12, is shorter than it says."""
    if content[:11] == b"<stata_dta>":
        return b"</stata_dta>" not in content[-100:]
    if content[0] not in (114, 115) or len(content) < _STATA_HEADER:
        return len(content) < _STATA_HEADER
    variables, rows = struct.unpack(">hi" if content[1] == 1 else "<hi", content[4:10])
    types = content[_STATA_HEADER : _STATA_HEADER + variables]
    width = sum(_STATA_WIDTHS.get(each, each) for each in types)
    return bool(len(content) < _STATA_HEADER + variables * _STATA_VARIABLE + rows * width)


def _check_transport(file: str, content: mmap.mmap, width: int) -> None:
    """XPT has no count of rows, so a cut shows only as a last record that is not whole."""
    header = content.find(b"HEADER RECORD*******OBS")
    if header < 0 or not width or len(content) % _XPT_CARD:
        raise damaged(file, "it stops in the middle of a record")
    if content.find(b"HEADER RECORD*******MEMB", header) >= 0:
        raise FileError(f"{file} holds several datasets. Write each to a file of its own.")
    left_over = (len(content) - header - _XPT_CARD) % width
    if left_over >= _XPT_CARD or content[len(content) - left_over :].strip(b" \0"):
        raise damaged(file, "it stops in the middle of a record")
