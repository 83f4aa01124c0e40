"""Filters and formulas over columns. They are read as a syntax tree and never run as code."""

from giemsa.expressions.expression import Expression, Formula, Lookup, columns_of

__all__ = ["Expression", "Formula", "Lookup", "columns_of"]
