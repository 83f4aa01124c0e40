"""What a mapping file holds."""

import re
from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PositiveInt,
    StringConstraints,
    model_validator,
)

from giemsa.files.options import ReadOptions
from giemsa.mapping import names
from giemsa.settings.nested import listed
from giemsa.specs import Spec

FORMAT = 1
VARIABLE = r"^[A-Z][A-Z0-9_]{0,7}$"


def _keyed_by_itself(given: Any) -> Any:
    return given if isinstance(given, dict) else {str(item): item for item in listed(given)}


def _bare_word_is(setting: str) -> BeforeValidator:
    return BeforeValidator(lambda given: {setting: given} if isinstance(given, str) else given)


Variable = Annotated[str, StringConstraints(pattern=VARIABLE)]
Texts = Annotated[tuple[str, ...], BeforeValidator(listed)]
Pairs = Annotated[dict[str, str], BeforeValidator(_keyed_by_itself)]
Formula = Annotated[str, AfterValidator(names.checked_formula)]
Recode = dict[str, str | None]


class Value(Spec):
    """Where a value comes from, and what is done to it, in the order of these settings."""

    column: str | None = None
    constant: str | None = None
    formula: Formula | None = None
    missing: Texts = ()
    pick: str | None = None
    recode: Recode | str | None = None
    otherwise: Literal["blank", "keep"] = "blank"
    format: Texts = ()

    @model_validator(mode="after")
    def _check(self) -> Self:
        if [self.column, self.constant, self.formula].count(None) != 2:
            raise ValueError("give exactly one of column, constant and formula")
        if self.pick is not None and len(names.placeholders(self.pick)) != 1:
            raise ValueError("pick needs one place for the number, as in 'Day <n>'")
        return self

    def column_names(self) -> list[str]:
        if self.formula is not None:
            return names.in_formula(self.formula)
        return [] if self.column is None else [self.column]


Column = Annotated[Value, _bare_word_is("column")]
Constant = Annotated[Value, _bare_word_is("constant")]
Columns = Annotated[tuple[Column, ...], BeforeValidator(listed), Field(min_length=1)]


class Join(Spec):
    table: str
    by: Pairs = Field(min_length=1)
    earliest: str | None = None


class Identity(Spec):
    """Who a row is about, and how its days count. A table may differ from the mapping."""

    study: Column | None = None
    subject: Columns | None = None
    usubjid: Column | None = None
    enrolment_day: Literal["0", "1", "sdtm"] | None = None


class TableSpec(Identity):
    files: Texts = ()
    optional: bool = False
    optional_columns: Texts = ()
    copies: Literal["drop", "keep"] = "drop"
    join: Annotated[tuple[Join, ...], BeforeValidator(listed)] = ()
    columns: dict[str, Column] = Field(default_factory=dict)
    where: Formula | None = None
    ignore: Texts = ()


class Record(Spec):
    """One kind of record. Keys in capitals are SDTM variables."""

    where: Formula | None = None
    each: dict[str, Pairs] = Field(default_factory=dict)
    once: bool = False
    day: Column | None = None
    end_day: Column | None = None
    date: Column | None = None
    end_date: Column | None = None
    time: Column | None = None
    order: Column | None = None
    result: Column | None = None
    unit: Constant | None = None
    name: Constant | None = None
    course_total: Column | None = None
    course_gap_days: PositiveInt = 7
    repeated: Column | None = None
    variables: dict[Variable, Column] = Field(default_factory=dict)

    @model_validator(mode="before")
    @classmethod
    def _gather_variables(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        variables = {key: value for key, value in given.items() if re.match("[A-Z]", str(key))}
        settings = {key: value for key, value in given.items() if key not in variables}
        return {**settings, "variables": variables} if variables else settings


class Entry(Record):
    table: str | None = Field(default=None, alias="from")
    tests: dict[Variable, Annotated[Record, _bare_word_is("result")]] = Field(default_factory=dict)

    def records(self, domain: str) -> Iterator[tuple[str | None, Record]]:
        """Each test with the entry's settings beneath its own; the entry itself if it has none."""
        if not self.tests:
            yield None, self
        for code, test in self.tests.items():
            own = {setting: getattr(test, setting) for setting in test.model_fields_set}
            named = {f"{domain}TESTCD": Value(constant=code)}
            own["variables"] = self.variables | named | test.variables
            own["each"] = self.each | test.each
            if self.where and test.where:
                own["where"] = f"({self.where}) and ({test.where})"
            yield code, self.model_copy(update=own)


class Mapping(Identity):
    format: Literal["1"]
    title: str = ""
    description: str = ""
    input: ReadOptions = Field(default_factory=ReadOptions)
    missing: Texts = ()
    recodes: dict[str, Recode] = Field(default_factory=dict)
    extra_variables: Annotated[tuple[Variable, ...], BeforeValidator(listed)] = ()
    tables: dict[str, Annotated[TableSpec, BeforeValidator(lambda given: given or {})]] = Field(
        default_factory=lambda: {"raw": TableSpec(files=("*",))}, min_length=1
    )
    domains: dict[str, Annotated[tuple[Entry, ...], BeforeValidator(listed)]] = Field(min_length=1)
