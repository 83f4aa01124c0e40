"""The tables that a study group would supply beside the export."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from giemsa.simulate.designs.pool.protocols import Protocol
from giemsa.simulate.parts.treatment import Course
from giemsa.simulate.records import Rng, yes_no

BIAS_DOMAINS = ("CONFOUND", "SELECT", "CLASSIFY", "DEVIATE", "MISSING", "MEASURE", "REPORT")
# A rough risk of recurrence by day 180, for studies that published only their counts.
PUBLISHED_RISKS = {"NONE": 0.68, "LOW": 0.4, "HIGH": 0.2}


def study_table(protocols: Mapping[str, Protocol], years: Mapping[str, int]) -> pd.DataFrame:
    return pd.DataFrame(
        {"STUDYID": study, "DESIGN": "RANDOMISED", "YEAR": years[study]} | _facts(protocol)
        for study, protocol in protocols.items()
    )


def arm_table(protocols: Mapping[str, Protocol]) -> pd.DataFrame:
    rows = [
        (study, arm.code(), *((0, 0, None, None) if arm.course is None else _planned(arm.course)))
        for study, protocol in protocols.items()
        for arm in protocol.arms
    ]
    columns = ["STUDYID", "ARMCD", "PQPLDAY", "PQPLDUR", "PQPLSTRT", "PQPLINT"]
    return pd.DataFrame(rows, columns=columns)


def published_table(rng: Rng, protocols: Mapping[str, Protocol]) -> pd.DataFrame:
    """Three studies that were sought but not obtained, with a row for each arm."""
    countries = [protocol.country for protocol in protocols.values()]
    rows = []
    for number, reason in enumerate(("No reply", "Data not kept", "Declined"), start=1):
        facts = (f"SIMX{number}", str(rng.choice(countries)), rng.integers(2001, 2020), 180, reason)
        for dose, risk in PUBLISHED_RISKS.items():
            patients = rng.integers(40, 150)
            events = rng.binomial(patients, rng.beta(20 * risk, 20 * (1 - risk)))
            rows.append((*facts, dose, patients, events))
    columns = ["STUDYID", "COUNTRY", "YEAR", "FUDAYS", "REASON", "PQTOTCAT", "N", "EVENTS"]
    return pd.DataFrame(rows, columns=columns)


def bias_table(rng: Rng, studies: Sequence[str]) -> pd.DataFrame:
    """Random stand-ins for ROBINS-I judgements. The overall one is the worst."""
    levels = np.array(["LOW", "MODERATE", "SERIOUS"])
    risk = rng.choice(3, (len(studies), len(BIAS_DOMAINS)), p=(0.85, 0.13, 0.02))
    judgements = dict(zip(BIAS_DOMAINS, levels[risk.T], strict=True))
    return pd.DataFrame({"STUDYID": studies, **judgements, "OVERALL": levels[risk.max(axis=1)]})


def _planned(course: Course) -> tuple[float, int, int, int]:
    return course.mg_per_kg, int(np.ptp(course.days())) + 1, course.start, course.every


def _facts(protocol: Protocol) -> dict[str, Any]:
    flags = {
        "MULTIEP": protocol.repeated_episodes,
        "MONTHHB": protocol.monthly_haemoglobin,
        "TRTASYMP": protocol.treats_asymptomatic,
        "DIFFREG": protocol.rescue is not None,
        "ACTIVEFU": True,
        "FOOD": protocol.with_food,
        "AEREPORT": protocol.adverse_events,
    }
    return {
        "FUDAYS": protocol.follow_up,
        **{name: str(yes_no(flag)) for name, flag in flags.items()},
        "DOSING": "AGE" if protocol.by_age else "WEIGHT",
        "PURPOSE": "EFFICACY",
        "SPECIES": protocol.species.upper(),
    }
