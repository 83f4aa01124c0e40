"""What a dataset's columns and parameters mean, for labels, define.xml and `explain`."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

# What a manifest calls `why_empty`.
WHY_EMPTY = "lacking"


@dataclass(frozen=True)
class Variable:
    """A column or a parameter. `derivation` states its rule, with the plan's values filled in."""

    label: str
    derivation: str
    origin: Literal["Derived", "Predecessor", "Assigned"] = "Derived"
    # Why no subject has a value, when the export lacks what it needs.
    why_empty: str | None = None
    # The categories of a parameter's AVALC, in order, where the plan defines them.
    levels: tuple[str, ...] = ()
    # The standardised copy that a formula reads under this column's name.
    read_as: str | None = None


@dataclass(frozen=True)
class Definition:
    label: str
    keys: tuple[str, ...]
    variables: Mapping[str, Variable]
    parameters: Mapping[str, Variable] = field(default_factory=dict)
    # Why the dataset is empty, when it is.
    why_empty: str | None = None

    def as_stored(self) -> dict[str, Any]:
        """As plain data, with the keys of a manifest."""

        def stored(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
            return {WHY_EMPTY if key == "why_empty" else key: value for key, value in pairs}

        return asdict(self, dict_factory=stored)
