"""What an operation is given, and the operations that summarise records by group."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.validation.engine import keys, patterns
from giemsa.validation.engine.datasets import Datasets, File
from giemsa.validation.engine.operators.dates import moments
from giemsa.validation.engine.operators.operands import affix
from giemsa.validation.engine.operators.values import equals_literal
from giemsa.validation.engine.rule import Operation
from giemsa.validation.engine.rule_dataset import (
    Array,
    Lists,
    RuleDataset,
    Value,
    filled,
    number_column,
    take,
)


@dataclass(frozen=True)
class Call:
    """An operation, at work on the table that a rule is checking."""

    spec: Operation
    table: RuleDataset
    files: list[File]
    datasets: Datasets
    on_records: bool
    earlier: tuple[Operation, ...]

    @cached_property
    def source_files(self) -> list[File]:
        domain = self.spec.domain
        if domain is None or self.files[0].is_named([domain]):
            return self.files
        if domain.endswith("--") and self.datasets.named(domain[:-2] + self.table.name):
            domain = domain[:-2] + self.table.name
        self.datasets.require(domain)
        return self.datasets.named(domain)

    @cached_property
    def source(self) -> RuleDataset:
        """The records that it summarises, after its filter."""
        source = self.datasets.table(self.source_files)
        if self.source_files is self.files:
            wanted = [self.spec.name, *self.spec.group, *self.spec.filter]
            in_view = all(name in self.table for name in wanted if name)
            in_file = all(name in source for name in wanted if name)
            if self.on_records or self.spec.use_rule_type_table or (in_view and not in_file):
                source = self.table
        if not self.spec.filter:
            return source
        kept = np.ones(source.size, bool)
        for name, value in self.spec.filter.items():
            if isinstance(value, str) and value.endswith(("&", "%")):
                kept &= equals_literal(affix(source[name], len(value) - 1, None), value[:-1])
            else:
                kept &= equals_literal(source[name], value)
        return source.take(np.flatnonzero(kept))

    @cached_property
    def groups(self) -> tuple[Array, Array]:
        """The group of each row of the table, and of each record of the source."""
        table, source = self.table, self.source
        theirs = self.table.expand(self.spec.group)
        theirs = [name for name in theirs if name in self.spec.group or name in source]
        ours = [*self.spec.group_aliases[: len(theirs)], *theirs[len(self.spec.group_aliases) :]]
        listed = [self.spec.name] if self.spec.operator == "distinct" else []
        study = self.datasets.study_key([*theirs, *listed], table, source)
        regex = self.spec.regex if self.spec.operator == "record_count" else None
        left = [patterns.shortened(table[name], regex) for name in ours]
        right = [patterns.shortened(source[name], regex) for name in theirs]
        left, right = (
            left + [table[name] for name in study],
            right + [source[name] for name in study],
        )
        return keys.shared_groups(left, right, (table.size, source.size))

    def studies_lacking(self) -> list[str]:
        """The studies of a pool that have no record in the domain that it summarises."""
        summarises = self.spec.domain and self.spec.name != "STUDYID"
        if not summarises or self.spec.operator.startswith("variable_"):
            return []
        return self.datasets.studies_lacking(self.datasets.table(self.source_files), self.table)

    def spread(self, per_group: pd.Series) -> Array:
        """Numbers by group, as numbers by row of the table."""
        return np.asarray(per_group.reindex(self.groups[0]))

    def values(self) -> pd.Series:
        """The source's cells of `name`. An earlier result counts once for each of its groups."""
        values = self.source[self.spec.name]
        if self.spec.regex:
            values = values.where(patterns.found(values, self.spec.regex, anywhere=True))
        inner = next((each for each in self.earlier if each.id == self.spec.name), None)
        if inner is None or not inner.group:
            return values
        key = [self.source.get(name) for name in ("STUDYID", *(inner.group_aliases or inner.group))]
        return values.where(keys.firsts(keys.groups(key, len(values))))

    def lists(self, items: list[str]) -> Lists:
        return Lists.constant(items, self.table.size)


def distinct(call: Call) -> Value:
    values = call.values()
    kept = filled(values)
    if call.spec.value_is_reference:
        domain, kept = call.source.get("RDOMAIN"), np.zeros(len(values), bool)
        for file in call.datasets.files:
            kept |= np.asarray((domain == file.source.domain) & values.isin(file.variables))
    ours, theirs = call.groups
    rows = np.flatnonzero(kept & keys.firsts(keys.groups([theirs, values, kept], len(values))))
    rows = rows[np.argsort(keys.ranks(values)[rows], kind="stable")]
    return Lists(ours, theirs[rows], take(values, rows))


def record_count(call: Call) -> Value:
    ours, theirs = call.groups
    if call.spec.name.startswith("$"):
        theirs = theirs[filled(call.values())]
    return number_column(np.bincount(theirs, minlength=ours.max(initial=-1) + 1)[ours])


def extreme(call: Call) -> Value:
    """The greatest or least value of each group, as it was written."""
    values = call.values()
    if call.spec.operator.endswith("_date"):
        order = moments(values).earliest
    else:
        order = columns.numbers(values)
        order = keys.ranks(values) if np.isnan(order).all() else order
    order = -order if call.spec.operator.startswith("max") else order
    # Ties, such as 2020-01 and 2020-01-01, go by the text and not by the order of the rows.
    rows = np.lexsort((keys.ranks(values), order))[: np.count_nonzero(~np.isnan(order))]
    rows = rows[keys.firsts(call.groups[1][rows])]
    chosen = call.spread(pd.Series(rows, index=call.groups[1][rows], dtype=float))
    return take(values, np.nan_to_num(chosen, nan=-1).astype(np.intp))


def mean(call: Call) -> Value:
    means = pd.Series(columns.numbers(call.values())).groupby(call.groups[1]).mean()
    return number_column(call.spread(means.round(10)))
