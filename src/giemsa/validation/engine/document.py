"""YAML for rules: each mapping knows its line, and `NO`, `007` and `2020-01-01` stay text."""

import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

import yaml

from giemsa.errors import FileError, PlanError

MAX_DEPTH = 60
MAX_VALUES = 200_000
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?")


class Section(dict[str, Any]):
    """A mapping, with the line on which it starts and the line of each key."""

    def __init__(self, line: int) -> None:
        self.line = line
        self.lines: dict[str, int] = {}


def read_document(path: Path) -> Any:
    try:
        content = path.read_text(encoding="utf-8-sig")
    except (OSError, UnicodeError) as error:
        raise FileError(f"{path} cannot be read: {error}. Save it as UTF-8 text.") from None
    try:
        _refuse_deep_nesting(content, path)
        root = yaml.compose(content, yaml.CSafeLoader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f", line {mark.line + 1}, column {mark.column + 1}" if mark else ""
        cause = getattr(error, "problem", None) or error
        raise PlanError(f"{path}{place}: this is not valid YAML ({cause}).") from None
    return None if root is None else _plain(root, path, 0, count())


def _refuse_deep_nesting(content: str, path: Path) -> None:
    # The composer recurses in C, where too deep a document would end the process.
    depth = 0
    for event in yaml.parse(content, yaml.CSafeLoader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH:
            line = getattr(event.start_mark, "line", 0) + 1
            raise PlanError(f"{path}, line {line}: it is nested over {MAX_DEPTH} deep.")


def _plain(node: yaml.Node, path: Path, depth: int, counter: Iterator[int]) -> Any:
    line = node.start_mark.line + 1
    if depth > MAX_DEPTH or next(counter) > MAX_VALUES:
        raise PlanError(f"{path}, line {line}: it is too large once its aliases are written out.")
    if not re.fullmatch(r"tag:yaml\.org,2002:[a-z]+", node.tag):
        raise PlanError(f"{path}, line {line}: a rule is plain data. Remove the tag '{node.tag}'.")
    if isinstance(node, yaml.ScalarNode):
        return node.value if node.style else _scalar(node)
    if isinstance(node, yaml.SequenceNode):
        return [_plain(item, path, depth + 1, counter) for item in node.value]
    section = Section(line)
    for key, value in node.value:
        name, key_line = str(key.value), key.start_mark.line + 1
        if name in section.lines:
            raise PlanError(f"{path}, line {key_line}: '{name}' is given twice. Keep one.")
        section.lines[name] = key_line
        section[name] = _plain(value, path, depth + 1, counter)
    return section


def _scalar(node: yaml.ScalarNode) -> object:
    if node.tag.endswith(":null"):
        return None
    if node.value.lower() in ("true", "false"):
        return node.value.lower() == "true"
    if _NUMBER.fullmatch(node.value):
        return float(node.value) if "." in node.value else int(node.value)
    return node.value
