import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

from giemsa.sdtm.tidy.doses import groups


@pytest.mark.parametrize("size", [0, 1, 200])
def test_groups_answer_as_pandas_does(size):
    rng = np.random.default_rng(size)
    keys, day = rng.integers(0, 60, size), rng.choice([np.nan, -3, 0, 1, 7], size)
    ours, theirs = groups.Groups(keys), pd.Series(day).groupby(keys)
    assert_array_equal(ours.total(day), theirs.transform("sum", skipna=False))
    assert_array_equal(ours.least(day), theirs.transform("min"))
    assert_array_equal(ours.most(day), theirs.transform("max"))
    assert_array_equal(ours.days(day), theirs.transform("nunique"))
    assert_array_equal(ours.is_first(), ~pd.Series(keys).duplicated())
    listed, wanted = keys.tolist(), range(-1, 62)
    expected = [listed.index(key) if key in listed else -1 for key in wanted]
    assert ours.find(np.array(wanted)).tolist() == expected


def test_doses_go_from_the_rows_of_a_key_in_their_order():
    keys, doses = np.array([2, 1, 2, 1, 2, 3]), np.array([2, 1, np.nan, 1, 2, 4])
    wanted = np.array([3, np.inf, 3, np.inf, 3, 0])
    assert groups.allot(doses, wanted, keys).tolist() == [2, 1, 0, 1, 1, 0]


def test_rows_with_no_day_share_no_day():
    numbers = groups.on_day(np.array([5, 5, 5, 5]), np.array([1, np.nan, 1, np.nan]))
    assert groups.Groups(numbers).size().tolist() == [2, 1, 2, 1]
