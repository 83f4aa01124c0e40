"""The spellings of missing. Works on distinct values."""

import pandas as pd

_IN_TEXT = r"\\N|\.|<NA>|NaN|nan|NaT|NULL|null|Null|\(null\)|#NULL!|#?[Nn]/[Aa]|#NA"
_IN_NUMBERS = r"(?i)n\.?a\.?|nan|none|nil|missing|\.[a-z_]|[-–—]+|\?|\(blank\)"


def is_missing(texts: pd.Series, *, typed: bool = False, keep_na: bool = False) -> pd.Series:
    """Which values mean missing.

    A `typed` column holds numbers or dates, so `None` and `-` can mean nothing else. In text they
    may be answers, and so may `NA`, which stays if `keep_na`.
    """
    missing = texts.str.fullmatch(_IN_TEXT)
    if typed:
        return missing | texts.str.fullmatch(_IN_NUMBERS)
    return missing if keep_na else missing | (texts == "NA")
