"""Raw column names: in any letter case, between backticks in formulas, or with `<day>`."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from fnmatch import fnmatchcase

import pandas as pd

from giemsa.errors import PlanError
from giemsa.expressions import Expression

PLACEHOLDER = re.compile(r"<([a-z_]+)>")
WHOLE_NUMBER = r"-?\d+"
# Quoted text is matched only so that it is passed over.
_AWKWARD = re.compile(r"""'[^']*'|"[^"]*"|`([^`]+)`|((?:[\w.]*<[a-z_]+>)+\w*)""")

Binding = tuple[tuple[str, str], ...]


def folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).split()).casefold()


def matches_any(name: str, patterns: Iterable[str]) -> bool:
    """Whether the name fits one of the patterns, in which `*` stands for anything."""
    return any(fnmatchcase(folded(name), folded(each).replace("[", "[[]")) for each in patterns)


def placeholders(template: str) -> list[str]:
    return list(dict.fromkeys(PLACEHOLDER.findall(template)))


def pattern(template: str, each: Mapping[str, Mapping[str, str]]) -> re.Pattern[str]:
    """Matches folded text. A placeholder takes its listed spellings, or else a whole number."""
    parts, seen = [], set()
    for position, part in enumerate(PLACEHOLDER.split(folded(template))):
        if position % 2 == 0:
            parts.append(re.escape(part))
        elif part in seen:
            parts.append(f"(?P={part})")
        else:
            spellings = "|".join(re.escape(folded(word)) for word in each.get(part, ()))
            parts.append(f"(?P<{part}>{spellings or WHOLE_NUMBER})")
            seen.add(part)
    return re.compile("".join(parts))


def fitting(
    template: str, columns: Iterable[str], each: Mapping[str, Mapping[str, str]]
) -> dict[Binding, str]:
    """The columns that fit a template, each under the values that its placeholders take."""
    fits = pattern(template, each)
    meanings = {name: {folded(k): v for k, v in words.items()} for name, words in each.items()}
    found: dict[Binding, str] = {}
    for column in columns:
        if match := fits.fullmatch(folded(column)):
            binding = tuple(
                (name, meanings[name][word] if name in meanings else str(int(word)))
                for name, word in sorted(match.groupdict().items())
            )
            if found.setdefault(binding, column) != column:
                raise PlanError(
                    f"'{found[binding]}' and '{column}' are the same column to '{template}'. "
                    "Rename one, or list the spellings under `each`."
                )
    return found


class RawFormula:
    """An expression whose columns may have any name."""

    def __init__(self, source: str) -> None:
        self._real: dict[str, str] = {}
        self._expression = Expression(_AWKWARD.sub(self._stand_in, source))
        self._expression.source = source
        self.names = [self._real.get(name, name) for name in self._expression.names]

    def _stand_in(self, match: re.Match[str]) -> str:
        name = match[1] or match[2]
        if name is None:
            return match[0]
        plain = f"column_{len(self._real)}_{re.sub('[^A-Za-z0-9]', '_', name)}_"
        self._real[plain] = name
        return plain

    def values(self, lookup: Callable[[str], pd.Series], index: pd.Index) -> pd.Series:
        return self._expression.values(lambda name: lookup(self._real.get(name, name)), index)

    def truth(self, lookup: Callable[[str], pd.Series], index: pd.Index) -> pd.Series:
        return self._expression.truth(lambda name: lookup(self._real.get(name, name)), index)


def in_formula(source: str) -> list[str]:
    return RawFormula(source).names


def checked_formula(source: str) -> str:
    try:
        RawFormula(source)
    except PlanError as error:
        raise ValueError(str(error)) from None
    return source.strip()
