"""The validation report: one page, by study and rule, that needs no network."""

from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any

import numpy as np
import pandas as pd
from jinja2 import Template

from giemsa import columns
from giemsa.plurals import counted
from giemsa.report import templating
from giemsa.validation.catalogue import entries, record_rules
from giemsa.validation.completeness import VISITS
from giemsa.validation.queries import STATUSES, distinct_by_group
from giemsa.validation.result import Validation
from giemsa.validation.summary import query_tally, tally
from giemsa.validation.wording import SKIPPED

MOST_LISTED, MOST_QUERIES = 20, 200
_SHOWN = [
    "STUDYID", "rule", "domain", "file", "row", "USUBJID", "variable", "value", "effect", "message",
    "remedy",
]  # fmt: skip
Rows = list[dict[str, Any]]


@dataclass(frozen=True)
class Block:
    """One rule's findings in one study. What they all say is said once."""

    study: str
    rule: str
    level: str
    about: str
    count: int
    where: str
    message: str
    remedy: str
    rows: Rows


@dataclass(frozen=True)
class Section:
    """One study. `completeness` has its rows of that table, by domain and visit."""

    name: str
    subjects: int
    blocks: list[Block] = field(default_factory=list)
    completeness: dict[str, dict[str, dict[str, Any]]] = field(default_factory=dict)
    fitness: Rows = field(default_factory=list)

    @cached_property
    def counts(self) -> dict[str, int]:
        counts: dict[str, int] = {}
        for block in self.blocks:
            counts[block.level] = counts.get(block.level, 0) + block.count
        return counts

    @cached_property
    def visits(self) -> list[str]:
        return [v for v in VISITS if any(v in cells for cells in self.completeness.values())]


def page(validation: Validation) -> str:
    found = validation.findings
    skipped = found["rule"] == SKIPPED
    queries = validation.queries.table
    return _template().render(
        plan=validation.plan,
        subjects=counted(int(validation.subjects.sum()), "subject"),
        studies=counted(len(validation.subjects), "study", "studies"),
        tally=tally(found),
        query_tally=query_tally(validation),
        queries=[
            (status, len(rows), _rows(rows.head(MOST_QUERIES)))
            for status in STATUSES
            if len(rows := queries[queries["status"] == status])
        ],
        errors=validation.errors,
        judged=validation.fitness is not None,
        sections=_sections(validation, _blocks(found[~skipped], validation.outcomes)),
        skipped=_rows(found.loc[skipped, ["value", "message"]]),
        outcomes=_rows(validation.outcomes),
    )


@cache
def _template() -> Template:
    return templating.environment().get_template("validation.html")


def _sections(validation: Validation, blocks: list[Block]) -> list[Section]:
    subjects = validation.subjects.to_dict()
    sections = {
        name: Section(name, subjects.get(name, 0))
        for name in sorted({*subjects, *(block.study for block in blocks)})
    }
    for block in sorted(blocks, key=lambda block: block.level == "waived"):
        sections[block.study].blocks.append(block)
    for cell in _rows(validation.completeness):
        sections[cell["STUDYID"]].completeness.setdefault(cell["domain"], {})[cell["visit"]] = cell
    for row in [] if validation.fitness is None else _rows(validation.fitness):
        sections[row["STUDYID"]].fitness.append(row)
    return list(sections.values())


def _blocks(found: pd.DataFrame, outcomes: pd.DataFrame) -> list[Block]:
    about = {name: entry.about for name, entry in entries().items()}
    about |= {rule.id: rule.description for rule in record_rules()}
    about |= dict(zip(outcomes["rule"], outcomes["description"], strict=True))
    levels = [(found["waived"].notna(), "waived"), (True, found["severity"])]
    found = found[_SHOWN].assign(level=columns.choose(levels, found.index))
    group = columns.group_numbers(found[["STUDYID", "level", "rule"]])
    sizes = np.bincount(group).tolist()
    messages, remedies, places = (
        distinct_by_group(group, values, len(sizes))
        for values in (
            found["message"],
            found["remedy"],
            columns.coalesce(found["variable"], found["domain"]),
        )
    )
    listed: list[Rows] = [[] for _ in sizes]
    shown = found.groupby(group).cumcount().to_numpy() < MOST_LISTED
    for number, row in zip(group[shown], _rows(found[shown]), strict=True):
        if len(remedies[number]) > 1 and row["remedy"]:
            row["message"] += " " + row["remedy"]
        listed[number].append(row)
    return [
        Block(
            study=rows[0]["STUDYID"],
            rule=rows[0]["rule"],
            level=rows[0]["level"],
            about=about.get(rows[0]["rule"], ""),
            count=size,
            where=", ".join(where[:5]) + ", ..." * (len(where) > 5),
            message=said[0] if len(said) == 1 and len(remedy) < 2 else "",
            remedy=remedy[0] if len(remedy) == 1 else "",
            rows=rows,
        )
        for rows, size, said, remedy, where in zip(
            listed, sizes, messages, remedies, places, strict=True
        )
    ]


def _rows(table: pd.DataFrame) -> Rows:
    cells = (
        values.astype(object).where(values.notna(), "").tolist() for _, values in table.items()
    )
    names = table.columns.tolist()
    return [dict(zip(names, row, strict=True)) for row in zip(*cells, strict=True)]
