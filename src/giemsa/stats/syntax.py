"""Reading R's formula notation into a tree. Nothing in a formula is ever run as code."""

import re
from dataclasses import dataclass
from functools import cached_property

MAX_TOKENS = 600
TOKEN = re.compile(
    r"""\s*(?:(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?P<name>[^\W\d][\w.]*|`[^`]+`)
    |(?P<text>'[^']*'|"[^"]*")|(?P<sign>\*\*|\|\||[-+*/:^~|(),=]))""",
    re.VERBOSE,
)
BINDING = {"~": 1, "=": 1, "|": 2, "||": 2, "+": 3, "-": 3, "*": 4, "/": 4, ":": 5, "^": 7}
UNARY = 6


class Unreadable(Exception):
    """The cause alone. Whoever catches it names the formula."""


@dataclass(frozen=True)
class Node:
    """`kind` is name, number, text, call, negative, a bracket or an operator."""

    kind: str
    text: str = ""
    parts: tuple["Node", ...] = ()

    def __str__(self) -> str:
        """As R prints it."""
        parts = [str(part) for part in self.parts]
        if self.kind in ("call", "("):
            return f"{self.text}({', '.join(parts)})"
        if self.kind == "negative":
            return f"-{parts[0]}"
        if self.kind == "text":
            return f'"{self.text}"'
        if self.kind in BINDING:
            return (self.kind if self.kind in "/:^" else f" {self.kind} ").join(parts)
        return self.text

    @cached_property
    def columns(self) -> tuple[str, ...]:
        if self.kind == "name":
            return (self.text,)
        parts = self.parts[1:] if self.kind == "=" else self.parts
        return tuple(dict.fromkeys(name for part in parts for name in part.columns))


def read(source: str) -> Node:
    tokens = _tokens(source.strip())[::-1]
    if len(tokens) > MAX_TOKENS:
        raise Unreadable("it is too long.")
    tree = _expression(tokens, 0)
    if tokens:
        raise Unreadable(f"'{tokens[-1].text}' is out of place. Join terms with +, * or :.")
    return tree


def _tokens(source: str) -> list[Node]:
    tokens, place = [], 0
    while place < len(source):
        found = TOKEN.match(source, place)
        if not found or not found.lastgroup:
            raise Unreadable(f"'{source[place:].strip()[0]}' has no meaning in a formula.")
        kind, text, place = found.lastgroup, found[found.lastgroup], found.end()
        if kind == "sign":
            kind = text = text.replace("**", "^")
        tokens.append(Node(kind, text[1:-1] if text[0] in "`'\"" else text))
    return tokens


def _expression(tokens: list[Node], binding: int) -> Node:
    left = _operand(tokens)
    while tokens and BINDING.get(tokens[-1].kind, 0) > binding:
        sign = tokens.pop().kind
        left = Node(sign, parts=(left, _expression(tokens, BINDING[sign] - (sign == "^"))))
    return left


def _operand(tokens: list[Node]) -> Node:
    if not tokens:
        raise Unreadable("it ends where a term should follow.")
    token = tokens.pop()
    if token.kind == "-":
        return Node("negative", parts=(_expression(tokens, UNARY),))
    if token.kind == "(":
        inside = _bracketed(tokens)
        if len(inside) > 1:
            raise Unreadable("a comma is out of place.")
        return Node("(", parts=inside)
    if token.kind == "name" and _takes(tokens, "("):
        return Node("call", token.text, _bracketed(tokens))
    if token.kind not in ("name", "number", "text"):
        raise Unreadable(f"a term should come before '{token.text}'.")
    return token


def _bracketed(tokens: list[Node]) -> tuple[Node, ...]:
    parts = [_expression(tokens, 0)]
    while _takes(tokens, ","):
        parts.append(_expression(tokens, 0))
    if not _takes(tokens, ")"):
        raise Unreadable("a bracket is not closed.")
    return tuple(parts)


def _takes(tokens: list[Node], kind: str) -> bool:
    return bool(tokens and tokens[-1].kind == kind and tokens.pop())
