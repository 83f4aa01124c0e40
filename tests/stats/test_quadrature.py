"""Integrated likelihoods, against brute force and against R."""

import numpy as np
import pytest
from scipy.special import logsumexp
from scipy.stats import norm

from giemsa.stats import glm, logistic, negative_binomial
from giemsa.stats.families import BERNOULLI, POISSON
from giemsa.stats.mixed import effects
from giemsa.stats.mixed.nested import Nested
from tests.stats.simulated import nested, pool

FORMULA = "anaemic ~ day + (1 | site) + (1 | id)"
GRID = np.linspace(-7, 7, 141)
LOG_WEIGHTS = norm.logpdf(GRID) + np.log(GRID[1] - GRID[0])


def brute_force(data, point, family=BERNOULLI):
    """Minus the log-likelihood, summed on one fixed grid of both effects."""
    intercept, slope, patient_sd, site_sd = point
    outcomes = data["anaemic"].to_numpy().reshape(-1, 3)
    kinds, kind = np.unique(outcomes, axis=0, return_inverse=True)
    eta = (
        intercept
        + site_sd * GRID[:, None]
        + patient_sd * GRID
        + slope * np.arange(3)[:, None, None]
    )
    lost = np.logaddexp(0, eta) if family is BERNOULLI else np.exp(eta)
    given = np.tensordot(kinds, eta, 1) - lost.sum(axis=0)
    patients = logsumexp(given + LOG_WEIGHTS, axis=2)[kind.ravel()]
    home = data["site"].to_numpy()[::3]
    return -sum(logsumexp(patients[home == s].sum(axis=0) + LOG_WEIGHTS) for s in np.unique(home))


@pytest.mark.parametrize("family", [BERNOULLI, POISSON], ids=["logistic", "poisson"])
@pytest.mark.parametrize(("sites", "sd"), [(4, 0.5), (4, 2.0), (4, 4.0), (60, 2.0)])
def test_the_nested_likelihood_is_the_integral(family, sites, sd):
    data = nested(200, sites, -2, 0)
    sample = logistic(data[:0], FORMULA).sample.model
    frame = {name: data[name].to_numpy(float) for name in data}
    random, _ = effects.build(sample.formula.random, {}, frame, len(data), False)
    matrix = np.column_stack([np.ones(len(data)), data["day"]])
    plain = glm.maximum_likelihood(matrix, frame["anaemic"], np.zeros(len(data)), family)
    likelihood = Nested(plain, random, family)
    likelihood.refine(sd)
    value = likelihood(np.append(np.linalg.solve(plain.axes, [-2, -0.3]), [sd, 0.6]))[0]
    assert value == pytest.approx(
        brute_force(data, [-2, -0.3, sd, 0.6], family), abs=0.02 if sd < 4 else 0.1
    )


def test_the_nested_fit_is_the_maximum_and_its_errors_are_the_curvature():
    data = nested(400, 10, -2, 1)
    fit = logistic(data, FORMULA)
    point = np.append(fit.table["estimate"], np.sqrt(list(fit.variances.values())))
    steps = 1e-3 * np.eye(4)

    def slope(at):
        return (
            np.array([brute_force(data, at + s) - brute_force(data, at - s) for s in steps]) / 2e-3
        )

    covariance = np.linalg.inv([(slope(point + s) - slope(point - s)) / 2e-3 for s in steps])
    errors = np.sqrt(np.diag(covariance))
    assert (np.abs(covariance @ slope(point)) < 0.01 * errors).all()
    np.testing.assert_allclose(fit.table["se"], errors[:2], rtol=0.005)


def test_a_patient_variance_of_four_is_recovered_for_a_rare_outcome():
    fit = logistic(nested(3000, 12, -4, 0), FORMULA)
    assert fit.variances["id (Intercept)"] == pytest.approx(4, rel=0.25)


@pytest.mark.parametrize(
    ("group", "estimates", "errors", "variances"),
    [
        # glmer.nb in lme4 1.1.31, which uses Laplace's method and takes alpha as known.
        ("site", [-0.224027, -0.206822], [0.110992, 0.109278], [0.1360088, 0.6930758]),
        # R's optim, on dnbinom summed over 60 fixed Gauss-Hermite points.
        ("id", [-0.1487093, -0.1837476], [0.1191061, 0.1174833], [0.5793159, 0.1769584]),
    ],
)
def test_a_negative_binomial_model_with_a_random_effect(group, estimates, errors, variances):
    fit = negative_binomial(pool("tied")[0], f"episodes ~ arm + (1 | {group})", "pyo")
    np.testing.assert_allclose(fit.table["estimate"][1:], estimates, rtol=0.003)
    np.testing.assert_allclose(fit.table["se"][1:], errors, rtol=0.003)
    assert list(fit.variances.values()) == pytest.approx(variances, rel=0.003)
