"""Workbooks in any of three formats: one table for each visible sheet that holds anything."""

import warnings
import zipfile
import zlib
from collections.abc import Collection
from importlib import import_module
from itertools import chain, islice
from pathlib import PurePosixPath

from giemsa.errors import FileError
from giemsa.files import limits
from giemsa.files.header import ROWS_SEARCHED
from giemsa.files.options import ReadOptions
from giemsa.files.table import Found, Ignored, InputFile, Unreadable, damaged, empty, unread
from giemsa.files.workbook.grid import Grid
from giemsa.files.workbook.tables import table_of

_OLE_MARK = b"\xd0\xcf\x11\xe0"
_LIBRARIES = {"xlsx": "openpyxl", "xls": "xlrd", "ods": "giemsa"}
_HIDDEN = "The sheet is hidden. If it holds data, unhide it."


def read(file: InputFile, options: ReadOptions, headings: Collection[str]) -> list[Found]:
    with file.path.open("rb") as stream:
        start = stream.read(512)
    if b"\t" in start and not start.startswith((b"PK", _OLE_MARK)) and b"<" not in start[:8]:
        # Laboratory systems name their text files .xls, so that Excel opens them.
        return list(import_module("giemsa.files.delimited").read(file, options, headings))
    kind, grids = _grids(file, start)
    shown = [grid for grid in grids if grid.rows and not grid.hidden]
    found: list[Found] = [Ignored(f"{file.name} [{g.title}]", _HIDDEN) for g in grids if g.hidden]
    if not shown and not found:
        raise empty(file.name)
    for grid in shown:
        alone = len(shown) == 1
        name = PurePosixPath(file.plain_name).stem if alone else grid.title
        place = file.name if alone else f"{file.name} [{grid.title}]"
        try:
            found.append(table_of(name, place, kind, grid, headings))
        except FileError as error:
            words = " ".join(chain.from_iterable(islice(grid.rows.values(), ROWS_SEARCHED)))
            found.append(Unreadable(place, name, words, error))
    return found


def _grids(file: InputFile, start: bytes) -> tuple[str, list[Grid]]:
    """The format is told by the content, since workbooks are often given the wrong extension."""
    if b"<" in start[:8] and not start.startswith(b"PK"):
        raise FileError(
            f"{file.name} is a web page or XML under a workbook's name. Open it in a spreadsheet "
            "program, and save it as xlsx."
        )
    kind = "xls" if start.startswith((_OLE_MARK, b"\x09")) else "xlsx"
    try:
        if kind == "xlsx":
            with zipfile.ZipFile(file.path) as archive:
                size, packed = sum(p.file_size for p in archive.infolist()), file.path.stat()
                limits.enforce_unpacked(file.name, packed.st_size, size, limits.WHOLE_FILE_BYTES)
                kind = "ods" if "content.xml" in archive.namelist() else kind
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no data
            return kind, import_module(f"{__name__}.{kind}").grids(file)
    except (FileError, MemoryError):
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, SyntaxError) as error:
        raise damaged(file.name, error) from None
    except Exception as error:  # the libraries pass on whatever goes wrong inside them
        raise unread(file.name, _LIBRARIES[kind], error) from None
