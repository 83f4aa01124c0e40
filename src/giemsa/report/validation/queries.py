"""The workbook that goes to a contributor, and comes back as a waiver file."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.files.write.workbook import Sheet, workbook
from giemsa.validation.catalogue import entries
from giemsa.validation.result import Validation
from giemsa.validation.waivers import ANY, KEYS, REPLY, STANDS

# More findings than this of one rule in one column of a study are one query.
MOST_APART = 50
ROWS_NAMED = 8
MOST_RECORDS = 5000
EFFECT = "The value was"
_PLACES = ["Study", "Subject", "File", "Row", "Variable", "Value", "What is wrong", EFFECT, "Rule"]
_HEADINGS = dict(KEYS.values()) | {
    "severity": "Severity",
    "file": "File",
    "row": "Row",
    "message": "What is wrong",
    "remedy": "What to do",
    "effect": EFFECT,
}
_ORDER = [
    "Study", "Subject", "File", "Row", "Variable", "Value", "What is wrong", "What to do", REPLY,
    STANDS, EFFECT, "Severity", "Rule", "Domain", "Sequence", "Day",
]  # fmt: skip
GUIDE = (
    "Each row of Queries is one thing to look at. Row is the row as a spreadsheet shows the file.",
    "Errors come first: they are wrong as they stand. A warning may be right, and needs a look.",
    f"'{EFFECT}' says what giemsa does with it until it is mended: set aside, used or changed.",
    "Correct what is wrong in the data files themselves, and say so under Reply.",
    f"If a value is right, or cannot be mended, give the reason under Reply and write Y under "
    f"'{STANDS}'. It will not be asked about again.",
    f"A row with {ANY} stands for every such record. The sheet Records lists them.",
    "Rows may be sorted and filtered. Please leave the other cells as they are.",
)


def query_workbook(validation: Validation) -> bytes:
    found = validation.findings
    asked = found[found["severity"] != "note"]
    query = _queries(asked)
    sheets = [
        Sheet("Queries", _table(asked, query)),
        Sheet("How to answer", pd.DataFrame({"How to answer these queries": GUIDE})),
    ]
    if len(joined := query[query.duplicated(keep=False)]):
        each = MOST_RECORDS // joined.nunique() + 1 if len(joined) > MOST_RECORDS else len(joined)
        listed = asked.loc[joined.groupby(joined).head(each).index, list(_HEADINGS)]
        more = len(joined) - len(listed)
        notes = [f"{more:,} more are in findings.csv."] * (more > 0)
        table = listed.rename(columns=_HEADINGS)[_PLACES]
        sheets.append(Sheet("Records", table, notes=notes))
    if len(waived := found[found["waived"].notna()]):
        table = _table(waived, _queries(waived))
        unasked = ["What to do", REPLY, STANDS, "Severity"]
        sheets.append(Sheet("Waived", table.drop(columns=unasked)))
    return workbook(sheets)[0]


def _queries(found: pd.DataFrame) -> pd.Series:
    """For each finding, the number of the query that asks about it."""
    scopes = {name: entry.one_query for name, entry in entries().items()}
    scope = found["rule"].astype("str").map(scopes)
    by_subject = scope == "subject"
    keys = found[["rule", "STUDYID"]].assign(
        subject=found["USUBJID"].where(by_subject),
        domain=found["domain"].mask(by_subject),
        variable=found["variable"].mask(scope.notna()),
    )
    group = columns.group_numbers(keys)
    joined = scope.notna() | (np.bincount(group)[group] > MOST_APART)
    return pd.Series(np.where(joined, group, -1 - np.arange(len(found))), index=found.index)


def _table(found: pd.DataFrame, query: pd.Series) -> pd.DataFrame:
    table = found.loc[~query.duplicated(), list(_HEADINGS)].astype(object)
    several = query.duplicated(keep=False)
    for _, rows in found[several].groupby(query[several]):
        label = rows.index[0]
        for name in ("USUBJID", "domain", "sequence", "day", "variable", "value", "file"):
            if rows[name].nunique(dropna=False) > 1:
                table.loc[label, name] = ANY
        table.loc[label, "effect"] = " or ".join(sorted(rows["effect"].dropna().unique())) or None
        numbers = rows["row"].dropna()
        listed = ", ".join(map(str, numbers.head(ROWS_NAMED))) + ", ..." * (
            len(numbers) > ROWS_NAMED
        )
        table.loc[label, "row"] = ANY if rows["file"].nunique() > 1 else listed or None
        example = f", with the value {v}" if pd.notna(v := rows["value"].iloc[0]) else ""
        first = f"{len(rows):,} records. The first{example}: {rows['message'].iloc[0]}"
        table.loc[label, "message"] = first
    table = table.rename(columns=_HEADINGS).assign(**{REPLY: None, STANDS: None})
    return table[_ORDER]
