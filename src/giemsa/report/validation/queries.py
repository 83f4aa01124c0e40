"""The workbook that goes to a site, and comes back with its replies."""

import pandas as pd

from giemsa.files.write.folder import GUIDE_SHEET
from giemsa.files.write.workbook import Sheet
from giemsa.validation.answers import EARLIER_REPLY, HEADINGS, REPLY, STANDS
from giemsa.validation.result import Validation

MOST_RECORDS = 5000
_MARKS_A_CELL = 1000
_FIRST = [
    "Query", "Status", "Study", "Site", "Subject", "Visit date", "Test or item", "Value",
    "What is wrong", REPLY, STANDS,
]  # fmt: skip
_WIDTHS = {
    "Query": 8, "Status": 9, "Study": 10, "Site": 12, "Subject": 13, "Visit date": 12,
    "Test or item": 17, "Value": 10, "What is wrong": 48, REPLY: 32, STANDS: 11,
    EARLIER_REPLY: 28, "What to do": 40,
}  # fmt: skip
_OF_RECORDS = {
    "query": "Query", "STUDYID": "Study", "site": "Site", "USUBJID": "Subject",
    "date": "Visit date", "test": "Test", "value": "Value", "question": "What is wrong",
    "effect": "The value was", "file": "File", "row": "Row", "variable": "Variable", "rule": "Rule",
}  # fmt: skip
GUIDE = (
    "Each row of Queries is one question. Filter by Site to see your own, and answer in the yellow "
    "cells.",
    "If the record is wrong, correct it in the data files themselves, say so under Reply, and "
    "choose No.",
    f"If it is right, or cannot be mended, give the reason under Reply and choose Yes under "
    f"'{STANDS}'. Those records will not be asked about again.",
    "A query keeps its number from one upload to the next. It is new, or open if it has been asked "
    "before. Those that are resolved or waived are on the sheet Closed.",
    "An error is wrong as it stands. A warning may be right, and needs a look. 'The value was' "
    "says what giemsa does with it until it is mended: set aside, used or changed.",
    "Where a query concerns several records, the sheet Records lists them. Row is the row as a "
    "spreadsheet shows the file.",
    "Rows may be sorted and filtered. Please leave the other cells, and the sheet For giemsa, as "
    "they are.",
)


def query_sheets(validation: Validation) -> list[Sheet]:
    table = validation.queries.table.rename(columns=HEADINGS).assign(**{REPLY: None, STANDS: None})
    table = table[[*_FIRST, *(name for name in table if name not in _FIRST)]]
    marks = marks_table(validation).rename(columns=str.capitalize)
    # So that rows which a site copies to a workbook of its own still say what they cover.
    carried = table["Query"].map(marks.drop_duplicates("Query").set_index("Query")["Marks"])
    asked = table.assign(Marks=carried)
    closed = table["Status"].isin(("resolved", "waived"))
    to_answer = {REPLY: (), STANDS: ("Yes", "No")}
    sheets = [
        Sheet("Queries", asked[~closed], widths=_WIDTHS, to_answer=to_answer, hidden=["Marks"]),
        Sheet(GUIDE_SHEET, pd.DataFrame({"How to answer these queries": GUIDE})),
        *_records(validation),
    ]
    if closed.any():
        unasked = ["What to do", REPLY, STANDS]
        sheets.append(Sheet("Closed", table[closed].drop(columns=unasked), widths=_WIDTHS))
    return [*sheets, Sheet("For giemsa", marks)]


def marks_table(validation: Validation) -> pd.DataFrame:
    """What each query covers, in pieces that fit a cell."""
    pieces = [
        (number, " ".join(marks[start : start + _MARKS_A_CELL]))
        for number, marks in sorted(validation.queries.marks.items())
        for start in range(0, len(marks) or 1, _MARKS_A_CELL)
    ]
    return pd.DataFrame(pieces, columns=["query", "marks"]).astype({"query": int, "marks": "str"})


def _records(validation: Validation) -> list[Sheet]:
    found, numbers = validation.findings, validation.queries.numbers
    joined = numbers[numbers.duplicated(keep=False) & found["waived"][numbers.index].isna()]
    if joined.empty:
        return []
    each = MOST_RECORDS // joined.nunique() + 1 if len(joined) > MOST_RECORDS else len(joined)
    shown = joined.groupby(joined).head(each).sort_values(kind="stable")
    listed = found.loc[shown.index].assign(query=shown)[list(_OF_RECORDS)]
    more = len(joined) - len(listed)
    notes = [f"{more:,} more are in findings.csv."] * (more > 0)
    return [Sheet("Records", listed.rename(columns=_OF_RECORDS), notes=notes)]
