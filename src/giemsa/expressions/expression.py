"""Reading an expression, and walking its tree over whole columns."""

import ast
import operator
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, reduce
from typing import Annotated, Any

import numpy as np
import pandas as pd
from pydantic import AfterValidator

from giemsa.columns import Array
from giemsa.errors import PlanError, suggest
from giemsa.expressions import operands, operations
from giemsa.expressions.functions import FUNCTIONS
from giemsa.expressions.operands import Cells, Misuse, Operand, Text, of_constant
from giemsa.expressions.ranges import ENDS, Ranges

Lookup = Callable[[str], pd.Series | Cells]

MAX_LENGTH = 20_000
WORDS = {"true": True, "false": False, "null": None}
ARITHMETIC = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
}
COMPARISONS = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
# Signs from R, SAS and Stata.
MEANT: dict[type, str] = {
    ast.BitAnd: "`and` in place of &",
    ast.BitOr: "`or` in place of |",
    ast.BitXor: "** for a power, in place of ^",
}
STRUCTURE = (
    ast.BoolOp, ast.And, ast.Or, ast.UnaryOp, ast.Not, ast.USub, ast.BinOp, ast.Compare, ast.In,
    ast.NotIn, ast.IfExp, ast.List, ast.Tuple, ast.Load, *ARITHMETIC, *COMPARISONS,
)  # fmt: skip


class Expression:
    """A filter such as `AAGE < 15 and SEX == 'F'`, or a formula such as `HBBL - AVAL`.

    A comparison with a missing value is unknown. Numbers are rounded before they are compared,
    and text is compared in any letter case. A comparison with one of `ranges` is unknown unless the
    whole range gives one answer.
    """

    def __init__(self, source: str) -> None:
        self.source = source.strip()
        self.tree, self.names = _read(self.source)

    @property
    def is_name(self) -> bool:
        return self.names == (self.source,)

    def values(self, lookup: Lookup, index: pd.Index) -> pd.Series:
        """A number, text, date or truth for each row."""
        return operands.column(self.operand(lookup, Ranges()), index)

    def truth(self, lookup: Lookup, index: pd.Index) -> pd.Series:
        """True, false or unknown for each row."""
        return operands.column(self.truths(lookup, Ranges()), index)

    def operand(self, lookup: Lookup, ranges: Ranges) -> Operand:
        with self.naming_faults(), np.errstate(all="ignore"):
            return of_constant(_evaluate(self.tree, lookup, ranges))

    def truths(self, lookup: Lookup, ranges: Ranges) -> Array:
        try:
            return operands.truth(self.operand(lookup, ranges))
        except Misuse as cause:
            raise PlanError(f"`{self.source}` is not a filter: {cause}") from None

    @contextmanager
    def naming_faults(self) -> Iterator[None]:
        """Makes a misuse of the expression's values a fault of the plan."""
        try:
            yield
        except (Misuse, TypeError, ValueError, OverflowError, RecursionError) as cause:
            raise PlanError(f"`{self.source}` cannot be worked out: {cause}") from None

    def at_end(self, ranges: Ranges, end: str) -> str | None:
        """The formula for one end of this one's range; None if it has no range."""
        tree = ranges.at_end(self.tree, end)
        return None if tree is None else ast.unparse(tree)


def _checked(source: str) -> str:
    try:
        return Expression(source).source
    except PlanError as error:
        raise ValueError(str(error)) from None


Formula = Annotated[str, AfterValidator(_checked)]
"""The type of a specification's field that holds an expression."""


def columns_of(frame: pd.DataFrame) -> Lookup:
    def lookup(name: str) -> pd.Series:
        if name not in frame:
            raise PlanError(f"There is no column '{name}'.{suggest(name, frame.columns)}")
        return frame[name]

    return lookup


@lru_cache(maxsize=4096)
def _read(source: str) -> tuple[ast.expr, tuple[str, ...]]:
    if len(source) > MAX_LENGTH:
        raise PlanError(f"An expression may have {MAX_LENGTH:,} characters. Split this one.")
    try:
        tree = ast.parse(f"({source}\n)", mode="eval").body
        return tree, tuple(dict.fromkeys(_names(tree)))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        cause = "check its brackets and quotes, and write == for equality."
        if day := re.search(r"(?<!['\"\d])\d{4}-\d\d-\d\d", source):
            cause = f"write a date as date('{day[0]}')."
    except Misuse as misuse:
        cause = str(misuse)
    raise PlanError(f"`{source}` cannot be read: {cause}")


