"""`giemsa validate`: what a contributor should mend."""

from pathlib import Path
from typing import Annotated

import typer

from giemsa import workers
from giemsa.cli.app import ExportArgument, PlanOption, SetOption, app, progress
from giemsa.cli.run import DATA_HAS_ERRORS, JobsOption

OutOption = Annotated[
    Path | None,
    typer.Option("--out", metavar="DIR", help="A folder for the findings, report and queries."),
]
RulesOption = Annotated[
    list[Path] | None,
    typer.Option("--rules", metavar="DIR", help="More rules, in CDISC's format. May be repeated."),
]
WaiversOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--waivers", metavar="FILE", help="A waiver file or answered workbook. May be repeated."
    ),
]
PreviousOption = Annotated[
    Path | None,
    typer.Option(
        "--previous", metavar="DIR", help="The last upload's --out, to carry its queries over."
    ),
]


@app.command()
def validate(
    export: ExportArgument,
    out: OutOption = None,
    rules: RulesOption = None,
    plan: PlanOption = None,
    waivers: WaiversOption = None,
    previous: PreviousOption = None,
    changes: SetOption = None,
    jobs: JobsOption = 1,
) -> None:
    """Check an export. With --plan, also say which analyses each study can enter."""
    with workers.processes(jobs) as executor, progress() as show:
        # Only now, so that the workers do their imports at the same time.
        from giemsa import pipeline
        from giemsa.files.write.folder import QUERIES, check_destination
        from giemsa.output import validation as validation_output
        from giemsa.validation import summary

        inputs = [export, *(rules or ()), *(waivers or ()), *([previous] if previous else ())]
        if out is not None:
            check_destination(out, inputs)
        validation = pipeline.examine(
            export,
            plan,
            settings=changes,
            rules=rules,
            waivers=waivers,
            previous=previous,
            executor=executor,
            progress=show,
        )
        if out is not None:
            show("Writing")
            validation_output.write(validation, out, inputs, executor)
    for line in summary.lines(validation):
        typer.echo(line)
    if out is None:
        typer.echo("Add --out DIR for every finding, a report and a workbook of queries.")
    else:
        typer.echo(f"Report: {out / 'report.html'}\nQueries: {out / QUERIES}")
    if validation.errors:
        raise typer.Exit(DATA_HAS_ERRORS)
