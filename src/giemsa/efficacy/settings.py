"""The settings of a therapeutic efficacy study. Their values are in the plans, not here."""

from typing import ClassVar, Literal

from pydantic import NonNegativeInt, PositiveFloat, PositiveInt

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
