"""Output that appears whole or not at all, and replaces only what giemsa itself wrote."""

import ctypes
import hashlib
import os
import re
import secrets
import shutil
import sys
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from giemsa.errors import FileError
from giemsa.files.write import manifest

PARTIAL = ".giemsa-partial-"
# What file browsers and spreadsheets leave behind, and our own unfinished work.
LITTER = re.compile(
    r"(^|/)(\.DS_Store|Thumbs\.db|desktop\.ini|\._[^/]*|~\$[^/]*|\.~lock\.[^/]*#)$"
    rf"|^{re.escape(PARTIAL)}"
)
MAX_NAMES_SHOWN = 5
QUERIES, GUIDE_SHEET = "queries.xlsx", "How to answer"


def check_destination(out: str | Path, inputs: Iterable[str | Path] = ()) -> None:
    """Refuse a destination whose replacement would lose an input, or anything of the user's."""
    target = Path(out).resolve()
    for source in inputs:
        if Path(source).resolve().is_relative_to(target):
            raise FileError(f"Writing {out} would replace the input {source}. Give another --out.")
    nearest = next(path for path in (target, *target.parents) if path.exists())
    if not nearest.is_dir():
        raise FileError(f"Cannot write the folder {out}: {nearest} is a file. Give another --out.")
    if not os.access(nearest, os.W_OK):
        raise FileError(f"Cannot write {out}: {nearest} is read-only. Give another --out.")
    if nearest != target or all(LITTER.search(path.name) for path in target.iterdir()):
        return
    written = manifest.read(target)
    if written is None:
        raise FileError(
            f"{out} is not empty and giemsa did not write it, so it will not be replaced. "
            "Give --out a new or empty folder."
        )
    if (queries := target / QUERIES).is_file() and "queries" in written:
        with queries.open("rb") as stream:
            if hashlib.file_digest(stream, "sha256").hexdigest() != written["queries"]:
                raise FileError(
                    f"{Path(out) / QUERIES} has been edited, and replacing {out} would lose the "
                    "replies. Give another --out."
                )
    ours = {manifest.NAME, *map(str, written["files"])}
    added = [name for name in manifest.file_names(target) if name not in ours]
    if added := [name for name in added if not LITTER.search(name)]:
        more = f" and {len(added) - MAX_NAMES_SHOWN} more" if len(added) > MAX_NAMES_SHOWN else ""
        raise FileError(
            f"{out} holds files that giemsa did not write: {', '.join(added[:MAX_NAMES_SHOWN])}"
            f"{more}. Replacing it would delete them. Move them, or give another --out."
        )


def is_query_workbook(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive, archive.open("xl/workbook.xml") as sheets:
            return f'name="{GUIDE_SHEET}"'.encode() in sheets.read(2**20)
    except (OSError, KeyError, RuntimeError, EOFError, zipfile.BadZipFile, zlib.error):
        return False


@contextmanager
def new_folder(
    out: str | Path, details: Mapping[str, Any] | None = None, inputs: Iterable[str | Path] = ()
) -> Iterator[Path]:
    """A temporary folder that becomes `out` when the block ends without an error.

    The manifest is written last. It takes `details` as they stand when the block ends.
    """
    inputs = list(inputs)
    check_destination(out, inputs)
    target = Path(out).resolve()
    movable = _is_movable(target)
    with _explained(out), _workspace(target.parent if movable else target) as workspace:
        fresh = workspace / "new"
        fresh.mkdir()
        yield fresh
        manifest.write(fresh, details or {})
        check_destination(out, inputs)
        if movable:
            _replace(target, fresh, workspace / "old")
        else:
            _refill(target, fresh, workspace / "old")


@contextmanager
def new_file(out: str | Path) -> Iterator[Path]:
    """A temporary path that becomes the file `out` when the block ends without an error."""
    target = Path(out).resolve()
    if target.exists() and not target.is_file():
        raise FileError(f"Cannot write {out}: it is not a plain file. Give the name of a file.")
    if is_query_workbook(target):
        raise FileError(f"{out} is a query workbook, and may hold replies. Give another name.")
    with _explained(out), _workspace(target.parent) as workspace:
        fresh = workspace / f"new{Path(out).suffix}"
        yield fresh
        fresh.replace(target)


@contextmanager
def _explained(out: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise FileError(
            f"Cannot write {out}: {error.strerror or error}. Check that the disk has room, that "
            "you may write there, and that no program has it open."
        ) from None


@contextmanager
def _workspace(parent: Path) -> Iterator[Path]:
    """A hidden folder on the destination's disk. Those of killed runs hold patient data, and go."""
    parent.mkdir(parents=True, exist_ok=True)
    for other in parent.glob(f"{PARTIAL}*"):
        with _lock(other) as abandoned:
            # An empty one may be about to be locked. One with `old` holds a previous output.
            if abandoned and any(other.glob("new*")) and not (other / "old").exists():
                shutil.rmtree(other, ignore_errors=True)
    workspace = parent / f"{PARTIAL}{secrets.token_hex(6)}"
    workspace.mkdir()
    with _lock(workspace, wait=True):
        try:
            yield workspace
        finally:
            shutil.rmtree(workspace, ignore_errors=True)


@contextmanager
def _lock(folder: Path, wait: bool = False) -> Iterator[bool]:
    """Whether we hold the folder's lock, which the system frees when its owner dies."""
    with ExitStack() as stack:
        try:
            import fcntl

            handle = os.open(folder, os.O_RDONLY)
            stack.callback(os.close, handle)
            fcntl.flock(handle, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
            held = True
        except (ImportError, OSError):
            held = False
        yield held


def _is_movable(target: Path) -> bool:
    """A mounted volume cannot be renamed, and a shell would be stranded in a renamed folder."""
    if not target.exists():
        return True
    return (
        target != Path.cwd() and not os.path.ismount(target) and os.access(target.parent, os.W_OK)
    )


def _replace(target: Path, fresh: Path, old: Path) -> None:
    if not target.exists():
        fresh.rename(target)
        return
    # A folder closed to other users stays closed.
    shutil.copymode(target, fresh)
    if not _exchange(fresh, target):
        _move_all([(target, old), (fresh, target)])


def _refill(target: Path, fresh: Path, old: Path) -> None:
    old.mkdir()
    leaving = [path for path in target.iterdir() if not path.name.startswith(PARTIAL)]
    # The manifest leaves first and arrives last, so a mixture is never taken for an output.
    leaving.sort(key=lambda path: path.name != manifest.NAME)
    arriving = sorted(fresh.iterdir(), key=lambda path: path.name == manifest.NAME)
    _move_all([(p, old / p.name) for p in leaving] + [(p, target / p.name) for p in arriving])


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    done = []
    try:
        for source, destination in moves:
            source.rename(destination)
            done.append((source, destination))
    except BaseException:
        for source, destination in reversed(done):
            destination.rename(source)
        raise


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step, where the system can."""
    if sys.platform == "win32":
        return False
    system, one, other = ctypes.CDLL(None), os.fsencode(first), os.fsencode(second)
    here, swap = -100, 2  # AT_FDCWD; RENAME_EXCHANGE on Linux and RENAME_SWAP on macOS
    if hasattr(system, "renameat2"):
        return bool(system.renameat2(here, one, here, other, swap) == 0)
    return hasattr(system, "renamex_np") and bool(system.renamex_np(one, other, swap) == 0)
