"""An outcome with every label, level and note in a reader's words. Its numbers do not change."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import fields, is_dataclass, replace
from functools import cache
from typing import Any, TypeVar

import pandas as pd

from giemsa.analyses.display import WITHIN
from giemsa.analyses.kinds import kinds
from giemsa.analyses.results import Block, Marks, Outcome, Row
from giemsa.analyses.subset import ALL, Labels
from giemsa.errors import PlanError
from giemsa.expressions import Expression
from giemsa.report.places import NESTED
from giemsa.report.text import capital, uncapital
from giemsa.report.wording.phrases import CALL, Phrases, transformed
from giemsa.report.wording.vocabulary import CODED, Vocabulary, sentence_case

Result = TypeVar("Result", Row, Marks)
# The keys of an entry that hold words, not formulas.
PROSE = ("kind", "title", "section", "topic", "module", "note", "label", "labels", "compare")
# What joins values in the name of a group or a level.
JOINS = re.compile(r"( / | vs |; |: |, | × |:(?=\w))")
NAME = r"(?<![\w.`])(?:ad[a-z]+\.)?[A-Z][A-Z0-9_]+(?:\.[A-Z][A-Z0-9_]+)?(?![\w`])"
SINGULAR = {"units": "unit", "years": "year", "months": "month", "days": "day"}
CONTRAST = re.compile(r"\(([^()]*[A-Z]{4}[^()]* vs [^()]*|[^()]* vs [^()]*[A-Z]{4}[^()]*)\)")
SHOWN = ("label", "caption", "heading")


def formulas(entry: Any) -> Iterator[str]:
    """The text in an entry of the plan that may be a formula."""
    if isinstance(entry, str):
        yield from (entry.strip(), *re.findall("`(.+?)`", entry))
    elif isinstance(entry, Mapping):
        for key, value in entry.items():
            yield from () if key in PROSE else formulas(value)
    elif isinstance(entry, list | tuple):
        for item in entry:
            yield from formulas(item)


def dataset_of(entry: Mapping[str, Any]) -> str:
    usual = kinds()[entry["kind"]].model_fields["dataset"].default
    return str(entry.get("dataset", usual)).lower()


class Wording:
    """The words for one analysis. `hide` takes identifiers out of text."""

    def __init__(
        self,
        vocabulary: Vocabulary,
        labels: Labels,
        entry: Mapping[str, Any],
        hide: Callable[[str], str] = str,
    ) -> None:
        self._vocabulary, self._hide = vocabulary, hide
        self.dataset = dataset_of(entry)
        # A label that is the dataset's own is put in sentence case. The plan's stays as written.
        self._known = {
            name: cased if cased == vocabulary.label(name, self.dataset) else label
            for name, label in labels.known.items()
            for cased in [sentence_case(label)]
        }
        self.phrase = Phrases(self.label, vocabulary)
        said = {label: self._known[name] for name, label in labels.known.items()}
        for source in formulas(entry):
            said |= self._phrased(source)
        # A label that is kept must still match, so that no name inside it is replaced.
        self._said = said
        known = sorted(filter(None, said), key=len, reverse=True)
        labelled = [rf"(?<!\w)(?:{'|'.join(map(re.escape, known))})(?!\w)"] * bool(known)
        self._pattern = re.compile("|".join([*labelled, CALL.pattern, NAME]))
        self._owners: dict[str, list[str]] = {}
        for name, label in self._known.items():
            self._owners.setdefault(label, []).append(name)
        levels = {level for name in self._known for level in vocabulary.levels(name)}
        self._levels = sorted(
            (level for level in levels if re.search("[A-Z]{3}", level)), key=lambda x: (-len(x), x)
        )
        self.text, self.place, self.note = cache(self._text), cache(self._place), cache(self._note)

    def label(self, name: str) -> str:
        if name in self._known or not re.fullmatch(NAME, name):
            return self._known.get(name, name)
        return self._vocabulary.label(name, self.dataset) or name

    def _phrased(self, source: str) -> dict[str, str]:
        if source in self._known:
            return {source: self._known[source]} if not source.isidentifier() else {}
        with suppress(PlanError):
            names = Expression(source).names
            is_plain = source in names or CALL.fullmatch(source)
            if names and not is_plain and all(self.label(name) != name for name in names):
                return {source: self.phrase(source)}
        return {}

    def _text(self, text: str, prose: bool = False) -> str:
        """Names and formulas in words. In `prose` they lose their capital within a sentence."""

        def word(found: re.Match[str]) -> str:
            source = found[0]
            if source in self._said:
                said = self._said[source]
                if said == source:
                    return source
            elif call := CALL.fullmatch(source):
                said = transformed(self._text(call[2].strip("`")), call[1])
            elif source in self._vocabulary.names:
                return source
            else:
                # In prose, only a name that the analysis uses is surely not an abbreviation.
                said = self._known.get(source, source)
            inside = prose and found.start() and not text[: found.start()].endswith((". ", ": "))
            return uncapital(said) if inside else said

        return self._hide(self._pattern.sub(word, text)).replace(" * ", " × ")

    def _note(self, text: str) -> str:
        """One that tells how to supply a table needs the table's own names."""
        if ".csv" in text:
            return self._hide(text)
        text = self.text(text, True)
        for level in (level for level in self._levels if level in text):
            quiet = uncapital(self._vocabulary.level(level))
            pieces = re.split(rf"(?<!\w){re.escape(level)}(?!\w)", text)
            text = quiet.join(pieces)
        # A model's note names its coefficients by levels that come from the data.
        return CONTRAST.sub(lambda found: f"({self.place(found[1])})", text)

    def listed(self, cells: pd.DataFrame) -> pd.DataFrame:
        """A listing. A value with a digit may be an identifier, and stays as it is."""

        def value(each: Any) -> Any:
            is_word = isinstance(each, str) and len(each) > 2 and not re.search(r"\d", each)
            return self._vocabulary.level(each) if is_word else each

        shown = [
            column.map(value) if name != "Subject" and column.dtype.kind == "O" else column
            for name, column in cells.items()
        ]
        names = (str(name) for name in cells.columns)
        headings = [self._vocabulary.level(self.text(self.label(name))) for name in names]
        return pd.concat(shown, axis=1).set_axis(headings, axis=1)

    def _place(self, text: str, owners: tuple[str, ...] = ()) -> str:
        """A group or a level, whose values belong to the variables with the labels `owners`.

        A value gets a range only where its variable is certain: LOW is a level of several.
        """
        if text in self._vocabulary.names:
            return text
        worded, pieces = "", JOINS.split(text)
        for piece, join in zip(pieces[::2], [*pieces[1::2], ""], strict=True):
            labels = self._owners if worded.endswith(": ") else ()
            named = [label for label in labels if worded.endswith(f"{label}: ")]
            own = sorted(named, key=len)[-1:] or owners
            names = [name for label in own for name in self._owners.get(label, ())]
            worded += piece if piece in self._owners and join == ": " else self._value(piece, names)
            worded += " × " if join == ":" and len(owners) > 1 else join
        return worded

    def _value(self, value: str, names: Sequence[str]) -> str:
        vocabulary = self._vocabulary
        if per := re.fullmatch(r"per ([\d.]+)", value):
            units = {vocabulary.unit(name, self.dataset) for name in names}
            unit = "".join(units) if len(units) == 1 else ""
            unit = unit or "units"
            return f"Per {SINGULAR.get(unit, f'1 {unit}') if per[1] == '1' else f'{per[1]} {unit}'}"
        for name in (name for name in names if value in CODED.get(name, ())):
            return CODED[name][value]
        # A variable whose levels the plan does not list might have this one too.
        holders = [n for n in names if value in (vocabulary.levels(n) or (value,))]
        spans = {vocabulary.ranges(name, self.dataset).get(value) for name in holders}
        span = spans.pop() if len(spans) == 1 else None
        return vocabulary.level(value) + f" ({span})" * bool(span)


