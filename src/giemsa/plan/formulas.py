"""Every formula of a plan's entries, each with the records that it reads."""

import re
import typing
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from pydantic import BaseModel

from giemsa.adam.derivation import Derivation
from giemsa.adam.kinds.case import Case
from giemsa.errors import PlanError
from giemsa.expressions import Expression, Formula
from giemsa.plan.scopes import Scope, Scopes
from giemsa.settings.templates import MODEL_TERMS, PROSE

_CHECKS_A_FORMULA = typing.get_args(Formula)[1]
# The keys that are always worked out on the records, and never on their anchor.
_ON_RECORDS = ("where", "value", "day")
_COMPARES = re.compile(r"['\"<>]|[=!]=|\bin\b")
QUOTED = re.compile(r"`([^`]+)`")


class Written(NamedTuple):
    """A formula, and the scope of its names. If they are not in it, `otherwise` is tried."""

    source: str
    scope: Scope
    otherwise: Scope | None = None


class Chosen(NamedTuple):
    """A `parameter` that picks records of a table by their PARAMCD."""

    code: str
    scope: Scope


def of_derivation(
    derivation: Derivation, anchors: Scope, scopes: Scopes
) -> Iterator[Written | Chosen]:
    yield from (Written(name, anchors) for name in derivation.carry)
    if not isinstance(derivation, Case):
        yield from _of_spec(derivation, anchors, scopes)
        return
    for anchor in derivation.anchor:
        yield from _of_spec(anchor, anchors, scopes)
    first = derivation.anchor[0]
    for criterion in derivation.criteria:
        yield from _of_spec(criterion, scopes.of(first.table, first.parameter, anchors), scopes)


def _of_spec(spec: BaseModel, outer: Scope, scopes: Scopes) -> Iterator[Written | Chosen]:
    scope = outer
    if table := getattr(spec, "table", None):
        parameter = getattr(spec, "parameter", None)
        scope = scopes.of(table, parameter, outer)
        if parameter is not None and not scopes.catalogue.parameters.get(scope.table):
            yield Chosen(parameter, Scope(scope.table))
        yield from (Written(name, scope) for name in getattr(spec, "keep", ()))
    formulas = _formula_fields(type(spec))
    for key in (key for key in type(spec).model_fields if key in spec.model_fields_set):
        for each in _flat(getattr(spec, key)):
            if isinstance(each, BaseModel):
                yield from _of_spec(each, outer, scopes)
            elif key == "otherwise" and key in formulas:
                yield Written(each, outer)
            elif key in formulas:
                yield Written(each, scope, None if key in _ON_RECORDS else outer)


def of_analysis(entry: dict[str, Any], scope: Scope) -> Iterator[Written]:
    """Read from the plain entry, so that deriving need not import the estimators."""
    for key, value in entry.items():
        if key in PROSE or key in ("published", "at"):
            continue
        for each in _flat(value, keep_mappings=key == "subgroups"):
            if isinstance(each, dict):
                yield from of_analysis(each, scope)
            elif isinstance(each, str) and _COMPARES.search(each):
                for source in QUOTED.findall(each) if key in MODEL_TERMS else [each]:
                    if _is_formula(source):
                        yield Written(source, Scope() if key == "population" else scope)


def levels_named(entry: dict[str, Any]) -> Iterator[tuple[list[str], list[str]]]:
    """The levels that an analysis names, each with the formulas whose values they should be."""
    at, compare = entry.get("at"), entry.get("compare")
    for name, levels in at.items() if isinstance(at, dict) else ():
        yield [str(name)], _texts(levels)
    levels = _texts([entry.get("reference"), compare if isinstance(compare, list) else None])
    if entry.get("kind") == "regression":
        first = (
            re.match(r"\s*([\w.]+)\s*(?:$|[*+:])", each) for each in _texts(entry.get("formula"))
        )
        exposures = [found[1] if found else "" for found in first]
    else:
        splits = [entry, *_flat(entry.get("subgroups"), keep_mappings=True)]
        groups = [_texts(each.get("groups")) for each in splits if isinstance(each, dict)]
        exposures = [each[0] if len(each) == 1 else "" for each in groups if each]
    if levels and exposures and all(map(_is_formula, exposures)):
        yield exposures, levels


def _texts(value: Any) -> list[str]:
    return [each for each in _flat(value) if isinstance(each, str)]


def _is_formula(source: str) -> bool:
    try:
        return bool(source) and bool(Expression(source))
    except PlanError:
        return False


def _flat(value: Any, keep_mappings: bool = False) -> list[Any]:
    if isinstance(value, dict) and not keep_mappings:
        value = list(value.values())
    if isinstance(value, list | tuple):
        return [each for item in value for each in _flat(item, keep_mappings)]
    return [] if value is None else [value]


@cache
def _formula_fields(model: type[BaseModel]) -> frozenset[str]:
    def holds(annotation: Any) -> bool:
        return annotation is _CHECKS_A_FORMULA or any(map(holds, typing.get_args(annotation)))

    return frozenset(
        name
        for name, field in model.model_fields.items()
        if any(map(holds, (field.annotation, *field.metadata)))
    )
