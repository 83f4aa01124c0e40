"""Time whole processes against one that only reads the same files: `python -m benchmarks`.

Each figure is the median of runs that are taken in turns. The data are simulated. It needs an
otherwise idle machine.
"""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil

GIEMSA = (sys.executable, "-m", "giemsa")
READ = """
import pathlib, sys, pandas
tables = [pandas.read_csv(path) for path in pathlib.Path(sys.argv[1]).glob("*.csv")]
"""
SUBJECTS, STUDIES, LARGER = 20_000, 40, 10
SECONDS_BETWEEN_LOOKS = 0.1
SAMPLE = Path(__file__).parents[1] / "sample_sdtm"
READ_ONLY = (sys.executable, "-c", READ)
DERIVE = (*GIEMSA, "derive", "--plan", "vivax")
PAEDIATRIC = (*GIEMSA, "run", "--plan", "paediatric-primaquine")


class Work(NamedTuple):
    """A row of the table. Its ratios are to the row that `against` names."""

    title: str
    command: tuple[str, ...]
    # A number of simulated subjects, or a folder.
    export: int | Path = SUBJECTS
    against: str | None = "baseline"
    most_time: float | None = None
    most_memory: float | None = None
    most_megabytes: float | None = None


ROWS = {
    "baseline": Work("Baseline: `pandas.read_csv`", READ_ONLY),
    "derive": Work("`derive --plan vivax`", DERIVE, most_time=4, most_memory=3),
    "shared": Work("`derive --plan vivax --jobs 2`", (*DERIVE, "--jobs", "2")),
    "validate": Work("`validate`", (*GIEMSA, "validate"), most_time=4),
    "plan": Work(
        "`run --plan paediatric-primaquine --jobs 2`", (*PAEDIATRIC, "--jobs", "2"), most_time=30
    ),
    "cox": Work("`run --only cox-vivax`", (*PAEDIATRIC, "--only", "cox-vivax"), most_time=6),
    "large": Work(
        f"`derive`, {SUBJECTS * LARGER:,} subjects (ratios to `derive`)",
        DERIVE,
        SUBJECTS * LARGER,
        against="derive",
        most_time=11,
        most_megabytes=4e9 / 2**20,
    ),
    "small": Work("`derive`, 40 subjects", DERIVE, 40, against=None),
    "sample": Work("`run sample_sdtm`", (*GIEMSA, "run"), SAMPLE, against=None),
}
PARTS = (*ROWS, "models")


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


class Watch(threading.Thread):
    """Follows a process and all its workers, which its own account of resources leaves out."""

    def __init__(self, pid):
        super().__init__()
        self.process, self.ended = psutil.Process(pid), threading.Event()
        self.peak_bytes, self.cpu_seconds = 0, {}

    def run(self):
        while not self.ended.wait(SECONDS_BETWEEN_LOOKS):
            with suppress(psutil.NoSuchProcess):
                family = [self.process, *self.process.children(recursive=True)]
                self.peak_bytes = max(self.peak_bytes, sum(p.memory_info().rss for p in family))
                self.cpu_seconds |= {p.pid: sum(p.cpu_times()[:2]) for p in family}


def once(command):
    """Memory is the peak of all the processes together. Pages that they share count in each."""
    if "--out" in command:
        # Deleting what the row before wrote is no part of this row's work.
        shutil.rmtree(command[command.index("--out") + 1], ignore_errors=True)
    started = time.perf_counter()
    with tempfile.TemporaryFile() as said:
        child = subprocess.Popen([str(word) for word in command], stdout=said, stderr=said)
        watch = Watch(child.pid)
        watch.start()
        _, status, used = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - started
        watch.ended.set()
        watch.join()
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            said.seek(0)
            raise SystemExit(f"{command} failed:\n{said.read().decode()}")
    own_bytes = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    cpu_seconds = max(used.ru_utime + used.ru_stime, sum(watch.cpu_seconds.values()))
    return Cost(seconds, cpu_seconds, max(own_bytes, watch.peak_bytes) / 2**20)


def in_turns(commands, repeats):
    """The median cost of each. They take turns, so that a slow spell falls on all alike."""
    rounds = [{name: once(each) for name, each in commands.items()} for _ in range(repeats)]
    return {
        name: Cost(*map(median, zip(*(costs[name] for costs in rounds), strict=True)))
        for name in commands
    }


def export_of(work, folder):
    if isinstance(work.export, Path):
        return work.export
    export = folder / f"export-{work.export}"
    if not export.exists():
        size = ("--subjects", work.export, "--studies", max(work.export * STUDIES // SUBJECTS, 1))
        once([*GIEMSA, "simulate", "--out", export, *size, "--dialect", "iddo", "--seed", 1])
    return export


def command_of(work, folder):
    out = () if work.command == READ_ONLY else ("--out", folder / "out")
    return [*work.command, export_of(work, folder), *out]


def held(value, most, form):
    """A figure, and how it stands to its limit."""
    verdict = "" if most is None else f" ({'within' if value <= most else 'OVER'} {most:,.0f})"
    return f"{value:{form}}{verdict}"


def show(work, cost, against):
    cells = (
        work.title,
        f"{cost.seconds:.1f}",
        held(cost.seconds / against.seconds, work.most_time, ".1f") if against else "",
        f"{cost.cpu_seconds:.1f}",
        held(cost.megabytes, work.most_megabytes, ",.0f"),
        held(cost.megabytes / against.megabytes, work.most_memory, ".1f") if against else "",
    )
    print(f"| {' | '.join(cells)} |", flush=True)


def measure(folder, names, repeats):
    """The rows that are named, and those that their ratios need."""
    wanted = set(names)
    for name, work in reversed(ROWS.items()):
        if name in wanted:
            wanted.add(work.against)
    chosen = {name: work for name, work in ROWS.items() if name in wanted}
    costs = in_turns({name: command_of(work, folder) for name, work in chosen.items()}, repeats)
    if "baseline" in chosen:
        files = export_of(chosen["baseline"], folder).glob("[!_]*.csv")
        rows = sum(path.read_bytes().count(b"\n") - 1 for path in files)
        print(f"{SUBJECTS:,} simulated subjects in {STUDIES} studies, {rows:,} rows")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print(f"Runs of each: {repeats}\n")
    print("| Work | Seconds | Ratio | CPU seconds | Peak MiB | Ratio |\n|---|---|---|---|---|---|")
    for name, work in chosen.items():
        show(work, costs[name], costs.get(work.against))


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, help="rows to time")
    parser.add_argument("--repeats", type=int, default=5, help="runs of each row")
    parser.add_argument("--keep", type=Path, help="a folder that keeps the exports between runs")
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be 1 or more")
    if rows := [name for name in options.only if name in ROWS]:
        with tempfile.TemporaryDirectory() as scratch:
            measure(options.keep or Path(scratch), rows, options.repeats)
    if "models" in options.only and shutil.which("Rscript"):
        print(flush=True)
        subprocess.run([sys.executable, "-m", "benchmarks.models"], check=True)
    elif "models" in options.only:
        print("\nThe models were not timed: that needs R, with survival and lme4.")


if __name__ == "__main__":
    main()
