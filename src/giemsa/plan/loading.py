"""From plan files and `--set` to one checked plan."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from giemsa.errors import PlanError, suggest
from giemsa.files.yaml import parse_yaml, read_yaml
from giemsa.plan.model import FORMAT, Plan
from giemsa.plan.templates import Template
from giemsa.resources import data_folder
from giemsa.specs import in_format, parse

Raw = dict[str, Any]
Changes = Mapping[str, Any] | Iterable[str]

ROOT_PLAN = "core"
NOT_INHERITED = ("name", "title", "description")
MALARIA_SECTIONS = [name for name, field in Plan.model_fields.items() if field.default is None]
ENTRY_SECTIONS = ("datasets", "populations", "doubts", "analyses")


def built_in_plans() -> list[str]:
    return sorted(path.stem for path in data_folder("plans").glob("*.yaml"))


def built_in_titles() -> dict[str, str]:
    return {name: read_yaml(_find(name, Path()))["title"] for name in built_in_plans()}


def input_changes(changes: Changes | None) -> dict[str, Any]:
    """Those of the changes that say how to read files."""
    return {key: value for key, value in pairs(changes or {}) if key.split(".")[0] == "input"}


def plan_text(plan: str | Path, changes: Changes | None = None) -> str:
    """A plan with all that it inherits, as one file. Of the term tables, only its own additions."""
    raw, inherited = _merged(plan, changes, {})
    in_use = _leaves(load_plan(plan, changes).settings, "settings")
    raw = _pruned(raw, inherited - set(in_use))
    return str(
        yaml.safe_dump(
            {"extends": []} | raw,
            sort_keys=False,
            allow_unicode=True,
            width=100,
            default_flow_style=None,
        )
    )


def load_plan(plan: str | Path | Plan, changes: Changes | None = None) -> Plan:
    """A built-in plan by name, or a plan file. `changes` are `KEY=VALUE` texts or a mapping."""
    if isinstance(plan, Plan):
        if changes:
            raise PlanError("A loaded plan cannot be changed. Give the changes to load_plan.")
        return plan
    return _resolve(*_merged(plan, changes, _term_tables()), f"Plan {plan}")


def _merged(plan: str | Path, changes: Changes | None, terms: Raw) -> tuple[Raw, set[str]]:
    """The plan's files and changes as one, and the `settings` that only built-in plans name."""
    path = _find(str(plan), Path())
    raw = terms
    built_in_settings: set[str] = set()
    for file, layer in _lineage(path, ()).items():
        raw = _extend(raw, layer)
        named = set(_leaves(layer.get("settings", {}), "settings"))
        built_in_settings = (
            built_in_settings | named if _is_built_in(file) else built_in_settings - named
        )
    for key, value in pairs(changes or {}):
        section, dot, _ = key.partition(".")
        if dot and section in MALARIA_SECTIONS and section not in raw:
            raise PlanError(f"Plan {plan} has no `{section}` settings to change. Use --plan vivax.")
        changed = _set(raw, key.split("."), value)
        built_in_settings -= set(_leaves(value, key))
        if section == "terms" and "terms" in raw:
            addition = _set({}, key.split("."), value)["terms"]
            changed["terms"] = _merge(raw["terms"], addition, add_to_lists=True)
        raw = changed
    name = raw.get("name", path.stem)
    return {"format": FORMAT, "name": name, "title": name} | raw, built_in_settings


def _find(name: str, beside: Path) -> Path:
    for path in (data_folder("plans") / f"{name}.yaml", beside / name, beside / f"{name}.yaml"):
        if path.is_file():
            return path.resolve()
    raise PlanError(f"There is no plan or plan file '{name}'.{suggest(name, built_in_plans())}")


@cache
def _term_tables() -> Raw:
    paths = sorted(data_folder("terms").glob("*.yaml"))
    return {"terms": {name: table for path in paths for name, table in read_yaml(path).items()}}


def _lineage(path: Path, descendants: tuple[Path, ...]) -> dict[Path, Raw]:
    """The files that make up a plan, each once, ancestors first."""
    if path in descendants:
        raise PlanError(f"{path.name} extends itself. Remove the circle from `extends`.")
    raw = in_format(read_yaml(path), FORMAT, path, "a plan")
    parents = _listed(raw.pop("extends", [] if _is_built_in(path) else ROOT_PLAN))
    lineage: dict[Path, Raw] = {}
    for parent in parents:
        lineage |= _lineage(_find(str(parent), path.parent), (*descendants, path))
    for table in raw["tables"].values() if isinstance(raw.get("tables"), dict) else ():
        if isinstance(table, dict) and isinstance(table.get("file"), str):
            table["file"] = str(path.parent / table["file"])
    return lineage | {path: raw}


