"""What every kind of derivation has in common.

A kind is a subclass, listed in `kinds.KINDS` or in the `kinds` of a module.
"""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

import pandas as pd
from pydantic import StringConstraints

from giemsa.adam.definition import Variable
from giemsa.adam.record_set import RecordSet
from giemsa.adam.workspace import Workspace
from giemsa.settings.plan import Doubt, Name, Plan
from giemsa.specs import Spec

SOURCE = ("SRCDOM", "SRCSEQ")


@dataclass(frozen=True)
class Derived:
    """Both tables are indexed by the position of the subject, or other anchor, that a row is for.

    `rows` holds the value in AVAL. `sources` lists further records behind it, by SRCDOM and SRCSEQ,
    with ADAY and, if it matters, a ROLE.
    """

    rows: pd.DataFrame
    sources: pd.DataFrame | None = None


class Derivation(Spec):
    """A column or a parameter. It is derived for each subject, or for each row of `per`, whose
    columns named in `carry` are copied to the rows made."""

    name: ClassVar[str]
    # Whether every anchor gets exactly one row. A kind that does not can only be a parameter.
    one_row_each: ClassVar[bool] = True
    # The columns that tell an anchor's rows apart, if it can have several.
    keys: ClassVar[tuple[str, ...]] = ()

    kind: str
    label: Annotated[str, StringConstraints(min_length=1, max_length=200)]
    per: str | None = None
    carry: tuple[Name, ...] = ()
    note: str = ""

    @abstractmethod
    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived: ...

    @abstractmethod
    def describe(self, plan: Plan) -> str:
        """The rule in words, with the plan's values."""

    def needs(self) -> tuple[str, ...]:
        """The datasets, tidy tables or domains without which it gives nothing."""
        return ()

    def made_from(self) -> tuple[str, ...]:
        """The names in its formulas, if it is worked out from nothing else."""
        return ()

    def levels(self) -> tuple[str, ...]:
        """The categories of its value, in order."""
        return ()

    def doubts(self, code: str, plan: Plan) -> tuple[Doubt, ...]:
        """What may weaken the parameter `code`, as conditions on its own rows."""
        return ()

    def columns(self) -> Mapping[str, Variable]:
        """What its rows' columns mean, beyond those that `builtin/standard.py` lists."""
        return {}


def source_order(records: pd.DataFrame) -> list[str]:
    """Of like records the first in sequence is the source. Left to `verbs`, the choice would rest
    on every column, and so on the anchor's place in its batch."""
    return [name for name in SOURCE if name in records]