def _names(node: ast.AST) -> list[str]:
    if isinstance(node, ast.Constant) and isinstance(node.value, str | int | float | None):
        return []
    if isinstance(node, ast.Name | ast.Attribute):
        name = _dotted(node)
        return [] if name in WORDS else [name]
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and not node.keywords:
        if node.func.id not in FUNCTIONS:
            raise Misuse(f"there is no function {node.func.id}.{suggest(node.func.id, FUNCTIONS)}")
        return [name for argument in node.args for name in _names(argument)]
    if type(node) in MEANT:
        raise Misuse(f"write {MEANT[type(node)]}.")
    if not isinstance(node, STRUCTURE):
        raise Misuse("use only columns, values, arithmetic, comparisons, in, and, or, not and if.")
    return [name for child in ast.iter_child_nodes(node) for name in _names(child)]


def _dotted(node: ast.AST) -> str:
    if isinstance(node, ast.Attribute):
        return f"{_dotted(node.value)}.{node.attr}"
    if isinstance(node, ast.Name):
        return node.id
    raise Misuse("a dot may only join names.")


def _evaluate(node: ast.AST, lookup: Lookup, ranges: Ranges) -> Any:
    """An operand, a constant as it is written, or a list of those."""

    def value(child: ast.AST) -> Any:
        return _evaluate(child, lookup, ranges)

    def operand(child: ast.AST) -> Operand:
        return of_constant(value(child))

    def ends(child: ast.expr) -> list[Any]:
        moved = (ranges.at_end(child, end) for end in ENDS)
        return [value(each) for each in moved if each is not None] or [value(child)]

    match node:
        case ast.Constant():
            return node.value
        case ast.Name() | ast.Attribute():
            name = _dotted(node)
            if name in WORDS:
                return WORDS[name]
            return operations.named(operands.of_column(lookup(name)), name)
        case ast.List() | ast.Tuple():
            items = [value(item) for item in node.elts]
            return [each for item in items for each in (item if isinstance(item, list) else [item])]
        case ast.BoolOp():
            join = np.minimum if isinstance(node.op, ast.And) else np.maximum
            return reduce(join, (operands.truth(operand(part)) for part in node.values))
        case ast.UnaryOp(op=ast.Not()):
            return -operands.truth(operand(node.operand))
        case ast.UnaryOp():
            given = value(node.operand)
            return -(operands.numeric(given) if isinstance(given, np.ndarray | Text) else given)
        case ast.BinOp():
            apply = ARITHMETIC[type(node.op)]
            return operations.calculate(apply, operand(node.left), operand(node.right))
        case ast.Compare():
            sides = [ends(side) for side in (node.left, *node.comparators)]
            links = zip(node.ops, sides, sides[1:], strict=False)
            return reduce(np.minimum, (_compare_ends(*link, ranges) for link in links))
        case ast.IfExp():
            condition = operands.truth(operand(node.test))
            return operations.either(condition, operand(node.body), operand(node.orelse))
        case ast.Call(func=ast.Name(id=function)):
            return FUNCTIONS[function](*map(of_constant, value(ast.List(elts=node.args))))
    raise Misuse("it is not an expression.")


def _compare_ends(how: ast.cmpop, left: list[Any], right: list[Any], ranges: Ranges) -> Array:
    """Each side has one value, or one for each end of its range."""
    first = _compare(how, left[0], right[0])
    if len(left) == len(right) == 1:
        return first
    straddled = first != _compare(how, left[-1], right[-1])
    is_text = isinstance(left[0], str | Text)
    if isinstance(how, ast.Eq | ast.NotEq | ast.In | ast.NotIn) and not is_text:
        # A value may lie within a range though it equals neither end.
        choices = [each if isinstance(each, list) else [each] for each in (right[0], right[-1])]
        for low, high in zip(*choices, strict=True):
            both = _compare(ast.Lt(), left[0], low) * _compare(ast.Lt(), left[-1], high)
            straddled = straddled | (both == operands.FALSE)
    ranges.straddled.append(straddled)
    return np.where(straddled, operands.UNKNOWN, first)


def _compare(how: ast.cmpop, left: Any, right: Any) -> Array:
    if isinstance(how, ast.In | ast.NotIn):
        if not isinstance(right, list):
            raise Misuse("`in` needs a list in square brackets.")
        inside = operations.member(of_constant(left), right)
        return inside if isinstance(how, ast.In) else -inside
    for side, other in ((left, right), (right, left)):
        operations.check_level(side, other)
    return operations.compare(COMPARISONS[type(how)], of_constant(left), of_constant(right))
