"""Match Datasets: bringing the variables of other datasets beside a table's own."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from giemsa.errors import InsufficientData
from giemsa.validation.engine import keys
from giemsa.validation.engine.datasets import Datasets, File
from giemsa.validation.engine.rule import Match
from giemsa.validation.engine.rule_dataset import (
    Array,
    RuleDataset,
    filled,
    plain_numbers,
    stack,
    take,
)

_POINTER = ("IDVAR", "IDVARVAL")
_OWNERS = ("USUBJID", "APID", "POOLID", "SPDEVID")
_Pairs = tuple[Array, Array]


def matched(table: RuleDataset, file: File, match: Match, datasets: Datasets) -> RuleDataset | None:
    """The table with the match made, or None if the export lacks the other dataset."""
    if match.child:
        return _with_parents(table, file, match, datasets) if file.is_named([match.name]) else table
    if match.name == table.name:
        return table
    others = datasets.named(match.name)
    if match.name.endswith("--"):
        others = [other for other in others if other.parent == table.name]
    if not others:
        return None
    other = datasets.table(others)
    if match.name == "RELREC":
        return _with_related(table, other, match.wildcard, datasets)
    if others[0].is_supplement:
        return _with_qualifiers(table, other, datasets)
    ours, theirs = _join(table, other, match, datasets, keep_left=match.join == "left")
    return _with_columns_of(table.take(ours), other.take(theirs), match.name)


def _join(
    table: RuleDataset, other: RuleDataset, match: Match, datasets: Datasets, keep_left: bool
) -> _Pairs:
    if not match.keys:
        raise InsufficientData(f"the rule gives no Keys on which to match {match.name}")
    study = datasets.study_key([key.left for key in match.keys], table, other)
    left = [table[name] for name in [*study, *(key.left for key in match.keys)]]
    right = [other[name] for name in [*study, *(key.right for key in match.keys)]]
    return keys.join(left, right, keep_left=keep_left)


def _with_columns_of(table: RuleDataset, other: RuleDataset, name: str) -> RuleDataset:
    """The other's X is `DM.X` and `X.DM`, and plain `X` unless the table has its own."""
    builders = dict(table.builders)
    for variable, builder in other.builders.items():
        for spelling in (variable, f"{name}.{variable}", f"{variable}.{name}"):
            builders.setdefault(spelling, builder)
    return table.adding(builders)


def _parts(*columns: pd.Series | Array, among: Array | None = None) -> Iterator[Array]:
    """The rows of each distinct combination. There are few: they are names of variables."""
    group = keys.groups(columns, len(columns[0]))
    group = group if among is None else np.where(among, group, -1)
    for number in np.unique(group[group >= 0]):
        yield np.flatnonzero(group == number)


def _first(values: pd.Series) -> str:
    return "" if pd.isna(values.iloc[0]) else str(values.iloc[0])


def _pointed_at(pointers: RuleDataset, parent: RuleDataset, names: Sequence[str]) -> _Pairs:
    """Pairs of a pointer and a record that has its keys, and its IDVARVAL in its IDVAR."""
    found = [(np.zeros(0, np.intp), np.zeros(0, np.intp))]
    for rows in _parts(pointers.get("IDVAR"), *(filled(pointers[name]) for name in names)):
        some = pointers.take(rows)
        given = [name for name in names if _first(some[name])]
        left, right = [some[name] for name in given], [parent[name] for name in given]
        if variable := _first(some.get("IDVAR")):
            if variable not in parent:
                continue
            left.append(plain_numbers(some.get("IDVARVAL")))
            right.append(plain_numbers(parent[variable]))
        if left:
            ours, theirs = keys.join(left, right)
            found.append((rows[ours], theirs))
    return np.concatenate([pair[0] for pair in found]), np.concatenate([pair[1] for pair in found])


def _first_partner(size: int, ours: Array, theirs: Array) -> Array:
    partner = np.full(size, -1)
    first = keys.firsts(ours)
    partner[ours[first]] = theirs[first]
    return partner


def _owner_keys(left: RuleDataset, right: RuleDataset, datasets: Datasets) -> list[str]:
    names = [name for name in _OWNERS if name in left and name in right]
    return [*datasets.study_key(names, left, right), *names]


