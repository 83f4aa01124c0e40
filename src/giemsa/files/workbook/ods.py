"""OpenDocument spreadsheets.

They are read here because the quick libraries do not say which cells are per cents.
"""

import datetime
import re
import zipfile
from xml.etree.ElementTree import Element, iterparse

from giemsa.errors import FileError
from giemsa.files import limits
from giemsa.files.table import InputFile
from giemsa.files.workbook.grid import Grid, Merge, shown

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style")
)
_TIME = re.compile(r"PT(\d+)H(\d+)M(\d+)")
_BREAKS = {f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


def grids(file: InputFile) -> list[Grid]:
    found: list[Grid] = []
    hiding, number = set(), 1
    with zipfile.ZipFile(file.path) as archive, archive.open("content.xml") as content:
        if b"<" not in content.peek(8)[:8]:  # type: ignore[attr-defined]
            raise FileError(f"{file.name} has a password. Save it without one.")
        for event, node in iterparse(content, ("start", "end")):
            if event == "start":
                if node.tag == f"{_TABLE}table":
                    hidden = node.get(f"{_TABLE}style-name") in hiding
                    found.append(Grid(node.get(f"{_TABLE}name", ""), hidden=hidden))
                    number = 1
            elif node.tag == f"{_STYLE}style":
                if any(part.get(f"{_TABLE}display") == "false" for part in node):
                    hiding.add(node.get(f"{_STYLE}name"))
            elif node.tag == f"{_TABLE}table-row":
                times = _count(node, "rows-repeated")
                row = [] if found[-1].hidden else _row(file.name, node, number, found[-1])
                for at in range(number, number + times) if row else ():
                    found[-1].add(file.name, at, list(row))
                number += times
                node.clear()
    return found


def _count(node: Element, what: str) -> int:
    return int(node.get(f"{_TABLE}number-{what}", 1))


def _row(file: str, node: Element, number: int, grid: Grid) -> list[str]:
    row: list[str] = []
    column = 1
    for cell in node:
        times = _count(cell, "columns-repeated")
        if cell.tag == f"{_TABLE}table-cell" and (text := _shown(cell)).strip():
            limits.enforce_columns(file, column + times - 1)
            row += [""] * (column - 1 - len(row)) + [text] * times
            across, down = _count(cell, "columns-spanned"), _count(cell, "rows-spanned")
            if across * down > 1:
                grid.merges += [
                    Merge(left, number, left + across - 1, number + down - 1)
                    for left in range(column, column + times)
                ]
        column += times
    return row


def _words(node: Element) -> str:
    if node.tag == f"{_TEXT}s":
        return " " * min(int(node.get(f"{_TEXT}c", 1)), limits.CELL_CHARACTERS)
    inner = "".join(_words(part) + (part.tail or "") for part in node)
    return _BREAKS.get(node.tag, "") + (node.text or "") + inner


def _shown(cell: Element) -> str:
    kind = cell.get(f"{_OFFICE}value-type")
    text = "\n".join(map(_words, cell.findall(f"{_TEXT}p")))
    if kind in ("float", "currency", "percentage") and not text.startswith(("#", "Err:")):
        padded = "0" * len(text) if re.fullmatch(r"0\d+", text) else "General"
        return shown(float(cell.attrib[f"{_OFFICE}value"]), "%" if kind == "percentage" else padded)
    if kind == "date":
        parts = len(re.findall(r"\d+|[^\W\d]+", text))
        style = "y" if re.fullmatch(r"\d{4}", text) else "ym" if parts == 2 else "ymd"
        return shown(datetime.datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"]), style)
    if kind == "time" and (time := _TIME.match(cell.get(f"{_OFFICE}time-value", ""))):
        return ":".join(part.zfill(2) for part in time.groups())
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value", text).upper()
    return text or cell.get(f"{_OFFICE}string-value", "")
