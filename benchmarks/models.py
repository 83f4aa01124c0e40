"""Time the models against R on the same simulated data: `python -m benchmarks.models`.

Each figure is the least CPU time of a few fits, with the data in memory and libraries loaded.
"""

import argparse
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from giemsa import stats
from tests.stats.simulated import simulate

TERMS = "dose + age + sex"
LOGISTIC = f"upset ~ {TERMS} + (1 | site)"
LINEAR = "hb ~ logday * dose + sex + (1 | site) + (1 + logday | id)"
NESTED = "anaemic ~ logday + sex + (1 | site) + (1 | id)"
DAYS = (0, 1, 2, 3, 7, 14, 28, 42, 60)
# Our fit, and R's with its defaults, of the patients p and their visits v.
MODELS = {
    "Frailty Cox": (
        lambda p, v: stats.cox(p, TERMS, "time", "event", frailty="site"),
        f"coxph(Surv(time, event) ~ {TERMS} + frailty(site), p)",
    ),
    "Logistic mixed": (
        lambda p, v: stats.logistic(p, LOGISTIC),
        f"glmer({LOGISTIC}, p, binomial, nAGQ = 7)",
    ),
    "Linear mixed": (lambda p, v: stats.linear(v, LINEAR), f"lmer({LINEAR}, v)"),
    "Nested logistic": (lambda p, v: stats.logistic(v, NESTED), f"glmer({NESTED}, v, binomial)"),
}
SCRIPT = """
suppressMessages({{library(survival); library(lme4)}})
p <- read.csv("p.csv", stringsAsFactors = TRUE); v <- read.csv("v.csv", stringsAsFactors = TRUE)
cat(min(replicate({repeats}, sum(system.time(suppressWarnings(vcov({call})))[1:2]))))
"""


def ours(fit, tables, repeats):
    times = []
    for _ in range(repeats + 1):
        started = time.process_time()
        table = fit(*tables).table
        times.append(time.process_time() - started)
    if table.isna().any(axis=None):
        raise SystemExit(f"The model was not estimated:\n{table}")
    return min(times[1:])


def theirs(call, folder, repeats):
    command = ["Rscript", "-e", SCRIPT.format(call=call, repeats=repeats).strip()]
    return float(subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--patients", type=int, default=10_000)
    parser.add_argument("--sites", type=int, default=40)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    if not shutil.which("Rscript"):
        raise SystemExit("This needs R, with the packages survival and lme4.")
    tables = simulate(options.patients, options.sites, 0.4, 1, seed=1, days=DAYS)
    print(f"{len(tables[0]):,} patients at {options.sites} sites, {len(tables[1]):,} visits\n")
    print("| Model | giemsa, s | R, s | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, table in zip("pv", tables, strict=True):
            table.to_csv(Path(folder, f"{name}.csv"), index=False)
        for name, (fit, call) in MODELS.items():
            here, there = ours(fit, tables, options.repeats), theirs(call, folder, options.repeats)
            print(f"| {name} | {here:.3f} | {there:.3f} | {here / there:.2f} |", flush=True)


if __name__ == "__main__":
    main()
