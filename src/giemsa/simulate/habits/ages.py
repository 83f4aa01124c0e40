"""How age is written."""

from dataclasses import replace

import numpy as np
import pandas as pd

from giemsa.simulate.habits.habit import Habit
from giemsa.simulate.records import Array, Rng, Study


def birth_dates(study: Study, rng: Rng) -> Study:
    """Beside the age in whole years."""
    people = whole_years(study, rng).people
    return replace(study, people=people.assign(BRTHDTC=people["born"]))


def whole_months(study: Study, rng: Rng) -> Study:
    return replace(study, people=study.people.assign(AGE=_months(study.people), AGEU="MONTHS"))


def whole_years(study: Study, rng: Rng) -> Study:
    years = _months(study.people) // 12
    return replace(study, people=study.people.assign(AGE=years, AGEU="YEARS"))


def _months(people: pd.DataFrame) -> Array:
    born, then = people["born"].dt, people["enrolled"].dt
    months = 12 * (then.year - born.year) + then.month - born.month - (then.day < born.day)
    return np.asarray(months, float)


def _born(study: Study) -> bool:
    return "born" in study.people


HABITS = (
    Habit("birth-dates", "age", birth_dates, 0.3, suits=_born),
    Habit("whole-months", "age", whole_months, 0.15, ("days of age",), _born),
    Habit("whole-years", "age", whole_years, 0.3, ("days of age", "months of age"), _born),
)
