"""Time whole processes against one that only reads the same files: `python -m benchmarks`.

The data are simulated. It needs an otherwise idle machine.
"""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

GIEMSA = (sys.executable, "-m", "giemsa")
READ = """
import pathlib, sys, pandas
tables = [pandas.read_csv(path) for path in pathlib.Path(sys.argv[1]).glob("*.csv")]
"""
SUBJECTS, STUDIES, LARGER = 20_000, 40, 10
BASELINE, DERIVE = "Baseline: `pandas.read_csv`", "`derive --plan vivax`"
PARTS = ("derive", "validate", "plan", "large", "models")


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def once(command):
    """Memory is the peak of the largest process."""
    started = time.perf_counter()
    with tempfile.TemporaryFile() as said:
        child = subprocess.Popen([str(word) for word in command], stdout=said, stderr=said)
        _, status, used = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            said.seek(0)
            raise SystemExit(f"{command} failed:\n{said.read().decode()}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(seconds, used.ru_utime + used.ru_stime, used.ru_maxrss * unit / 2**20)


def in_turns(commands, repeats):
    """The median cost of each. They take turns, so that a slow spell falls on all alike."""
    rounds = [{name: once(each) for name, each in commands.items()} for _ in range(repeats)]
    return {
        name: Cost(*map(median, zip(*(costs[name] for costs in rounds), strict=True)))
        for name in commands
    }


def simulated(folder, times):
    export = folder / f"export-{times}"
    if not export.exists():
        size = ("--subjects", SUBJECTS * times, "--studies", STUDIES * times)
        once([*GIEMSA, "simulate", "--out", export, *size, "--dialect", "iddo", "--seed", 1])
    return export


def show(name, cost, against):
    time_ratio, memory_ratio = cost.seconds / against.seconds, cost.megabytes / against.megabytes
    print(
        f"| {name} | {cost.seconds:.1f} | {time_ratio:.1f} | {cost.cpu_seconds:.1f} "
        f"| {cost.megabytes:,.0f} | {memory_ratio:.1f} |",
        flush=True,
    )


def measure(folder, parts, repeats):
    export, out = simulated(folder, 1), ("--out", folder / "out")
    rows = sum(path.read_bytes().count(b"\n") - 1 for path in export.glob("[!_]*.csv"))
    print(f"{SUBJECTS:,} simulated subjects in {STUDIES} studies, {rows:,} rows")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | Seconds | Ratio | CPU seconds | Peak MiB | Ratio |\n|---|---|---|---|---|---|")
    derive = [*GIEMSA, "derive", "--plan", "vivax", *out]
    commands = {BASELINE: [sys.executable, "-c", READ, export]}
    if "derive" in parts or "large" in parts:
        commands[DERIVE] = [*derive, export]
    if "validate" in parts:
        commands["`validate`"] = [*GIEMSA, "validate", export, *out]
    costs = in_turns(commands, repeats)
    baseline = costs[BASELINE]
    for name, cost in costs.items():
        show(name, cost, baseline)
    if "plan" in parts:
        words = ("--plan", "paediatric-primaquine", "--jobs", "2")
        show(f"`run {' '.join(words)}`", once([*GIEMSA, "run", export, *words, *out]), baseline)
    if "large" in parts:
        name = f"`derive`, {SUBJECTS * LARGER:,} subjects (ratios to `derive` above)"
        show(name, once([*derive, simulated(folder, LARGER)]), costs[DERIVE])


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--keep", type=Path, help="a folder that keeps the exports between runs")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        measure(options.keep or Path(scratch), options.only, options.repeats)
    if "models" in options.only and shutil.which("Rscript"):
        print(flush=True)
        subprocess.run([sys.executable, "-m", "benchmarks.models"], check=True)
    elif "models" in options.only:
        print("\nThe models were not timed: that needs R, with survival and lme4.")


if __name__ == "__main__":
    main()
