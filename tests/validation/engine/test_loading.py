"""Finding rule files, and the message for each kind of fault in one."""

import pytest

from giemsa.errors import FileError, GiemsaError, PlanError
from giemsa.validation.engine import load_rules

RULE = """\
Core: {Id: MINE-1}
Outcome:
  Message: Wrong.
Check:
  all:
    - name: AGE
      operator: non_empty
    - name: AGE
      operator: less_than
      value: 0
"""
CDISC = RULE.replace("MINE-1", "CORE-000001, Status: Published")
CALC = RULE + "Operations:\n  - {id: $x, operator: calc, value: '%s'}"
ALIASES = "a0: &a0 [x]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(9)
)


def regex_rule(pattern):
    return RULE.replace("less_than", "matches_regex").replace("value: 0", f"value: '{pattern}'")


def test_every_rule_under_a_folder_and_nothing_else(rule_file, tmp_path):
    rule_file(RULE, "a/b/rule.yml")
    rule_file(RULE.replace("Core: {Id: MINE-1}", ""), "MINE-2.YAML")
    rule_file("name: a workflow", "settings.yml")
    rule_file("{{{", ".github/broken.yml")
    rule_file("A,B", "a/b/positive/01/data/dm.csv")
    rule_file("Check: {{{", "Unpublished/DRAFT/rule.yml")
    rule_file(RULE, "Deprecated/MINE-1/rule.yml")
    rules = load_rules([tmp_path, tmp_path / "a"])
    assert [(rule.id, rule.check is None) for rule in rules] == [
        ("DRAFT", True), ("MINE-1", False), ("MINE-2", False)
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            RULE.replace("less_than", "les_than"),
            ["line 9", "Check.all[2].operator", "'less_than'?"],
        ),
        (CDISC.replace("less_than", "les_than"), ["line 9", "no operator 'les_than'"]),
        (RULE.replace("      value: 0\n", ""), ["line 8", "needs 'value'"]),
        (RULE.replace("value: 0", "valeu: 0"), ["line 10", "Did you mean 'value'?"]),
        (RULE.replace("value: 0", "value: $x"), ["line 10", "no operation has the id '$x'"]),
        (RULE.replace("value: 0", "value: {a: b}"), ["line 8", "'value"]),
        (RULE.replace("      operator: non_empty\n", ""), ["line 6", "operator", "required"]),
        (
            RULE.replace("    - name: AGE\n      operator: l", "      operator: l"),
            ["line 8", "twice"],
        ),
        (RULE.replace("Wrong.", "[Wrong"), ["line 4", "not valid YAML"]),
        (RULE.replace("Message", "Massage"), ["Outcome.Message", "required"]),
        (RULE.replace("Check", "Chek"), ["needs a 'Check'"]),
        (RULE.split("  all")[0] + "  all: []", ["line 5", "at least one"]),
        (RULE.split("  all")[0] + "  all: text", ["line 5", "must be a list"]),
        (RULE + "Format: 2", ["line 11", "format 1, not 2"]),
        (RULE + "Severity: fatal", ["line 11", "no severity 'fatal'"]),
        (RULE + "Rule Type: Recrd Data", ["line 11", "'Record Data'?"]),
        (RULE + "Sensitivity: Group", ["line 11", "Grouping_Variables"]),
        (RULE + "Scope: {Classes: {Include: [EVENT]}}", ["Scope.Classes", "'EVENTS'?"]),
        (RULE + "Scope: {Dialects: {Include: [ido]}}", ["Scope.Dialects", "'iddo'?"]),
        (RULE + "Match Datasets: [{Keys: [A]}]", ["Match Datasets[1]", "'Name' is required"]),
        (RULE + "Operations: [{id: $x, operator: maxx}]", ["Operations[1].operator", "'max'?"]),
        (RULE + "Operations: [{id: $x, operator: max}]", ["Operations[1]", "needs 'name'"]),
        (RULE + "Description: !!python/name:math.pi", ["line 11", "plain data"]),
        (CALC % "len(AGE)", ["line 12", "a formula has"]),
        (CALC % "9 ** 9", ["line 12", "a formula has"]),
        (regex_rule("(a"), ["line 10", "regular expression"]),
        (regex_rule("((a{999}){999}){999}"), ["line 10", "repeats too much"]),
        ("Check: " + "[" * 100, ["nested"]),
        ("Check: &a {not: *a}", ["aliases"]),
        (ALIASES, ["aliases"]),
        ("- a list", ["must be a mapping"]),
        ("", ["needs a 'Check'"]),
    ],
    ids=lambda given: given[-1] if isinstance(given, list) else "",
)
def test_a_fault_is_named_with_its_file_and_place(rule_file, tmp_path, text, words):
    path = rule_file(text)
    with pytest.raises(PlanError) as refusal:
        load_rules(tmp_path)
    assert [word for word in [str(path), *words] if word not in str(refusal.value)] == []


def test_an_unknown_setting_in_a_published_rule_stops_only_that_rule(rule_file):
    (rule,) = load_rules(rule_file(CDISC + "      novelty: true"))
    assert rule.check is None
    assert "rule.yml, line 11" in rule.cannot_run


def test_two_rules_with_one_id(rule_file):
    with pytest.raises(PlanError, match=r"a\.yml and .*b\.yml both have the id MINE-1"):
        load_rules([rule_file(RULE, "a.yml"), rule_file(RULE, "b.yml")])


def test_nothing_to_load(tmp_path):
    with pytest.raises(FileError, match="holds no rule"):
        load_rules(tmp_path)
    with pytest.raises(FileError, match="does not exist"):
        load_rules(tmp_path / "absent")
    (tmp_path / "rule.yml").write_bytes(b"\xff\xfe\x00")
    with pytest.raises(GiemsaError, match="UTF-8"):
        load_rules(tmp_path)
