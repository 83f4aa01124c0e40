"""Whole-column helpers. Text is categorical, so work on text is done once per distinct value.

A Series costs as much to make as a pass over 10,000 numbers. So the helpers that take `Values`
accept a bare array too, and most of those that give a Series have a twin that gives its array.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

COMPARISON_DECIMALS = 5
_FEW_WORDS, _MANY_WORDS = 32, 1000
TEXT = pd.api.types.pandas_dtype("str")

Array: TypeAlias = np.ndarray[Any, Any]
Values: TypeAlias = pd.Series | pd.Categorical | Array


def rounded(values: Any) -> Any:
    """Round before comparing with a threshold, so that 12.3 - 7.3 is not more than 5."""
    return np.round(values, COMPARISON_DECIMALS)


def is_text(values: Values) -> bool:
    return isinstance(values.dtype, pd.CategoricalDtype) or values.dtype.kind in "OUT"


def array(values: Values) -> Any:
    """What a Series holds: a NumPy array, not to be changed, or else a Categorical or the like."""
    if not isinstance(values, pd.Series):
        return values
    return values.to_numpy() if isinstance(values.dtype, np.dtype) else values.array


def like(model: Values, held: Any) -> Any:
    """The array as a Series with the labels of `model`, if that is a Series."""
    return pd.Series(held, model.index, copy=False) if isinstance(model, pd.Series) else held


def coded(values: Values) -> pd.Categorical:
    """The array of `as_text`."""
    held = array(values)
    if not isinstance(held, pd.Categorical):
        held = pd.Categorical(held)
    if isinstance(held.categories.dtype, pd.StringDtype):
        return held
    return recoded(held, [_spelling(value) for value in held.categories])


def as_text(values: pd.Series) -> pd.Series:
    """The column as categorical text. Whole numbers lose their `.0`."""
    held = coded(values)
    if held is values.array:
        return values.copy(deep=False)
    return pd.Series(held, index=values.index, name=values.name, copy=False)


def constant(value: str | None, index: pd.Index) -> pd.Series:
    """A text column that holds one value, or none."""
    return pd.Series(repeated(value, len(index)), index=index, copy=False)


def repeated(value: str | None, size: int) -> pd.Categorical:
    """The array of `constant`."""
    codes = np.full(size, -1 if value is None else 0, dtype=np.int8)
    return _from_codes(codes, _dtype(() if value is None else (value,)))


def flag(which: pd.Series, otherwise: str | None = None) -> pd.Series:
    """Y where `which` holds."""
    return choose([(which, "Y"), (True, otherwise)], which.index)


def text(frame: pd.DataFrame, name: str) -> pd.Series:
    """A text column; wholly missing if the table lacks it."""
    return as_text(frame[name]) if name in frame else constant(None, frame.index)


def cells(table: Any, name: str) -> pd.Categorical:
    """The array of `text`, from a DataFrame or from `Rows`."""
    return coded(table[name]) if name in table else repeated(None, len(table))


def number(frame: pd.DataFrame, name: str) -> pd.Series:
    """A numeric column; wholly missing if the table lacks it, missing where it holds no number."""
    if name not in frame:
        return pd.Series(np.full(len(frame), np.nan), index=frame.index, copy=False)
    values = frame[name]
    if is_text(values):
        return pd.Series(numbers(values), index=frame.index, copy=False)
    return values if values.dtype == np.float64 else values.astype(float)


def numbers_in(table: Any, name: str) -> Array:
    """The array of `number`, from a DataFrame or from `Rows`."""
    return numbers(table[name]) if name in table else np.full(len(table), np.nan)


def numbers(values: Values) -> Array:
    """The values as numbers; missing where text holds none."""
    held = array(values)
    if not is_text(held):
        return np.asarray(held, dtype=float)
    held = coded(held)
    parsed = np.append(pd.to_numeric(held.categories, errors="coerce").to_numpy(float), np.nan)
    return np.asarray(np.where(np.isfinite(parsed), parsed, np.nan).take(held.codes))


def per_value(values: pd.Series, function: Callable[[pd.Series], Any]) -> pd.Series:
    """Apply `function` to the distinct values of a text column and spread the answers.

    Text answers come back categorical. A missing cell gives missing, or False for a test.
    """
    held = coded(values)
    answers = function(pd.Series(held.categories.array.astype(TEXT), copy=False))
    answers = array(answers if hasattr(answers, "dtype") else pd.Series(answers))
    if is_text(answers):
        spread = recoded(held, answers)
    else:
        fill = False if answers.dtype.kind == "b" else None
        spread = pd.api.extensions.take(
            np.asarray(answers), held.codes, allow_fill=True, fill_value=fill
        )
    return pd.Series(spread, index=values.index, copy=False)


def recoded(held: pd.Categorical, answers: Any) -> pd.Categorical:
    """Text with each category replaced by its answer. Anything but text in a list is missing."""
    if len(answers) < _FEW_WORDS:
        words = answers if isinstance(answers, list | tuple) else pd.array(answers, TEXT).tolist()
        seen: dict[str, int] = {}
        positions = [seen.setdefault(w, len(seen)) if isinstance(w, str) else -1 for w in words]
        dtype = _dtype(tuple(seen))
    else:
        positions, categories = pd.array(answers, TEXT).factorize()
        dtype = pd.CategoricalDtype(pd.Index(categories))
    return _from_codes(np.append(positions, -1).astype(held.codes.dtype).take(held.codes), dtype)


def reworded(values: Values, function: Callable[[str], str | None]) -> Any:
    """Text with `function` applied to each distinct word."""
    held = coded(values)
    return like(values, recoded(held, [*map(function, held.categories.tolist())]))


def worded(words: Sequence[str | None]) -> pd.Categorical:
    """A short list as text, with its categories in alphabetical order."""
    places = {word: n for n, word in enumerate(sorted({w for w in words if w is not None}))}
    return from_codes(np.array([-1 if w is None else places[w] for w in words], int), (*places,))


def from_codes(codes: Array, words: tuple[str, ...]) -> pd.Categorical:
    """Text from each cell's position among the words, with -1 for missing."""
    return _from_codes(codes, _dtype(words))


