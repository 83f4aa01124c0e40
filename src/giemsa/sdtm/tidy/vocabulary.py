"""Matching what contributors wrote against the term tables."""

import re
from collections.abc import Iterable, Mapping

import pandas as pd

from giemsa import columns
from giemsa.plan.terms import Terms

Synonyms = Mapping[str, Iterable[str]]
_ACCENTS = "[\u0300-\u036f]"


def plain(cells: pd.Series) -> pd.Series:
    """Upper case, with no accents, hyphens between words or doubled spaces."""
    unaccented = cells.str.normalize("NFKD").str.replace(_ACCENTS, "", regex=True)
    spaced = unaccented.str.upper().str.replace(r"\b[-_]\b", " ", regex=True)
    return spaced.str.replace(r"\s+", " ", regex=True).str.strip()


def spellings(synonyms: Synonyms) -> dict[str, str]:
    """The standard term for each plain spelling."""
    pairs = [(word, term) for term, words in synonyms.items() for word in words]
    pairs += [(term, term) for term in synonyms]
    words = plain(pd.Series([word for word, _ in pairs], dtype="str"))
    return dict(zip(words, (term for _, term in pairs), strict=True))


def standard(values: pd.Series, synonyms: Synonyms) -> pd.Series:
    """The term that each cell is a synonym of; missing where there is none."""
    if not values.notna().any():
        return columns.constant(None, values.index)
    known = spellings(synonyms)
    return columns.per_value(values, lambda cells: plain(cells).map(known).astype("str"))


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
        return columns.per_value(units, lambda cells: cells.map(self.key).map(known).astype(float))

    @staticmethod
    def _squeezed(unit: str) -> str:
        ascii_only = unit.translate(str.maketrans({"µ": "u", "μ": "u", "³": "3", "⁹": "^9"}))
        return re.sub(r"^[X×](?=10)", "", re.sub(r"\s", "", ascii_only).upper())
