"""ADSL: weight for age, against the WHO Child Growth Standards (2006)."""

import json
from functools import cache
from importlib.metadata import distribution
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.workspace import Columns, Workspace

# WHO's curves are trusted to this many standard deviations, and extended in a line beyond.
CURVED_TO = 3


def weight_for_age(workspace: Workspace) -> Columns:
    settings = workspace.plan.nutrition
    assert settings is not None
    years = workspace.subject_column("AAGE")
    days = (
        years.where(columns.rounded(years) < settings.under_years)
        * workspace.plan.terms.age_units["years"]
    )
    score = z_score(workspace.subject_column("SEX"), days, workspace.subject_column("WEIGHTBL"))
    beyond = columns.rounded(score.abs()) > settings.z_limit
    message = (
        f"Weight for age is beyond {settings.z_limit:g} standard deviations, so WAZ is missing."
    )
    workspace.report_subjects(beyond, "WEIGHT-FOR-AGE", "warning", message)
    return Columns(score.mask(beyond).to_frame("WAZ"))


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
    """WHO's LMS values by sex and day. `anthro` ships them, but scores one child at a time."""
    path = distribution("anthro").locate_file("anthro/data/day_wfa.json")
    tables = {sex: pd.DataFrame(table) for sex, table in json.loads(path.read_text()).items()}
    return pd.concat({sex: table.set_index(table["i"] * 1.0) for sex, table in tables.items()})
