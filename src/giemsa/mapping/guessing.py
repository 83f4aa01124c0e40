"""What a raw column may be, from its name and its values. Nothing here is ever applied."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import pandas as pd

from giemsa.files import dates, numbers
from giemsa.files.missing import is_missing
from giemsa.files.table import RawTable, distinct
from giemsa.files.yaml import read_yaml
from giemsa.mapping.loading import GUESS
from giemsa.mapping.results import standard_terms
from giemsa.resources import data_folder
from giemsa.sdtm.tidy import vocabulary

Plain = dict[str, Any]

MAX_CODES = 12
_DAY_IN_NAME = re.compile(r"(?i)(?:(?<![a-z\d])(?:day|d|j)|day)[ _.]?(\d+)(?!\d)")


@cache
def hints() -> Plain:
    return dict(read_yaml(data_folder("mappings") / "_hints.yaml"))


@dataclass(frozen=True, eq=False)
class Column:
    """A raw column, or a set of them that differ only in a day, under a name with `<day>`."""

    name: str
    stem: str
    members: tuple[str, ...]
    texts: pd.Series

    @property
    def wide(self) -> bool:
        return self.name != self.members[0]

    @property
    def words(self) -> list[str]:
        spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[a-z]{3})", " ", self.stem)
        return re.findall(r"[^\W_]+", spaced.lower())

    @property
    def numbers(self) -> pd.Series:
        spelt = numbers.respell_numbers(self.texts, None, set()).values
        return pd.Series(numbers.to_floats(spelt)).dropna()

    @property
    def numeric(self) -> bool:
        return 2 * len(self.numbers) > len(self.texts)

    def is_named(self, spellings: Iterable[str]) -> bool:
        return not self.wide and "".join(self.words) in spellings

    def mentions(self, spellings: Iterable[str]) -> bool:
        words = self.words
        runs = {
            "".join(words[a:b]) for a in range(len(words)) for b in range(a + 1, len(words) + 1)
        }
        return any(re.sub(r"[\W_]", "", each.lower()) in runs for each in spellings)

    def term(self, synonyms: Mapping[str, Iterable[str]]) -> str | None:
        return next((term for term, also in synonyms.items() if self.mentions([term, *also])), None)


def columns_of(table: RawTable) -> list[Column]:
    groups: dict[tuple[str, str], list[str]] = {}
    for name in table.names:
        groups.setdefault(_template(name, table.names), []).append(name)
    found = []
    for (template, stem), members in groups.items():
        texts = pd.concat([distinct(table.cells[name]) for name in members]).drop_duplicates()
        filled = texts[~is_missing(texts)].sort_values(ignore_index=True)
        found.append(Column(template, stem, tuple(members), filled))
    return found


def _template(name: str, others: list[str]) -> tuple[str, str]:
    """The name with `<day>` for its day, and the name without it."""
    if (day := _DAY_IN_NAME.search(name)) and (stem := name[: day.start()] + name[day.end() :]):
        return f"{name[: day.start(1)]}<day>{name[day.end() :]}", stem
    stem = name.rstrip("0123456789")
    days = [
        int(each[len(stem) :]) for each in others if re.fullmatch(rf"{re.escape(stem)}\d+", each)
    ]
    # hb0, hb3 and hb7 are days, but reading1 and reading2 are more likely repeats.
    if stem != name and len(days) > 1 and sorted(days) != list(range(1, len(days) + 1)):
        return f"{stem}<day>", stem.removesuffix("d")
    return name, name


def guessed(value: Plain, why: str) -> Plain:
    return {**value, GUESS: " ".join(why.split())}


def recode(column: Column, synonyms: vocabulary.Synonyms) -> dict[str, str]:
    """The values that are known spellings. Any other is left for the account to list."""
    terms = vocabulary.standard(column.texts, synonyms)
    pairs = zip(column.texts, terms, strict=True)
    return {text: term for text, term in pairs if isinstance(term, str)}


def date(column: Column, what: str) -> Plain:
    value, why = {"column": column.name}, f"{column.name} is {what}"
    if column.numeric:
        layout = "excel" if column.numbers.median() < 100_000 else "YYYYMMDD"
        return guessed(value | {"format": layout}, f"{why}, written as a number")
    read = dates.respell_dates(column.texts, None)
    if not read.ambiguous.any() and read.choice is None:
        return guessed(value, why)
    year = "YYYY" if column.texts.str.contains(r"\d{4}").any() else "YY"
    layout = f"MM/DD/{year}" if read.choice == "mdy" else f"DD/MM/{year}"
    proof = "" if read.choice else ". The values do not show whether day or month comes first"
    return guessed(value | {"format": layout}, f"{why}{proof}")


def test(column: Column) -> tuple[str, str, Plain] | None:
    """The domain, the code and the settings of the test that the column may hold."""
    known = hints()["tests"]
    code = next((code for code, hint in known.items() if column.mentions(hint["words"])), None)
    if code is None:
        return None
    domain, why = known[code]["domain"], f"{column.name} is {code}"
    if domain == "MB" and set(column.numbers) == {0, 1}:
        result = {"column": column.name, "recode": {"1": "POSITIVE", "0": "NEGATIVE"}}
        return domain, code, guessed({"result": result}, f"{why}, with 1 for present")
    if not column.numeric:
        return domain, code, guessed({"result": column.name}, f"{why}, in words")
    median = column.numbers.median()
    unit = next(unit for unit, below in known[code]["units"].items() if median < below)
    why += f", in {unit} since its values run from {column.numbers.min():g} to "
    return (
        domain,
        code,
        guessed({"result": column.name, "unit": unit}, f"{why}{column.numbers.max():g}"),
    )


def symptom(column: Column) -> Plain | None:
    term = column.term(standard_terms().symptoms)
    if term is None or len(column.texts) > MAX_CODES:
        return None
    answer = {"column": column.name, "recode": recode(column, standard_terms().answers)}
    entry = {"SATERM": {"constant": term}, "SAPRESP": {"constant": "Y"}, "SAOCCUR": answer}
    return guessed(entry, f"{column.name} answers a question about {term.lower()}")


def dose(column: Column) -> Plain | None:
    terms = standard_terms()
    drug = column.term({name: drug.also for name, drug in terms.drugs.items()})
    drug = drug or column.term(terms.combinations)
    if drug is None or not column.numeric or column.mentions(["total"]):
        return None
    unit = "mg/kg" if column.mentions(["mgkg", "kg"]) else "mg"
    entry = {
        "where": f"number(`{column.name}`) != 0",
        "INTRT": {"constant": drug},
        "INDOSE": column.name,
        "INDOSU": {"constant": unit},
    }
    return guessed(
        entry, f"{column.name} is one dose of {drug.lower()} in {unit} of base, not tablets"
    )
