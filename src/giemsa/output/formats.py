"""The formats that datasets can be written in."""

from collections.abc import Iterable

from giemsa.errors import FileError, suggest

FORMATS = ("csv", "xpt", "dta", "json", "parquet", "xlsx")


def check_formats(formats: str | Iterable[str]) -> tuple[str, ...]:
    """The formats named in a list or in text such as `csv,xpt`, each once."""
    given = formats if isinstance(formats, str) else ",".join(formats)
    names = [name.strip(".") for name in given.lower().replace(",", " ").split()]
    for name in names or [""]:
        if name not in FORMATS:
            hint = suggest(name, FORMATS)
            raise FileError(f"There is no output format '{name}'.{hint}")
    return tuple(name for name in FORMATS if name in names)
