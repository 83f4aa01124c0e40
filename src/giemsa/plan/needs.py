"""Which datasets some of a plan's analyses need.

Any word of an entry that is the name of a dataset, variable, parameter or population counts as a
use of it. That may take in too much, and never too little. What built-in code reads, the builder
derives when it is asked.
"""

import re
from collections.abc import Iterable
from dataclasses import replace

from giemsa.adam.catalogue import Catalogue
from giemsa.adam.sought import Search
from giemsa.analyses.base import Analysis
from giemsa.settings.plan import Plan, reason_column

ALWAYS = ("adsl", "adsrc")
PROSE = ("title", "label", "note", "description", "reason", "says", "topic")


def datasets_needed(plan: Plan, analyses: Iterable[Analysis]) -> list[str]:
    """Those that are analysed, and those that they or their doubts are derived from."""
    datasets = Catalogue(plan).datasets
    uses: dict[str, set[str]] = {}
    for name, dataset in plan.datasets.items():
        for code, entry in (*dataset.parameters.items(), *dataset.variables.items()):
            uses.setdefault(code, set()).update(_words(entry))
            if code in dataset.parameters:
                uses[code].add(name)
                uses.setdefault(name, set()).add(code)
    for flag, population in plan.populations.items():
        uses[flag] = uses[reason_column(flag)] = _words(population.model_dump())
    for doubt in plan.doubts.values():
        for word in _words(doubt.about) - set(ALWAYS):
            uses[word] = uses.get(word, set()) | _words(doubt.model_dump())
    reached: set[str] = set()
    fresh = {word for each in analyses for word in _words([each.model_dump(), each.parameters()])}
    while fresh:
        reached |= fresh
        fresh = {word for each in fresh for word in uses.get(each, ())} - reached
    named = {word.lower() for word in reached}
    return [name for name in datasets if name in named or name in ALWAYS]


def narrowed(search: Search, datasets: list[str], analyses: Iterable[str]) -> Search:
    """Without what only other datasets and analyses look for in the data."""
    ours = {*(f"datasets.{name}" for name in datasets), *(f"analyses.{name}" for name in analyses)}

    def is_ours(entry: str) -> bool:
        section, name, *_ = entry.split(".")
        return (
            section not in ("datasets", "analyses") or entry in ours or f"{section}.{name}" in ours
        )

    sought = {
        each: entries for each, entries in search.sought.items() if any(map(is_ours, entries))
    }
    return replace(search, sought=sought)


def _words(entry: object) -> set[str]:
    if isinstance(entry, dict):
        own = {key: value for key, value in entry.items() if key not in PROSE}
        return _words([*own, *own.values()])
    if isinstance(entry, list | tuple):
        return {word for each in entry for word in _words(each)}
    return set(re.findall(r"\w+", entry)) if isinstance(entry, str) else set()
