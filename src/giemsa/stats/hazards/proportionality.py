"""The score test of proportional hazards that R's `cox.zph` makes."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from giemsa.stats.basis import FLAT, Solution
from giemsa.stats.frame import Floats
from giemsa.stats.hazards.estimation import Hazards
from giemsa.stats.hazards.risksets import Partial, RiskSets


def check(
    solution: Solution,
    hazards: Hazards,
    matrix: Floats,
    offset: Floats,
    terms: Mapping[str, list[int]],
) -> pd.DataFrame:
    """Does a term's effect drift with the Kaplan-Meier risk? Frailties are taken as known."""
    from scipy.special import chdtrc

    sets, basis, centred = hazards.sets, solution.basis, matrix - hazards.centre
    white = centred @ basis.axes
    partial = Partial(sets, white, offset + centred @ solution.beta + hazards.frailty)
    clock = _clock(sets)
    clock -= clock[sets.steps].mean()
    drift = clock[sets.steps]
    score = clock[sets.case_slots] @ white[sets.cases] - drift @ partial.means
    shared = partial.information(drift)
    information = (
        partial.information(drift**2) - shared @ _inverse(partial.information())[0] @ shared
    )
    columns = np.zeros(basis.axes.T.shape)
    columns[:, basis.kept] = np.linalg.inv(basis.axes[basis.kept])
    rows = {}
    for name, places in {**terms, "GLOBAL": list(range(matrix.shape[1]))}.items():
        span = np.linalg.qr(columns[:, [place for place in places if basis.kept[place]]])[0]
        inverse, df = _inverse(span.T @ information @ span)
        statistic = score @ span @ inverse @ span.T @ score if df else np.nan
        rows[name] = (statistic, df, chdtrc(df, statistic))
    return pd.DataFrame(rows.values(), index=list(rows), columns=["chisq", "df", "p"])


def _inverse(information: Floats) -> tuple[Floats, int]:
    sizes, axes = np.linalg.eigh(information)
    kept = sizes > FLAT
    return (axes[:, kept] / sizes[kept]) @ axes[:, kept].T, int(kept.sum())


def _clock(sets: RiskSets) -> Floats:
    """The risk of all strata together, just before each slot."""
    pooled = RiskSets(sets.time, sets.event, sets.entry, 0 * sets.strata, efron=False)
    at_risk = pooled.at_risk(np.ones(len(sets.time)))[:, 0]
    survival = np.cumprod(1 - pooled.deaths / np.maximum(at_risk, 1))
    return 1 - survival[np.maximum(np.searchsorted(pooled.times, sets.times) - 1, 0)]
