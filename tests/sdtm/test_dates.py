import datetime
import random

import pandas as pd
import pytest

from giemsa.sdtm.dates import duration_days, iso_part, parse_iso


@pytest.mark.parametrize(
    ("text", "earliest", "latest", "precision", "seconds"),
    [
        ("2022", "2022-01-01", "2022-12-31", "year", None),
        ("2024-02", "2024-02-01", "2024-02-29", "month", None),
        ("2014---03", "2014-01-03", "2014-12-03", "year", None),
        ("2022-03-11", "2022-03-11", "2022-03-11", "day", None),
        ("2022-03-11T09", "2022-03-11", "2022-03-11", "hour", 32400),
        ("2022-03-11T-:15", "2022-03-11", "2022-03-11", "day", None),
        ("2022-03-11T23:59:30.5-05:00", "2022-03-11", "2022-03-11", "second", 86370.5),
        ("--02-29", None, None, None, None),
    ],
)
def test_what_a_date_says(text, earliest, latest, precision, seconds):
    row = parse_iso(pd.Series([text])).iloc[0]
    first, last = (day and pd.Timestamp(day) for day in (earliest, latest))
    expected = [True, first if first == last else None, first, last, precision, seconds]
    assert [None if pd.isna(value) else value for value in row] == expected


def test_what_is_not_a_date():
    wrong = ["20220311", "2014-02-30", "2022-05-08T13:44:66", "2022-13", "2022-03-00", "2022-3-1"]
    wrong += ["2022-03-11T24", "2022-03-11 09:30", "2022-03T09", "2022--", "-", "0000", None]
    parsed = parse_iso(pd.Series(wrong))
    assert not parsed["valid"].any()
    assert parsed.drop(columns="valid").isna().all(axis=None)


def test_whole_dates_agree_with_the_calendar():
    draw = random.Random(1).randint
    texts = [f"{draw(1890, 2110)}-{draw(0, 13):02}-{draw(0, 32):02}" for _ in range(3000)]
    for text, date in zip(texts, parse_iso(pd.Series(texts))["date"], strict=True):
        try:
            assert date == datetime.datetime.fromisoformat(text)
        except ValueError:
            assert date is pd.NaT


def test_durations_are_read_in_days():
    cells = pd.Series(
        ["P2W", "-PT36H", "P1DT12H", "p0,5d", "P1Y", "P", "2 days", None], dtype="str"
    )
    assert duration_days(cells).fillna(-9).tolist() == [14, -1.5, 1.5, 0.5, 365.25, -9, -9, -9]


def test_changing_an_answer_leaves_the_next_one_right():
    texts = pd.Series(["2014-03-27", None, "2014-03"], index=[5, 3, 4], dtype="category")
    iso_part(texts.array, "valid")[:] = False
    assert iso_part(texts, "valid").to_dict() == {5: True, 3: False, 4: True}
    assert iso_part(texts, "latest")[4] == pd.Timestamp("2014-03-31")
