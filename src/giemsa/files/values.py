"""What reading a column of text as numbers or dates gave."""

from dataclasses import dataclass

import pandas as pd


@dataclass(frozen=True, eq=False)
class Respelt:
    """Distinct values in their standard spelling; missing where they could not be read.

    `ambiguous` marks those with two readings that nothing settles. `choice` is the convention
    that was applied, if any value needed one.
    """

    values: pd.Series
    ambiguous: pd.Series
    choice: str | None = None
