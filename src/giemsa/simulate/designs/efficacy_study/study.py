"""One efficacy study: what became of each patient, and the records of it."""

from dataclasses import replace

import numpy as np
import pandas as pd

from giemsa.simulate.designs.efficacy_study import protocols
from giemsa.simulate.designs.efficacy_study.protocols import VISITS, Protocol
from giemsa.simulate.parts import adverse, blood, relapses, treatment, visits
from giemsa.simulate.parts import people as persons
from giemsa.simulate.records import Array, Records, Rng, Study, Test, open_label_summary

INTERPRETATION = Test("PF", "INTP", "Interpretation")
PROBABILITY = Test("PF", "PROBREC", "Probability of Recrudescence", decimals=3)
OUTCOME = Test("RS", "WHOMAL01", "WHO Malaria Treatment Outcome")
MARKERS = ("MSP1", "MSP2", "GLURP")
CHILDREN = {(0.5, 1.0): 0.1, (1.0, 5.0): 0.6, (5.0, 12.0): 0.3}
DETECTION_LIMIT = 16
# The share lost before each weekly visit, of samples that fail, and of outcomes wrongly stated.
WEEKLY_LOSS, UNTYPED, MISSTATED = 0.012, 0.04, 0.15
FIRST_DAYS = (0, 1, 2, 3)


def run_study(rng: Rng, name: str, protocol: Protocol, count: int) -> Study:
    people = _follow(rng, protocol, _enrol(rng, protocol, count))
    last_day = people["last_day"].to_numpy()
    calendar = np.array([*FIRST_DAYS, *(day for day in VISITS if day <= protocol.follow_up)])
    subject, column = np.nonzero(calendar <= last_day[:, None])
    seen = subject, calendar[column]
    weight = people["weight"].to_numpy()
    courses = [
        treatment.give(rng, course, np.flatnonzero(people["arm"] == number), weight)
        for number, arm in enumerate(protocol.arms)
        for course in treatment.SCHIZONTOCIDES[arm.code].courses
    ]
    (failed,) = np.nonzero(people["failed"].to_numpy())
    rescue = treatment.Course("QUININE", 10, 1, 300)
    reason = np.select(
        [people["failed"], last_day < protocol.follow_up],
        ["LACK OF EFFICACY", "LOST TO FOLLOW-UP"],
        "COMPLETED",
    )
    records = [
        *persons.size_records(people),
        *(each for given in courses for each in treatment.dose_records(rng, given, people, "full")),
        treatment.rescue_records(rescue, failed, last_day[failed], people),
        *_smears(rng, protocol, people, seen),
        _temperatures(rng, people, seen),
        _haemoglobin(rng, people, seen),
        *_genotyping(rng, protocol, people),
        _stated(rng, protocol, people),
        *adverse.spontaneous_records(rng, people),
        visits.disposition_records(last_day, reason),
    ]
    summary = open_label_summary("falciparum", len(protocol.arms), protocol.follow_up)
    return Study(
        name,
        people,
        records,
        summary,
        planned=[treatment.planned_records(given) for given in courses],
        strengths={**treatment.STRENGTHS, rescue.drug: rescue.tablet},
        calendar=tuple(calendar.tolist()),
    )


def _enrol(rng: Rng, protocol: Protocol, count: int) -> pd.DataFrame:
    names = ("North", "South")[: 1 + (count >= 200)]
    sites = [persons.Site(name, protocol.country, "", "", "") for name in names]
    ages = CHILDREN if protocol.children else persons.ALL_AGES
    people = persons.enrol(rng, count, sites, int(rng.integers(2015, 2023)), ages)
    arm = persons.randomise(rng, people, len(protocol.arms))
    return people.assign(
        ARMCD=np.array([each.code for each in protocol.arms])[arm],
        ARM=np.array([each.name for each in protocol.arms])[arm],
        arm=arm,
        density=np.round(10 ** rng.normal(4.5, 0.4, count).clip(3.4, 5.3)),
        half_life=protocol.half_life * np.exp(rng.normal(0, protocols.HALF_LIFE_SPREAD, count)),
        lag=protocols.LAG_HOURS * (rng.random(count) < protocols.LAG_SHARE),
        hb=blood.baseline_haemoglobin(rng, people, False),
        daily_dose=0.0,
        died=False,
    )


def _follow(rng: Rng, protocol: Protocol, people: pd.DataFrame) -> pd.DataFrame:
    """Recrudescence, reinfection and loss are independent, and each shows at a weekly visit."""
    count, arm = len(people), people["arm"].to_numpy()
    weeks = np.array([day for day in VISITS if day <= protocol.follow_up])

    def first_visit(risks: list[Array]) -> Array:
        passed = (rng.random((count, 1)) >= np.array(risks)[arm]).sum(axis=1)
        return np.asarray(np.append(weeks, np.inf)[passed])

    again = first_visit([protocols.recrudescence_by(each, weeks) for each in protocol.arms])
    anew = first_visit([protocols.reinfection_by(protocol, each, weeks) for each in protocol.arms])
    early = rng.random(count) < np.array([each.early for each in protocol.arms])[arm]
    attended = np.minimum(rng.geometric(WEEKLY_LOSS, count) - 1, len(weeks))
    last_visit = np.append(FIRST_DAYS[-1], weeks)[attended]
    failure = np.where(early, FIRST_DAYS[-1], np.minimum(again, anew))
    failed = failure <= last_visit
    return people.assign(
        early=early,
        failed=failed,
        recrudescent=failed & ~early & (again <= anew),
        febrile=failed & (early | (rng.random(count) < 0.45)),
        last_day=np.minimum(failure, last_visit).astype(int),
    )


