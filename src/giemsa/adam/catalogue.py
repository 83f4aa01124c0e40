"""Everything that a plan derives, built in or its own: what makes it, and what it means."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from giemsa.adam.builtin import (
    deaths,
    demographics,
    disposition,
    exposure,
    measurements,
    occurrences,
    sources,
    standard,
)
from giemsa.adam.declarations import BuiltInDataset, ColumnGroup, Described
from giemsa.adam.definition import Variable
from giemsa.adam.derivation import Derivation
from giemsa.adam.kinds import parse_derivation
from giemsa.adam.workspace import Workspace
from giemsa.errors import PlanError
from giemsa.settings.plan import Plan, reason_column
from giemsa.settings.templates import Template

LONGEST_LABEL = 40


# The built-in columns of every plan, in the order in which they are written. The modules' follow.
GENERAL_COLUMNS = (
    demographics.COLUMNS,
    deaths.COLUMNS,
    exposure.TREATMENT_COLUMNS,
    disposition.COLUMNS,
    exposure.ADEX_COLUMNS,
    exposure.ADEXPLAN_COLUMNS,
    measurements.ADLB_COLUMNS,
    measurements.ADVS_COLUMNS,
    occurrences.ADCM_COLUMNS,
    occurrences.ADMH_COLUMNS,
    sources.COLUMNS,
)


@dataclass(frozen=True)
class ResolvedGroup:
    """A `ColumnGroup` with one plan's values filled in."""

    columns: Mapping[str, Variable]
    make: Callable[[Workspace], Any]
    needs: tuple[str, ...]


class Catalogue:
    """Building one checks the plan's derivations, with no data."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        for section in plan.optional_sections():
            for other in (each for each in section.needs if each.find(plan) is None):
                raise PlanError(
                    f"Plan {plan.name}: `{section.key}` needs the `{other.key}` settings too."
                )
        template = Template(
            plan.model_dump(mode="json", exclude={"datasets", "analyses"}) | _phrases(plan)
        )
        declared: list[ColumnGroup] = [*GENERAL_COLUMNS]
        declared += [group for module in plan.modules for group in module.columns]
        own = {name for name, each in plan.datasets.items() if each.parameters}
        declared = [g for g in declared if not (g.dataset.if_empty and g.dataset.name in own)]
        self._declared = {group.dataset.name: group.dataset for group in declared}
        self.groups: dict[str, list[ResolvedGroup]] = {}
        for group in (each for each in declared if not each.when or each.when.find(plan)):
            needs = group.needs(plan) if callable(group.needs) else group.needs
            resolved = ResolvedGroup(_variables(group.columns, template), group.make, needs)
            self.groups.setdefault(group.dataset.name, []).append(resolved)
        self.parameter_columns = _variables(standard.PARAMETER_COLUMNS, template)
        self.source_columns = _variables(standard.SOURCE_COLUMNS, template)
        self.datasets = sorted(
            {*self.groups, *plan.datasets}, key=lambda name: (name != "adsl", name)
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
        self.subject_groups = {
            name: group for group in self.groups["adsl"] for name in group.columns
        }
        named = [*self.subject_groups, *self.joined, *self.variables["adsl"], *self.populations]
        self.subject_columns = dict.fromkeys(named)
        # What a bare name in a formula may stand for.
        self.named = {n: each for own in self.parameters.values() for n, each in own.items()}
        self.named |= self.variables["adsl"]
        self._check()

    def label(self, dataset: str) -> str:
        own = self.plan.datasets[dataset].label if dataset in self.plan.datasets else None
        return own or (
            self._declared[dataset].label if dataset in self._declared else dataset.upper()
        )

    def keys(self, dataset: str) -> tuple[str, ...]:
        return self._declared[dataset].keys if dataset in self._declared else ()

    def declared(self, dataset: str) -> BuiltInDataset:
        return self._declared.get(dataset, BuiltInDataset(dataset, ""))

    def read_as(self, dataset: str) -> dict[str, str]:
        """By column of SDTM's that the plan does not define anew, its standardised copy."""
        own = {*self.variables[dataset], *(self.joined if dataset == "adsl" else ())}
        return {
            name: copy for name, copy in self.declared(dataset).read_as.items() if name not in own
        }

    def rows_made_by(self, dataset: str) -> Callable[[Workspace], Any]:
        """The function that gives a built-in dataset's rows, with the columns of every group."""
        return self.groups[dataset][-1].make

    def place(self, dataset: str, name: str) -> str:
        section = "parameters" if name in self.parameters[dataset] else "variables"
        return f"Plan {self.plan.name}: datasets.{dataset}.{section}.{name}"

    def _derivations(self, dataset: str, section: str) -> dict[str, Derivation]:
        entries = getattr(self.plan.datasets.get(dataset), section, {})
        place = f"Plan {self.plan.name}: datasets.{dataset}.{section}"
        return {
            name: parse_derivation(entry, f"{place}.{name}", self.plan)
            for name, entry in entries.items()
        }

    def _check(self) -> None:
        for dataset in self.datasets:
            place = f"Plan {self.plan.name}: datasets.{dataset}"
            if dataset in self.groups and self.parameters[dataset]:
                raise PlanError(
                    f"{place} is built in and takes no `parameters`. Name a new dataset."
                )
            if dataset not in self.groups and not self.parameters[dataset]:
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
        for name in self.populations.keys() & {*self.subject_groups, *self.variables["adsl"]}:
            raise PlanError(
                f"Plan {self.plan.name}: {name} belongs to a population. Rename the variable."
            )


def _variables(columns: Mapping[str, Described], template: Template) -> dict[str, Variable]:
    return {
        name: Variable(said, f"{name} as in SDTM.", "Predecessor")
        if isinstance(said, str)
        else Variable(said[0], template.fill(said[1], name, "prose"))
        for name, said in columns.items()
    }


def _phrases(plan: Plan) -> dict[str, str]:
    days = plan.baseline.days_before
    before = "before" if days is None else f"in the {days} days before"
    rules = {
        "first on day 0": f"first value on day 0, by time and sequence, else the last {before}",
        "last before first dose": f"last value up to the first dose, on its day or {before}",
        "last before randomisation": "last value up to randomisation (as DS records it, else "
        f"day 0, up to any first dose), on its day or {before}",
    }
    phrases = {"baseline_rule": rules[plan.baseline.rule]}
    window = plan.adverse_events.days_after_last_dose
    until = f", unless it is known to begin over {window} days after the last dose"
    phrases["emergent_until"] = "" if window is None else until
    for section in plan.optional_sections():
        phrases |= section.phrases()
    return phrases
