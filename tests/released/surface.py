"""The public surface as data. At a release, save what `python -m tests.released.surface` prints."""

import importlib
import inspect
import json
import pkgutil

import typer

import giemsa
from giemsa import cli
from giemsa.plan.loading import built_in_titles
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
    return {
        f"{module.__name__}.{name}": arguments(each) if inspect.isfunction(each) else []
        for module in (giemsa, giemsa.adam, giemsa.simulate, giemsa.stats)
        for name, each in ((name, getattr(module, name)) for name in module.__all__)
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


def surface():
    return {
        "functions": functions(),
        "commands": commands(),
        "plans": sorted(built_in_titles()),
        "rules": sorted({*entries(), *(rule.id for rule in record_rules())}),
    }


if __name__ == "__main__":
    print(json.dumps(surface(), indent=1))
