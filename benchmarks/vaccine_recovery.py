"""Does `rtss-extension` find the true efficacy in each stage? Simulate and run many trials.

Run as `python -m benchmarks.vaccine_recovery --trials 30`. It prints a Markdown table.
"""

import argparse

import pandas as pd

import giemsa
from giemsa.plan import load_plan
from giemsa.settings.plan import Plan
from giemsa.simulate import simulate

STAGES = {"B": "M0-M20", "C": "M21-DEC13", "E": "JAN14-DEC16"}
ANALYSIS = "efficacy-CLINICAL"


def estimates(plan: Plan, seed: int) -> pd.DataFrame:
    trial = simulate(plan.demo.subjects, seed, plan.demo.design)
    rows = giemsa.analyse(giemsa.derive(trial.tables, plan)).query("statistic == 'efficacy'")
    rows = rows.assign(age=rows["subgroup"].str.partition(": ")[2], arm=rows["group"].str[:3])
    truth = trial.truth["effects"]["efficacy"]
    places = rows[["age", "arm", "parameter"]].to_numpy()
    return rows.assign(true=[truth[age][arm][STAGES[code]] for age, arm, code in places])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=30)
    changes = {"settings.by_age_and_site": ["AGECAT"], "settings.periods": list(STAGES)}
    plan = load_plan("rtss-extension", changes)
    plan = plan.model_copy(update={"analyses": {ANALYSIS: plan.analyses[ANALYSIS]}})
    rows = pd.concat(estimates(plan, seed) for seed in range(1, parser.parse_args().trials + 1))
    print(f"| Age | Group | {' | '.join(STAGES.values())} |\n{'|---' * (len(STAGES) + 2)}|")
    for (age, arm), own in rows.groupby(["age", "arm"], sort=False):
        means = own.groupby("parameter")[["value", "true"]].mean().to_numpy() * 100
        print(
            f"| {age} | {arm} | {' | '.join(f'{mean:.1f} ({true:.0f})' for mean, true in means)} |"
        )
    covered = rows["true"].between(rows["lower"], rows["upper"])
    print(f"\n{covered.sum()} of {len(rows)} intervals hold the truth.")


if __name__ == "__main__":
    main()
