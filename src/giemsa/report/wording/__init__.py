"""Results in a reader's words. `results.csv` keeps the plan's own names."""

from giemsa.report.wording.outcomes import Wording, worded
from giemsa.report.wording.vocabulary import Vocabulary

__all__ = ["Vocabulary", "Wording", "worded"]
