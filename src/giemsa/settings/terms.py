"""The shape of the term tables in `terms/`, which a plan extends under `terms`."""

from typing import Literal

from pydantic import Field, NonNegativeInt, PositiveFloat, PositiveInt

from giemsa.settings.grades import Scale
from giemsa.specs import Spec

Synonyms = dict[str, tuple[str, ...]]


class Test(Spec):
    """A test's standard unit, and for each other unit a factor, or a factor and an offset."""

    label: str
    domain: str
    unit: str
    also: tuple[str, ...] = ()
    units: dict[str, float | tuple[float, float]] = Field(default_factory=dict)
    # By unit, the test that a result really is: neutrophils in per cent are not a count.
    other_tests: dict[str, str] = Field(default_factory=dict)
    unit_if_blank: str | None = None
    qualitative: bool = False


class Frequent(Spec):
    records: PositiveInt
    share: PositiveFloat


class MissingCodes(Spec):
    codes: tuple[float, ...]
    possible: dict[str, tuple[float | None, float | None]]
    long_from: float
    long_to: float
    short_from: float
    short_in: tuple[str, ...]
    common_long: Frequent
    common_short: Frequent


class UnitSign(Spec):
    """What a site's results look like in the wrong unit."""

    test: str
    like: str
    within: tuple[float, float]
    against: Literal["age", "sites"] | None = None
    usual_by_age: tuple[tuple[float, float], ...] = ()
    share: PositiveFloat = 0.5
    records: PositiveInt = 3
    subjects: PositiveInt = 1
    unless: tuple[str, ...] = ()


class Drug(Spec):
    also: tuple[str, ...] = ()
    role: Literal["blood stage", "hypnozoite", "placebo", "other"] = "other"
    half_life_days: PositiveFloat | None = None
    base_per_salt: PositiveFloat | None = None


class Frequency(Spec):
    per_day: NonNegativeInt
    every_days: PositiveInt = 1
    also: tuple[str, ...] = ()


class Parasites(Spec):
    species: dict[str, str]
    stages: dict[str, Literal["asexual", "sexual"]]
    methods: Synonyms
    units: dict[str, float]
    leukocytes_per_microlitre: PositiveFloat
    leukocytes: tuple[str, ...] = ()
    red_cells: tuple[str, ...] = ()
    red_cells_per_haematocrit: PositiveFloat | None = None
    results: Synonyms = Field(default_factory=dict)
    names: Synonyms = Field(default_factory=dict)
    identifications: tuple[str, ...] = ()


class Endings(Spec):
    death: tuple[str, ...] = ()
    subject: tuple[str, ...] = ()
    relatives: tuple[str, ...] = ()
    withdrawal: tuple[str, ...] = ()


class Dispositions(Spec):
    completed: tuple[str, ...] = ()
    discontinued: tuple[str, ...] = ()
    no_ending: tuple[str, ...] = ()
    other_categories: tuple[str, ...] = ()
    early_epochs: tuple[str, ...] = ()


class EventStates(Spec):
    ongoing: tuple[str, ...] = ()
    over: tuple[str, ...] = ()
    end_of_study: tuple[str, ...] = ()


class Terms(Spec):
    tests: dict[str, Test]
    unit_spellings: Synonyms
    unit_signs: tuple[UnitSign, ...] = ()
    missing_codes: MissingCodes | None = None
    time_points: dict[str, str] = Field(default_factory=dict)
    cyp2d6_phenotypes: Synonyms = Field(default_factory=dict)
    age_units: dict[str, PositiveFloat]
    blood_specimens: tuple[str, ...]
    temperature_sites: Synonyms
    parasites: Parasites
    results: Synonyms
    g6pd_results: Synonyms
    g6pd_genotypes: Synonyms = Field(default_factory=dict)
    answers: Synonyms
    sexes: Synonyms
    drugs: dict[str, Drug]
    combinations: Synonyms
    masking_words: tuple[str, ...] = ()
    masked_names: tuple[str, ...] = ()
    uncoded_drugs: tuple[str, ...] = ()
    dose_units: dict[str, PositiveFloat]
    dose_forms: tuple[str, ...]
    frequencies: dict[str, Frequency]
    categories: Synonyms
    symptoms: Synonyms
    symptom_stems: Synonyms = Field(default_factory=dict)
    qualifiers: tuple[str, ...]
    severities: Synonyms
    relations: Synonyms
    endings: Endings = Endings()
    event_states: EventStates = EventStates()
    unassigned_arms: tuple[str, ...]
    dispositions: Dispositions = Dispositions()
    unscheduled_visits: tuple[str, ...] = ()
    range_indicators: Synonyms = Field(default_factory=dict)
    liver_tests: Synonyms = Field(default_factory=dict)
    # By table, each scale under its description. A plan takes one out with null.
    grades: dict[str, dict[str, Scale | None]] = Field(default_factory=dict)

    def drugs_for(self, *roles: str) -> list[str]:
        return [name.upper() for name, drug in self.drugs.items() if drug.role in roles]
