"""Naming groups and subgroups from the values that make them."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.analyses.conditions import is_condition, yes_or_no
from giemsa.analyses.subset import ALL, GROUP, UNKNOWN, Labels

JOIN = " / "


def levels(values: pd.Series, name: str) -> pd.Series:
    """Ordered text: in the plan's order if it gives one, else as a reader would sort it."""
    if getattr(values.dtype, "ordered", False):
        return columns.as_text(values)
    if is_condition(name):
        answers = yes_or_no(values, name)
        cases = [(answers == 1, "Yes"), (answers == 0, "No")]
        return columns.choose(cases, values.index).cat.as_ordered()
    text = columns.as_text(values).cat.remove_unused_categories()
    if not columns.is_text(values):
        return text.cat.as_ordered()
    return text.cat.reorder_categories(sorted(text.cat.categories, key=_natural), ordered=True)


def crossed(frame: pd.DataFrame, names: Sequence[str], labels: Labels, named: bool) -> pd.Series:
    """The combination of these columns as ordered text, with a missing value as Unknown.

    A value is given with its variable's label if `named`, or if it means nothing alone. Empty
    categories are kept only where one variable has a closed list of them.
    """
    codes, texts = np.zeros(len(frame), dtype=np.int64), [""]
    for name in names:
        values = levels(frame[name], name)
        own = list(values.cat.categories)
        position = values.cat.codes.to_numpy()
        if (position < 0).any():
            own += [] if UNKNOWN in own else [UNKNOWN]
            position = np.where(position < 0, own.index(UNKNOWN), position)
        bare = not columns.is_text(frame[name]) or is_condition(name) or ALL in own
        own = [f"{labels(name)}: {text}" for text in own] if named or bare else own
        if len(names) == 1 and getattr(frame[name].dtype, "ordered", False):
            return _categorical(position, own, frame.index)
        present, codes = np.unique(codes * len(own) + position, return_inverse=True)
        pairs = (divmod(code, len(own)) for code in present)
        texts = [JOIN.join(filter(None, (texts[outer], own[inner]))) for outer, inner in pairs]
    return _categorical(codes, texts if names else [ALL], frame.index)


def nested(frame: pd.DataFrame, names: Sequence[str], labels: Labels) -> dict[str, tuple[str, ...]]:
    """Each group, as the value of its first variable and then the rest."""
    if len(names) < 2:
        return {group: (group,) for group in frame[GROUP].cat.categories}
    first = crossed(frame, names[:1], labels, named=False).groupby(frame[GROUP]).first()
    return {group: (outer, group.removeprefix(outer + JOIN)) for group, outer in first.items()}


def _categorical(codes: object, texts: list[str], index: pd.Index) -> pd.Series:
    # Two combinations can read alike, as "A / B" with "C" and "A" with "B / C" do.
    seen: Counter[str] = Counter()
    distinct = []
    for text in texts:
        seen[text] += 1
        distinct.append(f"{text} ({seen[text]})" if seen[text] > 1 else text)
    categories = pd.Index(distinct, dtype="str")
    return pd.Series(pd.Categorical.from_codes(codes, categories, ordered=True), index=index)


def _natural(text: str) -> tuple[str, str]:
    """7 days come before 14 days, and 0.25 mg before 0.5 mg."""
    return re.sub(r"(?<![\d.])\d+", lambda digits: digits[0].zfill(20), text.casefold()), text
