"""The methods section, from the plan as it ran."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from giemsa.report.main import Main
from giemsa.report.text import stopped, uncapital
from giemsa.report.wording import Vocabulary
from giemsa.report.wording.outcomes import NAME, dataset_of, formulas
from giemsa.settings.plan import Plan


class Paragraph(NamedTuple):
    lead: str
    text: str


class Part(NamedTuple):
    heading: str
    paragraphs: Sequence[Paragraph]


def methods(
    plan: Plan,
    main: Sequence[Main],
    vocabulary: Vocabulary,
    hide: Callable[[str], str],
) -> list[Part]:
    outcomes = {each.outcome.name: each.outcome for each in main}
    analyses: dict[str, list[str]] = {}
    for outcome in outcomes.values():
        analyses.setdefault(stopped(outcome.method, outcome.note), []).append(outcome.title)
    parts = [
        Part("Analysis sets", list(_sets(plan, main, hide))),
        Part("Endpoints", list(_endpoints(main, plan, vocabulary, hide))),
        Part(
            "Statistical methods",
            [Paragraph(stopped("; ".join(own)), text) for text, own in analyses.items() if text],
        ),
    ]
    return [part for part in parts if part.paragraphs]


def _sets(plan: Plan, main: Sequence[Main], hide: Callable[[str], str]) -> Iterator[Paragraph]:
    """Those that the main results use, and those that they lie within."""
    sources = formulas([plan.analyses[each.asked.analysis].get("population") for each in main])
    flags = {name for source in sources for name in re.findall(NAME, source)} & {*plan.populations}
    for _ in plan.populations:
        flags |= set(filter(None, (plan.populations[flag].within for flag in flags)))
    described: list[str] = []

    def add(flag: str | None) -> None:
        if flag and flag not in described:
            add(plan.populations[flag].within)
            described.append(flag)

    for flag in (flag for flag in plan.populations if flag in flags):
        add(flag)
    for own in map(plan.populations.__getitem__, described):
        start = "All subjects in the export"
        if own.within:
            start = f"Those of the set “{plan.populations[own.within].label}”"
        reasons = "; ".join(dict.fromkeys(uncapital(each.reason) for each in own.criteria))
        text = f"{start}, less any excluded for: {reasons}" if reasons else start
        yield Paragraph(hide(stopped(own.label)), hide(stopped(text)))


def _endpoints(
    main: Sequence[Main], plan: Plan, vocabulary: Vocabulary, hide: Callable[[str], str]
) -> Iterator[Paragraph]:
    """Of each rule, the sentences that hold no formula. The supplement has the whole."""
    labels: dict[str, dict[str, None]] = {}
    for each in main:
        dataset = dataset_of(plan.analyses[each.asked.analysis])
        for code in (code for piece in each.pieces for code in piece.places.parameters if code):
            sentences = re.split(r"(?<=\.) (?=[A-Z])", vocabulary.rule(code, dataset))
            plain = " ".join(text for text in sentences if not _has_code(text, vocabulary))
            labels.setdefault(hide(plain), {})[each.outcome.labels(code)] = None
    bare = labels.pop("", {})
    yield from (Paragraph(stopped("; ".join(own)), text) for text, own in labels.items())
    if bare:
        others = "; ".join(map(uncapital, bare))
        yield Paragraph("", f"The {'other ' * bool(labels)}endpoints are: {others}.")
    if labels or bare:
        yield Paragraph("", "The supplement has each rule in full, under Definitions.")


def _has_code(text: str, vocabulary: Vocabulary) -> bool:
    names = set(re.findall(NAME, text))
    is_formula = re.search(r"[=\[]|\w\(|\b[A-Z]{4,}\b", text)
    is_value = len(text.split()) < 4
    return bool(is_formula) or is_value or any(vocabulary.label(name) for name in names)
