"""What an operator is given, and the register of operators."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.validation.engine import keys
from giemsa.validation.engine.datasets import Datasets
from giemsa.validation.engine.rule import Condition
from giemsa.validation.engine.rule_dataset import Array, Lists, RuleDataset, Value, spelling

# No literal is written like these, so one that the table lacks is a missing variable.
_VARIABLE = re.compile(r"(--|\$)\w+|(variable|dataset)_[a-z_]+")
_ANY_NAME = re.compile(r"[A-Z][A-Z0-9_.*]+")


@dataclass(frozen=True)
class Operands:
    spec: Condition
    table: RuleDataset
    datasets: Datasets

    @property
    def target(self) -> pd.Series:
        """The cells of `name`, cut to the prefix or suffix if the operator is about one."""
        cells = self.table[self.spec.name]
        if "prefix" in self.spec.operator:
            return affix(cells, self.spec.prefix, None)
        if "suffix" in self.spec.operator:
            return affix(cells, None, self.spec.suffix)
        return cells

    @property
    def names_a_variable(self) -> bool:
        value = self.spec.value
        if self.spec.value_is_literal or not isinstance(value, str):
            return False
        return value in self.table or bool(_VARIABLE.fullmatch(value))

    def other(self, *, never_a_word: bool = False) -> Value:
        """`value`: the variable of that name, else the literal.

        Where a word would make no sense, as beside a date, it can only be a variable.
        """
        value = self.spec.value
        if isinstance(value, tuple):
            return Lists.constant(value, self.table.size)
        if self.names_a_variable:
            return self.table.value(str(value))
        if isinstance(value, str) and not self.spec.value_is_literal:
            if value.startswith("RELREC.") and any(
                "RELREC." in name for name in self.table.builders
            ):
                return self.table.constant(None)  # The related domain has no such variable.
            qualified = self.datasets.is_qualified(value)
            if qualified or (never_a_word and _ANY_NAME.fullmatch(value)):
                return self.table.value(value)
        return self.table.constant(value)

    def cells(self, *, never_a_word: bool = False) -> pd.Series:
        other = self.other(never_a_word=never_a_word)
        return self.table[str(self.spec.value)] if isinstance(other, Lists) else other

    @property
    def names(self) -> list[str]:
        """`value` as names of variables."""
        value = self.spec.value
        given = value if isinstance(value, tuple) else [value]
        return self.table.expand(filter(None, map(spelling, given)))

    def groups(self, names: Iterable[str]) -> Array:
        """The group of each row. Groups never span studies."""
        chosen = list(names)
        chosen += self.datasets.study_key(chosen, self.table)
        return keys.groups([self.table[name] for name in chosen], self.table.size)

    def everywhere(self, answer: bool) -> Array:
        return np.full(self.table.size, answer)


def affix(cells: pd.Series, prefix: int | None, suffix: int | None) -> pd.Series:
    return columns.per_value(cells, lambda text: text.str.slice(suffix and -suffix, prefix))


def lower(value: Value) -> Value:
    if isinstance(value, Lists):
        return Lists(value.numbers, value.owners, lower(value.items))
    return columns.per_value(value, lambda text: text.str.lower())


Test = Callable[[Operands], Array]


@dataclass(frozen=True)
class Operator:
    test: Test
    needs: tuple[str, ...]
    negated: bool

    def __call__(self, operands: Operands) -> Array:
        return np.asarray(self.test(operands) ^ self.negated)


OPERATORS: dict[str, Operator] = {}


def operator(
    name: str, opposite: str | None = None, *, needs: str = "", any_case: bool = False
) -> Callable[[Test], Test]:
    """Register a test under its name, and its negation under another.

    With `any_case`, each also has a form that ends in `_case_insensitive`.
    """

    def register(test: Test) -> Test:
        for ending in ("", "_case_insensitive") if any_case else ("",):
            OPERATORS[name + ending] = Operator(test, tuple(needs.split()), negated=False)
            if opposite:
                OPERATORS[opposite + ending] = Operator(test, tuple(needs.split()), negated=True)
        return test

    return register
