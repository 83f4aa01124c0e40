"""Episodes of malaria and other illnesses, as clinics and wards record them."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from giemsa.simulate.designs.vaccine_trial import cohort, follow_up
from giemsa.simulate.designs.vaccine_trial.surveys import SLIDE
from giemsa.simulate.parts.blood import HAEMOGLOBIN
from giemsa.simulate.parts.relapses import TEMPERATURE
from giemsa.simulate.records import Array, Records, Rng, Test, yes_no

# An episode falls in the first half of a block, so that two are always over 14 days apart.
BLOCK, BLOCKS = 30, 94
# Shares of episodes, of admissions, and of severe cases.
ADMITTED, SEVERE, FATAL = 0.06, 0.6, 0.03
RAPID_TEST = Test("MB", "PFALCIP", "Plasmodium falciparum")
BLANTYRE = Test("VS", "BLANTYRE", "Blantyre Coma Score")
CSF = Test("LB", "WBC", "Leukocytes", "10^6/L")
XRAY = Test("RE", "CXR", "Chest X-Ray")
# The range of values without the marker, and with it.
MEASURED = {
    "coma": (BLANTYRE, (3, 5), (0, 2)),
    "anaemia": (HAEMOGLOBIN, (5, 12), (4, 4.9)),
    "glucose": (Test("LB", "GLUC", "Glucose", "mmol/L", 1), (2.2, 7), (1, 2.1)),
    "lactate": (Test("LB", "LACTICAC", "Lactic Acid", "mmol/L", 1), (1, 4.9), (5, 12)),
    "acidosis": (Test("LB", "BASEEXCS", "Base Excess", "mmol/L", 1), (-9.9, 2), (-20, -10)),
}
SIGNS = ("PROSTRATION", "RESPIRATORY DISTRESS", "SEIZURE")
INFECTIONS = "Infections and infestations"
# Other admissions: the term, its organ class, the kind of admission, and their share.
OTHERS = [
    ("Pneumonia", INFECTIONS, "MEDICAL", 0.42),
    ("Gastroenteritis", INFECTIONS, "MEDICAL", 0.33),
    ("Thermal burn", "Injury, poisoning and procedural complications", "TRAUMA", 0.12),
    ("Inguinal hernia", "Gastrointestinal disorders", "ELECTIVE SURGERY", 0.08),
    ("Meningitis bacterial", INFECTIONS, "MEDICAL", 0.035),
    ("Stevens-Johnson syndrome", "Skin and subcutaneous tissue disorders", "MEDICAL", 0.015),
]


def episodes(rng: Rng, people: pd.DataFrame) -> pd.DataFrame:
    """Every illness that each child would have, observed or not. `other` is -1 for malaria."""
    subject = np.repeat(people.index.to_numpy(), BLOCKS)
    day = np.tile(np.arange(BLOCKS) * BLOCK, len(people)) + rng.integers(1, 16, len(subject))
    rate = (people["site_rate"] * people["frailty"]).to_numpy()[subject]
    risk = rate * cohort.relative_rate(people, subject, day) * BLOCK / 365.25
    draw = rng.random(len(subject))
    ill = (draw < risk) | (draw > 0.98)
    malaria, size = (draw < risk)[ill], int(ill.sum())
    admitted = rng.random(size) < np.where(malaria, ADMITTED, 0.15)
    severe = malaria & admitted & (rng.random(size) < SEVERE)
    other = rng.choice(len(OTHERS), size, p=[each[-1] for each in OTHERS])
    return pd.DataFrame(
        {
            "subject": subject[ill],
            "day": day[ill],
            "end": day[ill] + admitted * rng.integers(2, 8, size),
            "other": np.where(malaria, -1, other),
            "admitted": admitted,
            "marker": np.where(severe, rng.choice([*MEASURED, *SIGNS], size), ""),
            "fatal": (severe | (admitted & ~malaria)) & (rng.random(size) < FATAL),
        }
    )


def deaths(people: pd.DataFrame, ill: pd.DataFrame) -> Array:
    """The day of death, or infinity."""
    first = ill[ill["fatal"]].groupby("subject")["end"].min()
    return np.asarray(first.reindex(people.index).fillna(np.inf), float)


def records(rng: Rng, course: pd.DataFrame, ill: pd.DataFrame) -> Iterator[Records]:
    subject, day = ill["subject"].to_numpy(), ill["day"].to_numpy()
    died = course["death"].to_numpy()[subject] == ill["end"]
    seen = follow_up.observed(course, subject, day) & (died | ~ill["fatal"])
    ill = ill.assign(recalled=follow_up.retrospective(course, subject, day))[seen]
    again = ill[(ill["other"] < 0) & ~ill["admitted"] & (rng.random(len(ill)) < 0.08)]
    again = again.assign(day=again["day"] + rng.integers(2, 8, len(again)))
    again = again[follow_up.observed(course, again["subject"].to_numpy(), again["day"].to_numpy())]
    yield from _presentations(rng, pd.concat([ill, again.assign(end=again["day"])]))
    admissions = ill[ill["admitted"]]
    yield _serious_events(admissions)
    yield from _markers(rng, admissions[~admissions["recalled"] & (admissions["other"] < 0)])


def _at(rows: pd.DataFrame) -> tuple[Array, Array]:
    return rows["subject"].to_numpy(), rows["day"].to_numpy()


def _of_other(rows: pd.DataFrame, column: int, malaria: Any) -> Array:
    others = np.array(OTHERS)[rows["other"], column]
    return np.asarray(np.where(rows["other"] < 0, malaria, others))


def _presentations(rng: Rng, ill: pd.DataFrame) -> Iterator[Records]:
    size, malaria, admitted = len(ill), ill["other"].to_numpy() < 0, ill["admitted"].to_numpy()
    term = np.where(admitted, "HOSPITALIZATION", "OUTPATIENT VISIT")
    encounter = {
        "TERM": term,
        "DECOD": term,
        "CAT": np.where(admitted, _of_other(ill, 2, "MEDICAL"), "MEDICAL"),
        "INDC": np.where(admitted, np.char.upper(_of_other(ill, 0, "MALARIA")), ""),
    }
    yield Records("encounter", *_at(ill), encounter, ill["end"].to_numpy())

    hot = rng.random(size) < np.where(malaria, 0.7, 0.4)
    degrees = np.where(hot, rng.uniform(37.5, 40.3, size), rng.uniform(36, 37.4, size))
    yield TEMPERATURE.numbers(*_at(ill), degrees, LOC="AXILLA")
    told = yes_no(malaria | (rng.random(size) < 0.5))[~hot]
    yield Records("checklist", *_at(ill[~hot]), {"TERM": "FEVER", "OCCUR": told})

    rapid = ill["recalled"].to_numpy()
    density = malaria * np.minimum(np.ceil(rng.lognormal(9.5, 1.3, size)), 480_000)
    yield SLIDE.numbers(*_at(ill[~rapid]), density[~rapid], METHOD="MICROSCOPY")
    result = np.where(malaria[rapid], "POSITIVE", "NEGATIVE")
    yield RAPID_TEST.texts(*_at(ill[rapid]), result, METHOD="RAPID DIAGNOSTIC TEST")


def _serious_events(stays: pd.DataFrame) -> Records:
    term = _of_other(stays, 0, np.where(stays["marker"] == "coma", "Cerebral malaria", "Malaria"))
    columns = {
        "TERM": np.char.upper(term),
        "DECOD": term,
        "SCAT": np.where(stays["other"] == len(OTHERS) - 1, "PIMD", ""),
        "BODSYS": _of_other(stays, 1, INFECTIONS),
        "SER": "Y",
        "REL": "NOT RELATED",
        "OUT": np.where(stays["fatal"], "FATAL", "RECOVERED/RESOLVED"),
        "SDTH": yes_no(stays["fatal"].to_numpy()),
        "SHOSP": "Y",
    }
    return Records("adverse event", *_at(stays), columns, stays["end"].to_numpy())


def _markers(rng: Rng, stays: pd.DataFrame) -> Iterator[Records]:
    marker, size = stays["marker"].to_numpy(), len(stays)
    for name, (test, without, within) in MEASURED.items():
        value = np.where(marker == name, rng.uniform(*within, size), rng.uniform(*without, size))
        yield test.numbers(*_at(stays), value)
    for sign in SIGNS:
        subject, day = _at(stays[marker == sign])
        yield Records("clinical event", subject, day, {"TERM": sign})
    subject, day = _at(stays[marker == "SEIZURE"])
    yield Records("clinical event", subject, day + 1, {"TERM": "SEIZURE"})
    examined = rng.random(size) < 0.85
    tapped = stays[examined & np.isin(marker, ["coma", "PROSTRATION", "SEIZURE"])]
    yield CSF.numbers(*_at(tapped), rng.integers(0, 5, len(tapped)), SPEC="CEREBROSPINAL FLUID")
    filmed = stays[examined & (marker == "RESPIRATORY DISTRESS")]
    yield XRAY.texts(*_at(filmed), np.full(len(filmed), "NORMAL"))
