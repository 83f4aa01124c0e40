"""A blinded trial of 7 against 14 days of primaquine and placebo, with a year of follow-up."""

import numpy as np
import pandas as pd

from giemsa.simulate.designs.radical_cure import course, recording
from giemsa.simulate.parts.people import site_table
from giemsa.simulate.parts.treatment import STRENGTHS
from giemsa.simulate.records import Rng, Study, Trial, open_label_summary

SUMMARY = open_label_summary("vivax", 4, course.FOLLOW_UP) | {"TBLIND": "DOUBLE BLIND"}
SCREENED_OUT = 0.06


def build(subjects: int, studies: int | None, rng: Rng, short_risk: float = 1) -> Trial:
    """`short_risk` is the hazard of relapse in the 7-day arm over that in the 14-day arm."""
    count = studies or 1
    done = [
        _study(own, f"CURE{number + 1:02d}", (subjects + number) // count, short_risk)
        for number, own in enumerate(rng.spawn(count))
    ]
    sites = site_table({study.id: list(course.SITES) for study in done})
    truth = {
        "outcome": "Relapse",
        "scale": "hazard ratio of the 7-day arm against the 14-day arm, for one patient",
        "value": short_risk,
    }
    return Trial(done, {"sites": sites}, {"short_against_long": truth}, needs_everything=True)


def _study(rng: Rng, name: str, subjects: int, short_risk: float) -> Study:
    turned_away = int(subjects * SCREENED_OUT)
    cohort = course.follow(rng, subjects - turned_away, short_risk)
    people, records = recording.record(rng, cohort)
    others = course.screen(rng, turned_away).assign(last_day=0, died=False)
    arm = np.where(rng.random(turned_away) < 0.7, "SCREEN FAILURE", "NOT ASSIGNED")
    everyone = pd.concat([people, others.assign(ARM=arm, ARMCD="")], ignore_index=True)
    return Study(name, everyone, records, SUMMARY, strengths=STRENGTHS)
