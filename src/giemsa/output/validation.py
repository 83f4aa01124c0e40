"""The files that `giemsa validate` writes."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from giemsa import findings
from giemsa.files import scratch
from giemsa.files.write.delimited import write_csv
from giemsa.files.write.folder import QUERIES, new_folder
from giemsa.validation import answers
from giemsa.validation.result import Validation
from giemsa.validation.waivers import as_yaml


def files(validation: Validation) -> dict[str, bytes]:
    """What `giemsa validate --out` writes, by file name."""
    from giemsa.report.validation import marks_table, page, query_workbook

    tables = {
        "findings.csv": findings.published(validation.findings),
        "completeness.csv": validation.completeness,
        "rules.csv": validation.outcomes if len(validation.outcomes) else None,
        answers.TABLE: validation.queries.table,
        answers.MARKS: marks_table(validation),
        "fitness.csv": validation.fitness,
    }
    made = {name: _csv(table) for name, table in tables.items() if table is not None}
    made |= {"report.html": page(validation).encode(), QUERIES: query_workbook(validation)}
    if validation.waivers:
        made[answers.WAIVERS] = as_yaml(validation.waivers).encode()
    return made


def write(validation: Validation, out: str | Path, inputs: Iterable[str | Path] = ()) -> None:
    made, inputs = files(validation), [*inputs, *validation.export.paths]
    details = {
        "kind": "validate",
        "queries": _digest(made[QUERIES]),
        "inputs": [dict(entry) for entry in validation.export.inputs],
        "plan": validation.plan.model_dump(mode="json", by_alias=True),
    }
    with new_folder(out, details, inputs) as folder:
        for name, content in made.items():
            (folder / name).write_bytes(content)


def _csv(table: pd.DataFrame) -> bytes:
    with scratch.paths() as new, scratch.room():
        write_csv(table, path := new())
        return path.read_bytes()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
