"""Names that the built-in plans had in 1.0.0, and that users' plans may still use.

Those plans wrote several entries as one, such as `cox-$s.name`, and pasted in pieces from settings
such as `settings.strata`. They are now written out. A user's change under a former name is
restated here as changes to the entries that stand in its place.
"""

import itertools
import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from giemsa.errors import PlanError
from giemsa.files.yaml import read_yaml
from giemsa.settings.nested import ABSENT, Raw, get_at, leaf_paths, leaves, listed, merge, set_at
from giemsa.settings.pasting import REFERENCE

Place = tuple[str, ...]

FOLDER = Path(__file__).with_name("plans-1.0.0")


class Former:
    """Follows a plan's layers as they are merged, and restates those of the user."""

    def __init__(self) -> None:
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
            values = merge(merge(former, inherited), layer)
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
        layer = set_at({}, path, value)
        inherited, restated = self.restate(inherited, layer)
        if get_at(restated, path) is ABSENT or "." in "".join(path):
            return merge(inherited, restated), True
        return inherited, False

    def _plan(self, own: list[Raw]) -> Raw:
        files = dict.fromkeys(file for name in self._built_in for file in _lineage(name))
        plan: Raw = {}
        for layer in (*map(_read, files), *own):
            plan = merge(_dropped(plan, layer), layer)
        return plan

    def _with_settings(self, inherited: Raw, layer: Raw, former: Raw) -> tuple[Raw, set[str]]:
        """Put back the former settings, and say which of them the layer changes."""
        for path in leaf_paths(self._plan([]).get("settings", {}), ("settings",)):
            value = get_at(former, path)
            if get_at(inherited, path) is ABSENT and value is not ABSENT:
                inherited = set_at(inherited, path, value)
                self.settings = set_at(self.settings, path[1:], value)
        gone = leaves(self.settings, "settings")
        named = leaves(layer.get("settings", {}), "settings")
        changed = {name for name in gone if _overlap({name}, set(named))}
        for _ in gone if changed else ():
            changed |= {n for n in gone if _mentions(get_at(former, n.split(".")), changed)}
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
        today, own = get_at(inherited, place), get_at(layer, (*place, key))
        if not isinstance(today, dict):
            return inherited, layer
        pasted = {name: value for name, value in body.items() if _mentions(value, changed)}
        if key in today or "each" not in body:
            if pasted and isinstance(today.get(key), dict):
                inherited = set_at(inherited, (*place, key), today[key] | pasted)
            return inherited, layer
        if own is ABSENT and not pasted:
            return inherited, layer
        if "each" in pasted or (isinstance(own, dict) and "each" in own):
            # The user changed the list itself, so only the former entry can say what it makes.
            before = _successors(key, body, today, merge(values, self._plan(self._own)))
            kept = {name: entry for name, entry in today.items() if name not in before}
            return set_at(inherited, place, kept | {key: body}), layer
        successors = _successors(key, body, today, values)
        for name, bound in successors.items():
            if pasted and isinstance(today.get(name), dict):
                inherited = set_at(inherited, (*place, name), today[name] | _bind(pasted, bound))
        if own is not ABSENT:
            others = {name: entry for name, entry in get_at(layer, place).items() if name != key}
            restated = {name: _bind(own, bound) for name, bound in successors.items()}
            layer = set_at(layer, place, merge(restated, others))
        return inherited, layer


@cache
def _read(name: str) -> Raw:
    plan: Raw = read_yaml(FOLDER / f"{name}.yaml")
    return plan


def _lineage(name: str) -> list[str]:
    if not (FOLDER / f"{name}.yaml").is_file():
        return []
    return [
        *(file for each in listed(_read(name).get("extends") or []) for file in _lineage(each)),
        name,
    ]


def _may_be_old(inherited: Raw, layer: Raw) -> bool:
    """Whether the layer names something that is not inherited. Most do not, and cost no reading."""
    paths = [
        *leaf_paths(layer.get("settings", {}), ("settings",)),
        *(tuple(name.split(".")) for name in _references(layer) if name.startswith("settings.")),
        *((*place, key) for place, key, _ in _entries(layer, nulls=True) if "$" in key),
        *(tuple(str(name).split(".")) for name in listed(layer.get("drop") or [])),
    ]
    return any(get_at(inherited, path) is ABSENT for path in paths if path != ("settings",))


def _entries(plan: Raw, nulls: bool = False) -> Iterator[tuple[Place, str, Any]]:
    datasets = plan.get("datasets")
    places: list[Place] = [
        ("datasets", name, part)
        for name in (datasets if isinstance(datasets, dict) else ())
        for part in ("variables", "parameters")
    ]
    for place in (*places, ("populations",), ("doubts",), ("analyses",)):
        entries = get_at(plan, place)
        for key, body in entries.items() if isinstance(entries, dict) else ():
            if nulls or isinstance(body, dict):
                yield place, str(key), body


def _successors(key: str, body: Raw, today: Raw, values: Raw) -> dict[str, Raw]:
    """Today's names for a former entry, each with the values that its `each` gave it."""
    lists = {}
    for name, items in body["each"].items():
        found = REFERENCE.fullmatch(items) if isinstance(items, str) else None
        lists[name] = (
            get_at(values, (found["braced"] or found["bare"]).split(".")) if found else items
        )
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
    for name in listed(layer.get("drop") or []):
        place, key, body = known.get(str(name), ((), "", {}))
        today = get_at(inherited, place)
        if "each" in body and isinstance(today, dict) and key not in today:
            drops += [".".join((*place, each)) for each in _successors(key, body, today, values)]
        else:
            drops.append(name)
    return drops


def _dropped(plan: Raw, layer: Raw) -> Raw:
    known = {".".join((*place, key)): (*place, key) for place, key, _ in _entries(plan)}
    for name in map(str, listed(layer.get("drop") or [])):
        *place, key = known.get(name, name.split("."))
        holder = get_at(plan, place)
        if isinstance(holder, dict):
            plan = set_at(plan, place, {k: v for k, v in holder.items() if k != key})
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
        return get_at(bound, (found["braced"] or found["bare"] or "$").split("."))

    def text(found: re.Match[str]) -> str:
        if value(found) is ABSENT:
            return found[0]
        return repr(str(value(found))) if found["quote"] else str(value(found))

    whole = REFERENCE.fullmatch(raw)
    if whole and not whole["quote"] and value(whole) is not ABSENT:
        return value(whole)
    return REFERENCE.sub(text, raw)


def _references(raw: Any) -> set[str]:
    if isinstance(raw, dict | list):
        parts = [*raw, *raw.values()] if isinstance(raw, dict) else raw
        return {name for part in parts for name in _references(part)}
    found = REFERENCE.finditer(raw) if isinstance(raw, str) else ()
    return {each["braced"] or each["bare"] for each in found if each[0] != "$$"}


def _mentions(raw: Any, settings: set[str]) -> bool:
    return bool(settings) and _overlap(_references(raw), settings)


def _overlap(some: set[str], others: set[str]) -> bool:
    return any(
        f"{a}.".startswith(f"{b}.") or f"{b}.".startswith(f"{a}.") for a in some for b in others
    )
