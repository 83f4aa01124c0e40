"""Adverse events: those that arise by chance or by dose, and those that follow from a result."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from giemsa.simulate.parts.effects import happens
from giemsa.simulate.parts.people import DEFICIENT_BELOW
from giemsa.simulate.records import Array, Records, Rng, yes_no

GUT = "Gastrointestinal disorders"
BLOOD = "Blood and lymphatic system disorders"
KIDNEY = "Renal and urinary disorders"
NERVES = "Nervous system disorders"
INFECTION = "Infections and infestations"
SEVERITIES = np.array(["MILD", "MODERATE", "SEVERE"])


class Event(NamedTuple):
    """`log_odds` is without primaquine, `slope` per daily mg/kg; onset is by `latest` days."""

    reported: str
    coded: str
    organ_class: str
    log_odds: float = 0
    slope: float = 0
    latest: int = 14


HAEMOGLOBINURIA = Event("Dark urine", "Haemoglobinuria", KIDNEY, -5.3, 1.0, 7)
SPONTANEOUS = (
    Event("Vomited", "Vomiting", GUT, -3.0, 1.1),
    Event("Nausea", "Nausea", GUT, -3.3, 0.9),
    Event("Loose stools", "Diarrhoea", GUT, -3.4, 0.6),
    Event("Stomach pain", "Abdominal pain", GUT, -3.0, 1.5),
    Event("Anorexia", "Decreased appetite", "Metabolism and nutrition disorders", -3.4, 0.8),
    Event("Headache", "Headache", NERVES, -2.6, 0, 42),
    Event("Dizzy", "Dizziness", NERVES, -3.6, 0.4),
    Event("Itching", "Pruritus", "Skin and subcutaneous tissue disorders", -3.6),
    Event("Common cold", "Upper respiratory tract infection", INFECTION, -2.2, 0, 60),
    Event("Chest infection", "Pneumonia", INFECTION, -4.4, 0, 42),
    Event("Low white cells", "Leukopenia", BLOOD, -4.6, 0.3),
    Event("Long QT", "Electrocardiogram QT prolonged", "Investigations", -4.8, 0.3, 3),
    HAEMOGLOBINURIA,
)
ANAEMIA = Event("Anaemia", "Anaemia", BLOOD, slope=1)
METHAEMOGLOBINAEMIA = Event("Blue lips", "Methaemoglobinaemia", BLOOD, slope=1)
KIDNEY_INJURY = Event("Renal failure", "Acute kidney injury", KIDNEY, slope=1)
FATAL = Event("Sepsis", "Sepsis", INFECTION)


def spontaneous_records(rng: Rng, people: pd.DataFrame) -> list[Records]:
    dose = people["daily_dose"].to_numpy()
    deficient = people["g6pd"].to_numpy() < DEFICIENT_BELOW
    records = []
    for event in SPONTANEOUS:
        log_odds = event.log_odds + event.slope * dose
        if event is HAEMOGLOBINURIA:
            log_odds += deficient * np.minimum(7 * dose, 4.5)
        day = 1 + (event.latest * rng.random(len(people)) ** 1.5).astype(int)
        (subject,) = np.nonzero(happens(rng, log_odds) & (day <= people["last_day"].to_numpy()))
        grade = rng.choice(3, len(subject), p=(0.7, 0.25, 0.05))
        serious = (grade == 2) & (rng.random(len(subject)) < 0.5)
        records.append(event_records(rng, people, event, subject, day[subject], grade, serious))
    return records


def anaemia_records(
    rng: Rng, people: pd.DataFrame, visits: tuple[Array, Array], hb: Array, reported: bool
) -> list[Records]:
    """Transfusion and dialysis after a deep early fall. Only some measured anaemia is reported."""
    subject, day = visits
    fell = (day >= 1) & (day <= 14) & (people["hb"].to_numpy()[subject] - hb > 1.5)
    rows = _lowest_of_each(subject, hb, fell & (hb < 9))
    subject, day, hb = subject[rows], day[rows], hb[rows]
    transfused = (hb < 6) & (rng.random(len(hb)) < 0.6)
    dialysed = transfused & (rng.random(len(hb)) < 0.15)
    records = [
        Records(
            "medication",
            subject[given],
            day[given],
            {"TRT": name.capitalize(), "DECOD": name, "CAT": "CONCOMITANT MEDICATION"},
            day[given],
        )
        for name, given in (("TRANSFUSION OF BLOOD PRODUCT", transfused), ("DIALYSIS", dialysed))
    ]
    if reported:
        grade = np.digitize(-hb, (-8, -6.5))
        noticed = transfused | (rng.random(len(hb)) < 0.5)
        records += [
            event_records(rng, people, event, subject[had], day[had], grade[had], transfused[had])
            for event, had in ((ANAEMIA, noticed), (KIDNEY_INJURY, dialysed))
        ]
    return records


def methaemoglobinaemia_records(
    rng: Rng, people: pd.DataFrame, visits: tuple[Array, Array], level: Array
) -> Records:
    subject, day = visits
    rows = _lowest_of_each(subject, -level, level > 13)
    grade = np.digitize(level[rows], (16, 20))
    serious = level[rows] > 25
    return event_records(rng, people, METHAEMOGLOBINAEMIA, subject[rows], day[rows], grade, serious)


def death_records(people: pd.DataFrame) -> Records:
    (subject,) = np.nonzero(people["died"].to_numpy())
    day = people["last_day"].to_numpy()[subject]
    course = {"SEV": "SEVERE", "SER": "Y", "REL": "NOT RELATED", "OUT": "FATAL", "SDTH": "Y"}
    return Records("adverse event", subject, day, _terms(FATAL) | course, day)


def event_records(
    rng: Rng,
    people: pd.DataFrame,
    event: Event,
    subject: Array,
    day: Array,
    grade: Array,
    serious: Array,
) -> Records:
    """`grade` is 0 for mild to 2 for severe. An event is over by the patient's last day."""
    blamed = (people["daily_dose"].to_numpy()[subject] > 0) & (event.slope > 0)
    related = rng.random(len(subject)) < np.where(blamed, 0.65, 0.08)
    likelihood = rng.choice(["POSSIBLY RELATED", "PROBABLY RELATED"], len(subject), p=(0.7, 0.3))
    end = day + rng.poisson(1.5 + 2 * grade)
    columns = _terms(event) | {
        "SEV": SEVERITIES[grade],
        "SER": yes_no(serious),
        "REL": np.where(related, likelihood, "NOT RELATED"),
        "OUT": "RECOVERED/RESOLVED",
        "SHOSP": yes_no(serious),
    }
    last_day = people["last_day"].to_numpy()[subject]
    return Records("adverse event", subject, day, columns, np.minimum(end, last_day))


def _terms(event: Event) -> dict[str, str]:
    return {"TERM": event.reported, "DECOD": event.coded, "BODSYS": event.organ_class}


def _lowest_of_each(subject: Array, value: Array, among: Array) -> Array:
    rows = np.flatnonzero(among)
    rows = rows[np.argsort(value[rows], kind="stable")]
    return np.asarray(rows[np.unique(subject[rows], return_index=True)[1]])
