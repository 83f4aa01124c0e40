"""Episodes of recurrent parasitaemia over the days observed."""

from typing import ClassVar, Self

import numpy as np
import pandas as pd
from pydantic import Field, NonNegativeInt, PositiveInt, model_validator

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.derivation import SOURCE, Derived
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import Source, as_day
from giemsa.adam.timeline import happened
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import episodes, follow_up, observation
from giemsa.efficacy.recurrence import FromSmears, describe_episodes, join_anchors, species_name
from giemsa.errors import PlanError, suggest
from giemsa.expressions import Formula
from giemsa.malaria import smears
from giemsa.malaria.settings import (
    Recurrence,
)
from giemsa.sdtm.tidy import SUBJECT
from giemsa.settings.plan import Doubt, Plan
from giemsa.specs import Spec


class Gap(Source):
    """Time that is not at risk: from `start` to `end`, for each record."""

    start: Formula
    end: Formula


class Prophylaxis(Spec):
    """The days not at risk from the start of a treatment: by drug, and `days` for any other."""

    days: NonNegativeInt
    drugs: dict[str, NonNegativeInt] = Field(default_factory=dict)

    def periods(self, treatments: pd.DataFrame, plan: Plan) -> pd.DataFrame:
        known = plan.terms.drugs_for("blood stage")
        days = {name.upper(): days for name, days in self.drugs.items()}
        for name in (name for name in days if name not in known):
            raise PlanError(f"'{name}' is no blood-stage drug.{suggest(name, known)}")
        lasts = treatments["DRUG"].astype("str").map(days).astype(float).fillna(self.days)
        return treatments.assign(start=treatments["ADAY"], end=treatments["ADAY"] + lasts)

    def describe(self) -> str:
        own = ", ".join(f"{name.lower()} {days}" for name, days in self.drugs.items())
        return f"{self.days} days{f' ({own})' * bool(own)}"


class Rate(FromSmears):
    """Observation may stop early, on the day `until`. `minus`, `prophylaxis` and `deduct_gaps` take
    periods out of it. With `smears_after`, positive smears count in place of episodes."""

    name: ClassVar[str] = "rate"

    horizon: Formula
    symptomatic: bool = False
    until: Formula | None = None
    minus: tuple[Gap, ...] = ()
    deduct_gaps: bool = False
    prophylaxis: Prophylaxis | None = None
    smears_after: PositiveInt | None = None
    # A dose more than this many days after the last of its drug starts another treatment.
    course_gap_days: PositiveInt = 3

    @model_validator(mode="after")
    def _counts_one_thing(self) -> Self:
        if self.symptomatic and self.smears_after:
            raise ValueError("`smears_after` counts every positive smear, so not `symptomatic`")
        return self

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        settings = self.settings(workspace.plan)
        horizon = as_day(anchors, self.horizon, workspace)
        stop = np.fmin(horizon, as_day(anchors, self.until, workspace)) if self.until else horizon
        found = join_anchors(self._counted(settings, workspace), anchors, "ADAY", *SOURCE)
        found = found[found["ADAY"] <= stop.to_numpy()[found[ANCHOR]]].set_index(ANCHOR)
        rows = pd.DataFrame(
            {
                "AVAL": np.bincount(found.index, minlength=len(stop)),
                "PDAYS": self._days_observed(anchors, stop, settings, workspace),
            }
        )
        rows = rows.where(horizon.notna())
        if self.symptomatic:
            first, last = pd.Series(0.0, anchors.index), stop.where(horizon.notna())
            rows = rows.assign(**follow_up.fever_columns(anchors, workspace, settings, first, last))
        return Derived(rows, found)

    def doubts(self, code: str, plan: Plan) -> tuple[Doubt, ...]:
        return follow_up.fever_doubts(code, self.settings(plan)) if self.symptomatic else ()

    def _counted(self, settings: Recurrence, workspace: Workspace) -> pd.DataFrame:
        if self.smears_after is None:
            found = workspace.get(episodes.episodes, settings)
            return found.assign(ADAY=found["SYMPDAY" if self.symptomatic else "ASTDAY"])
        rows = workspace.get(smears.of_species, settings.species)
        # Everyone is treated on day 0, whether or not the doses are recorded.
        rows = rows[rows["positive"] & (rows["ADAY"] >= max(self.smears_after, settings.first_day))]
        treatments, day = workspace.get(observation.treatments, self.course_gap_days), rows["ADAY"]
        return rows[~happened(treatments, rows[SUBJECT], day - self.smears_after + 1, day - 1)]

    def _days_observed(
        self, anchors: RecordSet, stop: pd.Series, settings: Recurrence, workspace: Workspace
    ) -> pd.Series:
        last_seen = workspace.get(observation.last_seen)[anchors.subjects]
        end = np.minimum(stop.to_numpy(), last_seen)
        periods = pd.DataFrame({ANCHOR: anchors.index, "start": 0.0, "end": end})
        if not self.symptomatic and settings.smear_cover_days is not None:
            covered = workspace.get(observation.covered_by_smears, settings.smear_cover_days)
            periods = join_anchors(covered, anchors, "start", "end")
            periods["end"] = np.minimum(periods["end"], end[periods[ANCHOR]])
        gaps = [_gap_days(gap, anchors, workspace) for gap in self.minus]
        if self.deduct_gaps and settings.max_smear_gap_days is not None:
            unseen = workspace.get(observation.smear_gaps, settings.max_smear_gap_days)
            gaps.append(join_anchors(unseen, anchors, "start", "end"))
        if self.prophylaxis:
            given = workspace.get(observation.treatments, self.course_gap_days)
            later = given[given["ADAY"] >= settings.first_day]
            protected = self.prophylaxis.periods(later, workspace.plan)
            gaps.append(join_anchors(protected, anchors, "start", "end"))
        observed = verbs.days_covered(periods, ANCHOR, columns.stack(gaps) if gaps else None)
        return observed.reindex(anchors.index, fill_value=0.0)

    def describe(self, plan: Plan) -> str:
        settings = self.settings(plan)
        cover, longest = settings.smear_cover_days, settings.max_smear_gap_days
        stop = f"day {self.horizon}" + (f" or {self.until}" if self.until else "")
        limits = [f"within {cover} days of a smear"] * (cover is not None and not self.symptomatic)
        limits += [f"not from {g.start} to {g.end} of {g.describe_records()}" for g in self.minus]
        if self.deduct_gaps and longest is not None:
            limits.append(f"less any gap of more than {longest} days without a smear")
        if self.prophylaxis:
            limits.append(
                f"less {self.prophylaxis.describe()} from the start of each blood-stage "
                f"treatment from day {settings.first_day}"
            )
        counted = f"the episodes {'symptomatic' if self.symptomatic else 'begun'}"
        rules = f" {describe_episodes(settings)}{self.describe_fever(plan) * self.symptomatic}"
        if self.smears_after:
            rules = ""
            counted = (
                f"the smears positive for {species_name(settings)}, {self.smears_after} days or "
                "more after day 0 and the start of any blood-stage treatment,"
            )
        return (
            f"AVAL counts {counted} by {stop}. PDAYS counts the days from day 0 to then, or to the "
            f"last MB, LB or VS result{''.join(f', {limit}' for limit in limits)}.{rules}"
        )


def _gap_days(gap: Gap, anchors: RecordSet, workspace: Workspace) -> pd.DataFrame:
    records = gap.records(anchors, workspace)
    return records.frame(ANCHOR).assign(
        start=as_day(records, gap.start, workspace), end=as_day(records, gap.end, workspace)
    )
