"""Excel's format until 2003."""

import io
from typing import Any

import xlrd

from giemsa.errors import FileError
from giemsa.files.table import InputFile
from giemsa.files.workbook.grid import Grid, Merge, shown

_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def grids(file: InputFile) -> list[Grid]:
    content = file.path.read_bytes()
    locked = FileError(f"{file.name} has a password. Save it without one.")
    if _ENCRYPTED in content:
        raise locked
    try:
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        raise (locked if "encrypted" in str(error) else error) from None
    found = []
    for sheet in book.sheets():
        found.append(grid := Grid(sheet.name, hidden=bool(sheet.visibility)))
        if not grid.hidden:
            grid.merges = [
                Merge(c + 1, r + 1, c_end, r_end) for r, r_end, c, c_end in sheet.merged_cells
            ]
            for number, row in enumerate(sheet.get_rows(), 1):
                grid.add(file.name, number, [_shown(book, cell) for cell in row])
    return found


def _shown(book: Any, cell: Any) -> str:
    value = cell.value
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(value, "#VALUE!"))
    if isinstance(value, str):
        return value
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        value = bool(value)
    elif cell.ctype == xlrd.XL_CELL_DATE and 0 <= value < 2_958_466:  # to the year 9999
        moment = xlrd.xldate_as_datetime(value, book.datemode)
        value = moment.time() if value < 1 else moment
    style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    return shown(value, getattr(style, "format_str", None) or "General")
