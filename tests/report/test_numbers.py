from math import inf, nan

import pytest

from giemsa.report import numbers


@pytest.mark.parametrize(
    ("value", "decimals", "shown"),
    [
        (0.5, 0, "1"),
        (2.5, 0, "3"),
        (-2.5, 0, "−3"),
        (0.125, 2, "0.13"),
        (2.675, 2, "2.68"),
        (0.285 * 100, 0, "29"),
        (-0.04, 1, "0.0"),
        (1234567.25, 1, "1,234,567.3"),
        (1e40, 8, "1.00e+40"),
        (nan, 1, "NE"),
        (inf, 1, "∞"),
    ],
)
def test_halves_round_away_from_zero(value, decimals, shown):
    assert numbers.fixed(value, decimals) == shown


def test_a_small_p_is_never_zero():
    assert [numbers.p_value(p) for p in (0.0004, 0.0125, 1)] == ["<0.001", "0.013", "1.000"]
