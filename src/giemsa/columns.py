"""Whole-column helpers. Text is categorical, so work on text is done once per distinct value."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

COMPARISON_DECIMALS = 5
_FEW_WORDS = 32
TEXT = pd.api.types.pandas_dtype("str")


def rounded(values: Any) -> Any:
    """Round before comparing with a threshold, so that 12.3 - 7.3 is not more than 5."""
    return np.round(values, COMPARISON_DECIMALS)


def is_text(values: pd.Series) -> bool:
    return isinstance(values.dtype, pd.CategoricalDtype) or values.dtype.kind in "OUT"


def as_text(values: pd.Series) -> pd.Series:
    """The column as categorical text. Whole numbers lose their `.0`."""
    if not isinstance(values.dtype, pd.CategoricalDtype):
        values = values.astype("category")
    categories = values.dtype.categories
    if isinstance(categories.dtype, pd.StringDtype):
        return values.copy(deep=False)
    spellings = pd.Series([_spelling(value) for value in categories], dtype=TEXT)
    return _recode(values.array, spellings, values.index)


def constant(value: str | None, index: pd.Index) -> pd.Series:
    """A text column that holds one value, or none."""
    codes = np.full(len(index), -1 if value is None else 0, dtype=np.int8)
    return _from_codes(codes, _dtype(() if value is None else (value,)), index)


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
    coded = _coded(values)
    answers = function(pd.Series(coded.categories, dtype=TEXT))
    answers = answers if isinstance(answers, pd.Series) else pd.Series(answers)
    if is_text(answers):
        return _recode(coded, answers, values.index)
    spread = pd.api.extensions.take(
        answers.to_numpy(),
        coded.codes,
        allow_fill=True,
        fill_value=False if answers.dtype.kind == "b" else None,
    )
    return pd.Series(spread, index=values.index, copy=False)


def upper(values: pd.Series) -> pd.Series:
    coded = _coded(values)
    if len(coded.categories) >= _FEW_WORDS:
        return per_value(values, lambda cells: cells.str.upper())
    return _recode(coded, _in_capitals(tuple(coded.categories.tolist())), values.index)


@lru_cache(maxsize=2048)
def _in_capitals(words: tuple[str, ...]) -> pd.Series:
    # Formulas compare the same few words again and again.
    return pd.Series(words, dtype=TEXT).str.upper()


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
            codes, count = values.array.codes, len(values.dtype.categories)
        elif isinstance(values.dtype, np.dtype) and (whole := whole_numbers(values.to_numpy())):
            codes, count = whole
        else:
            codes, distinct = pd.factorize(values)
            count = len(distinct)
        if size * (count + 1) >= 2**62:
            key, seen = pd.factorize(key)
            size = len(seen)
        key *= count + 1
        key += codes
        size *= count + 1
    steps = np.diff(key, prepend=key[:1])
    return np.asarray(np.cumsum(steps > 0) if (steps >= 0).all() else pd.factorize(key)[0])


def whole_numbers(numbers: np.ndarray[Any, Any]) -> tuple[Any, int] | None:
    """Small whole numbers as codes from 0, in the same order, with a bound on the codes."""
    if numbers.dtype.kind not in "if" or not len(numbers):
        return None
    low, high = float(numbers.min()), float(numbers.max())
    if not -(2**24) < low <= high < 2**24:
        return None
    whole = numbers.astype(np.int32)
    return (whole - int(low), int(high - low) + 1) if (whole == numbers).all() else None


def repeats(groups: np.ndarray[Any, Any]) -> np.ndarray[Any, Any]:
    """Which of `group_numbers` came before. A repeat sets no new highest number."""
    return np.asarray(np.diff(np.maximum.accumulate(groups), prepend=-1) == 0)


def choose(cases: Iterable[tuple[Any, str | pd.Series | None]], index: pd.Index) -> pd.Series:
    """Text from the first case whose condition holds; missing where none does.

    The categories keep the order of the cases.
    """
    cases = list(cases)
    answers = [_coded(a) if isinstance(a, pd.Series) else a for _, a in cases]
    dtype, places = _united(answers)
    codes = np.full(len(index), -1, dtype=np.int32)
    for (condition, _), chosen in reversed(list(zip(cases, places, strict=True))):
        np.copyto(codes, chosen, where=np.asarray(condition, dtype=bool))
    return _from_codes(codes, dtype, index)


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
    if values.dtype.ordered:
        return values
    codes, categories = values.array.codes, values.dtype.categories
    used = np.zeros(len(categories) + 1, dtype=bool)
    # Runs of one value are the rule, and one of each run will do.
    used[codes[:1]] = used[codes[1:].compress(codes[1:] != codes[:-1])] = True
    kept = np.flatnonzero(used[:-1])
    if len(kept) > 1 and not categories.is_monotonic_increasing:
        kept = kept[categories.array.take(kept).argsort()]
    if np.array_equal(kept, np.arange(len(categories))):
        return values
    places = np.full(len(used), -1, dtype=codes.dtype)
    places[kept] = np.arange(len(kept))
    dtype = pd.CategoricalDtype(categories.take(kept))
    return _from_codes(places.take(codes), dtype, values.index).rename(values.name)


def stack(frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """Tables one under another. Unlike `pandas.concat`, text stays categorical."""
    parts = [(dict(frame.items()), len(frame)) for frame in frames]
    names = dict.fromkeys(name for own, _ in parts for name in own)
    stacked = {name: end_to_end([(own.get(name), size) for own, size in parts]) for name in names}
    return pd.DataFrame(stacked, copy=False)


def end_to_end(parts: Sequence[tuple[pd.Series | None, int]]) -> pd.Series:
    """Columns as one, each given with its length. None stands for so many missing values."""
    present = [values for values, _ in parts if values is not None]
    if any(is_text(values) for values in present):
        dtype, places = _united([None if each is None else _coded(each) for each, _ in parts])
        if any(getattr(values.dtype, "ordered", False) for values in present):
            dtype = pd.CategoricalDtype(dtype.categories, ordered=True)
        sized = [np.broadcast_to(codes, n) for codes, (_, n) in zip(places, parts, strict=True)]
        return _from_codes(np.concatenate(sized), dtype, None)
    if all(values.dtype == np.float64 for values in present):
        numbers = [np.full(n, np.nan) if each is None else each.to_numpy() for each, n in parts]
        return pd.Series(np.concatenate(numbers), copy=False)
    blank = present[0].iloc[:0]
    filled = [blank.reindex(range(n)) if each is None else each for each, n in parts if n]
    return pd.concat(filled or [blank], ignore_index=True)


def _coded(values: pd.Series) -> pd.Categorical:
    """The array of `as_text`, which saves making a Series of one that is text already."""
    categories = getattr(values.dtype, "categories", None)
    ready = categories is not None and isinstance(categories.dtype, pd.StringDtype)
    return values.array if ready else as_text(values).array


def _united(texts: Sequence[pd.Categorical | str | None]) -> tuple[pd.CategoricalDtype, list[Any]]:
    """All the categories, in order of appearance, and the codes of each text among them."""
    lists = [each for each in texts if isinstance(each, pd.Categorical) and len(each.categories)]
    alike = lists and all(each.categories is lists[0].categories for each in lists)
    if alike and not any(isinstance(each, str) for each in texts):
        codes = [each.codes if isinstance(each, pd.Categorical) else np.int8(-1) for each in texts]
        return pd.CategoricalDtype(lists[0].categories), codes
    seen: dict[str, int] = {}
    places = []
    for each in texts:
        if isinstance(each, pd.Categorical):
            own = [seen.setdefault(word, len(seen)) for word in each.categories.tolist()]
            places.append(np.array([*own, -1], np.min_scalar_type(-len(seen) - 1)).take(each.codes))
        else:
            places.append(np.int32(-1 if each is None else seen.setdefault(each, len(seen))))
    return _dtype(tuple(seen)), places


def _recode(coded: pd.Categorical, answers: pd.Series, index: pd.Index) -> pd.Series:
    if len(answers) < _FEW_WORDS:
        words = (answers if answers.dtype == TEXT else answers.astype(TEXT)).tolist()
        seen: dict[str, int] = {}
        positions = [seen.setdefault(w, len(seen)) if isinstance(w, str) else -1 for w in words]
        dtype = _dtype(tuple(seen))
    else:
        positions, categories = pd.factorize(answers.astype(TEXT))
        dtype = pd.CategoricalDtype(categories)
    codes = np.append(positions, -1).astype(coded.codes.dtype).take(coded.codes)
    return _from_codes(codes, dtype, index)


def _dtype(words: tuple[str, ...]) -> pd.CategoricalDtype:
    # pandas checks every new set of categories, at a cost that small tables feel.
    make = _short_dtype if len(words) < _FEW_WORDS else _short_dtype.__wrapped__
    return make(words)


@lru_cache(maxsize=2048)
def _short_dtype(words: tuple[str, ...]) -> pd.CategoricalDtype:
    return pd.CategoricalDtype(pd.Index(list(words), dtype="str"))


def _from_codes(codes: Any, dtype: pd.CategoricalDtype, index: pd.Index | None) -> pd.Series:
    values = pd.Categorical.from_codes(codes, dtype=dtype, validate=False)
    return pd.Series(values, index=index, copy=False)


def _spelling(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    if isinstance(value, pd.Timestamp):
        return str(value.isoformat()).removesuffix("T00:00:00")
    return str(value)
