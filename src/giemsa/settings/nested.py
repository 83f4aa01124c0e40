"""Mappings within mappings, as YAML gives them. No function changes what it is given."""

from collections.abc import Mapping, Sequence
from typing import Any

Raw = dict[str, Any]

ABSENT = object()


def get_at(raw: Any, path: Sequence[str]) -> Any:
    """What the keys lead to, or `ABSENT`."""
    for key in path:
        if not isinstance(raw, Mapping) or key not in raw:
            return ABSENT
        raw = raw[key]
    return raw


def set_at(raw: Any, path: Sequence[str], value: Any) -> Any:
    if not path:
        return value
    section = raw if isinstance(raw, dict) else {}
    return section | {path[0]: set_at(section.get(path[0]), path[1:], value)}


def merge(old: Any, new: Any, add_to_lists: bool = False) -> Any:
    """Mappings merge and the rest is replaced. So is an entry that changes its kind."""
    if add_to_lists and isinstance(old, list) and isinstance(new, list):
        return old + new if all(isinstance(item, str) for item in new) else new
    if not isinstance(old, dict) or not isinstance(new, dict):
        return new
    if new.get("kind", old.get("kind")) != old.get("kind"):
        return new
    return old | {str(k): merge(old.get(str(k)), v, add_to_lists) for k, v in new.items()}


def leaf_paths(value: Any, path: tuple[str, ...]) -> list[tuple[str, ...]]:
    """The keys that lead to each value which is no mapping, after those in `path`."""
    if not isinstance(value, dict):
        return [path]
    return [leaf for key, inner in value.items() for leaf in leaf_paths(inner, (*path, str(key)))]


def leaves(value: Any, path: str) -> list[str]:
    """As `leaf_paths`, with dots between the keys."""
    return [".".join(each) for each in leaf_paths(value, (path,))]


def listed(value: Any) -> list[Any]:
    """One value may stand for a list of one."""
    return list(value) if isinstance(value, list | tuple) else [value]
