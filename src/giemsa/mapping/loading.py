"""From a mapping file and `--set` to one checked mapping."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from giemsa.errors import PlanError, suggest
from giemsa.files.yaml import read_yaml
from giemsa.mapping.spec import FORMAT, Mapping
from giemsa.plurals import counted
from giemsa.resources import data_folder
from giemsa.settings.merging import Changes, pairs
from giemsa.settings.nested import listed, set_at
from giemsa.specs import in_format, parse

GUESS = "guess"
GUESSES_SHOWN = 10
# Their keys are the user's own words, so `guess` among them is not a mark.
_FREE_KEYS = ("recode", "recodes", "each", "by")


def built_in_mappings() -> list[str]:
    return sorted(path.stem for path in data_folder("mappings").glob("[a-z]*.yaml"))


def load_mapping(mapping: str | Path | Mapping, changes: Changes = ()) -> Mapping:
    """A built-in mapping by name, or a file. `changes` are `KEY=VALUE` texts or a dict."""
    if isinstance(mapping, Mapping):
        return mapping
    built_in = str(mapping) in built_in_mappings()
    path = data_folder("mappings") / f"{mapping}.yaml" if built_in else Path(mapping)
    if not path.is_file():
        near = suggest(mapping, built_in_mappings())
        raise PlanError(f"There is no mapping or mapping file '{mapping}'.{near}")
    return parse(Mapping, with_changes(_read(path), changes), f"Mapping {path.name}")


def with_changes(raw: dict[str, Any], changes: Changes) -> dict[str, Any]:
    for key, value in pairs(changes):
        raw = _merged(raw, set_at({}, key.split("."), _as_text(value)), add_entries=False)
    return raw


def _read(path: Path) -> dict[str, Any]:
    raw: dict[str, Any] = _as_text(in_format(read_yaml(path), FORMAT, path.name, "a mapping"))
    _refuse_guesses(path.name, list(_guesses(raw)))
    parent = raw.pop("extends", None)
    if parent is None:
        return raw
    if parent not in built_in_mappings():
        near = suggest(parent, built_in_mappings())
        raise PlanError(f"{path.name}: `extends` takes the name of a built-in mapping.{near}")
    return dict(_merged(_read(data_folder("mappings") / f"{parent}.yaml"), raw, add_entries=True))


def _merged(parent: Any, child: Any, *, add_entries: bool, key: str = "") -> Any:
    if not (isinstance(parent, dict) and isinstance(child, dict)) or key in ("study", "subject"):
        return child
    if key == "domains" and add_entries:
        return parent | {code: listed(parent.get(code, [])) + listed(child[code]) for code in child}
    return parent | {
        name: _merged(parent.get(name), value, add_entries=add_entries, key=name)
        for name, value in child.items()
    }


def _as_text(given: Any) -> Any:
    """Every value as text, as raw cells are, so that the code 1 matches the cell `1`."""
    if isinstance(given, dict):
        return {_as_text(key) or "": _as_text(value) for key, value in given.items()}
    if isinstance(given, list):
        return [_as_text(item) for item in given]
    if isinstance(given, bool):
        return str(given).lower()
    return None if given is None else str(given)


def _guesses(given: Any, path: tuple[str, ...] = ()) -> Iterator[str]:
    items = enumerate(given, start=1) if isinstance(given, list) else ()
    for key, value in given.items() if isinstance(given, dict) else items:
        if key == GUESS:
            yield f"{'.'.join(path) or 'at the top'}: {value}"
        elif key not in _FREE_KEYS:
            yield from _guesses(value, (*path, str(key)))


def _refuse_guesses(name: str, guesses: list[str]) -> None:
    if not guesses:
        return
    shown = "".join(f"\n  {guess}" for guess in guesses[:GUESSES_SHOWN])
    more = len(guesses) - GUESSES_SHOWN
    raise PlanError(
        f"{name} holds {counted(len(guesses), 'guess', 'guesses')} that nobody has reviewed. "
        f"Check each, correct what is wrong, and delete its `{GUESS}:` line.{shown}"
        + (f"\n  and {more} more." if more > 0 else "")
    )
