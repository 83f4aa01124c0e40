"""Who stayed for each phase of the trial: visits, doses, consents and conclusions."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from giemsa.simulate.designs.vaccine_trial.cohort import MONTH_20, day_of
from giemsa.simulate.records import Array, Records, Rng

MONTH_32 = 973
EARLY_VISITS = {2: 0, 3: 30, 4: 61, 5: 91, 22: MONTH_20, 23: MONTH_20 + 30, 34: MONTH_32}
ANNUAL_VISITS = {41: 2014, 43: 2015, 45: 2016}
DOSE_VISITS = (2, 3, 4, 22)
LEAVING = ("LOST TO FOLLOW-UP", "WITHDRAWAL BY PARENT/GUARDIAN", "MIGRATED")
DECLINING = ("NOT APPROACHED", "SCREEN FAILURE", "WITHDRAWAL BY PARENT/GUARDIAN")


def follow(rng: Rng, people: pd.DataFrame, death: Array) -> pd.DataFrame:
    """The day on which each phase began and ended, missing for a child who was not in it."""
    size = len(people)

    def leaves(start: Array | int, days: int) -> Array:
        return np.asarray(np.fmin(start + np.ceil(rng.exponential(days, size)), death))

    primary = np.minimum(leaves(0, 9000), MONTH_32)
    visit_38 = day_of(people, "2013-12-01") + rng.integers(0, 31, size)
    consent = MONTH_32 + rng.integers(0, 120, size) * (rng.random(size) < 0.6)
    consent = np.minimum(consent, visit_38 - 30)
    extends = (primary == MONTH_32) & (death > consent) & (rng.random(size) < 0.92)
    extension = np.where(extends, np.minimum(leaves(consent, 12000), visit_38), np.nan)
    end_055 = np.fmax(primary, extension)

    asked = people["reopened"].to_numpy() + rng.integers(0, 90, size)
    found = extension == visit_38
    late_death = found & (death >= day_of(people, "2014-01-01")) & (death <= asked)
    consents = found & (death > asked) & (rng.random(size) < 0.85)
    visit_45 = day_of(people, "2016-12-01") + rng.integers(0, 31, size)
    end_076 = np.where(consents, np.minimum(leaves(asked, 15000), visit_45), np.nan)
    last = np.where(late_death, death, np.fmax(end_055, end_076))
    # Those who reach visit 45 are at risk, and so watched, to the end of the year.
    watched = np.where(end_076 == visit_45, day_of(people, "2016-12-31"), last)
    return pd.DataFrame(
        {
            "primary": primary,
            "consent": np.where(extends, consent, np.nan),
            "extension": extension,
            "visit_38": visit_38,
            "end_055": end_055,
            "asked": np.where(found & (death > asked), asked, np.nan),
            "consent_076": np.where(consents, asked, np.nan),
            "end_076": end_076,
            "visit_45": visit_45,
            "late_death": late_death,
            "last": last,
            "watched": np.minimum(watched, np.where(death > last, death - 1, death)),
            "death": np.where(death == last, death, np.inf),
            "leaving": rng.choice(LEAVING, size),
            "declining": rng.choice(DECLINING, size, p=[0.4, 0.1, 0.5]),
        }
    )


def observed(course: pd.DataFrame, subject: Array, day: Array) -> Array:
    """Nothing is recorded between visit 34 and consent to the first extension."""
    in_gap = (day > MONTH_32) & (day < course["consent"].to_numpy()[subject])
    return np.asarray((day <= course["watched"].to_numpy()[subject]) & ~in_gap)


def retrospective(course: pd.DataFrame, subject: Array, day: Array) -> Array:
    after, before = (course[name].to_numpy()[subject] for name in ("end_055", "consent_076"))
    return np.asarray((day > after) & ~(day >= before))


def visits(rng: Rng, people: pd.DataFrame, course: pd.DataFrame) -> pd.DataFrame:
    """Each visit that fell due, and why it was missed if it was."""
    size = len(people)
    due = {number: (np.full(size, day), "primary") for number, day in EARLY_VISITS.items()}
    due[38] = course["visit_38"].to_numpy(), "extension"
    for number, year in ANNUAL_VISITS.items():
        due[number] = day_of(people, f"{year}-12-01") + rng.integers(0, 31, size), "end_076"
    due[45] = course["visit_45"].to_numpy(), "end_076"
    tables = []
    for number, (day, phase) in due.items():
        away = (rng.random(size) < 0.04) & (number not in (2, 34, 38, 45))
        early = (number in ANNUAL_VISITS) & (day < course["consent_076"])
        missed = np.select([early, away], ["CONSENT NOT YET GIVEN", "TRAVELLING"], "")
        table = pd.DataFrame({"subject": people.index, "number": number, "day": day, "why": missed})
        tables.append(table[(day <= course[phase]) & (day < course["death"])])
    return pd.concat(tables, ignore_index=True)


def named(number: Array) -> dict[str, Array]:
    return {"VISITNUM": number, "VISIT": np.char.add("VISIT ", number.astype(str))}


def records(people: pd.DataFrame, course: pd.DataFrame, due: pd.DataFrame) -> Iterator[Records]:
    subject, number, day, why = (due[name].to_numpy() for name in due)
    made = why == ""
    answers = {"PRESP": "Y", "OCCUR": np.where(made, "Y", "N"), "REASOC": why}
    yield Records("visit", subject, day, named(number) | answers)

    dosed = made & np.isin(number, DOSE_VISITS)
    active = people["arm"].to_numpy()[subject] < np.where(number == DOSE_VISITS[-1], 1, 2)
    vaccine = np.where(active[dosed], "MALARIA VACCINE", "COMPARATOR VACCINE")
    dose = {"TRT": vaccine, "DOSE": 0.5, "DOSU": "mL", **named(number[dosed])}
    yield Records("vaccination", subject[dosed], day[dosed], dose, day[dosed])

    def event(kind: str, phase: str, days: pd.Series, what: Array | str) -> Records:
        known = np.flatnonzero(days.notna())
        term = np.broadcast_to(what, len(days))[known]
        columns = {"TERM": term, "DECOD": term, "SCAT": phase}
        return Records(kind, known, days.to_numpy()[known].astype(int), columns)

    def conclusion(phase: str, end: pd.Series, planned: pd.Series | int) -> Records:
        cases = [end == course["death"], end == planned]
        how = np.select(cases, ["DEATH", "COMPLETED"], course["leaving"].to_numpy(str))
        return event("disposition", phase, end, how)

    consented = "INFORMED CONSENT OBTAINED"
    yield event("milestone", "MAL-055 EXTENSION", course["consent"], consented)
    yield event("milestone", "MAL-076", course["consent_076"], consented)
    yield conclusion("MONTH 20", course["primary"].clip(upper=MONTH_20), MONTH_20)
    yield conclusion("MAL-055", course["primary"].where(course["primary"] > MONTH_20), MONTH_32)
    yield conclusion("MAL-055 EXTENSION", course["extension"], course["visit_38"])
    # A child completes the study when surveillance ends, which is after the last visit.
    completed = course["watched"].where(course["end_076"] == course["visit_45"])
    yield conclusion("MAL-076", completed.fillna(course["end_076"]), completed)
    yield event("disposition", "MAL-076", course["last"].where(course["late_death"]), "DEATH")
    declined = course["asked"].where(course["consent_076"].isna())
    yield event("disposition", "MAL-076", declined, course["declining"].to_numpy(str))