def worded(outcome: Outcome, words: Wording) -> Outcome:
    nested = any(getattr(display, "by_level", False) for display in outcome.displays)
    named = {outcome.population, outcome.where, *outcome.labels.known} - {ALL, ""}
    named |= {row.parameter for block in outcome.blocks for row in block.rows}
    return replace(
        outcome,
        title=words.text(outcome.title, True),
        method=words.text(outcome.method, True),
        note=words.note(outcome.note),
        labels=Labels({name: words.text(words.label(name)) for name in named}),
        displays=[_display(display, words) for display in outcome.displays],
        blocks=[_block(block, words, nested) for block in outcome.blocks],
    )


def _display(display: Any, words: Wording) -> Any:
    if isinstance(display, tuple):
        return tuple(_display(each, words) for each in display)
    if not is_dataclass(display) or isinstance(display, type):
        return display
    values = {each.name: getattr(display, each.name) for each in fields(display)}
    changed = {
        name: words.text(value, True) if name in SHOWN else _display(value, words)
        for name, value in values.items()
    }
    if changed.get("heading", "").isupper():
        changed["heading"] = words.place(changed["heading"])
    return replace(display, **changed)


def _distinct(texts: Iterable[str], word: Callable[[str], str]) -> dict[str, str]:
    """Two that would read alike, as LOW and Low would, stay as they are."""
    found = {text: word(text) for text in dict.fromkeys(texts)}
    times = Counter(found.values())
    return {text: said if times[said] == 1 else text for text, said in found.items()}


