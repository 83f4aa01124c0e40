"""What a module, such as `efficacy`, adds to the general layers. `plan/model.py` lists them."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, field

import pandas as pd

from giemsa.adam.datasets import Datasets
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.derivation import Derivation
from giemsa.errors import GiemsaError
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy.by_domain import RecordsByDomain
from giemsa.settings.optional import Section
from giemsa.settings.plan import Doubt, Plan
from giemsa.validation.checks.inspection import Array, Check, Inspection
from giemsa.workers import explaining_deaths


@dataclass(frozen=True, eq=False)
class Module:
    name: str
    # The sections that it adds to a plan.
    sections: tuple[type[Section], ...] = ()
    # By domain, what reads its results in place of the general reader.
    readers: Mapping[str, Callable[[RecordsByDomain], pd.DataFrame]] = field(default_factory=dict)
    # Its built-in datasets and columns, in the order in which they are written.
    columns: tuple[ColumnGroup, ...] = ()
    # The kinds of derivation that a plan can name.
    kinds: tuple[type[Derivation], ...] = ()
    # What may weaken its columns of ADSL. A plan's doubt replaces one of the same name.
    doubts: Mapping[str, Doubt] = field(default_factory=dict)
    checks: tuple[Check, ...] = ()
    # Which subjects are in a study of its disease.
    with_disease: Callable[[Inspection], Array] | None = None
    # The plan that it proposes for an export, when the user names none.
    default_plan: Callable[[Export, Plan], str | None] | None = None
    # An analysis that names no module is this one's if it is of one of these datasets.
    datasets_analysed: tuple[str, ...] = ()


def results_of(
    datasets: Datasets, executor: Executor | None, only: str | Iterable[str] | None
) -> pd.DataFrame:
    """The long table of some modules, sections or analyses, or of all."""
    # The estimators are slow to import, and checking and deriving do without them.
    from giemsa import analyses

    if not isinstance(datasets, Datasets):
        raise GiemsaError("analyse takes the datasets that giemsa.derive gives.")
    with explaining_deaths():
        return analyses.analyse(datasets, executor, only=only).table
