"""The facts about SDTM and the rule format that vocabulary.yaml holds."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from giemsa.files.yaml import read_yaml


@cache
def vocabulary() -> dict[str, Any]:
    return dict(read_yaml(Path(__file__).with_suffix(".yaml")))


def need_of(word: str) -> str | None:
    """What a rule type, operator, operation or variable needs that we do not have."""
    needs = vocabulary()["needs"].items()
    return next((need for need, words in needs if re.fullmatch("|".join(words), word)), None)


def standard_domains(of_class: str | None = None) -> list[str]:
    classes = vocabulary()["classes"]
    wanted = classes if of_class is None else [class_name(of_class)]
    return sorted(domain for name in wanted for domain in classes.get(name, ()))


def class_name(spelling: str) -> str:
    return spelling.upper().replace("-", " ")
