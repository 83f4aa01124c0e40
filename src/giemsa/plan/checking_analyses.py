"""Resolving the datasets and columns that a plan's analyses read, before any data are read."""

from types import SimpleNamespace
from typing import cast

from giemsa.adam.catalogue import Catalogue
from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis
from giemsa.analyses.kinds import check, place
from giemsa.errors import PlanError, suggest
from giemsa.expressions import Expression
from giemsa.plan.scopes import Scope, Scopes
from giemsa.settings.plan import Plan


def check_analyses(plan: Plan) -> None:
    """Raises `PlanError` at an analysis that is faulty, or that names what the plan lacks."""
    scopes = Scopes(Catalogue(plan))
    for name, analysis in check(plan).items():
        try:
            _resolve(analysis, scopes)
        except PlanError as error:
            raise PlanError(f"{place(plan, name)}: {error}") from None


def _resolve(analysis: Analysis, scopes: Scopes) -> None:
    datasets = scopes.catalogue.datasets
    if analysis.dataset not in datasets:
        raise PlanError(
            f"There is no dataset '{analysis.dataset}'.{suggest(analysis.dataset, datasets)}"
        )
    # To name its columns, an analysis asks the datasets only for their plan.
    own = [*analysis.columns(cast(Datasets, SimpleNamespace(plan=scopes.plan))), *analysis.groups]
    for subgroup in analysis.subgroups:
        own += [*subgroup.by, *(subgroup.groups or ()), subgroup.where or ""]
    for scope, sources in (
        (Scope(), [analysis.admits()]),
        (Scope(analysis.dataset), [analysis.where, *own]),
    ):
        for source in filter(None, sources):
            for name in Expression(source).names:
                scopes.resolve(scope, name)
