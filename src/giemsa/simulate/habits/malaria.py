"""Tests that malaria studies do only in some patients, at some visits, or in a cheaper way."""

from collections.abc import Iterable

import numpy as np

from giemsa.simulate.habits.habit import Habit, has, of_test, rewritten
from giemsa.simulate.parts import blood, people
from giemsa.simulate.records import Array, Records, Rng, Study

# Temperatures are taken until the fever of enrolment has passed.
ACUTE_DAYS = 3


def assay_after_failed_screen(study: Study, rng: Rng) -> Study:
    def screened(results: Records) -> Iterable[Records]:
        screen = people.g6pd_records(study.people, "qualitative")
        failed = screen.column("ORRES") == "DEFICIENT"
        return screen, people.g6pd_records(study.people, "U/g Hb").where(failed)

    return rewritten(study, of_test("G6PD"), screened)


def no_later_temperatures(study: Study, rng: Rng) -> Study:
    return rewritten(study, of_test("TEMP"), _acute)


def no_later_fever(study: Study, rng: Rng) -> Study:
    """Neither a temperature nor the question."""
    study = no_later_temperatures(study, rng)
    return rewritten(study, lambda each: each.text("DECOD") == "Fever", _acute)


def haematocrit_only(study: Study, rng: Rng) -> Study:
    def spun(results: Records) -> Iterable[Records]:
        visits = results.subject, results.day
        yield results.having(**blood.haemoglobin_records(visits, _value(results), True).columns)

    return rewritten(study, of_test(blood.HAEMOGLOBIN.code), spun)


def later_smears_uncounted(study: Study, rng: Rng) -> Study:
    """After the first days a slide is only positive or negative."""

    def read(smears: Records) -> Iterable[Records]:
        yield from _acute(smears)
        later = smears.where(smears.day > ACUTE_DAYS)
        result = np.where(_value(later) > 0, "POSITIVE", "NEGATIVE")
        yield later.without("STRESN", "STRESU").having(
            ORRES=result, STRESC=result, TSTDTL="DETECTION"
        )

    return rewritten(study, _counted, read)


def _acute(records: Records) -> Iterable[Records]:
    yield records.where(records.day <= ACUTE_DAYS)


def _value(results: Records) -> Array:
    return results.column("STRESN")


def _counted(records: Records) -> bool:
    return records.kind == "MB" and "STRESN" in records.columns


_screened, _warm = has(of_test("G6PD")), has(of_test("TEMP"))
HABITS = (
    Habit(
        "assay-after-failed-screen", "G6PD", assay_after_failed_screen, 0.25, ("G6PD",), _screened
    ),
    Habit("no-later-temperatures", "fever", no_later_temperatures, 0.12, ("temperature",), _warm),
    Habit("no-later-fever", "fever", no_later_fever, 0.12, ("temperature", "fever"), _warm),
    Habit(
        "haematocrit-only",
        "haemoglobin",
        haematocrit_only,
        0.15,
        ("haemoglobin",),
        has(of_test(blood.HAEMOGLOBIN.code)),
    ),
    Habit("smears-uncounted", "smears", later_smears_uncounted, 0.2, ("density",), has(_counted)),
)
