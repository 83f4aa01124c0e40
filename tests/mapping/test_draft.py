import re

import pytest

from giemsa.errors import PlanError
from giemsa.mapping import standardise
from giemsa.mapping.draft import draft_mapping
from tests.mapping.helpers import listed, rows

WIDE = """\
Patient ID,Site,Enrolled,Age (y),Sex,Weight,hb_d0,hb_d3,Temp D0,pv0,pv28,pq_d0,vomit_d1,CYP2D6
1,A,03/04/2014,4,male,15,112,101,38.5,4000,0,7.5,no,*1/*1
2,A,05/04/2014,30,F,60,131,,37.1,120,80,0,yes,*1/*2
"""


def reviewed(text):
    return re.sub(r"(?m)^ *guess: .*\n", "", text)


@pytest.fixture
def raw(tmp_path):
    (tmp_path / "trial.csv").write_text(WIDE)
    return tmp_path / "trial.csv"


def test_a_draft_is_refused_while_any_guess_is_left(raw, tmp_path):
    text = draft_mapping(raw)
    assert "do not show whether day or month comes first" in text
    assert "in g/L since its values run from 101 to 131" in text
    assert "# Not recognised in trial.csv: CYP2D6" in text
    guesses = list(re.finditer(r"(?m)^ *guess: .*\n", text))
    assert len(guesses) > 12
    for guess in guesses:
        one_left = reviewed(text[: guess.start()]) + guess[0] + reviewed(text[guess.end() :])
        (tmp_path / "m.yaml").write_text(one_left)
        with pytest.raises(PlanError, match="1 guess that nobody has reviewed"):
            standardise(raw, tmp_path / "m.yaml")


def test_a_reviewed_draft_maps_a_wide_table(raw, tmp_path):
    (tmp_path / "m.yaml").write_text(reviewed(draft_mapping(raw)))
    done = standardise(raw, tmp_path / "m.yaml")
    assert rows(done.domains["DM"], "USUBJID SITEID RFSTDTC AGE SEX") == [
        ("TRIAL-A-1", "A", "2014-04-03", 4, "M"),
        ("TRIAL-A-2", "A", "2014-04-05", 30, "F"),
    ]
    assert rows(done.domains["LB"], "LBDY LBSTRESN") == [(1, 11.2), (4, 10.1), (1, 13.1)]
    assert rows(done.domains["MB"], "MBTESTCD MBDY MBSTRESN")[-1] == ("PVIVAXA", 29, 80)
    assert rows(done.domains["VS"], "VSTESTCD VSDY")[:2] == [("WEIGHT", 1), ("TEMP", 1)]
    assert rows(done.domains["IN"], "INTRT INDOSE INSTDY") == [("PRIMAQUINE", 7.5, 1)]
    assert rows(done.domains["SA"], "SATERM SAOCCUR") == [("VOMITING", "N"), ("VOMITING", "Y")]
    assert listed(done, "columns not mapped") == [("CYP2D6", None, 2, None)]


def test_a_reviewed_draft_maps_long_tables(tmp_path):
    raw = tmp_path / "raw"
    raw.mkdir()
    (raw / "people.csv").write_text("pid,gender,weight\n1,2,20\n")
    (raw / "labs.csv").write_text("pid,day,Haemoglobin\n1,Day 1,9.5\n1,Day 8,10\n")
    (raw / "drugs.csv").write_text("pid,day,drug,dose\n1,1,PQ,5\n1,2,PQ,5\n")
    (tmp_path / "m.yaml").write_text(reviewed(draft_mapping(raw)))
    domains = standardise(raw, tmp_path / "m.yaml").domains
    assert rows(domains["LB"], "LBDY LBSTRESN") == [(1, 9.5), (8, 10)]
    assert rows(domains["IN"], "INSTDY INDOSE") == [(1, 5), (2, 5)]
    assert rows(domains["VS"], "VSDY") == [(1,)]


def test_a_column_name_cannot_write_into_the_draft(tmp_path):
    (tmp_path / "t.csv").write_text('id,"x\nformat: 2","hb\n: ["\n1,1,9\n')
    (tmp_path / "m.yaml").write_text(reviewed(draft_mapping(tmp_path / "t.csv")))
    assert len(standardise(tmp_path / "t.csv", tmp_path / "m.yaml").domains["LB"]) == 1


def test_the_command_never_overwrites_a_draft(command, raw, tmp_path):
    call = ("standardise", raw, "--draft", "--out", tmp_path / "m.yaml")
    assert command(*call).returncode == 0
    assert (again := command(*call)).returncode == 2
    assert "may hold your review" in again.stderr
