"""What every entry under a plan's `analyses` has, and what a kind of analysis provides."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Any, ClassVar, Literal, TypeVar

from pydantic import BeforeValidator, PositiveInt, StringConstraints, model_validator

from giemsa.adam.datasets import Datasets
from giemsa.analyses.display import Display, TableLayout
from giemsa.analyses.flags import Threshold
from giemsa.analyses.results import NOT_ESTIMATED, Output, Row
from giemsa.analyses.subset import Labels, Subset
from giemsa.expressions import Formula
from giemsa.specs import Spec

T = TypeVar("T")


def _flat(value: Any) -> list[Any]:
    if isinstance(value, list | tuple):
        return [each for item in value for each in _flat(item)]
    return [] if value is None else [value]


Several = Annotated[tuple[T, ...], BeforeValidator(_flat)]
"""One value or a list. Lists within the list are joined, so that settings can be combined."""


def labelled(raw: Any, keys: Iterable[str]) -> Any:
    """In a list of expressions, `Fever: TEMPBL >= 37.5` gives one its label."""
    if not isinstance(raw, dict) or not isinstance(raw.get("labels", {}), dict):
        return raw
    entry = dict(raw)
    labels: dict[str, Any] = {}
    for key in (key for key in keys if isinstance(raw.get(key), list | dict)):
        entry[key] = []
        for item in _flat(raw[key]):
            named = item if isinstance(item, dict) else {}
            labels |= {str(source).strip(): label for label, source in named.items()}
            entry[key] += named.values() or [item]
    return entry | {"labels": labels | raw.get("labels", {})}


class Subgroup(Spec):
    """The analysis again, among those who meet `where`, once for each value of `by`."""

    label: str | None = None
    where: Formula | None = None
    by: Several[Formula] = ()
    groups: Several[Formula] | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, raw: Any) -> Any:
        return {"by": raw} if isinstance(raw, str) else raw

    @model_validator(mode="after")
    def _says_something(self) -> "Subgroup":
        if not (self.where or self.by or self.groups is not None or self.label):
            raise ValueError("a subgroup needs `by`, `where` or `groups`")
        return self


class Analysis(Spec):
    """A kind is a subclass with `kind: Literal["its name"]`, in any module of this package."""

    # False for a kind that only shows records or counts who is in, so that no doubt bears on it.
    estimates: ClassVar[bool] = True
    # Workers are given the slow kinds first, so that the quick ones fill the end.
    slow: ClassVar[bool] = False

    kind: str
    title: str
    section: str = ""
    topic: str | None = None
    module: str | None = None
    primary: bool = False
    note: str = ""
    dataset: Annotated[str, StringConstraints(to_lower=True)] = "adsl"
    parameter: Several[str] = ()
    horizons: Several[PositiveInt] = ()
    population: Formula | None = None
    where: Formula | None = None
    studies: Literal["all", "with records"] = "all"
    groups: Several[Formula] = ()
    total: bool = False
    subgroups: Several[Subgroup] = ()
    overall: bool = True
    labels: dict[str, str] = {}  # noqa: RUF012
    figure: bool = True
    flag: Threshold | None = None

    @model_validator(mode="before")
    @classmethod
    def _take_labels(cls, raw: Any) -> Any:
        return labelled(raw, ("groups", "outcome", "variables"))

    @model_validator(mode="after")
    def _can_run(self) -> "Analysis":
        if self.horizons and not self.parameter:
            raise ValueError("`horizons` needs the `parameter` that they follow, such as REC")
        if not self.overall and not self.subgroups:
            raise ValueError("with `overall: false`, give `subgroups`")
        return self

    def parameters(self) -> list[str]:
        """The PARAMCDs to analyse, each on its own. REC with the horizon 180 is REC180."""
        return [f"{code}{day}" for code in self.parameter for day in self.horizons or [""]]

    def tasks(self, datasets: Datasets) -> list[str]:
        """The PARAMCDs that `estimate` is given: the parameters, and any that serve them."""
        return self.parameters()

    def arrange(self, found: list[Output], groups: Sequence[str]) -> list[Output]:
        """The outputs of all the tasks of one block, as they are to be shown."""
        return found

    def unavailable(self, subset: Subset, why: str) -> Iterable[Row]:
        """What stands for the results of a group that a doubt has emptied."""
        return [Row(NOT_ESTIMATED, note=why)]

    def admits(self) -> str | None:
        """The filter on subjects."""
        return self.population

    def counts_the_absent(self) -> bool:
        """Whether a subject with no row gets an empty one, and so is counted as missing."""
        return True

    def joins_subgroups(self) -> bool:
        """Whether the values of a subgroup's `by` stay in one task, as `Subset.modifiers`."""
        return False

    def columns(self, datasets: Datasets) -> Iterable[str]:
        """The names and expressions that `estimate` reads from `Subset.data`."""
        return ()

    def facts(self) -> Iterable[str]:
        """Those of the `columns` that it also reads from `Subset.subjects`."""
        return ()

    def context(self, datasets: Datasets) -> Any:
        """Anything else that `estimate` needs, as `Subset.context`. It must pickle."""
        return None

    def estimate(self, subset: Subset) -> Iterable[Output]:
        """The results of one parameter in one subgroup. May run in another process.

        Raise `InsufficientData` to say why there are none, or no more.
        """
        raise NotImplementedError

    def display(self, labels: Labels) -> Iterable[Display]:
        """The figures and tables that show the results."""
        return [TableLayout()]

    def method(self) -> str:
        """A sentence or two for the reader, on how the results were estimated."""
        return ""
