"""ADSL: age at enrolment, and the range that an age in whole years leaves open."""

import pandas as pd

from giemsa import columns
from giemsa.adam.workspace import Workspace
from giemsa.sdtm.tidy import ages, results, screening, vocabulary
from giemsa.sdtm.tidy.domain import Domain

# How far, in years, a stated age may lie from the birth date's: it may be rounded or cut short.
AGREES_WITHIN = 1


def age(workspace: Workspace) -> pd.DataFrame:
    """AAGE, AAGEMIN and AAGEMAX in years, and the age in `days` where it is not a range."""
    dm, subjects = workspace.records.domain("DM"), workspace.records.subjects
    year = workspace.plan.terms.age_units["years"]
    born, stated = ages.from_birth(subjects), _stated(dm)
    calendar = _possible(dm, born["years"], "BRTHDTC")
    apart = calendar - stated
    dm.report(
        # Completed years may be nearly one short, and more if counted at screening.
        (apart > AGREES_WITHIN + 1 / 12) | (apart < -AGREES_WITHIN),
        "AGE-AGAINST-BIRTH",
        "warning",
        "The age does not fit the dates of birth and enrolment, and was taken from the dates.",
        "Correct AGE, AGEU, BRTHDTC or RFSTDTC.",
        "AGE",
        effect="changed",
    )
    years = calendar.fillna(stated)
    whole = _in_whole_years(dm, stated) & calendar.isna()
    dm.report(
        whole,
        "AGE-WHOLE-YEARS",
        "note",
        "The study gives ages in whole years, so each was read as any age up to the next birthday.",
        "If they are exact: --set ages.whole_years.STUDY=false.",
        "AGE",
        columns.constant(None, whole.index),
        tally=True,
        effect="changed",
    )
    return pd.DataFrame(
        {
            "AAGE": years,
            "AAGEMIN": years,
            "AAGEMAX": years + whole * (1 - 1 / year),
            "days": born["days"].where(calendar.notna(), stated * year).mask(whole),
        }
    )


def _stated(dm: Domain) -> pd.Series:
    written, years = dm.number("AGE"), ages.stated(dm.subjects, dm.plan.terms)
    dm.report(
        written.notna() & years.isna(),
        "UNIT-UNKNOWN",
        "error",
        "The age has no known unit, so it was set aside.",
        f"Write one of {', '.join(dm.plan.terms.age_units).upper()}.",
        "AGEU",
        effect="set aside",
    )
    code = columns.constant("AGE", years.index)
    coded = screening.missing_codes(dm, written.where(years.notna()), years, code, code)
    return _possible(dm, years.mask(coded), "AGE")


def _possible(dm: Domain, years: pd.Series, variable: str) -> pd.Series:
    code, unit, name = (columns.constant(text, years.index) for text in ("AGE", "years", variable))
    return results.within_limits(dm, years, code, unit, name).where(years >= 0)


def _in_whole_years(dm: Domain, years: pd.Series) -> pd.Series:
    """A whole number of years, in a study where most ages given in years are whole."""
    units, study = vocabulary.Units(dm.plan.terms), dm.text("STUDYID")
    in_years = (units.keys(dm.text("AGEU")) == units.key("years")) & years.notna()
    whole = in_years & (columns.rounded(years) % 1 == 0)
    habit = 2 * whole.groupby(study).transform("sum") > in_years.groupby(study).transform("sum")
    said = dm.plan.ages.whole_years
    return whole & habit.mask(study.isin(said), study.isin([s for s in said if said[s]]))
