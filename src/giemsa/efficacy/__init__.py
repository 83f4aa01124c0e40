"""Efficacy: recurrences, episodes, rates and clearance, and the checks of follow-up."""

from concurrent.futures import Executor

import pandas as pd

from giemsa.adam.datasets import Datasets
from giemsa.efficacy import half_life, outcome_kinds, stated
from giemsa.efficacy.checks import gaps, outcomes
from giemsa.efficacy.clearance import Clearance
from giemsa.efficacy.genotype import SameGenotype
from giemsa.efficacy.rate import Rate
from giemsa.efficacy.recurrence import Episodes, FirstRecurrence
from giemsa.efficacy.settings import ParasiteClearance, Response
from giemsa.module import Module, results_of
from giemsa.validation.checks.inspection import Check

__all__ = ["MODULE", "analyse"]

MODULE = Module(
    "efficacy",
    sections=(Response, ParasiteClearance),
    columns=(stated.COLUMNS, half_life.COLUMNS),
    kinds=(
        FirstRecurrence,
        Episodes,
        Rate,
        SameGenotype,
        Clearance,
        outcome_kinds.TreatmentOutcome,
        outcome_kinds.PcrCorrection,
        outcome_kinds.CorrectedOutcome,
        outcome_kinds.PositiveOnDay,
        half_life.ClearanceMeasure,
    ),
    checks=(Check(gaps.gaps), Check(gaps.cut_short), Check(outcomes.against_smears)),
    datasets_analysed=("adtte", "adrate", "admb", "adeff", "adpcl", "adpcnt"),
)


def analyse(datasets: Datasets, *, executor: Executor | None = None) -> pd.DataFrame:
    """Run only the efficacy analyses of the datasets' plan.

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
    >>> trial = giemsa.simulate.simulate(12, seed=1, studies=1, habits="tidy")
    >>> datasets = giemsa.derive(trial.tables, "vivax")
    >>> results = giemsa.efficacy.analyse(datasets)
    >>> "risk-by-arm" in set(results["analysis"])
    True
    """
    return results_of(datasets, executor, MODULE.name)
