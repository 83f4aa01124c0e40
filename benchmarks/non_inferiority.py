"""How often is the short course judged non-inferior, with equal arms and at the margin?

Run as `python -m benchmarks.non_inferiority`. It prints a Markdown table.

Deriving thousands of trials would take hours, so the plan's estimator is given each patient's
episodes and days straight from the simulator. A test holds those equal to ADRATE's.
"""

import argparse

import numpy as np
import pandas as pd

from giemsa.plan import load_plan
from giemsa.simulate.designs.radical_cure import course
from giemsa.stats import comparisons, intervals
from giemsa.stats.intervals import Estimate

# The randomised share of those enrolled is about 95%, and two in five of them are in each arm.
IN_EACH_ARM = 0.38


def trial(rng: np.random.Generator, enrolled: int, short_risk: float) -> Estimate:
    cohort = course.follow(rng, enrolled, short_risk)
    episodes, days = cohort.blinded()
    arm = cohort.people["ARM"]
    patients = pd.DataFrame(
        {
            "treated": (arm == course.SHORT).astype(float),
            "outcome": episodes,
            "time": days / course.FOLLOW_UP,
            "site": cohort.people["site"],
        }
    )
    used = arm.isin([course.SHORT, course.LONG]) & (days > 0)
    return comparisons.difference(patients[used], risks=False).estimate


def true_difference(seed: int, short_risk: float, pools: int) -> float:
    rng = np.random.default_rng(seed)
    return float(np.mean([trial(rng, 250_000, short_risk).value for _ in range(pools)]))


def risk_at(margin: float, pools: int) -> float:
    """The hazard ratio whose true difference is the margin. Near it, the relation is linear."""
    risks = np.linspace(1.2, 1.4, 5)
    differences = [true_difference(seed, risk, pools) for seed, risk in enumerate(risks)]
    slope, intercept = np.polyfit(risks, differences, 1)
    return float((margin - intercept) / slope)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=2000)
    parser.add_argument("--pools", type=int, default=12, help="of 250,000, for each true value")
    options = parser.parse_args()
    margin = load_plan("improv").settings["margin"]
    at_margin = risk_at(margin, options.pools)
    print(f"The true difference is {margin} at a hazard ratio of {at_margin:.3f}.\n")
    print("| True difference | In each arm | Mean estimate | Non-inferior (95% CI) | Coverage |")
    print("|---|---|---|---|---|")
    rng = np.random.default_rng(100)
    for truth, risk in ((0.0, 1.0), (margin, at_margin)):
        for size in (750, 1500, 3000):
            enrolled = round(size / IN_EACH_ARM)
            found = pd.DataFrame([trial(rng, enrolled, risk) for _ in range(options.trials)])
            passed = intervals.proportion((found["upper"] < margin).sum(), len(found))
            covered = (found["lower"] <= truth) & (truth <= found["upper"])
            print(
                f"| {truth:g} | {size:,} | {found['value'].mean():.4f} | {passed.value:.1%} "
                f"({passed.lower:.1%} to {passed.upper:.1%}) | {covered.mean():.1%} |"
            )


if __name__ == "__main__":
    main()
