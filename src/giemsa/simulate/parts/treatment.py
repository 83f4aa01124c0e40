"""Doses of schizontocides and primaquine, as they were taken and as a study records them."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from giemsa.simulate.parts.effects import happens
from giemsa.simulate.records import Array, Records, Rng, yes_no

Supervision = Literal["full", "partial", "none"]
Recording = Literal["daily", "spanning", "protocol"]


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


def weight_by_age(people: pd.DataFrame) -> Array:
    """The weight that a chart of doses by age assumes."""
    band = np.searchsorted([1, 5, 9, 15], people["age"].to_numpy(), side="right")
    return np.asarray(np.take([7.5, 12, 21, 34, 58], band))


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


def dose_records(
    rng: Rng,
    given: Given,
    people: pd.DataFrame,
    recording: Recording,
    supervision: Supervision,
    tablets: bool,
    with_food: bool = False,
) -> list[Records]:
    """A row for each day or for the whole course. A spanning row needs a course with no gap."""
    course, days = given.course, given.course.days()
    food = {"FATGIVEN": "Y"} if with_food else {}
    if recording == "protocol":
        row, dose = np.nonzero(np.ones_like(given.taken))
        columns = _dose_columns(course, given.mg[row], tablets)
        return [Records("planned dose", given.subject[row], days[dose], columns, days[dose])]
    if recording == "spanning" and course.every == 1:
        (row,) = np.nonzero(given.taken.any(axis=1))
        start = np.full(len(row), course.start)
        columns = _dose_columns(course, given.mg[row], tablets) | food
        columns["DOTIND"] = yes_no(supervision == "full")
        end = start + given.taken[row].sum(axis=1) - 1
        return [Records("dose", given.subject[row], start, columns, end)]
    row, dose = np.nonzero(given.taken)
    subject, day, mg = given.subject[row], days[dose], given.mg[row]
    observed = {"full": dose >= 0, "partial": (dose < 3) | (day == 7), "none": day == 0}[
        supervision
    ]
    columns = _dose_columns(course, mg, tablets) | food | {"DOTIND": yes_no(observed)}
    if course.drug != "PRIMAQUINE":
        return [Records("dose", subject, day, columns, day)]
    vomited = happens(rng, _vomiting_log_odds(people, subject, day, mg))
    again = vomited & observed & (rng.random(len(day)) < 0.8)
    replacement = _dose_columns(course, mg[again], tablets) | food | {"DOTIND": "Y"}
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
    columns = _dose_columns(course, mg, tablets=False) | {"CAT": "RESCUE MEDICATION"}
    end = np.minimum(start + course.doses - 1, last_day[subject])
    return Records("medication", subject, start, columns, end)


def _dose_columns(course: Course, mg: Array, tablets: bool) -> dict[str, Any]:
    names = {"TRT": course.drug.title(), "DECOD": course.drug}
    frequency = {"DOSFRQ": "BID" if course.twice_daily else "QD"}
    if not tablets:
        return names | {"DOSE": mg, "DOSU": "mg"} | frequency
    strength = {"PSTRG": course.tablet, "PSTRGU": "mg/TABLET"}
    return names | {"DOSE": mg / course.tablet, "DOSU": "TABLET"} | frequency | strength


def _vomiting_log_odds(people: pd.DataFrame, subject: Array, day: Array, mg: Array) -> Array:
    """Of vomiting one dose within the hour: higher in the young, the still ill and on more drug."""
    young = people["age"].to_numpy()[subject] < 5
    dose = mg / people["weight"].to_numpy()[subject]
    return np.asarray(-5.6 + 1.2 * dose + 0.8 * young + 1.5 * (day <= 2))
