"""A rule, as its file gives it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from giemsa.findings import Effect, Severity
from giemsa.specs import Spec

Scalar = bool | float | str
Names = Annotated[
    tuple[str, ...],
    BeforeValidator(lambda given: [given] if isinstance(given, str) else given),
]
DateComponent = Literal["year", "month", "day", "hour", "minute", "second", "microsecond", "auto"]


class SortKey(Spec):
    name: str
    sort_order: Literal["asc", "desc", "ASC", "DESC"] = "asc"
    null_position: Literal["first", "last"] = "last"


class Condition(Spec):
    name: str
    operator: str
    value: Scalar | tuple[Scalar | None, ...] | tuple[SortKey, ...] | None = None
    value_is_literal: bool = False
    value_is_reference: bool = False
    type_insensitive: bool | Literal["numeric"] = False
    case_insensitive: bool = False
    round_values: bool = False
    prefix: int | None = Field(None, gt=0, lt=2**31)
    suffix: int | None = Field(None, gt=0, lt=2**31)
    regex: str | None = None
    separator: str = Field("/", min_length=1)
    date_component: DateComponent | None = None
    negative: bool = True
    within: Names = ()
    ordering: str | None = None
    order: Literal["asc", "dsc", "desc"] = "asc"
    strict_incremental_ordering: bool = False
    where_populated: bool = False
    where_populated_columns: Names = ()
    variable_regex_pattern: bool = False

    @property
    def ignores_case(self) -> bool:
        return self.case_insensitive or self.operator.endswith("_case_insensitive")


@dataclass(frozen=True)
class Combination:
    kind: str  # all, any or not
    parts: tuple["Combination | Condition", ...]


Check = Combination | Condition


def conditions(check: Check) -> Iterator[Condition]:
    if isinstance(check, Condition):
        yield check
    else:
        for part in check.parts:
            yield from conditions(part)


class Operation(Spec):
    id: str
    operator: str
    name: str = ""
    domain: str | None = None
    group: Names = ()
    group_aliases: Names = ()
    filter: dict[str, Scalar | None] = Field(default_factory=dict)
    regex: str | None = None
    value_is_reference: bool = False
    delimiter: str = ""
    subtract: str | tuple[str, ...] = ""
    value: str = ""
    case_sensitive: bool = True
    use_rule_type_table: bool = False
    order_insensitive: bool = True
    map: tuple[dict[str, Scalar | None], ...] = ()
    source: Literal["submission", "evaluation"] = "evaluation"
    level: Literal["dataset", "row"] = "dataset"
    domain_class: str | None = None


class KeyPair(Spec):
    left: str = Field(alias="Left")
    right: str = Field(alias="Right")


def _key_pair(given: object) -> object:
    return {"Left": given, "Right": given} if isinstance(given, str) else given


class Match(Spec):
    name: str = Field(alias="Name")
    keys: tuple[Annotated[KeyPair, BeforeValidator(_key_pair)], ...] = Field((), alias="Keys")
    join: Literal["inner", "left"] = Field("inner", alias="Join Type")
    child: bool = Field(False, alias="Child")
    wildcard: str = Field("**", alias="Wildcard")


class Selection(Spec):
    include: Names = Field((), alias="Include")
    exclude: Names = Field((), alias="Exclude")
    include_split_datasets: bool | None = None


class Scope(Spec):
    classes: Selection = Field(Selection(), alias="Classes")
    domains: Selection = Field(Selection(), alias="Domains")
    datasets: Selection = Field(Selection(), alias="Datasets")
    dialects: Selection = Field(Selection(), alias="Dialects")
    use_case: Names = Field((), alias="Use Case")


@dataclass(frozen=True)
class Rule:
    """A rule. One that can never run here has no check, and says why."""

    id: str
    file: str
    description: str = ""
    message: str = ""
    remedy: str | None = None
    severity: Severity = "error"
    type: str = "Record Data"
    sensitivity: str = "Record"
    scope: Scope = Scope()  # noqa: RUF009
    check: Check | None = None
    matches: tuple[Match, ...] = ()
    operations: tuple[Operation, ...] = ()
    outputs: tuple[str, ...] = ()
    grouping: tuple[str, ...] = ()
    cannot_run: str | None = None
    other_standard: str | None = None
    effect: Effect | None = None

    @property
    def dialects(self) -> tuple[str, ...]:
        chosen = self.scope.dialects
        return tuple(name for name in chosen.include or DIALECTS if name not in chosen.exclude)


DIALECTS = ("iddo", "standard")
