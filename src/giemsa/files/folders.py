"""The files of an export: one file, a folder or a zip, with operating-system litter left out."""

import os
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from giemsa.errors import FileError
from giemsa.files import limits, packed, scratch
from giemsa.files.table import InputFile, damaged
from giemsa.files.write import manifest

_LITTER = ("thumbs.db", "ehthumbs.db", "desktop.ini", "__macosx", "$recycle.bin", "icon\r")
_OUR_NOTES = re.compile(r"(manifest|_.*)\.json")


@contextmanager
def files_of(path: Path) -> Iterator[list[InputFile]]:
    """The files in order of name. What had to be unpacked is removed afterwards."""
    if not path.exists():
        raise FileError(f"{path} does not exist. Give a folder, a zip or a workbook.")
    if path.is_dir():
        yield sorted(_walk(path), key=lambda file: file.name)
    elif path.suffix.lower() == ".zip":
        with members_of(InputFile(_printable(path.name), path)) as files:
            yield files
    else:
        yield [InputFile(_printable(path.name), path)]


@contextmanager
def members_of(archive: InputFile) -> Iterator[list[InputFile]]:
    with scratch.paths() as new:
        yield sorted(_unzip(archive, new), key=lambda file: file.name)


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


def _unzip(file: InputFile, new: Callable[[], Path]) -> Iterator[InputFile]:
    path = file.path
    try:
        with zipfile.ZipFile(path) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            limits.enforce(file.name, len(members), limits.FILES, "files", "Pack only the tables.")
            size = sum(member.file_size for member in members)
            limits.enforce_unpacked(file.name, path.stat().st_size, size, limits.UNPACKED_BYTES)
            seen = set()
            for member in members:
                name = PurePosixPath(member.filename.replace("\\", "/").lstrip("/"))
                if any(map(_is_litter, name.parts)):
                    continue
                if member.flag_bits & 1:
                    raise FileError(f"{file.name} needs a password. Unpack it and give the folder.")
                if name in seen:
                    raise FileError(f"{file.name} holds two files named {name}. Keep one.")
                seen.add(name)
                # A member's own name never becomes a path, so it cannot point outside.
                target = new()
                with archive.open(member) as stream:
                    packed.save(file.name, packed.blocks(stream), target, path.stat().st_size)
                yield InputFile(str(name), target)
    except NotImplementedError:
        raise FileError(
            f"{file.name} is packed by a method that cannot be read. Unpack it and give the folder."
        ) from None
    except packed.UNPACKING_ERRORS as error:
        raise damaged(file.name, error) from None
