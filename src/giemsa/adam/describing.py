"""The definitions of derived datasets, with what the export lacked for each part of them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import reduce

import numpy as np
import pandas as pd

from giemsa import findings
from giemsa.adam import populations
from giemsa.adam.catalogue import Catalogue
from giemsa.adam.definition import Definition, Variable
from giemsa.adam.derivation import Derivation
from giemsa.adam.kinds.copy import Copy
from giemsa.adam.source_tables import TIDY
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy import KEYS
from giemsa.settings.plan import reason_column

NO_VALUE = "No subject has the records that it needs."


def built_in(catalogue: Catalogue, dataset: str) -> dict[str, Variable]:
    own = {
        name: each
        for group in catalogue.groups.get(dataset, ())
        for name, each in group.columns.items()
    }
    return own if dataset == "adsl" else own | dict(catalogue.source_columns)


def absent(derivation: Derivation, catalogue: Catalogue, export: Export) -> str | None:
    """Why a derivation can give nothing, if the export lacks its domains."""
    inputs = [catalogue.named.get(name) for name in derivation.made_from()]
    reasons = [
        each and each is not derivation and absent(each, catalogue, export) for each in inputs
    ]
    if reasons and all(reasons):
        return str(reasons[0])
    lacked = (absent_table(table, catalogue, export) for table in derivation.needs())
    return next(filter(None, lacked), None)


def absent_table(table: str, catalogue: Catalogue, export: Export) -> str | None:
    if table.lower() in catalogue.groups:
        return _without(catalogue.groups[table.lower()][0].needs, export, catalogue)
    is_domain = table.isupper() and table.lower() not in catalogue.datasets
    return _without(TIDY.get(table, (table,) if is_domain else ()), export, catalogue)


def define(
    frames: Mapping[str, pd.DataFrame], catalogue: Catalogue, export: Export
) -> dict[str, Definition]:
    borrowed = _borrowed(catalogue)
    return {
        name: _definition(name, frame, borrowed, catalogue, export)
        for name, frame in frames.items()
    }


def report_empty(reasons: Mapping[str, str | None], catalogue: Catalogue) -> Iterable[pd.DataFrame]:
    for name, reason in reasons.items():
        if reason and not catalogue.declared(name).if_empty:
            message = f"{name.upper()} is empty. {reason}"
            yield findings.general("DATASET-EMPTY", "note", message, value=name.upper())


def _without(domains: tuple[str, ...], export: Export, catalogue: Catalogue) -> str | None:
    doses, tables = catalogue.plan.doses, catalogue.plan.tables
    by_table = any(
        each.table in export.tables or tables[each.table].file or tables[each.table].rows
        for each in doses.arm_regimens
    )
    by_regimen = "PT" in domains and "regimen" in doses.sources and (doses.regimens or by_table)
    if not domains or by_regimen or any(code in export for code in domains):
        return None
    listed = " or ".join(filter(None, [", ".join(domains[:-1]), domains[-1]]))
    return f"The export has no {listed}."


def _definition(
    dataset: str,
    frame: pd.DataFrame,
    borrowed: Mapping[str, Variable],
    catalogue: Catalogue,
    export: Export,
) -> Definition:
    def derived(derivation: Derivation) -> Variable:
        rule = f"{derivation.describe(catalogue.plan)} {derivation.note}".strip()
        return Variable(
            derivation.label,
            rule,
            "Predecessor" if isinstance(derivation, Copy) else "Derived",
            why_empty=absent(derivation, catalogue, export),
            levels=derivation.levels(),
        )

    known = dict(borrowed)
    for derivation in catalogue.parameters[dataset].values():
        known |= derivation.columns()
    known |= built_in(catalogue, dataset)
    for group in catalogue.groups.get(dataset, ()):
        reason = _without(group.needs, export, catalogue)
        known |= {name: replace(each, why_empty=reason) for name, each in group.columns.items()}
    if dataset == "adsl":
        known |= _of_subjects(catalogue)
    known |= {n: replace(known[n], read_as=copy) for n, copy in catalogue.read_as(dataset).items()}
    known |= {name: derived(each) for name, each in catalogue.variables[dataset].items()}
    variables = {
        name: _if_empty(
            known.get(name, Variable(name, f"{name} of the source record.")), _is_blank(values)
        )
        for name, values in frame.items()
    }
    parameters = {code: derived(each) for code, each in catalogue.parameters[dataset].items()}
    keys = catalogue.keys(dataset)
    if parameters:
        given = (frame[name].array for name in ("AVAL", "AVALC", "ASTDAY", "ADT") if name in frame)
        blank = reduce(np.logical_and, (each.isna() for each in given), np.ones(len(frame), bool))
        filled = set(frame["PARAMCD"].array[~blank].unique())
        parameters = {
            code: _if_empty(each, code not in filled) for code, each in parameters.items()
        }
        carried = (
            name
            for each in catalogue.parameters[dataset].values()
            for name in (*each.carry, *each.keys)
        )
        keys = ("PARAMCD", *dict.fromkeys(carried))
    # A column that the plan adds cannot be why there are no rows.
    own = {
        name: each for name, each in variables.items() if name not in catalogue.variables[dataset]
    }
    reasons = [
        each.why_empty for each in (parameters or own).values() if each.why_empty != NO_VALUE
    ]
    otherwise = catalogue.declared(dataset).if_empty or "No record of the export gives it a row."
    why_empty = next(filter(None, reasons), otherwise) if frame.empty else None
    return Definition(catalogue.label(dataset), (*KEYS, *keys), variables, parameters, why_empty)


def _is_blank(values: pd.Series) -> bool:
    # Most columns show in their first rows that they are not.
    return bool(values.array[:1000].isna().all() and values.array.isna().all())


def _if_empty(variable: Variable, empty: bool) -> Variable:
    return replace(variable, why_empty=(variable.why_empty or NO_VALUE) if empty else None)


def _borrowed(catalogue: Catalogue) -> dict[str, Variable]:
    """Columns that a parameter keeps from its source mean what they mean there."""
    borrowed = {
        name: each
        for other in reversed(catalogue.groups)
        for name, each in built_in(catalogue, other).items()
    }
    for variables in catalogue.variables.values():
        borrowed |= {
            name: Variable(each.label, each.describe(catalogue.plan))
            for name, each in variables.items()
        }
    return borrowed | catalogue.parameter_columns


def _of_subjects(catalogue: Catalogue) -> dict[str, Variable]:
    plan, described = catalogue.plan, {}
    for column, name in catalogue.joined.items():
        table = plan.tables[name]
        rule = f"From the user's table '{name}', joined on {' and '.join(table.keys)}."
        why_empty = f"No table '{name}' gives {column}. Put it beside the domains as _{name}.csv."
        described[column] = Variable(table.columns[column].label, rule, "Assigned", why_empty)
    for flag, population in plan.populations.items():
        described[flag] = Variable(population.label, populations.describe(flag, plan))
        described[reason_column(flag)] = Variable(
            f"Reason Not in {flag}", f"The first criterion of {flag} that the subject fails."
        )
    return described