def _with_qualifiers(
    table: RuleDataset, supplement: RuleDataset, datasets: Datasets
) -> RuleDataset:
    """Each QNAM becomes a variable."""
    pointers, records = _pointed_at(supplement, table, _owner_keys(supplement, table, datasets))
    qualifier = take(supplement["QNAM"], pointers)
    for name in supplement["QNAM"].dropna().unique():
        chosen = np.asarray(qualifier == name)
        rows = _first_partner(table.size, records[chosen], pointers[chosen])
        values = replace(table, builders={name: supplement.take(rows).builders["QVAL"]})
        table = _with_columns_of(table, values, supplement.name)
    rest = supplement.take(_first_partner(table.size, records, pointers))
    shared = {name: rest.builders[name] for name in ("RDOMAIN", "QORIG", "QEVAL") if name in rest}
    return _with_columns_of(table, replace(rest, builders=shared), supplement.name)


def _with_parents(table: RuleDataset, file: File, match: Match, datasets: Datasets) -> RuleDataset:
    """Each record gets the variables of the one that it points at, in the domain RDOMAIN."""
    names = [key.left for key in match.keys if key.left not in _POINTER]
    if "RDOMAIN" in table:
        domains = [name for name in table["RDOMAIN"].dropna().unique() if name in datasets.domains]
    else:
        domains = [
            domain
            for domain, files in datasets.domains.items()
            if file not in files and all(key.right in files[0].table for key in match.keys)
        ]
    parents = [datasets.require(domain) for domain in domains]
    partner, offset = np.full(table.size, -1), 0
    for parent in parents:
        rows = np.flatnonzero(
            table["RDOMAIN"] == parent.name if "RDOMAIN" in table else partner < 0
        )
        children = table.take(rows)
        if len(names) == len(match.keys):
            ours, theirs = _join(children, parent, match, datasets, keep_left=False)
        else:
            shared = [name for name in names if name in table and name in parent]
            study = datasets.study_key(shared, table, parent)
            ours, theirs = _pointed_at(children, parent, [*study, *shared])
        partner[rows] = _first_partner(len(rows), ours, theirs + offset)
        offset += parent.size
    for parent in parents:
        table = _with_columns_of(table, stack(parents).take(partner), parent.name)
    return table


def _with_related(
    table: RuleDataset, relrec: RuleDataset, wildcard: str, datasets: Datasets
) -> RuleDataset:
    """One row for each pair of related records. The other's AETERM is `RELREC.**TERM`."""
    relation = [relrec.get(name) for name in ("STUDYID", "USUBJID", "RELID")]
    near, far = keys.join(relation, relation)
    own = np.asarray(relrec["RDOMAIN"] == table.name)
    near, far = near[own[near] & ~own[far]], far[own[near] & ~own[far]]
    here, there = relrec.take(near), relrec.take(far)
    by_record = filled(here.get("IDVARVAL")) & filled(there.get("IDVARVAL"))
    kinds = (there["RDOMAIN"], there["IDVAR"], here["IDVAR"], filled(here.get("USUBJID")))
    pieces = []
    for rows in _parts(*kinds, by_record):
        ends = here.take(rows), there.take(rows)
        if files := datasets.domains.get(_first(ends[1]["RDOMAIN"])):
            other = datasets.table(files)
            ours, theirs = _related(table, other, ends, bool(by_record[rows[0]]), datasets)
            builders = {}
            for name, builder in other.take(theirs).builders.items():
                stem = name.removeprefix(other.prefix)
                builders[f"RELREC.{name}"] = builder
                builders[f"RELREC.{name if stem == name else wildcard + stem}"] = builder
            pieces.append(table.take(ours).adding(builders))
    return stack(pieces) if pieces else table.take(np.zeros(0, np.intp))


def _related(
    table: RuleDataset,
    other: RuleDataset,
    ends: tuple[RuleDataset, RuleDataset],
    by_record: bool,
    datasets: Datasets,
) -> _Pairs:
    here, there = ends
    own_variable, other_variable = _first(here["IDVAR"]), _first(there["IDVAR"])
    if own_variable not in table or other_variable not in other:
        return np.zeros(0, np.intp), np.zeros(0, np.intp)
    owners = _owner_keys(here, table, datasets) if _first(here.get("USUBJID")) else []
    owners = owners or datasets.study_key([], here, table)
    if by_record:
        links, ours = _pointed_at(here, table, owners)
        value = take(there["IDVARVAL"], links)
    else:
        _, ours = keys.join(
            [here.constant(True), *(here[name] for name in owners)],
            [table.constant(True), *(table[name] for name in owners)],
        )
        ours = np.unique(ours[filled(table[own_variable])[ours]])
        value = take(table[own_variable], ours)
    shared = _owner_keys(table, other, datasets)
    rows, theirs = keys.join(
        [plain_numbers(value), *(take(table[name], ours) for name in shared)],
        [plain_numbers(other[other_variable]), *(other[name] for name in shared)],
    )
    return ours[rows], theirs
