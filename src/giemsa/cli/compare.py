"""`giemsa compare`: what differs between two output folders, or one and other ADaM."""

from pathlib import Path
from typing import Annotated

import typer

from giemsa.cli.app import OutOption, app
from giemsa.errors import GiemsaError

DIFFERS = 1
_SIDE = "An output folder, or a folder of ADaM datasets."


@app.command()
def compare(
    old: Annotated[Path, typer.Argument(metavar="OLD", help=_SIDE)],
    new: Annotated[Path, typer.Argument(metavar="NEW", help=_SIDE)],
    out: OutOption,
    tolerance: Annotated[
        float, typer.Option("--tolerance", help="Numbers this close to each other agree.")
    ] = 1e-6,
    keys: Annotated[
        list[str] | None,
        typer.Option(
            "--keys", metavar="DATASET=A,B", help="The columns that match rows. May be repeated."
        ),
    ] = None,
) -> None:
    """List the subjects, values and results that differ. The status is 1 if any does."""
    from giemsa import comparison

    chosen = {}
    for each in keys or ():
        dataset, _, names = each.partition("=")
        if not names:
            raise GiemsaError(f"--keys {each} names no column. Write --keys adlb=USUBJID,LBSEQ.")
        chosen[dataset.strip()] = [name.strip() for name in names.split(",")]
    found = comparison.compare(old, new, out, tolerance=tolerance, keys=chosen)
    typer.echo(f"{found!r}\nDetails: {out / 'comparison.html'}")
    if found.differs:
        raise typer.Exit(DIFFERS)
