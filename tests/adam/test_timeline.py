"""The questions about subjects and days, against the same asked of one record at a time."""

from types import SimpleNamespace

import numpy as np
import pytest

from giemsa import runs
from giemsa.adam import timeline
from giemsa.adam.record_set import ANCHOR
from giemsa.rows import Rows
from giemsa.sdtm.tidy import SUBJECT


@pytest.fixture(params=[0, 1, 60])
def records(request):
    random, size = np.random.default_rng(5), request.param
    rows = {SUBJECT: random.integers(0, 6, size), "ADAY": random.integers(-3, 9, size) * 1.0}
    return Rows(rows).sorted(SUBJECT, "ADAY")


def test_a_span_holds_the_records_of_its_subject_and_days(records):
    random, ends = np.random.default_rng(6), [-np.inf, -3, 0, 2, 8, np.inf, np.nan]
    who, first, last = random.integers(0, 8, 200), *random.choice(ends, (2, 200))
    expected = [
        (span, at)
        for span in range(200)
        for at in range(len(records))
        if records[SUBJECT][at] == who[span] and first[span] <= records["ADAY"][at] <= last[span]
    ]
    assert list(zip(*timeline.within(records, who, first, last), strict=True)) == expected
    happened = timeline.happened(records.reversed(), who, first, last)
    assert set(np.flatnonzero(happened)) == {span for span, _ in expected}


def test_each_anchor_gets_its_subjects_records_in_their_order(records):
    records, anchors = records.reversed(), SimpleNamespace(subjects=np.array([4, 0, 4, 7]))
    joined = timeline.by_anchor(records, anchors)
    assert list(zip(joined[ANCHOR], joined["ADAY"], strict=True)) == [
        (anchor, day)
        for anchor, who in enumerate(anchors.subjects)
        for day in records["ADAY"][records[SUBJECT] == who]
    ]


def test_a_mark_reaches_only_the_subjects_later_records(records):
    who, marked = records[SUBJECT], records["ADAY"] % 4 == 0
    expected = [marked[: at + 1][who[: at + 1] == who[at]].any() for at in range(len(who))]
    assert runs.onwards(who, marked).tolist() == expected
