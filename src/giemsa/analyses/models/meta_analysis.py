"""Two-stage meta-analysis of proportions, from individual data and from published counts."""

from collections.abc import Iterable, Iterator
from typing import Literal

import pandas as pd
from pydantic import model_validator

from giemsa import columns
from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis
from giemsa.analyses.conditions import yes_or_no
from giemsa.analyses.display import Axis, Cell, Display, Forest, TableLayout
from giemsa.analyses.models.fitted import categories
from giemsa.analyses.models.pairs import spelt
from giemsa.analyses.models.scales import sentences
from giemsa.analyses.results import Row
from giemsa.analyses.subset import ALL, GROUP, ID, Labels, Subset
from giemsa.errors import DataError, PlanError
from giemsa.expressions import Expression, Formula, columns_of
from giemsa.specs import Spec
from giemsa.stats import intervals, pooling

POOLED = "Pooled"
HETEROGENEITY_CELLS = (
    Cell("Number pooled", "I2", "{n}"),
    Cell("I², %", "I2", "{value}", percent=True, decimals=1),
    Cell("p", "I2", "{p}"),
    Cell("Tau²", "tau2", "{value}"),
)


def heterogeneity(pooled: pooling.Pooled) -> list[Row]:
    count = len(pooled.weights)
    return [Row("I2", pooled.i2, p=pooled.p, n=count), Row("tau2", pooled.tau2, n=count)]


class Published(Spec):
    """The user's table, and its columns. The group's column is by default named as `groups` is."""

    table: str = "published"
    study: str = "STUDYID"
    group: str | None = None
    events: str = "EVENTS"
    patients: str = "N"
    where: Formula | None = None


class MetaAnalysis(Analysis):
    kind: Literal["meta-analysis"]
    outcome: Formula = "AVAL"
    across: Formula = "STUDYID"
    published: Published | None = None

    @model_validator(mode="after")
    def _can_pool(self) -> "MetaAnalysis":
        if self.published and (self.subgroups or len(self.parameters()) > 1 or self.groups[1:]):
            raise ValueError("published counts serve one parameter and one grouping, no subgroups")
        if self.total:
            raise ValueError("for all groups together, add an entry without `groups`")
        return self

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return self.outcome, self.across

    def context(self, datasets: Datasets) -> tuple[pd.DataFrame, str]:
        """The published counts, and a note if there are none."""
        nothing = pd.DataFrame(columns=["group", "study", "events", "n"])
        if self.published is None:
            return nothing, ""
        name = self.published.table.lstrip("_").lower()
        if name not in datasets.tables:
            return nothing, f"There is no table _{name}, so only individual data are pooled."
        try:
            return _counts(datasets.tables[name], self.published, self.groups), ""
        except DataError as error:
            return nothing, f"The table _{name} was not used: {error}"

    def estimate(self, subset: Subset) -> Iterator[Row]:
        subset.require(self.outcome, self.across)
        published, caution = subset.context
        rows = subset.data.assign(
            answer=yes_or_no(subset.data[self.outcome], self.outcome),
            study=categories(subset.cells, self.across),
        )
        answers = rows.groupby([GROUP, "study", ID])["answer"].max().dropna()
        own = answers.groupby(level=[0, 1]).agg(events="sum", n="size").reset_index()
        own = own.rename(columns={GROUP: "group"}).astype({"group": "str", "study": "str"})
        held = columns.upper(columns.as_text(rows.loc[rows["answer"].notna(), "STUDYID"]))
        twice = (
            published["study"].astype("str").str.upper().isin({*held, *own["study"].str.upper()})
        )
        if twice.any():
            names = ", ".join(sorted(set(published.loc[twice, "study"])))
            caution = f"Published counts are not used where there are individual data: {names}."
        known = list(rows[GROUP].cat.categories)
        published = published[~twice].assign(group=lambda t: [spelt(g, known) for g in t["group"]])
        published = published.groupby(["group", "study"], as_index=False)[["events", "n"]].sum()
        counts = pd.concat([own.assign(published=False), published.assign(published=True)])
        bases = {g.name: subset.basis(self.outcome, self.across, group=g) for g in subset.groups}
        for group in dict.fromkeys([*known, *published["group"]]):
            for row in _pooled(counts[counts["group"] == group], caution):
                basis = bases.get(group) if row.level == POOLED else None
                yield row._replace(group=group, basis=basis)
        if missing := len(subset.subjects) - answers.index.get_level_values(ID).nunique():
            yield Row("missing", missing, n=len(subset.subjects))

    def display(self, labels: Labels) -> Iterable[Display]:
        axis = Axis("Per cent of subjects (95% CI)", percent=True)
        yield Forest("proportion", axis, pooled=(POOLED,))
        cells = (
            Cell("n/N", "proportion", "{events}/{n}"),
            Cell("% (95% CI)", "proportion", percent=True, decimals=1),
            Cell("Weight, %", "weight", "{value}", percent=True, decimals=1),
            Cell("Missing", "missing", "{value}", decimals=0),
        )
        yield TableLayout(("parameter", "group", "level"), cells=cells)
        yield TableLayout(
            ("parameter", "group"), cells=HETEROGENEITY_CELLS, caption="Heterogeneity"
        )

    def method(self) -> str:
        return (
            "Each study's interval is exact. Proportions are pooled after Freeman and Tukey's "
            "double arcsine transformation, with DerSimonian and Laird's random effects."
        )


