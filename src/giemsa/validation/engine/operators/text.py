"""Patterns, parts and lengths of text."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.validation.engine import keys, patterns
from giemsa.validation.engine.operators.operands import Operands, operator
from giemsa.validation.engine.operators.values import same
from giemsa.validation.engine.rule_dataset import (
    Array,
    Lists,
    filled,
    plain_numbers,
    spelling,
)
from giemsa.validation.engine.vocabulary import vocabulary


def each_pair(left: pd.Series, right: pd.Series, test: Callable[[str, str], bool]) -> Array:
    """A test of two cells, made once for each distinct pair. False if either is empty."""

    pair = columns.groups_of(left, right)
    first = keys.firsts(pair)
    cells = zip(left.array[first].tolist(), right.array[first].tolist(), strict=True)
    tested = [isinstance(a, str) and isinstance(b, str) and test(a, b) for a, b in cells]
    return np.array(tested, dtype=bool)[pair]


def _each(cells: pd.Series, test: Callable[[str], bool]) -> Array:
    return np.asarray(columns.per_value(cells, lambda text: text.map(test).astype(bool)))


@operator("matches_regex", needs="value", any_case=True)
@operator("prefix_matches_regex", needs="value prefix", any_case=True)
@operator("suffix_matches_regex", needs="value suffix", any_case=True)
def _matches(given: Operands) -> Array:
    in_part = "fix_" in given.spec.operator
    pattern = ("(?i)" if given.spec.ignores_case else "") + (spelling(given.spec.value) or "")
    return np.asarray(patterns.found(given.target, pattern, anywhere=in_part))


@operator("not_matches_regex", needs="value", any_case=True)
@operator("not_prefix_matches_regex", needs="value prefix", any_case=True)
@operator("not_suffix_matches_regex", needs="value suffix", any_case=True)
def _does_not_match(given: Operands) -> Array:
    return np.asarray(filled(given.target) & ~_matches(given))


@operator("equals_string_part", "does_not_equal_string_part", needs="value regex")
def _equals_part(given: Operands) -> Array:
    sides = [given.target, patterns.extracted(given.cells(), given.spec.regex or "")]
    if given.spec.type_insensitive:
        sides = [plain_numbers(side) for side in sides]
    return np.asarray(same(*sides) & filled(sides[0]))


@operator("starts_with", "not_starts_with", needs="value")
@operator("ends_with", "not_ends_with", needs="value")
@operator("is_substring_of", "is_not_substring_of", needs="value")
def _has_part(given: Operands) -> Array:
    """With a list, any of its items will do."""
    test: Callable[[str, str], bool] = lambda cell, other: cell in other  # noqa: E731
    if given.spec.operator.endswith("_with"):
        test = str.startswith if "starts" in given.spec.operator else str.endswith
    other = given.other()
    if not isinstance(other, Lists):
        return each_pair(given.target, other, test)
    numbers, pairs = keys.list_pairs(given.target, other)
    answers = [any(test(cell, item) for cell in cells for item in items) for cells, items in pairs]
    return np.array(answers, dtype=bool)[numbers]


def _lengths(cells: pd.Series) -> Array:
    return np.asarray(columns.per_value(cells, lambda text: text.str.len()).fillna(0), float)


def _by_length(compare: np.ufunc, given: Operands) -> Array:
    """`value` is a length, or a variable whose text gives one."""
    other, name = given.cells(never_a_word=True), str(given.spec.value)
    is_length = not given.names_a_variable or name.startswith("$") or name.endswith("_size")
    limit = columns.numbers(other)
    if not is_length or np.isnan(limit[filled(other)]).any():
        limit = _lengths(other)
    return np.asarray(compare(_lengths(given.target), limit))


for _name, _opposite, _compare in (
    ("longer_than", "shorter_than_or_equal_to", np.greater),
    ("longer_than_or_equal_to", "shorter_than", np.greater_equal),
    ("has_equal_length", "has_not_equal_length", np.equal),
):
    operator(_name, _opposite, needs="value")(partial(_by_length, _compare))


@operator("split_parts_have_unequal_length", "split_parts_have_equal_length")
def _unequal_parts(given: Operands) -> Array:
    def unequal(cell: str) -> bool:
        parts = cell.split(given.spec.separator)
        return len(parts) > 2 or len(parts[0]) != len(parts[-1])

    return _each(given.target, unequal)


@operator("is_not_title_case", "is_title_case")
def _not_title_case(given: Operands) -> Array:
    minor, acronyms = vocabulary()["minor words"], vocabulary()["acronyms"]

    def is_wrong(cell: str) -> bool:
        words = cell.split()
        for position, written in enumerate(words):
            word = written.strip("()[]\"',.:;?")
            opens = position == 0 or words[position - 1].endswith((":", ".", "?"))
            if word.upper() in acronyms:
                wrong = not word.isupper()
            elif word.lower() in minor and not opens:
                wrong = position < len(words) - 1 and not word.islower()
            else:
                parts = word.replace("/", "-").split("-")
                wrong = parts[0].islower() and parts[0][0].isalpha()
                wrong |= any(
                    part.isalpha() and part.islower() and part not in minor for part in parts
                )
            if wrong:
                return True
        return cell.isupper() and len(words) > 1

    return _each(given.target, is_wrong)
