"""The kinds of derivation of a therapeutic efficacy study."""

from collections.abc import Mapping
from typing import ClassVar

import numpy as np
import pandas as pd
from pydantic import PositiveInt

from giemsa import columns
from giemsa.adam import picking
from giemsa.adam.definition import Variable
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.timeline import by_anchor, by_subject, traced
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import correction, counts, response
from giemsa.efficacy.correction import RECRUDESCENCE, REINFECTION
from giemsa.efficacy.failure import ETF, FAILURES, LCF, LPF
from giemsa.efficacy.recurrence import species_name
from giemsa.efficacy.response import ACPR, LOST, WITHDRAWN
from giemsa.efficacy.settings import MarkerRule, Response
from giemsa.malaria.settings import Recurrence
from giemsa.rows import Rows, filled, flagged, known, looked_up, only
from giemsa.sdtm.tidy import SUBJECT
from giemsa.settings.plan import Doubt, Plan

OTHER_SPECIES = "OTHER SPECIES"
COLUMNS = {
    "REASON": Variable("Reason for the Value", "The rule that decided the value."),
    "ENDDAY": Variable(
        "Last Day Observed (from 0)",
        "The day of failure, the horizon for a cure, or else the last smear that counts. It is "
        "never past the horizon.",
    ),
    "OTHSPFL": Variable("Other Species Flag", "Y if a smear with another species withdrew them."),
    "NOTEMPFL": Variable(
        "Temperature Lacking Flag", "Y if fever could change the class of a smear without one."
    ),
    "NOCNTFL": Variable(
        "Count Lacking Flag", "Y if an early positive smear cannot be held against baseline."
    ),
    "NODAYFL": Variable(
        "Undated Record Flag", "Y if a danger sign or a cause of withdrawal has no day."
    ),
    "MARKERFL": Variable("Decided by Markers Flag", "Y if single markers gave the result."),
    "PROBREC": Variable(
        "Probability of Recrudescence",
        "For a late failure, the probability that PF gives. Without one, 1 for an early failure "
        "or a recrudescence, and 0 for a reinfection.",
    ),
    "PROBFL": Variable("Probability Recorded Flag", "Y if PF gave the probability."),
    "NOPCRFL": Variable(
        "Study Not Genotyped Flag",
        "Y if the study has late failures that need genotyping, and none has a result.",
    ),
}
UNCERTAIN = {
    "NOTEMPFL": "with no temperature at a positive smear",
    "NOCNTFL": "with an early count that cannot be held against baseline",
    "NODAYFL": "with an undated danger sign or withdrawal",
}


class AtHorizon(Derivation):
    horizon: PositiveInt

    def needs(self) -> tuple[str, ...]:
        return ("admb",)

    def columns(self) -> Mapping[str, Variable]:
        return COLUMNS

    def outcomes(self, workspace: Workspace) -> Rows:
        """By subject. Those of an arm that was not followed so long have only a REASON."""
        rows = workspace.get(response.outcome, self.horizon)
        followed = workspace.get(response.followed, self.horizon)
        short = f"The arm was not followed to day {self.horizon}"
        reason = columns.chosen([(followed, rows["REASON"]), (True, short)], len(rows))
        return rows.only(followed).assign(REASON=reason)

    def uncertain(self, code: str) -> tuple[Doubt, ...]:
        return tuple(Doubt(about=(code,), where=f, says=says) for f, says in UNCERTAIN.items())


class TreatmentOutcome(AtHorizon):
    """WHO's class at the horizon."""

    name: ClassVar[str] = "treatment-outcome"

    def levels(self) -> tuple[str, ...]:
        return response.CLASSES

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        rows = self.outcomes(workspace)
        return _for(anchors, rows.assign(AVAL=rows["CLASS"]), _behind_outcome(rows, workspace))

    def doubts(self, code: str, plan: Plan) -> tuple[Doubt, ...]:
        return self.uncertain(code)

    def describe(self, plan: Plan) -> str:
        settings, recurrence = Response.of(plan), Recurrence.of(plan)
        early, day, gap = settings.early_failure, self.horizon, recurrence.max_smear_gap_days
        return (
            f"The first smear with {species_name(recurrence)} that is one of these, by the first "
            f"smear of days {day} to {day + settings.days_late} or else by day {day}. ETF: a "
            f"danger sign on days {early.first_day} to {early.last_day}, a count on day "
            f"{early.above_baseline_day} above baseline, or on day {early.last_day} fever or a "
            f"count of at least {early.percent_of_baseline:g}% of baseline. LCF: fever or a danger "
            f"sign from day {early.last_day + 1}. LPF: neither, from day {recurrence.first_day}. "
            "Else WITHDRAWN, for another species, another antimalarial or the end of "
            f"participation; else ACPR, with a negative smear from day {day - settings.days_early}"
            "; else LOST."
            f"{f' Nothing counts after a gap of over {gap} days in smears.' * (gap is not None)}"
        )


