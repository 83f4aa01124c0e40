from dataclasses import replace

import pandas as pd
import pytest

from giemsa.sdtm.loading import load
from giemsa.validation.schemas import check

KEYS = {"STUDYID": "A", "USUBJID": ["1", "1", "2"]}
GOOD = {
    "DM": {**KEYS, "USUBJID": ["1", "2", "3"], "SEX": "f", "AGE": "3", "RFSTDTC": "2014---03"},
    "AE": {
        **KEYS,
        "DOMAIN": "AE",
        "AESEQ": ["1", "2", "1"],
        "AETERM": ["x", "y", "z"],
        "AESEV": "",
    },
    "SA": {**KEYS, "SASEQ": ["1", "2", "1"], "SADECOD": "Fever", "SASEV": "FATAL", "SADUR": "PT2H"},
}


def frames():
    return {code: pd.DataFrame(columns) for code, columns in GOOD.items()}


def summary(tables):
    found = check(load(tables))[["rule", "severity", "variable", "record"]]
    return [tuple(None if pd.isna(cell) else cell for cell in row) for row in found.to_numpy()]


def test_good_domains_and_iddo_departures_give_no_finding():
    assert summary(frames()) == []


FAULTS = [
    ("DM", "SEX", "Male", "SCHEMA-CODELIST"),
    ("DM", "AGE", "three", "SCHEMA-NUMBER"),
    ("DM", "RFSTDTC", "2014-02-30", "SCHEMA-DATE"),
    ("DM", "STUDYID", "", "SCHEMA-REQUIRED"),
    ("AE", "AESEV", "FATAL", "SCHEMA-CODELIST"),
    ("AE", "AETERM", "", "SCHEMA-REQUIRED"),
    ("AE", "DOMAIN", "CM", "SCHEMA-DOMAIN"),
    ("SA", "SADUR", "2 hours", "SCHEMA-DURATION"),
    ("AE", "AESEQ", "1", "SCHEMA-KEY"),
    ("AE", "AESEQ", "two", "SCHEMA-NUMBER"),
    ("AE", "AESEQ", "", "SCHEMA-REQUIRED"),
    ("AE", "USUBJID", "", "SCHEMA-REQUIRED"),
]


@pytest.mark.parametrize(("code", "name", "cell", "rule"), FAULTS)
def test_one_fault_gives_one_finding(code, name, cell, rule):
    tables = frames()
    tables[code].loc[1, name] = cell
    assert summary(tables) == [(rule, "error", name, 2)]


def test_all_failures_come_from_one_pass():
    tables = frames()
    for code, name, cell, _ in FAULTS[:9]:
        tables[code].loc[1, name] = cell
    assert sorted(summary(tables)) == sorted((f[3], "error", f[1], 2) for f in FAULTS[:9])


@pytest.mark.parametrize(
    ("code", "name", "severity"),
    [("AE", "AESEQ", "error"), ("SA", "SASEQ", "warning"), ("DM", "STUDYID", "error")],
)
def test_an_absent_column_is_one_finding(code, name, severity):
    tables = frames()
    tables["SA"]["SADY"] = [1, 2, 3]
    del tables[code][name]
    assert summary(tables) == [("SCHEMA-REQUIRED", severity, name, None)]


def test_domains_changed_after_loading_are_still_checked():
    export = load(frames())
    changed = export["DM"].assign(AGE="old", SEX=1.0, RFSTDTC=["2014", "May", "2014"])
    found = check(replace(export, domains={"DM": changed}))
    assert found["variable"][found["rule"] == "SCHEMA-TYPE"].tolist() == ["AGE", "SEX"]
    assert found["value"][found["rule"] == "SCHEMA-DATE"].tolist() == ["May"]


@pytest.mark.parametrize(
    "name", ["worked-cases/iddo", "worked-cases/standard", "thai-vivax", "cdisc-pilot/sdtm"]
)
def test_reference_exports_pass(shared, name):
    assert check(load(shared / "data" / name)).empty
