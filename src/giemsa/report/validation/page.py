"""The validation report: one page, by study and rule, that needs no network."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from giemsa import columns
from giemsa.plurals import counted
from giemsa.report import templating
from giemsa.validation.catalogue import entries, record_rules
from giemsa.validation.completeness import VISITS
from giemsa.validation.queries import STATUSES
from giemsa.validation.result import Validation
from giemsa.validation.summary import query_tally, tally
from giemsa.validation.wording import SKIPPED

MOST_LISTED, MOST_QUERIES = 20, 200
_SHOWN = ["file", "row", "USUBJID", "variable", "value", "effect", "message"]
Rows = list[dict[str, Any]]


@dataclass(frozen=True)
class Block:
    """One rule's findings in one study. What they all say is said once."""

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
    name: str
    subjects: int
    counts: dict[str, int]
    blocks: list[Block]
    visits: list[str]
    completeness: Rows
    fitness: Rows


def page(validation: Validation) -> str:
    found = validation.findings
    skipped = found["rule"] == SKIPPED
    level = columns.choose(
        [(found["waived"].notna(), "waived"), (True, found["severity"])], found.index
    )
    listed = found.assign(level=level.astype("str"))[~skipped]
    about = {name: entry.about for name, entry in entries().items()}
    about |= {rule.id: rule.description for rule in record_rules()}
    about |= dict(zip(validation.outcomes["rule"], validation.outcomes["description"], strict=True))
    by_study = dict(list(listed.groupby(listed["STUDYID"].astype("str").fillna(""))))
    names = sorted({*validation.subjects.index, *by_study})
    queries = validation.queries.table
    environment = templating.environment()
    return environment.get_template("validation.html").render(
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
        sections=[_section(n, by_study.get(n, listed[:0]), validation, about) for n in names],
        skipped=_rows(found.loc[skipped, ["value", "message"]]),
        outcomes=_rows(validation.outcomes),
    )


def _section(
    study: str, found: pd.DataFrame, validation: Validation, about: dict[str, str]
) -> Section:
    groups = found.groupby(["level", found["rule"].astype("str")], sort=False)
    blocks = [_block(level, rule, rows, about.get(rule, "")) for (level, rule), rows in groups]
    own = validation.completeness[validation.completeness["STUDYID"] == study]
    grid = own.assign(share=own["subjects"] / own["of"]).set_index("visit").groupby("domain")
    fitness = validation.fitness
    return Section(
        name=study,
        subjects=int(validation.subjects.get(study, 0)),
        counts=found["level"].value_counts().to_dict(),
        blocks=sorted(blocks, key=lambda block: block.level == "waived"),
        visits=[visit for visit in VISITS if visit in set(own["visit"])],
        completeness=[{"domain": code, "at": rows.to_dict("index")} for code, rows in grid],
        fitness=[] if fitness is None else _rows(fitness[fitness["STUDYID"] == study]),
    )


def _block(level: str, rule: str, found: pd.DataFrame, about: str) -> Block:
    messages, remedies = found["message"].unique(), found["remedy"].dropna().unique()
    places = found[["domain", "variable"]].drop_duplicates().astype("str")
    where = list(places["variable"].fillna(places["domain"]).dropna().unique())
    rows = found.head(MOST_LISTED)
    if len(remedies) > 1:
        remedy = (" " + rows["remedy"].astype("str")).fillna("")
        rows = rows.assign(message=rows["message"].astype("str") + remedy)
    return Block(
        rule=rule,
        level=level,
        about=about,
        count=len(found),
        where=", ".join(where[:5]) + ", ..." * (len(where) > 5),
        message=messages[0] if len(messages) == 1 and len(remedies) < 2 else "",
        remedy=remedies[0] if len(remedies) == 1 else "",
        rows=_rows(rows[_SHOWN]),
    )


def _rows(table: pd.DataFrame) -> Rows:
    return table.astype(object).where(table.notna(), "").to_dict("records")  # type: ignore[no-any-return]
