"""Every table of a file, folder, zip or workbook."""

import hashlib
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path, PurePosixPath
from typing import Any

from giemsa.errors import FileError
from giemsa.files import limits
from giemsa.files.folders import files_of, gunzipped
from giemsa.files.options import ReadOptions
from giemsa.files.table import InputFile, RawTable

# Each reader is imported when a file needs it.
_READERS = {
    "delimited": (".csv", ".tsv", ".tab", ".txt", ".psv"),
    "workbook": (".xlsx", ".xlsm"),
    "statistical": (".xpt", ".xport", ".v8xpt", ".xpt8", ".sas7bdat", ".dta", ".sav", ".zsav"),
    "parquet": (".parquet", ".pq"),
    "dataset_json": (".json", ".ndjson"),
}
_SAVE_AGAIN = "cannot be read in this format. Save it as xlsx or CSV."
_REFUSED = {
    **dict.fromkeys((".xls", ".xlsb", ".ods", ".numbers", ".rds", ".rda", ".rdata"), _SAVE_AGAIN),
    **dict.fromkeys(
        (".zip", ".7z", ".rar", ".tar", ".tgz"),
        "is an archive that is not opened here. Unpack it, and give the folder.",
    ),
}


@dataclass(frozen=True)
class Ignored:
    """A file or sheet that gave no table. `doubtful` if it may well hold data."""

    file: str
    reason: str
    doubtful: bool = False


@dataclass(frozen=True, eq=False)
class Reading:
    """`inputs` has, for each table, its file's hash and the choices made in reading it."""

    tables: tuple[RawTable, ...]
    ignored: tuple[Ignored, ...]
    inputs: tuple[dict[str, Any], ...]


def read_tables(
    path: str | Path,
    options: ReadOptions | None = None,
    *,
    headings: Collection[str] = (),
    needed: Callable[[str], bool] = lambda name: True,
) -> Reading:
    """Read everything at `path` that is a table, and list the rest.

    `headings` are upper-case column names that help to find a header under a title. A file that
    cannot be read is an error if its name is `needed`, and is otherwise listed as ignored.
    """
    tables: list[RawTable] = []
    ignored, inputs = [], []
    with files_of(Path(path)) as files:
        for file in files:
            try:
                found = _read_file(file, options or ReadOptions(), headings)
            except FileError as error:
                fatal = isinstance(error, limits.LimitError) or len(files) == 1
                if fatal or needed(file.name):
                    raise
                ignored.append(Ignored(file.name, str(error), doubtful=True))
                continue
            if not found:
                ignored.append(Ignored(file.name, "It is not a table of data."))
                continue
            with file.path.open("rb") as stream:
                digest = hashlib.file_digest(stream, "sha256").hexdigest()
            identity = {"sha256": digest, "bytes": file.path.stat().st_size}
            tables += found
            inputs += [
                {"file": table.file, **identity, "records": len(table.cells), **table.choices}
                for table in found
            ]
    return Reading(tuple(tables), tuple(ignored), tuple(inputs))


def _read_file(file: InputFile, options: ReadOptions, headings: Collection[str]) -> list[RawTable]:
    name = PurePosixPath(file.name.lower())
    packed = name.suffix == ".gz"
    suffix = name.with_suffix("").suffix if packed else name.suffix
    if suffix in _REFUSED:
        raise FileError(f"{file.name} {_REFUSED[suffix]}")
    reader = next((module for module, known in _READERS.items() if suffix in known), None)
    if reader is None:
        return []
    try:
        size = file.path.stat().st_size
        if not file.path.is_file():
            return []
        limits.enforce(file.name, size, limits.FILE_BYTES, "bytes", "Split it by study.")
        if not size:
            raise FileError(f"{file.name} is empty. Export it again, or remove it.")
        read = import_module(f"giemsa.files.{reader}").read
        if not packed:
            return list(read(file, options, headings))
        with gunzipped(file) as plain:
            tables = read(plain, options, headings)
        return [replace(table, name=table.name.removesuffix(suffix)) for table in tables]
    except OSError as error:
        raise FileError(f"{file.name} cannot be opened: {error.strerror or error}.") from None
