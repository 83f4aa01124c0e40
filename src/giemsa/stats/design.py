"""The model matrix, with R's treatment contrasts and R's names."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from giemsa.stats.formula import Term, Terms, term_name
from giemsa.stats.frame import Floats, Frame
from giemsa.stats.syntax import Node
from giemsa.stats.variables import Coding, evaluate

INTERCEPT = "(Intercept)"


class Coefficient(NamedTuple):
    """`name` is R's, as in `sexM`; `level` is for readers, as in `M vs F`."""

    name: str
    level: str
    term: Term
    parts: tuple[int, ...]


@dataclass(frozen=True)
class Design:
    coefficients: tuple[Coefficient, ...]
    codings: Mapping[Node, Coding]

    @classmethod
    def of(cls, terms: Terms, codings: Mapping[Node, Coding], baseline: bool = False) -> "Design":
        """With `baseline`, a baseline hazard takes the place of the intercept."""
        found = [Coefficient(INTERCEPT, "", (), ())] * (terms.intercept and not baseline)
        spanned = terms.intercept or baseline
        for place, term in enumerate(terms.terms):
            choices = []
            for variable in term:
                rest = set(term) - {variable}
                contrast = not rest or any(rest <= set(each) for each in terms.terms[:place])
                if codings[variable].levels and not spanned:
                    contrast, spanned = False, True
                choices.append(_parts(variable, codings[variable], contrast))
            for chosen in product(*choices[::-1]):
                parts, names, levels = zip(*chosen[::-1], strict=True)
                level = " × ".join(filter(None, levels))
                found.append(Coefficient(":".join(names), level, term, parts))
        return cls(tuple(found), {variable: codings[variable] for variable in terms.variables})

    @property
    def names(self) -> list[str]:
        return [coefficient.name for coefficient in self.coefficients]

    @cached_property
    def terms(self) -> dict[str, list[int]]:
        """The columns of each term."""
        places: dict[str, list[int]] = {}
        for place, coefficient in enumerate(self.coefficients):
            if coefficient.term:
                places.setdefault(term_name(coefficient.term), []).append(place)
        return places

    def matrix(self, frame: Frame, size: int) -> Floats:
        """A column of `frame` with one value stands for that value in every row."""
        columns = {
            variable: coding.columns(evaluate(variable, frame))
            for variable, coding in self.codings.items()
        }
        matrix = np.ones((size, len(self.coefficients)), order="F")
        for column, coefficient in zip(matrix.T, self.coefficients, strict=True):
            for variable, part in zip(coefficient.term, coefficient.parts, strict=True):
                column *= columns[variable][part]
        return matrix

    def involving(self, names: Collection[str]) -> tuple[list[int], "Design"]:
        """The places of the coefficients that depend on these columns, and a design of those."""
        touched = {node for node in self.codings if not set(node.columns).isdisjoint(names)}
        own = {at: c for at, c in enumerate(self.coefficients) if not touched.isdisjoint(c.term)}
        codings = {node: self.codings[node] for each in own.values() for node in each.term}
        return list(own), Design(tuple(own.values()), codings)


def _parts(variable: Node, coding: Coding, contrast: bool) -> list[tuple[int, str, str]]:
    if coding.levels:
        against = f" vs {coding.levels[0]}" if contrast else ""
        return [
            (place, f"{variable}{level}", f"{level}{against}")
            for place, level in enumerate(coding.levels)
        ][contrast:]
    width = max(len(coding.knots) - 1, len(coding.powers))
    if width < 2:
        return [(0, str(variable), "")]
    return [(at, f"{variable}{at + 1}", f"part {at + 1}") for at in range(width)]
