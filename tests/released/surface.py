"""The public surface as data. At a release, save what `python -m tests.released.surface` prints."""

import importlib
import inspect
import json
import pkgutil

import typer

import giemsa
from giemsa import cli
from giemsa.plan.loading import built_in_titles, load_plan
from giemsa.validation.catalogue import entries, record_rules


def arguments(function):
    return [
        {"name": each.name, "keyword_only": each.kind is each.KEYWORD_ONLY} | _default(each.default)
        for each in inspect.signature(function).parameters.values()
    ]


def _default(value):
    if value is inspect.Parameter.empty:
        return {}
    return {"default": "a function" if callable(value) else repr(value)}


def functions():
    public = {each: each.__all__ for each in (giemsa, giemsa.adam, giemsa.simulate, giemsa.stats)}
    public |= dict.fromkeys((giemsa.efficacy, giemsa.haematology, giemsa.safety), ("analyse",))
    return {
        f"{module.__name__}.{name}": arguments(each) if inspect.isfunction(each) else []
        for module, names in public.items()
        for name, each in ((name, getattr(module, name)) for name in names)
    }


def commands():
    for module in pkgutil.iter_modules(cli.__path__):
        importlib.import_module(f"giemsa.cli.{module.name}")
    return {
        name: {
            "arguments": [each.name for each in command.params if each.opts[0][0] != "-"],
            "options": {
                each.opts[0]: each.required for each in command.params if each.opts[0][0] == "-"
            },
        }
        for name, command in sorted(typer.main.get_command(cli.app).commands.items())
    }


def plan_names(name):
    """What a user's plan can change by name: settings, entries and side tables."""

    def keys(held, place, depth):
        if depth == 0 or not isinstance(held, dict):
            return []
        own = [f"{place}{key}" for key in held]
        return own + [n for key in held for n in keys(held[key], f"{place}{key}.", depth - 1)]

    plan = load_plan(name).model_dump(mode="json", by_alias=True)
    return sorted(
        each
        for section, held in plan.items()
        for each in keys(held, f"{section}.", 3 if section == "datasets" else 1)
    )


def surface():
    return {
        "functions": functions(),
        "commands": commands(),
        "plans": sorted(built_in_titles()),
        "plan_names": {name: " ".join(plan_names(name)) for name in sorted(built_in_titles())},
        "rules": sorted({*entries(), *(rule.id for rule in record_rules())}),
    }


if __name__ == "__main__":
    print(json.dumps(surface(), indent=1))
