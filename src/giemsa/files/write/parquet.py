"""Parquet files, with each label in its field's metadata."""

from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from giemsa.files.write.table import Column, OutputTable

# Small enough that one subject's rows can be read without the rest.
GROUP_ROWS = 131_072


def write_parquet(table: OutputTable, path: Path) -> list[str]:
    empty = _group(table, slice(0, 0))
    with pq.ParquetWriter(path, empty.schema) as writer:
        for start in range(0, len(table.frame), GROUP_ROWS):
            writer.write_table(_group(table, slice(start, start + GROUP_ROWS)))
    return []


def _group(table: OutputTable, rows: slice) -> Any:
    arrays = [_stored(column, rows) for column in table.columns]
    fields = [
        pa.field(column.name, array.type, metadata={"label": column.label})
        for column, array in zip(table.columns, arrays, strict=True)
    ]
    return pa.table(arrays, pa.schema(fields, metadata={"name": table.name, "label": table.label}))


def _stored(column: Column, rows: slice) -> Any:
    if column.levels:
        factor = pa.dictionary(pa.int32(), pa.string(), ordered=True)
        return pa.array(column.values.iloc[rows]).cast(factor)
    if column.kind == "text":
        return pa.array(column.text.iloc[rows]).cast(pa.string())
    kinds = {"number": pa.float64(), "date": pa.date32(), "datetime": pa.timestamp("ms")}
    return pa.array(column.values.iloc[rows]).cast(kinds[column.kind], safe=False)
