"""`giemsa run`, `derive` and `demo`: from an export to an output folder."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from giemsa import workers
from giemsa.cli.app import ExportArgument, OutOption, PlanOption, SetOption, app, progress

if TYPE_CHECKING:
    from giemsa.pipeline import Run

DATA_HAS_ERRORS = 1

StrictOption = Annotated[
    bool, typer.Option("--strict", help="Exit with status 1 if the data have errors.")
]
FormatOption = Annotated[
    str, typer.Option("--format", metavar="LIST", help="Any of csv,xpt,dta,json,parquet,xlsx.")
]
ReportOption = Annotated[
    str, typer.Option("--report", metavar="LIST", help="The report's formats: html, docx or both.")
]
SafeOption = Annotated[
    bool,
    typer.Option(
        "--safe-to-send",
        help="Leave listings and subjects' identifiers out of the report, workbook and figures.",
    ),
]
OnlyOption = Annotated[
    list[str] | None,
    typer.Option(
        "--only",
        metavar="NAME",
        help="Run only these modules, sections or analyses: A,B.",
    ),
]
JobsOption = Annotated[
    int, typer.Option("--jobs", metavar="N", min=1, help="The number of processes to work in.")
]


@app.command()
def run(
    export: ExportArgument,
    out: OutOption,
    plan: PlanOption = None,
    changes: SetOption = None,
    strict: StrictOption = False,
    formats: FormatOption = "csv",
    jobs: JobsOption = 1,
    report: ReportOption = "html",
    safe_to_send: SafeOption = False,
    only: OnlyOption = None,
) -> None:
    """Check an export, derive the analysis datasets, run the plan and write its report."""
    options = {"formats": formats, "report": report, "safe_to_send": safe_to_send}
    done = _run(export, out, plan, jobs, settings=changes, only=only, **options)
    _finish(done, out, plan, strict, safe_to_send)


@app.command()
def derive(
    export: ExportArgument,
    out: OutOption,
    plan: PlanOption = None,
    changes: SetOption = None,
    strict: StrictOption = False,
    formats: FormatOption = "csv",
    jobs: JobsOption = 1,
) -> None:
    """Check an export and derive the analysis datasets."""
    done = _run(export, out, plan, jobs, settings=changes, formats=formats, analyses=False)
    _finish(done, out, plan, strict)


@app.command()
def demo(
    plan: PlanOption = None,
    out: OutOption = Path("giemsa-demo"),
    jobs: JobsOption = 2,
    report: ReportOption = "html",
) -> None:
    """Run a plan, by default vivax, on simulated data that suit it."""
    from giemsa.plan import load_plan
    from giemsa.simulate import simulate

    plan = plan or "vivax"
    simulated = simulate(**load_plan(plan).demo.model_dump(exclude_none=True))
    typer.echo("The data are simulated.")
    _finish(_run(simulated.tables, out, plan, jobs, report=report), out, plan, strict=False)


def _run(export: Any, out: Path, plan: str | None, jobs: int, **options: Any) -> "Run":
    with workers.processes(jobs) as executor, progress() as show:
        # Only now, so that the workers do their imports at the same time.
        from giemsa import pipeline

        return pipeline.run(export, out, plan, executor=executor, progress=show, **options)


def _finish(
    done: "Run", out: Path, asked_for: str | None, strict: bool, safe: bool = False
) -> None:
    datasets = done.datasets
    why = {
        "vivax": "MB holds vivax results",
        "falciparum": "most patients had falciparum at enrolment",
        "core": "there are no vivax results in MB",
    }
    typer.echo(
        f"Plan: {datasets.plan.name}" + ("" if asked_for else f", since {why[datasets.plan.name]}")
    )
    subjects, studies = len(datasets["adsl"]), datasets["adsl"]["STUDYID"].nunique()
    typer.echo(f"Subjects: {subjects:,} in {studies:,} {'study' if studies == 1 else 'studies'}")
    filled = [name.upper() for name, rows in datasets.items() if len(rows)]
    typer.echo(f"Datasets: {', '.join(filled)}, in {out / 'adam'}")
    for name, definition in datasets.definitions.items():
        if definition.why_empty:
            typer.echo(f"  {name.upper()} is empty. {definition.why_empty}")
    counts = {
        each: int((done.findings["severity"] == each).sum())
        for each in ("error", "warning", "note")
    }
    tally = ", ".join(f"{count:,} {each}{'s' * (count != 1)}" for each, count in counts.items())
    typer.echo(f"Findings: {tally}, in {out / 'findings.csv'}")
    for note in done.notes:
        typer.echo(f"  {note}")
    if done.report:
        typer.echo(f"Report: {done.report}")
        if (word := out / "report.docx") != done.report and word.exists():
            typer.echo(f"In Word: {word}")
    if safe:
        typer.echo("Send only the report, tables.xlsx and figures/. The other files name subjects.")
    if strict and counts["error"]:
        raise typer.Exit(DATA_HAS_ERRORS)
