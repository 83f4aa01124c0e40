"""`giemsa serve`."""

from importlib.util import find_spec
from typing import Annotated

import typer

from giemsa.cli.app import app
from giemsa.errors import GiemsaError


@app.command()
def serve(
    port: Annotated[
        int, typer.Option(min=0, max=65_535, help="The port on 127.0.0.1; 0 takes a free one.")
    ] = 8000,
    limit_mb: Annotated[int, typer.Option(min=1, help="The most that one upload may hold.")] = 500,
    open_browser: Annotated[
        bool, typer.Option("--open", help="Open the page in your browser.")
    ] = False,
) -> None:
    """Serve a page, on this machine only, that checks uploaded files and gives the results."""
    if not all(map(find_spec, ("flask", "waitress"))):
        raise GiemsaError(
            "The upload page needs the optional extra `serve`. In giemsa's folder, run: "
            'pip install ".[serve]"'
        )
    from giemsa.web import server

    def ready(address: str) -> None:
        typer.echo(f"The upload page is at {address} and takes up to {limit_mb:,} MB.")
        typer.echo("Press Ctrl+C to stop it and delete its files.")
        if open_browser:
            typer.launch(address)

    server.serve(port, limit_mb, ready)
