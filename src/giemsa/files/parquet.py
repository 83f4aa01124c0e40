"""Parquet files."""

from collections.abc import Collection
from pathlib import PurePosixPath

import pandas as pd
import pyarrow as pa
import pyarrow.parquet

from giemsa.files import limits
from giemsa.files.frames import as_cells
from giemsa.files.layout import assemble
from giemsa.files.options import ReadOptions
from giemsa.files.table import InputFile, RawTable, damaged, unread


def read(file: InputFile, options: ReadOptions, headings: Collection[str]) -> list[RawTable]:
    with file.path.open("rb") as stream:
        try:
            source = pyarrow.parquet.ParquetFile(stream, page_checksum_verification=True)
            shape, schema = source.metadata, source.schema_arrow
            limits.enforce_shape(file.name, shape.num_rows, shape.num_columns)
            size = sum(shape.row_group(n).total_byte_size for n in range(shape.num_row_groups))
            limits.enforce_unpacked(
                file.name, file.path.stat().st_size, size, limits.UNPACKED_BYTES
            )
            texts = [f.name for f in schema if f.type in (pa.string(), pa.large_string())]
            table = pyarrow.parquet.ParquetFile(
                stream, read_dictionary=texts, page_checksum_verification=True
            ).read()
            table.validate(full=True)
            cells = [as_cells(_as_series(column)) for column in table.columns]
        except (pa.ArrowNotImplementedError, OverflowError) as error:
            raise unread(file.name, "pyarrow", error) from None
        except (pa.ArrowException, OSError, ValueError) as error:
            raise damaged(file.name, error) from None
    numeric = (pa.types.is_integer, pa.types.is_floating, pa.types.is_decimal)
    labels = {field.name: (field.metadata or {}).get(b"label", b"") for field in schema}
    made = assemble(
        PurePosixPath(file.name).stem,
        file.name,
        schema.names,
        cells,
        choices={"format": "parquet"},
        labels={name: label.decode(errors="replace") for name, label in labels.items() if label},
        types={f.name: "Num" if any(test(f.type) for test in numeric) else "Char" for f in schema},
    )
    return [made]


def _as_series(column: pa.ChunkedArray) -> pd.Series:
    # Whole numbers with gaps would pass through floats, and long identifiers lose digits.
    return column.to_pandas(integer_object_nulls=True)
