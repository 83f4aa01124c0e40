"""Each subject's worst laboratory results after baseline: against the range, and by grade."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import picking
from giemsa.adam.builtin import grades
from giemsa.adam.builtin.normal_ranges import HIGH, LOW, NORMAL
from giemsa.adam.declarations import BuiltInDataset, ColumnGroup
from giemsa.adam.parameter_names import without_unit
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.rows import Rows, known, only, spelt
from giemsa.sdtm.tidy import SUBJECT

UNKNOWN = "UNKNOWN"


def results(workspace: Workspace, which: Array, *names: str) -> Rows:
    """These records of ADLB. `later` marks a result after baseline, and `perhaps` also one that
    has no day."""
    adlb = workspace.table("adlb")
    own = ("PARAMCD", "AVAL", "AVALC", "ADAY", "PSTBLFL", "SUBJBLFL", "ABLFL", "SRCDOM", "SRCSEQ")
    rows = Rows({SUBJECT: adlb.subjects, **{name: adlb[name] for name in (*own, *names)}})
    rows = rows.where(which & (known(rows["AVAL"]) | pd.notna(rows["AVALC"])))
    later = pd.notna(rows["PSTBLFL"])
    return rows.assign(
        later=later, perhaps=later | (np.isnan(rows["ADAY"]) & pd.isna(rows["ABLFL"]))
    )


def shifts(workspace: Workspace) -> pd.DataFrame:
    adlb = workspace.table("adlb")
    wanted = pd.notna(adlb["ANRIND"].array)
    if wanted.any():
        # The tests that the study has a range for, in blood where it tests blood.
        test = columns.groups_of(adlb["STUDYID"], adlb["PARAMCD"])
        blood = ~adlb["_other"].to_numpy()
        main = blood | ~picking.in_group(blood, test)
        wanted = main & picking.in_group(wanted & main, test)
    rows = results(workspace, wanted, "PARAM", "AVALU", "ANRIND")
    rows, said = rows.assign(series=rows.groups(SUBJECT, "PARAMCD")), rows["ANRIND"]
    low, high = (
        picking.in_group(rows["later"] & (said == word), rows["series"]) for word in (LOW, HIGH)
    )
    clear = ~picking.in_group(rows["perhaps"] & (said != NORMAL), rows["series"])
    cases = [(low & high, f"{LOW} AND {HIGH}"), (low, LOW), (high, HIGH), (clear, NORMAL)]
    kept = rows.assign(AVALC=columns.chosen(cases, len(rows))).where(rows["later"]).first("series")
    kept = kept.assign(
        PARAM=spelt(without_unit, kept["PARAM"], kept["AVALU"]),
        BASEC=_baselines(rows, kept)["ANRIND"],
        SRCSEQ=np.nan,
    )
    return _finished(_with_shift(kept, UNKNOWN), SHIFT_COLUMNS)


def worst_grades(workspace: Workspace) -> pd.DataFrame:
    both = Rows.stacked([_worst(side, workspace) for side in grades.DIRECTIONS])
    return _finished(_with_shift(both, "Unknown"), GRADE_COLUMNS)


def _worst(side: str, workspace: Workspace) -> Rows:
    scale, mildest, gravest = f"ATOXDSC{side}", f"_mildest{side}", f"_gravest{side}"
    wanted = pd.notna(workspace.table("adlb")[scale].array)
    rows = results(workspace, wanted, scale, mildest, gravest, f"ATOXGR{side}")
    rows = rows.assign(series=(series := rows.groups(SUBJECT, scale)))
    least, most = (np.full(len(rows), -1, np.int8) for _ in range(2))
    for worst, name, which in ((least, mildest, "later"), (most, gravest, "perhaps")):
        np.maximum.at(worst, series[rows[which]], rows[name][rows[which]].astype(np.int8))
    kept = rows.where(rows["later"] & (rows[mildest] == least[series])).first("series")
    grade, settled = least[kept["series"]], (least == most)[kept["series"]]

    def say(grade: int, settled: bool) -> str | None:
        return f"Grade {grade}{' or worse' * (not settled)}" if settled or grade > 0 else None

    codes = {
        name: each.tests[0].upper()[:7] + side
        for name, each in grades.scales(workspace.plan).items()
    }
    return kept.assign(
        PARAM=kept[scale],
        PARAMCD=columns.reworded(kept[scale], codes.get),
        AVAL=only(settled, grade.astype(float)),
        AVALC=spelt(say, grade, settled),
        BASEC=columns.reworded(_baselines(rows, kept)[f"ATOXGR{side}"], "Grade {}".format),
    )


def _baselines(rows: Rows, kept: Rows) -> Rows:
    """For each row that is kept, the baseline record of its series."""
    marked = rows.where(pd.notna(rows["SUBJBLFL"]))
    return marked.reversed().by("series", len(rows)).take(kept["series"])


def _with_shift(rows: Rows, unknown: str) -> Rows:
    def say(*ends: str | float) -> str:
        return " to ".join(end if isinstance(end, str) else unknown for end in ends)

    return rows.assign(SHIFT1=spelt(say, rows["BASEC"], rows["AVALC"]))


def _finished(rows: Rows, group: ColumnGroup) -> pd.DataFrame:
    return rows.sorted(SUBJECT, "PARAMCD").frame(SUBJECT, *group.columns, "SRCDOM", "SRCSEQ")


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
