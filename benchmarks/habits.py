"""Is each derived value right, or plainly unknown, however the studies write things down?

Run as `python -m benchmarks.habits`. It simulates a pool, derives it by `vivax`, and holds each
value against what happened to the patient. It prints a Markdown table, then examples of any value
that is wrong or missing without a finding, and fails if there is one.
"""

import argparse
import sys

import pandas as pd

import giemsa
from giemsa.simulate.simulation import simulate_with_facts
from tests.simulate.scoring import OUTCOMES, score


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--subjects", type=int, default=50_000)
    parser.add_argument("--studies", type=int, help="By default, one for every 200 subjects.")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--habits", default="random")
    parser.add_argument("--examples", type=int, default=3, help="For each variable and outcome.")
    options = parser.parse_args()
    studies = options.studies or max(options.subjects // 200, 1)
    pool, kept = simulate_with_facts(
        options.subjects, options.seed, "pool", studies, "mixed", options.habits
    )
    scores = score(kept, giemsa.derive(pool.tables, "vivax"))
    counts = pd.crosstab(scores["variable"], scores["outcome"])
    counts = counts.reindex(scores["variable"].unique(), columns=OUTCOMES, fill_value=0)
    counts.loc["All"] = counts.sum()
    print(f"| Variable | {' | '.join(name.capitalize() for name in OUTCOMES)} |")
    print("|---" * (len(OUTCOMES) + 1) + "|")
    for variable, row in counts.iterrows():
        print(f"| {variable} | {' | '.join(_share(n, row.sum()) for n in row)} |")
    print(f"\nOf {len(scores):,} values: {counts.loc['All'].to_dict()}")
    bad = scores[scores["outcome"].isin(["silent", "wrong"])]
    if len(bad):
        examples = bad.sample(frac=1, random_state=1).groupby(["variable", "outcome"])
        print(examples.head(options.examples).sort_values("variable").to_csv(index=False))
    return int(len(bad) > 0)


def _share(count: int, total: int) -> str:
    """A share too small to show is given as a count."""
    if not count:
        return "0"
    return f"{count / total:.2%}" if count / total >= 0.00005 else f"{count} of {total:,}"


if __name__ == "__main__":
    sys.exit(main())
