"""Comparisons that can be worked out, but that no record can ever meet."""

import ast
from functools import lru_cache

from giemsa.errors import PlanError
from giemsa.expressions import Expression

# SDTM's study days have no day 0. Each has a column beside it that counts from 0.
FROM_ZERO = {"ADY": "ADAY", "ASTDY": "ASTDAY", "AENDY": "AENDAY"}


@lru_cache(maxsize=4096)
def refuse_never_true(source: str) -> None:
    """Raises `PlanError` at a comparison that would quietly select nothing."""
    for node in ast.walk(Expression(source).tree):
        match node:
            case ast.Compare(
                left=ast.Name() | ast.Attribute() as left,
                ops=[ast.Eq() | ast.NotEq() | ast.In() as sign],
                comparators=[right],
            ):
                name = ast.unparse(left)
                # Beside the right test, it does no harm.
                if f"missing({name})" not in source and (remedy := _remedy(name, sign, right)):
                    raise PlanError(f"`{ast.unparse(node)}` {remedy}")


def _remedy(name: str, sign: ast.cmpop, right: ast.expr) -> str | None:
    column, written = name.rpartition(".")[2], ast.unparse(right)
    if isinstance(sign, ast.NotEq):
        return f"is never true. Write `present({name})`." if written == "null" else None
    if written in ("null", "''"):
        # An empty flag is read as N, so it is never missing.
        instead = f"not {name}" if column.endswith("FL") else f"missing({name})"
        return f"is never true. Write `{instead}`."
    items = right.elts if isinstance(right, ast.List | ast.Tuple) else [right]
    numbers = {each.value for each in items if isinstance(each, ast.Constant)}
    if column in FROM_ZERO and 0 in numbers and 1 not in numbers:
        return (
            f"names a day that {column} never has, since it counts enrolment as day 1. "
            f"{FROM_ZERO[column]} counts from 0."
        )
    if column == "CNSR" and numbers and numbers.isdisjoint({0, 1}):
        return "names a value that CNSR never has. It is 0 for an event, and 1 if censored."
    return None
