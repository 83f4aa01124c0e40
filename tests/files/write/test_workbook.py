import io
import zipfile
from datetime import datetime

import numpy as np
import pandas as pd
from openpyxl import load_workbook

from giemsa.files.write import workbook as module
from giemsa.files.write.workbook import Sheet, sheet_names, workbook


def opened(*sheets):
    content, changes = workbook(sheets)
    return load_workbook(io.BytesIO(content)), changes


def test_text_stays_text_wherever_it_stands():
    texts = ["=1+1", "plain", "+PQ", "-1.5", "@A1", "#N/A", "007"]
    sheet = Sheet("T", pd.DataFrame({"=head": texts, "N": 2.5}), "=title", ["=note"])
    content, changes = workbook([sheet])
    page = load_workbook(io.BytesIO(content)).active
    filled = [cell for cell in page["A"] if cell.value]
    assert [cell.value for cell in filled] == ["=title", "=head", *texts, "=note"]
    assert {cell.data_type for cell in filled} == {"s"}
    assert [cell.value for cell in page["B"][3:10]] == [2.5] * 7
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")
    assert changes == []


def test_dates_and_numbers_are_typed_unless_excel_has_no_such_value():
    dates = pd.to_datetime(["2014-01-02", "1899-01-01", None])
    book, _ = opened(Sheet("T", pd.DataFrame({"D": dates, "N": [np.nan, np.inf, 1]})))
    assert list(book.active.values)[1:] == [
        (datetime(2014, 1, 2), None),
        ("1899-01-01", "inf"),
        (None, 1),
    ]


def test_a_repeated_value_stands_in_each_of_its_places_with_its_own_style():
    long = "x" * 70
    texts, counts = ["-1", "a", None, long, "a", "-1", long], [2, 2, np.nan, 3, 2, None, 3]
    book, _ = opened(Sheet("T", [("A", texts), ("N", counts)]))
    assert list(book.active.values)[1:] == list(
        zip(texts, [2, 2, None, 3, 2, None, 3], strict=True)
    )
    cells = book.active["A"][1:]
    assert [cell.row for cell in cells if cell.quotePrefix] == [2, 7]
    assert [cell.row for cell in cells if cell.alignment.wrap_text] == [5, 8]


def test_what_excel_cannot_hold_is_changed_and_said(monkeypatch):
    monkeypatch.setattr(module, "MAX_ROWS", 7)
    book, changes = opened(Sheet("T", pd.DataFrame({"A": ["a\x01b", "x" * 40_000, "c", "d"]})))
    assert book.sheetnames == ["T", "T (2)", "Changes to fit Excel"]
    assert book["T"]["A2"].value == "a\ufffdb"
    assert book["T"]["A3"].value == "x" * 32_766 + "…"
    assert book["T (2)"]["A2"].value == "d"
    assert len(changes) == 3
    assert [row[0] for row in book.worksheets[-1].values][1:] == changes


def test_sheet_names_are_made_legal_and_distinct():
    wanted = ["mg/kg: [all]?", "x" * 40, "X" * 41, "", "History"]
    expected = ["mg kg all", "x" * 31, "X" * 27 + " (2)", "Sheet", "History (2)"]
    book, _ = opened(*(Sheet(name, pd.DataFrame()) for name in wanted))
    assert book.sheetnames == sheet_names(wanted) == expected
