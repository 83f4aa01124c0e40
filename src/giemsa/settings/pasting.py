"""Putting a setting's text into a formula, so that it stays one term there."""

import ast
import re
from collections.abc import Sequence

_PATH = r"[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*"
# `$$`, or a setting as `$name`, `${name}` or `'$name'`.
REFERENCE = re.compile(
    rf"\$\$|(?P<quote>')?\$(?:\{{(?P<braced>{_PATH})\}}|(?P<bare>{_PATH}))(?(quote)')"
)
_COMPOUND = (ast.BoolOp, ast.Compare, ast.BinOp, ast.UnaryOp, ast.IfExp)
_ORDERINGS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE)
_HOLE = "_setting_"


def pasted(around: Sequence[str], values: Sequence[str], model: bool = False) -> str:
    """The `values` between the texts `around` them, each bracketed if its neighbours would
    otherwise split it. An operator, a list of items or a part of a name is pasted as it stands.

    A `model` is in R's notation, in which only the text between backticks is a formula of ours.
    """
    compound = [isinstance(_tree(value), _COMPOUND) for value in values]
    if not (model or any(compound)):
        return _joined(around, values)
    terms = [f"_term{n}_" if compound[n] else value for n, value in enumerate(values)]
    final = list(values)
    for n, value in enumerate(values):
        before, after = (
            _joined(around[: n + 1], terms[:n]),
            _joined(around[n + 1 :], terms[n + 1 :]),
        )
        if model and before.count("`") % 2 == 0:
            split = _splits_terms(before, value, after)
        elif model:
            split = _splits(before.rpartition("`")[2], value, after.partition("`")[0])
        else:
            split = compound[n] and _splits(before, value, after)
        final[n] = f"({value})" if split else value
    return _joined(around, final)


def _joined(around: Sequence[str], values: Sequence[str]) -> str:
    return "".join(text + value for text, value in zip(around, [*values, ""], strict=True))


def _splits(before: str, value: str, after: str) -> bool:
    own, skeleton = _tree(value), _tree(before + _HOLE + after)
    if not isinstance(own, _COMPOUND) or skeleton is None:
        return False
    if not any(_is_hole(node) for node in ast.walk(skeleton)) or _goes_on_a_chain(own, skeleton):
        return False
    return _shape(_tree(before + value + after)) != _shape(_tree(f"{before}({value}){after}"))


def _goes_on_a_chain(own: ast.AST, skeleton: ast.AST) -> bool:
    """`0 < AVAL` put before `< 5` means a range, since a truth has no order."""
    return isinstance(own, ast.Compare) and any(
        isinstance(node, ast.Compare)
        and all(isinstance(sign, _ORDERINGS) for sign in node.ops)
        and any(map(_is_hole, (node.left, *node.comparators)))
        for node in ast.walk(skeleton)
    )


def _splits_terms(before: str, value: str, after: str) -> bool:
    outside = re.sub(r"`[^`]*`", "x", value)
    while (inner := re.sub(r"\([^()]*\)", "x", outside)) != outside:
        outside = inner
    binds = before.rstrip().endswith((*"*:/^-",)) or after.lstrip().startswith((*"*:/^",))
    return binds and bool(re.search(r"[\w)]\s*[-+*]\s*\S", outside))


def _is_hole(node: ast.AST) -> bool:
    return isinstance(node, ast.Name) and node.id == _HOLE


def _tree(source: str) -> ast.expr | None:
    try:
        return ast.parse(f"({source}\n)", mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


class _Flat(ast.NodeTransformer):
    """`A and (B and C)` is `A and B and C`."""

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.BoolOp:
        self.generic_visit(node)
        node.values = [
            each
            for part in node.values
            for each in (
                part.values
                if isinstance(part, ast.BoolOp) and type(part.op) is type(node.op)
                else [part]
            )
        ]
        return node


def _shape(tree: ast.expr | None) -> str:
    try:
        return "" if tree is None else ast.dump(_Flat().visit(tree))
    except RecursionError:
        return ""
