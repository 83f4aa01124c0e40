"""Every table of a file, folder, zip or workbook."""

import hashlib
import os
import re
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from importlib import import_module
from pathlib import Path, PurePosixPath
from typing import Any

from giemsa.errors import FileError
from giemsa.files import limits
from giemsa.files.folders import files_of, members_of
from giemsa.files.options import ReadOptions
from giemsa.files.packed import unpacked
from giemsa.files.scratch import NoRoom
from giemsa.files.table import Found, Ignored, InputFile, RawTable, Unreadable, empty

# Each reader is imported when a file needs it.
_READERS = {
    "delimited": (".csv", ".tsv", ".tab", ".txt", ".psv", ".dat"),
    "workbook": (".xlsx", ".xlsm", ".xls", ".ods"),
    "statistical": (".xpt", ".xport", ".v8xpt", ".xpt8", ".sas7bdat", ".dta", ".sav", ".zsav"),
    "parquet": (".parquet", ".pq"),
    "dataset_json": (".json", ".ndjson", ".dsjc"),
    "r_data": (".rds", ".rda", ".rdata"),
}
_START_BYTES = 20_000
_DEFINE_BYTES = 50 * 2**20
_READING_THREADS, _LARGE_BYTES = 2, 2**22
_SAVE_AGAIN = "cannot be read in this format. Save it as xlsx or CSV."
_REFUSED = {
    **dict.fromkeys((".xlsb", ".numbers"), _SAVE_AGAIN),
    **dict.fromkeys(
        (".zip", ".7z", ".rar", ".tar", ".tgz", ".zst"),
        "is an archive that is not opened here. Unpack it, and give the folder.",
    ),
}


@dataclass(frozen=True, eq=False)
class Reading:
    """`inputs` has, for each table, its file's hash and the choices made in reading it."""

    tables: tuple[RawTable, ...]
    ignored: tuple[Ignored, ...]
    inputs: tuple[dict[str, Any], ...]
    defines: dict[str, bytes] = field(default_factory=dict)


def read_tables(
    path: str | Path,
    options: ReadOptions | None = None,
    *,
    headings: Collection[str] = (),
    needed: Callable[[Unreadable], bool] = lambda unreadable: True,
) -> Reading:
    """Read everything at `path` that is a table, and list the rest.

    `headings` are upper-case column names that help to find a header under a title. What cannot
    be read is an error if it is `needed`, and is otherwise listed as ignored.
    """
    tables: list[RawTable] = []
    ignored, identities = [], []
    read = partial(_read_file, options=options or ReadOptions(), headings=headings)
    with files_of(Path(path)) as files, _threads() as threads:
        # Arrow lets other threads run while it parses. The other readers are not safe in threads.
        large = sorted(filter(_is_large_text, files), key=_size, reverse=True)
        begun = {file: threads.submit(read, file) for file in large}
        defines = {f.name: _content(f) for f in files if _is_define(f)}
        for file in files:
            try:
                found = begun[file].result() if file in begun else read(file)
            except FileError as error:
                if len(files) == 1 or isinstance(error, NoRoom):
                    raise
                found = [Unreadable(file.name, PurePosixPath(file.name).stem, _start(file), error)]
            if not found and file.name not in defines:
                ignored.append(Ignored(file.name, "It is not a table of data."))
            identity = None
            for each in found:
                if isinstance(each, RawTable):
                    identity = identity or threads.submit(_identity, file)
                    tables.append(each)
                    identities.append(identity)
                elif isinstance(each, Ignored):
                    ignored.append(each)
                elif needed(each):
                    raise each.error
                else:
                    ignored.append(Ignored(each.file, str(each.error), doubtful=True))
    inputs = [
        {"file": table.file, **identity.result(), "records": len(table.cells), **table.choices}
        for table, identity in zip(tables, identities, strict=True)
    ]
    return Reading(tuple(tables), tuple(ignored), tuple(inputs), defines)


@contextmanager
def _threads() -> Iterator[ThreadPoolExecutor]:
    """After a refusal, the files still waiting are not read."""
    with ThreadPoolExecutor(_READING_THREADS) as threads:
        try:
            yield threads
        except BaseException:
            threads.shutdown(cancel_futures=True)
            raise


def _size(file: InputFile) -> int:
    return file.path.stat().st_size if os.path.isfile(file.path) else 0  # noqa: PTH113


def _is_define(file: InputFile) -> bool:
    named = re.fullmatch(r"(?i).*define.*\.xml", PurePosixPath(file.name).name)
    return bool(named) and 0 < _size(file) <= _DEFINE_BYTES


def _content(file: InputFile) -> bytes:
    try:
        return file.path.read_bytes()
    except OSError as error:
        raise _unopened(file, error) from None


def _unopened(file: InputFile, error: OSError) -> FileError:
    return FileError(f"{file.name} cannot be opened: {error.strerror or error}.")


def _is_large_text(file: InputFile) -> bool:
    return file.name.lower().endswith(_READERS["delimited"]) and _size(file) > _LARGE_BYTES


def _identity(file: InputFile) -> dict[str, Any]:
    with file.path.open("rb") as stream:
        return {"sha256": hashlib.file_digest(stream, "sha256").hexdigest(), "bytes": stream.tell()}


def _start(file: InputFile) -> str:
    try:
        with file.path.open("rb") as stream:
            return stream.read(_START_BYTES).replace(b"\0", b"").decode("latin-1")
    except OSError:
        return ""


def _reader_of(file: InputFile) -> tuple[str, str | None]:
    """The extension that says what the file holds, and the module that reads it."""
    suffix = PurePosixPath(file.plain_name.lower()).suffix
    suffix = suffix or ".csv" * (file.plain_name != file.name)
    return suffix, next((module for module, known in _READERS.items() if suffix in known), None)


def _read_zipped(file: InputFile, options: ReadOptions, headings: Collection[str]) -> list[Found]:
    """A zip of one table is that table. One of several may be another copy of the export."""
    with members_of(file) as members:
        tables = [member for member in members if _reader_of(member)[1]]
        if len(tables) != 1:
            raise FileError(f"{file.name} {_REFUSED['.zip']}")
        inner = InputFile(f"{file.name}/{tables[0].name}", tables[0].path)
        others = [f"{file.name}/{each.name}" for each in members if each is not tables[0]]
        found = _read_file(inner, options, headings)
    return [*found, *(Ignored(name, "It is not a table of data.") for name in others)]


def _read_file(file: InputFile, options: ReadOptions, headings: Collection[str]) -> list[Found]:
    suffix, reader = _reader_of(file)
    if file.path.exists() and not file.path.is_file():
        return []
    if file.name.lower().endswith(".zip"):
        return _read_zipped(file, options, headings)
    if suffix in _REFUSED:
        raise FileError(f"{file.name} {_REFUSED[suffix]}")
    if reader is None:
        return []
    try:
        size = file.path.stat().st_size
        limits.enforce(file.name, size, limits.FILE_BYTES, "bytes", "Split it by study.")
        if not size:
            raise empty(file.name)
        read = import_module(f"giemsa.files.{reader}").read
        if file.plain_name == file.name and suffix != ".dsjc":
            return list(read(file, options, headings))
        with unpacked(file) as plain:
            found = read(plain, options, headings)
        return [
            replace(each, name=re.sub(f"(?i){suffix}$", "", each.name))
            if isinstance(each, RawTable)
            else each
            for each in found
        ]
    except OSError as error:
        raise _unopened(file, error) from None
