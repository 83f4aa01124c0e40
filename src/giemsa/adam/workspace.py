"""Deriving on demand: each column, parameter and table is made once, when first needed."""

from collections.abc import Callable, Collection, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam import populations, ranges, source_tables
from giemsa.adam.catalogue import Catalogue
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.names import Names
from giemsa.adam.table import Table
from giemsa.errors import PlanError, suggest
from giemsa.expressions import split_end
from giemsa.findings import Effect, Severity, Text
from giemsa.ordering import Positions
from giemsa.sdtm.tidy import KEYS, SUBJECT, Records
from giemsa.sdtm.tidy.subjects import positions

T = TypeVar("T")


@dataclass(frozen=True)
class Columns:
    """Columns of ADSL, and for some of them the source records, indexed by subject."""

    frame: pd.DataFrame
    sources: Mapping[str, pd.DataFrame] = field(default_factory=dict)


class PlacedError(PlanError):
    """A fault that already names its entry in the plan."""


class Workspace(Names):
    def __init__(
        self, records: Records, catalogue: Catalogue, tables: Mapping[str, pd.DataFrame]
    ) -> None:
        self.records = records
        self.catalogue = catalogue
        self.plan = catalogue.plan
        self.traces: list[pd.DataFrame] = []
        self._tables = tables
        self._made: dict[Hashable, Any] = {}
        self._making: list[str] = []
        self.everyone = Table(records.subjects.index.to_numpy("int32"), lambda name: None, (), self)

    def get(self, make: Callable[..., T], *arguments: Hashable) -> T:
        """What `make(workspace, *arguments)` gives, made once."""
        key = (make, *arguments)
        if key not in self._made:
            self._made[key] = make(self, *arguments)
        return self._made[key]  # type: ignore[no-any-return]

    def report_subjects(
        self,
        which: Any,
        rule: str,
        severity: Severity,
        message: Text,
        remedy: Text = None,
        *,
        effect: Effect | None = None,
    ) -> None:
        if which.any():
            subjects = self.records.subjects.loc[which, KEYS]
            self.records.found.append(
                findings.about(subjects, rule, severity, message, remedy, effect=effect)
            )

    def report_undecided(self, subjects: Positions, formula: str) -> None:
        if len(subjects):
            self.report_subjects(
                self.records.subjects.index.isin(subjects),
                "AGE-UNDECIDED",
                "note",
                f"The age is known only in whole years, so `{formula}` is unknown.",
                "Give the date of birth, or the age in months.",
                effect="set aside",
            )

    def subject_columns(self) -> Collection[str]:
        return self.catalogue.subject_columns

    def subject_column(self, name: str) -> pd.Series:
        catalogue = self.catalogue
        if name in catalogue.variables["adsl"]:
            return self.get(Workspace._variable, "adsl", None, name)
        if name in catalogue.populations:
            return self.get(Workspace._population, catalogue.populations[name])[name]
        if name in catalogue.joined:
            return self.get(Workspace._joined, catalogue.joined[name])[name]
        if name not in catalogue.subject_parts:
            raise PlanError(f"ADSL has no {name}, which other derivations need.")
        return self.get(Workspace._built_in_columns, catalogue.subject_parts[name].function())[name]

    def parameter_codes(self) -> Mapping[str, Collection[str]]:
        return self.catalogue.parameters

    def parameter_rows(self, dataset: str, code: str | None) -> Table:
        return self.table(dataset, code)

    def table(self, source: str, parameter: str | None = None) -> Table:
        """A dataset, a tidy table or a domain, or one parameter of it."""
        return self.get(Workspace._table, source, parameter)

    def rows(self, dataset: str, code: str | None) -> pd.DataFrame:
        """A built-in dataset's rows, or a parameter's, before the plan's variables are added."""
        return self.get(Workspace._rows, dataset, code)

    def _table(self, source: str, parameter: str | None) -> Table:
        dataset = source.lower()
        defined = self.catalogue.parameters.get(dataset)
        if defined and parameter is not None:
            if parameter not in defined:
                raise PlanError(
                    f"{dataset} has no parameter '{parameter}'.{suggest(parameter, defined)}"
                )
            return self._with_variables(dataset, parameter)
        if parameter is not None:
            whole = self.table(source)
            return whole.where(whole["PARAMCD"] == parameter.upper())
        if defined:
            return Table.stacked([self.table(dataset, code) for code in defined])
        if dataset == "adsl":
            return self.everyone
        if dataset in self.catalogue.parts and dataset != "adsrc":
            return self._with_variables(dataset, None)
        return source_tables.find(source, self)

    def _with_variables(self, dataset: str, code: str | None) -> Table:
        rows, variables = self.rows(dataset, code), self.catalogue.variables[dataset]

        def own(name: str) -> pd.Series | None:
            if name in variables:
                return self.get(Workspace._variable, dataset, code, name)
            stem, end = split_end(name)
            if stem in variables and end is not None:
                return self.get(Workspace._variable_end, dataset, code, stem, end)
            return rows.get(name)

        return Table(rows[SUBJECT].to_numpy(), own, [*rows.columns, *variables], self)

    def _rows(self, dataset: str, code: str | None) -> pd.DataFrame:
        if code is None:
            return self.get(self.catalogue.parts[dataset][0].function()).reset_index(drop=True)
        derivation = self.catalogue.parameters[dataset][code]

        def make() -> pd.DataFrame:
            source, _, parameter = (derivation.per or "adsl").partition(".")
            anchors = self.table(source, parameter or None)
            return _parameter_rows(
                code, derivation, self._derive(dataset, code, derivation, anchors), anchors
            )

        return self._guarded(self.catalogue.place(dataset, code), make)

    def _variable(self, dataset: str, code: str | None, name: str) -> pd.Series:
        derivation, anchors = self.catalogue.variables[dataset][name], self.table(dataset, code)
        rows = self._guarded(
            self.catalogue.place(dataset, name),
            lambda: self._derive(dataset, name, derivation, anchors),
        )
        self._trace(dataset, name, rows, anchors)
        values = rows["AVAL"].reindex(anchors.index)
        if values.dtype.kind == "b" and name.endswith("FL"):
            return columns.flag(values.fillna(False), "N").where(values.notna())
        return _plain(values)

    def _end(self, name: str, end: str) -> pd.Series:
        if name in self.catalogue.variables["adsl"]:
            return self.get(Workspace._variable_end, "adsl", None, name, end)
        return super()._end(name, end)

    def _variable_end(self, dataset: str, code: str | None, name: str, end: str) -> pd.Series:
        anchors = self.table(dataset, code)
        values = anchors[name]
        moved = ranges.at_end(self.plan.datasets[dataset].variables[name], self.ranged, end)
        if not moved:
            return values
        derivation = self.catalogue.variables[dataset][name].model_copy(update=moved)
        return _plain(derivation.derive(anchors, self).rows["AVAL"].reindex(anchors.index))

    def _derive(
        self, dataset: str, name: str, derivation: Derivation, anchors: Table
    ) -> pd.DataFrame:
        derived: Derived = derivation.derive(anchors, self)
        if derived.sources is not None:
            self._trace(dataset, name, derived.sources, anchors)
        return derived.rows

    def _built_in_columns(self, make: Callable[["Workspace"], Columns]) -> pd.DataFrame:
        made = make(self)
        for name, sources in made.sources.items():
            self._trace("adsl", name, sources, self.everyone)
        return made.frame

    def _population(self, flag: str) -> pd.DataFrame:
        place = f"Plan {self.plan.name}: populations.{flag}"
        return self._guarded(
            place, lambda: populations.select(flag, self.plan, self.everyone, self.records.found)
        )

    def _joined(self, name: str) -> pd.DataFrame:
        table, keys = self._tables[name], list(self.plan.tables[name].keys)
        subjects = pd.DataFrame({key: self.everyone[key] for key in keys})
        return table.reindex(positions(subjects, table, keys)).reset_index(drop=True)

    def _trace(self, dataset: str, name: str, sources: pd.DataFrame, anchors: Table) -> None:
        if "SRCDOM" not in sources:
            return
        at = np.flatnonzero(sources["SRCDOM"].notna())
        index = pd.RangeIndex(len(at))
        traced = {n: sources[n].array.take(at) for n in (*SOURCE, "ADAY", "ROLE") if n in sources}
        traced[SUBJECT] = anchors.subjects[sources.index.to_numpy(int)[at]]
        traced["DATASET"] = columns.constant(dataset.upper(), index).array
        traced["VARIABLE"] = columns.constant(name, index).array
        rows = pd.DataFrame(traced, index=index, copy=False)
        if (np.diff(traced[SUBJECT]) <= 0).any():
            again = columns.repeats(columns.group_numbers(rows.filter([SUBJECT, *SOURCE, "ROLE"])))
            rows = rows[~again] if again.any() else rows
        self.traces.append(rows)

    def _guarded(self, place: str, make: Callable[[], T]) -> T:
        """Names the entry in any fault, and refuses one that needs itself."""
        if place in self._making:
            circle = [each.rpartition(".")[2] for each in self._making[self._making.index(place) :]]
            raise PlacedError(f"{place} needs itself: {' needs '.join([*circle, circle[0]])}.")
        self._making.append(place)
        try:
            return make()
        except PlacedError:
            raise
        except PlanError as error:
            raise PlacedError(f"{place}: {error}") from None
        finally:
            self._making.pop()


def _plain(values: pd.Series) -> pd.Series:
    if columns.is_text(values):
        return columns.as_text(values)
    return values if values.dtype.kind == "M" else values.astype(float)


def _parameter_rows(
    code: str, derivation: Derivation, rows: pd.DataFrame, anchors: Table
) -> pd.DataFrame:
    anchors = anchors.take(rows.index.to_numpy(int))
    made = dict(rows.reset_index(drop=True).items()) | {n: anchors[n] for n in derivation.carry}
    if "AVAL" in made:
        values = _plain(made.pop("AVAL"))
        column = (
            "AVALC" if columns.is_text(values) else "ADT" if values.dtype.kind == "M" else "AVAL"
        )
        made |= {"AVAL": np.full(len(values), np.nan), column: values}
    index = anchors.index
    made[SUBJECT] = anchors.subjects
    made["PARAMCD"] = columns.constant(code, index)
    made["PARAM"] = columns.constant(derivation.label, index)
    return pd.DataFrame(made, index=index, copy=False)
