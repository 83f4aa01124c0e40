"""Each subject's worst laboratory results after baseline: against the range, and by grade."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, ordering
from giemsa.adam.builtin import grades
from giemsa.adam.builtin.normal_ranges import HIGH, LOW, NORMAL
from giemsa.adam.declarations import BuiltInDataset, ColumnGroup
from giemsa.adam.parameter_names import without_unit
from giemsa.adam.workspace import Workspace
from giemsa.sdtm.tidy import SUBJECT

UNKNOWN = "UNKNOWN"


def results(workspace: Workspace, which: Any, *names: str) -> pd.DataFrame:
    """These records of ADLB. `later` marks a result after baseline, and `perhaps` also one that
    has no day."""
    rows = workspace.table("adlb").where(which)
    own = ("PARAMCD", "AVAL", "AVALC", "ADAY", "PSTBLFL", "SUBJBLFL", "ABLFL", "SRCDOM", "SRCSEQ")
    table = rows.frame(*own, *names).assign(**{SUBJECT: rows.subjects})
    table = table[table["AVAL"].notna() | table["AVALC"].notna()].reset_index(drop=True)
    later = table["PSTBLFL"].notna()
    return table.assign(later=later, perhaps=later | (table["ADAY"].isna() & table["ABLFL"].isna()))


def shifts(workspace: Workspace) -> pd.DataFrame:
    adlb = workspace.table("adlb")
    wanted = adlb["ANRIND"].notna()
    if wanted.any():
        # The tests that the study has a range for, in blood where it tests blood.
        test = columns.group_numbers(adlb.frame("STUDYID", "PARAMCD"))
        main = ~adlb["_other"] | (np.bincount(test, ~adlb["_other"])[test] == 0)
        wanted = main & (np.bincount(test, wanted & main)[test] > 0)
    rows = results(workspace, wanted, "PARAM", "AVALU", "ANRIND")
    series, said = columns.group_numbers(rows[[SUBJECT, "PARAMCD"]]), rows["ANRIND"]

    def ever(which: pd.Series) -> Any:
        return np.bincount(series, which)[series] > 0

    low, high = (ever(rows["later"] & (said == word)) for word in (LOW, HIGH))
    clear = ~ever(rows["perhaps"] & (said != NORMAL))
    cases = [(low & high, f"{LOW} AND {HIGH}"), (low, LOW), (high, HIGH), (clear, NORMAL)]
    rows["AVALC"] = columns.choose(cases, rows.index)
    rows["BASEC"] = _at_baseline(said, rows, series)
    rows = rows[rows["later"]].drop_duplicates([SUBJECT, "PARAMCD"])
    named = columns.per_combination(
        rows[["PARAM", "AVALU"]],
        lambda each: columns.as_text(
            pd.Series(list(map(without_unit, *each.T.values)), dtype="str")
        ),
    )
    rows = rows.assign(PARAM=named, SHIFT1=_shift(rows, UNKNOWN), SRCSEQ=np.nan)
    names = [SUBJECT, *SHIFT_COLUMNS.columns, "SRCDOM", "SRCSEQ"]
    return ordering.sort(rows[names], [SUBJECT, "PARAMCD"])


def worst_grades(workspace: Workspace) -> pd.DataFrame:
    both = columns.stack([_worst(side, workspace) for side in grades.DIRECTIONS])
    return ordering.sort(both, [SUBJECT, "PARAMCD"])


def _worst(side: str, workspace: Workspace) -> pd.DataFrame:
    scale, mildest, gravest = f"ATOXDSC{side}", f"_mildest{side}", f"_gravest{side}"
    wanted = workspace.table("adlb")[scale].notna()
    rows = results(workspace, wanted, scale, mildest, gravest, f"ATOXGR{side}")
    series = columns.group_numbers(rows[[SUBJECT, scale]])
    least, most = (np.full(series.max(initial=-1) + 1, -1, np.int8) for _ in range(2))
    for worst, name, which in ((least, mildest, "later"), (most, gravest, "perhaps")):
        np.maximum.at(worst, series[rows[which]], rows.loc[rows[which], name].to_numpy(np.int8))
    base = _at_baseline(rows[f"ATOXGR{side}"], rows, series)
    at = np.flatnonzero(rows["later"] & (rows[mildest] == least[series]))
    at = at[np.unique(series[at], return_index=True)[1]]
    rows, settled = rows.assign(BASEC=base).take(at), (least == most)[series[at]]
    grade = rows[mildest].astype(float)
    word = columns.as_text(grade)
    cases = [
        (settled, columns.per_value(word, lambda each: "Grade " + each)),
        (grade > 0, columns.per_value(word, lambda each: "Grade " + each + " or worse")),
    ]
    codes = {
        name: each.tests[0].upper()[:7] + side
        for name, each in grades.scales(workspace.plan).items()
    }
    rows = rows.assign(
        PARAM=rows[scale],
        PARAMCD=columns.per_value(rows[scale], lambda names: names.map(codes).astype("str")),
        AVAL=grade.where(settled),
        AVALC=columns.choose(cases, rows.index),
        BASEC=columns.per_value(rows["BASEC"], lambda each: "Grade " + each),
    )
    return rows.assign(SHIFT1=_shift(rows, "Unknown"))[
        [SUBJECT, *GRADE_COLUMNS.columns, "SRCDOM", "SRCSEQ"]
    ]


def _at_baseline(values: pd.Series, rows: pd.DataFrame, series: Any) -> pd.Series:
    at = np.flatnonzero(rows["SUBJBLFL"].notna())
    position = np.full(series.max(initial=-1) + 1, -1)
    position[series[at]] = at
    return values.reindex(position[series]).set_axis(rows.index)


def _shift(rows: pd.DataFrame, unknown: str) -> pd.Series:
    def worded(pairs: pd.DataFrame) -> pd.Series:
        before, after = (pairs[name].astype("str").fillna(unknown) for name in pairs)
        return columns.as_text(before + " to " + after)

    return columns.per_combination(rows[["BASEC", "AVALC"]], worded)


SHIFT_COLUMNS = ColumnGroup(
    dataset=BuiltInDataset(
        "adlbsh",
        "Shifts against the Normal Range",
        keys=("PARAMCD",),
        if_empty="No laboratory test has both a normal range and a result after baseline.",
    ),
    make=shifts,
    needs=("LB",),
    columns={
        "PARAMCD": ("Parameter Code", "PARAMCD of ADLB."),
        "PARAM": ("Parameter", "The test."),
        "AVALC": (
            "Range after Baseline",
            "LOW, HIGH or LOW AND HIGH if any ANRIND after baseline is; NORMAL if all are known "
            "to be.",
        ),
        "BASEC": ("Range at Baseline", "ANRIND of the subject's baseline record."),
        "SHIFT1": ("Shift from Baseline", "BASEC to AVALC."),
    },
)
GRADE_COLUMNS = ColumnGroup(
    dataset=BuiltInDataset(
        "adlbtox",
        "Worst Toxicity Grades after Baseline",
        keys=("PARAMCD",),
        if_empty="No test in the table of toxicity grades has a result after baseline.",
    ),
    make=worst_grades,
    needs=("LB",),
    columns={
        "PARAMCD": ("Parameter Code", "The test's code, with L for low or H for high."),
        "PARAM": ("Parameter", "The scale in the plan's table of grades."),
        "AVAL": (
            "Worst Grade (N)",
            "The highest grade after baseline. Missing if a result of unknown grade or day could "
            "be worse.",
        ),
        "AVALC": (
            "Worst Grade",
            "AVAL in words; where that is missing, any grade that was certainly reached.",
        ),
        "BASEC": ("Grade at Baseline", "The grade of the subject's baseline record."),
        "SHIFT1": ("Shift from Baseline", "BASEC to AVALC."),
    },
)