def upper(values: Values) -> Any:
    """Text in capitals, letter for letter. Unlike `str.upper`, it does not make ß into SS."""
    held = coded(values)
    words = held.categories
    many = len(words) >= _FEW_WORDS
    return like(
        values, recoded(held, words.str.upper() if many else _in_capitals((*words.tolist(),)))
    )


@lru_cache(maxsize=2048)
def _in_capitals(words: tuple[str, ...]) -> tuple[str, ...]:
    # Formulas compare the same few words again and again.
    return tuple(pd.Index(words, dtype=TEXT).str.upper().tolist())


def matches(values: pd.Series, pattern: str) -> pd.Series:
    """Whether each cell holds a match of the regular expression, in any letter case."""
    return pd.Series(matching(values, pattern), index=values.index, copy=False)


def matching(values: Values, pattern: str) -> Array:
    """The array of `matches`."""
    held = coded(values)
    words = held.categories
    if not len(words):
        return np.zeros(len(held), dtype=bool)
    try:
        # pandas would ask Arrow too, but only after a slow look at the pattern.
        found = pc.match_substring_regex(pa.array(words.array), pattern, ignore_case=True)
    except pa.ArrowInvalid:
        found = words.str.contains(pattern, case=False)
    return _where_true(held, found)


def among(values: Values, words: Iterable[str]) -> Array:
    """Whether each cell is one of the words: `isin` for text, at a tenth of its fixed cost."""
    held, wanted = coded(values), set(words)
    return _where_true(held, [word in wanted for word in held.categories.tolist()])


def _where_true(held: pd.Categorical, answers: Any) -> Array:
    table = np.append(np.asarray(answers, dtype=bool), False)
    return table.take(held.codes) if table.any() else np.zeros(len(held), dtype=bool)


def per_combination(frame: pd.DataFrame, function: Callable[[pd.DataFrame], Any]) -> Any:
    """Apply `function` to the distinct rows of `frame`, and spread the Series or table it gives."""
    groups = group_numbers(frame)
    first = np.zeros(groups.max(initial=-1) + 1, dtype=np.intp)
    first[groups] = np.arange(len(frame))
    answers = function(frame.take(first).reset_index(drop=True))
    return answers.take(groups).set_axis(frame.index)


def group_numbers(frame: pd.DataFrame) -> Array:
    """0, 1, 2... for the distinct rows, in order of appearance. Missing equals missing."""
    if not len(frame.columns):
        return np.zeros(len(frame), dtype=np.int64)
    return groups_of(*(values for _, values in frame.items()))


def groups_of(*keys: Values) -> Array:
    """`group_numbers` of these columns."""
    key, size = np.zeros(len(keys[0]), dtype=np.int64), 1
    for values in map(array, keys):
        if isinstance(values, pd.Categorical):
            codes, count = values.codes, len(values.categories)
        elif isinstance(values, np.ndarray) and (whole := whole_numbers(values)):
            codes, count = whole
        else:
            codes, distinct = pd.factorize(values)
            count = len(distinct)
        if not count:
            continue
        if size * (count + 1) >= 2**62:
            key, seen = pd.factorize(key)
            size = len(seen)
        key *= count + 1
        key += codes
        size *= count + 1
    if (key[1:] < key[:-1]).any():
        return np.asarray(pd.factorize(key, size_hint=min(size, len(key)))[0])
    # Keys that are in order need no hashing: each change opens a group.
    key[1:], key[:1] = np.cumsum(key[1:] != key[:-1]), 0
    return key


