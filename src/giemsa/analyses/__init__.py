"""Analyses: analysis datasets in, one long table of results out."""

from giemsa.analyses.kinds import check
from giemsa.analyses.results import Results
from giemsa.analyses.running import analyse

__all__ = ["Results", "analyse", "check"]
