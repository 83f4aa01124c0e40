import os
import subprocess
import sys
from dataclasses import replace

import pandas as pd
import pytest
from pandera.errors import SchemaErrors

import giemsa
from giemsa.sdtm import schemas
from giemsa.sdtm.loading import load
from giemsa.sdtm.schemas import check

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


def faulty():
    tables = frames()
    tables["DM"].loc[1, "SEX"] = "Male"
    return tables


def test_loading_passes_through_the_schemas_once(monkeypatch):
    calls = []
    monkeypatch.setattr(schemas, "check", lambda export: calls.append(1) or check(export))
    export = giemsa.load(faulty())
    assert export.findings["rule"].tolist() == ["SCHEMA-CODELIST"]
    assert giemsa.validate(export)["rule"].tolist().count("SCHEMA-CODELIST") == 1
    assert "SCHEMA-CODELIST" in set(giemsa.derive(export).findings["rule"])
    assert len(calls) == 1


def test_an_export_edited_after_loading_is_checked_afresh():
    export = giemsa.load(faulty())
    export["DM"].loc[1, "SEX"] = export["DM"].loc[0, "SEX"]
    export["AE"].loc[1, "AESEQ"] = 1
    assert schemas.validated(export).findings["rule"].tolist() == ["SCHEMA-KEY"]


def test_panderas_environment_variables_switch_no_check_off():
    code = (
        "import giemsa, pandas as pd; "
        "dm = pd.DataFrame({'STUDYID': ['S'], 'USUBJID': ['1'], 'SEX': ['Male']}); "
        "print(*giemsa.load({'DM': dm}).findings['rule'])"
    )
    off = {
        "PANDERA_VALIDATION_ENABLED": "False",
        "PANDERA_VALIDATION_DEPTH": "SCHEMA_ONLY",
        "PANDERA_CACHE_DATAFRAME": "True",
        "PANDERA_USE_NARWHALS_BACKEND": "True",
    }
    call = [sys.executable, "-c", code]
    done = subprocess.run(call, env=os.environ | off, capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["SCHEMA-CODELIST"]


@pytest.mark.parametrize("code", GOOD)
def test_a_public_schema_passes_a_plain_table_unchanged(code):
    table = frames()[code].set_axis([7, 3, 5]).assign(MINE=1)
    pd.testing.assert_frame_equal(giemsa.schema(code.lower()).validate(table), table)


@pytest.mark.parametrize(("code", "name", "cell", "rule"), FAULTS)
def test_a_public_schema_finds_the_fault_in_a_plain_table(code, name, cell, rule):
    table = frames()[code]
    table.loc[1, name] = cell
    with pytest.raises(SchemaErrors) as raised:
        giemsa.schema(code).validate(table, lazy=True)
    failed = raised.value.failure_cases
    assert {check.split()[0] for check in failed["check"]} == {rule}
    assert set(failed["index"]) == {1}


def test_a_public_schema_takes_numbers_and_dates_as_such():
    lb = pd.DataFrame({**KEYS, "LBSEQ": [1, 2, 1], "LBTESTCD": "HGB", "LBSTRESN": [9.5, None, 11]})
    lb["LBDTC"] = pd.to_datetime(["2020-01-01", None, "2020-02-01"])
    assert len(giemsa.schema("LB").validate(lb)) == 3
    with pytest.raises(SchemaErrors, match="SCHEMA-REQUIRED USUBJID"):
        giemsa.schema("LB").validate(lb.drop(columns="USUBJID"), lazy=True)


def test_an_unknown_domain_has_no_schema():
    with pytest.raises(giemsa.GiemsaError, match="Did you mean 'LB'"):
        giemsa.schema("LAB")
