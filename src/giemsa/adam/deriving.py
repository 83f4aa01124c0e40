"""From an export to its analysis datasets. Studies derive independently, in batches."""

import gc
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from typing import Any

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
    tables, found = _prepare(export, plan)
    search = search or Search()
    progress("Deriving the datasets")
    count, parts = batches.by_study(export, shared=executor is not None)
    calls = ((part, plan, tables, check, search, names) for part in parts)
    if count == 1:
        whole, about_records, seen = derive_batch(*next(calls))
        whole = {name: _finished(_unshared(whole.pop(name)), plan) for name in names}
        found += [about_records, *search.unmatched([seen])]
    else:
        done = []
        for batch in workers.in_order(executor, _packed_batch, calls):
            done.append(batch)
            progress(f"Deriving the datasets: {len(done)} of {count} groups of studies done")
        packed, about_batches, held = zip(*done, strict=True)
        found += [*about_batches, *search.unmatched(held)]
        # The largest first, since a dataset is held twice while it is stacked.
        by_size = sorted(names, key=lambda name: -packed[0][name].size)
        whole = {name: _stacked([each.pop(name) for each in packed], plan) for name in by_size}
        whole = {name: whole[name] for name in names}
    definitions = describing.define(whole, catalogue, export)
    found += describing.report_empty(
        {name: d.why_empty for name, d in definitions.items()}, catalogue
    )
    return Datasets(whole, definitions, plan, findings.collect(found), tables)


def findings_only(
    export: Export, plan: Plan, executor: Executor | None, check: Check
) -> pd.DataFrame:
    """What the built-in derivations and `check` find, without the cost of the plan's own."""
    tables, found = _prepare(export, plan)
    catalogue = Catalogue(plan)
    why_empty = {
        name: describing.absent_table(name, catalogue, export) for name in catalogue.groups
    }
    found += describing.report_empty(why_empty, catalogue)
    count, parts = batches.by_study(export, shared=executor is not None)
    calls = ((part, plan, tables, check) for part in parts)
    found += workers.in_order(executor if count > 1 else None, _examine_batch, calls)
    return findings.collect(found)


def _prepare(export: Export, plan: Plan) -> tuple[dict[str, pd.DataFrame], list[pd.DataFrame]]:
    """The user's tables, and the findings that no one batch could make."""
    check_subjects(export)
    found: list[pd.DataFrame] = []
    tables = read_user_tables(export, plan, found)
    return tables, [*found, *unmatched_names(export["DM"], plan)]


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
    frames["adsrc"] = _keyed(workspace.rows("adsrc"), workspace)
    if check is not None:
        workspace.records.found.append(check(workspace.records))
    seen = search.look(workspace)
    return frames, workspace.records.findings(), seen


def _packed_batch(*arguments: Any) -> tuple[dict[str, memory.Packed], pd.DataFrame, Seen]:
    frames, found, seen = derive_batch(*arguments)
    packed = {name: memory.Packed(frames.pop(name)) for name in list(frames)}
    # The workspace refers to itself, so only this frees it.
    gc.collect()
    memory.release()
    return packed, found, seen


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
    written = {column: workspace.rows(name)[column] for column in catalogue.read_as(name)}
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


def _unshared(rows: pd.DataFrame) -> pd.DataFrame:
    """A user may edit a dataset, so its text and dates become its own. Its numbers are already."""
    own = {name: v if v.dtype.kind == "f" else v.copy() for name, v in rows.items()}
    return pd.DataFrame(own, copy=False)


def _stacked(parts: list[memory.Packed], plan: Plan) -> pd.DataFrame:
    rows = memory.sharing_blanks(_finished(columns.stack([each.frame() for each in parts]), plan))
    memory.release()
    return rows


def _finished(rows: pd.DataFrame, plan: Plan) -> pd.DataFrame:
    return parameter_names.one_to_one(columns.all_alphabetical(rows), plan.terms)
