"""A raw column, or a set of wide ones, with what its name, label and values show."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

import pandas as pd

from giemsa.errors import PlanError
from giemsa.files import numbers
from giemsa.files.missing import is_missing
from giemsa.files.table import RawTable
from giemsa.mapping import names
from giemsa.mapping.guessing import words
from giemsa.mapping.guessing.words import Plain, Timed, Words, hints
from giemsa.mapping.loading import GUESS
from giemsa.mapping.results import standard_terms

# The share of values that must bear a guess out. Real tables have slips.
MOST = 0.9
SHOWN = 4


class Doubt(Exception):
    """Why a column is not mapped, and what to write if the reader knows better."""

    def __init__(self, reason: str, suggestion: Plain | None = None) -> None:
        super().__init__(reason)
        self.reason, self.suggestion = reason, suggestion


def guessed(value: Plain, why: str) -> Plain:
    return {**value, GUESS: " ".join(why.split())}


@dataclass(frozen=True, eq=False)
class Column:
    """`members` has each raw column's day, hour or number; `texts` the filled cells, by row."""

    name: str
    stem: str
    label: str
    members: Mapping[str, Mapping[str, int]]
    parts: tuple[pd.Series, ...] = field(repr=False)
    where: str | None = None

    @cached_property
    def texts(self) -> pd.Series:
        return pd.concat(self.parts)

    @property
    def at(self) -> Mapping[str, int]:
        return next(iter(self.members.values()))

    @property
    def wide(self) -> bool:
        return self.name not in self.members

    @cached_property
    def words(self) -> Words:
        return words.words_of(self.stem)

    @cached_property
    def label_words(self) -> Words:
        return words.words_of(words.timed(self.label).stem)

    @cached_property
    def distinct(self) -> list[str]:
        return sorted(self.texts.unique())

    @cached_property
    def floats(self) -> pd.Series:
        """As `texts`, and missing where the text is no number."""
        spelt = numbers.respell_numbers(pd.Series(self.distinct, dtype="str"), None, set()).values
        known = dict(zip(self.distinct, numbers.to_floats(spelt), strict=True))
        return self.texts.map(known).astype(float)

    @property
    def numeric(self) -> bool:
        return bool(self.floats.notna().mean() > 0.5)

    @property
    def shown(self) -> str:
        more = " and others" * (len(self.distinct) > SHOWN)
        return ", ".join(text[:30] for text in self.distinct[:SHOWN]) + more

    @property
    def title(self) -> str:
        return f"{self.name} (labelled '{self.label}')" if self.label else self.name

    def rank(self, role: str) -> int | None:
        """The place of the whole name, or else of the label, among a role's spellings."""
        listed = hints()["roles"][role]
        found = (words.joined(self.stem), words.joined(self.label))
        return next((listed.index(each) for each in found if each in listed), None)

    def says(self, spellings: str | Iterable[str]) -> bool:
        """Whether the name or label has one of these words, or of the hints' list of this name."""
        listed = list(hints()["words"][spellings] if isinstance(spellings, str) else spellings)
        return bool(words.spans(self.words, listed) or words.spans(self.label_words, listed))

    def said(self, terms: Mapping[str, Iterable[str]]) -> list[str]:
        return [term for term, spellings in terms.items() if self.says(spellings)]

    def stated_units(self, units: Iterable[str]) -> list[str]:
        return self.said({unit: hints()["unit_words"].get(unit, ()) for unit in units})

    def other_words(self, *own: Iterable[str]) -> Words:
        """The words of the name that are neither these, nor a unit, nor without meaning."""
        common = [hints()["words"]["neutral"], hints()["words"]["enrolment"], hints()["unit_words"]]
        known = [*words.leaves(common), *(word for each in own for word in each)]
        return tuple(word for word in words.without(self.words, known) if not word.isdigit())

    def objection(self, *own: Iterable[str]) -> str | None:
        """Why a word of the name or label, other than these, makes it no plain result."""
        mine = [word for each in own for word in each]
        rest = {*words.without(self.words, mine), *words.without(self.label_words, mine)}
        for reason, listed in hints()["objections"].items():
            if found := sorted(rest & set(listed)):
                return f"the word '{found[0]}' suggests that it {reason}"
        return None

    def refuse_objections(self, *own: Iterable[str]) -> None:
        if reason := self.objection(*own):
            raise Doubt(reason)

    def recode(self, *tables: Mapping[str, Iterable[str]]) -> dict[str, str]:
        """The values that are known spellings. Any other is left for the account to list."""
        known = {
            _key(spelling): term
            for table in tables
            for term, also in table.items()
            for spelling in (term, *also)
        }
        return {text: known[_key(text)] for text in self.distinct if _key(text) in known}

    def answers(self) -> dict[str, str]:
        return self.recode(standard_terms().answers, hints()["answers"])

    def share(self, texts: Iterable[str]) -> float:
        return float(self.texts.isin(list(texts)).mean())

    def time_of_each(self, kind: str) -> pd.Series:
        """As `texts`, the day or hour in the name of each cell's column."""
        pairs = zip(self.members.values(), self.parts, strict=True)
        return pd.concat([pd.Series(at.get(kind), part.index, float) for at, part in pairs])

    def within(self, rows: pd.Index, **changes: str) -> "Column":
        parts = tuple(part[part.index.isin(rows)] for part in self.parts)
        return replace(self, parts=parts, **changes)  # type: ignore[arg-type]


