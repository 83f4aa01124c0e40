"""How a built-in dataset, and a group of its columns, is declared."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import pandas as pd

from giemsa.adam.workspace import Columns, Workspace
from giemsa.settings.optional import Section
from giemsa.settings.plan import Plan

# A column's label and rule, or the label alone of one that is copied from SDTM. A rule may name a
# setting, as in `$baseline.days_before`.
Described = tuple[str, str] | str


@dataclass(frozen=True)
class BuiltInDataset:
    name: str
    label: str
    keys: tuple[str, ...] = ()
    # Why it has no rows, for a dataset that many studies cannot fill. Such a one is empty without
    # a finding, and gives way to a plan's own dataset of its name.
    if_empty: str | None = None
    # By column that is written as SDTM has it, the standardised copy that a plan reads in its name.
    read_as: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False, kw_only=True)
class ColumnGroup:
    """Built-in columns that one function makes, in the order in which they are written.

    For ADSL, `make` gives just these columns. For any other dataset it gives all the rows, so a
    group that adds to an earlier one calls that one's function and builds on what it gives.

    The group applies only to a plan that has the section `when`. The export must have one of the
    domains that it `needs`.
    """

    dataset: BuiltInDataset
    make: Callable[[Workspace], Columns | pd.DataFrame]
    when: type[Section] | None = None
    needs: tuple[str, ...] | Callable[[Plan], tuple[str, ...]] = ()
    columns: Mapping[str, Described]
