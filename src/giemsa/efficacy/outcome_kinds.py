"""The kinds of derivation of a therapeutic efficacy study."""

from collections.abc import Mapping
from typing import ClassVar

import pandas as pd
from pydantic import PositiveInt

from giemsa import columns
from giemsa.adam.definition import Variable
from giemsa.adam.derivation import SOURCE, Derivation, Derived
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import correction, counts, response
from giemsa.efficacy.correction import RECRUDESCENCE, REINFECTION
from giemsa.efficacy.failure import ETF, FAILURES, LCF, LPF
from giemsa.efficacy.recurrence import join_anchors, species_name
from giemsa.efficacy.response import ACPR, LOST, WITHDRAWN
from giemsa.efficacy.settings import MarkerRule, Response
from giemsa.malaria.settings import Recurrence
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

    def outcomes(self, workspace: Workspace) -> pd.DataFrame:
        """By subject. Those of an arm that was not followed so long have only a REASON."""
        rows = workspace.get(response.outcome, self.horizon)
        followed = workspace.get(response.followed, self.horizon)
        short = f"The arm was not followed to day {self.horizon}"
        reason = columns.choose([(followed, rows["REASON"]), (True, short)], rows.index)
        return rows[followed].reindex(rows.index).assign(REASON=reason)

    def uncertain(self, code: str) -> tuple[Doubt, ...]:
        return tuple(Doubt(about=(code,), where=f, says=says) for f, says in UNCERTAIN.items())


class TreatmentOutcome(AtHorizon):
    """WHO's class at the horizon."""

    name: ClassVar[str] = "treatment-outcome"

    def levels(self) -> tuple[str, ...]:
        return response.CLASSES

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        rows = self.outcomes(workspace)
        sources = _behind_outcome(rows, workspace)
        return _for(anchors, rows.rename(columns={"CLASS": "AVAL"}), sources)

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

    def late_failures(self, workspace: Workspace) -> pd.DataFrame:
        """By subject, as `correction.corrected`, for the late failures by the horizon."""
        late = self.outcomes(workspace)["CLASS"].isin([LCF, LPF])
        rows = workspace.get(correction.corrected, self.marker_rule(workspace.plan))
        rows = rows.assign(recorded=workspace.get(correction.probability).mask(rows["assumed"]))
        return rows[late].reindex(late.index)

    def genotyping(self, late: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
        parts = {
            "Genotyping": workspace.get(correction.interpretations),
            "Probability": workspace.get(correction.probabilities),
        }
        rows = columns.stack([_role(part, role) for role, part in parts.items()])
        return rows[late["assumed"].eq(False).to_numpy()[rows[SUBJECT]]]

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
            return _nothing(anchors, self.levels())
        late = self.late_failures(workspace)
        rows = pd.DataFrame(
            {
                "AVAL": late["RESULT"],
                "REASON": late["REASON"],
                "ADAY": self.outcomes(workspace)["ADAY"].where(late["RESULT"].notna()),
                "MARKERFL": columns.flag(late["by_markers"].eq(True)),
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
        index = rows.index
        if not correction.applies(workspace.plan):
            flags = dict.fromkeys(("MARKERFL", "PROBFL", "NOPCRFL"), columns.constant(None, index))
            empty = rows[:0].reindex(index).assign(PROBREC=float("nan"), **flags)
            none = _nothing(workspace.everyone, self.levels()).rows["AVAL"]
            return _for(anchors, empty.drop(columns="CLASS").assign(AVAL=none))
        late = self.late_failures(workspace)
        cases = [(late["RESULT"].notna(), late["RESULT"]), (rows["OTHSPFL"] == "Y", OTHER_SPECIES)]
        named = columns.choose([*cases, (True, rows["CLASS"])], index)
        certain = named.isin([ETF, RECRUDESCENCE]).astype(float)
        chance = late["recorded"].fillna(
            certain.where(named.isin([ETF, RECRUDESCENCE, REINFECTION]))
        )
        needed, study = late["assumed"].eq(False), workspace.everyone["STUDYID"]
        untyped = study.isin(study[needed]) & ~study.isin(study[needed & chance.notna()])
        rows = rows.drop(columns="CLASS").assign(
            AVAL=named.cat.set_categories(self.levels(), ordered=True),
            REASON=columns.coalesce(late["REASON"], rows["REASON"]),
            MARKERFL=columns.flag(late["by_markers"].eq(True)),
            PROBREC=chance,
            PROBFL=columns.flag(late["recorded"].notna()),
            NOPCRFL=columns.flag(untyped),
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
        species, everyone = Recurrence.of(workspace.plan).species, workspace.everyone.index
        count = workspace.get(counts.on_day, species, self.day)
        earlier = workspace.get(counts.last_before, species, self.day)
        cleared = earlier[~earlier["positive"] & ~earlier.index.isin(count.index)]
        both = columns.stack([each.reset_index() for each in (count, cleared)]).set_index(SUBJECT)
        rows = both[["ADAY", *SOURCE]].assign(AVAL=both["positive"].astype(float)).reindex(everyone)
        reasons = [
            (everyone.isin(count.index), f"The count on day {self.day}"),
            (rows["AVAL"].notna(), f"No count on day {self.day}, but negative before"),
            (True, f"No count on day {self.day}, and not negative before"),
        ]
        return _for(anchors, rows.assign(REASON=columns.choose(reasons, everyone)))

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


def _nothing(anchors: RecordSet, levels: tuple[str, ...]) -> Derived:
    empty = columns.constant(None, anchors.index).cat.set_categories(levels, ordered=True)
    return Derived(empty.to_frame("AVAL"))


def _for(anchors: RecordSet, rows: pd.DataFrame, sources: pd.DataFrame | None = None) -> Derived:
    """From rows by subject to rows by anchor."""
    if sources is not None:
        sources = join_anchors(sources, anchors, "ADAY", "ROLE", *SOURCE).set_index(ANCHOR)
    return Derived(rows.take(anchors.subjects).set_axis(anchors.index), sources)


def _role(records: pd.DataFrame, role: str) -> pd.DataFrame:
    kept = records[[SUBJECT, "ADAY", *SOURCE]].dropna(subset="SRCSEQ")
    return kept.assign(ROLE=columns.constant(role, kept.index))


def _behind_outcome(outcomes: pd.DataFrame, workspace: Workspace) -> pd.DataFrame:
    """The records that bear on an outcome, besides the one that decided it."""
    rows = workspace.get(response.course).smears
    theirs = outcomes.take(rows[SUBJECT]).set_axis(rows.index)
    failed = rows[rows["CLASS"].notna() & theirs["CLASS"].isin(FAILURES)]
    start = workspace.get(counts.at_baseline, Recurrence.of(workspace.plan).species)
    start = start.take(failed.loc[failed["by_count"], SUBJECT]).rename_axis(SUBJECT).reset_index()
    temperature = failed.assign(SRCDOM=columns.constant("VS", failed.index))
    last = rows[(theirs["CLASS"] == WITHDRAWN) & (rows["ADAY"] == theirs["ENDDAY"])]
    parts = {
        "Baseline count": start,
        "Temperature": temperature.assign(SRCSEQ=failed["TEMPSEQ"]),
        "Danger sign": failed.assign(SRCDOM=failed["SIGNDOM"], SRCSEQ=failed["SIGNSEQ"]),
        "Last smear": last,
    }
    return columns.stack([_role(part, role) for role, part in parts.items()])
