"""ADLB and ADVS: every result, with its baseline and change."""

import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import standard
from giemsa.adam.builtin.baselines import with_baseline, with_circumstances
from giemsa.adam.declarations import ColumnGroup, Described
from giemsa.adam.workspace import Workspace


def adlb(workspace: Workspace) -> pd.DataFrame:
    return with_baseline(results("LB", workspace), workspace)


def advs(workspace: Workspace) -> pd.DataFrame:
    return with_baseline(results("VS", workspace), workspace)


def results(code: str, workspace: Workspace) -> pd.DataFrame:
    """A domain's results, ready for `with_baseline`."""
    rows = with_circumstances(workspace.records.results(code), workspace.records.domain(code))
    return rows.assign(DTYPE=columns.constant(None, rows.index))


_MEASUREMENT: dict[str, Described] = {
    "PARAMCD": ("Parameter Code", "--TESTCD, in its standard spelling."),
    "PARAM": ("Parameter", "The test and its unit."),
    "AVAL": (
        "Analysis Value",
        "--STRESN, else --STRESC, --MODIFY or --ORRES, in the standard unit. Missing if set aside.",
    ),
    "AVALC": ("Analysis Value (C)", "The result, where it is not a number."),
    "AVALU": ("Analysis Value Unit", "The test's standard unit, else as written."),
    "ADY": standard.ADY,
    "ADAY": standard.ADAY,
    "ADT": standard.ADT,
    "DAYSRC": standard.DAYSRC,
    "VISIT": "Visit Name",
    "DTYPE": ("Derivation Type", "HCT for a haemoglobin converted from haematocrit."),
    "ATPT": ("Analysis Timepoint", "--TPT."),
    "BASETYPE": (
        "Baseline Type",
        "The specimen, position or repeated time point, where a subject's test has several.",
    ),
    "ABLFL": standard.ABLFL,
    "SUBJBLFL": (
        "Subject's Baseline Record Flag",
        "Y on one of the baselines of a subject and test, chosen by the same rule, and of blood "
        "where the study tests it.",
    ),
    "BASE": ("Baseline Value", "AVAL of the baseline record."),
    "CHG": ("Change from Baseline", "AVAL - BASE."),
    "PCHG": ("Percent Change from Baseline", "100 * CHG / BASE."),
}


ADLB_COLUMNS = ColumnGroup(
    dataset=standard.ADLB,
    make=adlb,
    needs=("LB",),
    columns=_MEASUREMENT,
)


ADVS_COLUMNS = ColumnGroup(
    dataset=standard.ADVS,
    make=advs,
    needs=("VS",),
    columns=_MEASUREMENT,
)
