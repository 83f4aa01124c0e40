"""What a finding is about, in terms that outlast a re-sorted or corrected upload."""

import hashlib
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy.subjects import positions
from giemsa.validation.catalogue import entries
from giemsa.validation.places import rows_of

# For each added column, the first of these variables that the record has.
_OF_RECORD = {
    "sequence": ("--SEQ",),
    "day": ("--STDY", "--DY", "--STDTC", "--DTC", "VISITDY"),
    "test": ("--TESTCD", "--TRT", "--TERM", "--DECOD", "QNAM", "TSPARMCD"),
    "test_name": ("--TEST",),
    "date": ("--STDTC", "--DTC", "RFSTDTC"),
    "visit": ("VISIT",),
}
_PLACES = r" Raw data: .*|\brows? \d[-\d, ]*"
_MARK_BYTES = 8


def identified(found: pd.DataFrame, export: Export) -> pd.DataFrame:
    """The findings with their subject's `site`, and what their records say of test and time."""
    file, unplaced = columns.coded(found["file"]), found["record"].notna().to_numpy(copy=True)
    cases: dict[str, list[tuple[Any, pd.Categorical]]] = {key: [] for key in _OF_RECORD}
    for source in export.sources:
        if not (ours := (file == source.file) & unplaced).any():
            continue
        at = np.where(ours, rows_of(found, source.cells), -1)
        unplaced &= at < 0
        for key, variables in _OF_RECORD.items():
            for name in (variable.replace("--", source.domain) for variable in variables):
                if name in source.cells:
                    cells = columns.coded(source.cells[name]).take(at, allow_fill=True)
                    cases[key].append((~cells.isna(), columns.in_use(cells)))
    of_record = {
        key: columns.per_value(columns.choose(own, found.index), lambda c: c.str.removesuffix(".0"))
        for key, own in cases.items()
    }
    return found.assign(**of_record, site=_sites(found, export))


def _sites(found: pd.DataFrame, export: Export) -> pd.Series:
    dm = export.get("DM", pd.DataFrame())
    people = pd.DataFrame({n: columns.text(dm, n) for n in ("STUDYID", "USUBJID", "SITEID")})
    people = people.drop_duplicates(["STUDYID", "USUBJID"], ignore_index=True)
    theirs = people["SITEID"].reindex(positions(found, people)).set_axis(found.index)
    return columns.coalesce(theirs, found["value"].where(found["variable"] == "SITEID"))


def fault(found: pd.DataFrame) -> pd.Series:
    """The message without its figures, which is the same for one fault in several records."""
    return columns.per_value(
        _wording(found), lambda said: said.str.replace(r"-?\d[-\d.,:T]*\d|-?\d", "#", regex=True)
    )


def marks(found: pd.DataFrame) -> pd.Series:
    """A short code for each finding. It changes with the record's value, and with any value
    of the same patient that it was held against, but not with its row."""
    own_figures = [
        name
        for name, entry in entries().items()
        if entry.message and entry.one_query != "study" and not entry.figures_of_others
    ]
    has_value = found["USUBJID"].notna() & found["value"].notna() & found["record"].notna()
    loosely = has_value & ~found["rule"].isin(own_figures)
    said = columns.choose([(loosely, fault(found)), (True, _wording(found))], found.index)
    return _coded("f", {**_place(found), "value": found["value"], "said": said})


def place_marks(found: pd.DataFrame) -> pd.Series:
    """As `marks`, but the same after one wrong value has been changed to another."""
    general = found["USUBJID"].isna() & found["record"].isna()
    which = {"value": found["value"].where(general), "said": fault(found).where(general)}
    return _coded("p", {**_place(found), **which})


def _wording(found: pd.DataFrame) -> pd.Series:
    return columns.per_value(found["message"], lambda s: s.str.replace(_PLACES, "", regex=True))


def _place(found: pd.DataFrame) -> dict[str, pd.Series]:
    names = ("rule", "STUDYID", "USUBJID", "domain", "variable", "test")
    # Sequence numbers are often made afresh with each export.
    return {n: found[n] for n in names} | {"day": columns.coalesce(found["day"], found["sequence"])}


def _coded(prefix: str, parts: Mapping[str, pd.Series]) -> pd.Series:
    first, *others = (each.astype("str").fillna("") for each in parts.values())
    for each in others:
        first = first + "\x1f" + each
    coded = [
        prefix + hashlib.blake2b(text.encode(errors="replace"), digest_size=_MARK_BYTES).hexdigest()
        for text in first.tolist()
    ]
    return pd.Series(coded, index=first.index, dtype="str")


def is_of_finding(mark: str) -> bool:
    return bool(re.fullmatch(r"f[0-9a-f]+", mark))
