import pandas as pd
import pytest

from giemsa.errors import PlanError
from giemsa.expressions import Expression, columns_of
from tests.patients import values

ROWS = pd.DataFrame(
    {
        "X": [12.3, 2.0, None],
        "T": ["Nausea+Vomiting", "cough", None],
        "AFL": ["Y", None, "N"],
        "D": pd.to_datetime(["2020-02-28", "2020-03-01", None]),
    }
)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("X - 7.3 > 5", [False, False, None]),
        ("not X > 5", [False, True, None]),
        ("X > 5 and AFL", [True, False, False]),
        ("X > 5 or not AFL", [True, True, True]),
        ("1 < X <= 2", [False, True, None]),
        ("T in ['COUGH']", [False, True, None]),
        ("has(T, 'vomiting')", [True, False, False]),
        ("has(T, 'vomit')", [False, False, False]),
        ("contains(T, ['vomit', '+x'])", [True, False, None]),
        ("any(X > 5, null)", [True, False, None]),
        ("'a' if X > 5 else 'b'", ["a", "b", None]),
        ("1 / (X - 2) > 0", [True, None, None]),
        ("max(X, 3) + count(X, T)", [14.3, 5, 3]),
        ("date('2020-03-01') - D", [2, 0, None]),
        ("month(D + 1)", [2, 3, None]),
        ("1 + 2", [3, 3, 3]),
        ("true and null", [None, None, None]),
        ("false and X > 5", [False, False, False]),
        ("X not in [2, null]", [None, False, None]),
        ("has(T, 'nausea+vomiting')", [True, False, False]),
        ("coalesce(T, 0)", ["Nausea+Vomiting", "cough", "0"]),
        ("concat(AFL, '-', X)", ["Y-12.3", "N-2", None]),
        ("year(min(D, date('2019-12-31')))", [2019, 2019, 2019]),
    ],
)
def test_values(formula, expected):
    assert values({"x": Expression(formula).values(columns_of(ROWS), ROWS.index)}, "x") == expected


@pytest.mark.parametrize(
    "formula",
    [
        "open('f')",
        "X.sum()",
        "[x for x in X]",
        "X[0]",
        "lambda: 1",
        "X = 1",
        "X.__class__",
        "T + 1",
        "9**9**9**T",
    ],
)
def test_anything_else_is_refused(formula):
    with pytest.raises(PlanError):
        Expression(formula).values(columns_of(ROWS), ROWS.index)


@pytest.mark.parametrize("test", ["T == '{}'", "T in ['{}']", "has(T, '{}')", "contains(T, '{}')"])
@pytest.mark.parametrize(
    "spellings",
    [
        ["fuß", "FUSS", "FU\u1e9e"],
        ["\u00b5g", "\u03bcg", "\u039cG"],
        ["İzmir", "İZMİR", "izmir"],
        ["\u0131l\u0131k", "ILIK"],
    ],
)
def test_letter_case_is_ignored_in_any_alphabet(test, spellings):
    rows = pd.DataFrame({"T": [*spellings, "other"]})
    for word in spellings:
        found = Expression(test.format(word)).truth(columns_of(rows), rows.index)
        assert found.tolist() == [True] * len(spellings) + [False]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("contains(T, OWN)", [False, True, None, None]),
        ("has(T, OWN)", [False, True, None, False]),
        ("has(T, OWN, 'rash')", [True, True, None, False]),
    ],
)
def test_a_column_is_sought_in_its_own_row_only(formula, expected):
    rows = pd.DataFrame(
        {"T": ["Cough+Rash", "Cough", "Cough", None], "OWN": ["fever", "cough", None, "rash"]}
    )
    found = Expression(formula).truth(columns_of(rows), rows.index)
    assert values(found.to_frame("found"), "found") == expected
