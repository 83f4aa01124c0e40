"""Names that the built-in plans had in 1.0.0, and that users' plans may still use.

Those plans wrote several entries as one, such as `cox-$s.name`, and pasted in pieces from settings
such as `settings.strata`. They are now written out. A user's change under a former name is
restated here as changes to the entries that stand in its place.
"""

import itertools
import re
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from giemsa.errors import PlanError
from giemsa.files.yaml import read_yaml

Raw = dict[str, Any]
Place = tuple[str, ...]

FOLDER = Path(__file__).with_name("plans-1.0.0")
_PATH = r"[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*"
_REFERENCE = re.compile(rf"\$\$|(')?\$(?:\{{({_PATH})\}}|({_PATH}))(?(1)')")
_ABSENT = object()


class Former:
    """Follows a plan's layers as they are merged, and restates those of the user."""

    def __init__(self, merge: Callable[[Any, Any], Any]) -> None:
        self._merge = merge
        self._built_in: list[str] = []
        self._own: list[Raw] = []
        # The former settings that were put back. Those that stay unused are no mistake.
        self.settings: Raw = {}

    def extends(self, name: str) -> None:
        """Note a built-in file, such as `parts/primaquine`."""
        self._built_in.append(name)

    def restate(self, inherited: Raw, layer: Raw) -> tuple[Raw, Raw]:
        """What the layer inherits, and the layer, in today's names."""
        if self._built_in and _may_be_old(inherited, layer):
            former = self._plan(self._own)
            inherited, changed = self._with_settings(inherited, layer, former)
            values = self._merge(self._merge(former, inherited), layer)
            restated = layer | {"drop": _drops(layer, inherited, former, values)}
            former = _dropped(former, layer)
            for place, key, body in _entries(former):
                inherited, restated = self._entry(
                    inherited, restated, place, key, body, changed, values
                )
            self._own.append(layer)
            return inherited, {k: v for k, v in restated.items() if k != "drop" or v}
        self._own.append(layer)
        return inherited, layer

    def restate_change(self, inherited: Raw, key: str, value: Any) -> tuple[Raw, bool]:
        """The plan made ready for `--set KEY=VALUE`, and whether the change is already in it."""
        path = tuple(key.split("."))
        if "$" in key and self._built_in:
            for place, name, _ in _entries(self._plan(self._own)):
                if f"{key}.".startswith(start := ".".join((*place, name, ""))):
                    path = (*place, name, *filter(None, key[len(start) :].split(".")))
        layer = _put({}, path, value)
        inherited, restated = self.restate(inherited, layer)
        if _get(restated, path) is _ABSENT or "." in "".join(path):
            return self._merge(inherited, restated), True
        return inherited, False

    def _plan(self, own: list[Raw]) -> Raw:
        files = dict.fromkeys(file for name in self._built_in for file in _lineage(name))
        plan: Raw = {}
        for layer in (*map(_read, files), *own):
            plan = self._merge(_dropped(plan, layer), layer)
        return plan

    def _with_settings(self, inherited: Raw, layer: Raw, former: Raw) -> tuple[Raw, set[str]]:
        """Put back the former settings, and say which of them the layer changes."""
        for path in _leaves(self._plan([]).get("settings", {}), ("settings",)):
            value = _get(former, path)
            if _get(inherited, path) is _ABSENT and value is not _ABSENT:
                inherited = _put(inherited, path, value)
                self.settings = _put(self.settings, path[1:], value)
        gone = [".".join(path) for path in _leaves(self.settings, ("settings",))]
        named = [".".join(path) for path in _leaves(layer.get("settings", {}), ("settings",))]
        changed = {name for name in gone if _overlap({name}, set(named))}
        for _ in gone if changed else ():
            changed |= {n for n in gone if _mentions(_get(former, tuple(n.split("."))), changed)}
        return inherited, changed

    def _entry(
        self,
        inherited: Raw,
        layer: Raw,
        place: Place,
        key: str,
        body: Raw,
        changed: set[str],
        values: Raw,
    ) -> tuple[Raw, Raw]:
        today, own = _get(inherited, place), _get(layer, (*place, key))
        if not isinstance(today, dict):
            return inherited, layer
        pasted = {name: value for name, value in body.items() if _mentions(value, changed)}
        if key in today or "each" not in body:
            if pasted and isinstance(today.get(key), dict):
                inherited = _put(inherited, (*place, key), today[key] | pasted)
            return inherited, layer
        if own is _ABSENT and not pasted:
            return inherited, layer
        if "each" in pasted or (isinstance(own, dict) and "each" in own):
            # The user changed the list itself, so only the former entry can say what it makes.
            before = _successors(key, body, today, self._merge(values, self._plan(self._own)))
            kept = {name: entry for name, entry in today.items() if name not in before}
            return _put(inherited, place, kept | {key: body}), layer
        successors = _successors(key, body, today, values)
        for name, bound in successors.items():
            if pasted and isinstance(today.get(name), dict):
                inherited = _put(inherited, (*place, name), today[name] | _bind(pasted, bound))
        if own is not _ABSENT:
            others = {name: entry for name, entry in _get(layer, place).items() if name != key}
            restated = {name: _bind(own, bound) for name, bound in successors.items()}
            layer = _put(layer, place, self._merge(restated, others))
        return inherited, layer


@cache
def _read(name: str) -> Raw:
    plan: Raw = read_yaml(FOLDER / f"{name}.yaml")
    return plan


