"""From a rule file's YAML to a rule, with messages that name the file, the line and the key."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NoReturn

from giemsa import specs
from giemsa.errors import PlanError, suggest
from giemsa.findings import SEVERITIES
from giemsa.validation.engine import patterns
from giemsa.validation.engine.document import Section
from giemsa.validation.engine.formulas import parse_formula
from giemsa.validation.engine.operations import OPERATIONS
from giemsa.validation.engine.operators import OPERATORS
from giemsa.validation.engine.rule import (
    DIALECTS,
    Check,
    Combination,
    Condition,
    Match,
    Operation,
    Rule,
    Scope,
)
from giemsa.validation.engine.table import spelling
from giemsa.validation.engine.views import VIEWS
from giemsa.validation.engine.vocabulary import class_name, need_of, vocabulary

FORMAT = 1
RULE_KEYS = (
    "Authorities", "Check", "Core", "Description", "Executability", "Format", "Grouping Variables",
    "Match Datasets", "Operations", "Outcome", "Rule Type", "Scope", "Sensitivity", "Severity",
)  # fmt: skip
SENSITIVITIES = ("Record", "Dataset", "Group", "Study")


class _NeedsMore(Exception):
    """The rule is well formed, and needs something that we do not have."""


class _UnknownSetting(PlanError):
    """A setting that is unknown or missing, which a later version of the format might explain."""


@dataclass(frozen=True)
class _Node:
    """A value in a rule file, with its place."""

    value: Any
    file: Path
    line: int = 1
    path: str = ""

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.line}" + (f", at {self.path}" if self.path else "")

    def refuse(self, cause: str, error: type[PlanError] = PlanError) -> NoReturn:
        raise error(f"{self.place}: {cause}")

    def section(self) -> dict[str, Any]:
        """Its settings that are not null. `Rule_Type` is another spelling of `Rule Type`."""
        if self.value is not None and not isinstance(self.value, Section):
            self.refuse("this must be a mapping of `key: value` lines.")
        given = (self.value or {}).items()
        return {_spaced(key): value for key, value in given if value is not None}

    def __getitem__(self, key: str) -> "_Node":
        value = self.section().get(key)
        lines = {_spaced(name): line for name, line in getattr(self.value, "lines", {}).items()}
        return _Node(value, self.file, lines.get(key, self.line), f"{self.path}.{key}".lstrip("."))

    def items(self) -> Iterator["_Node"]:
        if self.value is not None and not isinstance(self.value, list):
            self.refuse("this must be a list, with `- ` before each entry.")
        for number, item in enumerate(self.value or (), 1):
            yield _Node(item, self.file, getattr(item, "line", self.line), f"{self.path}[{number}]")

    def text(self, default: str | None = None) -> str:
        if isinstance(self.value, list | dict):
            self.refuse("this must be text.")
        text = spelling(self.value) or default
        return self.refuse("this is required.") if text is None else " ".join(text.split())

    def choice(self, what: str, choices: Collection[str], default: str | None = None) -> str:
        word = self.text(default)
        if word not in choices:
            if need := need_of(word):
                raise _NeedsMore(f"It needs {need} ({word}).")
            self.refuse(f"there is no {what} '{word}'.{suggest(word, choices)}")
        return word

    def only(self, known: Collection[str]) -> None:
        for key in self.section():
            if key not in known:
                self[key].refuse(f"'{key}' is not a setting.{suggest(key, known)}", _UnknownSetting)

    def spec(self, model: type[specs.S], needs: Collection[str] = ()) -> specs.S:
        self.only([field.alias or name for name, field in model.model_fields.items()])
        for key in needs:
            # `value` may be empty, and must be there.
            if key not in self.value or (key != "value" and not self.value[key]):
                self.refuse(f"'{self.value['operator']}' needs '{key}'.", _UnknownSetting)
        return specs.parse(model, self.section(), self.place)

    def pattern(self) -> None:
        try:
            patterns.compiled(spelling(self.value) or "")
        except ValueError as error:
            self.refuse(f"{self.value!r} cannot be used as a regular expression: {error}.")


def _spaced(key: str) -> str:
    return key.replace("_", " ") if key[:1].isupper() else key


def parse_rule(document: object, file: Path) -> Rule:
    root = _Node(document, file)
    if (written := root["Format"].text(str(FORMAT))) != str(FORMAT):
        root["Format"].refuse(f"this giemsa reads format {FORMAT}, not {written}. Upgrade giemsa.")
    rule = Rule(
        id=root["Core"]["Id"].text(file.parent.name if file.stem == "rule" else file.stem),
        file=str(file),
        description=root["Description"].text(""),
        other_standard=_other_standard(root),
    )
    if rule.other_standard:
        return rule
    try:
        return _complete(rule, root)
    except _NeedsMore as need:
        return replace(rule, cannot_run=str(need))
    except _UnknownSetting as error:
        # Users cannot mend CDISC's files, and one of them must not stop the rest.
        if re.fullmatch(r"CORE-\d+", rule.id) and root["Core"]["Status"].value == "Published":
            return replace(rule, cannot_run=str(error))
        raise PlanError(str(error)) from None


def _other_standard(root: _Node) -> str | None:
    authorities = root["Authorities"].items()
    names = {each["Name"].text("") for body in authorities for each in body["Standards"].items()}
    others = tuple(vocabulary()["other standards"])
    if names and all(name.upper().startswith(others) for name in names):
        return ", ".join(sorted(names))
    return None


def _complete(rule: Rule, root: _Node) -> Rule:
    kind = root["Rule Type"].choice("rule type", VIEWS, rule.type)
    if root["Check"].value is None:
        root.refuse("a rule needs a 'Check'.")
    operations = tuple(_operation(node) for node in root["Operations"].items())
    check = _check(root["Check"], {operation.id for operation in operations})
    outcome = root["Outcome"]
    message = outcome["Message"].text()
    root.only(RULE_KEYS)
    outcome.only(("Message", "Output Variables", "Remedy"))
    sensitivity = root["Sensitivity"].choice("sensitivity", SENSITIVITIES, rule.sensitivity)
    grouping = tuple(node.text() for node in root["Grouping Variables"].items())
    if sensitivity == "Group" and not grouping:
        root["Sensitivity"].refuse("a rule by group needs 'Grouping_Variables'.")
    severity = root["Severity"].choice("severity", SEVERITIES, rule.severity)
    return replace(
        rule,
        message=message,
        remedy=outcome["Remedy"].text("") or None,
        severity=severity,  # type: ignore[arg-type]
        type=kind,
        sensitivity=sensitivity,
        scope=_scope(root["Scope"]),
        check=check,
        matches=tuple(node.spec(Match) for node in root["Match Datasets"].items()),
        operations=operations,
        outputs=tuple(node.text() for node in outcome["Output Variables"].items()),
        grouping=grouping,
    )


def _scope(node: _Node) -> Scope:
    scope = node.spec(Scope)
    classes = ["ALL", *vocabulary()["classes"]]
    for key, chosen, known in (
        ("Classes", map(class_name, scope.classes.include + scope.classes.exclude), classes),
        ("Dialects", scope.dialects.include + scope.dialects.exclude, DIALECTS),
    ):
        for name in chosen:
            if name not in known:
                node[key].refuse(f"'{name}' is not known.{suggest(name, known)}", _UnknownSetting)
    return scope


def _operation(node: _Node) -> Operation:
    name = node["operator"].choice("operation", OPERATIONS)
    node["regex"].pattern()
    if name == "calc":
        try:
            parse_formula(node["value"].text())
        except ValueError as error:
            node["value"].refuse(str(error))
    return node.spec(Operation, OPERATIONS[name][1])


def _check(node: _Node, results: set[str]) -> Check:
    kinds = [kind for kind in ("all", "any", "not") if kind in node.section()]
    if not kinds:
        return _condition(node, results)
    if len(node.section()) > 1:
        node.refuse(f"'{kinds[0]}' must stand alone. Begin each condition with `- `.")
    inner = node[kinds[0]]
    parts = [inner] if kinds == ["not"] else list(inner.items())
    if not parts:
        inner.refuse("it needs at least one condition.")
    return Combination(kinds[0], tuple(_check(part, results) for part in parts))


def _condition(node: _Node, results: set[str]) -> Condition:
    name = node["operator"].choice("operator", OPERATORS)
    node["regex"].pattern()
    if "matches_regex" in name:
        node["value"].pattern()
    if node["variable_regex_pattern"].value:
        node["name"].pattern()
    condition = node.spec(Condition, ("name", *OPERATORS[name].needs))
    for key in ("name",) if condition.value_is_literal else ("name", "value"):
        word = str(node[key].value)
        if word.startswith(("define", "library_")) and (need := need_of(word)):
            raise _NeedsMore(f"It needs {need} ({word}).")
        if re.fullmatch(r"\$\w+", word) and word not in results:
            cause = f"no operation has the id '{word}'.{suggest(word, results)}"
            node[key].refuse(cause, _UnknownSetting)
    return condition
