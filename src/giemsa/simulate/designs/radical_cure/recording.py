"""A cohort as its case report forms would have it."""

import numpy as np
import pandas as pd

from giemsa.simulate.designs.radical_cure import dosing, laboratory
from giemsa.simulate.designs.radical_cure.course import CALENDAR, FOLLOW_UP, Cohort
from giemsa.simulate.parts import adverse, blood, relapses, symptoms, visits
from giemsa.simulate.parts import people as persons
from giemsa.simulate.records import Array, Records, Rng, Test, yes_no

PULSE = Test("VS", "PULSE", "Pulse Rate", "beats/min")
GAMETOCYTES = Test("MB", "PVIVAXS", "Plasmodium vivax, Sexual", "10^6/L")
CHECKLIST = ("Vomiting", "Nausea", "Abdominal pain")
# The share of patients with each further complaint on day 0.
COMPLAINTS = {
    "Weakness": 0.55, "Headache": 0.8, "Anorexia": 0.45, "Body pain": 0.5, "Diarrhea": 0.05,
    "Convulsion": 0.002, "Dehydration": 0.03, "Icterus": 0.01, "Sweating": 0.4, "Chills": 0.7,
    "Rash": 0.02,
}  # fmt: skip
CLEARANCE_DAYS = (1, 2, 3)


def record(rng: Rng, cohort: Cohort) -> tuple[pd.DataFrame, list[Records]]:
    people, count = cohort.people, len(cohort.people)
    given, daily = dosing.primaquine_given(rng, cohort), np.zeros(count)
    for each in given:
        daily[each.subject] = each.mg / people["weight"].to_numpy()[each.subject]
    density, last_day = relapses.densities(rng, count), cohort.attendance.last_day
    lost = last_day < FOLLOW_UP
    died = lost & (last_day > 0) & (rng.random(count) < 0.01)
    people = people.assign(
        ARMCD=people["ARM"].str.upper().str.replace(" ", ""),
        density=density,
        log_density=np.log10(density),
        hb=blood.baseline_haemoglobin(rng, people, haematocrit=False),
        daily_dose=daily,
        died=died,
    )
    reason = np.select(
        [died, lost & (rng.random(count) < 0.25), lost],
        ["DEATH", "WITHDRAWAL BY SUBJECT", "LOST TO FOLLOW-UP"],
        "COMPLETED",
    )
    (deviated,) = np.nonzero(rng.random(count) < 0.01)
    deviation = {"TERM": "Took another antimalarial before enrolment", "CAT": "MAJOR"}
    return people, [
        *_baseline_records(rng, people),
        *dosing.first_course_records(rng, cohort, people, given),
        *dosing.retreatment_records(cohort),
        *dosing.other_medication_records(rng, people),
        *_malaria_records(rng, cohort, people),
        *_safety_records(rng, cohort, people),
        *laboratory.concentration_records(rng, cohort),
        *laboratory.genotype_records(rng, cohort),
        Records("DV", deviated, np.zeros(len(deviated), int), deviation),
        visits.disposition_records(last_day, reason),
    ]


def _baseline_records(rng: Rng, people: pd.DataFrame) -> list[Records]:
    count = len(people)
    everyone, day = np.arange(count), np.zeros(count, int)
    pulse = np.interp(people["age"], (1, 15), (120, 88)) + rng.normal(0, 10, count)
    sexual = people["density"].to_numpy() * rng.uniform(0.02, 0.1, count)
    return [
        *persons.size_records(people),
        persons.g6pd_records(people, "qualitative"),
        PULSE.numbers(everyone, 0, pulse),
        GAMETOCYTES.numbers(everyone, 0, sexual * (rng.random(count) < 0.7), **relapses.MICROSCOPY),
        *(
            Records(
                "checklist",
                everyone,
                day,
                {"TERM": name, "DECOD": name, "OCCUR": yes_no(rng.random(count) < share)},
            )
            for name, share in COMPLAINTS.items()
        ),
    ]


def _malaria_records(rng: Rng, cohort: Cohort, people: pd.DataFrame) -> list[Records]:
    """Each episode is reviewed after a week, and falciparum daily at first and then weekly."""
    attendance, episodes = cohort.attendance, cohort.episodes
    falciparum = episodes.where(episodes.falciparum)

    def seen(of: relapses.Episodes, later: int) -> tuple[Array, Array]:
        came = of.where(attendance.within_reach(of.subject, of.day + later))
        return came.subject, came.day + later

    reviews = {day: seen(falciparum, day) for day in CLEARANCE_DAYS}
    slides = visits.merged(
        attendance.visits((0, *CLEARANCE_DAYS, *CALENDAR)),
        (episodes.subject, episodes.day),
        seen(episodes, 7),
        *reviews.values(),
        *(seen(falciparum, later) for later in range(14, 43, 7)),
    )
    subject, day = visits.merged(slides, attendance.visits())
    temperature, history = relapses.fever_records(rng, (subject, day), episodes)
    day_after = np.isin(visits.visit_key(subject, day), visits.visit_key(*reviews[1]))
    slow = (day_after | (day == 2)) & (rng.random(len(day)) < np.where(day_after, 0.3, 0.04))
    degrees = np.where(slow, 38.1, temperature.columns["STRESN"])
    records = [
        *relapses.smear_records(rng, people, "vivax", slides, episodes),
        temperature.having(STRESN=degrees),
        history,
    ]
    for later, (subject, day) in reviews.items():
        left = relapses.densities(rng, len(day), 3.4 - 1.2 * later)
        left = left * (rng.random(len(day)) < 0.85 ** (later**2.6))
        falciparum_smear = relapses.SMEARS["falciparum"]
        records.append(falciparum_smear.numbers(subject, day, left, **relapses.MICROSCOPY))
    return records


def _safety_records(rng: Rng, cohort: Cohort, people: pd.DataFrame) -> list[Records]:
    attendance, episodes = cohort.attendance, cohort.episodes
    bled = visits.merged(attendance.visits((0, 3, *CALENDAR)), (episodes.subject, episodes.day))
    hb = blood.haemoglobin(rng, people, bled, episodes)
    return [
        blood.haemoglobin_records(bled, hb, haematocrit=False),
        *adverse.anaemia_records(rng, people, bled, hb, reported=True),
        *symptoms.checklist_records(rng, people, attendance.visits((0, 2, 6, 13)), CHECKLIST),
        *(_partly_graded(rng, rows) for rows in adverse.spontaneous_records(rng, people)),
        adverse.death_records(people),
    ]


def _partly_graded(rng: Rng, events: Records) -> Records:
    blanks = {
        name: np.where(rng.random(len(events.day)) < 0.02, "", events.columns[name])
        for name in ("SEV", "REL")
    }
    return events.having(**blanks)
