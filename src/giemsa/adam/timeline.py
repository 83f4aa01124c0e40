"""Asking what happened to a subject, and when, for many subjects at once."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import runs
from giemsa.adam import picking
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.rows import Rows, known
from giemsa.sdtm.tidy import SUBJECT
from giemsa.sdtm.tidy.doses.planned import last_result_day

# Days are held within half of this, so that one number orders by subject and then by day.
_DAYS_A_SUBJECT = 2.0**20


def anyone(records: Rows, workspace: Workspace) -> Array:
    """Which subjects have one of these records."""
    return records.has(SUBJECT, len(workspace.everyone.subjects))


def by_subject(records: Rows, workspace: Workspace) -> Rows:
    """Each subject's first record, or none."""
    everyone = workspace.everyone.subjects
    return records.by(SUBJECT, len(everyone)).assign(**{SUBJECT: everyone})


def by_anchor(records: Rows, anchors: RecordSet) -> Rows:
    """Each record once for each anchor of its subject, whose position is in ANCHOR."""
    anchor, at = picking.for_anchors(records[SUBJECT], anchors.subjects)
    return records.take(at).assign(**{ANCHOR: anchor})


def traced(records: Rows, key: str = SUBJECT) -> pd.DataFrame:
    """The records as the sources of a value, indexed by their subject or anchor."""
    return records.frame("SRCDOM", "SRCSEQ", "ADAY", "ROLE", index=records[key])


def last_seen(workspace: Workspace) -> Array:
    """`last_result_day`, in the form that `workspace.get` remembers."""
    return last_result_day(workspace.records)


def happened(records: Rows, subjects: Any, first: Any, last: Any) -> Array:
    """Whether each of `subjects` has a record from its day `first` to its day `last`."""
    moments = np.sort(_moment(records[SUBJECT], records["ADAY"]), kind="stable")
    return np.asarray(_reach(moments, subjects, first, last)[1] > 0)


def within(records: Rows, subjects: Any, first: Any, last: Any) -> tuple[Array, Array]:
    """The positions of each such span and each record in it. The records are dated and in order."""
    start, length = _reach(_moment(records[SUBJECT], records["ADAY"]), subjects, first, last)
    return runs.counted(length, start)


def same_day(records: Rows, rows: Rows) -> Rows:
    """For each of `rows`, the first of the records of its subject and day, or none."""
    return records.where(known(records["ADAY"])).lookup(rows, SUBJECT, "ADAY")


def previous(records: Rows, column: str = "ADAY", by: str = SUBJECT) -> Array:
    """The value of the subject's record before, in a table that is in order."""
    return runs.previous(records[by], records[column])


def _reach(moments: Array, subjects: Any, first: Any, last: Any) -> tuple[Array, Array]:
    """Where each span begins among the sorted moments, and how many it holds."""
    low, high = _moment(subjects, first), _moment(subjects, last)
    start = np.searchsorted(moments, low, "left")
    return start, (np.searchsorted(moments, high, "right") - start) * (low <= high)


def _moment(subjects: Any, days: Any) -> Any:
    """One number for a subject and day. It is missing with the day, and then sorts last."""
    bound = _DAYS_A_SUBJECT / 2 - 1
    return np.asarray(subjects) * _DAYS_A_SUBJECT + np.clip(np.asarray(days, float), -bound, bound)
