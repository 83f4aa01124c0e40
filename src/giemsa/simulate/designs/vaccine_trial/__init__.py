"""One trial of a falciparum vaccine in three groups, followed from 2009 to the end of 2016."""

import numpy as np

from giemsa.errors import GiemsaError
from giemsa.simulate.designs.vaccine_trial import cohort, follow_up, illness, surveys
from giemsa.simulate.records import Rng, Study, Trial

SUMMARY = {"INDIC": "Falciparum malaria", "NARMS": "3", "RANDOM": "Y", "STYPE": "INTERVENTIONAL"}


def build(subjects: int, studies: int | None, rng: Rng) -> Trial:
    if studies not in (None, 1):
        raise GiemsaError("The design vaccine-trial is one study. Leave out the number of studies.")
    people = cohort.enrol(rng, subjects)
    episodes = illness.episodes(rng, people)
    course = follow_up.follow(rng, people, illness.deaths(people, episodes))
    visits = follow_up.visits(rng, people, course)
    at_clinic = list(illness.records(rng, course, episodes))
    records = [
        *follow_up.records(people, course, visits),
        *at_clinic,
        *surveys.records(rng, people, visits, at_clinic),
    ]
    people = people.assign(last_day=course["last"].astype(int), died=np.isfinite(course["death"]))
    effects = {
        "efficacy": cohort.described(),
        "frailty_variance": cohort.FRAILTY_VARIANCE,
        "anti_cs_geometric_mean": surveys.ANTIBODIES,
    }
    study = Study("SIMVAC", people, records, SUMMARY, needs_dates=True)
    return Trial([study], {}, effects, needs_everything=True)
