"""The analysis-dataset builder: each value is derived once, when it is first needed."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import populations, ranges, source_tables
from giemsa.adam.builtin.standard import TREATMENT
from giemsa.adam.catalogue import Catalogue
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.kinds.time_to_event import Observation
from giemsa.adam.record_set import RecordSet
from giemsa.adam.source import day_zero
from giemsa.adam.workspace import Columns, Trace, Workspace
from giemsa.columns import Values
from giemsa.errors import PlanError, suggest
from giemsa.expressions import operands, split_end
from giemsa.rows import Rows
from giemsa.sdtm.tidy import SUBJECT, Records, days
from giemsa.sdtm.tidy.subjects import positions

T = TypeVar("T")


class PlacedError(PlanError):
    """A fault that already names its entry in the plan."""


class Builder(Workspace):
    """The workspace that derives what a catalogue lists."""

    def __init__(
        self, records: Records, catalogue: Catalogue, tables: Mapping[str, pd.DataFrame]
    ) -> None:
        super().__init__(records)
        self.catalogue = catalogue
        self._tables = tables
        self._making: list[str] = []

    def subject_columns(self) -> Collection[str]:
        return self.catalogue.subject_columns

    def subject_column(self, name: str) -> pd.Series:
        catalogue = self.catalogue
        if name in catalogue.variables["adsl"]:
            return self.get(Builder._variable, "adsl", None, name)
        if name in catalogue.populations:
            return self.get(Builder._population, catalogue.populations[name])[name]
        if name in catalogue.joined:
            return self.get(Builder._joined, catalogue.joined[name])[name]
        if name not in catalogue.subject_groups:
            raise PlanError(f"ADSL has no {name}, which other derivations need.")
        return self.built_in_column(catalogue.declared("adsl").read_as.get(name, name))

    def built_in_column(self, name: str) -> pd.Series:
        """A column of ADSL as it is written, even where formulas read a copy in its name."""
        return self.get(Builder._built_in_columns, self.catalogue.subject_groups[name].make)[name]

    def parameter_codes(self) -> Mapping[str, Mapping[str, Derivation]]:
        return self.catalogue.parameters

    def parameter_rows(self, dataset: str, code: str | None) -> RecordSet:
        return self.table(dataset, code)

    def table(self, source: str, parameter: str | None = None) -> RecordSet:
        return self.get(Builder._table, source, parameter)

    def rows(self, dataset: str) -> pd.DataFrame:
        """A built-in dataset's rows, before the plan's variables are added."""
        return self.get(Builder._rows, dataset)

    def _table(self, source: str, parameter: str | None) -> RecordSet:
        dataset = source.lower()
        defined = self.catalogue.parameters.get(dataset)
        if defined and parameter is not None:
            if parameter not in defined:
                raise PlanError(
                    f"{dataset} has no parameter '{parameter}'.{suggest(parameter, defined)}"
                )
            return self.get(Builder._with_variables, dataset, parameter)
        if parameter is not None:
            whole = self.table(source)
            return whole.where(whole["PARAMCD"] == parameter.upper())
        if defined:
            return RecordSet.stacked([self.table(dataset, code) for code in defined])
        if dataset == "adsl":
            return self.everyone
        if dataset in self.catalogue.groups and dataset != "adsrc":
            return self.get(Builder._with_variables, dataset, None)
        return source_tables.find(source, self, self.catalogue.datasets)

    def _with_variables(self, dataset: str, code: str | None) -> RecordSet:
        rows = self._parameter_rows(dataset, code) if code else Rows(self.rows(dataset))
        variables, read_as = self.catalogue.variables[dataset], self.catalogue.read_as(dataset)

        def read(name: str) -> Values | None:
            if name in variables:
                return self.get(Builder._variable, dataset, code, name)
            stem, end = split_end(name)
            if stem in variables and end is not None:
                return self.get(Builder._variable_end, dataset, code, stem, end)
            if name in TREATMENT and name not in rows:
                arm = name if name in self.subject_columns() else TREATMENT[name]
                return self.subject_column(arm).array.take(rows[SUBJECT])
            return rows.get(read_as.get(name, name))

        return RecordSet(rows[SUBJECT], read, dict.fromkeys([*rows, *variables, *TREATMENT]), self)

    def _rows(self, dataset: str) -> pd.DataFrame:
        return self.get(self.catalogue.rows_made_by(dataset)).reset_index(drop=True)

    def _parameter_rows(self, dataset: str, code: str) -> Rows:
        derivation = self.catalogue.parameters[dataset][code]

        def make() -> Rows:
            source, _, parameter = (derivation.per or "adsl").partition(".")
            anchors = self.table(source, parameter or None)
            rows = self._derive(dataset, code, derivation, anchors)
            return _as_parameter(code, derivation, rows, anchors, self)

        return self._guarded(self.catalogue.place(dataset, code), make)

    def _variable(self, dataset: str, code: str | None, name: str) -> pd.Series:
        derivation, anchors = self.catalogue.variables[dataset][name], self.table(dataset, code)
        rows = self._guarded(
            self.catalogue.place(dataset, name),
            lambda: self._derive(dataset, name, derivation, anchors),
        )
        self._trace(dataset, name, rows, anchors)
        values = _of_each(rows, anchors)
        if values.dtype.kind == "b" and name.endswith("FL"):
            answers = operands.of_column(values)
            cases = [(answers == operands.TRUE, "Y"), (answers == operands.FALSE, "N")]
            return columns.choose(cases, anchors.index)
        return anchors.column(_plain(values))

    def _end(self, name: str, end: str) -> pd.Series:
        if name in self.catalogue.variables["adsl"]:
            return self.get(Builder._variable_end, "adsl", None, name, end)
        return super()._end(name, end)

    def _variable_end(self, dataset: str, code: str | None, name: str, end: str) -> pd.Series:
        anchors = self.table(dataset, code)
        values = anchors[name]
        moved = ranges.at_end(self.plan.datasets[dataset].variables[name], self.ranged, end)
        if not moved:
            return values
        derivation = self.catalogue.variables[dataset][name].model_copy(update=moved)
        return anchors.column(_plain(_of_each(derivation.derive(anchors, self).rows, anchors)))

    def _derive(
        self, dataset: str, name: str, derivation: Derivation, anchors: RecordSet
    ) -> pd.DataFrame:
        derived: Derived = derivation.derive(anchors, self)
        if derived.sources is not None:
            self._trace(dataset, name, derived.sources, anchors)
        return derived.rows

    def _built_in_columns(self, make: Callable[[Workspace], Columns]) -> dict[str, pd.Series]:
        made = make(self)
        for name, sources in made.sources.items():
            self._trace("adsl", name, sources, self.everyone)
        return dict(made.frame.items())

    def _population(self, flag: str) -> dict[str, pd.Series]:
        place = f"Plan {self.plan.name}: populations.{flag}"
        return self._guarded(
            place, lambda: populations.select(flag, self.plan, self.everyone, self.records.found)
        )

    def _joined(self, name: str) -> pd.DataFrame:
        table, keys = self._tables[name], list(self.plan.tables[name].keys)
        subjects = pd.DataFrame({key: self.everyone[key] for key in keys})
        return table.reindex(positions(subjects, table, keys)).reset_index(drop=True)

    def _trace(self, dataset: str, name: str, sources: pd.DataFrame, anchors: RecordSet) -> None:
        if "SRCDOM" not in sources:
            return
        cells = {n: columns.array(sources[n]) for n in (*SOURCE, "ADAY", "ROLE") if n in sources}
        subjects = anchors.subjects[sources.index.to_numpy(int)]
        kept = ~pd.isna(cells["SRCDOM"])
        if (np.diff(subjects[kept]) <= 0).any():
            keys = (each for n, each in cells.items() if n != "ADAY")
            kept &= ~columns.repeats(columns.groups_of(subjects, *keys))
        if not kept.all():
            at = np.flatnonzero(kept)
            subjects, cells = subjects[at], {n: each.take(at) for n, each in cells.items()}
        self.traces.append(Trace(dataset.upper(), name, subjects, cells))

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


def _of_each(rows: pd.DataFrame, anchors: RecordSet) -> Any:
    values = rows["AVAL"]
    return columns.array(values if values.index is anchors.index else values.reindex(anchors.index))


def _plain(values: Any) -> Any:
    """The cells as text, dates or numbers."""
    if columns.is_text(values):
        return columns.coded(values)
    return values if values.dtype.kind == "M" else operands.numeric(operands.of_column(values))


def _dates(made: Mapping[str, Any], derivation: Derivation, zero: pd.Series) -> dict[str, Any]:
    """The dates on which a time to an event in days began and ended."""
    elapsed = columns.numbers(made["AVAL"]) - getattr(derivation, "first_day_counts", False)
    whole = (elapsed == np.floor(elapsed)) & isinstance(derivation, Observation)
    if "ADT" in made:
        ended = made["ADT"]
    else:
        day = np.floor(made.get("ADAY", np.nan))
        ended = days.after(zero.to_numpy(), np.where(whole, day, np.nan))
    return {"ADT": ended, "STARTDT": days.after(ended, np.where(whole, -elapsed, np.nan))}


def _as_parameter(
    code: str, derivation: Derivation, rows: pd.DataFrame, anchors: RecordSet, workspace: Workspace
) -> Rows:
    anchors = anchors.take(rows.index.to_numpy(int))
    made = {column: columns.array(values) for column, values in rows.items()}
    if "CNSR" in made:
        made |= _dates(made, derivation, day_zero(anchors, workspace))
    made |= {name: anchors.cells(name) for name in derivation.carry}
    if "AVAL" in made:
        values = _plain(made.pop("AVAL"))
        column = (
            "AVALC" if columns.is_text(values) else "ADT" if values.dtype.kind == "M" else "AVAL"
        )
        made |= {"AVAL": np.full(len(values), np.nan), column: values}
    made[SUBJECT] = anchors.subjects
    made["PARAMCD"] = columns.repeated(code, len(rows))
    made["PARAM"] = columns.repeated(derivation.label, len(rows))
    return Rows(made)
