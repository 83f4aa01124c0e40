"""The steps as plain functions: load, validate, derive, analyse, and all of them in one run."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from giemsa import findings as finding_tools
from giemsa import memory, validating
from giemsa.adam.catalogue import Catalogue
from giemsa.adam.datasets import Datasets
from giemsa.errors import GiemsaError
from giemsa.files.write.folder import check_destination
from giemsa.output import check_formats, write_output
from giemsa.plan import Plan
from giemsa.plan.loading import Changes
from giemsa.sdtm import batches
from giemsa.sdtm.export import Export
from giemsa.sdtm.opening import Source, open_export
from giemsa.validating import Progress
from giemsa.workers import explaining_deaths

PlanSource = str | Path | Plan | None


def _quiet(step: str) -> None:
    """Shows no progress."""


@dataclass(frozen=True)
class Run:
    """What a run made. `notes` tells of any change that a file format forced."""

    datasets: Datasets
    findings: pd.DataFrame
    results: pd.DataFrame | None
    report: Path | None
    notes: tuple[str, ...]


def load(source: Source, *, settings: Changes | None = None) -> Export:
    """The domains of a folder, zip or workbook, or of DataFrames by domain code.

    `settings` settle ambiguous files, as in `{"input.date_order": "dmy"}`.
    """
    return open_export(source, "core", settings)[0]


def validate(
    export: Source,
    plan: PlanSource = None,
    *,
    settings: Changes | None = None,
    rules: validating.Paths = (),
    waivers: validating.Paths = (),
) -> pd.DataFrame:
    """The findings, as in `findings.csv`. A rule that could not run has a note, RULE-SKIPPED.

    `rules` adds files or folders of rules in CDISC's format. `waivers` are waiver files or
    answered query workbooks; what they waive becomes a note.
    """
    validation = validating.examine(export, plan, settings=settings, rules=rules, waivers=waivers)
    return finding_tools.published(validation.findings)


def derive(
    export: Source,
    plan: PlanSource = None,
    *,
    settings: Changes | None = None,
    executor: Executor | None = None,
) -> Datasets:
    """The analysis datasets by name. Their `.findings` say what was set aside or assumed."""
    return validating.derive_checked(*open_export(export, plan, settings), executor, _quiet)


def analyse(datasets: Datasets, *, executor: Executor | None = None) -> pd.DataFrame:
    """The results of the datasets' plan, as in `results.csv`."""
    from giemsa import analyses

    if not isinstance(datasets, Datasets):
        raise GiemsaError("analyse takes the datasets that giemsa.derive gives.")
    with explaining_deaths():
        return analyses.analyse(datasets, executor).table


def run(
    export: Source,
    out: str | Path,
    plan: PlanSource = None,
    *,
    settings: Changes | None = None,
    formats: str | Iterable[str] = "csv",
    analyses: bool = True,
    executor: Executor | None = None,
    progress: Progress = _quiet,
) -> Run:
    """Every step, written to the folder `out`. Without `analyses` it stops at the datasets."""
    inputs = [export] if isinstance(export, str | Path) else []
    formats = check_formats(formats)
    check_destination(out, inputs)
    progress("Reading the export")
    loaded, chosen = open_export(
        export, plan, settings, check=_check_whole if analyses else Catalogue
    )
    datasets = validating.derive_checked(loaded, chosen, executor, progress)
    results, files = _analyse(datasets, loaded, executor, progress) if analyses else (None, {})
    progress("Writing")
    if batches.count(loaded) > 1:
        memory.release()
    notes = write_output(
        out,
        export=loaded,
        datasets=datasets,
        findings=datasets.findings,
        formats=formats,
        results=results,
        files=files,
        inputs=inputs,
    )
    report = Path(out) / "report.html" if analyses else None
    return Run(datasets, finding_tools.published(datasets.findings), results, report, tuple(notes))


def _check_whole(plan: Plan) -> None:
    from giemsa import analyses

    Catalogue(plan)
    analyses.check(plan)


def _analyse(
    datasets: Datasets, export: Export, executor: Executor | None, progress: Progress
) -> tuple[pd.DataFrame, Mapping[str, bytes]]:
    from giemsa import analyses, report

    with explaining_deaths():
        results = analyses.analyse(datasets, executor, progress)
        files = report.render(
            datasets,
            results,
            datasets.findings,
            simulated=_is_simulated(export),
            executor=executor,
            progress=progress,
        )
    return results.table, files


def _is_simulated(export: Export) -> bool:
    """Simulated studies say so in their title."""
    from giemsa import columns

    summary = export.get("TS", pd.DataFrame())
    titles = columns.text(summary, "TSVAL")[columns.text(summary, "TSPARMCD") == "TITLE"]
    return bool(columns.matches(titles, r"^simulated\b").any())
