"""Recurrent parasitaemia: the time to the first, and every episode."""

from typing import Any, ClassVar

import pandas as pd
from pydantic import Field, NonNegativeInt, field_validator

from giemsa.adam import verbs
from giemsa.adam.builtin import episodes, observation
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.kinds.time_to_event import Ending, stop_at
from giemsa.adam.source import as_day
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


def beside(records: pd.DataFrame, anchors: Table, *names: str) -> pd.DataFrame:
    return Table.of(records, anchors.names).beside(anchors).frame(ANCHOR, *names)


class FirstRecurrence(FromSmears):
    """Every number of days counts from `start`. A subject with no smear in `window` was lost at the
    last one before it. `censors` adds to the plan's reasons for which observation stops."""

    name: ClassVar[str] = "recurrence"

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

    def derive(self, anchors: Table, workspace: Workspace) -> Derived:
        settings = self.settings(workspace.plan)
        wanted = ("ADAY", "EVNTDESC", *SOURCE)
        first = workspace.get(observation.first_recurrence, settings, self.symptomatic, self.start)
        start = pd.Series(
            workspace.get(observation.start_days, self.start).to_numpy()[anchors.subjects]
        )
        horizon = as_day(anchors, self.horizon, workspace)
        stops = [workspace.get(observation.first_stop, settings, self.start)]
        if self.window:
            stops.append(observation.missed_window(workspace, settings, self.start, self.window))
        further = (source.ending(anchors, workspace) for source in self.censors)
        censors = [
            stop_at(horizon, "No recurrence by the horizon"),
            *(beside(stop, anchors, *wanted) for stop in stops),
            *(end.assign(ADAY=end["ADAY"] - start.to_numpy()[end[ANCHOR]]) for end in further),
        ]
        event = beside(first, anchors, *wanted, "FEVERDOM", "FEVERSEQ")
        ended = verbs.time_to_event([event], censors, [ANCHOR]).set_index(ANCHOR)
        ended = ended.assign(AVAL=ended["ADAY"], ADAY=ended["ADAY"] + start)
        rows = ended[["AVAL", "CNSR", *wanted]].where(ended["AVAL"] >= 0)
        rows = rows.where(horizon.notna() & start.notna())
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
            "the last smear before days {} to {}, with none on them".format(
                *self.window or (0, 0)
            ): self.window is not None,
            **{source.describe(): True for source in self.censors},
        }
        later = f"With day {self.start} taken as day 0: " * (self.start != "0")
        return later + (
            f"Days from day 0 to the first {'symptomatic ' * self.symptomatic}smear {since} that "
            f"is positive for {species_name(settings)}. Censored at the earliest of: "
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
        return Derived(beside(found, anchors, *wanted).set_index(ANCHOR))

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
