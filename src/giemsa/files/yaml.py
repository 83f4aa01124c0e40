"""YAML as plain data."""

from pathlib import Path
from typing import Any

import yaml

from giemsa.errors import FileError


def read_yaml(path: Path) -> Any:
    try:
        return parse_yaml(path.read_text(encoding="utf-8-sig"), str(path))
    except (OSError, UnicodeError) as error:
        raise FileError(f"{path} cannot be read: {error}") from None


def parse_yaml(content: str, place: str) -> Any:
    try:
        return yaml.load(content, yaml.CSafeLoader)
    except yaml.YAMLError as error:
        raise FileError(f"{place} is not valid YAML: {error}") from None
