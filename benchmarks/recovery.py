"""Are the true dose effects found again? Simulate, derive and fit, over many pools.

Run as `python -m benchmarks.recovery`. It prints a Markdown table.
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
import pandas as pd

import giemsa
from giemsa import stats
from giemsa.simulate import simulate

ADJUSTED = "SEX + log_density"


def fit_pool(subjects: int, seed: int) -> list[dict[str, object]]:
    pool = simulate(subjects, seed, habits="tidy")
    datasets = giemsa.derive(pool.tables, "vivax")
    adsl = datasets["adsl"]
    patients = adsl[adsl["PARABL"] > 0].assign(log_density=lambda t: np.log10(t["PARABL"]))

    def outcome(dataset: str, parameter: str) -> pd.DataFrame:
        rows = datasets[dataset].query("PARAMCD == @parameter")
        return patients.merge(rows.filter(["STUDYID", "USUBJID", "AVAL", "CNSR"]))

    times = outcome("adtte", "REC180").query("PQDAYCAT != 'WEEKLY' and AVAL > 0")
    times = times.assign(event=1 - times["CNSR"], slow=times["SCHHL"] == "SLOW")
    fits = {
        "recurrence": stats.cox(
            times, f"PQTOT + {ADJUSTED}", "AVAL", "event", frailty="SITE", strata="slow"
        )
    }
    for days, digits in (("1_2", "12"), ("5_7", "57")):
        fits[f"upset_days_{days}"] = stats.logistic(
            outcome("adtol", f"GI{digits}"), f"AVAL ~ PQDAY + {ADJUSTED} + (1 | SITE)"
        )
    for days, digits in (("2_3", "23"), ("5_7", "57")):
        falls = outcome("adhem", f"HBFALL{digits}").dropna(subset="G6PDCAT")
        fits[f"haemoglobin_fall_days_{days}"] = stats.linear(
            falls.query("G6PDCAT != 'DEFICIENT'"), f"AVAL ~ PQDAY + {ADJUSTED} + HBBL + (1 | SITE)"
        )
    found = []
    for name, fit in fits.items():
        dose = "PQTOT" if name == "recurrence" else "PQDAY"
        true = pool.truth["effects"][name]["coefficients"][dose]
        found.append({"effect": name, "true": true, **fit.table.loc[dose]})
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pools", type=int, default=400)
    parser.add_argument("--subjects", type=int, default=2600)
    options = parser.parse_args()
    seeds = range(1, options.pools + 1)
    with ProcessPoolExecutor() as workers:
        pools = workers.map(partial(fit_pool, options.subjects), seeds)
        table = pd.DataFrame(row for pool in pools for row in pool)
    print("| Effect | Truth | Pools fitted | Mean estimate | Its standard error | Coverage |")
    print("|---|---|---|---|---|---|")
    for name, rows in table.groupby("effect", sort=False):
        true, estimates = rows["true"].iloc[0], rows["estimate"]
        covered = (rows["lower"] <= true) & (true <= rows["upper"])
        print(
            f"| `{name}` | {true:g} | {estimates.count()} | {estimates.mean():.3f} "
            f"| {estimates.sem():.3f} | {covered.mean():.1%} |"
        )


if __name__ == "__main__":
    main()
