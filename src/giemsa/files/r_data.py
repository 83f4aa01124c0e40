"""R's own files: each data frame in an `.rds` or `.RData` file is a table. No R code is run."""

import datetime
import warnings
from collections.abc import Collection
from functools import partial
from pathlib import PurePosixPath
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pyarrow as pa
import rdata

from giemsa import findings
from giemsa.errors import FileError
from giemsa.files import encoding, limits, stored_dates
from giemsa.files.frames import as_cells, spell
from giemsa.files.layout import assemble
from giemsa.files.options import ReadOptions
from giemsa.files.packed import unpacked
from giemsa.files.table import (
    Found,
    Ignored,
    InputFile,
    RawTable,
    Unreadable,
    distinct,
    respell,
    spread,
    unread,
)
from giemsa.files.value_labels import with_value_labels

_1970 = datetime.datetime(1970, 1, 1)
_LATIN_1 = 1 << 2
_MISSING_INTEGER64 = np.iinfo(np.int64).min


def read(file: InputFile, options: ReadOptions, headings: Collection[str]) -> list[Found]:
    with unpacked(file) as plain:
        size = plain.path.stat().st_size
        limits.enforce(file.name, size, limits.WHOLE_FILE_BYTES, "bytes", "Save it as CSV.")
        content = plain.path.read_bytes()
    stem = PurePosixPath(file.plain_name).stem
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            top = rdata.parser.parse_data(content).object
        objects = _pairs(top) if _kind(top) == "LIST" else {stem: top}
        frames, others = _frames(objects)
    except MemoryError:
        raise
    except Exception as error:  # rdata has no errors of its own
        raise unread(file.name, "rdata", error) from None
    found: list[Found] = []
    for name, frame in frames:
        place = file.name if len(frames) == 1 else f"{file.name} [{name}]"
        try:
            found.append(_table(stem if len(frames) == 1 else name, place, name, frame, options))
        except FileError as error:
            found.append(Unreadable(place, name, " ".join(_words(frame, "names")), error))
    return found + [Ignored(f"{file.name} [{name}]", "It is not a data frame.") for name in others]


def _resolved(node: Any) -> Any:
    return node.referenced_object if node.info.type.name == "REF" else node


def _kind(node: Any) -> str:
    return str(_resolved(node).info.type.name)


def _pairs(node: Any) -> dict[str, Any]:
    pairs = {}
    while node is not None and _kind(node) == "LIST":
        value, rest = node.value
        if node.tag is not None:
            pairs[encoding.western(_resolved(node.tag).value.value)] = _resolved(value)
        node = rest
    return pairs


def _words(node: Any, attribute: str) -> list[str]:
    given = _pairs(node.attributes).get(attribute)
    if given is None or _kind(given) != "STR":
        return []
    return [encoding.western(each.value or b"") for each in given.value]


def _frames(objects: dict[str, Any]) -> tuple[list[tuple[str, Any]], list[str]]:
    """The data frames, with those in a plain list, and the names of everything else."""
    frames, others = [], []
    for name, node in objects.items():
        classes = _words(node, "class")
        if _kind(node) == "VEC" and "data.frame" in classes:
            frames.append((name, node))
        elif _kind(node) == "VEC" and not classes:
            names = _words(node, "names") or [""] * len(node.value)
            members = {
                each if each and names.count(each) == 1 else f"{each or name} {n}": member
                for n, (each, member) in enumerate(zip(names, node.value, strict=True), 1)
            }
            inner, rest = _frames(members)
            frames += inner
            others += rest if inner else [name]
        elif not name.startswith("."):
            others.append(name)
    return frames, others


