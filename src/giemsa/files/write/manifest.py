"""`manifest.json`: the mark of a folder that giemsa wrote, and the list of what it put there."""

import json
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

from giemsa.errors import FileError

NAME = "manifest.json"
FORMAT = 1
GENERATOR = "giemsa"


def write(folder: Path, details: Mapping[str, Any]) -> None:
    """Mark a folder as ours, listing every file that is now in it."""
    mark = {"generator": GENERATOR, "format": FORMAT, "version": version("giemsa")}
    files = [name for name in file_names(folder) if name != NAME]
    content = {**mark, **details, **mark, "files": files}
    text = json.dumps(content, indent=2, ensure_ascii=False, default=str) + "\n"
    # A file name that is not valid UTF-8 becomes a JSON escape.
    (folder / NAME).write_bytes(text.encode(errors="backslashreplace"))


def read(folder: Path) -> dict[str, Any] | None:
    """The manifest, or None if giemsa did not write the folder."""
    try:
        content = json.loads((folder / NAME).read_bytes())
    except (FileNotFoundError, NotADirectoryError, IsADirectoryError, ValueError, RecursionError):
        return None
    if not isinstance(content, dict) or content.get("generator") != GENERATOR:
        return None
    if content.get("format") != FORMAT:
        raise FileError(
            f"{folder} is in output format {content.get('format')}, and this version of giemsa "
            f"knows format {FORMAT}. Upgrade giemsa, or use another folder."
        )
    return content if isinstance(content.get("files"), list) else None


def file_names(folder: Path) -> list[str]:
    """Everything under a folder that is not itself a folder, as relative paths."""
    found = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    return sorted(path.relative_to(folder).as_posix() for path in found)
