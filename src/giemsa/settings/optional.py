"""The sections of a plan that a module brings, and that a plan may leave out."""

from typing import ClassVar, Literal, NamedTuple, Self

from giemsa.errors import PlanError
from giemsa.settings.terms import Terms
from giemsa.specs import Spec

Recorded = Literal["doses", "symptoms"]


class TermsUsed(NamedTuple):
    """The `names` under the setting `place`, which must be among those `known` to a term table."""

    place: str
    names: list[str]
    known: list[str]
    table: str


class Section(Spec):
    """A subclass is listed in its module's `sections`, and stands in a plan under its `key`."""

    key: ClassVar[str]
    # The sections without which this one cannot be used.
    needs: ClassVar[tuple[type["Section"], ...]] = ()
    # The records on which its derivations rest, so that a doubtful name among them is queried.
    rests_on: ClassVar[tuple[Recorded, ...]] = ()

    @classmethod
    def find(cls, plan: Spec) -> Self | None:
        """This section of the plan, if it has one."""
        found: Self | None = getattr(plan, cls.key, None)
        return found

    @classmethod
    def of(cls, plan: Spec) -> Self:
        """This section of a plan that must have it."""
        if (found := cls.find(plan)) is None:
            raise PlanError(f"The plan has no `{cls.key}` settings.")
        return found

    def terms_used(self, terms: Terms) -> list[TermsUsed]:
        return []

    def phrases(self) -> dict[str, str]:
        """Words that the rule of a built-in column may name with `$`."""
        return {}

    def days_in_year(self) -> float | None:
        """The year of person-time, if this section sets it."""
        return None
