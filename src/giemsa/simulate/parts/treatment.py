"""Doses of schizontocides and primaquine, as they were planned and as they were taken."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from giemsa.simulate.parts.effects import happens
from giemsa.simulate.records import Array, Records, Rng, yes_no

Supervision = Literal["full", "partial", "none"]


class Course(NamedTuple):
    """`doses` days of one drug, `every` so many days. `mg_per_kg` is one dose, as base."""

    drug: str
    mg_per_kg: float
    doses: int
    tablet: float
    start: int = 0
    every: int = 1
    twice_daily: bool = False

    def days(self) -> Array:
        return np.asarray(self.start + self.every * np.arange(self.doses))

    def milligrams(self, weight: Array) -> Array:
        """To the nearest quarter of a tablet."""
        quarters = np.maximum(np.round(4 * self.mg_per_kg * weight / self.tablet), 1)
        return np.asarray(quarters * self.tablet / 4)


class Schizontocide(NamedTuple):
    courses: tuple[Course, ...]
    slow: bool


SCHIZONTOCIDES = {
    "CQ": Schizontocide(
        (Course("CHLOROQUINE", 10, 2, 150), Course("CHLOROQUINE", 5, 1, 150, start=2)), slow=True
    ),
    "AL": Schizontocide(
        (
            Course("ARTEMETHER", 1.7, 3, 20, twice_daily=True),
            Course("LUMEFANTRINE", 10.2, 3, 120, twice_daily=True),
        ),
        slow=False,
    ),
    "DP": Schizontocide(
        (Course("DIHYDROARTEMISININ", 2.5, 3, 40), Course("PIPERAQUINE", 20, 3, 320)), slow=True
    ),
    "AS": Schizontocide((Course("ARTESUNATE", 2, 5, 50),), slow=False),
}


def primaquine(mg_per_kg: float, doses: int, start: int = 0, every: int = 1) -> Course:
    return Course("PRIMAQUINE", mg_per_kg, doses, 7.5, start, every)


STRENGTHS = {
    course.drug: course.tablet
    for course in (primaquine(0, 0), *(c for each in SCHIZONTOCIDES.values() for c in each.courses))
}


def weight_by_age(people: pd.DataFrame) -> Array:
    """The weight that a chart of doses by age assumes. One who is plainly small for their age is
    given less."""
    band = np.searchsorted([1, 5, 9, 15], people["age"].to_numpy(), side="right")
    charted = np.take([7.5, 12, 21, 34, 58], band)
    return np.asarray(np.minimum(charted, 1.35 * people["weight"].to_numpy()))


@dataclass(frozen=True)
class Given:
    """One course given to some people. `taken` is people by doses; `mg` is one dose."""

    course: Course
    subject: Array
    mg: Array
    taken: Array

    def until(self, last_day: Array) -> "Given":
        """Without the doses that would have come after each person's last day."""
        in_time = self.course.days() <= last_day[self.subject, None]
        return Given(self.course, self.subject, self.mg, self.taken & in_time)


def give(rng: Rng, course: Course, subject: Array, weight: Array, lapses: float = 0) -> Given:
    """A share `lapses` of people stop early, and a few single doses are missed, never the first."""
    count = len(subject)
    stops = np.where(rng.random(count) < lapses, rng.integers(1, course.doses + 1, count), np.inf)
    taken = np.arange(course.doses) < stops[:, None]
    taken[:, 1:] &= rng.random((count, course.doses - 1)) >= lapses / 8
    return Given(course, subject, course.milligrams(weight[subject]), taken)


def planned_records(given: Given) -> Records:
    """Every dose of the course, taken or not."""
    row, dose = np.nonzero(np.ones_like(given.taken))
    day, columns = given.course.days()[dose], _dose_columns(given.course, given.mg[row])
    return Records("planned dose", given.subject[row], day, columns, day)


def dose_records(
    rng: Rng,
    given: Given,
    people: pd.DataFrame,
    supervision: Supervision,
    with_food: bool = False,
    vomiting: bool = True,
) -> list[Records]:
    """A row for each day with a dose, and one for each replacement of a vomited dose."""
    course, days = given.course, given.course.days()
    food = {"FATGIVEN": "Y"} if with_food else {}
    row, dose = np.nonzero(given.taken)
    subject, day, mg = given.subject[row], days[dose], given.mg[row]
    observed = {"full": dose >= 0, "partial": (dose < 3) | (day == 7), "none": day == 0}[
        supervision
    ]
    columns = _dose_columns(course, mg) | food | {"DOTIND": yes_no(observed)}
    if course.drug != "PRIMAQUINE" or not vomiting:
        return [Records("dose", subject, day, columns, day)]
    vomited = happens(rng, _vomiting_log_odds(people, subject, day, mg))
    again = vomited & observed & (rng.random(len(day)) < 0.8)
    replacement = _dose_columns(course, mg[again]) | food | {"DOTIND": "Y"}
    return [
        Records("dose", subject, day, columns | {"DOSVOMIT": yes_no(vomited)}, day),
        Records(
            "dose",
            subject[again],
            day[again],
            replacement | {"DOSVOMIT": "N", "RDIND": "Y"},
            day[again],
        ),
    ]


def rescue_records(course: Course, subject: Array, day: Array, people: pd.DataFrame) -> Records:
    """A daily course for an episode on `day`, as one row, so far as the study saw it."""
    last_day = people["last_day"].to_numpy()
    begun = day + course.start <= last_day[subject]
    subject, start = subject[begun], day[begun] + course.start
    mg = course.milligrams(people["weight"].to_numpy()[subject])
    columns = _dose_columns(course, mg) | {"CAT": "RESCUE MEDICATION"}
    end = np.minimum(start + course.doses - 1, last_day[subject])
    return Records("medication", subject, start, columns, end)


def _dose_columns(course: Course, mg: Array) -> dict[str, Any]:
    frequency = "EVERY WEEK" if course.every == 7 else "BID" if course.twice_daily else "QD"
    names = {"TRT": course.drug.title(), "DECOD": course.drug}
    return names | {"DOSE": mg, "DOSU": "mg", "DOSFRQ": frequency}


def _vomiting_log_odds(people: pd.DataFrame, subject: Array, day: Array, mg: Array) -> Array:
    """Of vomiting one dose within the hour: higher in the young, the still ill and on more drug."""
    young = people["age"].to_numpy()[subject] < 5
    dose = mg / people["weight"].to_numpy()[subject]
    return np.asarray(-5.6 + 1.2 * dose + 0.8 * young + 1.5 * (day <= 2))
