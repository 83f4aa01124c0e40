"""The operators of a check. Importing a module registers its operators."""

from giemsa.validation.engine.operators import dates, groups, lists, order, text, values
from giemsa.validation.engine.operators.operands import OPERATORS, Operands

__all__ = ["OPERATORS", "Operands", "dates", "groups", "lists", "order", "text", "values"]
