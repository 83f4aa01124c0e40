"""Who is enrolled: site, age, sex, size, G6PD activity and CYP2D6 genotype."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from giemsa.simulate.records import Array, Records, Rng, Test

WEIGHT = Test("VS", "WEIGHT", "Weight", "kg", 1)
HEIGHT = Test("VS", "HEIGHT", "Height", "cm")
GENOTYPE = Test("PF", "NUC", "Nucleotide")
G6PD_NAME = "Glucose-6-Phosphate Dehydrogenase"

# The share of patients in each band of years.
ALL_AGES = {
    (0.5, 1.0): 0.05,
    (1.0, 5.0): 0.2,
    (5.0, 15.0): 0.3,
    (15.0, 35.0): 0.3,
    (35.0, 65.0): 0.15,
}
ADULTS = {(18.0, 35.0): 0.65, (35.0, 65.0): 0.35}
# Rough median size by age in a malarious area: about a sixth of young children are underweight.
YEARS = (0.0, 0.25, 0.5, 1, 2, 3, 5, 10, 15, 20)
KILOGRAMS = (3.0, 5.5, 6.9, 8.4, 10.7, 12.6, 16.2, 27, 46, 56)
CENTIMETRES = (49, 59, 65, 73, 84, 92, 106, 132, 155, 161)
ALLELES = {"*1": 0.36, "*2": 0.16, "*10": 0.2, "*4": 0.11, "*5": 0.05, "*41": 0.08, "*1xN": 0.04}
DEFICIENT_BELOW = 30
NORMAL_UNITS = 8.0


class Site(NamedTuple):
    name: str
    country: str
    region: str
    relapse: str
    transmission: str


def site_table(sites: Mapping[str, Sequence[Site]]) -> pd.DataFrame:
    rows = [
        (study, site.name, site.region, site.relapse, site.transmission)
        for study, places in sites.items()
        for site in places
    ]
    return pd.DataFrame(rows, columns=["STUDYID", "SITEID", "REGION", "RELAPSE", "TRANSMIS"])


def enrol(
    rng: Rng,
    count: int,
    sites: Sequence[Site],
    year: int,
    ages: Mapping[tuple[float, float], float] = ALL_AGES,
) -> pd.DataFrame:
    """People in order of enrolment, over one year. Lower-case columns stay out of DM."""
    site = rng.permutation(count) % len(sites)
    bands = np.array(list(ages))[rng.choice(len(ages), count, p=list(ages.values()))]
    months, part = np.divmod(rng.uniform(bands[:, 0], bands[:, 1]) * 12, 1)
    young = months < 60
    age = np.where(young, months / 12, months // 12)
    male = rng.random(count) < 0.56
    build = rng.normal(0, 1, count).clip(-3, 3)
    by_sex = np.where(male, 1, -1) * np.where(age < 15, 0.02, 0.06)
    weight = np.interp(age, YEARS, KILOGRAMS) * np.exp(by_sex + 0.13 * build)
    height = np.interp(age, YEARS, CENTIMETRES) * np.exp(by_sex / 2 + 0.03 * build)
    enrolled = np.datetime64(f"{year}-01-01") + np.sort(rng.integers(0, 365, count))
    return pd.DataFrame(
        {
            "SITEID": np.array([place.name for place in sites])[site],
            "AGE": np.where(young, months, age),
            "AGEU": np.where(young, "MONTHS", "YEARS"),
            "SEX": np.where(male, "M", "F"),
            "COUNTRY": np.array([place.country for place in sites])[site],
            "enrolled": enrolled,
            "born": _born(enrolled, months, part),
            "site": site,
            "age": age,
            "male": male,
            "weight": weight.round(1),
            "height": height,
            "g6pd": _g6pd_activity(rng, male),
        }
    )


def randomise(rng: Rng, people: pd.DataFrame, arms: int) -> Array:
    """Each person's arm, balanced within each site."""
    order = np.lexsort((rng.random(len(people)), people["site"].to_numpy()))
    return np.argsort(order) % arms


def size_records(people: pd.DataFrame) -> list[Records]:
    everyone = np.arange(len(people))
    return [
        WEIGHT.numbers(everyone, 0, people["weight"].to_numpy()),
        HEIGHT.numbers(everyone, 0, people["height"].to_numpy()),
    ]


def g6pd_records(people: pd.DataFrame, assay: str) -> Records:
    """`assay` is `%`, `U/g Hb` or `qualitative`."""
    everyone, activity = np.arange(len(people)), people["g6pd"].to_numpy()
    if assay == "qualitative":
        result = np.where(activity < DEFICIENT_BELOW, "DEFICIENT", "NORMAL")
        return Test("LB", "G6PD", G6PD_NAME).texts(everyone, 0, result)
    value = activity if assay == "%" else activity / 100 * NORMAL_UNITS
    return Test("LB", "G6PD", G6PD_NAME, assay, 1).numbers(everyone, 0, value)


def cyp2d6_records(rng: Rng, people: pd.DataFrame) -> Records:
    pair = np.sort(rng.choice(len(ALLELES), (len(people), 2), p=list(ALLELES.values())))
    names = np.array([[f"{first}/{second}" for second in ALLELES] for first in ALLELES])
    genotype = names[pair[:, 0], pair[:, 1]]
    return GENOTYPE.texts(np.arange(len(people)), 0, genotype, GENRI="CYP2D6", TSTDTL="GENOTYPE")


def _born(enrolled: Array, months: Array, part: Array) -> Array:
    """So many whole months by the calendar, and a part of one, before enrolment."""
    month = enrolled.astype("datetime64[M]")
    day = np.minimum((enrolled - month).astype(int), 27)
    earlier = (month - months.astype(int)).astype("datetime64[D]")
    return np.asarray(earlier + day - 1 - (27 * part).astype(int))


def _g6pd_activity(rng: Rng, male: Array, frequency: float = 0.08) -> Array:
    """Per cent of normal. The gene is on the X chromosome, so only women are intermediate."""
    count = len(male)
    first, second = rng.random((2, count)) < frequency
    second = np.where(male, first, second)
    return np.select(
        [first & second, first | second],
        [rng.uniform(3, 18, count), rng.uniform(42, 75, count)],
        rng.normal(100, 12, count).clip(72, 140),
    )
