"""Values worked out from a row's other values: formulas, categories and group summaries."""

import ast
from typing import ClassVar, Literal, Self

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.derivation import Derivation, Derived
from giemsa.adam.record_set import RecordSet
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.errors import PlanError
from giemsa.expressions import ENDS, Expression, Formula
from giemsa.expressions.operands import TRUE, UNKNOWN
from giemsa.rows import Rows, known
from giemsa.settings.plan import Plan


class FormulaValue(Derivation):
    name: ClassVar[str] = "formula"

    formula: Formula

    def made_from(self) -> tuple[str, ...]:
        return Expression(self.formula).names

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        return Derived(anchors.values(self.formula).to_frame("AVAL"))

    def describe(self, plan: Plan) -> str:
        return f"{self.formula}."


class Category(Derivation):
    """The first of `cases` that is true, else the band of `of`, else `otherwise`.

    A case that a value's range leaves undecided might be true, so nothing after it is chosen.
    """

    name: ClassVar[str] = "category"

    cases: dict[str, Formula] = Field(default_factory=dict)
    of: Formula | None = None
    cuts: tuple[float, ...] = ()
    labels: tuple[str, ...] = ()
    closed: Literal["left", "right"] = "left"
    otherwise: str | None = None
    order: tuple[str, ...] = ()

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if not self.cases and self.of is None:
            raise ValueError("A category needs `cases`, or `of` with `cuts` and `labels`")
        if (self.of is None) != (not self.labels):
            raise ValueError("`of`, `cuts` and `labels` go together")
        if list(self.cuts) != sorted(set(self.cuts)):
            raise ValueError("`cuts` must rise")
        if self.labels and len(set(self.labels)) != len(self.cuts) + 1:
            raise ValueError("There must be one more label than there are `cuts`, all different")
        if self.order and sorted(self.order) != sorted(self._named()):
            raise ValueError(f"`order` must list exactly: {', '.join(self._named())}")
        return self

    def made_from(self) -> tuple[str, ...]:
        formulas = filter(None, [*self.cases.values(), self.of])
        return tuple(name for formula in formulas for name in Expression(formula).names)

    def levels(self) -> tuple[str, ...]:
        return self.order or self._named()

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        levels, size = self.levels(), len(anchors.subjects)
        code = {level: place for place, level in enumerate(levels)}
        cases: list[tuple[Array, Array | int]] = []
        taken, known = np.zeros(size, dtype=bool), np.ones(size, dtype=bool)
        for level, test in self.cases.items():
            answers, undecided = anchors.truths(test)
            cases += [(answers == TRUE, code[level]), (undecided, -1)]
            taken |= (answers == TRUE) | undecided
            known &= answers != UNKNOWN
        if self.of is not None:
            bands, undecided = self._bands(self.of, anchors)
            workspace.report_undecided(anchors.subjects[undecided & ~taken], self.label)
            cases += [(undecided, -1), (bands >= 0, np.take([code[n] for n in self.labels], bands))]
        # What is unknown stays unknown: it does not fall into the last category.
        cases.append((known, code[self.otherwise] if self.otherwise else -1))
        codes = np.select([which for which, _ in cases], [chosen for _, chosen in cases], -1)
        values = columns.from_codes(codes, levels).as_ordered()
        return Derived(anchors.column(values).to_frame("AVAL"))

    def describe(self, plan: Plan) -> str:
        rules = [f"{level} if {_as_one_term(test)}" for level, test in self.cases.items()]
        sign = "<" if self.closed == "left" else "<="
        bands = zip(self.labels, self.cuts, strict=False)
        of = self.of and _as_one_term(self.of)
        rules += [f"{label} if {of} {sign} {cut:g}" for label, cut in bands]
        rules += self.labels[-1:] or filter(None, [self.otherwise])
        return f"{'; else '.join(rules)}."

    def _bands(self, of: str, anchors: RecordSet) -> tuple[Array, Array]:
        """Each value's band, and whether its range reaches into another."""
        ends = [Expression(of).at_end(anchors.ranges(of), end) for end in ENDS]
        bands = [
            verbs.categorise(
                anchors.column(anchors.numbers(formula)), self.cuts, self.labels, self.closed
            ).array.codes
            for formula in [each for each in ends if each] or [of]
        ]
        return bands[0], bands[0] != bands[-1]

    def _named(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys([*self.cases, *self.labels, *filter(None, [self.otherwise])]))


def _as_one_term(formula: str) -> str:
    """In brackets if it has an `if` of its own, which would run into the sentence's."""
    return f"({formula})" if isinstance(Expression(formula).tree, ast.IfExp) else formula


class Group(Derivation):
    """A summary over the rows of the same study that share `by`, given to each of them."""

    name: ClassVar[str] = "group"

    value: Formula
    take: Literal["count", "sum", "mean", "median", "lowest", "highest", "commonest"]
    by: tuple[Formula, ...] = ()
    where: Formula | None = None

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        groups = columns.groups_of(*map(anchors.values, ("STUDYID", *self.by)))
        values = anchors.values(self.value)
        values = values.astype(float) if values.dtype.kind == "b" else values
        if self.where is not None:
            values = values.where(anchors.holds(self.where))
        if self.take == "commonest":
            pairs = pd.DataFrame({"group": groups, "AVAL": values}).dropna()
            pairs["rarity"] = -pairs.groupby(["group", "AVAL"])["group"].transform("size")
            commonest = verbs.first_record(pairs, ["group"], ["rarity", "AVAL"]).set_index("group")
            return Derived(commonest[["AVAL"]].reindex(groups).set_axis(anchors.index))
        if columns.is_text(values) and self.take != "count":
            raise PlanError(f"`{self.value}` is text, so it has no {self.take}.")
        if self.take in ("sum", "mean") and values.dtype.kind == "f":
            rows = Rows({"group": groups, "AVAL": values})
            summary = Rows.total if self.take == "sum" else Rows.mean
            each = summary(rows.where(known(rows["AVAL"])), "AVAL", "group", len(groups))
            return Derived(anchors.column(each[groups]).to_frame("AVAL"))
        how = {"lowest": "min", "highest": "max"}.get(self.take, self.take)
        return Derived(values.groupby(groups).transform(how).to_frame("AVAL"))

    def describe(self, plan: Plan) -> str:
        among = " and ".join(["study", *self.by]) + (f", where {self.where}" if self.where else "")
        return f"The {self.take} of {self.value} in the same {among}."
