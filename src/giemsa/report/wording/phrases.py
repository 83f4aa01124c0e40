"""Formulas in words: `SEX == 'F' and AAGE < 15` as "sex is female and age (years) <15"."""

import ast
import re
from collections.abc import Callable
from typing import NamedTuple

from giemsa.report.text import capital, listed, uncapital
from giemsa.report.wording.vocabulary import CODED, UNIT, Vocabulary

SIGNS = {
    ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "is", ast.NotEq: "is not",
    ast.In: "is", ast.NotIn: "is not", ast.Add: "+", ast.Sub: "−", ast.Mult: "×", ast.Div: "/",
    ast.Mod: "modulo", ast.Pow: "to the power of",
}  # fmt: skip
# What a model's formula does to a variable.
TRANSFORMS = {
    "rcs": "spline", "fp": "fractional polynomial", "log": "logarithm", "log10": "log10",
    "log2": "log2", "log1p": "logarithm of 1 more", "sqrt": "square root", "abs": "absolute",
    "exp": "exponential", "factor": "", "relevel": "", "C": "", "I": "",
}  # fmt: skip
CALL = re.compile(rf"\b({'|'.join(TRANSFORMS)})\(((?:[^(),]|\([^()]*\))+)(,[^()]*)?\)")


def transformed(label: str, function: str) -> str:
    """The transformation joins the unit, if there is one."""
    how = TRANSFORMS[function]
    if not how:
        return label
    return f"{label[:-1]}, {how})" if UNIT.search(label) else f"{label} ({how})"


class Phrases(NamedTuple):
    label: Callable[[str], str]
    vocabulary: Vocabulary

    def __call__(self, source: str) -> str:
        return capital(self._said(ast.parse(f"({source}\n)", mode="eval").body))

    def _said(self, node: ast.expr) -> str:
        # The plan may have a label for a whole part of the formula.
        if not isinstance(node, ast.Constant):
            source = ast.unparse(node)
            if (own := self.label(source)) != source:
                return uncapital(own)
        match node:
            case ast.Constant(value=str(text)):
                return self._value(text)
            case ast.Constant(value=int(value) | float(value)):
                return f"{value:,}"
            case ast.Name(id=name):
                return {"true": "yes", "false": "no", "null": "missing"}.get(name, name)
            case ast.List(elts=items) | ast.Tuple(elts=items):
                return listed([self._said(item) for item in items], "or")
            case ast.BoolOp(op=op, values=values):
                word = " and " if isinstance(op, ast.And) else " or "
                return word.join(self._inner(value, ast.BoolOp) for value in values)
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                inner = self._inner(operand, ast.BoolOp)
                return f"{inner}: no" if isinstance(operand, ast.Name) else f"not {inner}"
            case ast.UnaryOp(operand=operand):
                return f"−{self._inner(operand, ast.BinOp)}"
            case ast.BinOp(left=left, op=op, right=right):
                sides = (self._inner(side, ast.BinOp) for side in (left, right))
                return f" {SIGNS[type(op)]} ".join(sides)
            case ast.Compare():
                return self._compared(node)
            case ast.IfExp(test=test, body=body, orelse=ast.Name(id="null")):
                return f"{self._inner(body, ast.BoolOp)}, where {self._said(test)}"
            case ast.IfExp(test=test, body=body, orelse=other):
                return f"{self._said(body)} if {self._said(test)}, otherwise {self._said(other)}"
            case ast.Call(func=ast.Name(id=function), args=arguments):
                return _called(function, [self._inner(each, ast.BoolOp) for each in arguments])
        return ast.unparse(node)

    def _inner(self, node: ast.expr, bracketed: type) -> str:
        return (
            f"({self._said(node)})" if isinstance(node, bracketed | ast.IfExp) else self._said(node)
        )

    def _value(self, text: str) -> str:
        return text if text in self.vocabulary.names else uncapital(self.vocabulary.level(text))

    def _compared(self, node: ast.Compare) -> str:
        said = self._inner(node.left, ast.BoolOp)
        match node:
            case ast.Compare(ast.Name(id=name), [ast.Eq()], [ast.Constant(value=value)]):
                if value in ("Y", "N") or (value in (0, 1) and self.vocabulary.is_answer(name)):
                    return said if value in ("Y", 1) else f"{said}: no"
                if value in CODED.get(name, ()):
                    return f"{said} is {CODED[name][str(value)].lower()}"
        for op, other in zip(node.ops, node.comparators, strict=True):
            said += f" {SIGNS[type(op)]} {self._inner(other, ast.BoolOp)}"
        return said


def _called(function: str, arguments: list[str]) -> str:
    first, rest = "".join(arguments[:1]), arguments[1:]
    return {
        "present": f"{first} is known",
        "missing": f"{first} is not known",
        "any": f"any of {listed(arguments, 'or')}",
        "contains": f"{first} includes {listed(rest, 'or')}",
        "has": f"{first} includes {listed(rest, 'or')}",
        "coalesce": ", or else ".join(arguments),
        "min": f"the least of {listed(arguments)}",
        "max": f"the greatest of {listed(arguments)}",
        "abs": f"the size of {first}",
    }.get(function, f"{function} of {listed(arguments)}")