def _is_built_in(path: Path) -> bool:
    return path.is_relative_to(data_folder("plans").resolve())


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _extend(parent: Raw, child: Raw) -> Raw:
    parent = {name: value for name, value in parent.items() if name not in NOT_INHERITED}
    for key in _listed(child.get("drop", [])):
        parent = _without(parent, str(key).split("."))
    child = {name: value for name, value in child.items() if name != "drop"}
    merged: Raw = _merge(parent, child)
    if isinstance(child.get("terms"), dict) and "terms" in parent:
        merged["terms"] = _merge(parent["terms"], child["terms"], add_to_lists=True)
    return merged


def _merge(old: Any, new: Any, add_to_lists: bool = False) -> Any:
    """Mappings merge and the rest is replaced. So is an entry that changes its kind."""
    if add_to_lists and isinstance(old, list) and isinstance(new, list):
        return old + new if all(isinstance(item, str) for item in new) else new
    if not isinstance(old, dict) or not isinstance(new, dict):
        return new
    if new.get("kind", old.get("kind")) != old.get("kind"):
        return new
    return old | {str(k): _merge(old.get(str(k)), v, add_to_lists) for k, v in new.items()}


def _without(raw: Any, path: list[str]) -> Raw:
    head, *rest = path
    if not isinstance(raw, dict) or head not in raw:
        hint = suggest(head, raw) if isinstance(raw, dict) else ""
        raise PlanError(f"`drop` names '{head}', which the extended plan does not have.{hint}")
    if rest:
        return raw | {head: _without(raw[head], rest)}
    return {name: value for name, value in raw.items() if name != head}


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


def _set(raw: Any, path: list[str], value: Any) -> Raw:
    head, *rest = path
    section = raw if isinstance(raw, dict) else {}
    return section | {head: _set(section.get(head), rest, value) if rest else value}


def _resolve(raw: Raw, built_in_settings: set[str], place: str) -> Plan:
    fixed = {key: value for key, value in raw.items() if key not in ENTRY_SECTIONS}
    # Settings are checked first, so that a misspelt one is named rather than what refers to it.
    values = parse(Plan, fixed, place).model_dump(mode="json")
    first = Template(values)
    values["settings"] = first.fill(values["settings"], f"{place}: settings")
    template = Template(values, first.used)
    entries = {
        section: template.entries(raw.get(section) or {}, f"{place}: {section}")
        for section in ("populations", "doubts", "analyses")
    }
    entries["datasets"] = _datasets(raw.get("datasets") or {}, template, f"{place}: datasets")
    unused = _unused_settings(values["settings"], template.used, built_in_settings, place)
    return parse(Plan, _pruned(fixed | entries | {"settings": values["settings"]}, unused), place)


def _datasets(raw: Any, template: Template, place: str) -> Any:
    if not isinstance(raw, dict):
        return raw
    return {
        str(name).lower(): {
            part: template.entries(entries, f"{place}.{name}.{part}")
            for part, entries in dataset.items()
            if entries is not None
        }
        if isinstance(dataset, dict)
        else dataset
        for name, dataset in raw.items()
        if dataset is not None
    }


def _unused_settings(settings: Raw, used: set[str], built_in: set[str], place: str) -> set[str]:
    """Inherited settings that went out of use. A plan's own are free in form, so one that is
    misspelt, or that would change nothing, shows only by going unused."""
    known = {path for path in used if path.startswith("settings")}
    unused = {
        leaf
        for leaf in _leaves(settings, "settings")
        if not any(f"{leaf}.".startswith(f"{path}.") for path in known)
    }
    if stray := sorted(unused - built_in):
        raise PlanError(f"{place}: nothing uses '{stray[0]}'.{suggest(stray[0], known)}")
    return unused


def _pruned(raw: Raw, unused: set[str], prefix: str = "") -> Raw:
    return {
        key: _pruned(value, unused, f"{prefix}{key}.") if isinstance(value, dict) else value
        for key, value in raw.items()
        if f"{prefix}{key}" not in unused
    }


def _leaves(value: Any, path: str) -> list[str]:
    if not isinstance(value, dict):
        return [path]
    return [leaf for key, inner in value.items() for leaf in _leaves(inner, f"{path}.{key}")]
