"""Recording habits: how a study writes down what happened. Every one is legitimate recording.

A habit sees only a `Study`, so it serves any design. Habits apply in the order of `HABITS`.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from giemsa.errors import GiemsaError, suggest
from giemsa.simulate.habits import ages, doses, drugs, events, malaria, results, timing
from giemsa.simulate.habits.habit import Habit
from giemsa.simulate.records import Rng, Study, Trial

HABITS = {
    habit.name: habit
    for module in (timing, ages, doses, drugs, malaria, events, results)
    for habit in module.HABITS
}
MIXES = ("random", "lossless", "tidy")


class Kept(NamedTuple):
    """One study: what `happened`, its `habits`, and what was `written` under them."""

    happened: Study
    habits: tuple[Habit, ...]
    written: Study


def read_request(habits: str | Sequence[str]) -> list[str]:
    """One of `MIXES`, or names of habits, as a list."""
    given = habits.split(",") if isinstance(habits, str) else habits
    if not isinstance(given, Sequence) or not all(isinstance(name, str) for name in given):
        raise GiemsaError(f"'habits' must be a name or a list of names, not {habits!r}.")
    names = list(dict.fromkeys(name.strip() for name in given)) or ["tidy"]
    for name in names:
        if name in MIXES and len(names) > 1:
            raise GiemsaError(f"The habits cannot be both '{name}' and others. Give it alone.")
        if name not in MIXES and name not in HABITS:
            raise GiemsaError(f"There is no habit '{name}'.{suggest(name, [*MIXES, *HABITS])}")
    return names


def keep_records(trial: Trial, request: Sequence[str], rng: Rng) -> list[Kept]:
    """Give each study its habits, and write it down under them."""
    kept = []
    streams = rng.spawn(len(trial.studies))
    for number, (study, own) in enumerate(zip(trial.studies, streams, strict=True)):
        if request[0] in ("random", "lossless"):
            wanted = _drawn(own, lossless=request[0] == "lossless" or trial.needs_everything)
        else:
            wanted = _in_turn(request, number)
        kept.append(_kept(study, wanted, own))
    used = {habit.name for each in kept for habit in each.habits}
    if idle := [name for name in request if name in HABITS and name not in used]:
        raise GiemsaError(
            f"No study could take up the habit '{idle[0]}'. It does not suit this design or the "
            "other habits, or there are fewer studies than habits of its topic. Leave it out, or "
            "ask for more studies."
        )
    return kept


def _by_topic(habits: Sequence[Habit]) -> list[list[Habit]]:
    topics = defaultdict(list)
    for habit in habits:
        topics[habit.topic].append(habit)
    return list(topics.values())


def _drawn(rng: Rng, lossless: bool) -> list[Habit]:
    """A habit of each topic, or with the chance that is left, none."""
    drawn = []
    for habits in _by_topic([each for each in HABITS.values() if not (lossless and each.loses)]):
        left = rng.random()
        for habit in habits:
            if 0 <= left < habit.chance:
                drawn.append(habit)
            left -= habit.chance
    return drawn


def _in_turn(names: Sequence[str], number: int) -> list[Habit]:
    """Studies take turns with the habits of one topic."""
    named = [HABITS[name] for name in names if name in HABITS]
    return [habits[number % len(habits)] for habits in _by_topic(named)]


def _kept(study: Study, wanted: Sequence[Habit], rng: Rng) -> Kept:
    happened = study
    taken: dict[str, Habit] = {}
    for habit in HABITS.values():
        if habit in wanted and taken.keys().isdisjoint(habit.clashes) and habit.suits(study):
            taken[habit.name] = habit
            study = habit.write(study, rng)
            if habit.conduct:
                happened = study
    return Kept(happened, tuple(taken.values()), study)
