"""Which groups are compared with which."""

from collections.abc import Sequence
from itertools import combinations
from typing import Literal

from giemsa.analyses.base import Analysis
from giemsa.errors import InsufficientData


class Comparing(Analysis):
    """`compare` lists pairs, each of a group and then the group that it is set against."""

    reference: str | None = None
    compare: Literal["reference", "all"] | tuple[tuple[str, str], ...] = "reference"
    efficacy: bool = False

    def pairs(self, levels: Sequence[str]) -> list[tuple[str, str]]:
        """A group that the plan names is kept even if no one is in it, so that it is reported."""
        if not isinstance(self.compare, str):
            return [(spelt(one, levels), spelt(other, levels)) for one, other in self.compare]
        first = [] if self.reference is None else [spelt(self.reference, levels)]
        ordered = list(dict.fromkeys([*first, *levels]))
        every = [(one, other) for other, one in combinations(ordered, 2)]
        return every if self.compare == "all" else every[: len(ordered) - 1]

    def required_pairs(self, groups: Sequence[str]) -> list[tuple[str, str]]:
        if pairs := self.pairs(groups):
            return pairs
        raise InsufficientData("Fewer than two groups have values, so there is nothing to compare.")


def spelt(name: str, levels: Sequence[str]) -> str:
    """The level as the data spell it. One that is given with its variable's label also matches."""
    wanted = name.strip().casefold()
    exact = [level for level in levels if level.casefold() == wanted]
    labelled = [level for level in levels if level.casefold().endswith(f": {wanted}")]
    return name if name in levels else [*exact, *labelled, name][0]


def absent(pair: Sequence[str], levels: Sequence[str]) -> str:
    lacking = [name for name in pair if name not in levels]
    if not lacking:
        return ""
    return f"No one here with a value is in '{lacking[0]}'. The groups are: {', '.join(levels)}."
