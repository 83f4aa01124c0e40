"""The whole-column helpers, against what pandas gives by slower means."""

import numpy as np
import pandas as pd
import pytest

from giemsa import columns, findings, ordering


def cells(values):
    return [None if pd.isna(each) else each for each in values]


def words(rng, count, size=400):
    pool = [None, *(f"w{n}" for n in rng.permutation(count))]
    return pd.Series(pd.Categorical(rng.choice(pool, size), pd.Index(pool[1:], dtype="str")))


# Codes widen at 127 categories.
@pytest.mark.parametrize("count", [0, 3, 40, 126, 127, 300, 1200])
def test_text_keeps_its_values_whatever_the_number_of_categories(count):
    rng = np.random.default_rng(count)
    one, other = words(rng, count), columns.upper(words(rng, count))
    first, second = cells(one), cells(other)
    assert cells(columns.coalesce(one, other)) == [
        a or b for a, b in zip(first, second, strict=True)
    ]
    which = rng.random(len(one)) < 0.5
    chosen = columns.choose([(which, "new"), (True, one)], one.index)
    assert cells(chosen) == ["new" if w else a for w, a in zip(which, first, strict=True)]
    stacked = columns.end_to_end([(one, 400), (None, 2), (other, 400)])
    assert cells(stacked) == [*first, None, None, *second]
    assert columns.matches(one, "W1").tolist() == ["w1" in (a or "") for a in first]
    # Arrow has no look-ahead.
    assert columns.matches(one, "W(?!1)").tolist() == [bool(a) and a[1] != "1" for a in first]
    assert columns.same(one, columns.alphabetical(one)).all()
    assert columns.among(one, ["w1", "x"]).tolist() == [a == "w1" for a in first]
    tidied = columns.alphabetical(one)
    assert cells(tidied) == first
    assert list(tidied.cat.categories) == sorted(set(first) - {None})
    assert cells(columns.per_value(one, lambda c: c.astype("category"))) == first


def test_stacking_fills_a_column_that_a_table_lacks():
    dates = pd.to_datetime(["2020-01-02"]).astype("datetime64[s]")
    one = pd.DataFrame({"n": [1], "date": dates, "record": pd.array([7], "Int64"), "both": [True]})
    stacked = columns.stack([one, pd.DataFrame({"both": [False]})])
    assert list(map(str, stacked.dtypes)) == ["float64", "datetime64[s]", "Int64", "bool"]
    assert stacked.isna().to_numpy().tolist() == [[False] * 4, [True, True, True, False]]


@pytest.mark.parametrize("size", [0, 1, 300])
def test_order_and_groups(size):
    rng = np.random.default_rng(size)
    frame = pd.DataFrame(
        {
            "text": words(rng, 3, size),
            "whole": rng.integers(-2, 2, size),
            "part": rng.choice([np.nan, 0.5, -1e9], size),
            "date": rng.choice(np.array(["NaT", "2020-01-01", "1960-01-01"], "M8[s]"), size),
            "other": rng.random(size),
        }
    )
    keys = ["text", "whole", "part", "date"]
    plain = frame.astype({"text": "str"})
    assert ordering.sort(frame, keys)["other"].tolist() == plain.sort_values(keys)["other"].tolist()
    expected = plain.groupby(keys, sort=False, dropna=False).ngroup()
    assert columns.group_numbers(frame[keys]).tolist() == expected.tolist()

    def by_content(rows):
        return rows.take(ordering.by_keys([rows[key] for key in keys], rows))["other"].tolist()

    assert by_content(frame) == by_content(frame.iloc[::-1])


def test_a_table_of_no_findings_has_the_usual_columns_and_is_its_callers_own():
    some = findings.general("RULE", "note", "Said.")
    empty = findings.about(pd.DataFrame(), "RULE", "note", "Said.")
    assert empty.dtypes.map(str).to_dict() == some.dtypes.map(str).to_dict()
    empty["more"] = 1
    assert "more" not in findings.collect([])
