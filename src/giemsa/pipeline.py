"""The steps as plain functions: load, validate, derive, analyse, and all of them in one run."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pandas as pd

from giemsa import findings as finding_tools
from giemsa import memory
from giemsa.adam import deriving
from giemsa.adam.datasets import Datasets
from giemsa.errors import PlanError
from giemsa.files.write.folder import check_destination
from giemsa.findings import FILE
from giemsa.module import results_of
from giemsa.notebook import Overview, Printable
from giemsa.output import check_formats, write_output
from giemsa.output.formats import REPORTS
from giemsa.plan.checking import check_plan
from giemsa.plan.opening import Source, open_export
from giemsa.plurals import counted
from giemsa.sdtm import batches, schemas
from giemsa.sdtm.export import Export
from giemsa.sdtm.raw_cells import with_raw_cells
from giemsa.settings.merging import Changes
from giemsa.settings.plan import Plan
from giemsa.validation import causes, outcomes
from giemsa.validation.answers import read_answers
from giemsa.validation.checks import check_records
from giemsa.validation.engine import load_rules, run_rules
from giemsa.validation.gathering import count_studies, gather
from giemsa.validation.identity import identified
from giemsa.validation.result import Validation
from giemsa.validation.usable_dm import one_row_a_subject
from giemsa.validation.waivers import waive
from giemsa.validation.whole_export import check_export
from giemsa.workers import explaining_deaths

PlanSource = str | Path | Plan | None
Paths = str | Path | Iterable[str | Path] | None
Only = str | Iterable[str] | None
Progress = Callable[[str], None]


def _quiet(step: str) -> None:
    """Shows no progress."""


@dataclass(frozen=True, repr=False)
class Run(Printable):
    """What a run made. `notes` tells of any change that a file format forced."""

    datasets: Datasets
    findings: pd.DataFrame
    results: pd.DataFrame | None
    report: Path | None
    notes: tuple[str, ...]

    def _overview(self) -> Overview:
        heading, table, remarks = self.datasets._overview()
        if self.results is None:
            return Overview(heading, table, [*remarks, "No analyses were run.", *self.notes])
        analyses = counted(self.results["analysis"].nunique(), "analysis", "analyses")
        failed = self.results["analysis"][self.results["statistic"] == "not estimated"].nunique()
        made = f"Results: {analyses}, {failed:,} with something that could not be estimated."
        return Overview(heading, table, [*remarks, made, f"Report: {self.report}", *self.notes])


def load(source: Source, *, settings: Changes | None = None) -> Export:
    """Read an export, and pass each domain through its schema.

    Parameters
    ----------
    source
        A folder, zip or workbook, or a dict of DataFrames by domain code.
    settings
        How to read ambiguous files, such as `{"input.date_order": "dmy"}`.

    Returns
    -------
    Export
        The DataFrames by domain code. Its `findings` say what failed a schema, was set aside
        or was assumed.

    Examples
    --------
    >>> dm = pd.DataFrame({"STUDYID": "S1", "USUBJID": ["A", "B"], "AGE": ["7", "seven"]})
    >>> export = load({"DM": dm})
    >>> export["DM"]["AGE"].tolist()
    [7.0, nan]
    >>> export.findings.query("variable == 'AGE'")["rule"].tolist()
    ['SCHEMA-NUMBER']
    """
    return schemas.validated(open_export(source, "core", settings)[0])


def validate(
    export: Source,
    plan: PlanSource = None,
    *,
    settings: Changes | None = None,
    rules: Paths = (),
    waivers: Paths = (),
    previous: str | Path | None = None,
) -> pd.DataFrame:
    """Check an export, and list what its contributor should correct.

    Parameters
    ----------
    export
        A folder, zip or workbook, a dict of DataFrames by domain code, or what `load` gave.
    plan
        The plan whose limits and terms to use. The default is as for `derive`.
    settings
        Changes to the plan, as `--set` takes them, such as `{"recurrence.first_day": 14}`.
    rules
        Files or folders of further rules, in CDISC's format.
    waivers
        Waiver files, or answered query workbooks. A finding that they waive becomes a note.
    previous
        The folder that `giemsa validate` wrote for the last upload. Its waivers and the replies
        in its workbook apply.

    Returns
    -------
    DataFrame
        The findings, as in `findings.csv`. A rule that could not run has the note
        `RULE-SKIPPED`.

    Examples
    --------
    >>> dm = pd.DataFrame({"STUDYID": "S1", "USUBJID": ["A", "B"], "SEX": ["F", "3"]})
    >>> findings = validate({"DM": dm})
    >>> findings.query("variable == 'SEX'")[["rule", "USUBJID"]].to_numpy().tolist()
    [['SCHEMA-CODELIST', 'B']]
    """
    validation = examine(
        export, plan, settings=settings, rules=rules, waivers=waivers, previous=previous
    )
    return finding_tools.published(validation.findings)


def derive(
    export: Source,
    plan: PlanSource = None,
    *,
    settings: Changes | None = None,
    executor: Executor | None = None,
) -> Datasets:
    """Derive the analysis datasets of a plan.

    Parameters
    ----------
    export
        A folder, zip or workbook, a dict of DataFrames by domain code, or what `load` gave.
    plan
        The name of a built-in plan, or a plan file. By default it is `falciparum` if most
        patients had that at enrolment, else `vivax` if MB holds vivax results, else `core`.
    settings
        Changes to the plan, as `--set` takes them, such as `{"recurrence.first_day": 14}`.
    executor
        A `concurrent.futures` executor, to use more cores. It changes no result.

    Returns
    -------
    Datasets
        The DataFrames by name, such as `adsl`. Its `findings` say what was set aside or
        assumed.

    Examples
    --------
    >>> dm = pd.DataFrame({"STUDYID": "S1", "USUBJID": ["A", "B"], "SEX": ["F", "M"]})
    >>> export = {"DM": dm.assign(AGE=[18, 30], AGEU=["MONTHS", "YEARS"])}
    >>> derive(export, "core")["adsl"]["AAGE"].tolist()
    [1.5, 30.0]
    """
    return derive_checked(*open_export(export, plan, settings), executor, _quiet)


def analyse(
    datasets: Datasets, *, only: Only = None, executor: Executor | None = None
) -> pd.DataFrame:
    """Run the analyses of the plan under which the datasets were derived.

    Parameters
    ----------
    datasets
        What `derive` gave.
    only
        Modules, sections or names of analyses, such as `"safety"` or `["8.6", "baseline"]`.
    executor
        A `concurrent.futures` executor, to use more cores. It changes no result.

    Returns
    -------
    DataFrame
        One long table, as in `results.csv`. What could not be estimated is a row that says
        why.

    Examples
    --------
    >>> dm = pd.DataFrame({"STUDYID": "S1", "USUBJID": ["A", "B"], "SEX": ["F", "M"]})
    >>> export = {"DM": dm.assign(AGE=[18, 30], AGEU=["MONTHS", "YEARS"])}
    >>> female = {"kind": "proportion", "title": "Female", "outcome": "SEX == 'F'"}
    >>> results = analyse(derive(export, "core", settings={"analyses.female": female}))
    >>> results.query("analysis == 'female' and statistic == 'proportion'")["value"].tolist()
    [0.5]
    """
    return results_of(datasets, executor, only)


def run(
    export: Source,
    out: str | Path,
    plan: PlanSource = None,
    *,
    settings: Changes | None = None,
    formats: str | Iterable[str] = "csv",
    analyses: bool = True,
    only: Only = None,
    report: str | Iterable[str] = "html",
    safe_to_send: bool = False,
    executor: Executor | None = None,
    progress: Progress = _quiet,
) -> Run:
    """Check, derive, analyse and report, and write it all to one folder.

    Parameters
    ----------
    export
        A folder, zip or workbook, a dict of DataFrames by domain code, or what `load` gave.
    out
        The folder to write. One that giemsa wrote earlier is replaced.
    plan
        The name of a built-in plan, or a plan file. By default it is `falciparum` if most
        patients had that at enrolment, else `vivax` if MB holds vivax results, else `core`.
    settings
        Changes to the plan, as `--set` takes them, such as `{"recurrence.first_day": 14}`.
    formats
        The formats of the datasets: any of `csv`, `xpt`, `dta`, `json`, `parquet` and `xlsx`.
    analyses
        If false, the run stops after the datasets, as `giemsa derive` does.
    only
        Modules, sections or names of analyses, such as `"safety"` or `["8.6", "baseline"]`.
        Only the datasets that they need are derived.
    report
        The formats of the report: `html`, `docx` or both.
    safe_to_send
        If true, the reports, workbook and figures hold no listing and no subject's identifier.
    executor
        A `concurrent.futures` executor, to use more cores. It changes no result.
    progress
        A function that is called with the name of each step as it begins.

    Returns
    -------
    Run
        The `datasets`, the `findings`, the `results`, the path of the `report`, and `notes`.

    Examples
    --------
    >>> dm = pd.DataFrame({"STUDYID": "S1", "USUBJID": ["A", "B"], "SEX": ["F", "M"]})
    >>> export = {"DM": dm.assign(AGE=[18, 30], AGEU=["MONTHS", "YEARS"])}
    >>> done = run(export, "results", "core", analyses=False)
    >>> pd.read_csv("results/adam/adsl.csv")["USUBJID"].tolist()
    ['A', 'B']
    """
    inputs = _inputs(export, Path(out))
    formats, reports = check_formats(formats), check_formats(report, REPORTS, "report")
    check_destination(out, inputs)
    progress("Reading the export")
    wanted = [only] if isinstance(only, str) else list(only or ())
    check = partial(_check_analyses, only=wanted) if analyses or wanted else None
    loaded, chosen = open_export(export, plan, settings, check)
    check_destination(out, inputs := [*inputs, *loaded.paths])
    datasets = derive_checked(loaded, chosen, executor, progress, wanted)
    results, files, remarks = None, dict[str, bytes](), list[str]()
    if analyses:
        results, files, remarks = _analyse(
            datasets, loaded, wanted, reports, safe_to_send, executor, progress
        )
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
    path = Path(out) / f"report.{reports[0]}" if analyses else None
    found = finding_tools.published(datasets.findings)
    return Run(datasets, found, results, path, (*notes, *remarks))


def derive_checked(
    export: Export, plan: Plan, executor: Executor | None, progress: Progress, only: Only = None
) -> Datasets:
    """The datasets, with the findings of all our own rules."""
    # First, while the datasets take no memory.
    progress("Checking the domains")
    of_export = check_export(export)
    with explaining_deaths():
        datasets = _derived(export, plan, executor, progress, only)
    of_records = outcomes.skipped_once(datasets.findings, count_studies(export))
    found = gather(export, of_export, of_records)
    return Datasets(datasets, datasets.definitions, plan, found, datasets.tables)


def examine(
    export: Source,
    plan: PlanSource = None,
    *,
    settings: Changes | None = None,
    rules: Paths = (),
    waivers: Paths = (),
    previous: str | Path | None = None,
    executor: Executor | None = None,
    progress: Progress = _quiet,
) -> Validation:
    """Our rules and those in `rules`. Fitness is judged only for a plan that is named."""
    added, answers = load_rules(_listed(rules)), read_answers(_listed(waivers), previous)
    progress("Reading the export")
    loaded, chosen = open_export(export, plan, settings)
    usable, unusable = one_row_a_subject(loaded)
    progress("Checking the domains")
    parts, datasets, fitness = [check_export(loaded)], None, None
    if usable is not None:
        progress("Checking the records")
        with explaining_deaths():
            if plan is None:
                of_records = deriving.findings_only(usable, chosen, executor, check_records)
            else:
                datasets = _derived(usable, chosen, executor, progress)
                of_records = datasets.findings
        parts.append(outcomes.skipped_once(of_records, count_studies(usable)))
    found = gather(loaded, *parts)
    by_added, theirs = run_rules(loaded, added)
    by_added = with_raw_cells(causes.as_used(by_added), loaded)
    found = finding_tools.collect([found, unusable, by_added, outcomes.skipped_rules(theirs)])
    found = causes.reconcile(found)
    if datasets is not None:
        from giemsa.analyses.fitness import fitness as judge

        progress("Judging fitness for the plan")
        fitness = judge(datasets)
    found = waive(identified(found, loaded), answers.waivers)
    return Validation(
        loaded, usable, chosen, found, theirs, fitness, answers.waivers, answers.earlier
    )


def _inputs(export: Source, out: Path) -> list[Path]:
    """What the export was read from. Loaded DataFrames know only the names of their files."""
    if isinstance(export, str | Path):
        return [Path(export)]
    if isinstance(export, Export) and export.paths:
        return list(export.paths)
    frames = export.values() if isinstance(export, Mapping) else ()
    named = (each[FILE] for each in frames if isinstance(each, pd.DataFrame) and FILE in each)
    paths = (out / str(name) for names in named for name in names.unique())
    return [path for path in paths if path.is_file()]


def _listed(paths: Paths) -> list[str | Path]:
    return [paths] if isinstance(paths, str | Path) else list(paths or ())


def _derived(
    export: Export, plan: Plan, executor: Executor | None, progress: Progress, only: Only = None
) -> Datasets:
    search, names = check_plan(plan).search, None
    if only:
        from giemsa.analyses.choosing import chosen_analyses
        from giemsa.plan import needs

        entries = chosen_analyses(plan, only)
        names = needs.datasets_needed(plan, entries.values())
        search = needs.narrowed(search, names, entries)
    return deriving.derive(export, plan, executor, progress, check_records, search, names)


def _check_analyses(plan: Plan, only: list[str]) -> None:
    from giemsa.analyses.choosing import chosen_analyses
    from giemsa.plan.checking_analyses import check_analyses

    check_analyses(plan)
    if only and not chosen_analyses(plan, only):
        raise PlanError(f"Plan {plan.name} has no analysis in {' or '.join(only)}.")


def _analyse(
    datasets: Datasets,
    export: Export,
    only: Only,
    reports: Iterable[str],
    safe_to_send: bool,
    executor: Executor | None,
    progress: Progress,
) -> tuple[pd.DataFrame, dict[str, bytes], list[str]]:
    from giemsa import analyses, report

    with explaining_deaths():
        results = analyses.analyse(datasets, executor, progress, only)
        files = report.render(
            datasets,
            results,
            datasets.findings,
            reports=reports,
            simulated=_is_simulated(export),
            safe_to_send=safe_to_send,
            executor=executor,
            progress=progress,
        )
    return results.table, files, report.unknown_main(datasets.plan)


def _is_simulated(export: Export) -> bool:
    """Simulated studies say so in their title."""
    from giemsa import columns

    summary = export.get("TS", pd.DataFrame())
    titles = columns.text(summary, "TSVAL")[columns.text(summary, "TSPARMCD") == "TITLE"]
    return bool(columns.matches(titles, r"^simulated\b").any())
