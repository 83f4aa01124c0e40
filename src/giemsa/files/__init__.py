"""Tables to and from each file format. Knows nothing of SDTM."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from giemsa.files.reading import read_tables

__all__ = ["read_tables"]


def __getattr__(name: str) -> Any:
    # Plans are read through this package, and that must not cost an import of pandas.
    if name != "read_tables":
        raise AttributeError(name)
    from giemsa.files.reading import read_tables

    return read_tables
