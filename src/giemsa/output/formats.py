"""The formats that datasets and reports can be written in."""

from collections.abc import Iterable

from giemsa.errors import FileError, suggest

FORMATS = ("csv", "xpt", "dta", "json", "parquet", "xlsx")
REPORTS = ("html", "docx")


def check_formats(
    formats: str | Iterable[str], known: tuple[str, ...] = FORMATS, of: str = "output"
) -> tuple[str, ...]:
    """The formats named in a list or in text such as `csv,xpt`, each once."""
    given = formats if isinstance(formats, str) else ",".join(formats)
    names = [name.strip(".") for name in given.lower().replace(",", " ").split()]
    for name in names or [""]:
        if name not in known:
            hint = suggest(name, known)
            raise FileError(f"There is no {of} format '{name}'.{hint}")
    return tuple(name for name in known if name in names)
