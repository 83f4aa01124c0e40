"""From a rule file's YAML to a rule."""

import re
from dataclasses import replace
from pathlib import Path

from giemsa.errors import PlanError, suggest
from giemsa.findings import EFFECT_SENTENCES, SEVERITIES
from giemsa.validation.engine.formulas import parse_formula
from giemsa.validation.engine.nodes import NeedsMore, Node, SettingError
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
from giemsa.validation.engine.views import VIEWS
from giemsa.validation.engine.vocabulary import class_name, need_of, vocabulary

FORMAT = 1
RULE_KEYS = (
    "Authorities", "Check", "Core", "Description", "Executability", "Format", "Grouping Variables",
    "Match Datasets", "Operations", "Outcome", "Rule Type", "Scope", "Sensitivity", "Severity",
)  # fmt: skip
SENSITIVITIES = ("Record", "Dataset", "Group", "Study")


def parse_rule(document: object, file: Path) -> Rule:
    root = Node(document, file)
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
    except NeedsMore as need:
        return replace(rule, cannot_run=str(need))
    except SettingError as error:
        # Users cannot mend CDISC's files, and one of them must not stop the rest.
        if re.fullmatch(r"CORE-\d+", rule.id) and root["Core"]["Status"].value == "Published":
            return replace(rule, cannot_run=str(error))
        raise PlanError(str(error)) from None


def _other_standard(root: Node) -> str | None:
    authorities = root["Authorities"].items()
    names = {each["Name"].text("") for body in authorities for each in body["Standards"].items()}
    others = tuple(vocabulary()["other standards"])
    if names and all(name.upper().startswith(others) for name in names):
        return ", ".join(sorted(names))
    return None


def _complete(rule: Rule, root: Node) -> Rule:
    kind = root["Rule Type"].choice("rule type", VIEWS, rule.type)
    if root["Check"].value is None:
        root.refuse("a rule needs a 'Check'.")
    operations = tuple(_operation(node) for node in root["Operations"].items())
    check = _check(root["Check"], {operation.id for operation in operations})
    outcome = root["Outcome"]
    message = outcome["Message"].text()
    root.only(RULE_KEYS)
    outcome.only(("Message", "Output Variables", "Remedy", "Effect"))
    stated = outcome["Effect"]
    effect = None if stated.value is None else stated.choice("effect", EFFECT_SENTENCES)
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
        effect=effect,  # type: ignore[arg-type]
        type=kind,
        sensitivity=sensitivity,
        scope=_scope(root["Scope"]),
        check=check,
        matches=tuple(node.spec(Match) for node in root["Match Datasets"].items()),
        operations=operations,
        outputs=tuple(node.text() for node in outcome["Output Variables"].items()),
        grouping=grouping,
    )


def _scope(node: Node) -> Scope:
    scope = node.spec(Scope)
    classes = ["ALL", *vocabulary()["classes"]]
    for key, chosen, known in (
        ("Classes", map(class_name, scope.classes.include + scope.classes.exclude), classes),
        ("Dialects", scope.dialects.include + scope.dialects.exclude, DIALECTS),
    ):
        for name in chosen:
            if name not in known:
                node[key].refuse(f"'{name}' is not known.{suggest(name, known)}", SettingError)
    return scope


def _operation(node: Node) -> Operation:
    name = node["operator"].choice("operation", OPERATIONS)
    node["regex"].pattern()
    if name == "calc":
        try:
            parse_formula(node["value"].text())
        except ValueError as error:
            node["value"].refuse(str(error))
    return node.spec(Operation, OPERATIONS[name][1])


def _check(node: Node, results: set[str]) -> Check:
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


def _condition(node: Node, results: set[str]) -> Condition:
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
            raise NeedsMore(f"It needs {need} ({word}).")
        if re.fullmatch(r"\$\w+", word) and word not in results:
            cause = f"no operation has the id '{word}'.{suggest(word, results)}"
            node[key].refuse(cause, SettingError)
    return condition