def _clearing(rng: Rng, people: pd.DataFrame, subject: Array, hour: Array) -> Array:
    """Level through any lag, then halving. An early failure stays level."""
    own = people.iloc[subject]
    halvings = np.maximum(hour - own["lag"].to_numpy(), 0) / own["half_life"].to_numpy()
    halvings = np.where(own["early"], np.minimum(halvings, 1), halvings)
    count = own["density"].to_numpy() * 0.5**halvings * np.exp(rng.normal(0, 0.12, len(hour)))
    return np.asarray(np.where(count >= DETECTION_LIMIT, count.round(), 0))


def _smears(
    rng: Rng, protocol: Protocol, people: pd.DataFrame, seen: tuple[Array, Array]
) -> list[Records]:
    test, (subject, day) = relapses.SMEARS["falciparum"], seen
    subject, day = subject[day > FIRST_DAYS[-1]], day[day > FIRST_DAYS[-1]]
    count = np.where(_is_failure(people, subject, day), relapses.densities(rng, len(day), 3.3), 0)
    weekly = test.numbers(subject, day, count, **relapses.MICROSCOPY)

    hours = np.arange(0, 24 * FIRST_DAYS[-1] + 1, 6 if protocol.six_hourly else 24)
    subject, hour = np.repeat(np.arange(len(people)), len(hours)), np.tile(hours, len(people))
    count = _clearing(rng, people, subject, hour)
    # Counts between the daily ones stop after two negatives.
    negatives = (count == 0).reshape(-1, len(hours)).cumsum(axis=1).ravel()
    taken = (hour % 24 == 0) | (negatives <= 2)
    first = test.numbers(subject, hour // 24, count, **relapses.MICROSCOPY)
    return [(replace(first, hour=hour % 24) if protocol.six_hourly else first).where(taken), weekly]


def _is_failure(people: pd.DataFrame, subject: Array, day: Array) -> Array:
    own = people.iloc[subject]
    return np.asarray(own["failed"] & (own["last_day"] == day))


def _temperatures(rng: Rng, people: pd.DataFrame, seen: tuple[Array, Array]) -> Records:
    subject, day = seen
    hot = _is_failure(people, subject, day) & people["febrile"].to_numpy()[subject]
    hot |= rng.random(len(day)) < np.select([day == 0, day == 1], [0.85, 0.25], 0)
    value = np.where(hot, rng.uniform(37.8, 40, len(day)), rng.uniform(36, 37.2, len(day)))
    return relapses.TEMPERATURE.numbers(subject, day, value, LOC="AXILLA")


def _haemoglobin(rng: Rng, people: pd.DataFrame, seen: tuple[Array, Array]) -> Records:
    """It falls for a few days, and has recovered by about 1 g/dL at six weeks."""
    bled = np.isin(seen[1], (0, 3, 7, 14, 28, 42))
    subject, day = seen[0][bled], seen[1][bled]
    change = np.interp(day, (0, 3, 7, 28, 42), (0, -0.9, -0.6, 0.7, 1.0))
    value = people["hb"].to_numpy()[subject] + change + (day > 0) * rng.normal(0, 0.4, len(day))
    return blood.haemoglobin_records((subject, day), value.clip(4.5, 19), False)


def _genotyping(rng: Rng, protocol: Protocol, people: pd.DataFrame) -> list[Records]:
    (subject,) = np.nonzero((people["failed"] & ~people["early"]).to_numpy())
    day, same = (people[name].to_numpy()[subject] for name in ("last_day", "recrudescent"))
    failed = rng.random(len(subject)) < UNTYPED

    def said(match: Array) -> Array:
        return np.select([failed, match], ["INDETERMINATE", "RECRUDESCENCE"], "REINFECTION")

    if protocol.genotyping == "markers":
        # A new infection shares some alleles by chance, but never all.
        differs = rng.integers(0, len(MARKERS), len(subject))
        shared = (
            same | ((differs != n) & (rng.random(len(day)) < 0.3)) for n in range(len(MARKERS))
        )
        return [
            INTERPRETATION.texts(subject, day, said(match), GENRI=marker)
            for marker, match in zip(MARKERS, shared, strict=True)
        ]
    records = [INTERPRETATION.texts(subject, day, said(same))]
    if protocol.genotyping == "probabilities":
        doubt = rng.beta(1, 30, len(subject))
        chance = np.where(same, 1 - doubt, doubt).round(3).astype(str)
        records.append(PROBABILITY.texts(subject, day, chance))
    return records


def _stated(rng: Rng, protocol: Protocol, people: pd.DataFrame) -> Records:
    """The contributor's own outcomes, which call a few failures without fever cures."""
    missed = people["failed"] & ~people["febrile"] & (rng.random(len(people)) < MISSTATED)
    lost = people["last_day"] < protocol.follow_up
    outcome = np.select(
        [missed & ~lost, people["early"], people["febrile"], people["failed"], lost],
        ["ACPR", "ETF", "LCF", "LPF", "LOST TO FOLLOW-UP"],
        "ACPR",
    )
    return OUTCOME.texts(np.arange(len(people)), people["last_day"].to_numpy(), outcome)
