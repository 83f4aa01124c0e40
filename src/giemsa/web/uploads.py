"""Saving what the form sent. A file's own name is kept for messages, but never leads elsewhere."""

import re
from pathlib import Path

from flask import Request
from werkzeug.datastructures import FileStorage

from giemsa.errors import FileError, PlanError, suggest
from giemsa.files.write.folder import is_query_workbook
from giemsa.mapping import built_in_mappings
from giemsa.plan import built_in_plans
from giemsa.web.layout import ANSWERS, DATA, DRAFT, FILE_FIELDS, MAPPING, PLAN, UPLOADS, Choices

MAX_NAME_BYTES = 200
OWN_FILE = "file"
_YAML = (".yaml", ".yml")


def receive(request: Request, folder: Path) -> Choices:
    saved = {field: _save(request.files.getlist(field), folder, field) for field in FILE_FIELDS}
    for name in [name for name in saved[DATA] if is_query_workbook(folder / name)]:
        # It was dropped in with the data.
        moved = f"{UPLOADS}/{ANSWERS}/with the data, {Path(name).name}"
        (folder / name).rename(folder / moved)
        saved[DATA].remove(name)
        saved[ANSWERS].append(moved)
    if not saved[DATA]:
        raise FileError("Choose at least one file of data.")
    lines = request.form.get("settings", "").splitlines()
    return Choices(
        data=saved[DATA][0] if len(saved[DATA]) == 1 else f"{UPLOADS}/{DATA}",
        mapping=_chosen(request, MAPPING, saved[MAPPING], [*built_in_mappings(), DRAFT]),
        plan=_chosen(request, PLAN, saved[PLAN], built_in_plans()),
        changes=[line.strip().removeprefix("--set ").strip() for line in lines if line.strip()],
        analyse=request.form.get("analyse", "on") == "on",
        answers=saved[ANSWERS],
    )


def _save(files: list[FileStorage], folder: Path, field: str) -> list[str]:
    (folder / UPLOADS / field).mkdir()
    saved = []
    for file in (file for file in files if file.filename):
        last = re.split(r"[/\\]", file.filename or "")[-1]
        name = re.sub(r'[\x00-\x1f<>:"|?*]', "_", last).strip(" .")
        if not name or len(name.encode(errors="replace")) > MAX_NAME_BYTES:
            raise FileError(f"The name '{last[:60]}' cannot be used. Rename the file.")
        target = folder / UPLOADS / field / name
        if target.exists():
            raise FileError(f"Two files are named {name}. Rename one, or zip their folders.")
        file.save(target)
        saved.append(f"{UPLOADS}/{field}/{name}")
    return saved


def _chosen(request: Request, field: str, files: list[str], built_in: list[str]) -> str | None:
    name = request.form.get(f"{field}_name", "")
    if files or name == OWN_FILE:
        documents = [file for file in files if file.lower().endswith(_YAML)]
        if len(documents) != 1:
            raise PlanError(f"Choose one {field} file, with a name that ends in .yaml.")
        return documents[0]
    if name and name not in built_in:
        raise PlanError(f"There is no built-in {field} '{name[:60]}'.{suggest(name, built_in)}")
    return name or None
