"""Keeping a large run small."""

import ctypes
import gc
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
    gc.collect()
    pa.default_memory_pool().release_unused()
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).malloc_trim(0)
