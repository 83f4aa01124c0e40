"""The `adam` folder: each dataset in each format, and define.xml."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from giemsa.adam import conformance
from giemsa.adam.datasets import Datasets
from giemsa.files.write import xpt
from giemsa.files.write.dataset_json import DEFINE, write_json
from giemsa.files.write.delimited import guard_notes, write_csv
from giemsa.files.write.stata import write_dta
from giemsa.files.write.table import OutputTable

WRITING_THREADS = 2


def write_datasets(
    datasets: Datasets, formats: Sequence[str], folder: Path, changes: list[str]
) -> dict[str, Any]:
    """Write the files, add to `changes`, and return what the manifest says of each dataset."""
    tables = {name: labelled(datasets, name) for name in datasets}
    fitted = {name: xpt.fit(table) for name, table in tables.items() if "xpt" in formats}
    continued = {name: each.continued for name, each in fitted.items()}
    folder.mkdir()
    # Arrow does the work of writing CSV, and lets other threads run meanwhile.
    with ThreadPoolExecutor(WRITING_THREADS) as threads:
        guarded = {
            name: threads.submit(write_csv, table.frame, folder / f"{name}.csv")
            for name, table in sorted(tables.items(), key=lambda each: -each[1].frame.size)
            if "csv" in formats
        }
    for name, table in tables.items():
        for extension in formats:
            path = folder / f"{name}.{extension}"
            place = f"{folder.name}/{path.name}"
            if extension == "csv":
                changes += guard_notes(place, guarded[name].result())
            elif extension == "xpt":
                xpt.write_xpt(fitted[name], path)
                changes += [f"{place}: {change}" for change in fitted[name].changes]
            else:
                changes += [f"{place}: {change}" for change in _write(table, path)]
    if "xpt" in formats or "json" in formats:
        from giemsa.output.define import write_define

        described = [each.table for each in fitted.values()] or list(tables.values())
        write_define(datasets, described, continued, "xpt" if fitted else "json", folder / DEFINE)
    return {
        name: {
            **datasets.definitions[name].as_stored(),
            "records": len(table.frame),
            "bytes": {each: (folder / f"{name}.{each}").stat().st_size for each in formats},
            "types": {column.name: column.kind for column in table.columns},
            "levels": {column.name: column.levels for column in table.columns if column.levels},
            "continued_in_xpt": continued.get(name, {}),
        }
        for name, table in tables.items()
    }


def labelled(datasets: Datasets, name: str) -> OutputTable:
    """A dataset as it is written: with ADaM's own label for each variable that has one."""
    definition, frame = datasets.definitions[name], datasets[name]
    labels = {n: conformance.LABELS.get(n, each.label) for n, each in definition.variables.items()}
    keys = tuple(key for key in definition.keys if key in frame)
    return OutputTable(name.upper(), definition.label, frame, labels, keys, conformance.TIMES)


def _write(table: OutputTable, path: Path) -> list[str]:
    if path.suffix == ".parquet":
        from giemsa.files.write.parquet import write_parquet

        return write_parquet(table, path)
    if path.suffix == ".xlsx":
        from giemsa.files.write.workbook import write_xlsx

        return write_xlsx(table, path)
    return write_dta(table, path) if path.suffix == ".dta" else write_json(table, path)
