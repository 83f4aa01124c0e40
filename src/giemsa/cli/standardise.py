"""`giemsa standardise`."""

from pathlib import Path
from typing import Annotated

import typer

from giemsa.cli.app import SetOption, app, progress
from giemsa.errors import FileError, GiemsaError

DRAFT_NAME = "mapping.yaml"


@app.command()
def standardise(
    raw: Annotated[
        Path, typer.Argument(metavar="RAW", help="A table, a workbook, a folder or a zip.")
    ],
    mapping: Annotated[
        str | None,
        typer.Option("--mapping", metavar="NAME|FILE", help="wwarn-legacy, or your own mapping."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option("--out", metavar="DIR", help="The folder to write; for a draft, a file."),
    ] = None,
    draft: Annotated[
        bool, typer.Option("--draft", help="Propose a mapping, with each guess marked for review.")
    ] = False,
    pool_with: Annotated[
        Path | None,
        typer.Option(metavar="EXPORT", help="An SDTM export to put in DIR beside these studies."),
    ] = None,
    changes: SetOption = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 1 if the account holds a warning.")
    ] = False,
) -> None:
    """Map raw trial tables to an SDTM export, and account for whatever is left behind."""
    if draft and (mapping or pool_with):
        raise GiemsaError("--draft proposes a mapping, so it takes no --mapping or --pool-with.")
    if draft:
        _draft(raw, out, changes or [])
        return
    if mapping is None or out is None:
        raise GiemsaError(
            "Give --mapping NAME|FILE and --out DIR, or --draft to propose a mapping."
        )
    from giemsa.files.write.folder import check_destination
    from giemsa.mapping import standardising
    from giemsa.mapping.account import summarise

    check_destination(out, filter(None, (raw, pool_with)))
    with progress() as show:
        show("Standardising")
        done = standardising.standardise(raw, mapping, settings=changes, pool_with=pool_with)
        done.write(out)
    counts = ", ".join(f"{code} {len(records):,}" for code, records in done.domains.items())
    typer.echo(f"Wrote {out}: {counts or 'no new'} records.")
    for line in summarise(done.account):
        typer.echo(f"  {line}")
    if len(done.account):
        typer.echo(f"Each is listed, with its rows, in {out / '_raw_account.csv'}.")
    if strict and (done.account["severity"] != "note").any():
        raise typer.Exit(1)


def _draft(raw: Path, out: Path | None, changes: list[str]) -> None:
    from giemsa.files.write.folder import new_file
    from giemsa.mapping.draft import draft_mapping

    text = draft_mapping(raw, changes)
    if out is None:
        typer.echo(text, nl=False)
        return
    target = out if out.suffix.lower() in (".yaml", ".yml") else out / DRAFT_NAME
    if target.exists():
        raise FileError(f"{target} exists, and may hold your review. Give another --out.")
    with new_file(target) as path:
        path.write_text(text, encoding="utf-8")
    typer.echo(
        f"Wrote {target}. Check each guess, correct what is wrong and delete its `guess:` line. "
        "Until then the mapping is refused."
    )
