"""YAML as plain data, without the surprises of YAML 1.1.

Only `true` and `false` are booleans, so `NO` and `Y` stay text. So do dates, `007` and `12:30`.
"""

import re
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

import yaml

from giemsa.errors import FileError
from giemsa.files import limits
from giemsa.files.text import composed
from giemsa.remembering import remembered

_TAG = "tag:yaml.org,2002:"
_PLAIN_SCALARS = {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+]?(?:0|[1-9][0-9]{0,2}(?:_[0-9]{3})+|[1-9][0-9]{0,99})",
    "float": r"[-+]?(?:(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+"
    r"|\.(?:inf|Inf|INF))",
    "merge": r"<<",
}
_PLAIN = re.compile("|".join(f"(?P<{name}>{form})" for name, form in _PLAIN_SCALARS.items()))
_KINDS = {
    yaml.ScalarEvent: ("str", *_PLAIN_SCALARS),
    yaml.SequenceStartEvent: ("seq",),
    yaml.MappingStartEvent: ("map",),
}
_PARSER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_SCALARS = yaml.constructor.SafeConstructor()
# The key `<<`, which brings in the keys of other mappings.
_MERGE = object()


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


@remembered(256)
def parse_yaml(content: str, place: str) -> Any:
    limits.enforce(place, len(content), limits.YAML_BYTES, "bytes", "Split it.")
    try:
        return _Builder(content, place).document()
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


def _refuse(problem: str, event: Any) -> NoReturn:
    raise yaml.MarkedYAMLError(problem=problem, problem_mark=event.start_mark)


class _Anchored(NamedTuple):
    value: Any
    size: int
    height: int


class _Builder:
    """Data from the parser's events. Depth and size are limited, with aliases counted in full."""

    def __init__(self, content: str, place: str) -> None:
        self._events, self._place = yaml.parse(content, _PARSER), place
        self._anchors: dict[str, _Anchored] = {}
        self._count = self._deepest = 0

    def document(self) -> Any:
        starts = (each for each in self._events if isinstance(each, yaml.DocumentStartEvent))
        data = self._value(next(self._events), 0) if next(starts, None) else None
        for another in starts:
            _refuse("a second document begins here. Keep one in a file", another)
        return data

    def _value(self, event: Any, depth: int, is_key: bool = False) -> Any:
        if isinstance(event, yaml.AliasEvent):
            value = self._aliased(event, depth)
        elif event.anchor is None:
            value = self._built(event, depth)
        else:
            value = self._anchored(event, depth)
        if value is _MERGE and not is_key:
            _refuse("<< can only be a key. Put it in quotation marks", event)
        return value

    def _aliased(self, event: Any, depth: int) -> Any:
        if event.anchor not in self._anchors:
            _refuse(f"*{event.anchor} names nothing that is complete above it", event)
        value, size, height = self._anchors[event.anchor]
        self._measure(event, size, depth + height)
        return value

    def _anchored(self, event: Any, depth: int) -> Any:
        count, deepest, self._deepest = self._count, self._deepest, depth
        value = self._built(event, depth)
        if event.anchor in self._anchors:
            _refuse(f"&{event.anchor} is given twice", event)
        size = self._count - count + len(getattr(event, "value", "")) // 100
        self._anchors[event.anchor] = _Anchored(value, size, self._deepest - depth)
        self._deepest = max(deepest, self._deepest)
        return value

    def _built(self, event: Any, depth: int) -> Any:
        if event.tag not in (None, "!") and event.tag not in (
            _TAG + kind for kind in _KINDS[type(event)]
        ):
            _refuse(f"the tag {event.tag} is not allowed. Put the value in quotation marks", event)
        if isinstance(event, yaml.ScalarEvent):
            self._measure(event, 1, depth)
            return _scalar(event)
        self._measure(event, 1, depth + 1)
        if isinstance(event, yaml.MappingStartEvent):
            return self._mapping(depth + 1)
        return [self._value(item, depth + 1) for item in self._items()]

    def _mapping(self, depth: int) -> dict[Any, Any]:
        own: dict[Any, Any] = {}
        lines: dict[str, int] = {}
        for event in self._items():
            key = self._value(event, depth, is_key=True)
            if isinstance(key, list | dict):
                _refuse("a list or a mapping cannot be a key. Put it in quotation marks", event)
            name = getattr(event, "value", str(key))
            if name in lines:
                _refuse(f"'{name}' is given twice, first at line {lines[name]}", event)
            lines[name] = event.start_mark.line + 1
            own[key] = self._value(next(self._events), depth)
            if key is _MERGE:
                own[key] = _merged(own[key], event)
        return own.pop(_MERGE) | own if _MERGE in own else own

    def _items(self) -> Iterator[Any]:
        """The first event of each item, to the end of the list or mapping that is open."""
        return takewhile(lambda each: not isinstance(each, yaml.CollectionEndEvent), self._events)

    def _measure(self, event: Any, size: int, depth: int) -> None:
        self._count += size
        self._deepest = max(self._deepest, depth)
        if depth > limits.YAML_DEPTH or self._count > limits.YAML_VALUES:
            here = self._place + _at(event.start_mark)
            limits.enforce(here, self._count, limits.YAML_VALUES, "values", "Use fewer aliases.")
            limits.enforce(here, depth, limits.YAML_DEPTH, "levels of nesting", "Flatten it.")


def _scalar(event: Any) -> Any:
    if event.tag in (None, "!"):
        plain = event.implicit[0] and _PLAIN.fullmatch(event.value)
        kind = str(plain.lastgroup) if plain else "str"
    else:
        kind = event.tag.removeprefix(_TAG)
    if kind == "str":
        # Names of arms and sites are spelt as they are in the data that they are compared with.
        return composed(event.value)
    if kind == "merge":
        return _MERGE
    node = yaml.ScalarNode(_TAG + kind, event.value)
    return _SCALARS.yaml_constructors[node.tag](_SCALARS, node)


def _merged(given: Any, event: Any) -> dict[Any, Any]:
    """What `<<` brings in. Of several mappings, the first to have a key gives its value."""
    mappings = given if isinstance(given, list) else [given]
    if not all(isinstance(each, dict) for each in mappings):
        _refuse("<< takes a mapping, or a list of mappings", event)
    return {key: value for each in reversed(mappings) for key, value in each.items()}
