"""Scopes, rule types, findings, and what is said of a rule that did not run."""

import random

import pytest

from giemsa.sdtm.loading import load
from giemsa.validation.engine import keys, patterns

ALWAYS = "{name: NOTHING, operator: not_exists}"
KINDS = {
    "DM": "USUBJID; 1", "AE": "AETERM; a", "LB": "LBTESTCD; a", "LBCH:LB": "LBTESTCD; a",
    "FA": "FAOBJ; a", "IN": "INTRT; a", "APMH": "MHTERM; a", "SUPPAE": "QNAM; a",
}  # fmt: skip
POOL = {
    "DM": "STUDYID,USUBJID,RFSTDTC,ARM,ARMCD; S,1,2020-01-01,a,A; T,1,2020-01-05,b,A",
    "SA": "STUDYID,USUBJID; T,1",
}


@pytest.mark.parametrize(
    ("scope", "files"),
    [
        ("Classes: {Include: [FINDINGS]}", "fa lb lbch"),
        ("Classes: {Include: [FINDINGS ABOUT, INTERVENTIONS]}", "fa in"),
        ("Classes: {Include: [EVENTS]}, Domains: {Exclude: [AE]}", "apmh"),
        ("Classes: {Exclude: [FINDINGS, EVENTS, RELATIONSHIP]}", "dm in"),
        ("Classes: {Include: [SPECIAL-PURPOSE]}", "dm"),
        ("Domains: {Include: [SUPP--, AP--]}", "apmh suppae"),
        ("Domains: {Include: [LBCH]}", "lbch"),
        ("Domains: {include_split_datasets: true}", "lbch"),
        ("Domains: {Include: [LB], include_split_datasets: false}", "lb"),
        ("Datasets: {Include: [AE]}", "ae"),
    ],
)
def test_scope(run, scope, files):
    found, _ = run(ALWAYS, KINDS, f"Scope: {{{scope}}}")
    assert sorted(found["file"]) == [f"{name}.csv" for name in files.split()]


def test_the_files_of_a_domain_are_checked_together(run):
    data = {"LB": "LBSEQ; 1; 2", "LBCH:LB": "LBSEQ,LBCAT; 2.0,x"}
    found, _ = run("{name: --SEQ, operator: is_not_unique_set}", data)
    assert found[["file", "record"]].values.tolist() == [["lb.csv", 2], ["lbch.csv", 1]]


def test_associated_persons_use_the_prefix_of_their_domain(flagged):
    assert flagged("{name: --TERM, operator: non_empty}", {"APMH": "MHTERM; a"}) == [1]


def test_nested_checks(flagged):
    check = """{all: [{not: {name: A, operator: empty}},
                      {any: [{name: A, operator: equal_to, value: x},
                             {name: B, operator: empty}]}]}"""
    assert flagged(check, {"XX": "A,B; x,1; y,; y,1; ,"}) == [1, 2]


def test_a_finding_says_where_what_and_what_to_do(run):
    data = {"AE": "STUDYID,USUBJID,AESTDY,AEENDY; S,1,1,2; S,2,5,3"}
    check = "{name: --STDY, operator: greater_than, value: --ENDY}"
    outcome = "{Message: '--STDY is after day {--ENDY}.', Remedy: Mend --STDY.}"
    found, summary = run(check, data, "Severity: warning", outcome)
    # What became of the value is added later, when the findings of all rules are known.
    assert found["effect"].isna().all()
    assert found.iloc[0].drop("effect").to_dict() == {
        "rule": "R", "severity": "warning", "STUDYID": "S", "USUBJID": "2", "domain": "AE",
        "file": "ae.csv", "record": 2, "row": 3, "variable": "AESTDY", "value": "5",
        "message": "AESTDY is after day 3.", "remedy": "Mend AESTDY.",
    }  # fmt: skip
    assert summary[["status", "reason", "datasets", "findings"]].tolist() == ["ran", "", "AE", 1]
    found, _ = run(check, data, "", "{Message: Late, Output Variables: [--ENDY, --STDY]}")
    assert found.loc[0, ["variable", "message"]].tolist() == ["AEENDY", "Late. Here AESTDY is 5."]
    found, _ = run(check, data, "", "{Message: Late, Output Variables: [USUBJID, --STDY]}")
    assert found.loc[0, "variable"] == "AESTDY"


