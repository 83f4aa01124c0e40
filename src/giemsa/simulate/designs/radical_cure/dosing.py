"""The trial's records of treatment: the blinded course, re-treatment and other medication."""

from dataclasses import replace

import numpy as np
import pandas as pd

from giemsa.simulate.designs.radical_cure.course import (
    BLINDED_DAYS,
    CONTROL,
    COURSES,
    LONG,
    SHORT,
    WEEKLY,
    Cohort,
)
from giemsa.simulate.parts import treatment
from giemsa.simulate.parts.treatment import SCHIZONTOCIDES, Given
from giemsa.simulate.records import Records, Rng

# Each drug with the share of patients who take it, and its earliest and latest first day.
OTHER_DRUGS = (
    ("PARACETAMOL", 0.3, -5, -1),
    ("PARACETAMOL", 0.5, 0, 2),
    ("FERROUS SULFATE", 0.08, 7, 42),
    ("AMOXICILLIN", 0.12, -20, 340),
    ("ALBENDAZOLE", 0.06, 30, 340),
)
# The episode's day from which the allocated regimen is given again.
RETREATED_FROM = 28


def primaquine_given(rng: Rng, cohort: Cohort) -> list[Given]:
    people, given = cohort.people, []
    weight = people["weight"].to_numpy()
    for arm, course in COURSES.items():
        subject = np.flatnonzero(people["ARM"] == arm)
        own = treatment.give(rng, course, subject, weight, 0.07).until(cohort.attendance.last_day)
        blinded = cohort.taken[subject, : course.doses]
        given.append(own if arm == WEEKLY else replace(own, taken=blinded))
    return given


def first_course_records(
    rng: Rng, cohort: Cohort, people: pd.DataFrame, primaquine: list[Given]
) -> list[Records]:
    given, weight = list(primaquine), people["weight"].to_numpy()
    for name, subjects in people.groupby("schizontocide").indices.items():
        given += [
            treatment.give(rng, course, subjects, weight).until(cohort.attendance.last_day)
            for course in SCHIZONTOCIDES[str(name)].courses
        ]
    records = [rows for each in given for rows in treatment.dose_records(rng, each, people, "full")]
    for arm, start in ((SHORT, COURSES[SHORT].doses), (CONTROL, 0)):
        # Placebo is given, vomited and replaced as primaquine of no strength would be.
        subject = np.flatnonzero(people["ARM"] == arm)
        course = treatment.primaquine(0, BLINDED_DAYS - start, start)
        dummy = Given(course, subject, np.zeros(len(subject)), cohort.taken[subject, start:])
        records += [
            rows.having(TRT="Placebo", DECOD="PLACEBO")
            for rows in treatment.dose_records(rng, dummy, people, "full")
        ]
    return records


def retreatment_records(cohort: Cohort) -> list[Records]:
    people, relapses = cohort.people, cohort.relapses()
    own = people.iloc[relapses.subject]
    arm, schizontocide = own["ARM"].to_numpy(), own["schizontocide"].to_numpy()
    early = relapses.day < RETREATED_FROM
    opened = (relapses.number() >= own["open_at"].to_numpy()) & (arm != WEEKLY)
    blinded = ~early & ~opened
    treated = [
        (cohort.episodes.where(cohort.episodes.falciparum), SCHIZONTOCIDES["AL"].courses),
        (relapses.where(early), SCHIZONTOCIDES["AL"].courses),
        *(
            (relapses.where(~early & (schizontocide == name)), SCHIZONTOCIDES[name].courses)
            for name in sorted(set(schizontocide))
        ),
        (relapses.where(blinded & (arm == SHORT)), (COURSES[SHORT],)),
        (relapses.where(opened | (blinded & (arm == LONG))), (COURSES[LONG],)),
    ]
    return [
        treatment.rescue_records(course, episodes.subject, episodes.day, people)
        for episodes, courses in treated
        for course in courses
    ]


def other_medication_records(rng: Rng, people: pd.DataFrame) -> list[Records]:
    records, last_day = [], people["last_day"].to_numpy()
    for drug, share, earliest, latest in OTHER_DRUGS:
        start = rng.integers(earliest, latest + 1, len(people))
        end = np.minimum(start + rng.integers(0, 5, len(people)), last_day)
        (subject,) = np.nonzero((rng.random(len(people)) < share) & (start <= end))
        names = {"TRT": drug.capitalize(), "DECOD": drug, "CAT": "CONCOMITANT MEDICATION"}
        records.append(Records("medication", subject, start[subject], names, end[subject]))
    return records
