"""Parasite clearance: the kind that gives its measures, and ADPCNT, which shows the counts."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal, NamedTuple, Self

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from giemsa import columns
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import BuiltInDataset, ColumnGroup
from giemsa.adam.definition import Variable
from giemsa.adam.derivation import Derivation, Derived
from giemsa.adam.record_set import ANCHOR, RecordSet
from giemsa.adam.timeline import by_anchor, traced
from giemsa.adam.workspace import Workspace
from giemsa.efficacy import cleaning, profiles
from giemsa.efficacy.outcome_kinds import COLUMNS as OUTCOME_COLUMNS
from giemsa.efficacy.settings import ParasiteClearance
from giemsa.rows import Rows, flagged, known, only
from giemsa.sdtm.tidy import SUBJECT
from giemsa.settings.plan import Doubt, Plan


class Estimates(NamedTuple):
    slides: pd.DataFrame
    # By subject, as `slope.lines` gives them, or else with a REASON.
    lines: pd.DataFrame


def estimate(slides: pd.DataFrame, subjects: pd.Index, settings: ParasiteClearance) -> Estimates:
    """`slides` holds the count AVAL for each subject and AHOUR, in that order. The subjects are
    numbered from 0."""
    # The estimators are slow to import, and most plans derive without them.
    from giemsa.efficacy import slope

    slides = cleaning.cleaned(slides, settings)
    rows = Rows(slides)
    reason = cleaning.why_no_estimate(rows, len(subjects), settings)
    lines = slope.lines(rows.where(known(rows["count"]) & pd.isna(reason)[rows[SUBJECT]]), settings)
    lines = lines.where(columns.rounded(lines["fall"]) > 0).by(SUBJECT, len(subjects))
    cases = [(pd.notna(reason), reason), (np.isnan(lines["fall"]), "The counts do not fall")]
    lines = lines.assign(REASON=columns.chosen(cases, len(subjects)))
    return Estimates(slides, lines.frame(index=subjects))


def estimates(workspace: Workspace) -> Estimates:
    settings = ParasiteClearance.of(workspace.plan)
    return estimate(profiles.slides(workspace), workspace.everyone.index, settings)


class ClearanceMeasure(Derivation):
    """`percent` is the share of the first count that has gone, for the measure `time`."""

    name: ClassVar[str] = "parasite-clearance"

    measure: Literal["half-life", "lag", "time"]
    percent: Annotated[float, Field(gt=0, lt=100)] | None = None

    @model_validator(mode="after")
    def _percent_goes_with_time(self) -> Self:
        if (self.measure == "time") != (self.percent is not None):
            raise ValueError("give `percent` with `measure: time`, and only then")
        return self

    def needs(self) -> tuple[str, ...]:
        return ("admb",)

    def hours(self, lines: pd.DataFrame) -> pd.Series:
        if self.percent is None:
            hours: pd.Series = lines["lag"] if self.measure == "lag" else np.log(2) / lines["fall"]
            return hours
        left = np.log(lines["first"] * (1 - self.percent / 100))
        hours = (lines["intercept"] - left) / lines["fall"]
        return hours.where(columns.rounded(hours) > 0)

    def derive(self, anchors: RecordSet, workspace: Workspace) -> Derived:
        fitted = workspace.get(estimates)
        slides, lines = map(Rows, fitted)
        hours = self.hours(fitted.lines).to_numpy()
        reasons = [
            (pd.notna(lines["REASON"]), lines["REASON"]),
            (np.isnan(hours), "The line is already below that count at hour 0"),
        ]
        rows = lines.assign(
            AVAL=hours,
            REASON=columns.chosen(reasons, len(lines)),
            SPARSEFL=flagged(known(hours) & (lines["sparse"] == 1)),
        ).take(anchors.subjects)
        used = slides.where(known(slides["count"]) & known(hours)[slides[SUBJECT]])
        return Derived(
            rows.frame("MODEL", "AVAL", "REASON", "SPARSEFL", index=anchors.index),
            traced(by_anchor(used, anchors), ANCHOR),
        )

    def doubts(self, code: str, plan: Plan) -> tuple[Doubt, ...]:
        says = "with no estimate of clearance"
        sparse = "with early slides too far apart to find a lag, which lengthens the half-life"
        return (
            Doubt(about=(code,), where="missing(AVAL)", by="REASON", says=says, why_missing=True),
            Doubt(about=(code,), where="SPARSEFL", says=sparse),
        )

    def columns(self) -> Mapping[str, Variable]:
        model = "The fit of log count on hours that won. A curve serves only to find the lag."
        sparse = "Y if the early slides were too few or too far apart to look for a lag."
        return {
            "REASON": OUTCOME_COLUMNS["REASON"],
            "MODEL": Variable("Clearance Model", model),
            "SPARSEFL": Variable("Sparse Early Slides Flag", sparse),
        }

    def describe(self, plan: Plan) -> str:
        settings = ParasiteClearance.of(plan)
        measure = {
            "half-life": "The hours in which the line of clearance halves.",
            "lag": "The hours from the first point until the line of clearance begins.",
            "time": f"The hour at which the line of clearance is {self.percent or 0:g}% under the "
            "first count, if that is after hour 0.",
        }
        return (
            f"{measure[self.measure]} The line is fitted to the log counts that ADPCNT keeps, "
            "after any lag, as in WWARN's Parasite Clearance Estimator. There is none with fewer "
            f"than {settings.least_points} points, a first count under "
            f"{settings.first_at_least:,g}, a last count over {settings.last_at_most:,g}, or no "
            "fall."
        )


def adpcnt(workspace: Workspace) -> pd.DataFrame:
    slides, lines = map(Rows, workspace.get(estimates))
    line, kept = lines.take(slides[SUBJECT]), known(slides["count"])
    in_lag = kept & (slides["AHOUR"] < columns.rounded(line["start"] + line["lag"]))
    on_line = only(kept & ~in_lag, line["intercept"] - line["fall"] * slides["AHOUR"])
    return slides.assign(
        ABLFL=flagged(slides["baseline"]),
        FITVAL=slides["count"],
        LAGFL=flagged(in_lag),
        LINEVAL=np.exp(on_line),
    ).frame()


ADPCNT = BuiltInDataset(
    "adpcnt",
    "Parasite Counts by Hour",
    keys=("AHOUR",),
    if_empty="No subject has a smear at baseline.",
)
COLUMNS = ColumnGroup(
    dataset=ADPCNT,
    make=adpcnt,
    when=ParasiteClearance,
    needs=("MB",),
    columns={
        "ADAY": standard.ADAY,
        "AHOUR": (
            "Analysis Hour",
            "MBHR, else the hours by the clock since baseline, else 24 times the day. Slides are "
            "taken from baseline to hour $clearance.last_hour.",
        ),
        "HOURSRC": ("Source of the Hour", "RECORDED for MBHR, else CLOCK or DAY."),
        "AVAL": (
            "Parasites per Microlitre",
            "The count of $recurrence.species; 0 if negative, missing if only detected. Of several "
            "at one hour, the first at baseline and the highest later.",
        ),
        "ABLFL": ("Baseline Record Flag", "Y on the first slide of the baseline smear's day."),
        "OMITTED": (
            "Reason Left Out of the Fit",
            "NO COUNT; AFTER A GAP of over $clearance.max_gap_hours hours; a ZERO other than the "
            "one after the last positive slide; a TAIL of repeated low counts; or an OUTLIER.",
        ),
        "FITVAL": (
            "Count as Fitted",
            "AVAL, unless it is left out. The zero stands just under the detection limit of "
            "$clearance.detection_limit, or under the lowest count if that is less.",
        ),
        "LAGFL": ("Lag Phase Flag", "Y for a point before the lag ends."),
        "LINEVAL": (
            "Count on the Line of Clearance",
            "The final line, at each point past the lag.",
        ),
    },
)
