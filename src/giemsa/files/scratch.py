"""Temporary files, which hold patient data and so must not outlive even a run that is killed."""

import errno
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from giemsa.errors import FileError

_OPEN_FILES = Path("/proc/self/fd")
_MOST_OPEN = 200
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# Its input closes when the process that started it ends, however that ends.
_SWEEPER = "import sys, shutil; sys.stdin.read(); shutil.rmtree(sys.argv[1], ignore_errors=True)"


class NoRoom(FileError):
    """The temporary disk is full, which is no fault of the file being read."""


@contextmanager
def room() -> Iterator[None]:
    """Around whatever writes to the temporary folder."""
    try:
        yield
    except OSError as error:
        if error.errno not in _NO_ROOM:
            raise
        raise NoRoom(
            f"There is no room in the temporary folder: {error.strerror}. Free some space there, "
            "or set TMPDIR to a folder on another disk."
        ) from None


@contextmanager
def folder(prefix: str = "giemsa-") -> Iterator[Path]:
    """A folder that a second process removes if this one is killed."""
    with room():
        made = tempfile.TemporaryDirectory(prefix=prefix, ignore_cleanup_errors=True)
    call = [sys.executable, "-I", "-S", "-c", _SWEEPER, made.name]
    quiet = subprocess.DEVNULL
    with (
        made,
        subprocess.Popen(
            call, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, start_new_session=True
        ) as sweeper,
    ):
        try:
            yield Path(made.name)
        finally:
            made.cleanup()
            sweeper.kill()


@contextmanager
def paths() -> Iterator[Callable[[], Path]]:
    """A function that gives a new empty file. On Linux the file has no name in any folder."""
    given: list[Path] = []
    spare: list[Path] = []
    with ExitStack() as stack:

        def new() -> Path:
            with room():
                if len(given) < _MOST_OPEN and _OPEN_FILES.is_dir():
                    nameless = stack.enter_context(tempfile.TemporaryFile())
                    given.append(_OPEN_FILES / str(nameless.fileno()))
                else:
                    spare[:] = spare or [stack.enter_context(folder())]
                    given.append(spare[0] / str(len(given)))
            return given[-1]

        yield new
