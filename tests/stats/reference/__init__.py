"""R's answers for the simulated pools. To renew them: `python -m tests.stats.reference`."""

from functools import cache
from pathlib import Path

import pandas as pd

HERE = Path(__file__).parent


@cache
def answers():
    return pd.read_csv(HERE / "answers.csv")


def from_r(pool, model):
    """Estimate and se, indexed by term."""
    table = answers()
    found = table[(table["pool"] == pool) & (table["model"] == model)]
    assert len(found), (pool, model)
    return found.set_index("term")[["estimate", "se"]]
