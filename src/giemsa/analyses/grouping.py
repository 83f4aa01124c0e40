"""Naming groups and subgroups from the values that make them."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.analyses.conditions import is_condition, yes_or_no
from giemsa.analyses.subset import ALL, UNKNOWN, Labels
from giemsa.columns import Values
from giemsa.ordering import Positions
from giemsa.rows import Rows

JOIN = " / "


def levels(values: Values, name: str) -> pd.Categorical:
    """Ordered text: in the plan's order if it gives one, else as a reader would sort it."""
    if getattr(values.dtype, "ordered", False):
        return columns.coded(values)
    if is_condition(name):
        answers = yes_or_no(values, name)
        return ordered(np.where(np.isnan(answers), -1, answers == 0), ("Yes", "No"))
    text = columns.in_use(columns.coded(values))
    words = text.categories.tolist()
    if not columns.is_text(values):
        return ordered(text.codes, words)
    order = sorted(range(len(words)), key=lambda code: _natural(words[code]))
    places = np.append(np.argsort(order), -1)
    return ordered(places.take(text.codes), [words[code] for code in order])


def ordered(codes: Positions, words: Sequence[str]) -> pd.Categorical:
    return pd.Categorical.from_codes(codes, dtype=_dtype(tuple(words)), validate=False)


@lru_cache(maxsize=256)
def _dtype(words: tuple[str, ...]) -> pd.CategoricalDtype:
    return pd.CategoricalDtype(pd.Index(words, dtype="str"), ordered=True)


def crossed(table: Rows, names: Sequence[str], labels: Labels, named: bool) -> pd.Categorical:
    """The combination of these columns as ordered text, with a missing value as Unknown.

    A value is given with its variable's label if `named`, or if it means nothing alone. Empty
    categories are kept only where one variable has a closed list of them.
    """
    codes, texts = np.zeros(len(table), dtype=np.int64), [""]
    for name in names:
        column = table[name]
        values = levels(column, name)
        own, position = values.categories.tolist(), values.codes.astype(np.int64)
        if (position < 0).any():
            own += [] if UNKNOWN in own else [UNKNOWN]
            position[position < 0] = own.index(UNKNOWN)
        bare = not columns.is_text(column) or is_condition(name) or ALL in own
        own = [f"{labels(name)}: {text}" for text in own] if named or bare else own
        if len(names) == 1 and getattr(column.dtype, "ordered", False):
            return ordered(position, _told_apart(own))
        codes, present = pd.factorize(codes * len(own) + position, sort=True)
        pairs = (divmod(code, len(own)) for code in present.tolist())
        texts = [JOIN.join(filter(None, (texts[outer], own[inner]))) for outer, inner in pairs]
    return ordered(codes, _told_apart(texts) if names else [ALL])


def nested(
    table: Rows, groups: pd.Categorical, names: Sequence[str], labels: Labels
) -> dict[str, tuple[str, ...]]:
    """Each group, as the value of its first variable and then the rest."""
    if len(names) < 2:
        return {group: (group,) for group in groups.categories.tolist()}
    rows = np.unique(groups.codes, return_index=True)[1]
    first = crossed(table, names[:1], labels, named=False)
    pairs = zip(groups.take(rows).tolist(), first.take(rows).tolist(), strict=True)
    return {group: (outer, group.removeprefix(outer + JOIN)) for group, outer in pairs}


def _told_apart(texts: list[str]) -> list[str]:
    """Two combinations can read alike, as "A / B" with "C" and "A" with "B / C" do."""
    seen: Counter[str] = Counter()
    numbered = []
    for text in texts:
        seen[text] += 1
        numbered.append(f"{text} ({seen[text]})" if seen[text] > 1 else text)
    return numbered


@lru_cache(maxsize=4096)
def _natural(text: str) -> tuple[str, str]:
    """7 days come before 14 days, and 0.25 mg before 0.5 mg."""
    return re.sub(r"(?<![\d.])\d+", lambda digits: digits[0].zfill(20), text.casefold()), text
