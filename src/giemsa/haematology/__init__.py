"""Haematology: haemoglobin, its conversion from haematocrit, and the check of the two."""

from concurrent.futures import Executor

import pandas as pd

from giemsa.adam.datasets import Datasets
from giemsa.haematology import haematocrit
from giemsa.haematology.checks import converted_haematocrit, haemoglobin_against_haematocrit
from giemsa.haematology.settings import Haemoglobin
from giemsa.module import Module, results_of
from giemsa.validation.checks import consistency
from giemsa.validation.checks.inspection import Check

__all__ = ["MODULE", "analyse"]

MODULE = Module(
    "haematology",
    sections=(Haemoglobin,),
    columns=(haematocrit.COLUMNS,),
    checks=(
        Check(haemoglobin_against_haematocrit, before=consistency.body_mass_index),
        Check(converted_haematocrit, before=consistency.body_mass_index),
    ),
    datasets_analysed=("adlb", "adhem"),
)


def analyse(datasets: Datasets, *, executor: Executor | None = None) -> pd.DataFrame:
    """Run only the haematology analyses of the datasets' plan.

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
    >>> dm = pd.DataFrame({"STUDYID": "S1", "USUBJID": ["A", "B"]})
    >>> lb = dm.assign(LBTESTCD="HGB", LBDY=1, LBORRES=[9, 12], LBORRESU="g/dL")
    >>> hb = {"kind": "summary", "title": "Haemoglobin", "dataset": "adlb", "parameter": "HGB"}
    >>> datasets = giemsa.derive({"DM": dm, "LB": lb}, "core", settings={"analyses.hb": hb})
    >>> results = giemsa.haematology.analyse(datasets)
    >>> results.query("statistic == 'mean'")[["analysis", "value"]].to_numpy().tolist()
    [['hb', 10.5]]
    """
    return results_of(datasets, executor, MODULE.name)
