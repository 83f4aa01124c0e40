"""Datasets, findings, results and the manifest, written as one folder."""

import platform
from collections.abc import Iterable, Mapping
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

import pandas as pd

from giemsa import findings as finding_tools
from giemsa.adam.datasets import Datasets
from giemsa.files.write.delimited import guard_notes, write_csv
from giemsa.files.write.folder import new_folder
from giemsa.output.adam import write_datasets
from giemsa.output.formats import check_formats
from giemsa.sdtm.export import Export

LIBRARIES = (
    "anthro", "lifelines", "numpy", "odmlib", "openpyxl", "pandas",
    "pandera", "pyarrow", "pyreadstat", "scipy", "statsmodels",
)  # fmt: skip


def write_output(
    out: str | Path,
    *,
    export: Export,
    datasets: Datasets,
    findings: pd.DataFrame,
    formats: str | Iterable[str] = ("csv",),
    results: pd.DataFrame | None = None,
    files: Mapping[str, bytes] | None = None,
    inputs: Iterable[str | Path] = (),
) -> list[str]:
    """Write the folder `out`, whole or not at all, and never over one of the paths in `inputs`.

    Returns a sentence for each change that a format forced. They are in the manifest too.
    """
    formats = check_formats(formats)
    changes: list[str] = []
    details: dict[str, Any] = {
        "kind": "derive" if results is None else "run",
        "formats": formats,
        "changes": changes,
        "inputs": [dict(entry) for entry in export.inputs],
        "libraries": _versions(),
        "plan": datasets.plan.model_dump(mode="json", by_alias=True),
    }
    with new_folder(out, details, inputs) as folder:
        details["datasets"] = write_datasets(datasets, formats, folder / "adam", changes)
        tables = {"findings.csv": finding_tools.published(findings), "results.csv": results}
        for name, table in tables.items():
            if table is not None:
                changes += guard_notes(name, write_csv(table, folder / name))
        for name, content in (files or {}).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
    return changes


@cache
def _versions() -> dict[str, str]:
    versions = {"python": platform.python_version()}
    for name in LIBRARIES:
        try:
            versions[name] = version(name)
        except PackageNotFoundError:
            continue
    return versions
