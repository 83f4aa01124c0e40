"""Studies of vivax malaria with long follow-up and monthly haemoglobin, where anaemia is common."""

from dataclasses import replace
from functools import partial

import numpy as np

from giemsa.simulate.designs import pool
from giemsa.simulate.designs.pool import protocols
from giemsa.simulate.designs.pool.protocols import HIGH_7, HIGH_14, LOW_7, LOW_14, arms_of
from giemsa.simulate.parts import blood
from giemsa.simulate.records import Array, Records, Rng, Study, Trial

# The share of patients with anaemia of another cause, and the g/dL that they lose at its worst.
OTHER_CAUSE, USUAL_LOSS = 0.25, 2.8
# It begins after the acute illness, so the pool's true early falls still hold.
ONSET_DAYS, DAYS_TO_WORST, DAYS_TO_RECOVER = (7, 300), 30, 150


_protocol = partial(protocols.Protocol, checklist=(), adverse_events=False)
# fmt: off
PROTOCOLS = (
    _protocol(
        "THA", 365, arms_of("CQ", None, HIGH_14, HIGH_7),
        g6pd="%", cyp2d6=True, treats_asymptomatic=False,
    ),
    _protocol(
        "ETH", 365, (*arms_of("AL", None, LOW_14), *arms_of("CQ", None, LOW_14)),
        haematocrit=True, supervision="partial", first_week=(3, 7),
    ),
    _protocol(
        "PNG", 365, (*arms_of("AL", None, HIGH_7), *arms_of("DP", None, LOW_7)),
        with_food=True, g6pd="%", treats_asymptomatic=False,
    ),
    _protocol(
        "IND", 180, arms_of("CQ", None, protocols.VERY_LOW_5, LOW_14, HIGH_14, protocols.WEEKLY),
        rescue=LOW_14, g6pd="U/g Hb", cyp2d6=True,
    ),
    _protocol(
        "IND", 365, (*arms_of("AL", None, LOW_7), *arms_of("CQ", protocols.VERY_LOW_5, HIGH_7)),
        treats_asymptomatic=False, supervision="none",
    ),
    _protocol("BRA", 180, arms_of("CQ", None, LOW_7), monthly_haemoglobin=False),
    _protocol("IDN", 90, arms_of("DP", LOW_7, HIGH_7), repeated_episodes=False),
)
# fmt: on


def build(subjects: int, studies: int | None, rng: Rng) -> Trial:
    trial = pool.build(subjects, studies, rng, PROTOCOLS)
    return replace(trial, studies=[_with_other_anaemia(rng, study) for study in trial.studies])


def _with_other_anaemia(rng: Rng, study: Study) -> Study:
    """A spell of anaemia that has nothing to do with malaria or its treatment."""
    count = len(study.people)
    worst = (rng.random(count) < OTHER_CAUSE) * rng.gamma(6, USUAL_LOSS / 6, count)
    onset = rng.integers(*ONSET_DAYS, count)

    def lowered(records: Records) -> Records:
        since = records.day - onset[records.subject]
        share = np.interp(since, (0, DAYS_TO_WORST, DAYS_TO_RECOVER), (0, 1, 0))
        return _less(records, worst[records.subject] * share)

    tests = (blood.HAEMOGLOBIN.code, blood.HAEMATOCRIT.code)
    records = [lowered(each) if each.text("TESTCD") in tests else each for each in study.records]
    return replace(study, records=records)


def _less(records: Records, loss: Array) -> Records:
    value = records.columns["STRESN"]
    haematocrit = records.columns["TESTCD"] == blood.HAEMATOCRIT.code
    haemoglobin = blood.from_haematocrit(value) if haematocrit else value
    left = np.where(loss > 0, np.maximum(haemoglobin - loss, blood.LOWEST), haemoglobin)
    return blood.haemoglobin_records((records.subject, records.day), left, haematocrit)
