"""Groups compared two at a time: differences and ratios, by site, against a margin."""

import math
from collections.abc import Iterable, Iterator
from typing import Annotated, Literal

import numpy as np
import pandas as pd
from pydantic import Field, PositiveFloat, PositiveInt, model_validator

from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Several
from giemsa.analyses.conditions import yes_or_no
from giemsa.analyses.descriptive.rate import days_in_year
from giemsa.analyses.display import COUNTED, Cell, Display, Forest, Key, TableLayout
from giemsa.analyses.models.fitted import categories
from giemsa.analyses.models.meta_analysis import HETEROGENEITY_CELLS, heterogeneity
from giemsa.analyses.models.pairs import Comparing, absent
from giemsa.analyses.models.scales import Scale, sentences
from giemsa.analyses.results import NOT_ESTIMATED, Row
from giemsa.analyses.subset import GROUP, ID, UNKNOWN, Labels, Subset
from giemsa.errors import DataError, InsufficientData
from giemsa.expressions import Formula
from giemsa.stats import comparisons, pooling
from giemsa.stats.clusters import FEW_CLUSTERS
from giemsa.stats.comparisons import Compared

OVERALL, POOLED, VERDICT, LOST = "Overall", "Random-effects mean", "non-inferior", "patients lost"
FEW_SITES = f"This mean rests on fewer than {FEW_CLUSTERS} sites: its interval may be too narrow."
METHODS = {
    "rate difference": "The difference has Mantel-Haenszel weights and patient-robust errors.",
    "rate ratio": "The rate ratio is from Poisson regression with patient-robust errors.",
    "negative_binomial": "The rate ratio is from negative binomial regression, with Wald's "
    "interval and test.",
    "negative_binomial_mixed": "The rate ratio is from negative binomial regression with a normal "
    "random effect for each patient, with Wald's interval and test.",
    "risk difference": "The risk difference has Newcombe's interval and Fisher's exact test, or "
    "over several sites Mantel-Haenszel weights and robust errors.",
    "risk ratio": "The risk ratio is from Poisson regression with patient-robust errors.",
    "mean difference": "Means are compared by Student's t-test.",
    "geometric mean ratio": "Logarithms are compared by Student's t-test.",
}
Measure = Literal[
    "rate difference", "rate ratio", "risk difference", "risk ratio", "mean difference",
    "geometric mean ratio",
]  # fmt: skip


