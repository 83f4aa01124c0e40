"""The sections of a plan for malaria. Their values are in the plans, not here."""

from typing import Annotated, ClassVar, Literal

from pydantic import (
    AfterValidator,
    Field,
    NonNegativeFloat,
    NonNegativeInt,
    PositiveFloat,
    PositiveInt,
)

from giemsa.settings.optional import Section, TermsUsed
from giemsa.settings.terms import Terms

Species = Literal["vivax", "falciparum", "ovale", "malariae", "knowlesi", "any"]


def _in_celsius(degrees: float) -> float:
    if 90 <= degrees <= 110:
        raise ValueError(f"give it in degrees Celsius, as {(degrees - 32) / 1.8:.1f}")
    return degrees


def _in_per_cent(share: float) -> float:
    if 0 < share < 1:
        raise ValueError(f"give it in per cent, as {share * 100:g}")
    return share


PerCent = Annotated[float, AfterValidator(_in_per_cent)]


class Fever(Section):
    key: ClassVar[str] = "fever"
    rests_on = ("symptoms",)

    # Degrees C by the site of measurement, as `terms.temperature_sites` names them.
    thresholds: dict[str, Annotated[float, AfterValidator(_in_celsius)]]
    history_days: NonNegativeInt

    def terms_used(self, terms: Terms) -> list[TermsUsed]:
        sites = [*terms.temperature_sites, "unstated"]
        return [TermsUsed("fever.thresholds", list(self.thresholds), sites, "temperature_sites")]

    def phrases(self) -> dict[str, str]:
        limits = (f"{degrees:g} C ({site})" for site, degrees in self.thresholds.items())
        return {"fever_thresholds": ", ".join(limits)}


class Recurrence(Section):
    key: ClassVar[str] = "recurrence"
    needs = (Fever,)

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
    year: PositiveFloat
    late_visit_days: NonNegativeInt = 0
    # The shares of a study's patients, and of its recurrences, over which it is left out.
    max_censored_by_gaps: float = Field(0.5, ge=0, le=1)
    max_unassessed_fever: float = Field(0.5, ge=0, le=1)

    def days_in_year(self) -> float:
        return self.year


class Primaquine(Section):
    key: ClassVar[str] = "primaquine"
    needs = (Recurrence,)
    rests_on = ("doses",)

    drug: str
    latest_start_day: int
    max_gap_days: PositiveInt
    recurrence_gap_days: PositiveInt
    weekly_interval_days: PositiveFloat
    total_cuts: tuple[float, float]
    daily_cuts: tuple[float, float]
    max_total: PositiveFloat = 20
    max_days: PositiveInt = 120

    def terms_used(self, terms: Terms) -> list[TermsUsed]:
        drugs = [name.upper() for name in terms.drugs]
        return [TermsUsed("primaquine.drug", [self.drug.upper()], drugs, "drugs")]


class Schizontocide(Section):
    key: ClassVar[str] = "schizontocide"

    last_day: int
    rapid_below_days: float
    slow_above_days: float


class G6pd(Section):
    key: ClassVar[str] = "g6pd"

    deficient_below: PerCent
    normal_from: PerCent
    positive_means: Literal["deficient", "normal"]
    median_floor_percent: float
    median_least_men: PositiveInt = 10
    # Both in U/g Hb. The reference is 100% where neither site nor study has a usable median.
    median_at_least: NonNegativeFloat = 4
    reference: PositiveFloat | None = None


class Cyp2d6(Section):
    key: ClassVar[str] = "cyp2d6"

    gene: str
    scores: dict[str, float]
    cuts: tuple[float, float]


class Nutrition(Section):
    key: ClassVar[str] = "nutrition"

    under_years: float = Field(gt=0, le=5.01)
    z_limit: PositiveFloat
    underweight_below: float
