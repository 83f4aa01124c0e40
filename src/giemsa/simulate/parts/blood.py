"""Haemoglobin over time, methaemoglobin and cell counts."""

import numpy as np
import pandas as pd

from giemsa.simulate.parts.effects import Model
from giemsa.simulate.parts.people import DEFICIENT_BELOW
from giemsa.simulate.parts.relapses import Episodes
from giemsa.simulate.parts.visits import visit_key
from giemsa.simulate.records import Array, Records, Rng, Test

HAEMOGLOBIN = Test("LB", "HGB", "Hemoglobin", "g/dL", 1)
HAEMATOCRIT = Test("LB", "HCT", "Hematocrit", "%")
METHAEMOGLOBIN = Test("LB", "HGBMET", "Methemoglobin", "%", 1)
# Each count with its median in health, the share of that left in acute malaria, and its log spread.
CELLS = {
    Test("LB", "WBC", "Leukocytes", "10^9/L", 1): (6.8, 0.7, 0.5),
    Test("LB", "NEUT", "Neutrophils", "10^9/L", 1): (3.2, 0.7, 0.55),
    Test("LB", "PLAT", "Platelets", "10^9/L"): (260, 0.4, 0.45),
}


def _fall(parameter: str, days: str, intercept: float, dose: float) -> Model:
    return Model(
        outcome=f"Fall in haemoglobin by days {days} (ADHEM, {parameter})",
        scale="g/dL, with a normal effect of the site",
        population="G6PD activity of 30% or more",
        intercept=intercept,
        coefficients={"PQDAY": dose, "SEX == 'M'": -0.1, "log10(PARABL)": 0.2, "HBBL": 0.2},
        site_variance=0.04,
    )


EARLY_FALL = _fall("HBFALL23", "2-3", 0.7, 0.2)
WEEK_FALL = _fall("HBFALL57", "5-7", 0.3, 0.5)
# Further g/dL lost per daily mg/kg in G6PD deficiency, and the course of any acute loss.
HAEMOLYSIS = 4.5
LOSS_BY_DAY = ((0, 2, 3, 5, 7, 14, 42), (0, 0.6, 0.6, 1, 1, 0.5, 0))
LOWEST = 4.0


def baseline_haemoglobin(rng: Rng, people: pd.DataFrame, haematocrit: bool) -> Array:
    """On day 0, exactly as the recorded result will give it."""
    value = (_healthy(people) - 1 + rng.normal(0, 1.5, len(people))).clip(6, 18)
    return from_haematocrit(_as_haematocrit(value)) if haematocrit else value.round(1)


def haemoglobin(
    rng: Rng, people: pd.DataFrame, visits: tuple[Array, Array], episodes: Episodes
) -> Array:
    """At each visit: an early fall, recovery by about day 42, and a dip with each episode.

    The expected fall is level over days 2-3 and over days 5-7, so that with one measurement in
    each window the two models of the fall hold exactly.
    """
    subject, day = visits
    count, baseline = len(people), people["hb"].to_numpy()
    early = EARLY_FALL.with_site_effect(rng, people)
    week = WEEK_FALL.with_site_effect(rng, people)
    recovered = 0.55 * _healthy(people) + 0.45 * (baseline + 1) + rng.normal(0, 0.6, count)
    deficient = people["g6pd"].to_numpy() < DEFICIENT_BELOW
    loss = deficient * HAEMOLYSIS * people["daily_dose"].to_numpy() * rng.gamma(8, 1 / 8, count)
    # A few lose much blood from the malaria itself, whatever their dose.
    loss += (rng.random(count) < 0.035) * rng.uniform(1.5, 5, count)
    recovery = 1 - np.exp(-np.maximum(day - 7, 0) / 14)
    value = (
        baseline[subject]
        - early[subject] * np.interp(day, (0, 2, 3, 5), (0, 1, 1, 0))
        - week[subject] * np.interp(day, (3, 5), (0, 1)) * (1 - recovery)
        + (recovered - baseline)[subject] * recovery
        - loss[subject] * np.interp(day, *LOSS_BY_DAY)
        - _episode_dip(subject, day, episodes)
        + rng.normal(0, 0.6, len(day))
    )
    return np.asarray(np.where(day == 0, baseline[subject], value.clip(LOWEST, 20)))


def haemoglobin_records(visits: tuple[Array, Array], value: Array, haematocrit: bool) -> Records:
    if haematocrit:
        return HAEMATOCRIT.numbers(*visits, _as_haematocrit(value))
    return HAEMOGLOBIN.numbers(*visits, value)


def methaemoglobin(rng: Rng, people: pd.DataFrame, visits: tuple[Array, Array]) -> Array:
    """Per cent. It rises with the daily dose, to a peak near day 7."""
    subject, day = visits
    peak = 10 * people["daily_dose"].to_numpy() * rng.lognormal(0, 0.5, len(people))
    shape = np.interp(day, (0, 3, 7, 14, 28), (0, 0.65, 1, 0.7, 0))
    return np.asarray(((1 + peak[subject] * shape) * rng.lognormal(0, 0.2, len(day))).clip(0, 30))


def cell_records(rng: Rng, people: pd.DataFrame, visits: tuple[Array, Array]) -> list[Records]:
    subject, day = visits
    own = rng.normal(0, 0.85, len(people))[subject] + rng.normal(0, 0.4, len(day))
    records = []
    for test, (median, acute, spread) in CELLS.items():
        level = median * np.interp(day, (3, 14), (acute, 1))
        # The counts move together, which keeps neutrophils under leukocytes.
        deviation = (own + rng.normal(0, 0.2, len(day)).clip(-0.5, 0.5)).clip(-3.5, 2)
        records.append(test.numbers(subject, day, level * np.exp(spread * deviation)))
    return records


def from_haematocrit(value: Array) -> Array:
    return np.asarray((value - 5.62) / 2.6)


def _healthy(people: pd.DataFrame) -> Array:
    age = people["age"].to_numpy()
    grown_man = people["male"].to_numpy() * np.interp(age, (12, 18), (0, 1.4))
    return np.asarray(np.interp(age, (0.5, 5, 15), (10.8, 11.9, 12.7)) + grown_man)


def _as_haematocrit(value: Array) -> Array:
    return np.asarray(np.round(5.62 + 2.6 * value))


def _episode_dip(subject: Array, day: Array, episodes: Episodes) -> Array:
    """The latest episode's dip, which fades, and a lasting 0.08 g/dL for each episode so far."""
    if not len(episodes.day):
        return np.zeros(len(day))
    keys = visit_key(episodes.subject, episodes.day)
    latest = np.searchsorted(keys, visit_key(subject, day), side="right") - 1
    had_one = (latest >= 0) & (episodes.subject[latest] == subject)
    fading = np.exp(-np.abs(day - episodes.day[latest]) / 25)
    depth = np.where(episodes.symptomatic[latest], 0.9, 0.4)
    return np.where(had_one, depth * fading + 0.08 * episodes.number()[latest], 0)
