"""True models: one object both generates an outcome and describes itself in `_truth.json`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from giemsa.simulate.records import Array, Rng

# Each term as ADSL would give it: the column of the people that holds it, and a typical value.
TERMS = {
    "PQTOT": ("total_dose", 0.0),
    "PQDAY": ("daily_dose", 0.0),
    "SEX == 'M'": ("male", 0.0),
    "log10(PARABL)": ("log_density", 3.5),
    "HBBL": ("hb", 11.5),
}


@dataclass(frozen=True)
class Model:
    """`intercept` is the prediction for a woman with typical values and no primaquine."""

    outcome: str
    scale: str
    population: str
    intercept: float
    coefficients: Mapping[str, float]
    site_variance: float

    def fixed(self, people: pd.DataFrame) -> Array:
        total = np.full(len(people), self.intercept, float)
        for term, coefficient in self.coefficients.items():
            column, typical = TERMS[term]
            total += coefficient * (people[column].to_numpy() - typical)
        return total

    def with_site_effect(self, rng: Rng, people: pd.DataFrame) -> Array:
        """The linear predictor, with a normal effect of each site."""
        site = people["site"].to_numpy()
        effect = rng.normal(0, self.site_variance**0.5, site.max() + 1)
        return np.asarray(self.fixed(people) + effect[site])

    def frailty(self, rng: Rng, people: pd.DataFrame) -> Array:
        """Each person's share in a gamma frailty of the site, with mean 1."""
        site = people["site"].to_numpy()
        return np.asarray(
            rng.gamma(1 / self.site_variance, self.site_variance, site.max() + 1)[site]
        )

    def described(self) -> dict[str, Any]:
        return {
            "outcome": self.outcome,
            "scale": self.scale,
            "population": self.population,
            "coefficients": dict(self.coefficients),
            "site_variance": self.site_variance,
        }


def happens(rng: Rng, log_odds: Array) -> Array:
    return np.asarray(rng.logistic(size=log_odds.shape) < log_odds)