def test_sensitivities(run, flagged):
    data, check = (
        {"XX": "G,A; 1,; 1,x; 1,x; 2,x", "YY": "G,A; 1,x"},
        "{name: A, operator: non_empty}",
    )
    assert flagged(check, data, "Sensitivity: Group\nGrouping_Variables: [G]") == [2, 4]
    found, _ = run(check, data, "Sensitivity: Dataset\nScope: {}")
    assert found["file"].tolist() == ["xx.csv", "yy.csv"]
    assert found["record"].isna().all()
    assert len(run(check, data, "Sensitivity: Study\nScope: {}")[0]) == 1


def test_a_missing_domain_is_reported_once(run):
    found, _ = run(
        "{name: TS, operator: not_exists}", KINDS, "Rule Type: Domain Presence Check\nScope: {}"
    )
    assert found["variable"].tolist() == ["TS"]


def test_metadata_and_values_as_written(run, tmp_path):
    folder = tmp_path / "data"
    folder.mkdir()
    (folder / "ae.csv").write_text("USUBJID,AESEQ,AETERM\n1,1, RASH\n1,2,.\n")
    (folder / "_datasets.csv").write_text("Filename,Label\nae,Adverse Events\n")
    (folder / "_variables.csv").write_text(
        "dataset,variable,label,type,length\nae,USUBJID,Subject,Char,1\n"
        "ae,AESEQ,sequence,Num,8\nae,AETERM,Term,Char,201\n"
    )
    export = load(folder)

    def seen(kind, name, test):
        found, _ = run(f"{{name: {name}, operator: {test}}}", export, f"Rule Type: {kind}")
        return found[["variable", "value", "record"]].values.tolist()

    variables, values = "Variable Metadata Check", "Value Check with Variable Metadata"
    assert seen(variables, "variable_label", "is_not_title_case") == [["AESEQ", "sequence", 2]]
    assert seen(variables, "variable_size", "greater_than, value: 200") == [["AETERM", "201", 3]]
    assert seen(values, "variable_value", "starts_with, value: ' '") == [["AETERM", " RASH", 1]]
    assert seen(values, "variable_value", "equal_to, value: .") == [["AETERM", ".", 2]]
    assert seen("Dataset Metadata Check", "dataset_size", "less_than, value: 99") == [
        ["dataset_size", "37", 1]
    ]


def test_one_rule_for_each_variable_that_a_pattern_names(run):
    check = """{all: [{name: '(?P<root>..)DOSE', variable_regex_pattern: true, operator: non_empty},
                      {name: '{{root}}UNIT', operator: empty}]}"""
    found, _ = run(check, {"XX": "PQDOSE,PQUNIT,CQDOSE,CQUNIT; 1,,1,mg; 1,mg,1,"})
    assert found[["record", "variable"]].values.tolist() == [[1, "PQUNIT"], [2, "CQUNIT"]]


@pytest.mark.parametrize(
    ("check", "more", "reason"),
    [
        ("{name: --SER, operator: empty}", "", "AE has no AESER"),
        ("{name: A, operator: date_less_than, value: RFICDTC}", "", "AE has no RFICDTC"),
        ("{name: A, operator: equal_to, value: --CAT}", "", "AE has no AECAT"),
        ("{name: A, operator: not_equal_to, value: TV.VISIT}", "", "AE has no TV.VISIT"),
        ("{not: {name: B, operator: empty}}", "", "AE has no B"),
        ("{any: [{name: B, operator: empty}, {name: C, operator: empty}]}", "", "AE has no B"),
        ("{name: AGE, operator: empty}", "Match Datasets: [{Name: DM, Keys: [A]}]", "has no DM"),
        ("{name: A, operator: empty}", "Match Datasets: [{Name: CM, Keys: [A]}]", "a match in CM"),
        (ALWAYS, "Operations: [{id: $x, operator: max, name: A, domain: TV}]", "has no TV"),
        (ALWAYS, "Operations: [{id: $x, operator: required_variables}]", "CDISC Library"),
        (ALWAYS, "Operations: [{id: $x, operator: codelist_terms, level: term}]", "terminology"),
        ("{name: A, operator: is_not_valid_meddra_code_reference}", "", "dictionary"),
        (ALWAYS, "Rule Type: Variable Metadata Check against Define XML", "Define-XML"),
        ("{name: variable_label, operator: empty}", "Rule Type: Variable Metadata Check", "label"),
    ],
)
def test_a_rule_that_cannot_run_is_skipped_with_the_reason(run, check, more, reason):
    found, outcome = run(check, {"AE": "A; x", "CM": "A; y"}, more)
    assert (len(found), outcome["status"]) == (0, "skipped")
    assert reason in outcome["reason"]


