"""ADSL: age at enrolment, and the range that an age in whole years leaves open."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.rows import filled, known, only
from giemsa.sdtm.tidy import ages, results, screening, vocabulary
from giemsa.sdtm.tidy.domain import Domain

# How far, in years, a stated age may lie from the birth date's: it may be rounded or cut short.
AGREES_WITHIN = 1


def age(workspace: Workspace) -> pd.DataFrame:
    """AAGE, AAGEMIN and AAGEMAX in years, and the age in `days` where it is not a range."""
    dm, subjects = workspace.records.domain("DM"), workspace.records.subjects
    year = workspace.plan.terms.age_units["years"]
    born, stated = ages.from_birth(subjects), _stated(dm)
    calendar = _possible(dm, born["years"].to_numpy(), "BRTHDTC")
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
    years = filled(calendar, stated)
    whole = _in_whole_years(dm, stated) & np.isnan(calendar)
    dm.report(
        whole,
        "AGE-WHOLE-YEARS",
        "note",
        "The study gives ages in whole years, so each was read as any age up to the next birthday.",
        "If they are exact: --set ages.whole_years.STUDY=false.",
        "AGE",
        columns.repeated(None, len(whole)),
        tally=True,
        effect="changed",
    )
    made = {
        "AAGE": years,
        "AAGEMIN": years,
        "AAGEMAX": years + whole * (1 - 1 / year),
        "days": only(~whole, np.where(known(calendar), born["days"], stated * year)),
    }
    return pd.DataFrame(made)


def _stated(dm: Domain) -> Array:
    written, years = dm.numbers("AGE"), ages.stated(dm.subjects, dm.plan.terms).to_numpy()
    dm.report(
        known(written) & np.isnan(years),
        "UNIT-UNKNOWN",
        "error",
        "The age has no known unit, so it was set aside.",
        f"Write one of {', '.join(dm.plan.terms.age_units).upper()}.",
        "AGEU",
        effect="set aside",
    )
    code = columns.repeated("AGE", len(years))
    coded = screening.missing_codes(dm, only(known(years), written), years, code, code)
    return _possible(dm, only(~coded, years), "AGE")


def _possible(dm: Domain, years: Array, variable: str) -> Array:
    code, unit, name = (columns.repeated(text, len(years)) for text in ("AGE", "years", variable))
    return only(years >= 0, results.within_limits(dm, years, code, unit, name))


def _in_whole_years(dm: Domain, years: Array) -> Array:
    """A whole number of years, in a study where most ages given in years are whole."""
    units, study = vocabulary.Units(dm.plan.terms), dm.cells("STUDYID")
    in_years = (units.keys(dm.cells("AGEU")) == units.key("years")) & known(years)
    whole = in_years & (columns.rounded(years) % 1 == 0)
    habit = (2 * np.bincount(study.codes, whole) > np.bincount(study.codes, in_years))[study.codes]
    said = dm.plan.ages.whole_years
    stated = columns.among(study, [name for name in said if said[name]])
    return np.asarray(whole & np.where(columns.among(study, said), stated, habit))
