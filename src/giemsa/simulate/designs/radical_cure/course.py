"""What happens to the patients: their arms, doses, visits and episodes. Nothing is recorded yet."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from giemsa.simulate.parts import people as persons
from giemsa.simulate.parts import relapses, treatment, visits
from giemsa.simulate.parts.people import Site
from giemsa.simulate.parts.relapses import Episodes
from giemsa.simulate.parts.visits import Attendance
from giemsa.simulate.records import Array, Rng

FOLLOW_UP, BLINDED_DAYS = 365, 14
CALENDAR = (7, 14, 21, 28, 35, 42, *range(65, FOLLOW_UP + 1, 30))
SHORT, LONG, CONTROL, WEEKLY = "PQ7", "PQ14", "Placebo", "PQ weekly"
BLOCK = (SHORT, SHORT, LONG, LONG, CONTROL)
COURSES = {
    SHORT: treatment.primaquine(1, 7),
    LONG: treatment.primaquine(0.5, 14),
    WEEKLY: treatment.primaquine(0.75, 8, every=7),
}
# Each site with its schizontocide, its hazard of relapse, and the episode that ends blinding.
SITES = {
    Site("Valley", "AFG", "South Asia", "LOW", "LOW"): ("CQ", 0.45, 5),
    Site("Lakeside", "ETH", "Africa", "LOW", "MODERATE"): ("CQ", 0.85, 5),
    Site("Coast", "IDN", "South-East Asia", "HIGH", "MODERATE"): ("DP", 0.6, 5),
    Site("Hills", "IDN", "South-East Asia", "HIGH", "LOW"): ("DP", 0.5, 5),
    Site("Forest", "VNM", "South-East Asia", "HIGH", "HIGH"): ("CQ", 1.0, 4),
}
AGES = {(1.0, 5.0): 0.1, (5.0, 15.0): 0.35, (15.0, 35.0): 0.4, (35.0, 65.0): 0.15}
# The hazard of relapse after a whole course, typically absorbed, against that after placebo.
PROTECTION = 0.19


@dataclass(frozen=True)
class Cohort:
    """`taken` is people by the days of blinded treatment."""

    people: pd.DataFrame
    taken: Array
    attendance: Attendance
    episodes: Episodes

    def relapses(self) -> Episodes:
        """The symptomatic vivax episodes, which are the ones treated."""
        return self.episodes.where(self.episodes.symptomatic & ~self.episodes.falciparum)

    def blinded(self) -> tuple[Array, Array]:
        """Each person's relapses and days of follow-up, up to the switch to open primaquine."""
        found, allowed = self.relapses(), self.people["open_at"].to_numpy()
        switched = found.where(found.number() == allowed[found.subject])
        days = self.attendance.last_day.copy()
        days[switched.subject] = switched.day
        return np.minimum(np.bincount(found.subject, minlength=len(days)), allowed), days


def screen(rng: Rng, count: int) -> pd.DataFrame:
    return persons.enrol(rng, count, list(SITES), 2015, AGES)


def follow(rng: Rng, count: int, short_risk: float = 1) -> Cohort:
    people = screen(rng, count)
    deficient = people["g6pd"].to_numpy() < persons.DEFICIENT_BELOW
    arm = np.full(count, WEEKLY)
    arm[~deficient] = np.take(BLOCK, persons.randomise(rng, people[~deficient], len(BLOCK)))
    schizontocide, hazard, open_at = (
        np.take(facts, people["site"]) for facts in zip(*SITES.values(), strict=True)
    )
    attendance = visits.attend(rng, count, sorted({*range(BLINDED_DAYS), *CALENDAR}))
    everyone = np.arange(count)
    blinded = treatment.give(rng, COURSES[LONG], everyone, people["weight"].to_numpy(), 0.07)
    taken = blinded.until(attendance.last_day).taken
    absorbed = rng.lognormal(0, 0.3, count)
    # Protection follows the share of the blinded days, so that the two regimens are truly alike.
    protection = PROTECTION ** (taken.mean(axis=1) * absorbed * (arm != CONTROL))
    risk = hazard * protection * np.where(arm == SHORT, short_risk, 1) * rng.gamma(2, 0.5, count)
    episodes = relapses.recur(rng, attendance, CALENDAR, np.ones(count, bool), risk, 1.3 * risk)
    people = people.assign(
        ARM=arm,
        schizontocide=schizontocide,
        open_at=open_at,
        absorbed=absorbed,
        last_day=attendance.last_day,
    )
    return Cohort(people, taken, attendance, episodes)
