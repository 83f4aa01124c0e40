"""When visits happen, and how days are written."""

from dataclasses import replace

import numpy as np

from giemsa.simulate.habits.habit import Habit
from giemsa.simulate.parts.visits import visit_key
from giemsa.simulate.records import Array, Records, Rng, Study

# Routine visits from this day come up to so many days early or late.
LOOSE_FROM, DAYS_OFF = 28, 3
MEASURED = ("MB", "LB", "VS")


def visits_off_schedule(study: Study, rng: Rng) -> Study:
    """A visit moves with all its records, and keeps its planned day in VISITDY.

    One stays if a treatment or an event starts or ends on it, or anything else lies near.
    """
    keys, fixed = [np.zeros(0, int)], [np.zeros(0, int)]
    for each in study.records:
        keys.append(visit_key(each.subject, each.day.clip(0)))
        if each.end is not None:
            fixed += [keys[-1], visit_key(each.subject, each.end.clip(0))]
    held = np.unique(np.concatenate(fixed))
    days = np.unique(np.concatenate([*keys, held]))
    apart = np.diff(days, prepend=-100, append=days[-1] + 100) > 2 * DAYS_OFF
    routine = [day for day in study.calendar if day >= LOOSE_FROM]
    free = apart[:-1] & apart[1:] & np.isin(days & (2**20 - 1), routine) & ~np.isin(days, held)
    off = free * (rng.binomial(2 * DAYS_OFF, 0.5, len(days)) - DAYS_OFF)

    def moved(subject: Array, day: Array) -> Array:
        return np.asarray(day + off[np.searchsorted(days, visit_key(subject, day.clip(0)))])

    def visited(records: Records) -> Records:
        if records.end is not None:
            return records
        if records.kind in MEASURED:
            due = np.isin(records.day, study.calendar)
            records = records.having(VISITDY=np.where(due, records.day + 1, np.nan))
        return replace(records, day=moved(records.subject, records.day))

    last_day = moved(np.arange(len(study.people)), study.people["last_day"].to_numpy())
    people = study.people.assign(last_day=last_day)
    return replace(study, people=people, records=[visited(each) for each in study.records])


def dates_without_days(study: Study, rng: Rng) -> Study:
    return replace(study, omits=(*study.omits, "DY"))


HABITS = (
    Habit(
        "visits-off-schedule",
        "visits",
        visits_off_schedule,
        0.4,
        suits=lambda study: bool(study.calendar),
        conduct=True,
    ),
    Habit("dates-without-days", "days", dates_without_days, 0.3),
)
