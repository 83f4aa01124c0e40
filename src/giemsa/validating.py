"""Checking an export from end to end: every finding once, and the files that tell of them."""

import hashlib
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from pathlib import Path

import pandas as pd

from giemsa import findings
from giemsa.adam import deriving
from giemsa.adam.catalogue import Catalogue
from giemsa.adam.datasets import Datasets
from giemsa.errors import FileError
from giemsa.files.write import manifest
from giemsa.files.write.delimited import write_csv
from giemsa.files.write.folder import check_destination, new_folder
from giemsa.plan import Plan
from giemsa.plan.loading import Changes
from giemsa.sdtm.export import Export
from giemsa.sdtm.opening import Source, open_export
from giemsa.sdtm.raw_cells import with_raw_cells
from giemsa.validation import causes, outcomes
from giemsa.validation.as_written import with_written_values
from giemsa.validation.checks import check_records
from giemsa.validation.engine import load_rules, run_rules
from giemsa.validation.mending import one_row_a_subject
from giemsa.validation.result import Validation
from giemsa.validation.waivers import as_yaml, identified, read_waivers, waive
from giemsa.validation.whole_export import check_export
from giemsa.workers import explaining_deaths

Paths = str | Path | Iterable[str | Path] | None
Progress = Callable[[str], None]
QUERIES = "queries.xlsx"


def derive_checked(
    export: Export, plan: Plan, executor: Executor | None, progress: Progress
) -> Datasets:
    """The datasets, with the findings of all our own rules."""
    # First, while the datasets take no memory.
    progress("Checking the domains")
    of_export = check_export(export)
    with explaining_deaths():
        datasets = deriving.derive(export, plan, executor, progress, check_records)
    of_records = outcomes.skipped_once(datasets.findings, _studies(export))
    found = _gather(export, of_export, of_records)
    return Datasets(datasets, datasets.definitions, plan, found, datasets.tables)


def examine(
    export: Source,
    plan: str | Path | Plan | None = None,
    *,
    settings: Changes | None = None,
    rules: Paths = (),
    waivers: Paths = (),
    executor: Executor | None = None,
    progress: Progress = lambda step: None,
) -> Validation:
    """Our rules and those in `rules`. Fitness is judged only for a plan that is named."""
    added, waived = load_rules(_listed(rules)), read_waivers(_listed(waivers))
    progress("Reading the export")
    loaded, chosen = open_export(export, plan, settings, check=Catalogue)
    usable, unusable = one_row_a_subject(loaded)
    progress("Checking the domains")
    parts, datasets, fitness = [check_export(loaded)], None, None
    if usable is not None:
        progress("Checking the records")
        with explaining_deaths():
            if plan is None:
                of_records = deriving.findings_only(usable, chosen, executor, check_records)
            else:
                datasets = deriving.derive(usable, chosen, executor, progress, check_records)
                of_records = datasets.findings
        parts.append(outcomes.skipped_once(of_records, _studies(usable)))
    found = _gather(loaded, *parts)
    by_added, theirs = run_rules(loaded, added)
    by_added = with_raw_cells(causes.as_used(by_added), loaded)
    found = findings.collect([found, unusable, by_added, outcomes.skipped_rules(theirs)])
    found = causes.reconcile(found)
    if datasets is not None:
        from giemsa.analyses.fitness import fitness as judge

        progress("Judging fitness for the plan")
        fitness = judge(datasets)
    found = waive(identified(found, loaded), waived)
    return Validation(loaded, usable, chosen, found, theirs, fitness, waived)


def files(validation: Validation) -> dict[str, bytes]:
    """What `giemsa validate --out` writes, by file name."""
    from giemsa.report.validation import page, query_workbook

    tables = {
        "findings.csv": findings.published(validation.findings),
        "completeness.csv": validation.completeness,
        "rules.csv": validation.outcomes if len(validation.outcomes) else None,
        "fitness.csv": validation.fitness,
    }
    made = {name: _csv(table) for name, table in tables.items() if table is not None}
    made |= {"report.html": page(validation).encode(), QUERIES: query_workbook(validation)}
    if validation.waivers:
        made["waivers.yaml"] = as_yaml(validation.waivers).encode()
    return made


def check_out(out: str | Path, inputs: Iterable[str | Path]) -> None:
    """Besides the usual refusals, never replace a workbook that someone has answered."""
    check_destination(out, inputs)
    written, queries = manifest.read(Path(out)) or {}, Path(out) / QUERIES
    if queries.is_file() and written.get("queries") not in (None, _digest(queries.read_bytes())):
        raise FileError(
            f"{queries} has been edited, and replacing {out} would lose the replies. "
            "Move it away, or give another --out."
        )


def write(validation: Validation, out: str | Path, inputs: Iterable[str | Path] = ()) -> None:
    made, inputs = files(validation), list(inputs)
    details = {
        "kind": "validate",
        "queries": _digest(made[QUERIES]),
        "inputs": [dict(entry) for entry in validation.export.inputs],
        "plan": validation.plan.model_dump(mode="json", by_alias=True),
    }
    check_out(out, inputs)
    with new_folder(out, details, inputs) as folder:
        for name, content in made.items():
            (folder / name).write_bytes(content)


def _gather(export: Export, *parts: pd.DataFrame) -> pd.DataFrame:
    found = with_written_values(findings.collect(parts), export)
    return causes.reconcile(causes.fold(with_raw_cells(found, export)))


def _studies(export: Export) -> int:
    return int(export["DM"].dropna(subset="USUBJID")["STUDYID"].nunique())


def _listed(paths: Paths) -> list[str | Path]:
    return [paths] if isinstance(paths, str | Path) else list(paths or ())


def _csv(table: pd.DataFrame) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        write_csv(table, path := Path(folder) / "table.csv")
        return path.read_bytes()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
