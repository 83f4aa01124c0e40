"""The files that `giemsa validate` writes."""

import hashlib
import tempfile
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from giemsa import findings
from giemsa.errors import FileError
from giemsa.files.write import manifest
from giemsa.files.write.delimited import write_csv
from giemsa.files.write.folder import check_destination, new_folder
from giemsa.validation.result import Validation
from giemsa.validation.waivers import as_yaml

QUERIES = "queries.xlsx"


def files(validation: Validation) -> dict[str, bytes]:
    """What `giemsa validate --out` writes, by file name."""
    from giemsa.report.validation import page, query_workbook

    tables = {
        "findings.csv": findings.published(validation.findings),
        "completeness.csv": validation.completeness,
        "rules.csv": validation.outcomes if len(validation.outcomes) else None,
        "fitness.csv": validation.fitness,
    }
    made = {name: _csv(table) for name, table in tables.items() if table is not None}
    made |= {"report.html": page(validation).encode(), QUERIES: query_workbook(validation)}
    if validation.waivers:
        made["waivers.yaml"] = as_yaml(validation.waivers).encode()
    return made


def check_out(out: str | Path, inputs: Iterable[str | Path]) -> None:
    """Besides the usual refusals, never replace a workbook that someone has answered."""
    check_destination(out, inputs)
    written, queries = manifest.read(Path(out)) or {}, Path(out) / QUERIES
    if queries.is_file() and written.get("queries") not in (None, _digest(queries.read_bytes())):
        raise FileError(
            f"{queries} has been edited, and replacing {out} would lose the replies. "
            "Move it away, or give another --out."
        )


def write(validation: Validation, out: str | Path, inputs: Iterable[str | Path] = ()) -> None:
    made, inputs = files(validation), list(inputs)
    details = {
        "kind": "validate",
        "queries": _digest(made[QUERIES]),
        "inputs": [dict(entry) for entry in validation.export.inputs],
        "plan": validation.plan.model_dump(mode="json", by_alias=True),
    }
    check_out(out, inputs)
    with new_folder(out, details, inputs) as folder:
        for name, content in made.items():
            (folder / name).write_bytes(content)


def _csv(table: pd.DataFrame) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        write_csv(table, path := Path(folder) / "table.csv")
        return path.read_bytes()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
