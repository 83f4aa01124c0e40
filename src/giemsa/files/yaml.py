"""YAML as plain data, without the surprises of YAML 1.1.

Only `true` and `false` are booleans, so `NO` and `Y` stay text. So do dates, `007` and `12:30`.
"""

import re
from pathlib import Path
from typing import Any, ClassVar

import yaml

from giemsa.errors import FileError
from giemsa.files import limits
from giemsa.files.text import composed

_TAG = "tag:yaml.org,2002:"
_PLAIN_SCALARS = {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+]?(?:0|[1-9][0-9]{0,2}(?:_[0-9]{3})+|[1-9][0-9]{0,99})",
    "float": r"[-+]?(?:(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+"
    r"|\.(?:inf|Inf|INF))",
    "merge": r"<<",
}
_TAGS = {None, "!", *(_TAG + name for name in ("str", "seq", "map", *_PLAIN_SCALARS))}
_Base: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class _Loader(_Base):  # type: ignore[misc]
    yaml_implicit_resolvers: ClassVar[dict[None, Any]] = {
        None: [(_TAG + name, re.compile(f"(?:{form})$")) for name, form in _PLAIN_SCALARS.items()]
    }

    def __init__(self, content: str) -> None:
        super().__init__(content)
        self.checked: set[int] = set()

    def construct_scalar(self, node: yaml.ScalarNode) -> str:
        # Names of arms and sites are spelt as they are in the data that they are compared with.
        return composed(super().construct_scalar(node))

    def flatten_mapping(self, node: yaml.MappingNode) -> None:
        # Keys are compared before `<<` adds those that may be overridden.
        if id(node) not in self.checked:
            self.checked.add(id(node))
            _refuse_repeated_keys(node)
        super().flatten_mapping(node)


def read_yaml(path: Path) -> Any:
    try:
        with path.open("rb") as stream:
            content = stream.read(limits.YAML_BYTES + 1)
    except OSError as error:
        raise FileError(f"{path} cannot be read: {error.strerror}.") from None
    limits.enforce(str(path), len(content), limits.YAML_BYTES, "bytes", "Split it.")
    wide = content.startswith((b"\xff\xfe", b"\xfe\xff"))
    try:
        return parse_yaml(content.decode("utf-16" if wide else "utf-8-sig"), str(path))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise FileError(f"{path}, line {line}, is not UTF-8. Save the file as UTF-8.") from None


def parse_yaml(content: str, place: str) -> Any:
    limits.enforce(place, len(content), limits.YAML_BYTES, "bytes", "Split it.")
    try:
        _measure(content, place)
        return yaml.load(content, _Loader)
    except yaml.MarkedYAMLError as error:
        context = f" ({error.context}{_at(error.context_mark)})" if error.context else ""
        tabs = " Indent with spaces, not tabs." if re.search(r"(?m)^ *\t", content) else ""
        raise FileError(
            f"{place} is not valid YAML{_at(error.problem_mark)}: {error.problem}{context}.{tabs}"
        ) from None
    except (yaml.YAMLError, ValueError, KeyError, IndexError) as error:
        raise FileError(f"{place} is not valid YAML: {' '.join(str(error).split())}.") from None


def _at(mark: Any) -> str:
    return f" at line {mark.line + 1}, column {mark.column + 1}" if mark else ""


def _refuse_repeated_keys(node: yaml.MappingNode) -> None:
    lines: dict[str, int] = {}
    for key, _ in node.value:
        if isinstance(key, yaml.ScalarNode):
            if key.value in lines:
                problem = f"'{key.value}' is given twice, first at line {lines[key.value]}"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            lines[key.value] = key.start_mark.line + 1


def _measure(content: str, place: str) -> None:
    """Check depth and size, with aliases counted in full, before anything is built."""
    count = 0
    opened: list[list[Any]] = []  # each open list or mapping: anchor, count at its start, height
    anchored: dict[str | None, tuple[int, int]] = {}
    for event in yaml.parse(content, _Loader):
        height, problem = 0, None
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchored:
                problem = f"*{event.anchor} names nothing that is complete above it"
            size, height = anchored.get(event.anchor, (0, 0))
            count += size
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, start, height = opened.pop()
            anchored[anchor] = count - start, height
        elif isinstance(event, yaml.ScalarEvent | yaml.CollectionStartEvent):
            if event.tag not in _TAGS:
                problem = f"the tag {event.tag} is not allowed. Put the value in quotation marks"
            if isinstance(event, yaml.ScalarEvent):
                anchored[event.anchor] = 1 + len(event.value) // 100, 0
            else:
                opened.append([event.anchor, count, 1])
            count += 1
        if problem:
            raise yaml.MarkedYAMLError(problem=problem, problem_mark=event.start_mark)  # type: ignore[arg-type]
        if height and opened:
            opened[-1][2] = max(opened[-1][2], height + 1)
        if len(opened) + height > limits.YAML_DEPTH or count > limits.YAML_VALUES:
            here = place + _at(event.start_mark)
            limits.enforce(here, count, limits.YAML_VALUES, "values", "Use fewer aliases.")
            depth = len(opened) + height
            limits.enforce(here, depth, limits.YAML_DEPTH, "levels of nesting", "Flatten it.")
