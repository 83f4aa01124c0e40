"""Whole exports: clean ones, and public ones whose faults are known."""

import pytest

import giemsa
from giemsa import pipeline
from tests.conftest import ROOT
from tests.patients import export, values


def queries(folder):
    found = giemsa.validate(folder)
    return found[found["severity"] != "note"]


def test_the_sample_has_no_error():
    assert set(queries(ROOT / "sample_sdtm")["severity"]) == {"warning"}


@pytest.mark.parametrize("dialect", ["iddo", "standard"])
def test_the_worked_cases_have_no_error(shared, dialect):
    found = queries(shared / "data" / "worked-cases" / dialect)
    assert set(found["severity"]) == {"warning"}
    # The patients are invented to show one rule each, so most share their values or lack records.
    assert set(values(found, "rule", "USUBJID")) == {
        ("DOSE-AGAINST-ARM", "WORKED_20"),  # Half the arm's dose.
        ("DOSE-TOTAL-UNKNOWN", "WORKED_22"),
        ("DRUG-CONTRAINDICATED", "WORKED_34"),  # Primaquine despite G6PD deficiency.
        ("DRUG-MISSING-IN-ARM", "WORKED_23"),  # No dose at all.
        ("FOLLOW-UP-GAP", "WORKED_06"),
        ("FOLLOW-UP-GAP", "WORKED_07"),
        ("RESCUE-WITHOUT-SMEAR", "WORKED_11"),
        ("SITE-RESULTS", None),
        ("SUBJECT-RECORDS-MISSING", "WORKED_40"),
    }


def test_the_faults_of_the_cdisc_pilot(shared):
    found = queries(shared / "data" / "cdisc-pilot" / "sdtm")
    # Its define.xml lists domains that we do not hold, and some events that led to hospital or
    # death are marked as not serious.
    many = {"EVENT-CONTRADICTS": 41, "DAY-OUTSIDE-STUDY": 5, "CELL-EMPTY": 4, "DEFINE-CONTENTS": 1}
    assert found["rule"].astype("str").value_counts()[list(many)].to_dict() == many
    found = found[~found["rule"].isin(list(many))]
    assert values(found, "rule", "severity", "USUBJID", "variable", "value") == [
        ("DAY-AGAINST-DATE", "error", "01-716-1063", "AESTDY", "366"),
        ("DEATH-DATE", "warning", "01-704-1445", "AEENDTC", "2014-10-31"),
    ]
    assert "study day 1." in found["message"].iloc[0]


def test_the_faults_of_iddos_tutorial(shared):
    found = queries(shared / "data" / "iddo-tutorial")
    places = set(values(found, "rule", "domain", "record"))
    assert places >= {
        ("SCHEMA-KEY", "SA", 3),
        ("DAY-AGAINST-MONTH", "VS", 12),
        ("DAY-AGAINST-MONTH", "MB", 8),
        ("VALUE-UNUSUAL", "VS", 18),
        ("DAY-MISSING", "LB", 10),
        ("DOMAIN-EMPTY", "LB", None),
        ("OUTCOME-AGAINST-DERIVED", "RS", 3),
        ("OUTCOMES-DISAGREE", "RS", 4),
        ("VISIT-AGAINST-TV", "DS", 1),
        ("COUNTRY-CODE", "DM", 1),
    }


@pytest.fixture(scope="module")
def two_studies():
    tables = export(
        DM="STUDYID, USUBJID, ARM\nBLOOD, A, CQ\nBLOOD, B, CQ\nSMEARS, C, CQ",
        MB="""
        STUDYID, USUBJID, MBTESTCD, MBORRES, MBSTAT,   MBDY
        SMEARS,  C,       PVIVAX,   POS,     ,         1
        SMEARS,  C,       PVIVAX,   NEG,     ,         29
        BLOOD,   A,       PVIVAX,   NEG,     ,         1
        BLOOD,   B,       PVIVAX,   NEG,     ,         1
        BLOOD,   B,       PVIVAX,   ,        NOT DONE, 29
        """,
        LB="""
        STUDYID, USUBJID, LBTESTCD, LBSTRESN, LBSTRESU, LBDY
        BLOOD,   A,       HGB,      120,      g/L,      1
        BLOOD,   A,       HGB,      110,      g/L,      3
        BLOOD,   A,       HGB,      110,      g/L,      3
        """,
    )
    return pipeline.examine(tables, "vivax")


def test_fitness_says_what_each_study_can_enter_and_lacks(two_studies):
    fitness = two_studies.fitness.set_index(["STUDYID", "analysis"])

    def verdict(study, analysis):
        return tuple(fitness.loc[(study, analysis), ["enters", "subjects", "lacks"]])

    assert verdict("SMEARS", "flow") == verdict("SMEARS", "risk-by-arm") == ("yes", 1, "")
    assert verdict("BLOOD", "risk-by-arm")[:2] == verdict("SMEARS", "haemoglobin")[:2] == ("no", 0)
    assert "Baseline smear negative" in verdict("BLOOD", "risk-by-arm")[2]
    assert "No baseline haemoglobin" in verdict("SMEARS", "haemoglobin")[2]
    assert "Primaquine" in verdict("SMEARS", "risk-by-dose")[2]
    assert (fitness["lacks"] != "").equals(fitness["enters"] != "yes")


def test_completeness_counts_subjects_with_a_result(two_studies):
    table = two_studies.completeness
    assert set(values(table[table["STUDYID"] == "BLOOD"], "domain", "visit", "subjects", "of")) == {
        ("LB", "Any time", 1, 2), ("LB", "Day 0", 1, 2), ("LB", "2", 1, 2),
        ("MB", "Any time", 2, 2), ("MB", "Day 0", 2, 2),
    }  # fmt: skip
