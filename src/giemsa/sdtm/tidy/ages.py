"""Age at enrolment, from the birth date and as stated."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.rows import known, only
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.tidy import days, vocabulary
from giemsa.settings.terms import Terms


def stated(subjects: pd.DataFrame, terms: Terms) -> pd.Series:
    """AGE in years; missing without a known AGEU."""
    unit = vocabulary.Units(terms).factors(columns.cells(subjects, "AGEU"), terms.age_units)
    age = columns.number(subjects, "AGE")
    return columns.like(age, age.to_numpy() * unit / terms.age_units["years"])


def from_birth(subjects: pd.DataFrame) -> pd.DataFrame:
    """Age in `days`, and in `years` by the calendar: birthdays passed, and the share of the year
    since the last. One born on 29 February has other years' birthdays on 1 March."""
    born, start = (iso_part(columns.cells(subjects, n), "date") for n in ("BRTHDTC", "RFSTDTC"))
    lived, month = days.between(born, start), born.astype("datetime64[M]")

    def birthday(number: Array) -> Any:
        return month + 12 * number.astype("timedelta64[M]") + (born - month)

    whole = np.where(known(lived), (start.astype("M8[Y]") - born.astype("M8[Y]")).astype(int), 0)
    whole -= birthday(whole) > start
    last = birthday(whole)
    years = whole + days.between(last, start) / days.between(last, birthday(whole + 1))
    ages = {"days": only(lived >= 0, lived), "years": only(lived >= 0, years)}
    return pd.DataFrame(ages, index=subjects.index, copy=False)
