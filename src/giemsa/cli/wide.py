"""`giemsa wide`: one row per subject and day, with tests as columns."""

from pathlib import Path
from typing import Annotated

import typer

from giemsa.cli.app import ExportArgument, PlanOption, SetOption, app
from giemsa.errors import FileError


@app.command()
def wide(
    export: ExportArgument,
    out: Annotated[Path, typer.Option("--out", metavar="FILE", help="A .csv or .xlsx file.")],
    tests: Annotated[
        str | None,
        typer.Option("--tests", metavar="LIST", help="Codes such as HGB,TEMP. By default, all."),
    ] = None,
    repeats: Annotated[
        str,
        typer.Option(
            "--repeats", metavar="RULE", help="Within a day: first, last, mean, min or max."
        ),
    ] = "first",
    plan: PlanOption = None,
    changes: SetOption = None,
) -> None:
    """Write a table to look at: one row per subject and day, with tests as columns."""
    from giemsa.output.wide import check_rule, wide_table, write_wide
    from giemsa.plan.opening import open_export

    check_rule(repeats)
    if out.suffix.lower() not in (".csv", ".xlsx"):
        raise FileError(f"Cannot write {out}. End its name with .csv or .xlsx.")
    if out.exists() and out.resolve().is_relative_to(export.resolve()):
        raise FileError(f"Writing {out} would replace part of the export. Give another --out.")
    loaded, chosen = open_export(export, plan, changes)
    made = wide_table(loaded, chosen, tests, repeats)
    forced = write_wide(made, out)
    typer.echo(f"Rows: {len(made.table):,}, in {out}, with the units and limits of {chosen.name}")
    for note in (*made.notes, *forced):
        typer.echo(note)