def distinct(*texts: pd.Categorical) -> tuple[list[tuple[Any, ...]], Array]:
    """The distinct rows of these columns, with None for missing, and which of them each row is."""
    groups = groups_of(*texts)
    at = np.zeros(groups.max(initial=-1) + 1, dtype=np.intp)
    at[groups] = np.arange(len(groups))
    words = (np.array([*each.categories.tolist(), None], object)[each.codes[at]] for each in texts)
    return list(zip(*words, strict=True)), groups


def whole_numbers(numbers: Array) -> tuple[Any, int] | None:
    """Small whole numbers as codes from 0, in the same order, with a bound on the codes."""
    if numbers.dtype.kind not in "ifb" or not len(numbers):
        return None
    low, high = float(numbers.min()), float(numbers.max())
    if not -(2**24) < low <= high < 2**24:
        return None
    whole = numbers.astype(np.int32)
    return (whole - int(low), int(high - low) + 1) if (whole == numbers).all() else None


def repeats(groups: Array) -> Array:
    """Which of `group_numbers` came before. A repeat sets no new highest number."""
    return np.asarray(np.diff(np.maximum.accumulate(groups), prepend=-1) == 0)


def choose(cases: Iterable[tuple[Any, str | Values | None]], index: pd.Index) -> pd.Series:
    """Text from the first case whose condition holds; missing where none does.

    The categories keep the order of the cases.
    """
    return pd.Series(chosen(cases, len(index)), index=index, copy=False)


def chosen(cases: Iterable[tuple[Any, str | Values | None]], size: int) -> pd.Categorical:
    """The array of `choose`."""
    cases = list(cases)
    dtype, places = _united([a if a is None or isinstance(a, str) else coded(a) for _, a in cases])
    codes = np.full(size, -1, dtype=_code_type(len(dtype.categories)))
    for (condition, _), own in zip(cases[::-1], places[::-1], strict=True):
        # Arithmetic on narrow codes is many times quicker than a masked copy.
        codes += (own - codes) * np.asarray(array(condition), dtype=bool)
    return _from_codes(codes, dtype)


def coalesce(*columns: Values) -> Any:
    """The first text that is present."""
    cases = [(held.codes >= 0, held) for held in map(coded, columns)]
    return like(columns[0], chosen(cases, len(columns[0])))


def text_where(values: pd.Categorical, which: Array) -> pd.Categorical:
    """The text where `which` holds, and missing elsewhere."""
    return chosen([(which, values)], len(values))


def same(one: Values, other: Values) -> Array:
    """Whether two columns of text agree, whatever their categories. Missing equals missing."""
    ours, theirs = _united([coded(one), coded(other)])[1]
    return np.asarray(ours == theirs)


def in_use(held: pd.Categorical) -> pd.Categorical:
    """Without the categories that no cell holds."""
    codes = held.codes
    used = np.zeros(len(held.categories) + 1, dtype=bool)
    # Runs of one value are the rule, and one of each run will do.
    used[codes[:1]] = used[codes[1:].compress(codes[1:] != codes[:-1])] = True
    if used[:-1].all():
        return held
    kept = np.flatnonzero(used[:-1])
    places = np.full(len(used), -1, dtype=codes.dtype)
    places[kept] = np.arange(len(kept))
    # Made this way, the categories are not checked for repeats again.
    dtype = _from_codes(kept, held.dtype).remove_unused_categories().dtype
    return _from_codes(places.take(codes), dtype)


def alphabetical(values: Values) -> Any:
    """Categorical text whose categories are those in use, in order. A plan's own order stays."""
    held = coded(values)
    if not held.ordered:
        held = in_use(held)
        words = held.categories.array
        order = words.argsort() if len(words) > 1 else np.arange(0)
        if (order[1:] < order[:-1]).any():
            places = np.append(np.argsort(order), -1).astype(held.codes.dtype)
            dtype = pd.CategoricalDtype(pd.Index(words.take(order)))
            held = _from_codes(places.take(held.codes), dtype)
    if not isinstance(values, pd.Series):
        return held
    if held is values.array:
        return values.copy(deep=False)
    return pd.Series(held, index=values.index, name=values.name, copy=False)


def all_alphabetical(frame: pd.DataFrame) -> pd.DataFrame:
    """With each column of text made `alphabetical`."""
    tidied = {name: alphabetical(v) if is_text(v) else v for name, v in frame.items()}
    return pd.DataFrame(tidied, copy=False)


