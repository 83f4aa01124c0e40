"""ADSL: weight for age, against the WHO Child Growth Standards (2006)."""

import json
from functools import cache
from importlib.metadata import distribution

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import standard
from giemsa.adam.builtin.age import age
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.columns import Array, Values
from giemsa.malaria.settings import Nutrition
from giemsa.rows import Rows, filled, flagged, known, only
from giemsa.settings.plan import Doubt

# WHO's curves are trusted to this many standard deviations, and extended in a line beyond.
CURVED_TO = 3


def weight_for_age(workspace: Workspace) -> Columns:
    settings = Nutrition.of(workspace.plan)
    ages, year = Rows(workspace.get(age)), workspace.plan.terms.age_units["years"]
    young = columns.rounded(ages["AAGEMAX"]) < settings.under_years
    whole = young & np.isnan(ages["days"])
    # An infant's weight triples in the first year, so no day can stand for all of it.
    infant = whole & (ages["AAGE"] == 0)
    days = only(young & ~infant, filled(ages["days"], (ages["AAGE"] + 0.5) * year))
    weight = columns.numbers(workspace.subject_column("WEIGHTBL"))
    workspace.report_subjects(
        infant & known(weight),
        "AGE-UNDECIDED",
        "note",
        "The age is known only as 0 whole years, so WAZ is missing.",
        "Give the date of birth, or the age in months.",
        effect="set aside",
    )
    score = z_score(workspace.subject_column("SEX"), days, weight)
    beyond = columns.rounded(np.abs(score)) > settings.z_limit
    message = (
        f"Weight for age is beyond {settings.z_limit:g} standard deviations, so WAZ is missing."
    )
    workspace.report_subjects(beyond, "WEIGHT-FOR-AGE", "warning", message, effect="set aside")
    score[beyond] = np.nan
    return Columns(pd.DataFrame({"WAZ": score, "AGEIMPFL": flagged(whole & known(score))}))


def z_score(sex: Values, days: Values, kilograms: Values) -> Array:
    day, weight = np.floor(columns.rounded(columns.numbers(days)) + 0.5), columns.numbers(kilograms)
    if np.isnan(day).all():
        return np.asarray(day)
    children = Rows({"sex": columns.coded(sex), "i": day})
    table = _standard().lookup(children, "sex", "i")
    power, median, spread = (table[name] for name in ("l", "m", "s"))

    def weight_at(z: Array) -> Array:
        return np.asarray(median * (1 + power * spread * z) ** (1 / power))

    with np.errstate(divide="ignore", invalid="ignore"):
        z = ((only(weight > 0, weight) / median) ** power - 1) / (power * spread)
        edge = np.sign(z) * CURVED_TO
        step = np.abs(weight_at(edge) - weight_at(edge - np.sign(z)))
        beyond = edge + (weight - weight_at(edge)) / step
    return np.asarray(np.where(np.abs(z) > CURVED_TO, beyond, z))


@cache
def _standard() -> Rows:
    """WHO's LMS values by sex and by day, `i`.

    `anthro` scores one child at a time, so its table is read whole. That file is no public
    interface, and so the version is pinned exactly.
    """
    path = distribution("anthro").locate_file("anthro/data/day_wfa.json")
    tables = {sex: Rows(pd.DataFrame(rows)) for sex, rows in json.loads(path.read_text()).items()}
    return Rows.stacked([table.assign(sex=sex) for sex, table in tables.items()])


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
