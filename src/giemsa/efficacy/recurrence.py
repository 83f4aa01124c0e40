"""Recurrent parasitaemia: the time to the first, and every episode."""

from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np
import pandas as pd
from pydantic import Field, NonNegativeInt, field_validator

from giemsa import columns
from giemsa.adam.definition import Variable
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.kinds.time_to_event import HORIZON, Ending, Observation, Sources
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.source import as_day
from giemsa.adam.timeline import by_anchor, happened
from giemsa.adam.workspace import Workspace
from giemsa.columns import Array
from giemsa.efficacy import episodes, follow_up, observation
from giemsa.errors import PlanError
from giemsa.expressions import Formula
from giemsa.malaria import smears
from giemsa.malaria.settings import Fever, Recurrence
from giemsa.rows import Rows, known, only, spelt
from giemsa.sdtm.tidy import SUBJECT
from giemsa.settings.plan import Doubt, Plan
from giemsa.specs import parse

FEVER = ("FEVERDOM", "FEVERSEQ")


class FromSmears(Derivation):
    """`recurrence` changes any of the plan's settings of that name, for this entry alone."""

    recurrence: dict[str, Any] = Field(default_factory=dict)

    def needs(self) -> tuple[str, ...]:
        return ("admb",)

    def settings(self, plan: Plan) -> Recurrence:
        if (own := Recurrence.find(plan)) is None:
            raise PlanError(f"A {self.kind} needs the `recurrence` settings. Extend `vivax`.")
        if not self.recurrence:
            return own
        return parse(Recurrence, own.model_dump() | self.recurrence, "recurrence")

    def columns(self) -> Mapping[str, Variable]:
        return {**super().columns(), **follow_up.COLUMNS}

    def describe_fever(self, plan: Plan) -> str:
        if (fever := Fever.find(plan)) is None:
            return ""
        limits = ", ".join(f"{c:g} C {site}" for site, c in fever.thresholds.items())
        return (
            f" Symptomatic means a temperature that day of at least {limits}, or fever reported "
            f"that day or in the {fever.history_days} before."
        )


class FirstRecurrence(FromSmears, Observation):
    """Every number of days counts from `start`. A subject with no smear in `window` was lost at the
    last one before it. `censors` adds to the plan's reasons for which observation stops."""

    name: ClassVar[str] = "recurrence"
    at_horizon: ClassVar[str] = "No recurrence by the horizon"
    an_event: ClassVar[str] = "a recurrence"

    horizon: Formula
    symptomatic: bool = False
    start: Formula = "0"
    window: tuple[NonNegativeInt, NonNegativeInt] | None = None
    censors: tuple[Ending, ...] = ()

    @field_validator("window")
    @classmethod
    def _rises(cls, window: tuple[int, int] | None) -> tuple[int, int] | None:
        if window and window[0] > window[1]:
            raise ValueError("write [first day, last day]")
        return window

    def sources(self, anchors: RecordSet, workspace: Workspace) -> Sources:
        settings = self.settings(workspace.plan)
        length = columns.numbers(as_day(anchors, self.horizon, workspace))
        start = only(known(length), self._start(anchors, workspace))

        def from_day_0(records: Rows) -> Rows:
            found = by_anchor(records, anchors)
            return found.assign(ADAY=found["ADAY"] + start[found[ANCHOR]])

        first = workspace.get(observation.first_recurrence, settings, self.symptomatic, self.start)
        events = from_day_0(first)
        events = events.assign(SMEARDAY=events["ADAY"])
        if settings.late_visit_days:
            events = _at_late_visits(events, (start + length)[events[ANCHOR]], settings, workspace)
        stops = [workspace.get(observation.first_stop, settings, self.start)]
        if self.window:
            missed = observation.missed_window
            stops.append(workspace.get(missed, settings.species, self.start, self.window))
        further = (source.ending(anchors, workspace) for source in self.censors)
        censors = [
            *(_as_source(from_day_0(each), "CNSRRULE", *SOURCE) for each in stops),
            *(end[known(start)[end[ANCHOR]]] for end in further),
        ]
        found = _as_source(events, *SOURCE, *FEVER, "SMEARDAY")
        return Sources(pd.Series(start), pd.Series(start + length), [found], censors)

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        settings = self.settings(workspace.plan)
        rows = Rows(super().derive(anchors, workspace).rows)
        rows = rows.assign(PASSIVFL=follow_up.passive(rows, anchors, workspace, settings))
        fever = None
        if self.symptomatic:
            subjects, last = anchors.subjects, rows["ADAY"]
            first = self._start(anchors, workspace) + settings.first_day
            if settings.late_visit_days:
                late = (rows["CNSRRULE"] == HORIZON) & ~_had_smear(subjects, last, workspace)
                last = last + late * settings.late_visit_days
            rows = rows.assign(
                **follow_up.fever_columns(subjects, first, last, workspace, settings)
            )
            events = rows.where(rows["CNSR"] == 0)
            fever = events.assign(
                SRCDOM=events["FEVERDOM"],
                SRCSEQ=events["FEVERSEQ"],
                ADAY=events["SMEARDAY"],
                ROLE="Fever",
            ).frame(*SOURCE, "ADAY", "ROLE")
        return Derived(rows.frame(*(n for n in rows if n not in (*FEVER, "SMEARDAY"))), fever)

    def _start(self, anchors: RecordSet, workspace: Workspace) -> Array:
        return workspace.get(observation.start_days, self.start)[anchors.subjects]

    def doubts(self, code: str, plan: Plan) -> tuple[Doubt, ...]:
        settings = self.settings(plan)
        fever = follow_up.fever_doubts(code, settings) if self.symptomatic else ()
        return (*fever, follow_up.passive_doubt(code, settings, plan), *super().doubts(code, plan))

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
            "the last smear before days {} to {}, with none on them".format(
                *self.window or (0, 0)
            ): self.window is not None,
            **{source.describe(): True for source in self.censors},
        }
        later = f"With day {self.start} taken as day 0: " * (self.start != "0")
        late = (
            f" With no smear on day {self.horizon}, one that is positive up to "
            f"{settings.late_visit_days} days later counts on that day."
        )
        return later + (
            f"Days from day 0 to the first {'symptomatic ' * self.symptomatic}smear {since} that "
            f"is positive for {species_name(settings)}. Censored at the earliest of: "
            f"{'; '.join(stop for stop, applies in stops.items() if applies)}."
            f"{late * bool(settings.late_visit_days)}"
            f"{self.describe_fever(plan) * self.symptomatic}{self.describe_filter()}"
        )


