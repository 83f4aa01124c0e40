"""Who each raw row is about, and one DM record for each of them."""

from itertools import combinations

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import DataError, PlanError
from giemsa.files.versions import refuse_versions
from giemsa.findings import FILE, ROW
from giemsa.mapping.account import Account, Cause
from giemsa.mapping.lookup import Cells
from giemsa.mapping.sheets import Sheet
from giemsa.mapping.values import Reader
from giemsa.sdtm.tidy import KEYS

NO_SUBJECT = Cause(
    "warning", "rows left out with no subject", "The row does not say which study or subject."
)
NOT_A_SUBJECT = Cause(
    "warning", "rows left out with no subject", "The row is a summary or a rule, not a subject."
)
_SUMMARY = r"^(?:(?:grand |sub-?)?totals?|sum|mean|median|average):?$|^[-=_*`#~ ]+$"


def identify(reader: Reader) -> dict[str, Cells]:
    """STUDYID, USUBJID and SUBJID for each row. A row that names nobody is left out."""
    sheet, mapping = reader.sheet, reader.mapping
    study, subject = sheet.spec.study or mapping.study, sheet.spec.subject or mapping.subject
    if study is None or subject is None:
        raise PlanError(
            "The mapping must say who each row is about, as in `study: {constant: MYTRIAL}` and "
            "`subject: patient_id`."
        )
    parts = [reader.value(each, keep_na=True) for each in (study, *subject)]
    own = sheet.spec.usubjid or mapping.usubjid
    if own is not None:
        usubjid = reader.value(own, keep_na=True)
    else:
        usubjid = Cells(_joined_up([part.values for part in parts]), parts[-1].sources)
    nobody = parts[0].values.isna() | parts[-1].values.isna() | usubjid.values.isna()
    sheet.leave_out(nobody.to_numpy(), NO_SUBJECT)
    sheet.leave_out(columns.matches(parts[-1].values, _SUMMARY).to_numpy(), NOT_A_SUBJECT)
    named = pd.DataFrame({n: part.values for n, part in enumerate(parts)})
    people = named.assign(USUBJID=usubjid.values)[sheet.kept].drop_duplicates()
    clashing = people[people.duplicated([0, "USUBJID"])]
    if len(clashing):
        place = sheet.cells.loc[clashing.index[0]]
        raise DataError(
            f"{place[FILE]}, row {place[ROW]}: two subjects would both be called "
            f"{clashing['USUBJID'].iloc[0]}. Give `usubjid` a formula that keeps them apart."
        )
    if len(sheet.parts) > 1:
        _report_overlap(sheet, usubjid.values)
    return {"STUDYID": parts[0], "USUBJID": usubjid, "SUBJID": parts[-1]}


def _report_overlap(sheet: Sheet, usubjid: pd.Series) -> None:
    """An old and a new version of a file would give a corrected record twice."""
    files = sheet.cells[FILE].where(sheet.kept).groupby(usubjid).transform("nunique")
    # With the rows left out as copies, which are all that a shortened file may hold.
    parts = [rows for _, rows in sheet.cells.groupby(FILE)]
    for one, other in combinations(parts, 2):
        if usubjid[one.index].dropna().isin(usubjid[other.index].unique()).any():
            refuse_versions(one, other, sheet.columns)
    message = (
        "The subject also has other rows in another file of this table, and both were used. If "
        "one file replaces the other, move the old one away."
    )
    cause = Cause("warning", "subjects in several files", message)
    sheet.account.add_rows(cause, sheet.cells, sheet.kept & (files > 1))


def _joined_up(parts: list[pd.Series]) -> pd.Series:
    def join(distinct: pd.DataFrame) -> pd.Series:
        first, *others = (values.astype("str") for _, values in distinct.items())
        for values in others:
            first = first + ("-" + values).fillna("")
        return columns.as_text(first)

    return columns.per_combination(pd.DataFrame(dict(enumerate(parts))), join)


def one_for_each(records: pd.DataFrame, variables: list[str], account: Account) -> pd.DataFrame:
    """A subject's rows as one, each filling the others' blanks.

    Rows that disagree all stay, so that nothing is chosen silently and `derive` stops on them.
    """
    subject = columns.group_numbers(records[KEYS])
    filled = {}
    for name in variables:
        values = records[name].groupby(subject)
        torn = values.transform("nunique").to_numpy() > 1
        filled[name] = records[name].where(torn, values.transform("first"))
        message = (
            f"One subject has different values of {name}, and so has several DM records. Correct "
            "the data, or choose the row with `where`."
        )
        cause = Cause("error", "values in conflict", message, name)
        account.add_rows(cause, records, torn & records[name].notna(), records[name])
    merged = records.assign(**filled)
    return merged[np.asarray(~merged.duplicated([*KEYS, *variables]))]


def report_strangers(records: pd.DataFrame, dm: pd.DataFrame, account: Account) -> None:
    """A subject spelt differently in two tables would otherwise just have no results."""
    groups = columns.group_numbers(columns.stack([dm[KEYS], records[KEYS]]))
    message = "The subject has no DM record, so these rows will enter no analysis."
    cause = Cause("error", "subjects not in DM", message)
    unknown = ~np.isin(groups[len(dm) :], groups[: len(dm)])
    account.add_rows(cause, records, unknown, records["USUBJID"])
