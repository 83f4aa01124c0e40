"""Plan files, those that they extend, and `--set`, merged into plain data."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from enum import Enum
from functools import cache
from pathlib import Path
from typing import Any

from giemsa.errors import PlanError, suggest
from giemsa.files.yaml import parse_yaml, read_yaml
from giemsa.resources import data_folder
from giemsa.settings.former import Former
from giemsa.settings.nested import Raw, get_at, leaves, listed, merge, set_at
from giemsa.settings.plan import FORMAT
from giemsa.specs import in_format

Changes = Mapping[str, Any] | Iterable[str]

ROOT_PLAN = "core"
NOT_INHERITED = ("name", "title", "description")


class Removal(Enum):
    """Stands for an entry, or a key of one, that can be removed only once `each` has made it."""

    DROPPED = "drop"
    # Format 1 lets `NAME: null` name an entry which does not exist.
    NULLED = "null"


DROPPED, NULLED = Removal.DROPPED, Removal.NULLED


def built_in_plans() -> list[str]:
    return sorted(path.stem for path in data_folder("plans").glob("*.yaml"))


def input_changes(changes: Changes | None) -> dict[str, Any]:
    """Those of the changes that say how to read files."""
    return {key: value for key, value in pairs(changes or {}) if key.split(".")[0] == "input"}


def merged(
    plan: str | Path, changes: Changes | None, terms: Raw, optional: Collection[str] = ()
) -> tuple[Raw, set[str]]:
    """The plan's files and changes as one, and the `settings` that only built-in plans name.

    A change to an `optional` section is refused if the plan does not have that section.
    """
    path = find_plan(str(plan), Path())
    raw = terms
    built_in_settings: set[str] = set()
    former = Former()
    own_settings: set[str] = set()
    for file, layer in _lineage(path, ()).items():
        if _is_built_in(file):
            former.extends(file.relative_to(_built_in_folder()).with_suffix("").as_posix())
            built_in_settings |= _settings_named(layer)
        else:
            raw, layer = former.restate(raw, layer)
            own_settings |= _settings_named(layer)
            built_in_settings -= _settings_named(layer)
            layer = _marking_removals(layer, raw)
        raw = _extend(raw, layer)
    for key, value in pairs(changes or {}):
        section, dot, _ = key.partition(".")
        if dot and section in optional and section not in raw:
            raise PlanError(f"Plan {plan} has no `{section}` settings to change. Use --plan vivax.")
        raw, done = former.restate_change(raw, key, value)
        marked = _marking_removals(value, raw, key.split("."))
        changed = raw if done else set_at(raw, key.split("."), marked)
        own_settings |= set(leaves(value, key))
        built_in_settings -= set(leaves(value, key))
        if section == "terms" and "terms" in raw:
            addition = set_at({}, key.split("."), value)["terms"]
            changed["terms"] = merge(raw["terms"], addition, add_to_lists=True)
        raw = changed
    built_in_settings |= set(leaves(former.settings, "settings")) - own_settings
    name = raw.get("name", path.stem)
    return {"format": FORMAT, "name": name, "title": name} | raw, built_in_settings


def find_plan(name: str, folder: Path) -> Path:
    for path in (data_folder("plans") / f"{name}.yaml", folder / name, folder / f"{name}.yaml"):
        if path.is_file():
            return path.resolve()
    raise PlanError(f"There is no plan or plan file '{name}'.{suggest(name, built_in_plans())}")


@cache
def term_tables() -> Raw:
    paths = sorted(data_folder("terms").glob("*.yaml"))
    return {"terms": {name: table for path in paths for name, table in read_yaml(path).items()}}


def _lineage(path: Path, descendants: tuple[Path, ...]) -> dict[Path, Raw]:
    """The files that make up a plan, each once, ancestors first."""
    if path in descendants:
        raise PlanError(f"{path.name} extends itself. Remove the circle from `extends`.")
    raw = in_format(read_yaml(path), FORMAT, path, "a plan")
    parents = listed(raw.pop("extends", [] if _is_built_in(path) else ROOT_PLAN))
    lineage: dict[Path, Raw] = {}
    for parent in parents:
        lineage |= _lineage(find_plan(str(parent), path.parent), (*descendants, path))
    for table in raw["tables"].values() if isinstance(raw.get("tables"), dict) else ():
        if isinstance(table, dict) and isinstance(table.get("file"), str):
            table["file"] = str(path.parent / table["file"])
    return lineage | {path: raw}


@cache
def _built_in_folder() -> Path:
    return data_folder("plans").resolve()


def _is_built_in(path: Path) -> bool:
    return path.is_relative_to(_built_in_folder())


def _settings_named(layer: Raw) -> set[str]:
    return set(leaves(layer.get("settings", {}), "settings"))


def _extend(parent: Raw, child: Raw) -> Raw:
    parent = {name: value for name, value in parent.items() if name not in NOT_INHERITED}
    for key in listed(child.get("drop", [])):
        parent = _without(parent, str(key).split("."))
        if key == "analyses":
            parent.pop("report", None)  # It names them.
    child = {name: value for name, value in child.items() if name != "drop"}
    both: Raw = merge(parent, child)
    if isinstance(child.get("terms"), dict) and "terms" in parent:
        both["terms"] = merge(parent["terms"], child["terms"], add_to_lists=True)
    return both


def holds_entries(path: Sequence[str]) -> bool:
    """Whether these keys lead to named entries, which `each` may multiply."""
    if len(path) == 3:
        return path[0] == "datasets" and path[2] in ("variables", "parameters")
    return len(path) == 1 and path[0] in ("populations", "doubts", "analyses", "lists")


def _marking_removals(given: Any, inherited: Any, path: Sequence[str] = ()) -> Any:
    """A null for an entry that is not written in the inherited plan must match one that is made."""
    if given is None and holds_entries(path[:-1]):
        entries = get_at(inherited, path[:-1])
        return NULLED if isinstance(entries, dict) and path[-1] not in entries else None
    if not isinstance(given, dict) or len(path) > 3:
        return given
    return {k: _marking_removals(v, inherited, [*path, str(k)]) for k, v in given.items()}


def amended(entry: Any, change: Raw, place: str) -> Any:
    """An entry that `each` has made, with a change merged in and the dropped keys taken out."""
    if not isinstance(entry, dict) or change.get("kind", entry.get("kind")) != entry.get("kind"):
        entry = {}
    made = dict(entry)
    for key, value in change.items():
        if value is DROPPED and key not in entry:
            raise PlanError(f"{place} has no '{key}' to drop.{suggest(key, entry)}")
        if value is DROPPED:
            del made[key]
        elif isinstance(value, dict):
            made[key] = amended(entry.get(key), value, f"{place}.{key}")
        else:
            made[key] = value
    return made


def _without(raw: Any, path: list[str], above: tuple[str, ...] = ()) -> Raw:
    head, *rest = path
    if isinstance(raw, dict) and holds_entries(above) and _is_made_later(raw, head):
        return raw | {head: set_at(raw.get(head), rest, DROPPED)}
    if not isinstance(raw, dict) or head not in raw:
        hint = suggest(head, raw) if isinstance(raw, dict) else ""
        raise PlanError(f"`drop` names '{head}', which the extended plan does not have.{hint}")
    if rest:
        return raw | {head: _without(raw[head], rest, (*above, head))}
    return {name: value for name, value in raw.items() if name != head}


def _is_made_later(entries: Raw, name: str) -> bool:
    """Whether only `each` can give this entry: it is not written out, or only a change to it is."""
    entry = entries.get(name, {})
    is_change = isinstance(entry, dict) and not {"kind", "label", "about", "of"} & set(entry)
    return is_change and any("$" in str(key) for key in entries)


def pairs(changes: Changes) -> Iterator[tuple[str, Any]]:
    if isinstance(changes, Mapping):
        yield from changes.items()
        return
    for change in [changes] if isinstance(changes, str) else changes:
        key, equals, value = change.partition("=")
        if not equals:
            raise PlanError(f"--set {change} has no value. Write --set KEY=VALUE.")
        # A lone mark, as in input.decimal=, would be YAML's own syntax.
        is_mark = len(value) == 1 and not value.isalnum() and value != "~"
        yield key.strip(), value if is_mark else parse_yaml(value, f"--set {key}")


def built_in_section(plan: str, key: str) -> Any:
    """One section of a built-in plan, as plain data."""
    return merged(plan, None, term_tables())[0][key]
