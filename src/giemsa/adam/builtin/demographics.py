"""ADSL: who the subject is, and the arm."""

import pandas as pd

from giemsa import columns
from giemsa.adam.builtin.age import age
from giemsa.adam.workspace import Columns, Workspace
from giemsa.sdtm.tidy import vocabulary
from giemsa.sdtm.tidy.domain import Domain

COPIED = (
    "STUDYID", "USUBJID", "SUBJID", "SITEID", "COUNTRY", "RACE", "AGEU", "ARMCD", "ARM", "RFSTDTC",
    "RFENDTC",
)  # fmt: skip


def demographics(workspace: Workspace) -> Columns:
    dm, terms = workspace.records.domain("DM"), workspace.plan.terms
    index = dm.rows.index
    arm = _assigned(dm.text("ARM", "ARMCD"), dm)
    arms_recorded = dm.text("ARM", "ARMCD").notna().groupby(dm.text("STUDYID")).transform("any")
    assigned = arm.notna() | (~arms_recorded & dm.text("ARMNRS").isna())
    site = dm.text("STUDYID").astype("str") + ("/" + dm.text("SITEID").astype("str")).fillna("")
    actual = _assigned(dm.text("ACTARM", "ACTARMCD", "ARM", "ARMCD"), dm)
    return Columns(
        pd.DataFrame(
            {
                **{name: dm.text(name) for name in COPIED},
                "SITE": columns.as_text(site),
                "SEX": vocabulary.standard(dm.text("SEX"), terms.sexes),
                "AGE": dm.number("AGE"),
                **workspace.get(age).drop(columns="days"),
                "TRT01P": arm,
                "TRT01A": actual,
                "ASSIGNFL": columns.flag(assigned, "N"),
            },
            index=index,
        )
    )


def _assigned(arm: pd.Series, dm: Domain) -> pd.Series:
    return arm.mask(vocabulary.standard(arm, {"UNASSIGNED": dm.plan.terms.unassigned_arms}).notna())
