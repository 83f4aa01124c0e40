"""What a reader must know before the results: what was set aside, lacking or assumed."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import pandas as pd

from giemsa.adam.datasets import Datasets
from giemsa.analyses.results import NOT_ESTIMATED, Outcome
from giemsa.findings import SEVERITIES
from giemsa.settings.plan import Plan

MOST_NAMED = 6
UNMATCHED = "unmatched"
NOT_SETTINGS = {
    "doubts", "lists",
    "format", "name", "title", "description", "demo", "terms", "tables", "datasets", "populations",
    "analyses", "report",
}  # fmt: skip


def findings_by_rule(findings: pd.DataFrame, examples: bool = True) -> pd.DataFrame:
    """A message may quote a subject's record, so without `examples` there is none."""
    rows = []
    studies, subjects, domains, said = (
        findings[name].to_numpy(object, na_value=None)
        for name in ("STUDYID", "USUBJID", "domain", "message")
    )
    groups = findings.groupby(["severity", "rule"], observed=True).indices
    for (severity, rule), own in groups.items():
        messages = Counter(_known(said[own]))
        message = min(messages, key=lambda each: (-messages[each], each), default="")
        example = "For example: " * (len(messages) > 1) + message
        whose = {pair for pair in zip(studies[own], subjects[own], strict=True) if None not in pair}
        where, within = (some(sorted(set(_known(each[own])))) for each in (domains, studies))
        rows.append((severity, rule, where, example, len(own), len(whose) or None, within))
    rows.sort(key=lambda row: (SEVERITIES.index(row[0]), row[1]))
    names = ["Severity", "Rule", "Domain", "What was found", "Findings", "Subjects", "Studies"]
    table = pd.DataFrame(rows, columns=names).astype({"Subjects": "Int64"})
    return table if examples else table.drop(columns="What was found")


def _known(texts: Iterable[str | None]) -> list[str]:
    return [text for text in texts if text is not None]


def unmatched_terms(findings: pd.DataFrame) -> pd.DataFrame:
    own = findings[findings["rule"].astype("str").str.contains(UNMATCHED, case=False)]
    own = own.dropna(subset="value")[["domain", "value", "STUDYID"]].astype("str")
    rows = [
        (*key, some(sorted(set(studies) - {""})))
        for key, studies in own.fillna("").groupby(["domain", "value"])["STUDYID"]
    ]
    return pd.DataFrame(rows, columns=["Domain", "Term", "Studies"])


def lacking(datasets: Datasets) -> pd.DataFrame:
    """Each thing that the export lacks, and what has no value because of it."""
    empty: dict[str, list[str]] = defaultdict(list)
    for name, definition in datasets.definitions.items():
        if definition.why_empty:
            empty[definition.why_empty].append(name.upper())
            continue
        # Flags, reasons and the columns of records may be empty when nothing is lacking.
        facts = definition.variables if name == "adsl" else {}
        for code, variable in (*facts.items(), *definition.parameters.items()):
            if variable.why_empty and not (code in facts and code.endswith(("FL", "RS"))):
                empty[variable.why_empty].append(code)
    rows = [(reason, ", ".join(dict.fromkeys(names))) for reason, names in empty.items()]
    return pd.DataFrame(rows, columns=["What the export lacks", "Left empty"])


def not_estimated(outcomes: Sequence[Outcome]) -> pd.DataFrame:
    """The analyses that gave no result at all, by reason."""
    titles: dict[str, list[str]] = defaultdict(list)
    for outcome in outcomes:
        rows = [row for block in outcome.blocks for row in block.rows]
        if rows and all(row.statistic == NOT_ESTIMATED for row in rows):
            titles[rows[0].note].append(outcome.section or outcome.title)
    found = [(why, ", ".join(dict.fromkeys(names))) for why, names in titles.items()]
    return pd.DataFrame(found, columns=["Why", "Analyses"])


def populations(plan: Plan) -> pd.DataFrame:
    rows = []
    for flag, population in plan.populations.items():
        name = f"{population.label} ({flag})"
        if population.within:
            rows.append((name, f"In {population.within}", ""))
        for criterion in population.criteria:
            scope = "In the study, at least one subject has " if criterion.level == "study" else ""
            unknown = " (or this is not known)" if criterion.unknown == "keep" else ""
            rows.append((name, scope + criterion.where + unknown, criterion.reason))
    return pd.DataFrame(rows, columns=["Population", "Requires", "Reason for exclusion"])


def settings(plan: Plan) -> pd.DataFrame:
    values = plan.model_dump(mode="json", exclude=NOT_SETTINGS, warnings=False)
    values["settings"] = values.pop("settings", None)  # The plan's own come last.
    given = {section: value for section, value in values.items() if value}
    return pd.DataFrame(_leaves(given, ""), columns=["Setting", "Value"])


def _leaves(value: Any, path: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict) and (value or not path):
        for key, inner in value.items():
            yield from _leaves(inner, f"{path}.{key}" if path else key)
    else:
        yield path, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def some(names: Sequence[str]) -> str:
    if len(names) <= MOST_NAMED:
        return ", ".join(names)
    return f"{', '.join(names[: MOST_NAMED - 1])} and {len(names) - MOST_NAMED + 1} more"
