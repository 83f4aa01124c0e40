"""CDISC Dataset-JSON 1.1, as one document or as one line for each row."""

import json
from collections.abc import Collection
from pathlib import PurePosixPath
from typing import Any

import pandas as pd

from giemsa.errors import FileError
from giemsa.files import encoding, limits
from giemsa.files.frames import as_cells
from giemsa.files.layout import assemble
from giemsa.files.options import ReadOptions
from giemsa.files.table import InputFile, RawTable, damaged

_NUMERIC = ("integer", "float", "double", "decimal")


def read(file: InputFile, options: ReadOptions, headings: Collection[str]) -> list[RawTable]:
    size = file.path.stat().st_size
    limits.enforce(file.name, size, limits.WHOLE_FILE_BYTES, "bytes", "Save it as CSV or Parquet.")
    text, used, guessed = encoding.decode_file(file.name, file.path.read_bytes(), options.encoding)
    document = _parse(file.name, text)
    if not isinstance(document, dict) or not {"datasetJSONVersion", "columns"} & set(document):
        return []
    version = str(document.get("datasetJSONVersion", "1.1"))
    if version.split(".")[:2] != ["1", "1"]:
        raise FileError(f"{file.name} is Dataset-JSON {version[:20]}. Save it as version 1.1.")
    described = _described_columns(file.name, document)
    rows = _checked_rows(file.name, document, len(described))
    by_column = zip(*rows, strict=True) if rows else [()] * len(described)

    def stated(key: str, kind: type) -> dict[str, Any]:
        return {each["name"]: each[key] for each in described if isinstance(each.get(key), kind)}

    try:
        table = assemble(
            PurePosixPath(file.name).stem,
            file.name,
            [each["name"] for each in described],
            [_cells(file.name, values) for values in by_column],
            choices={"format": "Dataset-JSON", "encoding": used},
            problems=guessed,
            label=document["label"] if isinstance(document.get("label"), str) else None,
            labels=stated("label", str),
            types={
                k: "Num" if v in _NUMERIC else "Char" for k, v in stated("dataType", str).items()
            },
            lengths=stated("length", int),
        )
    except UnicodeError:
        raise damaged(file.name, "it holds half of a character") from None
    return [table]


def _parse(file: str, text: str) -> Any:
    try:
        text = text.strip()
        document, end = json.JSONDecoder().raw_decode(text)
        lines = [json.loads(line) for line in text[end:].split("\n") if line.strip()]
    except RecursionError:
        raise damaged(file, "its lists are nested too deeply") from None
    except ValueError as error:
        raise damaged(file, f"it is not JSON ({error})") from None
    if lines and isinstance(document, dict):
        if document.get("rows"):
            raise damaged(file, "there is more after the end of the dataset")
        return {**document, "rows": lines}
    return document


def _described_columns(file: str, document: dict[str, Any]) -> list[dict[str, Any]]:
    described = document.get("columns")
    if not isinstance(described, list) or not all(
        isinstance(each, dict) and isinstance(each.get("name"), str) for each in described
    ):
        raise damaged(file, "'columns' is not a list of named columns")
    limits.enforce_columns(file, len(described))
    return described


def _checked_rows(file: str, document: dict[str, Any], width: int) -> list[list[Any]]:
    rows = document.get("rows", [])
    if not isinstance(rows, list):
        raise damaged(file, "'rows' is not a list")
    if document.get("records", len(rows)) != len(rows):
        raise damaged(file, f"it has {len(rows):,} rows and says it has {document['records']}")
    for number, row in enumerate(rows, 1):
        if not isinstance(row, list) or len(row) != width:
            raise damaged(file, f"record {number} does not have one value for each column")
    return rows


def _cells(file: str, values: tuple[Any, ...]) -> pd.Series:
    if {list, dict} & set(map(type, values)):
        raise damaged(file, "a cell holds a list or an object")
    return as_cells(pd.Series(values, dtype=object))
