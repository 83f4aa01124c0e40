"""`giemsa plans`: the built-in plans, or one plan in full."""

from typing import Annotated

import typer

from giemsa.cli.app import SetOption, app


@app.command()
def plans(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="A built-in plan, or a plan file.")
    ] = None,
    changes: SetOption = None,
) -> None:
    """List the built-in plans, or check one and show it with all that it inherits."""
    from giemsa import analyses
    from giemsa.adam.catalogue import Catalogue
    from giemsa.plan.loading import built_in_titles, load_plan, plan_text

    if name is None:
        titles = built_in_titles()
        width = max(map(len, titles))
        for each, title in titles.items():
            typer.echo(f"{each:<{width}}  {title}")
        return
    plan = load_plan(name, changes)
    Catalogue(plan)
    analyses.check(plan)
    typer.echo(plan_text(name, changes), nl=False)
