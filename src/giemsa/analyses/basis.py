"""What one result rests on: its subjects, and how many of them each doubt touches."""

from typing import NamedTuple

from giemsa.plurals import counted

UNKNOWN_VALUE = "left out because a value is unknown"


class Tally(NamedTuple):
    """So many subjects are `words`. Between them they have `total` of `unit`, if there is one."""

    words: str
    subjects: int
    total: float = 0
    unit: str = ""

    def __str__(self) -> str:
        total = f" ({counted(self.total, self.unit)})" if self.unit else ""
        return f"{self.subjects:,} {self.words}{total}"


class Basis(NamedTuple):
    """`unknown` subjects are left out besides. `withheld` says which studies are, and why."""

    subjects: int
    tallies: tuple[Tally, ...] = ()
    unknown: int = 0
    withheld: str = ""
    why_unknown: tuple[Tally, ...] = ()

    def __str__(self) -> str:
        tallies = "; ".join(map(str, self.tallies))
        why = f": {'; '.join(map(str, self.why_unknown))}" * bool(self.why_unknown)
        sentences = (
            f"Of {counted(self.subjects, 'subject')}: {tallies}." * bool(tallies),
            f"{counted(self.unknown, 'subject')} {was(self.unknown)} {UNKNOWN_VALUE}{why}."
            * bool(self.unknown),
            self.withheld,
        )
        return " ".join(filter(None, sentences))


def was(number: int) -> str:
    return "was" if number == 1 else "were"
