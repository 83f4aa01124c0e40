"""Whatever a plan names is looked for in the data, so that a wrong name never counts as none."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.adam.record_set import RecordSet
from giemsa.adam.workspace import Workspace
from giemsa.errors import PlanError
from giemsa.expressions.literals import How
from giemsa.expressions.operands import in_capitals

MOST_SHOWN = 5
# How alike two spellings must be for one to be taken as a slip for the other.
ALIKE = 0.85


class Place(NamedTuple):
    table: str
    parameter: str | None
    column: str

    def __str__(self) -> str:
        table = self.table if self.table in ("events", "doses") else self.table.upper()
        return ".".join(filter(None, (table, self.parameter, self.column)))


# By place and study, the distinct values. A study with no record there is absent.
Seen = dict[Place, dict[str, set[str]]]


@dataclass(frozen=True)
class Sought:
    """Values of which a record should have one, in one of the places."""

    places: tuple[Place, ...]
    values: tuple[str, ...]
    how: How = "equal"
    # The studies that it concerns, if not all.
    studies: tuple[str, ...] = ()
    # Whether the records with the values are left out rather than taken.
    excludes: bool = False
    # A site is in one study, so it is looked for in the whole export.
    anywhere: bool = False
    # True for standard terms and rare events. Then only a near miss in the data is reported.
    may_be_absent: bool = False


@dataclass(frozen=True)
class CompleteList:
    """Each record should have one of the `known` values in one of the formulas `of`."""

    name: str
    table: str
    of: tuple[str, ...]
    known: frozenset[tuple[How, str]]
    where: str | None = None
    parameter: str | None = None
    remedy: str = ""
    # Those that are passed over knowingly.
    others: frozenset[tuple[How, str]] = frozenset()


@dataclass(frozen=True)
class Search:
    # Each with the entries of the plan that name it.
    sought: Mapping[Sought, tuple[str, ...]] = field(default_factory=dict)
    lists: tuple[CompleteList, ...] = ()
    # By column, the values that the plan or a term table accounts for. None of them is a slip.
    claimed: Mapping[str, frozenset[str]] = field(default_factory=dict)
    # By column, the standard term for each spelling that the term tables know.
    synonyms: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    def look(self, workspace: Workspace) -> Seen:
        """What one batch of studies holds. Values that a complete list passes over are reported."""
        seen: Seen = {}
        for place in dict.fromkeys(place for each in self.sought for place in each.places):
            # A column that does not exist is refused by whatever reads it.
            with suppress(PlanError):
                records = workspace.table(place.table, place.parameter)
                seen[place] = _distinct(records, records[place.column], workspace)
        for listed in self.lists:
            try:
                workspace.records.found.extend(_passed_over(listed, workspace))
            except PlanError as error:
                raise PlanError(f"Plan {workspace.plan.name}: {listed.name}: {error}") from None
        return seen

    def unmatched(self, batches: Iterable[Seen]) -> Iterator[pd.DataFrame]:
        """A warning for each value, or list of values, that a study's records do not hold."""
        seen: Seen = {}
        for place, studies in (item for batch in batches for item in batch.items()):
            seen.setdefault(place, {}).update(studies)
        rows = [row for each in self.sought for row in self._unmatched(each, seen)]
        if rows:
            said = pd.DataFrame(rows, columns=["STUDYID", "variable", "value", "message"])
            yield findings.about(
                said[["STUDYID"]],
                "NAME-UNMATCHED",
                "warning",
                said["message"],
                "If the data spell it another way, give that spelling in the plan.",
                variable=said["variable"],
                value=said["value"],
            )

    def _unmatched(self, sought: Sought, seen: Seen) -> Iterator[tuple[str | None, str, str, str]]:
        held: dict[str | None, set[str]] = {}
        only = {name.upper() for name in sought.studies}
        for study, values in (item for p in sought.places for item in seen.get(p, {}).items()):
            if sought.anywhere or not only or study.upper() in only:
                held.setdefault(None if sought.anywhere else study, set()).update(values)
        names = [place.column for place in sought.places]
        claimed = frozenset().union(*(self.claimed.get(name, ()) for name in names))
        synonyms = {k: v for name in names for k, v in self.synonyms.get(name, {}).items()}
        absent = {
            where: [each for each in sought.values if not _found(sought.how, each, values)]
            for where, values in held.items()
        }
        for where, lacked in absent.items():
            values = _items(sought.how, held[where])
            spare = {value for value in values if value.upper() not in claimed} if lacked else set()
            is_unmatched = len(lacked) == len(sought.values)
            least = 1 if is_unmatched and not synonyms else 2
            slips = [n for n in lacked if any(_is_slip(n, v, synonyms, least) for v in spare)]
            is_empty = not values and (sought.excludes or sought.anywhere)
            is_explained = sought.may_be_absent or is_empty
            named = slips or (lacked if is_unmatched else [])
            if slips or (named and not is_explained):
                message = self._message(sought, named, values, where is None)
                yield where, names[0], " / ".join(named[:MOST_SHOWN]), message

    def _message(self, sought: Sought, named: list[str], values: set[str], whole: bool) -> str:
        first, *others = self.sought[sought]
        entries = first + (f" and {len(others)} more" if others else "")
        instead = (
            f"The nearest values are {_nearest(named, values)}."
            if values
            else "It is empty in every record."
        )
        return (
            f"The plan looks for {_quoted(named, ' or ')} in "
            f"{' or '.join(map(str, sought.places))} ({entries}), and no record of the "
            f"{'export' if whole else 'study'} matches. {instead}"
        )


