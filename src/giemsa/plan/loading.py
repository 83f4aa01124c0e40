"""From plan files and `--set` to one checked plan."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from giemsa.errors import PlanError, suggest
from giemsa.files.yaml import read_yaml
from giemsa.plan.model import OPTIONAL_SECTIONS, LoadedPlan
from giemsa.remembering import remembered
from giemsa.settings.merging import (
    Changes,
    built_in_plans,
    find_plan,
    holds_entries,
    merged,
    pairs,
    term_tables,
)
from giemsa.settings.nested import Raw, get_at, leaves, set_at
from giemsa.settings.plan import Plan
from giemsa.settings.templates import Settings, Template
from giemsa.specs import parse

# The keys that a new entry must have. One without them changes an entry that `each` makes.
NEEDED = {
    "populations": ("label",),
    "doubts": ("about",),
    "lists": ("of",),
    "analyses": ("kind", "title"),
}
ENTRY_SECTIONS = ("datasets", *NEEDED)


def built_in_titles() -> dict[str, str]:
    return {name: read_yaml(find_plan(name, Path()))["title"] for name in built_in_plans()}


def load_plan(plan: str | Path | Plan, changes: Changes | None = None) -> Plan:
    """A built-in plan by name, or a plan file. `changes` are `KEY=VALUE` texts or a mapping."""
    if isinstance(plan, Plan):
        if changes:
            raise PlanError("A loaded plan cannot be changed. Give the changes to load_plan.")
        return plan
    changes = changes if isinstance(changes, Mapping | str) else list(changes or ())
    changed = list(pairs(changes))
    raw, built_in_settings = merged(plan, changes, term_tables(), OPTIONAL_SECTIONS)
    return _resolve(raw, built_in_settings, changed, f"Plan {plan}")


# The files are read each time, so a plan that has changed on disk is a new question.
@remembered(64)
def _resolve(
    raw: Raw, built_in_settings: set[str], changed: list[tuple[str, Any]], place: str
) -> Plan:
    fixed = {key: value for key, value in raw.items() if key not in ENTRY_SECTIONS}
    used: set[str] = set()
    known = Settings(fixed, used)
    fixed = {
        key: value if key in ("settings", "terms") else known.fill_known(value, f"{place}: {key}")
        for key, value in fixed.items()
    }
    # Settings are checked first, so that a misspelt one is named rather than what refers to it.
    values = parse(LoadedPlan, fixed, place).model_dump(mode="json")
    values["settings"] = Settings(values, used).fill(values["settings"], f"{place}: settings")
    template = Template(values, used)
    entries = {
        section: template.entries(raw.get(section) or {}, f"{place}: {section}", needed)
        for section, needed in NEEDED.items()
    }
    entries["datasets"] = _datasets(raw.get("datasets") or {}, template, f"{place}: datasets")
    for key, value in changed:
        entries = _set_again(entries, key.split("."), value)
    unused = _unused_settings(values["settings"], used, built_in_settings, place)
    settings = _pruned(values["settings"], unused, "settings")
    return parse(LoadedPlan, fixed | entries | {"settings": settings}, place)


def _set_again(entries: Raw, path: list[str], value: Any) -> Raw:
    """`--set` replaces a mapping whole, in an entry that `each` made as in any other."""
    depth = 4 if path[0] == "datasets" else 2
    if len(path) <= depth or not holds_entries(path[: depth - 1]) or not isinstance(value, dict):
        return entries
    held, kept = get_at(entries, path), {str(key) for key in value}
    if not isinstance(held, dict) or not kept <= set(held):
        return entries
    return dict(set_at(entries, path, {key: each for key, each in held.items() if key in kept}))


def _datasets(raw: Any, template: Template, place: str) -> Any:
    if not isinstance(raw, dict):
        return raw
    return {
        str(name).lower(): {
            part: template.fill(entries, f"{place}.{name}.{part}", "prose")
            if part == "label"
            else template.entries(entries, f"{place}.{name}.{part}", ("kind", "label"))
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
        for leaf in leaves(settings, "settings")
        if not any(f"{leaf}.".startswith(f"{path}.") for path in known)
    }
    if stray := sorted(unused - built_in):
        raise PlanError(f"{place}: nothing uses '{stray[0]}'.{suggest(stray[0], known)}")
    return unused


def _pruned(raw: Raw, unused: set[str], path: str) -> Raw:
    return {
        key: _pruned(value, unused, f"{path}.{key}") if isinstance(value, dict) else value
        for key, value in raw.items()
        if f"{path}.{key}" not in unused
    }
