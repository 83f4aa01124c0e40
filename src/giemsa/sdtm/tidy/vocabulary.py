"""Matching what contributors wrote against the term tables."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.settings.terms import Terms

Synonyms = Mapping[str, Iterable[str]]
_ACCENTS = re.compile("[\u0300-\u036f]")
_JOINS = re.compile(r"\b[-_]\b", re.ASCII)


def plain(cells: pd.Series) -> pd.Series:
    """Upper case, with no accents, hyphens between words or doubled spaces."""
    return pd.Series([_plain(cell) for cell in cells.tolist()], index=cells.index, dtype="str")


@lru_cache(maxsize=2**16)
def _plain(cell: str | float) -> str | None:
    if not isinstance(cell, str):
        return None
    unaccented = _ACCENTS.sub("", unicodedata.normalize("NFKD", cell))
    return " ".join(_JOINS.sub(" ", unaccented.upper()).split())


def plain_word(word: str) -> str:
    """One word as `plain` would give it."""
    return _plain(word) or ""


def spellings(synonyms: Synonyms) -> dict[str, str]:
    """The standard term for each plain spelling."""
    pairs = [(word, term) for term, words in synonyms.items() for word in words]
    pairs += [(term, term) for term in synonyms]
    return {_plain(word) or "": term for word, term in pairs}


def standard(values: pd.Series, synonyms: Synonyms) -> pd.Series:
    """The term that each cell is a synonym of; missing where there is none."""
    if not values.notna().any():
        return columns.constant(None, values.index)
    known = spellings(synonyms)
    return columns.per_value(
        values, lambda cells: pd.array([known.get(_plain(c) or "") for c in cells.tolist()], "str")
    )


def ranked(values: pd.Series, synonyms: Synonyms) -> pd.Series:
    """As `standard`, with the terms in the order of their table."""
    return standard(values, synonyms).cat.set_categories(list(synonyms), ordered=True)


def holding(values: pd.Series, words: Synonyms) -> pd.Series:
    """The first term that has one of its words within the cell."""
    cases = [(holds_any(values, found), term) for term, found in words.items()]
    return columns.choose(cases, values.index)


def holds_any(values: pd.Series, words: Iterable[str]) -> pd.Series:
    return columns.matches(values, "|".join(map(re.escape, words)))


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

    def keys(self, units: pd.Series) -> pd.Series:
        return columns.per_value(units, lambda cells: cells.map(self.key).astype("str"))

    def factors(self, units: pd.Series, table: Mapping[str, float]) -> pd.Series:
        known = {self.key(unit): factor for unit, factor in table.items()}
        return columns.per_value(
            units, lambda cells: np.array([known.get(self.key(c)) for c in cells.tolist()], float)
        )

    @staticmethod
    @lru_cache(maxsize=2**12)
    def _squeezed(unit: str) -> str:
        ascii_only = unit.translate(str.maketrans({"µ": "u", "μ": "u", "³": "3", "⁹": "^9"}))
        return re.sub(r"^[X×](?=10)", "", re.sub(r"\s", "", ascii_only).upper())
