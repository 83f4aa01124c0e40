"""One row for each subject, and the way from any record to its subject."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings, ordering
from giemsa.errors import DataError
from giemsa.sdtm.export import Export

KEYS = ["STUDYID", "USUBJID"]
# A record's position among the subjects. Internal tables carry it in place of the two text keys.
SUBJECT = "_subject"


def check_subjects(export: Export) -> None:
    """Stop where going on would mislead: no DM, or two different DM rows for one subject."""
    if "DM" not in export:
        raise DataError(
            f"The export has no DM, only {', '.join(sorted(export)) or 'other files'}. "
            "Add the demographics file: it says who the subjects are."
        )
    identified = _identified(export["DM"])
    if identified.empty:
        raise DataError("No row of DM has both a STUDYID and a USUBJID. Fill them in.")
    repeated = identified[identified.duplicated(KEYS, keep=False)]
    if len(repeated):
        raise DataError(_describe_conflict(repeated))


def read_subjects(export: Export, found: list[pd.DataFrame]) -> pd.DataFrame:
    """DM, in the order of its keys."""
    dm = export["DM"]
    identified = _identified(dm)
    found.append(
        findings.about(
            dm.drop(identified.index),
            "SUBJECT-UNNAMED",
            "error",
            "The row has no STUDYID or no USUBJID, and was set aside.",
            "Fill in both.",
            domain="DM",
            effect="set aside",
        )
    )
    keys = {key: columns.text(identified, key) for key in KEYS}
    return ordering.sort(identified.assign(**keys), KEYS)


def positions(
    records: pd.DataFrame, table: pd.DataFrame, keys: list[str] = KEYS
) -> np.ndarray[Any, Any]:
    """For each record, the position of the row of `table` that has its keys, or -1."""
    theirs, ours = np.zeros(len(records), dtype=np.int64), np.zeros(len(table), dtype=np.int64)
    known = np.ones(len(records), dtype=bool)
    for key in keys:
        listed, given = columns.text(table, key).cat, columns.text(records, key).cat
        codes = np.append(listed.categories.get_indexer(given.categories), -1)[given.codes]
        known &= codes >= 0
        theirs = theirs * (len(listed.categories) + 1) + codes + 1
        ours = ours * (len(listed.categories) + 1) + listed.codes.to_numpy(np.int64) + 1
    return np.where(known, pd.Index(ours).get_indexer(theirs), -1).astype(np.int32)


def sites(subjects: pd.DataFrame) -> np.ndarray[Any, Any]:
    """A number for each subject's study and site."""
    return columns.group_numbers(subjects.filter(["STUDYID", "SITEID"]))


def _identified(dm: pd.DataFrame) -> pd.DataFrame:
    return dm[columns.text(dm, "STUDYID").notna() & columns.text(dm, "USUBJID").notna()]


def _describe_conflict(repeated: pd.DataFrame) -> str:
    first = repeated.iloc[0]
    rows = repeated[(repeated[KEYS] == first[KEYS]).all(axis=1)].head(2)
    differing = [
        name for name in rows if not name.startswith("_") and rows[name].nunique(dropna=False) > 1
    ]
    places = rows[findings.FILE].astype("str") + " row " + rows[findings.ROW].astype("str")
    others = len(repeated.drop_duplicates(KEYS)) - 1
    return (
        f"Subject {first['USUBJID']} of study {first['STUDYID']} has two different DM rows "
        f"({' and '.join(places)}), which disagree on {', '.join(differing)}. "
        + (f"So do {others:,} more subjects. " if others else "")
        + "Keep one row for each subject."
    )
