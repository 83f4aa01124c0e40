"""Asking what happened to a subject, and when, for many subjects at once."""

from typing import Any

import numpy as np
import pandas as pd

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
    subject, theirs = records[SUBJECT], anchors.subjects
    counts = np.bincount(subject, minlength=theirs.max(initial=-1) + 1)
    anchor, at = _runs((np.cumsum(counts) - counts)[theirs], counts[theirs])
    return records.take(np.argsort(subject, kind="stable")[at]).assign(**{ANCHOR: anchor})


def traced(records: Rows, key: str = SUBJECT) -> pd.DataFrame:
    """The records as the sources of a value, indexed by their subject or anchor."""
    return records.frame("SRCDOM", "SRCSEQ", "ADAY", "ROLE", index=records[key])


def last_seen(workspace: Workspace) -> Array:
    return last_result_day(workspace.records)


def happened(records: Rows, subjects: Any, first: Any, last: Any) -> Array:
    """Whether each of `subjects` has a record from its day `first` to its day `last`."""
    moments = np.sort(_moment(records[SUBJECT], records["ADAY"]), kind="stable")
    return np.asarray(_reach(moments, subjects, first, last)[1] > 0)


def within(records: Rows, subjects: Any, first: Any, last: Any) -> tuple[Array, Array]:
    """The positions of each such span and each record in it. The records are dated and in order."""
    return _runs(*_reach(_moment(records[SUBJECT], records["ADAY"]), subjects, first, last))


def same_day(records: Rows, rows: Rows) -> Rows:
    """For each of `rows`, the first of the records of its subject and day, or none."""
    return records.where(known(records["ADAY"])).lookup(rows, SUBJECT, "ADAY")


def previous(records: Rows, column: str = "ADAY", by: str = SUBJECT) -> Array:
    """The value of the subject's record before, in a table that is in order."""
    found, key = np.full(len(records), np.nan), records[by]
    found[1:] = np.where(key[1:] == key[:-1], records[column][:-1], np.nan)
    return found


def from_first(which: Array, subject: Array) -> Array:
    """Marks each subject's records from the first that `which` marks."""
    first = np.full(subject.max(initial=-1) + 1, len(subject))
    np.minimum.at(first, subject[which], np.flatnonzero(which))
    return np.asarray(np.arange(len(subject)) >= first[subject])


def _reach(moments: Array, subjects: Any, first: Any, last: Any) -> tuple[Array, Array]:
    """Where each span begins among the sorted moments, and how many it holds."""
    low, high = _moment(subjects, first), _moment(subjects, last)
    start = np.searchsorted(moments, low, "left")
    return start, (np.searchsorted(moments, high, "right") - start) * (low <= high)


def _runs(start: Array, length: Array) -> tuple[Array, Array]:
    """Every position in these runs, with the number of its run."""
    run = np.repeat(np.arange(len(length)), length)
    return run, np.arange(len(run)) + (start + length - np.cumsum(length))[run]


def _moment(subjects: Any, days: Any) -> Any:
    bound = _DAYS_A_SUBJECT / 2 - 1
    return np.asarray(subjects) * _DAYS_A_SUBJECT + np.clip(np.asarray(days, float), -bound, bound)
