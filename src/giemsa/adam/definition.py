"""What a dataset's columns and parameters mean, for labels, define.xml and `explain`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Variable:
    """A column or a parameter. `derivation` states its rule, with the plan's values filled in."""

    label: str
    derivation: str
    origin: Literal["Derived", "Predecessor", "Assigned"] = "Derived"
    # Why no subject has a value, when the export lacks what it needs.
    lacking: str | None = None
    # The categories of a parameter's AVALC, in order, where the plan defines them.
    levels: tuple[str, ...] = ()


@dataclass(frozen=True)
class Definition:
    label: str
    keys: tuple[str, ...]
    variables: Mapping[str, Variable]
    parameters: Mapping[str, Variable] = field(default_factory=dict)
    # Why the dataset is empty, when it is.
    lacking: str | None = None
