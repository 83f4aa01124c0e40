"""`variable_regex_pattern`: one rule, run for each variable whose name matches a pattern."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from giemsa.errors import InsufficientData
from giemsa.specs import Spec
from giemsa.validation.engine import patterns
from giemsa.validation.engine.rule import Combination, Condition, Rule, conditions
from giemsa.validation.engine.rule_dataset import Absent, RuleDataset, text_column


def for_each_variable(rule: Rule, table: RuleDataset) -> Iterator[Rule]:
    """The rule with the variable's name put in, and each `{{group}}` of the pattern."""
    parts = conditions(rule.check) if rule.check else ()
    wanted = {part.name for part in parts if part.variable_regex_pattern}
    if not wanted:
        yield rule
        return
    if len(wanted) > 1:
        raise InsufficientData("a rule can have only one pattern for names of variables")
    pattern, names = wanted.pop(), text_column(table.builders)
    chosen = names[patterns.found(names, f"(?:{pattern})$")]
    if chosen.empty:
        raise Absent(f"{table.name} has no variable named like {pattern}")
    for name in chosen:
        match = patterns.compiled(f"(?:{pattern})$").match(name)
        words = {key: word or "" for key, word in (match.groupdict() if match else {}).items()}
        parts_of_rule = ("check", "operations", "outputs", "message", "remedy")
        yield replace(rule, **{key: _put(getattr(rule, key), name, words) for key in parts_of_rule})


def _put(part: Any, name: str, words: dict[str, str]) -> Any:
    if isinstance(part, str):
        return re.sub(r"\{\{(\w+)\}\}", lambda match: words.get(match[1], match[0]), part)
    if isinstance(part, tuple):
        return tuple(_put(item, name, words) for item in part)
    if isinstance(part, Combination):
        return Combination(part.kind, _put(part.parts, name, words))
    if isinstance(part, Spec):
        settings = {key: _put(value, name, words) for key, value in part}
        if isinstance(part, Condition) and part.variable_regex_pattern:
            settings["name"] = name
        return part.model_copy(update=settings)
    return part
