"""The words in a column's name or label, and the time that it names."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

from giemsa.files.yaml import read_yaml
from giemsa.mapping.results import standard_terms
from giemsa.resources import data_folder

Plain = dict[str, Any]
Words = tuple[str, ...]

LONGEST_WORD = 40
DAYS_A_WEEK = 7


@cache
def hints() -> Plain:
    return dict(read_yaml(data_folder("mappings") / "_hints.yaml"))


def plain(text: str) -> str:
    """In lower case, without accents."""
    letters = unicodedata.normalize("NFKD", text.replace("%", " pct ")).replace("μ", "u")
    return "".join(c for c in letters if not unicodedata.combining(c)).lower()


def joined(text: str) -> str:
    return re.sub(r"[\W_]", "", plain(text))


@cache
def drug_words() -> dict[str, list[str]]:
    terms = standard_terms()
    drugs = {**terms.combinations, **{name: drug.also for name, drug in terms.drugs.items()}}
    return {name: [joined(each) for each in (name, *also)] for name, also in drugs.items()}


@cache
def symptom_words() -> dict[str, list[str]]:
    symptoms = standard_terms().symptoms.items()
    return {name: [joined(each) for each in (name, *also)] for name, also in symptoms}


def leaves(given: Any) -> Iterator[str]:
    if isinstance(given, str):
        yield given
    elif isinstance(given, Mapping | list):
        for each in given.values() if isinstance(given, Mapping) else given:
            yield from leaves(each)


@cache
def vocabulary() -> frozenset[str]:
    parts = ("words", "objections", "unit_words", "methods", "tests", "species", "markers", "genes")
    listed = [*(hints()[part] for part in parts), drug_words(), symptom_words()]
    return frozenset(word for word in leaves(listed) if len(word) > 1)


@lru_cache(maxsize=4096)
def _pieces(word: str) -> Words | None:
    """The fewest known words that spell this one."""
    if word in vocabulary():
        return (word,)
    ways = [
        (word[:cut], *rest)
        for cut in range(2, len(word) - 1 if len(word) <= LONGEST_WORD else 0)
        if word[:cut] in vocabulary() and (rest := _pieces(word[cut:]))
    ]
    # Almost anything can be spelt with enough small words: spleen is not SP, le and en.
    small = {each for each in hints()["words"]["neutral"] if len(each) == 2}
    return min(
        (way for way in ways if sum(map(small.__contains__, way)) < 2), key=len, default=None
    )


def words_of(text: str) -> Words:
    found: list[str] = []
    for word in re.findall(r"[^\W_]+", text.replace("%", " pct ")):
        spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[a-z]{3})", " ", word)
        parts = (piece for part in plain(spaced).split() for piece in _pieces(part) or [part])
        found += _pieces(plain(word)) or parts
    return tuple(found)


def spans(words: Words, spellings: Iterable[str]) -> set[int]:
    """The positions of the words that, alone or joined to the next, are one of the spellings."""
    known = set(spellings)
    return {
        position
        for start in range(len(words))
        for end in range(start + 1, min(start + 5, len(words)) + 1)
        if "".join(words[start:end]) in known
        for position in range(start, end)
    }


def without(words: Words, spellings: Iterable[str]) -> Words:
    taken = spans(words, spellings)
    return tuple(word for position, word in enumerate(words) if position not in taken)


class Timed(NamedTuple):
    """A name with placeholders for its numbers, the name without them, and those numbers."""

    template: str
    stem: str
    at: dict[str, int]


@cache
def _time_patterns() -> list[tuple[str, re.Pattern[str]]]:
    found = []
    for kind, listed in hints()["time_words"].items():
        said = "|".join(listed).replace("dia", "d[ií]a")
        found += [
            (kind, re.compile(rf"(?i)(?=(?P<all>(?:{said})[ _.]?(?P<n>\d+))(?!\d|[.,]\d))")),
            (kind, re.compile(rf"(?i)(?<![\d.,])(?P<all>(?P<n>\d+) ?(?:{said})s?)(?![^\W_])")),
        ]
    return found


def timed(name: str) -> Timed:
    """`hb_d7` is of day 7 and `para_h6` of hour 6. The 7 of `hb7` is a bare `number`."""
    at: dict[str, int] = {}
    template = stem = name
    for kind, pattern in _time_patterns():
        match = next((each for each in pattern.finditer(stem) if _apart(stem, each)), None)
        if match and kind not in at:
            at[kind] = int(match["n"])
            start, end = match.span("all")
            marked = match["all"].replace(match["n"], f"<{kind}>")
            before = template.index(match["all"], start)
            template = template[:before] + marked + template[before + end - start :]
            stem = stem[:start] + " " * (end - start) + stem[end:]
    bare = re.search(r"([^\W\d_]*)[ _.]?(\d+)$", name)
    if not at and bare and bare.start(2) and not _pieces("".join(words_of(name)[-1:])):
        start = bare.start(2)
        return Timed(f"{name[:start]}<number>", name[:start], {"number": int(bare[2])})
    return Timed(template, stem, at)


def _apart(name: str, match: re.Match[str]) -> bool:
    """Whether these letters begin a word, as the d of hbd7 does and that of g6pd0 does not."""
    before = re.split(r"[\W_]", plain(name[: match.start("all")]))[-1]
    letters = re.sub(r"[\W\d_]", "", plain(match["all"]))
    if before and _pieces(before + letters):
        return False
    return not before or bool(_pieces(before)) or (len(letters) > 2 and not before[-1].isdigit())


def schedule(numbers: Iterable[int]) -> str | None:
    """Whether bare numbers are `day`s or `hour`s. 1, 2 and 3 could be visits or readings."""
    found = set(numbers)
    if found == {0}:
        return "day"
    if found == set(range(min(found), max(found) + 1)) and len(found) > 1:
        return None
    for kind, known in hints()["schedules"].items():
        if found & set(known["telling"]) and found <= {*known["telling"], *known["usual"]}:
            return str(kind)
    return None
