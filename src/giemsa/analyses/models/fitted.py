"""One fitted model, with what is needed to speak of its patients and variables."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.analyses.conditions import is_condition
from giemsa.analyses.grouping import levels, ordered
from giemsa.analyses.models.pairs import spelt
from giemsa.analyses.subset import ID, Columns, Labels, Subset, distinct
from giemsa.stats.fit import Fit
from giemsa.stats.frame import Factor, Floats, Integers, level_name
from giemsa.stats.margins import Margins, Values
from giemsa.stats.sample import Model
from giemsa.stats.syntax import Node
from giemsa.stats.variables import FACTORS, function


def categories(rows: Columns, name: str) -> pd.Categorical:
    """A column as ordered text, with No before Yes. A SITEID is unique only within its study."""
    values = rows[name]
    if name == "SITEID" and len(rows["STUDYID"].unique()) > 1:
        study, site = (pd.Series(columns.coded(v)).astype("str") for v in (rows["STUDYID"], values))
        values = study + "/" + site
    found = levels(values, name)
    if len(found.categories) == 2 and found.categories.tolist() == ["Yes", "No"]:
        return ordered(np.array([1, 0, -1]).take(found.codes), ("No", "Yes"))
    return found


def model_data(subset: Subset, model: Model, also: Collection[str] = ()) -> dict[str, Any]:
    """Text and conditions become ordered categories, whose first is the reference."""
    numeric = {name for node in model.measures for name in node.columns}
    numeric |= {
        name
        for node in model.formula.variables
        if node.kind != "name" and function(node) not in FACTORS
        for name in node.columns
    }
    data = {}
    for name in (*model.columns, *also):
        values = subset.cells[ID if name == "USUBJID" else name]
        if name not in numeric and (columns.is_text(values) or is_condition(name)):
            values = categories(subset.cells, name)
        elif name in subset.modifiers and name != "USUBJID":
            values = levels(values, name)
        data[name] = values
    return data


@dataclass(frozen=True)
class Fitted:
    """`ids` holds the patient of each row that was used."""

    fit: Fit
    ids: Integers
    labels: Labels
    # The columns that the plan asked for, of which the fit may have dropped some.
    names: Sequence[str] = ()
    _categories: dict[str, dict[str, str | float]] = field(default_factory=dict)

    @cached_property
    def patients(self) -> int:
        return len(distinct(self.ids))

    @cached_property
    def events(self) -> float:
        sample = self.fit.sample
        return np.nan if sample.model.family == "linear" else float(sample.outcome.sum())

    @cached_property
    def variables(self) -> Mapping[str, list[Node]]:
        """For each column of the fixed terms, the variables made from it."""
        found: dict[str, list[Node]] = {}
        for node in self.fit.sample.model.formula.fixed.variables:
            for name in node.columns:
                found.setdefault(name, []).append(node)
        return found

    def margins(self, varied: Collection[str]) -> Margins:
        """Each patient counts once, however many rows they have."""
        return Margins(self.fit, varied, 1 / np.bincount(self.ids)[self.ids])

    def label(self, term: Sequence[Node]) -> str:
        plain = (node.parts[0] if function(node) in FACTORS else node for node in term)
        return " × ".join(self.labels(str(node)) for node in plain)

    def worded(self, note: str) -> str:
        """A note of the fit, with R's names of coefficients and columns put in a reader's words."""
        if not note:
            return note
        pattern, words = self._words
        return pattern.sub(lambda found: words[found[0]], note)

    def caution(self, weights: Floats) -> str:
        """A sentence if this contrast rests on few sites."""
        return self.worded(self.fit.caution(weights))

    @cached_property
    def repeats(self) -> bool:
        """Whether a patient has several rows, other than successive spells up to one event."""
        sample = self.fit.sample
        if not (sample.model.entry and sample.model.time):
            return self.patients < sample.n
        entry, time = sample.numbers(sample.model.entry), sample.numbers(sample.model.time)
        order = np.lexsort((entry, self.ids))
        earlier, later = order[:-1], order[1:]
        clash = (entry[later] < time[earlier] - 1e-7) | (sample.outcome[earlier] > 0)
        return bool(np.any(clash & (self.ids[earlier] == self.ids[later])))

    @cached_property
    def _words(self) -> tuple[re.Pattern[str], dict[str, str]]:
        sample = self.fit.sample
        words = {name: self.labels(name) for name in self.names} | {"AVAL": "outcome"}
        if sample.model.family == "cox":
            words["AVAL"] = "time"
        for each in sample.design.coefficients if self.fit.solution else ():
            level = f" ({each.level})" * bool(each.level)
            words[each.name] = self.label(each.term) + level if each.term else "the intercept"
        names = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
        return re.compile(rf"(?<![\w(])(?:{names})(?![\w(])"), words

    def categories(self, name: str) -> dict[str, str | float]:
        """The values of a column by their names. Empty if the column is a measurement."""
        if name not in self._categories:
            self._categories[name] = self._named_values(name)
        return self._categories[name]

    def _named_values(self, name: str) -> dict[str, str | float]:
        sample = self.fit.sample
        column = sample.frame[name]
        coded = [sample.codings[node].levels for node in self.variables.get(name, ())]
        order = next(filter(None, coded), ())
        if isinstance(column, Factor):
            return {level: level for level in order or column.present}
        values = np.unique(column).tolist()
        if not order and values != [0, 1]:
            return {}
        values.sort(key=lambda value: level_name(value) not in order[:1])
        return {level_name(value): value for value in values}

    def value(self, name: str, given: str) -> str | float:
        """A value from the plan, as the column holds it."""
        column = self.fit.sample.frame[name]
        if isinstance(column, Factor):
            return spelt(given, column.present)
        return float(pd.to_numeric(given, errors="coerce"))

    def crossing(self, names: Sequence[str]) -> Iterator[dict[str, str | float]]:
        for values in product(*(self.categories(name).values() for name in names)):
            yield dict(zip(names, values, strict=True))

    def among(self, values: Values) -> Integers:
        """The rows that have these categories. Measurements are not matched."""
        sample = self.fit.sample
        rows = np.ones(sample.n, bool)
        for name, value in values.items():
            column = sample.frame[name]
            if isinstance(column, Factor):
                rows &= column.holds(str(value))
            elif self.categories(name):
                rows &= column == value
        return np.flatnonzero(rows)

    def seen(self, name: str, values: Values) -> Floats:
        return self.fit.sample.numbers(name)[self.among(values)]

    def unseen(self, values: Values) -> str:
        """Why these values would be an extrapolation, if they would."""
        rows = self.among(values)
        if not len(rows):
            return f"No one in the model has {self.describe(values, categories=True)}."
        for name, value in values.items():
            if not self.categories(name):
                seen = self.fit.sample.numbers(name)[rows]
                low, high = columns.rounded([seen.min(), seen.max()])
                if not low <= columns.rounded(value) <= high:
                    span = f"{low:.4g} to {high:.4g}"
                    return f"{self.labels(name)} {value:g} is outside the data ({span})."
        return ""

    def describe(self, values: Values, categories: bool = False) -> str:
        return ", ".join(
            f"{self.labels(name)}: {value if isinstance(value, str) else format(value, 'g')}"
            for name, value in values.items()
            if self.categories(name) or not categories
        )
