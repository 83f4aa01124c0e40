"""ADSL: who the subject is, and the arm."""

import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import standard
from giemsa.adam.builtin.age import age
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.sdtm.tidy import vocabulary
from giemsa.sdtm.tidy.domain import Domain

COPIED = (
    "STUDYID", "USUBJID", "SUBJID", "SITEID", "COUNTRY", "RACE", "AGEU", "ARMCD", "ARM", "ACTARM",
    "RFSTDTC", "RFENDTC",
)  # fmt: skip


def demographics(workspace: Workspace) -> Columns:
    dm, terms = workspace.records.domain("DM"), workspace.plan.terms
    index = dm.rows.index
    arm = _assigned(dm.text("ARM", "ARMCD"), dm)
    arms_recorded = dm.text("ARM", "ARMCD").notna().groupby(dm.text("STUDYID")).transform("any")
    assigned = arm.notna() | (~arms_recorded & dm.text("ARMNRS").isna())
    site = dm.text("STUDYID").astype("str") + ("/" + dm.text("SITEID").astype("str")).fillna("")
    actual = _assigned(dm.text("ACTARM", "ACTARMCD", "ARM", "ARMCD"), dm)
    sex = vocabulary.standard(dm.text("SEX"), terms.sexes)
    return Columns(
        pd.DataFrame(
            {
                **{name: dm.text(name) for name in COPIED},
                "SITE": columns.as_text(site),
                "SEX": columns.coalesce(sex, dm.text("SEX")),
                "ASEX": sex,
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


COLUMNS = ColumnGroup(
    dataset=standard.ADSL,
    make=demographics,
    columns={
        "STUDYID": "Study Identifier",
        "USUBJID": "Unique Subject Identifier",
        "SUBJID": "Subject Identifier for the Study",
        "SITEID": "Study Site Identifier",
        "SITE": ("Study and Site", "STUDYID and SITEID, joined by a slash."),
        "COUNTRY": "Country",
        "SEX": ("Sex", "DM.SEX. A word for female or male is written F or M."),
        "ASEX": ("Analysis Sex", "SEX, if F or M."),
        "RACE": "Race",
        "AGE": "Age",
        "AGEU": "Age Units",
        "AAGE": (
            "Age (years)",
            "By the calendar from a whole BRTHDTC to a whole RFSTDTC; else DM.AGE in years of "
            "$terms.age_units.years days.",
        ),
        "AAGEMIN": ("Lowest Possible Age (years)", "AAGE."),
        "AAGEMAX": (
            "Highest Possible Age (years)",
            "AAGE; or the day before the next birthday, where the study gives only whole years.",
        ),
        "ARMCD": "Planned Arm Code",
        "ARM": "Description of Planned Arm",
        "ACTARM": "Description of Actual Arm",
        "TRT01P": (
            "Planned Treatment for Period 01",
            "DM.ARM, else ARMCD; missing for a subject never assigned.",
        ),
        "TRT01A": ("Actual Treatment for Period 01", "DM.ACTARM, else the planned arm."),
        "ASSIGNFL": (
            "Assigned to an Arm Flag",
            "Y with a planned arm, or in a study that records no arms.",
        ),
        "RFSTDTC": "Subject Reference Start Date/Time",
        "RFENDTC": "Subject Reference End Date/Time",
    },
)
