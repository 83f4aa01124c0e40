"""ADLBHY: each subject's liver tests after baseline, against Hy's law."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import normal_ranges
from giemsa.adam.declarations import BuiltInDataset, ColumnGroup
from giemsa.adam.workspace import Workspace
from giemsa.safety import laboratory
from giemsa.sdtm.tidy import SUBJECT, vocabulary

PEAKS = {"ALT": "ALT", "AST": "AST", "BILI": "Bilirubin", "ALP": "ALP"}


def liver(workspace: Workspace) -> pd.DataFrame:
    law, adlb = workspace.plan.laboratory.hys_law, workspace.table("adlb")
    spellings = workspace.plan.terms.liver_tests
    wanted = vocabulary.standard(adlb["PARAMCD"], spellings).notna() & ~adlb["_other"]
    if not wanted.any():
        none = pd.DataFrame({SUBJECT: np.array([], int)})
        texts = dict.fromkeys(("ATRISE", "BILIRISE", "HYLAW", "SRCDOM"), columns.text(none, ""))
        return none.reindex(columns=[SUBJECT, *COLUMNS.columns, "SRCSEQ"]).assign(**texts)
    rows = laboratory.results(workspace, wanted, "ANRHI", "_least", "_most")
    rows = rows[rows["perhaps"]]
    test, limit = vocabulary.standard(rows["PARAMCD"], spellings), rows["ANRHI"]
    least, most = (end / limit.where(limit > 0) for end in normal_ranges.extent(rows))
    enzyme, bilirubin = test.isin(["ALT", "AST"]), test == "BILI"
    threshold = np.where(enzyme, law.aminotransferase, law.bilirubin)
    raised = (columns.rounded(least) >= threshold) & rows["later"]
    perhaps = ~(columns.rounded(most) < threshold)

    # A result such as <5 has no place on a plot, while one such as >1000 stands at its limit.
    ratio = least.where(rows["later"] & np.isfinite(least))
    everyone = pd.Index(rows.loc[rows["later"] & most.notna() & (test != "ALP"), SUBJECT].unique())
    peaks = {
        f"{code}ULN": ratio[test == code].groupby(rows[SUBJECT]).max().reindex(everyone)
        for code in PEAKS
    }

    def has(which: pd.Series) -> pd.Series:
        return pd.Series(everyone.isin(rows.loc[which, SUBJECT]), index=everyone)

    def together(which: pd.Series) -> pd.Series:
        pairs = rows.loc[which & enzyme, [SUBJECT, "ADAY"]].merge(
            rows.loc[which & bilirubin, [SUBJECT, "ADAY"]], on=SUBJECT
        )
        gap = pairs["ADAY_y"] - pairs["ADAY_x"]
        near = pairs.loc[~((gap < 0) | (gap > law.within_days)), SUBJECT]
        return pd.Series(everyone.isin(near), index=everyone)

    def answer(yes: pd.Series, no: pd.Series) -> pd.Series:
        return columns.choose([(yes, "Y"), (no, "N")], everyone)

    enzyme_clear = has(enzyme & rows["later"]) & ~has(enzyme & perhaps)
    bilirubin_clear = has(bilirubin & rows["later"]) & ~has(bilirubin & perhaps)
    # A raised enzyme is cleared only by a bilirubin that was measured in its window.
    rises = rows.loc[enzyme & perhaps, [SUBJECT, "ADAY"]].reset_index()
    looked = rises.merge(rows.loc[bilirubin, [SUBJECT, "ADAY"]], on=SUBJECT)
    looked = looked[(looked["ADAY_y"] - looked["ADAY_x"]).between(0, law.within_days)]
    unwatched = has(enzyme & perhaps & ~rows.index.isin(looked["index"]))
    no_case = (has(enzyme & rows["later"]) & ~unwatched & ~together(perhaps)) | enzyme_clear
    table = pd.DataFrame(
        {
            SUBJECT: everyone,
            **peaks,
            "ATULN": np.fmax(peaks["ALTULN"], peaks["ASTULN"]),
            "ATRISE": answer(has(enzyme & raised), enzyme_clear),
            "BILIRISE": answer(has(bilirubin & raised), bilirubin_clear),
            "HYLAW": answer(together(raised & rows["ADAY"].notna()), no_case),
            "SRCDOM": columns.constant("LB", everyone),
            "SRCSEQ": np.nan,
        },
        index=everyone,
    )
    return table.sort_index()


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
