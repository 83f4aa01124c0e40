"""Blood taken at scheduled visits: slides, haemoglobin and antibodies."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from giemsa.simulate.designs.vaccine_trial import cohort, follow_up
from giemsa.simulate.parts.blood import HAEMOGLOBIN
from giemsa.simulate.parts.visits import visit_key
from giemsa.simulate.records import Array, Records, Rng, Test

SLIDE = Test("MB", "PFALCIPA", "Plasmodium falciparum, Asexual", "10^6/L")
ANTI_CS = Test("IS", "ANTICS", "Anti-Circumsporozoite IgG", "EU/mL", 2)
CUT_OFF = 0.5
SAMPLED = 0.3
# By arm and visit, in EU/mL, before values under the cut-off are hidden.
ANTIBODIES = {
    "R3R": {2: 0.2, 5: 400, 22: 30, 23: 280, 34: 45, 41: 20, 43: 15, 45: 12},
    "R3C": {2: 0.2, 5: 400, 22: 30, 23: 28, 34: 18, 41: 9, 43: 7, 45: 6},
    "C3C": {2: 0.2, 5: 0.2, 22: 0.2, 23: 0.2, 34: 0.25, 41: 0.3, 43: 0.3, 45: 0.3},
}


def records(
    rng: Rng, people: pd.DataFrame, visits: pd.DataFrame, at_clinic: Sequence[Records]
) -> Iterator[Records]:
    made = visits[visits["why"] == ""]
    subject, day, number = _of(made[made["number"].isin(follow_up.ANNUAL_VISITS)])
    size, visit = len(subject), follow_up.named(number)
    risk = 0.25 * people["site_rate"].to_numpy()[subject]
    infected = rng.random(size) < risk * cohort.relative_rate(people, subject, day)
    density = np.minimum(np.ceil(rng.lognormal(7, 1.4, size)), 400_000)
    # A child who was also at the clinic that day has the same count on both slides.
    slides = next(each for each in at_clinic if each.text("TESTCD") == SLIDE.code)
    counts = pd.Series(slides.column("STRESN"), visit_key(slides.subject, slides.day))
    count = counts.groupby(level=0).max().reindex(visit_key(subject, day)).to_numpy()
    count = np.where(np.isnan(count), infected * density, count)
    yield SLIDE.numbers(subject, day, count, METHOD="MICROSCOPY", **visit)
    level = np.maximum(rng.normal(11 - 1.5 * infected, 1.3 + 0.6 * infected), 4)
    yield HAEMOGLOBIN.numbers(subject, day, level, **visit)

    means = pd.DataFrame(ANTIBODIES)[list(cohort.ARMS)]
    sampled = (rng.random(len(people)) < SAMPLED)[made["subject"]]
    subject, day, number = _of(made[sampled & made["number"].isin(means.index)])
    mean = means.to_numpy()[means.index.get_indexer(number), people["arm"].to_numpy()[subject]]
    own = rng.normal(0, 0.6, len(people))[subject]
    level = mean * np.exp(own + rng.normal(0, 0.4, len(subject)))
    low = level < CUT_OFF
    yield ANTI_CS.numbers(subject[~low], day[~low], level[~low], **follow_up.named(number[~low]))
    hidden = np.full(low.sum(), f"<{CUT_OFF}")
    yield ANTI_CS.texts(subject[low], day[low], hidden, **follow_up.named(number[low]))


def _of(visits: pd.DataFrame) -> tuple[Array, Array, Array]:
    return visits["subject"].to_numpy(), visits["day"].to_numpy(), visits["number"].to_numpy()
