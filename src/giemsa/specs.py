"""Frozen specifications read from YAML, with errors that name the place and suggest the fix."""

import typing
from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from giemsa.errors import PlanError, suggest

MAX_PROBLEMS_SHOWN = 5


class Spec(BaseModel):
    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        populate_by_name=True,
        coerce_numbers_to_str=True,
        defer_build=True,
    )


S = TypeVar("S", bound=Spec)


def parse(model: type[S], raw: object, place: str) -> S:
    """Build `model` from plain data. `place` says where the data stand, for the message."""
    try:
        return model.model_validate(raw)
    except ValidationError as error:
        problems = [_describe(model, problem) for problem in error.errors()]
        shown = list(dict.fromkeys(problems))[:MAX_PROBLEMS_SHOWN]
        raise PlanError(f"{place}: {' '.join(shown)}") from None


def in_format(raw: object, known: int, place: object, what: str) -> dict[str, Any]:
    """A stored file's content, if this version reads its format. One that states none is taken
    to be in the first."""
    if not isinstance(raw, dict):
        raise PlanError(f"{place} is not {what}: it should hold names and their values.")
    written = "1" if raw.get("format") is None else str(raw["format"])[:20]
    if written != str(known):
        remedy = "Upgrade giemsa." if written.isdigit() else f"Write `format: {known}`."
        raise PlanError(
            f"{place} has format {written}, and this giemsa reads format {known}. {remedy}"
        )
    return raw | {"format": known}


def parse_kind(kinds: Mapping[str, type[S]], raw: Mapping[str, Any], place: str) -> S:
    """Build the specification that the entry's `kind` names."""
    kind = raw.get("kind")
    if not isinstance(kind, str) or kind not in kinds:
        cause = "it has no 'kind'." if kind is None else f"there is no kind '{kind}'."
        raise PlanError(f"{place}: {cause}{suggest(kind, kinds)}")
    return parse(kinds[kind], raw, place)


def _describe(model: type[BaseModel], problem: Any) -> str:
    # Pydantic names each member of a union in the path, as in take.literal['first'].
    path = ".".join(str(part) for part in problem["loc"] if not str(part).startswith("literal["))
    if problem["type"] == "extra_forbidden":
        prefix = path[: -len(str(problem["loc"][-1]))]
        near = [prefix + name for name in _fields_at(model, problem["loc"][:-1])]
        return f"'{path}' is not a setting.{suggest(path, near)}"
    if problem["type"] == "missing":
        return f"'{path}' is required."
    cause = problem["msg"].removeprefix("Value error, ").rstrip(".")
    if problem["type"] == "tuple_type":
        cause = "write a list in square brackets, with commas between its items"
    if not path:
        return cause if cause.endswith("?") else f"{cause}."
    return f"'{path}' is {str(problem['input'])[:60]!r}: {cause}."


def _fields_at(model: type[BaseModel], path: tuple[Any, ...]) -> list[str]:
    models = [model]
    for part in path:
        inner = [
            found
            for outer in models
            for name, field in outer.model_fields.items()
            if part in (name, field.alias)
            for found in _models_in(field.annotation)
        ]
        models = inner or models
    return [field.alias or name for each in models for name, field in each.model_fields.items()]


def _models_in(annotation: Any) -> list[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [found for argument in typing.get_args(annotation) for found in _models_in(argument)]
