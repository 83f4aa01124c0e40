"""`giemsa simulate`."""

from typing import Annotated

import typer

from giemsa.cli.app import OutOption, app, progress


@app.command()
def simulate(
    out: OutOption,
    subjects: Annotated[int, typer.Option(metavar="N", help="How many patients.")] = 2600,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed gives the same files.")] = 1,
    design: Annotated[
        str, typer.Option(metavar="NAME", help="The kind of trial, such as pool or indian-pool.")
    ] = "pool",
    studies: Annotated[
        int | None,
        typer.Option(metavar="N", help="How many studies. By default, to suit the size."),
    ] = None,
    dialect: Annotated[
        str, typer.Option(metavar="NAME", help="iddo, standard, or mixed for some studies in each.")
    ] = "mixed",
    habits: Annotated[
        str,
        typer.Option(
            metavar="NAMES",
            help="How studies write things down: random, lossless, tidy, "
            "or habits such as tablets,whole-years.",
        ),
    ] = "random",
) -> None:
    """Write a simulated SDTM export with known true effects."""
    from giemsa import simulate as simulator
    from giemsa.files.write.folder import check_destination

    check_destination(out)
    with progress() as show:
        show("Simulating")
        simulation = simulator.simulate(subjects, seed, design, studies, dialect, habits)
        show("Writing")
        simulation.write(out)
    typer.echo(
        f"Wrote {subjects:,} simulated subjects to {out}. The true effects are in _truth.json."
    )
