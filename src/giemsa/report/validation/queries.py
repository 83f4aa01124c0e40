"""The workbook that goes to a contributor, and comes back as a waiver file."""

import pandas as pd

from giemsa import columns
from giemsa.files.write.workbook import Sheet, workbook
from giemsa.validation.result import Validation
from giemsa.validation.waivers import ANY, KEYS, REPLY, STANDS

# More findings than this of one rule in one column of a study are one query.
MOST_APART = 50
ROWS_NAMED = 8
_TOGETHER = ["rule", "STUDYID", "domain", "variable"]
_HEADINGS = dict(KEYS.values()) | {
    "severity": "Severity",
    "file": "File",
    "row": "Row",
    "message": "What is wrong",
    "remedy": "What to do",
}
_ORDER = [
    "Study", "Subject", "File", "Row", "Variable", "Value", "What is wrong", "What to do", REPLY,
    STANDS, "Severity", "Rule", "Domain", "Sequence", "Day",
]  # fmt: skip
GUIDE = (
    "Each row of Queries is one thing to look at. Row is the row as a spreadsheet shows the file.",
    "Errors come first: they are wrong as they stand. A warning may be right, and needs a look.",
    "Correct what is wrong in the data files themselves, and say so under Reply.",
    f"If a value is right, or cannot be mended, give the reason under Reply and write Y under "
    f"'{STANDS}'. It will not be asked about again.",
    f"A row with {ANY} stands for every such record. findings.csv lists each of them.",
    "Rows may be sorted and filtered. Please leave the other cells as they are.",
)


def query_workbook(validation: Validation) -> bytes:
    found = validation.findings
    sheets = [
        Sheet("Queries", _table(found[found["severity"] != "note"])),
        Sheet("How to answer", pd.DataFrame({"How to answer these queries": GUIDE})),
    ]
    if (waived := found["waived"].notna()).any():
        table = _table(found[waived]).drop(columns=["What to do", REPLY, STANDS, "Severity"])
        sheets.append(Sheet("Waived", table))
    return workbook(sheets)[0]


def _table(found: pd.DataFrame) -> pd.DataFrame:
    group = pd.Series(columns.group_numbers(found[_TOGETHER]), index=found.index)
    size = group.map(group.value_counts())
    many = size > MOST_APART
    shown = found[~many | ~group.duplicated()]
    table = shown[list(_HEADINGS)].astype(object)
    for label, number in group[shown.index][many].items():
        rows = found[group == number]
        for name in ("USUBJID", "sequence", "day", "value", "file"):
            if rows[name].nunique(dropna=False) > 1:
                table.loc[label, name] = ANY
        listed = ", ".join(map(str, rows["row"].dropna().head(ROWS_NAMED)))
        example = f" The first has the value {v}." if pd.notna(v := rows["value"].iloc[0]) else ""
        table.loc[label, "row"] = f"{listed}, ..." if listed else None
        table.loc[label, "message"] = f"{len(rows):,} records.{example} {rows['message'].iloc[0]}"
    table = table.rename(columns=_HEADINGS).assign(**{REPLY: None, STANDS: None})
    return table[_ORDER]
