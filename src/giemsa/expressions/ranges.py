"""Values known only to lie in a range. `X.least` and `X.most` name the two ends of X."""

import ast
import copy
from dataclasses import dataclass, field
from functools import lru_cache
from typing import cast

from giemsa.columns import Array

ENDS = ("least", "most")


@dataclass(frozen=True)
class Ranges:
    """The `names` that have ends. `straddled` gathers, for each comparison that was worked out,
    the rows whose two ends gave different answers."""

    names: frozenset[str] = frozenset()
    straddled: list[Array] = field(default_factory=list)

    def at_end(self, node: ast.expr, end: str) -> ast.expr | None:
        """The expression at one end of its ranges; None if it has none. A comparison within it is
        left alone, since it looks at both ends itself."""
        return _at_end(node, self.names, end) if self.names else None


@lru_cache(maxsize=4096)
def _at_end(node: ast.expr, names: frozenset[str], end: str) -> ast.expr | None:
    renamer = _Renamer(names, end)
    renamed = cast(ast.expr, renamer.visit(copy.deepcopy(node)))
    return renamed if renamer.found else None


def split_end(name: str) -> tuple[str, str | None]:
    stem, _, end = name.rpartition(".")
    return (stem, end) if stem and end in ENDS else (name, None)


class _Renamer(ast.NodeTransformer):
    def __init__(self, names: frozenset[str], end: str) -> None:
        self.names, self.end, self.found = names, end, False

    def visit(self, node: ast.AST) -> ast.AST:
        match node:
            case ast.Name(id=last) | ast.Attribute(attr=last) if last in self.names:
                self.found = True
                return ast.Attribute(node, self.end, ast.Load())
            case ast.Name() | ast.Attribute() | ast.Compare():
                return node
        return self.generic_visit(node)
