"""Keeping a large run small."""

import ctypes
import gc
import platform

import pyarrow as pa


def release() -> None:
    """Hand freed memory back to the system. Allocators otherwise keep it, in pieces too small for
    the whole columns that come next."""
    gc.collect()
    pa.default_memory_pool().release_unused()
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).malloc_trim(0)