class Comparison(Comparing):
    kind: Literal["comparison"]
    measure: Measure
    model: Literal["poisson", "negative_binomial", "negative_binomial_mixed"] = "poisson"
    outcome: Several[Formula] = ("AVAL",)
    absent: Literal["missing", "no"] = "missing"
    days: Formula = "PDAYS"
    per: PositiveInt = 1
    year: PositiveFloat | None = None
    site: Formula | None = None
    by_site: bool = False
    substantial: Annotated[float, Field(ge=0, le=1)] | None = None
    margin: float | None = None
    better: Literal["lower", "higher"] | None = None

    @model_validator(mode="after")
    def _can_compare(self) -> "Comparison":
        rules = {
            "give the `groups` to compare": not self.groups,
            "`total` has no meaning in a comparison": self.total,
            "`efficacy` needs a ratio": self.efficacy and not self.scale.is_ratio,
            "`model` is only for rate ratios": self.model != "poisson"
            and self.measure != "rate ratio",
            "`by_site` needs `site`": self.by_site and not self.site,
            "`substantial` needs `by_site`": self.substantial is not None and not self.by_site,
            "`absent` is only for risks": self.absent == "no" and not self._of("risk"),
            "`days`, `per` and `year` are only for rates": not self._of("rate")
            and self.model_fields_set & {"days", "per", "year"},
        }
        for rule in (rule for rule, broken in rules.items() if broken):
            raise ValueError(rule)
        return self

    @property
    def scale(self) -> Scale:
        return Scale(self.measure, self.efficacy)

    def _of(self, what: str) -> bool:
        return self.measure.startswith(what)

    def columns(self, datasets: Datasets) -> Iterable[str]:
        return [*self.outcome, *filter(None, (self.days * self._of("rate"), self.site))]

    def facts(self) -> Iterable[str]:
        return filter(None, [self.site])

    def counts_the_absent(self) -> bool:
        return self.absent == "missing"

    def context(self, datasets: Datasets) -> float:
        return (self.year or days_in_year(datasets)) * self.per

    def estimate(self, subset: Subset) -> Iterator[Row]:
        for outcome in self.outcome:
            term = "" if outcome == "AVAL" else subset.labels(outcome)
            try:
                yield from (row._replace(term=term) for row in self._of_outcome(subset, outcome))
            except (InsufficientData, DataError) as lacking:
                yield Row(NOT_ESTIMATED, term=term, note=str(lacking))

    def _of_outcome(self, subset: Subset, outcome: str) -> Iterator[Row]:
        patients, caution = self._patients(subset, outcome)
        present = patients[GROUP].cat.remove_unused_categories().cat.categories
        names = [name for name in present if name.rpartition(": ")[2] != UNKNOWN]
        names.sort(key=lambda name: name.endswith(": Yes"))
        for pair in self.required_pairs(names):
            group = " vs ".join(pair)
            if why := absent(pair, names):
                yield Row(NOT_ESTIMATED, group=group, note=why)
                continue
            table = patients[patients[GROUP].isin(pair)]
            table = table.assign(treated=(table[GROUP] == pair[0]).astype(float))
            table = table[table.groupby("site")["treated"].transform("nunique") == 2]
            eligible = int(subset.subjects[GROUP].isin(pair).sum())
            needed = [outcome, *[self.days] * self._of("rate")]
            basis = subset.among(pair).basis(*needed, used=table.index)
            for row in self._of_pair(table, eligible, caution):
                main = row.statistic == self.scale.statistic and row.level in ("", OVERALL, POOLED)
                yield row._replace(group=group, basis=basis if main else None)
            for name in pair if len(table) else ():
                own = table.loc[table[GROUP] == name, "outcome"]
                events = np.nan if "mean" in self.measure else own.sum()
                yield Row(COUNTED, len(own), events=events, n=len(own), group=group, level=name)

    def _patients(self, subset: Subset, outcome: str) -> tuple[pd.DataFrame, str]:
        """One row for each patient with all that is needed, and a note if there are no sites."""
        if GROUP not in subset.subjects or (self.site and self.site not in subset.subjects):
            raise InsufficientData(
                "The groups and the site must be facts about patients, not records."
            )
        if self.absent == "missing":
            subset.require(outcome, *[self.days] * self._of("rate"))
        data, values = subset.data, subset.data[outcome]
        if self._of("risk"):
            values = pd.Series(yes_or_no(values, outcome), data.index)
        elif values.dtype.kind != "f":
            raise DataError(f"{outcome} is not a number.")
        time = data[self.days] / subset.context if self._of("rate") else 1.0
        rows = pd.DataFrame({"outcome": values, "time": time}).dropna().groupby(data[ID])
        if self._of("rate"):
            if ((values < 0) | (values % 1 > 0)).any():
                raise DataError(f"{outcome} is not a count of episodes.")
            patients = rows.sum()
        elif self._of("risk") or not (rows.size() > 1).any():
            patients = rows.max()
        else:
            raise DataError("A patient has several values. Choose one with `where`.")
        if self.absent == "no":
            patients = patients.reindex(subset.subjects[ID]).fillna({"outcome": 0, "time": 1})
        subjects = subset.subjects.set_index(ID)
        sited = self.site is not None and subjects[self.site].notna().any()
        site = categories(subset.members, self.site) if self.site and sited else ""
        patients = patients.join(subjects.assign(site=site)[["site", GROUP]]).dropna()
        caution = "No site is known, so there is no control for it." * bool(self.site and not sited)
        return patients[patients["time"] > 0], caution

    def _compared(self, table: pd.DataFrame) -> Compared:
        if "mean" in self.measure:
            return comparisons.means(table, geometric=self.scale.is_ratio)
        if self.scale.is_ratio:
            return comparisons.ratio(table, self._of("risk"), self.model)
        return comparisons.difference(table, self._of("risk"))

    def _row(self, table: pd.DataFrame, found: Compared, level: str) -> Row:
        events = np.nan if "mean" in self.measure else table["outcome"].sum()
        row = Row(self.scale.statistic, *self.scale.shown(found.estimate), found.p, events)
        return row._replace(n=len(table), level=level, note=found.note)

    def _of_pair(self, table: pd.DataFrame, eligible: int, caution: str) -> Iterator[Row]:
        if table.empty:
            yield Row(NOT_ESTIMATED, note="No site has patients in both groups.")
            return
        level = OVERALL * self.by_site
        main = self._row(table, self._compared(table), level)
        main = main._replace(note=sentences(main.note, caution))
        sites, warning = self._by_site(table) if self.by_site and not caution else ([], "")
        main = main._replace(note=sentences(warning, main.note))
        yield from [*sites, main] if warning else [main, *sites]
        if eligible > len(table):
            note = (
                "They lack a value or time at risk, or are at a site with only one of the groups."
            )
            yield Row(LOST, eligible - len(table), n=eligible, level=level, note=note)
        if self.margin is not None:
            yield self._verdict(main, self.margin, warning)

    def _by_site(self, table: pd.DataFrame) -> tuple[list[Row], str]:
        found = [(name, own, self._compared(own)) for name, own in table.groupby("site")]
        rows = [self._row(own, compared, name) for name, own, compared in found]
        usable = [compared for *_, compared in found if compared.variance > 0]
        if len(usable) < 2:
            return rows, ""
        pooled = pooling.pool([each.effect for each in usable], [each.variance for each in usable])
        mean = self.scale.row(pooled.mean)
        note = sentences(mean.note, FEW_SITES * (len(usable) < FEW_CLUSTERS))
        rows += [mean._replace(level=POOLED, note=note), *heterogeneity(pooled)]
        names = [name for name, _, compared in found if compared.variance > 0]
        rows += [Row("weight", w, level=n) for n, w in zip(names, pooled.weights, strict=True)]
        if self.substantial is None or not pooled.i2 > self.substantial:
            return rows, ""
        return (
            rows,
            f"The sites differ substantially (I² is {pooled.i2:.0%}): read their own results.",
        )

    def _verdict(self, main: Row, margin: float, warning: str) -> Row:
        higher = self.better == "higher" or (self.better is None and self.efficacy)
        side, limit = ("lower", main.lower) if higher else ("upper", main.upper)
        passed = limit > margin if higher else limit < margin
        verdict = "Non-inferior" if passed else "Non-inferiority is not shown"
        relation = f"{'' if passed else 'not '}{'above' if higher else 'below'}"
        because = f"the {side} 95% limit, {limit:.4g}, is {relation} the margin of {margin:g}"
        because = f"there is no {side} limit" if math.isnan(limit) else because
        note = sentences(f"{verdict}: {because}.", warning)
        return Row(VERDICT, float(passed), n=main.n, level=verdict, note=note)

    def display(self, labels: Labels) -> Iterable[Display]:
        keys: tuple[Key, ...] = ("parameter", "term", "group", "level")
        scale, statistic = self.scale, self.scale.statistic
        if self.measure == "rate difference":
            unit = "person-year" if self.per == 1 else f"{self.per:,} person-years"
            scale = Scale(self.measure, unit=f" per {unit}")
        if self.margin is not None:
            cell = Cell("Verdict", VERDICT, "{note}")
            caption = f"Verdict against the margin of {self.margin:g}"
            yield TableLayout(keys[:3], cells=(cell,), caption=caption)
        axis = scale.axis(*filter(None, [self.margin]))
        caption = "Events and patients are of both groups together."
        yield Forest(statistic, axis, keys, caption=caption, pooled=(OVERALL, POOLED))
        counts = (
            Cell("Events", statistic, "{events}"),
            Cell("Patients", statistic, "{n}"),
            Cell("Not used", LOST, "{value}", decimals=0),
            Cell("Weight, %", "weight", "{value}", percent=True, decimals=1),
        )
        yield TableLayout(keys, cells=(*scale.cells(statistic), *counts), term_heading="Outcome")
        if self.by_site:
            yield TableLayout(
                keys[:3], cells=HETEROGENEITY_CELLS, caption="Heterogeneity between sites"
            )

    def method(self) -> str:
        return sentences(
            METHODS[self.measure if self.model == "poisson" else self.model],
            f"It controls for {self.site}." * bool(self.site),
            "Efficacy is 1 minus the ratio." * self.efficacy,
            "The sites' own results are pooled by DerSimonian and Laird's method." * self.by_site,
        )
