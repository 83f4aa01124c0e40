"""Recurrent malaria, and the smears and temperatures that show it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from giemsa.simulate.parts.effects import Model
from giemsa.simulate.parts.visits import Attendance, visit_key
from giemsa.simulate.records import Array, Records, Rng, Test, yes_no

RECURRENCE = Model(
    outcome="Time to first recurrence (ADTTE, REC42 to REC365)",
    scale="log hazard ratio, given the site's gamma frailty and the schizontocide's half-life",
    population="Daily primaquine or none",
    intercept=0.0,
    coefficients={"PQTOT": -0.25, "SEX == 'M'": 0.1, "log10(PARABL)": 0.2},
    site_variance=0.25,
)
# Nothing recurs until a daily course is over, or a recurrence would cut its own dose short.
EARLIEST = 18
# Cumulative hazard without primaquine, by days since treatment. A slow drug delays relapse.
DAYS = (EARLIEST - 1, 28, 42, 60, 90, 180, 365, 3650)
AFTER_QUICK_DRUG = (0, 0.2, 0.45, 0.68, 0.92, 1.3, 1.7, 6)
AFTER_SLOW_DRUG = (0, 0.03, 0.2, 0.48, 0.8, 1.25, 1.65, 6)
# Each episode leaves fewer hypnozoites.
DEPLETION = 0.8
FALCIPARUM_PER_YEAR = 0.12

SMEARS = {
    "vivax": Test("MB", "PVIVAXA", "Plasmodium vivax, Asexual", "10^6/L"),
    "ovale": Test("MB", "POVALEA", "Plasmodium ovale, Asexual", "10^6/L"),
    "falciparum": Test("MB", "PFALCIPA", "Plasmodium falciparum, Asexual", "10^6/L"),
}
MICROSCOPY = {"TSTDTL": "QUANTIFICATION", "METHOD": "MICROSCOPY"}
TEMPERATURE = Test("VS", "TEMP", "Temperature", "C", 1)


@dataclass(frozen=True)
class Episodes:
    """Episodes after enrolment, in order of subject and day."""

    subject: Array
    day: Array
    falciparum: Array
    symptomatic: Array

    def where(self, keep: Array) -> "Episodes":
        return Episodes(
            self.subject[keep], self.day[keep], self.falciparum[keep], self.symptomatic[keep]
        )

    def number(self) -> Array:
        """1 for each subject's first episode, and so on."""
        return np.asarray(
            np.arange(len(self.day)) - np.searchsorted(self.subject, self.subject) + 1
        )

    def at(self, subject: Array, day: Array) -> Array:
        """Whether an episode is found at each visit."""
        return np.isin(visit_key(subject, day), visit_key(self.subject, self.day))


def densities(rng: Rng, count: int, log_median: Array | float = 3.5) -> Array:
    """Parasites per microlitre."""
    return np.asarray(np.round(10 ** (log_median + rng.normal(0, 0.55, count)).clip(1.3, 5.2)))


def recur(
    rng: Rng,
    attendance: Attendance,
    calendar: Sequence[int],
    slow_drug: Array,
    first_risk: Array,
    later_risk: Array,
) -> Episodes:
    """The episodes that the study sees. The risks multiply the baseline hazard.

    One that arises shortly before a day of `calendar` is found on that day, mostly without
    symptoms; any other brings the patient in with fever. This moves every patient's day alike, so
    hazards of the recorded days stay proportional, provided that all studies share the calendar.
    """
    subject = np.arange(len(first_risk))
    since, risk = np.zeros(len(subject), int), first_risk
    rounds: list[tuple[Array, ...]] = []
    while len(subject):
        hazard = rng.exponential(1, len(subject)) / risk
        wait = np.where(
            slow_drug[subject],
            np.interp(hazard, AFTER_SLOW_DRUG, DAYS),
            np.interp(hazard, AFTER_QUICK_DRUG, DAYS),
        )
        relapse = _found_on(since + np.floor(wait).astype(int) + 1, calendar)
        bitten = EARLIEST + rng.exponential(365 / FALCIPARUM_PER_YEAR, len(subject)).astype(int)
        day = np.minimum(relapse, since + bitten)
        falciparum = day < relapse
        silent = np.isin(day, calendar) & ~falciparum & (rng.random(len(day)) < 0.8)
        rounds.append((subject, day, falciparum, ~silent))
        risk = np.where(falciparum, risk, later_risk[subject] * DEPLETION ** len(rounds))
        going_on = day < attendance.last_day[subject]
        subject, since, risk = subject[going_on], day[going_on], risk[going_on]
    episodes = Episodes(*map(np.concatenate, zip(*rounds, strict=True)))
    episodes = episodes.where(np.lexsort((episodes.day, episodes.subject)))
    return episodes.where(attendance.within_reach(episodes.subject, episodes.day))


def smear_records(
    rng: Rng, people: pd.DataFrame, species: str, visits: tuple[Array, Array], episodes: Episodes
) -> list[Records]:
    """A count of the species at each visit, and of falciparum on day 0 and wherever it is found."""
    subject, day = visits
    # About fifty-fold fewer each day, and none seen under 16 per microlitre.
    clearing = np.round(people["density"].to_numpy()[subject] * 0.02 ** np.minimum(day, 9))
    count = np.where(clearing >= 16, clearing, 0)
    fevers = episodes.where(episodes.symptomatic).at(subject, day)
    found = densities(rng, len(day), np.where(fevers, 3.4, 2.4))
    count = np.where(episodes.where(~episodes.falciparum).at(subject, day), found, count)
    infected = episodes.where(episodes.falciparum).at(subject, day)
    mixed = (day == 0) & (rng.random(len(day)) < 0.02)
    read = infected | (day == 0)
    other = np.where(infected | mixed, found, 0)
    return [
        SMEARS[species].numbers(subject, day, count, **MICROSCOPY),
        SMEARS["falciparum"].numbers(subject[read], day[read], other[read], **MICROSCOPY),
    ]


def fever_records(rng: Rng, visits: tuple[Array, Array], episodes: Episodes) -> list[Records]:
    """A temperature at each visit, and the question about fever whenever malaria is found."""
    subject, day = visits
    ill = episodes.where(episodes.symptomatic).at(subject, day)
    ill |= (day == 0) & (rng.random(len(day)) < 0.92)
    hot = rng.random(len(day)) < np.where(ill, 0.7, np.where(day == 1, 0.2, 0))
    temperature = np.where(
        hot,
        np.minimum(37.6 + rng.gamma(2, 0.5, len(day)), 41),
        rng.normal(36.6, 0.35, len(day)).clip(35.5, 37.4),
    )
    asked = (day == 0) | episodes.at(subject, day)
    answers = {"TERM": "Fever", "DECOD": "Fever", "OCCUR": yes_no(ill[asked])}
    return [
        TEMPERATURE.numbers(subject, day, temperature, LOC="AXILLA"),
        Records("checklist", subject[asked], day[asked], answers),
    ]


def _found_on(day: Array, calendar: Sequence[int]) -> Array:
    visits = np.asarray(calendar)
    following = np.searchsorted(visits, day).clip(1, len(visits) - 1)
    lead = visits[following] - day
    near = (lead >= 0) & (lead < (visits[following] - visits[following - 1]) / 3)
    return np.where(near, visits[following], day)
