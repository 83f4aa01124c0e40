"""Answers to symptom checklists."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from giemsa.simulate.parts.effects import Model, happens
from giemsa.simulate.parts.people import DEFICIENT_BELOW
from giemsa.simulate.records import Array, Records, Rng, yes_no


def _upset(parameter: str, days: str, intercept: float, dose: float) -> Model:
    return Model(
        outcome=f"Vomiting, anorexia or diarrhoea on {days} (ADTOL, {parameter})",
        scale="log odds ratio, with a normal effect of the site",
        population="Everyone asked",
        intercept=intercept,
        coefficients={"PQDAY": dose, "SEX == 'M'": -0.2, "log10(PARABL)": 0.15},
        site_variance=0.16,
    )


EARLY_UPSET = _upset("GI12", "days 1-2", -1.2, 0.6)
WEEK_UPSET = _upset("GI57", "days 5-7", -2.2, 1.2)
# The model of each window of days, by the window's first day.
WINDOWS = {
    0: _upset("GI0", "day 0", -0.2, 0),
    1: EARLY_UPSET,
    3: _upset("none", "days 3-4", -2, 1),
    5: WEEK_UPSET,
    8: _upset("none", "later days", -3.2, 0.6),
}
GASTROINTESTINAL = ("Vomiting", "Anorexia", "Diarrhea")
# Log odds once the malaria has passed, and their rise per daily mg/kg.
OTHERS = {
    "Nausea": (-2.8, 1.0),
    "Abdominal pain": (-2.8, 1.5),
    "Dizziness": (-3.0, 0.4),
    "Headache": (-2.2, 0.0),
    "Urine looks dark": (-5.5, 0.5),
}
AS_ASKED = {"Anorexia": "Loss of appetite", "Urine looks dark": "Dark urine"}


def checklist_records(
    rng: Rng, people: pd.DataFrame, visits: tuple[Array, Array], asked: Sequence[str]
) -> list[Records]:
    subject, day = visits
    composite = [name for name in asked if name in GASTROINTESTINAL]
    answers = dict(zip(composite, _upsets(rng, people, visits, len(composite)).T, strict=True))
    dose = people["daily_dose"].to_numpy()[subject] * (day > 0)
    deficient = people["g6pd"].to_numpy()[subject] < DEFICIENT_BELOW
    for name in asked:
        if name not in answers:
            usual, slope = OTHERS[name]
            log_odds = usual + slope * dose + np.interp(day, (0, 3), (1.8, 0))
            if name == "Urine looks dark":
                log_odds += deficient * np.minimum(8 * dose, 5)
            answers[name] = happens(rng, log_odds)
    return [
        Records(
            "checklist",
            subject,
            day,
            {"TERM": AS_ASKED.get(name, name), "DECOD": name, "OCCUR": yes_no(answer)},
        )
        for name, answer in answers.items()
    ]


def _upsets(rng: Rng, people: pd.DataFrame, visits: tuple[Array, Array], symptoms: int) -> Array:
    """Visits by symptoms.

    The composite is drawn first and then spread over the questions, so that its model holds
    however many symptoms and days a study asked about.
    """
    subject, day = visits
    answers = np.zeros((len(day), symptoms), bool)
    if not symptoms:
        return answers
    window = np.searchsorted(list(WINDOWS), day, side="right") - 1
    for number, model in enumerate(WINDOWS.values()):
        upset = happens(rng, model.with_site_effect(rng, people))
        rows = rng.permutation(np.flatnonzero((window == number) & upset[subject]))
        answers[rows] = rng.random((len(rows), symptoms)) < 0.2
        one_each = rows[np.unique(subject[rows], return_index=True)[1]]
        answers[one_each, rng.integers(0, symptoms, len(one_each))] = True
    return answers
