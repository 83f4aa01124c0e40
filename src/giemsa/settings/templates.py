"""`$setting` references, and `each` lists that multiply one entry out into many."""

import itertools
import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Literal

from giemsa.errors import PlanError, suggest
from giemsa.settings.merging import DROPPED, NULLED, amended
from giemsa.settings.pasting import REFERENCE, pasted

MAX_ENTRIES = 10_000
# The keys whose text is read by people, or is a name: a setting in it is never bracketed.
PROSE = (
    "title", "label", "labels", "note", "description", "reason", "says", "unit", "topic", "section",
    "name", "order", "levels", "reference", "compare", "parameter",
)  # fmt: skip
# The keys of a regression that are in R's notation.
MODEL_TERMS = ("formula", "adjust", "explore")
# What may follow a setting's name. To these, a single value is a list of one.
ENDINGS: dict[str, Callable[[list[Any]], Any]] = {
    "first": lambda items: items[0] if items else None,
    "last": lambda items: items[-1] if items else None,
    "list": list,
    "text": lambda items: " or ".join(map(_written, items)),
}
Style = Literal["formula", "model", "prose"]


class Template:
    """Fills references from nested `values`, and remembers which were used."""

    def __init__(self, values: Mapping[str, Any], used: set[str] | None = None) -> None:
        self._values = values
        self.used = set() if used is None else used

    def fill(self, raw: Any, place: str, style: Style = "formula", kind: Any = None) -> Any:
        """Text that is one reference takes the value's type; `'$x'` becomes safely quoted text.

        In a formula a setting is bracketed where it needs it. `kind` is that of the entry which
        `raw` changes, if it states none.
        """
        if isinstance(raw, str):
            return self._filled(raw, place, style) if "$" in raw else raw
        if isinstance(raw, dict):
            kind = raw.get("kind", kind)
            return {
                str(self.fill(key, place, "prose")): self.fill(
                    value, f"{place}.{key}", _style(key, kind, style)
                )
                for key, value in raw.items()
            }
        if isinstance(raw, list | tuple):
            return [self.fill(item, place, style) for item in raw]
        return raw

    def _filled(self, raw: str, place: str, style: Style) -> Any:
        whole = REFERENCE.fullmatch(raw)
        if whole and raw != "$$" and not whole["quote"]:
            return self._value(whole["braced"] or whole["bare"], place)
        found = list(REFERENCE.finditer(raw))
        if style == "prose" or not found:
            return REFERENCE.sub(lambda each: self._text(each, place), raw)
        starts, ends = [0, *(f.end() for f in found)], [*(f.start() for f in found), len(raw)]
        around = [raw[start:end] for start, end in zip(starts, ends, strict=True)]
        return pasted(around, [self._text(each, place) for each in found], style == "model")

    def entries(self, raw: Any, place: str, needed: Sequence[str] = ()) -> Any:
        """A mapping of named entries, with each `each` multiplied out and null entries left out.

        An entry that lacks one of the keys `needed` for a new one changes the entry of its name,
        once that has been made.
        """
        if not isinstance(raw, dict):
            return raw
        expanded: dict[str, Any] = {}
        changes: dict[str, Any] = {}
        for key, entry in raw.items():
            if entry is None:
                expanded.pop(key, None)
            elif (
                entry is NULLED
                or entry is DROPPED
                or (isinstance(entry, dict) and not set(needed) <= set(entry))
            ):
                changes[key] = entry
            else:
                for name, template, body in self._copies(key, entry, place):
                    expanded[name] = template.fill(body, f"{place}.{key}")
        for key, entry in changes.items():
            for name, template, body in self._copies(key, entry, place):
                if body is NULLED or (body is DROPPED and name in expanded):
                    expanded.pop(name, None)
                elif name in expanded and isinstance(expanded[name], dict):
                    own = template.fill(body, f"{place}.{key}", kind=expanded[name].get("kind"))
                    expanded[name] = amended(expanded[name], own, f"{place}.{name}")
                elif body is not DROPPED and needed[0] in body:
                    expanded[name] = amended({}, template.fill(body, f"{place}.{key}"), place)
                else:
                    cause = "nothing of that name to remove"
                    if body is not DROPPED:
                        cause = f"nothing of that name to change, and it has no '{needed[0]}'"
                    raise PlanError(f"{place}.{name}: there is {cause}.{suggest(name, expanded)}")
        return expanded

    def _copies(self, key: Any, entry: Any, place: str) -> Iterator[tuple[str, "Template", Any]]:
        """For each turn of an entry's `each`: its name, what fills it, and the rest of it."""
        body = dict(entry) if isinstance(entry, dict) else entry
        each = body.pop("each", {}) if isinstance(body, dict) else {}
        names = set()
        for bound in self._bindings(each, f"{place}.{key}.each"):
            template = Template({**self._values, **bound}, self.used)
            name = str(template.fill(key, place, "prose"))
            if name in names:
                raise PlanError(
                    f"{place}.{key}: `each` gives the name '{name}' twice. "
                    "Put every list's `$name` in the entry's name."
                )
            names.add(name)
            yield name, template, body

    def _bindings(self, each: Any, place: str) -> list[dict[str, Any]]:
        lists = self.fill(each, place)
        if not isinstance(lists, dict) or not all(isinstance(v, list) for v in lists.values()):
            raise PlanError(f"{place} must give a list for each name, as in `day: [42, 90]`.")
        if math.prod(map(len, lists.values())) > MAX_ENTRIES:
            raise PlanError(f"{place} gives more than {MAX_ENTRIES:,} entries. Shorten its lists.")
        return [dict(zip(lists, row, strict=True)) for row in itertools.product(*lists.values())]

    def _value(self, path: str, place: str) -> Any:
        value: Any = self._values
        parts = path.split(".")
        for depth, part in enumerate(parts):
            if part in ENDINGS and not isinstance(value, Mapping):
                self.used.add(".".join(parts[:depth]))
                value = ENDINGS[part](list(value) if isinstance(value, list | tuple) else [value])
                continue
            if not isinstance(value, Mapping) or part not in value:
                hint = suggest(part, value) if isinstance(value, Mapping) else ""
                raise PlanError(f"{place}: ${path} is not a setting.{hint}")
            value = value[part]
        self.used.add(path)
        return value

    def _text(self, found: re.Match[str], place: str) -> str:
        if found[0] == "$$":
            return "$"
        value = self._value(found["braced"] or found["bare"], place)
        return repr(_written(value)) if found["quote"] else _written(value)


