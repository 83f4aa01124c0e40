"""Age at enrolment, from the birth date and as stated."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import days, vocabulary
from giemsa.settings.terms import Terms


def stated(subjects: pd.DataFrame, terms: Terms) -> pd.Series:
    """AGE in years; missing without a known AGEU."""
    unit = vocabulary.Units(terms).factors(columns.text(subjects, "AGEU"), terms.age_units)
    return columns.number(subjects, "AGE") * unit.astype(float) / terms.age_units["years"]


def from_birth(subjects: pd.DataFrame) -> pd.DataFrame:
    """Age in `days`, and in `years` by the calendar: birthdays passed, and the share of the year
    since the last. One born on 29 February has other years' birthdays on 1 March."""
    born, start = (parse_iso(columns.text(subjects, n))["date"] for n in ("BRTHDTC", "RFSTDTC"))
    lived = days.between(born, start)
    month = born.to_numpy().astype("datetime64[M]")
    into_month = born.to_numpy() - month

    def birthday(number: pd.Series) -> pd.Series:
        months = (12 * number.fillna(0)).to_numpy(int).astype("timedelta64[M]")
        return pd.Series(month + months + into_month, index=born.index)

    whole = (start.dt.year - born.dt.year).astype(float)
    whole -= birthday(whole) > start
    last = birthday(whole)
    years = whole + days.between(last, start) / days.between(last, birthday(whole + 1))
    return pd.DataFrame({"days": lived, "years": years}).where(lived >= 0, np.nan)
