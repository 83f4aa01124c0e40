"""ADSL: who the subject is, and the arm."""

import pandas as pd

from giemsa import columns
from giemsa.adam.workspace import Columns, Workspace
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import days, results, vocabulary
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
                "AAGE": _age(dm, workspace.records.day_zero),
                "TRT01P": arm,
                "TRT01A": actual,
                "ASSIGNFL": columns.flag(assigned, "N"),
            },
            index=index,
        )
    )


def _assigned(arm: pd.Series, dm: Domain) -> pd.Series:
    return arm.mask(vocabulary.standard(arm, {"UNASSIGNED": dm.plan.terms.unassigned_arms}).notna())


def _age(dm: Domain, day_zero: pd.Series) -> pd.Series:
    in_days = dm.plan.terms.age_units
    unit = vocabulary.Units(dm.plan.terms).factors(dm.text("AGEU"), in_days)
    dm.report(
        dm.number("AGE").notna() & unit.isna(),
        "UNIT-UNKNOWN",
        "error",
        "The age has no known unit, so it was set aside.",
        f"Write one of {', '.join(in_days).upper()}.",
        "AGEU",
    )
    from_birth = days.between(parse_iso(dm.text("BRTHDTC"))["date"], day_zero)
    years = (dm.number("AGE") * unit).fillna(from_birth) / in_days["years"]
    code, unit_name = (columns.constant(text, years.index) for text in ("AGE", "years"))
    return results.within_limits(dm, years, code, unit_name, code)
