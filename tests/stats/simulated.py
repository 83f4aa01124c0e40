"""Simulated patients and visits. RandomState is frozen, so R's stored numbers stay true."""

from functools import cache

import numpy as np
import pandas as pd

# Patients, sites, the SD between sites, and the days between smears (which makes ties).
POOLS = {
    "small": (90, 5, 0.7, 1),
    "tied": (700, 9, 0.5, 30),
    "alike": (400, 6, 0.0, 7),
    "scattered": (600, 120, 1.0, 1e-4),
    "large": (4000, 25, 0.4, 1),
}
DAYS = (0, 2, 7, 14, 28, 60)
SITE_SD = 0.5


@cache
def pool(name):
    return simulate(*POOLS[name], seed=sorted(POOLS).index(name) + 11)


def simulate(size, sites, spread, step, seed, days=DAYS):
    rng = np.random.RandomState(seed)
    site = rng.randint(sites, size=size)
    effect = rng.normal(0, spread, sites)[site]
    dose, age = rng.uniform(0, 8, size).round(2), rng.uniform(1, 60, size).round(1)
    arm = rng.choice(["control", "long", "short"], size)
    risk = effect - 0.15 * dose + 0.01 * age + 0.3 * (arm == "control")
    until = np.ceil(rng.exponential(150 * np.exp(-risk)) / step) * step
    followed, pyo = rng.choice([60, 120, 180], size), rng.uniform(0.2, 1.2, size).round(3)
    time = np.minimum(until, followed).round(4)
    patients = pd.DataFrame(
        {
            "id": np.arange(size),
            "site": [f"S{each:03}" for each in site],
            "dose": dose,
            "age": age,
            "arm": arm,
            "sex": rng.choice(["F", "M"], size),
            "reader": rng.randint(6, size=size),
            "entry": np.floor(time * rng.uniform(-0.5, 0.8, size)).clip(0),
            "time": time,
            "event": (until <= followed).astype(int),
            "upset": rng.binomial(1, 1 / (1 + np.exp(0.3 - risk))),
            "pyo": pyo,
            "episodes": rng.poisson(2 * pyo * np.exp(risk) * rng.gamma(2, 0.5, size)),
            "fall": (1 + risk + rng.normal(size=size)).round(2),
        }
    )
    who = np.repeat(np.arange(size), len(days))
    day = np.tile(days, size)
    own, slope = rng.normal(0, 0.9, size)[who], rng.normal(0, 0.2, size)[who]
    logday = np.log1p(day).round(4)
    mean = effect[who] + own + (0.25 + slope + 0.01 * dose[who]) * logday
    visits = patients.loc[who, ["id", "site", "dose", "arm", "sex"]].assign(
        day=day,
        logday=logday,
        reader=rng.randint(6, size=len(who)),
        anaemic=rng.binomial(1, 1 / (1 + np.exp(mean))),
        spots=rng.poisson(np.exp(mean / 2)),
    )
    visits["hb"] = (11 + mean + 0.1 * visits["reader"] + rng.normal(0, 0.7, len(who))).round(2)
    return patients, visits[rng.uniform(size=len(who)) > 0.1].reset_index(drop=True)


def by_site(sites, dosed, share, seed):
    """Sites of 40 to 160 patients. A `share` of those at the first few have a dose of no effect."""
    rng = np.random.RandomState(seed)
    site = np.repeat(np.arange(sites), rng.randint(40, 161, sites))
    effect, size = rng.normal(0, SITE_SD, sites)[site], len(site)
    time = rng.exponential(np.exp(-effect))
    return pd.DataFrame(
        {
            "site": site,
            "dosed": ((site < dosed) & (rng.uniform(size=size) < share)).astype(int),
            "episodes": rng.poisson(np.exp(effect) * rng.gamma(2, 0.5, size)),
            "upset": rng.binomial(1, 1 / (1 + np.exp(0.5 - effect))),
            "fall": effect + rng.normal(size=size),
            "time": np.minimum(time, 1),
            "event": (time < 1).astype(int),
        }
    )


def nested(patients, sites, intercept, seed):
    """Three visits for each patient. The variance between patients is 4."""
    rng = np.random.RandomState(seed)
    who, day = np.repeat(np.arange(patients), 3), np.tile([0, 1, 2], patients)
    eta = intercept - 0.3 * day + rng.normal(0, 2, patients)[who]
    eta += rng.normal(0, SITE_SD, sites)[who % sites]
    anaemic = rng.binomial(1, 1 / (1 + np.exp(-eta)))
    return pd.DataFrame({"id": who, "site": who % sites, "day": day, "anaemic": anaemic})
