"""What a plan holds. Entries of a `kind` stay plain here; the layer that runs them checks them."""

from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    NonNegativeInt,
    PositiveInt,
    StringConstraints,
    model_validator,
)

from giemsa.errors import suggest
from giemsa.expressions import Formula
from giemsa.files.options import ReadOptions
from giemsa.settings import sections
from giemsa.settings.optional import Recorded, Section, TermsUsed
from giemsa.settings.terms import Terms
from giemsa.specs import Spec

FORMAT = 1
# What `limits` may name besides tests: age, and asexual and sexual parasites.
OTHER_LIMITS = ("AGE", "PARASITE", "GAMETO")

# The limits of SAS transport files, which ADaM adopts.
Name = Annotated[str, StringConstraints(pattern=r"^[A-Z][A-Z0-9_]{0,7}$")]
Flag = Annotated[str, StringConstraints(pattern=r"^[A-Z][A-Z0-9_]{0,5}FL$")]
DatasetName = Annotated[str, StringConstraints(pattern=r"^ad[a-z0-9]{1,6}$")]
Label = Annotated[str, StringConstraints(min_length=1, max_length=40)]
Entry = dict[str, Any]


class Dataset(Spec):
    """`parameters` add rows, each under its PARAMCD; `variables` add columns."""

    label: Label | None = None
    parameters: dict[Name, Entry] = Field(default_factory=dict)
    variables: dict[Name, Entry] = Field(default_factory=dict)


class Criterion(Spec):
    """One thing a subject must meet. At the level of a study, one of its subjects must."""

    where: Formula
    reason: str
    level: Literal["subject", "study"] = "subject"
    unknown: Literal["exclude", "keep"] = "exclude"


class Population(Spec):
    label: Label
    within: Flag | None = None
    criteria: tuple[Criterion, ...] = ()


class Doubt(Spec):
    """Something that weakens the values `about`, and all that is derived from them, in the
    subjects who meet `where`. `says` follows their number: "12 with an imputed age".

    `by` counts each of its values apart. `count` is summed too, as so many of `unit`. A doubt that
    `leaves_out` studies takes out every study in which anyone meets it, and `says` why.
    """

    about: tuple[str, ...] = Field(min_length=1)
    where: Formula
    says: str = Field(min_length=1)
    by: Formula | None = None
    count: Formula | None = None
    unit: str = "record"
    leaves_out: Literal["studies"] | None = None
    # False for what is said only of the value itself, not of those derived from it.
    inherited: bool = True
    # True for the reason why a value is missing. It is counted among the subjects left out.
    why_missing: bool = False


def _joined(given: Any) -> list[Any]:
    if isinstance(given, list | tuple):
        return [each for item in given for each in _joined(item)]
    return [given]


class ValueList(Spec):
    """More about the values that the plan's formulas compare the columns `of` with.

    If the list is `complete`, any other value in the data is reported, unless it is among `others`.
    Those that `may_be_absent`, such as rare events, are reported only beside a near miss.
    """

    table: str = Field(alias="from")
    of: Annotated[tuple[Formula, ...], BeforeValidator(_joined), Field(min_length=1)]
    where: Formula | None = None
    complete: bool = False
    others: Annotated[tuple[str, ...], BeforeValidator(_joined)] = ()
    may_be_absent: Annotated[tuple[str, ...], BeforeValidator(_joined)] = ()


class TableColumn(Spec):
    label: Label
    type: Literal["text", "number"] = "text"
    levels: tuple[str, ...] = ()


class UserTable(Spec):
    """Facts that the data cannot show. A table with `keys` is joined to ADSL on them."""

    label: str
    file: str | None = None
    rows: tuple[Entry, ...] = ()
    keys: tuple[Name, ...] = ()
    columns: dict[Name, TableColumn] = Field(default_factory=dict)


class Demo(Spec):
    """The simulated data that suit the plan."""

    subjects: PositiveInt = 1500
    seed: NonNegativeInt = 1
    design: str = "pool"
    studies: PositiveInt | None = None


class MainResult(Spec):
    """An analysis, or part of one, among the report's main tables and figures.

    Each of `subgroups` is the `label` or the `by` of one in the analysis, or All for everyone.
    `summary` by default follows the analysis's `primary`, and quotes the risks of `day`.
    """

    analysis: str
    show: Literal["both", "table", "figure"] = "both"
    parameters: tuple[str, ...] = ()
    subgroups: tuple[str, ...] = ()
    summary: bool | Literal["table"] | None = None
    day: float | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, raw: Any) -> Any:
        return {"analysis": raw} if isinstance(raw, str) else raw


