"""Estimators. Knows nothing of malaria."""
