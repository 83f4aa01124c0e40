"""One study of the pool, from its protocol."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from giemsa.simulate.designs.pool.protocols import CALENDAR, Protocol
from giemsa.simulate.parts import adverse, blood, relapses, symptoms, treatment, visits
from giemsa.simulate.parts import people as persons
from giemsa.simulate.parts.relapses import RECURRENCE, Episodes
from giemsa.simulate.parts.treatment import SCHIZONTOCIDES, Given
from giemsa.simulate.parts.visits import Attendance
from giemsa.simulate.records import Array, Records, Rng, Study, open_label_summary, yes_no


def run_study(
    rng: Rng, name: str, protocol: Protocol, count: int, sites: Sequence[persons.Site], year: int
) -> Study:
    people = _enrol(rng, protocol, count, sites, year)
    days = {*protocol.first_week, *(day for day in CALENDAR if day != 7)}
    attendance = visits.attend(rng, count, sorted(day for day in days if day <= protocol.follow_up))
    lost = attendance.last_day < protocol.follow_up
    courses = [given.until(attendance.last_day) for given in _courses(rng, protocol, people)]
    people = people.assign(**_primaquine_doses(people, courses))

    episodes = _episodes(rng, protocol, people, attendance)
    recurred = np.zeros(count, bool)
    if not protocol.repeated_episodes:
        episodes = episodes.where(episodes.number() == 1)
        recurred[episodes.subject] = True
        last_day = attendance.last_day.copy()
        last_day[episodes.subject] = episodes.day
        attendance = attendance.ending(last_day)
    died = lost & ~recurred & (attendance.last_day > 0) & (rng.random(count) < 0.02)
    people = people.assign(last_day=attendance.last_day, died=died)
    reason = np.select(
        [recurred, died, lost], ["LACK OF EFFICACY", "DEATH", "LOST TO FOLLOW-UP"], "COMPLETED"
    )

    records = [
        *_baseline_records(rng, protocol, people),
        *_treatment_records(rng, protocol, people, courses),
        *_rescue_records(protocol, people, episodes),
        *_malaria_records(rng, protocol, people, attendance, episodes),
        *_safety_records(rng, protocol, people, attendance, episodes),
        visits.disposition_records(attendance.last_day, reason),
    ]
    summary = open_label_summary(protocol.species, len(protocol.arms), protocol.follow_up)
    return Study(
        name,
        people,
        records,
        summary,
        planned=[treatment.planned_records(given) for given in courses],
        study_drug="PRIMAQUINE",
        in_arm_table=True,
        strengths=treatment.STRENGTHS,
        calendar=CALENDAR,
    )


def _enrol(
    rng: Rng, protocol: Protocol, count: int, sites: Sequence[persons.Site], year: int
) -> pd.DataFrame:
    ages = persons.ADULTS if protocol.adults_only else persons.ALL_AGES
    people = persons.enrol(rng, count, sites, year, ages)
    arm = persons.randomise(rng, people, len(protocol.arms))
    density = relapses.densities(rng, count)
    return people.assign(
        ARMCD=np.array([each.code() for each in protocol.arms])[arm],
        ARM=np.array([each.name() for each in protocol.arms])[arm],
        arm=arm,
        density=density,
        log_density=np.log10(density),
        hb=blood.baseline_haemoglobin(rng, people, protocol.haematocrit),
    )


def _courses(rng: Rng, protocol: Protocol, people: pd.DataFrame) -> list[Given]:
    weight = treatment.weight_by_age(people) if protocol.by_age else people["weight"].to_numpy()
    lapses = {"full": 0.03, "partial": 0.1, "none": 0.2}[protocol.supervision]
    if protocol.faithful:
        lapses = 0
    courses = []
    for number, arm in enumerate(protocol.arms):
        subject = np.flatnonzero(people["arm"] == number)
        for course in SCHIZONTOCIDES[arm.schizontocide].courses:
            courses.append(treatment.give(rng, course, subject, weight))
        if arm.course:
            courses.append(treatment.give(rng, arm.course, subject, weight, lapses))
    return courses


def _primaquine_doses(people: pd.DataFrame, courses: Sequence[Given]) -> dict[str, Array]:
    """The mg/kg that were taken, and so act."""
    daily, days = np.zeros((2, len(people)))
    for given in courses:
        if given.course.drug == "PRIMAQUINE":
            daily[given.subject] = given.mg / people["weight"].to_numpy()[given.subject]
            days[given.subject] = given.taken.sum(axis=1)
    return {"daily_dose": daily * (days > 0), "total_dose": daily * days}


def _episodes(
    rng: Rng, protocol: Protocol, people: pd.DataFrame, attendance: Attendance
) -> Episodes:
    slow = np.array([SCHIZONTOCIDES[arm.schizontocide].slow for arm in protocol.arms])
    frailty = RECURRENCE.frailty(rng, people)
    retreated = people
    if protocol.rescue:
        retreated = people.assign(total_dose=protocol.rescue.mg_per_kg * protocol.rescue.doses)
    # Those who have relapsed once differ in how many hypnozoites they have left.
    burden = rng.gamma(3, 1 / 3, len(people))
    first_risk = frailty * np.exp(RECURRENCE.fixed(people))
    later_risk = frailty * burden * np.exp(RECURRENCE.fixed(retreated))
    return relapses.recur(rng, attendance, CALENDAR, slow[people["arm"]], first_risk, later_risk)


def _baseline_records(rng: Rng, protocol: Protocol, people: pd.DataFrame) -> list[Records]:
    count = len(people)
    history = {
        "TERM": "Malaria",
        "DECOD": "Malaria",
        "PRESP": "Y",
        "OCCUR": yes_no(rng.random(count) < 0.1),
        "EVLINT": "-P28D",
    }
    records = persons.size_records(people)
    records.append(Records("history", np.arange(count), np.zeros(count, int), history))
    if protocol.g6pd:
        records.append(persons.g6pd_records(people, protocol.g6pd))
    if protocol.cyp2d6:
        records.append(persons.cyp2d6_records(rng, people))
    return records


def _treatment_records(
    rng: Rng, protocol: Protocol, people: pd.DataFrame, courses: Sequence[Given]
) -> list[Records]:
    records = []
    for given in courses:
        is_primaquine = given.course.drug == "PRIMAQUINE"
        records += treatment.dose_records(
            rng,
            given.until(people["last_day"].to_numpy()),
            people,
            protocol.supervision if is_primaquine or protocol.supervision == "none" else "full",
            protocol.with_food and is_primaquine,
            vomiting=not protocol.faithful,
        )
    return records


def _rescue_records(protocol: Protocol, people: pd.DataFrame, episodes: Episodes) -> list[Records]:
    """Falciparum gets artemether-lumefantrine; a relapse gets the arm's daily drugs again."""
    if not protocol.repeated_episodes:
        return []
    treated = episodes.where(episodes.symptomatic | protocol.treats_asymptomatic)
    groups = [(treated.falciparum, SCHIZONTOCIDES["AL"].courses)]
    for number, arm in enumerate(protocol.arms):
        courses = SCHIZONTOCIDES[arm.schizontocide].courses
        if (radical := protocol.rescue or arm.course) and radical.every == 1:
            courses += (radical,)
        in_arm = people["arm"].to_numpy()[treated.subject] == number
        groups.append((in_arm & ~treated.falciparum, courses))
    # A second course of primaquine waits until a weekly one has ended.
    ends = [
        arm.course.days()[-1] if arm.course and arm.course.every > 1 else -1
        for arm in protocol.arms
    ]
    free = np.array(ends)[people["arm"].to_numpy()[treated.subject]] + 1
    day = {False: treated.day, True: np.maximum(treated.day, free)}
    return [
        treatment.rescue_records(
            course, treated.subject[rows], day[course.drug == "PRIMAQUINE"][rows], people
        )
        for rows, courses in groups
        for course in courses
    ]


