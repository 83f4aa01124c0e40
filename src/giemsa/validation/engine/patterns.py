"""Regular expressions from rule files, bounded in size and in time."""

import re
import time
from functools import lru_cache

import pandas as pd
import regex

from giemsa import columns
from giemsa.errors import InsufficientData

SECONDS_FOR_A_COLUMN = 2.0
SECONDS_FOR_EACH_VALUE = 1e-4
MAX_SIZE = 100_000
_TOKEN = re.compile(r"\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\{[\d\s]+(?:,[\d\s]*)?\}|.", re.DOTALL)


class TooSlow(InsufficientData):
    """A match has used up its time."""


@lru_cache(maxsize=256)
def compiled(pattern: str) -> regex.Pattern[str]:
    """The pattern, or a ValueError that says what is wrong with it."""
    if _size(pattern) > MAX_SIZE:
        raise ValueError("it repeats too much")
    try:
        return regex.compile(pattern)
    except (regex.error, RecursionError, OverflowError, KeyError) as error:
        raise ValueError(str(error)) from None


def found(values: pd.Series, pattern: str, *, anywhere: bool = False) -> pd.Series:
    """Whether each cell starts with a match, or holds one anywhere."""
    return columns.per_value(
        values, lambda cells: _matches(cells, pattern, anywhere).notna().astype(bool)
    )


def extracted(values: pd.Series, pattern: str, *, anywhere: bool = True) -> pd.Series:
    """The first group of the first match, or the whole match if the pattern has no group."""
    return columns.per_value(values, lambda cells: _matches(cells, pattern, anywhere))


def shortened(values: pd.Series, pattern: str | None) -> pd.Series:
    """Cells that start with a match are cut to it. The others stay whole."""
    if pattern is None:
        return values
    return columns.coalesce(extracted(values, pattern, anywhere=False), values)


def _matches(cells: pd.Series, pattern: str, anywhere: bool) -> pd.Series:
    expression = compiled(pattern)
    find = expression.search if anywhere else expression.match
    group = min(expression.groups, 1)
    deadline = time.thread_time() + SECONDS_FOR_A_COLUMN + SECONDS_FOR_EACH_VALUE * len(cells)
    answers = []
    try:
        for cell in cells.tolist():
            match = find(cell, timeout=SECONDS_FOR_A_COLUMN)
            answers.append(match and (match.group(group) or ""))
            if time.thread_time() > deadline:
                raise TimeoutError
    except (TimeoutError, MemoryError):
        raise TooSlow(f"the regular expression {pattern!r} takes too long") from None
    return pd.Series(answers, dtype="str")


def _size(pattern: str) -> int:
    """About how long the pattern is once `{n}` is written out, as compiling does."""
    sizes, last = [0], 0
    for token in _TOKEN.findall(pattern):
        if token == "(":
            sizes.append(0)
            continue
        if token == ")" and len(sizes) > 1:
            last = sizes.pop()
        elif token.startswith("{") and len(token) > 1:
            least = re.sub(r"\D", "", token.split(",")[0])[:12]
            last *= max(int(least or 1), 1)
        elif not token.isspace():
            last = 1
        sizes[-1] += last
    return sum(sizes)
