"""What raw dose tables say across rows: a course's total, and a dose that was given again."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.mapping.account import Account, Cause
from giemsa.mapping.records import GAP, REPEATED, TOTAL
from giemsa.mapping.timing import DAY
from giemsa.sdtm.tidy import KEYS

# Totals are often rounded.
TOLERANCE = 0.01


def settle_doses(records: pd.DataFrame, code: str, account: Account) -> pd.DataFrame:
    """`records` are in order of subject and time."""
    if REPEATED not in records and TOTAL not in records:
        return records
    drug = columns.coalesce(columns.text(records, f"{code}DECOD"), records[f"{code}TRT"])
    drugs = columns.group_numbers(records[KEYS].assign(drug=columns.upper(drug)))
    replaced = pd.Series(False, index=records.index)
    if REPEATED in records:
        records, replaced = _repeats(records, drugs)
    return _courses(records, code, drugs, replaced, account) if TOTAL in records else records


def _repeats(records: pd.DataFrame, drugs: np.ndarray) -> tuple[pd.DataFrame, pd.Series]:
    """Pair each repeated dose with another of its day. With no other, it stands for both."""
    day = columns.group_numbers(pd.DataFrame({"drug": drugs, "day": records[DAY]}))
    original = columns.upper(records[REPEATED]) == "Y"
    pairs = np.minimum(
        original.groupby(day).transform("sum"), (~original).groupby(day).transform("sum")
    )
    later = original.groupby(day).cumsum() > 0
    # The doses that follow an original are the likeliest to be its replacement.
    others = pd.Series(day, records.index)[~original].loc[
        later[~original].sort_values(ascending=False, kind="stable").index
    ]
    replacement = (others.groupby(others).cumcount() < pairs[others.index]).reindex(
        records.index, fill_value=False
    )
    flagged = records.assign(
        DOSVOMIT=_flagged(records, "DOSVOMIT", original),
        RDIND=_flagged(records, "RDIND", replacement),
    )
    return flagged, original & (original.groupby(day).cumsum() <= pairs)


def _courses(
    records: pd.DataFrame, code: str, drugs: np.ndarray, replaced: pd.Series, account: Account
) -> pd.DataFrame:
    """Single doses stand where every row of a course has one. Otherwise its total is used."""
    apart = records[DAY].groupby(drugs).diff() > records[GAP]
    course = columns.group_numbers(
        pd.DataFrame({"drug": drugs, "run": apart.groupby(drugs).cumsum()})
    )

    def over_course(values: pd.Series, how: str) -> pd.Series:
        return values.groupby(course).transform(how)

    dose = columns.number(records, f"{code}DOSE")
    totals = over_course(records[TOTAL], "nunique")
    total = over_course(records[TOTAL], "max").where(totals == 1)
    given = over_course(dose.mask(replaced), "sum")
    blanks = over_course(dose.isna() & ~replaced, "sum")
    whole = (over_course(~replaced, "sum") == 1) & (total > given * (1 + TOLERANCE)) & ~replaced
    shared = ~whole & dose.isna() & (blanks > 0) & (total > given)
    settled = over_course(whole | shared, "any")
    agrees = (given - total).abs() <= TOLERANCE * total
    for rows, message in (
        (whole, "One row stands for the course, so its total was written as the amount."),
        (
            shared,
            "The row has no dose, so it took an equal share of the rest of the course's total.",
        ),
    ):
        cause = Cause("warning", "doses from a course total", message)
        account.add_rows(cause, records, rows, records[f"{code}TRT"])
    message = "The course's doses and its total disagree. The total was not used."
    cause = Cause("warning", "course totals left out", message)
    unused = records[TOTAL].notna() & ~settled & ~agrees
    account.add_rows(cause, records, unused, records[f"{code}TRT"])
    amount = dose.mask(whole, total).mask(shared, (total - given) / blanks)
    return records.assign(**{f"{code}DOSE": amount}, TDOSIND=_flagged(records, "TDOSIND", whole))


def _flagged(records: pd.DataFrame, name: str, rows: pd.Series) -> pd.Series:
    return columns.choose([(rows, "Y"), (True, columns.text(records, name))], records.index)
