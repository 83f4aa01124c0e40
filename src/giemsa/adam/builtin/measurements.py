"""ADLB and ADVS: every result, with its visit, baseline, range and grade."""

import pandas as pd

from giemsa.adam.builtin import analysis_visits, grades, normal_ranges, standard
from giemsa.adam.builtin.baselines import CIRCUMSTANCES, with_baseline, with_circumstances
from giemsa.adam.declarations import ColumnGroup, Described
from giemsa.adam.workspace import Workspace
from giemsa.rows import Rows
from giemsa.sdtm.tidy import SUBJECT, days


def adlb(workspace: Workspace) -> pd.DataFrame:
    return graded(results("LB", workspace), workspace)


def advs(workspace: Workspace) -> pd.DataFrame:
    return _table(_against_baseline(Rows(results("VS", workspace)), workspace))


def results(code: str, workspace: Workspace) -> pd.DataFrame:
    """A domain's results, with all that each record says by itself."""
    domain, by_unit = workspace.records.domain(code), grades.graded_by_unit(workspace.plan)
    rows = normal_ranges.with_limits(workspace.records.results(code), domain, by_unit)
    rows = analysis_visits.with_visits(with_circumstances(rows, domain), domain)
    if domain.has("--FAST"):
        rows = rows.assign(_fasting=domain.answers("--FAST"))
    return rows.assign(DTYPE=None).frame()


def graded(rows: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """ADLB, from the laboratory's `results` and any that are derived from them."""
    return _table(grades.with_grades(_against_baseline(Rows(rows), workspace), workspace))


def _against_baseline(rows: Rows, workspace: Workspace) -> Rows:
    rows = with_baseline(rows, workspace)
    zero = workspace.records.clock_zero.take(rows[SUBJECT])
    return rows.assign(
        AHOUR=days.hour_of(rows.frame("ADAY", "ATM", "AHOUR"), zero),
        ANL01FL=analysis_visits.analysed(rows),
        BNRIND=normal_ranges.at_baseline(rows, "ANRIND"),
    )


def _table(rows: Rows) -> pd.DataFrame:
    return rows.frame(*(name for name in rows if name not in CIRCUMSTANCES))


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
