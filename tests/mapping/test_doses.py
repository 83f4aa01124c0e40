"""The legacy treatment table, through to the doses that are counted. Worked on paper, at 60 kg."""

import pytest

from giemsa.mapping import standardise
from tests.mapping.helpers import rows
from tests.patients import OnDemand

# Rows are day, dos1, dostot1, dosrepeat1, vomdrug. Then PQTOT, PQDUR and what the account says.
CASES = {
    "doses": (["0,30,90,0,0", "1,30,90,0,0", "2,30,90,0,0"], 1.5, 3, None),
    "missed": (["0,30,90,0,0", "1,30,90,0,0"], 1.0, 2, "course totals left out"),
    "total-on-each": (["0,,90,0,0", "1,,90,0,0", "2,,90,0,0"], 1.5, 3, "doses from a course total"),
    "total-on-first": (["0,30,90,0,0", "1,,,0,0", "2,,,0,0"], 1.5, 3, "doses from a course total"),
    "one-row": (["0,15,210,0,0"], 3.5, None, "doses from a course total"),
    "retreated": (
        ["0,,60,,", "1,,60,,", "60,,60,,", "61,,60,,"],
        1.0,
        2,
        "doses from a course total",
    ),
    "repeated": (["0,30,60,1,1", "0,30,60,0,0", "1,30,60,0,0"], 1.0, 2, None),
    "repeat-not-listed": (["0,30,60,1,1", "1,30,60,0,0"], 1.0, 2, None),
    "vomited-only": (["0,30,60,0,1", "1,30,60,0,0"], 1.0, 2, None),
}


@pytest.fixture(scope="module")
def derived(tmp_path_factory):
    raw = tmp_path_factory.mktemp("raw")
    subjects = [f"S,A,{name},60,30" for name in CASES]
    (raw / "Subject.csv").write_text("\n".join(["sid,site,pid,weight,ageyears", *subjects]))
    lines = [f"S,A,{name},PQ,mg,{row}" for name, case in CASES.items() for row in case[0]]
    header = "sid,site,pid,trt1,dosunit1,dayoftreat,dos1,dostot1,dosrepeat1,vomdrug"
    (raw / "treatment.csv").write_text("\n".join([header, *lines]))
    done = standardise(raw, "wwarn-legacy")
    return done, OnDemand(done.tables, "vivax")["adsl"]


@pytest.mark.parametrize("name", CASES)
def test_a_course_counts_once_however_it_is_written(derived, name):
    done, adsl = derived
    _, total, days, kind = CASES[name]
    assert rows(adsl[adsl["USUBJID"] == f"S-A-{name}"], "PQTOT PQDUR") == [(total, days)]
    doses = done.domains["IN"]
    first = doses["RAWROW"][doses["USUBJID"] == f"S-A-{name}"].max()
    kinds = {
        line.kind
        for line in done.account.dropna(subset="rows").itertuples()
        for span in line.rows.split(", ")
        if int(span.split("-")[0]) <= first <= int(span.split("-")[-1])
    }
    assert kinds == ({kind} if kind else set())