class Genotyped(AtHorizon):
    """`rule` is by default that of `response.genotyping`."""

    rule: MarkerRule | None = None

    def marker_rule(self, plan: Plan) -> MarkerRule:
        return self.rule or Response.of(plan).genotyping.rule

    def late_failures(self, workspace: Workspace) -> Rows:
        """By subject, as `correction.corrected`, for the late failures by the horizon."""
        late = columns.among(self.outcomes(workspace)["CLASS"], [LCF, LPF])
        rows = workspace.get(correction.corrected, self.marker_rule(workspace.plan))
        recorded = only(rows["needs_typing"], workspace.get(correction.probability))
        return rows.assign(recorded=recorded).only(late)

    def genotyping(self, late: Rows, workspace: Workspace) -> Rows:
        rows = _in_roles(
            {
                "Genotyping": workspace.get(correction.interpretations),
                "Probability": workspace.get(correction.probabilities),
            }
        )
        return rows.where(late["needs_typing"][rows[SUBJECT]])

    def uncorrected(self, code: str, plan: Plan) -> tuple[Doubt, ...]:
        if correction.applies(plan):
            return ()
        says = f"there is no correction for {species_name(Recurrence.of(plan))}"
        return (Doubt(about=(code,), where="true", says=says, leaves_out="studies"),)

    def describe_rule(self, plan: Plan) -> str:
        if not correction.applies(plan):
            return f"Missing, as {species_name(Recurrence.of(plan))} has no correction."
        matches = {"3/3": "all", "2/3": "at least two thirds"}[self.marker_rule(plan)]
        return (
            f"A late failure by day {self.horizon} takes the overall result in PF within "
            f"{Response.of(plan).genotyping.within_days} days of it, or else an undated one. "
            f"Without one it is RECRUDESCENCE if {matches} of the typed markers match, else "
            "REINFECTION; and INDETERMINATE with no typed marker. Before day "
            f"{Recurrence.of(plan).first_day} it is always RECRUDESCENCE."
        )


class PcrCorrection(Genotyped):
    """What a late failure was."""

    name: ClassVar[str] = "pcr-correction"

    def levels(self) -> tuple[str, ...]:
        return correction.RESULTS

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        if not correction.applies(workspace.plan):
            return _for(anchors, Rows({"AVAL": _nothing(workspace, self.levels())}))
        late = self.late_failures(workspace)
        rows = Rows(
            {
                "AVAL": late["RESULT"],
                "REASON": late["REASON"],
                "ADAY": only(pd.notna(late["RESULT"]), self.outcomes(workspace)["ADAY"]),
                "MARKERFL": flagged(late["by_markers"]),
            }
        )
        return _for(anchors, rows, self.genotyping(late, workspace))

    def doubts(self, code: str, plan: Plan) -> tuple[Doubt, ...]:
        return self.uncorrected(code, plan)

    def describe(self, plan: Plan) -> str:
        return self.describe_rule(plan)


class CorrectedOutcome(Genotyped):
    """The class at the horizon, with each late failure and withdrawal named by its cause."""

    name: ClassVar[str] = "corrected-outcome"

    def levels(self) -> tuple[str, ...]:
        return (ACPR, ETF, *correction.RESULTS, OTHER_SPECIES, WITHDRAWN, LOST)

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        rows = self.outcomes(workspace)
        size = len(rows)
        if not correction.applies(workspace.plan):
            flags = dict.fromkeys(("MARKERFL", "PROBFL", "NOPCRFL"))
            empty = rows.only(np.zeros(size, bool)).assign(PROBREC=np.nan, **flags)
            return _for(anchors, empty.assign(AVAL=_nothing(workspace, self.levels())))
        late = self.late_failures(workspace)
        failed, other = pd.notna(late["RESULT"]), rows["OTHSPFL"] == "Y"
        cases = [(failed, late["RESULT"]), (other, OTHER_SPECIES), (True, rows["CLASS"])]
        named = columns.chosen(cases, size)
        certain = looked_up(named, {ETF: 1, RECRUDESCENCE: 1, REINFECTION: 0})
        chance = filled(late["recorded"], certain)
        needed, study = late["needs_typing"], columns.groups_of(workspace.everyone["STUDYID"])
        untyped = picking.in_group(needed, study) & ~picking.in_group(needed & known(chance), study)
        rows = rows.assign(
            AVAL=named.set_categories(self.levels(), ordered=True),
            REASON=columns.chosen([(failed, late["REASON"]), (True, rows["REASON"])], size),
            MARKERFL=flagged(late["by_markers"]),
            PROBREC=chance,
            PROBFL=flagged(known(late["recorded"])),
            NOPCRFL=flagged(untyped),
        )
        return _for(anchors, rows, self.genotyping(late, workspace))

    def doubts(self, code: str, plan: Plan) -> tuple[Doubt, ...]:
        untyped = Doubt(
            about=(code,),
            where=f"AVALC == '{correction.INDETERMINATE}'",
            says="with a late failure whose genotyping is missing or indeterminate",
            why_missing=True,
        )
        return (*self.uncorrected(code, plan), *self.uncertain(code), untyped)

    def describe(self, plan: Plan) -> str:
        named = f"The outcome on day {self.horizon}, with OTHER SPECIES for a withdrawal by one. "
        return named * correction.applies(plan) + self.describe_rule(plan)


