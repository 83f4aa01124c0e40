"""ADSL: who the subject is, and the arm."""

import pandas as pd

from giemsa import columns
from giemsa.adam import picking
from giemsa.adam.builtin import standard
from giemsa.adam.builtin.age import age
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.rows import flagged, spelt
from giemsa.sdtm.tidy import vocabulary
from giemsa.sdtm.tidy.domain import Domain

COPIED = (
    "STUDYID", "USUBJID", "SUBJID", "SITEID", "COUNTRY", "RACE", "AGEU", "ARMCD", "ARM", "ACTARM",
    "RFSTDTC", "RFENDTC",
)  # fmt: skip


def demographics(workspace: Workspace) -> Columns:
    dm, terms = workspace.records.domain("DM"), workspace.plan.terms
    written, study, ages = dm.cells("ARM", "ARMCD"), dm.cells("STUDYID"), workspace.get(age)
    arm, arms_recorded = _assigned(written, dm), picking.in_group(~written.isna(), study.codes)
    sex = vocabulary.standard(dm.cells("SEX"), terms.sexes)
    made = {
        **{name: dm.cells(name) for name in COPIED},
        "SITE": columns.alphabetical(spelt(_site, study, dm.cells("SITEID"))),
        "SEX": columns.coalesce(sex, dm.cells("SEX")),
        "ASEX": sex,
        "AGE": dm.numbers("AGE"),
        **{name: ages[name].to_numpy() for name in ("AAGE", "AAGEMIN", "AAGEMAX")},
        "TRT01P": arm,
        "TRT01A": _assigned(dm.cells("ACTARM", "ACTARMCD", "ARM", "ARMCD"), dm),
        "ASSIGNFL": flagged(~arm.isna() | (~arms_recorded & dm.cells("ARMNRS").isna()), "N"),
    }
    return Columns(pd.DataFrame(made, index=dm.rows.index, copy=False))


def _site(study: str, site: str | float) -> str:
    return f"{study}/{site}" if isinstance(site, str) else study


def _assigned(arm: pd.Categorical, dm: Domain) -> pd.Categorical:
    unassigned = vocabulary.standard(arm, {"UNASSIGNED": dm.plan.terms.unassigned_arms})
    return columns.text_where(arm, unassigned.isna())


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
