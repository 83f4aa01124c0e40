"""Operations: values worked out before the check, which refers to them as `$name`."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import InsufficientData
from giemsa.validation.engine import keys, summaries
from giemsa.validation.engine.datasets import File
from giemsa.validation.engine.formulas import calculate
from giemsa.validation.engine.operators.dates import moments
from giemsa.validation.engine.operators.values import equals_literal
from giemsa.validation.engine.rule_dataset import (
    Lists,
    RuleDataset,
    Value,
    codes,
    concatenate,
    filled,
    number_column,
    take,
    text_column,
)
from giemsa.validation.engine.summaries import Call
from giemsa.validation.engine.views import dataset_facts
from giemsa.validation.engine.vocabulary import standard_domains


def _study_day(call: Call) -> Value:
    table, subjects = call.table, call.datasets.require("DM")
    names = [*call.datasets.study_key(["USUBJID"], table, subjects), "USUBJID"]
    ours, theirs = keys.join(
        [table[n] for n in names], [subjects[n] for n in names], keep_left=True
    )
    start = np.append(moments(subjects["RFSTDTC"]).day, np.nan)[theirs[keys.firsts(ours)]]
    days = moments(table[call.spec.name]).day - start
    return number_column(days + (days >= 0))


def _metadata(call: Call) -> Value:
    facts = [dataset_facts(file) for file in call.datasets.files]
    if call.spec.name not in facts[0]:
        raise InsufficientData(f"a dataset's '{call.spec.name}' is known only to the CDISC Library")
    values = text_column(each[call.spec.name] for each in facts)
    own = call.source_files is call.files
    files = (
        call.table.places.files if own else np.full(call.table.size, call.source_files[0].number)
    )
    if call.spec.name in ("dataset_label", "dataset_size") and not filled(values)[files].any():
        raise InsufficientData(f"the files do not give {call.spec.name}")
    return take(values, files)


def _variable_count(call: Call) -> Value:
    """In how many domains the variable stands. With no name, each row's `variable_name`."""

    def count(name: str) -> int:
        domains = call.datasets.domains.values()
        return sum(any(name in file.table for file in files) for files in domains)

    if call.spec.name:
        return call.table.constant(count(call.spec.name))
    prefix = call.table.prefix
    return columns.per_value(
        call.table["variable_name"],
        lambda names: names.str.replace(f"^{prefix}", "--", regex=True).map(count).astype("str"),
    )


def _value_counts(call: Call) -> Value:
    """Each value of the variable, once for each domain in which it stands."""
    tables = [call.datasets.table(files) for files in call.datasets.domains.values()]
    items = concatenate([table.get(call.spec.name).dropna().drop_duplicates() for table in tables])
    return Lists(np.zeros(call.table.size, np.intp), np.zeros(len(items), np.intp), items)


def _is_null(call: Call) -> Value:
    in_view = call.spec.source == "evaluation" and call.spec.domain is None
    table = call.table if in_view and call.spec.name in call.table else call.source
    if call.spec.level == "row":
        return take(text_column([True, False]), filled(call.table.get(call.spec.name)).astype(int))
    return call.table.constant(not filled(table.get(call.spec.name)).any())


def _map(call: Call) -> Value:
    chosen = np.full(call.table.size, -1)
    for number, entry in enumerate(call.spec.map):
        fits = chosen < 0
        for name in entry.keys() - {"output"}:
            fits &= equals_literal(call.table[name], entry[name])
        chosen[fits] = number
    return take(text_column(entry.get("output") for entry in call.spec.map), chosen)


def _split(call: Call) -> Value:
    values = call.table[call.spec.name]
    parts = pd.Series(values.cat.categories).str.split(call.spec.delimiter, regex=False).explode()
    parts = parts[parts != ""]
    return Lists(codes(values), np.asarray(parts.index), text_column(parts))


def _all_parts(call: Call) -> Value:
    parts = (part for cell in _items(call.source, call.spec.name) for part in cell.split(","))
    return call.lists(sorted({part.strip() for part in parts}))


def _items(table: RuleDataset, name: str) -> list[str]:
    value = table.value(name)
    return list((value.items if isinstance(value, Lists) else value).dropna().unique())


def _combine_lists(call: Call) -> Value:
    """The items of `name` that are not in `subtract`, or for `intersect` that are."""

    def as_lists(given: str | tuple[str, ...]) -> Value:
        value = call.table.value(given) if isinstance(given, str) else call.lists(list(given))
        value = value if isinstance(value, Lists) else call.lists(_items(call.table, str(given)))
        return (
            value if call.spec.case_sensitive else replace(value, items=columns.upper(value.items))
        )

    def combined(items: list[str], others: list[str]) -> list[str]:
        kept, start = [], 0
        for item in items:
            shared = item in others[start:]
            if shared and not call.spec.order_insensitive:
                start = others.index(item, start) + 1
            if shared == (call.spec.operator == "intersect"):
                kept.append(item)
        return kept

    numbers, pairs = keys.list_pairs(as_lists(call.spec.name), as_lists(call.spec.subtract))
    return Lists.numbered(numbers, [combined(*pair) for pair in pairs])


def _referenced_variables(call: Call) -> Value:
    domains = call.table[call.spec.name]
    lists = [_variables(call.datasets.domains.get(name, [])) for name in domains.cat.categories]
    return Lists.numbered(codes(domains), lists)


def _is_custom(call: Call) -> Value:
    file = call.source_files[0]
    domain = file.parent if call.spec.operator.startswith("related") else file.source.domain
    standard = domain.removeprefix("AP") in standard_domains() or domain.startswith("SUPP")
    return call.table.constant(not standard)


def _variables(files: list[File]) -> list[str]:
    return list(dict.fromkeys(name for file in files for name in file.variables))


# Each operation, with the settings that it cannot do without.
OPERATIONS: dict[str, tuple[Callable[[Call], Value], tuple[str, ...]]] = {
    "distinct": (summaries.distinct, ("name",)),
    "record_count": (summaries.record_count, ()),
    **dict.fromkeys(("max", "min", "max_date", "min_date"), (summaries.extreme, ("name",))),
    "mean": (summaries.mean, ("name",)),
    "dy": (_study_day, ("name",)),
    "extract_metadata": (_metadata, ("name",)),
    "variable_count": (_variable_count, ()),
    "variable_value_count": (_value_counts, ("name",)),
    "variable_exists": (lambda call: call.table.constant(call.spec.name in call.source), ("name",)),
    "variable_is_null": (_is_null, ("name",)),
    "map": (_map, ("map",)),
    "split_by": (_split, ("name", "delimiter")),
    "split": (_all_parts, ("name",)),
    **dict.fromkeys(("minus", "intersect"), (_combine_lists, ("name", "subtract"))),
    "calc": (lambda call: number_column(calculate(call.spec.value, call.table)), ("value",)),
    "referenced_domain_variable_names": (_referenced_variables, ("name",)),
    **dict.fromkeys(("domain_is_custom", "related_domain_is_custom"), (_is_custom, ())),
    "get_column_order_from_dataset": (lambda call: call.lists(_variables(call.source_files)), ()),
    "study_domains": (lambda call: call.lists(sorted(call.datasets.domains)), ()),
    "dataset_names": (
        lambda call: call.lists(sorted({file.name for file in call.datasets.files})),
        (),
    ),
    **dict.fromkeys(
        ("standard_domains", "get_library_class_domains"),
        (lambda call: call.lists(standard_domains(call.spec.domain_class)), ()),
    ),
}
