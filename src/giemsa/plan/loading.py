"""From plan files and `--set` to one checked plan."""

from pathlib import Path
from typing import Any

import yaml

from giemsa.errors import PlanError, suggest
from giemsa.files.yaml import read_yaml
from giemsa.plan.model import OPTIONAL_SECTIONS, LoadedPlan
from giemsa.settings.merging import (
    Changes,
    Raw,
    built_in_plans,
    find_plan,
    leaves,
    merged,
    term_tables,
)
from giemsa.settings.plan import Plan
from giemsa.settings.templates import Template
from giemsa.specs import parse

ENTRY_SECTIONS = ("datasets", "populations", "doubts", "analyses")


def built_in_titles() -> dict[str, str]:
    return {name: read_yaml(find_plan(name, Path()))["title"] for name in built_in_plans()}


def plan_text(plan: str | Path, changes: Changes | None = None) -> str:
    """A plan with all that it inherits, as one file. Of the term tables, only its own additions."""
    raw, inherited = merged(plan, changes, {}, OPTIONAL_SECTIONS)
    in_use = leaves(load_plan(plan, changes).settings, "settings")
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
    return _resolve(*merged(plan, changes, term_tables(), OPTIONAL_SECTIONS), f"Plan {plan}")


def _resolve(raw: Raw, built_in_settings: set[str], place: str) -> Plan:
    fixed = {key: value for key, value in raw.items() if key not in ENTRY_SECTIONS}
    # Settings are checked first, so that a misspelt one is named rather than what refers to it.
    values = parse(LoadedPlan, fixed, place).model_dump(mode="json")
    first = Template(values)
    values["settings"] = first.fill(values["settings"], f"{place}: settings")
    template = Template(values, first.used)
    entries = {
        section: template.entries(raw.get(section) or {}, f"{place}: {section}")
        for section in ("populations", "doubts", "analyses")
    }
    entries["datasets"] = _datasets(raw.get("datasets") or {}, template, f"{place}: datasets")
    unused = _unused_settings(values["settings"], template.used, built_in_settings, place)
    return parse(
        LoadedPlan, _pruned(fixed | entries | {"settings": values["settings"]}, unused), place
    )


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
        for leaf in leaves(settings, "settings")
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