class PositiveOnDay(Derivation):
    """Whether parasites remain on a day."""

    name: ClassVar[str] = "positive-on-day"

    day: PositiveInt

    def needs(self) -> tuple[str, ...]:
        return ("admb",)

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        species = Recurrence.of(workspace.plan).species
        that_day = workspace.get(counts.on_day, species, self.day)
        earlier = workspace.get(counts.last_before, species, self.day)
        both = Rows.stacked([that_day, earlier.where(~earlier["positive"])])
        rows = by_subject(both.assign(AVAL=both["positive"].astype(float)), workspace)
        reasons = [
            (rows["ADAY"] == self.day, f"The count on day {self.day}"),
            (known(rows["AVAL"]), f"No count on day {self.day}, but negative before"),
            (True, f"No count on day {self.day}, and not negative before"),
        ]
        found = Rows({name: rows[name] for name in ("ADAY", *SOURCE, "AVAL")})
        return _for(anchors, found.assign(REASON=columns.chosen(reasons, len(rows))))

    def doubts(self, code: str, plan: Plan) -> tuple[Doubt, ...]:
        says = "taken as negative from an earlier smear"
        return (Doubt(about=(code,), where=f"ADAY < {self.day}", says=says),)

    def columns(self) -> Mapping[str, Variable]:
        return {"REASON": COLUMNS["REASON"]}

    def describe(self, plan: Plan) -> str:
        return (
            f"1 if the count of day {self.day} nearest hour {self.day * 24} is positive for "
            f"{species_name(Recurrence.of(plan))}, else 0. With no count that day, 0 if the last "
            "earlier count was negative, else missing."
        )


def _nothing(workspace: Workspace, levels: tuple[str, ...]) -> pd.Categorical:
    empty = columns.repeated(None, len(workspace.records.subjects))
    return empty.set_categories(levels, ordered=True)


def _for(anchors: RecordSet, rows: Rows, sources: Rows | None = None) -> Derived:
    """From rows by subject to rows by anchor. The CLASS is shown only through AVAL."""
    names = (name for name in rows if name != "CLASS")
    return Derived(
        rows.take(anchors.subjects).frame(*names, index=anchors.index),
        None if sources is None else traced(by_anchor(sources, anchors), ANCHOR),
    )


def _in_roles(parts: Mapping[str, Rows]) -> Rows:
    rows = Rows.stacked([rows.assign(ROLE=role) for role, rows in parts.items()])
    return rows.where(known(rows["SRCSEQ"]))


def _behind_outcome(outcomes: Rows, workspace: Workspace) -> Rows:
    """The records that bear on an outcome, besides the one that decided it."""
    rows = workspace.get(response.course).smears
    theirs = outcomes.take(rows[SUBJECT])
    failed = rows.where(pd.notna(rows["CLASS"]) & columns.among(theirs["CLASS"], FAILURES))
    start = workspace.get(counts.at_baseline, Recurrence.of(workspace.plan).species)
    last = (theirs["CLASS"] == WITHDRAWN) & (rows["ADAY"] == theirs["ENDDAY"])
    return _in_roles(
        {
            "Baseline count": start.take(failed[SUBJECT][failed["by_count"]]),
            "Temperature": failed.assign(SRCDOM="VS", SRCSEQ=failed["TEMPSEQ"]),
            "Danger sign": failed.assign(SRCDOM=failed["SIGNDOM"], SRCSEQ=failed["SIGNSEQ"]),
            "Last smear": rows.where(last),
        }
    )
