"""One compressed file, unpacked to a temporary one."""

import bz2
import gzip
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import IO, Any

from giemsa.files import limits, scratch
from giemsa.files.table import InputFile, damaged

UNPACKING_ERRORS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError, OSError)
_BLOCK = 2**20
_OPENERS: dict[bytes, Callable[[Any], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}


@contextmanager
def unpacked(file: InputFile) -> Iterator[InputFile]:
    """The file's first bytes say how it was packed. One that was not is given as it is."""
    with file.path.open("rb") as stream, scratch.paths() as new:
        start = stream.read(6)
        stream.seek(0)
        opener = next((each for mark, each in _OPENERS.items() if start.startswith(mark)), None)
        is_zlib = start[:1] == b"\x78" and int.from_bytes(start[:2]) % 31 == 0
        if not opener and not is_zlib:
            yield file
            return
        target = new()
        try:
            source = blocks(opener(stream)) if opener else _inflated(stream)
            save(file.name, source, target, file.path.stat().st_size)
        except UNPACKING_ERRORS as error:
            raise damaged(file.name, error) from None
        yield InputFile(file.name, target)


def blocks(stream: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(stream.read, _BLOCK), b"")


def save(name: str, source: Iterator[bytes], target: Path, packed_size: int) -> None:
    with scratch.room(), target.open("wb") as plain:
        for block in source:
            plain.write(block)
            limits.enforce_unpacked(name, packed_size, plain.tell(), limits.UNPACKED_BYTES)


def _inflated(stream: IO[bytes]) -> Iterator[bytes]:
    """A bare zlib stream, as in compressed Dataset-JSON."""
    inflater = zlib.decompressobj()
    while not inflater.eof:
        packed = inflater.unconsumed_tail or stream.read(_BLOCK)
        block = inflater.decompress(packed, _BLOCK)
        if not packed and not block and not inflater.eof:
            raise EOFError("it stops before its end mark")
        yield block