def _malaria_records(
    rng: Rng, protocol: Protocol, people: pd.DataFrame, attendance: Attendance, episodes: Episodes
) -> list[Records]:
    """A smear a week after each episode shows that it has ended."""
    reviewed = episodes.where(attendance.within_reach(episodes.subject, episodes.day + 7))
    contacts = visits.merged(
        attendance.visits(), (episodes.subject, episodes.day), (reviewed.subject, reviewed.day + 7)
    )
    return [
        *relapses.smear_records(rng, people, protocol.species, contacts, episodes),
        *relapses.fever_records(rng, contacts, episodes),
    ]


def _safety_records(
    rng: Rng, protocol: Protocol, people: pd.DataFrame, attendance: Attendance, episodes: Episodes
) -> list[Records]:
    days = attendance.days[attendance.days != 21]
    routine = attendance.visits(days if protocol.monthly_haemoglobin else days[days <= 28])
    subject, day = visits.merged(routine, (episodes.subject, episodes.day))
    done = rng.random(len(day)) >= 0.02
    bled = subject[done], day[done]
    hb = blood.haemoglobin(rng, people, bled, episodes)
    early = attendance.visits((0, *protocol.first_week, 14))
    records = [
        blood.haemoglobin_records(bled, hb, protocol.haematocrit),
        *adverse.anaemia_records(rng, people, bled, hb, protocol.adverse_events),
        *symptoms.checklist_records(rng, people, early, protocol.checklist),
    ]
    if protocol.cell_counts:
        records += blood.cell_records(rng, people, attendance.visits((0, 2, 3, 5, 6, 7)))
    if protocol.methaemoglobin:
        level = blood.methaemoglobin(rng, people, early)
        records.append(blood.METHAEMOGLOBIN.numbers(*early, level))
        if protocol.adverse_events:
            records.append(adverse.methaemoglobinaemia_records(rng, people, early, level))
    if protocol.adverse_events:
        records += [*adverse.spontaneous_records(rng, people), adverse.death_records(people)]
    return records