def _as_source(records: Rows, *names: str) -> pd.DataFrame:
    return records.frame(ANCHOR, "ADAY", "EVNTDESC", *names, index=pd.RangeIndex(len(records)))


def _had_smear(subjects: Array, day: Array, workspace: Workspace) -> Array:
    return happened(workspace.get(smears.smears), subjects, day, day)


def _at_late_visits(events: Rows, due: Array, settings: Recurrence, workspace: Workspace) -> Rows:
    """The events, with those found at a late visit moved back to the day that it was `due`."""
    day, said = events["ADAY"], events["EVNTDESC"]
    late = (day > due) & (day - due <= settings.late_visit_days)
    late &= ~_had_smear(events[SUBJECT], due, workspace)
    return events.assign(
        ADAY=np.where(late, due, day),
        EVNTDESC=spelt(lambda text, moved: text + ", seen at a late visit" * moved, said, late),
    )


class Episodes(FromSmears):
    name: ClassVar[str] = "episodes"
    one_row_each: ClassVar[bool] = False
    keys: ClassVar[tuple[str, ...]] = ("EPISODE",)

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        settings = self.settings(workspace.plan)
        rows = by_anchor(workspace.get(episodes.episodes, settings), anchors)
        span = (rows[SUBJECT], rows["ASTDAY"], rows["AENDAY"])
        fever = follow_up.fever_columns(*span, workspace, settings)
        wanted = ("EPISODE", "AVAL", "SPECIES", "ASTDAY", "AENDAY", "SYMPDAY", *SOURCE, *fever)
        return Derived(rows.assign(**fever).frame(*wanted, index=rows[ANCHOR]))

    def doubts(self, code: str, plan: Plan) -> tuple[Doubt, ...]:
        return follow_up.fever_doubts("SYMPDAY", self.settings(plan))

    def columns(self) -> Mapping[str, Variable]:
        return {
            **super().columns(),
            "SPECIES": Variable("Species Found", "The species on the episode's first smear."),
            "SYMPDAY": Variable(
                "First Symptomatic Day (from 0)", "The episode's first positive smear with fever."
            ),
        }

    def describe(self, plan: Plan) -> str:
        return describe_episodes(self.settings(plan)) + self.describe_fever(plan)


def species_name(settings: Recurrence) -> str:
    return "any species" if settings.species == "any" else f"P. {settings.species}"


def describe_episodes(settings: Recurrence) -> str:
    ending = " or a blood-stage antimalarial" * settings.episode_ended_by_treatment
    return (
        f"The first smear from day {settings.first_day} that is positive for "
        f"{species_name(settings)} opens an episode. A later one opens another if more than "
        f"{settings.episode_gap_days} days have passed since the previous positive smear"
        f"{f', with a negative smear{ending} between' * settings.episode_needs_negative_smear}."
    )
