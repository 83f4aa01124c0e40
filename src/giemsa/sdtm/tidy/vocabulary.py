"""Matching what contributors wrote against the term tables."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from giemsa import columns
from giemsa.columns import Values
from giemsa.rows import looked_up
from giemsa.settings.terms import Terms

Synonyms = Mapping[str, Iterable[str]]
_ACCENTS = re.compile("[\u0300-\u036f]")
_JOINS = re.compile(r"\b[-_]\b", re.ASCII)


@lru_cache(maxsize=2**16)
def plain_word(word: str) -> str:
    """Upper case, with no accents, hyphens between words or doubled spaces."""
    unaccented = _ACCENTS.sub("", unicodedata.normalize("NFKD", word))
    return " ".join(_JOINS.sub(" ", unaccented.upper()).split())


def spellings(synonyms: Synonyms) -> dict[str, str]:
    """The standard term for each plain spelling."""
    pairs = [(word, term) for term, words in synonyms.items() for word in words]
    pairs += [(term, term) for term in synonyms]
    return {plain_word(word): term for word, term in pairs}


def standard(values: Values, synonyms: Synonyms) -> Any:
    """The term that each cell is a synonym of; missing where there is none."""
    cells = columns.coded(values)
    if cells.codes.max(initial=-1) < 0:
        return columns.like(values, columns.repeated(None, len(cells)))
    terms = spellings(synonyms)
    return columns.reworded(values, lambda cell: terms.get(plain_word(cell)))


def ranked(values: Values, synonyms: Synonyms) -> Any:
    """As `standard`, with the terms in the order of their table."""
    found, terms = standard(columns.coded(values), synonyms), tuple(synonyms)
    ranks = np.array([*map(terms.index, found.categories.tolist()), -1], np.int32)
    return columns.like(values, columns.from_codes(ranks.take(found.codes), terms).as_ordered())


def holding(values: Values, words: Synonyms) -> Any:
    """The first term that has one of its words within the cell."""
    cells = columns.coded(values)
    cases = [(holds_any(cells, found), term) for term, found in words.items()]
    return columns.like(values, columns.chosen(cases, len(cells)))


def holds_any(values: Values, words: Iterable[str]) -> Any:
    return columns.like(values, columns.matching(values, "|".join(map(re.escape, words))))


class Units:
    """Units reduced to one spelling each, so that `x10^9/L` and `GI/L` compare equal."""

    def __init__(self, terms: Terms) -> None:
        self._spellings = {
            self._squeezed(other): self._squeezed(unit)
            for unit, others in terms.unit_spellings.items()
            for other in others
        }

    def key(self, unit: str) -> str:
        squeezed = self._squeezed(unit)
        return self._spellings.get(squeezed, squeezed)

    def keys(self, units: Values) -> Any:
        return columns.reworded(units, self.key)

    def factors(self, units: Values, table: Mapping[str, float]) -> Any:
        factors = {self.key(unit): factor for unit, factor in table.items()}
        return columns.like(units, looked_up(self.keys(columns.coded(units)), factors))

    @staticmethod
    @lru_cache(maxsize=2**12)
    def _squeezed(unit: str) -> str:
        ascii_only = unit.translate(str.maketrans({"µ": "u", "μ": "u", "³": "3", "⁹": "^9"}))
        return re.sub(r"^[X×](?=10)", "", re.sub(r"\s", "", ascii_only).upper())