def _block(block: Block, words: Wording, nested: bool) -> Block:
    results: list[Row | Marks] = [*block.rows, *block.marks]
    grouped_by = words.text(block.grouped_by)
    owners = tuple(grouped_by.split(" / "))

    def placed(text: str) -> str:
        return words.place(words.text(text))

    def group(text: str) -> str:
        return words.place(re.sub("`(.+?)`", r"\1", words.text(text)), owners)

    groups = _distinct([*block.groups, *(each.group for each in results)], group)
    parts = _distinct((part for own in block.groups.values() for part in own), group)
    heading = placed(block.heading)
    heading = re.sub(r"\b([Bb]y|and) (\w+)", lambda by: f"{by[1]} {uncapital(by[2])}", heading)
    subgroups = _distinct((each.subgroup for each in results), placed) | {block.heading: heading}
    terms = _distinct((each.term for each in results), placed)
    contexts: dict[tuple[str, str], dict[str, None]] = {}
    for row in block.rows:
        contexts.setdefault((row.parameter, row.term), {})[row.level] = None
    levels = {}
    for (parameter, term), own in contexts.items():
        named = tuple(words.text(term).split(" × "))
        if parameter and term in ("", "AVALC", words.label("AVALC")):
            named = (words.label(parameter),)

        def level(text: str, named: tuple[str, ...] = named) -> str:
            # A bare value is not a name, even if a variable is called the same.
            said = words.place(
                text if text.isupper() and text.isalnum() else words.text(text), named
            )
            return NESTED.join(map(capital, said.split(WITHIN))) if nested else said

        levels[parameter, term] = _distinct(own, level)

    def moved(result: Result, **more: Any) -> Result:
        group, subgroup, term = groups[result.group], subgroups[result.subgroup], terms[result.term]
        return result._replace(group=group, subgroup=subgroup, term=term, **more)

    rows = [
        moved(row, level=levels[row.parameter, row.term][row.level], note=words.note(row.note))
        for row in block.rows
    ]
    return Block(
        heading,
        grouped_by,
        {groups[name]: tuple(map(parts.__getitem__, own)) for name, own in block.groups.items()},
        rows,
        [moved(marks) for marks in block.marks],
        [
            each._replace(cells=words.listed(each.cells), subgroup=placed(each.subgroup))
            for each in block.listings
        ],
    )