class Report(Spec):
    main: tuple[MainResult, ...] = ()


class Plan(Spec):
    """A plan with `extends`, `--set`, `$` references and `each` lists worked out.

    A loaded plan is of a subclass, composed in `plan/model.py`, that adds the modules' sections.
    """

    # Each is a `giemsa.module.Module`, which stands above the layers that read it.
    modules: ClassVar[tuple[Any, ...]] = ()

    format: Literal[1]
    name: str
    title: str
    description: str = ""
    demo: Demo = Field(default_factory=Demo)
    input: ReadOptions = Field(default_factory=ReadOptions)
    terms: Terms
    days: sections.Days
    limits: dict[str, sections.Limits]
    results: sections.Results = Field(default_factory=sections.Results)
    ages: sections.Ages = Field(default_factory=sections.Ages)
    baseline: sections.Baseline
    visits: sections.Visits = Field(default_factory=sections.Visits)
    laboratory: sections.Laboratory = Field(default_factory=sections.Laboratory)
    doses: sections.Doses
    adverse_events: sections.AdverseEvents
    settings: Entry = Field(default_factory=dict)
    tables: dict[str, UserTable] = Field(default_factory=dict)
    datasets: dict[DatasetName, Dataset] = Field(default_factory=dict)
    populations: dict[Flag, Population] = Field(default_factory=dict)
    doubts: dict[str, Doubt] = Field(default_factory=dict)
    lists: dict[str, ValueList] = Field(default_factory=dict)
    analyses: dict[str, Entry] = Field(default_factory=dict)
    report: Report = Field(default_factory=Report)

    def optional_sections(self) -> list[Section]:
        """Those of the modules' sections that this plan has."""
        return [each for each in vars(self).values() if isinstance(each, Section)]

    def rests_on(self, records: Recorded) -> bool:
        """Whether a module's built-in derivations read these records under this plan."""
        return any(records in each.rests_on for each in self.optional_sections())

    @model_validator(mode="after")
    def _names_known_terms(self) -> Self:
        """A misspelt name would match no record, and so change results with no sign of it."""
        terms, drugs = self.terms, [name.upper() for name in self.terms.drugs]
        regimens = [each.drug.upper() for each in self.doses.regimens]
        arm_regimens = [each.drug.upper() for each in self.doses.arm_regimens]
        used = [
            TermsUsed("limits", list(self.limits), [*terms.tests, *OTHER_LIMITS], "tests"),
            *(each for section in self.optional_sections() for each in section.terms_used(terms)),
            TermsUsed("doses.regimens", regimens, drugs, "drugs"),
            TermsUsed("doses.arm_regimens", arm_regimens, drugs, "drugs"),
        ]
        for place, names, known, table in used:
            for name in (name for name in names if name not in known):
                raise ValueError(
                    f"{place}: '{name}' is not in terms.{table}.{suggest(name, known)}"
                )
        return self

    @model_validator(mode="after")
    def _grades_each_test_once(self) -> Self:
        name, tables = self.laboratory.grades, self.terms.grades
        if name and tables and name not in tables:
            raise ValueError(
                f"laboratory.grades: '{name}' is not in terms.grades.{suggest(name, tables)}"
            )
        scales = filter(None, tables.get(name or "", {}).values())
        graded = [(test, each.direction) for each in scales for test in {*each.tests}]
        for test, _ in (each for each in graded if graded.count(each) > 1):
            raise ValueError(f"terms.grades.{name}: two scales grade {test} in one direction.")
        return self

    @model_validator(mode="after")
    def _regimens_name_known_columns(self) -> Self:
        for each in self.doses.arm_regimens:
            table = self.tables.get(each.table)
            if table is None or not table.keys:
                raise ValueError(f"doses.arm_regimens: '{each.table}' is not a table with keys.")
            for name in filter(
                None, (each.mg_per_kg, each.duration, each.first_day, each.every_days)
            ):
                if name not in table.columns:
                    raise ValueError(
                        f"doses.arm_regimens: '{name}' is not a column of tables.{each.table}."
                        f"{suggest(name, table.columns)}"
                    )
        return self


def reason_column(flag: str) -> str:
    """The ADSL column that gives the first reason for exclusion from a population."""
    return flag.removesuffix("FL") + "RS"
