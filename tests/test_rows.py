"""`Rows` against pandas, on random tables with missing values and on empty ones."""

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from giemsa.rows import Rows, looked_up, spelt


@pytest.fixture(params=[0, 1, 40])
def table(request):
    random, size = np.random.default_rng(3), request.param
    words = pd.CategoricalDtype(pd.Index(["b", "c", "a"], dtype="str"))
    made = {
        "who": random.integers(0, 9, size),
        "word": pd.Categorical.from_codes(random.integers(-1, 3, size), dtype=words),
        "value": random.choice([0.1, 0.2, 0.7, 3.0, np.nan], size),
    }
    return pd.DataFrame(made, index=random.permutation(size) + 100)


def test_steps_keep_columns_and_labels_together(table):
    rows = Rows(table)
    rows = rows.where(rows["word"] != "c")
    rows = rows.assign(twice=rows["value"] * 2, who=-rows["who"]).sorted("value").first("who")
    expected = table[table["word"] != "c"]
    expected = expected.assign(twice=expected["value"] * 2, who=-expected["who"])
    expected = expected.sort_values("value", kind="stable").drop_duplicates("who")
    assert_frame_equal(rows.frame(), expected)


def test_a_key_with_no_row_stays_missing_through_later_steps(table):
    rows = Rows(table).assign(seen=np.ones(len(table), bool)).by("who", 11).reversed()
    expected = table.drop_duplicates("who").set_index("who").reindex(range(10, -1, -1))
    assert_frame_equal(rows.frame("word", "value", index=expected.index), expected)
    assert rows["seen"].tolist() == [who in set(table["who"]) for who in expected.index]
    assert np.isnan(rows.only(np.zeros(11, bool))["value"]).all()


def test_summaries(table):
    rows, each = Rows(table), [table[table["who"] == who] for who in range(10)]
    assert rows.has("who", 10).tolist() == [len(own) > 0 for own in each]
    np.testing.assert_allclose(rows.total("value", "who", 10), [sum(own["value"]) for own in each])
    joined = [word if pd.notna(word) else "" for word in rows.joined("word", "who", 10)]
    assert joined == ["+".join(sorted(set(own["word"].dropna()))) for own in each]


def test_stacked_tables_may_lack_a_column(table):
    both = Rows.stacked([Rows(table), Rows(table[["who"]])])
    assert_frame_equal(both.frame(), pd.concat([table, table[["who"]]], ignore_index=True))


def test_words_and_numbers_from_each_other(table):
    word, who = table["word"].array, table["who"].to_numpy()
    said = spelt(lambda w, n: f"{w}{n}" if pd.notna(w) else None, word, who)
    expected = table["word"].astype("str") + table["who"].astype("str")
    assert pd.Series(said).astype("str").fillna("").tolist() == expected.fillna("").tolist()
    np.testing.assert_equal(looked_up(word, {"a": 2, "b": None}), np.where(word == "a", 2, np.nan))


def test_lookup_takes_the_first_row_with_the_same_keys(table):
    own, wanted = table[::2], table[["who", "word"]].reset_index(drop=True)
    found = Rows(own).lookup(Rows(wanted), "who", "word")
    expected = wanted.merge(own.drop_duplicates(["who", "word"]), how="left")
    np.testing.assert_equal(found["value"], expected["value"].to_numpy())


def test_a_sum_does_not_depend_on_the_other_rows_even_in_its_last_bit():
    who, value = np.repeat(np.arange(50), 14), np.random.default_rng(0).random(700)
    alone = Rows({"who": who, "value": value})
    beside = Rows({"who": np.append(who, 50), "value": np.append(value, np.nan)})
    assert alone.total("value", "who", 50).tolist() == [*beside.total("value", "who", 51)[:50]]
