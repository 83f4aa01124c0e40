"""Limits on what is read. Each is far above real use; past one comes a quick refusal."""

from giemsa.errors import FileError

FILE_BYTES = 8 * 2**30
UNPACKED_BYTES = 16 * 2**30
WHOLE_FILE_BYTES = 2 * 2**30  # JSON and the inside of a workbook, which are held in memory
PACKING_RATIO = 500
PACKING_RATIO_FROM_BYTES = 64 * 2**20
FILES = 10_000
COLUMNS = 5_000
CELLS = 2 * 10**9
CELL_CHARACTERS = 100_000
YAML_BYTES = 2 * 2**20
YAML_DEPTH = 50
YAML_VALUES = 500_000


class LimitError(FileError):
    """A file is past one of the limits."""


def enforce(place: str, amount: int, limit: int, unit: str, remedy: str) -> None:
    if amount > limit:
        raise LimitError(f"{place} is past the limit of {limit:,} {unit}. {remedy}")


def enforce_columns(file: str, count: int) -> None:
    enforce(file, count, COLUMNS, "columns", "Check that it is a table, with one record a row.")


def enforce_shape(file: str, rows: int, columns: int) -> None:
    enforce_columns(file, columns)
    enforce(file, rows * columns, CELLS, "cells", "Split it by study.")


def enforce_unpacked(file: str, packed: int, unpacked: int, limit: int) -> None:
    """Refuse what unpacks to too much, or to far more than any real table of its packed size."""
    allowed = min(limit, max(PACKING_RATIO_FROM_BYTES, packed * PACKING_RATIO))
    remedy = "Give its tables as plain files in a folder."
    enforce(file, unpacked, allowed, f"bytes unpacked, for a packed size of {packed:,}", remedy)
