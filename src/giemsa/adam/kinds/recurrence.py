"""Recurrent parasitaemia: the time to the first, every episode, and episodes over days observed."""

from typing import Any, ClassVar

import numpy as np
import pandas as pd
from pydantic import Field

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.builtin import episodes, observation
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.kinds.time_to_event import Ending, stop_at
from giemsa.adam.source import Source, as_day
from giemsa.adam.table import ANCHOR, Table
from giemsa.adam.workspace import Workspace
from giemsa.errors import PlanError
from giemsa.expressions import Formula
from giemsa.plan import Plan
from giemsa.plan.settings import Recurrence
from giemsa.specs import parse


class FromSmears(Derivation):
    """`recurrence` changes any of the plan's settings of that name, for this entry alone."""

    recurrence: dict[str, Any] = Field(default_factory=dict)

    def needs(self) -> tuple[str, ...]:
        return ("admb",)

    def settings(self, plan: Plan) -> Recurrence:
        if plan.recurrence is None:
            raise PlanError(f"A {self.kind} needs the `recurrence` settings. Extend `vivax`.")
        return parse(Recurrence, plan.recurrence.model_dump() | self.recurrence, "recurrence")

    def describe_fever(self, plan: Plan) -> str:
        if plan.fever is None:
            return ""
        limits = ", ".join(f"{c:g} C {site}" for site, c in plan.fever.thresholds.items())
        return (
            f" Symptomatic means a temperature that day of at least {limits}, or fever reported "
            f"that day or in the {plan.fever.history_days} before."
        )


def _beside(records: pd.DataFrame, anchors: Table, *names: str) -> pd.DataFrame:
    return Table.of(records, anchors.names).beside(anchors).frame(ANCHOR, *names)


class FirstRecurrence(FromSmears):
    """`censors` adds to the plan's reasons for which observation stops."""

    name: ClassVar[str] = "recurrence"

    horizon: Formula
    symptomatic: bool = False
    censors: tuple[Ending, ...] = ()

    def derive(self, anchors: Table, workspace: Workspace) -> Derived:
        settings = self.settings(workspace.plan)
        wanted = ("ADAY", "EVNTDESC", *SOURCE)
        first = workspace.get(observation.first_recurrence, settings, self.symptomatic)
        horizon = as_day(anchors, self.horizon, workspace)
        censors = [
            stop_at(horizon, "No recurrence by the horizon"),
            _beside(workspace.get(observation.first_stop, settings), anchors, *wanted),
            *(source.ending(anchors, workspace) for source in self.censors),
        ]
        event = _beside(first, anchors, *wanted, "FEVERDOM", "FEVERSEQ")
        ended = verbs.time_to_event([event], censors, [ANCHOR]).set_index(ANCHOR)
        rows = ended.assign(AVAL=ended["ADAY"])[["AVAL", "CNSR", *wanted]].where(horizon.notna())
        if not self.symptomatic:
            return Derived(rows)
        fever = ended.loc[ended["CNSR"] == 0, ["FEVERDOM", "FEVERSEQ", "ADAY"]]
        return Derived(rows, fever.set_axis([*SOURCE, "ADAY"], axis=1).assign(ROLE="Fever"))

    def describe(self, plan: Plan) -> str:
        settings = self.settings(plan)
        since, gap = f"from day {settings.first_day}", settings.max_smear_gap_days
        stops = {
            f"day {self.horizon}": True,
            "the last smear": True,
            f"the last smear before a gap of more than {gap} days": gap is not None,
            f"the first smear {since} with another species": settings.censor_at_other_species
            and settings.species != "any",
            f"the first blood-stage antimalarial {since}": settings.censor_at_antimalarial,
            "the first primaquine, with no first course": settings.censor_at_late_primaquine,
            **{source.describe(): True for source in self.censors},
        }
        return (
            f"Days from day 0 to the first {'symptomatic ' * self.symptomatic}smear {since} that "
            f"is positive for {_species(settings)}. Censored at the earliest of: "
            f"{'; '.join(stop for stop, applies in stops.items() if applies)}."
            f"{self.describe_fever(plan) * self.symptomatic}"
        )


