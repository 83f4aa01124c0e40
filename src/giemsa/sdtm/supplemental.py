"""SUPP-- joined to its parent: one column for each QNAM, and never an added row."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.files import numbers
from giemsa.files.options import ReadOptions
from giemsa.files.table import PLACE, RawTable, take_rows
from giemsa.findings import FILE
from giemsa.sdtm.cells import Conversion, cleaned
from giemsa.sdtm.domains import SUPP, domain

_SUBJECT = ("STUDYID", "USUBJID", "POOLID", "APID")
_PROBLEMS = {
    "SUPP-ORPHAN": (
        "This qualifier points to no {parent} record, and was set aside.",
        "Correct its USUBJID, IDVAR or IDVARVAL, or supply the record.",
    ),
    "SUPP-CONFLICT": (
        "This qualifier disagrees with another value for the same {parent} record, and was set "
        "aside. The record's own value stands, if it has one.",
        "Keep one value.",
    ),
    "SUPP-UNNAMED": (
        "This qualifier of {parent} has no QNAM, and was set aside.",
        "Give its name.",
    ),
}


def join_all(
    domains: dict[str, pd.DataFrame], options: ReadOptions
) -> tuple[dict[str, pd.DataFrame], list[pd.DataFrame]]:
    """The domains with their qualifiers as columns, and without the SUPP-- tables."""
    joined = {code: table for code, table in domains.items() if not code.startswith(SUPP)}
    found: list[pd.DataFrame] = []
    for code in sorted(set(domains) - set(joined)):
        supp = domains[code]
        named = columns.constant(code.removeprefix(SUPP), supp.index)
        parents = columns.coalesce(columns.upper(columns.text(supp, "RDOMAIN")), named)
        for parent in sorted(parents.unique()):
            rows = supp[parents == parent].reset_index(drop=True)
            if parent in joined:
                joined[parent] = _join(joined[parent], rows, parent, options, found)
            else:
                found.append(_about(rows, "SUPP-ORPHAN", parent))
    return joined, found


def _join(
    parent: pd.DataFrame,
    supp: pd.DataFrame,
    code: str,
    options: ReadOptions,
    found: list[pd.DataFrame],
) -> pd.DataFrame:
    links = _links(parent, supp)
    found.append(_about(supp.drop(links["supp"].unique()), "SUPP-ORPHAN", code))
    names = columns.upper(columns.text(supp, "QNAM"))
    found.append(_about(supp[names.isna()], "SUPP-UNNAMED", code))
    joined = {}
    for name in sorted(names.dropna().unique()):
        chosen = (names == name).to_numpy()
        values = _typed(supp, chosen, name, code, options, found)
        own = links[chosen[links["supp"]]]
        given = own.assign(value=values.reindex(own["supp"]).array).dropna()
        torn = given["parent"].duplicated(keep=False)
        if torn.any():
            torn = given.groupby("parent")["value"].transform("nunique") > 1
        settled = given[~torn].drop_duplicates("parent")
        column = settled.set_index("parent")["value"].reindex(parent.index)
        refused = given["supp"][torn]
        if name in parent:
            column, overruled = _under(parent[name], column)
            refused = pd.concat([refused, settled["supp"][overruled[settled["parent"]]]])
        found.append(_about(supp.loc[refused.unique()], "SUPP-CONFLICT", code))
        joined[name] = column
    names_in_order = dict.fromkeys([*parent.columns.drop(list(PLACE)), *joined, *PLACE])
    return parent.assign(**joined)[list(names_in_order)]


def _under(own: pd.Series, qualifier: pd.Series) -> tuple[pd.Series, Any]:
    """The parent's own values stand; the qualifier fills their gaps. Also where they differ."""
    both = own.notna() & qualifier.notna()
    if columns.is_text(own):
        differs = own.astype("str") != qualifier.astype("str")
        return columns.coalesce(own, qualifier), (both & differs).to_numpy()
    return own.fillna(qualifier), (both & (own != qualifier)).to_numpy()


def _typed(
    supp: pd.DataFrame,
    chosen: Any,
    name: str,
    code: str,
    options: ReadOptions,
    found: list[pd.DataFrame],
) -> pd.Series:
    """One qualifier's values, read as they would be in a column of the parent."""
    kept = [each for each in ("STUDYID", "USUBJID", *PLACE) if each in supp]
    cells = take_rows(supp[kept].assign(**{name: columns.text(supp, "QVAL")}), chosen)
    table, _ = cleaned(RawTable(name, cells[FILE].iloc[0], cells), domain(code))
    conversion = Conversion(table, domain(code), options)
    values = conversion.run()[name]
    found += conversion.findings
    return values.set_axis(np.flatnonzero(chosen))


def _links(parent: pd.DataFrame, supp: pd.DataFrame) -> pd.DataFrame:
    """Pairs of positions: each qualifier with each record that it points to."""
    subject = [name for name in _SUBJECT if name in parent and name in supp]
    idvars = columns.upper(columns.text(supp, "IDVAR"))
    pairs = [pd.DataFrame({"supp": [], "parent": []}, dtype=np.int64)]
    for idvar in [None, *idvars.dropna().unique()]:
        rows = supp[idvars == idvar] if idvar else supp[idvars.isna()]
        if not len(rows) or not subject or (idvar and idvar not in parent):
            continue
        left, right = rows[subject], parent[subject]
        if idvar:
            left = left.assign(_id=_identifier(columns.text(rows, "IDVARVAL"), parent[idvar]))
            right = right.assign(_id=_identifier(parent[idvar], parent[idvar]))
            left = left[left["_id"].notna()]
        groups = columns.group_numbers(columns.stack([left, right]))
        pairs.append(
            pd.DataFrame({"supp": left.index, "key": groups[: len(left)]})
            .merge(pd.DataFrame({"parent": right.index, "key": groups[len(left) :]}))
            .drop(columns="key")
        )
    return pd.concat(pairs, ignore_index=True)


def _identifier(values: pd.Series, like: pd.Series) -> pd.Series:
    """IDVARVAL as the parent holds it, so that `1` finds 1.0."""
    if not columns.is_text(values):
        return values
    if columns.is_text(like):
        return columns.per_value(
            values, lambda ids: ids.str.replace(r"^(\d+)\.0+$", r"\1", regex=True)
        )
    return columns.per_value(values, lambda ids: numbers.to_floats(ids.str.replace(",", ".")))


def _about(rows: pd.DataFrame, rule: str, parent: str) -> pd.DataFrame:
    if not len(rows):
        return rows
    message, remedy = _PROBLEMS[rule]
    return findings.about(
        rows,
        rule,
        "error",
        message.format(parent=parent),
        remedy,
        domain=SUPP + parent,
        variable=columns.text(rows, "QNAM"),
        value=columns.text(rows, "QVAL"),
        effect="set aside",
    )
