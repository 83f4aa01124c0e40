"""Whole-column helpers. Text is categorical, so work on text is done once per distinct value."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

COMPARISON_DECIMALS = 5


def rounded(values: Any) -> Any:
    """Round before comparing with a threshold, so that 12.3 - 7.3 is not more than 5."""
    return np.round(values, COMPARISON_DECIMALS)


def is_text(values: pd.Series) -> bool:
    return isinstance(values.dtype, pd.CategoricalDtype) or values.dtype.kind in "OUT"


def as_text(values: pd.Series) -> pd.Series:
    """The column as categorical text. Whole numbers lose their `.0`."""
    categorical = values.astype("category")
    categories = categorical.cat.categories
    if isinstance(categories.dtype, pd.StringDtype):
        return categorical
    return _recode(categorical, pd.Series([_spelling(value) for value in categories], dtype="str"))


def constant(value: str | None, index: pd.Index) -> pd.Series:
    """A text column that holds one value, or none."""
    codes = np.full(len(index), -1 if value is None else 0, dtype=np.int8)
    categories = pd.Index([] if value is None else [value], dtype="str")
    return pd.Series(pd.Categorical.from_codes(codes, categories, validate=False), index=index)


def flag(which: pd.Series, otherwise: str | None = None) -> pd.Series:
    """Y where `which` holds."""
    return choose([(which, "Y"), (True, otherwise)], which.index)


def text(frame: pd.DataFrame, name: str) -> pd.Series:
    """A text column; wholly missing if the table lacks it."""
    return as_text(frame[name]) if name in frame else constant(None, frame.index)


def number(frame: pd.DataFrame, name: str) -> pd.Series:
    """A numeric column; wholly missing if the table lacks it, missing where it holds no number."""
    if name not in frame:
        return pd.Series(np.nan, index=frame.index)
    if is_text(frame[name]):
        parsed = per_value(frame[name], lambda cells: pd.to_numeric(cells, errors="coerce"))
        return parsed.astype(float).where(np.isfinite)
    return frame[name].astype(float)


def per_value(values: pd.Series, function: Callable[[pd.Series], Any]) -> pd.Series:
    """Apply `function` to the distinct values of a text column and spread the answers.

    Text answers come back categorical. A missing cell gives missing, or False for a test.
    """
    categorical = as_text(values)
    answers = pd.Series(function(pd.Series(categorical.cat.categories, dtype="str")))
    if is_text(answers):
        return _recode(categorical, answers)
    codes = categorical.cat.codes.to_numpy()
    spread = pd.api.extensions.take(
        answers.to_numpy(),
        codes,
        allow_fill=True,
        fill_value=False if answers.dtype.kind == "b" else None,
    )
    return pd.Series(spread, index=values.index)


def upper(values: pd.Series) -> pd.Series:
    return per_value(values, lambda cells: cells.str.upper())


def matches(values: pd.Series, pattern: str) -> pd.Series:
    """Whether each cell holds a match of the regular expression, in any letter case."""
    return per_value(values, lambda cells: cells.str.contains(pattern, case=False).astype(bool))


def per_combination(frame: pd.DataFrame, function: Callable[[pd.DataFrame], Any]) -> Any:
    """Apply `function` to the distinct rows of `frame`, and spread the Series or table it gives."""
    groups = group_numbers(frame)
    first = np.zeros(groups.max(initial=-1) + 1, dtype=np.intp)
    first[groups] = np.arange(len(frame))
    answers = function(frame.take(first).reset_index(drop=True))
    return answers.take(groups).set_axis(frame.index)


def group_numbers(frame: pd.DataFrame) -> np.ndarray[Any, Any]:
    """0, 1, 2... for the distinct rows, in order of appearance. Missing equals missing."""
    key, size = np.zeros(len(frame), dtype=np.int64), 1
    for _, values in frame.items():
        if isinstance(values.dtype, pd.CategoricalDtype):
            codes, distinct = values.cat.codes.to_numpy(), values.cat.categories
        else:
            codes, distinct = pd.factorize(values)
        if size * (len(distinct) + 1) >= 2**62:
            key, seen = pd.factorize(key)
            size = len(seen)
        key = key * (len(distinct) + 1) + codes + 1
        size *= len(distinct) + 1
    return np.asarray(pd.factorize(key)[0])


def choose(cases: Iterable[tuple[Any, str | pd.Series | None]], index: pd.Index) -> pd.Series:
    """Text from the first case whose condition holds; missing where none does.

    The categories keep the order of the cases.
    """
    codes = np.full(len(index), -1, dtype=np.int32)
    undecided = np.ones(len(index), dtype=bool)
    categories = pd.Index([], dtype="str")
    for condition, answer in cases:
        values = as_text(answer) if isinstance(answer, pd.Series) else constant(answer, index)
        categories = categories.append(values.cat.categories).unique()
        positions = np.append(categories.get_indexer(values.cat.categories), -1)
        applies = undecided & np.asarray(condition, dtype=bool)
        codes[applies] = positions[values.cat.codes.to_numpy()[applies]]
        undecided &= ~applies
    return pd.Series(pd.Categorical.from_codes(codes, categories, validate=False), index=index)


def coalesce(*columns: pd.Series) -> pd.Series:
    """The first text that is present."""
    return choose([(values.notna(), values) for values in columns], columns[0].index)


def joined(values: pd.Series, index: pd.Index) -> pd.Series:
    """For each label of `index`, its distinct `values` in alphabetical order, joined by +."""
    pairs = pd.DataFrame({"label": values.index, "value": values.astype("str").array}).dropna()
    pairs = pairs.drop_duplicates().sort_values(["label", "value"])
    text = (pairs["value"] + "+").groupby(pairs["label"]).sum()
    return text.astype("str").str.removesuffix("+").reindex(index)


def alphabetical(values: pd.Series) -> pd.Series:
    """Categorical text whose categories are those in use, in order. A plan's own order stays."""
    values = as_text(values)
    if values.cat.ordered:
        return values
    codes, categories = values.cat.codes.to_numpy(), values.cat.categories
    used = np.zeros(len(categories) + 1, dtype=bool)
    used[codes] = True
    return values.cat.set_categories(categories[used[:-1]].sort_values())