def _pooled(counts: pd.DataFrame, caution: str) -> Iterator[Row]:
    if counts.empty:
        return
    estimate, pooled = pooling.freeman_tukey(counts["events"], counts["n"])
    shares = intervals.proportions(counts["events"], counts["n"])
    for each, share, weight in zip(counts.itertuples(), shares, pooled.weights, strict=True):
        level = each.study + " (published)" * each.published
        yield Row("proportion", *share, events=each.events, n=each.n, level=level)
        yield Row("weight", weight, level=level)
    events, n = counts["events"].sum(), counts["n"].sum()
    if len(counts) == 1:
        estimate = shares[0]
        caution = sentences("There is one study, so this is its own result.", caution)
    yield Row("proportion", *estimate, events=events, n=n, level=POOLED, note=caution)
    yield from heterogeneity(pooled) if len(counts) > 1 else ()


def _counts(table: pd.DataFrame, published: Published, groups: tuple[str, ...]) -> pd.DataFrame:
    where = Expression(published.where or "true")
    names = {"study": published.study, "events": published.events, "n": published.patients}
    names |= {"group": published.group or groups[0]} if groups else {}
    for name in (name for name in (*names.values(), *where.names) if name not in table):
        raise DataError(f"it has no column {name}.")
    text = table.astype("str").reset_index(drop=True)
    numbers = text.apply(pd.to_numeric, errors="coerce").astype(float)
    numeric = [name for name in text if numbers[name].notna().equals(text[name].notna())]
    try:
        chosen = where.truth(columns_of(text.assign(**numbers[numeric])), text.index)
    except PlanError as error:
        raise DataError(str(error)) from None
    counts = pd.DataFrame({"group": ALL} | {role: text[name] for role, name in names.items()})
    events, n = numbers[published.events], numbers[published.patients]
    valid = (events >= 0) & (events <= n) & (n > 0) & (events % 1 == 0) & (n % 1 == 0)
    faulty = chosen.isna() | (chosen.fillna(False) & ~(valid & counts.notna().all(axis=1)))
    if faulty.any():
        needed = ", ".join(dict.fromkeys((*names.values(), *where.names)))
        raise DataError(
            f"row {faulty.idxmax() + 2} needs {needed}, with whole counts and no more events "
            "than patients. Correct that row."
        )
    return counts.assign(events=events, n=n)[chosen.astype(bool)]
