"""Comparisons that can be worked out, but that no record can ever meet."""

import ast
import operator
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from giemsa.errors import PlanError
from giemsa.expressions import Expression

# SDTM's study days have no day 0. Each has a column beside it that counts from 0.
FROM_ZERO = {"ADY": "ADAY", "ASTDY": "ASTDAY", "AENDY": "AENDAY"}
# Each ordering, with its sign as it is written when the number comes last, and when it comes first.
_ORDERINGS = {
    ast.Lt: (operator.lt, "<", ">"),
    ast.LtE: (operator.le, "<=", ">="),
    ast.Gt: (operator.gt, ">", "<"),
    ast.GtE: (operator.ge, ">=", "<="),
}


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


@lru_cache(maxsize=4096)
def beyond_yes_or_no(source: str) -> tuple[tuple[ast.expr, str], ...]:
    """What a formula asks of its terms that neither 1 nor 0 can be, such as `2` or `> 1`."""
    return tuple(
        found
        for node in ast.walk(Expression(source).tree)
        if isinstance(node, ast.Compare)
        for sign, sides in zip(node.ops, pairwise([node.left, *node.comparators]), strict=True)
        for found in _beyond(sign, *sides)
    )


def _beyond(sign: ast.cmpop, left: ast.expr, right: ast.expr) -> Iterator[tuple[ast.expr, str]]:
    if type(sign) not in _ORDERINGS:
        for subject, other in ((left, right), (right, left)):
            yield from ((subject, f"{n:.12g}") for n in _numbers(other) if n not in (0, 1))
        return
    holds, last, first = _ORDERINGS[type(sign)]
    for n in (n for n in _numbers(right) if not (holds(0, n) or holds(1, n))):
        yield left, f"{last} {n:.12g}"
    for n in (n for n in _numbers(left) if not (holds(n, 0) or holds(n, 1))):
        yield right, f"{first} {n:.12g}"


def _numbers(node: ast.expr) -> list[float]:
    match node:
        case ast.Constant(value=int(number) | float(number)) if abs(number) < 1e300:
            return [number]
        case ast.UnaryOp(op=ast.USub()):
            return [-number for number in _numbers(node.operand)]
        case ast.List() | ast.Tuple():
            return [number for item in node.elts for number in _numbers(item)]
    return []
