"""One row for each subject, and the way from any record to its subject."""

import numpy as np
import pandas as pd

from giemsa import columns, findings, ordering
from giemsa.columns import Array
from giemsa.errors import DataError
from giemsa.rows import Rows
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
    dm = export["DM"]
    identified = Rows(dm).where(_identified(dm))
    if not len(identified):
        raise DataError("No row of DM has both a STUDYID and a USUBJID. Fill them in.")
    subject = identified.groups(*KEYS)
    repeated = identified.where(np.bincount(subject)[subject] > 1)
    if len(repeated):
        raise DataError(_describe_conflict(repeated.frame()))


def read_subjects(export: Export, found: list[pd.DataFrame]) -> pd.DataFrame:
    """DM, in the order of its keys."""
    dm = export["DM"]
    identified = _identified(dm)
    if not identified.all():
        found.append(
            findings.about(
                dm[~identified],
                "SUBJECT-UNNAMED",
                "error",
                "The row has no STUDYID or no USUBJID, and was set aside.",
                "Fill in both.",
                domain="DM",
                effect="set aside",
            )
        )
        dm = dm[identified]
    return ordering.sort(dm.assign(**{key: columns.text(dm, key) for key in KEYS}), KEYS)


def positions(records: pd.DataFrame, table: pd.DataFrame, keys: list[str] = KEYS) -> Array:
    """For each record, the position of the row of `table` that has its keys, or -1."""
    written = [columns.cells(records, key) for key in keys]
    # A subject's records mostly stand together, and one of each run is looked up.
    opens = np.zeros(len(records), dtype=bool)
    opens[:1] = True
    for given in written:
        opens[1:] |= given.codes[1:] != given.codes[:-1]
    runs = np.flatnonzero(opens)
    theirs, ours = np.zeros(len(runs), dtype=np.int64), np.zeros(len(table), dtype=np.int64)
    listed = np.ones(len(runs), dtype=bool)
    for key, given in zip(keys, written, strict=True):
        own, codes = columns.cells(table, key), given.codes[runs]
        if not own.categories.equals(given.categories):
            codes = np.append(own.categories.get_indexer(given.categories), -1)[codes]
        listed &= codes >= 0
        theirs = theirs * (len(own.categories) + 1) + codes + 1
        ours = ours * (len(own.categories) + 1) + own.codes + 1
    found = np.where(listed, pd.Index(ours).get_indexer(theirs), -1).astype(np.int32)
    return np.repeat(found, np.diff(runs, append=len(records)))


def sites(subjects: pd.DataFrame) -> Array:
    """A number for each subject's study and site."""
    return columns.groups_of(
        *(subjects[name] for name in ("STUDYID", "SITEID") if name in subjects)
    )


def _identified(dm: pd.DataFrame) -> Array:
    return np.asarray(~columns.cells(dm, "STUDYID").isna() & ~columns.cells(dm, "USUBJID").isna())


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
