"""Filters and formulas over columns. They are read as a syntax tree and never run as code."""

from giemsa.expressions.expression import Expression, Formula, Lookup, columns_of
from giemsa.expressions.ranges import ENDS, Ranges, split_end

__all__ = ["ENDS", "Expression", "Formula", "Lookup", "Ranges", "columns_of", "split_end"]
