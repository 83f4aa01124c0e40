"""Findings on standardised data: the raw cell behind each, and what standardising left behind."""

import re

import pandas as pd

from giemsa import columns, findings
from giemsa.findings import FILE, RECORD, SEVERITIES
from giemsa.sdtm.export import Export

RAWFILE, RAWROW, RAWCOL = "RAWFILE", "RAWROW", "RAWCOL"
# The side tables that `standardise` writes.
ACCOUNT, ORIGINS = "raw_account", "raw_columns"
ORIGIN_COLUMNS = ("domain", "rawfile", "rawcol", "variable", "column")
_MARK = " Raw data: "
_SAME_NAME = "The study is present both as standardised data and, as {}, in SDTM. Both were used."
# What became of the raw values, by the kind of line in the account. The other kinds concern none.
_KINDS_BY_EFFECT = {
    "set aside": (
        "cells left out by a filter", "columns ignored", "tables ignored",
        "rows left out by a filter",
        "rows with no record", "values read as missing",
        "cells left out", "columns not mapped", "course totals left out", "files not read",
        "rows left out as copies", "rows left out with no subject", "studies in both formats",
        "subjects not in DM", "tables not mapped", "values ambiguous", "values in conflict",
        "values not dates", "values not days", "values not numbers", "values not recoded",
        "values not times", "units unknown",
    ),
    "used": ("results in no order", "results not numbers", "subjects in several files",
             "values kept as written"),
    "changed": ("doses from a course total", "spellings read"),
}  # fmt: skip
EFFECTS = {kind: effect for effect, kinds in _KINDS_BY_EFFECT.items() for kind in kinds}


def with_raw_cells(found: pd.DataFrame, export: Export) -> pd.DataFrame:
    """The findings with their raw cells named, and those on the standardising itself added."""
    sources = [source for source in export.sources if {RAWFILE, RAWROW} <= set(source.cells)]
    if not sources:
        return found
    wanted = [FILE, RECORD, RAWFILE, RAWROW, RAWCOL]
    records = columns.stack([source.cells.filter(wanted) for source in sources])
    records = records[records[RECORD].isin(found["record"].dropna())]
    raw = _as_strings(found[["file", "record", "domain", "variable"]]).merge(
        _as_strings(records.reindex(columns=wanted)).drop_duplicates([FILE, RECORD]),
        how="left",
        left_on=["file", "record"],
        right_on=[FILE, RECORD],
    )
    place = _MARK + raw[RAWFILE] + ", row " + raw[RAWROW] + _column(raw, export) + "."
    message = found["message"].astype("str")
    place = place.set_axis(found.index).mask(message.str.contains(_MARK, regex=False))
    placed = found.assign(message=columns.as_text(message + place.fillna("")))
    return findings.collect([placed, *_from_account(export), *_studies_twice(export)])


def study_keys(studies: pd.Series) -> pd.Series:
    """Study names without the letter case and punctuation in which two formats may differ."""
    return columns.per_value(
        studies,
        lambda names: names.map(lambda name: re.sub(r"[\W_]", "", name).upper()).astype("str"),
    )


def _as_strings(frame: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame({name: columns.text(frame, name).astype("str") for name in frame})


def _column(raw: pd.DataFrame, export: Export) -> pd.Series:
    """The column behind the finding's own variable, else that of the record as a whole."""
    names = [name.upper() for name in ORIGIN_COLUMNS]
    origins = _as_strings(export.tables.get(ORIGINS, pd.DataFrame()).reindex(columns=names))
    keys = names[:-1]
    # Where two entries read one variable from different columns, neither can be named.
    origins = origins.drop_duplicates().drop_duplicates(keys, keep=False)
    asked = raw[["domain", RAWFILE, RAWCOL, "variable"]].set_axis(keys, axis=1)
    own = asked.merge(origins, how="left", on=keys)["COLUMN"].astype("str")
    return (", column " + own).fillna(" (record of column " + raw[RAWCOL] + ")").fillna("")


def _from_account(export: Export) -> list[pd.DataFrame]:
    table = export.tables.get(ACCOUNT)
    if table is None:
        return []
    names = ["SEVERITY", "KIND", "FILE", "COLUMN", "VALUE", "COUNT", "ROWS", "MESSAGE", "EFFECT"]
    account = _as_strings(table.reindex(columns=names))
    account = account[account["SEVERITY"].isin(SEVERITIES[:2]) & account["KIND"].notna()]
    rows = account["ROWS"].str.replace(r"^((?:[^,]+, ){5}).+", r"\1and more", regex=True)
    counted = (", row " + rows).mask(
        account["COUNT"] != "1", ", " + account["COUNT"] + " rows: " + rows
    )
    column = (", column " + account["COLUMN"]).fillna("")
    place = _MARK + account["FILE"] + column + counted.fillna("") + "."
    # An account of 1.0.0 has no column of effects.
    by_kind = account["KIND"].map(EFFECTS).astype("str")
    effect = by_kind.fillna(account["EFFECT"])
    said = (" " + by_kind.map(findings.EFFECT_SENTENCES).astype("str")).fillna("")
    found = findings.about(
        account[[]].assign(STUDYID=_only_study(export)),
        "",
        "note",
        account["MESSAGE"] + said + place.fillna(""),
        variable=account["COLUMN"],
        value=account["VALUE"],
        effect=effect,
    )
    rule = "RAW-" + account["KIND"].str.upper().str.replace(" ", "-")
    given = {"rule": rule, "severity": account["SEVERITY"], "file": account["FILE"]}
    return [found.assign(**{name: columns.as_text(each).array for name, each in given.items()})]


def _only_study(export: Export) -> str | None:
    dm = export.get("DM", pd.DataFrame())
    studies = columns.text(dm, "STUDYID")[columns.text(dm, RAWFILE).notna()].dropna().unique()
    return str(studies[0]) if len(studies) == 1 else None


def _studies_twice(export: Export) -> list[pd.DataFrame]:
    """Studies present both as SDTM and as standardised data, under one name."""
    dm = export.get("DM", pd.DataFrame())
    people = pd.DataFrame(
        {
            "study": columns.text(dm, "STUDYID").astype("str"),
            "key": study_keys(columns.text(dm, "STUDYID")).astype("str"),
        }
    )
    standardised = columns.text(dm, RAWFILE).notna()
    sides = people[standardised], people[~standardised]
    ours, theirs = (side[["study", "key"]].dropna().drop_duplicates() for side in sides)
    named = {(one, other) for one, _, other in ours.merge(theirs, on="key").to_numpy()}
    return [
        findings.general(
            "RAW-STUDY-TWICE",
            "error",
            _SAME_NAME.format(pair[1]),
            "Keep it in one format, or its subjects count twice.",
            study=pair[0],
            domain="DM",
            variable="STUDYID",
            value=pair[1],
            effect="used",
        )
        for pair in named
    ]
