"""The files that `giemsa validate` writes."""

import hashlib
from collections.abc import Iterable
from concurrent.futures import Executor
from pathlib import Path

import pandas as pd

from giemsa import findings
from giemsa.files import scratch
from giemsa.files.write.delimited import write_csv
from giemsa.files.write.folder import QUERIES, new_folder
from giemsa.files.write.workbook import workbook
from giemsa.validation import answers
from giemsa.validation.result import Validation
from giemsa.validation.waivers import as_yaml
from giemsa.workers import explaining_deaths


def files(validation: Validation, executor: Executor | None = None) -> dict[str, bytes]:
    """What `giemsa validate --out` writes, by file name. The executor writes the workbook, while
    the rest is made here."""
    from giemsa.report.validation import marks_table, page, query_sheets

    # An executor's map begins at once, and Python's own when it is read.
    books = (executor.map if executor else map)(workbook, [query_sheets(validation)])
    tables = {
        "findings.csv": findings.published(validation.findings),
        "completeness.csv": validation.completeness,
        "rules.csv": validation.outcomes if len(validation.outcomes) else None,
        answers.TABLE: validation.queries.table,
        answers.MARKS: marks_table(validation),
        "fitness.csv": validation.fitness,
    }
    made = {name: _csv(table) for name, table in tables.items() if table is not None}
    made["report.html"] = page(validation).encode()
    with explaining_deaths():
        made[QUERIES] = next(books)[0]
    if validation.waivers:
        made[answers.WAIVERS] = as_yaml(validation.waivers).encode()
    return made


def write(
    validation: Validation,
    out: str | Path,
    inputs: Iterable[str | Path] = (),
    executor: Executor | None = None,
) -> None:
    made, inputs = files(validation, executor), [*inputs, *validation.export.paths]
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
