"""Coverage of intervals on few sites, and recovery of a nested variance, in simulated pools.

Run `python -m benchmarks.intervals`. It takes about two minutes of CPU.
"""

import argparse

import numpy as np
import pandas as pd

from giemsa import stats
from giemsa.stats.margins import Margins
from tests.stats.simulated import SITE_SD, by_site, nested

SURVIVAL = {"time": "time", "event": "event"}
ROBUST = {
    "Negative binomial": lambda d: stats.negative_binomial(d, "episodes ~ dosed", cluster="site"),
    "Logistic": lambda d: stats.logistic(d, "upset ~ dosed", cluster="site"),
    "Cox": lambda d: stats.cox(d, "dosed", **SURVIVAL, cluster="site"),
    "Linear": lambda d: stats.linear(d, "fall ~ dosed", cluster="site"),
}
MIXED = {
    "Frailty Cox": lambda d: stats.cox(d, "dosed", **SURVIVAL, frailty="site"),
    "Logistic mixed": lambda d: stats.logistic(d, "upset ~ dosed + (1 | site)"),
    "Linear mixed": lambda d: stats.linear(d, "fall ~ dosed + (1 | site)"),
}
# The model, the sites, those with the dose group, and the share of their patients who are in it.
DESIGNS = [
    *((name, 12, 1, 1.0) for name in ROBUST),
    ("Negative binomial", 12, 1, 0.5),
    ("Negative binomial", 12, 3, 1.0),
    ("Negative binomial", 4, 4, 0.5),
    ("Negative binomial", 24, 12, 1.0),
    *((name, 3, 1, 1.0) for name in MIXED),
]


def coverage(name: str, sites: int, dosed: int, share: float, runs: int) -> dict[str, object]:
    """The dose has no effect, so an interval should hold zero. A missing one does not."""
    held = []
    for seed in range(runs):
        fit = (ROBUST | MIXED)[name](by_site(sites, dosed, share, seed))
        found = fit.contrast({"dosed": 1})
        plain = fit.solution.covariance[-1, -1] ** 0.5 if fit.solution else np.nan
        cautioned = any("than 10 sites" in note for note in fit.notes)
        held.append((abs(found.estimate) < 1.96 * plain, found.lower < 0 < found.upper, cautioned))
    shares = zip(("uncorrected", "corrected", "cautioned"), np.mean(held, axis=0), strict=True)
    return {"model": name, "sites": sites, "dosed": dosed, "share": share, **dict(shares)}


def predicted(runs: int) -> pd.Series:
    """How often the interval of the lone group's rate holds the mean over all possible sites."""
    held = []
    for seed in range(runs):
        fit = ROBUST["Negative binomial"](by_site(12, 1, 1.0, seed))
        found = Margins(fit, ["dosed"]).predict({"dosed": 1}).average
        held.append(found.lower < SITE_SD**2 / 2 < found.upper)
    return pd.Series({"predicted rate": np.mean(held)})


def recovery(runs: int) -> pd.DataFrame:
    """The patients' variance is 4. The intercept sets how rare the outcome is."""
    found = {}
    for intercept in (-1, -3, -5):
        fits = (
            stats.logistic(nested(3000, 12, intercept, seed), "anaemic ~ day + (1 | site/id)")
            for seed in range(runs)
        )
        variances = pd.Series([fit.variances.get("id:site (Intercept)", np.nan) for fit in fits])
        found[intercept] = {
            "anaemic": nested(30_000, 120, intercept, 0)["anaemic"].mean(),
            **variances.agg(["count", "mean", "min", "max"]),
            "within a quarter": variances.between(3, 5).mean(),
        }
    return pd.DataFrame(found).T


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=500)
    runs = parser.parse_args().runs
    print(pd.DataFrame([coverage(*design, runs) for design in DESIGNS]).round(3).to_string())
    print(predicted(runs).to_string())
    print(recovery(max(runs // 25, 1)).round(2).to_string())
