"""Numbers as they are displayed. Halves round away from zero."""

import math
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from numbers import Integral
from typing import Any

import pandas as pd

NO_VALUE = "NE"
MOST_DECIMALS = 8
# Twelve figures hide the error that makes 0.285 a little less than it is written.
FIGURES_TRUSTED = 12


@lru_cache(4096)
def fixed(value: float, decimals: int = 0) -> str:
    if math.isnan(value):
        return NO_VALUE
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if abs(value) >= 10**FIGURES_TRUSTED:
        return f"{value:.2e}".replace("-", "−")
    exact = Decimal(f"{value:.{FIGURES_TRUSTED}g}")
    rounded = exact.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
    return f"{'−' if rounded < 0 else ''}{abs(rounded):,f}"


def interval(lower: float, upper: float, decimals: int) -> str:
    if math.isnan(lower) and math.isnan(upper):
        return ""
    return f"({fixed(lower, decimals)} to {fixed(upper, decimals)})"


def p_value(p: float) -> str:
    return "<0.001" if p < 0.001 else fixed(p, 3)


def decimals_for(values: Iterable[float]) -> int:
    """Enough for two or three figures in the middle one of these values."""
    sizes = sorted(abs(value) for value in values if math.isfinite(value) and value)
    if not sizes:
        return 0
    power = math.floor(math.log10(sizes[len(sizes) // 2]))
    return min(max(2 - power, 0) if power >= 0 else 1 - power, MOST_DECIMALS)


def fewest_decimals(value: float) -> int:
    """Enough that a finite value keeps two figures."""
    return min(max(1 - math.floor(math.log10(abs(value))), 0), MOST_DECIMALS) if value else 0


def counted(number: float, noun: str, plural: str = "") -> str:
    return f"{fixed(number)} {noun if number == 1 else plural or noun + 's'}"


def shown(value: Any) -> str:
    """A listing's cell."""
    if pd.isna(value):
        return ""
    if isinstance(value, pd.Timestamp):
        return str(value.isoformat()).removesuffix("T00:00:00")
    if isinstance(value, float) and math.isfinite(value):
        text = fixed(value, max(2, fewest_decimals(value))).replace(",", "")
        return text if "e" in text else text.rstrip("0").rstrip(".")
    return f"{value:,}" if isinstance(value, Integral) else str(value)
