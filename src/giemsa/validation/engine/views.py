"""Rule types: the tables that each builds from the files of one domain."""

from collections.abc import Callable, Iterator
from functools import cache, partial

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.validation.engine.datasets import Datasets, File
from giemsa.validation.engine.rule_dataset import (
    RuleDataset,
    Value,
    filled,
    number_column,
    stack,
    text_column,
)

PRESENCE, DATASET, VARIABLES = (
    "Domain Presence Check",
    "Dataset Metadata Check",
    "Variable Metadata Check",
)


def dataset_facts(file: File) -> dict[str, object]:
    source = file.source
    return {
        "dataset_name": file.name,
        "dataset_label": source.label,
        "dataset_location": source.file,
        "dataset_size": file.size,
        "dataset_domain": source.domain,
        "domain": source.domain,
        "record_count": file.table.size,
        "is_ap": file.is_associated,
        "ap_suffix": file.prefix if file.prefix != source.domain else None,
    }


def _longest(file: File, name: str) -> int:
    return max(file.table[name].cat.categories.str.len(), default=0)


_VARIABLE_FACTS: dict[str, Callable[[File, str], object]] = {
    "variable_name": lambda file, name: name,
    "variable_order_number": lambda file, name: file.variables.index(name) + 1,
    "variable_label": lambda file, name: file.source.variable_labels.get(name),
    "variable_size": lambda file, name: file.source.variable_lengths.get(name),
    "variable_data_type": File.type_of,
    "variable_max_size": _longest,
    "variable_has_empty_values": lambda file, name: not filled(file.table[name]).all(),
    "variable_is_empty": lambda file, name: not filled(file.table[name]).any(),
}


def _known_facts(file: File) -> dict[str, Callable[[File, str], object]]:
    """A file that declares no labels or lengths cannot be checked for them."""
    declared = {
        "variable_label": file.source.variable_labels,
        "variable_size": file.source.variable_lengths,
    }
    return {fact: read for fact, read in _VARIABLE_FACTS.items() if declared.get(fact, True)}


def _with_dataset_facts(table: RuleDataset, file: File) -> RuleDataset:
    facts = {fact: value for fact, value in dataset_facts(file).items() if value is not None}
    return table.adding({fact: partial(table.constant, value) for fact, value in facts.items()})


def _one_row(file: File) -> RuleDataset:
    return RuleDataset(file.source.domain, file.prefix, {}, file.places(np.zeros(1, np.intp)))


def _records(datasets: Datasets, files: list[File]) -> Iterator[RuleDataset]:
    yield datasets.table(files)


def _presence(datasets: Datasets, files: list[File]) -> Iterator[RuleDataset]:
    table = _one_row(files[0])
    present = {domain: each[0].source.file for domain, each in datasets.domains.items()}
    yield table.adding({domain: partial(table.constant, file) for domain, file in present.items()})


def _dataset_metadata(datasets: Datasets, files: list[File]) -> Iterator[RuleDataset]:
    tables = [_with_dataset_facts(_one_row(file), file) for file in files]
    yield stack([table.with_value("DOMAIN", table.constant(table.name)) for table in tables])


def _variable_metadata(datasets: Datasets, files: list[File]) -> Iterator[RuleDataset]:
    def column(file: File, read: Callable[[File, str], object]) -> pd.Series:
        return text_column(read(file, name) for name in file.variables)

    for file in files:
        builders = {fact: partial(column, file, read) for fact, read in _known_facts(file).items()}
        places = file.places(np.arange(len(file.variables)))
        yield RuleDataset(file.source.domain, file.prefix, builders, places)


def _values(datasets: Datasets, files: list[File]) -> Iterator[RuleDataset]:
    """One table for each variable, so that no table holds every cell of a large file."""

    def fact_column(file: File, name: str, read: Callable[[File, str], object]) -> pd.Series:
        return file.table.constant(read(file, name))

    def cells(file: File, name: str) -> pd.Series:
        return file.table[name] if file.type_of(name) == "Num" else file.written(name)

    def lengths(file: File, name: str) -> pd.Series:
        return columns.per_value(cells(file, name), lambda text: text.str.len().astype("str"))

    for file in files:
        records = _with_dataset_facts(file.table, file)
        row_number = cache(partial(number_column, records.places.positions + 1))
        for name in file.variables:
            facts: dict[str, Callable[[], Value]] = {
                fact: partial(fact_column, file, name, read)
                for fact, read in _known_facts(file).items()
            }
            facts["variable_value"] = partial(cells, file, name)
            facts["variable_value_length"] = partial(lengths, file, name)
            yield records.adding({**facts, "row_number": row_number})


VIEWS: dict[str, Callable[[Datasets, list[File]], Iterator[RuleDataset]]] = {
    "Record Data": _records,
    PRESENCE: _presence,
    DATASET: _dataset_metadata,
    VARIABLES: _variable_metadata,
    "Value Check with Dataset Metadata": _values,
    "Value Check with Variable Metadata": _values,
}
