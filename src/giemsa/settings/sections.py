"""The settings that the built-in derivations read. Their values are in the plans, not here."""

import math
from itertools import pairwise
from typing import Any, Literal

from pydantic import (
    Field,
    NonNegativeFloat,
    NonNegativeInt,
    PositiveFloat,
    PositiveInt,
    field_validator,
)

from giemsa.findings import Severity
from giemsa.specs import Spec

DoseSource = Literal["recorded", "protocol", "regimen"]
Range = tuple[float | None, float | None]


class Days(Spec):
    # What each study's contributor calls the day of enrolment: 0 or 1.
    contributor_origin: dict[str, Literal[0, 1]]


class Results(Spec):
    # Studies whose units are right, however their results look.
    trusted_units: tuple[str, ...] = ()


class Ages(Spec):
    # By study, whether it gives ages in completed years. Otherwise the majority decides.
    whole_years: dict[str, bool] = Field(default_factory=dict)


class Limits(Spec):
    """A value outside `possible` is set aside; one outside `usual` is queried and stays."""

    possible: Range = (None, None)
    usual: Range = (None, None)

    def impossible(self, values: Any) -> Any:
        return _outside(values, self.possible)

    def unusual(self, values: Any) -> Any:
        return _outside(values, self.usual)

    def finding(self, code: str, unit: str, impossible: bool) -> tuple[str, Severity, str, str]:
        """The rule, severity, message and remedy for a value outside one of the two ranges."""
        low, high = self.possible if impossible else self.usual
        sides = [
            f"{word} {end:,.10g}"
            for word, end in (("under", low), ("over", high))
            if end is not None
        ]
        outside = f"{code} is {' or '.join(sides)} {unit}"
        remedy = "Check the value and its unit against the source."
        if impossible:
            return "VALUE-IMPOSSIBLE", "error", f"{outside}, so it was set aside.", remedy
        return "VALUE-UNUSUAL", "warning", f"{outside}, which is unusual. It was kept.", remedy


def _outside(values: Any, limits: Range) -> Any:
    low, high = limits
    return (values < (-math.inf if low is None else low)) | (
        values > (math.inf if high is None else high)
    )


class Baseline(Spec):
    rule: Literal["first on day 0", "last before first dose", "last before randomisation"]
    days_before: NonNegativeInt | None


class Visits(Spec):
    # By name, each analysis visit as a day or [day, first, last]. With none, the study's own.
    windows: dict[str, tuple[int, int, int]] = Field(default_factory=dict)

    @field_validator("windows", mode="before")
    @classmethod
    def _from_days(cls, raw: Any) -> Any:
        if not isinstance(raw, dict):
            return raw
        return {k: v if isinstance(v, list | tuple) else [v] * 3 for k, v in raw.items()}

    @field_validator("windows")
    @classmethod
    def _apart(cls, windows: dict[str, tuple[int, int, int]]) -> Any:
        if any(not first <= day <= last for day, first, last in windows.values()):
            raise ValueError("a window is a day, or [day, first, last] with the day between them")
        if any(one[2] >= later[1] for one, later in pairwise(sorted(windows.values()))):
            raise ValueError("two windows share a day")
        return windows


class HysLaw(Spec):
    """Multiples of the upper limit, and how long after the enzyme the bilirubin may rise."""

    aminotransferase: PositiveFloat = 3
    bilirubin: PositiveFloat = 2
    within_days: NonNegativeInt = 30


class Laboratory(Spec):
    # The table under terms.grades, or None for no grades.
    grades: str | None = "DAIDS"
    hys_law: HysLaw = Field(default_factory=HysLaw)


class Regimen(Spec):
    """What the protocol gives an arm on each of `days` dose days."""

    arm: str
    study: str | None = None
    drug: str
    mg: NonNegativeFloat | None = None
    mg_per_kg: NonNegativeFloat | None = None
    first_day: int = 0
    days: PositiveInt
    every_days: PositiveInt = 1


class ArmRegimen(Spec):
    """The columns of a user's table that give each arm's course of a drug."""

    table: str
    drug: str
    mg_per_kg: str
    duration: str
    first_day: str | None = None
    every_days: str | None = None


class DoseLog(Spec):
    """Whether a study, or one arm of it, records every dose of a drug, or of all its drugs."""

    study: str
    arm: str | None = None
    drug: str | None = None
    logs: bool


class AgainstPlan(Spec):
    """How far what was given may be from what was planned before it is queried."""

    total_over: PositiveFloat = 1.5
    daily_under: NonNegativeFloat = 0.5
    days_over: PositiveInt = 7
    group_size: PositiveInt = 5
    group_median: tuple[float, float] = (0.67, 1.5)


class Doses(Spec):
    sources: tuple[DoseSource, ...]
    regimens: tuple[Regimen, ...]
    salt_studies: tuple[str, ...]
    longest_row_days: PositiveInt
    # Plans stored by 1.0.0 lack the rest, so each has a default.
    arm_regimens: tuple[ArmRegimen, ...] = ()
    logged: tuple[DoseLog, ...] = ()
    logged_share_of_subjects: float = Field(0.5, ge=0, lt=1)
    logged_share_of_days: float = Field(0.5, gt=0, le=1)
    course_gap_days: PositiveInt = 21
    amounts_agree_within: NonNegativeFloat = 0.05
    against_plan: AgainstPlan = Field(default_factory=AgainstPlan)


class AdverseEvents(Spec):
    # The domains whose rows are adverse events, unless they are checklist answers or history.
    domains: tuple[str, ...]
    # An event that begins more than this long after the last dose is not treatment-emergent.
    days_after_last_dose: NonNegativeInt | None = None
