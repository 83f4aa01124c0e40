"""Excel's present format."""

import re
import zipfile

import openpyxl
from openpyxl.utils import range_boundaries

from giemsa.files.table import InputFile
from giemsa.files.workbook.grid import Grid, Merge, shown

_UNCALCULATED = re.compile(
    rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f\b[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")


def grids(file: InputFile) -> list[Grid]:
    found = []
    with file.path.open("rb") as stream, zipfile.ZipFile(file.path) as archive:
        book = openpyxl.load_workbook(stream, read_only=True, data_only=True, keep_links=False)
        if not book.worksheets:
            raise ValueError("it finds no sheet, as happens with Strict Open XML")
        for sheet in book.worksheets:
            found.append(grid := Grid(sheet.title, hidden=sheet.sheet_state != "visible"))
            if grid.hidden:
                continue
            # Reading row by row, openpyxl tells of neither formulas nor merged cells.
            content = archive.read(sheet._worksheet_path)  # type: ignore[attr-defined]
            if b"<f" in content and (formula := _UNCALCULATED.search(content)):
                grid.uncalculated = formula[1].decode()
            for cells in _MERGED.findall(content):
                grid.merges.append(Merge(*(n or 0 for n in range_boundaries(cells.decode()))))
            sheet.reset_dimensions()  # programs state them wrongly
            for number, row in enumerate(sheet.iter_rows(), 1):
                texts = [
                    "" if (value := cell.value) is None
                    else value if isinstance(value, str)
                    else shown(value, cell.number_format)
                    for cell in row
                ]  # fmt: skip
                grid.add(file.name, number, texts)
    return found
