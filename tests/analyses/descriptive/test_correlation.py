import pytest

from tests.analyses.by_hand import one, results

ADSL = """
AGE, HB,   SEX, TWICE, PLACE, SAME
3,   9.1,  F,   6,     A,     1
9,   10.4, M,   18,    B,     1
14,  10.4, F,   28,    C,     1
22,  13,   M,   44,    A,     1
35,  12.2, F,   70,    B,     1
41,  14.1, M,   82,    C,     1
8,   11.5, M,   16,    A,     1
17,  9.9,  F,   34,    B,     1
,    12,   M,   ,      C,     1
"""


def reviewed(*variables):
    return results({"kind": "correlation", "variables": variables}, adsl=ADSL)


def test_correlations_and_inflation_match_r():
    """From `cor(d, method = "spearman", use = "pairwise")` and `diag(solve(cor(na.omit(d))))`."""
    table = reviewed("AGE", "HB", "SEX")
    for level, term, rho, n in [
        ("AGE", "HB", 0.75450455, 8),
        ("AGE", "SEX", 0.10910895, 8),
        ("HB", "SEX", 0.56527676, 9),
    ]:
        row = one(table, "rank correlation", term=term, level=level)
        assert (row["value"], row["n"]) == (pytest.approx(rho), n)
    for term, factor in {"AGE": 9.0721902, "HB": 13.6281601, "SEX": 4.4278552}.items():
        assert one(table, "variance inflation factor", term=term)["value"] == pytest.approx(factor)


def test_what_cannot_be_reviewed_says_why():
    table = reviewed("AGE", "HB", "TWICE", "PLACE", "SAME")
    assert "determine" in one(table, "variance inflation factor", term="TWICE")["note"]
    assert one(table, "variance inflation factor", term="HB")["value"] > 1
    assert "no order" in one(table, "not estimated", term="PLACE")["note"]
    assert "the same" in one(table, "not estimated", term="SAME")["note"]
    assert "Fewer than two" in one(reviewed("AGE"), "not estimated")["note"]
