"""Facts that the data cannot show, from the user's tables: checked, typed and ready to join."""

import pandas as pd

from giemsa import columns, findings
from giemsa.errors import DataError
from giemsa.files.frames import from_frame
from giemsa.files.reading import read_tables
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy import vocabulary
from giemsa.sdtm.tidy.subjects import positions
from giemsa.settings.plan import Plan, TableColumn, UserTable


def read_user_tables(
    export: Export, plan: Plan, found: list[pd.DataFrame]
) -> dict[str, pd.DataFrame]:
    """Every table that the plan declares, empty if it was not given, with its declared columns."""
    tables = {}
    for name, declared in plan.tables.items():
        given = _given(name, declared, export, plan).reset_index(drop=True)
        typed = {key: columns.text(given, key) for key in declared.keys} | {
            column: _typed(given, column, kind, name, found)
            for column, kind in declared.columns.items()
        }
        table = given.assign(**typed)
        if declared.keys and len(table):
            _check_keys(name, table, list(declared.keys), export["DM"], found)
        tables[name] = table.drop(columns=[column for column in table if column.startswith("_")])
    return tables


def _given(name: str, declared: UserTable, export: Export, plan: Plan) -> pd.DataFrame:
    if declared.file is not None:
        tables = read_tables(declared.file, plan.input).tables
        if len(tables) != 1:
            raise DataError(f"{declared.file} should hold the one table '{name}'.")
        cells = tables[0].cells
    elif declared.rows:
        cells = from_frame(
            name, f"tables.{name}.rows", pd.DataFrame(list(declared.rows), dtype=object), {}
        ).cells
    else:
        return export.tables.get(name, pd.DataFrame())
    return cells.rename(columns=lambda column: column if column.startswith("_") else column.upper())


def _typed(
    given: pd.DataFrame, column: str, kind: TableColumn, name: str, found: list[pd.DataFrame]
) -> pd.Series:
    written = columns.text(given, column)
    if kind.type == "number":
        values, expected = columns.number(given, column), "a number"
    elif kind.levels:
        values, expected = (
            vocabulary.ranked(written, dict.fromkeys(kind.levels, ())),
            f"one of {', '.join(kind.levels)}",
        )
    else:
        return written
    if (unread := written.notna() & values.isna()).any():
        found.append(
            findings.about(
                given[unread],
                "TABLE-VALUE",
                "error",
                f"In the table '{name}', the value is not {expected}, so it was set aside.",
                f"Write {expected}.",
                variable=column,
                effect="set aside",
            )
        )
    return values


def _check_keys(
    name: str, table: pd.DataFrame, keys: list[str], dm: pd.DataFrame, found: list[pd.DataFrame]
) -> None:
    named = " and ".join(keys)
    if table[keys[0]].isna().any():
        raise DataError(f"The table '{name}' is joined on {named}. Fill them in on every row.")
    repeated = table.loc[table.duplicated(keys), keys]
    if len(repeated):
        raise DataError(
            f"The table '{name}' has two rows for {', '.join(map(str, repeated.iloc[0]))}. "
            f"Keep one row for each {named}."
        )
    if set(keys) <= set(dm.columns):
        absent = dm.loc[positions(dm, table, keys) < 0, keys].drop_duplicates()
        found.append(
            findings.about(
                absent,
                "TABLE-ROW-MISSING",
                "warning",
                f"The table '{name}' has no row for this {named}, so its columns are missing.",
                "Add the row.",
                variable=keys[-1],
            )
        )
