"""The values that a formula compares its columns with, found without working it out."""

import ast
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

from giemsa.expressions.expression import Expression

# `equal` is == or in, `member` is has() and `piece` is contains().
How = Literal["equal", "member", "piece"]
_FUNCTIONS: dict[str, How] = {"has": "member", "contains": "piece"}


@dataclass(frozen=True, eq=False)
class Comparison:
    """`subject` is held against `values`. Those that share `choice` are joined by `or`."""

    subject: ast.expr
    values: tuple[ast.Constant, ...]
    how: How
    excludes: bool
    choice: ast.AST
    # The studies that a condition beside it confines it to.
    studies: tuple[str, ...]
    node: ast.expr

    @cached_property
    def written(self) -> str:
        return ast.unparse(self.subject)


@lru_cache(maxsize=4096)
def comparisons(source: str) -> tuple[Comparison, ...]:
    return tuple(_within(Expression(source).tree, None, (), False))


def respelt(source: str, changes: Mapping[Comparison, Sequence[object]]) -> str:
    """The formula with other values in these comparisons, and the rest as it was written."""
    text = f"({source.strip()}\n)".encode()
    starts = [0]
    for line in text.splitlines(keepends=True):
        starts.append(starts[-1] + len(line))

    def span(node: ast.expr) -> tuple[int, int]:
        end = starts[(node.end_lineno or 1) - 1] + (node.end_col_offset or 0)
        return starts[node.lineno - 1] + node.col_offset, end

    edits: list[tuple[int, int, str]] = []
    for each, values in changes.items():
        is_list = each.how != "equal" or _is_list(each.node)
        if len(values) == len(each.values) or is_list:
            last = len(each.values) - 1
            written = [*map(repr, values[:last]), ", ".join(map(repr, values[last:]))]
            edits += [(*span(old), new) for old, new in zip(each.values, written, strict=True)]
        elif isinstance(each.node, ast.Compare):
            sign = "not in" if isinstance(each.node.ops[0], ast.NotEq) else "in"
            subject = each.written
            subject = subject if isinstance(each.subject, ast.Name | ast.Call) else f"({subject})"
            edits.append((*span(each.node), f"{subject} {sign} {list(values)!r}"))
    done = len(text)
    for start, end, new in sorted(edits, reverse=True):
        if end <= done:
            text, done = text[:start] + new.encode() + text[end:], start
    return text.decode()[1:-2]


def _is_list(node: ast.expr) -> bool:
    return isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.In | ast.NotIn)


def _within(
    node: ast.AST, choice: ast.AST | None, studies: tuple[str, ...], negated: bool
) -> Iterator[Comparison]:
    if (found := _comparison(node)) and isinstance(node, ast.expr):
        subject, values, how, excludes = found
        yield Comparison(subject, values, how, excludes != negated, choice or node, studies, node)
    match node:
        case ast.BoolOp(op=ast.Or()) | ast.Call(func=ast.Name(id="any")):
            choice = choice or node
        case ast.BoolOp():
            studies = next(filter(None, map(_studies, node.values)), studies)
            choice = node if all(_excludes(part) for part in node.values) else None
        case ast.UnaryOp(op=ast.Not()):
            negated = not negated
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.Constant | ast.Name):
            yield from _within(child, choice, studies, negated)


def _comparison(node: ast.AST) -> tuple[ast.expr, tuple[ast.Constant, ...], How, bool] | None:
    how: How = "equal"
    match node:
        case ast.Compare(left=left, ops=[ast.Eq() | ast.NotEq() | ast.In() | ast.NotIn() as sign]):
            subject, others = left, node.comparators
            if isinstance(left, ast.Constant) and not _is_list(node):
                subject, others = others[0], [left]
            excludes = isinstance(sign, ast.NotEq | ast.NotIn)
        case ast.Call(func=ast.Name(id=name), args=[subject, *others]) if name in _FUNCTIONS:
            how, excludes = _FUNCTIONS[name], False
        case _:
            return None
    values = tuple(each for other in others for each in _constants(other))
    return (subject, values, how, excludes) if values else None


def _constants(node: ast.expr) -> Iterator[ast.Constant]:
    if isinstance(node, ast.Constant) and node.value not in (None, ""):
        yield node
    for item in node.elts if isinstance(node, ast.List | ast.Tuple) else ():
        yield from _constants(item)


def _excludes(node: ast.expr) -> bool:
    found = _comparison(node)
    return found is not None and found[3]


def _studies(node: ast.expr) -> tuple[str, ...]:
    match _comparison(node):
        case (ast.Name(id="STUDYID"), values, "equal", False):
            return tuple(str(each.value) for each in values)
    return ()
