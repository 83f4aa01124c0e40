"""What differs between two data cuts, or between giemsa's datasets and someone else's."""

from giemsa.comparison.comparing import Comparison, compare

__all__ = ["Comparison", "compare"]
