"""The shape of the term tables in `terms/`, which a plan extends under `terms`."""

from typing import Literal

from pydantic import Field, PositiveFloat

from giemsa.specs import Spec

Synonyms = dict[str, tuple[str, ...]]


class Test(Spec):
    """A test's standard unit, and for each other unit a factor, or a factor and an offset."""

    label: str
    domain: str
    unit: str
    also: tuple[str, ...] = ()
    units: dict[str, float | tuple[float, float]] = Field(default_factory=dict)
    # Units that cannot be converted by a factor, and stay as they are.
    kept_units: tuple[str, ...] = ()


class Drug(Spec):
    also: tuple[str, ...] = ()
    role: Literal["blood stage", "hypnozoite", "other"] = "other"
    half_life_days: PositiveFloat | None = None
    base_per_salt: PositiveFloat | None = None


class Parasites(Spec):
    species: dict[str, str]
    stages: dict[str, Literal["asexual", "sexual"]]
    microscopy: tuple[str, ...]
    units: dict[str, float]
    leukocytes_per_microlitre: PositiveFloat


class Terms(Spec):
    tests: dict[str, Test]
    unit_spellings: Synonyms
    age_units: dict[str, PositiveFloat]
    blood_specimens: tuple[str, ...]
    temperature_sites: Synonyms
    parasites: Parasites
    results: Synonyms
    g6pd_results: Synonyms
    answers: Synonyms
    drugs: dict[str, Drug]
    brands: Synonyms
    dose_units: dict[str, PositiveFloat]
    dose_forms: tuple[str, ...]
    frequencies: dict[str, PositiveFloat]
    categories: Synonyms
    symptoms: Synonyms
    negations: tuple[str, ...]
    severities: Synonyms
    relations: Synonyms
    unassigned_arms: tuple[str, ...]