class _Columns:
    """Reads the vectors of one data frame, and keeps what had to be assumed."""

    def __init__(self, place: str, options: ReadOptions) -> None:
        self.place, self.options = place, options
        self.findings: list[pd.DataFrame] = []

    def plain(self, node: Any) -> pd.Series:
        if _kind(node) == "STR":
            return self._texts(node)
        values = np.ma.asarray(node.value)
        if "integer64" in _words(node, "class"):
            values = np.ma.masked_equal(values.data.astype("f8").view("i8"), _MISSING_INTEGER64)
        if _kind(node) == "LGL":
            return spread(np.ma.filled(values.astype(int), -1), ["FALSE", "TRUE"])
        if values.dtype.kind == "f":
            return as_cells(pd.Series(np.ma.filled(values.astype("f8"), np.nan)))
        whole = pd.arrays.IntegerArray(values.data.astype("i8"), np.ma.getmaskarray(values))
        return as_cells(pd.Series(whole))

    def cells(self, name: str, node: Any) -> pd.Series:
        classes, given = _words(node, "class"), _pairs(node.attributes)
        if _kind(node) not in ("STR", "INT", "REAL", "LGL"):
            raise FileError(f"{self.place}: the column {name} holds lists. Unnest it, or drop it.")
        if "factor" in classes:
            levels = self._texts(given["levels"]).astype("str").fillna("")
            return spread(np.ma.filled(np.ma.asarray(node.value).astype(int), 0) - 1, levels)
        values = self.plain(node)
        if "na_values" in given:
            values = values.mask(values.isin(self.plain(given["na_values"])))
        if "na_range" in given:
            values = values.mask(values.astype(float).between(*given["na_range"].value))
        if (how := self._spelling(name, node)) is None:
            return values
        return respell(values, distinct(values).map(partial(stored_dates.spelt, how=how)))

    def _spelling(self, name: str, node: Any) -> stored_dates.Spelling | None:
        classes = _words(node, "class")
        if "Date" in classes:
            return lambda days: stored_dates.moment(_1970, stored_dates.DAY, days // 1)
        if {"hms", "ITime"} & set(classes):
            return stored_dates.clock
        if "POSIXct" not in classes:
            return None
        try:
            zone = ZoneInfo("".join(_words(node, "tzone")[:1]))
        except (KeyError, ValueError, OSError):
            zone = ZoneInfo("UTC")
            message = (
                f"The times in {name} do not state their zone. They were used as times in UTC, so "
                "one near midnight may fall on the wrong day."
            )
            remedy = "Save the column as text or as dates, or give it a time zone."
            self.findings.append(
                findings.general(
                    "FILE-TIME-ZONE", "warning", message, remedy, file=self.place, effect="used"
                )
            )
        return lambda seconds: spell(datetime.datetime.fromtimestamp(round(seconds, 3), zone))

    def _texts(self, node: Any) -> pd.Series:
        raw = [
            each.value.decode("latin-1").encode() if each.value and each.info.gp & _LATIN_1
            else each.value
            for each in node.value
        ]  # fmt: skip
        codes, spellings = pd.factorize(pd.Series(raw, dtype=object))
        groups = [pa.array(list(spellings), pa.binary())]
        (texts,), _, guessed = encoding.decode(self.place, groups, self.options.encoding)
        self.findings += guessed
        return spread(codes, texts)


def _table(name: str, place: str, title: str, frame: Any, options: ReadOptions) -> RawTable:
    reader, header = _Columns(place, options), _words(frame, "names")
    nodes = list(zip(header, frame.value, strict=True))
    cells = [reader.cells(heading, node) for heading, node in nodes]
    if len(set(map(len, cells))) > 1:
        raise FileError(f"{place} has a column that is a matrix. Make it plain columns.")
    value_labels = {
        heading: pd.Series(_words(given, "names"), reader.plain(given).astype("str"), dtype="str")
        for heading, node in nodes
        if (given := _pairs(node.attributes).get("labels")) is not None and _words(given, "names")
    }
    dated = {"factor", "Date", "POSIXct", "hms", "ITime"}
    table = assemble(
        name,
        place,
        header,
        cells,
        choices={"format": "R", "sheet": title},
        problems=reader.findings,
        label="".join(_words(frame, "label")[:1]) or None,
        labels={each: label[0] for each, node in nodes if (label := _words(node, "label"))},
        types={
            each: "Num"
            if _kind(node) in ("INT", "REAL") and dated.isdisjoint(_words(node, "class"))
            else "Char"
            for each, node in nodes
            if _kind(node) != "LGL"  # R's type for a column with no value
        },
    )
    return with_value_labels(table, value_labels)