def _lineage(name: str) -> list[str]:
    if not (FOLDER / f"{name}.yaml").is_file():
        return []
    return [
        *(file for each in _listed(_read(name).get("extends")) for file in _lineage(each)),
        name,
    ]


def _may_be_old(inherited: Raw, layer: Raw) -> bool:
    """Whether the layer names something that is not inherited. Most do not, and cost no reading."""
    paths = [
        *_leaves(layer.get("settings", {}), ("settings",)),
        *(tuple(name.split(".")) for name in _references(layer) if name.startswith("settings.")),
        *((*place, key) for place, key, _ in _entries(layer, nulls=True) if "$" in key),
        *(tuple(str(name).split(".")) for name in _listed(layer.get("drop"))),
    ]
    return any(_get(inherited, path) is _ABSENT for path in paths if path != ("settings",))


def _entries(plan: Raw, nulls: bool = False) -> Iterator[tuple[Place, str, Any]]:
    datasets = plan.get("datasets")
    places: list[Place] = [
        ("datasets", name, part)
        for name in (datasets if isinstance(datasets, dict) else ())
        for part in ("variables", "parameters")
    ]
    for place in (*places, ("populations",), ("doubts",), ("analyses",)):
        entries = _get(plan, place)
        for key, body in entries.items() if isinstance(entries, dict) else ():
            if nulls or isinstance(body, dict):
                yield place, str(key), body


def _successors(key: str, body: Raw, today: Raw, values: Raw) -> dict[str, Raw]:
    """Today's names for a former entry, each with the values that its `each` gave it."""
    lists = {}
    for name, items in body["each"].items():
        found = _REFERENCE.fullmatch(items) if isinstance(items, str) else None
        lists[name] = _get(values, tuple((found[2] or found[3]).split("."))) if found else items
        if not isinstance(lists[name], list):
            raise PlanError(f"{key}: `each` must give a list for {name}, as in `day: [42, 90]`.")
    successors = {}
    for row in itertools.product(*lists.values()):
        bound = dict(zip(lists, row, strict=True))
        # A list of horizons is still an `each` today, as in PREC$day for P$e.code$day.
        written = {name: bound[name] for name in bound if isinstance(body["each"][name], list)}
        bound = written if str(_bind(key, written)) in today else bound
        successors[str(_bind(key, bound))] = bound
    return successors


def _drops(layer: Raw, inherited: Raw, former: Raw, values: Raw) -> list[Any]:
    """The layer's `drop`, with each former name replaced by its successors."""
    known = {".".join((*place, key)): (place, key, body) for place, key, body in _entries(former)}
    drops = []
    for name in _listed(layer.get("drop")):
        place, key, body = known.get(str(name), ((), "", {}))
        today = _get(inherited, place)
        if "each" in body and isinstance(today, dict) and key not in today:
            drops += [".".join((*place, each)) for each in _successors(key, body, today, values)]
        else:
            drops.append(name)
    return drops


def _dropped(plan: Raw, layer: Raw) -> Raw:
    known = {".".join((*place, key)): (*place, key) for place, key, _ in _entries(plan)}
    for name in map(str, _listed(layer.get("drop"))):
        *place, key = known.get(name, name.split("."))
        holder = _get(plan, tuple(place))
        if isinstance(holder, dict):
            plan = _put(plan, tuple(place), {k: v for k, v in holder.items() if k != key})
    return plan


def _bind(raw: Any, bound: Mapping[str, Any]) -> Any:
    """Fill the references to an `each`, and leave those to settings."""
    if isinstance(raw, dict):
        return {str(_bind(key, bound)): _bind(value, bound) for key, value in raw.items()}
    if isinstance(raw, list):
        return [_bind(item, bound) for item in raw]
    if not isinstance(raw, str):
        return raw

    def value(found: re.Match[str]) -> Any:
        return _get(bound, tuple((found[2] or found[3] or "$").split(".")))

    def text(found: re.Match[str]) -> str:
        if value(found) is _ABSENT:
            return found[0]
        return repr(str(value(found))) if found[1] else str(value(found))

    whole = _REFERENCE.fullmatch(raw)
    if whole and not whole[1] and value(whole) is not _ABSENT:
        return value(whole)
    return _REFERENCE.sub(text, raw)


def _references(raw: Any) -> set[str]:
    if isinstance(raw, dict | list):
        parts = [*raw, *raw.values()] if isinstance(raw, dict) else raw
        return {name for part in parts for name in _references(part)}
    found = _REFERENCE.finditer(raw) if isinstance(raw, str) else ()
    return {each[2] or each[3] for each in found if each[0] != "$$"}


def _mentions(raw: Any, settings: set[str]) -> bool:
    return bool(settings) and _overlap(_references(raw), settings)


def _overlap(some: set[str], others: set[str]) -> bool:
    return any(
        f"{a}.".startswith(f"{b}.") or f"{b}.".startswith(f"{a}.") for a in some for b in others
    )


def _leaves(value: Any, path: Place) -> list[Place]:
    if not isinstance(value, dict):
        return [path]
    return [leaf for key, inner in value.items() for leaf in _leaves(inner, (*path, str(key)))]


def _listed(value: Any) -> list[Any]:
    return [] if value is None else value if isinstance(value, list) else [value]


def _get(raw: Any, path: Place) -> Any:
    for key in path:
        if not isinstance(raw, Mapping) or key not in raw:
            return _ABSENT
        raw = raw[key]
    return raw


def _put(raw: Any, path: Place, value: Any) -> Any:
    if not path:
        return value
    section = raw if isinstance(raw, dict) else {}
    return section | {path[0]: _put(section.get(path[0]), path[1:], value)}
