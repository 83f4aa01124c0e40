"""The files of an export: one file, a folder or a zip, with operating-system litter left out."""

import gzip
import os
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import IO

from giemsa.errors import FileError
from giemsa.files import limits
from giemsa.files.table import InputFile, damaged
from giemsa.files.write import manifest

_LITTER = ("thumbs.db", "ehthumbs.db", "desktop.ini", "__macosx", "$recycle.bin", "icon\r")
_OUR_NOTES = re.compile(r"(manifest|_.*)\.json")
_UNPACKING_ERRORS = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, ValueError)


@contextmanager
def files_of(path: Path) -> Iterator[list[InputFile]]:
    """The files in order of name. What had to be unpacked is removed afterwards."""
    if not path.exists():
        raise FileError(f"{path} does not exist. Give a folder, a zip or a workbook.")
    if path.is_dir():
        yield sorted(_walk(path), key=lambda file: file.name)
    elif path.suffix.lower() == ".zip":
        with TemporaryDirectory(prefix="giemsa-") as scratch:
            yield sorted(_unzip(path, Path(scratch)), key=lambda file: file.name)
    else:
        yield [InputFile(_printable(path.name), path)]


@contextmanager
def gunzipped(file: InputFile) -> Iterator[InputFile]:
    with TemporaryDirectory(prefix="giemsa-") as scratch:
        target = Path(scratch) / "table"
        try:
            with gzip.open(file.path) as packed, target.open("wb") as plain:
                _copy(file.name, packed, plain, file.path.stat().st_size)
        except _UNPACKING_ERRORS as error:
            raise damaged(file.name, error) from None
        yield InputFile(file.name, target)


def _is_litter(name: str) -> bool:
    return name.lower() in _LITTER or (name.startswith((".", "~$")) and name not in (".", ".."))


def _printable(name: str) -> str:
    return os.fsencode(name).decode(errors="replace")


def _walk(folder: Path) -> Iterator[InputFile]:
    def refuse(error: OSError) -> None:
        raise FileError(f"{error.filename} cannot be opened: {error.strerror}.")

    count = 0
    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not _is_litter(name)]
        here = Path(parent)
        # Results written inside an export, and links to folders, are listed but not entered.
        closed = [
            name for name in folders if _is_results(here / name) or (here / name).is_symlink()
        ]
        folders[:] = [name for name in folders if name not in closed]
        count += len(names) + len(folders)
        limits.enforce(str(folder), count, limits.FILES, "files", "Give the export's own folder.")
        if manifest.NAME in names and manifest.read(here):
            names = [name for name in names if not _OUR_NOTES.fullmatch(name)]
        for name in (*names, *closed):
            if not _is_litter(name):
                relative = (here / name).relative_to(folder).as_posix()
                yield InputFile(_printable(relative), here / name)


def _is_results(folder: Path) -> bool:
    """Whether giemsa wrote the folder, other than as an export."""
    return bool(manifest.read(folder)) and not any(folder.glob("[Dd][Mm].*"))


def _unzip(path: Path, scratch: Path) -> Iterator[InputFile]:
    try:
        with zipfile.ZipFile(path) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            limits.enforce(path.name, len(members), limits.FILES, "files", "Pack only the tables.")
            size = sum(member.file_size for member in members)
            limits.enforce_unpacked(path.name, path.stat().st_size, size, limits.UNPACKED_BYTES)
            seen = set()
            for number, member in enumerate(members):
                name = PurePosixPath(member.filename.replace("\\", "/").lstrip("/"))
                if any(map(_is_litter, name.parts)):
                    continue
                if member.flag_bits & 1:
                    raise FileError(f"{path.name} needs a password. Unpack it and give the folder.")
                if name in seen:
                    raise FileError(f"{path.name} holds two files named {name}. Keep one.")
                seen.add(name)
                # A member's own name never becomes a path, so it cannot point outside.
                target = scratch / str(number)
                with archive.open(member) as packed, target.open("wb") as plain:
                    _copy(path.name, packed, plain, path.stat().st_size)
                yield InputFile(str(name), target)
    except NotImplementedError:
        raise FileError(
            f"{path.name} is packed by a method that cannot be read. Unpack it and give the folder."
        ) from None
    except (*_UNPACKING_ERRORS, OSError) as error:
        raise damaged(path.name, error) from None


def _copy(name: str, packed: IO[bytes] | gzip.GzipFile, plain: IO[bytes], size: int) -> None:
    while block := packed.read(2**20):
        plain.write(block)
        limits.enforce_unpacked(name, size, plain.tell(), limits.UNPACKED_BYTES)
