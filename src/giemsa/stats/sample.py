"""A model as it was asked for, and the rows and terms that the data leave of it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from giemsa.errors import DataError, PlanError, suggest
from giemsa.stats import frame as frames
from giemsa.stats.design import Design
from giemsa.stats.formula import Formula
from giemsa.stats.frame import Floats, Frame, Integers, Mask, known, values_of
from giemsa.stats.syntax import Node
from giemsa.stats.variables import Coding, evaluate, learn, numbers

Family = Literal["cox", "linear", "logistic", "poisson", "negative_binomial"]
COUNTS = ("poisson", "negative_binomial")
TIES = ("efron", "breslow")
# Among this many rows, one that holds this share of a column's variance is extreme.
MANY_ROWS, ONE_ROW = 30, 0.9


@dataclass(frozen=True)
class Model:
    """The outcome of a Cox model is its event."""

    family: Family
    formula: Formula
    time: str | None = None
    entry: str | None = None
    exposure: str | None = None
    strata: tuple[str, ...] = ()
    frailty: tuple[str, ...] = ()
    cluster: tuple[str, ...] = ()
    ties: str = "efron"

    def __post_init__(self) -> None:
        if self.ties not in TIES:
            raise PlanError(f"There is no tie method '{self.ties}'.{suggest(self.ties, TIES)}")
        if self.formula.outcome is None or not self.formula.outcome.columns:
            raise PlanError("The formula needs an outcome, as in `outcome ~ dose`.")
        if self.formula.random and self.family == "cox":
            raise PlanError("A Cox model takes no (1 | group) term. Name the group as frailty.")
        effects = sum(part.terms.intercept + len(part.terms.terms) for part in self.formula.random)
        if effects > 1 and self.family == "negative_binomial":
            raise PlanError("A negative binomial model takes one random effect, as in (1 | group).")
        if self.cluster and (self.formula.random or self.frailty):
            raise PlanError("Give either a cluster, or a frailty or random effects, not both.")

    @cached_property
    def measures(self) -> tuple[Node, ...]:
        """The numbers that no row may lack."""
        named = (Node("name", name) for name in (self.time, self.entry, self.exposure) if name)
        return (*filter(None, [self.formula.outcome]), *self.formula.offsets, *named)

    @property
    def groups(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.formula.groups + self.strata + self.frailty + self.cluster))

    @cached_property
    def columns(self) -> tuple[str, ...]:
        nodes = (*self.measures, *self.formula.variables)
        return tuple(dict.fromkeys((*(n for node in nodes for n in node.columns), *self.groups)))


@dataclass(frozen=True)
class Sample:
    """`rows` are positions in the data. `dropped` are the variables that could not be used."""

    model: Model
    frame: Frame
    rows: Integers
    lost: int
    codings: Mapping[Node, Coding]
    dropped: tuple[Node, ...]
    notes: tuple[str, ...]

    @property
    def n(self) -> int:
        return len(self.rows)

    @cached_property
    def design(self) -> Design:
        return Design.of(self.model.formula.fixed, self.codings, self.model.family == "cox")

    @cached_property
    def matrix(self) -> Floats:
        return self.design.matrix(self.frame, self.n)

    @cached_property
    def extremes(self) -> list[str]:
        """The coefficients whose column varies almost wholly through one row."""
        if self.n < MANY_ROWS:
            return []
        found = []
        for name, column in zip(self.design.names, self.matrix.T, strict=True):
            squares = (column - column.mean()) ** 2
            if squares.max() > ONE_ROW * squares.sum() and len(np.unique(column)) > 2:
                found.append(name)
        return found

    @cached_property
    def outcome(self) -> Floats:
        return numbers(self.model.measures[0], self.frame)

    @cached_property
    def offset(self) -> Floats:
        offset = sum((numbers(n, self.frame) for n in self.model.formula.offsets), np.zeros(self.n))
        return offset + np.log(self.numbers(self.model.exposure)) if self.model.exposure else offset

    def numbers(self, name: str) -> Floats:
        return numbers(Node("name", name), self.frame)

    def codes(self, names: tuple[str, ...]) -> Integers:
        return frames.group_codes(self.frame, names, self.n)

    def subset(self, kept: Mask) -> "Sample":
        """Fewer rows under the same levels, knots and powers, so that terms keep their meaning."""
        return replace(self, frame=frames.take(self.frame, kept), rows=self.rows[kept])


def draw(frame: Frame, model: Model) -> Sample:
    frame, size = {name: frame[name] for name in model.columns}, len(frame[model.columns[0]])
    model, absent, notes = _without_absent(model, frame) if size else (model, [], [])
    usable, reasons = _usable(model, frame, size)
    rows = frames.canonical_order(frame, np.flatnonzero(usable))
    frame = frames.take(frame, rows)
    values = {node: evaluate(node, frame) for node in model.formula.variables}
    constant = [
        node for node, column in values.items() if not len(rows) or not np.ptp(values_of(column))
    ]
    if len(rows):
        notes += [f"{node} is the same in every row, so was left out." for node in constant]
    codings = {node: learn(node, values[node]) for node in values if node not in constant}
    notes += [coding.note for coding in codings.values() if coding.note]
    model = replace(model, formula=model.formula.without(constant))
    lost, dropped = size - len(rows), (*absent, *constant)
    sample = Sample(model, frame, rows, lost, codings, dropped, (*notes, *reasons))
    _check_outcome(sample)
    return sample


def _without_absent(model: Model, frame: Frame) -> tuple[Model, list[Node], list[str]]:
    """A covariate or grouping that no one has would otherwise cost every row."""
    optional = {name for node in model.formula.variables for name in node.columns}
    empty = {name for name in (*optional, *model.groups) if not known(frame[name]).any()}
    absent = [node for node in model.formula.variables if empty.intersection(node.columns)]
    formula = model.formula.without(absent)
    random = tuple(part for part in formula.random if empty.isdisjoint(part.groups))
    strata, frailty, cluster = (
        tuple(name for name in names if name not in empty)
        for names in (model.strata, model.frailty, model.cluster)
    )
    formula = replace(formula, random=random)
    model = replace(model, formula=formula, strata=strata, frailty=frailty, cluster=cluster)
    return model, absent, [f"No one has a value of {n}, so it was left out." for n in sorted(empty)]


def _usable(model: Model, frame: Frame, size: int) -> tuple[Mask, list[str]]:
    """Each lost row is counted once, under its first reason."""
    tests = {f"missing {name}": known(frame[name]) for name in model.columns}
    tests |= {f"{n} undefined": known(evaluate(n, frame)) for n in model.formula.variables}
    tests |= {f"{n} undefined": known(numbers(n, frame)) for n in model.measures}
    time, entry, exposure = (
        numbers(Node("name", name), frame) if name else None
        for name in (model.time, model.entry, model.exposure)
    )
    if exposure is not None:
        tests["no time at risk"] = exposure > 0
    if time is not None:
        tests["no time at risk"] = time >= 0 if entry is None else time - entry > 1e-7
    usable, counts = np.ones(size, bool), []
    for reason, passed in tests.items():
        if failed := np.count_nonzero(usable & ~passed):
            counts.append(f"{failed:,} with {reason}")
        usable &= passed
    return usable, [f"Rows left out: {', '.join(counts)}."] * bool(counts)


def _check_outcome(sample: Sample) -> None:
    outcome, family, name = sample.outcome, sample.model.family, sample.model.formula.outcome
    if family in COUNTS:
        wrong, wanted = (outcome < 0) | (outcome != outcome.round()), "a whole count"
    else:
        wrong, wanted = (outcome != 0) & (outcome != 1) & (family != "linear"), "0 or 1"
    if wrong.any():
        raise DataError(f"{name} must be {wanted}, but holds {outcome[wrong].min():g}. Recode it.")
