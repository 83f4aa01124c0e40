"""What became of a value is said wherever its finding is shown."""

import io

import pandas as pd
import pytest

import giemsa
from giemsa import findings, pipeline
from giemsa.output import validation as validation_output
from giemsa.validation.catalogue import entries, record_rules
from tests.patients import export, on_demand, values
from tests.validation.effects import untrue_effects

LB = """
    LBTESTCD, LBSTRESN, LBSTRESU, LBDY
    HGB,      13,       g/dL,     1
    HGB,      5.5,      g/dL,     2
    PLAT,     many,     10^9/L,   2
"""
RULE = """
Core: {Id: OURS}
Description: A result is filled in.
Scope: {Domains: {Include: [LB]}}
Check: {all: [{name: LBSTRESN, operator: non_empty}]}
Outcome: {Message: There is a result., Output Variables: [LBSTRESN]}
"""
MAPPING = """
format: 1
study: {constant: S}
subject: id
tables: {raw: {}}
domains: {DM: {AGE: age, AGEU: {constant: YEARS}, SEX: sex}}
"""


@pytest.fixture(scope="module")
def written():
    return validation_output.files(pipeline.examine(export(LB=LB)))


def test_findings_csv_and_the_workbook_give_the_effect(written):
    table = pd.read_csv(io.BytesIO(written["findings.csv"]))
    queries = pd.read_excel(io.BytesIO(written["queries.xlsx"]), "Queries")
    expected = {("SCHEMA-NUMBER", "set aside"), ("VALUE-JUMP", "used")}
    assert expected <= set(values(table, "rule", "effect"))
    assert expected <= set(values(queries, "Rule", "The value was"))


def test_the_report_gives_the_effect(written):
    assert all(
        f">{effect}</td>" in written["report.html"].decode() for effect in ("set aside", "used")
    )


def test_an_added_rule_calls_a_value_used_unless_another_set_it_aside(tmp_path):
    (tmp_path / "rule.yaml").write_text(RULE)
    results = "LBTESTCD, LBSTRESN, LBSTRESU, LBDY\nHGB, 13, g/dL, 1\nHGB, 70, g/dL, 2"
    found = pipeline.examine(export(LB=results), "vivax", rules=tmp_path).findings
    ours = found[found["rule"] == "OURS"]
    assert values(ours, "effect") == ["used", "set aside"]
    assert ["used" in message for message in ours["message"]] == [True, False]


@pytest.mark.parametrize(
    ("message", "effect"),
    [("It was set aside.", None), ("It was used.", "used"), ("It is odd.", "set aside")],
)
def test_a_finding_that_breaks_with_its_rule_is_caught(message, effect):
    assert untrue_effects(findings.general("SCHEMA-DATE", "error", message, effect=effect))


def test_the_account_of_raw_data_hands_its_effects_on(tmp_path):
    (tmp_path / "raw.csv").write_text("id,age,sex\n1,4,F\n2,old,M\n3,5\n")
    (tmp_path / "mapping.yaml").write_text(MAPPING)
    made = giemsa.standardise(tmp_path / "raw.csv", tmp_path / "mapping.yaml")
    assert ("values not numbers", "set aside") in values(made.account, "kind", "effect")
    found = giemsa.validate(made.tables)
    raw = found[found["rule"].str.startswith("RAW-")]
    expected = {("RAW-VALUES-NOT-NUMBERS", "set aside"), ("RAW-NOTES-ON-READING", "changed")}
    assert expected <= set(values(raw, "rule", "effect"))
    assert untrue_effects(raw) == []


@pytest.mark.parametrize("variable", ["MBORRES", "MBSTRESN"])
@pytest.mark.parametrize("count", ["1,200", ">100000"])
def test_a_count_that_gives_no_number_is_still_a_positive_smear(variable, count):
    smears = {
        "MBTESTCD": "PVIVAX", "MBDY": ["1", "8", "29"], "MBORRESU": "/uL", "MBSTRESU": "/uL",
        variable: ["500", "0", count],
    }  # fmt: skip
    assert values(on_demand(MB=smears)["admb"], "AVALC") == ["POSITIVE", "NEGATIVE", "POSITIVE"]


def test_every_rule_states_its_effect_or_that_it_has_none():
    assert [name for name, each in entries().items() if "effect" not in each.model_fields_set] == []
    assert [rule.id for rule in record_rules() if rule.effect is None] == ["DOMAIN-EMPTY"]
