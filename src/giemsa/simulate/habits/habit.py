"""What a habit is."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from giemsa.simulate.records import Records, Rng, Study

Write = Callable[[Study, Rng], Study]


@dataclass(frozen=True)
class Habit:
    """One way of writing something down. A study has at most one habit of each `topic`.

    `loses` names the facts that the records no longer settle. A habit is passed over in a study
    that it does not `suit`, or that already has one that it `clashes` with. One that is a matter
    of `conduct` changes what happened, and not only its record. `chance` is how often it is drawn.
    """

    name: str
    topic: str
    write: Write
    chance: float
    loses: tuple[str, ...] = ()
    suits: Callable[[Study], bool] = lambda study: True
    clashes: tuple[str, ...] = ()
    conduct: bool = False


def rewritten(
    study: Study, which: Callable[[Records], bool], write: Callable[[Records], Iterable[Records]]
) -> Study:
    """The study with each set of records that `which` picks replaced by what `write` gives."""
    records = [
        new
        for old in study.records
        for new in (write(old) if len(old.subject) and which(old) else [old])
    ]
    return replace(study, records=records)


def of_kind(*kinds: str) -> Callable[[Records], bool]:
    return lambda records: records.kind in kinds


def of_test(*codes: str) -> Callable[[Records], bool]:
    return lambda records: records.text("TESTCD") in codes


def has(which: Callable[[Records], bool]) -> Callable[[Study], bool]:
    return lambda study: any(len(each.subject) and which(each) for each in study.records)
