"""A plan as it is run, as one YAML file that loads as the same plan."""

import textwrap
from collections.abc import Iterator
from typing import Any

import yaml

from giemsa.adam import populations
from giemsa.adam.catalogue import Catalogue
from giemsa.plan.loading import ENTRY_SECTIONS
from giemsa.settings.merging import term_tables
from giemsa.settings.nested import Raw
from giemsa.settings.plan import Plan
from giemsa.settings.terms import Terms

WIDTH = 100
FIRST_KEYS = ("kind", "section", "title", "label")


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


def plan_text(plan: Plan) -> str:
    """The plan with all that it inherits, and with settings and `each` lists worked out.

    A comment above each derivation and population gives its rule in words. Of the term tables,
    only the plan's own additions are shown.
    """
    raw = plan.model_dump(mode="json", by_alias=True, exclude_unset=True)
    shipped = Terms.model_validate(term_tables()["terms"])
    raw["terms"] = _added(raw["terms"], shipped.model_dump(mode="json", exclude_unset=True))
    fixed = {k: v for k, v in raw.items() if k not in (*ENTRY_SECTIONS, "settings")}
    lines = [_yaml({"format": raw["format"], "extends": []} | fixed, 0)]
    if plan.settings:
        lines += _comment("These settings are already written into the entries below.", 0)
        lines.append(textwrap.indent(_yaml({"settings": raw["settings"]}, 0), "# "))
    lines += _datasets(plan)
    for section in (each for each in ENTRY_SECTIONS if each != "datasets" and raw.get(each)):
        lines.append(f"{section}:")
        for name, entry in raw[section].items():
            if section == "populations":
                lines += _comment(populations.describe(name, plan), 1)
            lines.append(_entry(name, entry, 1))
    return "\n".join(lines) + "\n"


def _datasets(plan: Plan) -> Iterator[str]:
    catalogue = Catalogue(plan)
    yield from ["datasets:"] * bool(plan.datasets)
    for name, dataset in plan.datasets.items():
        parts = {"parameters": catalogue.parameters[name], "variables": catalogue.variables[name]}
        yield f"  {name}:" if dataset.label or any(parts.values()) else f"  {name}: {{}}"
        if dataset.label:
            yield _yaml({"label": _escaped(dataset.label)}, 2)
        for part, derivations in parts.items():
            yield from [f"    {part}:"] * bool(derivations)
            for code, derivation in derivations.items():
                yield from _comment(f"{derivation.label}: {derivation.describe(plan)}", 3)
                yield _entry(code, getattr(dataset, part)[code], 3)


def _entry(name: str, entry: Raw, depth: int) -> str:
    ordered = {key: entry[key] for key in FIRST_KEYS if key in entry} | entry
    return _yaml(_escaped({name: ordered}), depth)


def _yaml(raw: Raw, depth: int) -> str:
    # Only what is nested may be written on one line, or the parts would not join up.
    is_flat = not any(isinstance(value, dict | list) for value in raw.values())
    text: str = yaml.dump(
        raw,
        Dumper=_Dumper,
        sort_keys=False,
        allow_unicode=True,
        width=WIDTH - 2 * depth,
        default_flow_style=False if is_flat else None,
    )
    return textwrap.indent(text.rstrip("\n"), "  " * depth)


def _comment(text: str, depth: int) -> list[str]:
    start = "  " * depth + "# "
    printable = "".join(each if each.isprintable() else " " for each in text)
    return textwrap.wrap(
        printable, WIDTH, initial_indent=start, subsequent_indent=start, break_on_hyphens=False
    )


def _escaped(raw: Any) -> Any:
    if isinstance(raw, dict):
        return {_escaped(key): _escaped(value) for key, value in raw.items()}
    if isinstance(raw, list | tuple):
        return [_escaped(item) for item in raw]
    return raw.replace("$", "$$") if isinstance(raw, str) else raw


def _added(terms: Any, shipped: Any) -> Any:
    """What the plan adds to, or changes in, the shipped term tables."""
    if isinstance(terms, dict) and isinstance(shipped, dict):
        return {k: _added(v, shipped.get(k)) for k, v in terms.items() if v != shipped.get(k, ...)}
    is_words = isinstance(terms, list) and all(isinstance(each, str) for each in terms)
    return terms[len(shipped) :] if is_words and isinstance(shipped, list) else terms
