import numpy as np
import pandas as pd
import pytest

from giemsa.errors import PlanError
from giemsa.stats import linear
from giemsa.stats.formula import parse, term_name
from tests.stats.simulated import pool


@pytest.mark.parametrize(
    ("source", "terms"),
    [
        ("a * b + c", "a b c a:b"),
        ("b:a + a", "a b:a"),
        ("a * b:c", "a b:c a:b:c"),
        ("(a + b + c)^2 - a:c", "a b c a:b b:c"),
        ("(a + b) / c", "a b a:b:c"),
        ("~ I(a**2) + log(b/2)", "I(a^2) log(b/2)"),
        ("adhem.HBFALL + `a<5`", "adhem.HBFALL a<5"),
    ],
)
def test_terms_expand_as_in_r(source, terms):
    assert [term_name(term) for term in parse(source).fixed.terms] == terms.split()


@pytest.mark.parametrize(
    "source",
    [
        "y ~ __import__('os')", "y ~ I(print(x))", "y ~ x.sum()", "y ~ {x + 1}", "y ~ x[0]",
        "y ~ I(lambda: 1)", "y ~ x; z", "y ~ log(x", "y ~ x +", "", "y ~ x z", "y ~ x ~ z",
        "y ~ x^2", "y ~ x + 1 | site", "y ~ (1 | log(x))", "y ~ rcs(x, 2)", "y ~ fp(x, z)", "y ~ 3",
        "y ~ log(x, 2)", "y ~ " + "(" * 5000, "y ~ " + "*".join("abcdefghijklmnopqrstuvwx"),
    ],
    ids=lambda source: source[:25],
)  # fmt: skip
def test_anything_else_is_refused(source):
    with pytest.raises(PlanError, match="cannot be read"):
        parse(source)


def test_the_reference_level():
    patients = pool("small")[0]
    ordered = pd.Categorical(patients["arm"], ["unused", "short", "long", "control"], ordered=True)
    assert list(linear(patients.assign(arm=ordered), "fall ~ arm").table.index[1:]) == [
        "armlong",
        "armcontrol",
    ]
    assert (
        linear(patients, "fall ~ relevel(arm, ref = 'long')").table.index[1]
        == 'relevel(arm, ref = "long")control'
    )
    assert (
        linear(patients.assign(old=patients["age"] > 30), "fall ~ old").table.index[1] == "oldTRUE"
    )


def test_the_type_that_stores_a_column_does_not_matter():
    patients = pool("small")[0]
    formula = "fall ~ dose + upset + arm + (1 | site)"
    other = patients.astype({"dose": object, "upset": "Int64", "arm": "category", "site": object})
    assert linear(other.set_axis([0] * len(other)), formula).table.equals(
        linear(patients, formula).table
    )


@pytest.mark.parametrize(
    ("curve", "powers"),
    [
        (lambda x: x, "(1)"),
        (np.log, "(0)"),
        (lambda x: 3 / x + np.sqrt(x), "(-1, 0.5)"),
        (lambda x: np.log(x) * (np.log(x) - 3), "(0, 0)"),
    ],
)
def test_fractional_polynomials_find_the_true_powers(curve, powers):
    day = np.tile([0.0, 1, 2, 3, 7, 14, 28, 60, 90], 20)
    # The noise sums to zero on each day, so that the true curve is the best.
    noise = np.repeat([0.01, -0.01] * 10, 9)
    fit = linear(pd.DataFrame({"day": day, "hb": curve(day + 1) + noise}), "hb ~ fp(day)")
    assert fit.notes == (f"fp(day) takes the powers {powers} of day + 1.",)
