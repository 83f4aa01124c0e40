"""Whether formulas read results as amounts, which is of use only within one test."""

import ast
from collections.abc import Iterable

import pandas as pd

from giemsa.expressions import Expression

# The tables that hold many tests, each in its own unit.
OF_MANY_TESTS = ("adlb", "advs", "lb", "vs")
AMOUNTS = frozenset({"AVAL", "BASE", "CHG"})
TELL_TESTS_APART = ("PARAMCD", "PARAM", "TESTCD", "TEST", "AVALU", "CAT")


def is_amount(formula: str) -> bool:
    """As `AVAL` and `BASE - AVAL` are, and `present(AVAL)` and `AVAL / ANRHI` are not."""
    expression = Expression(formula)
    if any(isinstance(node, ast.Call | ast.Div) for node in ast.walk(expression.tree)):
        return False
    return bool(expression.names) and AMOUNTS.issuperset(expression.names)


def cuts_an_amount(formula: str) -> bool:
    """As `AVAL < 7` does, and `AVAL > ANRHI` and `CHG < 0` do not."""
    for node in ast.walk(Expression(formula).tree):
        match node:
            case ast.Compare(left=left, comparators=[right]) if is_amount(ast.unparse(left)):
                cut = ast.unparse(right)
                if cut != "0" and not Expression(cut).names:
                    return True
    return False


def names_a_test(formulas: Iterable[str]) -> bool:
    names = (name for formula in formulas for name in Expression(formula).names)
    return any(
        name.endswith(TELL_TESTS_APART) and name.startswith(("PARAM", "AVALU", "LB", "VS"))
        for name in names
    )


def mixture(table: str, codes: pd.Series | pd.Categorical) -> str | None:
    """Why the results of these records cannot be taken together; None if they can."""
    tests = sorted(codes.dropna().unique())
    if len(tests) < 2:
        return None
    shown = ", ".join(tests[:6]) + ", and more" * (len(tests) > 6)
    return f"{table} holds results of several tests ({shown}). Choose one with `parameter`."
