"""The trial's drug concentrations and parasite genotypes."""

import numpy as np

from giemsa.simulate.designs.radical_cure.course import LONG, SHORT, WEEKLY, Cohort
from giemsa.simulate.parts.relapses import Episodes
from giemsa.simulate.records import Array, Records, Rng, Test

CHLOROQUINE = Test("PC", "CQ", "Chloroquine", "ng/mL")
CARBOXYPRIMAQUINE = Test("PC", "CPQ", "Carboxyprimaquine", "ng/mL")
ALLELE = Test("PF", "ALLELE", "Allele size")
LIMIT = 10.0
# Median ng/mL of carboxyprimaquine, by day and arm.
TROUGHS = {7: {SHORT: 1500.0, LONG: 800.0}, 13: {SHORT: 14.0, LONG: 750.0}}
MARKERS = ("MS16", "MSP1F3", "PV3.27")
TYPED_UNTIL = 42


def concentration_records(rng: Rng, cohort: Cohort) -> list[Records]:
    people = cohort.people
    first = _first_vivax(cohort)
    level = 450 * rng.lognormal(0, 0.4, len(people))
    records = []
    for subject, day in (cohort.attendance.visits([7]), (first.subject, first.day)):
        took = people["schizontocide"].to_numpy()[subject] == "CQ"
        subject, day = subject[took], day[took]
        records += _assayed(CHLOROQUINE, subject, day, level[subject] * 0.5 ** ((day - 7) / 11))
    for due, medians in TROUGHS.items():
        subject, day = cohort.attendance.visits([due])
        usual = people["ARM"].map(medians).fillna(0).to_numpy() * people["absorbed"].to_numpy()
        value = usual[subject] * cohort.taken[subject, due - 1] * rng.lognormal(0, 0.2, len(day))
        blinded = people["ARM"].to_numpy()[subject] != WEEKLY
        records += _assayed(CARBOXYPRIMAQUINE, subject[blinded], day[blinded], value[blinded])
    return records


def genotype_records(rng: Rng, cohort: Cohort) -> list[Records]:
    """Both samples of most early recurrences. Two in three are the first infection again."""
    first = _first_vivax(cohort)
    typed = first.where((first.day <= TYPED_UNTIL) & (rng.random(len(first.day)) < 0.9))
    count, records = len(typed.day), []
    same = rng.random(count) < 2 / 3
    for marker in MARKERS:
        before, other = 150 + 3 * rng.integers(0, 20, (2, count))
        for day, size in ((0, before), (typed.day, np.where(same, before, other))):
            records.append(ALLELE.texts(typed.subject, day, size.astype(str), GENRI=marker))
    return records


def _first_vivax(cohort: Cohort) -> Episodes:
    episodes = cohort.episodes
    return episodes.where((episodes.number() == 1) & ~episodes.falciparum)


def _assayed(test: Test, subject: Array, day: Array, value: Array) -> list[Records]:
    low = value < LIMIT
    return [
        test.numbers(subject[~low], day[~low], value[~low], LLOQ=LIMIT),
        test.texts(subject[low], day[low], np.full(low.sum(), f"<{LIMIT:g}"), LLOQ=LIMIT),
    ]
