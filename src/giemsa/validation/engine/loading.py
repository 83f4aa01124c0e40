"""Finding the rule files under a folder."""

from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path

from giemsa.errors import FileError, PlanError
from giemsa.validation.engine.document import Section, read_document
from giemsa.validation.engine.parsing import RULE_KEYS, parse_rule
from giemsa.validation.engine.rule import Rule
from giemsa.validation.engine.vocabulary import vocabulary

Location = str | PathLike[str]


def load_rules(paths: Location | Iterable[Location]) -> list[Rule]:
    """The rules in these files and under these folders, in order of id."""
    rules: dict[str, Rule] = {}
    for path in [paths] if isinstance(paths, str | PathLike) else paths:
        found = list(_rules_at(Path(path)))
        if not found:
            raise FileError(
                f"{path} holds no rule. A rule is a YAML file with Core, Check and Outcome."
            )
        for rule in found:
            earlier = rules.setdefault(rule.id, rule)
            if Path(earlier.file).resolve() == Path(rule.file).resolve() or _set_aside(rule):
                continue
            if not _set_aside(earlier):
                raise PlanError(
                    f"{earlier.file} and {rule.file} both have the id {rule.id}. Change one."
                )
            rules[rule.id] = rule
    return [rules[name] for name in sorted(rules)]


_NOT_IN_FORCE = "It is not in force: it stands in the folder "


def _set_aside(rule: Rule) -> bool:
    return (rule.cannot_run or "").startswith(_NOT_IN_FORCE)


def _rules_at(root: Path) -> Iterator[Rule]:
    if root.is_file():
        yield parse_rule(read_document(root), root)
        return
    if not root.is_dir():
        raise FileError(f"{root} does not exist. Name a rule file, or a folder of them.")
    for path in sorted(root.rglob("*.[yY]*[mM][lL]")):
        parts = path.relative_to(root).parts
        hidden = any(part.startswith(".") for part in parts)
        if hidden or path.suffix.lower() not in (".yml", ".yaml") or not path.is_file():
            continue
        if parts[0].lower() in vocabulary()["folders not in force"]:
            name = path.parent.name if path.stem == "rule" else path.stem
            yield Rule(name, str(path), cannot_run=f"{_NOT_IN_FORCE}{parts[0]}.")
            continue
        document = read_document(path)
        if path.stem == "rule" or _is_meant_as_a_rule(document):
            yield parse_rule(document, path)


def _is_meant_as_a_rule(document: object) -> bool:
    sections = document if isinstance(document, list) else [document]
    keys = {key for section in sections if isinstance(section, Section) for key in section}
    lowered = {key.lower() for key in keys}
    return bool(lowered & {"check", "core"} or keys & (set(RULE_KEYS) - {"Description", "Format"}))
