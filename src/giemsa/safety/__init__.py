"""Safety, for any disease: adverse events, and the checks of deaths."""

from concurrent.futures import Executor

import pandas as pd

from giemsa.adam.datasets import Datasets
from giemsa.module import Module, results_of
from giemsa.safety import adverse_events, deaths
from giemsa.validation.checks import repeats
from giemsa.validation.checks.inspection import Check

__all__ = ["MODULE", "analyse"]

MODULE = Module(
    "safety",
    columns=(adverse_events.COLUMNS,),
    checks=(Check(deaths.against_deaths, before=repeats.doubled_rows),),
    datasets_analysed=("adae", "adtol", "advs"),
)


def analyse(datasets: Datasets, *, executor: Executor | None = None) -> pd.DataFrame:
    """Run only the safety analyses of the datasets' plan.

    Parameters
    ----------
    datasets
        What `giemsa.derive` gives.
    executor
        Runs the analyses in parallel. The results do not depend on it.

    Returns
    -------
    pandas.DataFrame
        This module's rows of `results.csv`. It is empty if the plan has no such analysis.

    Examples
    --------
    >>> import giemsa
    >>> datasets = giemsa.derive(giemsa.simulate.simulate(40, studies=1).tables, "vivax")
    >>> results = giemsa.safety.analyse(datasets)
    >>> "adverse-events" in set(results["analysis"])
    True
    """
    return results_of(datasets, executor, MODULE.name)
