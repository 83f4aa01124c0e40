"""The units and spellings of results."""

from collections.abc import Iterable
from dataclasses import replace

from giemsa.simulate.habits.habit import Habit, of_test, rewritten
from giemsa.simulate.records import Records, Rng, Study

# By the unit in which a test is generated.
OTHER_UNITS = {"g/dL": ("g/L", "gm/dl"), "C": ("F",), "kg": ("lb",), "10^9/L": ("10^6/L",)}
OTHER_UNITS |= {"cm": ("m",), "10^6/L": ("/uL",)}
OTHER_CODES = {"HGB": "HB", "HCT": "PCV", "PLAT": "PLT", "HGBMET": "METHB"}


def other_units(study: Study, rng: Rng) -> Study:
    tests = {
        each.text("TESTCD"): each.text("STRESU") for each in study.records if each.text("STRESU")
    }
    units = {
        code: str(rng.choice(OTHER_UNITS[unit]))
        for code, unit in tests.items()
        if code and unit in OTHER_UNITS
    }
    return replace(study, units=units)


def other_codes(study: Study, rng: Rng) -> Study:
    def coded(results: Records) -> Iterable[Records]:
        yield results.having(TESTCD=OTHER_CODES[results.text("TESTCD")])

    return rewritten(study, of_test(*OTHER_CODES), coded)


def original_results_only(study: Study, rng: Rng) -> Study:
    return replace(study, omits=(*study.omits, "STRES"))


HABITS = (
    Habit("other-test-codes", "test codes", other_codes, 0.2),
    Habit("other-units", "units", other_units, 0.4),
    Habit("original-results-only", "standard results", original_results_only, 0.25),
)
