"""CDISC Dataset-JSON 1.1: the metadata on the first line, then a row to a line."""

import json
import sys
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pyarrow as pa

from giemsa.files.write.lines import Spelt, lines, spell
from giemsa.files.write.table import Column, OutputTable

STUDY_OID, METADATA_OID, DEFINE = "STUDY.1", "MDV.1", "define.xml"
ROWS_OPEN = b',"rows":[\n'


def write_json(table: OutputTable, path: Path) -> list[str]:
    table.check_range("JSON", sys.float_info.max)
    header = {
        "datasetJSONCreationDateTime": now(),
        "datasetJSONVersion": "1.1.0",
        "sourceSystem": {"name": "giemsa", "version": version("giemsa")},
        "studyOID": STUDY_OID,
        "metaDataVersionOID": METADATA_OID,
        "metaDataRef": DEFINE,
        "itemGroupOID": table.group_oid,
        "records": len(table.frame),
        "name": table.name,
        "label": table.label,
        "columns": [_metadata(table, column) for column in table.columns],
    }
    with path.open("wb") as file:
        file.write(as_json(header).removesuffix("}").encode() + ROWS_OPEN)
        file.writelines(lines([_spelt(c) for c in table.columns], "null", start="[", end="],\n"))
        if len(table.frame):
            file.seek(-len(",\n"), 1)
        file.write(b"\n]}\n")
    return []


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


def as_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _metadata(table: OutputTable, column: Column) -> dict[str, Any]:
    metadata: dict[str, Any] = {
        "itemOID": table.item_oid(column.name),
        "name": column.name,
        "label": column.label,
    }
    if column.kind == "text":
        metadata |= {"dataType": "string", "length": column.width}
    elif column.kind == "number":
        metadata |= {"dataType": "integer" if column.is_whole else "double"}
    else:
        # ISO text in the file, which SAS and R turn into their own numeric dates.
        metadata |= {"dataType": column.kind, "targetDataType": "integer"}
    if column.sas_format:
        metadata["displayFormat"] = column.sas_format
    if column.name in table.keys:
        metadata["keySequence"] = table.keys.index(column.name) + 1
    return metadata


def _spelt(column: Column) -> Spelt:
    if column.kind == "number":
        return spell(column.numbers)
    codes, cells = spell(column.values)
    return codes, pa.array([cell and as_json(cell) for cell in cells.to_pylist()], pa.string())