class Settings(Template):
    """For the sections that hold values, which may refer to one another to any depth."""

    def __init__(self, values: Mapping[str, Any], used: set[str] | None = None) -> None:
        super().__init__(values, used)
        self._open: list[str] = []

    def fill_known(self, raw: Any, place: str) -> Any:
        """Fill only the text that names a section, since other text there may hold a plain `$`."""
        if isinstance(raw, dict):
            return {
                self.fill_known(key, place): self.fill_known(value, f"{place}.{key}")
                for key, value in raw.items()
            }
        if isinstance(raw, list):
            return [self.fill_known(item, place) for item in raw]
        if not isinstance(raw, str) or "$" not in raw:
            return raw
        paths = ((f["braced"] or f["bare"] or "").partition(".") for f in REFERENCE.finditer(raw))
        if not any(dot and head in self._values for head, dot, _ in paths):
            return raw
        return self.fill(raw, place, "prose")

    def _value(self, path: str, place: str) -> Any:
        if path in self._open:
            raise PlanError(f"{place}: ${path} refers to itself. Give it a value.")
        self._open.append(path)
        try:
            value = super()._value(path, place)
            fill = self.fill if path.startswith("settings") else self.fill_known
            return fill(value, place)
        finally:
            self._open.pop()


def _style(key: Any, kind: Any, outer: Style) -> Style:
    if key in PROSE or (key == "otherwise" and kind == "category"):
        return "prose"
    return "model" if kind == "regression" and key in MODEL_TERMS else outer


def _written(value: Any) -> str:
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)