def _distinct(records: RecordSet, values: pd.Series, workspace: Workspace) -> dict[str, set[str]]:
    if values.dtype.kind in "Mb":
        return {}
    studies = workspace.records.subjects["STUDYID"].array
    if isinstance(values.dtype, pd.CategoricalDtype):
        codes, distinct = values.array.codes, values.array.categories
    else:
        codes, distinct = pd.factorize(values)
    size = len(distinct) + 1
    pairs = pd.unique((studies.codes.astype(np.int64) * size + 1).take(records.subjects) + codes)
    names, cells = studies.categories.tolist(), [None, *distinct.tolist()]
    found: dict[str, set[str]] = {}
    for study, code in (divmod(pair, size) for pair in pairs.tolist()):
        found.setdefault(names[study], set()).update([as_written(cells[code])] if code else [])
    return found


def _passed_over(listed: CompleteList, workspace: Workspace) -> Iterator[pd.DataFrame]:
    records = workspace.table(listed.table, listed.parameter).where(listed.where)
    rows = pd.DataFrame({f"of {n}": records.values(each) for n, each in enumerate(listed.of)})
    rows.insert(0, "STUDYID", workspace.everyone["STUDYID"].array.take(records.subjects))
    kinds = pd.Series(columns.group_numbers(rows))
    sizes, first = kinds.value_counts(), kinds.drop_duplicates()
    for kind, (study, *cells) in zip(first, rows.take(first.index).values, strict=True):
        values = list(dict.fromkeys(as_written(cell) for cell in cells if not pd.isna(cell)))
        if not values or any(
            _found(how, each, values) for how, each in listed.known | listed.others
        ):
            continue
        nearest = _nearest(values, {each for _, each in listed.known})
        count = int(sizes[kind])
        yield findings.general(
            "VALUE-UNLISTED",
            "warning",
            f"{count:,} {'record has' if count == 1 else 'records have'} {_quoted(values, ' / ')} "
            f"in {' / '.join(listed.of)} of {listed.table.upper()}, which the plan does not name "
            f"({listed.name}), so {'it is' if count == 1 else 'they are'} left out wherever that "
            f"list is used. The nearest that it names are {nearest}.",
            listed.remedy,
            study=study,
            value=values[0],
            effect="set aside",
        )


def as_written(value: object) -> str:
    return f"{value:.12g}" if isinstance(value, float | int) else str(value)


def _found(how: How, name: str, values: Iterable[str]) -> bool:
    wanted = in_capitals(name)
    if how == "piece":
        return any(wanted in in_capitals(value) for value in values)
    return any(wanted == in_capitals(value) for value in _items(how, values))


def _items(how: How, values: Iterable[str]) -> set[str]:
    return {item for each in values for item in each.split("+")} if how == "member" else {*values}


def _is_slip(name: str, value: str, synonyms: Mapping[str, str], least_words: int) -> bool:
    """Whether a value of the data may be the name, spelt otherwise: a synonym of it, much like it,
    or holding its words. Their numbers must agree, since visit 41 is no slip for visit 42."""
    if synonyms.get(value.upper(), "").upper() == name.upper():
        return True
    ours, theirs = _parts(name), _parts(value)
    if ours.numbers != theirs.numbers:
        return False
    fewer, more = sorted((ours.words, theirs.words), key=len)
    if len(fewer) >= least_words and fewer <= more:
        return True
    shared = len(ours.squashed) - sum(each not in theirs.squashed for each in ours.squashed)
    could_be = 2 * min(shared, len(theirs.squashed)) >= ALIKE * len(ours.squashed + theirs.squashed)
    return could_be and _likeness(name, value) >= ALIKE


class _Parts(NamedTuple):
    numbers: list[int]
    words: set[str]
    squashed: str


@lru_cache(maxsize=2**16)
def _parts(text: str) -> _Parts:
    return _Parts(
        [int(number) for number in re.findall(r"\d{1,30}", text)],
        set(re.findall(r"[^\W_]+", text.upper())),
        re.sub(r"[\s_-]", "", text.upper()),
    )


@lru_cache(maxsize=2**16)
def _likeness(one: str, other: str) -> float:
    return SequenceMatcher(None, _parts(one).squashed, _parts(other).squashed).ratio()


def _nearest(names: list[str], values: Iterable[str]) -> str:
    ranked = sorted(values, key=lambda v: (-max(_likeness(n, v) for n in names[:MOST_SHOWN]), v))
    return _quoted(ranked[:MOST_SHOWN], ", ")


def _quoted(values: list[str], between: str) -> str:
    more = f" or {len(values) - MOST_SHOWN} more" if len(values) > MOST_SHOWN else ""
    return between.join(f"'{each}'" for each in values[:MOST_SHOWN]) + more
