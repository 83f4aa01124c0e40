"""A plan's names and values are resolved before data are read, and free ones are looked for."""

import pandas as pd
import pytest
import yaml

import giemsa
from giemsa.adam import source_tables
from giemsa.errors import PlanError
from giemsa.plan import built_in_plans, load_plan
from giemsa.plan.checking import check_plan
from giemsa.plan.checking_analyses import check_analyses
from giemsa.plan.scopes import Scope, Scopes
from tests.patients import on_demand

X = "datasets.adsl.variables.X"


def count(table, where=None, **more):
    return {"kind": "value", "label": "N", "from": table, "where": where, "take": "count", **more}


def checked(changes):
    cox = {
        "kind": "regression", "title": "Cox", "family": "cox", "dataset": "adtte",
        "parameter": "REC180", "formula": "PQTOTCAT",
    }  # fmt: skip
    plan = check_plan(load_plan("vivax", {"analyses.cox-vivax": cox} | changes)).plan
    check_analyses(plan)
    return plan


@pytest.mark.parametrize("name", built_in_plans())
def test_the_shipped_plans_pass(name):
    plan = check_plan(load_plan(name)).plan
    check_analyses(plan)
    assert check_plan(plan).plan == plan


def test_a_synonym_is_taken():
    cases = [
        ("adae", "AESER == 'Yes'", "AESER == 'Y'"),
        ("adae", "'no' != AESER and TRTEMFL == 'yes'", "'N' != AESER and TRTEMFL == 'Y'"),
        ("adae", "has(SYMPTOMS, 'Fièvre', 'Diarrhea')", "has(SYMPTOMS, 'FEVER', 'DIARRHOEA')"),
        ("adae", "ASEV in ['Grade 3',\n 'fatal']", "ASEV in ['SEVERE',\n 'fatal']"),
        ("adex", "DRUG == 'pq' and SEX == 'Female'", "DRUG == 'PRIMAQUINE' and SEX == 'F'"),
        ("adex", "DRUG == 'Paracetamol'", "DRUG == 'Paracetamol'"),
        ("events", "coalesce(SER, 'N') == 'TRUE'", "coalesce(SER, 'N') == 'Y'"),
        ("MB", "SPECIES == 'P. vivax'", "SPECIES == 'VIVAX'"),
        # A domain keeps the data's own spelling, which may be either.
        ("AE", "AESER != 'Yes' or AESEQ > 1", "AESER not in ['Yes', 'Y'] or AESEQ > 1"),
    ]
    changes = {f"{X}{n}": count(table, where) for n, (table, where, _) in enumerate(cases)}
    plan = checked(
        changes
        | {
            X: count("adlb", parameter="Hb"),
            "populations.GIRLFL": {
                "label": "G",
                "criteria": [{"where": "SEX == 'female'", "reason": "M"}],
            },
            "analyses.cox-vivax.where": "SEX == 'male'",
            "analyses.cox-vivax.adjust": ["`SEX == 'male'`"],
            "analyses.cox-vivax.formula": "SEX",
            "analyses.cox-vivax.reference": "Female",
            "analyses.cox-vivax.compare": "reference",
        }
    )
    variables, model = plan.datasets["adsl"].variables, plan.analyses["cox-vivax"]
    assert [variables[f"X{n}"]["where"] for n in range(len(cases))] == [c[2] for c in cases]
    assert variables["X"]["parameter"] == "HGB"
    assert plan.populations["GIRLFL"].criteria[0].where == "SEX == 'F'"
    assert [model[key] for key in ("where", "adjust", "reference")] == [
        "SEX == 'M'", ["`SEX == 'M'`"], "F",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        (X, count("adae", "AESER == 'Serious'"), "AESER is never 'Serious'.*N, U, Y"),
        (X, count("adae", "has(SYMPTOMS, 'FEVER', 'Vomitng')"), "Did you mean 'VOMITING'"),
        (X, count("adae", "AESERR == 'Y'"), "no variable 'AESERR'. Did you mean 'AESER'"),
        (X, count("adae", "anchor.AAGEE > 1"), "Did you mean 'AAGE'"),
        (X, count("adae", "adtte.REC180.CNRS == 0"), "Did you mean 'CNSR'"),
        (X, count("adeae"), "no dataset or domain 'adeae'"),
        (X, count("adtte", parameter="REC18"), "Did you mean 'REC180'"),
        (X, count("adtte", "PARAMCD == 'REC18'"), "Did you mean 'REC180'"),
        (X, count("adae", "coalesce(PQTOTCAT, 'NONE') == 'HIHG'"), "Did you mean 'HIGH'"),
        (
            "populations.EFFFL.criteria",
            [{"where": "SEX == 'Girl'", "reason": "No"}],
            "never 'Girl'",
        ),
        ("analyses.cox-vivax.reference", "NON", "cox-vivax: .* no category 'NON'.*'NONE'"),
        ("analyses.cox-vivax.compare", [["HIGH", "LOWW"]], "Did you mean 'LOW'"),
        ("analyses.cox-vivax.where", "AGEGR1 == '5-15'", "Did you mean '5-<15'"),
        ("analyses.cox-vivax.adjust", ["log10(PARABLL)"], "Did you mean 'PARABL'"),
        ("analyses.cox-vivax.population", "EFFL", "Did you mean 'EFFFL'"),
        ("analyses.cox-vivax.dataset", "adtt", "Did you mean 'adtte'"),
    ],
)
def test_the_unknown_is_refused(key, value, message):
    with pytest.raises(PlanError, match=message):
        checked({key: value})


