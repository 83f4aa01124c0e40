"""Several files of one domain as one table, with exact copies counted once."""

import math
import re
from collections.abc import Sequence
from itertools import combinations
from pathlib import PurePosixPath
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.errors import DataError
from giemsa.files.table import PLACE
from giemsa.files.versions import refuse_versions
from giemsa.findings import FILE, ROW
from giemsa.sdtm.domains import Domain, provenance_columns

_DATE_IN_NAME = re.compile(
    r"(?<!\d)(?:(?:19|20)\d\d[-_. ]?[01]\d[-_. ]?[0-3]\d|(?:19|20)\d\d[-_.][01]\d"
    r"|\d\d?[-_. ]?(?:\d\d|[A-Za-z]{3})[-_. ]?(?:19|20)\d\d)(?!\d)"
)
# What tells two records of one test or treatment apart, besides their sequence numbers.
_TIMING = ("--DTC", "--STDTC", "--DY", "--STDY", "--HR", "--TPT", "VISIT", "VISITNUM", "VISITDY")
_KINDS = ("--DECOD", "--CAT", "--SCAT", "--SPEC", "--METHOD", "--TSTDTL", "--LOC", "--POS", "QNAM")


def stack(parts: Sequence[pd.DataFrame], domain: Domain) -> tuple[pd.DataFrame, list[pd.DataFrame]]:
    filled = [part for part in parts if len(part)]
    for one, other in combinations(filled, 2):
        _refuse_dated_exports(one, other, domain)
    table = parts[0] if len(parts) == 1 else columns.stack(parts)
    table, found = _drop_copies(table, domain)
    if len(filled) > 1:
        _refuse_two_versions(table, domain)
        for one, other in combinations(filled, 2):
            _refuse_corrected_file(one, other, domain)
        names = ", ".join(part[FILE].iloc[0] for part in filled)
        message = f"{domain.code} was stacked from {len(filled)} files: {names}. All were used."
        found.append(
            findings.general("FILE-STACKED", "note", message, domain=domain.code, effect="used")
        )
    return table, found


def repeated(table: pd.DataFrame, names: Sequence[str]) -> Any:
    """Which rows share their values of `names` with another row."""
    coded = [_codes(table[name]) for name in names]
    size = math.prod(count + 1 for _, count in coded)
    # Sorting shows that nothing repeats at a fraction of the cost of hashing every row.
    if size < 2**62:
        key: Any = np.zeros(len(table), dtype=np.int32 if size < 2**31 else np.int64)
        for codes, count in coded:
            key *= count + 1
            key += codes
        key.sort()
        if not (key[1:] == key[:-1]).any():
            return np.zeros(len(table), dtype=bool)
    groups = columns.group_numbers(table[list(names)])
    return np.bincount(groups)[groups] > 1


def _codes(values: pd.Series) -> tuple[Any, int]:
    """A small number for each value, and a bound on those numbers."""
    if isinstance(values.dtype, pd.CategoricalDtype):
        return values.array.codes, len(values.dtype.categories)
    if whole := columns.whole_numbers(values.to_numpy()):
        return whole
    codes, distinct = pd.factorize(values)
    return codes, len(distinct)


def _refuse_dated_exports(one: pd.DataFrame, other: pd.DataFrame, domain: Domain) -> None:
    files = [part[FILE].iloc[0] for part in (one, other)]
    dated = [_DATE_IN_NAME.findall(file) for file in files]
    if dated[0] == dated[1]:
        return

    def shared(name: str) -> list[str]:
        values = [set(columns.text(part, name).cat.categories) for part in (one, other)]
        return sorted(values[0] & values[1])

    studies = shared("STUDYID")
    if not studies and "STUDYID" in one and "STUDYID" in other:
        return
    # LBCH and LBHE are parts of a split domain, even if they were saved on different days.
    stems = {re.split(r"[\W\d_]", PurePosixPath(file).name.upper())[0] for file in files}
    if len(stems) > 1 and all(re.fullmatch(f"{domain.code}.{{1,2}}", stem) for stem in stems):
        return
    if all(dated) or "USUBJID" not in one or shared("USUBJID"):
        both = f", and both hold the study {studies[0]}" if studies else ""
        raise DataError(
            f"{files[0]} and {files[1]} look like two exports of {domain.code}{both}. Stacking "
            "them could count records twice. Keep the one you mean, and move the other away."
        )


def _refuse_two_versions(table: pd.DataFrame, domain: Domain) -> None:
    """The same record, told differently in two files, means that one of them is out of date."""
    if not domain.keys or domain.keys[-1] not in table:
        return
    # The parts of a split domain may each count from 1, but are then about different things.
    about = (domain.topic, f"{domain.code}DECOD", f"{domain.code}CAT")
    names = [name for name in dict.fromkeys((*domain.keys, *about)) if name and name in table]
    clashing = table[repeated(table, names) & table[domain.keys[-1]].notna()]
    once_a_file = clashing.drop_duplicates([*names, FILE])
    groups = columns.group_numbers(once_a_file[names])
    again = np.flatnonzero(np.bincount(groups) > 1)
    if len(again):
        pair = once_a_file[groups == again[0]]
        places = [f"{file}, row {row}" for file, row in zip(pair[FILE], pair[ROW], strict=True)]
        record = ", ".join(f"{name} {columns.text(pair, name).iloc[0]}" for name in names)
        raise DataError(
            f"{places[0]} and {places[1]} are different versions of one {domain.code} record "
            f"({record}). Keep the file you mean, and move the other away."
        )


def _refuse_corrected_file(one: pd.DataFrame, other: pd.DataFrame, domain: Domain) -> None:
    """A correction may only take records out, and then no record is told in two ways."""
    common = [name for name in one if name in other and name not in PLACE]
    who = [name for name in ("STUDYID", "USUBJID") if name in common]
    if any(one[n].cat.categories.intersection(other[n].cat.categories).empty for n in who):
        return

    def share(names: list[str]) -> bool:
        groups = columns.group_numbers(columns.stack([one[names], other[names]]))
        return bool(np.isin(groups[: len(one)], groups[len(one) :]).any())

    if not who or not share(who):
        return
    kinds, timing = ([n.replace("--", domain.code) for n in names] for names in (_KINDS, _TIMING))
    when = [name for name in timing if name in common]
    what = [name for name in (domain.topic, *kinds) if name and (name in one or name in other)]
    identity = list(dict.fromkeys([*who, *what, *when])) if when else common
    # Files that number their records on from each other are parts of one table.
    in_sequence = set(domain.keys) <= set(common) and domain.keys and not share(list(domain.keys))
    refuse_versions(one, other, [] if in_sequence else identity)


def _drop_copies(table: pd.DataFrame, domain: Domain) -> tuple[pd.DataFrame, list[pd.DataFrame]]:
    compared = [name for name in table.columns if name not in (*PLACE, *provenance_columns())]
    keys = [name for name in domain.keys if name in table] or compared
    if not (again := repeated(table, keys)).any():
        return table, []
    suspects = table[again]
    groups = columns.group_numbers(suspects[compared])
    copies = suspects[pd.Series(groups).duplicated().to_numpy()]
    if not len(copies):
        return table, []
    found = findings.about(
        copies,
        "RECORD-COPY",
        "warning",
        "This row is an exact copy of an earlier one, and was set aside: the record counts once.",
        "Remove it, or give a true repeat its own sequence number.",
        domain=domain.code,
        effect="set aside",
    )
    return table.drop(copies.index).reset_index(drop=True), [found]
