"""What the datasets and the plan say of a name: its label, unit, and the range of each level."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any

from giemsa.adam.datasets import Datasets
from giemsa.adam.definition import Variable
from giemsa.analyses.selection import PLAIN_LABELS
from giemsa.report.text import capital

# Short words of English. Any other short word in capitals is taken for an abbreviation.
SHORT_WORDS = {
    "ALL", "AND", "ANY", "ARM", "AT", "BY", "DAY", "DRY", "DUE", "EAR", "EYE", "FOR", "IN", "LEG",
    "LOW", "MID", "NEW", "NO", "NON", "NOT", "OF", "OLD", "ON", "ONE", "OR", "OUT", "PER", "RED",
    "THE", "TO", "TWO", "UP", "USE", "WET", "YES", "YET",
}  # fmt: skip
ABBREVIATIONS = {"ACPR", "AIDS", "ASAQ", "ASMQ", "ASSP", "COVID", "DAIDS", "ELISA"}
ANSWERS = {"Y": "Yes", "N": "No", "U": "Unknown"}
CODED = {"SEX": {"F": "Female", "M": "Male"}}
# Values of these are names, and stay as the data spell them.
NAMING = ("STUDYID", "SITEID", "SITE", "COUNTRY", "ARM", "ACTARM", "TRT01P", "TRT01A")
UNIT = re.compile(r" \((?!from )([^()]+)\)$")
# What a category cuts: a name, perhaps only where some condition holds.
MEASURED = re.compile(r"(\w+)(?: if .* else null)?")


class Vocabulary:
    def __init__(self, datasets: Datasets) -> None:
        self._datasets, adsl = datasets, datasets["adsl"]
        self.names = frozenset(
            str(value) for name in NAMING if name in adsl for value in adsl[name].dropna().unique()
        )
        self.label = cache(self._label)
        self.ranges = cache(self._ranges)
        self.levels = cache(self._levels)
        self.level = cache(self._level)
        self.is_answer = cache(self._is_answer)

    def _describe(self, name: str, dataset: str) -> Variable | None:
        return self._datasets.describe(name, dataset if dataset in self._datasets else "adsl")

    def _label(self, name: str, dataset: str = "adsl") -> str | None:
        if name in PLAIN_LABELS:
            return PLAIN_LABELS[name]
        variable = self._describe(name, dataset)
        return sentence_case(variable.label) if variable else None

    def unit(self, name: str, dataset: str) -> str:
        found = UNIT.search(self.label(name, dataset) or "")
        return found[1] if found else ""

    def rule(self, name: str, dataset: str) -> str:
        variable = self._describe(name, dataset)
        return variable.derivation if variable else ""

    def _levels(self, name: str) -> tuple[str, ...]:
        """Empty unless the plan lists them."""
        described = (self._datasets.describe(name, dataset) for dataset in self._datasets)
        return tuple(dict.fromkeys(level for each in described if each for level in each.levels))

    def _is_answer(self, name: str) -> bool:
        """Whether 1 means yes. A count may also happen to be only 0 or 1, so its label is read."""
        if re.search(r"(?i)\b(number|count)\b|^days?\b|\)$", self.label(name) or ""):
            return False
        for rows in self._datasets.values():
            if name in rows:
                return bool(rows[name].dropna().isin([0, 1]).all())
        for key, definition in self._datasets.definitions.items():
            if name in definition.parameters and "AVAL" in (rows := self._datasets[key]):
                return bool(rows.loc[rows["PARAMCD"] == name, "AVAL"].dropna().isin([0, 1]).all())
        return False

    def _ranges(self, name: str, dataset: str) -> dict[str, str]:
        """By level, such as "2 to <5 mg/kg", for a category that cuts a value with a unit."""
        entry = next(self._entries(name, dataset), {})
        measured = MEASURED.fullmatch(str(entry.get("of", "")).strip())
        if entry.get("kind") != "category" or not measured:
            return {}
        unit = self.unit(measured[1], dataset)
        cuts = [f"{float(cut):g}".replace("-", "−") for cut in entry.get("cuts", ())]
        if not unit or not cuts:
            return {}
        if entry.get("closed") == "right":
            inner = [f">{low} to {high}" for low, high in pairwise(cuts)]
            spans = [f"≤{cuts[0]}", *inner, f">{cuts[-1]}"]
        else:
            inner = [f"{low} to <{high}" for low, high in pairwise(cuts)]
            spans = [f"<{cuts[0]}", *inner, f"≥{cuts[-1]}"]
        labels = list(map(str, entry["labels"]))
        # A label that gives numbers needs no more, and one that is reached two ways has no range.
        return {
            level: f"{span}{' ' * (unit[0] != '%')}{unit}"
            for level, span in zip(labels, spans, strict=True)
            if not re.search(r"\d", level)
            if labels.count(level) == 1 and level not in entry.get("cases", {})
        }

    def _entries(self, name: str, dataset: str) -> Iterator[dict[str, Any]]:
        """In the order in which a formula looks for a name."""
        declared = self._datasets.plan.datasets
        places = []
        if own := declared.get(dataset):
            places += [own.variables, own.parameters]
        places += [declared["adsl"].variables] if "adsl" in declared else []
        places += [each.parameters for each in declared.values()]
        return (place[name] for place in places if name in place)

    def _level(self, value: str) -> str:
        """VERY LOW as Very low, and >=15 as ≥15."""
        if value in self.names:
            return value
        value = ANSWERS.get(value, value).replace(">=", "≥").replace("<=", "≤")
        if not value.isupper():
            return value
        quiet = re.sub(r"\w+(?:'S)?", lambda word: _quiet(word[0]), value)
        return capital(re.sub(r"(?<=[a-z])\+(?=[a-z])", " + ", quiet))


def _quiet(word: str) -> str:
    spoken = len(word) > 3 and re.search("[AEIOUY]", word) and not re.search(r"[\d_]", word)
    return word.lower() if word in SHORT_WORDS or (spoken and word not in ABBREVIATIONS) else word


def sentence_case(label: str) -> str:
    """A dataset's label is in title case. One that is not is left alone, for its proper nouns."""
    label = label.removesuffix(" Flag")
    words = re.findall(r"[^\W\d]{5,}", re.sub(r"\(.*?\)", "", label))
    if any(word.islower() and word not in ("after", "before", "within") for word in words):
        return label
    return re.sub(r"(?<=[ (/-])[A-Z][a-z]+\b(?<!/Hb)", lambda word: word[0].lower(), label)
