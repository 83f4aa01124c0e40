"""From a sample to the estimator that suits it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from giemsa.stats import glm
from giemsa.stats.basis import Solution
from giemsa.stats.families import BERNOULLI, POISSON, Likelihood
from giemsa.stats.frame import Floats
from giemsa.stats.hazards import estimation
from giemsa.stats.hazards.estimation import Hazards
from giemsa.stats.hazards.risksets import RiskSets
from giemsa.stats.mixed import effects, generalised, reml
from giemsa.stats.optimise import Diverged, Inestimable
from giemsa.stats.sample import Sample

MAX_COEFFICIENTS = 1_000


def solve(sample: Sample, start: Floats | None = None) -> tuple[Solution, Hazards | None]:
    """Raises Inestimable where the model as a whole has no estimate."""
    with _solving(sample):
        if sample.model.time:
            return _cox(sample, sample.model.time, start)
        return _regression(sample, start), None


def likelihood(sample: Sample) -> Solution | glm.Plain:
    """For a model with no random effect or frailty, no more than gives its deviance and basis."""
    if sample.model.family in ("cox", "negative_binomial"):
        return solve(sample)[0]
    with _solving(sample):
        return _plain(sample)


@contextmanager
def _solving(sample: Sample) -> Iterator[None]:
    _check(sample)
    try:
        # A trial step may overflow. The solvers step back from it.
        with np.errstate(all="ignore"):
            yield
    except np.linalg.LinAlgError:
        raise Diverged from None


def _check(sample: Sample) -> None:
    family, outcome = sample.model.family, sample.outcome
    if not sample.n:
        raise Inestimable("No row has all the values that the model needs.")
    if family != "linear" and not outcome.any():
        raise Inestimable("There are no events, so nothing can be estimated.")
    if family == "logistic" and outcome.all():
        raise Inestimable("Everyone has the event, so nothing can be estimated.")
    if family == "linear" and not np.ptp(outcome):
        raise Inestimable("The outcome is the same in every row, so nothing can be estimated.")
    if (count := len(sample.design.coefficients)) > MAX_COEFFICIENTS:
        raise Inestimable(f"{count:,} coefficients are too many. Is a number stored as text?")


def _cox(sample: Sample, time: str, start: Floats | None) -> tuple[Solution, Hazards]:
    model = sample.model
    entry = sample.numbers(model.entry) if model.entry else None
    strata = sample.codes(model.strata)
    sets = RiskSets(sample.numbers(time), sample.outcome, entry, strata, model.ties == "efron")
    groups, notes = sample.codes(model.frailty) if model.frailty else None, []
    if groups is not None and len(np.unique(strata * sample.n + groups)) == strata.max() + 1:
        where = " in each stratum" if strata.any() else ""
        notes.append(f"There is one {':'.join(model.frailty)}{where}, so the frailty was left out.")
        groups = None
    clusters = sample.codes(model.cluster) if model.cluster else None
    solution, hazards = estimation.fit(sets, sample.matrix, sample.offset, groups, clusters, start)
    return replace(solution, notes=(*notes, *solution.notes)), hazards


def _family(sample: Sample) -> Likelihood:
    return BERNOULLI if sample.model.family == "logistic" else POISSON


def _plain(sample: Sample) -> glm.Plain:
    if sample.model.family == "linear":
        return glm.least_squares(sample.matrix, sample.outcome - sample.offset)
    plain = glm.maximum_likelihood(sample.matrix, sample.outcome, sample.offset, _family(sample))
    if plain.basis.flat.size and not len(plain.point):
        raise Inestimable("Separation: the terms predict the outcome exactly. Use fewer terms.")
    return plain


def _regression(sample: Sample, start: Floats | None) -> Solution:
    model, linear = sample.model, sample.model.family == "linear"
    clusters = sample.codes(model.cluster) if model.cluster else None
    random, notes = effects.build(
        model.formula.random, sample.codings, sample.frame, sample.n, linear
    )
    plain = _plain(sample)
    if linear:
        solution = reml.fit(plain, random, start) if random else glm.linear(plain, clusters)
    elif random and model.family == "negative_binomial":
        solution = generalised.negative_binomial(plain, random)
    elif random:
        solution = generalised.fit(plain, random, _family(sample), start)
    elif model.family == "negative_binomial":
        solution = glm.negative_binomial(plain, clusters, start)
    else:
        solution = glm.generalised(plain, _family(sample), clusters)
    return replace(solution, notes=(*notes, *solution.notes))
