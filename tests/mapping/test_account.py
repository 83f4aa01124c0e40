import pytest

import giemsa
from giemsa.errors import DataError
from tests.mapping.helpers import listed, rows

MAPPING = """
missing: [999]
tables:
  visits: {where: consent == 'y', ignore: "note*"}
domains:
  DM: {SEX: {column: sex, recode: {1: M, 2: F, 9: null}}, AGE: age, AGEU: {constant: YEARS}}
  LB: {day: day, tests: {HGB: {result: hb, unit: g/dL}}}
"""
VISITS = """
id,consent,sex,age,day,hb,pulse,notes,spare
1,y,1,4,0,11,80,fine,
1,y,1,4,0,11,80,fine,
2,n,2,5,0,12,,,
3,,2,5,0,12,,,
,y,2,5,0,12,,,

4,y,3,five,0,999,90,,
5,y,3,6,0,110,,,
6,y,9,700,0,10,,,
"""


def test_everything_left_behind_is_counted_and_listed(mapped):
    done = mapped(MAPPING, visits=VISITS, other="a,b\n1,2\n")
    assert sorted(rows(done.account, "severity kind column value count rows"), key=str) == sorted(
        [
            ("warning", "columns not mapped", "pulse", None, 3, None),
            ("warning", "rows left out as copies", None, None, 1, "3"),
            ("warning", "rows left out with no subject", None, None, 1, "6"),
            ("warning", "tables not mapped", None, None, 1, None),
            ("warning", "values not numbers", "age", "five", 1, "8"),
            ("warning", "values not recoded", "sex", "3", 2, "8-9"),
            ("note", "columns empty", "spare", None, 0, None),
            ("note", "columns ignored", "notes", None, 2, None),
            ("note", "rows left out by a filter", None, None, 2, "4-5"),
            ("note", "values read as missing", "hb", "999", 1, "8"),
            ("note", "values read as missing", "sex", "9", 1, "10"),
        ],
        key=str,
    )


def test_findings_on_standardised_data_name_the_raw_cell(mapped, tmp_path):
    mapped(MAPPING, visits=VISITS).write(tmp_path / "sdtm")
    for found in (
        giemsa.run(tmp_path / "sdtm", tmp_path / "out", "vivax", analyses=False).findings,
        giemsa.validate(tmp_path / "sdtm", "vivax"),
    ):

        def messages(value, found=found):
            return " ".join(found["message"][found["value"] == value])

        assert "Raw data: visits.csv, row 9, column hb." in messages("110")
        assert "Raw data: visits.csv, row 10, column age." in messages("700")
        assert "Raw data: visits.csv, column sex, 2 rows: 8-9." in messages("3")


def test_a_dose_with_no_drug_is_a_warning(mapped):
    done = mapped("domains: {IN: {INTRT: drug, INDOSE: mg}}", raw="id,drug,mg\n1,PQ,15\n2,,30\n")
    assert rows(done.account, "severity kind column rows") == [
        ("warning", "cells left out", "mg", "3"),
        ("warning", "domains missing", None, None),
        ("note", "rows with no record", None, "3"),
    ]


@pytest.mark.parametrize("corrected", ["2,PQ,30\n", ""])
def test_two_versions_of_a_file_are_refused(mapped, corrected):
    mapping = "domains: {IN: {INTRT: drug, INDOSE: mg}}"
    with pytest.raises(DataError, match="two versions"):
        mapped(mapping, a="id,drug,mg\n1,PQ,15\n2,PQ,3\n", b="id,drug,mg\n1,PQ,15\n" + corrected)


def test_a_subject_in_two_files_is_listed(mapped):
    mapping = "domains: {IN: {INTRT: drug, INDOSE: mg}}"
    done = mapped(mapping, a="id,drug,mg\n1,PQ,15\n2,PQ,3\n", b="id,drug,mg\n3,PQ,15\n2,PQ,30\n")
    assert listed(done, "subjects in several files") == [(None, None, 1, "3")] * 2


def test_a_row_of_totals_and_a_misspelt_subject_are_listed(mapped):
    mapping = """
    tables: {people: , labs: }
    domains:
      DM: {from: people, AGE: age}
      LB: {from: labs, tests: {HGB: {result: hb, unit: g/dL}}}
    """
    done = mapped(mapping, people="id,age\n07,4\nTotal,4\n", labs="id,hb\n07,9\n7,10\n")
    assert rows(done.account, "kind file value rows") == [
        ("subjects not in DM", "labs.csv", "S-7", "3"),
        ("rows left out with no subject", "people.csv", None, "3"),
    ]
