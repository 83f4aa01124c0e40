"""ADLBHY: each subject's liver tests after baseline, against Hy's law."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import normal_ranges
from giemsa.adam.declarations import BuiltInDataset, ColumnGroup
from giemsa.adam.timeline import anyone, happened
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.rows import Rows, known, only
from giemsa.safety import laboratory
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.validation.checks import groups

PEAKS = {"ALT": "ALT", "AST": "AST", "BILI": "Bilirubin", "ALP": "ALP"}


def liver(workspace: Workspace) -> pd.DataFrame:
    law, adlb = workspace.plan.laboratory.hys_law, workspace.table("adlb")
    spellings = workspace.plan.terms.liver_tests
    wanted = pd.notna(vocabulary.standard(adlb["PARAMCD"].array, spellings))
    ends = [name for name in ("_least", "_most") if name in adlb.own_names]
    rows = laboratory.results(workspace, wanted & ~adlb["_other"].to_numpy(), "ANRHI", *ends)
    rows = rows.where(rows["perhaps"])
    test, later = vocabulary.standard(rows["PARAMCD"], spellings), rows["later"]
    limit = only(rows["ANRHI"] > 0, rows["ANRHI"])
    least, most = (end / limit for end in normal_ranges.extent(rows))
    enzyme, bilirubin = columns.among(test, ["ALT", "AST"]), test == "BILI"
    threshold = np.where(enzyme, law.aminotransferase, law.bilirubin)
    raised = (columns.rounded(least) >= threshold) & later
    perhaps = ~(columns.rounded(most) < threshold)

    # A result such as <5 has no place on a plot, while one such as >1000 stands at its limit.
    ratio, size = only(later & np.isfinite(least), least), len(workspace.records.subjects)
    peaks = {
        f"{code}ULN": groups.highest(only(test == code, ratio), rows[SUBJECT], size)
        for code in PEAKS
    }

    def has(which: Array) -> Array:
        return anyone(rows.where(which), workspace)

    def followed_by(which: Array) -> Array:
        """Marks the results with one of these bilirubins in their window."""
        day = rows["ADAY"]
        return happened(rows.where(which & bilirubin), rows[SUBJECT], day, day + law.within_days)

    def answer(yes: Array, no: Array) -> pd.Categorical:
        return columns.chosen([(yes, "Y"), (no, "N")], size)

    enzyme_clear = has(enzyme & later) & ~has(enzyme & perhaps)
    bilirubin_clear = has(bilirubin & later) & ~has(bilirubin & perhaps)
    # A raised enzyme is cleared only by a bilirubin that was measured in its window, and not if
    # one with no day may have been raised.
    undated = has(bilirubin & perhaps & np.isnan(rows["ADAY"]))[rows[SUBJECT]]
    cleared = followed_by(bilirubin) & ~followed_by(perhaps) & ~undated
    no_case = has(enzyme & later) & ~has(enzyme & perhaps & ~cleared)
    table = {
        SUBJECT: workspace.everyone.subjects,
        **peaks,
        "ATULN": np.fmax(peaks["ALTULN"], peaks["ASTULN"]),
        "ATRISE": answer(has(enzyme & raised), enzyme_clear),
        "BILIRISE": answer(has(bilirubin & raised), bilirubin_clear),
        "HYLAW": answer(has(enzyme & raised & followed_by(raised)), no_case),
    }
    tested = Rows(table).where(has(later & known(most) & (test != "ALP")))
    return tested.assign(SRCDOM="LB", SRCSEQ=np.nan).frame()


_ENZYME = "at least $laboratory.hys_law.aminotransferase times its upper limit"
_BILIRUBIN = "at least $laboratory.hys_law.bilirubin times its upper limit"
COLUMNS = ColumnGroup(
    dataset=BuiltInDataset(
        "adlbhy",
        "Liver Tests against Hy's Law",
        if_empty="No ALT, AST or bilirubin after baseline has an upper limit of normal.",
    ),
    make=liver,
    needs=("LB",),
    columns={
        **{
            f"{code}ULN": (
                f"Peak {name} (x ULN)",
                f"The highest {name} after baseline, as a multiple of its own ANRHI.",
            )
            for code, name in PEAKS.items()
        },
        "ATULN": ("Peak ALT or AST (x ULN)", "The higher of ALTULN and ASTULN."),
        "ATRISE": (
            "ALT or AST Raised",
            f"Y if an ALT or AST after baseline is {_ENZYME}; N if all are known to be lower.",
        ),
        "BILIRISE": (
            "Bilirubin Raised",
            f"Y if a bilirubin after baseline is {_BILIRUBIN}; N if all are known to be lower.",
        ),
        "HYLAW": (
            "Possible Case of Hy's Law",
            "Y if bilirubin is raised on the day of a raised ALT or AST, or within "
            "$laboratory.hys_law.within_days days after. Missing if a limit, a day or a bilirubin "
            "in that time is lacking.",
        ),
    },
)
