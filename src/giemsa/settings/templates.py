"""`$setting` references, and `each` lists that multiply one entry out into many."""

import itertools
import math
import re
from collections.abc import Mapping
from typing import Any

from giemsa.errors import PlanError, suggest

MAX_ENTRIES = 10_000
_PATH = r"[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*"
_REFERENCE = re.compile(
    rf"\$\$|(?P<quote>')?\$(?:\{{(?P<braced>{_PATH})\}}|(?P<bare>{_PATH}))(?(quote)')"
)


class Template:
    """Fills references from nested `values`, and remembers which were used."""

    def __init__(self, values: Mapping[str, Any], used: set[str] | None = None) -> None:
        self._values = values
        self.used = set() if used is None else used

    def fill(self, raw: Any, place: str) -> Any:
        """Text that is one reference takes the value's type; `'$x'` becomes safely quoted text."""
        if isinstance(raw, dict):
            return {str(self.fill(k, place)): self.fill(v, f"{place}.{k}") for k, v in raw.items()}
        if isinstance(raw, list | tuple):
            return [self.fill(item, place) for item in raw]
        if not isinstance(raw, str):
            return raw
        whole = _REFERENCE.fullmatch(raw)
        if whole and raw != "$$" and not whole["quote"]:
            return self._value(whole["braced"] or whole["bare"], place)
        return _REFERENCE.sub(lambda found: self._text(found, place), raw)

    def entries(self, raw: Any, place: str) -> Any:
        """A mapping of named entries, with each `each` multiplied out and null entries left out."""
        if not isinstance(raw, dict):
            return raw
        expanded: dict[str, Any] = {}
        for key, entry in raw.items():
            if entry is None:
                expanded.pop(key, None)
                continue
            body = dict(entry) if isinstance(entry, dict) else entry
            each = body.pop("each", {}) if isinstance(body, dict) else {}
            made: dict[str, Any] = {}
            for bound in self._bindings(each, f"{place}.{key}.each"):
                template = Template({**self._values, **bound}, self.used)
                name = str(template.fill(key, place))
                if name in made:
                    raise PlanError(
                        f"{place}.{key}: `each` gives the name '{name}' twice. "
                        "Put every list's `$name` in the entry's name."
                    )
                made[name] = template.fill(body, f"{place}.{key}")
            expanded.update(made)
        return expanded

    def _bindings(self, each: Any, place: str) -> list[dict[str, Any]]:
        lists = self.fill(each, place)
        if not isinstance(lists, dict) or not all(isinstance(v, list) for v in lists.values()):
            raise PlanError(f"{place} must give a list for each name, as in `day: [42, 90]`.")
        if math.prod(map(len, lists.values())) > MAX_ENTRIES:
            raise PlanError(f"{place} gives more than {MAX_ENTRIES:,} entries. Shorten its lists.")
        return [dict(zip(lists, row, strict=True)) for row in itertools.product(*lists.values())]

    def _value(self, path: str, place: str) -> Any:
        value: Any = self._values
        for part in path.split("."):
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
        if isinstance(value, float) and value.is_integer():
            value = int(value)
        return repr(str(value)) if found["quote"] else str(value)
