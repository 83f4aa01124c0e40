"""Episodes of recurrent parasitaemia over the days observed."""

from typing import ClassVar, Self

import numpy as np
import pandas as pd
from pydantic import Field, NonNegativeInt, PositiveInt, model_validator

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.derivation import Derived
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import Source, as_day
from giemsa.adam.timeline import by_anchor, happened, last_seen, traced
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.efficacy import episodes, follow_up, observation
from giemsa.efficacy.recurrence import FromSmears, describe_episodes, species_name
from giemsa.errors import PlanError, suggest
from giemsa.expressions import Formula
from giemsa.malaria import smears
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, filled, known, looked_up, only
from giemsa.sdtm.tidy import SUBJECT
from giemsa.settings.plan import Doubt, Plan
from giemsa.specs import Spec

SPAN = (ANCHOR, "start", "end")


class Gap(Source):
    """Time that is not at risk: from `start` to `end`, for each record."""

    start: Formula
    end: Formula


class Prophylaxis(Spec):
    """The days not at risk from the start of a treatment: by drug, and `days` for any other."""

    days: NonNegativeInt
    drugs: dict[str, NonNegativeInt] = Field(default_factory=dict)

    def periods(self, treatments: Rows, plan: Plan) -> Rows:
        drugs = plan.terms.drugs_for("blood stage")
        days = {name.upper(): days for name, days in self.drugs.items()}
        for name in (name for name in days if name not in drugs):
            raise PlanError(f"'{name}' is no blood-stage drug.{suggest(name, drugs)}")
        lasts = filled(looked_up(treatments["DRUG"], days), self.days)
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
        stop = horizon = columns.numbers(as_day(anchors, self.horizon, workspace))
        if self.until:
            stop = np.fmin(horizon, columns.numbers(as_day(anchors, self.until, workspace)))
        found = by_anchor(self._counted(settings, workspace), anchors)
        found, followed = found.where(found["ADAY"] <= stop[found[ANCHOR]]), known(horizon)
        rows = {
            "AVAL": only(followed, np.bincount(found[ANCHOR], minlength=len(stop))),
            "PDAYS": only(followed, self._days_observed(anchors, stop, settings, workspace)),
        }
        if self.symptomatic:
            last = only(followed, stop)
            rows |= follow_up.fever_columns(anchors.subjects, 0, last, workspace, settings)
        return Derived(pd.DataFrame(rows, copy=False), traced(found, ANCHOR))

    def doubts(self, code: str, plan: Plan) -> tuple[Doubt, ...]:
        return follow_up.fever_doubts(code, self.settings(plan)) if self.symptomatic else ()

    def _counted(self, settings: Recurrence, workspace: Workspace) -> Rows:
        if self.smears_after is None:
            found = workspace.get(episodes.episodes, settings)
            return found.assign(ADAY=found["SYMPDAY" if self.symptomatic else "ASTDAY"])
        # Everyone is treated on day 0, whether or not the doses are recorded.
        first_day = max(self.smears_after, settings.first_day)
        rows = workspace.get(smears.recurrences, settings.species, first_day)
        given, day = workspace.get(observation.treatments, self.course_gap_days), rows["ADAY"]
        return rows.where(~happened(given, rows[SUBJECT], day - self.smears_after + 1, day - 1))

    def _days_observed(
        self, anchors: RecordSet, stop: Array, settings: Recurrence, workspace: Workspace
    ) -> Array:
        end = np.minimum(stop, workspace.get(last_seen)[anchors.subjects])
        periods = Rows({ANCHOR: np.arange(len(end)), "start": np.zeros(len(end)), "end": end})
        if not self.symptomatic and settings.smear_cover_days is not None:
            covered = workspace.get(observation.covered_by_smears, settings.smear_cover_days)
            periods = by_anchor(covered, anchors)
            periods = periods.assign(end=np.minimum(periods["end"], end[periods[ANCHOR]]))
        gaps = [_gap_days(gap, anchors, workspace) for gap in self.minus]
        if self.deduct_gaps and settings.max_smear_gap_days is not None:
            unseen = workspace.get(observation.smear_gaps, settings.max_smear_gap_days)
            gaps.append(by_anchor(unseen, anchors))
        if self.prophylaxis:
            given = workspace.get(observation.treatments, self.course_gap_days)
            later = given.where(given["ADAY"] >= settings.first_day)
            gaps.append(by_anchor(self.prophylaxis.periods(later, workspace.plan), anchors))
        spans = periods.frame(*SPAN, index=pd.RangeIndex(len(periods)))
        days = verbs.days_covered(spans, ANCHOR, Rows.stacked(gaps).frame(*SPAN) if gaps else None)
        return np.bincount(days.index.to_numpy(int), days.to_numpy(float), len(end))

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


def _gap_days(gap: Gap, anchors: RecordSet, workspace: Workspace) -> Rows:
    records = gap.records(anchors, workspace)
    start, end = (as_day(records, day, workspace) for day in (gap.start, gap.end))
    return Rows({ANCHOR: records[ANCHOR], "start": start, "end": end})
