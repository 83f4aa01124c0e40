"""Where a result stands: its subgroup, group, term and so on, as words and in order."""

import math
from collections.abc import Callable, Iterable, Sequence
from operator import add, attrgetter
from typing import Any, NamedTuple

from giemsa.analyses.results import Block, Marks, Row
from giemsa.analyses.subset import ALL, Labels

Path = tuple[str, ...]
# Parts a level that stands under a heading of its own.
NESTED = "\N{INVISIBLE SEPARATOR}"
KEYS = ("parameter", "group", "term", "level", "at")


class Places:
    def __init__(self, block: Block, labels: Labels) -> None:
        self.block, self._labels = block, labels
        self.parameters = list(dict.fromkeys(row.parameter for row in block.rows))
        self._grouped = any(row.group != ALL for row in block.rows)
        # With one study, "study and arm" reads better as the arm alone.
        shared = len({words[0] for words in block.groups.values()}) == 1
        self._groups = {
            name: words[-1:] if shared else words for name, words in block.groups.items()
        }
        self._said: dict[tuple[Any, ...], Path] = {}
        self.group_order = {group: rank for rank, group in enumerate(block.groups)}

    def words(self, result: Row | Marks, key: str) -> Path:
        """Nothing where the key tells nothing apart."""
        place = key, getattr(result, key, ""), result.group if key == "term" else ""
        if (said := self._said.get(place)) is None:
            said = self._said[place] = self._words(*place)
        return said

    def _words(self, key: str, value: Any, group: str) -> Path:
        if key == "group":
            return self._groups.get(value, (value,)) if self._grouped else ()
        if key == "parameter":
            return (self.parameter(value),) if len(self.parameters) > 1 else ()
        if key == "at":
            return () if math.isnan(value) else (f"{value:g}",)
        if key == "level" and NESTED in value:
            return tuple(value.split(NESTED))
        if key == "statistic":
            return (value[:1].upper() + value[1:],)
        # A subgroup that is the whole block, or a model named after its term, is said once.
        said = {"subgroup": (ALL, self.block.heading), "term": (group,) * self._grouped}
        return (value,) if value and value not in said.get(key, ()) else ()

    def parameter(self, code: str) -> str:
        alike = [each for each in self.parameters if self._labels(each) == self._labels(code)]
        return f"{self._labels(code)} ({code})" if len(alike) > 1 else self._labels(code)

    def path(self, result: Row | Marks, keys: Iterable[str]) -> Path:
        path: Path = ()
        for key in keys:
            path += self.words(result, key)
        return path

    def paths(self, rows: Sequence[Row], keys: Sequence[str]) -> list[Path]:
        """The path of each row. Rows at one place share the work."""
        places = list(map(attrgetter("group", *keys), rows))
        one_at = dict(zip(places, rows, strict=True))
        found = {place: self.path(row, keys) for place, row in one_at.items()}
        return [found[place] for place in places]

    def telling_apart(self, rows: Sequence[Row], keys: Sequence[str], more: Path = ()) -> list[str]:
        """The keys to add, so that no row takes the place of another."""
        added, paths = [], self.paths(rows, keys)
        for key in (key for key in (*KEYS, *more) if key not in keys):
            if (distinct := len(set(paths))) == len(rows):
                break
            longer = list(map(add, paths, self.paths(rows, [key])))
            if len(set(longer)) > distinct:
                added.append(key)
                paths = longer
        return added

    def ordered_groups(self, groups: Iterable[str]) -> list[str]:
        last = len(self.group_order)
        return sorted(dict.fromkeys(groups), key=lambda group: self.group_order.get(group, last))


class Node(NamedTuple):
    path: Path
    is_heading: bool


def outline(paths: Iterable[Path], rank: Callable[[Path], int] = lambda path: 0) -> list[Node]:
    """Each path after the headings that lead to it, in order of rank and then of appearance."""
    steps = (
        path[:depth]
        for path in dict.fromkeys(paths)
        for depth in range(min(len(path), 1), len(path) + 1)
    )
    seen = list(dict.fromkeys(steps))
    parents = {path[:-1] for path in seen if len(path) > 1}
    position: dict[Path, tuple[int, ...]] = {(): ()}
    for number, path in enumerate(seen):
        if path:
            position[path] = *position[path[:-1]], 0 if path in parents else rank(path), number
    return [Node(path, path in parents) for path in sorted(seen, key=position.__getitem__)]