def _key(text: str) -> str:
    """Signs are kept where they are the whole meaning, as in `+` and `-ve`."""
    short = words.plain(text).strip().removesuffix(".0")
    return short if short[:1] in "+-<>" else words.joined(short)


def columns_of(table: RawTable) -> list[Column]:
    read = {name: words.timed(name) for name in table.names}
    bare: dict[str, list[int]] = {}
    for each in read.values():
        if _is_bare(each):
            bare.setdefault(names.folded(each.template), []).append(each.at["number"])
    groups: dict[str, dict[str, Timed]] = {}
    for name, each in read.items():
        label = table.labels.get(name, "")
        if _is_bare(each) and not _is_meant(each.stem, label):
            read[name] = Timed(name, name, words.timed(label).at)
        elif _is_bare(each) and (kind := words.schedule(bare[names.folded(each.template)])):
            template = each.template.replace("<number>", f"<{kind}>")
            read[name] = Timed(template, each.stem, {kind: each.at["number"]})
        elif set(each.at) <= {"number"}:
            labelled = words.timed(label).at
            if labelled.keys() & {"day", "hour", "week"}:
                read[name] = Timed(name, each.stem, labelled)
        groups.setdefault(names.folded(read[name].template), {})[name] = read[name]
    return [column for group in groups.values() for column in _columns(table, group)]


def _is_bare(name: Timed) -> bool:
    return name.template == f"{name.stem}<number>"


def _is_meant(stem: str, label: str) -> bool:
    """The number of q12 only tells one question from another."""
    known = words.vocabulary() & set(words.words_of(stem)) or words.joined(stem) in words.leaves(
        hints()["roles"]
    )
    return bool(known) or (len(stem) > 1 and not label)


def _columns(table: RawTable, group: dict[str, Timed]) -> list[Column]:
    """One column under a template, if that picks out just these. Otherwise one for each."""

    def column(name: str, members: list[str]) -> Column:
        cells = [table.cells[each].dropna().astype("str") for each in members]
        return Column(
            name,
            group[members[0]].stem,
            table.labels.get(members[0], ""),
            {each: group[each].at for each in members},
            tuple(part[~is_missing(part)] for part in cells),
        )

    template = next(iter(group.values())).template
    with suppress(PlanError):
        if len(group) > 1 and {*names.fitting(template, table.names, {}).values()} == {*group}:
            return [column(template, list(group))]
    return [column(name, [name]) for name in group]