def test_a_slip_costs_no_reading(tmp_path):
    with pytest.raises(PlanError, match="never 'Maybe'"):
        giemsa.derive(tmp_path / "absent", "core", settings={X: count("adae", "AESER == 'Maybe'")})


def test_every_column_that_a_table_has_is_known_without_data():
    builder = on_demand("vivax", DM="SEX\nF").builder
    scopes = Scopes(builder.catalogue)
    for table in {*builder.catalogue.datasets, *source_tables.TIDY} - {"adsrc"}:
        for name in builder.table(table).own_names:
            assert name.startswith("_") or scopes.resolve(Scope(table), name).column == name


def frame(names, *rows):
    return pd.DataFrame([row.split(",") for row in rows], columns=names.split()).replace("", None)


@pytest.fixture(scope="module")
def said(tmp_path_factory):
    """The findings' studies and messages, by rule and value."""
    formulas = {
        "TYPO": "ARM == 'Short corse'",
        "SPELT": "ARM in ['Long course', 'LONG', 'Long arm']",
        "HALF": "ARM in ['Long course', 'Short courses']",
        "EITHER": "ARM == 'Long course' or ARM == 'Extended'",
        "PINNED": "STUDYID == 'B' and ARM == 'Third'",
        "STUDY": "STUDYID == 'Z'",
    }
    variables = {n: {"kind": "formula", "label": n, "formula": f} for n, f in formulas.items()}
    variables |= {
        "STAYS": count("HO", "HOTERM == 'Admission'"),
        "VISIT": count("HO", "VISITNUM == 3"),
        "RARE": count("HO", "HOTERM in ['Dialysis']"),
        "NEAR": count("HO", "HOTERM == 'Transfusion'"),
        "RASH": count("adae", "has(SYMPTOMS, 'FEVER', 'RASH')"),
        "YES": count("AE", "AESER == 'Y'"),
        "LIVER": count("adlb", parameter="ALT"),
        "GROUP": {
            "kind": "category", "label": "G", "cases": {"1": "ARMCD == 'L'", "2": "ARMCD == 'S'"},
        },
    }  # fmt: skip
    lists = {"from": "HO", "of": "HOTERM", "complete": True, "others": ["Routine"]}
    plan = {
        "drop": ["analyses"],
        "datasets": {"adsl": {"variables": variables}},
        "lists": {"encounters": lists | {"may_be_absent": ["Dialysis", "Transfusion"]}},
        "analyses": {"a": {"kind": "summary", "title": "A", "where": "RACE != 'Asain'"}},
    }
    path = tmp_path_factory.mktemp("plan") / "plan.yaml"
    path.write_text(yaml.safe_dump(plan))
    export = {
        "DM": frame(
            "STUDYID USUBJID ARMCD ARM RACE",
            *("A,1,L,Long course,ASIAN", "A,2,S,Short course,ASIAN"),
            *("B,3,L,LONG COURSE,ASIAN", "B,4,T,Third,ASIAN", "B,5,SCRNFAIL,,ASIAN"),
        ),
        "HO": frame(
            "STUDYID USUBJID HOTERM VISITNUM",
            *("A,1,ADMISSION,2", "A,1,Routine,2", "A,2,Clinic,4", "A,2,Blood transfusion,4"),
        ),
        "AE": frame("STUDYID USUBJID AETERM AESER", "B,3,Rash,Yes"),
        "LB": frame("STUDYID USUBJID LBTESTCD LBSTRESN LBSTRESU LBDY", "A,1,HGB,12,g/dL,1"),
    }
    found = giemsa.derive(export, path).findings
    found = found[found["rule"].isin(["NAME-UNMATCHED", "VALUE-UNLISTED"])]
    assert set(found["severity"]) == {"warning"}
    found = found.astype(object).fillna({"STUDYID": ""})
    return {(row.rule[0], row.value, row.STUDYID): row.message for row in found.itertuples()}


def test_what_matches_no_record_is_reported_and_nothing_else(said):
    assert {key[1:] for key in said if key[0] == "N"} == {
        ("Short corse", "A"), ("Short corse", "B"), ("Short courses", "A"), ("Z", ""), ("3", "A"),
        ("Transfusion", "A"), ("RASH", "B"), ("ALT", "A"), ("S", "B"), ("Asain", "A"),
        ("Asain", "B"), ("Y", "B"),
    }  # fmt: skip
    assert "nearest values are 'Short course', 'Long course'" in said["N", "Short corse", "A"]
    assert "datasets.adsl.variables.TYPO" in said["N", "Short corse", "A"]


def test_what_a_complete_list_passes_over_is_reported(said):
    assert {key[1:] for key in said if key[0] == "V"} == {
        ("Clinic", "A"), ("Blood transfusion", "A"), ("T", "B"),
    }  # fmt: skip
