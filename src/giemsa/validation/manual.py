"""The manual's list of rules: `python -m giemsa.validation.manual > docs/rules.md`."""

from collections.abc import Iterable, Iterator

import yaml

from giemsa.validation.catalogue import Entry, entries, record_rules, topics

_OPENING = """# Rules

<!-- Made by: python -m giemsa.validation.manual > docs/rules.md -->

Every rule that giemsa reports, generated from `validation_rules/`. [Validation](validation.md) says
how to run them and answer them. A rule that lacks what it *needs* in a study is reported as
skipped. A finding that follows from one listed under *taken in by* is folded into that one, which
then has the graver effect of the two. The third column is the finding's `effect`. It is empty
where no value is concerned, as when a record is absent.
"""


def page() -> str:
    return "\n".join(_lines())


def _lines() -> Iterator[str]:
    yield _OPENING
    heading = "| Rule | Severity | The value is | Finds |\n|---|---|---|---|"
    for topic in topics():
        yield f"## {topic.title}\n\n{heading}"
        yield from (
            _row(name, each.severity, each.effects, _finds(each))
            for name, each in topic.rules.items()
        )
        yield ""
    yield f"## Written in [CDISC's format](rule-format.md)\n\n{heading}"
    yield from (
        _row(rule.id, rule.severity, [rule.effect], rule.description) for rule in record_rules()
    )
    settings = {name: entry.settings for name, entry in entries().items() if entry.settings}
    yield "\n## Thresholds\n\nThe limits of single values are a [plan](plans.md)'s. The rest:\n"
    listed = yaml.safe_dump(settings, sort_keys=False, default_flow_style=None, width=100)
    yield f"```yaml\n{listed}```"


def _finds(entry: Entry) -> str:
    causes = dict.fromkeys(rule for cause in entry.follows for rule in cause.rules)
    parts = [
        entry.about,
        "In studies of malaria." * entry.malaria,
        f"*Needs* {entry.needs}." if entry.needs else "",
        f"*Taken in by* {', '.join(causes)}." if causes else "",
    ]
    return " ".join(filter(None, parts))


def _row(name: str, severity: str, effects: Iterable[str | None], finds: str) -> str:
    return f"| `{name}` | {severity} | {' or '.join(filter(None, effects))} | {finds} |"


if __name__ == "__main__":
    print(page())