def test_a_rule_that_ran_in_part_says_so(run):
    check = "{any: [{name: A, operator: non_empty}, {name: B, operator: non_empty}]}"
    found, outcome = run(check, {"AE": "A; x", "CM": "C; y"}, "Scope: {}")
    assert (len(found), outcome["status"], outcome["datasets"]) == (1, "ran", "AE")
    assert outcome["reason"] == "Not checked in full: CM has no A; AE has no B."


def test_a_rule_that_tests_for_a_variable_may_go_without_it(run):
    check = "{all: [{name: B, operator: exists}, {name: B, operator: empty}]}"
    assert run(check, {"AE": "A; x"})[1][["status", "reason"]].tolist() == ["ran", ""]


@pytest.mark.parametrize(
    "more",
    [
        "Scope: {Domains: {Include: [TS]}}",
        "Scope: {Dialects: {Include: [iddo]}}",
        "Authorities: [{Standards: [{Name: SENDIG}]}]",
    ],
)
def test_not_applicable(run, more):
    found, outcome = run(ALWAYS, {"AE": "A; x"}, more)
    assert (len(found), outcome["status"]) == (0, "not applicable")


def test_each_study_has_its_own_dialect(flagged):
    scope = "Scope: {{Domains: {{Include: [DM]}}, Dialects: {{{}: [iddo]}}}}"
    assert flagged(ALWAYS, POOL, scope.format("Include")) == [2]
    assert flagged(ALWAYS, POOL, scope.format("Exclude")) == [1]


def test_pooled_studies_do_not_mix(flagged):
    data = {
        "LB": "STUDYID,USUBJID,LBSEQ,LBDTC,LBDY; S,1,1,2020-01-06,6; T,1,1,2020-01-06,2",
        **POOL,
    }
    day = "Operations: [{id: $day, operator: dy, name: --DTC}]"
    arm = "Match Datasets: [{Name: DM, Keys: [USUBJID]}]"
    assert flagged("{name: --DY, operator: equal_to, value: $day}", data, day) == [1, 2]
    assert flagged("{name: ARM, operator: equal_to, value: b}", data, arm) == [2]
    assert flagged("{name: --SEQ, operator: is_not_unique_set, value: USUBJID}", data) == []
    assert flagged("{name: ARM, operator: is_not_unique_relationship, value: ARMCD}", POOL) == []
    assert flagged("{name: USUBJID, operator: is_not_unique_set}", POOL) == [1, 2]


@pytest.mark.parametrize(
    "settings",
    [
        "is_not_unique_relationship, value: B",
        "is_inconsistent_across_dataset, value: [S, B]",
        "target_is_not_sorted_by, within: S, value: [{name: B}]",
        "does_not_have_next_corresponding_record, within: S, ordering: USUBJID, value: B",
    ],
)
def test_the_order_of_rows_changes_nothing(run, settings):
    chance = random.Random(1)
    rows = [f"{n},{n % 9},{chance.randrange(20)},{chance.randrange(20)}" for n in range(30)]
    answers = []
    for _ in range(4):
        chance.shuffle(rows)
        records = ";".join(["USUBJID,S,A,B", *rows])
        answers.append(
            set(run(f"{{name: A, operator: {settings}}}", {"XX": records})[0]["USUBJID"])
        )
    assert 0 < len(answers[0]) < 30
    assert answers == [answers[0]] * 4


def test_a_runaway_pattern_is_stopped(run, monkeypatch):
    monkeypatch.setattr(patterns, "SECONDS_FOR_A_COLUMN", 0.05)
    check = "{name: A, operator: matches_regex, value: '(a|aa)+$'}"
    _, outcome = run(check, {"XX": f"A; {'a' * 80}!"})
    assert outcome["status"] == "skipped"
    assert "takes too long" in outcome["reason"]


def test_a_runaway_join_is_stopped(run, monkeypatch):
    monkeypatch.setattr(keys, "MAX_JOINED_ROWS", 3)
    data = {"AE": "A; x; x", "CM": "A; x; x"}
    _, outcome = run(ALWAYS, data, "Match Datasets: [{Name: CM, Keys: [A]}]")
    assert outcome["status"] == "skipped"
    assert "4 pairs" in outcome["reason"]


def test_a_study_that_lacks_a_domain_is_passed_over_and_named(run):
    data = {**POOL, "TA": "STUDYID,ARM; T,other"}
    arms = "Operations: [{id: $arms, operator: distinct, domain: TA, name: ARM}]"
    found, outcome = run("{name: ARM, operator: is_not_contained_by, value: $arms}", data, arms)
    assert found["STUDYID"].tolist() == ["T"]
    assert outcome["reason"] == "Not checked in full: TA has no records of S."
