"""ADSL: weight for age, against the WHO Child Growth Standards (2006)."""

import json
from functools import cache
from importlib.metadata import distribution
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import standard
from giemsa.adam.builtin.age import age
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.malaria.settings import (
    Nutrition,
)
from giemsa.settings.plan import Doubt

# WHO's curves are trusted to this many standard deviations, and extended in a line beyond.
CURVED_TO = 3


def weight_for_age(workspace: Workspace) -> Columns:
    settings = Nutrition.of(workspace.plan)
    ages, year = workspace.get(age), workspace.plan.terms.age_units["years"]
    young = columns.rounded(ages["AAGEMAX"]) < settings.under_years
    whole = young & ages["days"].isna()
    # An infant's weight triples in the first year, so no day can stand for all of it.
    infant = whole & (ages["AAGE"] == 0)
    days = ages["days"].fillna((ages["AAGE"] + 0.5) * year).where(young & ~infant)
    weighed = workspace.subject_column("WEIGHTBL").notna()
    workspace.report_subjects(
        infant & weighed,
        "AGE-UNDECIDED",
        "note",
        "The age is known only as 0 whole years, so WAZ is missing.",
        "Give the date of birth, or the age in months.",
        effect="set aside",
    )
    score = z_score(workspace.subject_column("SEX"), days, workspace.subject_column("WEIGHTBL"))
    beyond = columns.rounded(score.abs()) > settings.z_limit
    message = (
        f"Weight for age is beyond {settings.z_limit:g} standard deviations, so WAZ is missing."
    )
    workspace.report_subjects(beyond, "WEIGHT-FOR-AGE", "warning", message, effect="set aside")
    score = score.mask(beyond)
    return Columns(pd.DataFrame({"WAZ": score, "AGEIMPFL": columns.flag(whole & score.notna())}))


def z_score(sex: pd.Series, days: pd.Series, kilograms: pd.Series) -> pd.Series:
    day = np.floor(columns.rounded(days) + 0.5)
    table = _standard().reindex(pd.MultiIndex.from_arrays([sex.astype("str"), day]))
    power, median, spread = (table[name].set_axis(sex.index) for name in ("l", "m", "s"))

    def weight_at(z: Any) -> pd.Series:
        return median * (1 + power * spread * z) ** (1 / power)

    z = ((kilograms.where(kilograms > 0) / median) ** power - 1) / (power * spread)
    edge = np.sign(z) * CURVED_TO
    step = (weight_at(edge) - weight_at(edge - np.sign(z))).abs()
    return z.mask(z.abs() > CURVED_TO, edge + (kilograms - weight_at(edge)) / step)


@cache
def _standard() -> pd.DataFrame:
    """WHO's LMS values by sex and day.

    `anthro` scores one child at a time, so its table is read whole. That file is no public
    interface, and so the version is pinned exactly.
    """
    path = distribution("anthro").locate_file("anthro/data/day_wfa.json")
    tables = {sex: pd.DataFrame(table) for sex, table in json.loads(path.read_text()).items()}
    return pd.concat({sex: table.set_index(table["i"] * 1.0) for sex, table in tables.items()})


COLUMNS = ColumnGroup(
    dataset=standard.ADSL,
    make=weight_for_age,
    when=Nutrition,
    needs=("VS",),
    columns={
        "WAZ": (
            "Weight-for-Age Z-Score",
            "By the WHO Child Growth Standards, under $nutrition.under_years years; missing "
            "beyond $nutrition.z_limit either way. An age in whole years is taken at the middle "
            "of the year, and 0 gives no score.",
        ),
        "AGEIMPFL": ("Age Imputed Flag", "Y if WAZ rests on the middle of a whole year of age."),
    },
)


IMPUTED_AGE = Doubt(about=("WAZ",), where="AGEIMPFL", says="with an imputed age")