class Episodes(FromSmears):
    name: ClassVar[str] = "episodes"
    one_row_each: ClassVar[bool] = False
    keys: ClassVar[tuple[str, ...]] = ("EPISODE",)

    def derive(self, anchors: Table, workspace: Workspace) -> Derived:
        found = workspace.get(episodes.episodes, self.settings(workspace.plan))
        wanted = ("EPISODE", "SPECIES", "ASTDAY", "AENDAY", "SYMPDAY", *SOURCE)
        return Derived(_beside(found, anchors, *wanted).set_index(ANCHOR))

    def describe(self, plan: Plan) -> str:
        return _describe_episodes(self.settings(plan)) + self.describe_fever(plan)


class Gap(Source):
    """Time that is not at risk: from `start` to `end`, for each record."""

    start: Formula
    end: Formula


class Rate(FromSmears):
    """Observation may stop early, on the day `until`. `minus` takes periods out of it."""

    name: ClassVar[str] = "rate"

    horizon: Formula
    symptomatic: bool = False
    until: Formula | None = None
    minus: tuple[Gap, ...] = ()

    def derive(self, anchors: Table, workspace: Workspace) -> Derived:
        settings = self.settings(workspace.plan)
        horizon = as_day(anchors, self.horizon, workspace)
        stop = np.fmin(horizon, as_day(anchors, self.until, workspace)) if self.until else horizon
        onset = "SYMPDAY" if self.symptomatic else "ASTDAY"
        found = _beside(workspace.get(episodes.episodes, settings), anchors, onset, *SOURCE)
        found = found[found[onset] <= stop.to_numpy()[found[ANCHOR]]].set_index(ANCHOR)
        rows = pd.DataFrame(
            {
                "AVAL": np.bincount(found.index, minlength=len(stop)),
                "PDAYS": self._days_observed(anchors, stop, settings, workspace),
            }
        )
        return Derived(rows.where(horizon.notna()), found.rename(columns={onset: "ADAY"}))

    def _days_observed(
        self, anchors: Table, stop: pd.Series, settings: Recurrence, workspace: Workspace
    ) -> pd.Series:
        last_seen = workspace.get(observation.last_result_day)[anchors.subjects]
        end = np.minimum(stop.to_numpy(), last_seen)
        periods = pd.DataFrame({ANCHOR: anchors.index, "start": 0.0, "end": end})
        if not self.symptomatic and settings.smear_cover_days is not None:
            covered = workspace.get(observation.covered_by_smears, settings.smear_cover_days)
            periods = _beside(covered, anchors, "start", "end")
            periods["end"] = np.minimum(periods["end"], end[periods[ANCHOR]])
        gaps = [_gap_days(gap, anchors, workspace) for gap in self.minus]
        observed = verbs.days_covered(periods, ANCHOR, columns.stack(gaps) if gaps else None)
        return observed.reindex(anchors.index, fill_value=0.0)

    def describe(self, plan: Plan) -> str:
        settings = self.settings(plan)
        cover = settings.smear_cover_days
        stop = f"day {self.horizon}" + (f" or {self.until}" if self.until else "")
        limits = [f"within {cover} days of a smear"] * (cover is not None and not self.symptomatic)
        limits += [f"not from {g.start} to {g.end} of {g.describe_records()}" for g in self.minus]
        return (
            f"AVAL counts the episodes {'symptomatic' if self.symptomatic else 'begun'} by {stop}. "
            "PDAYS counts the days from day 0 to then, or to the last MB, LB or VS result"
            f"{''.join(f', {limit}' for limit in limits)}. {_describe_episodes(settings)}"
            f"{self.describe_fever(plan) * self.symptomatic}"
        )


def _gap_days(gap: Gap, anchors: Table, workspace: Workspace) -> pd.DataFrame:
    records = gap.records(anchors, workspace)
    return records.frame(ANCHOR).assign(
        start=as_day(records, gap.start, workspace), end=as_day(records, gap.end, workspace)
    )


def _species(settings: Recurrence) -> str:
    return "any species" if settings.species == "any" else f"P. {settings.species}"


def _describe_episodes(settings: Recurrence) -> str:
    ending = " or a blood-stage antimalarial" * settings.episode_ended_by_treatment
    return (
        f"The first smear from day {settings.first_day} that is positive for {_species(settings)} "
        f"opens an episode. A later one opens another if more than {settings.episode_gap_days} "
        "days have passed since the previous positive smear"
        f"{f', with a negative smear{ending} between' * settings.episode_needs_negative_smear}."
    )
