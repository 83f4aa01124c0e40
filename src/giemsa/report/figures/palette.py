"""How each group looks, the same in every figure of a report."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple


class Look(NamedTuple):
    colour: str
    marker: str
    dashes: str


# Okabe and Ito's colours, which colour-blind readers can tell apart, with the report's own first.
# Dark and light alternate, and each has its own marker and dashes, so that they differ in grey too.
LOOKS = (
    Look("#3f2570", "o", ""),
    Look("#e69f00", "s", "5 2"),
    Look("#009e73", "^", "1.5 1.5"),
    Look("#56b4e9", "D", "6 1.5 1.5 1.5"),
    Look("#d55e00", "v", "9 2.5"),
    Look("#0072b2", "P", "3 3"),
    Look("#cc79a7", "<", "5 1.5 1.5 1.5 1.5 1.5"),
    Look("#000000", ">", "1.5 4"),
)
Palette = Mapping[str, int]


def palette(legends: Iterable[Sequence[str]]) -> Palette:
    """Names that ever share a legend get different looks, while looks last."""
    beside: dict[str, set[str]] = defaultdict(set)
    for names in legends:
        for name in names:
            beside[name].update(names)
    chosen: dict[str, int] = {}
    for name, others in beside.items():
        taken = {chosen[other] for other in others if other in chosen}
        if free := [number for number in range(len(LOOKS)) if number not in taken]:
            chosen[name] = free[0]
    return chosen


def looks(names: Sequence[str], chosen: Palette) -> dict[str, Look]:
    """A name that the palette had no room for takes a look that this legend leaves free."""
    taken = {chosen[name] for name in names if name in chosen}
    free = (look for number, look in enumerate(LOOKS) if number not in taken)
    return {name: LOOKS[chosen[name]] if name in chosen else next(free, LOOKS[0]) for name in names}
