"""Asking what happened to a subject between two days, for many subjects at once."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa.sdtm.tidy import SUBJECT

# Days are held within half of this, so that one number orders by subject and then by day.
_DAYS_A_SUBJECT = 2.0**20


def happened(records: pd.DataFrame, subjects: Any, first: Any, last: Any) -> np.ndarray[Any, Any]:
    """Whether each of `subjects` has a record from its day `first` to its day `last`."""
    dated = records[records["ADAY"].notna()] if records["ADAY"].hasnans else records
    moments = np.sort(_moment(dated[SUBJECT], dated["ADAY"]), kind="stable")
    low, high = _moment(subjects, first), _moment(subjects, last)
    count = np.searchsorted(moments, high, "right") - np.searchsorted(moments, low, "left")
    return np.asarray((count > 0) & (low <= high))


def previous(records: pd.DataFrame, column: str = "ADAY") -> pd.Series:
    """The value of the subject's record before, in a table that is in order."""
    return records[column].shift().where(records[SUBJECT] == records[SUBJECT].shift())


def _moment(subjects: Any, days: Any) -> Any:
    bound = _DAYS_A_SUBJECT / 2 - 1
    return np.asarray(subjects) * _DAYS_A_SUBJECT + np.clip(np.asarray(days, float), -bound, bound)
