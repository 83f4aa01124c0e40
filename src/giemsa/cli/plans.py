"""`giemsa plans`: the built-in plans, or one plan in full."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from giemsa.cli.app import SetOption, app
from giemsa.errors import PlanError
from giemsa.resources import data_folder

if TYPE_CHECKING:
    from giemsa.settings.plan import Plan


@app.command()
def plans(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="A built-in plan, or a plan file.")
    ] = None,
    changes: SetOption = None,
    table: Annotated[
        Path | None,
        typer.Option(metavar="FILE.csv", help="Write one row for each analysis, not the plan."),
    ] = None,
    schema: Annotated[
        str | None,
        typer.Option(metavar="plan|mapping", help="Print the JSON Schema that editors can use."),
    ] = None,
) -> None:
    """List the built-in plans, or check one and show it as it is run."""
    from giemsa.plan.checking import check_plan
    from giemsa.plan.checking_analyses import check_analyses
    from giemsa.plan.loading import built_in_titles, load_plan
    from giemsa.plan.printing import plan_text

    if schema is not None:
        typer.echo(_schema(schema), nl=False)
        return
    if name is None and table is not None:
        raise PlanError("--table needs a plan, as in: giemsa plans vivax --table vivax.csv")
    if name is None:
        titles = built_in_titles()
        width = max(map(len, titles))
        for each, title in titles.items():
            typer.echo(f"{each:<{width}}  {title}")
        return
    plan = check_plan(load_plan(name, changes)).plan
    check_analyses(plan)
    if table is None:
        typer.echo(plan_text(plan), nl=False)
    else:
        _write_table(plan, table)


def _schema(of: str) -> str:
    if of not in ("plan", "mapping"):
        raise PlanError(f"There is no schema for '{of}'. Write --schema plan or --schema mapping.")
    return (data_folder("schemas") / f"{of}.schema.json").read_text(encoding="utf-8")


def _write_table(plan: "Plan", path: Path) -> None:
    from giemsa.files.write.delimited import write_csv
    from giemsa.files.write.folder import new_file
    from giemsa.plan.table import plan_table

    if path.suffix.lower() != ".csv":
        raise PlanError(f"--table writes a CSV file. Name it {path.stem}.csv.")
    rows = plan_table(plan)
    with new_file(path) as fresh:
        write_csv(rows, fresh)
    typer.echo(f"Wrote the plan's {len(rows)} analyses to {path}.")
