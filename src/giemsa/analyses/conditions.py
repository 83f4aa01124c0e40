"""Expressions that are true or false."""

import ast
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Values
from giemsa.errors import PlanError
from giemsa.stats.frame import Floats

TESTS = ("any", "contains", "missing", "present")


@lru_cache(maxsize=4096)
def conditions(where: str | None) -> tuple[str, ...]:
    """The conditions that `and` joins, each as an expression that gives a truth."""

    def pieces(node: ast.expr) -> list[ast.expr]:
        if isinstance(node, ast.BoolOp) and isinstance(node.op, ast.And):
            return [piece for value in node.values for piece in pieces(value)]
        return [node]

    found = pieces(_tree(where)) if where else []
    return tuple(f"({ast.unparse(piece)}) and true" for piece in found)


def all_of(tests: Sequence[str]) -> str | None:
    return " and ".join(tests) or None


@lru_cache(maxsize=4096)
def is_condition(source: str) -> bool:
    """Judged from the text, since a count or a day may also happen to be only 0 or 1."""
    match _tree(source):
        case ast.Compare() | ast.BoolOp() | ast.UnaryOp(op=ast.Not()):
            return True
        case ast.Call(func=ast.Name(id=name)):
            return name in TESTS
        case ast.Name(id=name) | ast.Attribute(attr=name):
            return name.endswith("FL")
    return False


def yes_or_no(values: Values, source: str) -> Floats:
    """1, 0 or missing. Anything else is refused, so that a measurement is not read as yes."""
    if columns.is_text(values):
        text = columns.coded(values)
        words = np.array([*map(str.upper, text.categories.tolist()), "U"])
        yes, no, known = (each[text.codes] for each in (words == "Y", words == "N", words != "U"))
    else:
        answers = np.asarray(values)
        yes, no, known = answers == 1, answers == 0, ~pd.isna(answers)
    if (known & ~yes & ~no).any():
        raise PlanError(
            f"`{source}` is not a yes or no. Write a condition, such as `{source} > 0`."
        )
    return np.where(known, yes, np.nan)


def _tree(source: str) -> ast.expr:
    return ast.parse(f"({source}\n)", mode="eval").body
