"""The children, and how well each is protected on a given day."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa.simulate.records import Array, Rng

ARMS = ("R3R", "R3C", "C3C")
AGES = ("6-12 W", "5-17 M")
STAGES = ("M0-M20", "M21-DEC13", "JAN14-DEC16")
# By age category, arm and stage: one minus the ratio of every malaria rate to the controls'.
EFFICACY = np.array(
    [
        [[0.30, 0.20, 0.05], [0.30, 0.10, 0.00], [0, 0, 0]],
        [[0.50, 0.35, 0.15], [0.50, 0.20, 0.00], [0, 0, 0]],
    ]
)
# Episodes a year in controls, and the month in which the site began to take consent again.
SITES = {"Highland": (0.4, "2014-06"), "Lakeside": (1.1, "2015-03"), "Savanna": (1.5, "2014-08")}
FRAILTY_VARIANCE = 0.5
MONTH_20 = 608


def enrol(rng: Rng, size: int) -> pd.DataFrame:
    older = rng.random(size) < 0.55
    site = rng.integers(len(SITES), size=size)
    arm = rng.permutation(size) % len(ARMS)
    age = np.where(older, rng.integers(153, 540, size), rng.integers(42, 85, size))
    opened = np.where(older, np.datetime64("2009-05-01"), np.datetime64("2009-12-01"))
    enrolled = opened + rng.integers(0, 300, size)
    rates, reopened = zip(*SITES.values(), strict=True)
    return pd.DataFrame(
        {
            "SITEID": np.array(list(SITES))[site],
            "BRTHDTC": (enrolled - age).astype(str),
            "AGE": age,
            "AGEU": "DAYS",
            "SEX": rng.choice(["F", "M"], size),
            "ARMCD": np.array(ARMS)[arm],
            "ARM": np.array(ARMS)[arm],
            "COUNTRY": np.array(["TZA", "KEN", "BFA"])[site],
            "enrolled": enrolled,
            "older": older.astype(int),
            "arm": arm,
            "site_rate": np.array(rates)[site],
            "frailty": rng.gamma(1 / FRAILTY_VARIANCE, FRAILTY_VARIANCE, size),
            "reopened": (np.array(reopened, "datetime64[D]")[site] - enrolled).astype(int),
        }
    )


def day_of(people: pd.DataFrame, date: str) -> Array:
    """Each child's day, from 0, on a calendar date."""
    return np.asarray((np.datetime64(date) - people["enrolled"].to_numpy("datetime64[D]")), int)


def relative_rate(people: pd.DataFrame, subject: Array, day: Array) -> Array:
    stage = (day >= MONTH_20).astype(int) + (day >= day_of(people, "2014-01-01")[subject])
    older, arm = (people[name].to_numpy()[subject] for name in ("older", "arm"))
    return np.asarray(1 - EFFICACY[older, arm, stage])


def described() -> dict[str, Any]:
    return {
        age: {
            arm: dict(zip(STAGES, EFFICACY[i, j].tolist(), strict=True))
            for j, arm in enumerate(ARMS[:-1])
        }
        for i, age in enumerate(AGES)
    }
