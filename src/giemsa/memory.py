"""Keeping a large run small."""

import ctypes
import pickle
import platform

import pandas as pd
import pyarrow as pa


class Packed:
    """A table that waits for others, or passes between processes, at a fraction of its size."""

    def __init__(self, frame: pd.DataFrame) -> None:
        pickled = pickle.dumps(frame, pickle.HIGHEST_PROTOCOL)
        self.size, self._compressed = len(pickled), pa.compress(pickled, "lz4", asbytes=True)

    def frame(self) -> pd.DataFrame:
        return pickle.loads(pa.decompress(self._compressed, self.size, "lz4"))


def release() -> None:
    """Hand freed memory back to the system. Allocators otherwise keep it, in pieces too small for
    the whole columns that come next."""
    pa.default_memory_pool().release_unused()
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).malloc_trim(0)


def sharing_blanks(frame: pd.DataFrame) -> pd.DataFrame:
    """Empty columns of numbers, or of dates, are held once. pandas copies one that is changed."""
    blanks: dict[object, pd.Series] = {}
    held = {
        name: blanks.setdefault(values.dtype, values) if _is_blank(values) else values
        for name, values in frame.items()
    }
    return pd.DataFrame(held, copy=False)


def _is_blank(values: pd.Series) -> bool:
    return values.dtype.kind in "fM" and bool(values.isna().all())