def stack(frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """Tables one under another. Unlike `pandas.concat`, text stays categorical."""
    names = dict.fromkeys(name for frame in frames for name in frame.columns)
    return pd.DataFrame({name: _stack_column(frames, name) for name in names}, copy=False)


def _stack_column(frames: Sequence[pd.DataFrame], name: str) -> pd.Series:
    present = [frame[name] for frame in frames if name in frame]
    if any(is_text(values) for values in present):
        parts = [text(frame, name).cat.as_unordered() for frame in frames]
        stacked = pd.api.types.union_categoricals(parts)
        if any(getattr(values.dtype, "ordered", False) for values in present):
            stacked = stacked.as_ordered()
        return pd.Series(stacked)
    blank = present[0].iloc[:0]
    parts = [frame[name] if name in frame else blank.reindex(range(len(frame))) for frame in frames]
    return pd.concat([part for part in parts if len(part)] or [blank], ignore_index=True)


def _recode(categorical: pd.Series, answers: pd.Series) -> pd.Series:
    positions, categories = pd.factorize(answers.astype("str"))
    codes = np.append(positions, -1).astype(np.int32)[categorical.cat.codes.to_numpy()]
    recoded = pd.Categorical.from_codes(codes, pd.Index(categories, dtype="str"), validate=False)
    return pd.Series(recoded, index=categorical.index)


def _spelling(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    if isinstance(value, pd.Timestamp):
        return str(value.isoformat()).removesuffix("T00:00:00")
    return str(value)
