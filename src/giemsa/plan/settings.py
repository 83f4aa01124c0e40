"""The settings that the built-in derivations read. Their values are in the plans, not here."""

from typing import Literal

from pydantic import Field, NonNegativeFloat, NonNegativeInt, PositiveFloat, PositiveInt

from giemsa.specs import Spec

Species = Literal["vivax", "falciparum", "ovale", "malariae", "knowlesi", "any"]
DoseSource = Literal["recorded", "protocol", "regimen"]
Range = tuple[float | None, float | None]


class Days(Spec):
    # What each study's contributor calls the day of enrolment: 0 or 1.
    contributor_origin: dict[str, Literal[0, 1]]
    year: PositiveFloat


class Limits(Spec):
    """A value outside `possible` is set aside; one outside `usual` is queried and stays."""

    possible: Range = (None, None)
    usual: Range = (None, None)


class Baseline(Spec):
    rule: Literal["first on day 0", "last before first dose"]
    days_before: NonNegativeInt | None


class Regimen(Spec):
    """What the protocol gives an arm each day, for studies with no dose records."""

    arm: str
    study: str | None = None
    drug: str
    mg: NonNegativeFloat | None = None
    mg_per_kg: NonNegativeFloat | None = None
    first_day: int = 0
    days: PositiveInt
    every_days: PositiveInt = 1


class Doses(Spec):
    sources: tuple[DoseSource, ...]
    regimens: tuple[Regimen, ...]
    salt_studies: tuple[str, ...]
    longest_row_days: PositiveInt


class AdverseEvents(Spec):
    # The drug whose first dose starts the windows; None for the first of any study drug.
    start_drug: str | None
    impute_onset: Literal["day", "day and month"]


class Haemoglobin(Spec):
    haematocrit_intercept: float
    haematocrit_slope: PositiveFloat


class Recurrence(Spec):
    species: Species
    first_day: NonNegativeInt
    horizons: tuple[PositiveInt, ...]
    rate_horizons: tuple[PositiveInt, ...]
    max_smear_gap_days: NonNegativeInt | None
    smear_cover_days: NonNegativeInt | None
    episode_gap_days: NonNegativeInt
    episode_needs_negative_smear: bool
    episode_ended_by_treatment: bool
    censor_at_other_species: bool
    censor_at_antimalarial: bool
    censor_at_late_primaquine: bool
    prophylaxis_days: NonNegativeInt
    year: PositiveFloat


class Fever(Spec):
    # Degrees C by the site of measurement, as `terms.temperature_sites` names them.
    thresholds: dict[str, float]
    history_days: NonNegativeInt
    baseline_history_days: NonNegativeInt


class Primaquine(Spec):
    drug: str
    latest_start_day: int
    max_gap_days: PositiveInt
    recurrence_gap_days: PositiveInt
    weekly_interval_days: PositiveFloat
    total_cuts: tuple[float, float]
    daily_cuts: tuple[float, float]


class Schizontocide(Spec):
    last_day: int
    half_life_cuts: tuple[float, float]


class G6pd(Spec):
    cuts: tuple[float, float]
    positive_means: Literal["deficient", "normal"]
    median_floor_percent: float
    unit_if_blank: str | None


class Cyp2d6(Spec):
    gene: str
    scores: dict[str, float]
    cuts: tuple[float, float]


class Nutrition(Spec):
    under_years: float = Field(gt=0, le=5.01)
    z_limit: PositiveFloat
    underweight_below: float
