"""The spellings of missing. Works on distinct values."""

import pandas as pd

_IN_TEXT = r"\\N|\.|<NA>|NaN|nan|NaT|NULL|null|Null|\(null\)|#NULL!|#?[Nn]/[Aa]|#NA"
_IN_NUMBERS = r"(?i:n\.?a\.?|nan|none|nil|missing|\.[a-z_]|[-–—]+|\?|\(blank\))"


def missing_pattern(*, typed: bool = False, keep_na: bool = False) -> str:
    """A `typed` column holds numbers or dates, so `None` and `-` can mean nothing else there.

    In text they may be answers, and so may `NA`, which stays if `keep_na`.
    """
    more = f"|{_IN_NUMBERS}" if typed else "" if keep_na else "|NA"
    return f"^(?:{_IN_TEXT}{more})$"


def is_missing(texts: pd.Series, *, typed: bool = False, keep_na: bool = False) -> pd.Series:
    return texts.str.match(missing_pattern(typed=typed, keep_na=keep_na))
