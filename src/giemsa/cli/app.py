"""The application object, and the options and terminal output that commands share."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

ExportArgument = Annotated[
    Path, typer.Argument(metavar="EXPORT", help="A folder, a zip or a workbook of SDTM domains.")
]
OutOption = Annotated[Path, typer.Option("--out", metavar="DIR", help="The folder to write.")]
PlanOption = Annotated[
    str | None, typer.Option("--plan", metavar="NAME|FILE", help="A built-in plan, or your own.")
]
SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change one setting. May be repeated."),
]


@app.callback()
def _giemsa() -> None:
    """Turn clinical-trial exports in CDISC SDTM into checked analysis datasets and results."""


def complain(message: str) -> None:
    typer.echo(f"giemsa: {message}", err=True)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A function that shows the current step on a terminal, and nothing anywhere else."""
    if not sys.stderr.isatty():
        yield lambda step: None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("") as status:
        yield lambda step: status.update(Text(step))
