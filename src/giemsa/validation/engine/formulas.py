"""The arithmetic of the `calc` operation. A formula is read as a tree and never run as code."""

import ast

import numpy as np

from giemsa import columns
from giemsa.validation.engine.rule_dataset import Array, RuleDataset

MAX_LENGTH = 500
_DECIMALS = 10
_RESULT = "_result_"  # Stands for `$`, which Python's grammar does not allow in a name.
_ARITHMETIC = {ast.Add: np.add, ast.Sub: np.subtract, ast.Mult: np.multiply, ast.Div: np.divide}
_ALLOWED = (ast.BinOp, ast.UnaryOp, ast.USub, ast.Name, ast.Load, *_ARITHMETIC)


def parse_formula(formula: str) -> ast.expr:
    refusal = ValueError(
        f"a formula has numbers, variables, + - * / and brackets, in {MAX_LENGTH} characters."
    )
    if len(formula) > MAX_LENGTH:
        raise refusal
    try:
        tree = ast.parse(" ".join(formula.replace("$", _RESULT).split()), mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise refusal from None
    for node in ast.walk(tree):
        is_number = isinstance(node, ast.Constant) and type(node.value) in (int, float)
        if not is_number and not isinstance(node, _ALLOWED):
            raise refusal
    return tree


def calculate(formula: str, table: RuleDataset) -> Array:
    """Empty where a cell is not a number, and after a division by zero."""

    def value(node: ast.expr) -> Array:
        if isinstance(node, ast.BinOp):
            result = _ARITHMETIC[type(node.op)](value(node.left), value(node.right))
            return np.where(np.isfinite(result), result, np.nan)
        if isinstance(node, ast.UnaryOp):
            return -value(node.operand)
        if isinstance(node, ast.Name):
            return columns.numbers(table[node.id.replace(_RESULT, "$")])
        return np.full(table.size, float(ast.unparse(node)))

    with np.errstate(all="ignore"):
        return np.round(value(parse_formula(formula)), _DECIMALS)
