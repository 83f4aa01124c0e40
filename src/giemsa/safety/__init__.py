"""Safety, for any disease: adverse events, laboratory toxicity, and the checks of them."""

from concurrent.futures import Executor

import pandas as pd

from giemsa.adam.datasets import Datasets
from giemsa.module import Module, results_of
from giemsa.safety import adverse_events, contradictions, deaths, laboratory, liver
from giemsa.validation.checks import repeats
from giemsa.validation.checks.inspection import Check

__all__ = ["MODULE", "analyse"]

MODULE = Module(
    "safety",
    columns=(
        adverse_events.COLUMNS,
        laboratory.SHIFT_COLUMNS,
        laboratory.GRADE_COLUMNS,
        liver.COLUMNS,
    ),
    checks=(
        Check(deaths.against_deaths, before=repeats.doubled_rows),
        Check(contradictions.events),
        Check(contradictions.against_results),
        Check(contradictions.answers),
        Check(contradictions.against_sex),
        Check(contradictions.dispositions),
    ),
    datasets_analysed=("adae", "adtol", "advs", "adlbsh", "adlbtox", "adlbhy"),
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
    >>> dm = pd.DataFrame({"STUDYID": ["S1"], "USUBJID": ["A"], "ARM": ["Chloroquine"]})
    >>> ex = dm[["STUDYID", "USUBJID"]].assign(EXTRT="CHLOROQUINE", EXSTDY=1)
    >>> ae = dm[["STUDYID", "USUBJID"]].assign(AETERM="RASH", AESTDY=3)
    >>> datasets = giemsa.derive({"DM": dm, "EX": ex, "AE": ae}, "core")
    >>> results = giemsa.safety.analyse(datasets)
    >>> results.query("level == 'RASH'")["events"].dropna().unique().tolist()
    [1.0]
    """
    return results_of(datasets, executor, MODULE.name)
