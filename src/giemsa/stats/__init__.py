"""Estimators. Knows nothing of malaria."""

from giemsa.stats.fit import Fit
from giemsa.stats.models import cox, linear, logistic, negative_binomial, poisson

__all__ = ["Fit", "cox", "linear", "logistic", "negative_binomial", "poisson"]