def stack(frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """Tables one under another. Unlike `pandas.concat`, text stays categorical."""
    parts = [(dict(frame.items()), len(frame)) for frame in frames]
    names = dict.fromkeys(name for own, _ in parts for name in own)
    stacked = {name: chained([(own.get(name), size) for own, size in parts]) for name in names}
    return pd.DataFrame(stacked, copy=False)


def end_to_end(parts: Sequence[tuple[Values | None, int]]) -> pd.Series:
    """Columns as one, each given with its length. None stands for so many missing values."""
    return pd.Series(chained(parts), copy=False)


def chained(parts: Sequence[tuple[Values | None, int]]) -> Any:
    """The array of `end_to_end`."""
    parts = [(array(each), size) for each, size in parts]
    present = [values for values, _ in parts if values is not None]
    if any(map(is_text, present)):
        dtype, places = _united([None if each is None else coded(each) for each, _ in parts])
        if any(getattr(values.dtype, "ordered", False) for values in present):
            dtype = pd.CategoricalDtype(dtype.categories, ordered=True)
        sizes = (size for _, size in parts)
        sized = [c if c.ndim else np.full(n, c) for c, n in zip(places, sizes, strict=True)]
        return _from_codes(np.concatenate(sized), dtype)
    filled = [
        pd.api.extensions.take(present[0][:0], np.full(n, -1), allow_fill=True)
        if each is None
        else each
        for each, n in parts
        if n
    ] or present[:1]
    if all(isinstance(each, np.ndarray) and each.dtype == filled[0].dtype for each in filled):
        return np.concatenate(filled)
    return array(pd.concat([pd.Series(each) for each in filled], ignore_index=True)).copy()


def _united(texts: Sequence[pd.Categorical | str | None]) -> tuple[pd.CategoricalDtype, list[Any]]:
    """All the categories, in order of appearance, and the codes of each text among them."""
    given = [each.categories if isinstance(each, pd.Categorical) else each for each in texts]
    lists = {
        id(each): each
        for each in given
        if isinstance(each, str) or (each is not None and len(each))
    }
    dtype, tables = _merged(list(lists.values()))
    table_of = dict(zip(lists, tables, strict=True))
    places = []
    for each, words in zip(texts, given, strict=True):
        table = table_of.get(id(words))
        if isinstance(each, pd.Categorical):
            places.append(each.codes if table is None else table.take(each.codes))
        else:
            places.append(np.int8(-1) if table is None else table[0])
    return dtype, places


def _merged(lists: list[pd.Index | str]) -> tuple[pd.CategoricalDtype, list[Any]]:
    """The words of all the lists, and the new code for each old one, with -1 last. The first list
    keeps its codes, for which None stands."""
    leads = bool(lists) and isinstance(lists[0], pd.Index)
    if leads and len(lists) == 1:
        return pd.CategoricalDtype(lists[0]), [None]
    parts = [[each] if isinstance(each, str) else each for each in lists]
    if sum(map(len, parts)) < _MANY_WORDS:
        seen: dict[str, int] = {}
        words = (
            word for part in parts for word in (part if isinstance(part, list) else part.tolist())
        )
        codes = np.array([seen.setdefault(word, len(seen)) for word in words], dtype=int)
        dtype = _dtype(tuple(seen))
    else:
        first, *rest = (pd.Index(part, dtype=TEXT) for part in parts)
        codes, distinct = first.append(rest).factorize()
        # Categories that were checked for repeats once are not checked again.
        dtype = pd.CategoricalDtype(parts[0] if leads and len(distinct) == len(first) else distinct)
    kind, ends = _code_type(len(dtype.categories)), list(accumulate(map(len, parts), initial=0))
    tables: list[Any] = [np.append(codes[a:b], -1).astype(kind) for a, b in pairwise(ends)]
    return dtype, [None, *tables[1:]] if leads else tables


def _code_type(count: int) -> Any:
    """The integers that pandas uses for so many categories."""
    return np.int8 if count < 2**7 - 1 else np.int16 if count < 2**15 - 1 else np.int32


def _dtype(words: tuple[str, ...]) -> pd.CategoricalDtype:
    # pandas checks every new set of categories, at a cost that small tables feel.
    make = _short_dtype if len(words) < _FEW_WORDS else _short_dtype.__wrapped__
    return make(words)


@lru_cache(maxsize=2048)
def _short_dtype(words: tuple[str, ...]) -> pd.CategoricalDtype:
    return pd.CategoricalDtype(pd.Index(list(words), dtype="str"))


def _from_codes(codes: Any, dtype: pd.CategoricalDtype) -> pd.Categorical:
    return pd.Categorical.from_codes(codes, dtype=dtype, validate=False)


def _spelling(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    if isinstance(value, pd.Timestamp):
        return str(value.isoformat()).removesuffix("T00:00:00")
    return str(value)
