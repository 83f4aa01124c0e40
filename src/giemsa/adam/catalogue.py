"""Everything that a plan derives, built in or its own: what makes it, and what it means."""

import importlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from giemsa.adam.definition import Variable
from giemsa.adam.derivation import Derivation, parse_derivation
from giemsa.errors import PlanError
from giemsa.files.yaml import read_yaml
from giemsa.plan import Plan
from giemsa.plan.model import reason_column
from giemsa.plan.templates import Template

LONGEST_LABEL = 40
SECTIONS_NEEDED = {
    "recurrence": ("fever",),
    "primaquine": ("recurrence",),
}


@dataclass(frozen=True)
class Part:
    """Built-in columns that one function makes, from one of the domains it `needs`."""

    columns: Mapping[str, Variable]
    made_by: str | None
    needs: tuple[str, ...]

    def function(self) -> Callable[[Any], Any]:
        module, _, name = str(self.made_by).partition(".")
        return getattr(importlib.import_module(f"giemsa.adam.builtin.{module}"), name)  # type: ignore[no-any-return]


class Catalogue:
    """Building one checks the plan's derivations, with no data."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        for section, others in SECTIONS_NEEDED.items():
            for other in others if getattr(plan, section) else ():
                if getattr(plan, other) is None:
                    raise PlanError(
                        f"Plan {plan.name}: `{section}` needs the `{other}` settings too."
                    )
        template = Template(
            plan.model_dump(mode="json", exclude={"datasets", "analyses"}) | _phrases(plan)
        )
        self.parts = {
            name: parts
            for name, entry in _descriptions().items()
            if (parts := self._parts(entry, template))
        }
        self.parameter_columns = self.parts.pop("parameters")[0].columns
        self.source_columns = self.parts.pop("source")[0].columns
        self.datasets = sorted(
            {*self.parts, *plan.datasets}, key=lambda name: (name != "adsl", name)
        )
        self.variables = {name: self._derivations(name, "variables") for name in self.datasets}
        self.parameters = {name: self._derivations(name, "parameters") for name in self.datasets}
        self.joined = {
            column: name
            for name, table in plan.tables.items()
            for column in table.columns
            if table.keys and column not in table.keys
        }
        self.populations = {
            name: flag for flag in plan.populations for name in (flag, reason_column(flag))
        }
        self.subject_parts = {name: part for part in self.parts["adsl"] for name in part.columns}
        named = [*self.subject_parts, *self.joined, *self.variables["adsl"], *self.populations]
        self.subject_columns = dict.fromkeys(named)
        self._check()

    def label(self, dataset: str) -> str:
        own = self.plan.datasets[dataset].label if dataset in self.plan.datasets else None
        return own or _descriptions().get(dataset, {}).get("label", dataset.upper())

    def keys(self, dataset: str) -> tuple[str, ...]:
        return tuple(_descriptions().get(dataset, {}).get("keys", ()))

    def place(self, dataset: str, name: str) -> str:
        section = "parameters" if name in self.parameters[dataset] else "variables"
        return f"Plan {self.plan.name}: datasets.{dataset}.{section}.{name}"

    def _parts(self, entry: Mapping[str, Any], template: Template) -> list[Part]:
        wanted = (
            part
            for part in entry["parts"]
            if "when" not in part or getattr(self.plan, part["when"])
        )
        return [
            Part(
                {name: _variable(name, *said) for name, said in part["columns"].items()},
                part.get("made_by"),
                tuple(part.get("needs", ())),
            )
            for part in (template.fill(part, "descriptions") for part in wanted)
        ]

    def _derivations(self, dataset: str, section: str) -> dict[str, Derivation]:
        entries = getattr(self.plan.datasets.get(dataset), section, {})
        place = f"Plan {self.plan.name}: datasets.{dataset}.{section}"
        return {name: parse_derivation(entry, f"{place}.{name}") for name, entry in entries.items()}

    def _check(self) -> None:
        for dataset in self.datasets:
            place = f"Plan {self.plan.name}: datasets.{dataset}"
            if dataset in self.parts and self.parameters[dataset]:
                raise PlanError(
                    f"{place} is built in and takes no `parameters`. Name a new dataset."
                )
            if dataset not in self.parts and not self.parameters[dataset]:
                raise PlanError(f"{place} has no rows. Give it `parameters`.")
            for name, derivation in self.variables[dataset].items():
                if not derivation.one_row_each or derivation.per:
                    raise PlanError(
                        f"{place}.variables.{name} gives rows. Put it under `parameters`."
                    )
                if len(derivation.label) > LONGEST_LABEL:
                    raise PlanError(
                        f"{place}.variables.{name}: a label may have {LONGEST_LABEL} characters."
                    )
        for name in self.populations.keys() & {*self.subject_parts, *self.variables["adsl"]}:
            raise PlanError(
                f"Plan {self.plan.name}: {name} belongs to a population. Rename the variable."
            )


@cache
def _descriptions() -> dict[str, Any]:
    return dict(read_yaml(Path(__file__).parent / "builtin" / "descriptions.yaml"))


def _variable(name: str, label: str, rule: str | None = None) -> Variable:
    return Variable(label, rule) if rule else Variable(label, f"{name} as in SDTM.", "Predecessor")


def _phrases(plan: Plan) -> dict[str, str]:
    days = plan.baseline.days_before
    before = "before" if days is None else f"in the {days} days before"
    rules = {
        "first on day 0": f"first value on day 0, by time and sequence, else the last {before}",
        "last before first dose": f"last value up to the first dose, on its day or {before}",
        "last before randomisation": "last value up to randomisation (as DS records it, else "
        f"day 0, up to any first dose), on its day or {before}",
    }
    thresholds = plan.fever.thresholds.items() if plan.fever else ()
    return {
        "baseline_rule": rules[plan.baseline.rule],
        "fever_thresholds": ", ".join(f"{degrees:g} C ({site})" for site, degrees in thresholds),
    }
