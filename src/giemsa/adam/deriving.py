"""From an export to its analysis datasets. Studies derive independently, in batches."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor

import numpy as np
import pandas as pd

from giemsa import columns, findings, memory, workers
from giemsa.adam import describing, parameter_names
from giemsa.adam.builder import Builder
from giemsa.adam.builtin.standard import TREATMENT
from giemsa.adam.catalogue import Catalogue
from giemsa.adam.datasets import Datasets
from giemsa.adam.sought import Search, Seen
from giemsa.adam.user_tables import read_user_tables
from giemsa.sdtm import batches
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy import KEYS, SUBJECT, Records
from giemsa.sdtm.tidy.doses.named import unmatched_names
from giemsa.sdtm.tidy.results import DECIMALS
from giemsa.sdtm.tidy.subjects import check_subjects
from giemsa.settings.plan import Plan

Batch = tuple[dict[str, pd.DataFrame], pd.DataFrame, Seen]
# Further findings on a batch, from the records that deriving has already made. It must pickle.
Check = Callable[[Records], pd.DataFrame]


def derive(
    export: Export,
    plan: Plan,
    executor: Executor | None = None,
    progress: Callable[[str], None] = lambda step: None,
    check: Check | None = None,
    search: Search | None = None,
    only: Sequence[str] | None = None,
) -> Datasets:
    """The datasets do not depend on the executor, nor on how the studies fall into batches."""
    catalogue = Catalogue(plan)
    names = only or catalogue.datasets
    check_subjects(export)
    found: list[pd.DataFrame] = []
    tables = read_user_tables(export, plan, found)
    found += unmatched_names(export["DM"], plan)
    count, parts = batches.by_study(export)
    made: dict[str, list[pd.DataFrame]] = {name: [] for name in names}
    progress("Deriving the datasets")
    if count > 1:
        memory.release()
    search, seen = search or Search(), []
    calls = ((part, plan, tables, check, search, names) for part in parts)
    done = workers.in_order(executor, derive_batch, calls)
    for number, (frames, about_batch, held) in enumerate(done, 1):
        progress(f"Deriving the datasets: {number} of {count} groups of studies done")
        found.append(about_batch)
        seen.append(held)
        for name in list(frames):
            made[name].append(frames.pop(name))
        if count > 1:
            memory.release()
    found += search.unmatched(seen)
    whole = {}
    for name in names:
        whole[name] = parameter_names.one_to_one(_stacked(made.pop(name)), plan.terms)
        if count > 1 and len(whole[name]) > batches.ROWS_A_BATCH:
            memory.release()
    definitions = describing.define(whole, catalogue, export)
    found += describing.report_empty(
        {name: d.why_empty for name, d in definitions.items()}, catalogue
    )
    return Datasets(whole, definitions, plan, findings.collect(found), tables)


def findings_only(
    export: Export, plan: Plan, executor: Executor | None, check: Check
) -> pd.DataFrame:
    """What the built-in derivations and `check` find, without the cost of the plan's own."""
    check_subjects(export)
    found: list[pd.DataFrame] = []
    tables = read_user_tables(export, plan, found)
    found += unmatched_names(export["DM"], plan)
    catalogue = Catalogue(plan)
    why_empty = {
        name: describing.absent_table(name, catalogue, export) for name in catalogue.groups
    }
    found += describing.report_empty(why_empty, catalogue)
    calls = ((part, plan, tables, check) for part in batches.by_study(export)[1])
    return findings.collect([*found, *workers.in_order(executor, _examine_batch, calls)])


def _examine_batch(
    export: Export, plan: Plan, tables: Mapping[str, pd.DataFrame], check: Check
) -> pd.DataFrame:
    workspace = Builder(Records(export, plan, tables), Catalogue(plan), tables)
    for name in workspace.catalogue.subject_groups:
        workspace.subject_column(name)
    for name in workspace.catalogue.groups:
        if name != "adsrc" and not workspace.catalogue.declared(name).if_empty:
            workspace.table(name)
    workspace.records.found.append(check(workspace.records))
    return workspace.records.findings()


def derive_batch(
    export: Export,
    plan: Plan,
    tables: Mapping[str, pd.DataFrame],
    check: Check | None,
    search: Search,
    names: Sequence[str],
) -> Batch:
    workspace = Builder(Records(export, plan, tables), Catalogue(plan), tables)
    frames = {name: _dataset(name, workspace) for name in names if name != "adsrc"}
    frames["adsrc"] = _keyed(workspace.rows("adsrc", None), workspace)
    if check is not None:
        workspace.records.found.append(check(workspace.records))
    seen = search.look(workspace)
    return frames, workspace.records.findings(), seen


def _dataset(name: str, workspace: Builder) -> pd.DataFrame:
    catalogue = workspace.catalogue
    if name == "adsl":
        subjects = {
            column: workspace.subject_column(column) for column in catalogue.subject_columns
        }
        return _rounded(
            subjects | {n: workspace.built_in_column(n) for n in catalogue.read_as(name)}
        )
    table = workspace.table(name)
    if name in catalogue.groups:
        names = [*describing.built_in(catalogue, name), *catalogue.variables[name], *TREATMENT]
    else:
        known = [column for column in catalogue.parameter_columns if column in table.own_names]
        last = [column for column in catalogue.source_columns if column in table.own_names]
        names = [
            *known,
            *(c for c in table.own_names if c not in last and not c.startswith("_")),
            *last,
        ]
        # A parameter with nothing to derive from has no rows, and its definition says why.
        export = workspace.records.export
        void = [
            code
            for code, each in catalogue.parameters[name].items()
            if describing.absent(each, catalogue, export)
        ]
        kept = np.flatnonzero(~table["PARAMCD"].isin(void))
        table = table.take(kept[np.argsort(table.subjects[kept], kind="stable")])
    written = {column: workspace.rows(name, None)[column] for column in catalogue.read_as(name)}
    rows = _rounded({column: table[column] for column in names if column not in KEYS} | written)
    return _keyed(rows.assign(**{SUBJECT: table.subjects}), workspace)


def _keyed(rows: pd.DataFrame, workspace: Builder) -> pd.DataFrame:
    keys = workspace.records.subjects[KEYS].take(rows[SUBJECT]).reset_index(drop=True)
    return pd.concat([keys, rows.drop(columns=SUBJECT)], axis=1)


def _rounded(named: Mapping[str, pd.Series]) -> pd.DataFrame:
    """Arithmetic leaves noise in the last places: 10 - 6.9 should read 3.1."""

    def clean(values: pd.Series) -> pd.Series:
        if columns.is_text(values):
            return columns.as_text(values)
        if values.dtype.kind == "M":
            return values.astype("datetime64[s]")
        numbers = values.to_numpy(float, na_value=np.nan)
        if np.isnan(numbers[:1]).all() and np.isnan(numbers).all():
            return pd.Series(numbers)
        rounded = np.round(numbers, DECIMALS)
        small = np.flatnonzero((rounded != 0) & (rounded <= 1e-4) & (rounded >= -1e-4))
        small = small[np.abs(numbers[small]) < 1e-4]
        rounded[small] = numbers[small]
        rounded += 0.0
        return pd.Series(rounded, copy=False)

    return pd.DataFrame({name: clean(values) for name, values in named.items()}, copy=False)


def _stacked(parts: list[pd.DataFrame]) -> pd.DataFrame:
    whole = parts[0] if len(parts) == 1 else columns.stack(parts)
    tidied = {
        name: columns.alphabetical(v) if columns.is_text(v) else v for name, v in whole.items()
    }
    return pd.DataFrame(tidied, copy=False)
