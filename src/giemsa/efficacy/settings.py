"""The settings of a therapeutic efficacy study. Their values are in the plans, not here."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import (
    Field,
    NonNegativeFloat,
    NonNegativeInt,
    PositiveFloat,
    PositiveInt,
    model_validator,
)

from giemsa.malaria.settings import Recurrence
from giemsa.settings.optional import Section
from giemsa.settings.terms import Synonyms
from giemsa.specs import Spec

MarkerRule = Literal["3/3", "2/3"]


class EarlyFailure(Spec):
    first_day: PositiveInt
    last_day: PositiveInt
    above_baseline_day: PositiveInt
    percent_of_baseline: PositiveFloat


class Genotyping(Spec):
    species: tuple[str, ...]
    rule: MarkerRule
    within_days: NonNegativeInt
    result_test: str
    probability_test: str


class Dispositions(Spec):
    """Words with which a row of DS may begin, and be no withdrawal."""

    completed: tuple[str, ...]
    milestones: tuple[str, ...]
    # In DSSCAT or DSDECOD, these mark the end of treatment, and not of follow-up.
    treatment_only: tuple[str, ...]


class Response(Section):
    """The species, the horizons, the longest gap and the first day of a late parasitological
    failure are those of `recurrence`."""

    key: ClassVar[str] = "response"
    needs = (Recurrence,)
    rests_on = ("doses",)

    early_failure: EarlyFailure
    days_early: NonNegativeInt
    days_late: NonNegativeInt
    rescue_from_day: int
    followed_share: float
    danger_signs: tuple[str, ...]
    genotyping: Genotyping
    stated_tests: tuple[str, ...]
    outcome_words: Synonyms
    dispositions: Dispositions


class Turn(Spec):
    """The slopes on the two sides of a trough or a peak, as multiples of the mean fall."""

    fall: PositiveFloat
    rise: PositiveFloat


class Outliers(Spec):
    early_hours: NonNegativeFloat
    early_troughs: tuple[Turn, ...]
    later_troughs: tuple[Turn, ...]
    later_peaks: tuple[Turn, ...]


class Curves(Spec):
    """What a profile needs before a curve, and so a lag, is looked for."""

    quadratic_counts: Annotated[int, Field(ge=4)]
    cubic_counts: Annotated[int, Field(ge=5)]
    early_hours: PositiveFloat
    early_points: PositiveInt
    early_gap_hours: PositiveFloat


class ParasiteClearance(Section):
    """Counts are per microlitre, of the species of `recurrence`."""

    key: ClassVar[str] = "clearance"
    needs = (Recurrence,)

    last_hour: PositiveFloat
    max_gap_hours: PositiveFloat
    detection_limit: PositiveFloat
    below_limit_by: NonNegativeFloat
    tail_at_most: NonNegativeFloat
    outliers: Outliers
    least_points: Annotated[int, Field(ge=2)]
    first_at_least: NonNegativeFloat
    last_at_most: PositiveFloat
    censor_from_points: Annotated[int, Field(ge=4)]
    curves: Curves
    first_rise_percent: NonNegativeFloat
    fast_share: Annotated[float, Field(gt=0, le=1)]

    @model_validator(mode="after")
    def _leaves_a_count(self) -> Self:
        if self.below_limit_by >= self.detection_limit:
            raise ValueError("below_limit_by must be less than detection_limit")
        return self
