"""`giemsa explain`: why one subject has the values that they have."""

import re
import shutil
import sys
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from giemsa.cli.app import app, complain

if TYPE_CHECKING:
    from giemsa.explain.account import Section

# Text from the data must not steer the terminal.
CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
NARROWEST, WIDEST = 50, 120


@app.command()
def explain(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="A folder written by derive or run.")
    ],
    usubjid: Annotated[str, typer.Argument(metavar="USUBJID", help="The subject.")],
    study: Annotated[
        str | None,
        typer.Option("--study", metavar="ID", help="The study, if several have this subject."),
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(
            "--only", metavar="NAMES", help="Just these datasets, parameters or variables."
        ),
    ] = None,
    plot: Annotated[
        Path | None,
        typer.Option("--plot", metavar="FILE", help="Draw the timeline, as .png, .svg or .pdf."),
    ] = None,
) -> None:
    """Show one subject's timeline, and each value with its rule and source records."""
    from giemsa.explain.account import account
    from giemsa.explain.subject import read_subject

    subject = read_subject(folder, usubjid, study)
    for path in subject.altered:
        complain(f"{path} has changed since it was written, and may not follow these rules.")
    sections = account(subject, only or ())
    if plot:
        from giemsa.explain.plot import draw

        draw(subject, plot)
    title = f"Subject {subject.adsl['USUBJID']} of study {subject.adsl['STUDYID']}"
    typer.secho(_printable(f"{title}, under the plan {subject.plan['name']}"), bold=True)
    for section in sections:
        _show(section)
    if plot:
        typer.echo(f"\nTimeline drawn in {plot}")


def _show(section: "Section") -> None:
    typer.secho("\n" + _printable(section.title), bold=True)
    margin = max(len(entry.name) for entry in section.entries)
    for entry in section.entries:
        typer.echo(_paragraph(entry.name.ljust(margin), entry.text))
        for detail in entry.details:
            typer.secho(_paragraph(" " * margin, detail), dim=detail.startswith("Rule: "))


def _paragraph(name: str, text: str) -> str:
    """Wrapped for a terminal. In a file or a pipe each statement keeps to one line, for grep."""
    start, text = f"  {_printable(name)}  " if name else "  ", _printable(text)
    if not sys.stdout.isatty():
        return start + text
    width = min(max(shutil.get_terminal_size().columns, NARROWEST), WIDEST)
    indents = {"initial_indent": start, "subsequent_indent": " " * (len(start) + 2)}
    return textwrap.fill(text, width, break_on_hyphens=False, **indents)  # type: ignore[arg-type]


def _printable(text: str) -> str:
    encoding = sys.stdout.encoding or "utf-8"
    return CONTROLS.sub(" ", text).encode(encoding, "replace").decode(encoding)
