"""ADLB and ADVS: every result, with its visit, baseline, range and grade."""

import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import analysis_visits, grades, normal_ranges, standard
from giemsa.adam.builtin.baselines import with_baseline, with_circumstances
from giemsa.adam.declarations import ColumnGroup, Described
from giemsa.adam.workspace import Workspace
from giemsa.sdtm.tidy import SUBJECT, days


def adlb(workspace: Workspace) -> pd.DataFrame:
    return graded(results("LB", workspace), workspace)


def advs(workspace: Workspace) -> pd.DataFrame:
    return _against_baseline(results("VS", workspace), workspace)


def results(code: str, workspace: Workspace) -> pd.DataFrame:
    """A domain's results, with all that each record says by itself."""
    domain = workspace.records.domain(code)
    rows = with_circumstances(workspace.records.results(code), domain)
    rows = normal_ranges.with_limits(rows, domain, grades.graded_by_unit(workspace.plan))
    rows = analysis_visits.with_visits(rows, domain)
    if domain.has("--FAST"):
        rows["_fasting"] = domain.answer("--FAST")
    return rows.assign(DTYPE=columns.constant(None, rows.index))


def graded(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """ADLB, from the laboratory's `results` and any that are derived from them."""
    return grades.with_grades(_against_baseline(rows, workspace), workspace)


def _against_baseline(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    rows = with_baseline(rows, workspace)
    return rows.assign(
        AHOUR=days.hour_of(rows, workspace.records.clock_zero.take(rows[SUBJECT])),
        ANL01FL=analysis_visits.analysed(rows),
        BNRIND=normal_ranges.at_baseline(rows, "ANRIND"),
    )


_MEASUREMENT: dict[str, Described] = {
    "PARAMCD": ("Parameter Code", "--TESTCD, in its standard spelling."),
    "PARAM": ("Parameter", "The test, and its unit if all its results share one."),
    "AVAL": (
        "Analysis Value",
        "--STRESN, else --STRESC, --MODIFY or --ORRES, in the standard unit. Missing if set aside.",
    ),
    "AVALC": ("Analysis Value (C)", "The result, where it is not a number."),
    "AVALU": ("Analysis Value Unit", "The test's standard unit, else as written."),
    "ADY": standard.ADY,
    "ADAY": standard.ADAY,
    "AHOUR": (
        "Analysis Hour",
        "--HR, else the hours by the clock since RFSTDTC, if both have times.",
    ),
    "ADT": standard.ADT,
    "DAYSRC": standard.DAYSRC,
    "VISIT": "Visit Name",
    "DTYPE": ("Derivation Type", "HCT for a haemoglobin converted from haematocrit."),
    "ATPT": ("Analysis Timepoint", "--TPT."),
    "BASETYPE": (
        "Baseline Type",
        "The specimen, position, repeated time point or unit, where a subject's test has several.",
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
    "PSTBLFL": (
        "Post-Baseline Record Flag",
        "Y on a day after the one that baselines lead up to, or on that day after the dose, by the "
        "clock or the time point.",
    ),
    **analysis_visits.COLUMNS,
    **normal_ranges.COLUMNS,
}


ADLB_COLUMNS = ColumnGroup(
    dataset=standard.ADLB,
    make=adlb,
    needs=("LB",),
    columns=_MEASUREMENT | grades.COLUMNS,
)


ADVS_COLUMNS = ColumnGroup(
    dataset=standard.ADVS,
    make=advs,
    needs=("VS",),
    columns=_MEASUREMENT,
)
